"""What the search for imports has learnt about one store, kept so that no file is looked into twice."""

from __future__ import annotations

import posixpath
import re
from functools import cached_property
from typing import TYPE_CHECKING

from ontodiff._errors import OntodiffError
from ontodiff._read.headers import header_of
from ontodiff._read.names import may_be_ontology
from ontodiff._read.source import Header, open_head
from ontodiff._read.stores import FolderStore, Store

if TYPE_CHECKING:
    from ontodiff._read.catalog import Catalog

_OWN_IRI = re.compile(
    rb"""Ontology[\s(:]*(?:rdf:about=|ontologyIRI=)?[<"]([^<>"\s]+)|ontologyIRI="([^"]+)"""
    rb"""|<([^<>\s]+)>\s+\S+\s+\S{0,40}Ontology\b"""
)


class StoreIndex:
    def __init__(self, store: Store) -> None:
        self.store = store
        self._catalogs: dict[str, Catalog | None] = {}
        self._headers: dict[str, Header] = {}
        self._broken: set[str] = set()

    def read(self, path: str) -> bytes | None:
        leaves_the_store = path.startswith("/") or ".." in path.split("/")
        if "\0" in path or (leaves_the_store and not isinstance(self.store, FolderStore)):
            return None
        return self.store.read(path)

    @cached_property
    def paths(self) -> list[str]:
        return list(filter(may_be_ontology, self.store.paths()))

    def catalog(self, path: str) -> Catalog | None:
        if path not in self._catalogs:
            if (data := self.read(path)) is None:
                self._catalogs[path] = None
            else:
                from ontodiff._read.catalog import read_catalog

                self._catalogs[path] = read_catalog(data, path, self.store.name(path))
        return self._catalogs[path]

    def header(self, path: str) -> Header:
        if path not in self._headers:
            data = b""
            try:
                data = self.read(path) or b""
                self._headers[path] = header_of(open_head(data, path))
            except OntodiffError:
                # A broken import must be reported as broken. Taken for missing, its terms would seem removed.
                found = _OWN_IRI.search(data, 0, 1 << 16)
                iri = b"".join(found.groups(b"")).decode(errors="replace") if found else None
                self._headers[path] = Header(iri, None, [])
                if not found and not path.endswith((".json", ".xml")):
                    self._broken.add(path)
        return self._headers[path]

    def match(self, path: str, iri: str) -> int:
        """How well the file fits an import: 0 for not at all, and higher is better."""
        header = self.header(path)
        if iri in (header.version_iri, header.iri):
            return 4 if iri == header.version_iri else 3
        if any(own and own.rstrip("#/") == iri.rstrip("#/") for own in (header.iri, header.version_iri)):
            return 2
        return int(path in self._broken and _stem(path) == _stem(iri.rstrip("#/")))


def _stem(path: str) -> str:
    return posixpath.splitext(posixpath.basename(path))[0]
