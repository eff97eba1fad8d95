"""The triples of one file, sorted by the part they play and indexed for the mapping."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import ENTITY_KINDS
from ontodiff._model.iris import OWL, RDFS
from ontodiff._model.locations import FileId
from ontodiff._read import limits
from ontodiff._read.syntaxes.constructs import MalformedError
from ontodiff._read.syntaxes.rdf import vocabulary as v
from ontodiff._read.syntaxes.rdf.triples import Blank, Node, Parsed, Statement, Subject

_NOTHING: Mapping[str, dict[Node, int]] = {}


class Graph:
    """The triples of one file, split into statements and the parts of constructs."""

    def __init__(self, parsed: Parsed, file: FileId) -> None:
        self.file = file
        self.parsed = parsed
        self.statements: list[Statement] = []
        """The triples that can say something by themselves, in the order of the file."""
        self.by_predicate: dict[str, list[Statement]] = {}
        """The same statements, by predicate."""
        self.parts: dict[Node, dict[str, dict[Node, int]]] = {}
        """All other triples: subject, predicate, object, line."""
        self.typed: dict[Node, dict[Subject, int]] = {}
        """For each type, the nodes that have it, with the line that says so."""
        self._sort(parsed.statements)
        self._check_lists_end()
        self.declared = self._declarations()

    def of_type(self, type_iri: str) -> Mapping[Subject, int]:
        return self.typed.get(type_iri, {})

    def with_predicate(self, predicate: str) -> Collection[Statement]:
        return self.by_predicate.get(predicate, ())

    def parts_of(self, node: Node) -> Mapping[str, dict[Node, int]]:
        return self.parts.get(node, _NOTHING)

    def has_schema(self) -> bool:
        """Whether it has concepts or shapes, or uses more of OWL and RDFS than the labels of plain data."""
        words = {*self.by_predicate, *(node for node in self.typed if isinstance(node, str))}
        words.update(*self.parts.values())
        words.discard(OWL + "sameAs")
        if any(word.startswith((OWL, v.SWRL)) or word in v.RDFS_SCHEMA for word in words):
            return True
        # A validation report quotes the shapes that the data broke.
        if not words.isdisjoint(v.CONCEPTS_AND_SHAPES) and v.VALIDATION_RESULT not in words:
            return True
        # `is_ontology` takes this one word as proof, and what it accepts must load.
        return v.ONTOLOGY in self.parsed.iris

    @cached_property
    def undeclared(self) -> frozenset[str]:
        """The names about which another file's declarations could change what this one means."""
        return frozenset(self.parsed.iris).difference(*(self.declared[kind] for kind in v.SCHEMA_KINDS))

    def _sort(self, statements: list[Statement]) -> None:
        parts, by_predicate, part_predicates = self.parts, self.by_predicate, v.PARTS
        for statement in statements:
            subject, predicate, value, line = statement
            if predicate in part_predicates or (
                type(subject) is Blank and predicate == v.INVERSE_OF and type(value) is str
            ):
                parts.setdefault(subject, {}).setdefault(predicate, {}).setdefault(value, line)
            else:
                self.statements.append(statement)
                by_predicate.setdefault(predicate, []).append(statement)
        for subject, _, value, line in self.with_predicate(v.TYPE):
            self.typed.setdefault(value, {}).setdefault(subject, line)

    def _check_lists_end(self) -> None:
        rests = {cell: parts[v.REST] for cell, parts in self.parts.items() if v.REST in parts}
        try:
            TopologicalSorter(rests).prepare()
        except CycleError as cycle:
            line = max(line for cell in cycle.args[1] for line in rests[cell].values())
            raise OntodiffError("an RDF list is cyclic: it never ends", self.file, line or None) from None

    def _declarations(self) -> dict[str, set[str]]:
        declared: dict[str, set[str]] = {kind: set() for kind in ENTITY_KINDS}
        for type_iri, kind in v.DECLARED_KINDS.items():
            declared[kind].update(node for node in self.of_type(type_iri) if isinstance(node, str))
        # In RDFS every datatype is a class, and some vocabularies say so.
        declared["Class"] -= declared["Datatype"].intersection(self.of_type(RDFS + "Class"))
        return declared


class Cursor:
    """Reads the parts of constructs, and remembers which triples have found a place in an axiom."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.line = 0
        self.used_parts: set[tuple[Node, str]] = set()
        self._pending: list[tuple[Node, str]] = []
        self._room = limits.FREE_REUSE + limits.MAX_REUSE_RATIO * len(graph.parsed.statements)

    def begin(self, line: int) -> None:
        """Starts on a statement, and forgets what was read for one that failed."""
        self.line = line
        self._pending.clear()

    def commit(self) -> None:
        self.used_parts.update(self._pending)

    def values(self, node: Node, predicate: str) -> Collection[Node]:
        self._room -= 1
        if self._room < 0:
            raise self.error(
                f"shared blank nodes expand the file more than {limits.MAX_REUSE_RATIO} times, the limit"
            )
        self._pending.append((node, predicate))
        return self.graph.parts_of(node).get(predicate, ())

    def one(self, node: Node, predicate: str) -> Node:
        values = self.values(node, predicate)
        if len(values) != 1:
            raise MalformedError(predicate)
        return next(iter(values))

    def members(self, cell: Node) -> list[Node]:
        members = []
        while cell != v.NIL:
            members.append(self.one(cell, v.FIRST))
            cell = self.one(cell, v.REST)
        return members

    def error(self, message: str) -> OntodiffError:
        return OntodiffError(message, self.graph.file, self.line or None)
