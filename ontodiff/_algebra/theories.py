"""The constraint graphs of an operation's operands, over one list of concepts."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from functools import cached_property
from itertools import compress
from typing import TypeVar

from pyroaring import BitMap

from ontodiff._algebra.constraints import PropertyInclusion
from ontodiff._algebra.documents import unread_imports
from ontodiff._algebra.result import Remark, remark_on
from ontodiff._algebra.spelling import Spelling
from ontodiff._algebra.stated import Stated, in_order
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, term_of
from ontodiff._model.iris import is_built_in
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import signature
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.index.vocabulary import basic_concepts
from ontodiff._reason.reasoner import Reasoner
from ontodiff._words import counted

_Axiom = TypeVar("_Axiom", bound=LogicalAxiom)


class Theories:
    def __init__(
        self,
        stated: Stated,
        focus: Container[str] = (),
        operands: Sequence[Iterable[LogicalAxiom]] | None = None,
    ) -> None:
        """There is one theory for each ontology, unless `operands` gives other sets of their axioms.

        The properties in `focus` also get the numbers that constrain their relatives, which costs time.
        """
        self.stated = stated
        self.spelling = Spelling(stated)
        ill_typed = [set(_mixing_sorts(ontology)) for ontology in stated.ontologies]
        self.ill_typed = set[LogicalAxiom]().union(*ill_typed)
        if operands is None:
            operands = [ontology.logical for ontology in stated.ontologies]
        self.operands = [
            in_order(set(axioms) - unfit) for axioms, unfit in zip(operands, ill_typed, strict=True)
        ]
        self.concepts = self._concepts(focus)
        self.reasoners = [Reasoner(axioms, vocabulary=self.concepts) for axioms in self.operands]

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

    def property_inclusions(self, possible: Iterable[PropertyInclusion]) -> list[set[PropertyInclusion]]:
        """For each theory, those of the inclusions that it entails."""
        inclusion_of = {self.spelling.axiom(inclusion): inclusion for inclusion in possible}
        return [{inclusion_of[axiom] for axiom in entailed_by(each, inclusion_of)} for each in self.reasoners]

    def entailed_by_all(self, axioms: Iterable[_Axiom]) -> list[_Axiom]:
        found = list(axioms)
        for reasoner in self.reasoners:
            found = entailed_by(reasoner, found)
        return found

    def caveats(self) -> list[Remark]:
        """All that keeps a result that was read off these graphs from being exact."""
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
        return remarks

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


def _mixing_sorts(ontology: Ontology) -> list[LogicalAxiom]:
    both = ontology.terms["DataProperty"] & ontology.terms["ObjectProperty"]
    return [axiom for axiom in ontology.logical if both and both & signature([axiom])["ObjectProperty"]]
