"""Pairs a removed axiom with the added one that took its place."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from ontodiff._compare.findings import Finding
from ontodiff._compare.subjects import subject_of
from ontodiff._model.axioms import Axiom, EquivalentClasses, SubClassOf
from ontodiff._model.expressions import ObjectIntersectionOf
from ontodiff._model.walk import names_in
from ontodiff._report.changes import Changes
from ontodiff._report.manchester import manchester
from ontodiff._report.outline import Detail
from ontodiff._report.spans import Phrase, Styled, place, plain

_LONG_AXIOM = 100
"""In more characters than this, the eye no longer finds the part that changed."""


class Rewordings:
    def __init__(self, changes: Changes) -> None:
        self._diff = changes.diff
        self._names = changes.names

    def of(self, axiom: Axiom, edit: str) -> Finding | None:
        """Only where the term has no other edit of that kind, so that nothing is guessed."""
        edits = self._edits.get((subject_of(Finding(edit, "axiom", axiom=axiom)), axiom.tag), ())
        others = [finding for finding in edits if finding.change != edit]
        if len(edits) == 2 and len(others) == 1 and _comparable(axiom, others[0].axiom):
            return others[0]
        return None

    def detail(self, axiom: Axiom, other: Finding, whole: bool) -> Detail:
        is_newer = other.change == "added"
        line = manchester(other.axiom, self._names, whole)
        where = place(self._diff.locate(other))
        old, new = map(_conjuncts, (axiom, other.axiom) if is_newer else (other.axiom, axiom))
        if len(plain(line)) <= _LONG_AXIOM or not set(old) & set(new):
            return Detail(["now there is:  " if is_newer else "before there was:  ", *line, *where])
        parts: list[Phrase] = [
            [Styled(style, word), "  ", *manchester(part, self._names, whole)]
            for style, word, side, rest in (("removed", "took out", old, new), ("added", "put in", new, old))
            for part in side
            if part not in rest
        ]
        return Detail(["the edit to that definition:", *where], parts)

    @cached_property
    def _edits(self) -> dict[tuple[str | None, str], list[Finding]]:
        edits: dict[tuple[str | None, str], list[Finding]] = defaultdict(list)
        for finding in self._diff.axioms:
            if finding.axiom is not None and (subject := subject_of(finding)):
                edits[subject, finding.axiom.tag].append(finding)
        return edits


def _comparable(one: Axiom, other: Axiom | None) -> bool:
    """Two parents are, and two restrictions that share a name; a parent and a restriction are not."""
    if not isinstance(one, SubClassOf) or not isinstance(other, SubClassOf):
        return True
    if isinstance(one.sup, str) and isinstance(other.sup, str):
        return True
    return not names_in(one.sup).isdisjoint(names_in(other.sup))


def _conjuncts(axiom: Axiom | None) -> tuple[object, ...]:
    if isinstance(axiom, EquivalentClasses) and len(axiom.operands) == 2:
        definition = axiom.operands[1]
        return definition.operands if isinstance(definition, ObjectIntersectionOf) else ()
    return ()
