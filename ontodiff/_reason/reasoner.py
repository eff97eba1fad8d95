"""Everything that can be asked of one set of axioms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from pyroaring import BitMap

from ontodiff._model.axioms import LogicalAxiom, SubClassOf
from ontodiff._model.concepts import Concept
from ontodiff._model.expressions import ClassExpression
from ontodiff._model.iris import NOTHING, THING
from ontodiff._reason.classify.entailment import answer_all, is_empty
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.explain.justifications import Justification, justify
from ontodiff._reason.graph.classification import Classification, Completeness
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.index.anonymous import existing_class
from ontodiff._reason.index.normalising import Theory, normalise
from ontodiff._reason.index.vocabulary import basic_concepts
from ontodiff._reason.saturation.relations import RelationTable
from ontodiff._reason.stages import Consistency, Stages
from ontodiff._reason.tableau.models import ModelFinder


class Reasoner:
    """Answers questions about a set of axioms. It does no work until asked, and can be asked in any order.

    >>> from ontodiff._model.axioms import SubClassOf
    >>> Reasoner([SubClassOf("Cat", "Pet"), SubClassOf("Pet", "Animal")]).entails(SubClassOf("Cat", "Animal"))
    <Truth.YES: 'yes'>
    """

    def __init__(
        self,
        axioms: Iterable[LogicalAxiom],
        concepts: Iterable[Concept] = (),
        *,
        vocabulary: Sequence[Concept] | None = None,
        fillers: Iterable[int] = (),
        known: Classification | None = None,
        disjointness: bool = True,
    ) -> None:
        """The graph is over the axioms' own concepts and `concepts`, or else over exactly `vocabulary`.

        `fillers` are the nodes that `relations` will be asked about. `known` is what `classify` gave
        for the same arguments before. Without `disjointness`, the graph has no disjoint pairs.
        """
        self._axioms = list(axioms)
        self._concepts = list(concepts)
        self._vocabulary = vocabulary
        self._fillers = BitMap(fillers)
        self._known = known
        self._disjointness = disjointness
        self._current: Stages | None = None

    @property
    def graph(self) -> ConstraintGraph:
        return self.classify().graph

    @property
    def completeness(self) -> Completeness:
        return self.classify().completeness

    @property
    def is_consistent(self) -> bool:
        return self._known.graph.is_consistent if self._known else self._consistency.is_consistent

    def classify(self) -> Classification:
        if self._known is None:
            self._known = self._stages.classification
        return self._known

    def entails(self, axiom: LogicalAxiom) -> Truth:
        return self.entails_each([axiom])[0]

    def entails_each(self, axioms: Sequence[LogicalAxiom]) -> list[Truth]:
        """Whether each axiom follows. Asking many at once lets them share one saturation."""
        if not axioms:
            return []
        if not self.is_consistent:
            return [Truth.YES] * len(axioms)
        stated = set(self._axioms)
        asked = {axiom: existing_class(axiom) for axiom in axioms if axiom not in stated}
        answers = self._have_members({axiom: kind for axiom, kind in asked.items() if kind is not None})
        if others := [axiom for axiom in asked if axiom not in answers]:
            answers |= answer_all(self._theory_for_questions, others)
        return [answers.get(axiom, Truth.YES) for axiom in axioms]

    def are_disjoint(self, pairs: Sequence[tuple[int, int]]) -> dict[tuple[int, int], Truth]:
        """Whether each pair of nodes of the graph is disjoint."""
        if not pairs:
            return {}
        saturation, contexts = self._stages.contexts
        finder = ModelFinder.over(saturation)

        def is_disjoint(one: int, other: int) -> Truth:
            return is_empty(finder, saturation.passing_context(contexts[other].label, contexts[one]))

        return finder.with_even_effort(lambda: {pair: is_disjoint(*pair) for pair in pairs})

    def explain(self, *goals: LogicalAxiom) -> Justification | None:
        """Why the goals follow, or None if no proof is found."""
        contradictory = self._consistency.contradictory
        return justify(self._theory_for_questions, goals, contradictory)

    def explain_in_consistent(self, goal: LogicalAxiom) -> Justification | None:
        """As `explain`, for a caller who knows that the axioms are consistent; it saves finding that out."""
        return justify(self._theory_for_questions, [goal])

    def classes_reaching(self, nodes: BitMap) -> BitMap:
        return self._stages.relations.classes_reaching(nodes) if nodes else nodes

    def relations(self, classes: Iterable[int]) -> RelationTable:
        return self._stages.relations.table(classes, self._fillers)

    def _have_members(self, classes: dict[LogicalAxiom, ClassExpression]) -> dict[LogicalAxiom, Truth]:
        """For each axiom, whether its class must have a member.

        A class must have a member if emptying it contradicts the axioms. Mostly all can be empty at once.
        That costs far less than the top property, which would call for a search in every context.
        """
        if not classes:
            return {}
        emptied = [*self._axioms, *(SubClassOf(kind, NOTHING) for kind in classes.values())]
        answer = Reasoner(emptied, vocabulary=[THING]).entails(SubClassOf(THING, NOTHING))
        if answer is not Truth.YES or len(classes) == 1:
            return dict.fromkeys(classes, answer)
        items = list(classes.items())
        return self._have_members(dict(items[::2])) | self._have_members(dict(items[1::2]))

    @property
    def _stages(self) -> Stages:
        if self._current is None:
            theory = normalise(self._axioms, self._vocabulary or basic_concepts(self._axioms, self._concepts))
            theory.rules.involved.update(self._fillers)
            self._current = Stages(self._axioms, theory, self._known, self._disjointness)
        return self._current

    @cached_property
    def _consistency(self) -> Consistency:
        return self._stages.consistency

    @cached_property
    def _theory_for_questions(self) -> Theory:
        """The theory to which questions add their rules.

        A saturation is only valid while its rules stay as they are, so questions get a theory of their own.
        They usually come last, so they take over the one that exists; a stage that is needed after all
        starts from a new one.
        """
        theory, self._current = self._stages.theory, None
        return theory
