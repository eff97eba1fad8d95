"""Why a root change happened, and what it takes along."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import cast

from ontodiff._compare.findings import Explanation, Finding, Step
from ontodiff._model.concepts import Concept, Not
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.outline import Budget, Detail, first_lines
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import pair, phrase
from ontodiff._report.wording.spans import Phrase, Styled, place
from ontodiff._words import counted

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
    """The proofs of root changes, for `--all` and the HTML page."""

    def __init__(self, changes: Changes, budget: Budget) -> None:
        self._diff = changes.diff
        self._names = changes.names
        self._budget = budget

    def cause(self, root: Finding) -> Detail:
        explanation = self._diff.explain(root)
        if not explanation.steps:
            return Detail([Styled("faint", "(no explanation was found)")])
        edit, verb = ("removed", "followed") if root.change == "lost" else ("added", "follows")
        return Detail([f"it {verb} from:"], chain(explanation, self._names, edit, whole=True))

    def consequences(self, root: Finding) -> Iterator[Detail]:
        """What follows from a root change.

        A sample of disjoint pairs tells nothing, so they are listed whole or not at all.
        """
        counts, every_row = self._diff.consequences(root), self._budget.every_row
        pairs, rest = counts.disjointness, counts.total - counts.disjointness
        if pairs and every_row:
            now = "no longer" if root.change == "lost" else "now"
            heading = f"so {counted(pairs, 'pair is', 'pairs are')} {now} disjoint:"
            yield Detail([heading], self._lines(root, 0, pairs))
        if rest:
            heading = f"so {counted(rest, 'more entailment is', 'more entailments are')} {root.change}"
            if every_row or pairs <= _MOST_ROWS_SKIPPED:
                yield Detail([heading + ":"], self._lines(root, pairs, counts.total))
            else:
                yield Detail([heading])

    def _lines(self, root: Finding, start: int, stop: int) -> Iterator[Phrase]:
        def line(row: Finding) -> Phrase:
            words = (
                pair(_turned(row, root), self._names) if row.kind == "disjoint" else phrase(row, self._names)
            )
            return with_status(words, row.unconfirmed and not root.unconfirmed)

        rows = islice(self._diff.consequence_rows(root), start, stop)
        return first_lines(map(line, rows), stop - start, self._budget.lines)


def _turned(row: Finding, root: Finding) -> Finding:
    """A disjointness with the root's subject first, so that the lines read alike."""
    if isinstance(row.right, Not) and row.right.concept == root.left and row.kind == "disjoint":
        return row._replace(left=root.left, right=Not(cast(Concept, row.left)))
    return row


def with_status(words: Phrase, unconfirmed: bool) -> Phrase:
    return [*words, " ", Styled("warning", "[unconfirmed]")] if unconfirmed else words
