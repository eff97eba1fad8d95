"""Reads the arcs and the ⊥-nodes of the constraint graph off the contexts, and the types of individuals."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._reason.graph.algorithms import components, reachable
from ontodiff._reason.index.normalising import Theory
from ontodiff._reason.index.rules import COMPLETE, TOP, Cause
from ontodiff._reason.saturation.contexts import Context
from ontodiff._reason.tableau.models import Model, ModelFinder


class Verdict(NamedTuple):
    """What holds for a context once its cases have been worked through."""

    certain: set[int]
    possible: Collection[int]
    """The atoms of one model; the same as `certain` where no choice was needed."""
    incompleteness: frozenset[Cause]
    met: frozenset[Cause] = COMPLETE
    borrowed: frozenset[Cause] = COMPLETE
    """As in `Model`."""


class Taxonomy:
    def __init__(self, theory: Theory, finder: ModelFinder) -> None:
        self._theory = theory
        self._rules = theory.rules
        self.finder = finder
        self._count = theory.rules.concept_count
        self.verdicts: dict[Context, Verdict | None] = {}
        """None for an empty context."""
        self.top = finder.saturation.context(frozenset())
        self.context_of = [self.top] * self._count
        self.arcs: list[tuple[int, ...]] = [()] * self._count
        self.empty = BitMap()
        self.types: dict[int, Verdict] = {}
        self.is_consistent = not finder.contradictory and self._verdict(self.top, ()) is not None

    def classify(self) -> None:
        """Fills in `arcs`, `empty` and `context_of`, parents before their children."""
        count, told, involved = self._count, self._rules.told, self._rules.involved
        if not self.is_consistent:
            self.empty = BitMap(range(count))
            return
        self._find_types()
        parents = [[parent for parent in told[node] if parent < count] for node in range(count)]
        cores: list[frozenset[int] | None] = [None] * count
        for cycle in components(range(count), parents.__getitem__):
            node = cycle[0]
            if len(cycle) == 1 == len(parents[node]) == len(told[node]) and node not in involved:
                # The commonest case by far: all that is known of the class is its one parent.
                (parent,) = self.arcs[node] = tuple(parents[node])
                cores[node], self.context_of[node] = cores[parent], self.context_of[parent]
                if parent in self.empty:
                    self.empty.add(node)
                continue
            earlier = [parent for member in cycle for parent in parents[member] if cores[parent] is not None]
            core, context = self._context(cycle, earlier, cores)
            inherited = [self.verdicts[self.context_of[parent]] for parent in earlier]
            verdict = self._verdict(context, inherited)
            for member in cycle:
                cores[member], self.context_of[member] = core, context
            if verdict is None:
                self.empty.update(cycle)
                continue
            derived = self._new_nodes(verdict, inherited)
            for member in cycle:
                self.arcs[member] = tuple({*parents[member], *derived} - {member})

    def _context(
        self, cycle: list[int], earlier: list[int], cores: list[frozenset[int] | None]
    ) -> tuple[frozenset[int], Context]:
        """Classes that no rule mentions share the context of their parents."""
        rules, seeds = self._rules, self._theory.seeds
        own = [seeds.get(member, member) for member in cycle if member in rules.involved]
        if not own:
            own = [atom for member in cycle for atom in rules.told[member] if atom >= self._count]
            inherited = [core for parent in earlier if (core := cores[parent])]
            if len(earlier) == 1 and not own:
                return cores[earlier[0]] or frozenset(), self.context_of[earlier[0]]
            core = frozenset(own).union(*inherited)
        else:
            core = frozenset(own)
        contexts = [self.context_of[parent] for parent in earlier if parent not in seeds]
        base = max(contexts, key=lambda context: len(context.label), default=self.top)
        return core, self.finder.saturation.context(core, base)

    def _new_nodes(self, verdict: Verdict, inherited: list[Verdict | None]) -> list[int]:
        new = verdict.certain
        for parent in inherited:
            if parent is verdict:
                return []
            if parent is not None:
                new = new - parent.certain
        return [atom for atom in new if atom < self._count]

    def _verdict(self, context: Context, inherited: Collection[Verdict | None]) -> Verdict | None:
        if context not in self.verdicts:
            self.verdicts[context] = self._decide(context, inherited)
        return self.verdicts[context]

    def _decide(self, context: Context, inherited: Collection[Verdict | None]) -> Verdict | None:
        if self._rules.bottom in context.label or None in inherited:
            return None
        if not context.is_open:
            return Verdict(context.label, context.label, context.incompleteness)
        model = self.finder.find(context)
        if model is None:
            return None
        known = context.label.union(*(parent.certain for parent in inherited if parent))
        return self._settle(context, model, known)

    def _settle(
        self,
        context: Context,
        model: Model,
        certain: set[int],
        individual: int = TOP,
        others: list[Model] | None = None,
    ) -> Verdict:
        """Each concept that the model has only by choice is refuted by another model, or else proved."""
        if model.label is None:
            return Verdict(certain, set(certain), model.incompleteness)
        # It may be only by a choice that the individual is this thing at all.
        if not model.label[individual]:
            certain.update(atom for atom, reasons in model.label.items() if not reasons)
        incompleteness = model.incompleteness
        candidates = self._concepts_above(model.label.keys() - certain)
        if candidates:
            candidates -= self._concepts_above(certain)
        for known in others or ():
            if candidates and individual in known.individuals:
                candidates &= self._concepts_above(known.individuals[individual])
                incompleteness |= known.incompleteness
        while candidates:
            candidate = min(candidates)
            other = self.finder.find(context, self._ways_into(candidate), others is not None)
            if other is None:
                certain.update((candidate, *self.finder.saturation.told_closure(candidate)))
            else:
                incompleteness |= other.incompleteness
                if other.label is not None:
                    candidates &= self._concepts_above(other.label)
                    if others is not None:
                        others.append(other)
            candidates.discard(candidate)
        return Verdict(certain, certain.union(model.label), incompleteness, model.met, model.borrowed)

    def _concepts_above(self, atoms: Iterable[int]) -> set[int]:
        count, told = self._count, self._rules.told
        nodes = [atom for atom in atoms if atom < count]
        return reachable(nodes, lambda node: [parent for parent in told[node] if parent < count])

    def _ways_into(self, concept: int) -> set[int]:
        """The involved atoms of which a label must have one for the concept to hold."""
        involved = self._rules.involved
        return involved & reachable([concept], lambda node: () if node in involved else self._children[node])

    @cached_property
    def _children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in range(self._count)]
        for node in range(self._count):
            for parent in self._rules.told[node]:
                if parent < self._count:
                    children[parent].append(node)
        return children

    def _find_types(self) -> None:
        """A model that is found for one individual also refutes guesses about the others of its group."""
        finder = self.finder
        models: dict[int, list[Model]] = {}
        for individual, context in finder.individuals.contexts.items():
            group = finder.group_of[individual]
            if not group.is_open:
                self.types[individual] = Verdict(context.label, context.label, group.incompleteness)
                continue
            if id(group) not in models:
                with finder.last_cases_first():
                    unlike = finder.find(context, about_individuals=True)
                models[id(group)] = [unlike] if unlike else []
            others = models[id(group)]
            self.types[individual] = self._settle(
                context, finder.model_of[individual], set(context.label), individual, others
            )

    @property
    def incompleteness_of_consistency(self) -> frozenset[Cause]:
        verdicts = [self.verdicts.get(self.top), *self.types.values()]
        return COMPLETE.union(*(verdict.incompleteness for verdict in verdicts if verdict))
