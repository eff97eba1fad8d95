"""The terms that an axiom is about: those in whose stanza or frame an editor shows it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import Axiom, LogicalAxiom
from ontodiff._model.expressions import ObjectComplementOf, ObjectIntersectionOf, ObjectUnionOf
from ontodiff._model.iris import THING, is_built_in

# Every other construct names its subject first.
_SUBJECT_FIELD: dict[type, str] = {
    owl.AnnotationAssertion: "subject",
    owl.Declaration: "entity",
    owl.ClassAssertion: "individual",
    owl.SubPropertyChainOf: "sup",
    owl.ObjectPropertyAssertion: "source",
    owl.DataPropertyAssertion: "source",
    owl.NegativeObjectPropertyAssertion: "source",
    owl.NegativeDataPropertyAssertion: "source",
}
_PAIR = 2


def subject_of(axiom: Axiom) -> str | None:
    """The term that an axiom is about. None for a general inclusion, a rule, or three or more peers.

    >>> subject_of(owl.ClassAssertion("Cat", "tom")), subject_of(owl.DisjointClasses(("Cat", "Dog", "Fox")))
    ('tom', None)
    """
    field = axiom._fields[0]
    subject = getattr(axiom, _SUBJECT_FIELD.get(type(axiom), field))
    if field == "operands":
        subject = subject[0] if 0 < len(subject) <= _PAIR else None
    return subject if isinstance(subject, str) else None


def owners_of(axiom: LogicalAxiom) -> list[str]:
    """The terms that would show the axiom as their own in an editor, the likeliest first.

    >>> owners_of(owl.SubClassOf("Cat", "Pet")), owners_of(owl.DisjointClasses(("Cat", "Dog")))
    (['Cat'], ['Cat', 'Dog'])
    """
    match axiom:
        case owl.SubClassOf(str(sub), sup):
            return _heads(sup if sub == THING else sub)
        case owl.SubClassOf(ObjectIntersectionOf() | ObjectUnionOf() as sub, sup):
            return _heads(sub) + _named([sup])
        case owl.SubClassOf(sub, sup):
            return _named([sup]) + _heads(sub)
        case owl.DisjointUnion(whole, members):
            return _named([whole, *members])
        case owl.SubPropertyChainOf(sup=sup):
            return _heads(sup)
    for name in ("individual", "source", "sub", "keyed", "datatype", "property"):
        if hasattr(axiom, name):
            return _heads(getattr(axiom, name))
    return _among(getattr(axiom, "operands", ()))


def _named(members: Sequence[Any]) -> list[str]:
    return [member for member in members if isinstance(member, str) and not is_built_in(member)]


def _among(members: Sequence[Any]) -> list[str]:
    return _named(members) or [name for member in members for name in _heads(member)]


def _heads(expression: Any) -> list[str]:
    """The classes that an expression is made of or, for a restriction, its property."""
    if isinstance(expression, ObjectComplementOf):
        return _heads(expression.operand)
    if hasattr(expression, "property"):
        return _heads(expression.property)
    return _among(expression.operands) if hasattr(expression, "operands") else _named([expression])
