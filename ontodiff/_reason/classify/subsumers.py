"""Finds which concepts an open context is sure to be in, by models that try to keep it out of them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from ontodiff._model.reachability import reachable
from ontodiff._reason.index.rules import TOP, Cause
from ontodiff._reason.saturation.contexts import Context
from ontodiff._reason.tableau.completion_graph import NO_GROUPS
from ontodiff._reason.tableau.models import Model, ModelFinder


class Verdict(NamedTuple):
    """What holds for a satisfiable context once its cases have been worked through."""

    certain: set[int]
    possible: Collection[int]
    """The atoms of one model; the same as `certain` where no choice was needed."""
    incompleteness: frozenset[Cause]
    met_groups: frozenset[int] = NO_GROUPS
    reused_groups: frozenset[int] = NO_GROUPS
    """The groups of individuals are those of that model."""


class Subsumers:
    """Finds the subsumers of contexts and the types of individuals.

    A subsumer holds in every model, so only the concepts of one model are candidates.
    """

    def __init__(self, finder: ModelFinder) -> None:
        self._finder = finder
        self._rules = finder.rules
        self._count = finder.rules.concept_count

    def of_context(self, context: Context, inherited: Collection[Verdict | None]) -> Verdict | None:
        """The verdict on a context; None if empty. `inherited` are those on contexts that it implies."""
        if self._rules.bottom in context.label or None in inherited:
            return None
        if not context.is_open:
            return Verdict(context.label, context.label, context.incompleteness)
        model = self._finder.find(context)
        if model is None:
            return None
        known = context.label.union(*(parent.certain for parent in inherited if parent))
        return self._settle(context, model, known)

    def of_individuals(self) -> dict[int, Verdict]:
        """The verdict on each individual.

        A model that is found for one individual also refutes candidates of the others in its group.
        """
        finder = self._finder
        verdicts: dict[int, Verdict] = {}
        models: dict[int, list[Model]] = {}
        for individual, context in finder.cache.individuals.contexts.items():
            group = finder.cache.group_of[individual]
            if not group.is_open:
                verdicts[individual] = Verdict(context.label, context.label, group.incompleteness)
                continue
            others = models.setdefault(id(group), [])
            verdicts[individual] = self._settle(
                context, finder.model_of[individual], set(context.label), individual, others
            )
        return verdicts

    def _settle(
        self,
        context: Context,
        model: Model,
        certain: set[int],
        individual: int = TOP,
        others: list[Model] | None = None,
    ) -> Verdict:
        """The verdict on a context or an individual, starting from one model of it.

        Each concept that the model has only by choice is refuted by another model, or else proved.
        For an individual, `others` are the further models of its group, and new ones are added to them.
        """
        if model.label is None:
            return Verdict(certain, set(certain), model.incompleteness)
        # An atom that depends on no choice holds in every model. But if a choice merged the individual
        # into this node, the node's atoms may belong to something else in another model.
        if not model.label[individual]:
            certain.update(atom for atom, reasons in model.label.items() if not reasons)
        incompleteness = model.incompleteness
        candidates = self._concepts_above(model.label.keys() - certain)
        if candidates:
            candidates -= self._concepts_above(certain)
        if candidates and others == []:
            with self._finder.last_cases_first():
                others += filter(None, [self._finder.find(context, about_individuals=True)])
        for known in others or ():
            if candidates and individual in known.individuals:
                candidates &= self._concepts_above(known.individuals[individual])
                incompleteness |= known.incompleteness
        while candidates:
            candidate = min(candidates)
            other = self._finder.find(context, self._ways_into(candidate), others is not None)
            if other is None:
                certain.update((candidate, *self._finder.saturation.told_closure(candidate)))
            else:
                incompleteness |= other.incompleteness
                if other.label is not None:
                    candidates &= self._concepts_above(other.label)
                    if others is not None:
                        others.append(other)
            candidates.discard(candidate)
        possible = certain.union(model.label)
        return Verdict(certain, possible, incompleteness, model.met_groups, model.reused_groups)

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
