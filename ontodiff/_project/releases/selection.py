"""Finds the releases that notes are asked for: between two sources, two revisions, or tags in a row."""

from __future__ import annotations

import os
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._compare.options import Options
from ontodiff._errors import OntodiffError
from ontodiff._model.ontology import Ontology
from ontodiff._policy.judge import Subject
from ontodiff._project import operands
from ontodiff._project.releases.release import Release, version_of
from ontodiff._project.releases.tags import latest_release, release_tags
from ontodiff._project.workspace import Workspace

if TYPE_CHECKING:
    from ontodiff._git.snapshots import Snapshot


class NotesRequest(NamedTuple):
    """The operands and flags of `ontodiff notes`."""

    operands: Sequence[str] = ()
    paths: Sequence[str] = ()
    each_tag: bool = False
    options: Options = Options()


def find_releases(request: NotesRequest, workspace: Workspace) -> list[Release]:
    """The releases that the request names, newest first."""
    if not request.paths and operands.are_two_sources(request.operands, workspace):
        return [_between_sources(workspace, request)]
    operands.require_repository(workspace)
    return _History(workspace, request).releases()


def _between_sources(workspace: Workspace, request: NotesRequest) -> Release:
    if request.each_tag:
        raise OntodiffError("--each-tag reads the tags of a repository; give it a range, not two files")
    old, new = workspace.load_pair(*request.operands)
    names = [_version_name(*version, workspace) for version in zip(request.operands, (old, new), strict=True)]
    since, name = names if names[0] != names[1] else (old.name, new.name)
    return Release(name, since, [Subject(new.name, workspace.compare(old, new, request.options))])


def _version_name(source: str, ontology: Ontology, workspace: Workspace) -> str:
    revision, _ = workspace.split_source(source) or ("", source)
    return revision or version_of(ontology) or os.path.basename(source)


class _History:
    """The releases of a repository, as its tags mark them."""

    def __init__(self, workspace: Workspace, request: NotesRequest) -> None:
        self._workspace = workspace
        self._repository = workspace.repository
        self._request = request
        self._options = request.options
        self._revisions, self._paths = request.operands, request.paths
        if not self._paths:
            self._revisions, self._paths = operands.revisions_and_paths(request.operands, workspace)

    def releases(self) -> list[Release]:
        start, end = self._ends()
        if not self._request.each_tag:
            return [self._release(start or self._latest_tag(end), end)]
        tags = self._tags(start, end)
        if not tags and start is None:
            raise self._no_tag()
        steps = [start, *tags]
        releases = [self._release(old, str(new)) for old, new in pairwise(steps)]
        if start is None:
            # Tags from before the ontology existed are not releases of it.
            while len(releases) > 1 and not releases[0].diffs:
                del releases[0]
                releases[0].since = None
        unreleased = self._release(steps[-1], end)
        return ([unreleased] if unreleased.diffs or not releases else []) + releases[::-1]

    def _ends(self) -> tuple[str | None, str]:
        from ontodiff._git.ranges import split_range

        revisions = self._revisions
        if len(revisions) > 2:
            raise OntodiffError("name at most two revisions, and put paths after --")
        if len(revisions) == 1 and (ends := split_range(revisions[0])):
            first, dots, second = ends
            return self._repository.merge_base(first, second).id[:10] if dots == "..." else first, second
        return revisions[0] if revisions else None, revisions[1] if len(revisions) == 2 else "HEAD"

    def _latest_tag(self, end: str) -> str:
        commit = self._repository.resolve(end)
        tag = latest_release(self._repository, commit)
        if tag is None:
            raise self._no_tag()
        if tag.commit == commit:
            self._workspace.listener.tell(
                f"{end} is {tag.name} itself; for the notes of that release, name the range that ends in it"
            )
        return tag.name

    def _no_tag(self) -> OntodiffError:
        advice = self._repository.shallow_advice()
        return OntodiffError(
            f"there is no release tag to start from; name a range A..B, or two files{advice}"
        )

    def _tags(self, start: str | None, end: str) -> list[str]:
        """The tags after `start` and up to `end`, oldest first, one for each commit."""
        repository = self._repository
        tag_of = {tag.commit: tag.name for tag in reversed(release_tags(repository))}
        span = [repository.resolve(end), *([f"^{repository.resolve(start)}"] if start else [])]
        commits = repository.git.text("rev-list", "--date-order", "--reverse", *span, "--").split()
        return [tag_of[commit] for commit in commits if commit in tag_of]

    def _release(self, start: str | None, end: str) -> Release:
        repository = self._repository
        old, new = repository.revision(start or repository.empty_tree), repository.revision(end)
        date = (
            None
            if end == "HEAD"
            else repository.git.text("rev-list", "-1", "--encoding=UTF-8", "--format=%cs", new.id, "--")[-10:]
        )
        name = "Unreleased" if end == "HEAD" else end
        subjects, remarks = self._compare(old, new)
        return Release(name, start, subjects, date or None, remarks)

    def _compare(self, old: Snapshot, new: Snapshot) -> tuple[list[Subject], list[str]]:
        from ontodiff._policy.config import read_config
        from ontodiff._project.change import remarks
        from ontodiff._project.change.files import Files
        from ontodiff._project.change.loading import LenientLoading
        from ontodiff._project.change.plan import Plan
        from ontodiff._project.change.project_change import ProjectChange

        config = read_config(new)
        files = Files(self._workspace, old, new, (config, config))
        plan = Plan(files, self._selected((old, new)) if self._paths else None)
        loading = LenientLoading(files)
        change, options = ProjectChange(plan, loading), config.applied_to(self._options)
        result = change.compare_as_one(options) or change.compare(options)
        loading.require_the_bulk(plan.sources)
        subjects = [subject for subject in result.subjects if subject.diff in result.shown]
        return subjects, [*dict.fromkeys((*loading.remarks, *result.limits)), *remarks.moved(result.shown)]

    def _selected(self, snapshots: Sequence[Snapshot]) -> set[str]:
        selected = set().union(*(self._repository.matching(snapshot, self._paths) for snapshot in snapshots))
        if not selected and not self._request.each_tag:
            raise OntodiffError(f"no file that git tracks matches {' '.join(self._paths)}")
        return selected
