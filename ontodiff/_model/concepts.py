"""Basic concepts and lightweight inclusions: what the constraint graph speaks of."""

from __future__ import annotations

from collections.abc import Container
from typing import Literal, NamedTuple, TypeAlias

from ontodiff._model.axioms import SubClassOf
from ontodiff._model.expressions import (
    ClassExpression,
    DataMinCardinality,
    ObjectComplementOf,
    ObjectInverseOf,
    ObjectMinCardinality,
    ObjectSomeValuesFrom,
)
from ontodiff._model.iris import LITERAL, NOTHING, THING

InclusionKind: TypeAlias = Literal[
    "subclass",
    "disjoint",
    "domain",
    "range",
    "min-cardinality",
    "max-cardinality",
    "functional",
    "inverse-functional",
    "unsatisfiable",
]
Characteristic: TypeAlias = Literal["transitive", "symmetric", "asymmetric", "reflexive", "irreflexive"]
PropertyKind: TypeAlias = Literal[
    Characteristic, "subproperty", "inverse", "disjoint-property", "datatype-range", "chain"
]
"""What can follow about properties and is no inclusion of concepts."""


class AtLeast(NamedTuple):
    """The things with at least `minimum` values of a property, or of its inverse."""

    minimum: int
    property: str
    inverse: bool = False


Concept: TypeAlias = str | AtLeast
"""A class, by its IRI, or an at-least restriction."""


class Not(NamedTuple):
    """The complement of a concept, as the right side of a disjointness."""

    concept: Concept


class Some(NamedTuple):
    """The right side of a relation between named classes: `property some filler`."""

    property: str
    filler: str


class Inclusion(NamedTuple):
    """`left ⊑ right`, where owl:Nothing on the right says that `left` is empty."""

    left: Concept
    right: Concept | Not


def term_of(concept: Concept) -> str:
    return concept if isinstance(concept, str) else concept.property


def concept_text(side: Concept | Not | Some) -> str:
    """A side of a row as TSV and JSON spell it.

    >>> concept_text(Not(AtLeast(2, "urn:eats", inverse=True)))
    'not inverse <urn:eats> min 2'
    """
    if isinstance(side, str):
        return f"<{side}>"
    if isinstance(side, Not):
        return "not " + concept_text(side.concept)
    if isinstance(side, Some):
        return f"<{side.property}> some <{side.filler}>"
    return f"{'inverse ' if side.inverse else ''}<{side.property}> min {side.minimum}"


def inclusion_kind(left: Concept, right: Concept | Not) -> InclusionKind:
    """The plain name of an inclusion.

    >>> inclusion_kind(AtLeast(1, "eats"), "Animal"), inclusion_kind(AtLeast(2, "mother"), NOTHING)
    ('domain', 'functional')
    """
    if right == NOTHING:
        if isinstance(left, str) or left.minimum == 1:
            return "unsatisfiable"
        if left.minimum > 2:
            return "max-cardinality"
        return "inverse-functional" if left.inverse else "functional"
    if isinstance(right, Not):
        counted = any(isinstance(side, AtLeast) and side.minimum > 1 for side in (left, right.concept))
        return "max-cardinality" if counted else "disjoint"
    if isinstance(right, AtLeast):
        return "min-cardinality"
    if isinstance(left, AtLeast) and left.minimum == 1:
        return "range" if left.inverse else "domain"
    return "subclass"


def as_expression(side: Concept | Not | Some, data_properties: Container[str]) -> ClassExpression:
    if isinstance(side, str):
        return side
    if isinstance(side, Not):
        return ObjectComplementOf(as_expression(side.concept, data_properties))
    if isinstance(side, Some):
        return ObjectSomeValuesFrom(side.property, side.filler)
    if side.property in data_properties and not side.inverse:
        return DataMinCardinality(side.minimum, side.property, LITERAL)
    role = ObjectInverseOf(side.property) if side.inverse else side.property
    return ObjectMinCardinality(side.minimum, role, THING)


def as_axiom(left: Concept, right: Concept | Not | Some, data_properties: Container[str]) -> SubClassOf:
    return SubClassOf(as_expression(left, data_properties), as_expression(right, data_properties))
