"""The term that an axiom is about: the one in whose stanza or frame an editor shows it."""

from __future__ import annotations

from ontodiff._model.axioms import (
    AnnotationAssertion,
    Axiom,
    ClassAssertion,
    DataPropertyAssertion,
    Declaration,
    NegativeDataPropertyAssertion,
    NegativeObjectPropertyAssertion,
    ObjectPropertyAssertion,
    SubPropertyChainOf,
)

# Every other construct names its subject first.
_SUBJECT_FIELD: dict[type, str] = {
    AnnotationAssertion: "subject",
    Declaration: "entity",
    ClassAssertion: "individual",
    SubPropertyChainOf: "sup",
    ObjectPropertyAssertion: "source",
    DataPropertyAssertion: "source",
    NegativeObjectPropertyAssertion: "source",
    NegativeDataPropertyAssertion: "source",
}
_PAIR = 2


def subject_of(axiom: Axiom) -> str | None:
    """None for a general inclusion, a rule, or an axiom over three or more peers.

    >>> from ontodiff._model.axioms import DisjointClasses
    >>> subject_of(ClassAssertion("Cat", "tom")), subject_of(DisjointClasses(("Cat", "Dog", "Fox")))
    ('tom', None)
    """
    field = axiom._fields[0]
    subject = getattr(axiom, _SUBJECT_FIELD.get(type(axiom), field))
    if field == "operands":
        subject = subject[0] if 0 < len(subject) <= _PAIR else None
    return subject if isinstance(subject, str) else None
