"""What happened to an axiom or a term between two views."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import Finding, other_term_of, subject_of
from ontodiff._compare.options import Options
from ontodiff._compare.questions import Answer, ask
from ontodiff._compare.versions import compare
from ontodiff._model.axioms import (
    Axiom,
    ClassAssertion,
    Declaration,
    DisjointClasses,
    DisjointUnion,
    LogicalAxiom,
)
from ontodiff._model.concepts import Not
from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._model.iris import is_built_in
from ontodiff._model.locality import INDIVIDUALS, brought_into_play
from ontodiff._model.locations import Location
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._model.subjects import owners_of
from ontodiff._model.walk import names_in
from ontodiff._project.history.views import View, renamed
from ontodiff._read.normalise.descriptions import as_triple
from ontodiff._reason.modules.locality import Extractor, Module

# A view is compared with the one after it and with those before it, and then never again.
_RECENT_VIEWS = 4


class Edit(NamedTuple):
    """An axiom that was taken out or put in."""

    change: str
    axiom: LogicalAxiom
    location: Location | None
    """In the version that has it."""


class Event(NamedTuple):
    """The changes that one commit made."""

    change: str
    """Lost or gained for an axiom; added, removed or changed for a term."""
    edits: list[Edit]
    findings: Sequence[Finding] = ()
    moved: tuple[str, str] | None = None
    """The files from and to which the term went."""
    unconfirmed: bool = False

    def shared_with(self, other: Event) -> Event | None:
        """What a merge changed against both its parents, and so by itself."""
        if self.change != "changed":
            return self
        findings = [finding for finding in self.findings if finding in other.findings]
        edits = [edit for edit in self.edits if edit[:2] in [each[:2] for each in other.edits]]
        return Event(self.change, edits, findings) if findings or edits else None


class AxiomHistory:
    """Finds where axioms came to follow or stopped following.

    That is decided in their module, and only when the module has changed.
    """

    def __init__(self, axioms: Sequence[LogicalAxiom], options: Options) -> None:
        self._axioms = axioms
        self._options = options
        self._answers: dict[tuple[frozenset[LogicalAxiom], tuple[LogicalAxiom, ...]], Answer] = {}
        self.terms = sorted({name for axiom in axioms for name in names_in(axiom) if not is_built_in(name)})
        self.answer = lru_cache(_RECENT_VIEWS)(self._answer)

    def _answer(self, view: View) -> Answer:
        if view.absent:
            return Answer(False, True, None, False)
        axioms = tuple(renamed(axiom, view.terms) for axiom in self._axioms)
        module = _module(view, (name for axiom in axioms for name in brought_into_play(axiom))).axioms
        key = frozenset(module), axioms
        if key not in self._answers:
            self._answers[key] = ask(Ontology.of(module), axioms, self._options)
        return self._answers[key]

    def event(self, old: View, new: View) -> Event | None:
        before, after = self.answer(old), self.answer(new)
        if before.follows == after.follows:
            return None
        explanation = before.explanation or after.explanation
        proof = [step.axiom for step in explanation.steps] if explanation else []
        change = "gained" if after.follows else "lost"
        edits = _responsible(proof, change, old, new)
        return Event(change, edits, unconfirmed=not (before.certain and after.certain))


class TermHistory:
    """Finds where a term changed, by comparing the statements about it and its module."""

    def __init__(self, term: str, options: Options) -> None:
        self._term = term
        self._options = options._replace(detect_renames=False, cache=False, may_fork=False)
        self.terms = [term]
        self._module = lru_cache(_RECENT_VIEWS)(self._module_with_partners)

    def event(self, old: View, new: View) -> Event | None:
        if old.absent and new.absent:
            return None
        term, renames = new.terms[self._term], old.renames_to(new)
        before, after = self._module(old), self._module(new)
        # Each version needs the module of the other's terms too, or it would seem to say nothing of them.
        names = set() if set(before.axioms) == set(after.axioms) else before.names | after.names
        options = self._options._replace(renames=renames)
        diff = compare(self._excerpt(old, names), self._excerpt(new, names), options)
        for finding in diff.terms:
            if finding.left == term:
                return Event(finding.change, _edits([term], old, new), [finding])
        entailments = list(_entailments(diff, term))
        edits = _edits([term], old, new)
        for finding in entailments:
            proof = [step.axiom for step in diff.explain(finding).steps]
            edits += [edit for edit in _responsible(proof, finding.change, old, new) if edit not in edits]
        findings = [*diff.renames, *entailments, *_written_changes(diff)]
        files = old.file_of(old.terms[self._term]), new.file_of(term)
        moved = (files[0], files[1]) if files[0] and files[1] and files[0] != files[1] else None
        return Event("changed", edits, findings, moved) if findings or edits or moved else None

    def _module_with_partners(self, view: View) -> Module:
        """The module of the term and of the classes that are stated to be disjoint with it.

        A class's own module has no disjointness.
        """
        term = view.terms[self._term]
        seeds = [term, INDIVIDUALS] if term in view.ontology.terms["NamedIndividual"] else [term]
        for name in _module(view, seeds).names:
            for axiom in view.ontology.find(By.MENTION, name):
                if isinstance(axiom, DisjointClasses | DisjointUnion):
                    seeds += names_in(axiom)
        return _module(view, seeds)

    def _excerpt(self, view: View, names: set[str]) -> Ontology:
        ontology, term = view.ontology, view.terms[self._term]
        excerpt = Document(ontology.file)
        for kind, terms in ontology.terms.items():
            for name in sorted(terms & {term, *names}):
                excerpt.add(Declaration(kind, name))
        for axiom in _module(view, names).axioms if names else ():
            excerpt.add(axiom)
        for statement in _written_about(term, ontology):
            for document in ontology.documents:
                excerpt.add(statement, 0, document.index.annotations_on(statement))
        return Ontology([excerpt])


def _module(view: View, names: Iterable[str]) -> Module:
    return Extractor(view.ontology.find).module(names)


def _written_about(term: str, ontology: Ontology) -> Iterator[Axiom]:
    """A term's types and annotations, and what is said of the blank nodes in those, such as its shapes."""
    yield from (
        a for a in ontology.mentioning(term) if isinstance(a, ClassAssertion) and a.individual == term
    )
    subjects: list[Any] = [term]
    for subject in subjects:
        for statement in (*ontology.about(subject), *ontology.find(By.OTHER, subject)):
            yield statement
            value = triple[2] if (triple := as_triple(statement)) else None
            if isinstance(value, AnonymousIndividual) and value not in subjects:
                subjects.append(value)


def _written_changes(diff: Diff) -> list[Finding]:
    """The changes to annotations, shapes and other statements.

    Logical axioms are left to the edits. A changed shape stands for all its triples.
    """
    rows = [row for row in (*diff.annotations, *diff.axioms) if row.kind not in ("axiom", "redundant-axiom")]
    shapes = diff.vocabulary.shapes
    return [*shapes.findings, *(row for row in rows if row not in shapes.rows)] if shapes else rows


def _entailments(diff: Diff, term: str) -> Iterator[Finding]:
    """For each root change that reaches the term, the row that says so."""
    seen = set()
    for root in diff.roots:
        rows = (
            [root]
            if _is_about(root, term)
            else [r for r in diff.consequence_rows(root) if _is_about(r, term)]
        )
        # The root's own right side says the most, and a disjointness the least.
        row = min(rows, key=lambda row: (row.right != root.right, isinstance(row.right, Not)), default=None)
        if row and row not in seen:
            seen.add(row)
            yield row


def _is_about(finding: Finding, term: str) -> bool:
    return subject_of(finding) == term or (isinstance(finding.right, Not) and other_term_of(finding) == term)


def _responsible(proof: Iterable[LogicalAxiom], change: str, old: View, new: View) -> list[Edit]:
    """The axioms of the proof that the other version lacks, and what their terms have there instead."""
    forth = old.renames_to(new)
    steps = [renamed(axiom, forth) for axiom in proof]
    lacking, other_side = (new, "added") if change == "lost" else (old, "removed")
    edited = [
        axiom for axiom in steps if not lacking.ontology.states(renamed(axiom, new.renames_to(lacking)))
    ]
    edits = _edits((next(iter(owners_of(axiom)), axiom) for axiom in edited), old, new)
    return [edit for edit in edits if edit.change == other_side or renamed(edit.axiom, forth) in edited]


def _edits(subjects: Iterable[str | LogicalAxiom], old: View, new: View) -> list[Edit]:
    """All that was taken out of and put into some terms, named as in the new view.

    An axiom that belongs to no term stands for itself.
    """
    edits: dict[Edit, None] = {}
    for subject in dict.fromkeys(subjects):
        for change, view, other in (("removed", old, new), ("added", new, old)):
            here, there = new.renames_to(view), view.renames_to(other)
            if isinstance(subject, str):
                term = here.get(subject, subject)
                axioms = [axiom for axiom in view.ontology.mentioning(term) if term in owners_of(axiom)]
            else:
                axioms = list(filter(view.ontology.states, [renamed(subject, here)]))
            for axiom in axioms:
                if not other.ontology.states(renamed(axiom, there)):
                    edits[Edit(change, axiom, view.ontology.locate(axiom))] = None
    return list(edits)
