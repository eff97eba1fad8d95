"""Finds the file that an import names, in the store of the importing file and never on the network."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from itertools import groupby, takewhile
from operator import itemgetter
from typing import TYPE_CHECKING
from urllib.parse import unquote

from ontodiff._model.input_warnings import InputWarning
from ontodiff._model.locations import Location
from ontodiff._read import limits
from ontodiff._read.file_names import CATALOG
from ontodiff._read.imports.store_index import StoreIndex
from ontodiff._read.syntaxes.context import DEFAULT_BASE

if TYPE_CHECKING:
    from ontodiff._read.imports.catalog import Catalog


class Resolver:
    """Resolves the imports of one root file, and of the files that it imports in turn."""

    def __init__(self, index: StoreIndex, root: str, root_iri: str | None) -> None:
        self.warnings: list[InputWarning] = []
        self._index = index
        self._root = root
        self._root_iri = root_iri

    def find(self, iri: str, importer: str) -> tuple[str, bytes] | None:
        """The path and content of the file that the import names, if there is one."""
        for path in self._candidates(iri, importer):
            if (data := self._index.read(path)) is not None:
                return path, data
        return None

    def locate(self, iri: str, importer: str) -> str | None:
        """The path that `find` gives, without reading the file where the store can tell that it is there."""
        return next(filter(self._index.exists, self._candidates(iri, importer)), None)

    def catalogued(self, iri: str, importer: str) -> Iterator[str]:
        catalogs = self._catalogs_for(importer)
        # Projects write an ontology's IRI with and without the `#` or `/` that its terms have after it.
        bare = iri.rstrip("#/")
        for spelling in dict.fromkeys((iri, bare, f"{bare}#", f"{bare}/")):
            for catalog in catalogs:
                if spelling in catalog.exact or catalog.rewrites or catalog.suffixes:
                    yield from catalog.paths_for(spelling)
                if catalog.delegates:
                    for delegate in self._catalogs_from(catalog.delegates_for(spelling), spelling):
                        yield from delegate.paths_for(spelling)

    def _catalogs_for(self, importer: str) -> list[Catalog]:
        key = self._root.rpartition("/")[0], importer.rpartition("/")[0]
        if key not in self._index.catalogs_by_folders:
            # Protégé heeds only the catalog beside the file that was opened, so that one comes first.
            folders = (key[0], *_folders_above(importer), *_folders_above(self._root))
            found = list(self._catalogs_from([posixpath.join(folder, CATALOG) for folder in folders]))
            self._index.catalogs_by_folders[key] = found
        return self._index.catalogs_by_folders[key]

    def _candidates(self, iri: str, importer: str) -> Iterator[str]:
        yield from self.catalogued(iri, importer)
        file = unquote(iri.partition("#")[0])
        if iri.startswith(DEFAULT_BASE) or ":" not in iri:
            # A relative IRI. Against the fixed base it has lost any leading `..`.
            relative = file.removeprefix(DEFAULT_BASE)
            yield from (posixpath.normpath(posixpath.join(f, relative)) for f in _folders_above(importer))
        if iri not in self._index.unknown:
            yield from self._search(iri, importer)
        if iri.startswith("file:"):
            yield posixpath.join(posixpath.dirname(importer), file.rpartition("/")[2])

    def _catalogs_from(self, paths: list[str], iri: str | None = None) -> Iterator[Catalog]:
        """The catalogs at the paths, those that they chain and, given an IRI, those they delegate it to."""
        pending = paths[::-1]
        seen: set[str] = set()
        while pending and len(seen) < len(paths) + limits.MAX_NESTING:
            path = pending.pop()
            if path not in seen:
                seen.add(path)
                if catalog := self._index.catalog(path):
                    yield catalog
                    pending += reversed(catalog.next_catalogs)
                    pending += reversed(catalog.delegates_for(iri) if iri else [])

    def _search(self, iri: str, importer: str) -> Iterator[str]:
        """The nearest file that calls itself by this IRI."""
        match = self._index.match
        is_known = bool(self._root in self._index.paths and match(self._root, iri))
        for equally_near in self._by_distance(importer):
            ranked = [(rank, p) for p in equally_near if p != self._root and (rank := match(p, iri))]
            is_known |= bool(ranked)
            ranked = [(rank, path) for rank, path in ranked if not self._belongs_to_another_version(path)]
            if ranked:
                best = max(rank for rank, _ in ranked)
                yield from self._choose([path for rank, path in ranked if rank == best], iri, importer)
                return
        if not is_known:
            self._index.unknown.add(iri)

    def _by_distance(self, importer: str) -> list[list[str]]:
        known, folder = self._index.paths_by_distance, importer.rpartition("/")[0]
        if folder not in known:
            paths = sorted((_distance(importer, path), path) for path in self._index.paths)
            known[folder] = [[path for _, path in near] for _, near in groupby(paths, key=itemgetter(0))]
        return known[folder]

    def _choose(self, paths: list[str], iri: str, importer: str) -> list[str]:
        if len(paths) == 1 or len({self._index.read(path) for path in paths}) == 1:
            return paths[:1]
        file_id = self._index.store.file_id
        place = Location(file_id(importer))
        problem = f"the import <{iri}> could be any of {', '.join(str(file_id(path)) for path in paths)}"
        if len({posixpath.splitext(path)[0] for path in paths}) > 1:
            message = f"{problem}, so none was read; name the right one in {CATALOG}"
            self.warnings.append(InputWarning("ambiguous-import", place, message, iri))
            return []
        # One name in several syntaxes is most likely one ontology.
        chosen = min(paths, key=lambda path: posixpath.splitext(path)[1] != posixpath.splitext(importer)[1])
        self.warnings.append(
            InputWarning("import-chosen", place, f"{problem}; {file_id(chosen)} was read", iri)
        )
        return [chosen]

    def _belongs_to_another_version(self, path: str) -> bool:
        """Whether another copy of the root is closer to the file than the root is."""
        shared = _shared_depth(self._root, path)
        return self._root_iri is not None and any(
            _shared_depth(other, path) > shared
            and other != path
            and self._index.header(other).iri == self._root_iri
            for other in self._index.paths
        )


def _folders_above(path: str) -> list[str]:
    """The folders from the file's own up to the root of the store."""
    folders = path.split("/")[:-1]
    return ["/".join(folders[:depth]) for depth in range(len(folders), -1, -1)]


def _shared_depth(one: str, other: str) -> int:
    folders = zip(one.split("/")[:-1], other.split("/")[:-1], strict=False)
    return len(list(takewhile(lambda pair: pair[0] == pair[1], folders)))


def _distance(start: str, end: str) -> tuple[int, int]:
    """How many folders up, and then how many down, lead from one file to the other."""
    shared = _shared_depth(start, end)
    return start.count("/") - shared, end.count("/") - shared
