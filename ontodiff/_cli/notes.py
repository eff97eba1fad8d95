"""`ontodiff notes`: release notes between two sources, two revisions, or every two tags in a row."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from ontodiff._cli import flags, operands, output
from ontodiff._cli.sources import Sources, compared, split_source
from ontodiff._errors import OntodiffError
from ontodiff._model.ontology import Ontology
from ontodiff._report.notes.release import Release, version_of
from ontodiff._report.notes.render import render_notes

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._git.snapshots import Snapshot


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [OLD NEW | A..B] [-- PATH...]"
    parser.add_argument(
        "operands", nargs="*", metavar="OLD NEW", help="two files or revisions (default: latest tag to HEAD)"
    )
    parser.add_argument("--each-tag", action="store_true", help="write a section for every release")
    flags.add_report_flags(parser)
    flags.add_comparison_flags(parser)
    parser.set_defaults(paths=())


def run(arguments: Namespace) -> int:
    sources = Sources(follow_imports=not arguments.no_imports)
    if not arguments.paths and operands.are_two_sources(arguments.operands, sources):
        releases = [_between_sources(sources, arguments)]
    else:
        operands.require_repository(sources)
        releases = _History(sources, arguments).releases()
    notes = render_notes(releases, arguments.format, flags.report_options(arguments))
    output.write(notes, arguments.format, arguments.output)
    if arguments.output or not sys.stdout.isatty():
        for warning in releases[0].warnings:
            output.warn(warning)
    return 0


def _between_sources(sources: Sources, arguments: Namespace) -> Release:
    if arguments.each_tag:
        raise OntodiffError("--each-tag reads the tags of a repository; give it a range, not two files")
    old, new = map(sources.load, arguments.operands)
    names = [_version_name(*version) for version in zip(arguments.operands, (old, new), strict=True)]
    since, name = names if names[0] != names[1] else (old.name, new.name)
    return Release(name, since, [compared(old, new, flags.comparison_options(arguments))], arguments.lang)


def _version_name(source: str, ontology: Ontology) -> str:
    revision, _ = split_source(source) or ("", source)
    return revision or version_of(ontology) or os.path.basename(source)


class _History:
    def __init__(self, sources: Sources, arguments: Namespace) -> None:
        self._sources = sources
        self._repository = sources.repository
        self._arguments = arguments
        self._options = flags.comparison_options(arguments)
        self._revisions, self._paths = arguments.operands, arguments.paths
        if not self._paths:
            self._revisions, self._paths = operands.revisions_and_paths(arguments.operands, sources)

    def releases(self) -> list[Release]:
        start, end = self._ends()
        if not self._arguments.each_tag:
            return [self._release(start or self._latest_tag(end), end)]
        tags = self._tags(start, end)
        if not tags and start is None:
            raise self._no_tag()
        steps = [start, *tags]
        releases = [self._release(old, str(new)) for old, new in pairwise(steps)]
        if start is None:
            # Tags from before the ontology existed are not releases of it.
            while len(releases) > 1 and not releases[0].ontologies:
                del releases[0]
                releases[0].since = None
        unreleased = self._release(steps[-1], end)
        return ([unreleased] if unreleased.ontologies or not releases else []) + releases[::-1]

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
        tag = self._repository.git.text("describe", "--tags", "--abbrev=0", commit, fine=(0, 128))
        if not tag:
            raise self._no_tag()
        if self._repository.find(tag) == commit:
            output.tell(
                f"{end} is {tag} itself; for the notes of that release, name the range that ends in it"
            )
        return tag

    def _no_tag(self) -> OntodiffError:
        advice = self._repository.shallow_advice()
        return OntodiffError(f"there is no tag to start from; name a range A..B, or two files{advice}")

    def _tags(self, start: str | None, end: str) -> list[str]:
        """The tags after `start` and up to `end`, oldest first, one for each commit."""
        repository = self._repository
        fields = "--format=%(refname:lstrip=2) %(objectname) %(*objectname)"
        listing = repository.git.text("for-each-ref", "--sort=version:refname", fields, "refs/tags")
        # Of a release and its candidate on one commit, the release has the shorter name.
        tags = sorted((line.split() for line in listing.splitlines()), key=lambda tag: -len(tag[0]))
        tag_of = {tag[-1]: tag[0] for tag in tags}
        span = [repository.resolve(end), *([f"^{repository.resolve(start)}"] if start else [])]
        commits = repository.git.text("rev-list", "--date-order", "--reverse", *span, "--").split()
        return [tag_of[commit] for commit in commits if commit in tag_of]

    def _release(self, start: str | None, end: str) -> Release:
        repository = self._repository
        old, new = repository.revision(start or repository.empty_tree), repository.revision(end)
        date = (
            None
            if end == "HEAD"
            else repository.git.text("rev-list", "-1", "--format=%cs", new.id, "--")[-10:]
        )
        name = "Unreleased" if end == "HEAD" else end
        return Release(name, start, list(self._diffs(old, new)), self._arguments.lang, date or None)

    def _diffs(self, old: Snapshot, new: Snapshot) -> Iterator[Diff]:
        """The root ontologies that differ: those named, else those configured, else all that are found."""
        from ontodiff._cli.changed import Versions
        from ontodiff._policy.config import matching, read_config

        config = read_config(new)
        options = self._options._replace(only=self._options.only or config.namespaces)
        versions = Versions(self._sources, old, new)
        if self._paths:
            files = versions.ontologies(among=self._selected((old, new)))
        elif config.roots:
            paths = {*old.paths(), *new.paths()}
            files = versions.ontologies(
                among=(), named=set().union(*(matching(r, paths) for r in config.roots))
            )
        else:
            files = versions.roots(versions.ontologies())
        for file in filter(versions.differs, files):
            yield compared(versions.load(old, file.old, file), versions.load(new, file.new, file), options)

    def _selected(self, snapshots: Sequence[Snapshot]) -> set[str]:
        selected = set().union(*(self._repository.matching(snapshot, self._paths) for snapshot in snapshots))
        if not selected and not self._arguments.each_tag:
            raise OntodiffError(f"no file that git tracks matches {' '.join(self._paths)}")
        return selected
