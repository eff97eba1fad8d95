"""Text to triples, through pyoxigraph."""

from __future__ import annotations

import re
from collections.abc import Iterator
from sys import intern
from typing import Any

import pyoxigraph
from pyoxigraph import BlankNode, NamedNode, RdfFormat

from ontodiff._errors import OntodiffError
from ontodiff._model.expressions import Literal, literal
from ontodiff._model.input_warnings import InputWarning
from ontodiff._model.iris import LANG_STRING, PLAIN_LITERAL
from ontodiff._model.locations import Location
from ontodiff._read import limits
from ontodiff._read.detect.decoding import line_at
from ontodiff._read.detect.source import Source
from ontodiff._read.syntaxes.context import DEFAULT_BASE
from ontodiff._read.syntaxes.rdf.lines import QUOTE, LineFeed
from ontodiff._read.syntaxes.rdf.triples import Blank, Node, Parsed, Statement, Subject

# N-Triples is Turtle. Each of the others is tried only when those before it fail.
_TURTLE_FAMILY = {
    "turtle": RdfFormat.TURTLE,
    "trig": RdfFormat.TRIG,
    "nquads": RdfFormat.N_QUADS,
    "n3": RdfFormat.N3,
}
_N3_VARIABLE = r'''(?s)""".*?(?:"""|\Z)|"(?:[^"\\\n]|\\.)*+"?|<[^<>\s]*>|#[^\n]*|(?<![^\s({])\?(\w+)'''
_POSITION = re.compile(r"^Parser error (?:at|between) line [^:]*: ")


class RefusedError(Exception):
    """pyoxigraph refused the text, for this reason and at this line."""

    def __init__(self, reason: str, line: int) -> None:
        super().__init__(reason, line)
        self.reason = reason
        self.line = line


class _Interned(dict[str, str]):
    """From each IRI seen to its one shared string."""

    def __missing__(self, iri: str) -> str:
        shared = self[iri] = intern(iri)
        return shared


def parse(source: Source, last_line: int | None = None) -> Parsed:
    """The triples of all graphs in the file, or with `last_line` at least those up to that line."""
    if source.syntax == "jsonld":
        return _parse_json_ld(source)
    if source.syntax == "rdfxml":
        from ontodiff._read.syntaxes.rdf.xml_prefixes import xml_prefixes

        parsed = _parse_xml(source, last_line)
        parsed.prefixes = xml_prefixes(source.text)
        return parsed
    parsed = _parse_turtle_family(source, last_line)
    _check_iris_are_closed(parsed, source)
    return parsed


def _parse_turtle_family(source: Source, last_line: int | None) -> Parsed:
    refusals = []
    for syntax, rdf_format in _TURTLE_FAMILY.items():
        try:
            text = _with_variables_as_iris(source.text) if syntax == "n3" else source.text
            parsed = _run(text, syntax, rdf_format, last_line)
        except RefusedError as refusal:
            refusals.append(refusal)
            continue
        if syntax == "n3":
            # N3 allows so much that a slip in a Turtle file can pass for it.
            first = refusals[0]
            place, message = (
                Location(source.file, first.line),
                f"read as N3, since this is not Turtle: {first.reason}",
            )
            parsed.warnings.append(InputWarning("read-as-n3", place, message, first.reason))
        return parsed
    furthest = max(refusals, key=lambda refusal: refusal.line)
    if "unexpected end" in furthest.reason.lower():
        message = "the file ends in the middle of a statement; it seems truncated"
        raise OntodiffError(message, source.file, min(furthest.line, _last_line(source)))
    return _with_rdflib(source, "Turtle", furthest)


def _check_iris_are_closed(parsed: Parsed, source: Source) -> None:
    """Raises if an IRI lacks its closing `>`.

    The lenient parser takes all from a `<` to the next `>` for one IRI, however many lines that is.
    """
    iris = (*parsed.iris, *parsed.prefixes.values())
    if unclosed := [iri for iri in iris if "\n" in iri or " <" in iri]:
        offset = source.text.find(min(unclosed).partition("\n")[0][-40:])
        raise OntodiffError("an IRI lacks its closing >", source.file, line_at(source.text, max(0, offset)))


def _last_line(source: Source) -> int:
    return source.text.rstrip().count("\n") + 1


def _parse_xml(source: Source, last_line: int | None) -> Parsed:
    from ontodiff._read.syntaxes.rdf.plain_xml import is_plain, plain_xml

    if is_plain(source.text):
        try:
            return _run(source.text, "rdfxml", RdfFormat.RDF_XML, last_line)
        except RefusedError:
            pass
    source = source._replace(text=plain_xml(source.text))
    try:
        return _run(source.text, "rdfxml", RdfFormat.RDF_XML, last_line)
    except RefusedError as refusal:
        return _with_rdflib(source, "RDF/XML", refusal)


def _parse_json_ld(source: Source) -> Parsed:
    from ontodiff._read.syntaxes.rdf.json_ld import check_json_ld, with_lines

    check_json_ld(source.text, source.file)
    try:
        return with_lines(_run(source.text, "jsonld", RdfFormat.JSON_LD, None), source.text)
    except RefusedError as refusal:
        raise OntodiffError(f"this is not valid JSON-LD: {refusal.reason}", source.file) from None


def _with_rdflib(source: Source, syntax_name: str, refusal: RefusedError) -> Parsed:
    from ontodiff._read.syntaxes.rdf.from_rdflib import parse_tolerantly

    problem = f"this is not valid {syntax_name}: {refusal.reason}"
    parsed = parse_tolerantly(source) if len(source.text) <= limits.MAX_TOLERANT_BYTES else None
    if parsed is None:
        if (
            source.syntax == "turtle"
            and refusal.line >= _last_line(source)
            and source.text.rstrip()[-1] != "."
        ):
            problem += "; the file may be truncated"
        raise OntodiffError(problem, source.file, refusal.line)
    place, message = Location(source.file, refusal.line), f"{problem}; a more tolerant parser read the file"
    parsed.warnings.append(InputWarning("read-tolerantly", place, message, refusal.reason))
    return parsed


def _run(text: str, syntax: str, rdf_format: RdfFormat, last_line: int | None) -> Parsed:
    feed = LineFeed(text.encode(), is_xml=syntax == "rdfxml")
    file: Any = feed
    try:
        # Lenient, so that an IRI with a space or a stray character is kept as it is written.
        quads = pyoxigraph.parse(file, rdf_format, base_iri=DEFAULT_BASE, lenient=True)
        iris = _Interned()
        parsed = Parsed(syntax, [], iris)
        asserted = _asserted(quads, feed, parsed.quoted) if syntax == "n3" else quads
        parsed.statements = _statements(asserted, feed, last_line or len(text) + 1, iris)
        parsed.prefixes = quads.prefixes
    except (SyntaxError, ValueError, OSError, MemoryError) as error:
        reason = _POSITION.sub("", str(getattr(error, "msg", error)))
        shown = "".join(filter(str.isprintable, reason[:200]))
        raise RefusedError(shown, getattr(error, "lineno", None) or feed.line) from None
    return parsed


def _asserted(quads: Any, feed: LineFeed, quoted: list[Statement]) -> Iterator[Any]:
    """The asserted triples. Those inside an N3 formula are added to `quoted` instead."""
    for quad in quads:
        if type(quad.graph_name) is pyoxigraph.DefaultGraph:
            yield quad
        else:
            quoted += _statements([quad], feed, feed.line, _Interned())


def _with_variables_as_iris(n3: str) -> str:
    """The text with an IRI for each variable, since pyoxigraph parses those but will not hand them over."""
    return re.sub(_N3_VARIABLE, lambda found: f"<variable:{found[1]}>" if found[1] else found[0], n3)


def _statements(quads: Any, feed: LineFeed, last_line: int, iris: _Interned) -> list[Statement]:
    """The quads as statements with their lines, up to `last_line`.

    The innermost loop of reading RDF, and so written out in one piece.
    """
    statements: list[Statement] = []
    first_lines: dict[str, int] = {}
    new, lines = tuple.__new__, feed.lines
    subject: Subject
    value: Node
    for quad in quads:
        line = feed.line_of_last_triple = feed.line
        if line > last_line:
            break
        predicate = iris[quad.predicate.value]
        term = quad.object
        kind = type(term)
        if kind is NamedNode:
            value = iris[term.value]
        elif kind is BlankNode:
            label = term.value
            value = new(Blank, (label, "AnonymousIndividual"))
            if label in first_lines:
                line = feed.start_of_nested(predicate, label, first_lines[label])
        elif kind is pyoxigraph.Literal:
            text, language = term.value, term.language
            if "\n" in text or QUOTE not in lines[line]:
                line = feed.start_of_text(text)
            if language:
                value = new(Literal, (text, LANG_STRING, intern(language.lower())))
            elif (datatype := term.datatype.value) in (PLAIN_LITERAL, LANG_STRING):
                value = literal(text, datatype) if datatype == PLAIN_LITERAL else Literal(text)
            else:
                value = new(Literal, (text, intern(datatype), ""))
        else:
            value = Literal(str(term))  # A quoted triple of RDF 1.2 means nothing in OWL.
        term = quad.subject
        if type(term) is NamedNode:
            subject = iris[term.value]
        else:
            label = term.value
            subject = new(Blank, (label, "AnonymousIndividual"))
            first_lines.setdefault(label, line)
        statements.append((subject, predicate, value, line))
    return statements
