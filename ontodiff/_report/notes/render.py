"""Release notes in each format."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontodiff._project.releases.release import Release
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.outline import EVERYTHING, NO_LIMIT, SHRINKING, Budget, Entry, Section
from ontodiff._report.notes.sections import DescribedRelease, breaking_section, ontology_sections
from ontodiff._report.options import ReportOptions
from ontodiff._report.wording.spans import Styled, plain


def render_notes(releases: Sequence[Release], format: str, options: ReportOptions) -> Iterator[str]:
    """The notes in pieces, for releases that come newest first."""
    printers = {"text": _text, "markdown": _markdown, "html": _html, "json": _json, "tsv": _tsv}
    return printers[format]([DescribedRelease(release, options.language) for release in releases], options)


def _sections(
    release: DescribedRelease, options: ReportOptions, budget: Budget = EVERYTHING
) -> Iterator[Section]:
    yield from breaking_section(release, budget)
    for changes in release.ontologies:
        for section in ontology_sections(changes, budget, options.every_row):
            path = changes.file.path
            several = len(release.ontologies) > 1
            yield section._replace(title=f"{path}: {section.title}") if several else section


def _heading(release: DescribedRelease) -> str:
    return f"{release.name} ({release.date})" if release.date else release.name


def _opening(release: DescribedRelease) -> str:
    if release.since is None:
        return "The first release."
    if not release.ontologies:
        return f"No ontology changed since {release.since}."
    return f"Changes since {release.since}."


def _text(releases: Sequence[DescribedRelease], options: ReportOptions) -> Iterator[str]:
    from ontodiff._report.formats.terminal import Terminal

    terminal = Terminal(options.colour)
    for position, release in enumerate(releases):
        heading = _heading(release)
        yield ("\n" if position else "") + terminal.line(Styled("title", heading))
        yield terminal.line("=" * min(len(heading), 80))
        yield terminal.line(_opening(release))
        if release.bump.size != "none":
            size, reason = release.bump
            yield terminal.line("Recommended version bump: ", Styled("title", size), f", because {reason}.")
        yield from (terminal.line(Styled("warning", "Warning:"), " ", text) for text in release.warnings)
        yield from terminal.sections(_sections(release, options))
        yield from terminal.notes(release.caveats)


def _markdown(releases: Sequence[DescribedRelease], options: ReportOptions) -> Iterator[str]:
    from ontodiff._report.formats.markdown import fitted, templates
    from ontodiff._report.formats.templating import stream

    def notes(budget: Budget | None) -> Iterator[str]:
        return stream(
            templates(),
            "notes.md",
            releases=releases,
            heading=_heading,
            opening=_opening,
            sections=lambda release: _sections(release, options, budget) if budget else (),
            cut=budget != EVERYTHING,
        )

    longer = (Budget(entries, NO_LIMIT) for entries in (1000, 400, 150))
    return fitted(notes, (EVERYTHING, *longer, *SHRINKING), options.size_limit)


def _html(releases: Sequence[DescribedRelease], options: ReportOptions) -> Iterator[str]:
    from ontodiff._report.formats.html import templates
    from ontodiff._report.formats.templating import stream

    return stream(
        templates(),
        "notes.html",
        title="Release notes",
        releases=releases,
        heading=_heading,
        opening=_opening,
        sections=lambda release: _sections(release, options),
    )


def _json(releases: Sequence[DescribedRelease], options: ReportOptions) -> Iterator[str]:
    from ontodiff._report.formats.json import Record, Records, document

    def entry(entry: Entry) -> Record:
        return {"text": plain(entry.text), "details": [plain(detail.heading) for detail in entry.details]}

    def record(release: DescribedRelease) -> Record:
        return {
            "name": release.name,
            "since": release.since,
            "date": release.date,
            "bump": release.bump.size,
            "reason": release.bump.reason,
            "warnings": release.warnings,
            "sections": (
                {"id": section.key, "title": section.title, "entries": map(entry, section.entries)}
                for section in _sections(release, options)
            ),
            "ontologies": (
                Records(one.diff, options.language).ontology(options) for one in release.ontologies
            ),
        }

    return document("notes", {"releases": map(record, releases)})


def _tsv(releases: Sequence[DescribedRelease], options: ReportOptions) -> Iterator[str]:
    from ontodiff._report.formats.tsv import header, other_row, rows

    def rows_of(changes: Changes, release: DescribedRelease) -> Iterator[str]:
        breaks = [violation for group in release.breaking.values() for violation in group]
        breaking = dict.fromkeys(v.finding for v in breaks if v.finding and v.diff is changes.diff)
        findings = changes.diff.findings(every_row=options.every_row)
        file = str(changes.file) if len(release.ontologies) > 1 else ""
        yield from rows(breaking, file, release.name, "breaking")
        yield from rows((finding for finding in findings if finding not in breaking), file, release.name, "")

    yield header("release", "breaking")
    for release in releases:
        if release.ontologies:
            yield other_row(
                release.name, "", change="bump", kind=release.bump.size, after=release.bump.reason
            )
            for warning in release.warnings:
                yield other_row(release.name, "", change="warning", kind="version-iri", after=warning)
        for changes in release.ontologies:
            yield from rows_of(changes, release)
