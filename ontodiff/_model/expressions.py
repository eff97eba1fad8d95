"""Expressions, named and shaped as in the OWL 2 structural specification.

A named entity is its IRI, a plain string. Everything else is a named tuple, because hashing
and comparing those runs in C. Tuples of equal content are equal whatever their class, so each
ends in a `tag` that keeps the constructs apart; nobody passes it.

A field called `operands` is a set: build it with `operands()`, which fixes the order.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias, TypeVar

from ontodiff._model.iris import LANG_STRING, PLAIN_LITERAL, STRING

Class: TypeAlias = str
Datatype: TypeAlias = str
ObjectProperty: TypeAlias = str
DataProperty: TypeAlias = str
AnnotationProperty: TypeAlias = str
Iri: TypeAlias = str
"""An IRI in a place that does not say what kind of entity it names."""
Text: TypeAlias = str
"""A string that is no IRI."""


class Literal(NamedTuple):
    """A data value. Readers build these with `literal()`, so that equal values are spelled one way."""

    text: Text
    datatype: Iri = STRING
    language: Text = ""


class AnonymousIndividual(NamedTuple):
    """A blank node. Its key comes from what is said about it, never from its label in a file."""

    key: Text
    tag: str = "AnonymousIndividual"


class ObjectInverseOf(NamedTuple):
    property: ObjectProperty
    tag: str = "ObjectInverseOf"


class ObjectIntersectionOf(NamedTuple):
    operands: tuple[ClassExpression, ...]
    tag: str = "ObjectIntersectionOf"


class ObjectUnionOf(NamedTuple):
    operands: tuple[ClassExpression, ...]
    tag: str = "ObjectUnionOf"


class ObjectComplementOf(NamedTuple):
    operand: ClassExpression
    tag: str = "ObjectComplementOf"


class ObjectOneOf(NamedTuple):
    operands: tuple[Individual, ...]
    tag: str = "ObjectOneOf"


class ObjectSomeValuesFrom(NamedTuple):
    property: ObjectPropertyExpression
    filler: ClassExpression
    tag: str = "ObjectSomeValuesFrom"


class ObjectAllValuesFrom(NamedTuple):
    property: ObjectPropertyExpression
    filler: ClassExpression
    tag: str = "ObjectAllValuesFrom"


class ObjectHasValue(NamedTuple):
    property: ObjectPropertyExpression
    value: Individual
    tag: str = "ObjectHasValue"


class ObjectHasSelf(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "ObjectHasSelf"


# An unqualified cardinality has the filler owl:Thing, or rdfs:Literal for a data property.
class ObjectMinCardinality(NamedTuple):
    cardinality: int
    property: ObjectPropertyExpression
    filler: ClassExpression
    tag: str = "ObjectMinCardinality"


class ObjectMaxCardinality(NamedTuple):
    cardinality: int
    property: ObjectPropertyExpression
    filler: ClassExpression
    tag: str = "ObjectMaxCardinality"


class ObjectExactCardinality(NamedTuple):
    cardinality: int
    property: ObjectPropertyExpression
    filler: ClassExpression
    tag: str = "ObjectExactCardinality"


class DataSomeValuesFrom(NamedTuple):
    property: DataProperty
    filler: DataRange
    tag: str = "DataSomeValuesFrom"


class DataAllValuesFrom(NamedTuple):
    property: DataProperty
    filler: DataRange
    tag: str = "DataAllValuesFrom"


class DataHasValue(NamedTuple):
    property: DataProperty
    value: Literal
    tag: str = "DataHasValue"


class DataMinCardinality(NamedTuple):
    cardinality: int
    property: DataProperty
    filler: DataRange
    tag: str = "DataMinCardinality"


class DataMaxCardinality(NamedTuple):
    cardinality: int
    property: DataProperty
    filler: DataRange
    tag: str = "DataMaxCardinality"


class DataExactCardinality(NamedTuple):
    cardinality: int
    property: DataProperty
    filler: DataRange
    tag: str = "DataExactCardinality"


class DataIntersectionOf(NamedTuple):
    operands: tuple[DataRange, ...]
    tag: str = "DataIntersectionOf"


class DataUnionOf(NamedTuple):
    operands: tuple[DataRange, ...]
    tag: str = "DataUnionOf"


class DataComplementOf(NamedTuple):
    operand: DataRange
    tag: str = "DataComplementOf"


class DataOneOf(NamedTuple):
    operands: tuple[Literal, ...]
    tag: str = "DataOneOf"


class FacetRestriction(NamedTuple):
    facet: Iri
    value: Literal
    tag: str = "FacetRestriction"


class DatatypeRestriction(NamedTuple):
    datatype: Datatype
    operands: tuple[FacetRestriction, ...]
    tag: str = "DatatypeRestriction"


Individual: TypeAlias = str | AnonymousIndividual
ObjectPropertyExpression: TypeAlias = ObjectProperty | ObjectInverseOf
ClassExpression: TypeAlias = (
    Class
    | ObjectIntersectionOf
    | ObjectUnionOf
    | ObjectComplementOf
    | ObjectOneOf
    | ObjectSomeValuesFrom
    | ObjectAllValuesFrom
    | ObjectHasValue
    | ObjectHasSelf
    | ObjectMinCardinality
    | ObjectMaxCardinality
    | ObjectExactCardinality
    | DataSomeValuesFrom
    | DataAllValuesFrom
    | DataHasValue
    | DataMinCardinality
    | DataMaxCardinality
    | DataExactCardinality
)
DataRange: TypeAlias = (
    Datatype | DataIntersectionOf | DataUnionOf | DataComplementOf | DataOneOf | DatatypeRestriction
)

_Member = TypeVar("_Member")


def operands(members: Iterable[_Member]) -> tuple[_Member, ...]:
    """A set as a tuple: no repeats, names first, and the same order in every run.

    >>> operands(["b", ObjectHasSelf("p"), "a", "b"]) == ("a", "b", ObjectHasSelf("p"))
    True
    """
    names: list[_Member] = []
    others: list[_Member] = []
    for member in set(members):
        (names if isinstance(member, str) else others).append(member)
    if len(names) > 1:
        names.sort(key=str)
    if len(others) > 1:
        others.sort(key=repr)
    return (*names, *others)


def literal(text: str, datatype: str | None = None, language: str | None = None) -> Literal:
    """A literal in its one canonical spelling.

    >>> literal("cat@EN", PLAIN_LITERAL) == literal("cat", language="en")
    True
    """
    if datatype == PLAIN_LITERAL and not language:
        datatype = None
        if "@" in text:
            text, _, language = text.rpartition("@")
    if language:
        return Literal(text, LANG_STRING, language.lower())
    return Literal(text, datatype or STRING)


def conjuncts(expression: ClassExpression) -> list[ClassExpression]:
    """The members of an intersection, however it is nested; any other expression stands alone."""
    if isinstance(expression, ObjectIntersectionOf):
        return [part for operand in expression.operands for part in conjuncts(operand)]
    return [expression]


def inverse_of(expression: ObjectPropertyExpression) -> ObjectPropertyExpression:
    return ObjectInverseOf(expression) if isinstance(expression, str) else expression.property
