"""What the search for imports has learnt about one store, kept so that no file is looked into twice."""

from __future__ import annotations

import posixpath
from functools import cached_property
from typing import TYPE_CHECKING

from ontodiff._errors import OntodiffError, UnavailableError
from ontodiff._read.detect.source import Header
from ontodiff._read.file_names import CATALOG, may_be_ontology
from ontodiff._read.imports.headers import KnownHeaders
from ontodiff._read.stores import FolderStore, Store

if TYPE_CHECKING:
    from ontodiff._read.imports.catalog import Catalog


class StoreIndex:
    """The catalogs and headers of one store."""

    def __init__(self, store: Store, headers: KnownHeaders) -> None:
        self.store = store
        self.unknown: set[str] = set()
        """The IRIs that no file here goes by."""
        self.unavailable: set[str] = set()
        """The files whose header was asked for, and whose content is not at hand."""
        self.catalogs_by_folders: dict[tuple[str, str], list[Catalog]] = {}
        """The catalogs that apply, by the folders of the root and of the importing file."""
        self.paths_by_distance: dict[str, list[list[str]]] = {}
        """For a folder, the `paths` that are equally near to it, the nearest first."""
        self._known = headers
        self._catalogs: dict[str, Catalog | None] = {}
        self._in_any_catalog: dict[str, str | None] = {}
        self._headers: dict[str, Header | None] = {}

    def exists(self, path: str) -> bool:
        return bool(self._is_inside(path) and self.store.object_id(path)) or self.read(path) is not None

    def read(self, path: str) -> bytes | None:
        return self.store.read(path) if self._is_inside(path) else None

    @cached_property
    def paths(self) -> list[str]:
        return list(filter(may_be_ontology, self.store.paths()))

    def catalog(self, path: str) -> Catalog | None:
        if path not in self._catalogs:
            if (data := self.read(path)) is None:
                self._catalogs[path] = None
            else:
                from ontodiff._read.imports.catalog import read_catalog

                self._catalogs[path] = read_catalog(data, path, self.store.file_id(path))
        return self._catalogs[path]

    def in_any_catalog(self, iri: str) -> str | None:
        if iri not in self._in_any_catalog:
            catalogs = filter(None, map(self.catalog, self._catalog_paths))
            found = (path for catalog in catalogs for path in catalog.paths_for(iri))
            self._in_any_catalog[iri] = next(filter(self.exists, found), None)
        return self._in_any_catalog[iri]

    def header(self, path: str) -> Header:
        """The header of the file. It is empty if the file is absent, or too broken to tell."""
        if path not in self._headers:
            try:
                blob = self.store.object_id(path) if self._is_inside(path) else None
                self._headers[path] = self._known.of(blob, lambda: self.read(path) or b"")
            except OntodiffError as error:
                self._headers[path] = None
                if isinstance(error, UnavailableError):
                    self.unavailable.add(path)
        return self._headers[path] or Header(None, None, [])

    def match(self, path: str, iri: str) -> int:
        """How well the file fits an import: 0 for not at all, and higher is better."""
        header = self.header(path)
        if iri in (header.version_iri, header.iri):
            return 4 if iri == header.version_iri else 3
        bare = iri.rstrip("#/")
        if bare and bare in ((header.iri or "").rstrip("#/"), (header.version_iri or "").rstrip("#/")):
            return 2
        # A broken import must be reported as broken. Taken for missing, its terms would seem removed.
        is_broken = self._headers[path] is None and not path.endswith((".json", ".xml"))
        return int(is_broken and _stem(path) == _stem(bare))

    @cached_property
    def _catalog_paths(self) -> list[str]:
        return [path for path in self.store.paths() if posixpath.basename(path) == CATALOG]

    def _is_inside(self, path: str) -> bool:
        leaves_the_store = path.startswith("/") or ".." in path.split("/")
        return "\0" not in path and (not leaves_the_store or isinstance(self.store, FolderStore))


def _stem(path: str) -> str:
    return posixpath.splitext(posixpath.basename(path))[0]
