"""Everything that a report on one run holds, in reading order, whatever its format."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING

from ontodiff._policy.rules import LOSSES
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.file_report import EditEntry, FileReport
from ontodiff._report.model.outline import Budget, Entry, Section, section
from ontodiff._report.options import ReportOptions
from ontodiff._report.sections import summary
from ontodiff._report.sections.edit_entries import edit_section
from ontodiff._report.sections.kept import kept_sections
from ontodiff._report.sections.reasons import with_status
from ontodiff._report.sections.statements import annotation_sections, axiom_sections
from ontodiff._report.sections.terms import rename_sections, term_sections
from ontodiff._report.sections.violations import violation_sections
from ontodiff._report.sections.vocabulary import bulk_edit_sections, vocabulary_sections
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.phrases import phrase
from ontodiff._report.wording.spans import Styled, in_file

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.findings import Finding
    from ontodiff._policy.verdict import Verdict, Violation

_FOR_A_SIDE_EFFECT = (
    "side effect: If those terms were not meant to change, amend the edit or state what they lost."
)


class Report:
    """The report on one run. Its sections hold the entries of all files together, the most serious first."""

    def __init__(
        self,
        diffs: Sequence[Diff],
        options: ReportOptions,
        verdict: Verdict | None,
        remarks: Sequence[str],
        most_traced: int,
    ) -> None:
        self.options = options
        self.verdict = verdict
        self._remarks = remarks
        violations: dict[Diff, list[Violation]] = {diff: [] for diff in diffs}
        for violation in verdict.violations if verdict else ():
            violations[violation.diff].append(violation)
        language = options.language
        reports = (FileReport(Changes(diff, language), violations[diff], most_traced) for diff in diffs)
        self.file_reports = sorted(reports, key=lambda report: report.rank)
        self._is_alone = len(diffs) == 1
        self._edit_entries: dict[str, list[EditEntry]] = {"edits": [], "retired": [], "axioms": []}
        entries = chain(*(report.edit_entries for report in self.file_reports))
        for entry in sorted(entries, key=lambda entry: entry.rank):
            is_main = entry.effects or entry.violations
            key = "retired" if entry.is_routine else "edits" if is_main else "axioms"
            self._edit_entries[key].append(entry)

    @property
    def title(self) -> str:
        if self.verdict is not None:
            return self.verdict.summary
        return summary.title(self.file_reports)

    @cached_property
    def notes(self) -> list[str]:
        """What a reader must know in order to trust the rest."""
        said = self.verdict.notes if self.verdict else ()
        return list(dict.fromkeys((*said, *self._remarks, *summary.caveats(self.file_reports))))

    @cached_property
    def remedies(self) -> list[str]:
        """What to do about the errors that stand under an edit. The others have their remedy above them."""
        sentences = (
            _FOR_A_SIDE_EFFECT
            if violation.rule in LOSSES and edit_entry.file_report.is_side_effect(violation.finding)
            else f"{violation.rule.id}: {violation.rule.remedy}"
            for edit_entry in self._edit_entries["edits"]
            for violation in edit_entry.violations
            if violation.blocks
        )
        return list(dict.fromkeys(sentences))

    def main_sections(self, budget: Budget) -> Iterator[Section]:
        """The edits that have effects, and whatever else the gate objects to. What blocks comes first."""
        rules = list(violation_sections(self.file_reports, budget))
        edits = self._edit_entries["edits"]
        ahead = 0 if edits and edits[0].level == "error" else sum(rule.key == "error" for rule in rules)
        yield from rules[:ahead]
        yield from edit_section("edits", "Edits and their effects", edits, budget, self._is_alone)
        yield from rules[ahead:]

    def other_sections(self, budget: Budget) -> Iterator[Section]:
        lesser, every_row = budget.share(2), self.options.every_row
        yield from self._merged(
            budget, (_term_sections(report, budget, every_row) for report in self.file_reports)
        )
        for key, title in (("retired", "Changed by deprecation"), ("axioms", "Other axioms edited")):
            yield from edit_section(key, title, self._edit_entries[key], lesser, self._is_alone)
        yield from self._merged(
            lesser, (_written_sections(report, lesser, every_row) for report in self.file_reports)
        )

    def kept_sections(self, budget: Budget) -> Iterator[Section]:
        every_row = self.options.kept and self.options.every_row
        return self._merged(
            budget, (kept_sections(report, every_row, budget) for report in self.file_reports)
        )

    def _merged(self, budget: Budget, by_file: Iterable[Iterable[Section]]) -> Iterator[Section]:
        """The sections of all files, with those of one kind made into one."""
        alike: dict[tuple[str, str], list[Section]] = {}
        for report, sections in zip(self.file_reports, by_file, strict=True):
            for found in sections:
                entries = self._owned(found.entries, report.changes)
                alike.setdefault((found.key, found.title), []).append(found._replace(entries=entries))
        for first, *others in alike.values():
            total = first.total + sum(other.total for other in others)
            shown = min(budget.entries, total - sum(one.left_out for one in (first, *others)))
            entries = islice(chain(first.entries, *(other.entries for other in others)), shown)
            yield first._replace(total=total, entries=entries, left_out=total - shown)

    def _owned(self, entries: Iterable[Entry], changes: Changes) -> Iterator[Entry]:
        for entry in entries:
            is_placed = any(isinstance(span, Styled) and span.style == "place" for span in entry.text)
            text = entry.text if self._is_alone or is_placed else [*entry.text, *in_file(changes.file)]
            yield entry._replace(text=text, changes=changes)


def _term_sections(report: FileReport, budget: Budget, every_row: bool) -> Iterator[Section]:
    changes = report.changes
    yield from section(
        "untraced",
        "Root changes not traced to an edit",
        [root for root in report.untraced if not report.violations_of(root)],
        lambda root: Entry(root.change, with_status(phrase(root, changes.names), root.unconfirmed), (), root),
        budget,
    )
    yield from rename_sections(changes, budget)
    yield from term_sections(changes, budget)

    def unopposed(findings: list[Finding]) -> list[Finding]:
        return [finding for finding in findings if not report.violations_of(finding)]

    yield from vocabulary_sections(changes, budget, every_row, unopposed, located=True)


def _written_sections(report: FileReport, budget: Budget, every_row: bool) -> Iterator[Section]:
    changes = report.changes
    yield from axiom_sections(changes, budget, report.shows)
    yield from annotation_sections(changes, budget)
    yield from bulk_edit_sections(changes, budget, every_row)
    if budget.proofs:
        old, new = changes.diff.old_completeness, changes.diff.new_completeness
        yield from section(
            "partial",
            "Axioms used only in part",
            list(dict.fromkeys((*new.unsupported_axioms, *old.unsupported_axioms))),
            lambda axiom: Entry("note", manchester(axiom, changes.names)),
            budget,
        )
