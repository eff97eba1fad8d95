"""A set of renames, and the old version rewritten by it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import AnnotationAssertion, Axiom
from ontodiff._model.document import Document, IndexedDocument
from ontodiff._model.families import DisjointProperties, EquivalentProperties, SubOf
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._model.patched import PatchedIndex
from ontodiff._model.usage import ANNOTATING
from ontodiff._model.walk import rewrite
from ontodiff._read.normalise.anonymous import canonicalize

_Node = TypeVar("_Node")
_Axiom = TypeVar("_Axiom", bound=Axiom)

# To rename more terms than this, one pass over all statements is quicker than looking each up.
MOST_PATCHED = 200


@dataclass(frozen=True)
class Renaming:
    """The terms and namespaces that were renamed, with notes for the report."""

    terms: dict[str, str] = field(default_factory=dict)
    """Old IRI to new, the terms of a moved namespace included."""
    namespaces: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    staying: frozenset[str] = frozenset()
    """The old IRIs that the new version still has beside the new ones, usually as deprecated terms."""


def apply_renames(old: Ontology, renaming: Renaming) -> Ontology:
    """The old version in the new names, every axiom on the line it had.

    An axiom about a staying term is kept under both names. That adds no entailment about the old
    names, since the new name may mean just what the old one does, so both can be compared.
    """
    if not renaming.terms:
        return old
    return old.with_documents([_renamed(each, renaming) for each in old.documents])


def _renamed(source: Document, renaming: Renaming) -> Document:
    """The document in the new names.

    A few terms are renamed in the statements that have them, and the rest is rewritten only on demand.
    """
    index, terms = source.index, renaming.terms
    whole = partial(_Rewriter(renaming).document, source)
    # No lookup leads to the uses of an annotation property or of a datatype.
    if len(terms) > MOST_PATCHED or any(
        t in index.names[ANNOTATING] or t in index.names["Datatype"] for t in terms
    ):
        return whole()
    ways = (By.MENTION, By.SUBJECT, By.OTHER, By.REFERENCE)
    gone = source.excerpt(sorted({a for t in terms for by in ways for a in index.find(by, t)}, key=repr))
    if not any(gone.axioms()) and not _mentions(gone.annotations, terms):
        return source
    come = _Rewriter(renaming).document(gone)
    is_merged = any(index.states(form) and not gone.index.states(form) for form in come.axioms())
    if is_merged or canonicalize(gone):
        return whole()
    return IndexedDocument.of(come, PatchedIndex(index, gone, come, whole))


class _Rewriter:
    """Rewrites every statement of one document."""

    def __init__(self, renaming: Renaming) -> None:
        self._terms = renaming.terms
        self._staying = renaming.staying
        self._leaving = {old: new for old, new in self._terms.items() if old not in self._staying}
        self._forms: dict[Any, list[Any]] = {}

    def document(self, source: Document) -> Document:
        """The rewritten document, or the same object if nothing is renamed, so shared imports stay shared."""
        result = replace(
            source,
            annotations={self._renamed(annotation) for annotation in source.annotations},
            logical=self._table(source.logical),
            assertions=self._table(source.assertions),
            other=self._table(source.other),
            axiom_annotations={},
        )
        for axiom, attached in source.axiom_annotations.items():
            if _mentions(attached, self._terms):
                attached = frozenset(map(self._renamed, attached))
            for form in self._forms.get(axiom, (axiom,)):
                earlier = result.axiom_annotations.get(form)
                result.axiom_annotations[form] = attached | earlier if earlier else attached
        notes_are_equal = result.axiom_annotations == source.axiom_annotations
        if not self._forms and result.annotations == source.annotations and notes_are_equal:
            return source
        # The key of an anonymous individual comes from the names around it.
        canonicalize(result)
        return result

    def _table(self, table: dict[_Axiom, int]) -> dict[_Axiom, int]:
        result: dict[_Axiom, int] = {}
        for axiom, line in table.items():
            if _mentions(axiom, self._terms):
                self._forms[axiom] = list(self._forms_of(axiom))
                for form in self._forms[axiom]:
                    result[form] = min(line, result.get(form, line))
            else:
                result[axiom] = min(line, result.get(axiom, line))
        return result

    def _forms_of(self, axiom: Axiom) -> Iterator[Axiom]:
        renamed = self._renamed(axiom)
        if _says_nothing(axiom) or not _says_nothing(renamed):
            yield renamed
        about = (axiom.subject,) if isinstance(axiom, AnnotationAssertion) else axiom
        if self._staying and _mentions(about, self._staying):
            yield rewrite(axiom, lambda name: self._leaving.get(name, name))

    def _renamed(self, node: _Node) -> _Node:
        return rewrite(node, lambda name: self._terms.get(name, name))


def _mentions(node: Any, names: Mapping[str, str] | frozenset[str]) -> bool:
    """Whether one of the names stands in the node.

    Much quicker than `rewrite`. It may take a literal's text for a name, which only costs time.
    """
    for part in node:
        if type(part) is str:
            if part in names:
                return True
        elif isinstance(part, tuple) and _mentions(part, names):
            return True
    return False


def _says_nothing(axiom: Axiom) -> bool:
    """Whether it is what is left of an axiom that related two terms, once both have one name."""
    if isinstance(axiom, SubOf | owl.SubAnnotationPropertyOf):
        return axiom.sub == axiom.sup
    if isinstance(
        axiom,
        owl.EquivalentClasses
        | owl.DisjointClasses
        | EquivalentProperties
        | DisjointProperties
        | owl.SameIndividual
        | owl.DifferentIndividuals,
    ):
        return len(axiom.operands) == 1
    return False
