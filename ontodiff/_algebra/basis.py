"""Reads constraints off a graph: few of them, and enough to give all that it says about some nodes."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator

from pyroaring import BitMap

from ontodiff._algebra.constraints import (
    Constraint,
    PropertyInclusion,
    concepts_in,
    disjoint_group,
    disjointness,
    is_named_parent,
    is_tautology,
)
from ontodiff._algebra.reduction import Reduction
from ontodiff._algebra.stated import Stated
from ontodiff._model.axioms import DisjointClasses
from ontodiff._model.concepts import AtLeast, Concept, Inclusion, Not, term_of
from ontodiff._model.iris import NOTHING, THING
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


class Basis:
    """A few constraints that give all that a graph says about the nodes `among`.

    Where several constraints would do equally well, a stated one is taken, and a named parent first.
    """

    def __init__(self, graph: ConstraintGraph, among: BitMap, stated: Stated) -> None:
        self._graph, self._among, self._stated = graph, among, stated
        self._reduction = Reduction(graph, among)
        concepts = graph.concepts
        restrictions = [node for node in among - graph.empty if isinstance(concepts[node], AtLeast)]
        jointly = stated.hierarchy.jointly_counted([concepts[node] for node in among])
        self._counting = graph.below(node for node in restrictions if term_of(concepts[node]) in jointly)
        self._directions = BitMap(node for node in restrictions if _restriction(concepts[node]).minimum == 1)

    def inclusions(self) -> list[Constraint]:
        """The inclusions that state the graph's empty concepts, cycles and arcs."""
        if not self._graph.is_consistent:
            return [Inclusion(THING, NOTHING)]
        concepts, reduction = self._graph.concepts, self._reduction
        found = self._emptiness()
        for head, members in reduction.cycles.items():
            for member in members[1:]:
                found += [
                    Inclusion(concepts[head], concepts[member]),
                    Inclusion(concepts[member], concepts[head]),
                ]
        preferred = self._stated_between_heads(negative=False)
        for arc in reduction.arcs():
            found.append(preferred.get(arc) or Inclusion(concepts[arc[0]], concepts[arc[1]]))
        return [constraint for constraint in found if not is_tautology(constraint)]

    def disjointness(self) -> list[Constraint]:
        concepts = self._graph.concepts
        preferred = self._stated_between_heads(negative=True)
        found: list[Constraint] = []
        for nodes in self._reduction.disjoint_sets(self._stated_groups()):
            if len(nodes) > 2:
                found += disjoint_group([term_of(concepts[node]) for node in nodes])
            else:
                first, second = nodes
                found.append(
                    preferred.get((first, second)) or disjointness(concepts[first], concepts[second])
                )
        return found

    def property_inclusions(self, holding: Container[PropertyInclusion]) -> list[Constraint]:
        """The property hierarchy, by the same reduction of a graph of properties and inverses."""
        hierarchy = self._hierarchy_graph(holding)
        reduction = Reduction(hierarchy, BitMap(range(1, len(hierarchy.concepts))))
        concepts, found = hierarchy.concepts, []
        # The inverses of a cycle form a second one. Only the one with its first property forward is used.
        forward_cycles = {
            head: members
            for head, members in reduction.cycles.items()
            if not min(_restriction(concepts[node]) for node in members).inverse
        }
        for head, members in forward_cycles.items():
            linked = {term_of(concepts[node]): node for node in reversed(members)}
            if len(linked) < len(members):
                found.append(PropertyInclusion(term_of(concepts[head]), term_of(concepts[head]), True))
            for node in linked.values():
                found += [_between(concepts[head], concepts[node]), _between(concepts[node], concepts[head])]
        for head, parent in reduction.arcs():
            if head in forward_cycles:
                ends = reduction.cycles[head], reduction.cycles[parent]
                choices = [_between(concepts[low], concepts[high]) for low in ends[0] for high in ends[1]]
                found.append(
                    max(choices, key=lambda each: (each in self._stated.constraints, not each.inverse))
                )
        return [constraint for constraint in dict.fromkeys(found) if not is_tautology(constraint)]

    def possible_property_inclusions(self) -> list[PropertyInclusion]:
        return list(dict.fromkeys(inclusion for _, _, inclusion in self._possible_property_arcs()))

    def _possible_property_arcs(self) -> Iterator[tuple[int, int, PropertyInclusion]]:
        """The property inclusions that could hold, each with the nodes of its two `≥1` restrictions.

        A subproperty's domain lies within its superproperty's, which leaves few pairs to ask about.
        """
        concepts, data = self._graph.concepts, self._stated.data_properties
        for low in self._directions:
            for high in self._graph.above[low] & self._directions:
                inclusion = _between(concepts[low], concepts[high])
                if low != high and (inclusion.sub in data) == (inclusion.sup in data):
                    yield low, high, inclusion

    def _emptiness(self) -> list[Inclusion]:
        empty = {self._graph.concepts[node]: None for node in self._among & self._graph.empty}
        unused = {c.property for c in empty if isinstance(c, AtLeast) and c.minimum == 1}
        return [
            Inclusion(concept, NOTHING)
            for concept in empty
            if isinstance(concept, str)
            or concept.property not in unused
            or concept == AtLeast(1, concept.property)
        ]

    def _stated_between_heads(self, negative: bool) -> dict[tuple[int, int], Inclusion]:
        found: dict[tuple[int, int], Inclusion] = {}
        for constraint in sorted(self._stated.constraints, key=lambda each: not is_named_parent(each)):
            if isinstance(constraint, Inclusion) and isinstance(constraint.right, Not) == negative:
                ends = self._nodes(concepts_in(constraint))
                if len(ends) == 2:
                    first, second = (self._reduction.head_of[node] for node in ends)
                    found.setdefault(
                        (min(first, second), max(first, second)) if negative else (first, second), constraint
                    )
        return found

    def _stated_groups(self) -> list[list[int]]:
        stated = (each.operands for each in self._stated.constraints if isinstance(each, DisjointClasses))
        groups = [
            [n for n in self._nodes(map(str, members)) if n not in self._counting] for members in stated
        ]
        return sorted((group for group in groups if len(group) > 2), key=len, reverse=True)

    def _nodes(self, concepts: Iterable[Concept]) -> list[int]:
        nodes = map(self._graph.node_of.get, concepts)
        return [node for node in nodes if node is not None and node in self._reduction.head_of]

    def _hierarchy_graph(self, holding: Container[PropertyInclusion]) -> ConstraintGraph:
        concepts = self._graph.concepts
        position = {node: number for number, node in enumerate(self._directions, 1)}
        arcs: list[list[int]] = [[] for _ in range(len(position) + 1)]
        for low, high, inclusion in self._possible_property_arcs():
            if inclusion in holding:
                arcs[position[low]].append(position[high])
        nodes = [THING, *(concepts[node] for node in position)]
        return ConstraintGraph(nodes, arcs, BitMap(), [0] * len(nodes), [BitMap()])


def _restriction(concept: Concept) -> AtLeast:
    assert isinstance(concept, AtLeast)
    return concept


def _between(low: Concept, high: Concept) -> PropertyInclusion:
    sub, sup = _restriction(low), _restriction(high)
    return PropertyInclusion(sub.property, sup.property, sub.inverse != sup.inverse)
