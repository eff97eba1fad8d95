"""The report for a terminal."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._report.changes import Changes
from ontodiff._report.escape import log_line, printable
from ontodiff._report.options import ReportOptions
from ontodiff._report.outline import EVERYTHING, MARKS, Budget, Section
from ontodiff._report.sections.entailments import FEW_ROOTS
from ontodiff._report.sections.summary import caveats, headline, overview
from ontodiff._report.sections.violations import violation_sections
from ontodiff._report.sections.whole import diff_sections
from ontodiff._report.spans import Span, Styled, Term, plain

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_ROOMY, _TIGHT = Budget(entries=20, lines=8), Budget(entries=20, lines=3)
_RED, _GREEN, _YELLOW = "31", "32", "33"
_ANSI = {
    **dict.fromkeys(("lost", "removed", "deleted", "error"), _RED),
    **dict.fromkeys(("gained", "added", "inserted"), _GREEN),
    **dict.fromkeys(("changed", "renamed", "warning", "edited"), _YELLOW),
    "title": "1",
    **dict.fromkeys(("faint", "place"), "2"),
    "keyword": "35",
    "term": "36",
}
_LINE_BREAK = re.compile(r"\s*\n\s*")


class Terminal:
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
            style = section.key if section.key in ("error", "warning") else "title"
            yield "\n" + self.line(Styled(style, section.heading))
            if section.intro:
                yield self.line(Styled("faint", section.intro))
            for entry in section.entries:
                yield self.line(Styled(entry.change, MARKS[entry.change]), " ", *entry.text)
                for detail in entry.details:
                    yield self.line(*detail.heading, indent=4)
                    yield from (self.line(*line, indent=6) for line in detail.lines)
            if section.left_out:
                yield self.line(
                    Styled("faint", f"... and {section.left_out:,} more; --all lists them"), indent=2
                )

    def notes(self, sentences: Iterable[str]) -> Iterator[str]:
        lines = [self.line(Styled("warning", "note:"), " ", _LINE_BREAK.sub(" ", text)) for text in sentences]
        return iter(["\n", *lines] if lines else [])


def _paint(style: str, text: str) -> str:
    text = printable(text)
    return f"\x1b[{_ANSI[style]}m{text}\x1b[0m" if style in _ANSI else text


def text_report(diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None) -> Iterator[str]:
    terminal = Terminal(options.colour)
    few = sum(len(diff.roots) for diff in diffs) <= FEW_ROOTS
    budget = EVERYTHING if options.every_row else _ROOMY if few else _TIGHT
    everything = [Changes(diff, options.language) for diff in diffs]
    for position, changes in enumerate(everything):
        if position:
            yield "\n"
        yield terminal.line(Styled("title", f"{changes.file}: {headline(changes)}"))
        yield from (terminal.line(line, indent=2) for line in overview(changes))
        # A hook's output is about what blocks the commit; the rest is what `diff` is for.
        if verdict is None or options.every_row or options.kept:
            yield from terminal.sections(diff_sections(changes, budget, options))
        yield from terminal.notes(caveats(changes.diff))
    if verdict is not None:
        yield from terminal.sections(violation_sections(verdict, everything, budget))
        yield from terminal.notes(verdict.notes)
        if diffs:
            yield "\n"
        yield from map(terminal.line, verdict.advice)
        yield terminal.line(Styled("gained" if verdict.passed else "error", verdict.summary))
