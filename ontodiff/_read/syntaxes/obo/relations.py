"""What the Typedef stanzas say about relations, and the class expression that a relationship stands for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

from ontodiff._model import expressions
from ontodiff._model.expressions import ClassExpression, operands
from ontodiff._read.syntaxes.constructs import MalformedError, cardinality
from ontodiff._read.syntaxes.obo import clauses
from ontodiff._read.syntaxes.obo.clauses import Qualifiers

LOGICAL_QUALIFIERS = frozenset(
    {"cardinality", "minCardinality", "maxCardinality", "all_some", "all_only", "gci_relation", "gci_filler"}
)


class Role(Enum):
    """What a Typedef stanza declares a property to be, which decides how its uses are read."""

    UNDECLARED = auto()
    RELATION = auto()
    CLASS_LEVEL = auto()
    METADATA = auto()


class OboRelations(dict[str, Role]):
    """From the IRI of a property to its role, for each property that a line has asked about."""

    def __init__(self, declared: Mapping[str, Role]) -> None:
        self.declared = declared

    def __missing__(self, iri: str) -> Role:
        role = self[iri] = self.declared.get(iri, Role.UNDECLARED)
        return role

    def holds_under(self, declared: Mapping[str, Role]) -> bool:
        return all(declared.get(iri, Role.UNDECLARED) is role for iri, role in self.items())


class Typedef(NamedTuple):
    """What other lines need to know of a Typedef stanza."""

    identifier: str
    role: Role
    xrefs: list[str]


def read_typedef(stanza: str) -> Typedef:
    """The id, role and xrefs of a Typedef stanza. Its odd lines are reported when it is read in full."""
    values: dict[str, list[str]] = {"id": [], "xref": [], "is_metadata_tag": [], "is_class_level": []}
    for line in stanza.split("\n")[1:]:
        with suppress(MalformedError):
            tag, value = clauses.split_tag(line)
            if tag in values:
                values[tag].append(clauses.xref(value).target if tag == "xref" else clauses.text(value)[0])
    role = Role.RELATION
    for tag, marked in (("is_class_level", Role.CLASS_LEVEL), ("is_metadata_tag", Role.METADATA)):
        if "true" in map(str.lower, values[tag]):
            role = marked
    return Typedef(next(iter(values["id"]), ""), role, values["xref"])


def aliases(typedefs: Iterable[Typedef]) -> dict[str, str]:
    """The ids that stand for one of their cross-references, each with the id that gives it its IRI."""
    xrefs: dict[str, list[str]] = {}
    for typedef in typedefs:
        xrefs.setdefault(typedef.identifier, []).extend(typedef.xrefs)
    return {
        identifier: _expanded(chosen, xrefs)
        for identifier, own in xrefs.items()
        if (chosen := _from_ro(own) or _expansion(identifier, own))
    }


def _from_ro(xrefs: Sequence[str]) -> str | None:
    """The first xref to RO, which the OWL API takes for the relation itself, even if its id has a prefix."""
    return next((xref for xref in xrefs if xref.partition(":")[0] == "RO"), None)


def _expansion(identifier: str, xrefs: Sequence[str]) -> str | None:
    """What an id without a prefix is short for. Like the OWL API, this looks for no colon after RO or BFO.

    >>> _expansion("holds", ["Z:2", "A:1"]), _expansion("holds", ["Z:2", "BFO:1", "BFO:2", "A:1"])
    ('Z:2', 'BFO:2')
    """
    others = [xref for xref in xrefs if xref != identifier]
    if ":" in identifier or not others:
        return None
    return next((xref for xref in reversed(others) if xref.startswith(("RO", "BFO"))), others[0])


def _expanded(identifier: str, xrefs: Mapping[str, Sequence[str]]) -> str:
    """A cross-reference without a prefix may be short for another in turn. A cycle ends where it began."""
    seen = set()
    while identifier not in seen:
        seen.add(identifier)
        identifier = _expansion(identifier, xrefs.get(identifier, ())) or identifier
    return identifier


def restriction(name: str, role: Role, filler: str, qualifiers: Qualifiers) -> ClassExpression:
    """The class expression that a relationship stands for, given its qualifiers.

    >>> restriction("has_part", Role.RELATION, "Leg", [("cardinality", "4")])[:3]
    (4, 'has_part', 'Leg')
    """
    given = dict(qualifiers)
    exact, least, most = (
        cardinality(given[key]) if key in given else None
        for key in ("cardinality", "minCardinality", "maxCardinality")
    )
    if exact:
        return expressions.ObjectExactCardinality(exact, name, filler)
    if exact == 0 or most == 0:
        return expressions.ObjectAllValuesFrom(name, expressions.ObjectComplementOf(filler))
    parts: list[ClassExpression] = []
    if least is not None:
        parts.append(expressions.ObjectMinCardinality(least, name, filler))
    if most is not None:
        parts.append(expressions.ObjectMaxCardinality(most, name, filler))
    if not parts and given.get("all_only") == "true":
        parts.append(expressions.ObjectAllValuesFrom(name, filler))
        if given.get("all_some") == "true":
            parts.append(expressions.ObjectSomeValuesFrom(name, filler))
    if parts:
        return parts[0] if len(parts) == 1 else expressions.ObjectIntersectionOf(operands(parts))
    if role is Role.CLASS_LEVEL:
        return expressions.ObjectHasValue(name, filler)
    return expressions.ObjectSomeValuesFrom(name, filler)
