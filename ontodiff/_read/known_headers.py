"""The headers of git's blobs, remembered so that looking for imports and importers reads a file only once."""

from __future__ import annotations

import json
import re
from collections.abc import Callable

from ontodiff._cache import Entry
from ontodiff._errors import OntodiffError
from ontodiff._read.headers import header_of
from ontodiff._read.source import Header, open_head

_OWN_IRI = re.compile(
    rb"""Ontology[\s(:]*(?:rdf:about=|ontologyIRI=)?[<"]([^<>"\s]+)|ontologyIRI="([^"]+)"""
    rb"""|<([^<>\s]+)>\s+\S+\s+\S{0,40}Ontology\b"""
)


class KnownHeaders:
    """With `cache`, they are remembered between runs too."""

    def __init__(self, cache: bool) -> None:
        self._cache = cache
        self._by_blob: dict[str, Header | None] = {}

    def of(self, blob: str | None, read: Callable[[], bytes]) -> Header | None:
        """None for a file that is too broken to show even its IRI."""
        if blob is None:
            return _header_in(read())
        if blob not in self._by_blob:
            entry = Entry("header", blob) if self._cache else None
            if stored := entry and entry.load():
                self._by_blob[blob] = Header(*json.loads(stored))
            else:
                header = self._by_blob[blob] = _header_in(read())
                # What cannot be read may be a pointer whose content another clone has.
                if entry and header:
                    entry.store(json.dumps(header).encode())
        return self._by_blob[blob]


def _header_in(data: bytes) -> Header | None:
    try:
        return header_of(open_head(data, ""))
    except OntodiffError:
        found = _OWN_IRI.search(data, 0, 1 << 16)
        return Header(b"".join(found.groups(b"")).decode(errors="replace"), None, []) if found else None
