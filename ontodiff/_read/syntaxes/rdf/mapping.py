"""A graph to a document. Every triple ends up in an axiom, in the header, or kept as a `Triple`."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cached_property
from typing import Any

from ontodiff._model.axioms import Annotation, AnnotationAssertion, Triple
from ontodiff._model.document import Document
from ontodiff._model.expressions import operands
from ontodiff._model.input_warnings import InputWarning
from ontodiff._model.iris import OWL, RDF, is_built_in
from ontodiff._model.locations import Location
from ontodiff._model.shapes import SH
from ontodiff._read import limits
from ontodiff._read.syntaxes.constructs import MalformedError
from ontodiff._read.syntaxes.rdf import vocabulary as v
from ontodiff._read.syntaxes.rdf.axiom_nodes import AxiomNodes
from ontodiff._read.syntaxes.rdf.expressions import Expressions
from ontodiff._read.syntaxes.rdf.graph import Cursor, Graph
from ontodiff._read.syntaxes.rdf.header import graph_header, ontology_node
from ontodiff._read.syntaxes.rdf.kinds import Kinds
from ontodiff._read.syntaxes.rdf.statements import Statements
from ontodiff._read.syntaxes.rdf.triples import Blank, Node, Statement, Subject

_BLANK_MARKERS = v.CONSTRUCT_TYPES | v.DECLARED_KINDS.keys() | {RDF + "Property"}


def to_document(graph: Graph, elsewhere: Mapping[str, Collection[str]]) -> Document:
    """The document that the graph states.

    `elsewhere` gives, by kind, the entities that the rest of the import closure declares.
    """
    return _Mapping(graph, elsewhere).document()


class _Mapping:
    """The mapping of one graph, with the triples that have yet to find a place."""

    def __init__(self, graph: Graph, elsewhere: Mapping[str, Collection[str]]) -> None:
        self._graph = graph
        self._cursor = Cursor(graph)
        self._kinds = Kinds(graph, elsewhere)
        expressions = Expressions(self._cursor, self._kinds)
        self._statements = Statements(self._cursor, self._kinds, expressions)
        self._nodes = AxiomNodes(self._cursor, expressions, self._statements)
        self._document = Document(
            graph.file, graph.parsed.syntax, *graph_header(graph), graph.parsed.prefixes
        )
        self._ontology = ontology_node(graph)
        self._axiom_nodes = self._find_axiom_nodes()
        # What is said of the ontology and of axiom nodes annotates them, and waits here until it is placed.
        self._said_of: dict[Node, list[Statement]] = {node: [] for node in self._axiom_nodes}
        if self._ontology is not None:
            self._said_of[self._ontology] = []
        self._annotators: dict[tuple[Subject, str, Node], list[Subject]] = {}
        self._markers: list[Statement] = []
        self._unmapped = list(graph.parsed.quoted)

    def document(self) -> Document:
        self._map_statements()
        self._map_definitions()
        self._map_axiom_nodes()
        if self._ontology is not None:
            self._document.annotations.update(self._take_annotations(self._ontology, 0))
        self._keep_the_rest()
        self._warn()
        return self._document

    def _find_axiom_nodes(self) -> dict[Subject, tuple[str, int]]:
        found = {
            node: (type_iri, line)
            for type_iri in sorted(v.AXIOM_NODE_TYPES)
            for node, line in self._graph.of_type(type_iri).items()
        }
        for node, parts in self._graph.parts.items():
            if node not in found and type(node) is Blank and v.REIFICATION[0] in parts:
                found[node] = (OWL + "Axiom", min(parts[v.REIFICATION[0]].values()))
        return found

    def _map_statements(self) -> None:
        annotating = set(filter(self._statements.only_annotates, self._graph.by_predicate))
        assertions, said_of, new = self._document.assertions, self._said_of, tuple.__new__
        for statement in self._graph.statements:
            subject, predicate, value, line = statement
            if subject in said_of and (predicate in annotating or not is_built_in(predicate)):
                said_of[subject].append(statement)
            elif predicate in annotating:
                # Most triples of most files come this way, so it skips `Document.add`.
                assertion = new(AnnotationAssertion, (predicate, subject, value, "AnnotationAssertion"))
                assertions.setdefault(assertion, line)
            elif predicate == v.TYPE and value in (
                _BLANK_MARKERS if type(subject) is Blank else v.CONSTRUCT_TYPES
            ):
                self._markers.append(statement)
            elif not self._is_header(statement):
                if (axiom := self._attempt(line, self._statements.axiom, subject, predicate, value)) is None:
                    self._unmapped.append(statement)
                else:
                    self._document.add(axiom, line)

    def _is_header(self, statement: Statement) -> bool:
        subject, predicate, value, _ = statement
        if predicate == v.IMPORTS:
            return isinstance(value, str) and not self._imports_prefixes(statement)
        if subject != self._ontology:
            return False
        return (predicate, value) in ((v.TYPE, v.ONTOLOGY), (v.VERSION_IRI, self._document.version_iri))

    def _imports_prefixes(self, statement: Statement) -> bool:
        """Whether the statement is an `owl:imports` that SHACL may follow to prefixes.

        SHACL follows `owl:imports` from any node to declared prefixes, so there its subject matters.
        """
        graph, subject = self._graph, statement[0]
        is_the_ontology = subject == self._ontology and subject in graph.of_type(v.ONTOLOGY)
        has_prefixes = SH + "prefixes" in graph.by_predicate or SH + "declare" in graph.by_predicate
        return statement[1] == v.IMPORTS and has_prefixes and not is_the_ontology

    def _attempt(self, line: int, read: Callable[..., Any], *arguments: Any) -> Any:
        """What `read` gives, or None if the triples are malformed: then they all stay unused."""
        self._cursor.begin(line)
        try:
            result = read(*arguments)
        except MalformedError:
            return None
        self._cursor.commit()
        return result

    def _map_definitions(self) -> None:
        for node, parts in self._graph.parts.items():
            if type(node) is str and not v.DESCRIBING.isdisjoint(parts):
                line = min(line for values in parts.values() for line in values.values())
                for axiom in self._attempt(line, self._statements.definitions, node) or ():
                    self._document.add(axiom, line)

    def _map_axiom_nodes(self) -> None:
        outermost = []
        for node, (type_iri, line) in self._axiom_nodes.items():
            sources = self._graph.parts_of(node).get(v.REIFICATION[0], ())
            if not any(source in self._said_of for source in sources):
                outermost.append((line, node, type_iri))
            elif triple := self._attempt(line, self._peek_at_triple, node):
                self._annotators.setdefault(triple, []).append(node)
        for line, node, type_iri in outermost:
            if axiom := self._attempt(line, self._nodes.axiom, node, type_iri):
                self._document.add(axiom, line, self._take_annotations(node, 0))

    def _peek_at_triple(self, node: Subject) -> tuple[Subject, str, Node]:
        """The triple that the node annotates. The node stays unused, since that triple may not exist."""
        triple = self._nodes.annotated_triple(node)
        self._cursor.begin(self._cursor.line)
        return triple

    def _take_annotations(self, node: Subject, depth: int) -> list[Annotation]:
        if depth > limits.MAX_NESTING:
            raise self._cursor.error(f"annotations are nested more than {limits.MAX_NESTING} deep, the limit")
        annotations = []
        for predicate, value in dict.fromkeys(statement[1:3] for statement in self._said_of.pop(node, ())):
            nested: list[Annotation] = []
            for annotator in self._annotators.get((node, predicate, value), ()):
                self._cursor.used_parts.update((annotator, part) for part in v.REIFICATION)
                nested += self._take_annotations(annotator, depth + 1)
            annotations.append(Annotation(predicate, value, operands(nested) if nested else ()))
        return annotations

    def _keep_the_rest(self) -> None:
        self._unmapped += self._unplaced()
        for subject, predicate, value, line in self._unmapped:
            self._document.add(Triple(subject, predicate, value), line)

    def _unplaced(self) -> Iterator[Statement]:
        used = self._cursor.used_parts
        subject: Any
        for subject, parts in self._graph.parts.items():
            for predicate, values in parts.items():
                # A list can be that of `owl:oneOf` and of `sh:in` at once.
                if (subject, predicate) not in used or subject in self._lists_of_shapes:
                    yield from ((subject, predicate, value, line) for value, line in values.items())
        used_nodes = {node for node, _ in used}
        for marker in self._markers:
            names_a_rule_part = marker[2] in (v.SWRL + "Variable", v.SWRL + "Builtin")
            if marker[0] not in used_nodes and not names_a_rule_part and marker[0] != v.NIL:
                yield marker
        for statements in self._said_of.values():
            yield from statements

    @cached_property
    def _lists_of_shapes(self) -> set[Node]:
        """The cells of the lists in shapes. They are no OWL, but are compared as parts of their shapes."""
        graph = self._graph
        cells: set[Node] = set()
        pending = [s[2] for name, said in graph.by_predicate.items() if name.startswith(SH) for s in said]
        for node in pending:
            if node not in cells and v.FIRST in graph.parts_of(node):
                cells.add(node)
                pending += (part for name in (v.FIRST, v.REST) for part in graph.parts_of(node).get(name, ()))
        return cells

    def _warn(self) -> None:
        graph = self._graph
        warnings = self._document.warnings
        warnings += graph.parsed.warnings
        unmapped = [s for s in self._unmapped if s[0] not in self._lists_of_shapes]
        if unmapped := [s for s in unmapped if not self._imports_prefixes(s)]:
            count = len({statement[:3] for statement in unmapped})
            text = "1 triple maps" if count == 1 else f"{count} triples, the first here, map"
            first = Location(graph.file, min(statement[3] for statement in unmapped))
            message = f"{text} to no OWL axiom and will be compared as written"
            warnings.append(InputWarning("unmapped-triples", first, message, extent=count))
