"""What still holds of one term: the intersection of the versions, where people need it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from pyroaring import BitMap

from ontodiff._compare.attribution.reach import Branch, branches
from ontodiff._compare.entailments.one_way import OneWayDifference, inclusion_finding
from ontodiff._compare.entailments.properties import property_finding
from ontodiff._compare.entailments.types import types_of
from ontodiff._compare.findings import Finding
from ontodiff._model.concepts import AtLeast, Concept
from ontodiff._model.iris import NOTHING
from ontodiff._reason.graph.classification import PropertyFact


class Remaining:
    """Finds the kept rows about a term. A term that is empty in either version keeps nothing."""

    def __init__(self, lost: OneWayDifference) -> None:
        self._scope = lost.scope
        self._old, self._new = lost.having, lost.lacking
        self._live = lost.live
        self._classes = lost.live & lost.scope.classes

    def in_place_of(self, loss: Finding) -> list[Finding]:
        """The nearest rows of the same kind and about the same term."""
        left, right = loss.left, loss.right
        if loss.kind == "type":
            return self._types(str(left))
        if loss.kind == "subproperty":
            return self._superproperties(str(left))
        if not isinstance(left, str | AtLeast):
            return []
        if isinstance(right, AtLeast):
            return [row for row in self._minimums(left) if row.right and row.right[1:] == right[1:]]
        return self._parents(left) if loss.kind in ("subclass", "domain", "range") else []

    def nearest(self, term: str) -> Iterator[Finding]:
        """The links from which the rest of what was kept of the term follows, but for its disjointness."""
        yield from self._parents(term)
        inherited = {row.right for parent in self._parents(term) for row in self._minimums(str(parent.right))}
        yield from (row for row in self._minimums(term) if row.right not in inherited)
        yield from self._types(term)
        if term in self._scope.shared_properties:
            yield from self._superproperties(term)
            for inverse in (False, True):
                yield from self._parents(AtLeast(1, term, inverse))
                node = self._scope.node_of.get(AtLeast(2, term, inverse))
                if node is not None and node in self._old.graph.empty and node in self._new.graph.empty:
                    yield inclusion_finding("kept", AtLeast(2, term, inverse), NOTHING)
            facts = (f for f in self._old.property_facts if f.left == term and f.kind != "subproperty")
            kept = sorted((fact for fact in facts if fact in self._new.property_facts), key=repr)
            yield from (property_finding("kept", fact) for fact in kept)

    def further(self, term: str) -> list[str]:
        """The classes above its nearest ones, the lowest first."""
        above = self._above(term) & self._classes
        return self._lowest_first(above - self._lowest(above))

    def disjoint(self, term: str) -> list[Branch]:
        node = self._scope.node_of.get(term)
        if node is None or node not in self._live:
            return []
        old, new = self._old.graph, self._new.graph
        return branches(new, old.disjoint_with(node) & new.disjoint_with(node) & self._classes)

    def _parents(self, concept: Concept) -> list[Finding]:
        nearest = self._lowest(self._above(concept) & self._classes)
        return [inclusion_finding("kept", concept, name) for name in self._lowest_first(nearest)]

    def _minimums(self, concept: Concept) -> list[Finding]:
        nearest = self._lowest(self._above(concept) - self._classes)
        return [inclusion_finding("kept", concept, self._scope.concepts[node]) for node in nearest]

    def _types(self, individual: str) -> list[Finding]:
        if individual not in self._scope.shared_terms["NamedIndividual"]:
            return []
        common = types_of(self._old, individual) & types_of(self._new, individual) & self._classes
        return [
            Finding("kept", "type", individual, name) for name in self._lowest_first(self._lowest(common))
        ]

    def _superproperties(self, name: str) -> list[Finding]:
        old, new = self._old, self._new
        implied = new.superproperties_of
        # `superproperties_of` also has the properties whose inverse is above this one.
        facts = (PropertyFact("subproperty", name, above) for above in implied.get(name, ()))
        common = {fact.right for fact in facts if fact in old.property_facts and fact in new.property_facts}
        wider = {high for low in common for high in implied.get(low, ()) if low not in implied.get(high, ())}
        return [Finding("kept", "subproperty", name, parent) for parent in sorted(common - wider)]

    def _above(self, concept: Concept) -> BitMap:
        node = self._scope.node_of.get(concept)
        if node is None or node not in self._live:
            return BitMap()
        return (self._old.graph.above[node] & self._new.graph.above[node] & self._live) - BitMap([0, node])

    def _lowest(self, nodes: BitMap) -> BitMap:
        above = self._new.graph.above
        return nodes - BitMap(high for low in nodes for high in above[low] & nodes if low not in above[high])

    def _lowest_first(self, nodes: Iterable[int]) -> list[str]:
        ranked = sorted((-len(self._new.graph.above[n]), str(self._scope.concepts[n])) for n in nodes)
        return [name for _, name in ranked]
