"""Reads a file in Manchester syntax."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from itertools import pairwise
from sys import intern

from ontodiff._errors import OntodiffError
from ontodiff._model import iris
from ontodiff._model.axioms import ENTITY_KINDS
from ontodiff._model.document import Document
from ontodiff._model.locations import FileId
from ontodiff._model.walk import signature
from ontodiff._read.syntaxes.constructs import MalformedError, excerpt
from ontodiff._read.syntaxes.context import ReadContext
from ontodiff._read.syntaxes.manchester.built_ins import PREFIXES, SHORT_NAMES, is_built_in
from ontodiff._read.syntaxes.manchester.expressions import Expressions
from ontodiff._read.syntaxes.manchester.frames import Frames
from ontodiff._read.syntaxes.manchester.tokens import (
    FRAMES,
    GAP,
    KEYWORDS,
    Tokens,
    after_annotations,
    is_name,
    unquote,
)
from ontodiff._read.syntaxes.statements import fill

_PREFIX = re.compile(rf"{GAP}Prefix:{GAP}([^\s:<]*+):{GAP}<([^>\n]*+)>")
# One or two could have been added by hand.
_ENOUGH_SIGNS = 3


def read_manchester(text: str, file: FileId, context: ReadContext) -> Document:
    """The document that a text in Manchester syntax states.

    >>> text = "Prefix: : <urn:zoo:>\\nOntology:\\nClass: Cat\\n  SubClassOf: Animal\\n"
    >>> read_manchester(text, FileId("zoo.omn"), ReadContext()).logical
    {SubClassOf(sub='urn:zoo:Cat', sup='urn:zoo:Animal', tag='SubClassOf'): 4}
    """
    document = Document(file, syntax="manchester")
    start = 0
    while found := _PREFIX.match(text, start):
        document.prefixes[found[1]] = found[2]
        start = found.end()
    tokens = Tokens(text, start, document.prefixes)
    names = _FileNames({**PREFIXES, **document.prefixes}, context.declared)
    parser = Expressions(tokens, names)
    try:
        _read_ontology_iris(parser, document)
        # As in the OWL API, the empty prefix defaults to the ontology IRI.
        if document.iri:
            names.prefixes.setdefault(
                "", document.iri if document.iri.endswith(("#", "/")) else document.iri + "#"
            )
        names.note_frames(tokens.all)
        _read_header(parser, document)
        fill(document, Frames(parser).statements())
    except MalformedError as error:
        hint = ": is the file cut short?" if not tokens.peek(1) and tokens.next in ("", '"') else ""
        raise OntodiffError(f"{error}{hint}", file, tokens.line) from None
    if not text.endswith("\n") and (count := _frames_cut_off(document)) >= _ENOUGH_SIGNS:
        message = f"the last line has no end and {count} terms have no frame: is the file cut short?"
        raise OntodiffError(message, file, tokens.line)
    return document


def _frames_cut_off(document: Document) -> int:
    """How many terms are used and have no frame, which is a sign of truncation.

    The syntax has no mark for its end. But the OWL API, known by its `xml:` prefix, frames every term.
    """
    if "xml" not in document.prefixes:
        return 0
    framed = signature(document.other)
    used = signature(document.logical)
    return sum(not iris.is_built_in(iri) for kind in ENTITY_KINDS for iri in used[kind] - framed[kind])


def _read_ontology_iris(parser: Expressions, document: Document) -> None:
    tokens = parser.tokens
    if tokens.next not in KEYWORDS:
        raise tokens.unexpected("'Ontology:'")
    if tokens.accept("ontology:") and is_name(tokens.next):
        document.iri = parser.entity()
        if is_name(tokens.next):
            document.version_iri = parser.entity()


def _read_header(parser: Expressions, document: Document) -> None:
    while parser.tokens.next in ("Import:", "Annotations:"):
        if parser.tokens.accept("import:"):
            document.imports.append(parser.entity())
        else:
            document.annotations.update(parser.annotations())


class _FileNames:
    """The `Names` of a file: its prefixes, and the kinds that its frames and its import closure declare."""

    def __init__(self, prefixes: dict[str, str], declared: Mapping[str, Collection[str]]) -> None:
        self.prefixes = prefixes
        self._elsewhere = declared
        self._here: dict[str, set[str]] = {kind: set() for kind in ENTITY_KINDS}
        self._iris: dict[str, str] = {}

    def note_frames(self, tokens: list[str]) -> None:
        """Notes the kind of each frame's subject first, since a name may be used before its frame."""
        for position, (keyword, name) in enumerate(pairwise(tokens)):
            if keyword in FRAMES:
                subject = after_annotations(tokens, position + 1) if name == "Annotations:" else position + 1
                is_alone = tokens[subject + 1] in KEYWORDS or not tokens[subject + 1]
                if is_alone and (iri := self._expand(tokens[subject])):
                    self._here[FRAMES[keyword]].add(iri)

    def iri(self, token: str, kinds: Collection[str]) -> str:
        iri = self._iris.get(token) or self._resolve(token)
        if iri is not None:
            self._iris[token] = iri
            return iri
        if token[0] == '"' or token.startswith("_:"):
            raise MalformedError(f"expected a name, found {excerpt(token)}")
        if token.endswith(":"):
            raise MalformedError(f"{excerpt(token)} is neither a keyword nor a declared prefix")
        prefix = token[: token.find(":") + 1] or ":"
        raise MalformedError(f"the prefix {excerpt(prefix)} of {excerpt(token)} is not declared")

    def is_kind(self, token: str, kind: str) -> bool:
        iri = self._iris.get(token) or self._resolve(token)
        return iri is not None and (self._is_declared(iri, kind) or is_built_in(iri, kind))

    def _is_declared(self, iri: str, kind: str) -> bool:
        return iri in self._here[kind] or iri in self._elsewhere.get(kind, ())

    def _resolve(self, token: str) -> str | None:
        iri = self._expand(token)
        if token in SHORT_NAMES and not (iri and any(self._is_declared(iri, kind) for kind in ENTITY_KINDS)):
            return SHORT_NAMES[token]
        return iri

    def _expand(self, token: str) -> str | None:
        if not is_name(token) or token[0] == '"':
            return None
        if token[0] == "<":
            return intern(token[1:-1])
        name = unquote(token) if token[0] == "'" else re.sub(r"\\(.)", r"\1", token)
        prefix, colon, local = name.partition(":")
        if not colon:
            prefix, local = "", name
        namespace = self.prefixes.get(prefix)
        return None if namespace is None else intern(namespace + local)
