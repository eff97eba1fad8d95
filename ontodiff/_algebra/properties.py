"""What the written property axioms fix about counting: what may be counted, and whose counts interact."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ontodiff._model.axioms import LogicalAxiom, SubPropertyChainOf, TransitiveObjectProperty
from ontodiff._model.concepts import AtLeast, Concept
from ontodiff._model.families import NeedsSimpleProperty, restricted_properties
from ontodiff._model.reachability import reachable
from ontodiff._model.walk import names_in, parts
from ontodiff._reason.index.roles import RoleHierarchy


class Hierarchy:
    """The role hierarchy of some axioms, asked about by the names of properties."""

    def __init__(self, axioms: Iterable[LogicalAxiom]) -> None:
        self._roles = RoleHierarchy(axioms)
        self.non_simple = self._roles.non_simple_properties
        """The specification's non-simple properties, which OWL 2 DL does not allow to be counted."""

    def made_non_simple_by(self, axiom: LogicalAxiom) -> set[str]:
        match axiom:
            case TransitiveObjectProperty(implied) | SubPropertyChainOf(sup=implied):
                return set(map(self._roles.name_of, self._roles.above(self._roles.of(implied))))
        return set()

    def includes(self, sub: str, sup: str, inverse: bool) -> bool:
        """Whether the axioms lead from the one property up to the other, or to its inverse."""
        low, high = self._roles.find(sub), self._roles.find(sup)
        return low is not None and high is not None and high ^ inverse in self._roles.above(low)

    def strictly_below(self, name: str) -> set[str]:
        """The subproperties that read the same way and are not equivalent."""
        roles, role = self._roles, self._roles.find(name)
        lower = () if role is None else roles.below(role) - roles.above(role)
        return {roles.name_of(each) for each in lower if not each & 1}

    def inherited_numbers(self, concepts: Iterable[Concept]) -> Iterator[AtLeast]:
        """Each number again for the sub- and superproperties of its own, where they may be counted."""
        roles = self._roles
        for role, number in self._counted_roles(concepts):
            for relative in roles.above(role) | roles.below(role):
                if roles.name_of(relative) not in self.non_simple:
                    yield AtLeast(number, roles.name_of(relative), bool(relative & 1))

    def jointly_counted(self, concepts: Iterable[Concept]) -> set[str]:
        """The properties whose values can add up, or be forced to coincide, under another."""
        roles = self._roles

        def neighbours(role: int) -> list[int]:
            return [*roles.parents(role), *roles.children(role)]

        related = [role for role, _ in self._counted_roles(concepts) if neighbours(role)]
        return set(map(roles.name_of, reachable(related, neighbours)))

    def _counted_roles(self, concepts: Iterable[Concept]) -> Iterator[tuple[int, int]]:
        for concept in concepts:
            if isinstance(concept, AtLeast) and concept.minimum > 1:
                role = self._roles.find(concept.property)
                if role is not None:
                    yield role ^ concept.inverse, concept.minimum


def needing_simple(axioms: Iterable[LogicalAxiom]) -> set[str]:
    """The properties that are used where OWL 2 DL allows only simple ones."""
    found: set[str] = set()
    for part in parts(axioms):
        if isinstance(part, NeedsSimpleProperty):
            found.update(*map(names_in, restricted_properties(part)))
    return found
