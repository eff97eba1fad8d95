"""The inclusions of an exact difference that the written one lacks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from pyroaring import BitMap

from ontodiff._algebra.constraints import Constraint, disjointness
from ontodiff._model.concepts import Inclusion
from ontodiff._model.iris import NOTHING
from ontodiff._reason.graph.constraint_graph import ConstraintGraph

_MOST_LISTED = 1000


class LeftOut:
    """As in a diff, a concept that is empty in the source gives one inclusion and no more."""

    def __init__(self, source: ConstraintGraph, others: list[ConstraintGraph], among: BitMap) -> None:
        self._source, self._others = source, others
        accounted_for = BitMap().union(*(graph.empty for graph in others))
        self._empty = (source.empty & among) - accounted_for
        self._alive = among - source.empty - accounted_for

    def count(self) -> int:
        arcs = sum(len(self._above(node)) for node in self._alive)
        return len(self._empty) + arcs + sum(len(self._disjoint_with(node)) for node in self._alive) // 2

    def first(self, stated: Iterable[Constraint]) -> list[Inclusion]:
        """The stated ones come first."""
        own = (
            each
            for each in stated
            if isinstance(each, Inclusion) and not any(graph.entails(each) for graph in self._others)
        )
        return list(dict.fromkeys(chain(own, islice(self._inclusions(), _MOST_LISTED))))

    def _inclusions(self) -> Iterator[Inclusion]:
        concepts = self._source.concepts
        yield from (Inclusion(concepts[node], NOTHING) for node in self._empty)
        for node in self._alive:
            yield from (Inclusion(concepts[node], concepts[higher]) for higher in self._above(node))
            yield from (disjointness(concepts[node], concepts[other]) for other in self._disjoint_with(node))

    def _above(self, node: int) -> BitMap:
        return (self._source.above[node] & self._alive).difference(*(g.above[node] for g in self._others))

    def _disjoint_with(self, node: int) -> BitMap:
        own = self._source.disjoint_with(node) & self._alive
        return own.difference(*(graph.disjoint_with(node) for graph in self._others))
