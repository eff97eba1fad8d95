"""Loads both versions of a file. The commands differ in what they do when one cannot be read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ontodiff._errors import OntodiffError, UnavailableError, path_at_fault
from ontodiff._git.repository import FileChange
from ontodiff._git.snapshots import Snapshot
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._project.change.files import Files, path_of
from ontodiff._project.change.stand_ins import stand_in
from ontodiff._read.files import Shared


class Pair(NamedTuple):
    """Both versions of one file, each with what it imports."""

    file: FileChange
    old: Ontology
    new: Ontology


class Loading:
    """For `diff`: a file that cannot be read is a failure, and does not hide the others."""

    def __init__(self, files: Files) -> None:
        self.files = files
        self.failures: list[OntodiffError] = []
        self.remarks: list[str] = []

    def edited(self, file: FileChange) -> Pair | None:
        try:
            return self._pair(file)
        except OntodiffError as error:
            self.failures.append(error)
            return None

    def bystander(self, file: FileChange) -> Pair | None:
        """For a file that only comes along. It was broken before this change, so it cannot fail the run."""
        try:
            return self._pair(file)
        except OntodiffError as error:
            if isinstance(error, UnavailableError) or self._is_new_damage(error):
                return self.edited(file)
            self.remarks.append(f"{path_of(file)} cannot be read, so it was not compared ({error}).")
            return None

    def _pair(self, file: FileChange) -> Pair | None:
        """None if the file only looked like an ontology."""
        old = self._old(file)
        new = self._version(self.files.new, file.new, file)
        return None if old.is_absent and new.is_absent else Pair(file, old, new)

    def _old(self, file: FileChange) -> Ontology:
        return self._version(self.files.old, file.old, file)

    def _version(self, snapshot: Snapshot, path: str | None, file: FileChange) -> Ontology:
        if path is not None:
            try:
                return self._load(snapshot, path)
            except UnavailableError:
                raise
            except OntodiffError:
                # An ontology that turned into something else must not pass for a deleted or unrelated file.
                was_ontology = file.old and not _is_other_rdf(self.files.old, file.old)
                if was_ontology or self.files.after.is_named(path) or not _is_other_rdf(snapshot, path):
                    raise
        return Ontology.absent(snapshot.file_id(path or path_of(file)))

    def _load(self, snapshot: Snapshot, path: str) -> Ontology:
        return self.files.workspace.load_from(snapshot, path)

    def _is_new_damage(self, error: OntodiffError) -> bool:
        return self.files.is_edited(path_at_fault(error))


class GateLoading(Loading):
    """For `check`: an ontology that could not be compared never passes."""

    def edited(self, file: FileChange) -> Pair | None:
        return self._pair(file)

    def _old(self, file: FileChange) -> Ontology:
        try:
            return super()._old(file)
        except OntodiffError as error:
            if not self._is_new_damage(error) and file.old == file.new:
                raise
            files = self.files
            ontology, note = stand_in(error, files.old, file.old or "", files.imports(file), files.workspace)
        self.remarks.append(note)
        return ontology


class LenientLoading(Loading):
    """For release notes: a file that is broken in either version is left out of both."""

    def __init__(self, files: Files) -> None:
        super().__init__(files)
        self.left_out: dict[str, OntodiffError] = {}
        self._stores: dict[Snapshot, _Without] = {}

    def edited(self, file: FileChange) -> Pair | None:
        while self.left_out.keys().isdisjoint(file):
            try:
                return self._pair(file)
            except OntodiffError as error:
                culprit = path_at_fault(error)
                if isinstance(error, UnavailableError) or culprit in self.left_out:
                    raise
                self.left_out[culprit] = error
                self._stores.clear()
                self.remarks.append(f"{culprit} was left out, because it cannot be read ({error}).")
        return None

    def bystander(self, file: FileChange) -> Pair | None:
        return self.edited(file)

    def require_the_bulk(self, sources: Sequence[FileChange]) -> None:
        """Raises if what was left out is not a side file, but the larger part of what changed."""
        if not self.left_out:
            return
        sizes = {
            file: max(len(roles.survey.snapshot.read(path) or b"") for roles, path in self.files.sides(file))
            for file in sources
        }
        broken = [file for file in sources if not self.left_out.keys().isdisjoint(file)]
        if 2 * sum(map(sizes.__getitem__, broken)) > sum(sizes.values()):
            raise next(
                self.left_out[path] for path in max(broken, key=sizes.__getitem__) if path in self.left_out
            )

    def _load(self, snapshot: Snapshot, path: str) -> Ontology:
        if not self.left_out:
            return super()._load(snapshot, path)
        store = self._stores.setdefault(snapshot, _Without(snapshot, set(self.left_out)))
        return self.files.workspace.loader.load(store, path)


class _Without:
    """A snapshot as a store in which some files are missing."""

    def __init__(self, snapshot: Snapshot, hidden: set[str]) -> None:
        self._snapshot = snapshot
        self._hidden = hidden

    def read(self, path: str) -> bytes | None:
        return None if path in self._hidden else self._snapshot.read(path)

    def object_id(self, path: str) -> str | None:
        return None if path in self._hidden else self._snapshot.object_id(path)

    def paths(self) -> Iterable[str]:
        return (path for path in self._snapshot.paths() if path not in self._hidden)

    def file_id(self, path: str) -> FileId:
        return self._snapshot.file_id(path)


def _is_other_rdf(snapshot: Snapshot, path: str) -> bool:
    """Whether the file parses, but says nothing about classes or properties."""
    try:
        return not Shared().open(snapshot.require(path), FileId(path)).has_schema
    except OntodiffError:
        return False
