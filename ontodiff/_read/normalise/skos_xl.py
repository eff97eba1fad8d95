"""Reads the label resources of SKOS-XL as the plain labels that they stand for (S55 to S57).

A label resource is then no term. Its name, and all that is said of it, annotate the plain label.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ontodiff._model import skos
from ontodiff._model.axioms import (
    Annotation,
    AnnotationAssertion,
    AnnotationSubject,
    AnnotationValue,
    Axiom,
    Declaration,
)
from ontodiff._model.document import Document, Index
from ontodiff._model.expressions import AnonymousIndividual, Literal, operands
from ontodiff._model.iris import OWL, SKOS
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._model.reachability import reachable
from ontodiff._model.skos import XL
from ontodiff._model.usage import DESCRIBED
from ontodiff._read.normalise.anonymous import canonicalize
from ontodiff._read.normalise.descriptions import TYPE, as_triple

_LABEL, _FORM = XL + "Label", XL + "literalForm"
_PLAIN = {plain.replace(SKOS, XL): plain for plain in skos.LABELS}
_WORDS = frozenset({_LABEL, _FORM, *_PLAIN})
_NOT_STATED_PLAINLY = Annotation(skos.STATED_ONLY_IN, Literal("SKOS-XL"))


class _Triple(NamedTuple):
    """The triple that an axiom is written as in RDF."""

    subject: AnnotationSubject
    predicate: str
    value: AnnotationValue


class PlainLabels:
    """Rewrites the labels of SKOS-XL as plain ones.

    Use one for all versions of an ontology: a document that they share then stays shared.
    """

    def __init__(self) -> None:
        self._rewritten: dict[tuple[Index, ...], Document] = {}

    def of(self, ontology: Ontology) -> Ontology:
        """The ontology with plain labels. It is the same object if there is nothing to rewrite."""
        using = [document for document in ontology.documents if uses_xl(document)]
        if not using:
            return ontology
        labels = _Labels(ontology, using)
        documents = []
        for document in ontology.documents:
            key = tuple(each.index for each in (document, *using))
            if key not in self._rewritten:
                is_affected = document in using or labels.are_mentioned_in(document)
                self._rewritten[key] = _Rewriter(document, labels).result() if is_affected else document
            rewritten = self._rewritten[key]
            documents.append(
                document if rewritten.index is document.index else rewritten.of_file(document.file)
            )
        if documents == list(ontology.documents):
            return ontology
        return ontology.with_documents(documents)


def states_on_label(version: Ontology, subject: object, predicate: str, value: AnnotationValue) -> bool:
    """Whether a rewritten version has this triple, to or from a named label resource, on a plain label."""

    def labels_from(resource: object) -> Iterator[tuple[AnnotationAssertion, set[tuple[str, object]]]]:
        for label in version.find(By.REFERENCE, resource) if isinstance(resource, str) else ():
            if isinstance(label, AnnotationAssertion) and label.property in skos.LABELS:
                notes = (note for each in version.documents for note in each.index.annotations_on(label))
                yield label, {(_FORM, label.value), *(note[:2] for note in notes)}

    if predicate in _PLAIN:
        return any(
            label.subject == subject and (predicate, value) in said for label, said in labels_from(value)
        )
    return any(
        (predicate, value) in said and any((link, subject) in said for link in _PLAIN)
        for _, said in labels_from(subject)
    )


def has_resource_of(document: Document, label: Axiom, version: Ontology) -> bool:
    """Whether the document describes the resource that a plain label of a rewritten version stands for."""
    notes = (note for each in version.documents for note in each.index.annotations_on(label))
    return any(note.property in _PLAIN and note.value in document.index.names[DESCRIBED] for note in notes)


def uses_xl(document: Document) -> bool:
    return any(word in names for names in document.terms.values() for word in _WORDS)


def _triples(document: Document) -> Iterator[tuple[Axiom, _Triple]]:
    for axiom in document.axioms():
        if triple := as_triple(axiom):
            yield axiom, _Triple(*triple)
        elif isinstance(axiom, Declaration) and axiom.kind == "NamedIndividual":
            yield axiom, _Triple(axiom.entity, TYPE, OWL + "NamedIndividual")


class _Labels:
    """The label resources of an import closure. What is also a concept, class or property stays a term."""

    def __init__(self, ontology: Ontology, documents: Iterable[Document]) -> None:
        self._ontology = ontology
        self._words: dict[str, frozenset[str]] = {}
        self.forms: dict[AnnotationValue, list[Literal]] = {}
        """Each label resource, with its literal forms. A sound one has exactly one."""
        concepts: list[AnnotationValue] = []
        for _, (subject, predicate, value) in (each for one in documents for each in _triples(one)):
            if isinstance(value, Literal):
                if self.is_form(predicate):
                    self.forms.setdefault(subject, []).append(value)
            elif self.plain_properties(predicate):
                self.forms.setdefault(value, [])
            elif (predicate, value) == (TYPE, _LABEL):
                self.forms.setdefault(subject, [])
            elif predicate == TYPE and value in skos.TYPES:
                concepts.append(subject)
        schema = (
            name for kind, names in ontology.terms.items() if kind != "NamedIndividual" for name in names
        )
        for term in (*concepts, *schema):
            self.forms.pop(term, None)

    def is_form(self, predicate: str) -> bool:
        return _FORM in self._implied(predicate)

    def plain_properties(self, predicate: str) -> list[str]:
        """The kinds of plain label that a link to a label resource gives."""
        return [_PLAIN[word] for word in self._implied(predicate) if word in _PLAIN]

    def are_mentioned_in(self, document: Document) -> bool:
        tables = document.terms["NamedIndividual"], document.index.names[DESCRIBED]
        return any(label in names for names in tables for label in self.forms)

    def _implied(self, predicate: str) -> frozenset[str]:
        if predicate not in self._words:
            found = reachable([predicate], self._ontology.superproperties)
            self._words[predicate] = _WORDS.intersection(found)
        return self._words[predicate]


class _Rewriter:
    """Rewrites one document. A label that it links to nothing keeps its statements, as annotations."""

    def __init__(self, source: Document, labels: _Labels) -> None:
        self._source = source
        self._labels = labels
        forms = labels.forms
        self._statements = {
            axiom: triple
            for axiom, triple in _triples(source)
            if triple.subject in forms or triple.value in forms
        }
        self._links = {
            axiom: triple
            for axiom, triple in self._statements.items()
            if forms.get(triple.value) and triple.subject not in forms
            if labels.plain_properties(triple.predicate)
        }
        self._said_of: dict[AnnotationValue, list[Axiom]] = {link.value: [] for link in self._links.values()}

    def result(self) -> Document:
        """The rewritten document. It is the same object if nothing in it changes."""
        if not self._links and all(isinstance(axiom, AnnotationAssertion) for axiom in self._statements):
            return self._source
        result = self._without_statements()
        for axiom, (subject, predicate, value) in self._statements.items():
            if subject in self._said_of:
                self._said_of[subject].append(axiom)
            elif axiom not in self._links:
                assertion = AnnotationAssertion(predicate, subject, self._shown(value))
                result.add(assertion, self._line(axiom), self._annotations(axiom))
        for axiom, link in self._links.items():
            self._add_plain_labels(result, axiom, link)
        # The key of an anonymous individual comes from the statements around it.
        canonicalize(result)
        return result

    def _without_statements(self) -> Document:
        source, gone = self._source, self._statements
        return replace(
            source,
            logical={axiom: line for axiom, line in source.logical.items() if axiom not in gone},
            assertions={axiom: line for axiom, line in source.assertions.items() if axiom not in gone},
            other={axiom: line for axiom, line in source.other.items() if axiom not in gone},
            axiom_annotations={a: notes for a, notes in source.axiom_annotations.items() if a not in gone},
        )

    def _add_plain_labels(self, result: Document, axiom: Axiom, link: _Triple) -> None:
        """Adds the plain labels of a link, each on the line of its text where this document has that."""
        notes = [self._as_annotation(axiom)]
        lines: dict[AnnotationValue, int] = {}
        for said in self._said_of[link.value]:
            _, predicate, value = self._statements[said]
            if isinstance(value, Literal) and self._labels.is_form(predicate):
                lines[value] = self._line(said)
                notes += self._annotations(said)
            else:
                notes.append(self._as_annotation(said))
        for plain in self._labels.plain_properties(link.predicate):
            for form in self._labels.forms[link.value]:
                label = AnnotationAssertion(plain, link.subject, form)
                marks = [] if label in self._source.assertions else [_NOT_STATED_PLAINLY]
                result.add(label, lines.get(form) or self._line(axiom), [*notes, *marks])

    def _as_annotation(self, axiom: Axiom) -> Annotation:
        _, predicate, value = self._statements[axiom]
        return Annotation(predicate, self._shown(value), operands(self._annotations(axiom)))

    def _shown(self, value: AnnotationValue) -> AnnotationValue:
        """The value as an annotation gives it: a blank label resource is known by its text."""
        is_blank_label = isinstance(value, AnonymousIndividual) and value in self._said_of
        return min(self._labels.forms[value]) if is_blank_label else value

    def _line(self, axiom: Axiom) -> int:
        return self._source.table_for(axiom)[axiom]

    def _annotations(self, axiom: Axiom) -> frozenset[Annotation]:
        return self._source.axiom_annotations.get(axiom, frozenset())
