"""What one revision says about the terms of a question."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

from ontodiff._git.accessed_paths import AccessedPaths, is_searched_for
from ontodiff._git.repository import FileChange
from ontodiff._git.snapshots import MissingSubmodule, Revision
from ontodiff._model.axioms import Axiom
from ontodiff._model.document import Document
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import rewrite
from ontodiff._project.history.sources import Sources
from ontodiff._project.roles.definitions import describe
from ontodiff._project.workspace import Workspace

_Axiom = TypeVar("_Axiom", bound=Axiom)
# A revision is searched as a parent and then as a commit, with few others in between.
_RECENT_REVISIONS = 8


@dataclass(frozen=True, eq=False)
class View:
    """The ontology that is asked. It stands for every revision in which its files are the same."""

    terms: Mapping[str, str]
    """From each IRI in the question to the one that the term has here."""
    roots: Sequence[str]
    ontology: Ontology
    """The roots and their imports."""
    files: Mapping[str, str | None]
    """The blob of each file of the ontology."""
    missing_submodules: set[MissingSubmodule]

    @cached_property
    def absent(self) -> list[str]:
        return [term for term in self.terms.values() if not _has(self.ontology, term)]

    def is_like(self, other: View) -> bool:
        mine, theirs = ((v.terms, v.roots, v.files, v.missing_submodules) for v in (self, other))
        return mine == theirs

    def file_of(self, term: str) -> str | None:
        """The file that labels the term, or else one that describes it."""
        found = {document.file.path: describe(document, term) for document in self.ontology.documents}
        described = [path for path, said in found.items() if said.axioms or said.annotations]
        return max(described, key=lambda path: found[path].is_labelled, default=None)

    def renames_to(self, other: View) -> dict[str, str]:
        return {here: other.terms[asked] for asked, here in self.terms.items() if here != other.terms[asked]}


def renamed(axiom: _Axiom, renames: Mapping[str, str]) -> _Axiom:
    return rewrite(axiom, lambda name: renames.get(name, name)) if renames else axiom


class Viewer:
    """Gives the view of each revision, and reads nothing where it is that of the revision after it.

    A view comes of two steps: the search for its roots, and their loading. A step is repeated for a parent
    only if the commit touches a path that it accessed. No path is forgotten, so this holds for every view.
    """

    def __init__(self, workspace: Workspace, pathspecs: Sequence[str]) -> None:
        self._workspace = workspace
        self._repository = workspace.repository
        self._pathspecs = pathspecs
        self._searched, self._loaded = AccessedPaths(), AccessedPaths()
        self.sources = lru_cache(_RECENT_REVISIONS)(self._sources)

    def changes(self, parent: str, commit: str) -> list[FileChange]:
        return self._repository.changes(self._revision(parent), self._revision(commit))

    def may_matter(self, changes: Iterable[FileChange]) -> bool:
        """Whether the changes may alter the answer at a commit without a view.

        Its reading broke off early, so any ontology file counts too.
        """
        return any(
            self._is_covered(change) or any(map(is_searched_for, filter(None, change))) for change in changes
        )

    def may_redirect(self, commit: str, parent: str, change: FileChange) -> bool:
        """Whether the change is to a catalog, a link or the like, which can bring in unedited files."""
        revision, path = (parent, change.old) if change.old else (commit, change.new or "")
        return self._searched.covers(*change) and self.sources(revision).outline(path, (), False) is None

    def load(self, commit: str, roots: Sequence[str]) -> Ontology:
        return self._read(commit, {}, roots).ontology

    def view(self, commit: str, terms: Mapping[str, str], roots: Sequence[str] = ()) -> View:
        """The view of one commit.

        `roots` are those of a neighbouring revision. They are read too if no file describes a term.
        """
        sources = self.sources(commit)
        view = self._read(commit, terms, sources.of(terms.values()))
        if view.absent:
            others = [root for root in roots if root not in view.roots and sources.may_ask(root, view.roots)]
            view = self._read(commit, terms, [*view.roots, *others]) if others else view
        if view.absent:
            # The term may be in a submodule that the search could not enter.
            view.missing_submodules.update(sources.revision.missing_submodules())
        return view

    def before(self, view: View, commit: str, parent: str, changes: Sequence[FileChange]) -> View:
        """The parent's view, which is the very same object if nothing in it differs."""
        covered = list(filter(self._is_covered, changes))
        is_edited = any(self._loaded.covers(*change) for change in covered)
        if any(self._may_alter_roots(view, commit, parent, change) for change in covered):
            is_intact = not is_edited and not view.absent
            if is_intact and self.sources(parent).of(view.terms.values()) == view.roots:
                return view
        elif not is_edited or (view.absent and not self._mentions(parent, covered, view.absent)):
            return view
        elif not (earlier := self._read(parent, view.terms, view.roots)).absent:
            return view if earlier.is_like(view) else earlier
        roots = self._former_roots(view, commit, parent, changes)
        earlier = self.view(parent, view.terms, roots)
        ids = {asked: _former_id(asked, earlier, view) for asked in view.terms}
        earlier = earlier if ids == view.terms else self.view(parent, ids, roots)
        return view if earlier.is_like(view) else earlier

    def _is_covered(self, change: FileChange) -> bool:
        return self._searched.covers(*change) or self._loaded.covers(*change)

    def _may_alter_roots(self, view: View, commit: str, parent: str, change: FileChange) -> bool:
        """Whether a change may alter the roots: any but an edit that keeps an ontology file's outline."""
        if change.old is None or change.old != change.new:
            return True
        question = change.old, view.terms.values(), change.old in view.files
        outline = self.sources(parent).outline(*question)
        return outline is None or outline != self.sources(commit).outline(*question)

    def _mentions(self, parent: str, changes: Iterable[FileChange], terms: Iterable[str]) -> bool:
        return any(self.sources(parent).mentions(old, term) for old, _ in changes if old for term in terms)

    def _former_roots(self, view: View, commit: str, parent: str, changes: Sequence[FileChange]) -> list[str]:
        older, newer = self._revision(parent), self._revision(commit)
        added = {change.new for change in changes if change.old != change.new}
        former = (self._repository.former_path(older, newer, r) if r in added else r for r in view.roots)
        return list(filter(None, former))

    def _read(self, commit: str, terms: Mapping[str, str], roots: Sequence[str]) -> View:
        revision = self._revision(commit, self._loaded)
        ontology = _joined([self._workspace.loader.load(revision, root) for root in roots])
        paths = (document.file.path for document in ontology.documents)
        files = {path: revision.object_id(path) for path in paths}
        return View(terms, roots, ontology, files, revision.missing_submodules())

    def _sources(self, commit: str) -> Sources:
        self._workspace.loader.forget_stores()
        return Sources(self._revision(commit, self._searched), self._workspace, self._pathspecs)

    def _revision(self, commit: str, accessed: AccessedPaths | None = None) -> Revision:
        """The revision without a label, so that a document is named by its path alone."""
        revision = Revision(self._repository, commit, "")
        revision.accessed = accessed or revision.accessed
        return revision


def _joined(ontologies: Sequence[Ontology]) -> Ontology:
    if len(ontologies) == 1:
        return ontologies[0]
    documents = {document.file: document for ontology in ontologies for document in ontology.documents}
    missing = (iri for ontology in ontologies for iri in ontology.missing_imports)
    return Ontology([*documents.values()] or [Document()], missing)


def _has(ontology: Ontology, term: str) -> bool:
    return any(term in terms for terms in ontology.terms.values()) or bool(ontology.about(term))


def _former_id(asked: str, earlier: View, later: View) -> str:
    """The IRI that the term had in the earlier view.

    A term that is new had another ID before if one with its label has gone, as temporary IDs do.
    Such IDs are used again for other terms, so one is followed no further back than it was made.
    """
    term = later.terms[asked]
    if term not in earlier.absent:
        return term
    label = later.ontology.label(term)
    gone = [old for old in earlier.ontology.labelled(label) if not _has(later.ontology, old)] if label else []
    return gone[0] if len(gone) == 1 else asked
