"""The constraint graph: the one structure that is compared and operated on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from pyroaring import BitMap

from ontodiff._model.concepts import Concept, Inclusion, Not
from ontodiff._model.iris import NOTHING
from ontodiff._model.reachability import reachable
from ontodiff._reason.graph.algorithms import most_general_pairs, transitive_closure


@dataclass(eq=False)
class ConstraintGraph:
    """The inclusions and disjoint pairs that hold between basic concepts.

    Nodes are positions in `concepts`, and node 0 is owl:Thing.
    Complements are not stored: an arc between two of them is the dual of a stored one, and the arcs
    `e ⊑ ¬f` are kept closed, as sets. A ⊥-node entails everything, so `above` and `disjoint_with`
    only mean something for the nodes outside `empty`. The sets are shared: never change one.
    """

    concepts: Sequence[Concept]
    arcs: Sequence[Sequence[int]]
    """For each node, enough of its superconcepts to give the rest by transitivity."""
    empty: BitMap
    """The ⊥-nodes. In an inconsistent ontology that is every node."""
    block_of: Sequence[int]
    """Nodes of one block are disjoint with the same nodes, so pairs can be counted without listing them."""
    block_disjoint: Sequence[BitMap]

    @cached_property
    def node_of(self) -> dict[Concept, int]:
        return {concept: node for node, concept in enumerate(self.concepts)}

    @cached_property
    def above(self) -> list[BitMap]:
        """For each node, itself and all its superconcepts."""
        return transitive_closure(self.arcs)

    @cached_property
    def _reversed_arcs(self) -> list[list[int]]:
        reversed_arcs: list[list[int]] = [[] for _ in self.concepts]
        for node, parents in enumerate(self.arcs):
            for parent in parents:
                reversed_arcs[parent].append(node)
        return reversed_arcs

    @property
    def is_consistent(self) -> bool:
        return 0 not in self.empty

    def below(self, nodes: Iterable[int]) -> BitMap:
        """The nodes and all their subconcepts."""
        return BitMap(reachable(nodes, self._reversed_arcs.__getitem__))

    def disjoint_with(self, node: int) -> BitMap:
        return self.block_disjoint[self.block_of[node]]

    def equivalents(self, node: int) -> list[int]:
        """The cycle that the node lies on, itself included."""
        above = self.above
        own = above[node]
        return sorted(reachable([node], lambda member: [p for p in self.arcs[member] if above[p] is own]))

    def parents(self, node: int, among: BitMap) -> list[int]:
        """The nearest strict superconcepts in `among`; of a cycle, at least one member."""
        return self._nearest(self._first_reached(node, self.arcs, among), lowest=True)

    def children(self, node: int, among: BitMap) -> list[int]:
        """The nearest strict subconcepts in `among`; of a cycle, at least one member."""
        return self._nearest(self._first_reached(node, self._reversed_arcs, among), lowest=False)

    def entails(self, inclusion: Inclusion) -> bool:
        """Whether the inclusion holds. Both sides must be nodes of this graph."""
        left, right = self.node_of[inclusion.left], inclusion.right
        if left in self.empty or right == NOTHING:
            return left in self.empty
        if isinstance(right, Not):
            other = self.node_of[right.concept]
            return other in self.empty or other in self.disjoint_with(left)
        return self.node_of[right] in self.above[left]

    def general_disjoint_pairs(self, among: BitMap) -> Iterator[tuple[int, int]]:
        """The disjoint pairs within `among` that neither side inherits, each once."""
        own = {node: partners for node in among if (partners := self.own_disjoint(node, among))}
        return most_general_pairs(own)

    def own_disjoint(self, node: int, among: BitMap) -> BitMap:
        """What the node is disjoint with in `among`, and none of its superconcepts there is."""
        blocks = {self.block_of[parent] for parent in self._first_reached(node, self.arcs, among)}
        if self.block_of[node] in blocks:
            return BitMap()
        partners = self.disjoint_with(node) & among
        for block in blocks:
            partners -= self.block_disjoint[block]
        return partners

    def _first_reached(self, node: int, arcs: Sequence[Sequence[int]], among: BitMap) -> list[int]:
        above = self.above
        own = above[node]
        seen, pending = {node}, [node]
        found: list[int] = []
        for current in pending:
            for neighbour in arcs[current]:
                if neighbour not in seen:
                    seen.add(neighbour)
                    stops = neighbour in among and above[neighbour] is not own
                    (found if stops else pending).append(neighbour)
        return found

    def _nearest(self, nodes: list[int], lowest: bool) -> list[int]:
        if len(nodes) < 2:
            return nodes
        above = self.above
        candidates = BitMap(nodes)
        dominated: set[int] = set()
        for node in nodes:
            higher = [other for other in above[node] & candidates if above[other] is not above[node]]
            if higher:
                dominated.update(higher if lowest else (node,))
        return [node for node in candidates if node not in dominated]
