"""Adds entailments that were found later to a constraint graph, and closes the graph again."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from pyroaring import BitMap, FrozenBitMap

from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.graph.constraint_graph import ConstraintGraph

Pair = tuple[int, int]


def all_empty(graph: ConstraintGraph) -> ConstraintGraph:
    return replace(graph, empty=BitMap(range(len(graph.concepts))))


def with_arcs(graph: ConstraintGraph, arcs: Iterable[Pair], empty: BitMap) -> ConstraintGraph:
    empty = graph.empty | graph.below(empty - graph.empty)
    fresh = [(low, high) for low, high in arcs if low not in empty and high not in graph.above[low]]
    if not fresh and empty == graph.empty:
        return graph
    parents = [list(own) for own in graph.arcs]
    for low, high in fresh:
        parents[low].append(high)
    widened = replace(graph, arcs=parents)
    empty |= widened.below(empty)
    return _inherited(replace(widened, empty=empty), fresh)


def with_disjoint_pairs(graph: ConstraintGraph, pairs: Iterable[Pair]) -> ConstraintGraph:
    """The graph with these pairs, and all pairs below them, disjoint. Blocks are split, and never joined."""
    partners: dict[int, BitMap] = {}
    for first, second in pairs:
        if second not in graph.disjoint_with(first):
            partners.setdefault(first, BitMap()).add(second)
            partners.setdefault(second, BitMap()).add(first)
    if not partners:
        return graph
    block_of, disjoint = list(graph.block_of), list(graph.block_disjoint)
    for one, others in partners.items():
        further = graph.below(others) - graph.empty
        split: dict[int, int] = {}
        for node in graph.below([one]) - graph.empty:
            block = block_of[node]
            if block not in split:
                split[block] = len(disjoint)
                disjoint.append(disjoint[block] | further)
            block_of[node] = split[block]
    return _with_blocks(graph, block_of, disjoint)


def _inherited(graph: ConstraintGraph, fresh_arcs: list[Pair]) -> ConstraintGraph:
    """The graph with its disjoint sets closed under the fresh arcs. They must be closed under all others."""
    below = cache(lambda node: graph.below([node]))
    targets = BitMap(high for _, high in fresh_arcs)
    reopened: dict[int, BitMap] = {}
    for low, high in fresh_arcs:
        reopened[high] = reopened.get(high, BitMap()) | below(low)

    @cache
    def closed(block: int) -> BitMap:
        members = graph.block_disjoint[block]
        return BitMap.union(members, BitMap(), *(reopened[high] for high in members & targets))

    numbers = {FrozenBitMap(): 0}
    sets = [BitMap()]
    block_of = [0] * len(graph.concepts)
    for cycle in components(range(len(block_of)), graph.arcs.__getitem__):
        if cycle[0] not in graph.empty:
            sources = [closed(graph.block_of[node]) for node in cycle]
            sources += [sets[block_of[parent]] for node in cycle for parent in graph.arcs[node]]
            members = BitMap.union(BitMap(), *sources) - graph.empty
            block = numbers.setdefault(FrozenBitMap(members), len(sets))
            if block == len(sets):
                sets.append(members)
            for node in cycle:
                block_of[node] = block
    return _with_blocks(graph, block_of, sets)


def _with_blocks(graph: ConstraintGraph, block_of: list[int], sets: list[BitMap]) -> ConstraintGraph:
    """The graph with these disjoint sets, in which a node that has become disjoint with itself is empty."""
    contradictory = [node for node, block in enumerate(block_of) if node in sets[block]]
    result = replace(
        graph, empty=graph.empty | graph.below(contradictory), block_of=block_of, block_disjoint=sets
    )
    return result if result.is_consistent else all_empty(result)
