"""A search that starts from saturated contexts, and builds no successor that is known to be possible."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import partial

from ontodiff._model.reachability import reachable
from ontodiff._reason.completeness import limits
from ontodiff._reason.index.rules import COMPLETE
from ontodiff._reason.saturation.contexts import Context
from ontodiff._reason.tableau.completion_graph import NO_GROUPS, ClashError, Node, Tableau
from ontodiff._reason.tableau.model_cache import CachedModel, ModelCache
from ontodiff._reason.tableau.search import Search, Unions


class CachedSearch(Search):
    """Takes successors from the model cache where it can, and adds its own to the cache when it succeeds."""

    def __init__(
        self, cache: ModelCache, tableau: Tableau, effort: int, unions: Unions, about_individuals: bool
    ) -> None:
        """A search that is `about_individuals` follows their assertions however many there are."""
        super().__init__(tableau, effort, unions, cache.saturation.values)
        self.lookup_effort = 0
        """The work of looking successors up, which makes no nodes, in the same unit as nodes."""
        self._cache = cache
        self._individuals = cache.individuals.contexts
        self._about_individuals = about_individuals

    def run(self) -> bool:
        if self._about_individuals:
            try:
                self._lay_out_assertions()
            except ClashError:
                return False
        has_model = super().run()
        if has_model:
            self._cache_successors()
        return has_model

    def _lay_out_assertions(self) -> None:
        """Adds the asserted edges before any choice is made, so that no backjump has to add them again."""
        self.tableau.propagate()
        self._add_related_individuals()
        for node in self.live_nodes():
            for assertion in sorted(self.rules.assertions.intersection(node.label)):
                if self.tableau.node_named(self.rules.existentials[assertion].filler):
                    self.tableau.record(node.expanded, assertion)
                    self._add_batch(node, assertion)
        self.tableau.propagate()

    def _cache_successors(self) -> None:
        """Keeps each part of the model that hangs on its parent by one edge, and touches no individual."""
        tableau = self.tableau
        nodes = self.live_nodes()
        by_number = {node.number: node for node in nodes}
        needs, needed_by = self._dependencies(nodes)
        with_individuals = reachable([n.number for n in nodes if tableau.is_named(n)], needed_by.__getitem__)
        has_provisos = bool(self.incompleteness_at(nodes)) or any(node.reused_groups for node in nodes)
        skipped = set(self.blocked)
        for node in nodes:
            if node.parent in skipped:
                skipped.add(node)
            if node.parent is None or node in skipped or node.number in with_individuals:
                continue
            roles = node.edges[node.parent]
            if len(roles) == 1 and not self.counts_parent(node) and self._cache.has_room_for(node.made_for):
                (role,) = roles
                numbers = reachable([node.number], needs.__getitem__) if has_provisos else ()
                part = [by_number[number] for number in numbers]
                back = self.rules.propagated(node.label.keys(), role)
                self._cache.keep(
                    node.made_for, CachedModel(back, self.incompleteness_at(part), reused_by(part))
                )

    def _dependencies(self, nodes: list[Node]) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
        """By number, the nodes that each node's part of the model goes on to, and the same in reverse."""
        tableau = self.tableau
        needs: dict[int, list[int]] = {node.number: [] for node in nodes}
        needed_by: dict[int, list[int]] = {node.number: [] for node in nodes}
        for node in nodes:
            for other in [self.blocked[node]] if node in self.blocked else node.edges:
                if other not in tableau.gone and (other is not node.parent or tableau.is_named(other)):
                    needs[node.number].append(other.number)
                    needed_by[other.number].append(node.number)
        return needs, needed_by

    def _take(self, node: Node, union: int, member: int, reasons: int) -> None:
        """Takes one member of a union.

        An existential brings at once what any successor passes back, so that a wrong case fails early.
        """
        super()._take(node, union, member, reasons)
        if member in self.rules.existentials:
            self._add_all(
                node, self._cache.saturation.least_successor(member).back - node.label.keys(), reasons
            )

    def _to_build(self, node: Node, existentials: list[int]) -> list[int]:
        """Those of the existentials that no context or cached model meets.

        Whenever this changes the graph it gives none, since the node has to be settled again.
        """
        if self._share_successor(node, existentials):
            return []
        if not self.rules.assertions.isdisjoint(existentials):
            existentials = [atom for atom in existentials if not self._is_left_out(atom)]
        links = self._contexts_for(node, existentials)
        self.lookup_effort += 1 + len(links) // 4
        if self._learn_from_contexts(node, links):
            return []
        mergeable = self._mergeable(node, links)
        # A context that calls for no choice is its own model, and the node has just learnt all that it asks.
        doubtful = [a for a, to in links.items() if (to.is_open or to.incompleteness) and a not in mergeable]
        missing = [atom for atom in doubtful if not self._use_cached(node, atom, links[atom])]
        if sum(self._adopt_cached(node, atom, links[atom]) for atom in missing):
            return []
        return [atom for atom in links if atom in mergeable or atom in missing] if mergeable else missing

    def _share_successor(self, node: Node, existentials: list[int]) -> bool:
        """Tries one successor for all of `∃r.¬A`, `∃r.¬B` and so on. The other case is one for each.

        Every definition by `only` leaves such an existential, and nothing follows from their fillers.
        """
        rules, by_role = self.rules, defaultdict(list)
        for existential in existentials:
            number, role, filler = rules.existentials[existential]
            if number == 1 and filler in rules.complements:
                by_role[role].append(existential)
        for shared in by_role.values():
            if len(shared) > 2 and node.adopted.keys().isdisjoint(shared):
                self.tableau.record(node.adopted, shared[0])
                node.is_settled = False
                self._choose([partial(self._add_shared, node, shared), lambda _: None], 0)
                return True
        return False

    def _add_shared(self, node: Node, existentials: list[int], reasons: int) -> None:
        tableau, first = self.tableau, existentials[0]
        child = self._new_successor(node, first)
        tableau.add_edge(node, self.rules.existentials[first].role, child, node.label[first])
        for existential in existentials:
            tableau.record(node.expanded, existential)
            tableau.add(child, self.rules.existentials[existential].filler, reasons | node.label[existential])

    def _learn_from_contexts(self, node: Node, links: dict[int, Context]) -> bool:
        """Gives the node what its successors pass back in every model. True if any of that is new."""
        size, atoms = len(node.label), node.label.keys()
        for atom, context in links.items():
            if not atoms >= context.back:
                self._add_all(node, context.back, self._reasons_for(node, atom))
        return len(node.label) > size

    def _mergeable(self, node: Node, links: dict[int, Context]) -> set[int]:
        """The existentials whose successors may have to be merged, so that no cached model can serve.

        Under a maximum, an existential that another one's successor meets as well is taken out of `links`.
        """
        rules, conflicts = self.rules, self._cache.conflicts
        mergeable = {a for a in conflicts.keys() & links.keys() if not conflicts[a].isdisjoint(node.label)}
        if self._values.may_collide(node.label.keys()):
            mergeable |= self._values.on_disjoint_roles & links.keys()
        maxima = self._maxima(node)
        role_of = {atom: rules.existentials[atom].role for atom in links} if maxima else {}
        linked = set(role_of.values())
        for most, role, _ in maxima:
            subroles = rules.roles.below(role)
            if subroles.isdisjoint(linked):
                continue
            counted = {atom: to for atom, to in links.items() if role_of[atom] in subroles}
            essential = self._cache.saturation.essential(counted)
            for atom in counted.keys() - essential:
                del links[atom]
            present = (other.weight for other, roles in node.edges.items() if not subroles.isdisjoint(roles))
            if sum(present) + sum(rules.existentials[atom].number for atom in essential) > most:
                mergeable.update(essential)
        return mergeable

    def _use_cached(self, node: Node, existential: int, context: Context) -> bool:
        """Lets a cached model stand in for the successor, if one asks for nothing that the node lacks."""
        for model in self._usable(existential, context):
            if node.label.keys() >= model.back:
                if model.incompleteness or model.reused_groups:
                    node.incompleteness |= model.incompleteness
                    node.reused_groups |= model.reused_groups
                return True
        return False

    def _adopt_cached(self, node: Node, existential: int, context: Context) -> bool:
        """Tries giving the node what a cached model asks of it. The other case is to build a successor."""
        models = self._usable(existential, context)
        if not models or existential in node.adopted or node in self.tableau.gone:
            return False
        self.tableau.record(node.adopted, existential)
        node.is_settled = False
        self._choose([partial(self._add_all, node, models[0].back), lambda _: None], node.label[existential])
        return True

    def _usable(self, existential: int, context: Context) -> Sequence[CachedModel]:
        models, named = self._cache.models_for(existential, context), self.tableau.named
        return (
            [m for m in models if not self._cache.is_disturbed(m.reused_groups, named)] if named else models
        )

    def _add_all(self, node: Node, atoms: Iterable[int], reasons: int) -> None:
        for atom in atoms:
            self.tableau.add(node, atom, reasons)

    def _add_related_individuals(self) -> bool:
        """Brings in related individuals, and drops the voided cached models. True if it did either.

        An individual that has come into the graph voids the cached models that took its group over.
        """
        named = self.tableau.named
        if not named:
            return False
        voided = [node for node in self.live_nodes() if self._cache.is_disturbed(node.reused_groups, named)]
        for node in voided:
            node.is_settled, node.incompleteness, node.reused_groups = False, COMPLETE, NO_GROUPS
        return super()._add_related_individuals() or bool(voided)

    def _new_successor(self, node: Node, existential: int) -> Node:
        context = self._contexts_for(node, [existential])[existential]
        reasons = self._reasons_for(node, existential)
        child = self.tableau.new_node(node, context.label - {self.rules.bottom}, reasons)
        child.made_for = context
        if self.rules.bottom in context.label:
            # A new node's label is taken as closed, so only `add` makes the clash show.
            self.tableau.add(child, self.rules.bottom, reasons)
        for nominal in self._individuals.keys() & context.label:
            self._add_all(child, self._individuals[nominal].label, reasons)
        return child

    def _is_left_out(self, existential: int) -> bool:
        """Whether it is an assertion within a group that is too large to be laid out."""
        rules = self.rules
        return existential in rules.assertions and not self._related_individuals(
            rules.existentials[existential].filler
        )

    def _related_individuals(self, nominal: int) -> Collection[int]:
        group = self._cache.group_of.get(nominal)
        if group is not None and len(group.members) > limits.MAX_GROUP and not self._about_individuals:
            self.limits_reached.add(limits.GROUP_REACHED)
            return ()
        return group.members if group else ()

    def _key_holder(self, values: tuple[int, ...]) -> int | None:
        return self._cache.individuals.key_holders.get(values)

    def _new_individual(self, nominal: int) -> None:
        self.tableau.new_node(None, self._individuals[nominal].label)

    def _contexts_for(self, node: Node, existentials: Iterable[int]) -> dict[int, Context]:
        """The saturated context of each successor."""
        rules, successor, atoms = self.rules, self._cache.saturation.successor, node.label.keys()
        by_role: dict[int, frozenset[int]] = {}
        contexts = {}
        for existential in existentials:
            _, role, filler = rules.existentials[existential]
            if role not in by_role:
                by_role[role] = rules.propagated(atoms, role)
            propagated = by_role[role]
            if filler in self._individuals:
                propagated |= self._individuals[filler].label
            contexts[existential] = successor(existential, propagated)
        return contexts

    def _reasons_for(self, node: Node, existential: int) -> int:
        """The choices that an existential's successor depends on.

        Saturation keeps no reasons, so a context depends on all that the node passes to it.
        """
        label = node.label
        reasons = label[existential]
        for premise in self.rules.over(self.rules.existentials[existential].role).keys() & label.keys():
            reasons |= label[premise]
        return reasons


def reused_by(nodes: Iterable[Node]) -> frozenset[int]:
    return NO_GROUPS.union(*[node.reused_groups for node in nodes])
