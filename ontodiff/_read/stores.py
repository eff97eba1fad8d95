"""Where the bytes of a file and of its imports come from."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Protocol

from ontodiff._errors import OntodiffError
from ontodiff._files import checkout_around, relative_path
from ontodiff._model.locations import FileId
from ontodiff._read import limits

_SKIPPED_FOLDERS = ("node_modules", "__pycache__", "site-packages")
# A folder outside any repository may be the whole home directory.
_DEPTH_OUTSIDE_A_REPOSITORY = 3


class Store(Protocol):
    """A tree of files. Paths are POSIX paths relative to its root."""

    def read(self, path: str) -> bytes | None:
        """The content, or None if there is no such file."""

    def object_id(self, path: str) -> str | None:
        """A name for the content that takes no reading, if the store has one."""

    def paths(self) -> Iterable[str]: ...

    def file_id(self, path: str) -> FileId:
        """How messages and locations know the file."""


class FolderStore:
    """Files on disk. It is the only store that is asked for paths outside its root."""

    def __init__(self, root: str | os.PathLike[str], depth: int | None = None) -> None:
        self._root = os.fspath(root)
        self._depth = depth

    @classmethod
    def around(cls, file: str | os.PathLike[str]) -> tuple[FolderStore, str]:
        """The repository that holds the file, or else its folder, and the file's path in it."""
        absolute = os.path.abspath(file)
        folder = checkout_around(os.path.dirname(absolute))
        if folder is None:
            return cls(os.path.dirname(file), _DEPTH_OUTSIDE_A_REPOSITORY), os.path.basename(file)
        root = folder if os.path.isabs(file) else relative_path(folder)
        return cls(root), os.path.relpath(absolute, folder).replace(os.sep, "/")

    def read(self, path: str) -> bytes | None:
        file = os.path.join(self._root, path)
        return read_file(file, self.file_id(path)) if os.path.isfile(file) else None

    def object_id(self, path: str) -> str | None:
        return None

    def paths(self) -> Iterator[str]:
        """The paths of the files, shallow ones first, leaving out hidden folders and links to folders."""
        folders = deque([""])
        room = limits.MAX_SEARCHED_ENTRIES
        while folders and room > 0:
            folder = folders.popleft()
            entries = self._entries(folder)
            room -= len(entries)
            for entry in entries:
                if not entry.is_dir(follow_symlinks=False):
                    yield folder + entry.name
                elif self._is_searched(entry.name, folder.count("/")):
                    folders.append(f"{folder}{entry.name}/")

    def file_id(self, path: str) -> FileId:
        file = os.path.normpath(os.path.join(self._root, path))
        return FileId(file if os.path.isabs(file) else relative_path(file))

    def _entries(self, folder: str) -> list[os.DirEntry[str]]:
        try:
            with os.scandir(os.path.join(self._root, folder) or ".") as entries:
                return sorted(entries, key=lambda entry: entry.name)
        except OSError:
            return []

    def _is_searched(self, folder: str, depth: int) -> bool:
        hidden = folder.startswith(".") or folder in _SKIPPED_FOLDERS
        return not hidden and (self._depth is None or depth < self._depth)


def read_file(on_disk: str | os.PathLike[str], file: FileId) -> bytes:
    """The bytes of a file on disk or of a pipe, such as the shell's `<(...)`."""
    try:
        with open(on_disk, "rb") as stream:
            check_size(os.fstat(stream.fileno()).st_size, file)
            pieces: list[bytes] = []
            size = 0
            while piece := stream.read(1 << 24):
                size += len(piece)
                check_size(size, file)
                pieces.append(piece)
            return b"".join(pieces)
    except FileNotFoundError:
        raise OntodiffError("there is no such file", file) from None
    except IsADirectoryError:
        raise OntodiffError("this is a folder; name the ontology file in it", file) from None
    except OSError as error:
        raise OntodiffError(f"the file cannot be read: {error.strerror}", file) from None


def check_size(size: int, file: FileId) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise OntodiffError(f"the file is larger than the limit of {limits.MAX_FILE_BYTES >> 30} GiB", file)
