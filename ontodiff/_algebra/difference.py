"""As much of one theory as can be stated without entailing anything that another does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations

from pyroaring import BitMap

from ontodiff._algebra.basis import Basis
from ontodiff._algebra.constraints import Constraint, PropertyInclusion, concepts_in, terms_in
from ontodiff._algebra.documents import fragment, vocabulary_of
from ontodiff._algebra.fragments import possible_ranges
from ontodiff._algebra.growth import Growth
from ontodiff._algebra.left_out import LeftOut
from ontodiff._algebra.redundancy import without_redundancy
from ontodiff._algebra.result import Remark, Result, remark_on
from ontodiff._algebra.spelling import Spelling
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories
from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import DataPropertyRange, SubDataPropertyOf
from ontodiff._model.concepts import Inclusion, Not, term_of
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.reasoner import Reasoner
from ontodiff._words import counted

_EXACT_LIST = "`ontodiff diff --all` gives the exact list"


def subtract(first: Ontology, second: Ontology) -> Result:
    theories = Theories(Stated(first, second, retyped=True), vocabulary_of(first, second))
    if not theories.graphs[0].is_consistent:
        message = "the first ontology is inconsistent and entails everything, so it has no useful difference"
        raise OntodiffError(message, first.name or None)
    difference = _Difference(theories)
    constraints, remarks = difference.constraints()
    document = fragment(
        "difference", theories.stated, theories.spelling.axioms(constraints), difference.terms
    )
    theirs = set(theories.stated.logical[1])
    larger = remark_on(
        (axiom for axiom in theories.stated.beyond if axiom not in theirs),
        "larger-left-out",
        "these larger axioms of the first ontology count only through their lightweight consequences",
    )
    return Result(document, [*theories.caveats(), *larger, *remarks])


class _Difference:
    """Grows a part of the first of two theories, over the terms that their difference concerns."""

    def __init__(self, theories: Theories) -> None:
        self._theories = theories
        self._spelling = theories.spelling
        self._source, self._avoided = theories.graphs
        self._own = Stated(theories.stated.ontologies[0], retyped=True)
        self._own_terms, self._their_terms = map(vocabulary_of, theories.stated.ontologies)

    @cached_property
    def terms(self) -> set[str]:
        """The terms of which only the first theory entails something, and those next to one that only it has.

        What such a term inherits through its neighbours would bring in much of the ontology.
        """
        theories, alone = self._theories, self._own_terms - self._their_terms
        changed = LeftOut(self._source, [self._avoided], theories.nodes_over(self._own_terms - alone))
        nearest = chain(self._own.constraints, self._whole.inclusions(), self._whole.disjointness())
        concerned = [
            *(each for each in nearest if not alone.isdisjoint(terms_in(each))),
            *changed.stated(self._own.constraints),
            *self._new_property_inclusions,
            *self._ranges[0],
        ]
        found = alone.union(
            *map(terms_in, concerned), (term_of(theories.concepts[n]) for n in changed.nodes())
        )
        return found & self._own_terms

    def constraints(self) -> tuple[list[Constraint], list[Remark]]:
        hierarchy = self._new_property_inclusions
        growth = self._grow(hierarchy)
        graph = growth.with_disjointness()
        basis = Basis(graph, self._among, self._own)
        inclusions, disjointness = basis.inclusions(), basis.disjointness()
        fitting = [each for each in hierarchy if all(growth.has_arc(*arc) for arc in self._arcs_of(each))]
        accepted = self._harmless(fitting, [*inclusions, *disjointness], graph)
        positive = [*inclusions, *accepted, *self._harmless_ranges(accepted)]
        taken = set(positive)
        refused: list[Constraint] = [*hierarchy, *self._ranges[0]]
        refused = [each for each in refused if each not in taken]
        positive, unsettled = without_redundancy(positive, self._spelling, self._own.constraints)
        constraints = [*positive, *disjointness]
        return constraints, [*unsettled, *self._unconfirmed(constraints), *self._left_out(graph, refused)]

    @cached_property
    def _whole(self) -> Basis:
        return Basis(self._source, self._theories.nodes_over(self._own_terms), self._own)

    @cached_property
    def _among(self) -> BitMap:
        return self._theories.nodes_over(self.terms)

    def _left_out(self, grown: ConstraintGraph, refused: list[Constraint]) -> list[Remark]:
        left_out = LeftOut(self._source, [self._avoided, grown], self._among)
        listed = [*left_out.first(self._own.constraints), *refused]
        if not listed:
            text = f"no lightweight constraint between the terms concerned was left out; {_EXACT_LIST}"
            is_sure = all(reasoner.completeness.complete for reasoner in self._theories.reasoners)
            return [Remark("exact", text)] if is_sure else []
        number = max(len(listed), left_out.count() + len(refused))
        text = (
            "the result is maximal, not exact: "
            f"it leaves out {counted(number, 'constraint')} of the difference, "
            f"each of which would bring back something that the second ontology entails; {_EXACT_LIST}"
        )
        return [Remark("left-out", text, tuple(map(Spelling(self._theories.stated).axiom, listed)))]

    def _unconfirmed(self, constraints: list[Constraint]) -> list[Remark]:
        theirs, node_of = self._theories.reasoners[1].classify(), self._avoided.node_of

        def is_unsure(constraint: Constraint) -> bool:
            if isinstance(constraint, Inclusion) and not isinstance(constraint.right, Not):
                return node_of[constraint.left] in theirs.incomplete
            pairs = combinations((node_of[concept] for concept in concepts_in(constraint)), 2)
            return any(theirs.may_be_disjoint(*pair) for pair in pairs)

        unsure = () if theirs.completeness.complete else filter(is_unsure, constraints)
        text = "the second ontology may entail these too; reasoning could not settle that"
        return remark_on(map(self._spelling.axiom, unsure), "incomplete", text)

    def _grow(self, hierarchy: Sequence[PropertyInclusion]) -> Growth:
        """The part grown arc by arc: what the user stated first, then the shortest arcs, then the rest."""
        growth = Growth(self._source, self._avoided, self._among)
        growth.add_emptiness()
        for constraint in chain(hierarchy, self._own.constraints, self._whole.inclusions()):
            for low, high in self._arcs_of(constraint):
                if low in self._among and high in self._among:
                    growth.add_arc(low, high)
        for node in self._among:
            for higher in growth.open_arcs(node):
                growth.add_arc(node, higher)
        return growth

    def _arcs_of(self, constraint: Constraint) -> Iterator[tuple[int, int]]:
        node_of = self._source.node_of
        if isinstance(constraint, PropertyInclusion):
            yield from self._theories.arcs_of(constraint)
        elif isinstance(constraint, Inclusion):
            left, right = constraint
            if not isinstance(right, Not) and left in node_of and right in node_of:
                yield node_of[left], node_of[right]

    @cached_property
    def _new_property_inclusions(self) -> list[PropertyInclusion]:
        """The property inclusions that only the first theory entails, stated ones first."""
        first, second = self._theories.property_inclusions(self._whole.possible_property_inclusions())
        return sorted(first - second, key=lambda each: (each not in self._own.constraints, each))

    def _harmless(
        self, hierarchy: list[PropertyInclusion], rest: list[Constraint], grown: ConstraintGraph
    ) -> list[PropertyInclusion]:
        """The property inclusions that can be added without entailing what the second theory does.

        Subproperties can imply more than their arcs, by counting, and there the reasoner decides.
        """
        theories = self._theories
        # Where the second theory bounds the values of P, it has `≥n P ⊑ ≥n Q` for large n, node or not.
        unbounded = [
            each
            for each in hierarchy
            if not any(node in self._avoided.empty for node in theories.restrictions_on[each.sub].values())
        ]
        jointly = theories.stated.hierarchy.jointly_counted(theories.concepts)
        accepted = [each for each in unbounded if each.sub not in jointly]
        batches = [[each for each in unbounded if each.sub in jointly]]
        while batches:
            batch = batches.pop()
            if batch and self._gives_no_more([*rest, *accepted, *batch], grown):
                accepted += batch
            elif len(batch) > 1:
                batches += [batch[len(batch) // 2 :], batch[: len(batch) // 2]]
        return accepted

    def _gives_no_more(self, constraints: list[Constraint], grown: ConstraintGraph) -> bool:
        """Whether the constraints entail nothing beyond the grown graph.

        Nothing can be added to the grown graph, so any further consequence is one too many.
        """
        trial = Reasoner(map(self._spelling.axiom, constraints), vocabulary=self._theories.concepts).graph
        return not LeftOut(trial, [grown], self._among).count()

    @cached_property
    def _ranges(self) -> tuple[list[DataPropertyRange], list[DataPropertyRange]]:
        """The datatype ranges that only the first theory entails, and those that the second does."""
        possible = list(possible_ranges(self._theories, self._source, self._own_terms))
        theirs = self._theories.entailed(1, possible)
        return self._theories.entailed(0, (each for each in possible if each not in theirs)), theirs

    def _harmless_ranges(self, hierarchy: Sequence[Constraint]) -> list[Constraint]:
        new, theirs = self._ranges
        data_hierarchy = [a for a in map(self._spelling.axiom, hierarchy) if isinstance(a, SubDataPropertyOf)]
        return [
            each
            for each in new
            if all(answer is Truth.NO for answer in Reasoner([*data_hierarchy, each]).entails_each(theirs))
        ]
