"""Datatypes as classes and data values as individuals, with what OWL 2 fixes about them as axioms."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise, permutations
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model.expressions import (
    ClassExpression,
    DatatypeRestriction,
    Literal,
    ObjectComplementOf,
    ObjectIntersectionOf,
    ObjectOneOf,
)
from ontodiff._model.iris import BOOLEAN, LITERAL, NOTHING, XSD
from ontodiff._reason.datatypes.value_spaces import Bound, Space, Value, restricted_space, space_of, value_of

VALUE = "urn:k:value"
# A range of at most this many values is listed, so that they can be counted.
MAX_LISTED = 8

_INTEGER = XSD + "integer"


class Values:
    """Names the data ranges and literals of one translation, and relates them to each other."""

    def __init__(self) -> None:
        self._classes: dict[str | DatatypeRestriction, str] = {}
        self._individuals: dict[Value | Literal, str] = {}
        """A literal is its own key where its value is not known, and may then equal any other."""

    def class_for(self, data_range: str | DatatypeRestriction) -> str:
        if data_range == LITERAL:
            return VALUE
        if isinstance(data_range, DatatypeRestriction):
            self.class_for(data_range.datatype)
        if (space := _space(data_range)) and _cuts(space) != (None, None):
            self.class_for(space.datatype)
        self._members(data_range)
        return self._classes.setdefault(data_range, f"urn:k:datatype{len(self._classes)}")

    def individual_for(self, literal: Literal) -> str:
        value = value_of(literal)
        if value is None:
            self.class_for(literal.datatype)
        return self._individuals.setdefault(value or literal, f"urn:k:literal{len(self._individuals)}")

    def axioms(self) -> Iterator[Any]:
        spaces = {name: space for key, name in self._classes.items() if (space := _space(key))}
        yield from self._about_datatypes(spaces)
        yield from self._about_bounds(spaces)
        for key, name in self._individuals.items():
            yield owl.Declaration("NamedIndividual", name)
            yield owl.ClassAssertion(
                self.class_for(key.datatype) if isinstance(key, Literal) else VALUE, name
            )
            if isinstance(key, Value):
                yield from _memberships(name, key, spaces)
        known = [name for key, name in self._individuals.items() if isinstance(key, Value)]
        if len(known) > 1:
            yield owl.DifferentIndividuals(tuple(known))

    def _about_datatypes(self, spaces: dict[str, Space]) -> Iterator[Any]:
        for key, name in self._classes.items():
            yield owl.SubClassOf(name, VALUE if isinstance(key, str) else self.class_for(key.datatype))
            if members := self._members(key):
                yield owl.SubClassOf(name, ObjectOneOf(members))
        yield from (owl.SubClassOf(name, NOTHING) for name, space in spaces.items() if space.is_empty)
        for first, second in permutations(spaces, 2):
            if spaces[second].contains(spaces[first]):
                yield owl.SubClassOf(first, second)
            elif first < second and spaces[first].is_apart_from(spaces[second]):
                yield owl.DisjointClasses((first, second))

    def _about_bounds(self, spaces: dict[str, Space]) -> Iterator[Any]:
        """With a class for the numbers from each bound up, it follows that two ranges cover a third."""
        cuts = sorted({cut for space in spaces.values() for cut in _cuts(space) if cut})
        upwards = {cut: f"urn:k:bound{number}" for number, cut in enumerate(cuts)}
        yield from (owl.SubClassOf(higher, lower) for lower, higher in pairwise(upwards.values()))
        for name, space in spaces.items():
            low, high = _cuts(space)
            limits: list[ClassExpression] = [
                *([upwards[low]] if low else []),
                *([ObjectComplementOf(upwards[high])] if high else []),
            ]
            if limits:
                within = ObjectIntersectionOf((self.class_for(space.datatype), *limits))
                yield owl.EquivalentClasses((name, within))

    def _members(self, data_range: str | DatatypeRestriction) -> tuple[str, ...]:
        """Empty unless they are few."""
        space, literals = _space(data_range), []
        if data_range == BOOLEAN:
            literals = [Literal(text, BOOLEAN) for text in ("true", "false")]
        elif space and space.datatype == _INTEGER and space.high[0] < space.low[0] + MAX_LISTED:
            literals = [Literal(str(n), _INTEGER) for n in range(int(space.low[0]), int(space.high[0]) + 1)]
        return tuple(map(self.individual_for, literals))


def _cuts(space: Space) -> tuple[Bound | None, Bound | None]:
    """Where the numbers of a space begin, and where those beyond it do."""
    end, side = space.high
    beyond = (end + 1, 0) if space.datatype == _INTEGER else (end, side + 1)
    return None if space.low[0] == -math.inf else space.low, None if end == math.inf else beyond


def _space(data_range: str | DatatypeRestriction) -> Space | None:
    return space_of(data_range) if isinstance(data_range, str) else restricted_space(data_range)


def _memberships(individual: str, value: Value, spaces: dict[str, Space]) -> Iterator[Any]:
    for name, space in spaces.items():
        if space.contains(value.space):
            yield owl.ClassAssertion(name, individual)
        elif space.is_apart_from(value.space):
            yield owl.ClassAssertion(ObjectComplementOf(name), individual)
