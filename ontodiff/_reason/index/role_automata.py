"""Compiles transitivity and property chains away.

A universal restriction over a role that chains imply must also hold along every path that spells such
a chain. The paths form a regular language, so a few auxiliary atoms, the states of its automaton, carry
the restriction one edge at a time.
"""

from __future__ import annotations

from functools import cached_property

from ontodiff._model.reachability import reachable
from ontodiff._reason.completeness import limits
from ontodiff._reason.index.roles import Chain, Origin
from ontodiff._reason.index.rules import TOP, Rules


class RoleAutomata:
    """Adds the states of an automaton to the rules when a restriction first needs them."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._roles = roles = rules.roles
        self._with_longer_chains = reachable(
            {chain.implied for chain in roles.chains if not self._is_transitivity(chain)}, roles.parents
        )
        """The roles that are non-simple through more than plain transitivity."""
        self._chains: dict[int, list[Chain]] = {}
        self._reached: dict[tuple[int, int], int] = {}
        self._building: list[int] = []

    def add_universal(self, premise: int, role: int, conclusion: int, origin: Origin = ()) -> None:
        """`premise ⊑ ∀role.conclusion`."""
        # A range needs no automaton for transitivity, since the last edge of the path has the role too.
        indirect = self._with_longer_chains if premise == TOP else self._roles.non_simple
        if role in indirect or role in self._roles.universal:
            self._rules.imply(self.reached(premise, role), conclusion, origin)
        else:
            self._rules.add_universal(premise, role, conclusion, origin)

    def reached(self, premise: int, role: int) -> int:
        """The atom for `∃role⁻.premise`."""
        atom = self._reached.get((premise, role))
        if atom is not None:
            return atom
        rules = self._rules
        atom = self._reached[premise, role] = rules.new_atom()
        if role in self._roles.universal:
            everywhere = TOP if premise == TOP else self._through_hub(premise)
            rules.imply(everywhere, atom, self._roles.universal[role])
        elif role not in self._roles.non_simple:
            rules.add_universal(premise, role, atom)
        elif self._must_stop(role):
            rules.add_universal(premise, role, atom)
            self._mark_incomplete(premise, role)
        else:
            self._building.append(role)
            self._build(premise, role, atom)
            self._building.pop()
        return atom

    def _through_hub(self, premise: int) -> int:
        """The atom that everything has once anything has the premise."""
        return self.reached(self.reached(premise, self._to_hub), self._to_hub ^ 1)

    @cached_property
    def _to_hub(self) -> int:
        """A role from everything to one individual. It opens every context, so it is made only on demand."""
        rules, role = self._rules, self._roles.auxiliary()
        rules.imply(TOP, rules.new_existential(1, role, rules.new_individual()))
        return role

    def _build(self, premise: int, role: int, end: int) -> None:
        """Makes `end` hold wherever a path from the premise implies the role."""
        rules, roles = self._rules, self._roles
        chains = self._chains_of(role)
        is_transitive = any(self._is_transitivity(chain) for chain in chains)
        if is_transitive and premise != TOP and role not in self._with_longer_chains:
            # Plain transitivity needs no further state: whatever has been reached passes that on.
            (first, second), implied, origin = chains[0]
            origin += roles.path(implied, role) + roles.path(role, first) + roles.path(role, second)
            rules.add_universal(premise, role, end)
            rules.add_universal(end, role, end, origin)
            return
        start = premise
        # Paths that lead back to the start need a state of their own: they must not imply the premise.
        if premise != TOP and any(roles.are_equivalent(chain.links[-1], role) for chain in chains):
            start = rules.new_atom()
            rules.imply(premise, start)
        rules.add_universal(start, role, end)
        wanted = self._with_longer_chains if is_transitive or start == TOP else self._roles.non_simple
        for subrole in self._strict_subroles(role):
            if subrole in wanted:
                rules.imply(self.reached(start, subrole), end, roles.path(subrole, role))
        for links, implied, origin in chains:
            origin += roles.path(implied, role)
            # A chain `r ∘ s ⊑ r` goes on from the end state, and `s ∘ r ⊑ r` leads back to the start.
            opens, closes = roles.are_equivalent(links[0], role), roles.are_equivalent(links[-1], role)
            if opens:
                origin += roles.path(role, links[0])
            if closes:
                origin += roles.path(role, links[-1])
                if start != TOP:
                    before = self._follow(end, links[1:-1]) if opens else self._follow(start, links[:-1])
                    rules.imply(before, start, origin)
            else:
                rules.imply(
                    self._follow(end, links[1:]) if opens else self._follow(start, links), end, origin
                )

    def _follow(self, atom: int, links: tuple[int, ...]) -> int:
        for link in links:
            atom = self.reached(atom, link)
        return atom

    def _must_stop(self, role: int) -> bool:
        """Whether the role's automaton is already being built, or a limit has been reached.

        Chains that depend on each other in a circle are outside OWL 2 DL and have no finite automaton.
        """
        return (
            role in self._building
            or len(self._building) >= limits.MAX_CHAIN_NESTING
            or len(self._reached) > limits.MAX_AUTOMATON_STATES
        )

    def _mark_incomplete(self, premise: int, role: int) -> None:
        below = self._roles.below(role)
        cut_short = [chain for chain in self._roles.chains if chain.implied in below]
        self._rules.mark_incomplete(premise, *(chain.origin[0] for chain in cut_short))

    def _chains_of(self, role: int) -> list[Chain]:
        if role not in self._chains:
            roles = self._roles
            above = roles.above(role)
            self._chains[role] = [
                chain
                for chain in roles.chains
                if chain.implied in above and role in roles.above(chain.implied)
            ]
        return self._chains[role]

    def _strict_subroles(self, role: int) -> list[int]:
        """The nearest strict subroles, with one role to stand for each set of equivalent ones."""
        roles = self._roles
        same = [other for other in sorted(roles.above(role)) if role in roles.above(other)]
        children = (child for other in same for child in roles.children(other) if child not in same)
        return list({roles.above(child): child for child in children}.values())

    def _is_transitivity(self, chain: Chain) -> bool:
        return len(chain.links) == 2 and all(
            self._roles.are_equivalent(link, chain.implied) for link in chain.links
        )
