"""`ontodiff diff`: two sources, or every ontology that differs between two states of a repository."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._cli import flags, operands, output
from ontodiff._cli.sources import Sources, compared
from ontodiff._errors import OntodiffError
from ontodiff._model.ontology import Ontology
from ontodiff._report.render import render

if TYPE_CHECKING:
    from ontodiff._cli.changed import Versions
    from ontodiff._git.repository import Change


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = (
        "%(prog)s [options] OLD NEW\n"
        "       %(prog)s [options] [--staged] [REV [REV] | A..B | A...B] [-- PATH...]"
    )
    parser.add_argument(
        "operands", nargs="*", metavar="OLD NEW", help="each a file or REV:PATH; or revisions"
    )
    parser.add_argument(
        "--staged", "--cached", action="store_true", help="compare the index with HEAD or REV"
    )
    parser.add_argument("--exit-code", action="store_true", help="exit with 1 if anything changed")
    parser.add_argument("--kept", action="store_true", help="also list what both versions entail")
    flags.add_report_flags(parser)
    flags.add_comparison_flags(parser)
    parser.set_defaults(paths=())


def run(arguments: Namespace) -> int:
    options = flags.comparison_options(arguments)
    failures: list[OntodiffError] = []
    diffs = [compared(old, new, options) for old, new in _versions(arguments, failures)]
    if not failures or (diffs and not arguments.output):
        report = render(diffs, arguments.format, flags.report_options(arguments))
        output.write(report, arguments.format, arguments.output)
    for message in dict.fromkeys(map(str, failures)):
        output.tell(f"error: {message}")
    if failures:
        return 2
    return 1 if arguments.exit_code and any(diff.has_changes for diff in diffs) else 0


def _versions(arguments: Namespace, failures: list[OntodiffError]) -> Iterator[tuple[Ontology, Ontology]]:
    """In a repository, a file that cannot be read goes to `failures` and does not hide the others."""
    sources = Sources(follow_imports=not arguments.no_imports)
    words, paths = arguments.operands, list(arguments.paths)
    if paths and not words and sources.repository_if_any() is None:
        words, paths = paths, []
    if not paths and not arguments.staged and operands.are_two_sources(words, sources):
        yield sources.load(words[0]), sources.load(words[1])
        return
    operands.require_repository(sources)
    if not paths:
        words, paths = operands.revisions_and_paths(words, sources)
    versions, files = _files_in_git(sources, words, arguments.staged, paths)
    for file in files:
        try:
            if versions.differs(file):
                old, new = (
                    versions.load(versions.old, file.old, file),
                    versions.load(versions.new, file.new, file),
                )
                if not (old.is_absent and new.is_absent):
                    yield old, new
        except OntodiffError as error:
            failures.append(error)


def _files_in_git(
    sources: Sources, revisions: Sequence[str], staged: bool, pathspecs: Sequence[str]
) -> tuple[Versions, list[Change]]:
    from ontodiff._cli.changed import Versions
    from ontodiff._git.ranges import snapshots_of

    repository = sources.repository
    old, new = snapshots_of(repository, revisions, staged)
    selected = (
        repository.matching(old, pathspecs) | repository.matching(new, pathspecs) if pathspecs else None
    )
    if selected is not None and not selected:
        output.warn(f"no file that git tracks matches {' '.join(pathspecs)}")
    versions = Versions(sources, old, new)
    return versions, versions.ontologies(among=selected)
