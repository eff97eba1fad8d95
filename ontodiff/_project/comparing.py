"""What `diff` compares: two sources, or the ontologies that differ between two states of a repository."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._model.ontology import Ontology
from ontodiff._project import operands
from ontodiff._project.workspace import Workspace

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.options import Options


class Compared(NamedTuple):
    """In a repository, a file that cannot be read is a failure and does not hide the others."""

    diffs: list[Diff]
    failures: list[OntodiffError]


def run_diff(
    words: Sequence[str], paths: Sequence[str], staged: bool, options: Options, workspace: Workspace
) -> Compared:
    if paths and not words and workspace.repository_if_any() is None:
        words, paths = paths, []
    if not paths and not staged and operands.are_two_sources(words, workspace):
        return Compared([workspace.compare(workspace.load(words[0]), workspace.load(words[1]), options)], [])
    operands.require_repository(workspace)
    if not paths:
        words, paths = operands.revisions_and_paths(words, workspace)
    failures: list[OntodiffError] = []
    pairs = _pairs_in_git(words, paths, staged, workspace, failures)
    return Compared([workspace.compare(old, new, options) for old, new in pairs], failures)


def _pairs_in_git(
    revisions: Sequence[str],
    pathspecs: Sequence[str],
    staged: bool,
    workspace: Workspace,
    failures: list[OntodiffError],
) -> Iterator[tuple[Ontology, Ontology]]:
    from ontodiff._git.ranges import snapshots_of
    from ontodiff._project.versions import Versions

    repository = workspace.repository
    old, new = snapshots_of(repository, revisions, staged)
    selected = (
        repository.matching(old, pathspecs) | repository.matching(new, pathspecs) if pathspecs else None
    )
    if selected is not None and not selected:
        workspace.listener.warn(f"no file that git tracks matches {' '.join(pathspecs)}")
    versions = Versions(workspace, old, new)
    for file in versions.ontologies(among=selected):
        try:
            if versions.differs(file):
                pair = versions.load(old, file.old, file), versions.load(new, file.new, file)
                if not all(version.is_absent for version in pair):
                    yield pair
        except OntodiffError as error:
            failures.append(error)
