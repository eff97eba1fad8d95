"""Records the findings that block today as intended."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from contextlib import suppress

from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._policy.acceptances import with_acceptances
from ontodiff._policy.names import ACCEPTED_FILE
from ontodiff._policy.verdict import Violation
from ontodiff._project.gate.policies import acceptance_ids
from ontodiff._project.gate.request import GateRequest, Outcome
from ontodiff._project.gate.run import run_gate
from ontodiff._project.workspace import Workspace
from ontodiff._read.stores import FolderStore


def what_blocks(request: GateRequest, workspace: Workspace) -> Outcome:
    """The outcome whose errors are to be accepted.

    If no versions are named, it is that of the work tree or, if that is sound, that of the index.
    """
    outcome = run_gate(request, workspace)
    if outcome.verdict.errors or request.operands or request.staged or request.against is not None:
        return outcome
    staged = run_gate(request._replace(staged=True), workspace)
    recorded = {violation.key for violation in outcome.verdict.accepted}
    return outcome if all(violation.key in recorded for violation in staged.verdict.errors) else staged


def record(
    violations: Sequence[Violation], reason: str, describe: Callable[[Violation], str], workspace: Workspace
) -> str:
    """Adds the violations to the project's file of accepted findings, and returns that file."""
    store = FolderStore(workspace.top)
    file = store.file_id(ACCEPTED_FILE).path
    if os.path.islink(file):
        raise OntodiffError("this is a symbolic link, and nothing is written through it", file)
    committed: set[str] = set()
    with suppress(OntodiffError):
        committed = acceptance_ids(workspace.repository.head())
    write_atomically(
        file, with_acceptances(store.read(ACCEPTED_FILE), violations, reason, describe, committed)
    )
    return file
