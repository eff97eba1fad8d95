"""The report for a terminal."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._report.escape import log_line, printable
from ontodiff._report.options import ReportOptions
from ontodiff._report.outline import EVERYTHING, MARKS, MOST_TRACED, NO_LIMIT, Budget, Detail, Section
from ontodiff._report.sections import summary
from ontodiff._report.sections.brief import in_brief
from ontodiff._report.sections.whole import Report
from ontodiff._report.spans import Span, Styled, Term, plain
from ontodiff._words import counted, enumerated

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_FOR_DIFF = Budget(entries=20, lines=8)
_FOR_CHECK = [
    Budget(*size)
    for size in ((12, 5), (8, 5), (6, 5), (4, 5), (3, 5), (4, 3), (3, 3), (2, 3), (2, 2), (1, 2))
]
"""Tried in turn until the report fits. None gives an edit more than 15 lines."""
_MOST_LINES, _FEWEST_LINES = 60, 12
_LINES_IF_PASSED, _LINES_IF_QUIET = 40, 18
"""A change that passes needs less attention, and least if it has no warning and no side effect."""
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
                yield from ["\n"] * is_body
                yield self.line(Styled(entry.change, MARKS[entry.change]), " ", *entry.text)
                yield from self.details(entry.details, indent=4)
            if section.left_out:
                more = counted(section.left_out, "more edit") if is_body else f"{section.left_out:,} more"
                words = (
                    Styled("faint", f"... and {more}"),
                    *section.rest,
                    Styled("faint", " (--all lists them)" if section.rest else "; --all lists them"),
                )
                yield from ("\n", self.line(*words)) if is_body else [self.line(*words, indent=2)]

    def details(self, details: Iterable[Detail], indent: int) -> Iterator[str]:
        for detail in details:
            yield self.line(*detail.heading, indent=indent)
            yield from (self.line(*line, indent=indent + 2) for line in detail.lines)
            yield from self.details((*detail.inner, *detail.proof), indent + 2)

    def notes(self, sentences: Iterable[str]) -> Iterator[str]:
        lines = [self.line(Styled("warning", "note:"), " ", _LINE_BREAK.sub(" ", text)) for text in sentences]
        return iter(["\n", *lines] if lines else [])


def _paint(style: str, text: str) -> str:
    text = printable(text)
    return f"\x1b[{_ANSI[style]}m{text}\x1b[0m" if style in _ANSI else text


def text_report(
    diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None, remarks: Sequence[str]
) -> Iterator[str]:
    terminal = Terminal(options.colour)
    report = Report(diffs, options, verdict, remarks, NO_LIMIT if options.every_row else MOST_TRACED)
    if verdict is None or options.every_row:
        budget = EVERYTHING if options.every_row else _FOR_DIFF
        yield from _opening(report, terminal, NO_LIMIT, with_sizes=True)
        yield from terminal.sections(report.main_sections(budget))
        yield from terminal.sections(report.other_sections(budget))
        if options.kept:
            yield from terminal.sections(report.kept_sections(EVERYTHING))
        yield from terminal.notes(report.notes) if diffs else map(terminal.line, report.notes)
    else:
        yield from _fitted(report, verdict, terminal)
    if verdict is not None:
        yield from _ending(report, verdict, terminal)


def _opening(report: Report, terminal: Terminal, most: int, with_sizes: bool = False) -> Iterator[str]:
    stories = report.stories
    shown = stories if len(stories) <= most + 1 else stories[:most]
    for story in shown:
        yield terminal.line(Styled("title", f"{story.changes.file}: {summary.headline(story)}"))
        lines = (*summary.highlights(story), *(summary.overview(story.changes) if with_sizes else ()))
        yield from (terminal.line(*line, indent=2) for line in lines)
    if rest := [story.changes.file for story in stories[len(shown) :]]:
        yield terminal.line(f"... and {len(rest):,} more files: {enumerated(rest, 2)}")


def _ending(report: Report, verdict: Verdict, terminal: Terminal) -> Iterator[str]:
    if report.stories:
        yield "\n"
    yield from map(terminal.line, (*report.remedies, *verdict.advice))
    yield terminal.line(Styled("gained" if verdict.passed else "error", verdict.summary))


def _fitted(report: Report, verdict: Verdict, terminal: Terminal) -> list[str]:
    """The fullest text that leaves room on the screen for the verdict."""
    has_news = verdict.violations or any(story.with_side_effects for story in report.stories)
    room = _MOST_LINES - report.options.lines_taken - sum(1 for _ in _ending(report, verdict, terminal))
    if verdict.passed:
        room = min(room, _LINES_IF_PASSED if has_news else _LINES_IF_QUIET)
    room = max(room, _FEWEST_LINES)
    others = [found for found in report.other_sections(Budget(60, 0, explained=0)) if found.key != "retired"]
    briefs = [terminal.line(*in_brief(found)) for found in others]

    def lines(budget: Budget, is_tight: bool = False) -> list[str]:
        main = list(report.main_sections(budget))
        listed = [found for found in main if found.key == "edits"] if is_tight else main
        short = [terminal.line(*in_brief(found)) for found in main if found not in listed] + briefs
        notes = report.notes[: budget.entries + 2]
        notes += [f"... and {len(report.notes) - len(notes):,} more; --all lists them"] * (
            notes != report.notes
        )
        return [
            *_opening(report, terminal, budget.entries),
            *terminal.sections(listed),
            *["\n"] * bool(listed and short),
            *short,
            *list(terminal.notes(notes))[0 if listed else 1 :],
        ]

    for budget in _FOR_CHECK:
        if len(text := lines(budget)) <= room:
            return text
    text = lines(_FOR_CHECK[-1], is_tight=True)
    if len(text) > room:
        text[room - 1 :] = [
            terminal.line(f"... and {len(text) - room + 1:,} more lines; --all gives everything")
        ]
    return text
