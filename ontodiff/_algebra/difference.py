"""As much of one theory as can be stated without entailing anything that another does."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import chain

from ontodiff._algebra.basis import Basis
from ontodiff._algebra.constraints import Constraint, PropertyInclusion
from ontodiff._algebra.documents import fragment, vocabulary_of
from ontodiff._algebra.fragments import possible_ranges
from ontodiff._algebra.growth import Growth
from ontodiff._algebra.left_out import LeftOut
from ontodiff._algebra.redundancy import without_redundancy
from ontodiff._algebra.result import Remark, Result, remark_on
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories, entailed_by
from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import SubDataPropertyOf
from ontodiff._model.concepts import AtLeast, Inclusion, Not
from ontodiff._model.ontology import Ontology
from ontodiff._reason.reasoner import Reasoner
from ontodiff._words import counted

_EXACT_LIST = "`ontodiff diff --all` gives the exact list"


def subtract(first: Ontology, second: Ontology) -> Result:
    theories = Theories(Stated(first, second), vocabulary_of(first, second))
    if not theories.graphs[0].is_consistent:
        message = "the first ontology is inconsistent and entails everything, so it has no useful difference"
        raise OntodiffError(message, first.name or None)
    terms = vocabulary_of(first)
    difference = _Difference(theories, terms)
    document = fragment(
        "difference", theories.stated, difference.spelling.axioms(difference.constraints), terms
    )
    larger = remark_on(
        (axiom for axiom in theories.stated.beyond if axiom not in second.logical),
        "larger-left-out",
        "these larger axioms of the first ontology count only through their lightweight consequences",
    )
    return Result(document, [*theories.caveats(), *larger, difference.remark()])


class _Difference:
    def __init__(self, theories: Theories, terms: Collection[str]) -> None:
        self._theories, self._terms = theories, terms
        self._source, self._avoided = theories.graphs
        self._among = theories.nodes_over(terms)
        self._own = Stated(theories.stated.ontologies[0])
        self._whole = Basis(self._source, self._among, self._own)
        self.spelling = theories.spelling
        self._refused: list[Constraint] = []

        hierarchy = self._new_property_inclusions()
        growth = self._grow(hierarchy)
        self._graph = growth.with_disjointness()
        basis = Basis(self._graph, self._among, self._own)
        inclusions, disjointness = basis.inclusions(), basis.disjointness()
        fitting = [each for each in hierarchy if all(growth.has_arc(*arc) for arc in self._arcs_of(each))]
        accepted = self._harmless(fitting, [*inclusions, *disjointness])
        self._refused += [each for each in hierarchy if each not in accepted]
        positive = [*inclusions, *accepted, *self._new_ranges(accepted)]
        in_doubt, preferred = basis.may_follow_from_others, self._own.constraints
        self.constraints = [*without_redundancy(positive, self.spelling, in_doubt, preferred), *disjointness]

    def remark(self) -> Remark:
        left_out = LeftOut(self._source, [self._avoided, self._graph], self._among)
        listed = [*left_out.first(self._own.constraints), *self._refused]
        if not listed:
            return Remark("exact", f"no lightweight constraint of the difference was left out; {_EXACT_LIST}")
        number = max(len(listed), left_out.count() + len(self._refused))
        text = (
            "the result is maximal, not exact: "
            f"it leaves out {counted(number, 'constraint')} of the difference, "
            f"each of which would bring back something that the second ontology entails; {_EXACT_LIST}"
        )
        return Remark("left-out", text, tuple(map(self.spelling.axiom, listed)))

    def _grow(self, hierarchy: Sequence[PropertyInclusion]) -> Growth:
        """What the user stated is tried first, then the shortest arcs, then the rest."""
        growth = Growth(self._source, self._avoided, self._among)
        growth.add_emptiness()
        for constraint in chain(hierarchy, self._own.constraints, self._whole.inclusions()):
            for low, high in self._arcs_of(constraint):
                growth.add_arc(low, high)
        for node in self._among:
            for higher in growth.open_arcs(node):
                growth.add_arc(node, higher)
        return growth

    def _arcs_of(self, constraint: Constraint) -> Iterator[tuple[int, int]]:
        node_of = self._source.node_of
        if isinstance(constraint, PropertyInclusion):
            for (number, _, inverse), node in self._theories.restrictions_on[constraint.sub].items():
                high = AtLeast(number, constraint.sup, inverse != constraint.inverse)
                if high in node_of:
                    yield node, node_of[high]
        elif isinstance(constraint, Inclusion):
            left, right = constraint
            if not isinstance(right, Not) and left in node_of and right in node_of:
                yield node_of[left], node_of[right]

    def _new_property_inclusions(self) -> list[PropertyInclusion]:
        """All that only the first theory entails, stated ones first."""
        first, second = self._theories.property_inclusions(self._whole.possible_property_inclusions())
        return sorted(first - second, key=lambda each: (each not in self._own.constraints, each))

    def _harmless(
        self, hierarchy: list[PropertyInclusion], rest: list[Constraint]
    ) -> list[PropertyInclusion]:
        """Subproperties can imply more than their arcs, by counting: there the reasoner has the last word."""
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
            if batch and self._gives_no_more([*rest, *accepted, *batch]):
                accepted += batch
            elif len(batch) > 1:
                batches += [batch[len(batch) // 2 :], batch[: len(batch) // 2]]
        return accepted

    def _gives_no_more(self, constraints: list[Constraint]) -> bool:
        """Nothing can be added to the grown graph, so any further consequence is one too many."""
        trial = Reasoner(map(self.spelling.axiom, constraints), vocabulary=self._theories.concepts).graph
        return not LeftOut(trial, [self._graph], self._among).count()

    def _new_ranges(self, hierarchy: Sequence[Constraint]) -> list[Constraint]:
        theories = self._theories
        first, second = theories.reasoners
        possible = list(possible_ranges(theories, self._source, self._terms))
        theirs = entailed_by(second, possible)
        data_hierarchy = [a for a in map(self.spelling.axiom, hierarchy) if isinstance(a, SubDataPropertyOf)]
        accepted: list[Constraint] = []
        for each in entailed_by(first, (each for each in possible if each not in theirs)):
            brings_back = entailed_by(Reasoner([*data_hierarchy, each]), theirs)
            (self._refused if brings_back else accepted).append(each)
        return accepted
