"""Reads what a Git LFS pointer stands for from the local store. Running git-lfs could download."""

from __future__ import annotations

import os
import re
from functools import cached_property

from ontodiff._git.process import Git
from ontodiff._model.locations import FileId
from ontodiff._read.stores import read_file

_DIGEST = re.compile(rb"^oid sha256:([0-9a-f]{64})", re.MULTILINE)


def is_pointer(data: bytes) -> bool:
    return data.startswith(b"version https://git-lfs")


class LfsStore:
    """The large files that this clone has downloaded or added."""

    def __init__(self, git: Git) -> None:
        self._git = git

    def read(self, pointer: bytes, file: FileId) -> bytes | None:
        """The content that the pointer stands for, or None if it is absent or damaged."""
        from hashlib import sha256

        found = _DIGEST.search(pointer)
        if found is None:
            return None
        digest = found[1].decode()
        for folder in self._folders:
            stored = os.path.join(folder, "objects", digest[:2], digest[2:4], digest)
            if os.path.isfile(stored) and sha256(data := read_file(stored, file)).hexdigest() == digest:
                return data
        return None

    @cached_property
    def _folders(self) -> list[str]:
        """The LFS folders of this clone and of its alternates, the clones whose objects it also reads."""
        common = self._git.path("--git-common-dir")
        own = self._git.text("config", "--get", "lfs.storage", fine=(0, 1)) or "lfs"
        folders = [os.path.join(common, own)]
        alternates = os.path.join(common, "objects", "info", "alternates")
        if os.path.isfile(alternates):
            for alternate in os.fsdecode(read_file(alternates, FileId(alternates))).splitlines():
                folders.append(os.path.join(common, "objects", alternate, os.pardir, "lfs"))
        return folders
