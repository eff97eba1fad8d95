"""Reads OWL/XML. Its elements are the constructs of functional syntax, with some parts as attributes."""

from __future__ import annotations

import re
from sys import intern
from typing import Any, NamedTuple
from urllib.parse import urljoin
from xml.parsers import expat

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import ENTITY_KINDS, Annotation
from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual, literal
from ontodiff._model.iris import LANG_STRING, PLAIN_LITERAL, STANDARD_PREFIXES
from ontodiff._model.locations import FileId
from ontodiff._read import limits
from ontodiff._read.syntaxes.constructs import (
    AXIOM_TYPES,
    Annotated,
    Group,
    MalformedError,
    build,
    cardinality,
    excerpt,
    too_deep,
)
from ontodiff._read.syntaxes.context import DEFAULT_BASE, ReadContext
from ontodiff._read.syntaxes.statements import Statement, fill

_has_scheme = re.compile(r"[A-Za-z][-+.A-Za-z0-9]*+:").match
_WITH_TEXT = frozenset({"Literal", "IRI", "AbbreviatedIRI", "Import"})
_LEAVES = _WITH_TEXT | {*ENTITY_KINDS, "AnonymousIndividual", "Variable", "Prefix"}


class _Element(NamedTuple):
    """An XML element that is still open, with the base and language in force in it."""

    name: str
    attributes: dict[str, str]
    line: int
    base: str
    language: str
    parts: list[Any]
    """What its children stood for, or the pieces of its text."""


def read_owl_xml(text: str, file: FileId, context: ReadContext) -> Document:
    """The document that an OWL/XML text states. The loader has checked the XML entities; see `xml_checks`."""
    reader = _Reader(Document(file, syntax="owlxml"))
    try:
        return reader.read(text)
    except MalformedError as error:
        raise OntodiffError(str(error), file, reader.line) from None
    except expat.ExpatError as error:
        problem = f"the XML is not well-formed: {expat.ErrorString(error.code)}"
        raise OntodiffError(problem, file, error.lineno) from None


class _Reader:
    """Fills a document from the events of the XML parser."""

    def __init__(self, document: Document) -> None:
        self.line = 0
        self._document = document
        self._prefixes = dict(STANDARD_PREFIXES)
        self._open: list[_Element] = []
        self._statements: list[tuple[int, Statement]] = []
        self._resolved: dict[tuple[str, str], str] = {}
        self._parser = expat.ParserCreate()

    def read(self, text: str) -> Document:
        parser = self._parser
        parser.buffer_text = True
        parser.specified_attributes = True  # A default from the DTD would be copied into every element.
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.Parse(text, True)
        fill(self._document, self._statements)
        return self._document

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        self.line = self._parser.CurrentLineNumber
        if not self._open:
            self._start_ontology(name, attributes)
            return
        parent = self._open[-1]
        if parent.name in _LEAVES:
            raise MalformedError(f"{parent.name} cannot hold another element")
        if len(self._open) > limits.MAX_NESTING + (name in _LEAVES):
            raise too_deep()
        base = _joined(parent.base, attributes["xml:base"]) if "xml:base" in attributes else parent.base
        language = attributes.get("xml:lang", parent.language)
        self._open.append(_Element(name, attributes, self.line, base, language, []))

    def _start_ontology(self, name: str, attributes: dict[str, str]) -> None:
        if name != "Ontology":
            raise MalformedError(f"expected the element Ontology, found {excerpt(name)}")
        document = self._document
        base = self._absolute(attributes.get("xml:base") or attributes.get("ontologyIRI", ""), DEFAULT_BASE)
        if "ontologyIRI" in attributes:
            document.iri = (
                self._absolute(attributes["ontologyIRI"], base) if "xml:base" in attributes else base
            )
        if "versionIRI" in attributes:
            document.version_iri = self._absolute(attributes["versionIRI"], base)
        self._open.append(_Element(name, attributes, self.line, base, attributes.get("xml:lang", ""), []))

    def _text(self, text: str) -> None:
        element = self._open[-1]
        if element.name in _WITH_TEXT:
            element.parts.append(text)
        elif not text.isspace():
            self.line = element.line
            raise MalformedError(f"{element.name} cannot hold the text {excerpt(text.strip())}")

    def _end(self, _tag: str) -> None:
        element = self._open.pop()
        if not self._open:
            return
        self.line = element.line
        parent = self._open[-1]
        if len(self._open) == 1:
            self._add_to_ontology(element)
        elif element.name not in ENTITY_KINDS:
            parent.parts.append(self._construct(element))
        elif parent.name == "Declaration" or (parent.name, element.name) == ("HasKey", "DataProperty"):
            parent.parts.append(Group(element.name, [self._named(element)]))
        else:
            parent.parts.append(self._named(element))

    def _add_to_ontology(self, element: _Element) -> None:
        document = self._document
        if element.name == "Prefix":
            prefix = _attribute(element, "name")
            namespace = self._absolute(_attribute(element, "IRI"), element.base)
            document.prefixes[prefix] = self._prefixes[prefix] = namespace
        elif element.name == "Import":
            base = element.base if "xml:base" in self._open[0].attributes else DEFAULT_BASE
            document.imports.append(_joined(base, "".join(element.parts).strip()))
        elif type(item := self._construct(element)) is Annotation:
            document.annotations.add(item)
        elif type(item) is Annotated or type(item) in AXIOM_TYPES:
            self._statements.append((element.line, item))
        else:
            raise MalformedError(f"expected an axiom, found {element.name}")

    def _construct(self, element: _Element) -> Any:
        name, attributes, _, base, language, parts = element
        if name == "Literal":
            datatype = attributes.get("datatypeIRI")
            return _literal("".join(parts), datatype and self._absolute(datatype, base), language)
        if name == "IRI":
            return self._absolute("".join(parts).strip(), base)
        if name == "AbbreviatedIRI":
            return self._expanded("".join(parts).strip())
        if name == "AnonymousIndividual":
            return AnonymousIndividual(_attribute(element, "nodeID").removeprefix("_:"))
        if name.endswith("Cardinality"):
            parts = [cardinality(_attribute(element, "cardinality").strip().removeprefix("+")), *parts]
        elif name == "FacetRestriction":
            parts = [self._absolute(_attribute(element, "facet"), base), *parts]
        elif name in ("Variable", "BuiltInAtom"):
            parts = [self._named(element), *parts]
        elif name == "HasKey":
            parts = _key_parts(parts)
        return build(name, parts)

    def _named(self, element: _Element) -> str:
        if "abbreviatedIRI" in element.attributes:
            return self._expanded(element.attributes["abbreviatedIRI"])
        return self._absolute(_attribute(element, "IRI"), element.base)

    def _expanded(self, name: str) -> str:
        prefix, _, local = name.partition(":") if ":" in name else ("", "", name)
        if prefix not in self._prefixes:
            raise MalformedError(f"the prefix {excerpt(prefix + ':')} is not declared")
        return intern(self._prefixes[prefix] + local)

    def _absolute(self, reference: str, base: str) -> str:
        iri = self._resolved.get((reference, base))
        if iri is None:
            iri = self._resolved[reference, base] = intern(_resolve(reference, base))
        return iri


def _resolve(reference: str, base: str) -> str:
    """The absolute IRI of a reference.

    The OWL API shortens an IRI by cutting off the base as plain text, and reads it back the same way. That
    agrees with the standard for `#Cat`, and must win for the rest or its files would be misread.

    >>> _resolve("/terms#Cat", "http://example.org/zoo"), _resolve("../Cat", "http://example.org/a/b/")
    ('http://example.org/zoo/terms#Cat', 'http://example.org/a/Cat')
    """
    if _has_scheme(reference):
        return reference
    if reference.startswith(("./", "../", "//")):
        return _joined(base, reference)
    return (base.partition("#")[0] if reference.startswith("#") else base) + reference


def _joined(base: str, reference: str) -> str:
    try:
        return reference if _has_scheme(reference) else urljoin(base, reference)
    except ValueError:
        raise MalformedError(f"the relative IRI {excerpt(reference)} cannot be resolved") from None


def _attribute(element: _Element, name: str) -> str:
    if name not in element.attributes:
        raise MalformedError(f"{element.name} lacks the attribute {name}")
    return element.attributes[name]


def _literal(text: str, datatype: str | None, language: str) -> Any:
    """The literal of a `Literal` element.

    A language, which may be inherited from any enclosing element, does not apply to typed values.
    """
    return literal(text, datatype, language if datatype in (None, PLAIN_LITERAL, LANG_STRING) else None)


def _key_parts(parts: list[Any]) -> list[Any]:
    """The parts of `HasKey`, grouped as `build` takes them.

    Functional syntax brackets the two kinds of property; here only their elements tell them apart.
    """
    annotations = [part for part in parts if type(part) is Annotation]
    others = [part for part in parts if type(part) not in (Annotation, Group)]
    data_properties = [name for part in parts if type(part) is Group for name in part.members]
    return [*annotations, *others[:1], Group("", others[1:]), Group("", data_properties)]
