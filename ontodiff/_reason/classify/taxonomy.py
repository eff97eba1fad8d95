"""Reads the arcs and the ⊥-nodes of the constraint graph off the contexts, and the types of individuals."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._reason.classify.subsumers import Subsumers, Verdict
from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.index.normalising import Theory
from ontodiff._reason.index.rules import COMPLETE, Cause
from ontodiff._reason.saturation.contexts import Context
from ontodiff._reason.tableau.models import ModelFinder


class Taxonomy(NamedTuple):
    """The hierarchy of the concepts, with the contexts that it was read off."""

    arcs: list[tuple[int, ...]]
    empty: BitMap
    top: Context
    """The context of owl:Thing."""
    context_of: list[Context]
    verdicts: dict[Context, Verdict | None]
    """None for an empty context."""
    types: dict[int, Verdict]
    """By the atom of each individual."""

    @property
    def incompleteness_of_consistency(self) -> frozenset[Cause]:
        verdicts = [self.verdicts.get(self.top), *self.types.values()]
        return COMPLETE.union(*(verdict.incompleteness for verdict in verdicts if verdict))


class Classifier:
    """Works through the told hierarchy, parents before their children, so that a child starts from theirs."""

    def __init__(self, theory: Theory, finder: ModelFinder) -> None:
        self.finder = finder
        self._theory = theory
        self._rules = theory.rules
        self._count = theory.rules.concept_count
        self._subsumers = Subsumers(finder)

    @property
    def is_consistent(self) -> bool:
        return self._top_verdict is not None

    def classify(self) -> Taxonomy:
        if self.is_consistent:
            return self.finder.with_even_effort(self._classify)
        count = self._count
        return Taxonomy([()] * count, BitMap(range(count)), self._top, [self._top] * count, {}, {})

    @cached_property
    def _top_verdict(self) -> Verdict | None:
        return None if self.finder.contradictory else self._subsumers.of_context(self._top, ())

    @cached_property
    def _top(self) -> Context:
        return self.finder.saturation.context(frozenset())

    def _classify(self) -> Taxonomy:
        count, told, involved = self._count, self._rules.told, self._rules.involved
        arcs: list[tuple[int, ...]] = [()] * count
        context_of = [self._top] * count
        verdicts = {self._top: self._top_verdict}
        types = self._subsumers.of_individuals()
        empty = BitMap()
        parents = [[parent for parent in told[node] if parent < count] for node in range(count)]
        cores: list[frozenset[int] | None] = [None] * count
        for cycle in components(range(count), parents.__getitem__):
            node = cycle[0]
            if len(cycle) == 1 == len(parents[node]) == len(told[node]) and node not in involved:
                # The commonest case by far: all that is known of the class is its one parent.
                (parent,) = arcs[node] = tuple(parents[node])
                cores[node], context_of[node] = cores[parent], context_of[parent]
                if parent in empty:
                    empty.add(node)
                continue
            earlier = [parent for member in cycle for parent in parents[member] if cores[parent] is not None]
            core, context = self._context(cycle, earlier, cores, context_of)
            inherited = [verdicts[context_of[parent]] for parent in earlier]
            if context not in verdicts:
                verdicts[context] = self._subsumers.of_context(context, inherited)
            verdict = verdicts[context]
            for member in cycle:
                cores[member], context_of[member] = core, context
            if verdict is None:
                empty.update(cycle)
                continue
            derived = self._new_nodes(verdict, inherited)
            for member in cycle:
                arcs[member] = tuple({*parents[member], *derived} - {member})
        return Taxonomy(arcs, empty, self._top, context_of, verdicts, types)

    def _context(
        self,
        cycle: list[int],
        earlier: list[int],
        cores: list[frozenset[int] | None],
        context_of: list[Context],
    ) -> tuple[frozenset[int], Context]:
        """The core and context of told equivalents. Classes that no rule mentions share their parents'."""
        rules, seeds = self._rules, self._theory.seeds
        own = [seeds.get(member, member) for member in cycle if member in rules.involved]
        if not own:
            own = [atom for member in cycle for atom in rules.told[member] if atom >= self._count]
            inherited = [core for parent in earlier if (core := cores[parent])]
            if len(earlier) == 1 and not own:
                return cores[earlier[0]] or frozenset(), context_of[earlier[0]]
            core = frozenset(own).union(*inherited)
        else:
            core = frozenset(own)
        contexts = [context_of[parent] for parent in earlier if parent not in seeds]
        base = max(contexts, key=lambda context: len(context.label), default=self._top)
        return core, self.finder.saturation.context(core, base)

    def _new_nodes(self, verdict: Verdict, inherited: list[Verdict | None]) -> list[int]:
        """The subsumers that no parent has, and that therefore need an arc."""
        new = verdict.certain
        for parent in inherited:
            if parent is verdict:
                return []
            if parent is not None:
                new = new - parent.certain
        return [atom for atom in new if atom < self._count]
