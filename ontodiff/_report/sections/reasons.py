"""Why a root change happened, and what it takes along."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from ontodiff._compare.findings import Explanation, Finding, Step
from ontodiff._model.axioms import Axiom
from ontodiff._model.walk import names_in
from ontodiff._report.changes import Changes, subject_of
from ontodiff._report.manchester import manchester
from ontodiff._report.names import Names
from ontodiff._report.outline import NO_LIMIT, Budget, Detail, first_lines
from ontodiff._report.phrases import pair, phrase
from ontodiff._report.spans import Phrase, Styled, counted, place

_MOST_ROWS_SKIPPED = 2000
"""Disjointness is listed first, so past this many pairs the other consequences are only counted."""
_NOT_MINIMAL = "(the search for a shorter explanation was stopped, so some of these may not be needed)"


def step_line(step: Step, names: Names, whole: bool) -> Phrase:
    return [*manchester(step.axiom, names, whole), *place(step.location)]


def chain(explanation: Explanation, names: Names, edit: str, whole: bool) -> list[Phrase]:
    """The axioms in reading order; `edit` is the word that marks the edited ones."""
    any_edited = any(step.edited for step in explanation.steps)
    lines: list[Phrase] = []
    for step in explanation.steps:
        mark = Styled(edit, edit) if step.edited else Styled("indent", " " * len(edit))
        line = step_line(step, names, whole)
        lines.append([mark, "  ", *line] if any_edited else line)
    return lines if explanation.minimal else [*lines, [Styled("faint", _NOT_MINIMAL)]]


class Reasons:
    def __init__(self, changes: Changes, budget: Budget) -> None:
        self._changes = changes
        self._diff = changes.diff
        self._names = changes.names
        self._budget = budget
        self.shown_axioms: set[Axiom] = set()
        """The edits that have been given as a cause so far."""

    def cause(self, root: Finding) -> list[Detail]:
        explanation = self._diff.explain(root)
        steps, whole = explanation.steps, self._budget.whole
        if not steps:
            return []
        edit = "removed" if root.change == "lost" else "added"
        edited = [step for step in steps if step.edited]
        self.shown_axioms.update(step.axiom for step in edited)
        if len(steps) == 1 and edited:
            line = step_line(steps[0], self._names, whole)
            details = [Detail(["because this was ", Styled(edit, edit), ":  ", *line])]
        else:
            lines = chain(explanation, self._names, edit, whole)
            heading = "because it followed from:" if root.change == "lost" else "because it follows from:"
            details = [Detail([heading], lines)]
        return details + [detail for step in edited if (detail := self._counterpart(step.axiom, edit))]

    def _counterpart(self, axiom: Axiom, edit: str) -> Detail | None:
        """Where an axiom was reworded rather than dropped or invented, its other wording."""
        key = (subject_of(Finding(edit, "axiom", axiom=axiom)), axiom.tag)
        edits = self._edits.get(key, ())
        others = [finding for finding in edits if finding.change != edit]
        if len(edits) != 2 or len(others) != 1 or (other := others[0].axiom) is None:
            return None
        if not _comparable(axiom, other):
            return None
        self.shown_axioms.add(other)
        words = "now there is:  " if edit == "removed" else "before there was:  "
        line = manchester(other, self._names, self._budget.whole)
        return Detail([words, *line, *place(self._diff.locate(others[0]))])

    @cached_property
    def _edits(self) -> dict[tuple[str | None, str], list[Finding]]:
        edits: dict[tuple[str | None, str], list[Finding]] = defaultdict(list)
        for finding in self._diff.axioms:
            if finding.axiom is not None and (subject := subject_of(finding)):
                edits[subject, finding.axiom.tag].append(finding)
        return edits

    def consequences(self, root: Finding) -> Iterator[Detail]:
        counts, limit = self._diff.consequences(root), self._budget.lines
        pairs, rest = counts.disjointness, counts.total - counts.disjointness
        lost = root.change == "lost"
        if pairs:
            lines = (self._marked(row, pair(row, self._names), root) for row in self._rows(root, 0, pairs))
            these = f"these {pairs:,} pairs" if pairs > limit + 1 else "these"
            heading = f"so {these} are {'no longer' if lost else 'now'} disjoint:"
            yield Detail([heading], first_lines(lines, pairs, limit))
        if not rest:
            return
        if rest == counts.unsatisfiable:
            heading = f"so {counted(rest, 'other term is', 'other terms are')} "
            heading += "no longer unsatisfiable" if lost else "unsatisfiable too"
        else:
            heading = (
                f"{'and' if pairs else 'so'} {counted(rest, 'more entailment is', 'more entailments are')} "
            )
            heading += root.change
        if pairs > _MOST_ROWS_SKIPPED and limit != NO_LIMIT:
            yield Detail([heading])
            return
        lines = (self._marked(row, phrase(row, self._names), root) for row in self._rows(root, pairs, rest))
        yield Detail([heading + ":"], first_lines(lines, rest, limit))

    def _rows(self, root: Finding, start: int, count: int) -> Iterator[Finding]:
        yield from islice(self._diff.consequence_rows(root), start, start + count)

    @staticmethod
    def _marked(row: Finding, words: Phrase, root: Finding) -> Phrase:
        return words if root.unconfirmed else with_status(words, row.unconfirmed)


def with_status(words: Phrase, unconfirmed: bool) -> Phrase:
    return [*words, " ", Styled("warning", "[unconfirmed]")] if unconfirmed else words


def _comparable(one: Axiom, other: Axiom) -> bool:
    """Two parents are, and two restrictions that share a name; a parent and a restriction are not."""
    if one.tag != "SubClassOf":
        return True
    first, second = one[1], other[1]
    if isinstance(first, str) and isinstance(second, str):
        return True
    return not names_in(first).isdisjoint(names_in(second))
