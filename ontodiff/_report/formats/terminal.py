"""Prints sentences and sections as lines for a terminal."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ontodiff._escape import log_line, printable
from ontodiff._report.model.outline import MARKS, Detail, Section
from ontodiff._report.sections import summary
from ontodiff._report.sections.report import Report
from ontodiff._report.wording.spans import Phrase, Span, Styled, Term, plain
from ontodiff._words import counted, enumerated

_RED, _GREEN, _YELLOW = "31", "32", "33"
_ANSI = {
    **dict.fromkeys(("lost", "removed", "deleted", "error", "contradiction"), _RED),
    **dict.fromkeys(("gained", "added", "inserted"), _GREEN),
    **dict.fromkeys(("changed", "renamed", "warning", "edited", "side-effect"), _YELLOW),
    "title": "1",
    **dict.fromkeys(("faint", "place"), "2"),
    "keyword": "35",
    "term": "36",
}
_LINE_BREAK = re.compile(r"\s*\n\s*")


class Terminal:
    """Prints the parts of a report as lines, with or without colour."""

    def __init__(self, colour: bool) -> None:
        self._colour = colour

    def line(self, *spans: Span, indent: int = 0) -> str:
        text = "".join(map(self._painted, spans)) if self._colour else plain(spans)
        return " " * indent + log_line(text) + "\n"

    def _painted(self, span: Span) -> str:
        if isinstance(span, Term):
            short_id = " " + _paint("faint", f"({span.short_id})") if span.short_id else ""
            return _paint("term", span.label) + short_id
        return printable(span) if isinstance(span, str) else _paint(*span)

    def sections(self, sections: Iterable[Section]) -> Iterator[str]:
        for section in sections:
            # The edits are the report itself: they need no heading, and each stands apart.
            is_body = section.key == "edits"
            if not is_body:
                style = section.key if section.key in ("error", "warning") else "title"
                yield from ("\n", self.line(Styled(style, section.heading)))
            if section.intro:
                yield self.line(Styled("faint", section.intro))
            for entry in section.entries:
                if is_body:
                    yield "\n"
                yield self.line(Styled(entry.change, MARKS[entry.change]), " ", *entry.text)
                yield from self.details(entry.details, indent=4)
            if section.left_out and is_body:
                yield "\n"
                yield self._left_out(section, counted(section.left_out, "more edit"), indent=0)
            elif section.left_out:
                yield self._left_out(section, f"{section.left_out:,} more", indent=2)

    def _left_out(self, section: Section, number: str, indent: int) -> str:
        hint = " (--all lists them)" if section.rest else "; --all lists them"
        return self.line(
            Styled("faint", f"... and {number}"), *section.rest, Styled("faint", hint), indent=indent
        )

    def details(self, details: Iterable[Detail], indent: int) -> Iterator[str]:
        for detail in details:
            yield self.line(*detail.heading, indent=indent)
            yield from (self.line(*line, indent=indent + 2) for line in detail.lines)
            yield from self.details((*detail.inner, *detail.proof), indent + 2)

    def opening(self, report: Report, most_files: int, with_sizes: bool = False) -> Iterator[str]:
        """The headline and highlights of each file. Files of which the same is said share a line."""
        alike: dict[object, tuple[list[str], str, list[Phrase]]] = {}
        for file_report in report.file_reports:
            headline = summary.headline(file_report)
            lines = [
                *summary.highlights(file_report),
                *(summary.overview(file_report.changes) if with_sizes else ()),
            ]
            files, _, _ = alike.setdefault(file_report if lines else headline, ([], headline, lines))
            files.append(str(file_report.changes.file))
        groups = list(alike.values())
        shown = groups if len(groups) <= most_files + 1 else groups[:most_files]
        for files, headline, lines in shown:
            each = " (each)" if files[1:] else ""
            yield self.line(Styled("title", f"{enumerated(files, 2)}{each}: {headline}"))
            yield from (self.line(*line, indent=2) for line in lines)
        if rest := [file for files, _, _ in groups[len(shown) :] for file in files]:
            yield self.line(f"... and {len(rest):,} more files: {enumerated(rest, 2)}")

    def notes(self, sentences: Iterable[str], apart: bool = True) -> Iterator[str]:
        lines = [self.line(Styled("warning", "note:"), " ", _LINE_BREAK.sub(" ", text)) for text in sentences]
        return iter(["\n", *lines] if lines and apart else lines)


def _paint(style: str, text: str) -> str:
    text = printable(text)
    return f"\x1b[{_ANSI[style]}m{text}\x1b[0m" if style in _ANSI else text
