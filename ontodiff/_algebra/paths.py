"""Entailment among lightweight constraints as reachability, which is exact wherever no values are counted.

A subproperty gives an arc for every number. Only where a property with subproperties is counted can values
add up or be forced to coincide, and there a path is not the only way to follow.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from typing import Any, TypeAlias, TypeVar

from ontodiff._algebra.constraints import Constraint, PropertyInclusion, concepts_in
from ontodiff._model.axioms import DisjointClasses
from ontodiff._model.concepts import AtLeast, Concept, Inclusion, Not, term_of
from ontodiff._model.iris import NOTHING, THING

_Node = TypeVar("_Node")
_Way: TypeAlias = tuple[str, bool]
"""A property, and whether it is read backwards."""


class Paths:
    """The arcs of some constraints, each of which can be taken out again."""

    def __init__(self, constraints: Collection[Constraint]) -> None:
        self._parents: dict[Concept, set[Concept]] = defaultdict(set)
        self._superproperties: dict[_Way, set[_Way]] = defaultdict(set)
        self._numbers: set[int] = {1}
        counted: set[_Way] = set()
        for constraint in constraints:
            self.add(constraint)
            for concept in concepts_in(constraint):
                if isinstance(concept, AtLeast) and concept.minimum > 1:
                    self._numbers.add(concept.minimum)
                    counted.add(concept[1:])
        self._jointly_counted = self._sharing(counted)
        self._needs_counting: dict[Concept, bool] = {}
        for constraint in constraints if self._jointly_counted else ():
            for concept in concepts_in(constraint):
                if concept not in self._needs_counting:
                    names = (term_of(each) for each in self._above(concept) if isinstance(each, AtLeast))
                    self._needs_counting[concept] = not self._jointly_counted.isdisjoint(names)

    def add(self, constraint: Constraint) -> None:
        for arcs, end in self._arcs(constraint):
            arcs.add(end)

    def remove(self, constraint: Constraint) -> None:
        for arcs, end in self._arcs(constraint):
            arcs.discard(end)

    def entails(self, constraint: Constraint) -> bool:
        """Whether a path gives the inclusion."""
        if isinstance(constraint, PropertyInclusion):
            return (constraint.sup, constraint.inverse) in self._wider((constraint.sub, False))
        if not isinstance(constraint, Inclusion) or isinstance(constraint.right, Not):
            return False
        return constraint.right != NOTHING and constraint.right in self._above(constraint.left)

    def is_decisive_for(self, constraint: Constraint) -> bool:
        """Whether a constraint that was read off a reduced graph can follow only by a path."""
        if isinstance(constraint, PropertyInclusion):
            return constraint.sub not in self._jointly_counted
        if not isinstance(constraint, Inclusion):
            return isinstance(constraint, DisjointClasses)
        if constraint.right == NOTHING:
            return isinstance(constraint.left, str)
        sides = concepts_in(constraint) if isinstance(constraint.right, Not) else [constraint.left]
        return not any(map(self._needs_counting.get, sides))

    def _arcs(self, constraint: Constraint) -> list[tuple[set[Any], Hashable]]:
        """Each arc of the constraint, as the set that holds it and its end."""
        if isinstance(constraint, PropertyInclusion):
            sub, sup, inverse = constraint
            return [(self._superproperties[sub, way], (sup, way != inverse)) for way in (False, True)]
        if not isinstance(constraint, Inclusion) or isinstance(constraint.right, Not):
            return []
        return [] if constraint.right == NOTHING else [(self._parents[constraint.left], constraint.right)]

    def _above(self, concept: Concept) -> Iterator[Concept]:
        return _reached([concept, THING], self._nearest)

    def _nearest(self, concept: Concept) -> Iterator[Concept]:
        yield from self._parents.get(concept, ())
        if isinstance(concept, AtLeast):
            yield from (AtLeast(number, *concept[1:]) for number in self._numbers if number < concept.minimum)
            yield from (AtLeast(concept.minimum, *way) for way in self._superproperties.get(concept[1:], ()))

    def _wider(self, way: _Way) -> set[_Way]:
        return set(_reached([way], lambda each: self._superproperties.get(each, ())))

    def _sharing(self, counted: set[_Way]) -> set[str]:
        """The counted properties that have subproperties, and those subproperties."""
        found: set[str] = set()
        for way in list(self._superproperties) if counted else ():
            if others := (self._wider(way) - {way}) & counted:
                found.update(name for name, _ in (way, *others))
        return found


def _reached(start: list[_Node], successors: Callable[[_Node], Iterable[_Node]]) -> Iterator[_Node]:
    """The start nodes and all that they reach, nearest first and lazily, so a search can stop at its goal."""
    seen = set(start)
    for node in start:
        yield node
        news = set(successors(node)) - seen
        seen |= news
        start += news
