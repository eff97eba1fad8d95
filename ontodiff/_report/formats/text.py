"""The report as text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._report.formats.terminal import Terminal
from ontodiff._report.model.outline import EVERYTHING, MOST_TRACED, NO_LIMIT, Budget
from ontodiff._report.options import ReportOptions
from ontodiff._report.sections.brief import in_brief
from ontodiff._report.sections.report import Report
from ontodiff._report.wording.spans import Styled

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_FOR_DIFF = Budget(entries=20, lines=8)
_MOST_LINES, _FEWEST_LINES = 60, 12
_AIM_IF_PASSED, _AIM_IF_QUIET = 40, 18
"""A change that passes needs less attention, and least if it has no warning and no side effect."""
_MOST_FILES, _MOST_NOTES = 4, 8
_SIZES = ((12, 5), (8, 5), (6, 5), (4, 5), (3, 5), (4, 3), (3, 3), (2, 3), (1, 5), (2, 2), (1, 2))
"""Budgets, tried in turn until the text fits. None gives an edit more than 15 lines."""
_FOR_ONE_LINE = Budget(entries=30, lines=0, explained=0)


def text_report(
    diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None, remarks: Sequence[str]
) -> Iterator[str]:
    terminal = Terminal(options.colour)
    report = Report(diffs, options, verdict, remarks, NO_LIMIT if options.every_row else MOST_TRACED)
    ending = list(_ending(report, verdict, terminal)) if verdict else []
    if verdict is None or options.every_row:
        budget = EVERYTHING if options.every_row else _FOR_DIFF
        yield from terminal.opening(report, NO_LIMIT, with_sizes=True)
        yield from terminal.sections(report.main_sections(budget))
        yield from terminal.sections(report.other_sections(budget))
        if options.kept:
            yield from terminal.sections(report.kept_sections(EVERYTHING))
        yield from terminal.notes(report.notes, apart=bool(diffs))
    else:
        yield from ShortText(report, verdict, terminal).lines(options.lines_taken + len(ending))
    yield from ending


def _ending(report: Report, verdict: Verdict, terminal: Terminal) -> Iterator[str]:
    if report.file_reports:
        yield "\n"
    yield from map(terminal.line, (*report.remedies, *verdict.advice))
    yield terminal.line(Styled("gained" if verdict.passed else "error", verdict.summary))


class ShortText:
    """The text of `check` before its verdict, which must fit a screen however large the change is."""

    def __init__(self, report: Report, verdict: Verdict, terminal: Terminal) -> None:
        self._report = report
        self._verdict = verdict
        self._terminal = terminal
        objected = {violation.finding for violation in verdict.violations}
        self._briefs = []
        for section in report.other_sections(_FOR_ONE_LINE):
            entries = list(section.entries)
            # The terms that a rule lists need no second line, nor does a deprecated one.
            is_reported = not section.left_out and all(e.finding and e.finding in objected for e in entries)
            if not is_reported and section.key != "retired":
                self._briefs.append(terminal.line(*in_brief(section._replace(entries=entries))))

    def lines(self, taken: int) -> list[str]:
        """The fullest text that fits beside the lines that are `taken`."""
        room = aim = max(_MOST_LINES - taken, _FEWEST_LINES)
        if self._verdict.passed:
            has_side_effects = any(report.with_side_effects for report in self._report.file_reports)
            aim = min(room, _AIM_IF_PASSED if self._verdict.violations or has_side_effects else _AIM_IF_QUIET)
        for size in _SIZES:
            if len(text := list(self._within(Budget(*size)))) <= aim:
                return text
        text = list(self._within(Budget(*_SIZES[-1]), lists_rules=False))
        if len(text) <= room:
            return text
        rest = f"... and {len(text) - room + 1:,} more lines; --all gives everything"
        return [*text[: room - 1], self._terminal.line(rest)]

    def _within(self, budget: Budget, lists_rules: bool = True) -> Iterator[str]:
        report, terminal = self._report, self._terminal
        sections = list(report.main_sections(budget))
        listed = [section for section in sections if lists_rules or section.key == "edits"]
        briefs = [terminal.line(*in_brief(s)) for s in sections if s not in listed] + self._briefs
        notes = report.notes
        if len(notes) > _MOST_NOTES + 1:
            notes = [*notes[:_MOST_NOTES], f"... and {len(notes) - _MOST_NOTES:,} more; --all lists them"]
        yield from terminal.opening(report, min(budget.entries, _MOST_FILES))
        yield from terminal.sections(listed)
        if listed and briefs:
            yield "\n"
        yield from briefs
        yield from terminal.notes(notes, apart=bool(listed))
