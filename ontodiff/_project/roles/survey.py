"""What can be known about the files of one snapshot: their headers, and which imports which."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from ontodiff._errors import OntodiffError, UnavailableError
from ontodiff._git.snapshots import Snapshot
from ontodiff._model.document import Document
from ontodiff._model.iris import split_iri
from ontodiff._model.locations import FileId
from ontodiff._project.detection import is_ontology
from ontodiff._project.roles.definitions import defined_terms
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.workspace import Workspace
from ontodiff._read.detect.decoding import decode
from ontodiff._read.detect.source import Header
from ontodiff._read.imports.resolver import Resolver


class Survey:
    """Each answer is worked out when it is first asked for. Only `document` parses a whole file."""

    def __init__(self, snapshot: Snapshot, workspace: Workspace) -> None:
        self.snapshot = snapshot
        self._workspace = workspace
        self._index = workspace.loader.index(snapshot)
        self._imports: dict[str, tuple[str, ...]] = {}
        self._defined: dict[str, set[str]] = {}
        self._closures: dict[str, set[str]] = {}
        self._documents: dict[str, Document | None] = {}
        self._is_ontology: dict[str, bool] = {}

    @property
    def paths(self) -> list[str]:
        """The files that are named like an ontology."""
        return self._index.paths

    @cached_property
    def central(self) -> list[str]:
        """The paths outside the folders of examples and releases. Where there are none, all paths."""
        inside = [path for path in self.paths if not signs_of(path).is_aside]
        is_own = (self.is_ontology(path) for path in inside if not signs_of(path).vendored)
        return inside if len(inside) == len(self.paths) or any(is_own) else self.paths

    def is_unavailable(self, path: str) -> bool:
        """Whether the content is in Git LFS or on a remote, and not at hand."""
        self.header(path)
        return path in self._index.unavailable

    def header(self, path: str) -> Header:
        return self._index.header(path)

    def is_ontology(self, path: str) -> bool:
        if path not in self._is_ontology:
            self._is_ontology[path] = bool(self.header(path).iri) or is_ontology(self._content(path))
        return self._is_ontology[path]

    def document(self, path: str) -> Document | None:
        """What the file says without its imports. None if it is absent, broken or no ontology."""
        if path not in self._documents:
            try:
                self._documents[path] = self.require(path)
            except UnavailableError:
                raise
            except OntodiffError:
                self._documents[path] = None
        return self._documents[path]

    def defined_in(self, path: str) -> set[str]:
        if path not in self._defined:
            document = self.document(path)
            self._defined[path] = defined_terms(document) if document else set()
        return self._defined[path]

    def require(self, path: str) -> Document:
        """As `document`, but raises where that gives None."""
        return self._workspace.loader.load_bytes(self._content(path), self.snapshot.file_id(path)).root

    def mentioning(self, terms: Iterable[str], paths: Iterable[str]) -> Iterator[str]:
        """The files whose text has the local name of one of the terms. No other file can speak of them."""
        # OBO files write `ZOO:1` for what ends in `ZOO_1`.
        names = {split_iri(term)[1] or term for term in terms}
        names |= {":".join(name.rsplit("_", 1)) for name in names}
        for path in paths:
            text = self.text(path)
            # Any other character may be escaped.
            if any(name in text or not name.isascii() for name in names):
                yield path

    def imports(self, path: str) -> tuple[str, ...]:
        """The files that this one imports directly."""
        if path not in self._imports:
            header = self.header(path) if self._workspace.follow_imports else Header(None, None, [])
            resolver = Resolver(self._index, path, header.iri)
            found = (self._resolve(resolver, iri, path) for iri in header.imports)
            self._imports[path] = tuple(dict.fromkeys(one for one in found if one and one != path))
        return self._imports[path]

    def lacks(self, iri: str, path: str) -> bool:
        """Whether the file has that import, and it cannot be found."""
        header = self.header(path)
        return iri in header.imports and not self._resolve(Resolver(self._index, path, header.iri), iri, path)

    def closure(self, path: str) -> set[str]:
        """The files that this one imports, directly or not."""
        if path not in self._closures:
            self._closures[path] = _reachable(path, self.imports)
        return self._closures[path]

    def importers(self, path: str) -> list[str]:
        """The central files, and those imported by them, that import this one directly."""
        return self._importers.get(path, [])

    def all_importers(self, path: str) -> set[str]:
        return _reachable(path, self.importers)

    def is_catalogued(self, path: str, importer: str) -> bool:
        resolver = Resolver(self._index, importer, None)
        return any(path in resolver.catalogued(iri, importer) for iri in self.header(importer).imports)

    @cached_property
    def _importers(self) -> dict[str, list[str]]:
        importers = defaultdict(list)
        pending, seen = list(self.central), set(self.central)
        for path in pending:
            for imported in self.imports(path):
                importers[imported].append(path)
                if imported not in seen:
                    seen.add(imported)
                    pending.append(imported)
        return importers

    def _resolve(self, resolver: Resolver, iri: str, importer: str) -> str | None:
        try:
            # A module's own imports may be mapped only in the catalog beside the file that imports it.
            return resolver.locate(iri, importer) or self._index.in_any_catalog(iri)
        except UnavailableError:
            raise
        except OntodiffError:
            return None  # If the broken catalog matters, loading the importer will say so.

    def text(self, path: str) -> str:
        data = self._content(path)
        try:
            return decode(data, FileId(path), "replace")
        except OntodiffError:
            return ""

    def _content(self, path: str) -> bytes:
        return self.snapshot.read(path) or b""


def _reachable(start: str, neighbours: Callable[[str], Iterable[str]]) -> set[str]:
    found: set[str] = set()
    pending = [start]
    while pending:
        fresh = [path for path in neighbours(pending.pop()) if path not in found]
        found.update(fresh)
        pending += fresh
    return found - {start}
