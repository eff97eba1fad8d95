"""Finds models quickly, by starting from saturated contexts and reusing the parts of earlier models."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from ontodiff._reason.closure import reachable
from ontodiff._reason.individuals import Group, Individuals
from ontodiff._reason.rules import NO_DOUBTS, Doubt
from ontodiff._reason.saturation import Context, Saturation
from ontodiff._reason.search import GaveUpError, Search
from ontodiff._reason.tableau import ClashError, Node, Tableau

# Effort is counted in nodes and choices, never in seconds, so a result is the same on every machine.
_EFFORT = 4_000
_EFFORT_PER_INDIVIDUAL = 30
_TOTAL_ON_INDIVIDUALS = 100_000
_EFFORT_WHEN_HOPELESS = 150
_HOPELESS_AFTER = 12
_MAX_WITNESSES = 4
_MAX_GROUP = 80
_GROUP_LIMIT = (
    f"Where more than {_MAX_GROUP} individuals are related, the classes that name one of them do not "
    "reason through the others."
)


class Model(NamedTuple):
    """The outcome of a search that did not end in a contradiction."""

    label: Mapping[int, int] | None
    """The atoms of the thing asked about, with 0 for those that no choice led to. None past a limit."""
    doubts: frozenset[Doubt]
    individuals: Mapping[int, Mapping[int, int]]
    """The labels of the individuals that the model has met."""
    met: frozenset[Doubt] = NO_DOUBTS
    """The loans of the groups of those individuals."""
    borrowed: frozenset[Doubt] = NO_DOUBTS
    """The loans of the groups that it takes over unchanged from the model of the assertions."""


class _Witness(NamedTuple):
    """A successor whose every case has been worked out, and what it asks of its predecessor."""

    back: frozenset[int]
    doubts: frozenset[Doubt]


class ModelFinder:
    def __init__(self, saturation: Saturation) -> None:
        self.saturation = saturation
        self.rules = saturation.rules
        self.individuals = Individuals(saturation)
        self.witnesses: dict[object, list[_Witness]] = {}
        self.unions, self.soft_limits = dict(self.rules.unions), self.rules.soft_limits
        self.spent = 0
        self._given_up = 0
        self._spent_on_individuals = 0
        self._labels: dict[int, set[int]] = {}
        self._loans: dict[int, Doubt] = {}
        """Marks a model that borrows an individual's group. It travels with the doubts, and is one if the
        same model also meets that group and so may change it."""
        self._all_loans = NO_DOUBTS
        self.conflicts: dict[int, set[int]] = {}
        """For an existential, those that lead to the same individual over a disjoint role."""
        self.group_of: dict[int, Group] = {}
        self.model_of: dict[int, Model] = {}
        """For each individual of an open group, a model of the group as seen from that individual."""
        self.contradictory = list(self.individuals.contradictory) or self._model_individuals()
        """Individuals from whose assertions a contradiction follows."""
        if self.rules.roles.disjoint:
            self.conflicts = self._conflicts()

    def consider_only(self, atoms: set[int]) -> None:
        """From now on, unions outside these atoms are left undecided."""
        self.unions = {atom: members for atom, members in self.unions.items() if atom in atoms}
        self.soft_limits = {atom: limit for atom, limit in self.soft_limits.items() if atom in atoms}

    @contextmanager
    def last_cases_first(self) -> Iterator[None]:
        """Gives models as unlike the usual ones as can be had cheaply."""
        usual = self.unions
        self.unions = {atom: members[::-1] for atom, members in usual.items()}
        try:
            yield
        finally:
            self.unions = usual

    def _model_individuals(self) -> list[int]:
        """Groups whose models meet each other become one."""
        groups, contexts = self.individuals.groups(), self.individuals.contexts
        self.group_of = {member: group for group in groups for member in group.members}
        for group in groups:
            first = group.members[0]
            if not group.is_open or first in self.model_of:
                continue
            model = self.find(contexts[first], about_individuals=True)
            if model is None:
                return [first]
            met = [member for member in model.individuals if member in contexts] or group.members
            joined = Group(met, True, model.doubts)
            for member in met:
                self.group_of[member] = joined
                self.model_of[member] = model._replace(label=model.individuals.get(member))
        for member, group in self.group_of.items():
            label = self.model_of[member].label if group.is_open else contexts[member].label
            if label is not None:
                self._labels[member] = set(label)
                self._loans[member] = f"loan {group.members[0]}"
        self._all_loans = frozenset(self._loans.values())
        return []

    def _conflicts(self) -> dict[int, set[int]]:
        rules = self.rules
        edges: dict[int, list[tuple[int, int]]] = {}
        for atom, (_, role, filler) in rules.existentials.items():
            if filler in self._labels and atom not in rules.assertions:
                edges.setdefault(min(self._labels[filler] & rules.nominals), []).append((atom, role))
        return {
            atom: others
            for to_one in edges.values()
            for atom, role in to_one
            if (others := {other for other, its in to_one if rules.roles.conflict(role, its) is not None})
        }

    def find(
        self, start: Context, forbidden: Collection[int] = (), about_individuals: bool = False
    ) -> Model | None:
        """A model of something in `start` that has none of the atoms in `forbidden`, or None."""
        if self.rules.bottom in start.label or not start.label.isdisjoint(forbidden):
            return None
        tableau = Tableau(self.rules, self.saturation.closure)
        tableau.forbidden = forbidden
        root = tableau.new_node(None, start.label)
        effort = _EFFORT + about_individuals * _EFFORT_PER_INDIVIDUAL * len(self.rules.individuals)
        if self._given_up >= _HOPELESS_AFTER or (
            about_individuals and self._spent_on_individuals > _TOTAL_ON_INDIVIDUALS
        ):
            effort = _EFFORT_WHEN_HOPELESS
        search = _SeededSearch(self, tableau, effort, about_individuals)
        try:
            if not search.run():
                return None
        except GaveUpError as stop:
            self._given_up += 1
            return Model(None, frozenset((stop.limit,)), {})
        finally:
            self.spent += len(tableau.nodes)
            self._spent_on_individuals += about_individuals * len(tableau.nodes)
        search.keep_witnesses()
        named = {atom: node.label for atom in tableau.named if (node := tableau.node_named(atom))}
        doubts = search.doubts_at(search.live_nodes()) | search.limits
        borrowed = doubts & self._all_loans
        return Model(root.label, doubts - borrowed, named, self.loans_of(named), borrowed)

    def loans_of(self, individuals: Iterable[int]) -> frozenset[Doubt]:
        return frozenset(self._loans[atom] for atom in individuals if atom in self._loans)

    def witnesses_for(self, existential: int, context: Context) -> Sequence[_Witness]:
        if not context.is_open:
            return [_Witness(context.back, context.doubts)]
        number, role, filler = self.rules.existentials[existential]
        if context not in self.witnesses and number == 1 and filler in self._labels:
            self.witnesses[context] = list(self._borrow(filler, role, context))
        return self.witnesses.get(context, ())

    def _borrow(self, individual: int, role: int, context: Context) -> Iterator[_Witness]:
        """An individual can stay as the assertions have it, if one more edge to it changes nothing."""
        rules, label = self.rules, self._labels[individual]
        incoming = rules.roles.above(role ^ 1)
        limits = (table[a] for table in (rules.at_most, rules.soft_limits) for a in table.keys() & label)
        if (
            incoming.isdisjoint(limit.role for limit in limits)
            and not any(rules.is_premise(atom) or atom in rules.nominals for atom in context.label - label)
            and rules.bottom not in context.label
        ):
            yield _Witness(
                rules.sent(label, role ^ 1), self.group_of[individual].doubts | {self._loans[individual]}
            )


class _SeededSearch(Search):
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
        has_doubts = bool(self.doubts_at(nodes))
        for node in nodes:
            if node.parent in skipped:
                skipped.add(node)
            if node in skipped or node.number in unusable or not self._stands_alone(node):
                continue
            known = witnesses.setdefault(node.made_for, [])
            if node.parent is not None and len(known) < _MAX_WITNESSES:
                (role,) = node.edges[node.parent]
                doubts = NO_DOUBTS
                if has_doubts:
                    doubts = self.doubts_at(by_number[n] for n in reachable([node.number], below.__getitem__))
                witness = _Witness(self.rules.sent(node.label.keys(), role), doubts)
                if witness not in known:
                    known.append(witness)

    def _stands_alone(self, node: Node) -> bool:
        return node.parent is not None and len(node.edges[node.parent]) == 1 and not self.counts_parent(node)

    def _to_build(self, node: Node, existentials: list[int]) -> list[int]:
        rules, finder = self.rules, self._finder
        sent_over: dict[int, frozenset[int]] = {}
        links = {
            atom: self._context_for(node, atom, sent_over)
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
            w for w in self._finder.witnesses_for(existential, context) if not self._is_recalled(w.doubts)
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
        for back, doubts in self._finder.witnesses_for(existential, context):
            if node.label.keys() >= back and not self._is_recalled(doubts):
                if doubts:
                    node.doubts |= doubts
                return True
        return False

    def _is_recalled(self, doubts: frozenset[Doubt]) -> bool:
        named = self.tableau.named
        return bool(doubts and named) and not doubts.isdisjoint(self._finder.loans_of(named))

    def _add_companions(self) -> bool:
        if not self.tableau.named:
            return False
        borrowers = [node for node in self.live_nodes() if self._is_recalled(node.doubts)]
        for node in borrowers:
            node.is_settled, node.doubts = False, NO_DOUBTS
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

    def _context_for(self, node: Node, existential: int, sent_over: dict[int, frozenset[int]]) -> Context:
        _, role, filler = self.rules.existentials[existential]
        sent = sent_over.get(role)
        if sent is None:
            sent = sent_over[role] = self.rules.sent(node.label.keys(), role)
        if individual := self._finder.individuals.contexts.get(filler):
            sent |= individual.label
        return self._finder.saturation.successor(existential, sent)

    def _reasons_for(self, node: Node, existential: int) -> int:
        label = node.label
        reasons = label[existential]
        for sender in self.rules.over(self.rules.existentials[existential].role).keys() & label.keys():
            reasons |= label[sender]
        return reasons
