"""Finds the terms and statements that went from one source to another, or that another source still has.

What a file gave away is lent back to its new version, and what a file took over is lent to its old one.
Comparing either file then shows only what really changed on the way.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ontodiff._compare.findings import TERM_KINDS, Finding, Move
from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._git.repository import FileChange
from ontodiff._model.axioms import AnnotationAssertion, Axiom, Declaration, DisjointClasses, DisjointUnion
from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual, ObjectComplementOf
from ontodiff._model.ontology import Ontology
from ontodiff._model.subjects import subject_of
from ontodiff._model.walk import parts
from ontodiff._project.change.borrowing import Loan, borrowed_by
from ontodiff._project.change.demands import demanded_of
from ontodiff._project.change.files import Files, path_of
from ontodiff._project.change.loading import Pair
from ontodiff._project.roles.definitions import all_terms, describe
from ontodiff._project.roles.signs import signs_of
from ontodiff._read.normalise.descriptions import Descriptions, as_triple

_DISJOINTNESS = DisjointClasses | DisjointUnion | ObjectComplementOf
_Loans = dict[tuple[str, str], Document]


class Moves:
    """What moved between the edited sources. Make one with `find_moves`."""

    def __init__(self, edits: dict[str, _OwnEdit]) -> None:
        self._edits = edits
        self.terms: dict[str, list[Finding]] = defaultdict(list)
        """By the file that they left."""
        self.axioms: dict[tuple[str, str], int] = defaultdict(int)
        """How many statements about other terms went from one file to another."""
        self._given: _Loans = {}
        """By giver and taker, what is added to the giver's new version."""
        self._taken: _Loans = {}
        """By giver and taker, what is added to the taker's old version."""
        self._borrowed: _Loans = {}
        """By the file that uses another source's terms, and that source."""

    def lend_to_giver(self, giver: str, taker: str, holder: Document, statements: Iterable[Axiom]) -> None:
        """`holder` is the taker's new version."""
        _lend(self._given, (giver, taker), holder, statements)

    def lend_to_taker(self, giver: str, taker: str, statements: Iterable[Axiom]) -> None:
        """Only what the giver had said, or the taker's old version would have what the change brought."""
        _lend(self._taken, (giver, taker), self._edits[giver].old, statements)

    def lend_to_both_versions(self, user: str, loan: Loan) -> None:
        _lend(self._borrowed, (user, loan.path), loan.holder, loan.statements)

    def only_imports_logic(self, file: FileChange) -> bool:
        """Whether the file's own axioms and terms are as they were."""
        path = path_of(file)
        if None in file or self.gave_away(path) or self.took_over(path):
            return False
        edit = self._edits[path]
        changed = (*edit.statements.removed, *edit.statements.added)
        return all(isinstance(statement, AnnotationAssertion) for statement in changed)

    def edits_disjointness(self, file: FileChange) -> bool:
        """Whether the file's own edit adds or takes out an axiom that speaks of disjointness."""
        edit = self._edits[path_of(file)].statements
        return any(isinstance(part, _DISJOINTNESS) for part in parts([*edit.removed, *edit.added]))

    def given_by(self, path: str) -> list[Document]:
        return [loan for (giver, _), loan in self._given.items() if giver == path]

    def gave_away(self, path: str) -> bool:
        return bool(self.given_by(path))

    def took_over(self, path: str) -> bool:
        return any(taker == path for _, taker in self._taken)

    def takers(self, path: str) -> list[str]:
        return [taker for giver, taker in self._given if giver == path]

    def applied(self, pair: Pair, imports: set[str]) -> Pair:
        """`imports` are the files that either version imports."""
        near = imports.union(filter(None, pair.file))
        given = [lent for (giver, _), lent in self._given.items() if giver in near]
        taken = [self._taken[move] for move in sorted(self._taken) if move[1] in near]
        # An importer that has the source itself must see both of its versions as they are.
        shared = [
            lent for (user, source), lent in self._borrowed.items() if user in near and source not in near
        ]
        return Pair(pair.file, _with(pair.old, taken + shared), _with(pair.new, given + shared))


def _lend(loans: _Loans, key: tuple[str, str], holder: Document, statements: Iterable[Axiom]) -> None:
    lent = loans.setdefault(key, Document(holder.file, prefixes=holder.prefixes, is_context=True))
    for statement in statements:
        lent.add(statement, holder.index.line_of(statement) or 0, holder.index.annotations_on(statement))


def _with(version: Ontology, lent: list[Document]) -> Ontology:
    return Ontology([*version.documents, *lent], version.missing_imports) if lent else version


def find_moves(pairs: Sequence[Pair], files: Files) -> Moves:
    edits = {path_of(pair.file): _OwnEdit(pair) for pair in pairs}
    moves = Moves(edits)
    for path, edit in edits.items():
        if not edit.pair.old.is_absent:
            _Giver(path, edits, files, moves).give()
        for loan in borrowed_by(edit.pair, edit.statements, moves.given_by(path), files):
            moves.lend_to_both_versions(path, loan)
        for loan in demanded_of(edit.pair, edit.statements, files):
            moves.lend_to_both_versions(path, loan)
    return moves


class _OwnEdit:
    """What was edited in one file, leaving its imports aside."""

    def __init__(self, pair: Pair) -> None:
        self.pair = pair
        self.old, self.new = pair.old.root, pair.new.root
        self._graphs: dict[Document, Descriptions] = {}

    @cached_property
    def statements(self) -> EditedStatements:
        return EditedStatements(Ontology([self.old]), Ontology([self.new]))

    @cached_property
    def subjects(self) -> set[str | None]:
        """The terms about which something was put in."""
        return set(map(subject_of, self.statements.added))

    def blank_parts(self, version: Document, statements: Iterable[Axiom]) -> Iterator[Axiom]:
        """What is said of the blank nodes that the statements lead to, such as the constraints of a shape."""
        for _, _, value in filter(None, map(as_triple, statements)):
            if isinstance(value, AnonymousIndividual):
                if version not in self._graphs:
                    self._graphs[version] = Descriptions(Ontology([version]))
                graph = self._graphs[version]
                for node in sorted(graph.blank_nodes(value), key=repr):
                    yield from (one for values in graph.about(node).values() for one in values.values())


class _Giver:
    """Looks for new homes of what one file no longer says."""

    def __init__(self, path: str, edits: dict[str, _OwnEdit], files: Files, moves: Moves) -> None:
        self._path = path
        self._edit = edits[path]
        self._others = {other: edit for other, edit in edits.items() if other != path}
        self._files = files
        self._moves = moves

    def give(self) -> None:
        edit = self._edit
        gone = {term for kind, terms in edit.old.terms.items() for term in terms - edit.new.terms[kind]}
        if not gone and not self._others:
            return
        removed = edit.statements.removed
        about = {term for term in map(subject_of, removed) if term is not None}
        left = sorted(term for term in about if term in gone or self._is_given_up(term))
        homeless = [term for term in left if not self._move_term(term)]
        moved = set(left).difference(homeless)
        # Editors declare whatever a file uses, so a declaration alone is no sign of a move.
        rest = {one for one in removed if not isinstance(one, Declaration) and subject_of(one) not in moved}
        rest.difference_update(
            edit.blank_parts(edit.old, (one for one in removed if subject_of(one) in moved))
        )
        for path, other in self._others.items():
            if both := sorted(rest & other.statements.added, key=repr):
                self._moves.lend_to_giver(self._path, path, other.new, both)
                self._moves.lend_to_taker(self._path, path, both)
                self._moves.axioms[self._path, path] += len(both)
            if path in self._moves.takers(self._path):
                # What the file that took over had said all along is not lost either.
                said = (one for one in rest if isinstance(one, AnnotationAssertion))
                if kept := sorted(
                    filter(other.old.index.states, filter(other.new.index.states, said)), key=repr
                ):
                    self._moves.lend_to_giver(self._path, path, other.new, kept)
        # A term that was used without a declaration is the subject of no statement.
        imported = (
            document for version in (edit.pair.old, edit.pair.new) for document in version.documents[1:]
        )
        only_used = (gone - about).difference(*map(all_terms, imported)) if gone - about else set()
        self._find_old_homes([*homeless, *sorted(only_used)], removed)

    def _is_given_up(self, term: str) -> bool:
        """The file may go on using a term that it no longer defines."""
        if not any(term in other.subjects for other in self._others.values()):
            return False
        return not describe(self._edit.new, term).replaces(describe(self._edit.old, term))

    def _move_term(self, term: str) -> bool:
        was = describe(self._edit.old, term)
        for path, other in self._others.items():
            if term in other.subjects:
                now, before = describe(other.new, term), describe(other.old, term)
                if now.replaces(was) and not before.replaces(was) and self._may_take(path, term, other):
                    fresh = [one for one in now.statements if one in other.statements.added]
                    kept = [one for one in was.statements if other.new.index.states(one)]
                    fresh += other.blank_parts(other.new, now.statements)
                    self._moves.lend_to_giver(self._path, path, other.new, [*fresh, *kept])
                    # The axioms that were dropped on the way are the giver's to tell.
                    said = [*was.annotations, *self._edit.blank_parts(self._edit.old, was.annotations)]
                    self._moves.lend_to_taker(self._path, path, [*now.declarations, *said, *kept])
                    if was.is_labelled or was.axioms or was.annotations or not now.is_labelled:
                        self._record(term, path)
                    return True
        return False

    def _may_take(self, path: str, term: str, other: _OwnEdit) -> bool:
        """An importer that starts to use a term declares it, and has not taken it over by that."""
        now = describe(other.new, term)
        is_used = len(Ontology([other.new]).mentioning(term)) > len(now.axioms)
        return now.is_labelled or bool(now.axioms) or not is_used or not self._imports_giver(path)

    def _record(self, term: str, destination: str) -> None:
        kinds = (kind for entity, kind in TERM_KINDS.items() if term in self._edit.old.terms[entity])
        if kind := next(kinds, None):
            self._moves.terms[self._path].append(
                Finding("moved", kind, term, move=Move(self._path, destination))
            )

    def _find_old_homes(self, terms: list[str], removed: set[Axiom]) -> None:
        """Another source may have defined the terms all along."""
        wanted = {term: describe(self._edit.old, term) for term in terms}
        for path, document in self._files.sources_mentioning(terms, self._edit.pair.file, also_new=False):
            for term, was in list(wanted.items()):
                there = describe(document, term)
                if not there.replaces(was):
                    continue
                if self._imports_giver(path) and not (
                    self._is_component_of(path) and len(there.statements) > len(was.statements)
                ):
                    continue
                del wanted[term]
                if not was.statements:
                    self._moves.lend_to_both_versions(self._path, Loan(path, document, there.declarations))
                    continue
                same = [one for one in was.statements if document.index.states(one)]
                self._moves.lend_to_giver(self._path, path, document, [*there.declarations, *same])
            if self._moves.gave_away(self._path) and not self._imports_giver(path):
                general = sorted((one for one in removed if subject_of(one) is None), key=repr)
                if same := list(filter(document.index.states, general)):
                    self._moves.lend_to_giver(self._path, path, document, same)
            if not wanted:
                break

    def _imports_giver(self, path: str) -> bool:
        return self._files.is_imported_by(self._edit.pair.file, path)

    def _is_component_of(self, path: str) -> bool:
        """A component adds to terms that the file which imports it defines."""
        return signs_of(self._path).is_component or signs_of(path).is_edit_file
