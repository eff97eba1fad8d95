"""Works out what kind of entity each name is, since the same triple means different axioms for each.

A declaration in the file counts first, then one in the rest of the import closure, then how the name is
used. No rule depends on the order of the triples.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping

from ontodiff._model.expressions import Literal
from ontodiff._model.iris import OWL, RDF, is_built_in
from ontodiff._read import limits
from ontodiff._read.syntaxes.rdf import vocabulary as v
from ontodiff._read.syntaxes.rdf.graph import Graph
from ontodiff._read.syntaxes.rdf.triples import Node
from ontodiff._read.syntaxes.rdf.vocabulary import ANNOTATION, DATA, OBJECT

_PROPERTY_KINDS = (OBJECT, DATA, ANNOTATION)
_BETWEEN_PROPERTIES = (v.SUB_PROPERTY_OF, OWL + "equivalentProperty", OWL + "propertyDisjointWith")
_DATA_RANGE_PARTS = (OWL + "onDatatype", OWL + "datatypeComplementOf")
_LIST_PARTS = (OWL + "oneOf", OWL + "unionOf", OWL + "intersectionOf")


class Kinds:
    """The kind of entity of each name in a graph, declared or inferred."""

    def __init__(self, graph: Graph, elsewhere: Mapping[str, Collection[str]]) -> None:
        self._graph = graph
        self._classes = graph.declared["Class"].union(elsewhere.get("Class", ()))
        self._datatypes: set[Node] = {
            *(iri for iri in elsewhere.get("Datatype", ()) if iri not in graph.declared["Class"]),
            *(node for type_iri in v.DATATYPE_TYPES for node in graph.of_type(type_iri)),
        }
        self.declared: dict[Node, tuple[str, ...]] = {}
        """The kinds of each declared property; several only where it is punned against the rules."""
        for source in (elsewhere, graph.declared, v.BUILT_IN_PROPERTIES):
            found: dict[Node, tuple[str, ...]] = {}
            for kind in _PROPERTY_KINDS:
                for iri in source.get(kind, ()):
                    found[iri] = (*found.get(iri, ()), kind)
            self.declared.update(found)
        self.inferred = self._infer()
        """The kind of each other name that the file treats as a property."""

    def of(self, node: Node) -> tuple[str, ...]:
        """The kinds of a property, the preferred one first."""
        return self.declared.get(node) or (self.inferred.get(node, OBJECT),)

    def common(self, properties: Iterable[Node]) -> str | None:
        kinds = [self.of(node) for node in properties]
        return next((kind for kind in _PROPERTY_KINDS if all(kind in each for each in kinds)), None)

    def is_class(self, node: Node) -> bool:
        return node in self._classes or node == OWL + "Thing"

    def is_term(self, node: Node) -> bool:
        """Whether it belongs to the schema, and not to the data."""
        return any(node in terms for terms in (self._classes, self.declared, self.inferred, self._datatypes))

    def is_data_range(self, node: Node) -> bool:
        for _ in range(limits.MAX_NESTING):
            if node in self._datatypes or type(node) is Literal:
                return True
            if isinstance(node, str):
                return v.is_built_in_datatype(node)
            parts = self._graph.parts_of(node)
            if v.ON_PROPERTY in parts:
                return False
            if any(part in parts for part in _DATA_RANGE_PARTS):
                return True
            cells = (cell for part in _LIST_PARTS for cell in parts.get(part, ()))
            member = next((first for cell in cells for first in self._first(cell)), None)
            if member is None:
                return False
            node = member
        return False

    def _first(self, cell: Node) -> Iterable[Node]:
        return self._graph.parts_of(cell).get(v.FIRST, ())

    def _infer(self) -> dict[Node, str]:
        evidence: dict[Node, set[str | None]] = {}
        for node, kind in self._uses():
            if isinstance(node, str) and node not in self.declared:
                evidence.setdefault(node, set()).add(kind)
        neighbours = self._neighbours()
        for node in neighbours.keys() - self.declared.keys():
            evidence.setdefault(node, set())
        inferred: dict[Node, str] = {}
        for kind in (OBJECT, DATA):
            inferred.update({n: kind for n, kinds in evidence.items() if kind in kinds and n not in inferred})
        for kind in _PROPERTY_KINDS:
            reached = [n for n in neighbours if kind in self.declared.get(n, (inferred.get(n),))]
            for node in reached:
                for other in neighbours[node]:
                    # What has a domain or is restricted stays logical, even below rdfs:label.
                    fits = other in evidence and (kind != ANNOTATION or not evidence[other])
                    if fits and other not in inferred:
                        inferred[other] = kind
                        reached.append(other)
        for node in (*evidence, *self._graph.of_type(RDF + "Property")):
            if node not in self.declared:
                inferred.setdefault(node, OBJECT)
        return inferred

    def _neighbours(self) -> dict[Node, list[Node]]:
        neighbours: dict[Node, list[Node]] = {}
        for predicate in _BETWEEN_PROPERTIES:
            for subject, _, value, _ in self._graph.with_predicate(predicate):
                if isinstance(subject, str) and isinstance(value, str):
                    neighbours.setdefault(subject, []).append(value)
                    neighbours.setdefault(value, []).append(subject)
        return neighbours

    def _uses(self) -> Iterator[tuple[Node, str | None]]:
        """Each use as a logical property, with the kind that it points to, if any."""
        graph = self._graph
        for characteristic in v.OBJECT_CHARACTERISTICS:
            yield from ((node, OBJECT) for node in graph.of_type(characteristic))
        yield from ((node, None) for node in graph.of_type(OWL + "FunctionalProperty"))
        yield from ((statement[0], None) for statement in graph.with_predicate(v.DOMAIN))
        for subject, _, value, _ in graph.with_predicate(v.INVERSE_OF):
            yield from ((subject, OBJECT), (value, OBJECT))
        for subject, _, cell, _ in graph.with_predicate(OWL + "propertyChainAxiom"):
            yield from ((node, OBJECT) for node in (subject, *self._first(cell)))
        for subject, _, value, _ in graph.with_predicate(v.RANGE):
            if subject not in self.declared:
                yield subject, self._kind_for(value)
        for parts in graph.parts.values():
            yield from ((node, OBJECT) for node in parts.get(v.INVERSE_OF, ()))
            for node in parts.get(v.ON_PROPERTY, ()):
                if node not in self.declared:
                    yield from ((node, kind) for kind in self._kinds_in_restriction(parts))

    def _kinds_in_restriction(self, parts: Mapping[str, Collection[Node]]) -> Iterator[str | None]:
        yield OBJECT if OWL + "hasSelf" in parts else None
        for name in ("someValuesFrom", "allValuesFrom", "hasValue", "onClass"):
            yield from map(self._kind_for, parts.get(OWL + name, ()))
        if OWL + "onDataRange" in parts:
            yield DATA

    def _kind_for(self, filler: Node) -> str | None:
        if self.is_data_range(filler):
            return DATA
        # rdfs:Resource takes in the literals too.
        return (
            None if isinstance(filler, str) and is_built_in(filler) and not self.is_class(filler) else OBJECT
        )
