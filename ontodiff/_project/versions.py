"""Finds the ontologies that differ between two snapshots, in their own file or in what they import."""

from __future__ import annotations

import posixpath
from collections.abc import Container, Sequence
from functools import cached_property

from ontodiff._errors import OntodiffError
from ontodiff._git.repository import Change
from ontodiff._git.snapshots import Snapshot, WorkTree
from ontodiff._model.ontology import Ontology
from ontodiff._policy.names import TELLING_SUFFIXES
from ontodiff._project.workspace import Workspace
from ontodiff._read.detection import is_ontology
from ontodiff._read.files import Shared
from ontodiff._read.names import may_be_ontology


def path_of(file: Change) -> str:
    return file.new or file.old or ""


def _is_other_rdf(snapshot: Snapshot, path: str) -> bool:
    """Whether the file parses, but says nothing about classes or properties."""
    try:
        return not Shared().open(snapshot.require(path), path).has_schema
    except OntodiffError:
        return False


class Versions:
    """Two snapshots of one repository. Each file is a `Change`, whether or not it was edited."""

    def __init__(self, workspace: Workspace, old: Snapshot, new: Snapshot) -> None:
        self.workspace = workspace
        self.old = old
        self.new = new
        self._changes = workspace.repository.changes(old, new)
        self._touched = {path for change in self._changes for path in change if path}
        self._named: Container[str] = ()
        self._closures: dict[tuple[Snapshot, str], set[str]] = {}

    def load(self, snapshot: Snapshot, path: str | None, file: Change) -> Ontology:
        """Both versions are absent if the file only looked like an ontology, as a validation report can."""
        if path is not None:
            try:
                return self.workspace.load_from(snapshot, path)
            except OntodiffError:
                # An ontology that turned into something else must not pass for a deleted or unrelated file.
                was_ontology = file.old and not _is_other_rdf(self.old, file.old)
                if was_ontology or path in self._named or not _is_other_rdf(snapshot, path):
                    raise
        return Ontology.absent(snapshot.name(path or path_of(file)))

    def ontologies(self, among: Container[str] | None = None, named: Container[str] = ()) -> list[Change]:
        """The files that are recognised as ontologies, and those `named` as such, whatever they hold."""
        self.workspace.listener.step("looking for ontologies")
        self._named = named
        files = []
        for file in self._files:
            paths = [path for path in file if path]
            if any(path in named for path in paths):
                files.append(file)
            elif any(may_be_ontology(path) and (among is None or path in among) for path in paths):
                # A file renamed to `zoo.ttl.bak` is out of sight from now on, as if it were deleted.
                visible = file if may_be_ontology(file.new or "") else Change(file.old, None)
                if self._is_ontology(visible):
                    files.append(visible)
        return sorted(self._with_moves(files), key=path_of)

    def roots(self, files: Sequence[Change]) -> list[Change]:
        """The files that none of the others imports; of an import cycle, the first."""
        if len(files) == 1:
            return list(files)
        importers = [file for file in files if any(self.imports(file))]
        return [
            file
            for file in files
            if not any(
                self._includes(other, file)
                and not (self._includes(file, other) and path_of(file) <= path_of(other))
                for other in importers
            )
        ]

    def differs(self, file: Change) -> bool:
        if file.old is None or file.old != file.new or self._is_edited(file.old):
            return True
        before, after = self.imports(file)
        return before != after or any(map(self._is_edited, before))

    @cached_property
    def _files(self) -> list[Change]:
        after = set(self.new.paths())
        untouched = [path for path in self.old.paths() if path in after and path not in self._touched]
        return [*self._changes, *(Change(path, path) for path in untouched)]

    def _is_edited(self, path: str) -> bool:
        if self._touched.isdisjoint((path, self.old.real_path(path), self.new.real_path(path))):
            return False
        return self.old.read(path) != self.new.read(path)

    def _is_ontology(self, file: Change) -> bool:
        if self._touched.isdisjoint(file):
            try:
                return is_ontology(self.new.read(path_of(file)) or b"")
            except OntodiffError:
                return False
        if any(path and path.lower().endswith(TELLING_SUFFIXES) for path in file):
            return True
        sides = zip((self.old, self.new), file, strict=True)
        return any(path and is_ontology(snapshot.read(path) or b"") for snapshot, path in sides)

    def imports(self, file: Change) -> tuple[set[str], set[str]]:
        """The files that it imports, directly or not, in the old version and in the new."""
        return self._closure(self.old, file.old), self._closure(self.new, file.new)

    def _closure(self, snapshot: Snapshot, path: str | None) -> set[str]:
        if path is None or not self.workspace.follow_imports:
            return set()
        if (snapshot, path) not in self._closures:
            try:
                self._closures[snapshot, path] = self.workspace.loader.imported_paths(snapshot, path) - {path}
            except OntodiffError:
                # If the broken file matters, loading it will say so.
                self._closures[snapshot, path] = set()
        return self._closures[snapshot, path]

    def _includes(self, importer: Change, file: Change) -> bool:
        """Only an importer in both versions shows all that happened to the file."""
        return all(
            path is None or path in found for path, found in zip(file, self.imports(importer), strict=True)
        )

    def _with_moves(self, files: list[Change]) -> list[Change]:
        """Joins a deleted file to the added one that holds its ontology, which git misses in a new syntax."""
        deleted = [file.old for file in files if file.old and not file.new]
        if not deleted:
            return files
        added = [file.new for file in files if file.new and not file.old] + self._untracked()
        joined = []
        for old in deleted:
            if new := next((path for path in added if self._is_moved(old, path)), None):
                added.remove(new)
                joined.append(Change(old, new))
        halves = {half for old, new in joined for half in (Change(old, None), Change(None, new))}
        return [file for file in files if file not in halves] + joined

    def _untracked(self) -> list[str]:
        if not isinstance(self.new, WorkTree):
            return []
        known = self._touched.union(self.old.paths())
        return [path for path in self.new.paths() if path not in known and may_be_ontology(path)]

    def _is_moved(self, old_path: str, new_path: str) -> bool:
        try:
            if not is_ontology(self.new.read(new_path) or b""):
                return False
            if posixpath.splitext(old_path)[0] == posixpath.splitext(new_path)[0]:
                return True
            old, new = (
                self.workspace.load_from(self.old, old_path),
                self.workspace.load_from(self.new, new_path),
            )
        except OntodiffError:
            return False
        if old.root.iri and new.root.iri:
            return old.root.iri == new.root.iri
        return 2 * len(old.terms["Class"] & new.terms["Class"]) > len(old.terms["Class"])
