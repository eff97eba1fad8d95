"""Which axioms can matter to some terms, when every other class and property is taken to be empty.

This is syntactic ⊥-locality. An axiom matters under a condition on the terms in play, such as "A, and
p or q"; one that does not matter is satisfied by the empty terms alone.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterable
from typing import Any, NamedTuple, TypeAlias

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.iris import LITERAL, NOTHING, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import names_in


class _Quorum(NamedTuple):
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


def _matters(axiom: Any) -> _Condition:
    tag = axiom.tag
    match tag:
        case "SubClassOf":
            return _all(_inhabited(axiom.sub), _not_everything(axiom.sup))
        case "EquivalentClasses":
            return _all(_any(*map(_inhabited, axiom.operands)), _any(*map(_not_everything, axiom.operands)))
        case "DisjointClasses":
            return _at_least(2, map(_inhabited, axiom.operands))
        case "DisjointUnion":
            return _any(axiom.whole, *map(_inhabited, axiom.operands))
        case "SubPropertyChainOf":
            return _all(*map(_used, axiom.chain))
        case "ReflexiveObjectProperty":
            return _ALWAYS
        case "ObjectPropertyDomain" | "DataPropertyDomain" | "ObjectPropertyRange":
            return _all(_used(axiom.property), _not_everything(axiom[1]))
    if tag.endswith("Properties"):
        return _at_least(2 if tag.startswith("Disjoint") else 1, map(_used, axiom.operands))
    if tag.endswith(("Property", "PropertyOf")) or tag in ("DataPropertyRange", "DatatypeDefinition"):
        return _used(axiom[0])
    return _NEVER


def _used(role: Any) -> _Condition:
    name: str = role if isinstance(role, str) else role.property
    return _ALWAYS if name in (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY) else name


def _has_value(restriction: Any) -> _Condition:
    filler = getattr(restriction, "filler", THING) if restriction.tag.startswith("Object") else THING
    return _all(_used(restriction.property), _inhabited(filler))


def _inhabited(expression: Any) -> _Condition:
    if isinstance(expression, str):
        return {THING: _ALWAYS, NOTHING: _NEVER}.get(expression, expression)
    match expression.tag:
        case "ObjectIntersectionOf":
            return _all(*map(_inhabited, expression.operands))
        case "ObjectUnionOf":
            return _any(*map(_inhabited, expression.operands))
        case "ObjectComplementOf":
            return _not_everything(expression.operand)
    without_values = expression.tag.endswith(("OneOf", "AllValuesFrom", "MaxCardinality"))
    return _ALWAYS if without_values or getattr(expression, "cardinality", 1) == 0 else _has_value(expression)


def _not_everything(expression: Any) -> _Condition:
    if isinstance(expression, str):
        return _NEVER if expression in (THING, LITERAL) else _ALWAYS
    match expression.tag:
        case "ObjectIntersectionOf":
            return _any(*map(_not_everything, expression.operands))
        case "ObjectUnionOf":
            return _all(*map(_not_everything, expression.operands))
        case "ObjectComplementOf":
            return _inhabited(expression.operand)
        case "ObjectAllValuesFrom":
            return _all(_used(expression.property), _not_everything(expression.filler))
        case "DataAllValuesFrom":
            return _used(expression.property)
    is_zero = getattr(expression, "cardinality", 1) == 0
    if is_zero and expression.tag.endswith("MinCardinality"):
        return _NEVER
    return _has_value(expression) if is_zero or expression.tag.endswith("MaxCardinality") else _ALWAYS
