"""An RDF file on its way to becoming a document. One that an earlier run has read is not parsed again."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import cache
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from ontodiff._model.document import Document, TableIndex
from ontodiff._read.detect.source import Header
from ontodiff._read.normalise.anonymous import canonicalize

if TYPE_CHECKING:
    from ontodiff._read.syntaxes.rdf.graph import Graph


class RdfFile:
    """An RDF file, shared by all copies of its bytes. `key` names them in the cache, where that is used."""

    needs_declarations = True
    declares_once_read = False

    def __init__(self, graph: Callable[[], Graph], key: str | None = None) -> None:
        self._graph = cache(graph)
        self._key = key
        self._documents: dict[tuple[tuple[str, str], ...], Document] = {}
        self._declared: Mapping[str, Collection[str]]
        header, self.has_schema, self._declared, self._undeclared = self._remembered("outline", self._outline)
        self.header = Header(*header)

    @staticmethod
    def key_of(data: bytes) -> str:
        return sha256(data).hexdigest()

    @staticmethod
    def is_remembered(key: str) -> bool:
        from ontodiff._cache import Entry

        return Entry("rdf", key, "outline").exists()

    def declared(self) -> Mapping[str, Collection[str]]:
        return self._declared

    def document(self, elsewhere: Mapping[str, Collection[str]]) -> Document:
        relevant = {kind: self._undeclared.intersection(iris) for kind, iris in elsewhere.items()}
        known = tuple(sorted((kind, iri) for kind, iris in relevant.items() for iri in iris))
        if known not in self._documents:
            self._documents[known] = self._document(relevant, repr(known))
        return self._documents[known]

    def _outline(self) -> tuple[Any, ...]:
        from ontodiff._read.syntaxes.rdf.header import graph_header

        graph = self._graph()
        return tuple(graph_header(graph)), graph.has_schema(), graph.declared, graph.undeclared

    def _document(self, relevant: Mapping[str, Collection[str]], what: str) -> Document:
        def mapped() -> Document:
            from ontodiff._read.syntaxes.rdf.mapping import to_document

            document = to_document(self._graph(), relevant)
            canonicalize(document)
            return document

        if self._key is None:
            return mapped()
        from ontodiff._read.incremental.freezing import as_data

        def with_usage() -> tuple[Any, ...]:
            document = mapped()
            return as_data(document), document.index.names, document.index.constructs

        data, names, constructs = self._remembered(what, with_usage)
        document = Document(**data)
        index = document.index = TableIndex(document)
        index.names, index.constructs = names, constructs
        return document

    def _remembered(self, what: str, work_out: Callable[[], tuple[Any, ...]]) -> tuple[Any, ...]:
        if self._key is None:
            return work_out()
        from ontodiff._cache import Entry
        from ontodiff._read.incremental.freezing import freeze, thaw

        entry = Entry("rdf", self._key, what)
        if (content := entry.load()) is not None:
            # Whatever cannot be thawed is a miss, and pickle has no one kind of error.
            with suppress(Exception):
                return tuple(thaw(content))
        value = work_out()
        if entry.can_store():
            entry.store(freeze(value))
        return value
