"""Konclude, a complete OWL 2 DL reasoner in another program, as a second source of entailments."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from pyroaring import BitMap

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import DatatypeDefinition, LogicalAxiom
from ontodiff._model.concepts import Concept, as_expression
from ontodiff._model.expressions import (
    AnonymousIndividual,
    ClassExpression,
    ObjectMinCardinality,
    ObjectSomeValuesFrom,
)
from ontodiff._model.iris import THING
from ontodiff._model.walk import parts, signature
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.graph.extending import Pair, all_empty, with_arcs
from ontodiff._reason.index.roles import RoleHierarchy
from ontodiff._reason.konclude.counterexamples import both, counterexamples
from ontodiff._reason.konclude.process import Deadline, Output, run
from ontodiff._reason.konclude.translation import OBJECT, Translation
from ontodiff._reason.konclude.unsupported import (
    is_expressible,
    is_trivial,
    unsupported_among,
)

__all__ = ["Deadline", "Konclude"]


class Konclude:
    """Asks Konclude about one set of axioms.

    Each method is one run of the program, and all runs share the time limit.
    Whatever keeps it from answering raises an OntodiffError.
    """

    def __init__(self, axioms: Iterable[LogicalAxiom], timeout: float | Deadline) -> None:
        self._axioms = list(axioms)
        self._deadline = timeout if isinstance(timeout, Deadline) else Deadline(timeout)
        self._usable = [axiom for axiom in self._axioms if is_expressible(axiom)]
        self._non_simple = RoleHierarchy(self._axioms).non_simple_properties
        terms = signature(self._axioms)
        self._data_properties = terms["DataProperty"] - terms["ObjectProperty"]

    @cached_property
    def unsupported_axioms(self) -> list[LogicalAxiom]:
        """Those that Konclude uses in part or not at all."""
        return unsupported_among(self._axioms, self._non_simple)

    @property
    def unused_axioms(self) -> list[LogicalAxiom]:
        return [axiom for axiom in self.unsupported_axioms if not is_expressible(axiom)]

    def complete_graph(self, graph: ConstraintGraph) -> ConstraintGraph:
        """The graph with every inclusion and every empty concept, and the disjointness that those pass on."""
        translation = self._translated()
        expressions = map(self._expression, graph.concepts)
        node_of = {translation.class_for(e): node for node, e in enumerate(expressions) if is_expressible(e)}
        output = self._classify(translation, node_of)
        if not output.is_consistent:
            return all_empty(graph)
        empty = BitMap(node for name, node in node_of.items() if name in output.empty)
        return with_arcs(graph, _between(node_of, output.links), empty)

    def disjoint(self, graph: ConstraintGraph, pairs: Iterable[Pair]) -> set[Pair]:
        """Those of the pairs of nodes that can have no member in common."""
        overlaps = {pair: both(*(self._expression(graph.concepts[node]) for node in pair)) for pair in pairs}
        empty = self._empty(filter(is_expressible, overlaps.values()))
        return {pair for pair, overlap in overlaps.items() if overlap in empty}

    def entails(self, axioms: Sequence[LogicalAxiom], despite_unsupported: bool = False) -> list[Truth]:
        """Whether each axiom follows.

        Unknown where it was not derived, but might follow through what Konclude cannot use.
        `despite_unsupported` is for a caller who knows that the `unsupported_axioms` do not matter.
        """
        stated = set(self._axioms)
        given = {axiom for axiom in axioms if axiom in stated or is_trivial(axiom)}
        questions = {
            axiom: counterexamples(axiom)
            for axiom in axioms
            if axiom not in given and is_expressible(axiom) and not isinstance(axiom, DatatypeDefinition)
        }
        cases = [case for listed in questions.values() for case in listed]
        empty = self._empty([THING, *cases] if len(given) < len(axioms) else [])
        is_sure = despite_unsupported or not self.unsupported_axioms

        def answer(axiom: LogicalAxiom) -> Truth:
            if (
                axiom in given
                or THING in empty
                or (axiom in questions and empty.issuperset(questions[axiom]))
            ):
                return Truth.YES
            return Truth.NO if is_sure and axiom in questions and self._is_exact(axiom) else Truth.UNKNOWN

        return list(map(answer, axioms))

    def types(self, individuals: Iterable[str], graph: ConstraintGraph) -> dict[str, list[int]]:
        """For each individual, the nodes of its named classes. The axioms must be consistent."""
        translation = self._translated()
        classes = (item for item in enumerate(graph.concepts) if isinstance(item[1], str))
        node_of = {translation.class_for(str(concept)): node for node, concept in classes}
        individual_of = {translation.name("individual", name): name for name in individuals}
        found: dict[str, list[int]] = {name: [] for name in individual_of.values()}
        for member, type_ in run("realization", translation.lines(), self._deadline).links:
            if member in individual_of and type_ in node_of:
                found[individual_of[member]].append(node_of[type_])
        if not all(found.values()):
            raise OntodiffError("Konclude left individuals out of its result")
        return {name: sorted(nodes) for name, nodes in found.items()}

    def _translated(self) -> Translation:
        translation = Translation()
        for axiom in self._usable:
            translation.add(axiom)
        return translation

    def _expression(self, concept: Concept) -> ClassExpression:
        expression = as_expression(concept, self._data_properties)
        match expression:
            # Unlike a cardinality, "some" is allowed on every property.
            case ObjectMinCardinality(1, role, filler):
                return ObjectSomeValuesFrom(role, filler)
        return expression

    def _is_exact(self, question: LogicalAxiom) -> bool:
        """Whether Konclude's failure to derive the question shows that it does not follow.

        An anonymous individual in a question means "something", which a name does not.
        """
        is_anonymous = any(isinstance(part, AnonymousIndividual) for part in parts([question]))
        return not is_anonymous and not unsupported_among([question], self._non_simple)

    def _empty(self, expressions: Iterable[ClassExpression]) -> set[ClassExpression]:
        wanted = dict.fromkeys(expressions)
        if not wanted:
            return set()
        translation = self._translated()
        probes = {translation.probe(expression): expression for expression in wanted}
        output = self._classify(translation, probes)
        return {e for name, e in probes.items() if name in output.empty or not output.is_consistent}

    def _classify(self, translation: Translation, expected: Iterable[str]) -> Output:
        output = run("classification", translation.lines(), self._deadline)
        if not output.is_consistent or OBJECT in output.empty:
            return Output(False, [])
        if not output.empty.union(*output.links).issuperset(expected):
            raise OntodiffError("Konclude left classes out of its result")
        return output


def _between(node_of: dict[str, int], links: list[tuple[str, str]]) -> list[Pair]:
    """The links between nodes, as pairs of nodes.

    Only the classes that stand for nodes lie under `OBJECT`, so no path between two nodes leaves them.
    """
    return sorted((node_of[low], node_of[high]) for low, high in links if low in node_of and high in node_of)
