"""Finds models, and keeps the parts of them that later searches can reuse."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.index.rules import COMPLETE, Cause
from ontodiff._reason.saturation.contexts import Context, Saturation
from ontodiff._reason.saturation.individuals import Group, Individuals
from ontodiff._reason.tableau.cached_search import CachedSearch, Witness
from ontodiff._reason.tableau.completion_graph import Tableau
from ontodiff._reason.tableau.search import GaveUpError

# Effort is counted in nodes and choices, never in seconds, so a result is the same on every machine.
_EFFORT = 4_000
_EFFORT_PER_INDIVIDUAL = 30
_TOTAL_ON_INDIVIDUALS = 100_000
_EFFORT_WHEN_HOPELESS = 150
_HOPELESS_AFTER = 12


class Model(NamedTuple):
    """The outcome of a search that did not end in a contradiction."""

    label: Mapping[int, int] | None
    """The atoms of the thing asked about, with 0 for those that no choice led to. None past a limit."""
    incompleteness: frozenset[Cause]
    individuals: Mapping[int, Mapping[int, int]]
    """The labels of the individuals that the model has met."""
    met: frozenset[Cause] = COMPLETE
    """The loans of the groups of those individuals."""
    borrowed: frozenset[Cause] = COMPLETE
    """The loans of the groups that it takes over unchanged from the model of the assertions."""


class ModelFinder:
    def __init__(self, saturation: Saturation) -> None:
        self.saturation = saturation
        self.rules = saturation.rules
        self.individuals = Individuals(saturation)
        self.witnesses: dict[object, list[Witness]] = {}
        self.unions, self.soft_limits = dict(self.rules.unions), self.rules.soft_limits
        self.spent = 0
        self._given_up = 0
        self._spent_on_individuals = 0
        self._labels: dict[int, set[int]] = {}
        self._loans: dict[int, Cause] = {}
        """Marks a model that borrows an individual's group. It travels with the doubts, and is one if the
        same model also meets that group and so may change it."""
        self._lent: dict[Cause, Sequence[int]] = {}
        self._all_loans = COMPLETE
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
            joined = Group(met, True, model.incompleteness)
            for member in met:
                self.group_of[member] = joined
                self.model_of[member] = model._replace(label=model.individuals.get(member))
        for member, group in self.group_of.items():
            label = self.model_of[member].label if group.is_open else contexts[member].label
            if label is not None:
                self._labels[member] = set(label)
                self._loans[member] = f"loan {group.members[0]}"
                self._lent[self._loans[member]] = group.members
        self._all_loans = frozenset(self._lent)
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
        tableau = Tableau(self.rules, self.saturation.told_closure)
        tableau.forbidden = forbidden
        root = tableau.new_node(None, start.label)
        effort = _EFFORT + about_individuals * _EFFORT_PER_INDIVIDUAL * len(self.rules.individuals)
        if self._given_up >= _HOPELESS_AFTER or (
            about_individuals and self._spent_on_individuals > _TOTAL_ON_INDIVIDUALS
        ):
            effort = _EFFORT_WHEN_HOPELESS
        search = CachedSearch(self, tableau, effort, about_individuals)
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
        incompleteness = search.incompleteness_at(search.live_nodes()) | search.limits
        borrowed = incompleteness & self._all_loans
        return Model(root.label, incompleteness - borrowed, named, self.loans_of(named), borrowed)

    def shows(self, individual: int, atom: int) -> Truth:
        """Whether the individual has the atom, if the model of the assertions tells without a search."""
        if atom in self.individuals.contexts[individual].label:
            return Truth.YES
        label = self._labels.get(individual)
        is_refuted = label is not None and atom not in label and not self.group_of[individual].incompleteness
        return Truth.NO if is_refuted else Truth.UNKNOWN

    def is_recalled(self, incompleteness: frozenset[Cause], met: Mapping[int, object]) -> bool:
        """Whether any of the doubts is the loan of a group that one of these individuals is in."""
        return any(not met.keys().isdisjoint(self._lent[loan]) for loan in incompleteness & self._all_loans)

    def loans_of(self, individuals: Iterable[int]) -> frozenset[Cause]:
        return frozenset(self._loans[atom] for atom in individuals if atom in self._loans)

    def witnesses_for(self, existential: int, context: Context) -> Sequence[Witness]:
        if not context.is_open:
            return [Witness(context.back, context.incompleteness)]
        number, role, filler = self.rules.existentials[existential]
        if context not in self.witnesses and number == 1 and filler in self._labels:
            self.witnesses[context] = list(self._borrow(filler, role, context))
        return self.witnesses.get(context, ())

    def _borrow(self, individual: int, role: int, context: Context) -> Iterator[Witness]:
        """An individual can stay as the assertions have it, if one more edge to it changes nothing."""
        rules, label = self.rules, self._labels[individual]
        incoming = rules.roles.above(role ^ 1)
        limits = (table[a] for table in (rules.at_most, rules.soft_limits) for a in table.keys() & label)
        if (
            incoming.isdisjoint(limit.role for limit in limits)
            and not any(rules.is_premise(atom) or atom in rules.nominals for atom in context.label - label)
            and rules.bottom not in context.label
        ):
            yield Witness(
                rules.propagated(label, role ^ 1),
                self.group_of[individual].incompleteness | {self._loans[individual]},
            )
