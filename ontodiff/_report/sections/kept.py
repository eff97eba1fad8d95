"""What both versions entail."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ontodiff._compare.findings import Finding, subject_of
from ontodiff._report.model.file_report import Story
from ontodiff._report.model.outline import Budget, Detail, Entry, Section, section
from ontodiff._report.sections.effects import branch_list, by_label, shortened
from ontodiff._report.wording.phrases import entailment
from ontodiff._report.wording.spans import Phrase, Term, joined

_MOST_PARTNERS = 10


def kept_sections(story: Story, every_row: bool, budget: Budget) -> Iterator[Section]:
    """Unless `every_row`, only what still holds of the terms that changed."""
    diff, names = story.diff, story.changes.names
    if every_row:
        total = diff.counts.kept
        rows = (
            Entry("kept", entailment(row, names), finding=row) for row in islice(diff.kept(), budget.entries)
        )
        yield from [Section("kept", "Kept", total, rows, max(0, total - budget.entries))] * bool(total)
        return
    changed = story.edited | set(filter(None, map(subject_of, diff.roots)))
    terms = sorted(changed, key=story.changes.rank)
    entries = [
        Entry("kept", [names.term(term)], list(map(Detail, lines)), Finding("kept", "subclass", term))
        for term in terms
        if (lines := list(_still_true(term, story)))
    ]
    yield from section("kept", "What still holds of the terms that changed", entries, lambda e: e, budget)


def _still_true(term: str, story: Story) -> Iterator[Phrase]:
    """The nearest links first."""
    remaining, names = story.diff.whole_remaining, story.changes.names
    for row in remaining.nearest(term):
        first, *rest = entailment(row, names, "still ")
        yield ["it" if isinstance(first, Term) and first.iri == term else first, *shortened(rest, names)]
    if further := remaining.further(term):
        yield ["and so a kind of ", *joined(([by_label(name, names)] for name in further), ", ")]
    if partners := remaining.disjoint(term):
        yield ["it is still disjoint from ", *branch_list(partners, names, _MOST_PARTNERS)]
