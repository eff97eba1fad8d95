"""When an axiom can matter, if every term that is not in play is taken to be empty.

This is syntactic ⊥-locality. An axiom matters under a condition on the terms in play, such as "A, and
p or q"; one that does not matter is satisfied by the empty terms alone.

All individuals count as one term, `INDIVIDUALS`. While it is out of play, a model of the axioms that do
matter can be set beside any model of the whole ontology, and the two together are a model too. So what is
said of individuals only matters to the classes that mention one, provided that the ontology is consistent
and no axiom `constrains_top_property`.
"""

from __future__ import annotations

from collections.abc import Container, Iterable
from typing import Any, NamedTuple, TypeAlias

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model import families
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.iris import LITERAL, NOTHING, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import names_in, parts

INDIVIDUALS = "all individuals"
AboutIndividuals: TypeAlias = families.Assertion | owl.HasKey | owl.DLSafeRule
Nominal: TypeAlias = ex.ObjectOneOf | ex.ObjectHasValue
TOP_PROPERTIES = frozenset((TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY))


class Quorum(NamedTuple):
    """A condition that holds if `needed` of the conditions do. Those likely to hold least often come last."""

    needed: int
    conditions: list[Condition]


Condition: TypeAlias = "str | Quorum"
ALWAYS = Quorum(0, [])
NEVER = Quorum(1, [])


def holds(condition: Condition, in_play: Container[str]) -> bool:
    if isinstance(condition, str):
        return condition in in_play
    return sum([holds(each, in_play) for each in condition.conditions]) >= condition.needed


def watched(condition: Condition) -> set[str]:
    """Names of which one must be in play before the condition can hold."""
    if isinstance(condition, str):
        return {condition}
    return set().union(*map(watched, condition.conditions[condition.needed - 1 :]))


def brought_into_play(axiom: LogicalAxiom) -> set[str]:
    names = names_in(axiom)
    if isinstance(axiom, AboutIndividuals) or any(isinstance(part, Nominal) for part in parts([axiom])):
        names.add(INDIVIDUALS)
    return names


def constrains_top_property(axiom: LogicalAxiom) -> bool:
    """Whether the axiom uses a top property other than as a superproperty.

    Such an axiom joins all things to one another, so that no model can be set beside another.
    """
    if isinstance(axiom, families.SubPropertyOf) and axiom.sup in TOP_PROPERTIES:
        return False
    return not TOP_PROPERTIES.isdisjoint(names_in(axiom))


def condition_of(axiom: LogicalAxiom) -> Condition:
    """The condition on the terms in play under which the axiom matters.

    >>> definition = owl.SubClassOf(ex.ObjectSomeValuesFrom("eats", "Meat"), "Carnivore")
    >>> holds(condition_of(definition), {"eats"}), holds(condition_of(definition), {"eats", "Meat"})
    (False, True)
    """
    match axiom:
        case owl.SubClassOf(sub, sup):
            return _all(_not_everything(sup), inhabited(sub))
        case owl.EquivalentClasses(members):
            return _all(_any(*map(_not_everything, members)), _any(*map(inhabited, members)))
        case owl.DisjointClasses(members):
            return _at_least(2, map(inhabited, members))
        case owl.DisjointUnion(whole, members):
            return _any(*map(inhabited, (whole, *members)))
        case owl.SubPropertyChainOf(chain):
            return _all(*map(_used, chain))
        case owl.ReflexiveObjectProperty():
            return ALWAYS
        case owl.ObjectPropertyDomain() | owl.DataPropertyDomain() | owl.ObjectPropertyRange():
            return _all(_not_everything(axiom[1]), _used(axiom.property))
        case owl.DisjointObjectProperties(properties) | owl.DisjointDataProperties(properties):
            return _at_least(min(2, len(properties)), map(_used, properties))
        case (
            owl.EquivalentObjectProperties() | owl.EquivalentDataProperties() | owl.InverseObjectProperties()
        ):
            return _any(*map(_used, axiom.operands))
    return INDIVIDUALS if isinstance(axiom, AboutIndividuals) else _used(axiom[0])


def inhabited(expression: Any) -> Condition:
    """When the class expression can have a member."""
    if isinstance(expression, str):
        return ALWAYS if expression == THING else NEVER if expression == NOTHING else expression
    match expression:
        case ex.ObjectIntersectionOf(members):
            return _all(*map(inhabited, members))
        case ex.ObjectUnionOf(members):
            return _any(*map(inhabited, members))
        case ex.ObjectComplementOf(operand):
            return _not_everything(operand)
        case ex.ObjectOneOf():
            return INDIVIDUALS
    needs_no_value = isinstance(expression, families.AllValuesFrom | families.MaxCardinality)
    return ALWAYS if needs_no_value or getattr(expression, "cardinality", 1) == 0 else _has_value(expression)


def _not_everything(expression: Any) -> Condition:
    if isinstance(expression, str):
        return NEVER if expression in (THING, LITERAL) else ALWAYS
    match expression:
        case ex.ObjectIntersectionOf(members):
            return _any(*map(_not_everything, members))
        case ex.ObjectUnionOf(members):
            return _all(*map(_not_everything, members))
        case ex.ObjectComplementOf(operand):
            return inhabited(operand)
        case ex.ObjectAllValuesFrom(role, filler):
            return _all(_used(role), _not_everything(filler))
        case ex.DataAllValuesFrom(role):
            return _used(role)
    is_zero = getattr(expression, "cardinality", 1) == 0
    if is_zero and isinstance(expression, families.MinCardinality):
        return NEVER
    return _has_value(expression) if is_zero or isinstance(expression, families.MaxCardinality) else ALWAYS


def _has_value(restriction: Any) -> Condition:
    if isinstance(restriction, ex.ObjectHasValue):
        return _all(INDIVIDUALS, _used(restriction.property))
    filler = restriction.filler if isinstance(restriction, families.ObjectRestriction) else THING
    return _all(_used(restriction.property), inhabited(filler))


def _used(role: Any) -> Condition:
    name: str = role if isinstance(role, str) else role.property
    return ALWAYS if name in TOP_PROPERTIES else name


def _at_least(needed: int, conditions: Iterable[Condition]) -> Condition:
    open_ones = []
    for each in conditions:
        if each is ALWAYS:
            needed -= 1
        elif each is not NEVER:
            open_ones.append(each)
    if needed <= 0 or needed > len(open_ones):
        return ALWAYS if needed <= 0 else NEVER
    return open_ones[0] if len(open_ones) == 1 else Quorum(needed, open_ones)


def _all(*conditions: Condition) -> Condition:
    return _at_least(len(conditions), conditions)


def _any(*conditions: Condition) -> Condition:
    return _at_least(1, conditions)
