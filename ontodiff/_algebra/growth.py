"""Grows a part of one theory, step by step, without ever entailing what another theory does.

A step that is refused stays refused, since consequences only accumulate. So trying each step once
gives a part that nothing can be added to.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby, pairwise

from pyroaring import BitMap, FrozenBitMap

from ontodiff._algebra.left_out import nontrivial_superconcepts
from ontodiff._model.concepts import AtLeast
from ontodiff._model.reachability import reachable
from ontodiff._reason.graph.algorithms import transitive_closure
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


class Growth:
    """A part of the source graph, grown from the tautologies, that entails nothing else of the avoided one.

    Call `add_emptiness`, then `add_arc`, and `with_disjointness` last.
    Only constraints on the nodes `among` are added, but consequences count for all nodes.
    """

    def __init__(self, source: ConstraintGraph, avoided: ConstraintGraph, among: BitMap) -> None:
        self._source, self._avoided, self._among = source, avoided, among
        self._everything = BitMap(range(len(source.concepts)))
        self._arcs = _tautological_arcs(source)
        self.trivial = transitive_closure(self._arcs)
        self._above = [BitMap(reached) for reached in self.trivial]
        self._below = [BitMap() for _ in source.concepts]
        for node, reached in enumerate(self._above):
            for higher in reached:
                self._below[higher].add(node)
        self._empty = BitMap()

    def add_emptiness(self) -> None:
        """Takes over the source's empty concepts, where that entails nothing of the avoided graph.

        An empty concept entails everything about itself, so the other theory must say nothing of it.
        """
        if self._avoided.empty:
            return
        for node in self._source.empty & self._among:
            emptied = reachable([node], self._emptied_with)
            if not any(
                self._forbidden_parents(each) or self._avoided.disjoint_with(each) for each in emptied
            ):
                self._empty.update(emptied)

    def has_arc(self, low: int, high: int) -> bool:
        return low in self._empty or high in self._above[low]

    def add_arc(self, low: int, high: int) -> None:
        if self.has_arc(low, high) or high in self._empty:
            return
        lower, higher = self._below[low] - self._empty, BitMap(self._above[high])
        if any(higher.intersect(self._forbidden_parents(node)) for node in lower):
            return
        self._arcs[low].append(high)
        for node in lower:
            self._above[node] |= higher
        for node in higher:
            self._below[node] |= lower

    def open_arcs(self, node: int) -> BitMap:
        """The superconcepts in the source that are neither reached yet nor ruled out at first sight."""
        return (
            (nontrivial_superconcepts(self._source, node) & self._among)
            - self._above[node]
            - self._forbidden_parents(node)
        )

    def with_disjointness(self) -> ConstraintGraph:
        """The grown graph with its disjoint pairs.

        Disjoint pairs do not interact, so every pair that is harmless alone is taken.
        """
        source, avoided = self._source, self._avoided
        satisfiable = self._among - source.empty
        raised = BitMap(
            node for node in self._among - self._empty if len(self._above[node] - self._above[0]) > 1
        )
        barred_by_block = [
            self._upwards(partners | avoided.empty, raised) for partners in avoided.block_disjoint
        ]
        blocks = {FrozenBitMap(): 0}
        block_of = [0] * len(source.concepts)
        for node in satisfiable:
            lower = self._below[node] - self._empty
            partners = source.disjoint_with(node) & satisfiable
            if partners and not lower.intersect(avoided.empty):
                barred = (barred_by_block[block] for block in {avoided.block_of[each] for each in lower})
                partners = partners.difference(self._upwards(lower, raised), *barred)
                block_of[node] = blocks.setdefault(FrozenBitMap(partners), len(blocks))
        return ConstraintGraph(source.concepts, self._arcs, self._empty, block_of, list(map(BitMap, blocks)))

    def _forbidden_parents(self, node: int) -> BitMap:
        avoided = self._avoided
        return (self._everything if node in avoided.empty else avoided.above[node]) - self.trivial[node]

    def _upwards(self, nodes: BitMap, raised: BitMap) -> BitMap:
        return nodes.union(self._above[0], *(self._above[node] for node in nodes & raised))

    def _emptied_with(self, node: int) -> Iterable[int]:
        yield from self._below[node]
        concept = self._source.concepts[node]
        if isinstance(concept, AtLeast) and concept.minimum == 1:
            inverse = self._source.node_of.get(concept._replace(inverse=not concept.inverse))
            if inverse is not None:
                yield inverse


def _tautological_arcs(graph: ConstraintGraph) -> list[list[int]]:
    arcs = [[0] if node else [] for node in range(len(graph.concepts))]
    restrictions = sorted(
        (concept[1:], concept.minimum, node)
        for node, concept in enumerate(graph.concepts)
        if isinstance(concept, AtLeast)
    )
    for _, of_one_role in groupby(restrictions, key=lambda each: each[0]):
        for fewer, more in pairwise(of_one_role):
            arcs[more[2]].append(fewer[2])
    return arcs
