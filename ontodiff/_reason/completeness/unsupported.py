"""Finds the axioms that the rules capture only in part, and the atoms through which they could matter.

A model that holds none of those atoms satisfies the axiom, so what it refutes stays refuted.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import DatatypeRestriction, Literal
from ontodiff._model.iris import BOOLEAN, LITERAL, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import names_in, parts
from ontodiff._reason.datatypes.value_spaces import is_one_sided, space_of, value_of
from ontodiff._reason.index.encoding import Encoder
from ontodiff._reason.index.rules import TOP
from ontodiff._reason.index.shapes import Many

_COMPOUND_RANGES = ("DataOneOf", "DataComplementOf", "DatatypeRestriction")
_NEED_SIMPLE_PROPERTIES = (
    *("ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality", "ObjectHasSelf"),
    *("FunctionalObjectProperty", "InverseFunctionalObjectProperty", "DisjointObjectProperties"),
    *("IrreflexiveObjectProperty", "AsymmetricObjectProperty"),
)
_DESCRIBING_VALUES = frozenset(
    (
        *("DataPropertyRange", "DataPropertyAssertion", "NegativeDataPropertyAssertion", "DataHasValue"),
        *("DataSomeValuesFrom", "DataAllValuesFrom"),
        *("DataMinCardinality", "DataMaxCardinality", "DataExactCardinality"),
    )
)
_WATCHED = _DESCRIBING_VALUES | {*_NEED_SIMPLE_PROPERTIES, "HasKey", "DLSafeRule", "DisjointDataProperties"}


def mark_partial_use(encoder: Encoder, axioms: Sequence[LogicalAxiom]) -> None:
    uses_top = any(encoder.roles.find(name) is not None for name in (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY))
    if not uses_top and _WATCHED.isdisjoint([part[-1] for part in parts(axioms)]):
        return
    marker = _Marker(encoder, axioms)
    for axiom in axioms:
        if uses_top and _constrains_top_property(axiom):
            encoder.rules.doubt(TOP, axiom)
        for part in parts([axiom]):
            if part[-1] in _WATCHED:
                for atom in marker.atoms_at_risk(part):
                    encoder.rules.doubt(atom, axiom)


def can_be_refuted(question: LogicalAxiom) -> bool:
    """Whether a model of the rules in which the axiom fails really shows that it does not follow."""
    return not _constrains_top_property(question) and not any(
        part[-1] in _COMPOUND_RANGES or (part[-1].endswith("Cardinality") and part.filler == BOOLEAN)
        for part in parts([question])
    )


def _constrains_top_property(axiom: LogicalAxiom) -> bool:
    tops = {TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY}
    if isinstance(axiom, owl.SubObjectPropertyOf | owl.SubDataPropertyOf) and axiom.sup in tops:
        return False
    return not tops.isdisjoint(names_in(axiom))


class _Marker:
    def __init__(self, encoder: Encoder, axioms: Sequence[LogicalAxiom]) -> None:
        self._encoder = encoder
        self._rules = rules = encoder.rules
        self._roles = encoder.roles
        self._defined = {axiom.datatype for axiom in axioms if isinstance(axiom, owl.DatatypeDefinition)}
        self._counted = {restriction.role for restriction in rules.at_most.values()}
        self._descriptions: dict[int, list[object]] = {}
        for part in parts(axioms):
            if part[-1] in _DESCRIBING_VALUES:
                self._descriptions.setdefault(self._roles.of_data(part.property), []).append(part[-2])
        self._values_compared = {
            self._roles.of_data(part.property)
            for part in parts(axioms)
            if part[-1] in ("DataHasValue", "NegativeDataPropertyAssertion")
        }

    def atoms_at_risk(self, part: Any) -> Iterator[int]:
        tag: str = part.tag
        if tag in _NEED_SIMPLE_PROPERTIES:
            yield from self._where_composite(part)
        elif tag in ("HasKey", "DLSafeRule"):
            yield from self._individuals_at_risk(part)
        elif tag == "DisjointDataProperties":
            atoms = [self._has_value(self._roles.of_data(name)) for name in part.operands]
            yield from (self._rules.conjoin((a, b)) for i, a in enumerate(atoms) for b in atoms[:i])
        else:
            yield from self._where_values_matter(part)

    def _where_composite(self, part: Any) -> Iterator[int]:
        """OWL 2 DL forbids these constructs on a transitive or chained property; only its edges count."""
        if part.tag == "ObjectMinCardinality" and part.cardinality < 2:
            return
        for name in part.operands if part.tag == "DisjointObjectProperties" else [part.property]:
            role = self._roles.of(name)
            if role in self._encoder.router.composite:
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

    def _where_values_matter(self, part: Any) -> Iterator[int]:
        """Ranges are compared two at a time, and the values in one are never counted."""
        role = self._roles.of_data(part.property)
        described = part[-2]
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

    def _is_lone_bound(self, part: Any, role: int) -> bool:
        """A range with one bound has values to spare, and is exact if nothing else describes them."""
        if not isinstance(part, owl.DataPropertyRange) or not isinstance(part.range, DatatypeRestriction):
            return False
        related = self._roles.above(role) | self._roles.below(role)
        others = [
            other for name in related for other in self._descriptions.get(name, ()) if other is not part.range
        ]
        return is_one_sided(part.range) and all(other in (LITERAL, part.range.datatype) for other in others)

    def _is_compound(self, data_range: Any) -> bool:
        return not self._defined.isdisjoint(names_in(data_range)) or any(
            part[-1] in _COMPOUND_RANGES for part in parts([data_range])
        )

    def _has_value(self, role: int) -> int:
        return self._encoder.recognised(Many(1, role, self._rules.top_of(role)))
