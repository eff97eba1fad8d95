"""Datatypes as classes and data values as individuals, with what OWL 2 fixes about them as axioms."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ontodiff._errors import OntodiffError
from ontodiff._model import axioms as owl
from ontodiff._model.expressions import DatatypeRestriction, Literal, ObjectOneOf, ObjectUnionOf
from ontodiff._model.iris import LITERAL, NOTHING
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.datatype_map import ALL_VALUES, value_of
from ontodiff._reason.datatypes.ranges import Ranges
from ontodiff._reason.datatypes.value_sets import Value, ValueSet, partition

VALUE = "urn:k:value"
# A cell with at most this many values besides the literals is listed, so that they can be counted.
MAX_LISTED = 8


def known_values(data_range: str | DatatypeRestriction) -> ValueSet | None:
    """The values of a data range; None unless the datatype map alone says what they are."""
    values = Ranges().meaning(data_range).values
    return None if values.unknowns else values


class Values:
    """The classes and individuals that stand for datatypes and literals.

    The datatypes cut the values into cells, and each is restated as the union of its cells.
    """

    def __init__(self) -> None:
        self._classes: dict[str | DatatypeRestriction, str] = {}
        self._individuals: dict[Value | Literal, str] = {}
        """A literal is its own key where its value is not known, and may then equal any other."""

    def class_for(self, data_range: str | DatatypeRestriction) -> str:
        if data_range == LITERAL:
            return VALUE
        if isinstance(data_range, DatatypeRestriction):
            self.class_for(data_range.datatype)
        return self._classes.setdefault(data_range, f"urn:k:datatype{len(self._classes)}")

    def individual_for(self, literal: Literal) -> str:
        value = value_of(literal)
        if value is None:
            self.class_for(literal.datatype)
        return self._individual(value or literal)

    def axioms(self) -> Iterator[Any]:
        for key, name in self._classes.items():
            yield owl.SubClassOf(name, VALUE if isinstance(key, str) else self.class_for(key.datatype))
        try:
            yield from self._about_cells()
        except TooComplexError:
            raise OntodiffError(
                "the data ranges overlap in too many ways to be restated for Konclude"
            ) from None
        for literal, name in self._individuals.items():
            yield owl.Declaration("NamedIndividual", name)
            yield owl.ClassAssertion(
                self.class_for(literal.datatype) if isinstance(literal, Literal) else VALUE, name
            )
        known = [name for value, name in self._individuals.items() if isinstance(value, Value)]
        if len(known) > 1:
            yield owl.DifferentIndividuals(tuple(known))

    def _about_cells(self) -> Iterator[Any]:
        sets = {
            name: values for key, name in self._classes.items() if (values := known_values(key)) is not None
        }
        literals = [value for value in self._individuals if isinstance(value, Value)]
        cells = {f"urn:k:cell{n}": cell for n, cell in enumerate(partition(ALL_VALUES, sets.values()))}
        if len(cells) > 1:
            yield owl.DisjointClasses(tuple(cells))
        for position, name in enumerate(sets):
            inside = tuple(cell for cell, (_, holders) in cells.items() if holders >> position & 1)
            yield owl.EquivalentClasses(
                (name, ObjectUnionOf(inside) if inside[1:] else (*inside, NOTHING)[0])
            )
        for name, (cell, _) in cells.items():
            members = [value for value in literals if value in cell]
            if cell.size <= len(members) + MAX_LISTED:
                members = list(cell.members())
                yield owl.SubClassOf(name, ObjectOneOf(tuple(map(self._individual, members))))
            yield from (owl.ClassAssertion(name, self._individual(member)) for member in members)

    def _individual(self, value: Value | Literal) -> str:
        return self._individuals.setdefault(value, f"urn:k:literal{len(self._individuals)}")
