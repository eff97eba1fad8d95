"""What a snapshot reads from: the objects, the work tree and the submodules of one repository."""

from __future__ import annotations

import os
from functools import cached_property
from typing import Self

from ontodiff._git.blobs import Blobs
from ontodiff._git.lfs import LfsStore
from ontodiff._git.process import Git


class Storage:
    """Close it, or use it in a `with` block, to end the git processes that it keeps."""

    def __init__(self, folder: str | os.PathLike[str] | None = None) -> None:
        self.git = Git(None if folder is None else os.fspath(folder))
        self.blobs = Blobs(self.git)
        self.lfs = LfsStore(self.git)
        self._submodules: dict[str, Storage] = {}
        answer = self.git.text("rev-parse", "--is-inside-work-tree", "--show-prefix")
        inside, _, self._prefix = answer.partition("\n")
        self.has_work_tree = inside == "true"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.blobs.close()
        for submodule in self._submodules.values():
            submodule.close()

    @cached_property
    def root(self) -> str:
        return self.git.text("rev-parse", "--show-toplevel")

    @cached_property
    def empty_tree(self) -> str:
        return self.git.text("hash-object", "-t", "tree", "--stdin")

    def find(self, revision: str) -> str | None:
        """The id of the commit, or else the tree, that a revision names."""
        if not revision or revision.startswith(("-", "^")) or "\0" in revision:
            return None
        # Peeled in a second step, because a suffix would become part of a search such as `:/text`.
        found = self._verify(revision)
        return found and (self._verify(found + "^{commit}") or self._verify(found + "^{tree}"))

    def submodule(self, path: str) -> Storage | None:
        """The repository checked out at that path, if there is one."""
        if path not in self._submodules and self.has_work_tree:
            folder = os.path.join(self.root, path)
            if os.path.realpath(folder) == os.path.normpath(folder) and os.path.exists(f"{folder}/.git"):
                self._submodules[path] = Storage(folder)
        return self._submodules.get(path)

    def _verify(self, revision: str) -> str | None:
        return self.git.text("rev-parse", "--verify", "--quiet", revision, fine=(0, 1, 128)) or None
