"""Puts what a text reader finds into a document."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias, get_args

from ontodiff._model.axioms import Annotation, AnnotationAssertion, Axiom, LogicalAxiom, OtherAxiom
from ontodiff._model.document import Document
from ontodiff._read.syntaxes.constructs import Annotated

Statement: TypeAlias = Axiom | Annotated

new_tuple: Any = tuple.__new__
"""`new_tuple(SubClassOf, (a, b, "SubClassOf"))` takes half the time of `SubClassOf(a, b)`."""


def annotated(axiom: Axiom, annotations: Iterable[Annotation]) -> Statement:
    attached = frozenset(annotations)
    return Annotated(axiom, attached) if attached else axiom


def fill(document: Document, statements: Iterable[tuple[int, Any]]) -> set[Axiom]:
    """`Document.add` for each line number and statement, without the cost of a call for each.

    Gives the axioms that the document had on another line already.
    """
    tables: dict[type, dict[Any, int]] = {
        AnnotationAssertion: document.assertions,
        **dict.fromkeys(get_args(LogicalAxiom), document.logical),
        **dict.fromkeys(get_args(OtherAxiom), document.other),
    }
    pooled = document.axiom_annotations
    further: dict[Axiom, set[Annotation]] = {}
    repeated = set()
    for line, axiom in statements:
        if type(axiom) is Annotated:
            axiom, attached = axiom
            if pooled.setdefault(axiom, attached) is not attached:
                further.setdefault(axiom, set()).update(attached)
        if tables[type(axiom)].setdefault(axiom, line) != line:
            repeated.add(axiom)
    for axiom, more in further.items():
        pooled[axiom] |= more
    return repeated
