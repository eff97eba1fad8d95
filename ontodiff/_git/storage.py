"""What a snapshot reads from: the objects, the work tree and the submodules of one repository."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import cached_property
from typing import Self

from ontodiff._git.blobs import Blobs
from ontodiff._git.lfs import LfsStore
from ontodiff._git.process import Git


class Storage:
    """The objects, work tree and submodules of one repository.

    Close it, or use it in a `with` block, to end the git processes that it keeps.
    """

    def __init__(self, folder: str | os.PathLike[str] | Git | None = None) -> None:
        self.git = folder if isinstance(folder, Git) else Git(None if folder is None else os.fspath(folder))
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
        if not self.has_work_tree:
            return None
        folder = os.path.join(self.root, path)
        is_there = os.path.realpath(folder) == os.path.normpath(folder) and os.path.exists(f"{folder}/.git")
        return self._opened(folder, is_git_folder=False) if is_there else None

    def stored_submodules(self, gitmodules: str, path: str) -> Iterator[Storage]:
        """The repositories that git keeps for a submodule, also once it has been moved or removed.

        They are kept under the name that the blob of `.gitmodules` has for the path.
        """
        query = ("--blob", gitmodules, "--get-regexp", r"^submodule\..*\.path$")
        for setting in self.git.fields("config", *query, fine=(0, 1, 128)):
            key, _, value = setting.partition("\n")
            if value.rstrip("/") != path:
                continue
            name = key.removeprefix("submodule.").removesuffix(".path")
            for flag in ("--git-dir", "--git-common-dir"):
                modules = os.path.join(os.path.realpath(self.git.path(flag)), "modules", "")
                folder = os.path.realpath(modules + name)
                # The name is untrusted, and must not lead to another repository.
                if folder.startswith(modules) and os.path.isfile(os.path.join(folder, "HEAD")):
                    yield self._opened(folder, is_git_folder=True)

    def _opened(self, folder: str, is_git_folder: bool) -> Storage:
        if folder not in self._submodules:
            git = Git(folder)
            if is_git_folder:
                # Its settings may name a work tree that is gone, and git would refuse to start.
                git.environment.update(GIT_DIR=folder, GIT_WORK_TREE=folder)
            self._submodules[folder] = Storage(git)
        return self._submodules[folder]

    def _verify(self, revision: str) -> str | None:
        return self.git.text("rev-parse", "--verify", "--quiet", revision, fine=(0, 1, 128)) or None
