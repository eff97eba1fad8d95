"""One version of an ontology: a root document together with what it imports."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, TypeVar

from ontodiff._model import iris
from ontodiff._model.annotation_roles import AnnotationRole, AnnotationRoles, retires
from ontodiff._model.axioms import (
    ENTITY_KINDS,
    Annotation,
    AnnotationAssertion,
    Axiom,
    LogicalAxiom,
    OtherAxiom,
    SubAnnotationPropertyOf,
    SubClassOf,
)
from ontodiff._model.directory import Directory
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._model.families import SubPropertyOf
from ontodiff._model.input_warnings import InputWarning
from ontodiff._model.locations import NO_FILE, FileId, Location
from ontodiff._model.lookups import By
from ontodiff._model.reachability import reachable
from ontodiff._model.skos_links import LinkProperties

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


def _merged(tables: list[dict[_Key, _Value]]) -> Mapping[_Key, _Value]:
    if len(tables) == 1:
        return tables[0]
    return {key: value for table in tables for key, value in table.items()}


class Ontology:
    """A root document and the documents that it imports, read as one.

    The tables are views over all documents, to be used as ordered sets and never changed.

    A table has every document parsed whole. `terms`, `deprecated` and the methods that ask about one
    term or axiom only query the documents' indexes.
    """

    def __init__(
        self,
        documents: Sequence[Document],
        missing_imports: Iterable[str] = (),
        warnings: Iterable[InputWarning] = (),
    ) -> None:
        self.documents = tuple(documents)
        self.root = self.documents[0]
        self.file, self.name = self.root.file, self.root.name
        self.missing_imports = tuple(sorted(set(missing_imports)))
        self.warnings = (*warnings, *(warning for document in documents for warning in document.warnings))
        self.named_roles: Mapping[str, AnnotationRole] = {}

    @classmethod
    def of(cls, axioms: Iterable[Axiom], file: FileId = NO_FILE) -> Ontology:
        document = Document(file)
        for axiom in axioms:
            document.add(axiom)
        return cls([document])

    @classmethod
    def absent(cls, file: FileId) -> Ontology:
        """The missing side of a file that was added or deleted."""
        return cls([Document(file, is_absent=True)])

    @property
    def is_absent(self) -> bool:
        return self.root.is_absent

    @cached_property
    def logical(self) -> Mapping[LogicalAxiom, int]:
        return _merged([document.logical for document in self.documents])

    @cached_property
    def assertions(self) -> Mapping[AnnotationAssertion, int]:
        return _merged([document.assertions for document in self.documents])

    @cached_property
    def other(self) -> Mapping[OtherAxiom, int]:
        return _merged([document.other for document in self.documents])

    @cached_property
    def axiom_annotations(self) -> Mapping[Axiom, frozenset[Annotation]]:
        if len(self.documents) == 1:
            return self.root.axiom_annotations
        pooled: dict[Axiom, frozenset[Annotation]] = {}
        for document in self.documents:
            for axiom, attached in document.axiom_annotations.items():
                pooled[axiom] = attached.union(pooled.get(axiom, ()))
        return pooled

    @cached_property
    def prefixes(self) -> Mapping[str, str]:
        return _merged(
            [iris.STANDARD_PREFIXES, *(document.prefixes for document in reversed(self.documents))]
        )

    @cached_property
    def terms(self) -> Mapping[str, frozenset[str]]:
        """The declared or used entities by kind (see `ENTITY_KINDS`), without the built-in ones."""
        if len(self.documents) == 1:
            return self.root.terms
        return {kind: frozenset().union(*(d.terms[kind] for d in self.documents)) for kind in ENTITY_KINDS}

    @cached_property
    def deprecated(self) -> frozenset[str]:
        """Terms with a deprecation mark or such a status, and those that were given a replacement."""
        marked = [a for a in self.assertions_with(*self.roles.properties("deprecation")) if retires(a.value)]
        marked += self.assertions_with(*self.roles.properties("replacement"))
        return frozenset(assertion.subject for assertion in marked if isinstance(assertion.subject, str))

    @cached_property
    def roles(self) -> AnnotationRoles:
        return AnnotationRoles(self, self.named_roles)

    @cached_property
    def link_properties(self) -> LinkProperties:
        return LinkProperties(self.documents, self._directory)

    def with_roles(self, named: Mapping[str, AnnotationRole]) -> Ontology:
        """The same ontology, in which these annotation properties have these roles."""
        result = self.with_documents(self.documents)
        result.named_roles = named
        return result

    def with_documents(self, documents: Sequence[Document]) -> Ontology:
        """The same ontology, with a rewritten document in the place of each of its own."""
        result = Ontology(documents, self.missing_imports)
        result.warnings, result.named_roles = self.warnings, self.named_roles
        return result

    def has_term(self, name: str) -> bool:
        return any(name in names for names in self.terms.values())

    def superproperties(self, name: str) -> list[str]:
        """The stated direct superproperties.

        In RDFS a property that annotates may have been taken for a logical one.
        """
        is_logical = name in self.terms["ObjectProperty"] or name in self.terms["DataProperty"]
        axioms = chain(self.find(By.OTHER, name), self.find(By.MENTION, name) if is_logical else ())
        links = (axiom for axiom in axioms if isinstance(axiom, SubAnnotationPropertyOf | SubPropertyOf))
        return sorted(link.sup for link in links if link.sub == name and isinstance(link.sup, str))

    def states(self, axiom: Axiom) -> bool:
        return any(document.index.states(axiom) for document in self.documents)

    def locate(self, axiom: Axiom) -> Location | None:
        return next(filter(None, (document.locate(axiom) for document in self.documents)), None)

    def position(self, axiom: Axiom) -> tuple[int, int, str]:
        """A key that sorts the stated axioms by file, and then by line."""
        lines = ((number, document.index.line_of(axiom)) for number, document in enumerate(self.documents))
        return next((number, line, repr(axiom)) for number, line in lines if line is not None)

    def find(self, by: By, key: str) -> Collection[Any]:
        """The statements under the key, in no fixed order."""
        return self._directory.find(by, key)

    @cached_property
    def _directory(self) -> Directory:
        return Directory(document.index for document in self.documents)

    def about(self, subject: str) -> list[AnnotationAssertion]:
        return sorted(self.find(By.SUBJECT, subject), key=repr)

    def mentioning(self, name: str) -> list[LogicalAxiom]:
        return sorted(self.find(By.MENTION, name), key=repr)

    def assertions_with(self, *properties: str) -> list[AnnotationAssertion]:
        """The annotation assertions with one of the properties, in no fixed order.

        For a property that most terms have, the whole text is parsed.
        """
        return [assertion for name in properties for assertion in self.find(By.PROPERTY, name)]

    def text(self, term: str, properties: Sequence[str], language: str = "en") -> str | None:
        """What `texts` gives for one term."""
        return _best_texts(self.find(By.SUBJECT, term), properties, language).get(term)

    def label(self, term: str, language: str = "en") -> str | None:
        return self.text(term, iris.LABEL_PROPERTIES, language)

    def labelled(self, text: str, language: str = "en") -> set[str]:
        """The terms whose `label` this is."""
        subjects = {subject for _, subject, _, _ in self.find(By.LABEL, text) if isinstance(subject, str)}
        return {subject for subject in subjects if self.label(subject, language) == text}

    def texts(self, properties: Sequence[str], language: str = "en") -> dict[str, str]:
        """Each term's best text among the properties: in that language, else in none, else in English."""
        return _best_texts(self.assertions_with(*properties), properties, language)

    def labels(self, language: str = "en") -> dict[str, str]:
        return self.texts(iris.LABEL_PROPERTIES, language)


def _best_texts(
    assertions: Iterable[AnnotationAssertion], properties: Sequence[str], language: str
) -> dict[str, str]:
    language = language.lower()
    best: dict[str, tuple[int, int, str, str]] = {}
    for name, subject, value, _ in assertions:
        if name in properties and isinstance(subject, str) and isinstance(value, Literal):
            closeness = _language_rank(value.language, language)
            rank = (closeness, properties.index(name), value.language, value.text)
            if subject not in best or rank < best[subject]:
                best[subject] = rank
    return {subject: rank[-1] for subject, rank in best.items()}


def _language_rank(tag: str, wanted: str) -> int:
    if not tag:
        return 2
    if tag == wanted:
        return 0
    main = tag.partition("-")[0]
    return 1 if main == wanted.partition("-")[0] else 3 if main == "en" else 4


def properties_of(version: Ontology) -> frozenset[str]:
    return version.terms["ObjectProperty"] | version.terms["DataProperty"]


def data_properties_of(version: Ontology) -> frozenset[str]:
    """The data properties. An illegally punned one counts as an object property, as it does in the graph."""
    return version.terms["DataProperty"] - version.terms["ObjectProperty"]


def with_subclasses(ontology: Ontology, *classes: str) -> set[str]:
    """Those of the classes that the ontology has, and their stated subclasses at any depth."""

    def subclasses(name: str) -> list[str]:
        axioms = (axiom for axiom in ontology.find(By.MENTION, name) if isinstance(axiom, SubClassOf))
        return [axiom.sub for axiom in axioms if axiom.sup == name and isinstance(axiom.sub, str)]

    return reachable((name for name in classes if name in ontology.terms["Class"]), subclasses)
