"""The constraint graph with its cycles collapsed and every arc dropped that a longer path gives."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from pyroaring import BitMap

from ontodiff._algebra.constraints import concept_order
from ontodiff._reason.graph.algorithms import most_general_pairs
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


class Reduction:
    """A graph's transitive reduction over the satisfiable nodes in `among`.

    The plainest member of a cycle stands for it, as its head.
    """

    def __init__(self, graph: ConstraintGraph, among: BitMap) -> None:
        self.graph = graph
        cycles: dict[int, list[int]] = {}
        for node in among - graph.empty:
            cycles.setdefault(id(graph.above[node]), []).append(node)
        for members in cycles.values():
            members.sort(key=lambda node: concept_order(graph.concepts[node]))
        self.cycles = {members[0]: members for members in cycles.values()}
        self.head_of = {node: head for head, members in self.cycles.items() for node in members}
        self.heads = BitMap(self.cycles)

    def arcs(self) -> Iterator[tuple[int, int]]:
        """The arcs between heads, without those into owl:Thing."""
        for head in self.heads:
            yield from ((head, parent) for parent in self.graph.parents(head, self.heads) if parent)

    def disjoint_sets(self, groups: Iterable[list[int]] = ()) -> Iterator[list[int]]:
        """The disjointness that is not inherited: the groups that hold no other, then pairs of heads."""
        own = {head: self.graph.own_disjoint(head, self.heads) for head in self.heads}
        for group in groups:
            members = BitMap([self.head_of[node] for node in group])
            if all(own[head].intersection_cardinality(members) == len(group) - 1 for head in members):
                yield group
                for head in members:
                    own[head] = own[head] - members
        yield from map(list, most_general_pairs(own))
