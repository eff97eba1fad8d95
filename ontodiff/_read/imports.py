"""Finds the file that an import names, in the store of the importing file and never on the network."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING
from urllib.parse import unquote

from ontodiff._errors import OntodiffError
from ontodiff._read import limits
from ontodiff._read.context import DEFAULT_BASE
from ontodiff._read.headers import header_of
from ontodiff._read.names import CATALOG, may_be_ontology
from ontodiff._read.source import Header, open_source
from ontodiff._read.stores import FolderStore, Store

if TYPE_CHECKING:
    from ontodiff._read.catalog import Catalog

_NO_HEADER = Header(None, None, [])


class Resolver:
    """Resolves the imports of one root file, and of the files that it imports in turn."""

    def __init__(self, store: Store, root: str, root_iri: str | None) -> None:
        self.warnings: list[str] = []
        self._store = store
        self._root = root
        self._root_iri = root_iri
        self._catalogs: dict[str, Catalog | None] = {}
        self._headers: dict[str, Header] = {}

    def find(self, iri: str, importer: str) -> tuple[str, bytes] | None:
        """The path and the content."""
        for path in self._candidates(iri, importer):
            if (data := self._read(path)) is not None:
                return path, data
        return None

    def _candidates(self, iri: str, importer: str) -> Iterator[str]:
        # Protégé heeds only the catalog beside the file that was opened, so that one comes first.
        folders = (posixpath.dirname(self._root), *_folders_above(importer), *_folders_above(self._root))
        for catalog in self._catalogs_from([posixpath.join(folder, CATALOG) for folder in folders]):
            yield from catalog.paths_for(iri)
        if iri.startswith(DEFAULT_BASE) or ":" not in iri:
            # A relative IRI. Against the fixed base it has lost any leading `..`.
            relative = unquote(iri.removeprefix(DEFAULT_BASE))
            yield from (posixpath.normpath(posixpath.join(f, relative)) for f in _folders_above(importer))
        yield from self._search(iri, importer)
        if iri.startswith("file:"):
            yield posixpath.join(posixpath.dirname(importer), unquote(iri.rpartition("/")[2]))

    def _read(self, path: str) -> bytes | None:
        leaves_the_store = path.startswith("/") or ".." in path.split("/")
        if "\0" in path or (leaves_the_store and not isinstance(self._store, FolderStore)):
            return None
        return self._store.read(path)

    def _catalogs_from(self, paths: list[str]) -> Iterator[Catalog]:
        pending = paths[::-1]
        seen: set[str] = set()
        while pending and len(seen) < len(paths) + limits.MAX_NESTING:
            path = pending.pop()
            if path not in seen:
                seen.add(path)
                if catalog := self._catalog(path):
                    yield catalog
                    pending += reversed(catalog.next_catalogs)

    def _catalog(self, path: str) -> Catalog | None:
        if path not in self._catalogs:
            self._catalogs[path] = None
            if (data := self._read(path)) is not None:
                from ontodiff._read.catalog import read_catalog

                self._catalogs[path] = read_catalog(data, path, self._store.name(path))
        return self._catalogs[path]

    def _search(self, iri: str, importer: str) -> Iterator[str]:
        """The nearest file that calls itself by this IRI."""
        paths = sorted((_distance(importer, path), path) for path in self._paths if path != self._root)
        for _, equally_near in groupby(paths, key=lambda entry: entry[0]):
            ranked = [(rank, path) for _, path in equally_near if (rank := _match(self._header(path), iri))]
            ranked = [(rank, path) for rank, path in ranked if not self._belongs_to_another_version(path)]
            if ranked:
                best = max(rank for rank, _ in ranked)
                yield from self._choose([path for rank, path in ranked if rank == best], iri, importer)
                return

    def _choose(self, paths: list[str], iri: str, importer: str) -> list[str]:
        if len(paths) == 1 or len({self._read(path) for path in paths}) == 1:
            return paths[:1]
        names = ", ".join(map(self._store.name, paths))
        problem = f"{self._store.name(importer)}: the import <{iri}> could be any of {names}"
        if len({posixpath.splitext(path)[0] for path in paths}) > 1:
            self.warnings.append(f"{problem}, so none was read; name the right one in {CATALOG}")
            return []
        # One name in several syntaxes is most likely one ontology.
        chosen = min(paths, key=lambda path: posixpath.splitext(path)[1] != posixpath.splitext(importer)[1])
        self.warnings.append(f"{problem}; {self._store.name(chosen)} was read")
        return [chosen]

    def _belongs_to_another_version(self, path: str) -> bool:
        """Whether another copy of the root is closer to the file than the root is."""
        shared = _shared_depth(self._root, path)
        return self._root_iri is not None and any(
            _shared_depth(other, path) > shared
            and other != path
            and self._header(other).iri == self._root_iri
            for other in self._paths
        )

    @cached_property
    def _paths(self) -> list[str]:
        return list(filter(may_be_ontology, self._store.paths()))

    def _header(self, path: str) -> Header:
        if path not in self._headers:
            try:
                data = self._read(path) or b""
                self._headers[path] = header_of(open_source(data, self._store.name(path)))
            except OntodiffError:
                self._headers[path] = _NO_HEADER
        return self._headers[path]


def _match(header: Header, iri: str) -> int:
    """0 for none; higher is better."""
    if iri in (header.version_iri, header.iri):
        return 3 if iri == header.version_iri else 2
    return int(any(own and own.rstrip("#/") == iri.rstrip("#/") for own in (header.iri, header.version_iri)))


def _folders_above(path: str) -> list[str]:
    """From the file's own folder up to the root of the store."""
    folders = path.split("/")[:-1]
    return ["/".join(folders[:depth]) for depth in range(len(folders), -1, -1)]


def _shared_depth(one: str, other: str) -> int:
    return len(posixpath.commonprefix([one.split("/")[:-1], other.split("/")[:-1]]))


def _distance(start: str, end: str) -> tuple[int, int]:
    """Folders up, then folders down."""
    shared = _shared_depth(start, end)
    return start.count("/") - shared, end.count("/") - shared
