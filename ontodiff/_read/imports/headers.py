"""What a file calls itself and what it imports, found without reading all of it, and only once."""

from __future__ import annotations

import json
import re
from collections.abc import Callable

from ontodiff._cache import Entry
from ontodiff._errors import OntodiffError
from ontodiff._model.iris import OBO
from ontodiff._model.locations import NO_FILE
from ontodiff._read.detect.decoding import line_at
from ontodiff._read.detect.source import Header, Source, open_head
from ontodiff._read.detect.syntax import RDF_SYNTAXES

_HEADER_WORDS = [start + word for start in ':#</";' for word in ("Ontology", "imports", "versionIRI")]
# A statement goes on for some lines after its predicate, as in a list of imports.
_LINES_AFTER_LAST_WORD = 500

_TOKEN = re.compile(r"""<[^<>\n]*>|"(?:[^"\\]+|\\.)*+"|\#.*|[()]|[^\s()<"=,]+""")
_FIRST_FRAME = re.compile(r"(?:Class|ObjectProperty|DataProperty|AnnotationProperty|Individual|Datatype):")
_OBO_LINE = re.compile(r"^[ \t]*(ontology|data-version|import):[ \t]*([^\s!{]+)", re.MULTILINE)
# Finds the ontology IRI in a file that cannot be parsed.
_OWN_IRI = re.compile(
    rb"""Ontology[\s(:]*(?:rdf:about=|ontologyIRI=)?[<"]([^<>"\s]+)|ontologyIRI="([^"]+)"""
    rb"""|<([^<>\s]+)>\s+\S+\s+\S{0,40}Ontology\b"""
)


def header_of(source: Source) -> Header:
    if source.syntax in RDF_SYNTAXES:
        return _rdf_header(source)
    if source.syntax == "obo":
        return _obo_header(source.text)
    if source.syntax == "owlxml":
        return _owl_xml_header(source.text)
    return _text_header(source.text)


def _rdf_header(source: Source) -> Header:
    from ontodiff._read.syntaxes.rdf.graph import Graph
    from ontodiff._read.syntaxes.rdf.header import graph_header
    from ontodiff._read.syntaxes.rdf.parse import parse

    last_word = max(map(source.text.rfind, _HEADER_WORDS))
    if last_word < 0:
        return Header(None, None, [])
    last_line = line_at(source.text, last_word) + _LINES_AFTER_LAST_WORD
    return graph_header(Graph(parse(source, last_line), source.file))


def _obo_header(text: str) -> Header:
    end = text.find("\n[")
    tags = _OBO_LINE.findall(text if end < 0 else text[:end])
    imports = [value for tag, value in tags if tag == "import"]
    name, version = dict(tags).get("ontology"), dict(tags).get("data-version")
    if name is None or ":" in name:
        return Header(name, None, imports)
    name = name.removesuffix(".owl")
    return Header(f"{OBO}{name}.owl", version and f"{OBO}{name}/{version}/{name}.owl", imports)


def _owl_xml_header(text: str) -> Header:
    from xml.parsers import expat

    root: list[dict[str, str]] = []
    imports: list[str] = []
    pieces: list[str] = []

    def start(_: str, attributes: dict[str, str]) -> None:
        pieces.clear()
        if not root:
            root.append(attributes)

    def end(element: str) -> None:
        if element.rpartition(":")[2] == "Import":
            imports.append("".join(pieces).strip())

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = pieces.append
    last_import = text.rfind("Import>")
    for offset in range(0, len(text), 8192):
        parser.Parse(text[offset : offset + 8192], False)
        if root and offset > last_import:
            break
    attributes = root[0] if root else {}
    return Header(attributes.get("ontologyIRI"), attributes.get("versionIRI"), imports)


def _text_header(text: str) -> Header:
    """The header in functional or Manchester syntax, where each of three keywords is followed by its IRIs."""
    given: dict[str, list[str]] = {"Prefix": [], "Ontology": [], "Import": []}
    current: list[str] = []
    depth, previous = 0, ""
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token in "()":
            if token == "(" and depth == 1 and previous not in ("Import", "Annotation"):
                break
            depth += 1 if token == "(" else -1
        elif _FIRST_FRAME.fullmatch(token):
            break
        elif token.removesuffix(":") in (*given, "Annotation", "Annotations"):
            current = given.get(token.removesuffix(":"), [])
        elif token[0] == "<" or (":" in token and token[0] not in '#"'):
            current.append(token)
        previous = token
    prefixes = dict(zip(given["Prefix"][::2], given["Prefix"][1::2], strict=False))
    names = [_expanded(token, prefixes) for token in given["Ontology"]]
    iri, version, *_ = (*names, None, None)
    return Header(iri, version, [_expanded(token, prefixes) for token in given["Import"]])


def _expanded(token: str, prefixes: dict[str, str]) -> str:
    prefix, colon, local_name = token.partition(":")
    namespace = None if token.startswith("<") else prefixes.get(prefix + colon)
    return token.strip("<>") if namespace is None else namespace.strip("<>") + local_name


class KnownHeaders:
    """The headers read so far, by blob id. With `cache`, they are remembered between runs too."""

    def __init__(self, cache: bool) -> None:
        self._cache = cache
        self._by_blob: dict[str, Header | None] = {}

    def of(self, blob: str | None, read: Callable[[], bytes]) -> Header | None:
        """The header of a file, or None if the file is too broken to show even its IRI."""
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
        return header_of(open_head(data, NO_FILE))
    except OntodiffError:
        found = _OWN_IRI.search(data, 0, 1 << 16)
        return Header(b"".join(found.groups(b"")).decode(errors="replace"), None, []) if found else None
