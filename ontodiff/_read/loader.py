"""From a file to an ontology: the file itself, and all that it imports."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from ontodiff._errors import OntodiffError
from ontodiff._model.document import Document
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._read.detect.source import Header
from ontodiff._read.files import File, Shared, without_garbage_collection
from ontodiff._read.imports.headers import KnownHeaders
from ontodiff._read.imports.store_index import StoreIndex
from ontodiff._read.normalise.skos_xl import PlainLabels
from ontodiff._read.rdf_files import RdfFile
from ontodiff._read.stores import FolderStore, Store, read_file

if TYPE_CHECKING:
    import rdflib


class Loader:
    """Loads ontologies with their imports.

    Use one for all versions of an ontology: what they share is then read once. With `plain_labels`, those of
    SKOS-XL are read as plain ones, which suits comparing but not writing.
    """

    def __init__(self, follow_imports: bool = True, cache: bool = False, plain_labels: bool = False) -> None:
        self.follow_imports = follow_imports
        self._plain_labels = PlainLabels() if plain_labels else None
        self._shared = Shared(cache)
        self._headers = KnownHeaders(cache)
        self._indexes: dict[int, StoreIndex] = {}

    def load(self, store: Store, path: str) -> Ontology:
        return self.load_bytes(_content(store, path), store.file_id(path), store, path)

    def load_file(self, path: str | os.PathLike[str]) -> Ontology:
        file = FileId(os.fspath(path))
        return self.load_bytes(read_file(path, file), file, *FolderStore.around(file.path))

    def load_bytes(
        self, data: bytes, file: FileId, store: Store | None = None, path: str | None = None
    ) -> Ontology:
        """The ontology in the bytes. Imports come from the store, as if the file were at `path` in it."""
        with without_garbage_collection():
            ontology = self._assemble(self._shared.open(data, file), file, store, path or "")
            return self._plain_labels.of(ontology) if self._plain_labels else ontology

    def load_graph(self, graph: rdflib.Graph) -> Ontology:
        """The ontology in an rdflib graph. A graph is in no folder, so its imports are missing."""
        from ontodiff._read.syntaxes.rdf.from_rdflib import from_graph
        from ontodiff._read.syntaxes.rdf.graph import Graph

        file = FileId("graph")
        with without_garbage_collection():
            return self._assemble(RdfFile(lambda: Graph(from_graph(graph), file)), file, None, "")

    def index(self, store: Store) -> StoreIndex:
        return self._indexes.setdefault(id(store), StoreIndex(store, self._headers))

    def forget_stores(self) -> None:
        """Drops the indexes of all stores, which would otherwise accumulate in a walk through history."""
        self._indexes.clear()

    def _assemble(self, root: File, file: FileId, store: Store | None, path: str) -> Ontology:
        if not root.has_schema:
            raise OntodiffError(
                "this is RDF with no ontology header, class, property, concept or shape, so not an ontology",
                file,
            )
        if not (self.follow_imports and root.header.imports) or store is None:
            missing = root.header.imports if self.follow_imports else ()
            return Ontology([root.document({}).of_file(file)], missing)
        from ontodiff._read.imports.closure import ImportClosure

        files = {path: root}

        def header(imported: str, data: bytes, imported_file: FileId) -> Header:
            files[imported] = self._shared.open(data, imported_file)
            return files[imported].header

        closure = ImportClosure(self.index(store), path, root.header, header)
        documents = _documents({each: files[each] for each in closure.imports_first})
        in_order = [documents[each].of_file(file if each == path else store.file_id(each)) for each in files]
        return Ontology(in_order, closure.missing, closure.warnings)


def _documents(files: dict[str, File]) -> dict[str, Document]:
    """The document of each file, read with what the others declare.

    `files` has the imports first: what a Manchester file declares is known only once it has been read.
    """
    if len(files) == 1 or not any(file.needs_declarations for file in files.values()):
        return {path: file.document({}) for path, file in files.items()}
    declared: dict[str, set[str]] = {}
    documents = {}
    for path, file in sorted(files.items(), key=lambda entry: entry[1].declares_once_read):
        if file.declares_once_read:
            documents[path] = file.document(declared)
        for kind, iris in file.declared().items():
            declared.setdefault(kind, set()).update(iris)
    return {path: documents.get(path) or file.document(declared) for path, file in files.items()}


def _content(store: Store, path: str) -> bytes:
    data = store.read(path)
    if data is None:
        raise OntodiffError("there is no such file", store.file_id(path))
    return data
