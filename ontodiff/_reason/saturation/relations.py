"""The relations `A ⊑ P some B` between named classes, read off the links between contexts.

K →r L    r ⊑ s         K →r L    L →s M    r ∘ s ⊑ t
───────────────         ─────────────────────────────
     K →s L                         K →t M
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._model.reachability import reachable
from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.index.rules import Rules
from ontodiff._reason.saturation.contexts import Context


class RelationTable(NamedTuple):
    """The relations of some classes."""

    fillers: dict[int, dict[str, BitMap]]
    """By class and then by property, the nodes of the classes that it has some value in."""
    inexact: BitMap
    """The classes that may have more relations than the links show."""


class Relations:
    """Follows the links from a class's context, and composes them by the chains."""

    def __init__(
        self, rules: Rules, context_of: Sequence[Context] | Mapping[int, Context], graph: ConstraintGraph
    ) -> None:
        self._rules = rules
        self._roles = rules.roles
        self._context_of = context_of
        self._graph = graph
        self._first_context = rules.concept_count
        """A set of targets holds their classes, and from this number up the contexts themselves."""
        self._contexts: list[Context] = []
        self._numbers: dict[Context, int] = {}
        self._continuations: dict[int, list[tuple[int, int]]] = {}
        """From the first role of a two-step chain to the second and the implied one."""
        self._split_chains()
        self._moves: dict[int, list[tuple[int, int]]] = {}

    def classes_reaching(self, nodes: BitMap) -> BitMap:
        """The nodes, and every class with a path of links to something in one of them."""
        wanted = self._rules.involved.intersection(nodes)
        if not wanted:
            return nodes
        roots = [self._number(self._context_of[node]) for node in range(self._first_context)]
        before: dict[int, list[int]] = {}
        for source in reachable(roots, self._successors):
            for target in self._successors(source):
                before.setdefault(target, []).append(source)
        hit = [target for target in before if not wanted.isdisjoint(self._contexts[target].label)]
        reaching = reachable(hit, lambda target: before.get(target, ()))
        return nodes | BitMap([node for node, root in enumerate(roots) if root in reaching])

    def table(self, classes: Iterable[int], fillers: BitMap) -> RelationTable:
        roots = {node: self._number(self._context_of[node]) for node in classes}
        targets = self._compose(roots.values(), set(fillers), fillers)
        by_context: dict[int, dict[str, BitMap]] = {}
        for number in set(roots.values()):
            by_context[number] = {
                self._roles.name_of(role): named
                for role, reached in targets[number].items()
                if role >= 0 and not role & 1 and (named := reached & fillers)
            }
        turns_back = self._chains_can_turn_back()
        contexts = self._context_of
        inexact = [
            node for node in roots if turns_back or contexts[node].is_open or contexts[node].incompleteness
        ]
        return RelationTable({node: by_context[number] for node, number in roots.items()}, BitMap(inexact))

    def _compose(
        self, roots: Iterable[int], wanted: set[int], fillers: BitMap
    ) -> dict[int, dict[int, BitMap]]:
        """By context and then by role, all targets. A cycle of links is repeated until nothing is new."""
        targets: dict[int, dict[int, BitMap]] = {}
        if not self._continuations:
            order: Iterable[list[int]] = ([root] for root in set(roots))
        else:
            order = components(roots, self._successors)
        ends: dict[int, BitMap] = {}
        for cycle in order:
            targets.update({number: {} for number in cycle})
            loops = len(cycle) > 1 or any(
                end == cycle[0] for _, end in self._edges(cycle[0], ends, wanted, fillers)
            )
            size = -1
            while True:
                for number in cycle:
                    self._extend(targets[number], self._edges(number, ends, wanted, fillers), ends, targets)
                if not (loops and self._continuations):
                    break
                size, before = sum(len(r) for number in cycle for r in targets[number].values()), size
                if size == before:
                    break
        return targets

    def _edges(
        self, number: int, ends: dict[int, BitMap], wanted: set[int], fillers: BitMap
    ) -> list[tuple[int, int]]:
        rules, context = self._rules, self._contexts[number]
        edges = []
        for existential, successor in context.links.items():
            _, role, filler = rules.existentials[existential]
            if role not in self._roles.data:
                edges.append((role, self._number(successor)))
                if edges[-1][1] not in ends:
                    ends[edges[-1][1]] = self._end(successor, filler, wanted, fillers)
        for atom in rules.has_self.keys() & context.label:
            edges += [(rules.has_self[atom], number), (rules.has_self[atom] ^ 1, number)]
            if number not in ends:
                ends[number] = self._end(context, 0, wanted, fillers)
        return edges

    def _end(self, context: Context, filler: int, wanted: set[int], fillers: BitMap) -> BitMap:
        """The targets that one link to the context gives: its classes, and the context itself."""
        end = BitMap(wanted & context.label)
        if filler < self._first_context:
            end |= self._graph.above[filler] & fillers
        end.add(self._first_context + self._numbers[context])
        return end

    def _extend(
        self,
        own: dict[int, BitMap],
        edges: list[tuple[int, int]],
        ends: dict[int, BitMap],
        targets: dict[int, dict[int, BitMap]],
    ) -> None:
        seen = set(edges)
        for role, target in edges:
            self._record(own, role, ends[target])
            for second, implied in self._moves_after(role):
                reached = targets[target].get(second)
                if not reached:
                    continue
                # Under plain transitivity the target's own set is closed already.
                if self._moves_after(implied) in ([], [(implied, implied)]) and second == implied:
                    self._record(own, implied, reached)
                    continue
                for end in reached.iter_equal_or_larger(self._first_context):
                    if (edge := (implied, end - self._first_context)) not in seen:
                        seen.add(edge)
                        edges.append(edge)

    def _record(self, own: dict[int, BitMap], role: int, reached: BitMap) -> None:
        for superrole in self._above(role):
            own[superrole] = own[superrole] | reached if superrole in own else reached

    def _moves_after(self, role: int) -> list[tuple[int, int]]:
        if role not in self._moves:
            self._moves[role] = [move for s in self._above(role) for move in self._continuations.get(s, ())]
        return self._moves[role]

    def _above(self, role: int) -> Collection[int]:
        return self._roles.above(role) if role >= 0 else (role,)

    def _split_chains(self) -> None:
        """Splits each chain into steps of two links, through unnamed roles that get negative numbers."""
        unnamed = 0
        for links, implied, _ in self._roles.chains:
            first = links[0]
            for link in links[1:-1]:
                unnamed -= 1
                self._continuations.setdefault(first, []).append((link, unnamed))
                first = unnamed
            self._continuations.setdefault(first, []).append((links[-1], implied))

    def _chains_can_turn_back(self) -> bool:
        """Whether a chain or a universal role can give a relation that the links do not show.

        Links only lead down, so they miss a path that returns along an inverse, or takes no link.
        """
        if any(self._roles.universal.values()):
            return True
        for links, implied, _ in self._roles.chains:
            below = self._roles.below(implied)
            if links != (implied, implied) or any(role ^ 1 in below for role in below):
                return True
        return False

    def _number(self, context: Context) -> int:
        number = self._numbers.get(context)
        if number is None:
            number = self._numbers[context] = len(self._contexts)
            self._contexts.append(context)
        return number

    def _successors(self, number: int) -> list[int]:
        return [self._number(successor) for successor in self._contexts[number].links.values()]
