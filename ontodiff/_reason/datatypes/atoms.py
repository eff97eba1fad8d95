"""Gives each data range and each literal one atom, and notes in the rules which values it stands for."""

from __future__ import annotations

from ontodiff._model.expressions import DataOneOf, DataRange, Literal
from ontodiff._model.iris import LITERAL
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.datatype_map import ALL_VALUES, NO_VALUES, datatype_values, value_of
from ontodiff._reason.datatypes.ranges import Ranges
from ontodiff._reason.datatypes.value_sets import DataAtom, Value, ValueSet
from ontodiff._reason.index.rules import TOP, Rules
from ontodiff._reason.index.shapes import Negation, Shape


class DataAtoms:
    """The atoms for data ranges and literals.

    No rule relates these atoms to each other: `ValueRule` compares their values where they meet.
    """

    def __init__(self, rules: Rules, ranges: Ranges) -> None:
        self.ranges = ranges
        self._rules = rules
        self._atoms: dict[object, int] = {LITERAL: rules.any_value}
        self._complements = {rules.any_value: rules.bottom, rules.bottom: rules.any_value}
        rules.data.update({rules.any_value: DataAtom(ALL_VALUES), rules.bottom: DataAtom(NO_VALUES)})

    def of_range(self, data_range: DataRange) -> int:
        if isinstance(data_range, DataOneOf) and len(data_range.operands) == 1:
            return self.of_literal(data_range.operands[0])
        if data_range not in self._atoms:
            values, origin, _ = self.ranges.meaning(data_range)
            self._atoms[data_range] = self._new(DataAtom(values, origin))
        return self._atoms[data_range]

    def of_literal(self, literal: Literal) -> int:
        value = value_of(literal)
        if value is not None:
            return self.of_value(value)
        if literal not in self._atoms:
            # An ill-typed literal is a typing mistake, and no reason to call everything inconsistent.
            is_ill_typed = datatype_values(literal.datatype) is not None
            values = ALL_VALUES if is_ill_typed else self.ranges.meaning(literal.datatype).values
            self._atoms[literal] = self.of_unknown_value(
                values if values.unknowns else ALL_VALUES, repr(literal)
            )
        return self._atoms[literal]

    def of_value(self, value: Value) -> int:
        if value not in self._atoms:
            self._atoms[value] = self._new(DataAtom(ValueSet.of([value]), single=value))
        return self._atoms[value]

    def of_unknown_value(self, among: ValueSet, name: str) -> int:
        return self._new(DataAtom(among, single=name))

    def of_values(self, values: ValueSet) -> int:
        return self._new(DataAtom(values))

    def of_shape(self, filler: Shape) -> int:
        """The atom for the filler of a data restriction, which is an atom that encoding may have negated."""
        if not isinstance(filler, Negation):
            assert isinstance(filler, int)
            return filler
        atom = self.of_shape(filler.operand)
        if atom not in self._complements:
            record = self._rules.data[atom]
            try:
                values = ALL_VALUES - record.values
            except TooComplexError:
                values = ALL_VALUES.within_unknown(f"outside {atom}")
                self._rules.mark_incomplete(TOP, limits.VALUES_REACHED)
            self._complements[atom] = self._new(DataAtom(values, record.origin))
            self._complements[self._complements[atom]] = atom
        return self._complements[atom]

    def _new(self, record: DataAtom) -> int:
        atom = self._rules.new_atom()
        self._rules.data[atom] = record
        return atom
