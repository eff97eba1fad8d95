"""Checks the refs that git hands to a pre-push hook."""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._errors import OntodiffError
from ontodiff._project.gate import check_revisions
from ontodiff._project.outcome import Outcome
from ontodiff._project.request import GateRequest
from ontodiff._project.revisions import Push, revisions_of_push
from ontodiff._project.workspace import Workspace


def check_pushes(refs: str, request: GateRequest, workspace: Workspace) -> list[Outcome]:
    """One outcome for each range of commits that is new to the remote."""
    if request.operands or request.staged or request.against is not None:
        raise OntodiffError("--pre-push takes the versions from standard input, so name no others")
    chosen = (revisions_of_push(push, workspace.repository) for push in _pushes(refs))
    distinct = {(*revisions.operands, *revisions.carried): revisions for revisions in chosen if revisions}
    return [check_revisions(revisions, request, workspace) for revisions in distinct.values()]


def _pushes(refs: str) -> Iterator[Push]:
    for number, line in enumerate(refs.split("\n"), 1):
        # The first field is what the user typed, and may hold spaces.
        match line.strip().rsplit(" ", 3):
            case [_, pushed, target, replaced]:
                # Git writes zeros for a ref that is deleted or new.
                if pushed.strip("0"):
                    yield Push(target, replaced if replaced.strip("0") else None, pushed)
            case [""]:
                pass
            case _:
                raise OntodiffError("this is not a line that git gives to a pre-push hook", "<stdin>", number)
