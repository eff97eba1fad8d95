"""Constraints: the smallest lightweight statements, each with one spelling however it was written."""

from __future__ import annotations

from collections.abc import Container, Iterator
from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import DataPropertyRange, DisjointClasses, LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, Inclusion, Not, term_of
from ontodiff._model.expressions import inverse_of
from ontodiff._model.families import (
    DataPropertyAxiom,
    DataRestriction,
    ExactCardinality,
    MaxCardinality,
    MinCardinality,
    ObjectRestriction,
    SomeValuesFrom,
)
from ontodiff._model.iris import LITERAL, NOTHING, THING, is_built_in
from ontodiff._model.walk import names_in

Side: TypeAlias = Concept | Not


class PropertyInclusion(NamedTuple):
    """`sub` is a subproperty of `sup`, or of its inverse."""

    sub: str
    sup: str
    inverse: bool = False


Constraint: TypeAlias = Inclusion | PropertyInclusion | DataPropertyRange | DisjointClasses
"""`DisjointClasses` holds three or more named classes: listing their pairs would be quadratic."""


class _NotLightweightError(Exception):
    """The axiom has a part that no lightweight constraint can state."""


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
    """The inclusion which says that two concepts are disjoint.

    Of the two dual spellings it is always the same one: a class or the lower number on the left.
    """
    left, right = sorted((first, second), key=concept_order)
    if left in (right, THING):
        return Inclusion(right, NOTHING)
    return Inclusion(left, Not(right))


def concept_order(concept: Concept) -> tuple[int, bool, str]:
    """A sort key: owl:Thing, classes, then restrictions by number, with properties before their inverses."""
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


def is_named_parent(constraint: Constraint) -> bool:
    return isinstance(constraint, Inclusion) and all(
        isinstance(side, str) and side not in (THING, NOTHING) for side in constraint
    )


def concepts_in(constraint: Constraint) -> list[Concept]:
    """The two sides of an inclusion, without a complement, or the members of a group of disjoint classes."""
    if isinstance(constraint, Inclusion):
        left, right = constraint
        return [left, right.concept if isinstance(right, Not) else right]
    return list(map(str, constraint.operands)) if isinstance(constraint, DisjointClasses) else []


def terms_in(constraint: Constraint) -> set[str]:
    if isinstance(constraint, PropertyInclusion):
        return {constraint.sub, constraint.sup}
    if isinstance(constraint, DataPropertyRange):
        return names_in(constraint)
    return set(map(term_of, concepts_in(constraint)))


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
    """Takes axioms apart into constraints, and raises at the first part that is not lightweight."""

    def __init__(self, data_properties: Container[str]) -> None:
        self._data_properties = data_properties

    def split(self, axiom: LogicalAxiom) -> Iterator[Constraint]:
        is_data = isinstance(axiom, DataPropertyAxiom)
        match axiom:
            case owl.SubClassOf(sub, ex.ObjectAllValuesFrom(role, filler)) if sub == THING:
                yield from self._below(self._at_least(1, inverse_of(role)), filler)
            case owl.SubClassOf(sub, sup):
                yield from self._below(self._basic(sub), sup)
            case owl.EquivalentClasses():
                for first, second in pairwise(axiom.operands):
                    yield from self._below(self._basic(first), second)
                    yield from self._below(self._basic(second), first)
            case owl.DisjointClasses():
                members = [self._basic(member) for member in axiom.operands]
                if len(members) > 2 and all(isinstance(m, str) and not is_built_in(m) for m in members):
                    yield axiom
                else:
                    yield from (
                        disjointness(a, b) for a, b in combinations(members, 2) if NOTHING not in (a, b)
                    )
            case owl.ObjectPropertyDomain() | owl.DataPropertyDomain():
                yield from self._below(self._at_least(1, axiom.property, is_data), axiom.domain)
            case owl.ObjectPropertyRange():
                yield from self._below(self._at_least(1, inverse_of(axiom.property)), axiom.range)
            case owl.DataPropertyRange(range=str()):
                self._at_least(1, axiom.property, is_data)
                yield axiom
            case owl.FunctionalObjectProperty() | owl.FunctionalDataProperty():
                yield Inclusion(self._at_least(2, axiom.property, is_data), NOTHING)
            case owl.InverseFunctionalObjectProperty():
                yield Inclusion(self._at_least(2, inverse_of(axiom.property)), NOTHING)
            case _:
                for pair in _property_pairs(axiom):
                    low, high = (self._at_least(1, role, is_data) for role in pair)
                    yield PropertyInclusion(low.property, high.property, low.inverse != high.inverse)

    def _below(self, left: Concept, expression: ex.ClassExpression) -> Iterator[Inclusion]:
        for right in self._sides(expression):
            if not isinstance(right, Not):
                yield Inclusion(left, right)
            elif NOTHING not in (left, right.concept):
                yield disjointness(left, right.concept)

    def _sides(self, expression: ex.ClassExpression) -> list[Side]:
        if isinstance(expression, ex.ObjectComplementOf):
            return [Not(self._basic(expression.operand))]
        if isinstance(expression, ex.ObjectAllValuesFrom) and expression.filler == NOTHING:
            return [Not(self._at_least(1, expression.property))]
        if isinstance(expression, MaxCardinality | ExactCardinality):
            at_most = Not(self._counted(expression.cardinality + 1, expression))
            if isinstance(expression, MaxCardinality):
                return [at_most]
            return [self._counted(expression.cardinality, expression), at_most]
        return [self._basic(expression)]

    def _basic(self, expression: ex.ClassExpression) -> Concept:
        if isinstance(expression, str):
            return expression
        if isinstance(expression, SomeValuesFrom):
            return self._counted(1, expression)
        if isinstance(expression, MinCardinality):
            return self._counted(expression.cardinality, expression)
        raise _NotLightweightError

    def _counted(self, number: int, restriction: ObjectRestriction | DataRestriction) -> Concept:
        if restriction.filler not in (THING, LITERAL):
            raise _NotLightweightError
        is_data = isinstance(restriction, DataRestriction)
        return self._at_least(number, restriction.property, is_data) if number else THING

    def _at_least(self, number: int, role: ex.ObjectPropertyExpression, is_data: bool = False) -> AtLeast:
        name = role if isinstance(role, str) else role.property
        if is_built_in(name) or is_data != (name in self._data_properties):
            raise _NotLightweightError
        return AtLeast(number, name, not isinstance(role, str))


def _property_pairs(axiom: LogicalAxiom) -> list[tuple[ex.ObjectPropertyExpression, ...]]:
    pairs: list[tuple[ex.ObjectPropertyExpression, ...]]
    match axiom:
        case owl.SubObjectPropertyOf() | owl.SubDataPropertyOf():
            return [(axiom.sub, axiom.sup)]
        case owl.SymmetricObjectProperty():
            return [(axiom.property, inverse_of(axiom.property))]
        case owl.EquivalentObjectProperties() | owl.EquivalentDataProperties():
            pairs = list(pairwise(axiom.operands))
        case owl.InverseObjectProperties():
            pairs = [(axiom.operands[0], inverse_of(axiom.operands[-1]))]
        case _:
            raise _NotLightweightError
    return pairs + [pair[::-1] for pair in pairs]
