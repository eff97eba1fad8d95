"""A search that starts from saturated contexts, and builds no successor that is known to be possible."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._reason.graph.algorithms import reachable
from ontodiff._reason.index.rules import COMPLETE, Cause
from ontodiff._reason.saturation.contexts import Context
from ontodiff._reason.tableau.completion_graph import ClashError, Node, Tableau
from ontodiff._reason.tableau.search import Search

if TYPE_CHECKING:
    from ontodiff._reason.tableau.models import ModelFinder

_MAX_WITNESSES = 4
_MAX_GROUP = 80
_GROUP_LIMIT = (
    f"Where more than {_MAX_GROUP} individuals are related, the classes that name one of them do not "
    "reason through the others."
)


class Witness(NamedTuple):
    """A successor whose every case has been worked out, and what it asks of its predecessor."""

    back: frozenset[int]
    incompleteness: frozenset[Cause]


class CachedSearch(Search):
    def __init__(self, finder: ModelFinder, tableau: Tableau, effort: int, follows_assertions: bool) -> None:
        super().__init__(tableau, effort, finder.unions)
        self._follows_assertions = follows_assertions
        self._finder = finder
        self._soft_limits = finder.soft_limits

    def run(self) -> bool:
        if self._follows_assertions:
            try:
                self._lay_out_assertions()
            except ClashError:
                return False
        return super().run()

    def _lay_out_assertions(self) -> None:
        """Before any choice is made, so that no change of mind has to do it again."""
        self.tableau.propagate()
        self._add_companions()
        for node in self.live_nodes():
            for assertion in sorted(self.rules.assertions.intersection(node.label)):
                if self.tableau.node_named(self.rules.existentials[assertion].filler):
                    self.tableau.record(node.expanded, assertion)
                    self._add_batch(node, assertion)
        self.tableau.propagate()

    def keep_witnesses(self) -> None:
        tableau, witnesses = self.tableau, self._finder.witnesses
        nodes = self.live_nodes()
        below: dict[int, list[int]] = {node.number: [] for node in nodes}
        above: dict[int, list[int]] = {node.number: [] for node in nodes}
        entangled = []
        for node in nodes:
            if tableau.is_named(node):
                entangled.append(node.number)
            used = [self.blocked[node]] if node in self.blocked else node.edges
            for other in used:
                if other not in tableau.gone and (other is not node.parent or tableau.is_named(other)):
                    below[node.number].append(other.number)
                    above[other.number].append(node.number)
        unusable = reachable(entangled, above.__getitem__)
        by_number = {node.number: node for node in nodes}
        skipped = set(self.blocked)
        has_doubts = bool(self.incompleteness_at(nodes))
        for node in nodes:
            if node.parent in skipped:
                skipped.add(node)
            if node in skipped or node.number in unusable or not self._stands_alone(node):
                continue
            known = witnesses.setdefault(node.made_for, [])
            if node.parent is not None and len(known) < _MAX_WITNESSES:
                (role,) = node.edges[node.parent]
                incompleteness = COMPLETE
                if has_doubts:
                    incompleteness = self.incompleteness_at(
                        by_number[n] for n in reachable([node.number], below.__getitem__)
                    )
                witness = Witness(self.rules.propagated(node.label.keys(), role), incompleteness)
                if witness not in known:
                    known.append(witness)

    def _stands_alone(self, node: Node) -> bool:
        return node.parent is not None and len(node.edges[node.parent]) == 1 and not self.counts_parent(node)

    def _to_build(self, node: Node, existentials: list[int]) -> list[int]:
        rules, finder = self.rules, self._finder
        propagated_over: dict[int, frozenset[int]] = {}
        links = {
            atom: self._context_for(node, atom, propagated_over)
            for atom in existentials
            if not self._passes_over(atom)
        }
        finder.spent += 1 + len(links) // 4
        size = len(node.label)
        for atom, context in links.items():
            if not node.label.keys() >= context.back:
                self._add_all(node, context.back, self._reasons_for(node, atom))
        if len(node.label) > size:
            return []
        conflicts = finder.conflicts
        crowded = {a for a in conflicts.keys() & links.keys() if not conflicts[a].isdisjoint(node.label)}
        for most, role, _ in self._limits(node):
            subroles = rules.roles.below(role)
            counted = {atom: to for atom, to in links.items() if rules.existentials[atom].role in subroles}
            essential = finder.saturation.essential(counted)
            for atom in counted.keys() - essential:
                del links[atom]
            present = (other.weight for other, roles in node.edges.items() if not subroles.isdisjoint(roles))
            if sum(present) + sum(rules.existentials[atom].number for atom in essential) > most:
                crowded.update(essential)
        unproven = [a for a, to in links.items() if a not in crowded and not self._has_witness(node, a, to)]
        if sum(self._adopt_witness(node, atom, links[atom]) for atom in unproven):
            return []
        return [atom for atom in links if atom in crowded or atom in unproven]

    def _adopt_witness(self, node: Node, existential: int, context: Context) -> bool:
        """Tries giving the node what a known successor asks of it, before building a new one."""
        usable = (
            w
            for w in self._finder.witnesses_for(existential, context)
            if not self._is_recalled(w.incompleteness)
        )
        witness = next(usable, None)
        if witness is None or existential in node.adopted or node in self.tableau.gone:
            return False
        self.tableau.record(node.adopted, existential)
        node.is_settled = False
        self._choose([partial(self._add_all, node, witness.back), lambda _: None], node.label[existential])
        return True

    def _add_all(self, node: Node, atoms: Iterable[int], reasons: int) -> None:
        for atom in atoms:
            self.tableau.add(node, atom, reasons)

    def _has_witness(self, node: Node, existential: int, context: Context) -> bool:
        for back, incompleteness in self._finder.witnesses_for(existential, context):
            if node.label.keys() >= back and not self._is_recalled(incompleteness):
                if incompleteness:
                    node.incompleteness |= incompleteness
                return True
        return False

    def _is_recalled(self, incompleteness: frozenset[Cause]) -> bool:
        named = self.tableau.named
        return bool(incompleteness and named) and self._finder.is_recalled(incompleteness, named)

    def _add_companions(self) -> bool:
        if not self.tableau.named:
            return False
        borrowers = [node for node in self.live_nodes() if self._is_recalled(node.incompleteness)]
        for node in borrowers:
            node.is_settled, node.incompleteness = False, COMPLETE
        return super()._add_companions() or bool(borrowers)

    def _new_successor(self, node: Node, existential: int) -> Node:
        context = self._context_for(node, existential, {})
        reasons = self._reasons_for(node, existential)
        child = self.tableau.new_node(node, context.label - {self.rules.bottom}, reasons)
        child.made_for = context
        if self.rules.bottom in context.label:
            self.tableau.add(child, self.rules.bottom, reasons)
        for nominal in self._finder.individuals.contexts.keys() & context.label:
            self._add_all(child, self._finder.individuals.contexts[nominal].label, reasons)
        return child

    def _passes_over(self, existential: int) -> bool:
        return existential in self.rules.assertions and not self._companions(
            self.rules.existentials[existential].filler
        )

    def _companions(self, nominal: int) -> Collection[int]:
        group = self._finder.group_of.get(nominal)
        if group is not None and len(group.members) > _MAX_GROUP and not self._follows_assertions:
            self.limits.add(_GROUP_LIMIT)
            return ()
        return group.members if group else ()

    def _new_individual(self, nominal: int) -> None:
        self.tableau.new_node(None, self._finder.individuals.contexts[nominal].label)

    def _context_for(
        self, node: Node, existential: int, propagated_over: dict[int, frozenset[int]]
    ) -> Context:
        _, role, filler = self.rules.existentials[existential]
        propagated = propagated_over.get(role)
        if propagated is None:
            propagated = propagated_over[role] = self.rules.propagated(node.label.keys(), role)
        if individual := self._finder.individuals.contexts.get(filler):
            propagated |= individual.label
        return self._finder.saturation.successor(existential, propagated)

    def _reasons_for(self, node: Node, existential: int) -> int:
        label = node.label
        reasons = label[existential]
        for premise in self.rules.over(self.rules.existentials[existential].role).keys() & label.keys():
            reasons |= label[premise]
        return reasons
