"""The axioms that Konclude cannot be given, and those that it uses only in part."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import DatatypeRestriction, Literal
from ontodiff._model.families import (
    Cardinality,
    DataCardinality,
    MinCardinality,
    NeedsSimpleProperty,
    SubPropertyOf,
    restricted_properties,
)
from ontodiff._model.iris import LITERAL, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import names_in, parts
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.datatype_map import datatype_values, value_of
from ontodiff._reason.konclude.values import MAX_LISTED, known_values

_TOP_PROPERTIES = frozenset((TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY))


def is_trivial(axiom: LogicalAxiom) -> bool:
    """Whether the axiom only puts something under a top property. Editors write these by themselves."""
    return isinstance(axiom, SubPropertyOf | owl.SubPropertyChainOf) and axiom.sup in _TOP_PROPERTIES


def is_expressible(node: Any) -> bool:
    """Whether Konclude can be given the axiom or expression.

    Konclude passes over keys, refuses rules, and misses what the top property says of individuals.
    """
    return _TOP_PROPERTIES.isdisjoint(names_in(node)) and not any(
        isinstance(part, owl.HasKey | owl.DLSafeRule)
        or (isinstance(part, Cardinality) and part.cardinality > limits.KONCLUDE_MAX_CARDINALITY)
        for part in parts([node])
    )


def unsupported_among(axioms: Sequence[LogicalAxiom], non_simple: frozenset[str]) -> list[LogicalAxiom]:
    return [
        axiom
        for axiom in axioms
        if not is_trivial(axiom)
        and (not is_expressible(axiom) or any(_is_approximated(part, non_simple) for part in parts([axiom])))
    ]


def _is_approximated(part: object, non_simple: frozenset[str]) -> bool:
    if isinstance(part, Literal):
        return value_of(part) is None and datatype_values(part.datatype) is not None
    if isinstance(part, DataCardinality):
        return part.cardinality > MAX_LISTED and part.filler != LITERAL
    if isinstance(part, NeedsSimpleProperty):
        # OWL 2 DL forbids counting a non-simple property, but "at least 1" is only "some".
        is_some = isinstance(part, MinCardinality) and part.cardinality < 2
        return not is_some and any(non_simple & names_in(role) for role in restricted_properties(part))
    return isinstance(part, DatatypeRestriction) and known_values(part) is None
