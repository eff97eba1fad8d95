"""One file on its way to becoming a document.

RDF and Manchester syntax do not say what kind of entity each name is, so their axioms can be read only
once the declarations of the whole import closure are known. Until then a file gives just its header.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from ontodiff._errors import OntodiffError
from ontodiff._model.document import Document
from ontodiff._model.walk import signature
from ontodiff._read.anonymous import canonicalize
from ontodiff._read.context import ReadContext
from ontodiff._read.headers import header_of
from ontodiff._read.sniff import RDF_SYNTAXES, check_no_conflict
from ontodiff._read.source import Header, Source

if TYPE_CHECKING:
    from ontodiff._read.rdf.triples import Parsed

Declared = Mapping[str, Collection[str]]

# By name, so that only the reader that is needed gets imported.
_TEXT_READERS = {
    "functional": ("functional", "read_functional"),
    "manchester": ("manchester", "read_manchester"),
    "obo": ("obo", "read_obo"),
    "owlxml": ("owl_xml", "read_owl_xml"),
}


class File(Protocol):
    """Stands for every copy of the same bytes, and does its work once for all of them."""

    header: Header
    has_schema: bool
    """False for RDF that is only data."""
    needs_declarations: bool
    declares_once_read: bool

    def declared(self) -> Declared:
        """What is known so far of the kinds of its names."""

    def document(self, elsewhere: Declared) -> Document: ...


def open_file(source: Source, memo: dict[Any, Any]) -> File:
    if source.syntax not in RDF_SYNTAXES:
        return TextFile(source, memo)
    from ontodiff._read.rdf.parse import parse

    with _blaming_a_conflict(source):
        return RdfFile(parse(source), source.name)


def named(document: Document, name: str) -> Document:
    """The document of an identical file with another name. The two share their tables and index."""
    if document.name == name:
        return document
    twin = copy(document)
    twin.name, twin.index = name, document.index
    twin.warnings = [warning.replace(document.name, name, 1) for warning in document.warnings]
    return twin


class RdfFile:
    needs_declarations = True
    declares_once_read = False

    def __init__(self, parsed: Parsed, name: str) -> None:
        from ontodiff._read.rdf.graph import Graph
        from ontodiff._read.rdf.header import graph_header

        self._graph = Graph(parsed, name)
        self._documents: dict[frozenset[tuple[str, str]], Document] = {}
        self.header = graph_header(self._graph)
        self.has_schema = self._graph.has_schema()

    def declared(self) -> Declared:
        return self._graph.declared

    def document(self, elsewhere: Declared) -> Document:
        from ontodiff._read.rdf.mapping import to_document

        undeclared = self._graph.undeclared if elsewhere else frozenset()
        relevant = {kind: undeclared.intersection(iris) for kind, iris in elsewhere.items()}
        key = frozenset((kind, iri) for kind, iris in relevant.items() for iri in iris)
        if key not in self._documents:
            document = to_document(self._graph, relevant)
            canonicalize(document)
            self._documents[key] = document
        return self._documents[key]


class TextFile:
    has_schema = True

    def __init__(self, source: Source, memo: dict[Any, Any]) -> None:
        self._source = source
        self._memo = memo
        self._declared: Declared | None = None
        self._document: Document | None = None
        self._read_with: Declared = {}
        self.needs_declarations = self.declares_once_read = source.syntax == "manchester"
        if self.needs_declarations:
            self.header = header_of(source)
        else:
            document = self.document({})
            self.header = Header(document.iri, document.version_iri, document.imports)

    def declared(self) -> Declared:
        if self._declared is None and self._document:
            self._declared = signature([*self._document.logical, *self._document.other])
        return self._declared or {}

    def document(self, elsewhere: Declared) -> Document:
        if self._document is None or (self.needs_declarations and elsewhere != self._read_with):
            self._read_with = {kind: frozenset(iris) for kind, iris in elsewhere.items()}
            self._declared = None
            with _blaming_a_conflict(self._source):
                self._document = _read_text(self._source, ReadContext(self._memo, self._read_with))
        return self._document


def _read_text(source: Source, context: ReadContext) -> Document:
    module, function = _TEXT_READERS[source.syntax]
    read = getattr(import_module(f"ontodiff._read.{module}"), function)
    document: Document = read(source.text, source.name, context)
    if "_:" in source.text or "nodeID" in source.text:
        canonicalize(document)
    return document


@contextmanager
def _blaming_a_conflict(source: Source) -> Iterator[None]:
    try:
        yield
    except OntodiffError:
        check_no_conflict(source.text, source.name)
        raise
