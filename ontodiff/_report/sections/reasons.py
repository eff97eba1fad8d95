"""Why a root change happened, and what it takes along."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple, cast

from ontodiff._compare.findings import Consequences, Explanation, Finding, Step
from ontodiff._model.axioms import Axiom
from ontodiff._model.concepts import AtLeast, Concept, Not
from ontodiff._report.changes import Changes
from ontodiff._report.manchester import manchester
from ontodiff._report.names import Names
from ontodiff._report.outline import NO_LIMIT, Budget, Detail, first_lines
from ontodiff._report.phrases import pair, phrase
from ontodiff._report.sections.rewordings import Rewordings
from ontodiff._report.spans import Phrase, Styled, place
from ontodiff._words import counted

_DISJOINTNESS = ("disjoint", "disjoint-property")
_MOST_ROWS_SORTED = 200
_MOST_ROWS_SKIPPED = 2000
"""Disjointness is listed first, so past this many pairs the other consequences are only counted."""
_NOT_MINIMAL = "(the search for a shorter explanation was stopped, so some of these may not be needed)"


class _Rows(NamedTuple):
    number: int
    rows: Iterable[Finding]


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
        self._rewordings = Rewordings(changes)
        self.shown_axioms: set[Axiom | None] = set()
        """The edits that have been given as a cause so far."""

    def cause(self, root: Finding) -> list[Detail]:
        explanation = self._diff.explain(root)
        steps, whole = explanation.steps, self._budget.whole
        if not steps:
            return [Detail([Styled("faint", "(no explanation was found)")])]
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
        for step in edited:
            if other := self._rewordings.of(step.axiom, edit):
                self.shown_axioms.add(other.axiom)
                details.append(self._rewordings.detail(step.axiom, other, whole))
        return details

    def consequences(self, root: Finding) -> Iterator[Detail]:
        counts = self._diff.consequences(root)
        few = counts.total <= _MOST_ROWS_SORTED
        pairs, rest = self._sorted_out(root) if few else self._streamed(root, counts)
        lost, limit = root.change == "lost", self._budget.lines
        if pairs.number:
            these = f"these {pairs.number:,} pairs" if pairs.number > limit + 1 else "these"
            heading = f"so {these} are {'no longer' if lost else 'now'} disjoint:"
            yield Detail([heading], self._lines(pairs, pair, root))
        if rest.number:
            if rest.number == counts.unsatisfiable:
                heading = f"so {counted(rest.number, 'other term is', 'other terms are')} "
                heading += "no longer unsatisfiable" if lost else "unsatisfiable too"
            else:
                more = counted(rest.number, "more entailment is", "more entailments are")
                heading = f"{'and' if pairs.number else 'so'} {more} {root.change}"
            yield Detail([heading + ":"], self._lines(rest, phrase, root)) if rest.rows else Detail([heading])

    def _sorted_out(self, root: Finding) -> tuple[_Rows, _Rows]:
        """A limit on the number of values counts as disjointness, but reads better among the rest."""
        rows = self._plainest_first(self._diff.consequence_rows(root), root)
        pairs = [row for row in rows if row.kind in _DISJOINTNESS]
        rest = [row for row in rows if row.kind not in _DISJOINTNESS]
        return _Rows(len(pairs), pairs), _Rows(len(rest), rest)

    def _streamed(self, root: Finding, counts: Consequences) -> tuple[_Rows, _Rows]:
        def rows(start: int, stop: int) -> Iterator[Finding]:
            found = islice(self._diff.consequence_rows(root), start, stop)
            yield from self._plainest_first(islice(found, _MOST_ROWS_SORTED), root)
            yield from found

        pairs = counts.disjointness
        within_reach = pairs <= _MOST_ROWS_SKIPPED or self._budget.lines == NO_LIMIT
        rest = rows(pairs, counts.total) if within_reach else ()
        return _Rows(pairs, rows(0, pairs)), _Rows(counts.total - pairs, rest)

    def _plainest_first(self, rows: Iterable[Finding], root: Finding) -> list[Finding]:
        """Rows between classes, and among those the ones on the root's own subject."""

        def rank(row: Finding) -> tuple[object, ...]:
            sides = (row.left, row.right.concept if isinstance(row.right, Not) else row.right)
            counted_values = sum(side.minimum for side in sides if isinstance(side, AtLeast))
            return counted_values, row.unconfirmed, root.left not in sides

        return sorted(rows, key=rank)

    def _lines(
        self, found: _Rows, words: Callable[[Finding, Names], Phrase], root: Finding
    ) -> Iterator[Phrase]:
        lines = (
            with_status(words(_turned(row, root), self._names), row.unconfirmed and not root.unconfirmed)
            for row in found.rows
        )
        return first_lines(lines, found.number, self._budget.lines)


def _turned(row: Finding, root: Finding) -> Finding:
    """A disjointness with the root's subject first, so that the lines read alike."""
    if isinstance(row.right, Not) and row.right.concept == root.left and row.kind == "disjoint":
        return row._replace(left=root.left, right=Not(cast(Concept, row.left)))
    return row


def with_status(words: Phrase, unconfirmed: bool) -> Phrase:
    return [*words, " ", Styled("warning", "[unconfirmed]")] if unconfirmed else words
