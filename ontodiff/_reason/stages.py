"""Runs the stages of reasoning over one theory, each when it is first needed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.reachability import reachable
from ontodiff._reason.classify.disjointness import DisjointPairs, find_disjoint_pairs
from ontodiff._reason.classify.properties import property_facts, superproperties_of
from ontodiff._reason.classify.taxonomy import Classifier, Taxonomy
from ontodiff._reason.graph.classification import Classification, Completeness
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.index.normalising import Theory
from ontodiff._reason.saturation.contexts import Context, Saturation
from ontodiff._reason.saturation.on_demand import ContextsOnDemand
from ontodiff._reason.saturation.relations import Relations
from ontodiff._reason.tableau.models import ModelFinder


class Consistency(NamedTuple):
    """Whether no contradiction was found."""

    is_consistent: bool
    contradictory: Sequence[int]
    """The atoms of individuals from whose assertions a contradiction follows."""


class Stages:
    """The stages of reasoning over one theory, to which no rule may be added while this object is in use."""

    def __init__(
        self, axioms: Sequence[LogicalAxiom], theory: Theory, known: Classification | None, disjointness: bool
    ) -> None:
        """With a `known` classification, only the contexts that are asked for are saturated."""
        self._axioms = axioms
        self.theory = theory
        self._known = known
        self._disjointness = disjointness

    @property
    def consistency(self) -> Consistency:
        return Consistency(self._classifier.is_consistent, self._classifier.finder.contradictory)

    @property
    def classification(self) -> Classification:
        return self._known or self._classified[0]

    @cached_property
    def contexts(self) -> tuple[Saturation, Sequence[Context] | Mapping[int, Context]]:
        """The saturated context of each node of the graph."""
        if self._known:
            saturation = Saturation(self.theory.rules)
            return saturation, ContextsOnDemand(self.theory, saturation)
        return self._classifier.finder.saturation, self._classified[1].context_of

    @cached_property
    def relations(self) -> Relations:
        return Relations(self.theory.rules, self.contexts[1], self.classification.graph)

    @cached_property
    def _classifier(self) -> Classifier:
        return Classifier(self.theory, ModelFinder.over(Saturation(self.theory.rules)))

    @cached_property
    def _classified(self) -> tuple[Classification, Taxonomy]:
        theory, taxonomy = self.theory, self._classifier.classify()
        is_consistent = self._classifier.is_consistent
        disjointness = DisjointPairs([0] * len(theory.concepts), [BitMap()], [BitMap()], frozenset())
        if self._disjointness:
            disjointness = find_disjoint_pairs(taxonomy, self._classifier.finder)
        graph = ConstraintGraph(
            theory.concepts, taxonomy.arcs, taxonomy.empty, disjointness.block_of, disjointness.block_disjoint
        )
        unsure = {
            context: v.incompleteness for context, v in taxonomy.verdicts.items() if v and v.incompleteness
        }
        incompleteness = disjointness.incompleteness.union(
            taxonomy.incompleteness_of_consistency, *unsure.values()
        )
        types = {
            name: taxonomy.types[atom]
            for name, atom in theory.encoder.individuals.items()
            if isinstance(name, str) and atom in taxonomy.types
        }
        count = len(theory.concepts)
        # Everything follows from a contradiction, so one that may be hidden leaves nothing refuted.
        is_void = is_consistent and self._classifier.finder.may_be_inconsistent
        classification = Classification(
            graph=graph,
            completeness=Completeness.of(incompleteness if is_consistent else ()),
            incomplete=BitMap(
                [node for node, context in enumerate(taxonomy.context_of) if is_void or context in unsure]
            ),
            block_unsure=disjointness.block_unsure,
            may_be_inconsistent=is_void or taxonomy.top in unsure,
            empty_because=self._needs_of_empty(taxonomy.empty) if is_consistent else {},
            types={name: [atom for atom in v.certain if atom < count] for name, v in types.items()},
            incomplete_individuals=frozenset(
                name for name, verdict in types.items() if is_void or verdict.incompleteness
            ),
            property_facts=property_facts(theory.roles, self._axioms),
            superproperties_of=superproperties_of(theory.roles),
            non_simple_properties=theory.roles.non_simple_properties,
        )
        return classification, taxonomy

    def _needs_of_empty(self, empty: BitMap) -> dict[int, list[int]]:
        """For each empty node, the other empty nodes that its own axioms lead to."""
        theory = self.theory
        rules = theory.rules

        def needs(atom: int) -> list[int]:
            found = list(rules.told[atom])
            if restriction := rules.existentials.get(atom):
                found += [restriction.filler, rules.has_edge.get(restriction.role ^ 1, 0)]
            return found

        because = {}
        for node in empty:
            start = [*needs(node), theory.seeds.get(node, node)]
            met = reachable(start, lambda atom: needs(atom) if atom >= rules.concept_count else ())
            because[node] = sorted(atom for atom in met if atom != node and atom in empty)
        return because
