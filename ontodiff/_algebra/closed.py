"""The closed fragment: data that satisfies it satisfies the whole ontology, with all other terms empty."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ontodiff._algebra.constraints import Constraint, PropertyInclusion
from ontodiff._algebra.projection import projected
from ontodiff._algebra.reduction import Reduction
from ontodiff._algebra.result import Remark, Result, remark_on
from ontodiff._algebra.spelling import Spelling
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories
from ontodiff._model.axioms import (
    AnnotationAssertion,
    DisjointClasses,
    EquivalentClasses,
    LogicalAxiom,
    SubClassOf,
)
from ontodiff._model.concepts import AtLeast, Inclusion, Not, term_of
from ontodiff._model.expressions import Literal, ObjectUnionOf, operands
from ontodiff._model.iris import COMMENT, NOTHING, is_built_in
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import names_in
from ontodiff._reason.modules.locality import Modules
from ontodiff._write.functional import abbreviated_texts

_CLASS_ADVICE = "suggested definitions for the added classes"
_PROPERTY_ADVICE = (
    "to fill an added property, copy the pairs of its subproperties and make up values until these hold"
)


def closed_fragment(ontology: Ontology, chosen: Collection[str]) -> Result:
    stated = Stated(ontology, retyped=True)
    terms = _needed_terms(stated, chosen)
    theories = Theories(stated, terms, with_relations=True)
    added = sorted(terms.difference(chosen))
    result = projected(theories, terms)
    advisor = _Advisor(theories, terms, chosen)
    definitions = dict(advisor.class_definitions())
    fillers = sorted(advisor.property_fillers(result), key=repr)
    suggestions = [*sorted(definitions.items()), *fillers]
    texts = abbreviated_texts([axiom for _, axiom in suggestions], result.root.prefixes)
    for (term, _), text in zip(suggestions, texts, strict=True):
        result.root.add(AnnotationAssertion(COMMENT, term, Literal(f"Suggested definition: {text}")))
    suggested = {term for term, _ in suggestions}
    remarks: list[Remark] = [
        *remark_on(added, "added-terms", "these terms were added, as the chosen ones need them"),
        *remark_on(
            dict.fromkeys(definitions[name] for name in sorted(definitions)),
            "class-definitions",
            _CLASS_ADVICE,
        ),
        *remark_on(dict.fromkeys(axiom for _, axiom in fillers), "property-definitions", _PROPERTY_ADVICE),
        *remark_on(
            (term for term in added if term not in suggested),
            "no-definition",
            "no lightweight constraint says what these added terms must hold, so no definition is suggested",
        ),
    ]
    return Result(result.root, [*result.remarks, *remarks])


def _needed_terms(stated: Stated, chosen: Collection[str]) -> set[str]:
    """The chosen terms and all that they need.

    A property comes whole, so it brings the classes at both of its ends.
    """
    demanding = [axiom for axiom, said in stated.lightweight.items() if not all(map(_is_negative, said))]
    module = Modules([*demanding, *stated.beyond]).module(chosen)
    return {*chosen, *(name for axiom in module for name in names_in(axiom) if not is_built_in(name))}


def _is_negative(constraint: Constraint) -> bool:
    if isinstance(constraint, Inclusion):
        return constraint.right == NOTHING or isinstance(constraint.right, Not)
    return isinstance(constraint, DisjointClasses)


class _Advisor:
    """Suggests definitions for the added terms.

    An added term should hold as little as it must: what lies directly beneath it in the graph.
    """

    def __init__(self, theories: Theories, terms: Collection[str], chosen: Collection[str]) -> None:
        self._chosen = chosen
        self._concepts = theories.concepts
        self._spelling = Spelling(theories.stated)
        self._reduction = Reduction(theories.graphs[0], theories.nodes_over(terms))
        self._children: dict[int, list[int]] = {}
        for child, parent in self._reduction.arcs():
            self._children.setdefault(parent, []).append(child)

    def class_definitions(self) -> Iterator[tuple[str, LogicalAxiom]]:
        for node in self._reduction.head_of:
            name = self._concepts[node]
            if isinstance(name, str) and not self._is_given(node) and (parts := self._beneath(node)):
                members = operands(self._spelling.expression(self._concepts[part]) for part in parts)
                definition = members[0] if len(members) == 1 else ObjectUnionOf(members)
                # Not built with `operands`: the defined class comes first, for the reader.
                yield name, EquivalentClasses((name, definition))

    def property_fillers(self, result: Result) -> Iterator[tuple[str, LogicalAxiom]]:
        included = set()
        for constraint in Stated(result).constraints:
            if isinstance(constraint, PropertyInclusion) and constraint.sup not in self._chosen:
                included.add((constraint.sub, constraint.sup))
                yield constraint.sup, self._spelling.axiom(constraint)
        for node in self._reduction.head_of:
            concept = self._concepts[node]
            if isinstance(concept, AtLeast) and not self._is_given(node):
                for source in (self._concepts[part] for part in self._beneath(node)):
                    own = (
                        term_of(source) == concept.property or (term_of(source), concept.property) in included
                    )
                    if not own:
                        spell = self._spelling.expression
                        yield concept.property, SubClassOf(spell(source), spell(concept))

    def _beneath(self, node: int) -> list[int]:
        head = self._reduction.head_of[node]
        representative = self._representative(head)
        if representative != node:
            return [representative]
        return [self._representative(child) for child in self._children.get(head, ())]

    def _representative(self, head: int) -> int:
        """The member of a cycle by which the others are defined, so that no definition is circular."""
        return next(filter(self._is_given, self._reduction.cycles[head]), head)

    def _is_given(self, node: int) -> bool:
        name = term_of(self._concepts[node])
        return name in self._chosen or is_built_in(name)
