"""One file on its way to becoming a document.

RDF and Manchester syntax do not say what kind of entity each name is, so their axioms can be read only
once the declarations of the whole import closure are known. Until then a file gives just its header.
"""

from __future__ import annotations

import gc
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import ENTITY_KINDS
from ontodiff._model.document import Document
from ontodiff._model.locations import FileId
from ontodiff._model.usage import BUILT_IN
from ontodiff._read.detect.conflict_markers import check_no_conflict
from ontodiff._read.detect.source import Header, Source, open_source
from ontodiff._read.detect.syntax import RDF_SYNTAXES
from ontodiff._read.imports.headers import header_of
from ontodiff._read.normalise.anonymous import canonicalize
from ontodiff._read.rdf_files import RdfFile
from ontodiff._read.syntaxes.context import Layout, ReadContext

if TYPE_CHECKING:
    from ontodiff._read.incremental.bases import Bases
    from ontodiff._read.syntaxes.rdf.graph import Graph

Declared = Mapping[str, Collection[str]]

# By name, so that only the reader that is needed gets imported.
_TEXT_READERS = {
    "functional": ("syntaxes.functional.reader", "read_functional"),
    "manchester": ("syntaxes.manchester.reader", "read_manchester"),
    "obo": ("syntaxes.obo.reader", "read_obo"),
    "owlxml": ("syntaxes.owl_xml", "read_owl_xml"),
}
_PAGERS = {
    "functional": ("incremental.functional", "FunctionalPager"),
    "obo": ("incremental.obo", "OboPager"),
}


class File(Protocol):
    """An opened file. It stands for every copy of the same bytes, and does its work once for all of them."""

    header: Header
    has_schema: bool
    """False for RDF that is only data."""
    needs_declarations: bool
    declares_once_read: bool

    def declared(self) -> Declared:
        """What is known so far of the kinds of its names."""

    def document(self, elsewhere: Declared) -> Document: ...


class Shared:
    """What the files of one run have in common, so that no text is parsed twice."""

    def __init__(self, cache: bool = False) -> None:
        self.memo: dict[Any, Any] = {}
        self._cache = cache
        # Comparing the few of one length is quicker than hashing each.
        self._files: dict[int, list[tuple[bytes, File]]] = {}

    @cached_property
    def bases(self) -> Bases:
        from ontodiff._read.incremental.bases import Bases

        return Bases(self._cache)

    def open(self, data: bytes, file: FileId) -> File:
        alike = self._files.setdefault(len(data), [])
        opened = next((opened for content, opened in alike if content == data), None)
        if opened is None:
            opened = self._open(data, file)
            alike.append((data, opened))
        return opened

    def _open(self, data: bytes, file: FileId) -> File:
        key = RdfFile.key_of(data) if self._cache and _is_worth_keeping(data) else None
        if key and RdfFile.is_remembered(key):
            return RdfFile(lambda: _graph(open_source(data, file)), key)
        source = open_source(data, file)
        return (
            RdfFile(lambda: _graph(source), key) if source.syntax in RDF_SYNTAXES else TextFile(source, self)
        )


def _is_worth_keeping(data: bytes) -> bool:
    """Whether the cache may have it as RDF. Hashing a large file that plainly is not would only cost time."""
    return 2000 <= len(data) < 20_000_000 and not data.startswith((b"format-version:", b"Prefix("))


def _graph(source: Source) -> Graph:
    from ontodiff._read.syntaxes.rdf.graph import Graph
    from ontodiff._read.syntaxes.rdf.parse import parse

    with _checking_for_a_conflict(source):
        return Graph(parse(source), source.file)


class TextFile:
    """A file in a syntax that is not RDF."""

    has_schema = True

    def __init__(self, source: Source, shared: Shared) -> None:
        self._source = source
        self._shared = shared
        self._document: Document | None = None
        self._read_with: Declared = {}
        self.needs_declarations = self.declares_once_read = source.syntax == "manchester"
        if self.needs_declarations:
            self.header = header_of(source)
        else:
            document = self.document({})
            self.header = Header(document.iri, document.version_iri, document.imports)

    def declared(self) -> Declared:
        names = self._document.index.names if self._document else None
        declared = {kind: list(names[kind]) for kind in ENTITY_KINDS} if names else {}
        for kind, name in names[BUILT_IN] if names else ():
            declared[kind].append(name)
        return declared

    def document(self, elsewhere: Declared) -> Document:
        source = self._source
        if self._document is None or (self.needs_declarations and elsewhere != self._read_with):
            self._read_with = {kind: frozenset(iris) for kind, iris in elsewhere.items()}
            with _checking_for_a_conflict(source):
                if source.syntax in _PAGERS:
                    self._document = self._shared.bases.read(
                        source, _imported(*_PAGERS[source.syntax]), self._read
                    )
                else:
                    self._document = self._read(source.text, Layout())
        return self._document

    def _read(self, text: str, layout: Layout) -> Document:
        read = _imported(*_TEXT_READERS[self._source.syntax])
        with without_garbage_collection():
            document: Document = read(
                text, self._source.file, ReadContext(self._shared.memo, self._read_with, layout)
            )
            if ("_:" in text or "nodeID" in text) and canonicalize(document):
                layout.is_divisible = False
        return document


def _imported(module: str, name: str) -> Any:
    return getattr(import_module(f"ontodiff._read.{module}"), name)


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Pauses the garbage collector.

    Reading makes millions of tuples and no cycles, so collecting would only cost time.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def _checking_for_a_conflict(source: Source) -> Iterator[None]:
    try:
        yield
    except OntodiffError:
        check_no_conflict(source.text, source.file)
        raise
