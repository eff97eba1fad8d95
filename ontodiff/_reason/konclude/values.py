"""Datatypes as classes and data values as individuals, with what OWL 2 fixes about them as axioms."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model.expressions import DatatypeRestriction, Literal, ObjectComplementOf, ObjectOneOf
from ontodiff._model.iris import BOOLEAN, LITERAL, NOTHING
from ontodiff._reason.value_spaces import Space, Value, restricted_space, space_of, value_of

VALUE = "urn:k:value"


class Values:
    def __init__(self) -> None:
        self._classes: dict[str | DatatypeRestriction, str] = {}
        self._individuals: dict[Value | Literal, str] = {}
        """A literal is its own key where its value is not known, and may then equal any other."""

    def class_for(self, data_range: str | DatatypeRestriction) -> str:
        if data_range == LITERAL:
            return VALUE
        if isinstance(data_range, DatatypeRestriction):
            self.class_for(data_range.datatype)
        elif data_range == BOOLEAN:
            self._truth_values()
        return self._classes.setdefault(data_range, f"urn:k:datatype{len(self._classes)}")

    def individual_for(self, literal: Literal) -> str:
        value = value_of(literal)
        if value is None:
            self.class_for(literal.datatype)
        return self._individuals.setdefault(value or literal, f"urn:k:literal{len(self._individuals)}")

    def axioms(self) -> Iterator[Any]:
        spaces = {name: space for key, name in self._classes.items() if (space := _space(key))}
        yield from self._about_datatypes(spaces)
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
            if key == BOOLEAN:
                yield owl.SubClassOf(name, ObjectOneOf(self._truth_values()))
        yield from (owl.SubClassOf(name, NOTHING) for name, space in spaces.items() if space.is_empty)
        for first, second in permutations(spaces, 2):
            if spaces[second].contains(spaces[first]):
                yield owl.SubClassOf(first, second)
            elif first < second and spaces[first].is_apart_from(spaces[second]):
                yield owl.DisjointClasses((first, second))

    def _truth_values(self) -> tuple[str, ...]:
        return tuple(self.individual_for(Literal(text, BOOLEAN)) for text in ("true", "false"))


def _space(data_range: str | DatatypeRestriction) -> Space | None:
    return space_of(data_range) if isinstance(data_range, str) else restricted_space(data_range)


def _memberships(individual: str, value: Value, spaces: dict[str, Space]) -> Iterator[Any]:
    for name, space in spaces.items():
        if space.contains(value.space):
            yield owl.ClassAssertion(name, individual)
        elif space.is_apart_from(value.space):
            yield owl.ClassAssertion(ObjectComplementOf(name), individual)
