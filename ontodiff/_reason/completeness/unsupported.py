"""Finds the axioms that the rules capture only in part, and the atoms through which they could matter.

A model that holds none of those atoms satisfies the axiom, so what it refutes stays refuted.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeAlias, get_args

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import (
    DataComplementOf,
    DataHasValue,
    DataOneOf,
    DataRange,
    DatatypeRestriction,
    Literal,
)
from ontodiff._model.families import (
    Cardinality,
    DataRestriction,
    MinCardinality,
    NeedsSimpleProperty,
    SubPropertyOf,
    restricted_properties,
)
from ontodiff._model.iris import BOOLEAN, LITERAL, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import names_in, parts
from ontodiff._reason.datatypes.value_spaces import is_one_sided, space_of, value_of
from ontodiff._reason.index.encoding import Encoder
from ontodiff._reason.index.rules import TOP
from ontodiff._reason.index.shapes import AtLeast

_CompoundRange: TypeAlias = DataOneOf | DataComplementOf | DatatypeRestriction
_ValueDescription: TypeAlias = (
    owl.DataPropertyRange
    | owl.DataPropertyAssertion
    | owl.NegativeDataPropertyAssertion
    | DataHasValue
    | DataRestriction
)
_Watched: TypeAlias = (
    _ValueDescription | NeedsSimpleProperty | owl.HasKey | owl.DLSafeRule | owl.DisjointDataProperties
)
# Every part of every axiom is tested, and a set of types does that faster than `isinstance`.
_WATCHED = frozenset(get_args(_Watched))


def mark_unsupported(encoder: Encoder, axioms: Sequence[LogicalAxiom]) -> None:
    uses_top = any(encoder.roles.find(name) is not None for name in (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY))
    if not uses_top and _WATCHED.isdisjoint(map(type, parts(axioms))):
        return
    marker = _Marker(encoder, axioms)
    for axiom in axioms:
        if uses_top and _constrains_top_property(axiom):
            encoder.rules.mark_incomplete(TOP, axiom)
        for part in parts([axiom]):
            if type(part) in _WATCHED:
                for atom in marker.atoms_at_risk(part):
                    encoder.rules.mark_incomplete(atom, axiom)


def can_be_refuted(question: LogicalAxiom) -> bool:
    """Whether a model of the rules in which the axiom fails really shows that it does not follow."""
    return not _constrains_top_property(question) and not any(
        isinstance(part, _CompoundRange) or (isinstance(part, Cardinality) and part.filler == BOOLEAN)
        for part in parts([question])
    )


def _described(part: _ValueDescription) -> DataRange | Literal:
    """What the construct says of the values of its property."""
    match part:
        case owl.DataPropertyRange():
            return part.range
        case owl.DataPropertyAssertion() | owl.NegativeDataPropertyAssertion():
            return part.target
        case DataHasValue():
            return part.value
    return part.filler


def _constrains_top_property(axiom: LogicalAxiom) -> bool:
    tops = {TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY}
    if isinstance(axiom, SubPropertyOf) and axiom.sup in tops:
        return False
    return not tops.isdisjoint(names_in(axiom))


class _Marker:
    """Tells for each watched construct through which atoms its unsupported part could matter."""

    def __init__(self, encoder: Encoder, axioms: Sequence[LogicalAxiom]) -> None:
        self._encoder = encoder
        self._rules = rules = encoder.rules
        self._roles = encoder.roles
        self._defined = {axiom.datatype for axiom in axioms if isinstance(axiom, owl.DatatypeDefinition)}
        self._counted = {restriction.role for restriction in rules.at_most.values()}
        self._descriptions: dict[int, list[object]] = {}
        self._values_compared: set[int] = set()
        for part in parts(axioms):
            if type(part) in _WATCHED and isinstance(part, _ValueDescription):
                role = self._roles.of_data(part.property)
                self._descriptions.setdefault(role, []).append(_described(part))
                if isinstance(part, DataHasValue | owl.NegativeDataPropertyAssertion):
                    self._values_compared.add(role)

    def atoms_at_risk(self, part: _Watched) -> Iterator[int]:
        if isinstance(part, NeedsSimpleProperty):
            yield from self._where_non_simple(part)
        elif isinstance(part, owl.HasKey | owl.DLSafeRule):
            yield from self._individuals_at_risk(part)
        elif isinstance(part, owl.DisjointDataProperties):
            atoms = [self._has_value(self._roles.of_data(name)) for name in part.operands]
            yield from (self._rules.conjoin((a, b)) for i, a in enumerate(atoms) for b in atoms[:i])
        else:
            yield from self._where_values_matter(part)

    def _where_non_simple(self, part: NeedsSimpleProperty) -> Iterator[int]:
        """OWL 2 DL forbids these constructs on a transitive or chained property; only its edges count."""
        if isinstance(part, MinCardinality) and part.cardinality < 2:
            return
        for role in map(self._roles.of, restricted_properties(part)):
            if role in self._roles.non_simple:
                yield self._has_value(role)

    def _individuals_at_risk(self, part: owl.HasKey | owl.DLSafeRule) -> Iterator[int]:
        """Keys and rules apply to named individuals only, and only to those that meet a premise."""
        if not self._rules.individuals:
            return
        premise = self._first_premise(part)
        yield from (self._rules.conjoin((individual, premise)) for individual in self._rules.individuals)

    def _first_premise(self, part: owl.HasKey | owl.DLSafeRule) -> int:
        if isinstance(part, owl.HasKey):
            roles = [
                *map(self._roles.of, part.object_properties),
                *map(self._roles.of_data, part.data_properties),
            ]
            return self._has_value(roles[0]) if roles else TOP
        for kind, predicate, _, _ in part.body:
            if isinstance(predicate, str):
                if kind == "ClassAtom":
                    return self._encoder.class_atom(predicate)
                if kind == "ObjectPropertyAtom":
                    return self._has_value(self._roles.of(predicate))
                if kind == "DataPropertyAtom":
                    return self._has_value(self._roles.of_data(predicate))
        return TOP

    def _where_values_matter(self, part: _ValueDescription) -> Iterator[int]:
        """Ranges are compared two at a time, and the values in one are never counted."""
        role = self._roles.of_data(part.property)
        described = _described(part)
        if isinstance(described, Literal):
            is_compared = not self._roles.above(role).isdisjoint(self._counted | self._values_compared)
            if is_compared and value_of(described) is None and space_of(described.datatype):
                yield self._has_value(role)
        elif self._is_compound(described) and not self._is_lone_bound(part, role):
            yield self._has_value(role)
        elif BOOLEAN in names_in(described) and not self._roles.above(role).isdisjoint(self._counted):
            free_values = 1 if self._values_compared else 2
            for atom, (number, counted_role, _) in list(self._rules.existentials.items()):
                if number > free_values and role in self._roles.above(counted_role):
                    yield atom

    def _is_lone_bound(self, part: _ValueDescription, role: int) -> bool:
        """A range with one bound has values to spare, and is exact if nothing else describes them."""
        if not isinstance(part, owl.DataPropertyRange) or not isinstance(part.range, DatatypeRestriction):
            return False
        related = self._roles.above(role) | self._roles.below(role)
        others = [
            other for name in related for other in self._descriptions.get(name, ()) if other is not part.range
        ]
        return is_one_sided(part.range) and all(other in (LITERAL, part.range.datatype) for other in others)

    def _is_compound(self, data_range: DataRange) -> bool:
        return not self._defined.isdisjoint(names_in(data_range)) or any(
            isinstance(part, _CompoundRange) for part in parts([data_range])
        )

    def _has_value(self, role: int) -> int:
        return self._encoder.recognised(AtLeast(1, role, self._rules.top_of(role)))
