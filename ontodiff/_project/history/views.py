"""What one revision says about the terms of a question."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from ontodiff._git.repository import Change
from ontodiff._git.snapshots import Revision
from ontodiff._model.axioms import Axiom
from ontodiff._model.document import Document
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import rewrite
from ontodiff._project.history.homes import Homes
from ontodiff._project.roles.definitions import describe
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.workspace import Workspace
from ontodiff._read.names import CATALOG, may_be_ontology

_Axiom = TypeVar("_Axiom", bound=Axiom)


@dataclass(frozen=True, eq=False)
class View:
    """It stands for every revision in which its files are the same."""

    terms: Mapping[str, str]
    """From each IRI in the question to the one that the term has here."""
    roots: Sequence[str]
    ontology: Ontology
    """The roots and their imports."""

    @cached_property
    def absent(self) -> list[str]:
        return [term for term in self.terms.values() if not _has(self.ontology, term)]

    @cached_property
    def files(self) -> set[str]:
        return {document.name for document in self.ontology.documents}

    def home_of(self, term: str) -> str | None:
        """The file that labels the term, or else one that describes it."""
        found = {document.name: describe(document, term) for document in self.ontology.documents}
        described = [path for path, said in found.items() if said.axioms or said.annotations]
        return max(described, key=lambda path: found[path].is_labelled, default=None)

    def renames_to(self, other: View) -> dict[str, str]:
        return {here: other.terms[asked] for asked, here in self.terms.items() if here != other.terms[asked]}


def renamed(axiom: _Axiom, renames: Mapping[str, str]) -> _Axiom:
    return rewrite(axiom, lambda name: renames.get(name, name)) if renames else axiom


class Viewer:
    """Gives the view of each revision, and reads nothing where it is that of the revision after it."""

    def __init__(self, workspace: Workspace, pathspecs: Sequence[str]) -> None:
        self._workspace = workspace
        self._repository = workspace.repository
        self._pathspecs = pathspecs

    def homes(self, commit: str) -> Homes:
        return Homes(self._revision(commit), self._workspace, self._pathspecs)

    def changes(self, parent: str, commit: str) -> list[Change]:
        return self._repository.changes(self._revision(parent), self._revision(commit))

    def load(self, revision: Revision, roots: Iterable[str]) -> Ontology:
        ontologies = [self._workspace.loader.load(revision, root) for root in roots]
        if len(ontologies) == 1:
            return ontologies[0]
        documents = {document.name: document for ontology in ontologies for document in ontology.documents}
        missing = (iri for ontology in ontologies for iri in ontology.missing_imports)
        return Ontology([*documents.values()] or [Document("")], missing)

    def view(self, commit: str, terms: Mapping[str, str], roots: Sequence[str] = ()) -> View:
        """`roots` are those of a neighbouring revision. They are read too if a term has no home."""
        homes = self.homes(commit)
        found = homes.of(terms.values())
        view = View(terms, found, self.load(homes.revision, found))
        others = [root for root in roots if root not in found and homes.revision.read(root) is not None]
        if view.absent and others:
            return View(terms, [*found, *others], self.load(homes.revision, [*found, *others]))
        return view

    def can_reach(self, view: View, parent: str, changes: Sequence[Change]) -> bool:
        """Whether the parent's view may differ from this one."""
        paths = {path for change in changes for path in change if path}
        if view.absent:
            is_touched = not paths.isdisjoint(view.roots) and _has_moves(changes)
        else:
            # A catalog decides what an import leads to, and a missing import may be a file that has gone.
            is_touched = (
                not paths.isdisjoint(view.files)
                or any(path.endswith(CATALOG) for path in paths)
                or (bool(view.ontology.missing_imports) and _has_moves(changes))
            )
        return is_touched or self._has_news(view, parent, changes)

    def before(self, view: View, commit: str, parent: str, changes: Sequence[Change]) -> View:
        """The parent's view. The files are only searched anew if the same ones will not do."""
        older, newer = self._revision(parent), self._revision(commit)
        added = {change.new for change in changes if change.old != change.new}
        former = (self._repository.former_path(older, newer, r) if r in added else r for r in view.roots)
        roots = [root for root in former if root and older.read(root) is not None]
        earlier = View(view.terms, roots, self.load(older, roots))
        if self._is_same_home(earlier, view) and not self._has_news(
            replace(view, roots=roots), parent, changes
        ):
            return earlier
        earlier = self.view(parent, view.terms, roots)
        ids = {asked: _former_id(asked, earlier, view) for asked in view.terms}
        return earlier if ids == view.terms else self.view(parent, ids, roots)

    def _is_same_home(self, earlier: View, view: View) -> bool:
        return not earlier.absent and all(
            _depth(earlier.ontology, term) >= _depth(view.ontology, term) for term in view.terms.values()
        )

    def _has_news(self, view: View, parent: str, changes: Sequence[Change]) -> bool:
        """Whether the parent has a file that may say something that the view has not heard."""
        paths = [change.old for change in changes if change.old and may_be_ontology(change.old)]
        homes = self.homes(parent)
        if view.absent:
            return any(homes.mentions(path, term) for path in paths for term in view.absent)
        if any(signs_of(root).is_edit_file for root in view.roots):
            return False
        known = {*view.files, *view.roots}
        others = (path for path in paths if path not in known and not signs_of(path).is_aside)
        return any(homes.may_describe(path, term) for path in others for term in view.terms.values())

    def _revision(self, commit: str) -> Revision:
        """Without a label, so that a document is named by its path alone."""
        return Revision(self._repository, commit, "")


def _has(ontology: Ontology, term: str) -> bool:
    return any(term in terms for terms in ontology.terms.values()) or bool(ontology.about(term))


def _depth(ontology: Ontology, term: str) -> tuple[bool, bool]:
    """How fully the term is described. Where that drops, its description may lie in another file."""
    said = [describe(document, term) for document in ontology.documents]
    return any(each.is_labelled for each in said), any(each.axioms or each.annotations for each in said)


def _has_moves(changes: Iterable[Change]) -> bool:
    """Whether an ontology file that the parent has is gone from its place."""
    return any(old and old != new and may_be_ontology(old) for old, new in changes)


def _former_id(asked: str, earlier: View, later: View) -> str:
    """A term that is new had another ID before if one with its label has gone, as temporary IDs do.

    Such IDs are used again for other terms, so one is followed no further back than it was made.
    """
    term = later.terms[asked]
    if term not in earlier.absent:
        return term
    label = later.ontology.label(term)
    gone = [old for old in earlier.ontology.labelled(label) if not _has(later.ontology, old)] if label else []
    return gone[0] if len(gone) == 1 else asked
