"""A source may use terms that another source defines, without importing it, as RDFS vocabularies do.

Both its versions are lent the same descriptions of those terms. Using one for the first or the last time then
adds or removes no term, and trading a parent for one of that parent's subclasses loses nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model.axioms import AnnotationAssertion, Axiom, Declaration, LogicalAxiom
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._model.families import SubOf
from ontodiff._model.shapes import SH
from ontodiff._model.skos import UPWARD
from ontodiff._model.usage import DESCRIBED
from ontodiff._model.walk import names_in
from ontodiff._project.change.components import host_path
from ontodiff._project.change.files import Files, path_of
from ontodiff._project.change.loading import Pair
from ontodiff._project.roles.definitions import SCHEMA_KINDS, Description, describe

# Annotations whose value matters by its place in a hierarchy.
_LINKS = (*UPWARD, SH + "class", SH + "targetClass")


class Loan(NamedTuple):
    """Some statements of another source."""

    path: str
    holder: Document
    statements: list[Axiom]


def borrowed_by(
    pair: Pair, edit: EditedStatements, given: Iterable[Document], files: Files
) -> Iterator[Loan]:
    """What other sources say of the terms that the file only uses and the edit bears on.

    `given` has the new statements about terms that left the file, which may name parents that it never had.
    """
    file, old, new = pair
    if files.after.roots or len(files.after.candidates) < 2:
        return
    borrower = _Borrower(pair, files)
    wanted = set(filter(borrower.is_unknown, _parents(one for loan in given for one in loan.logical)))
    # A missing import is the likelier home of a term that is only used, and a component has its host.
    if not (old.missing_imports or new.missing_imports or host_path(path_of(file), files)):
        edited = [*edit.removed, *edit.added]
        axioms = (one for one in edited if isinstance(one, LogicalAxiom | Declaration))
        wanted.update(borrower.only_used_near(set().union(*map(names_in, axioms))))
        wanted.update(filter(borrower.is_only_used, _linked_to(edited)))
    yield from borrower.borrow(sorted(wanted))


def _parents(statements: Iterable[Axiom]) -> set[str]:
    return {one.sup for one in statements if isinstance(one, SubOf) and isinstance(one.sup, str)}


def _linked_to(statements: Iterable[Axiom]) -> set[str]:
    links = (one for one in statements if isinstance(one, AnnotationAssertion) and one.property in _LINKS)
    return {link.value for link in links if isinstance(link.value, str)}


class _Borrower:
    """Looks up the terms of which neither version says anything, and then their ancestors."""

    def __init__(self, pair: Pair, files: Files) -> None:
        self._pair = pair
        self._files = files
        self._documents = list(dict.fromkeys((*pair.old.documents, *pair.new.documents)))

    def borrow(self, wanted: list[str]) -> Iterator[Loan]:
        asked = set(wanted)
        while wanted:
            parents: set[str] = set()
            for path, document in self._files.sources_mentioning(wanted, self._pair.file, also_new=True):
                if statements := list(self._descriptions(wanted, path, document)):
                    yield Loan(path, document, statements)
                    parents |= _parents(statements) | _linked_to(statements)
            wanted = sorted(filter(self.is_only_used, parents - asked))
            asked.update(wanted)

    def is_unknown(self, term: str) -> bool:
        return not (self._pair.old.has_term(term) or self._pair.new.has_term(term))

    def only_used_near(self, seeds: set[str]) -> list[str]:
        from ontodiff._reason.modules.locality import Extractor

        if not seeds:
            return []
        # Most files annotate all their terms, which this finds out without reading any axiom.
        bare = {term for one in self._documents for kind in SCHEMA_KINDS for term in one.terms[kind]}
        for document in self._documents:
            bare = {term for term in bare if term not in document.index.names[DESCRIBED]}
        if not bare:
            return []
        modules = (Extractor(version.find).module(seeds) for version in (self._pair.old, self._pair.new))
        near = set().union(*(module.names for module in modules))
        return list(filter(self.is_only_used, bare & near))

    def is_only_used(self, term: str) -> bool:
        return not any(describe(document, term).says_something for document in self._documents)

    def _descriptions(self, terms: Iterable[str], path: str, document: Document) -> Iterator[Axiom]:
        """Of the logic only named parents are lent, which cannot bring a contradiction that hides a loss."""
        file = self._pair.file
        if path in self._files.imports(file):
            return
        # What an importer says of the file's terms must not hide a finding in the file.
        for term in filter(self.is_unknown, terms) if self._files.is_imported_by(file, path) else terms:
            said = describe(document, term)
            if self._is_defined_by(term, said):
                yield from said.declarations
                yield from (one for one in said.annotations if _is_text_or_broader(one))
                yield from filter(self._gives_a_lasting_parent, said.axioms)

    def _is_defined_by(self, term: str, said: Description) -> bool:
        """Editors declare whatever a file uses, so one bare declaration does not outweigh another."""
        if not said.declarations:
            return said.is_labelled and bool(said.axioms)
        return said.says_something or not any(describe(one, term).declarations for one in self._documents)

    def _gives_a_lasting_parent(self, axiom: Axiom) -> bool:
        """A term that the file adds or removes would be in both versions by the loan, and the edit hidden."""
        if not (isinstance(axiom, SubOf) and isinstance(axiom.sub, str) and isinstance(axiom.sup, str)):
            return False
        _, old, new = self._pair
        return old.has_term(axiom.sup) == new.has_term(axiom.sup) or self.is_only_used(axiom.sup)


def _is_text_or_broader(annotation: Axiom) -> bool:
    """Any other link, such as `skos:narrower`, could restate something about the file's own terms."""
    return isinstance(annotation, AnnotationAssertion) and (
        isinstance(annotation.value, Literal) or annotation.property in UPWARD
    )
