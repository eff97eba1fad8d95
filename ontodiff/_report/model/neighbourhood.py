"""What stands around a root change in the two versions, to be drawn."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, cast

from pyroaring import BitMap

from ontodiff._compare.findings import (
    AXIOM_KINDS,
    CHARACTERISTICS,
    SYMMETRIC_KINDS,
    Finding,
    Kind,
)
from ontodiff._model import iris
from ontodiff._model.concepts import AtLeast, Concept, Inclusion, Not, Some
from ontodiff._report.model.changes import Changes

if TYPE_CHECKING:
    from ontodiff._reason.graph.constraint_graph import ConstraintGraph

_ROW = 3
"""Boxes in a row: as many as can be read on a phone."""
_LINKS: dict[Kind, str] = {
    "type": "instance of",
    "subproperty": "subproperty of",
    "inverse": "inverse of",
    "disjoint-property": "disjoint",
    "domain": "domain",
    "range": "range",
    "datatype-range": "range",
}


class Arc(NamedTuple):
    """Joins the centre to one neighbour."""

    neighbour: str
    change: str
    """Lost, gained or kept."""
    link: str = ""
    """What the arc says, unless that is "a kind of"."""

    @property
    def caption(self) -> str:
        return f"{self.change}: {self.link}" if self.link else self.change


class Neighbourhood(NamedTuple):
    """A concept and its nearest neighbours. They form a star, so that no arcs cross."""

    centre: str
    above: list[Arc]
    beside: list[Arc]
    below: list[Arc]


class Neighbourhoods:
    """Finds the neighbours of a term in both versions.

    Without `whole`, it knows only the terms of the changed rows and what lies around them.
    """

    def __init__(self, changes: Changes, whole: bool = False) -> None:
        self._diff = diff = changes.diff
        self._names = changes.names
        self._graphs = (diff.old_graph, diff.new_graph) if whole else (diff.old_module, diff.new_module)

    def around(self, root: Finding) -> Neighbourhood | None:
        if root.kind in ("inconsistent", *AXIOM_KINDS):
            return None
        centre = cast(Concept, root.left)
        own = self._own_arc(root)
        sideways = isinstance(root.right, Not | Some) or root.kind in SYMMETRIC_KINDS
        above, beside = ([], [own]) if sideways else ([own], [])
        below: list[Arc] = []
        if all(centre in graph.node_of for graph in self._graphs) and root.kind != "type":
            usable = [graph for graph in self._graphs if graph.node_of[centre] not in graph.empty]
            parents = self._nearest(centre, usable, upwards=True) - {root.right}
            above += self._arcs(centre, parents, upwards=True)
            beside += self._disjoint_arcs(root)
            below += self._arcs(centre, self._nearest(centre, usable, upwards=False), upwards=False)
        return Neighbourhood(self._name(centre), above[:_ROW], beside[:2], below[:_ROW])

    def parents(self, term: str, graph: ConstraintGraph) -> list[str]:
        node = graph.node_of.get(term)
        if node is None or node in graph.empty:
            return []
        return [str(graph.concepts[parent]) for parent in graph.parents(node, self._classes)]

    def _own_arc(self, root: Finding) -> Arc:
        right = root.right
        if root.kind in CHARACTERISTICS or root.kind == "chain":
            return Arc("implied by a chain" if root.kind == "chain" else root.kind, root.change, "is")
        if right == iris.NOTHING:
            return Arc("impossible", root.change, "is")
        if isinstance(right, Some):
            return Arc(self._name(right.filler), root.change, self._name(right.property))
        if isinstance(right, Not):
            return Arc(self._name(right.concept), root.change, "disjoint")
        return Arc(self._name(cast(Concept, right)), root.change, _LINKS.get(root.kind, ""))

    def _nearest(self, centre: Concept, graphs: Iterable[ConstraintGraph], upwards: bool) -> set[Concept]:
        return {
            graph.concepts[node]
            for graph in graphs
            for node in (graph.parents if upwards else graph.children)(graph.node_of[centre], self._classes)
        }

    def _arcs(self, centre: Concept, neighbours: Iterable[Concept], upwards: bool) -> list[Arc]:
        arcs = []
        for neighbour in neighbours:
            inclusion = Inclusion(centre, neighbour) if upwards else Inclusion(neighbour, centre)
            before, after = (graph.entails(inclusion) for graph in self._graphs)
            change = "kept" if before and after else "lost" if before else "gained"
            arcs.append(Arc(self._name(neighbour), change))
        return sorted(arcs, key=lambda arc: (arc.change == "kept", arc))

    def _disjoint_arcs(self, root: Finding) -> list[Arc]:
        arcs = []
        for row in islice(self._diff.consequence_rows(root), 20):
            if row.kind == "disjoint" and isinstance(row.right, Not):
                sides = [cast(Concept, row.left), row.right.concept]
                if root.left in sides and row.right != root.right:
                    other = sides[sides[0] == root.left]
                    arcs.append(Arc(self._name(other), row.change, "disjoint"))
        return arcs

    def _name(self, concept: Concept) -> str:
        if not isinstance(concept, AtLeast):
            return self._names.term(concept).label
        name = self._names.quoted(concept.property).label
        if concept.minimum == 1:
            return f"{'values' if concept.inverse else 'subjects'} of {name}"
        return f"{'inverse ' if concept.inverse else ''}{name} min {concept.minimum}"

    @cached_property
    def _classes(self) -> BitMap:
        concepts = self._graphs[1].concepts
        named = BitMap(node for node, concept in enumerate(concepts) if node and isinstance(concept, str))
        return named - self._graphs[0].empty - self._graphs[1].empty
