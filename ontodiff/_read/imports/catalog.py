"""XML catalogs, as Protégé and the ODK write them: which file stands for which IRI."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from urllib.parse import unquote
from xml.parsers import expat

from ontodiff._model.locations import FileId
from ontodiff._read.detect.conflict_markers import check_no_conflict
from ontodiff._read.detect.decoding import decode
from ontodiff._read.detect.xml_checks import checked_xml

_REMOTE = re.compile(r"(?!file:)[A-Za-z][\w+.-]+:")
_FILE_SCHEME = re.compile(r"^file:(?://(?:localhost)?(?=/))?")


@dataclass
class Catalog:
    """The entries of one catalog file.

    Every target is a path from the root of the store. Entries that point to the web are left out.
    """

    exact: dict[str, list[str]] = field(default_factory=dict)
    rewrites: list[tuple[str, str]] = field(default_factory=list)
    suffixes: list[tuple[str, str]] = field(default_factory=list)
    delegates: list[tuple[str, str]] = field(default_factory=list)
    next_catalogs: list[str] = field(default_factory=list)

    def delegates_for(self, iri: str) -> list[str]:
        """The catalogs that this one hands the IRI on to, the best match first."""
        ranked = sorted(self.delegates, key=lambda entry: -len(entry[0]))
        return [path for start, path in ranked if iri.startswith(start)]

    def paths_for(self, iri: str) -> Iterator[str]:
        """The paths that this catalog gives for the IRI, the best match first.

        >>> text = b'<catalog><rewriteURI uriStartString="urn:zoo:" rewritePrefix="../lib/"/></catalog>'
        >>> path = "src/catalog-v001.xml"
        >>> list(read_catalog(text, path, FileId(path)).paths_for("urn:zoo:cats.owl"))
        ['lib/cats.owl']
        """
        yield from map(posixpath.normpath, self.exact.get(iri, ()))
        for start, prefix in sorted(self.rewrites, key=lambda entry: -len(entry[0])):
            if iri.startswith(start):
                yield posixpath.normpath(prefix + unquote(iri[len(start) :]))
        for end, path in sorted(self.suffixes, key=lambda entry: -len(entry[0])):
            if iri.endswith(end):
                yield posixpath.normpath(path)


def read_catalog(data: bytes, path: str, file: FileId) -> Catalog:
    catalog = Catalog()
    text = decode(data, file)
    if not text.strip():
        return catalog
    check_no_conflict(text, file)
    bases: list[str | None] = [path]

    def start(element: str, attributes: dict[str, str]) -> None:
        base = _joined(bases[-1], attributes.get("xml:base", ""))
        bases.append(base)
        reference = attributes.get("uri") or attributes.get("rewritePrefix") or attributes.get("catalog")
        if reference and (target := _joined(base, reference)) is not None:
            _add(catalog, element.rpartition(":")[2], attributes, target)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: bases.pop()
    parser.Parse(checked_xml(text, file), True)
    return catalog


def _add(catalog: Catalog, entry: str, attributes: dict[str, str], target: str) -> None:
    if entry == "nextCatalog":
        catalog.next_catalogs.append(posixpath.normpath(target))
    elif iri := attributes.get("name") or attributes.get("systemId"):
        catalog.exact.setdefault(iri, []).append(target)
    elif start := attributes.get("uriStartString") or attributes.get("systemIdStartString"):
        if entry.startswith("delegate"):
            catalog.delegates.append((start, posixpath.normpath(target)))
        else:
            catalog.rewrites.append((start, target))
    elif end := attributes.get("uriSuffix") or attributes.get("systemIdSuffix"):
        catalog.suffixes.append((end, target))


def _joined(base: str | None, reference: str) -> str | None:
    """The reference resolved against the base. None stands for a place on the web.

    `urljoin` would drop a `..` that leaves the store.
    """
    if not reference:
        return base
    if _REMOTE.match(reference):
        return None
    path = unquote(_FILE_SCHEME.sub("", reference)).replace("\\", "/")
    if path.startswith("/"):
        return path
    return None if base is None else posixpath.join(posixpath.dirname(base), path)
