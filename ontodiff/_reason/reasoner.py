"""Everything that can be asked of one set of axioms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from pyroaring import BitMap

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Concept
from ontodiff._reason.classify.disjointness import Disjointness
from ontodiff._reason.classify.properties import property_facts, property_lineage
from ontodiff._reason.classify.taxonomy import Taxonomy
from ontodiff._reason.completeness.unsupported import can_be_refuted
from ontodiff._reason.explain.justifications import Justification, justify
from ontodiff._reason.graph.algorithms import reachable
from ontodiff._reason.graph.classification import Classification, Completeness
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.index.normalising import Theory
from ontodiff._reason.index.queries import as_membership, counterexamples
from ontodiff._reason.index.vocabulary import basic_concepts
from ontodiff._reason.saturation.contexts import Context, Saturation
from ontodiff._reason.saturation.on_demand import ContextsOnDemand
from ontodiff._reason.saturation.relations import Relations, RelationTable
from ontodiff._reason.tableau.models import ModelFinder


class Reasoner:
    """Does no work until it is asked.

    >>> from ontodiff._model.axioms import SubClassOf
    >>> Reasoner([SubClassOf("Cat", "Pet"), SubClassOf("Pet", "Animal")]).entails(SubClassOf("Cat", "Animal"))
    True
    """

    def __init__(
        self,
        axioms: Iterable[LogicalAxiom],
        concepts: Iterable[Concept] = (),
        *,
        vocabulary: Sequence[Concept] | None = None,
        fillers: Iterable[int] = (),
        known: Classification | None = None,
    ) -> None:
        """The graph is over the axioms' own concepts and `concepts`, or else over exactly `vocabulary`.

        `fillers` are the nodes that `relations` will be asked about. `known` is what `classify` gave
        for the same arguments before.
        """
        self._axioms = list(axioms)
        self._concepts = concepts
        self._vocabulary = vocabulary
        self._fillers = BitMap(fillers)
        self._known = known

    @property
    def graph(self) -> ConstraintGraph:
        return self.classify().graph

    @property
    def completeness(self) -> Completeness:
        return self.classify().completeness

    @property
    def is_consistent(self) -> bool:
        return (self._known.graph if self._known else self._consistency).is_consistent

    def classify(self) -> Classification:
        return self._known or self._classified[0]

    def entails(self, axiom: LogicalAxiom) -> bool | None:
        """None if it was not derived, but the reasoning was not complete."""
        return self.entails_each([axiom])[0]

    def entails_each(self, axioms: Sequence[LogicalAxiom]) -> list[bool | None]:
        if not axioms:
            return []
        if not self.is_consistent:
            return [True] * len(axioms)
        stated = set(self._axioms)
        encoder = self._theory.encoder
        questions = {
            a: (counterexamples(encoder, a), as_membership(encoder, a)) for a in axioms if a not in stated
        }
        finder = ModelFinder(Saturation(self._theory.rules))
        return [axiom in stated or _answer(finder, axiom, *questions[axiom]) for axiom in axioms]

    def are_disjoint(self, pairs: Sequence[tuple[int, int]]) -> dict[tuple[int, int], bool | None]:
        """For nodes of the graph. Ask this before any other question, since those add rules."""
        if not pairs:
            return {}
        saturation, contexts = self._contexts
        finder = ModelFinder(saturation)
        return {
            (one, other): _is_empty(finder, saturation.passing_context(contexts[other].label, contexts[one]))
            for one, other in pairs
        }

    def explain(self, *goals: LogicalAxiom) -> Justification | None:
        """Why the goals follow, or None if no proof is found."""
        return justify(self._theory, goals, self._consistency.finder.contradictory)

    def explain_in_consistent(self, goal: LogicalAxiom) -> Justification | None:
        """As `explain`, for a caller who knows that the axioms are consistent; it saves finding that out."""
        return justify(self._theory, [goal])

    def classes_reaching(self, nodes: BitMap) -> BitMap:
        return self._relations.classes_reaching(nodes) if nodes else nodes

    def relations(self, classes: Iterable[int]) -> RelationTable:
        return self._relations.table(classes, self._fillers)

    @cached_property
    def _theory(self) -> Theory:
        theory = Theory(self._axioms, self._vocabulary or basic_concepts(self._axioms, self._concepts))
        theory.rules.involved.update(self._fillers)
        return theory

    @cached_property
    def _consistency(self) -> Taxonomy:
        return Taxonomy(self._theory, ModelFinder(Saturation(self._theory.rules)))

    @cached_property
    def _contexts(self) -> tuple[Saturation, Sequence[Context] | Mapping[int, Context]]:
        if self._known:
            saturation = Saturation(self._theory.rules)
            return saturation, ContextsOnDemand(self._theory, saturation)
        taxonomy = self._classified[1]
        return taxonomy.finder.saturation, taxonomy.context_of

    @cached_property
    def _relations(self) -> Relations:
        return Relations(self._theory.rules, self._contexts[1], self.graph)

    @cached_property
    def _classified(self) -> tuple[Classification, Taxonomy]:
        # Questions add rules, which an earlier saturation would not know of.
        self.__dict__.pop("_consistency", None)
        theory, taxonomy = self._theory, self._consistency
        taxonomy.classify()
        disjointness = Disjointness(taxonomy, taxonomy.finder)
        graph = ConstraintGraph(
            theory.concepts, taxonomy.arcs, taxonomy.empty, disjointness.block_of, disjointness.block_disjoint
        )
        doubted = {context: v.doubts for context, v in taxonomy.verdicts.items() if v and v.doubts}
        doubts = disjointness.doubts.union(taxonomy.doubts_of_consistency, *doubted.values())
        types = {
            name: taxonomy.types[atom]
            for name, atom in theory.encoder.individuals.items()
            if isinstance(name, str) and atom in taxonomy.types
        }
        count = len(theory.concepts)
        classification = Classification(
            graph=graph,
            completeness=Completeness.from_doubts(doubts if taxonomy.is_consistent else ()),
            doubtful=BitMap([node for node, context in enumerate(taxonomy.context_of) if context in doubted]),
            block_unsure=disjointness.block_unsure,
            may_be_inconsistent=bool(taxonomy.doubts_of_consistency),
            empty_because=self._needs_of_empty(taxonomy.empty) if taxonomy.is_consistent else {},
            types={name: [atom for atom in v.certain if atom < count] for name, v in types.items()},
            doubtful_individuals=frozenset(name for name, verdict in types.items() if verdict.doubts),
            property_facts=property_facts(theory.roles, self._axioms),
            property_lineage=property_lineage(theory.roles),
            composite_properties=frozenset(map(theory.roles.name_of, theory.encoder.router.composite)),
        )
        return classification, taxonomy

    def _needs_of_empty(self, empty: BitMap) -> dict[int, list[int]]:
        theory = self._theory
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


def _answer(
    finder: ModelFinder, axiom: LogicalAxiom, atoms: list[int] | None, membership: tuple[int, int] | None
) -> bool | None:
    """`atoms` are the axiom's counterexamples."""
    if atoms is None:
        return None
    # A search about an individual goes through all that are related to it.
    if membership and (shown := finder.shows(*membership)) is not None and (shown or can_be_refuted(axiom)):
        return shown
    answer: bool | None = True
    for atom in atoms:
        is_empty = _is_empty(finder, finder.saturation.context(frozenset((atom,))))
        if is_empty is False and can_be_refuted(axiom):
            return False
        if not is_empty:
            answer = None
    return answer


def _is_empty(finder: ModelFinder, context: Context) -> bool | None:
    """None if it has a model, but one that may break an axiom which is used only in part."""
    rules, doubts = finder.rules, context.doubts
    if rules.bottom in context.label:
        return True
    if context.is_open:
        model = finder.find(context, about_individuals=not rules.nominals.isdisjoint(context.label))
        if model is None:
            return True
        doubts = model.doubts
    return None if doubts else False
