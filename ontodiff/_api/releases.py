"""Release notes, as the public API offers them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Unpack

from ontodiff._api.comparison import Comparison
from ontodiff._api.options import ComparisonKeywords, comparison_options, strings
from ontodiff._api.projects import Collector, Folder, Version, open_workspace, operand
from ontodiff._project.releases import release
from ontodiff._project.releases.selection import NotesRequest, find_releases
from ontodiff._report.notes.render import render_notes
from ontodiff._report.options import FORMATS, ReportOptions


@dataclass(frozen=True, kw_only=True)
class Release:
    """The changes from one version to the next, and the version bump that they call for."""

    name: str
    since: str | None
    """None for the first release."""
    date: str | None
    bump: str
    """Major, minor, patch or none."""
    reason: str
    warnings: tuple[str, ...]
    comparisons: tuple[Comparison, ...]


class ReleaseNotes:
    """The releases that `notes` found. Iterating gives them."""

    def __init__(self, releases: list[release.Release], messages: list[str]) -> None:
        self._releases = releases
        self.messages = messages
        """What the command would print on standard error."""

    def __iter__(self) -> Iterator[Release]:
        return iter(self.releases)

    @cached_property
    def releases(self) -> list[Release]:
        """The releases, newest first."""
        return [
            Release(
                name=one.name,
                since=one.since,
                date=one.date,
                bump=one.bump.size,
                reason=one.bump.reason,
                warnings=tuple(one.warnings),
                comparisons=tuple(map(Comparison, one.diffs)),
            )
            for one in self._releases
        ]

    def report(
        self,
        format: Literal["text", "markdown", "html", "json", "tsv"] = "text",
        *,
        every_row: bool = False,
        language: str = "en",
        size_limit: int | None = None,
    ) -> str:
        if format not in FORMATS:
            raise ValueError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
        options = ReportOptions(every_row, language=language, size_limit=size_limit or None)
        return "".join(render_notes(self._releases, format, options))


def notes(
    *versions: Version,
    repository: Folder | None = None,
    paths: str | Iterable[str] = (),
    each_tag: bool = False,
    imports: bool = True,
    **keywords: Unpack[ComparisonKeywords],
) -> ReleaseNotes:
    """Does what `ontodiff notes` does in `repository`. Raises OntodiffError where that exits with 2."""
    operands = [operand(version) for version in versions]
    request = NotesRequest(operands, strings(paths), each_tag, comparison_options(**keywords))
    collector = Collector()
    with open_workspace(repository, imports, collector, versions, request.options.cache) as workspace:
        return ReleaseNotes(find_releases(request, workspace), collector.messages)
