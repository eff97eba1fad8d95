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


def nontrivial_superconcepts(graph: ConstraintGraph, node: int) -> BitMap:
    """The superconcepts that say something about this concept.

    An empty concept lies beneath any other, and any lies beneath one that holds everything.
    """
    if node in graph.empty:
        return BitMap()
    return graph.above[node] - graph.above[0] if node else graph.above[0]


class LeftOut:
    """The inclusions among some nodes that the source graph has and no other graph does.

    As in a diff, a concept that is empty in the source gives one inclusion and no more.
    """

    def __init__(self, source: ConstraintGraph, others: list[ConstraintGraph], among: BitMap) -> None:
        self._source, self._others = source, others
        accounted_for = BitMap().union(*(graph.empty for graph in others))
        self._empty = (source.empty & among) - accounted_for
        self._satisfiable = among - source.empty - accounted_for

    def count(self) -> int:
        arcs = sum(len(self._above(node)) for node in self._satisfiable)
        return (
            len(self._empty) + arcs + sum(len(self._disjoint_with(node)) for node in self._satisfiable) // 2
        )

    def nodes(self) -> BitMap:
        """The nodes that the inclusions speak of."""
        found = self._empty.copy()
        for node in self._satisfiable:
            if partners := self._above(node) | self._disjoint_with(node):
                found |= partners
                found.add(node)
        return found

    def stated(self, constraints: Iterable[Constraint]) -> list[Inclusion]:
        """Those of the source's own inclusions that no other graph has."""
        inclusions = (each for each in constraints if isinstance(each, Inclusion))
        return [each for each in inclusions if not any(graph.entails(each) for graph in self._others)]

    def first(self, stated: Iterable[Constraint]) -> list[Inclusion]:
        """The inclusions to list: the stated ones, and then a limited number of the others."""
        return list(dict.fromkeys(chain(self.stated(stated), islice(self._inclusions(), _MOST_LISTED))))

    def _inclusions(self) -> Iterator[Inclusion]:
        concepts = self._source.concepts
        yield from (Inclusion(concepts[node], NOTHING) for node in self._empty)
        for node in self._satisfiable:
            yield from (Inclusion(concepts[node], concepts[higher]) for higher in self._above(node))
            yield from (disjointness(concepts[node], concepts[other]) for other in self._disjoint_with(node))

    def _above(self, node: int) -> BitMap:
        return (nontrivial_superconcepts(self._source, node) & self._satisfiable).difference(
            *(g.above[node] for g in self._others)
        )

    def _disjoint_with(self, node: int) -> BitMap:
        own = self._source.disjoint_with(node) & self._satisfiable
        return own.difference(*(graph.disjoint_with(node) for graph in self._others))
