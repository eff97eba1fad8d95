"""The axioms that Konclude cannot be given, and those that it uses only in part."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import LITERAL, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import names_in, parts
from ontodiff._reason.datatypes.value_spaces import restricted_space, space_of, value_of
from ontodiff._reason.graph.algorithms import reachable
from ontodiff._reason.konclude.values import MAX_LISTED

# Konclude makes one node for each value that it counts, and reads the number into 32 bits.
MAX_CARDINALITY = 10_000

_TOP_PROPERTIES = frozenset((TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY))
_COUNTING = ("Cardinality", "HasSelf", "FunctionalObjectProperty")
_FORBIDDING = ("IrreflexiveObjectProperty", "AsymmetricObjectProperty", "DisjointObjectProperties")


def is_trivial(axiom: LogicalAxiom) -> bool:
    """Editors write these by themselves."""
    return axiom.tag.startswith("Sub") and "Property" in axiom.tag and axiom[1] in _TOP_PROPERTIES


def is_expressible(node: Any) -> bool:
    """Konclude passes over keys, refuses rules, and misses what the top property says of individuals."""
    return _TOP_PROPERTIES.isdisjoint(names_in(node)) and not any(
        part[-1] in ("HasKey", "DLSafeRule") or getattr(part, "cardinality", 0) > MAX_CARDINALITY
        for part in parts([node])
    )


def composite_properties(axioms: Iterable[LogicalAxiom]) -> set[str]:
    """Those that transitivity or a chain can imply."""
    start: list[str] = []
    implies: dict[str, set[str]] = {}
    for axiom in axioms:
        match axiom:
            case owl.TransitiveObjectProperty(role) | owl.SubPropertyChainOf(_, role):
                start += names_in(role)
            case owl.SubObjectPropertyOf(sub, sup):
                implies.setdefault(min(names_in(sub)), set()).update(names_in(sup))
            case owl.EquivalentObjectProperties() | owl.InverseObjectProperties():
                for name in names_in(axiom):
                    implies.setdefault(name, set()).update(names_in(axiom))
    names = sorted(set(start).union(implies, *implies.values()))
    number = {name: position for position, name in enumerate(names)}
    found = reachable(
        map(number.__getitem__, start), lambda n: [number[m] for m in implies.get(names[n], ())]
    )
    return {names[position] for position in found}


def used_in_part(axioms: Sequence[LogicalAxiom], composite: set[str]) -> list[LogicalAxiom]:
    return [
        axiom
        for axiom in axioms
        if not is_trivial(axiom)
        and (not is_expressible(axiom) or any(_is_approximated(part, composite) for part in parts([axiom])))
    ]


def _is_approximated(part: Any, composite: set[str]) -> bool:
    if isinstance(part, Literal):
        return value_of(part) is None and space_of(part.datatype) is not None
    if part.tag in _FORBIDDING:
        return not composite.isdisjoint(names_in(part))
    if part.tag.startswith("Data") and part.tag.endswith("Cardinality"):
        return bool(part.cardinality > MAX_LISTED and part.filler != LITERAL)
    if part.tag.endswith(_COUNTING):
        # OWL 2 DL forbids counting a composite property, but "at least 1" is only "some".
        is_some = part.tag.endswith("MinCardinality") and part.cardinality < 2
        return not is_some and not composite.isdisjoint(names_in(part.property))
    return part.tag == "DatatypeRestriction" and restricted_space(part) is None
