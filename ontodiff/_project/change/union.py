"""Makes one ontology of many importers, so that what they share is reasoned about once."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ontodiff._compare.modules.narrowing import scope_of_edit
from ontodiff._compare.selection import Selection
from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.document import Document
from ontodiff._model.families import Assertion, Cardinality, FunctionalProperty
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import parts
from ontodiff._project.change.loading import Pair
from ontodiff._reason.reasoner import Reasoner

# Reasoning by cases over more axioms than this can take minutes.
MOST_REACHED = 2500
# So can finding a model of more assertions than this.
MOST_ASSERTIONS = 5000
_CALLS_FOR_CASES = (
    Cardinality
    | FunctionalProperty
    | ex.ObjectUnionOf
    | ex.ObjectComplementOf
    | ex.ObjectOneOf
    | ex.ObjectHasValue
    | owl.DisjointUnion
    | owl.HasKey
)


def together(pairs: Sequence[Pair]) -> Pair:
    """An ontology that imports them all, under the name of the last."""
    old, new = _union(pair.old for pair in reversed(pairs)), _union(pair.new for pair in reversed(pairs))
    return Pair(pairs[-1].file, old, new)


def without_cases(union: Pair) -> Pair | None:
    """If the edit reaches too much: the part of that which needs no reasoning by cases.

    Whatever contradiction that part has, the whole has too. What it loses may still follow in the whole.
    So only contradictions count, and where the new version shows none, nothing is left to compare.
    """
    selection = Selection((), (union.new, union.old))
    scope = scope_of_edit(EditedStatements(union.old, union.new), selection, skip_disjointness=True)
    old, new = (scope.old.logical, scope.new.logical) if scope else (union.old.logical, union.new.logical)
    if len(new) <= MOST_REACHED:
        return None
    horn = list(filter(_is_horn, new))
    if not _has_contradiction(horn):
        return Pair(union.file, _part(union.old, ()), _part(union.new, ()))
    return Pair(union.file, _part(union.old, filter(_is_horn, old)), _part(union.new, horn))


def without_assertions(union: Pair) -> Pair | None:
    """If it has too many assertions to reason about: the rest, in which the individuals are still terms."""
    if sum(isinstance(axiom, Assertion) for axiom in union.new.logical) <= MOST_ASSERTIONS:
        return None

    def rest(document: Document) -> Document:
        part = replace(document.excerpt(()), warnings=[])
        part.assertions, part.axiom_annotations = document.assertions, document.axiom_annotations
        part.logical.update(
            entry for entry in document.logical.items() if not isinstance(entry[0], Assertion)
        )
        part.other.update(document.other)
        for name in sorted(document.terms["NamedIndividual"]):
            part.add(owl.Declaration("NamedIndividual", name))
        return part

    old, new = (Ontology(list(map(rest, version.documents))) for version in (union.old, union.new))
    return Pair(union.file, old, new)


def _union(versions: Iterable[Ontology]) -> Ontology:
    documents: dict[object, Document] = {}
    for version in versions:
        for document in version.documents:
            if not document.is_absent:
                documents.setdefault(document if document.is_context else document.file, document)
    return Ontology(list(documents.values()))


def _has_contradiction(axioms: list[LogicalAxiom]) -> bool:
    return bool(Reasoner(axioms, disjointness=False).graph.empty)


def _part(version: Ontology, axioms: Iterable[LogicalAxiom]) -> Ontology:
    """Each axiom keeps its file and line."""
    wanted = set(axioms)
    documents: list[Document] = []
    for document in version.documents:
        part = Document(document.file, document.syntax, document.iri, prefixes=document.prefixes)
        part.is_absent, part.is_context = document.is_absent, document.is_context
        part.logical.update((axiom, line) for axiom, line in document.logical.items() if axiom in wanted)
        documents += [part] * bool(part.logical or not documents)
    return Ontology(documents)


def _is_horn(axiom: LogicalAxiom) -> bool:
    found: list[Any] = list(parts([axiom]))
    if any(isinstance(part, _CALLS_FOR_CASES) for part in found):
        return False
    is_plain = isinstance(axiom, owl.SubClassOf) and isinstance(axiom.sub, str)
    return is_plain or not any(isinstance(part, ex.ObjectAllValuesFrom) for part in found)
