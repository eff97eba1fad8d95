"""The files that differ between two snapshots, and what each is to the project."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator, Sequence
from functools import cached_property

from ontodiff._git.repository import FileChange
from ontodiff._git.snapshots import Snapshot, WorkTree
from ontodiff._model.document import Document
from ontodiff._policy.config import Config
from ontodiff._policy.names import ONTOLOGY_ONLY_SUFFIXES
from ontodiff._project.change.stand_ins import before_the_wreck
from ontodiff._project.roles.roles import Role, Roles
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.roles.survey import Survey
from ontodiff._project.roles.twins import is_lesser_twin, say_the_same
from ontodiff._project.workspace import Workspace
from ontodiff._read.file_names import may_be_ontology

# Where the versions disagree about a file, the role that is checked most closely wins.
_BY_CLOSENESS = (Role.SOURCE, Role.IMPORTER, Role.VENDORED, Role.EXAMPLE, Role.COPY, Role.BOOKKEEPING)


def path_of(file: FileChange) -> str:
    return file.new or file.old or ""


class Files:
    """Two snapshots of one repository, each with the configuration that gives its files their roles."""

    def __init__(
        self, workspace: Workspace, old: Snapshot, new: Snapshot, configs: tuple[Config, Config]
    ) -> None:
        self.workspace = workspace
        self.old, self.new = old, new
        self.changes = workspace.repository.changes(old, new)
        self.before = Roles(Survey(old, workspace), configs[0])
        self.after = Roles(Survey(new, workspace), configs[1])
        self._touched = {path for change in self.changes for path in change if path}
        self._wrecks: dict[str, tuple[Survey, str] | None] = {}
        self._is_edited: dict[str, bool] = {}

    @cached_property
    def edited(self) -> list[FileChange]:
        """The ontologies whose own file was added, deleted, moved or edited."""
        files = []
        for file in (*self.changes, *self._links):
            if file.old == file.new and not self.is_edited(path_of(file)):
                continue
            if self._is_named(file):
                files.append(file)
            elif any(path and may_be_ontology(path) for path in file):
                # A file renamed to `zoo.ttl.bak` is out of sight from now on, as if it were deleted.
                visible = file if may_be_ontology(file.new or "") else FileChange(file.old, None)
                if self._is_ontology(visible):
                    files.append(visible)
        return sorted(self._with_moves(files), key=path_of)

    def sides(self, file: FileChange) -> Iterator[tuple[Roles, str]]:
        for roles, path in zip((self.before, self.after), file, strict=True):
            if path is not None:
                yield roles, path

    def role(self, file: FileChange) -> Role:
        """No change escapes the gate by giving a source another role."""
        if file.old is None and self._is_a_new_release(path_of(file)):
            return Role.COPY
        found = []
        for roles, path in self.sides(file):
            found.append(roles.of(path).role)
            if found[-1].is_checked:
                break
        role = min(found, key=_BY_CLOSENESS.index)
        return Role.COPY if role.is_checked and self._caught_up(file) else role

    def _caught_up(self, file: FileChange) -> bool:
        """Whether the file was only brought into line with its twin, whose edits have been checked."""
        path, roles = path_of(file), self.after
        if file.old != file.new or path not in self._touched or roles.is_named(path):
            return False
        return any(
            not self.is_edited(other) and roles.is_source(other) and say_the_same(path, other, roles.survey)
            for other in roles.candidates
            if is_lesser_twin(path, other, roles.survey)
        )

    def is_edited(self, path: str) -> bool:
        if path not in self._is_edited:
            self._is_edited[path] = self._differs(path)
        return self._is_edited[path]

    def _differs(self, path: str) -> bool:
        target = self.new.follow(path)
        if target == self.old.follow(path) and self._touched.isdisjoint((path, target[0])):
            return False
        before, after = self.old.object_id(path), self.new.object_id(path)
        return before != after if before and after else self.old.read(path) != self.new.read(path)

    def imports(self, file: FileChange) -> set[str]:
        """The files that it imports in either version, directly or not."""
        return set().union(*(roles.survey.closure(path) for roles, path in self.sides(file)))

    def is_imported_by(self, file: FileChange, path: str) -> bool:
        return any(own in roles.survey.closure(path) for roles, own in self.sides(file))

    def sources_mentioning(
        self, terms: Sequence[str], beside: FileChange, also_new: bool
    ) -> Iterator[tuple[str, Document]]:
        """The other sources that may speak of the terms, each in its new version.

        A copy never stands in for its source, so a file that both versions have goes by its old role.
        """
        if not terms:
            return
        before, after = self.before, self.after
        known = set(before.candidates)
        others = [
            path
            for path in after.candidates
            if path != path_of(beside)
            and (also_new or path in known)
            and not is_lesser_twin(path, beside.old or "", before.survey)
        ]
        for path in after.survey.mentioning(terms, others):
            roles = before if path in known else after
            if roles.is_source(path) and (document := after.survey.document(path)):
                yield path, document

    def _is_named(self, file: FileChange) -> bool:
        return any(roles.is_named(path) for roles, path in self.sides(file))

    @cached_property
    def _links(self) -> list[FileChange]:
        """Symbolic links that were left alone, unless they lead to an edit that goes by its own name."""
        targets = {path: self.new.real_path(path) for path in self.after.survey.paths}
        return [
            FileChange(path, path)
            for path, target in targets.items()
            if path not in self._touched
            and path not in (target, self.old.real_path(path))
            and not (target in self._touched and target in self.after.survey.central)
            and path in self.after.survey.central
        ]

    def _is_a_new_release(self, path: str) -> bool:
        """Nothing can be lost in a file that was just added, so its folder is evidence enough."""
        survey = self.after.survey
        is_apart = bool(signs_of(path).copy) and path not in survey.central and not survey.importers(path)
        return is_apart and not self.after.is_named(path)

    def _is_ontology(self, file: FileChange) -> bool:
        if any(path and path.lower().endswith(ONTOLOGY_ONLY_SUFFIXES) for path in file):
            return True
        if file.old is None and self._is_a_new_release(path_of(file)):
            return not path_of(file).lower().endswith((".json", ".xml"))
        if any(roles.survey.is_ontology(path) for roles, path in self.sides(file)):
            return True
        return bool(file.old and not file.new and self._last_seen(file.old))

    def _last_seen(self, path: str) -> tuple[Survey, str] | None:
        """The version in which a file was last an ontology, if the old one has only a wreck of it."""
        if path not in self._wrecks:
            found = before_the_wreck(self.old, path, self.workspace)
            self._wrecks[path] = found and (Survey(found[0], self.workspace), found[1])
        return self._wrecks[path]

    def _with_moves(self, files: list[FileChange]) -> list[FileChange]:
        """Joins a deleted file to the added one that holds its ontology, which git misses in a new syntax."""
        deleted = [file.old for file in files if file.old and not file.new]
        if not deleted:
            return files
        added = [file.new for file in files if file.new and not file.old] + self._untracked()
        joined = []
        for old in deleted:
            if new := next((path for path in added if self._is_moved(old, path)), None):
                added.remove(new)
                joined.append(FileChange(old, new))
        halves = {half for old, new in joined for half in (FileChange(old, None), FileChange(None, new))}
        return [file for file in files if file not in halves] + joined

    def _untracked(self) -> list[str]:
        if not isinstance(self.new, WorkTree):
            return []
        known = self._touched.union(self.old.paths())
        return [path for path in self.after.survey.paths if path not in known]

    def _is_moved(self, old_path: str, new_path: str) -> bool:
        before, after = self.before.survey, self.after.survey
        if signs_of(new_path).is_aside != signs_of(old_path).is_aside or not after.is_ontology(new_path):
            return False
        if posixpath.splitext(old_path)[0] == posixpath.splitext(new_path)[0]:
            return True
        before, old_path = self._last_seen(old_path) or (before, old_path)
        old_iri, new_iri = before.header(old_path).iri, after.header(new_path).iri
        if old_iri and new_iri:
            return old_iri == new_iri
        old, new = before.document(old_path), after.document(new_path)
        if old is None or new is None:
            return False
        return 2 * len(old.terms["Class"] & new.terms["Class"]) > len(old.terms["Class"])
