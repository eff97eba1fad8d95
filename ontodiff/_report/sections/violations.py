"""What the policy objects to and no edit shows, rule by rule."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._compare.findings import subject_of
from ontodiff._model.locations import FileId
from ontodiff._policy.verdict import REPORTED_LEVELS, level_of
from ontodiff._report.model.file_report import FileReport
from ontodiff._report.model.outline import Budget, Detail, Entry, Section, first_lines
from ontodiff._report.sections.reasons import chain, with_status
from ontodiff._report.wording.phrases import phrase
from ontodiff._report.wording.spans import Phrase, Styled, in_file, place

if TYPE_CHECKING:
    from ontodiff._policy.verdict import Rule, Verdict, Violation


def advice(verdict: Verdict) -> Iterator[Phrase]:
    """What to do, with the command to copy set apart."""
    for sentence in verdict.advice:
        before, command, after = sentence.partition(verdict.accept_command)
        yield [before, Styled("code", command), after] if command else [sentence]


def violation_sections(reports: Sequence[FileReport], budget: Budget) -> Iterator[Section]:
    """One section for each rule at each level, whose key is that level."""
    groups: dict[tuple[str, Rule], list[tuple[Violation, FileReport]]] = {}
    for report in reports:
        for violation in report.other_violations:
            groups.setdefault((level_of(violation), violation.rule), []).append((violation, report))
    for level, rule in sorted(groups, key=lambda key: REPORTED_LEVELS.index(key[0])):
        group = groups[level, rule]
        shown = sorted(group, key=_rank)[: budget.share(1 if level == "error" else 2).entries]
        entries = (
            _entry(violation, report, budget, position < budget.explained, len(reports) == 1)
            for position, (violation, report) in enumerate(shown)
        )
        title = f"{level.capitalize()} [{rule.id}]: {rule.title}"
        intro = "" if level == "accepted" else rule.remedy
        yield Section(level, title, len(group), entries, len(group) - len(shown), intro)


def _rank(item: tuple[Violation, FileReport]) -> tuple[object, ...]:
    violation, report = item
    imported, *name = report.changes.rank(subject_of(violation.finding) if violation.finding else None)
    return imported, violation.file, name


def _entry(violation: Violation, report: FileReport, budget: Budget, located: bool, alone: bool) -> Entry:
    finding, names = violation.finding, report.changes.names
    words = with_status(phrase(finding, names) if finding else [violation.message], violation.unconfirmed)
    location = violation.where() if located else None
    words += place(location) if location or alone else in_file(FileId(violation.file))
    details = [Detail([violation.message])] if finding and violation.message else []
    if violation.explanation:
        lines = chain(violation.explanation, names, "edited", budget.whole)
        limit = budget.edit_lines - 4
        details.append(Detail(["the axioms behind it:"], first_lines(lines, len(lines), limit)))
    if violation.accepted is not None:
        details.append(Detail(["reason: ", violation.accepted]))
    return Entry(level_of(violation), words, details, finding, report.changes)
