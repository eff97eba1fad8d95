"""The constraint graphs of an operation's operands, over one list of concepts."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress
from math import inf
from typing import TypeVar

from pyroaring import BitMap

from ontodiff._algebra.constraints import PropertyInclusion
from ontodiff._algebra.documents import unread_imports
from ontodiff._algebra.properties import Hierarchy
from ontodiff._algebra.result import Remark, remark_on
from ontodiff._algebra.spelling import Spelling
from ontodiff._algebra.stated import Stated, in_order
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, term_of
from ontodiff._model.iris import is_built_in
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import signature, split_plain
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.index.vocabulary import basic_concepts
from ontodiff._reason.reasoner import Reasoner
from ontodiff._words import counted

_Axiom = TypeVar("_Axiom", bound=LogicalAxiom)


class Theories:
    """The operands of an operation, each with a reasoner over the same concepts."""

    def __init__(
        self,
        stated: Stated,
        focus: Container[str] = (),
        operands: Sequence[Iterable[LogicalAxiom]] | None = None,
        with_relations: bool = False,
    ) -> None:
        """There is one theory for each ontology, unless `operands` gives other sets of their axioms.

        The properties in `focus` also get the numbers that constrain their relatives, which costs time.
        So does `with_relations`, after which the reasoners can be asked for the relations of its classes.
        """
        self.stated = stated
        self.spelling = Spelling(stated, reusable=operands is None)
        ill_typed = list(map(_mixing_sorts, stated.ontologies, stated.logical))
        self.ill_typed = set[LogicalAxiom]().union(*ill_typed)
        if operands is None:
            operands = stated.logical
        self.operands = [
            in_order(set(axioms) - unfit) for axioms, unfit in zip(operands, ill_typed, strict=True)
        ]
        self.concepts = self._concepts(focus)
        fillers = self._fillers(focus) if with_relations else []
        self.reasoners = [Reasoner(each, vocabulary=self.concepts, fillers=fillers) for each in self.operands]
        self._unsettled: dict[LogicalAxiom, None] = {}

    @cached_property
    def graphs(self) -> list[ConstraintGraph]:
        return [reasoner.graph for reasoner in self.reasoners]

    def nodes_over(self, terms: Container[str]) -> BitMap:
        """The concepts that use only these terms, and the built-in classes."""
        names = enumerate(map(term_of, self.concepts))
        return BitMap(node for node, name in names if name in terms or is_built_in(name))

    @cached_property
    def restrictions_on(self) -> dict[str, dict[AtLeast, int]]:
        """For each property, its at-least restrictions and their nodes."""
        found: dict[str, dict[AtLeast, int]] = {}
        for node, concept in enumerate(self.concepts):
            if isinstance(concept, AtLeast):
                found.setdefault(concept.property, {})[concept] = node
        return found

    def arcs_of(self, inclusion: PropertyInclusion, up_to: float = inf) -> Iterator[tuple[int, int]]:
        """The arcs that a subproperty gives, for the numbers that have nodes."""
        wider = self.restrictions_on[inclusion.sup]
        for (number, _, inverse), node in self.restrictions_on[inclusion.sub].items():
            high = AtLeast(number, inclusion.sup, inverse != inclusion.inverse)
            if number <= up_to and high in wider:
                yield node, wider[high]

    def property_inclusions(self, possible: Iterable[PropertyInclusion]) -> list[set[PropertyInclusion]]:
        """For each theory, those of the inclusions that it entails."""
        inclusions = list(possible)
        return [self._property_inclusions(side, inclusions) for side in range(len(self.operands))]

    def entailed(self, side: int, axioms: Iterable[_Axiom]) -> list[_Axiom]:
        """The axioms that one theory is proved to entail. What stays unknown is named among the caveats."""
        asked = list(axioms)
        answers = dict(zip(asked, self.reasoners[side].entails_each(asked), strict=True))
        self._unsettled.update((axiom, None) for axiom, answer in answers.items() if answer is Truth.UNKNOWN)
        return [axiom for axiom, answer in answers.items() if answer is Truth.YES]

    def entailed_by_all(self, axioms: Iterable[_Axiom]) -> list[_Axiom]:
        found = list(axioms)
        for side in range(len(self.operands)):
            found = self.entailed(side, found)
        return found

    def caveats(self) -> list[Remark]:
        """All that keeps a result from being exact, given these graphs and the answers so far."""
        remarks = remark_on(
            unread_imports(self.stated.ontologies),
            "missing-import",
            "the result knows nothing of these imports",
        )
        if beyond := len(self.stated.beyond):
            text = (
                f"the input has {counted(beyond, 'axiom')} beyond the lightweight ones, so the result is "
                "exact only for lightweight constraints"
            )
            remarks.append(Remark("lightweight-only", text))
        remarks += remark_on(
            in_order(self.ill_typed),
            "not-owl-dl",
            "these axioms use a data property as an object property, and were left out",
        )
        for ontology, reasoner in zip(self.stated.ontologies, self.reasoners, strict=True):
            remarks += reasoning_caveats(ontology.name, reasoner)
        text = "reasoning could not settle whether these follow, so the result may be wrong about them"
        return [*remarks, *remark_on(self._unsettled, "incomplete", text)]

    def _property_inclusions(self, side: int, possible: list[PropertyInclusion]) -> set[PropertyInclusion]:
        """Those of the possible inclusions that one theory entails.

        A question about a chained property is costly, so the hierarchy and the graph answer most.
        """
        graph, hierarchy = self.graphs[side], Hierarchy(self.operands[side])
        found, asked = set(), {}
        for inclusion in possible:
            arcs = list(self.arcs_of(inclusion, up_to=1))
            if arcs[0][0] in graph.empty or hierarchy.includes(*inclusion):
                found.add(inclusion)
            elif all(high in graph.above[low] for low, high in arcs):
                asked[self.spelling.axiom(inclusion)] = inclusion
        return found.union(asked[axiom] for axiom in self.entailed(side, asked))

    def _fillers(self, focus: Container[str]) -> list[int]:
        """The classes in focus, and those that can tell two values apart."""
        used = signature(split_plain(self.operands[0])[1])["Class"]
        classes = ((node, each) for node, each in enumerate(self.concepts) if node and isinstance(each, str))
        return [node for node, name in classes if name in focus or name in used]

    def _concepts(self, focus: Container[str]) -> list[Concept]:
        stated = self.stated
        terms = {
            kind: frozenset().union(*(ontology.terms[kind] for ontology in stated.ontologies))
            for kind in ("Class", "ObjectProperty", "DataProperty")
        }
        axioms = [axiom for operand in self.operands for axiom in operand]
        # Built-in classes, such as rdfs:Resource, are no ontology's terms but do occur in constraints.
        terms["Class"] |= signature(axioms)["Class"]
        inherited = stated.hierarchy.inherited_numbers(basic_concepts(stated.lightweight))
        concepts = basic_concepts(axioms, (each for each in inherited if each.property in focus), terms)
        return [concept for concept in concepts if isinstance(concept, str) or self._is_countable(concept)]

    def _is_countable(self, restriction: AtLeast) -> bool:
        _, name, inverse = restriction
        return not is_built_in(name) and not (inverse and name in self.stated.data_properties)


def entailed_by(reasoner: Reasoner, axioms: Iterable[_Axiom]) -> list[_Axiom]:
    asked = list(axioms)
    return list(compress(asked, (answer is Truth.YES for answer in reasoner.entails_each(asked))))


def reasoning_caveats(name: str, reasoner: Reasoner) -> list[Remark]:
    name = name or "the input"
    if not reasoner.graph.is_consistent:
        return [Remark("inconsistent", f"{name} is inconsistent, so it entails everything")]
    unsupported_axioms, limits = reasoner.completeness.unsupported_axioms, reasoner.completeness.limits
    text = f"these axioms of {name} were used only in part, so some of its consequences may be missing"
    return [
        *remark_on(in_order(unsupported_axioms), "incomplete", text),
        *(Remark("incomplete", f"{name}: {limit}") for limit in limits),
    ]


def _mixing_sorts(ontology: Ontology, axioms: Iterable[LogicalAxiom]) -> set[LogicalAxiom]:
    both = ontology.terms["DataProperty"] & ontology.terms["ObjectProperty"]
    return {axiom for axiom in axioms if both and both & signature([axiom])["ObjectProperty"]}
