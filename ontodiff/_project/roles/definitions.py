"""Which terms a file defines, as against those that it only uses."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ontodiff._compare.selection import id_space
from ontodiff._model import iris
from ontodiff._model.axioms import ENTITY_KINDS, Axiom, Declaration, DisjointClasses
from ontodiff._model.document import Document
from ontodiff._model.families import SubOf
from ontodiff._model.ontology import Ontology
from ontodiff._model.subjects import subject_of

SCHEMA_KINDS = ("Class", "ObjectProperty", "DataProperty")
# A namespace with a smaller share of what a file defines is borrowed from another project.
_LEAST_OWN_SHARE = 0.1


class Description(NamedTuple):
    """What one file says about one term."""

    declarations: list[Axiom]
    annotations: list[Axiom]
    axioms: list[Axiom]
    is_labelled: bool

    @property
    def statements(self) -> list[Axiom]:
        return [*self.declarations, *self.annotations, *self.axioms]

    @property
    def says_something(self) -> bool:
        """Beyond declaring the term. A disjointness is about both its classes, and so defines neither."""
        return bool(self.annotations) or any(type(one) is not DisjointClasses for one in self.axioms)

    def replaces(self, other: Description) -> bool:
        """Whether this defines the term as fully as the other did.

        Editors declare every term that a file uses, so a bare declaration replaces nothing but another one.
        """
        if self.is_labelled or other.is_labelled:
            return self.is_labelled
        if not other.declarations:
            return bool(self.declarations or self.axioms)
        return bool(self.declarations) and (bool(self.axioms) or not other.axioms)


def describe(document: Document, term: str) -> Description:
    alone = Ontology([document])
    declarations = (Declaration(kind, term) for kind in ENTITY_KINDS)
    return Description(
        [declaration for declaration in declarations if alone.states(declaration)],
        [*alone.about(term)],
        [axiom for axiom in alone.mentioning(term) if subject_of(axiom) == term],
        alone.label(term) is not None,
    )


def all_terms(document: Document) -> frozenset[str]:
    return frozenset().union(*document.terms.values())


def defined_terms(document: Document) -> set[str]:
    """The terms that the file labels or gives a parent. If there are none, those that it declares."""
    labels = Ontology([document]).assertions_with(*iris.LABEL_PROPERTIES)
    defined: set[object] = {assertion.subject for assertion in labels}
    defined.update(axiom.sub for axiom in document.logical if isinstance(axiom, SubOf))
    declared = {axiom.entity for axiom in document.other if isinstance(axiom, Declaration)}
    terms = {term for term in defined if isinstance(term, str) and term != document.iri} or declared
    return {term for term in terms if not iris.is_built_in(term)}


def defined_schema(document: Document) -> set[str]:
    """The classes and properties among the defined terms."""
    return defined_terms(document) & frozenset().union(*(document.terms[kind] for kind in SCHEMA_KINDS))


def main_spaces(terms: Iterable[str]) -> set[str]:
    """The namespaces in which a good share of the terms lie."""
    counts = Counter(map(id_space, terms))
    return {space for space, count in counts.items() if count >= _LEAST_OWN_SHARE * counts.total()}
