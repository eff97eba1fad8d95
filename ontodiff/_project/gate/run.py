"""The gate: compares the versions that a request names, and judges them under the project's policy."""

from __future__ import annotations

import os
from dataclasses import replace

from ontodiff._errors import OntodiffError
from ontodiff._files import relative_path
from ontodiff._policy.acceptances import Acceptances, read_acceptances
from ontodiff._policy.config import has_unread_section, read_config
from ontodiff._policy.judge import Policy, Subject, judge
from ontodiff._policy.names import CONFIG_FILE, PYPROJECT
from ontodiff._project import operands
from ontodiff._project.gate.request import GateRequest, Outcome
from ontodiff._project.workspace import Workspace
from ontodiff._read.stores import FolderStore


def run_gate(request: GateRequest, workspace: Workspace) -> Outcome:
    if request.operands and (request.staged or request.against is not None):
        raise OntodiffError("give OLD NEW, or --staged, or --against REV, but not several of them")
    if operands.are_two_sources(request.operands, workspace):
        return _two_sources(request, workspace)
    operands.require_repository(workspace)
    from ontodiff._project.gate.in_git import check_revisions
    from ontodiff._project.gate.revisions import choose_revisions

    return check_revisions(choose_revisions(request, workspace.repository), request, workspace)


def _two_sources(request: GateRequest, workspace: Workspace) -> Outcome:
    store = FolderStore(workspace.top)
    config = read_config(store)
    policy = Policy(config, config, config, Acceptances(read_acceptances(store))).with_preset(request.preset)
    old, new = workspace.load_pair(*request.operands)
    parts = workspace.split_source(request.operands[1])
    file = workspace.repository.tree_path(parts[1]) if parts else _from_the_top(new.file.path, workspace)
    subjects = [Subject(file, workspace.compare(old, new, config.applied_to(request.options)))]
    paths = {
        document.file: document.file.path if parts else _from_the_top(document.file.path, workspace)
        for document in new.documents
    }
    notes = []
    if has_unread_section(store):
        notes.append(f"[tool.ontodiff] in {PYPROJECT} is not read, because {CONFIG_FILE} exists.")
    verdict = judge(subjects, policy, has_every_root=len(config.roots) < 2)
    verdict = replace(
        verdict,
        notes=(*notes, *verdict.notes),
        accept_command=request.accept_command(request.operands),
        paths=paths,
        old_problems=(*verdict.old_problems, *map(str, workspace.old_problems)),
    )
    return Outcome([subjects[0].diff], verdict)


def _from_the_top(file: str, workspace: Workspace) -> str:
    """The file's path from the top of the repository, as CI services want it."""
    path = relative_path(file, workspace.top)
    return (file if path.startswith("..") else path).replace(os.sep, "/")
