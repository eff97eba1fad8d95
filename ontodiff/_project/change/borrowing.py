"""A source may use terms that another source defines, without importing it, as RDFS vocabularies do.

Both its versions are lent the same descriptions of those terms. Using one for the first or the last time then
adds or removes no term, and trading a parent for one of that parent's subclasses loses nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ontodiff._compare.statements import EditedStatements
from ontodiff._model.axioms import Axiom, Declaration, DisjointClasses, LogicalAxiom
from ontodiff._model.census import DESCRIBED
from ontodiff._model.document import Document
from ontodiff._model.families import SubOf
from ontodiff._model.walk import names_in
from ontodiff._project.change.components import host_path
from ontodiff._project.change.files import Files, path_of
from ontodiff._project.change.loading import Pair, lend
from ontodiff._project.roles.definitions import SCHEMA_KINDS, Description, describe


def borrowed_by(
    pair: Pair, edit: EditedStatements, given: Iterable[Document], files: Files
) -> dict[str, Document]:
    """By each source's path, what it says of the terms that the file only uses and the edit bears on.

    `given` has the new statements about terms that left the file, which may name parents that it never had.
    """
    file, old, new = pair
    if files.after.roots or len(files.after.candidates) < 2:
        return {}
    borrower = _Borrower(pair, files)
    wanted = set(filter(borrower.is_unknown, _parents(one for loan in given for one in loan.logical)))
    edited = (one for one in (*edit.removed, *edit.added) if isinstance(one, LogicalAxiom | Declaration))
    seeds = set().union(*map(names_in, edited))
    # A missing import is the likelier home of a term that is only used, and a component has its host.
    if seeds and not (old.missing_imports or new.missing_imports or host_path(path_of(file), files)):
        wanted.update(borrower.only_used_near(seeds))
    return borrower.borrow(sorted(wanted))


def _parents(statements: Iterable[Axiom]) -> set[str]:
    return {one.sup for one in statements if isinstance(one, SubOf) and isinstance(one.sup, str)}


class _Borrower:
    """Looks up the terms of which neither version says anything, and then their ancestors."""

    def __init__(self, pair: Pair, files: Files) -> None:
        self._pair = pair
        self._files = files
        self._documents = list(dict.fromkeys((*pair.old.documents, *pair.new.documents)))

    def borrow(self, wanted: list[str]) -> dict[str, Document]:
        lent: dict[str, Document] = {}
        asked = set(wanted)
        while wanted:
            parents: set[str] = set()
            for path, document in self._files.sources_mentioning(wanted, self._pair.file, also_new=True):
                if statements := list(self._descriptions(wanted, path, document)):
                    lend(lent, path, document, statements)
                    parents |= _parents(statements)
            wanted = sorted(filter(self._is_only_used, parents - asked))
            asked.update(wanted)
        return lent

    def is_unknown(self, term: str) -> bool:
        return not (self._pair.old.has_term(term) or self._pair.new.has_term(term))

    def only_used_near(self, seeds: set[str]) -> list[str]:
        from ontodiff._reason.modules.locality import Extractor

        # Most files annotate all their terms, which this finds out without reading any axiom.
        bare = {term for one in self._documents for kind in SCHEMA_KINDS for term in one.terms[kind]}
        for document in self._documents:
            bare = {term for term in bare if term not in document.index.names[DESCRIBED]}
        if not bare:
            return []
        modules = (Extractor(version.find).module(seeds) for version in (self._pair.old, self._pair.new))
        near = set().union(*(module.names for module in modules))
        return list(filter(self._is_only_used, bare & near))

    def _is_only_used(self, term: str) -> bool:
        return not any(_says_something(describe(document, term)) for document in self._documents)

    def _declares(self, term: str) -> bool:
        return any(describe(document, term).declarations for document in self._documents)

    def _descriptions(self, terms: Iterable[str], path: str, document: Document) -> Iterator[Axiom]:
        """Of the logic only named parents are lent, which cannot bring a contradiction that hides a loss."""
        file = self._pair.file
        if path in self._files.imports(file):
            return
        # What an importer says of the file's terms must not hide a finding in the file.
        for term in filter(self.is_unknown, terms) if self._files.is_imported_by(file, path) else terms:
            said = describe(document, term)
            # Editors declare whatever a file uses, so one bare declaration does not outweigh another.
            if said.declarations and (_says_something(said) or not self._declares(term)):
                yield from (*said.declarations, *said.annotations)
                yield from filter(self._gives_a_lasting_parent, said.axioms)

    def _gives_a_lasting_parent(self, axiom: Axiom) -> bool:
        """A term that the file adds or removes would be in both versions by the loan, and the edit hidden."""
        if not (isinstance(axiom, SubOf) and isinstance(axiom.sub, str) and isinstance(axiom.sup, str)):
            return False
        _, old, new = self._pair
        return old.has_term(axiom.sup) == new.has_term(axiom.sup) or self._is_only_used(axiom.sup)


def _says_something(description: Description) -> bool:
    """A disjointness is about both its classes, and so defines neither."""
    return bool(description.annotations) or any(
        type(one) is not DisjointClasses for one in description.axioms
    )
