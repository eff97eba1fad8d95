"""Finds the axioms that the rules capture only in part, and the atoms through which they could matter.

All of them are outside OWL 2 DL, or past a limit. A model that holds none of those atoms satisfies the
axiom, so what it refutes stays refuted.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TypeAlias, get_args

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import DataHasValue, DataRange, Literal, ObjectHasSelf
from ontodiff._model.families import (
    DataRestriction,
    MinCardinality,
    NeedsSimpleProperty,
    ObjectCardinality,
    restricted_properties,
)
from ontodiff._model.walk import parts
from ontodiff._reason.datatypes.datatype_map import datatype_values, value_of
from ontodiff._reason.index.encoding import Encoder
from ontodiff._reason.index.shapes import AtLeast

_ValueDescription: TypeAlias = (
    owl.DataPropertyRange
    | owl.DataPropertyAssertion
    | owl.NegativeDataPropertyAssertion
    | DataHasValue
    | DataRestriction
)
_Watched: TypeAlias = _ValueDescription | NeedsSimpleProperty | owl.DLSafeRule
# Every part of every axiom is tested, and a set of types does that faster than `isinstance`.
_WATCHED = frozenset(get_args(_Watched))


def mark_unsupported(encoder: Encoder, axioms: Sequence[LogicalAxiom]) -> None:
    if _WATCHED.isdisjoint(map(type, parts(axioms))):
        return
    marker = _Marker(encoder, axioms)
    for axiom in axioms:
        for part in parts([axiom]):
            if type(part) in _WATCHED:
                for atom in marker.atoms_at_risk(part):
                    encoder.rules.mark_incomplete(atom, axiom)


def can_be_refuted(encoder: Encoder, question: LogicalAxiom) -> bool:
    """Whether a model of the rules in which the axiom fails really shows that it does not follow."""
    for part in parts([question]):
        if isinstance(part, ObjectCardinality | ObjectHasSelf) and _non_simple_roles(encoder, part):
            return False
        if isinstance(part, _ValueDescription | owl.DatatypeDefinition):
            described = _described(part)
            if _is_ill_typed(described) if isinstance(described, Literal) else not _is_exact(encoder, part):
                return False
    return True


def _described(part: _ValueDescription | owl.DatatypeDefinition) -> DataRange | Literal:
    """What the construct says of values."""
    match part:
        case owl.DataPropertyRange() | owl.DatatypeDefinition():
            return part.range
        case owl.DataPropertyAssertion() | owl.NegativeDataPropertyAssertion():
            return part.target
        case DataHasValue():
            return part.value
    return part.filler


def _is_exact(encoder: Encoder, part: _ValueDescription | owl.DatatypeDefinition) -> bool:
    described, meaning = _described(part), encoder.data.ranges.meaning
    if isinstance(part, owl.DatatypeDefinition):
        return meaning(part.datatype).is_exact and meaning(part.range).is_exact
    if isinstance(described, Literal):
        return value_of(described) is not None
    is_universal = encoder.roles.of_data(part.property) in encoder.roles.universal
    return meaning(described).is_exact and not (is_universal and meaning(described).values.unknowns)


def _is_ill_typed(literal: Literal) -> bool:
    return datatype_values(literal.datatype) is not None and value_of(literal) is None


def _non_simple_roles(encoder: Encoder, part: NeedsSimpleProperty) -> list[int]:
    """The construct's roles that OWL 2 DL forbids in it: transitive, chained or universal ones."""
    if isinstance(part, MinCardinality) and part.cardinality < 2:
        return []
    roles = encoder.roles
    restricted = map(roles.of, restricted_properties(part))
    return [role for role in restricted if role in roles.non_simple or role in roles.universal]


class _Marker:
    """Tells for each watched construct through which atoms its unsupported part could matter."""

    def __init__(self, encoder: Encoder, axioms: Sequence[LogicalAxiom]) -> None:
        self._encoder = encoder
        self._rules = encoder.rules
        self._roles = encoder.roles
        self._axioms = axioms

    def atoms_at_risk(self, part: _Watched) -> Iterator[int]:
        if isinstance(part, NeedsSimpleProperty):
            yield from map(self._has_value, _non_simple_roles(self._encoder, part))
        elif isinstance(part, owl.DLSafeRule):
            yield self._subject_of(part)
        elif not _is_exact(self._encoder, part):
            role, described = self._roles.of_data(part.property), _described(part)
            if not isinstance(described, Literal) or self._is_compared(described, role):
                yield self._has_value(role)

    def _subject_of(self, rule: owl.DLSafeRule) -> int:
        """An atom that some individual must have for the SWRL rule to apply.

        A rule applies to named individuals only, and only if one meets all that it asks of its subject.
        """
        premises: dict[object, list[int]] = {}
        for kind, predicate, arguments, _ in rule.body:
            if isinstance(predicate, str) and kind == "ClassAtom":
                premises.setdefault(arguments[0], []).append(self._encoder.class_atom(predicate))
            elif isinstance(predicate, str) and kind == "DataPropertyAtom":
                premises.setdefault(arguments[0], []).append(self._has_value(self._roles.of_data(predicate)))
            elif isinstance(predicate, str) and kind == "ObjectPropertyAtom":
                for way, argument in enumerate(arguments):
                    premises.setdefault(argument, []).append(self._has_value(self._roles.of(predicate) ^ way))
        for atom in (*rule.body, *rule.head):
            for argument in atom.arguments:
                if isinstance(argument, str):
                    self._encoder.individual_atom(argument)
        return self._rules.conjoin((self._encoder.named, *max(premises.values(), key=len, default=())))

    def _is_compared(self, literal: Literal, role: int) -> bool:
        """Whether it could matter which value a literal of unknown value has, or that it has only one."""
        above = self._roles.above(role)
        if not above.isdisjoint(self._roles.disjoint) or role in self._roles.universal:
            return True
        return _is_ill_typed(literal) and not above.isdisjoint(self._comparing_roles)

    @cached_property
    def _comparing_roles(self) -> set[int]:
        roles = {restriction.role for restriction in self._rules.at_most.values()}
        for part in parts(self._axioms):
            if isinstance(part, DataHasValue | owl.NegativeDataPropertyAssertion):
                roles.add(self._roles.of_data(part.property))
            elif isinstance(part, owl.HasKey):
                roles.update(map(self._roles.of_data, part.data_properties))
        return roles

    def _has_value(self, role: int) -> int:
        return self._encoder.recognised(AtLeast(1, role, self._rules.top_of(role)))
