"""The names that can make an axiom false by getting more members.

`A ⊑ B` can only be broken by a new member of A, and `A ⊑ ¬B` by one of either. These are its premises.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model import families
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import ClassExpression, conjuncts
from ontodiff._model.iris import LITERAL, THING
from ontodiff._model.walk import names_in


def inclusions_of(axiom: LogicalAxiom) -> list[tuple[ClassExpression, ClassExpression]] | None:
    """The axiom as pairs of a subclass and its superclass, where it is plainly that."""
    match axiom:
        case owl.SubClassOf(sub, sup):
            return [(sub, sup)]
        case owl.EquivalentClasses(members):
            return list(permutations(members, 2))
        case owl.ObjectPropertyDomain(role, domain):
            return [(ex.ObjectSomeValuesFrom(role, THING), domain)]
        case owl.DataPropertyDomain(name, domain):
            return [(ex.DataSomeValuesFrom(name, LITERAL), domain)]
        case owl.ClassAssertion(described, individual):
            return [(ex.ObjectOneOf((individual,)), described)]
        case owl.ObjectPropertyAssertion(role, source, target):
            return [(ex.ObjectOneOf((source,)), ex.ObjectHasValue(role, target))]
        case owl.DataPropertyAssertion(name, source, value):
            return [(ex.ObjectOneOf((source,)), ex.DataHasValue(name, value))]
    return None


def premises_of(axiom: LogicalAxiom) -> set[str]:
    """The names whose new members can break the axiom.

    A property that only counts with values in some class is given with that class, as `link` spells it.

    >>> sorted(premises_of(owl.SubClassOf(ex.ObjectSomeValuesFrom("eats", "Meat"), "Carnivore")))
    ['Meat', 'eats some Meat']
    """
    if (inclusions := inclusions_of(axiom)) is not None:
        return {name for sub, sup in inclusions for name in (*rising(sub), *falling(sup))}
    match axiom:
        case owl.SubObjectPropertyOf(sub) | owl.SubDataPropertyOf(sub):
            return names_in(sub)
        case owl.SubPropertyChainOf(chain):
            return set().union(*map(names_in, chain))
        case owl.ObjectPropertyRange(role, described):
            return names_in(role).union(falling(described))
        case owl.ReflexiveObjectProperty():
            return set()
    return names_in(axiom)


def link(role: str, filler: str) -> str:
    return f"{role} some {filler}"


def rising(expression: Any) -> Iterator[str]:
    """The names whose new members can put something into the expression."""
    return _names(expression, True)


def falling(expression: Any) -> Iterator[str]:
    """The names whose new members can take something out of the expression."""
    return _names(expression, False)


def _names(expression: Any, rises: bool) -> Iterator[str]:
    if isinstance(expression, str):
        if rises:
            yield expression
    elif isinstance(expression, ex.ObjectIntersectionOf | ex.ObjectUnionOf):
        for member in expression.operands:
            yield from _names(member, rises)
    elif isinstance(expression, ex.ObjectComplementOf):
        yield from _names(expression.operand, not rises)
    elif isinstance(expression, families.ExactCardinality):
        yield from names_in(expression)
    elif not isinstance(expression, ex.ObjectOneOf):
        is_bound = isinstance(expression, families.AllValuesFrom | families.MaxCardinality)
        if rises != is_bound:
            yield _role_of(expression)
        if isinstance(expression, families.ObjectRestriction):
            yield from _names(expression.filler, rises != isinstance(expression, ex.ObjectMaxCardinality))


def _role_of(restriction: Any) -> str:
    role = restriction.property
    if not isinstance(role, str):
        return str(role.property)
    if isinstance(restriction, ex.ObjectSomeValuesFrom):
        for filler in conjuncts(restriction.filler):
            if isinstance(filler, str) and filler != THING:
                return link(role, filler)
    return role
