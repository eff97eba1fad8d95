"""The import closure of one root file."""

from __future__ import annotations

from collections.abc import Callable

from ontodiff._model.input_warnings import InputWarning
from ontodiff._model.locations import FileId, Location
from ontodiff._read.detect.source import Header
from ontodiff._read.imports.resolver import Resolver
from ontodiff._read.imports.store_index import StoreIndex


class ImportClosure:
    """The files that a root imports, directly or not.

    `open_header` is called once for each file, with its path, content and id.
    """

    def __init__(
        self,
        index: StoreIndex,
        root: str,
        header: Header,
        open_header: Callable[[str, bytes, FileId], Header],
    ) -> None:
        self.found_paths: set[str] = set()
        """The paths of the imported files, without the root."""
        self.imports_first: list[str] = []
        """Each file after those that it imports, as far as cycles allow."""
        self._store = index.store
        self._root = root
        self._open_header = open_header
        self._resolver = Resolver(index, root, header.iri)
        self._unresolved: set[str] = set()
        self._satisfied = {header.iri, header.version_iri}
        self._loaded_iris: set[str | None] = set()
        self.warnings = self._resolver.warnings
        self._follow(header)

    @property
    def missing(self) -> set[str]:
        return self._unresolved - self._satisfied - self._loaded_iris

    def _follow(self, root_header: Header) -> None:
        open_files = [(self._root, iter(root_header.imports))]
        while open_files:
            importer, imports = open_files[-1]
            iri = next(imports, None)
            if iri is None:
                self.imports_first.append(open_files.pop()[0])
            elif iri not in self._satisfied and (opened := self._open(iri, importer)):
                path, header = opened
                self._loaded_iris |= {header.iri, header.version_iri}
                open_files.append((path, iter(header.imports)))

    def _open(self, iri: str, importer: str) -> tuple[str, Header] | None:
        """The path and header of the imported file, or None if there is nothing new to read."""
        found = self._resolver.find(iri, importer)
        if found is None:
            self._unresolved.add(iri)
            return None
        path, data = found
        if path == self._root or path in self.found_paths:
            self._satisfied.add(iri)
            return None
        self.found_paths.add(path)
        file = self._store.file_id(path)
        if not data.strip():
            # The ODK leaves an empty file in place of a component that has not been built yet.
            self.warnings.append(InputWarning("empty-import", Location(file), "the imported file is empty"))
            self._unresolved.add(iri)
            return None
        self._satisfied.add(iri)
        return path, self._open_header(path, data, file)
