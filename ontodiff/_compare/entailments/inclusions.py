"""The lightweight inclusions that one graph has and the other lacks, held as sets and never as a list."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from pyroaring import BitMap

from ontodiff._reason.graph.algorithms import most_general_pairs
from ontodiff._reason.graph.constraint_graph import ConstraintGraph

Arc = tuple[int, int]
_NONE = BitMap()


class Surplus:
    """What `having` entails and `lacking` does not, among the `live` nodes.

    With `selected`, counts and rows leave out the pairs that have neither side in it; roots do not.
    """

    def __init__(
        self, having: ConstraintGraph, lacking: ConstraintGraph, live: BitMap, selected: BitMap | None
    ) -> None:
        self.having = having
        self._lacking = lacking
        self.live = live
        self._selected = selected
        self._disjoint: dict[Arc, BitMap] = {}
        self.above: dict[int, BitMap] = {}
        if having is not lacking:
            held, other = having.above, lacking.above
            changed = (node for node in live if not held[node] <= other[node])
            self.above = {node: extra for node in changed if (extra := (held[node] - other[node]) & live)}

    def disjoint_with(self, node: int) -> BitMap:
        blocks = self.having.block_of[node], self._lacking.block_of[node]
        extra = self._disjoint.get(blocks)
        if extra is None:
            extra = (self.having.disjoint_with(node) - self._lacking.disjoint_with(node)) & self.live
            self._disjoint[blocks] = extra
        return extra

    @cached_property
    def with_disjointness(self) -> BitMap:
        """The nodes that are in some surplus disjoint pair."""
        for node in self._kinds(self.live):
            self.disjoint_with(node)
        return BitMap.union(_NONE, *self._disjoint.values())

    def count_inclusions(self, lefts: Iterable[int], rights: BitMap) -> int:
        return sum(
            self.above[left].intersection_cardinality(self._visible(left, rights))
            for left in lefts
            if left in self.above
        )

    def count_disjoint(self, lefts: BitMap, rights: BitMap) -> int:
        """The number of ordered disjoint pairs. Nodes of one kind are counted together."""
        lefts = lefts & self.with_disjointness
        parts = [lefts] if self._selected is None else [lefts & self._selected, lefts - self._selected]
        return sum(
            size * self.disjoint_with(node).intersection_cardinality(self._visible(node, rights))
            for part in parts
            for node, size in self._kinds(part).items()
        )

    def inclusions(self, lefts: Iterable[int], rights: BitMap) -> Iterator[Arc]:
        for left in lefts:
            if left in self.above:
                yield from ((left, right) for right in self.above[left] & self._visible(left, rights))

    def disjoint_pairs(self, lefts: BitMap, rights: BitMap) -> Iterator[Arc]:
        for left in lefts & self.with_disjointness:
            yield from ((left, right) for right in self.disjoint_with(left) & self._visible(left, rights))

    def root_inclusions(self, among: BitMap, stated: Collection[Arc]) -> list[Arc]:
        """The inclusions with no node of `among` strictly between their sides.

        Within a cycle, `stated` ones are preferred.
        """
        graph = self.having
        roots: list[Arc] = []
        cycles: dict[int, list[int]] = {}

        def cycle_of(node: int) -> list[int]:
            key = id(graph.above[node])
            if key not in cycles:
                cycles[key] = [member for member in graph.equivalents(node) if member in among]
            return cycles[key]

        done: set[int] = set()
        for node in self.above:
            if node in done or node not in among:
                continue
            cycle = cycle_of(node)
            done.update(cycle)
            roots += self._roots_within(cycle, stated)
            for higher in {cycle_of(p)[0]: cycle_of(p) for p in graph.parents(node, among)}.values():
                pairs = [(low, high) for low in cycle for high in higher]
                # If one pair survives, the others went with a broken equivalence.
                if all(high in self.above.get(low, _NONE) for low, high in pairs):
                    roots += [pair for pair in pairs if pair in stated] or pairs[:1]
        return roots

    def root_disjoint_pairs(self, among: BitMap, stated: Collection[Arc]) -> list[Arc]:
        """The disjoint pairs that neither side inherits from a node of `among`, up to equivalence."""
        graph = self.having
        own = {}
        for node in self.with_disjointness & among:
            if partners := graph.own_disjoint(node, among):
                own[node] = partners & self.disjoint_with(node)
        roots: dict[frozenset[int], Arc] = {}
        for pair in most_general_pairs(own):
            cycles = frozenset(id(graph.above[node]) for node in pair)
            if cycles not in roots or pair in stated:
                roots[cycles] = pair
        return [pair for pair in roots.values() if self._all_equivalents_lack(pair, among)]

    def widest_disjoint_pairs(self) -> Iterator[Arc]:
        """The disjoint pairs that neither side inherits from a surplus pair, along arcs of both graphs."""
        held, other = self.having, self._lacking
        own = {}
        for node in self.with_disjointness:
            partners = self.disjoint_with(node)
            inherited = [
                self.disjoint_with(parent)
                for parent in held.arcs[node]
                if parent in other.above[node] and parent in self.live and node not in held.above[parent]
            ]
            if all(partners is not theirs for theirs in inherited):
                own[node] = partners.difference(_NONE, *inherited)
        return most_general_pairs(own)

    def _all_equivalents_lack(self, pair: Arc, among: BitMap) -> bool:
        """Whether every pair of equivalents of the two sides is in the surplus too.

        If one pair of equivalents survives, the others went with a broken equivalence.
        """
        lefts, rights = (BitMap(self.having.equivalents(node)) & among for node in pair)
        return all(rights <= self.disjoint_with(left) for left in lefts)

    def _roots_within(self, cycle: list[int], stated: Collection[Arc]) -> list[Arc]:
        if len(cycle) == 1:
            return []
        members = BitMap(cycle)
        missing = {low: self.above[low] & members for low in cycle if low in self.above}
        written = [(low, high) for low, high in stated if high in missing.get(low, _NONE)]
        if written and len(cycle) > 2:
            return sorted(written)
        return [(low, highs.min()) for low, highs in missing.items() if highs]

    def _visible(self, left: int, rights: BitMap) -> BitMap:
        return rights if self._selected is None or left in self._selected else rights & self._selected

    def _kinds(self, nodes: BitMap) -> dict[int, int]:
        """One node for each pair of blocks, with how many it stands for."""
        listed = list(nodes)
        held, other = self.having.block_of, self._lacking.block_of
        kinds = list(zip(map(held.__getitem__, listed), map(other.__getitem__, listed), strict=True))
        sizes = Counter(kinds)
        return {node: sizes[kind] for kind, node in dict(zip(kinds, listed, strict=True)).items()}
