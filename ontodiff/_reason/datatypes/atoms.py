"""Atoms for datatypes and literals, related to each other by the facts in `value_spaces`."""

from __future__ import annotations

from ontodiff._model.expressions import DatatypeRestriction, Literal
from ontodiff._model.iris import BOOLEAN, LITERAL
from ontodiff._reason.datatypes.value_spaces import (
    Space,
    Value,
    is_string_subtype,
    restricted_space,
    space_of,
    value_of,
)
from ontodiff._reason.index.roles import Origin
from ontodiff._reason.index.rules import Rules


class DataAtoms:
    """Gives each data range and value an atom, and relates each new one to those before it."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._atoms: dict[object, int] = {LITERAL: rules.any_value}
        self._spaces: dict[Space, int] = {}
        self._values: dict[Value, int] = {}
        self._distinct_values: dict[int, Origin] = {}

    def of_datatype(self, datatype: str) -> int:
        space = space_of(datatype)
        return self._opaque(datatype) if space is None else self._of_space(space)

    def of_restriction(self, restriction: DatatypeRestriction) -> int:
        space = restricted_space(restriction)
        if space is not None:
            return self._of_space(space)
        atom = self._opaque(restriction)
        self._rules.imply(atom, self.of_datatype(restriction.datatype))
        return atom

    def of_literal(self, literal: Literal) -> int:
        value = value_of(literal)
        if value is None:
            atom = self._opaque(literal)
            # An ill-typed literal is a slip of the pen, not a reason to call everything inconsistent.
            if (space := space_of(literal.datatype)) and not is_understood(literal.datatype):
                self._rules.imply(atom, self._of_space(space))
            return atom
        if value not in self._values:
            atom = self._values[value] = self._rules.new_atom()
            self._distinct_values[atom] = ()
            self._rules.disjoint_atoms[atom] = [{}, self._distinct_values]
            for space, space_atom in self._spaces.items():
                self._place(value, atom, space, space_atom)
        return self._values[value]

    def split_booleans(self) -> None:
        """There are only two truth values. That forces cases, so it is said only where it can matter."""
        if BOOLEAN not in self._atoms:
            both = [self.of_literal(Literal(text, BOOLEAN)) for text in ("false", "true")]
            self._atoms[BOOLEAN] = self._rules.new_union(both)
            self._rules.imply(self.of_datatype(BOOLEAN), self._atoms[BOOLEAN])

    def _opaque(self, key: object) -> int:
        if key not in self._atoms:
            self._atoms[key] = self._rules.new_atom()
        return self._atoms[key]

    def _of_space(self, space: Space) -> int:
        rules = self._rules
        if space.is_empty:
            return rules.bottom
        if space not in self._spaces:
            atom = rules.new_atom()
            for other, other_atom in self._spaces.items():
                if other.contains(space):
                    rules.imply(atom, other_atom)
                if space.contains(other):
                    rules.imply(other_atom, atom)
                if space.is_apart_from(other):
                    rules.separate((atom, other_atom))
            for value, value_atom in self._values.items():
                self._place(value, value_atom, space, atom)
            self._spaces[space] = atom
        return self._spaces[space]

    def _place(self, value: Value, value_atom: int, space: Space, space_atom: int) -> None:
        if space.contains(value.space):
            self._rules.imply(value_atom, space_atom)
        elif space.is_apart_from(value.space) or not is_string_subtype(space):
            self._rules.separate((value_atom, space_atom))


def is_understood(datatype: str) -> bool:
    """Whether the well-formed literals of the datatype are compared by value."""
    return value_of(Literal("1", datatype)) is not None or value_of(Literal("-1", datatype)) is not None
