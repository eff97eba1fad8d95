"""The lines before the first stanza."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Annotation, AnnotationAssertion, Declaration, SubAnnotationPropertyOf
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal, operands
from ontodiff._model.input_warnings import WarningKind
from ontodiff._model.iris import COMMENT, LABEL, OBO
from ontodiff._read.syntaxes.constructs import MalformedError
from ontodiff._read.syntaxes.context import ReadContext
from ontodiff._read.syntaxes.obo import clauses, vocabulary
from ontodiff._read.syntaxes.obo.annotations import Annotator
from ontodiff._read.syntaxes.obo.names import Names
from ontodiff._read.syntaxes.statements import Statement, annotated

# For each tag that defines an annotation property: its parent, and the property for its description.
_DEFINITIONS = {
    "subsetdef": (vocabulary.SUBSET_PROPERTY, COMMENT),
    "synonymtypedef": (vocabulary.SYNONYM_TYPE_PROPERTY, LABEL),
}


class Header:
    """The header of an OBO file.

    Read in two steps, since its own identifiers depend on `idspace` lines and on Typedef stanzas.
    """

    def __init__(self, text: str, document: Document, warn: Callable[[WarningKind, int, str], None]) -> None:
        self._document = document
        self._warn = warn
        self._clauses: list[tuple[int, str, str]] = []
        for number, line in enumerate(text.split("\n"), 1):
            if not clauses.is_blank(line):
                try:
                    self._clauses.append((number, *clauses.split_tag(line)))
                except MalformedError as error:
                    warn("line-left-out", number, str(error))
        for _, tag, value in self._clauses:
            if tag == "idspace":
                with suppress(MalformedError):
                    prefix, namespace = _idspace(value)
                    document.prefixes[prefix] = namespace

    def value(self, wanted: str) -> str | None:
        return next((clauses.text(value)[0] for _, tag, value in self._clauses if tag == wanted), None)

    def statements(self, names: Names) -> Iterator[tuple[int, Statement]]:
        """Its statements with their lines. Also gives the document its IRIs, imports and annotations."""
        self._name_document()
        annotator = Annotator(names)
        for number, tag, value in self._clauses:
            try:
                for statement in self._read(number, tag, value, names, annotator):
                    yield number, statement
            except MalformedError as error:
                self._warn("line-kept-as-text", number, str(error))
                self._document.annotations.add(Annotation(vocabulary.PROPERTY_OF_TAG[tag], Literal(value)))

    def _name_document(self) -> None:
        document, ontology, version = self._document, self.value("ontology"), self.value("data-version")
        if ontology:
            document.iri = ontology if ":" in ontology else f"{OBO}{ontology}.owl"
        if ontology and version:
            document.version_iri = f"{OBO}{ontology}/{version}/{ontology}.owl"

    def _read(self, number: int, tag: str, value: str, names: Names, annotator: Annotator) -> list[Statement]:
        if tag in _DEFINITIONS:
            return _defined_property(tag, value, names, annotator)
        if tag == "owl-axioms":
            return self._owl_axioms(number, clauses.unescape(value))
        if tag == "idspace":
            _idspace(value)
        elif tag == "import":
            (target,), _ = clauses.identifiers(value, 1)
            is_bare_id = not any(mark in target for mark in ":/.")
            self._document.imports.append(f"{OBO}{target}.owl" if is_bare_id else target)
        elif tag != "ontology" and not (tag == "data-version" and self._document.iri):
            name, target_value, notes = annotator.read(tag, value)
            self._document.annotations.add(Annotation(name, target_value, operands(notes)))
        return []

    def _owl_axioms(self, number: int, text: str) -> list[Statement]:
        """Axioms that OBO cannot express, as an ontology in functional syntax on this one line."""
        from ontodiff._read.syntaxes.functional.reader import read_functional

        try:
            inner = read_functional(text, self._document.file, ReadContext())
        except OntodiffError as error:
            raise OntodiffError(f"in owl-axioms: {error.message}", self._document.file, number) from None
        self._document.annotations |= inner.annotations
        self._document.imports += inner.imports
        return [annotated(axiom, inner.axiom_annotations.get(axiom, ())) for axiom in inner.axioms()]


def _idspace(value: str) -> tuple[str, str]:
    words, _ = clauses.words(value)
    if len(words) < 2:
        raise MalformedError("expected a prefix and its namespace")
    return words[0].text, words[1].text


def _defined_property(tag: str, value: str, names: Names, annotator: Annotator) -> list[Statement]:
    words, qualifiers = clauses.words(value)
    texts = [word.text for word in words]
    scopes = texts[2:] if tag == "synonymtypedef" else []
    if not 0 < len(texts) - len(scopes) <= 2 or not set(scopes) <= vocabulary.SYNONYM_OF_SCOPE.keys():
        raise MalformedError("expected an identifier and a quoted description")
    iri = names[texts[0]]
    parent, described_by = _DEFINITIONS[tag]
    return [
        Declaration("AnnotationProperty", iri),
        annotated(SubAnnotationPropertyOf(iri, parent), annotator.notes(qualifiers)),
        *(AnnotationAssertion(described_by, iri, Literal(text)) for text in texts[1:2]),
        *(AnnotationAssertion(vocabulary.SCOPE, iri, vocabulary.SYNONYM_OF_SCOPE[scope]) for scope in scopes),
    ]
