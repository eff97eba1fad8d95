"""What the property axioms say: hierarchy, inverses, chains and disjointness.

A role is a number for a property read in one direction; `role ^ 1` is the other direction.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import ObjectPropertyExpression
from ontodiff._model.iris import TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._model.reachability import reachable

Origin: TypeAlias = tuple[LogicalAxiom, ...]
"""The user's axioms behind a rule; empty for a rule that only defines an auxiliary atom."""


class Chain(NamedTuple):
    """`links[0] ∘ … ∘ links[-1] ⊑ implied`. Transitivity is the chain `r ∘ r ⊑ r`."""

    links: tuple[int, ...]
    implied: int
    origin: Origin


class RoleHierarchy:
    """The role hierarchy of some axioms. A property that they do not mention gets a role when it is met."""

    def __init__(self, axioms: Iterable[LogicalAxiom]) -> None:
        self.names: list[str] = []
        self.data: set[int] = set()
        self.chains: list[Chain] = []
        self.disjoint: dict[int, dict[int, Origin]] = {}
        self.universal: dict[int, Origin] = {}
        """The top properties and all above them, each with why. They relate everything to everything."""
        self._numbers: dict[tuple[str, bool], int] = {}
        self._parents: dict[int, dict[int, Origin]] = {}
        self._children: dict[int, list[int]] = {}
        self._below: dict[int, frozenset[int]] = {}
        self._above: dict[int, frozenset[int]] = {}
        for axiom in axioms:
            # Class axioms are by far the most, so they are passed over before any other test.
            if not isinstance(axiom, (owl.SubClassOf, owl.EquivalentClasses)):
                self._add(axiom)
        for top in list(self.universal):
            self.universal.update({role: self.path(top, role) for role in self.above(top)})

    @cached_property
    def non_simple(self) -> set[int]:
        """The roles that a path of several edges can imply, by a chain or by transitivity."""
        return reachable({chain.implied for chain in self.chains}, self.parents)

    @cached_property
    def non_simple_properties(self) -> frozenset[str]:
        return frozenset(map(self.name_of, self.non_simple))

    def of(self, expression: ObjectPropertyExpression) -> int:
        if isinstance(expression, str):
            return self._number(expression, False)
        return self._number(expression.property, False) ^ 1

    def of_data(self, name: str) -> int:
        return self._number(name, True)

    def auxiliary(self, within: Sequence[int] = (), apart_from: Sequence[int] = ()) -> int:
        """A new role of which nothing is known but what it lies under and what it is disjoint with."""
        role = self._number(f"\0{len(self.names)}", not self.data.isdisjoint(within))
        for other in within:
            self._include(role, other, ())
        for other in apart_from:
            self._separate([role, other], ())
        self._below.clear()
        return role

    def find(self, name: str) -> int | None:
        """The role of a property that has been seen; its object property if it is punned."""
        return self._numbers.get((name, False), self._numbers.get((name, True)))

    def name_of(self, role: int) -> str:
        return self.names[role >> 1]

    def _add(self, axiom: LogicalAxiom) -> None:
        origin = (axiom,)
        match axiom:
            case owl.SubObjectPropertyOf(sub, sup):
                self._include(self.of(sub), self.of(sup), origin)
            case owl.SubDataPropertyOf(sub, sup):
                self._include(self.of_data(sub), self.of_data(sup), origin)
            case owl.EquivalentObjectProperties(members):
                self._equate([self.of(member) for member in members], origin)
            case owl.EquivalentDataProperties(members):
                self._equate([self.of_data(member) for member in members], origin)
            case owl.InverseObjectProperties(members):
                self._equate([self.of(members[0]), self.of(members[-1]) ^ 1], origin)
            case owl.SymmetricObjectProperty(name):
                self._include(self.of(name), self.of(name) ^ 1, origin)
            case owl.TransitiveObjectProperty(name):
                self._compose((self.of(name),) * 2, self.of(name), origin)
            case owl.SubPropertyChainOf(links, sup):
                self._compose(tuple(self.of(link) for link in links), self.of(sup), origin)
            case owl.AsymmetricObjectProperty(name):
                self._separate([self.of(name), self.of(name) ^ 1], origin)
            case owl.DisjointObjectProperties(members):
                self._separate([self.of(member) for member in members], origin)
            case owl.DisjointDataProperties(members):
                self._separate([self.of_data(member) for member in members], origin)

    def above(self, role: int) -> frozenset[int]:
        """The role and all that it is a subrole of."""
        found = self._above.get(role)
        if found is None:
            found = self._above[role] = frozenset(reachable([role], self.parents))
        return found

    def below(self, role: int) -> frozenset[int]:
        found = self._below.get(role)
        if found is None:
            found = self._below[role] = frozenset(reachable([role], self.children))
        return found

    def parents(self, role: int) -> dict[int, Origin]:
        return self._parents.get(role, {})

    def children(self, role: int) -> list[int]:
        return self._children.get(role, [])

    def are_equivalent(self, first: int, second: int) -> bool:
        return second in self.above(first) and first in self.above(second)

    def path(self, sub: int, sup: int) -> Origin:
        """The axioms on a shortest way up from `sub` to `sup`."""
        ways: dict[int, Origin] = {sub: ()}
        pending = [sub]
        for role in pending:
            if role == sup:
                break
            for parent, origin in self.parents(role).items():
                if parent not in ways:
                    ways[parent] = ways[role] + origin
                    pending.append(parent)
        return ways[sup]

    def conflict(self, first: int, second: int) -> Origin | None:
        """Why no pair can be in both roles, if the disjointness axioms say so."""
        return next(self._conflicts(first, second), None) if self.disjoint else None

    def may_conflict(self, role: int) -> bool:
        """Whether some role cannot join the same pair as this one."""
        return not self.disjoint.keys().isdisjoint(self.above(role))

    def _conflicts(self, first: int, second: int) -> Iterator[Origin]:
        for one in self.above(first) & self.disjoint.keys():
            for other in self.above(second) & self.disjoint[one].keys():
                yield self.path(first, one) + self.disjoint[one][other] + self.path(second, other)

    def _number(self, name: str, is_data: bool) -> int:
        role = self._numbers.get((name, is_data))
        if role is None:
            role = self._numbers[name, is_data] = 2 * len(self.names)
            self.names.append(name)
            if is_data:
                self.data.add(role)
            if name == (TOP_DATA_PROPERTY if is_data else TOP_OBJECT_PROPERTY):
                self.universal.update({role: (), role ^ 1: ()})
        return role

    def _include(self, sub: int, sup: int, origin: Origin) -> None:
        for way in (0, 1):
            self._parents.setdefault(sub ^ way, {}).setdefault(sup ^ way, origin)
            self._children.setdefault(sup ^ way, []).append(sub ^ way)

    def _equate(self, members: list[int], origin: Origin) -> None:
        for first, second in pairwise(members):
            self._include(first, second, origin)
            self._include(second, first, origin)

    def _compose(self, links: tuple[int, ...], implied: int, origin: Origin) -> None:
        if len(links) == 1:
            self._include(links[0], implied, origin)
        elif links:
            self.chains.append(Chain(links, implied, origin))
            self.chains.append(Chain(tuple(link ^ 1 for link in reversed(links)), implied ^ 1, origin))

    def _separate(self, members: list[int], origin: Origin) -> None:
        for first, second in combinations(members, 2):
            for way in (0, 1):
                self.disjoint.setdefault(first ^ way, {}).setdefault(second ^ way, origin)
                self.disjoint.setdefault(second ^ way, {}).setdefault(first ^ way, origin)
