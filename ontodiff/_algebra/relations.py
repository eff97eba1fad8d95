"""What a projection says of its classes beyond the graph: relations, and the numbers that they show."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import TypeGuard

from pyroaring import BitMap

from ontodiff._algebra.reduction import Reduction
from ontodiff._algebra.redundancy import Pruning
from ontodiff._algebra.result import Remark, remark_on
from ontodiff._algebra.theories import Theories
from ontodiff._compare.entailments.axiom_parts import inclusions_in
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom, SubClassOf
from ontodiff._model.concepts import AtLeast
from ontodiff._model.families import DataRestriction, HasValue, ObjectRestriction
from ontodiff._model.iris import LITERAL, THING
from ontodiff._model.walk import names_in, parts

_NONE = BitMap()
_UNCOUNTED = (
    "the result may have missed a cardinality of these properties that no axiom mentions, "
    "such as a minimum that follows from fillers which cannot overlap"
)


def with_relations(
    theories: Theories, terms: Collection[str], axioms: Sequence[LogicalAxiom]
) -> tuple[list[LogicalAxiom], list[Remark]]:
    """The axioms, and the relations among the terms that they do not give."""
    if not theories.graphs[0].is_consistent:
        return list(axioms), []
    said = {part for axiom in axioms for part in inclusions_in(axiom)}
    candidates = [axiom for axiom in _Relations(theories, terms).axioms() if axiom not in said]
    pruning = Pruning([*axioms, *candidates])
    relations = [axiom for axiom in candidates if not pruning.drop_if_entailed(axiom, [str(axiom.sub)])]
    # That a class has some value is redundant beside a relation that says of which kind.
    weaker = {
        SubClassOf(axiom.sub, ex.ObjectSomeValuesFrom(axiom.sup.property, THING))
        for axiom in (*said, *relations)
        if _says_more_than_some(axiom.sup)
    }
    kept = [axiom for axiom in axioms if axiom not in weaker]
    return [*kept, *relations], remark_on(_uncounted(theories, terms), "uncounted", _UNCOUNTED)


class _Relations:
    """Reads the sharpest relations off the reasoner's table, each for the highest kept class that has it."""

    def __init__(self, theories: Theories, terms: Collection[str]) -> None:
        self._theories, self._graph = theories, theories.graphs[0]
        heads = Reduction(self._graph, theories.nodes_over(terms)).heads
        self._classes = BitMap(node for node in heads if node and isinstance(theories.concepts[node], str))
        self._properties = set(terms) - theories.stated.data_properties
        self._table = theories.reasoners[0].relations(self._classes).fillers
        self._written = {
            part for part in parts(theories.stated.beyond) if isinstance(part, ex.ObjectSomeValuesFrom)
        }

    def axioms(self) -> Iterator[SubClassOf]:
        concepts, hierarchy = self._theories.concepts, self._theories.stated.hierarchy
        for node in self._classes:
            own = self._table[node]
            parents = [self._table[parent] for parent in self._graph.parents(node, self._classes)]
            for name in sorted(self._properties.intersection(own)):
                repeated = [each.get(name, _NONE) for each in parents]
                if own[name] in repeated:
                    continue
                repeated += [own.get(sub, _NONE) for sub in hierarchy.strictly_below(name) & self._properties]
                for filler in self._sharpest(own[name] & self._classes).difference(_NONE, *repeated):
                    relation = ex.ObjectSomeValuesFrom(name, str(concepts[filler]))
                    if relation in self._written or not self._is_range(filler, name):
                        yield SubClassOf(str(concepts[node]), relation)
                if name not in hierarchy.non_simple and (number := self._count_apart(own[name])) > 1:
                    yield SubClassOf(str(concepts[node]), ex.ObjectMinCardinality(number, name, THING))

    def _sharpest(self, fillers: BitMap) -> BitMap:
        above = self._graph.above
        return fillers.difference(_NONE, *(above[f] - BitMap(self._graph.equivalents(f)) for f in fillers))

    def _is_range(self, filler: int, name: str) -> bool:
        return filler in self._graph.above[self._graph.node_of[AtLeast(1, name, inverse=True)]]

    def _count_apart(self, fillers: BitMap) -> int:
        """How many pairwise disjoint fillers a greedy choice finds. Each needs a value of its own."""
        disjoint_with = self._graph.disjoint_with
        left, number = self._sharpest(fillers), 0
        while left:
            left &= disjoint_with(
                max(left, key=lambda node: disjoint_with(node).intersection_cardinality(left))
            )
            number += 1
        return number


def _says_more_than_some(demand: ex.ClassExpression) -> TypeGuard[ObjectRestriction]:
    if isinstance(demand, ex.ObjectMinCardinality):
        return demand.cardinality > 1
    return isinstance(demand, ex.ObjectSomeValuesFrom) and demand.filler != THING


def _uncounted(theories: Theories, terms: Collection[str]) -> list[str]:
    """The countable properties among the terms whose values are described in more than one way."""
    hierarchy = theories.stated.hierarchy
    descriptions = Counter(
        name
        for part in set(parts(theories.stated.beyond))
        if isinstance(part, HasValue)
        or (isinstance(part, ObjectRestriction | DataRestriction) and part.filler not in (THING, LITERAL))
        for name in names_in(part.property)
    )
    return [
        name
        for name in sorted(set(terms) - hierarchy.non_simple)
        if sum(descriptions[each] for each in (name, *hierarchy.strictly_below(name))) > 1
    ]
