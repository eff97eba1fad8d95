"""Which axioms can matter to some terms, when every other class and property is taken to be empty.

This is syntactic ⊥-locality. An axiom matters under a condition on the terms in play, such as "A, and
p or q"; one that does not matter is satisfied by the empty terms alone.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterable
from typing import NamedTuple, TypeAlias

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.families import (
    AllValuesFrom,
    Assertion,
    Cardinality,
    DataRestriction,
    HasValue,
    MaxCardinality,
    ObjectRestriction,
)
from ontodiff._model.iris import LITERAL, NOTHING, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import names_in


class _Quorum(NamedTuple):
    """Holds when at least `needed` of the conditions do. A name holds when it is in play."""

    needed: int
    conditions: list[_Condition]


_Condition: TypeAlias = "str | _Quorum"
_ALWAYS = _Quorum(0, [])
_NEVER = _Quorum(1, [])


class Modules:
    """Axioms about individuals, keys and rules are never part of a module."""

    def __init__(self, axioms: Iterable[LogicalAxiom]) -> None:
        self._names = {axiom: names_in(axiom) for axiom in axioms}
        self._conditions = {axiom: _matters(axiom) for axiom in self._names}
        self._uses = Counter(name for names in self._names.values() for name in names)
        self._unconditional = [axiom for axiom, each in self._conditions.items() if _holds(each, ())]
        self._watching: dict[str, list[LogicalAxiom]] = defaultdict(list)
        for axiom, condition in self._conditions.items():
            for name in self._watched(condition):
                self._watching[name].append(axiom)

    def module(self, terms: Iterable[str], without: Container[LogicalAxiom] = ()) -> list[LogicalAxiom]:
        """The axioms that matter to the terms, or to the terms of another axiom that does."""
        found: list[LogicalAxiom] = []
        waiting = dict.fromkeys(axiom for axiom in self._unconditional if axiom not in without)
        seen = set(waiting)
        in_play: set[str] = set()
        arrived = set(terms)
        while True:
            in_play |= arrived
            for name in sorted(arrived):
                for axiom in self._watching.get(name, ()):
                    if axiom not in seen and axiom not in without:
                        seen.add(axiom)
                        waiting[axiom] = None
            ready = [axiom for axiom in waiting if _holds(self._conditions[axiom], in_play)]
            if not ready:
                return found
            found += ready
            arrived = set()
            for axiom in ready:
                del waiting[axiom]
                arrived |= self._names[axiom] - in_play

    def _watched(self, condition: _Condition) -> set[str]:
        """Rarely used names, of which one must be in play before the condition can hold."""
        if isinstance(condition, str):
            return {condition}
        choices = sorted(map(self._watched, condition.conditions), key=self._cost)
        return set().union(*choices[: len(choices) - condition.needed + 1])

    def _cost(self, names: Collection[str]) -> int:
        return sum(self._uses[name] for name in names)


def _holds(condition: _Condition, in_play: Container[str]) -> bool:
    if isinstance(condition, str):
        return condition in in_play
    return sum(_holds(each, in_play) for each in condition.conditions) >= condition.needed


def _at_least(needed: int, conditions: Iterable[_Condition]) -> _Condition:
    open_ones = [each for each in conditions if each is not _NEVER]
    needed -= sum(each is _ALWAYS for each in open_ones)
    open_ones = [each for each in open_ones if each is not _ALWAYS]
    if needed <= 0 or needed > len(open_ones):
        return _ALWAYS if needed <= 0 else _NEVER
    return open_ones[0] if len(open_ones) == 1 else _Quorum(needed, open_ones)


def _all(*conditions: _Condition) -> _Condition:
    return _at_least(len(conditions), conditions)


def _any(*conditions: _Condition) -> _Condition:
    return _at_least(1, conditions)


def _matters(axiom: LogicalAxiom) -> _Condition:
    match axiom:
        case owl.SubClassOf():
            return _all(_inhabited(axiom.sub), _not_everything(axiom.sup))
        case owl.EquivalentClasses(members):
            return _all(_any(*map(_inhabited, members)), _any(*map(_not_everything, members)))
        case owl.DisjointClasses(members):
            return _at_least(2, map(_inhabited, members))
        case owl.DisjointUnion(whole, members):
            return _any(whole, *map(_inhabited, members))
        case owl.SubPropertyChainOf(chain):
            return _all(*map(_used, chain))
        case owl.ReflexiveObjectProperty():
            return _ALWAYS
        case owl.ObjectPropertyDomain() | owl.DataPropertyDomain():
            return _all(_used(axiom.property), _not_everything(axiom.domain))
        case owl.ObjectPropertyRange():
            return _all(_used(axiom.property), _not_everything(axiom.range))
        case owl.DisjointObjectProperties() | owl.DisjointDataProperties():
            return _at_least(2, map(_used, axiom.operands))
        case (
            owl.EquivalentObjectProperties() | owl.EquivalentDataProperties() | owl.InverseObjectProperties()
        ):
            return _any(*map(_used, axiom.operands))
        case owl.SubObjectPropertyOf() | owl.SubDataPropertyOf():
            return _used(axiom.sub)
        case owl.DatatypeDefinition():
            return axiom.datatype
    if isinstance(axiom, Assertion | owl.HasKey | owl.DLSafeRule):
        return _NEVER
    # What is left is a data range or a characteristic of one property.
    return _used(axiom.property)


def _used(role: ex.ObjectPropertyExpression) -> _Condition:
    name = role if isinstance(role, str) else role.property
    return _ALWAYS if name in (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY) else name


def _has_value(restriction: ObjectRestriction | DataRestriction | HasValue | ex.ObjectHasSelf) -> _Condition:
    filler = restriction.filler if isinstance(restriction, ObjectRestriction) else THING
    return _all(_used(restriction.property), _inhabited(filler))


def _inhabited(expression: ex.ClassExpression) -> _Condition:
    match expression:
        case str():
            return {THING: _ALWAYS, NOTHING: _NEVER}.get(expression, expression)
        case ex.ObjectSomeValuesFrom():
            return _has_value(expression)
        case ex.ObjectIntersectionOf():
            return _all(*map(_inhabited, expression.operands))
        case ex.ObjectUnionOf():
            return _any(*map(_inhabited, expression.operands))
        case ex.ObjectComplementOf():
            return _not_everything(expression.operand)
    if isinstance(expression, ex.ObjectOneOf | AllValuesFrom | MaxCardinality):
        return _ALWAYS
    if isinstance(expression, Cardinality) and expression.cardinality == 0:
        return _ALWAYS
    return _has_value(expression)


def _not_everything(expression: ex.ClassExpression) -> _Condition:
    match expression:
        case str():
            return _NEVER if expression in (THING, LITERAL) else _ALWAYS
        case ex.ObjectSomeValuesFrom():
            return _ALWAYS
        case ex.ObjectIntersectionOf():
            return _any(*map(_not_everything, expression.operands))
        case ex.ObjectUnionOf():
            return _all(*map(_not_everything, expression.operands))
        case ex.ObjectComplementOf():
            return _inhabited(expression.operand)
        case ex.ObjectAllValuesFrom():
            return _all(_used(expression.property), _not_everything(expression.filler))
        case ex.DataAllValuesFrom():
            return _used(expression.property)
        case ex.ObjectMinCardinality(0) | ex.DataMinCardinality(0):
            return _NEVER
        case ex.ObjectExactCardinality(0) | ex.DataExactCardinality(0):
            return _has_value(expression)
    return _has_value(expression) if isinstance(expression, MaxCardinality) else _ALWAYS
