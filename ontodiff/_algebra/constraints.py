"""Constraints: the smallest lightweight statements, each with one spelling however it was written."""

from __future__ import annotations

from collections.abc import Container, Iterator
from itertools import combinations, pairwise
from typing import Any, NamedTuple, TypeAlias

from ontodiff._model.axioms import DataPropertyRange, DisjointClasses, LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, Inclusion, Not
from ontodiff._model.expressions import inverse_of
from ontodiff._model.iris import LITERAL, NOTHING, THING, is_built_in

Side: TypeAlias = Concept | Not


class PropertyInclusion(NamedTuple):
    """`sub` is a subproperty of `sup`, or of its inverse."""

    sub: str
    sup: str
    inverse: bool = False


Constraint: TypeAlias = Inclusion | PropertyInclusion | DataPropertyRange | DisjointClasses
"""`DisjointClasses` holds three or more named classes: listing their pairs would be quadratic."""


class _NotLightweightError(Exception):
    pass


def constraints_in(axiom: LogicalAxiom, data_properties: Container[str]) -> list[Constraint] | None:
    """What the axiom says, without tautologies; None if it is beyond the lightweight ones.

    >>> from ontodiff._model.axioms import FunctionalDataProperty
    >>> constraints_in(FunctionalDataProperty("age"), {"age"}) == [Inclusion(AtLeast(2, "age"), NOTHING)]
    True
    """
    try:
        found = _Splitter(data_properties).split(axiom)
        return [each for each in dict.fromkeys(found) if not is_tautology(each)]
    except _NotLightweightError:
        return None


def disjointness(first: Concept, second: Concept) -> Inclusion:
    """One of the two dual spellings, always the same: a class or the lower number on the left."""
    left, right = sorted((first, second), key=concept_order)
    if left in (right, THING):
        return Inclusion(right, NOTHING)
    return Inclusion(left, Not(right))


def concept_order(concept: Concept) -> tuple[int, bool, str]:
    """Plainer concepts first: owl:Thing, classes, then by number, with properties before their inverses."""
    if isinstance(concept, str):
        return -1 if concept == THING else 0, False, concept
    return concept.minimum, concept.inverse, concept.property


def is_tautology(constraint: Constraint) -> bool:
    if isinstance(constraint, PropertyInclusion):
        return constraint.sub == constraint.sup and not constraint.inverse
    if isinstance(constraint, DataPropertyRange):
        return constraint.range == LITERAL
    if isinstance(constraint, DisjointClasses):
        return False
    left, right = constraint
    if isinstance(left, AtLeast) and isinstance(right, AtLeast):
        return left[1:] == right[1:] and left.minimum >= right.minimum
    return left in (right, NOTHING) or right in (THING, Not(NOTHING))


def pairs_in(constraint: Constraint) -> list[Constraint]:
    """The constraint itself, or the pairs of a group of disjoint classes."""
    if isinstance(constraint, DisjointClasses):
        return [disjointness(str(a), str(b)) for a, b in combinations(constraint.operands, 2)]
    return [constraint]


def disjoint_group(classes: list[str]) -> list[Constraint]:
    if len(classes) > 2:
        return [DisjointClasses(tuple(sorted(classes)))]
    return [disjointness(*classes)] if len(classes) == 2 else []


class _Splitter:
    def __init__(self, data_properties: Container[str]) -> None:
        self._data_properties = data_properties

    def split(self, axiom: Any) -> Iterator[Constraint]:
        match axiom.tag:
            case "SubClassOf" if axiom.sub == THING and _is_universal(axiom.sup):
                yield from self._below(self._at_least(1, inverse_of(axiom.sup.property)), axiom.sup.filler)
            case "SubClassOf":
                yield from self._below(self._basic(axiom.sub), axiom.sup)
            case "EquivalentClasses":
                for first, second in pairwise(axiom.operands):
                    yield from self._below(self._basic(first), second)
                    yield from self._below(self._basic(second), first)
            case "DisjointClasses":
                members = [self._basic(member) for member in axiom.operands]
                if len(members) > 2 and all(isinstance(m, str) and not is_built_in(m) for m in members):
                    yield axiom
                else:
                    yield from (
                        disjointness(a, b) for a, b in combinations(members, 2) if NOTHING not in (a, b)
                    )
            case "ObjectPropertyDomain" | "DataPropertyDomain":
                yield from self._below(self._at_least(1, axiom.property, axiom.tag), axiom.domain)
            case "ObjectPropertyRange":
                yield from self._below(self._at_least(1, inverse_of(axiom.property)), axiom.range)
            case "DataPropertyRange" if isinstance(axiom.range, str):
                self._at_least(1, axiom.property, axiom.tag)
                yield axiom
            case "FunctionalObjectProperty" | "FunctionalDataProperty":
                yield Inclusion(self._at_least(2, axiom.property, axiom.tag), NOTHING)
            case "InverseFunctionalObjectProperty":
                yield Inclusion(self._at_least(2, inverse_of(axiom.property)), NOTHING)
            case _:
                for sub, sup in _property_pairs(axiom):
                    low, high = self._at_least(1, sub, axiom.tag), self._at_least(1, sup, axiom.tag)
                    yield PropertyInclusion(low.property, high.property, low.inverse != high.inverse)

    def _below(self, left: Concept, expression: Any) -> Iterator[Inclusion]:
        for right in self._sides(expression):
            if not isinstance(right, Not):
                yield Inclusion(left, right)
            elif NOTHING not in (left, right.concept):
                yield disjointness(left, right.concept)

    def _sides(self, expression: Any) -> list[Side]:
        tag = getattr(expression, "tag", "")
        if tag == "ObjectComplementOf":
            return [Not(self._basic(expression.operand))]
        if tag == "ObjectAllValuesFrom" and expression.filler == NOTHING:
            return [Not(self._at_least(1, expression.property))]
        if tag.endswith(("MaxCardinality", "ExactCardinality")):
            at_most = Not(self._counted(expression.cardinality + 1, expression))
            return (
                [self._counted(expression.cardinality, expression), at_most] if "Exact" in tag else [at_most]
            )
        return [self._basic(expression)]

    def _basic(self, expression: Any) -> Concept:
        if isinstance(expression, str):
            return expression
        if not expression.tag.endswith(("SomeValuesFrom", "MinCardinality")):
            raise _NotLightweightError
        return self._counted(getattr(expression, "cardinality", 1), expression)

    def _counted(self, number: int, restriction: Any) -> Concept:
        if restriction.filler not in (THING, LITERAL):
            raise _NotLightweightError
        return self._at_least(number, restriction.property, restriction.tag) if number else THING

    def _at_least(self, number: int, role: Any, construct: str = "Object") -> AtLeast:
        inverse = not isinstance(role, str)
        name = role.property if inverse else role
        if is_built_in(name) or ("Data" in construct) != (name in self._data_properties):
            raise _NotLightweightError
        return AtLeast(number, name, inverse)


def _is_universal(expression: Any) -> bool:
    return getattr(expression, "tag", "") == "ObjectAllValuesFrom"


def _property_pairs(axiom: Any) -> list[tuple[Any, Any]]:
    match axiom.tag:
        case "SubObjectPropertyOf" | "SubDataPropertyOf":
            return [(axiom.sub, axiom.sup)]
        case "SymmetricObjectProperty":
            return [(axiom.property, inverse_of(axiom.property))]
        case "EquivalentObjectProperties" | "EquivalentDataProperties":
            pairs = list(pairwise(axiom.operands))
        case "InverseObjectProperties":
            pairs = [(axiom.operands[0], inverse_of(axiom.operands[-1]))]
        case _:
            raise _NotLightweightError
    return pairs + [(sup, sub) for sub, sup in pairs]
