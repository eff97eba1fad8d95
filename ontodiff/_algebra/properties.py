"""What the written property axioms fix about counting: what may be counted, and whose counts interact."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator
from typing import Any

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept
from ontodiff._model.walk import names_in, parts
from ontodiff._reason.closure import reachable
from ontodiff._reason.roles import Roles

_COMPOSING = ("TransitiveObjectProperty", "SubPropertyChainOf")
_NEEDING_SIMPLE = frozenset(
    {
        *("ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality", "ObjectHasSelf"),
        *("FunctionalObjectProperty", "InverseFunctionalObjectProperty", "DisjointObjectProperties"),
        *("IrreflexiveObjectProperty", "AsymmetricObjectProperty"),
    }
)


class Hierarchy:
    def __init__(self, axioms: Iterable[LogicalAxiom]) -> None:
        self._roles = roles = Roles()
        for axiom in axioms:
            if axiom.tag != "SubClassOf":
                roles.add(axiom)
        self.composite = self.names_above(chain.implied for chain in roles.chains)
        """The specification's non-simple properties, which OWL 2 DL does not allow to be counted."""

    def names_above(self, roles: Iterable[int]) -> set[str]:
        return set(map(self._roles.name_of, reachable(roles, self._roles.parents)))

    def made_composite_by(self, axiom: Any) -> set[str]:
        if axiom.tag not in _COMPOSING:
            return set()
        return self.names_above([self._roles.of(axiom[-2])])

    def with_inherited_numbers(self, concepts: Collection[Concept], heirs: Container[str]) -> list[Concept]:
        """The concepts, and each number again for every heir that the hierarchy connects to its own."""
        inherited: list[Concept] = []
        for family, numbers in self._counted_families(concepts):
            for role in family:
                if (name := self._roles.name_of(role)) in heirs and name not in self.composite:
                    inherited += [AtLeast(number, name, bool(role & 1)) for number in numbers]
        restrictions = {concept for concept in (*concepts, *inherited) if isinstance(concept, AtLeast)}
        classes = [concept for concept in concepts if isinstance(concept, str)]
        # The engine wants the numbers of a property side by side, rising.
        return [*classes, *sorted(restrictions, key=lambda each: (each.property, each.inverse, each.minimum))]

    def jointly_counted(self, concepts: Collection[Concept]) -> set[str]:
        """The properties whose values can add up, or be forced to coincide, under another."""
        families = (family for family, _ in self._counted_families(concepts) if len(family) > 1)
        return {self._roles.name_of(role) for family in families for role in family}

    def _counted_families(self, concepts: Iterable[Concept]) -> Iterator[tuple[list[int], list[int]]]:
        roles = self._roles
        numbers: dict[int, set[int]] = defaultdict(set)
        for concept in concepts:
            if isinstance(concept, AtLeast) and concept.minimum > 1:
                role = roles.find(concept.property)
                if role is not None:
                    numbers[role ^ concept.inverse].add(concept.minimum)
        seen: set[int] = set()
        for start in sorted(numbers):
            if start not in seen:
                family = reachable([start], lambda role: [*roles.parents(role), *roles.children(role)])
                seen |= family
                yield sorted(family), sorted({n for role in family for n in numbers.get(role, ())})


def needing_simple(axioms: Iterable[LogicalAxiom]) -> set[str]:
    """The properties that are used where OWL 2 DL allows only simple ones."""
    found: set[str] = set()
    for part in parts(axioms):
        if part[-1] in _NEEDING_SIMPLE:
            found |= names_in(getattr(part, "property", part))
    return found
