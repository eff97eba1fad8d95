"""What a root change takes along, in the fewest terms: who inherits it, and its most general rows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._compare.entailments.one_way import OneWayDifference, Root
from ontodiff._compare.findings import subject_of
from ontodiff._model.concepts import AtLeast, Some, term_of
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


class Branch(NamedTuple):
    """A class, with the number of its subclasses of which the same is true."""

    top: str
    beneath: int


class Separation(NamedTuple):
    """A class, and the most general classes with which its disjointness changed."""

    term: str
    partners: list[Branch]


class Reach:
    """One root change, and the rows that follow from it."""

    def __init__(self, difference: OneWayDifference, root: Root) -> None:
        self._difference = difference
        self._root = root
        self._scope = difference.scope
        self._graph = difference.having.graph
        self._parts = difference.reach(root)

    def descendants(self, side: str | None = None) -> set[str]:
        """The terms beneath its own that inherit it. A disjointness has two, and `side` may pick one."""
        root, finding, concepts = self._root, self._root.finding, self._scope.concepts
        surplus = self._difference.surplus
        if root.disjoint is not None:
            mine, other = sorted(
                root.disjoint, key=lambda n: (concepts[n] != side, concepts[n] != finding.left)
            )
            nodes = self._graph.below([mine]) & root.among & surplus.disjoint_with(other)
            nodes.discard(mine)
        elif isinstance(right := finding.right, Some):
            relations, filler = self._difference.surplus_relations, self._scope.node_of[right.filler]
            below = self._graph.below(self._scope.nodes([finding.left])) & root.among
            nodes = BitMap(n for n in below if filler in relations.get(n, {}).get(right.property, ()))
        else:
            nodes = BitMap.union(BitMap(), *(lefts for lefts, _, _ in self._parts))
        alike = (row for row in root.folded if row.right == finding.right)
        terms = {term_of(concepts[node]) for node in nodes} | set(map(subject_of, alike))
        return {term for term in terms if term and term != subject_of(finding)}

    def implied_properties(self, name: str) -> frozenset[str]:
        """The property and its superproperties, inverses included, in the version with the entailment."""
        return self._difference.having.superproperties_of.get(name, frozenset([name]))

    def classes_affected(self) -> list[str]:
        """The most general classes that a changed domain or range placed."""
        if not isinstance(self._root.finding.left, AtLeast) or self._root.disjoint is not None:
            return []
        lefts = BitMap.union(BitMap(), *(lefts for lefts, _, _ in self._parts))
        return [branch.top for branch in branches(self._graph, lefts & self._scope.classes)]

    def ancestors(self) -> list[str]:
        """The further classes that its term left or joined, the nearest first."""
        finding, concepts = self._root.finding, self._scope.concepts
        if not isinstance(finding.left, str):
            return []
        nodes = BitMap.union(BitMap(), *(above for _, above, _ in self._parts)) & self._scope.classes
        nodes &= self._difference.surplus.above.get(self._scope.node_of.get(finding.left, -1), BitMap())
        nearest_first = sorted(nodes, key=lambda node: (-len(self._graph.above[node]), str(concepts[node])))
        return [str(concepts[node]) for node in nearest_first if concepts[node] != finding.right]

    def separations(self) -> Iterator[Separation]:
        """The disjointness between classes, as the pairs that neither side inherits from another pair."""
        surplus, classes, above = self._difference.surplus, self._scope.classes, self._graph.above
        for lefts, _, rights in self._parts:
            if not (rights := rights & classes):
                continue
            reported: dict[int, BitMap] = {}
            candidates = lefts & classes & surplus.with_disjointness
            for left in sorted(candidates, key=lambda node: (len(above[node]), self._name(node))):
                inherited = (partners for node, partners in reported.items() if node in above[left])
                if partners := (surplus.disjoint_with(left) & rights).difference(BitMap(), *inherited):
                    reported[left] = partners
                    yield Separation(self._name(left), branches(self._graph, partners))

    def _name(self, node: int) -> str:
        return str(self._scope.concepts[node])


def branches(graph: ConstraintGraph, classes: BitMap) -> list[Branch]:
    """The most general of the classes, the one with most of the others beneath it first."""
    tops, sizes = BitMap(), dict[int, int]()
    for node in sorted(classes, key=lambda node: (len(graph.above[node]), str(graph.concepts[node]))):
        if not (higher := graph.above[node] & tops):
            tops.add(node)
            sizes[node] = 0
        for top in higher:
            sizes[top] += 1
    found = (Branch(str(graph.concepts[top]), size) for top, size in sizes.items())
    return sorted(found, key=lambda branch: (-branch.beneath, branch.top))
