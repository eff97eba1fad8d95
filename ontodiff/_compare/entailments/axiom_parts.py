"""Takes a class axiom apart into inclusions, and says which of them a row of a diff can express."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from ontodiff._compare.findings import Side
from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom, SubClassOf
from ontodiff._model.concepts import AtLeast, Concept, Not, Some
from ontodiff._model.expressions import ClassExpression, conjuncts, inverse_of
from ontodiff._model.families import HasValue, MaxCardinality, MinCardinality, SomeValuesFrom
from ontodiff._model.iris import LITERAL, NOTHING, THING, is_built_in


def inclusions_in(axiom: LogicalAxiom) -> list[SubClassOf]:
    """The inclusions that together say what the axiom does. An axiom that is not about classes has none.

    >>> [part[:2] for part in inclusions_in(owl.EquivalentClasses(("A", ex.ObjectUnionOf(("B", "C")))))][1:]
    [('B', 'A'), ('C', 'A')]
    """
    found = (
        SubClassOf(sub, bound)
        for left, right in _sides(axiom)
        for sub in (left.operands if isinstance(left, ex.ObjectUnionOf) else (left,))
        for sup in conjuncts(right)
        for bound in _bounds(sup)
    )
    return list(dict.fromkeys(found))


def as_row(inclusion: SubClassOf) -> tuple[Concept, Side] | None:
    """The sides of the row that says the same, if there can be one."""
    left, right = as_concept(inclusion.sub), as_side(inclusion.sup)
    if left is None or right is None:
        return None
    return None if isinstance(right, Some) and (isinstance(left, AtLeast) or left == THING) else (left, right)


def as_concept(expression: ClassExpression) -> Concept | None:
    if isinstance(expression, str):
        return expression
    if isinstance(expression, SomeValuesFrom | MinCardinality) and expression.filler in (THING, LITERAL):
        return least_demanded(expression)
    return None


def as_side(expression: ClassExpression) -> Side | None:
    match expression:
        case ex.ObjectSomeValuesFrom(str(name), str(filler)) if not (
            is_built_in(name) or is_built_in(filler)
        ):
            return Some(name, filler)
        case ex.ObjectComplementOf(operand):
            concept = as_concept(operand)
            return None if concept is None else Not(concept)
        case ex.ObjectAllValuesFrom(role, filler) if filler == NOTHING:
            return as_side(ex.ObjectMaxCardinality(0, role, THING))
    if isinstance(expression, MaxCardinality) and expression.filler in (THING, LITERAL):
        return most_allowed(expression)
    return as_concept(expression)


def least_demanded(expression: ClassExpression) -> Concept | None:
    """What a restriction that calls for values says when its filler is left out."""
    if isinstance(expression, MinCardinality):
        return _at_least(expression.cardinality, expression.property) if expression.cardinality else THING
    if isinstance(expression, SomeValuesFrom | HasValue | ex.ObjectHasSelf):
        return _at_least(1, expression.property)
    return None


def most_allowed(expression: ClassExpression) -> Not | None:
    """What a maximum cardinality says when its filler is left out."""
    if not isinstance(expression, MaxCardinality):
        return None
    too_many = _at_least(expression.cardinality + 1, expression.property)
    return None if too_many is None else Not(too_many)


def _at_least(number: int, role: ex.ObjectPropertyExpression) -> AtLeast | None:
    name = role if isinstance(role, str) else role.property
    return None if is_built_in(name) else AtLeast(number, name, not isinstance(role, str))


def _sides(axiom: LogicalAxiom) -> Iterator[tuple[ClassExpression, ClassExpression]]:
    match axiom:
        case SubClassOf(sub, ex.ObjectAllValuesFrom(role, filler)) if sub == THING:
            yield ex.ObjectSomeValuesFrom(inverse_of(role), THING), filler
        case SubClassOf(sub, sup):
            yield sub, sup
        case owl.EquivalentClasses(members):
            for first, second in pairwise(members):
                yield from ((first, second), (second, first))
        case owl.DisjointClasses(members):
            yield from _kept_apart(members)
        case owl.DisjointUnion(whole, members):
            yield from _sides(owl.EquivalentClasses((whole, ex.ObjectUnionOf(members))))
            yield from _kept_apart(members)
        case owl.ObjectPropertyDomain(role, domain):
            yield ex.ObjectSomeValuesFrom(role, THING), domain
        case owl.ObjectPropertyRange(role, range_):
            yield ex.ObjectSomeValuesFrom(inverse_of(role), THING), range_
        case owl.DataPropertyDomain(name, domain):
            yield ex.DataSomeValuesFrom(name, LITERAL), domain


def _kept_apart(members: Sequence[ClassExpression]) -> Iterator[tuple[ClassExpression, ClassExpression]]:
    """The inclusions that make the members pairwise disjoint.

    Pairs of names are left out: rows always report them, and a large group has very many.
    """
    if not all(isinstance(member, str) for member in members):
        for first, second in combinations(members, 2):
            if not (isinstance(first, str) and isinstance(second, str)):
                yield first, ex.ObjectComplementOf(second)


def _bounds(expression: ClassExpression) -> tuple[ClassExpression, ...]:
    match expression:
        case ex.ObjectExactCardinality(number, role, filler):
            return ex.ObjectMinCardinality(number, role, filler), ex.ObjectMaxCardinality(
                number, role, filler
            )
        case ex.DataExactCardinality(number, name, values):
            return ex.DataMinCardinality(number, name, values), ex.DataMaxCardinality(number, name, values)
    return (expression,)
