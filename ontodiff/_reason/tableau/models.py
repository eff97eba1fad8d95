"""Finds models: first one of the assertions, and then one for each context that is asked about."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import copy
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.index.rules import Cause
from ontodiff._reason.saturation.cases import idle_unions, ordered_cases
from ontodiff._reason.saturation.contexts import Context, Saturation
from ontodiff._reason.saturation.individuals import Group, Individuals
from ontodiff._reason.tableau.cached_search import CachedSearch, reused_by
from ontodiff._reason.tableau.completion_graph import NO_GROUPS, Tableau
from ontodiff._reason.tableau.model_cache import ModelCache
from ontodiff._reason.tableau.search import GaveUpError, Unions

if TYPE_CHECKING:
    from ontodiff._reason.tableau.sat_search import SatSearch

_Result = TypeVar("_Result")


class Model(NamedTuple):
    """The outcome of a search that did not end in a contradiction."""

    label: Mapping[int, int] | None
    """The atoms of the thing asked about, with 0 for those that no choice led to. None past a limit."""
    incompleteness: frozenset[Cause]
    individuals: Mapping[int, Mapping[int, int]]
    """The labels of the individuals that the model has met."""
    met_groups: frozenset[int] = NO_GROUPS
    """The groups of those individuals, each by its first member. The model may have changed them."""
    reused_groups: frozenset[int] = NO_GROUPS
    """The groups that it takes over unchanged from the model of the assertions."""


class _GiveUpLimitError(Exception):
    """Too many searches of one stage have given up."""


class ModelFinder:
    """Runs searches that share one model cache, and learn from each other which cases to try first."""

    def __init__(self, cache: ModelCache) -> None:
        self.cache = cache
        self.saturation = cache.saturation
        self.rules = rules = cache.saturation.rules
        self.model_of: dict[int, Model] = {}
        """For each individual of an open group, a model of the group as seen from that individual."""
        self.contradictory: list[int] = []
        """Individuals from whose assertions a contradiction follows."""
        self.may_be_inconsistent = False
        """The assertions may have no model after all, and then every model that builds on them is void."""
        self.spent = 0
        self._unions = Unions(
            ordered_cases(cache.saturation), rules.soft_maxima, idle_unions(cache.saturation)
        )
        self._prefers_sat = False
        self._failures = 0
        self._has_reduced_effort = False
        self._may_give_up = math.inf
        """How many more searches may give up before their stage starts over."""
        self._spent_on_individuals = 0

    @classmethod
    def over(cls, saturation: Saturation) -> ModelFinder:
        """A finder that has looked for a model of the assertions, on which all other models build."""
        individuals = Individuals.saturated(saturation)
        finder = cls(ModelCache(saturation, individuals))
        finder.contradictory = individuals.contradictory or finder._model_assertions()
        finder.may_be_inconsistent = any(group.incompleteness for group in finder.cache.group_of.values())
        return finder

    def deciding_only(self, atoms: set[int]) -> ModelFinder:
        """A finder that leaves all other unions undecided. Its models stay out of this one's cache."""
        other = copy(self)
        other.cache = self.cache.copy()
        members, soft_maxima, idle = self._unions
        other._unions = Unions(
            {union: members[union] for union in members if union in atoms},
            {union: soft_maxima[union] for union in soft_maxima if union in atoms},
            idle,
        )
        return other

    def with_even_effort(self, stage: Callable[[], _Result]) -> _Result:
        """Runs the stage with the same effort for each of its searches.

        If too many give up, it starts over with less for all. Cutting only the later searches short would
        make the result depend on their order, and so on the names of the terms.
        """
        if self._has_reduced_effort:
            return stage()
        unions = self._unions._replace(members=dict(self._unions.members))
        before = self.cache.copy(), unions, self._spent_on_individuals
        self._may_give_up = limits.MAX_GIVE_UPS
        try:
            with suppress(_GiveUpLimitError):
                return stage()
        finally:
            self._may_give_up = math.inf
        self.cache, self._unions, self._spent_on_individuals = before
        self._has_reduced_effort = True
        return stage()

    @contextmanager
    def last_cases_first(self) -> Iterator[None]:
        """Gives models as unlike the usual ones as can be had cheaply."""
        usual = self._unions
        self._unions = usual._replace(members={atom: cases[::-1] for atom, cases in usual.members.items()})
        try:
            yield
        finally:
            self._unions = usual

    def find(
        self,
        start: Context,
        forbidden: Collection[int] = (),
        about_individuals: bool = False,
        insists: bool = False,
    ) -> Model | None:
        """A model of something in `start` that has none of the atoms in `forbidden`, or None.

        A search that `insists` is one of few, on which a whole answer hangs, so it is given more effort.
        """
        if self.rules.bottom in start.label or not start.label.isdisjoint(forbidden):
            return None
        search = partial(self._by_tableau, start, forbidden, about_individuals)
        ways = [partial(search, self._effort(about_individuals), limits.MAX_SPELLED_OUT)]
        if insists and len(self.rules.told) <= limits.SMALL_THEORY and self._failures < limits.RETRY_UNTIL:
            ways.insert(not self._prefers_sat, partial(self._by_sat, start, forbidden))
            ways.append(partial(search, limits.INSISTENT_EFFORT, limits.INSISTENT_SPELLED_OUT))
        reached = []
        for way in ways:
            try:
                return way()
            except GaveUpError as stop:
                reached.append(stop.limit)
        self._failures += insists
        self._may_give_up -= 1
        if self._may_give_up < 0:
            raise _GiveUpLimitError
        if about_individuals:
            self._spent_on_individuals += limits.EFFORT
        return Model(None, frozenset((max(reached, key=limits.EFFORT_REACHED.__ne__),)), {})

    def _by_tableau(
        self,
        start: Context,
        forbidden: Collection[int],
        about_individuals: bool,
        effort: int,
        spelled_out: int,
    ) -> Model | None:
        tableau = Tableau(self.rules, self.saturation.told_closure, forbidden)
        root = tableau.new_node(None, start.label)
        search = CachedSearch(self.cache, tableau, effort, self._unions, about_individuals)
        search.spelled_out = spelled_out
        try:
            if not search.run():
                return None
        finally:
            self.spent += len(tableau.nodes) + search.lookup_effort
            if about_individuals:
                self._spent_on_individuals += len(tableau.nodes)
        nodes = search.live_nodes()
        named = {atom: node.label for atom in tableau.named if (node := tableau.node_named(atom))}
        incompleteness = search.incompleteness_at(nodes) | search.limits_reached
        return Model(root.label, incompleteness, named, self.cache.groups_of(named), reused_by(nodes))

    def _by_sat(self, start: Context, forbidden: Collection[int]) -> Model | None:
        """The model that the SAT search finds; None if there is none.

        Once this has done what the tableau could not, it is tried first, until it fails too.
        """
        self._prefers_sat = False
        if self._sat is None:
            raise GaveUpError(limits.EFFORT_REACHED)
        types = self._sat.find(start.label, forbidden)
        self._prefers_sat = True
        if types is None:
            return None
        self.spent += len(types.everything)
        # Any atom that saturation did not give may be there by a choice.
        involved = self.rules.involved
        label = {atom: int(atom not in start.label) for atom in types.root & involved}
        named = {atom: dict.fromkeys(own & involved, 1) for atom, own in types.individuals.items()}
        incompleteness = self.rules.incompleteness_in(set().union(*types.everything))
        return Model(label, incompleteness, named, self.cache.groups_of(named))

    @cached_property
    def _sat(self) -> SatSearch | None:
        from ontodiff._reason.tableau.sat_search import SatSearch

        return SatSearch.over(self.rules, self.saturation.values)

    def shows(self, individual: int, atom: int) -> Truth:
        """Whether the individual has the atom, as far as the model of the assertions tells."""
        cache = self.cache
        if atom in cache.individuals.contexts[individual].label:
            return Truth.YES
        label = cache.labels.get(individual)
        is_refuted = label is not None and atom not in label and not self.may_be_inconsistent
        return Truth.NO if is_refuted else Truth.UNKNOWN

    def _effort(self, about_individuals: bool) -> int:
        if self._has_reduced_effort or (
            about_individuals and self._spent_on_individuals > limits.TOTAL_EFFORT_ON_INDIVIDUALS
        ):
            return limits.REDUCED_EFFORT
        if about_individuals:
            return limits.EFFORT + limits.EFFORT_PER_INDIVIDUAL * len(self.rules.individuals)
        return limits.EFFORT

    def _model_assertions(self) -> list[int]:
        """Searches each open group, and joins those that one model meets. Gives a contradictory member."""
        cache = self.cache
        groups, contexts = cache.individuals.groups(), cache.individuals.contexts
        cache.group_of = {member: group for group in groups for member in group.members}
        for group in groups:
            first = group.members[0]
            if not group.is_open or first in self.model_of:
                continue
            model = self.find(contexts[first], about_individuals=True, insists=True)
            if model is None:
                return [first]
            met = [member for member in model.individuals if member in contexts] or group.members
            joined = Group(met, True, model.incompleteness)
            for member in met:
                cache.group_of[member] = joined
                self.model_of[member] = model._replace(label=model.individuals.get(member))
                for values in self.rules.keys_in(model.individuals.get(member, {}).keys()):
                    cache.individuals.key_holders.setdefault(values, member)
        labels = {}
        for member, group in cache.group_of.items():
            label = self.model_of[member].label if group.is_open else contexts[member].label
            if label is not None:
                labels[member] = set(label)
        cache.keep_assertions(labels)
        return []
