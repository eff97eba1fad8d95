"""What both versions entail."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ontodiff._compare.findings import Finding, subject_of
from ontodiff._report.model.file_report import FileReport
from ontodiff._report.model.outline import Budget, Detail, Entry, Section, section
from ontodiff._report.sections.effects import branch_list, by_label, shortened
from ontodiff._report.wording.phrases import entailment
from ontodiff._report.wording.spans import Phrase, Term, joined

_MOST_PARTNERS = 10


def kept_sections(file_report: FileReport, every_row: bool, budget: Budget) -> Iterator[Section]:
    """The section on what both versions entail: unless `every_row`, only about the terms that changed."""
    diff, names = file_report.diff, file_report.changes.names
    if every_row:
        total = diff.counts.kept
        rows = (
            Entry("kept", entailment(row, names), finding=row) for row in islice(diff.kept(), budget.entries)
        )
        if total:
            yield Section("kept", "Kept", total, rows, max(0, total - budget.entries))
        return
    changed = file_report.edited | set(filter(None, map(subject_of, diff.roots)))
    terms = sorted(changed, key=file_report.changes.rank)
    entries = [
        Entry("kept", [names.term(term)], list(map(Detail, lines)), Finding("kept", "subclass", term))
        for term in terms
        if (lines := list(_still_true(term, file_report)))
    ]
    yield from section("kept", "What still holds of the terms that changed", entries, lambda e: e, budget)


def _still_true(term: str, file_report: FileReport) -> Iterator[Phrase]:
    """What still holds of the term, the nearest links first."""
    remaining, names = file_report.diff.whole_remaining, file_report.changes.names
    for row in remaining.nearest(term):
        first, *rest = entailment(row, names, "still ")
        yield ["it" if isinstance(first, Term) and first.iri == term else first, *shortened(rest, names)]
    if further := remaining.further(term):
        yield ["and so a kind of ", *joined(([by_label(name, names)] for name in further), ", ")]
    if partners := remaining.disjoint(term):
        yield ["it is still disjoint from ", *branch_list(partners, names, _MOST_PARTNERS)]
