"""What `diff` compares: two sources, or the ontologies that differ between two states of a repository."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._project import operands
from ontodiff._project.workspace import Workspace

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.options import Options


class Compared(NamedTuple):
    """What `diff` found.

    In a repository, a file that cannot be read is a failure and does not hide the others.
    """

    diffs: list[Diff]
    failures: Sequence[OntodiffError] = ()
    remarks: Sequence[str] = ()
    has_other_changes: bool = False
    """An ontology changed in a way that no comparison shows, as when a copy was regenerated."""

    @property
    def has_changes(self) -> bool:
        return self.has_other_changes or any(diff.has_changes for diff in self.diffs)


def run_diff(
    words: Sequence[str], paths: Sequence[str], staged: bool, options: Options, workspace: Workspace
) -> Compared:
    if paths and not words and workspace.repository_if_any() is None:
        words, paths = paths, []
    if not paths and not staged and operands.are_two_sources(words, workspace):
        return Compared([workspace.compare(*workspace.load_pair(*words), options)])
    operands.require_repository(workspace)
    if not paths:
        words, paths = operands.revisions_and_paths(words, workspace)
    return _in_git(words, paths, staged, options, workspace)


def _in_git(
    revisions: Sequence[str], pathspecs: Sequence[str], staged: bool, options: Options, workspace: Workspace
) -> Compared:
    from ontodiff._git.ranges import snapshots_of
    from ontodiff._project.change import remarks
    from ontodiff._project.change.files import Files
    from ontodiff._project.change.loading import Loading
    from ontodiff._project.change.plan import Plan
    from ontodiff._project.change.project_change import ProjectChange
    from ontodiff._project.gate.configuration_checks import stated_roles
    from ontodiff._project.roles.roles import Role

    repository = workspace.repository
    old, new = snapshots_of(repository, revisions, staged)
    chosen = repository.matching(old, pathspecs) | repository.matching(new, pathspecs) if pathspecs else None
    if chosen is not None and not chosen:
        workspace.listener.warn(f"no file that git tracks matches {' '.join(pathspecs)}")
    configs = stated_roles(old, new)
    files = Files(workspace, old, new, configs)
    plan, loading = Plan(files, chosen), Loading(files)
    change = ProjectChange(plan, loading, plan.by_role[Role.EXAMPLE])
    result = change.compare(options._replace(roles=configs[1].annotations))
    sentences = [*remarks.moved(result.shown), *result.limits, *result.remarks]
    others = (plan.by_role[role] for role in (Role.COPY, Role.VENDORED, Role.BOOKKEEPING))
    has_others = any(file.new not in result.compared for group in others for file in group)
    return Compared(result.shown, loading.failures, sentences, has_others or bool(change.moves.axioms))
