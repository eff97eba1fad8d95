"""Tells files from revisions and paths among a command's operands."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ontodiff._errors import OntodiffError
from ontodiff._project.workspace import Workspace


def are_two_sources(operands: Sequence[str], workspace: Workspace) -> bool:
    if len(operands) != 2:
        return False
    if all(_is_source(operand, workspace) for operand in operands):
        return True
    # What is left over then gets the message of a missing file, not that of an unknown revision.
    repository = workspace.repository_if_any()
    return repository is None or (
        any(_is_source(operand, workspace) for operand in operands)
        and not any(_is_revision(operand, workspace) for operand in operands)
    )


def revisions_and_paths(operands: Sequence[str], workspace: Workspace) -> tuple[list[str], list[str]]:
    """Splits the operands. As in git, paths may follow the revisions without `--` if they exist."""
    paths: list[str] = []
    revisions = list(operands)
    while (
        revisions
        and os.path.lexists(workspace.on_disk(revisions[-1]))
        and not _is_revision(revisions[-1], workspace)
    ):
        paths.insert(0, revisions.pop())
    return revisions, paths


def require_repository(workspace: Workspace) -> None:
    try:
        workspace.repository  # noqa: B018 (opening it is the test)
    except OntodiffError as error:
        raise OntodiffError(
            f"name two files, OLD and NEW, or run this in a git repository ({error})"
        ) from None


def _is_source(operand: str, workspace: Workspace) -> bool:
    if os.path.lexists(workspace.on_disk(operand)):
        return not os.path.isdir(workspace.on_disk(operand))
    return not operand.startswith(":/") and workspace.split_source(operand) is not None


def _is_revision(operand: str, workspace: Workspace) -> bool:
    from ontodiff._git.ranges import split_range

    ends = split_range(operand)
    return (
        workspace.repository.find(
            ends[0] if ends and not os.path.lexists(workspace.on_disk(operand)) else operand
        )
        is not None
    )
