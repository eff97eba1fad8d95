"""Saturation of the named individuals, whose edges pass universal restrictions both ways."""

from __future__ import annotations

from collections import deque
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from ontodiff._model.reachability import reachable
from ontodiff._reason.index.rules import COMPLETE, TOP, Cause
from ontodiff._reason.saturation.contexts import Context, Saturation


class Group(NamedTuple):
    """Individuals that edges or equality join, so that they have to be modelled together."""

    members: list[int]
    """Those that call for a choice come first: a search from there meets a clash soonest."""
    is_open: bool
    incompleteness: frozenset[Cause]


class Individuals:
    """One context for each individual. Unlike a successor, it is never shared, so it can take in more."""

    def __init__(self, saturation: Saturation) -> None:
        self._saturation = saturation
        self._rules = rules = saturation.rules
        self.contexts = {atom: Context([atom, TOP]) for atom in rules.individuals}
        self._edges: dict[int, dict[int, set[int]]] = {atom: {} for atom in rules.individuals}
        """By source and then by role, the targets. Each edge is stored from both ends."""
        self.key_holders: dict[tuple[int, ...], int] = {}
        """For the values of a key, an individual that has them here or in the model of the assertions."""
        self._queue = deque(rules.individuals)

    @classmethod
    def saturated(cls, saturation: Saturation) -> Individuals:
        individuals = cls(saturation)
        while individuals._queue:
            atom = individuals._queue.popleft()
            if saturation.close(individuals.contexts[atom]):
                individuals._link(atom)
        return individuals

    @cached_property
    def contradictory(self) -> list[int]:
        return [atom for atom, context in self.contexts.items() if self._rules.bottom in context.label]

    def groups(self) -> list[Group]:
        """The sets of individuals that edges join."""
        groups, seen = [], set[int]()
        for atom in self.contexts:
            if atom not in seen:
                members = reachable([atom], self._neighbours)
                seen |= members
                groups.append(self._group(members))
        return groups

    def _group(self, members: set[int]) -> Group:
        contexts = [self.contexts[atom] for atom in members]
        incompleteness = COMPLETE.union(
            *(self._rules.incompleteness_in(context.label) for context in contexts),
            *(successor.incompleteness for context in contexts for successor in context.links.values()),
        )
        undecided = {atom for atom in members if self._needs_choice(atom)}
        return Group(
            sorted(members, key=lambda atom: (atom not in undecided, atom)), bool(undecided), incompleteness
        )

    def _neighbours(self, atom: int) -> set[int]:
        return (self.contexts[atom].label & self._rules.nominals).union(*self._edges[atom].values())

    def _link(self, atom: int) -> None:
        """Applies the rules that cross an edge: to other individuals, and to unnamed successors."""
        rules, context = self._rules, self.contexts[atom]
        label = context.label
        propagated_over: dict[int, frozenset[int]] = {}
        for existential in rules.existentials.keys() & label:
            number, role, filler = rules.existentials[existential]
            if number == 1 and filler in self.contexts:
                if filler not in self._edges[atom].setdefault(role, set()):
                    self._edges[atom][role].add(filler)
                    self._edges[filler].setdefault(role ^ 1, set()).add(atom)
                    self._tell(atom, rules.propagated(self.contexts[filler].label, role ^ 1))
            else:
                if role not in propagated_over:
                    propagated_over[role] = rules.propagated(label, role)
                context.links[existential] = self._saturation.successor(existential, propagated_over[role])
                self._tell(atom, context.links[existential].back)
        for role, targets in self._edges[atom].items():
            propagated = rules.propagated(label, role)
            for target in targets:
                self._tell(target, propagated)
        for values in rules.keys_in(label) if rules.key_parts else ():
            self._tell(atom, frozenset((self.key_holders.setdefault(values, atom),)))
        for same in label & self.contexts.keys():
            if same != atom:
                self._tell(same, frozenset(label))

    def _tell(self, atom: int, atoms: frozenset[int]) -> None:
        context = self.contexts[atom]
        if news := atoms - context.label:
            if not context.pending:
                self._queue.append(atom)
            context.pending += news

    def _needs_choice(self, atom: int) -> bool:
        context, roles = self.contexts[atom], self._rules.roles
        if any(successor.is_open for successor in context.links.values()):
            return True
        roles_to: dict[int, list[int]] = {}
        for role, targets in self._edges[atom].items():
            for target in targets:
                # Two names for one individual share their edges.
                roles_to.setdefault(min(self.contexts[target].label & self.contexts.keys()), []).append(role)
        if not context.label.isdisjoint(roles_to) and (self._rules.has_self or roles.disjoint):
            return True
        if roles.disjoint and any(
            roles.conflict(*pair) is not None
            for shared in roles_to.values()
            for pair in combinations(shared, 2)
        ):
            return True
        neighbours = [(role, self.contexts[target]) for target, shared in roles_to.items() for role in shared]
        return self._saturation.needs_choice(context, neighbours)
