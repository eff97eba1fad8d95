"""Decides whether all data that meets some constraints of one version meets a constraint of the other.

Yes is proved. No only means that no proof was found, so a change may be called breaking that is not,
and never the reverse.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from ontodiff._compare.shapes.bounds import MEASURES, is_within
from ontodiff._compare.shapes.version import ShapesGraph
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import XSD
from ontodiff._model.shapes import INFO, ON_EACH_VALUE, SH, WARNING, Constraint, Members, Qualified, Value

_MOST_STEPS = 2000
_DEEPEST = 30
"""Shapes can refer to each other without end, so one proof has a limit on its steps and on its depth."""
_NODE_KINDS = {
    SH + name: set(name.split("Or"))
    for name in ("IRI", "BlankNode", "Literal", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral")
}
_ZERO, _ONE = (Literal(text, XSD + "integer") for text in "01")


def rank(severity: str) -> int:
    """How grave a severity is. One of the project's own counts as a violation."""
    return {INFO: 0, WARNING: 1}.get(severity, 2)


class Implication:
    """Proves constraints of `goal` from those of `source`.

    `changed` names the shapes that differ, or refer to one that does.
    """

    def __init__(self, source: ShapesGraph, goal: ShapesGraph, changed: Container[object]) -> None:
        self.source, self.goal = source, goal
        self._changed = changed
        self._steps = 0
        self._open: list[tuple[Value, Value]] = []

    @cached_property
    def converse(self) -> Implication:
        converse = Implication(self.goal, self.source, self._changed)
        converse.converse = self
        return converse

    def holds(self, premises: Iterable[Constraint], conclusion: Constraint) -> bool:
        """Whether the premises imply the conclusion.

        A premise counts only if to breach it is at least as grave.
        """
        self._steps = self.converse._steps = 0
        grave = [premise for premise in premises if rank(premise.severity) >= rank(conclusion.severity)]
        return self._follows(grave, conclusion, 0)

    def _follows(self, premises: Sequence[Constraint], wanted: Constraint, depth: int) -> bool:
        self._steps += 1
        if self._steps > _MOST_STEPS or depth > _DEEPEST:
            return False
        facts, depth = self._unfolded(premises), depth + 1
        here = [fact for fact in facts if fact.path == wanted.path]
        if wanted.path is not None and any(_forbids(fact, wanted.path) for fact in facts):
            here.append(Constraint("maxCount", _ZERO, wanted.path))
        if any(self._suffices(fact, wanted, depth) for fact in here):
            return True
        if wanted.path is not None and wanted.parameter in ON_EACH_VALUE:
            of_values = [replace(fact, path=None) for fact in here if fact.parameter in ON_EACH_VALUE]
            if self._follows(of_values, replace(wanted, path=None), depth):
                return True
        elif wanted.path is None:
            shapes = _shapes_in(wanted)
            fitted = (self._fits(facts, shape, depth) for shape in shapes or ())
            if shapes is not None and wanted.parameter in ("node", "and") and all(fitted):
                return True
            if wanted.parameter == "or" and any(fitted):
                return True
        return self._follows_by_cases(facts, wanted, depth)

    def _follows_by_cases(self, facts: Sequence[Constraint], wanted: Constraint, depth: int) -> bool:
        choices = [fact for fact in facts if fact.path is None and fact.parameter in ("or", "xone")]
        rest = [fact for fact in facts if fact not in choices and fact.parameter not in ("node", "and")]
        return any(
            all(self._follows([*rest, Constraint("node", case)], wanted, depth) for case in cases)
            for cases in map(_shapes_in, choices)
            if cases is not None
        )

    def _fits(self, facts: Sequence[Constraint], shape: Value, depth: int) -> bool:
        wanted = self.goal.constraints_of(shape)
        return wanted is not None and all(self._follows(facts, each, depth) for each in wanted)

    def _is_narrower(self, shape: Value, other: Value, depth: int) -> bool:
        """Whether all that fits the shape of the source fits the other one of the goal.

        A recursive shape meets the same question again, and may then take the answer for granted.
        """
        is_same = shape == other and isinstance(shape, str) and shape not in self._changed
        if is_same or (shape, other) in self._open:
            return True
        self._open.append((shape, other))
        try:
            return self._fits([Constraint("node", shape)], other, depth)
        finally:
            self._open.pop()

    def _unfolded(self, premises: Sequence[Constraint]) -> list[Constraint]:
        """The premises, with the constraints of each shape that the focus node has to fit."""
        facts = list(premises)
        seen: set[Value] = set()
        for fact in facts:
            if fact.path is None and fact.parameter in ("node", "and"):
                for shape in _shapes_in(fact) or ():
                    if shape not in seen:
                        seen.add(shape)
                        facts += self.source.constraints_of(shape) or ()
        return facts

    def _suffices(self, fact: Constraint, wanted: Constraint, depth: int) -> bool:
        """Whether one constraint implies another on the same path."""
        have, want = fact.value, wanted.value
        if fact.parameter == "maxCount" and is_within("maxCount", have, "maxCount", _ZERO):
            needs_no_value = (*ON_EACH_VALUE, "uniqueLang", "qualifiedMaxCount")
            if fact.path is not None and wanted.parameter in needs_no_value:
                return True
        match fact.parameter, wanted.parameter, have, want:
            case _, "nodeKind", _, str(kind) if kind in _NODE_KINDS:
                return _node_kinds(fact) <= _NODE_KINDS[kind]
            case "hasValue", "minCount", _, _:
                return is_within("minCount", _ONE, "minCount", want)
            case "lessThan", "lessThanOrEquals", _, _:
                return have == want
            case "class", "class", str(narrow), str(wide):
                return wide in self.goal.superclasses(narrow)
            case first, second, _, _ if first in MEASURES:
                return is_within(first, have, second, want)
            case first, second, _, _ if first != second:
                return False
            case (("in" | "languageIn" | "closed"), _, Members(few), Members(many)):
                return set(few) <= set(many)
            case "node", _, _, _:
                return have == want and isinstance(have, str) and self._is_narrower(have, want, depth)
            case "not", _, _, _:
                return self.converse._is_narrower(want, have, depth)
            case "xone", _, Members(ours), Members(theirs):
                pairs = zip(ours, theirs, strict=False)
                return len(ours) == len(theirs) and all(self._are_alike(*pair, depth) for pair in pairs)
            case "qualifiedMinCount", _, Qualified(number, shape), Qualified(least, other):
                is_enough = is_within("minCount", number, "minCount", least)
                return is_enough and self._is_narrower(shape, other, depth)
            case "qualifiedMaxCount", _, Qualified(number, shape), Qualified(most, other):
                is_few = is_within("maxCount", number, "maxCount", most)
                return is_few and self.converse._is_narrower(other, shape, depth)
            case (("and" | "or"), _, Members(), Members()):
                return False
        return have == want

    def _are_alike(self, shape: Value, other: Value, depth: int) -> bool:
        return self._is_narrower(shape, other, depth) and self.converse._is_narrower(other, shape, depth)


def _shapes_in(constraint: Constraint) -> Sequence[Value] | None:
    if constraint.parameter == "node":
        return [constraint.value]
    return constraint.value.members if isinstance(constraint.value, Members) else None


def _forbids(fact: Constraint, path: Value) -> bool:
    """Whether the fact closes a shape that does not list the property, and so allows it no value."""
    is_closed = fact.parameter == "closed" and fact.path is None
    return is_closed and isinstance(path, str) and path not in (_shapes_in(fact) or ())


def _node_kinds(fact: Constraint) -> set[str]:
    """The kinds of node that can meet a constraint."""
    match fact.parameter, fact.value:
        case "nodeKind", str(kind) if kind in _NODE_KINDS:
            return _NODE_KINDS[kind]
        case (("datatype" | "languageIn"), _):
            return {"Literal"}
        case "class", _:
            return {"IRI", "BlankNode"}
        case "in", Members(members) if all(isinstance(member, str | Literal) for member in members):
            return {"IRI" if isinstance(member, str) else "Literal" for member in members}
    return {"IRI", "BlankNode", "Literal"}
