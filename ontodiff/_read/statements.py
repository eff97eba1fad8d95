"""Puts what a text reader finds into a document."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias, get_args

from ontodiff._model.axioms import Annotation, AnnotationAssertion, Axiom, LogicalAxiom, OtherAxiom
from ontodiff._model.document import Document
from ontodiff._read.constructs import Annotated

Statement: TypeAlias = Axiom | Annotated

new_tuple: Any = tuple.__new__
"""`new_tuple(SubClassOf, (a, b, "SubClassOf"))` takes half the time of `SubClassOf(a, b)`."""


def annotated(axiom: Axiom, annotations: Iterable[Annotation]) -> Statement:
    attached = frozenset(annotations)
    return Annotated(axiom, attached) if attached else axiom


def fill(document: Document, statements: Iterable[tuple[int, Any]]) -> None:
    """`Document.add` for each line number and statement, without the cost of a call for each."""
    tables: dict[type, dict[Any, int]] = {
        AnnotationAssertion: document.assertions,
        **dict.fromkeys(get_args(LogicalAxiom), document.logical),
        **dict.fromkeys(get_args(OtherAxiom), document.other),
    }
    pooled = document.axiom_annotations
    repeats: dict[Axiom, set[Annotation]] = {}
    for line, axiom in statements:
        if type(axiom) is Annotated:
            axiom, attached = axiom
            if pooled.setdefault(axiom, attached) is not attached:
                repeats.setdefault(axiom, set()).update(attached)
        tables[type(axiom)].setdefault(axiom, line)
    for axiom, more in repeats.items():
        pooled[axiom] |= more
