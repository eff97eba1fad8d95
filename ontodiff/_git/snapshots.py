"""A revision, the index and the work tree, each as a `Store`.

Their content may come from an untrusted pull request, so no path or link leads out of the repository.
"""

from __future__ import annotations

import os
import shlex
from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ontodiff._errors import OntodiffError, UnavailableError
from ontodiff._git.accessed_paths import AccessedPaths
from ontodiff._git.lfs import is_pointer
from ontodiff._git.storage import Storage
from ontodiff._model.locations import FileId
from ontodiff._read.file_names import COMMON_SUFFIXES
from ontodiff._read.stores import read_file

SHORT_ID = 10
LINK_MODE = "120000"
_SUBMODULE_MODE = "160000"
_UNMERGED_MODE = "unmerged"
_MOST_LINKS = 40


class _Entry(NamedTuple):
    """A file, link or submodule as git lists it."""

    mode: str
    object_id: str
    on_disk: bool = False


class MissingSubmodule(NamedTuple):
    """A submodule whose pinned commit this clone lacks."""

    path: str
    commit: str
    is_checked_out: bool

    @property
    def advice(self) -> str:
        fetch = f"git -C {shlex.quote(self.path)} fetch origin {self.commit}"
        remedy = fetch if self.is_checked_out else "git submodule update --init --recursive"
        return f"its commit {self.commit[:SHORT_ID]} is not at hand; run `{remedy}`"


class Snapshot(ABC):
    """One state of all the files of a repository."""

    def __init__(self, storage: Storage, label: str) -> None:
        self.storage = storage
        self.label = label
        self.changed: set[str] = set()
        """The paths that differ in a snapshot that this one is compared with. These must be readable."""
        self.accessed = AccessedPaths()
        """What has been asked so far. Several snapshots may share one."""
        self._submodules: dict[str, Snapshot | None] = {}

    def read(self, path: str) -> bytes | None:
        found, below = self.follow(path)
        if found in self._entries and self._entries[found].mode == _SUBMODULE_MODE:
            submodule = self._submodule(found) if below else None
            return submodule.read(below) if submodule else None
        data = self._content(found)
        return self._large_file(found, data) if data and is_pointer(data) else data

    def object_id(self, path: str) -> str | None:
        """The blob that `path` leads to. None if there is none, or if the file on disk may differ from it."""
        found, below = self.follow(path)
        entry = self._entries.get(found)
        if entry is None or entry.mode == _UNMERGED_MODE:
            return None
        if entry.mode == _SUBMODULE_MODE:
            submodule = self._submodule(found) if below else None
            return submodule.object_id(below) if submodule else None
        return None if entry.on_disk and found in self._unstaged else entry.object_id or None

    def blobs(self) -> dict[str, str]:
        """The id of each file that is read from git's objects and not from the disk."""
        return {path: entry.object_id for path, entry in self._entries.items() if not entry.on_disk}

    def is_file(self, path: str) -> bool:
        """Whether a regular file is tracked at that very path."""
        return path in self._entries and self._entries[path].mode.startswith("100")

    def real_path(self, path: str) -> str:
        """The file or submodule that git would list as changed if what `path` leads to were edited."""
        return self.follow(path)[0]

    def follow(self, path: str) -> tuple[str, str]:
        """Follows links to a file, or to a submodule and the path in it; empty if the way leads out."""
        pending = path.split("/")[::-1]
        walked: list[str] = []
        links = 0
        while pending and not path.startswith("/"):
            part = pending.pop()
            here = "/".join([*walked, part])
            self.accessed.paths.add(here)
            if part == "..":
                if not walked:
                    return "", ""
                walked.pop()
            elif (target := self._link_target(here)) is not None:
                links += 1
                if links > _MOST_LINKS or target.startswith("/"):
                    return "", ""
                pending += target.split("/")[::-1]
            elif here in self._entries and self._entries[here].mode == _SUBMODULE_MODE:
                return here, "/".join(reversed(pending))
            elif part not in ("", "."):
                walked.append(part)
        return "/".join(walked), ""

    def paths(self) -> list[str]:
        """The paths of all files, shallow ones first. A submodule's files can be read, but are not listed."""
        self.accessed.has_listing = True
        files = (path for path, entry in self._entries.items() if entry.mode != _SUBMODULE_MODE)
        return sorted(files, key=lambda path: (path.count("/"), path))

    def missing_submodules(self) -> set[MissingSubmodule]:
        """The submodules that a path has led into, at any depth, and whose commit is not at hand."""
        missing = set()
        for path, submodule in self._submodules.items():
            if submodule is None:
                missing.add(self._missing(path))
            else:
                inner = submodule.missing_submodules()
                missing.update(each._replace(path=f"{path}/{each.path}") for each in inner)
        return missing

    def file_id(self, path: str) -> FileId:
        return FileId(path, self.label)

    def require(self, path: str) -> bytes:
        data = self.read(path)
        if data is not None:
            return data
        if self._link_target(path) is not None:
            raise OntodiffError(
                "this symbolic link leads to no file inside the repository", self.file_id(path)
            )
        raise OntodiffError("there is no such file", self.file_id(path))

    @cached_property
    def _entries(self) -> dict[str, _Entry]:
        return self._list()

    @cached_property
    def _unstaged(self) -> set[str]:
        return set(self.storage.git.fields("diff-files", "--name-only", "--ignore-submodules"))

    @abstractmethod
    def _list(self) -> dict[str, _Entry]: ...

    def _link_target(self, path: str) -> str | None:
        entry = self._entries.get(path)
        if entry and entry.on_disk:
            file = os.path.join(self.storage.root, path)
            return os.readlink(file) if os.path.islink(file) else None
        if entry and entry.mode == LINK_MODE:
            return os.fsdecode(self.storage.blobs.read(entry.object_id, self.file_id(path)))
        return None

    def _content(self, path: str) -> bytes | None:
        entry = self._entries.get(path)
        if entry is None:
            return None
        if entry.on_disk:
            file = os.path.join(self.storage.root, path)
            # A tracked folder may since have become a link that git ignores.
            inside = os.path.realpath(file).startswith(os.path.join(os.path.realpath(self.storage.root), ""))
            return read_file(file, self.file_id(path)) if inside and os.path.isfile(file) else None
        if entry.mode == _UNMERGED_MODE:
            raise OntodiffError(
                "the file has a merge conflict; resolve it and `git add` it", self.file_id(path)
            )
        return self.storage.blobs.read(entry.object_id, self.file_id(path))

    def _large_file(self, path: str, pointer: bytes) -> bytes:
        data = self.storage.lfs.read(pointer, self.file_id(path))
        if data is not None:
            return data
        # A data set that nobody touched must not stop a check. If it is read as an ontology, that fails.
        if path not in self.changed and path.lower().removesuffix(".gz").endswith(COMMON_SUFFIXES):
            return pointer
        remedy = (
            f"git lfs fetch origin {self.id[:SHORT_ID]}" if isinstance(self, Revision) else "git lfs pull"
        )
        raise UnavailableError(
            f"this is a Git LFS pointer, and its content has not been downloaded; run `{remedy}`",
            self.file_id(path),
        )

    def _submodule(self, path: str) -> Snapshot | None:
        if path not in self._submodules:
            found = next(self._submodule_snapshots(path), None)
            if found is None and path in self.changed:
                advice = self._missing(path).advice
                raise UnavailableError(f"this submodule moved, and {advice}", self.file_id(path))
            self._submodules[path] = found
        return self._submodules[path]

    def _submodule_snapshots(self, path: str) -> Iterator[Snapshot]:
        checkout, entry = self.storage.submodule(path), self._entries[path]
        if checkout and entry.on_disk:
            yield WorkTree(checkout, "")
        if checkout and checkout.find(entry.object_id):
            yield Revision(checkout, entry.object_id, entry.object_id[:SHORT_ID])
        if (gitmodules := self._entries.get(".gitmodules")) and gitmodules.object_id:
            for stored in self.storage.stored_submodules(gitmodules.object_id, path):
                if stored.find(entry.object_id):
                    yield Revision(stored, entry.object_id, entry.object_id[:SHORT_ID])

    def _missing(self, path: str) -> MissingSubmodule:
        return MissingSubmodule(path, self._entries[path].object_id, self.storage.submodule(path) is not None)


class Revision(Snapshot):
    """A commit, or a bare tree."""

    def __init__(self, storage: Storage, object_id: str, label: str) -> None:
        super().__init__(storage, label)
        self.id = object_id

    def _list(self) -> dict[str, _Entry]:
        entries = {}
        for line in self.storage.git.fields("ls-tree", "-r", "--full-tree", self.id):
            details, _, path = line.partition("\t")
            mode, _, object_id = details.split()
            entries[path] = _Entry(mode, object_id)
        return entries


class Index(Snapshot):
    """What is staged. During `git commit -a` that is the file named by GIT_INDEX_FILE, as git reads it."""

    def _list(self) -> dict[str, _Entry]:
        return _tracked(self.storage, on_disk=False)


class WorkTree(Snapshot):
    """The files on disk, tracked or not.

    Ignored files are left out: no revision has them, so they would show as a change every time.
    """

    def _list(self) -> dict[str, _Entry]:
        untracked = self.storage.git.fields("ls-files", "--full-name", "--others", "--exclude-standard", ":/")
        return dict.fromkeys(untracked, _Entry("", "", on_disk=True)) | _tracked(self.storage, on_disk=True)


def _tracked(storage: Storage, on_disk: bool) -> dict[str, _Entry]:
    entries = {}
    for line in storage.git.fields("ls-files", "--full-name", "--stage", "-t", ":/"):
        details, _, path = line.partition("\t")
        status, mode, object_id, stage = details.split()
        # A sparse checkout (status S) has the file only in the index.
        entries[path] = _Entry(mode if stage == "0" else _UNMERGED_MODE, object_id, on_disk and status != "S")
    return entries
