"""An edit as its author made it: what was taken out, and what was put in."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ontodiff._compare.attribution.edits import Edit
from ontodiff._compare.findings import REMOVED_AND_ADDED, Change
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.spans import Phrase, Styled, Term

_PARTS = {
    owl.EquivalentClasses: "logical definition",
    owl.SubClassOf: "superclass",
    owl.ObjectPropertyDomain: "domain",
    owl.DataPropertyDomain: "domain",
    owl.ObjectPropertyRange: "range",
    owl.DataPropertyRange: "range",
}
_LISTS = {
    owl.EquivalentClasses: "list of equivalent classes",
    owl.DisjointClasses: "list of disjoint classes",
    owl.DisjointUnion: "disjoint union",
    owl.DifferentIndividuals: "list of different individuals",
}


class Piece(NamedTuple):
    """An axiom, or the operand of it that changed."""

    change: Change
    """Removed or added."""
    axiom: LogicalAxiom
    words: Phrase


class _Rewording(NamedTuple):
    """How an added axiom differs from the removed one whose place it took."""

    part: str
    taken: list[Any]
    given: list[Any]


def whole_pieces(edit: Edit, names: Names) -> Iterator[Piece]:
    for change, axioms in zip(REMOVED_AND_ADDED, (edit.removed, edit.added), strict=True):
        yield from (Piece(change, axiom, manchester(axiom, names)) for axiom in axioms)


def short_pieces(edit: Edit, names: Names) -> Iterator[Piece]:
    """The edit without the term's own name, and of a reworded axiom only the operands that changed."""
    removed, added = list(edit.removed), list(edit.added)
    for old, new, rewording in _rewordings(edit):
        removed.remove(old)
        added.remove(new)
        where = Styled(
            "faint", f"   (in {'a' if rewording.part.startswith('list') else 'its'} {rewording.part})"
        )
        sides = zip(REMOVED_AND_ADDED, (old, new), (rewording.taken, rewording.given), strict=True)
        for change, axiom, operands in sides:
            yield from (Piece(change, axiom, [*manchester(o, names, whole=False), where]) for o in operands)
    for change, axioms in zip(REMOVED_AND_ADDED, (removed, added), strict=True):
        for axiom in axioms:
            words = manchester(_led_by(edit.term, axiom), names, whole=False)
            is_led = isinstance(words[0], Term) and words[0].iri == edit.term
            yield Piece(change, axiom, words[2:] if is_led else words)


def _led_by(term: str | None, axiom: Any) -> Any:
    """The axiom with the term first, if it has two operands and so reads the same both ways."""
    operands: tuple[object, ...] = getattr(axiom, "operands", ())
    return axiom._replace(operands=operands[::-1]) if len(operands) == 2 and operands[1] == term else axiom


def _rewordings(edit: Edit) -> Iterator[tuple[LogicalAxiom, LogicalAxiom, _Rewording]]:
    """Each removed axiom with the added one that rewords it.

    They are paired only where each has one candidate, so that nothing is guessed.
    """
    removed, added = ([a for a in axioms if _operands(a)] for axioms in (edit.removed, edit.added))
    for kind in dict.fromkeys(map(type, removed)):
        old, new = ([axiom for axiom in axioms if type(axiom) is kind] for axioms in (removed, added))
        if len(old) == len(new) == 1 and (rewording := _difference(old[0], new[0])):
            yield old[0], new[0], rewording


def _difference(old: LogicalAxiom, new: LogicalAxiom) -> _Rewording | None:
    before, after = _operands(old), _operands(new)
    if not before or not after or before[:2] != after[:2] or set(before[2]).isdisjoint(after[2]):
        return None
    was, now = set(before[2]), set(after[2])
    return _Rewording(
        before[0], [o for o in before[2] if o not in now], [o for o in after[2] if o not in was]
    )


def _operands(axiom: Any) -> tuple[str, object, tuple[Any, ...]] | None:
    """What the set in the axiom is called, what stands around it, and its members."""
    kind = type(axiom)
    if kind in _LISTS and (len(axiom.operands) > 2 or kind is not owl.EquivalentClasses):
        is_a_pair = len(axiom.operands) == 2 and kind is not owl.DisjointUnion
        return None if is_a_pair else (_LISTS[kind], getattr(axiom, "whole", None), axiom.operands)
    if kind in _PARTS:
        subject, expression = axiom.operands[:2] if kind is owl.EquivalentClasses else axiom[:2]
        if hasattr(expression, "operands") and not hasattr(expression, "datatype"):
            return _PARTS[kind], (subject, type(expression)), expression.operands
    return None
