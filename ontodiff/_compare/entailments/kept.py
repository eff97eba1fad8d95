"""The entailments that both versions have: their intersection."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from pyroaring import BitMap

from ontodiff._compare.entailments.one_way import OneWayDifference, disjoint_sides, inclusion_finding
from ontodiff._compare.entailments.properties import property_finding
from ontodiff._compare.entailments.types import types_of
from ontodiff._compare.findings import Finding
from ontodiff._model.concepts import AtLeast
from ontodiff._model.iris import NOTHING
from ontodiff._reason.graph.classification import PropertyFact

_NONE = BitMap()


class Kept:
    """What the old version has and did not lose. What holds in every ontology is left out."""

    def __init__(self, lost: OneWayDifference, facts: list[PropertyFact]) -> None:
        self._lost = lost
        self._scope = lost.scope
        self._graph = lost.having.graph
        self._live = lost.live
        self._facts = facts

    def count(self) -> int:
        inclusions = sum(len(self._above(node)) for node in self._live)
        kinds: dict[tuple[int, int, bool], int] = {}
        sizes = Counter([kinds.setdefault(self._kind(node), node) for node in self._live])
        disjointness = sum(size * len(self._disjoint(node)) for node, size in sizes.items()) // 2
        types = sum(len(classes) for _, classes in self._types())
        return inclusions + disjointness + types + sum(1 for _ in self._listed())

    def rows(self) -> Iterator[Finding]:
        concepts = self._scope.concepts
        yield from self._listed()
        for node in self._live:
            yield from (
                inclusion_finding("kept", concepts[node], concepts[high]) for high in self._above(node)
            )
        for node in self._live:
            yield from (self._disjointness(node, o) for o in self._disjoint(node).iter_equal_or_larger(node))
        for individual, classes in self._types():
            yield from (Finding("kept", "type", individual, concepts[node]) for node in classes)

    def _above(self, node: int) -> BitMap:
        above = self._graph.above[node] & self._visible(node)
        if node in self._lost.surplus.above:
            above -= self._lost.surplus.above[node]
        above.discard(node)
        above.discard(0)
        concept = self._scope.concepts[node]
        if isinstance(concept, AtLeast):
            above.remove_range(self._scope.node_of[concept._replace(minimum=1)], node)
        return above

    def _disjoint(self, node: int) -> BitMap:
        return (
            self._graph.disjoint_with(node)
            & self._lost.lacking.graph.disjoint_with(node)
            & self._visible(node)
        )

    def _kind(self, node: int) -> tuple[int, int, bool]:
        return (
            self._graph.block_of[node],
            self._lost.lacking.graph.block_of[node],
            self._visible(node) is self._live,
        )

    def _visible(self, node: int) -> BitMap:
        selected = self._scope.selected
        return self._live if selected is None or node in selected else self._live & selected

    def _disjointness(self, first: int, second: int) -> Finding:
        concepts = self._scope.concepts
        return inclusion_finding("kept", *disjoint_sides(concepts[first], concepts[second]))

    def _listed(self) -> Iterator[Finding]:
        old, new = self._graph, self._lost.lacking.graph
        empty = old.empty & new.empty & self._scope.shared if old.is_consistent and new.is_consistent else ()
        rows = [inclusion_finding("kept", self._scope.concepts[node], NOTHING) for node in empty]
        rows += [property_finding("kept", fact) for fact in sorted(self._facts, key=repr)]
        return filter(self._lost.is_selected, rows)

    def _types(self) -> Iterator[tuple[str, BitMap]]:
        scope, lost = self._scope, self._lost
        classes = self._live & scope.classes
        for individual in sorted(scope.shared_terms["NamedIndividual"]):
            kept = types_of(lost.having, individual) & types_of(lost.lacking, individual) & classes
            is_visible = scope.selected is None or scope.selection.includes(individual)
            yield individual, kept if is_visible else kept & (scope.selected or _NONE)
