"""Any axiom as class expressions that are all empty exactly if it follows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import ClassExpression, ObjectComplementOf, inverse_of
from ontodiff._model.iris import LITERAL, THING

# No axiom constrains these, so each can stand for any class, datatype, individual or value.
_MARK = "\0mark"
_ANY_VALUE = e.Literal("", "\0any")
_ANY_INDIVIDUAL = _MARK


def counterexamples(axiom: LogicalAxiom) -> list[ClassExpression]:
    """Class expressions that are all empty exactly if the axiom follows.

    The axiom must not be a key, a rule or a datatype definition.
    """
    return [*_of_classes(axiom), *_of_properties(axiom), *_of_data(axiom), *_of_individuals(axiom)]


def both(*members: ClassExpression) -> ClassExpression:
    return e.ObjectIntersectionOf(members)


def _outside(sub: ClassExpression, sup: ClassExpression) -> ClassExpression:
    return both(sub, ObjectComplementOf(sup))


def _each_way(members: Sequence[Any]) -> Iterator[tuple[Any, Any]]:
    return pairwise([*members, members[0]])


def _of_classes(axiom: LogicalAxiom) -> Iterator[ClassExpression]:
    match axiom:
        case owl.SubClassOf(sub, sup):
            yield _outside(sub, sup)
        case owl.EquivalentClasses(members):
            yield from (_outside(*pair) for pair in _each_way(members))
        case owl.DisjointClasses(members):
            yield from (both(*pair) for pair in combinations(members, 2))
        case owl.DisjointUnion(whole, members):
            yield from _of_classes(owl.EquivalentClasses((whole, e.ObjectUnionOf(members))))
            yield from _of_classes(owl.DisjointClasses(members))


def _of_properties(axiom: LogicalAxiom) -> Iterator[ClassExpression]:
    match axiom:
        case owl.SubObjectPropertyOf(sub, sup):
            yield _bypassing([sub], sup)
        case owl.SubPropertyChainOf(chain, sup):
            yield _bypassing(chain, sup)
        case owl.EquivalentObjectProperties(members):
            yield from (_bypassing([sub], sup) for sub, sup in _each_way(members))
        case owl.InverseObjectProperties(members):
            yield from (
                _bypassing([sub], sup) for sub, sup in _each_way([members[0], inverse_of(members[-1])])
            )
        case owl.TransitiveObjectProperty(role):
            yield _bypassing([role, role], role)
        case owl.SymmetricObjectProperty(role):
            yield _bypassing([inverse_of(role)], role)
        case owl.ReflexiveObjectProperty(role):
            yield _bypassing([], role)
        case owl.IrreflexiveObjectProperty(role):
            yield e.ObjectHasSelf(role)
        case owl.DisjointObjectProperties(members):
            yield from (_sharing_a_value(*pair) for pair in combinations(members, 2))
        case owl.AsymmetricObjectProperty(role):
            yield _sharing_a_value(role, inverse_of(role))
        case owl.ObjectPropertyDomain(role, domain):
            yield _outside(e.ObjectSomeValuesFrom(role, THING), domain)
        case owl.ObjectPropertyRange(role, range_):
            yield e.ObjectSomeValuesFrom(role, ObjectComplementOf(range_))
        case owl.FunctionalObjectProperty(role):
            yield e.ObjectMinCardinality(2, role, THING)
        case owl.InverseFunctionalObjectProperty(role):
            yield e.ObjectMinCardinality(2, inverse_of(role), THING)


def _of_data(axiom: LogicalAxiom) -> Iterator[ClassExpression]:
    match axiom:
        case owl.SubDataPropertyOf(sub, sup):
            yield _outside(e.DataSomeValuesFrom(sub, _MARK), e.DataSomeValuesFrom(sup, _MARK))
        case owl.EquivalentDataProperties(members):
            for pair in _each_way(members):
                yield from _of_data(owl.SubDataPropertyOf(*pair))
        case owl.DisjointDataProperties(members):
            for pair in combinations(members, 2):
                yield both(*(e.DataHasValue(name, _ANY_VALUE) for name in pair))
        case owl.DataPropertyDomain(name, domain):
            yield _outside(e.DataSomeValuesFrom(name, LITERAL), domain)
        case owl.DataPropertyRange(name, data_range):
            yield e.DataSomeValuesFrom(name, e.DataComplementOf(data_range))
        case owl.FunctionalDataProperty(name):
            yield e.DataMinCardinality(2, name, LITERAL)


def _of_individuals(axiom: LogicalAxiom) -> Iterator[ClassExpression]:
    match axiom:
        case owl.ClassAssertion(type_, individual):
            yield _outside(_only(individual), type_)
        case owl.SameIndividual(members):
            yield from (_outside(_only(a), _only(b)) for a, b in pairwise(members))
        case owl.DifferentIndividuals(members):
            yield from (both(_only(a), _only(b)) for a, b in combinations(members, 2))
        case owl.ObjectPropertyAssertion(role, source, target):
            yield _outside(_only(source), e.ObjectHasValue(role, target))
        case owl.NegativeObjectPropertyAssertion(role, source, target):
            yield both(_only(source), e.ObjectHasValue(role, target))
        case owl.DataPropertyAssertion(name, source, value):
            yield _outside(_only(source), e.DataHasValue(name, value))
        case owl.NegativeDataPropertyAssertion(name, source, value):
            yield both(_only(source), e.DataHasValue(name, value))


def _only(individual: e.Individual) -> ClassExpression:
    return e.ObjectOneOf((individual,))


def _bypassing(
    path: Sequence[e.ObjectPropertyExpression], role: e.ObjectPropertyExpression
) -> ClassExpression:
    reaches: ClassExpression = _MARK
    for link in reversed(path):
        reaches = e.ObjectSomeValuesFrom(link, reaches)
    return _outside(reaches, e.ObjectSomeValuesFrom(role, _MARK))


def _sharing_a_value(*roles: e.ObjectPropertyExpression) -> ClassExpression:
    return both(*(e.ObjectHasValue(role, _ANY_INDIVIDUAL) for role in roles))
