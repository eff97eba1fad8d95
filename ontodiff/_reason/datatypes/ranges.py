"""Works out the values of a data range, through the datatype definitions of one ontology."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

from ontodiff._model import expressions as ex
from ontodiff._model.axioms import DatatypeDefinition
from ontodiff._model.walk import names_in
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.datatype_map import ALL_VALUES, datatype_values, facet_values, value_of
from ontodiff._reason.datatypes.value_sets import ValueSet
from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.index.roles import Origin


class Meaning(NamedTuple):
    """What a data range stands for."""

    values: ValueSet
    origin: Origin = ()
    """The datatype definitions that it rests on."""
    is_exact: bool = True
    """False if a part that does mean something had to be taken for a set of which nothing is known."""


class Ranges:
    """The meanings of data ranges under some datatype definitions.

    Definitions that OWL 2 DL forbids are left out: a second one, a circular one, or one of a built-in.
    """

    def __init__(self) -> None:
        self._known: dict[ex.DataRange, Meaning] = {}

    @classmethod
    def defined_by(cls, definitions: Iterable[DatatypeDefinition]) -> Ranges:
        ranges = cls()
        by_name: dict[str, list[DatatypeDefinition]] = {}
        for definition in sorted(definitions, key=repr):
            by_name.setdefault(definition.datatype, []).append(definition)
        names = list(by_name)
        number = {name: position for position, name in enumerate(names)}
        uses = [
            [number[used] for d in by_name[name] for used in sorted(names_in(d.range)) if used in number]
            for name in names
        ]
        for cycle in components(range(len(names)), uses.__getitem__):
            for position in cycle:
                is_circular = len(cycle) > 1 or position in uses[position]
                ranges._define(by_name[names[position]], is_circular)
        return ranges

    def meaning(self, data_range: ex.DataRange) -> Meaning:
        if data_range not in self._known:
            try:
                self._known[data_range] = self._evaluate(data_range)
            except TooComplexError:
                self._known[data_range] = _unknown(data_range)
        return self._known[data_range]

    def _define(self, definitions: list[DatatypeDefinition], is_circular: bool) -> None:
        name, first = definitions[0].datatype, definitions[0]
        if is_circular or datatype_values(name) is not None:
            self._known[name] = self._evaluate(name)._replace(is_exact=False)
            return
        values, origin, is_exact = self.meaning(first.range)
        try:
            others = [self.meaning(other.range).values for other in definitions[1:]]
            is_exact &= all(values <= other <= values for other in others)
        except TooComplexError:
            is_exact = False
        self._known[name] = Meaning(values, (*origin, first), is_exact)

    def _evaluate(self, data_range: ex.DataRange) -> Meaning:
        match data_range:
            case str():
                return Meaning(datatype_values(data_range) or ALL_VALUES.within_unknown(data_range))
            case ex.DataComplementOf():
                inner = self.meaning(data_range.operand)
                return inner._replace(values=ALL_VALUES - inner.values)
            case ex.DataOneOf():
                values = {literal: value_of(literal) for literal in data_range.operands}
                known = ValueSet.of(filter(None, values.values()))
                # A literal of unknown value is taken for a set, which need not have just one member.
                literals = tuple(literal for literal, value in values.items() if value is None)
                sets = literals if len(literals) <= limits.MAX_UNKNOWN_LITERALS else (literals,)
                unknown = [_unknown(each).values for each in sets]
                return Meaning(ValueSet.union([known, *unknown]), is_exact=not unknown)
            case ex.DatatypeRestriction():
                parts = [self.meaning(data_range.datatype)]
                for facet in data_range.operands:
                    allowed = facet_values(parts[0].values, facet)
                    parts.append(
                        _unknown((data_range.datatype, facet)) if allowed is None else Meaning(allowed)
                    )
            case _:
                parts = [self.meaning(operand) for operand in data_range.operands]
        return Meaning(
            reduce(or_ if isinstance(data_range, ex.DataUnionOf) else and_, (part.values for part in parts)),
            tuple(dict.fromkeys(axiom for part in parts for axiom in part.origin)),
            all(part.is_exact for part in parts),
        )


def _unknown(construct: object) -> Meaning:
    return Meaning(ALL_VALUES.within_unknown(repr(construct)), is_exact=False)
