"""Reads any number of blobs through one `git cat-file` process."""

from __future__ import annotations

import contextlib
import os
import subprocess
from collections.abc import Collection
from functools import cached_property

from ontodiff._errors import UnavailableError
from ontodiff._git.process import Git
from ontodiff._model.locations import FileId
from ontodiff._read.stores import check_size

# A file is read to recognise it, to find its imports and to load it, often in both versions.
_REMEMBERED_BYTES = 256 << 20


class Blobs:
    """The content of files, by the id that git gives it."""

    def __init__(self, git: Git) -> None:
        self._git = git
        self._process: subprocess.Popen[bytes] | None = None
        self._owner = 0
        self._remembered: dict[str, bytes] = {}
        self._room = _REMEMBERED_BYTES
        self._out_of_reach: set[str] = set()

    @cached_property
    def is_partial(self) -> bool:
        """Whether git downloads blobs only when they are asked for."""
        settings = r"^(remote\..*\.promisor|extensions\.partialclone)$"
        return bool(self._git.text("config", "--get-regexp", settings, fine=(0, 1)))

    def prefetch(self, trees: Collection[str], wanted: Collection[str]) -> None:
        """Has git download the wanted blobs of these trees together, where it would do so one by one."""
        if missing := self._missing(trees).intersection(wanted) - self._out_of_reach:
            # Packing is the one command that asks for any list of objects at once. The pack is thrown away.
            request = "".join(f"{object_id}\n" for object_id in missing).encode()
            self._git.output("pack-objects", "--stdout", "--quiet", "--window=0", feed=request, fine=(0, 128))
            self._out_of_reach |= missing & self._missing(trees)

    def read(self, object_id: str, file: FileId) -> bytes:
        if object_id in self._remembered:
            return self._remembered[object_id]
        if object_id in self._out_of_reach:
            raise self._unreadable(object_id, file)
        try:
            data = self._fetch(object_id, file)
        except BaseException:
            # An answer that was only half read would be taken for the next one.
            self.close()
            raise
        if len(data) <= self._room:
            self._room -= len(data)
            self._remembered[object_id] = data
        return data

    def close(self) -> None:
        process, self._process = self._process, None
        if process and self._owner == os.getpid():
            with contextlib.suppress(OSError), process:
                process.kill()

    def _fetch(self, object_id: str, file: FileId) -> bytes:
        # A forked process must not share its parent's pipes.
        if self._process is None or self._owner != os.getpid():
            self._process, self._owner = self._git.start("cat-file", "--batch"), os.getpid()
        requests, answers = self._process.stdin, self._process.stdout
        assert requests
        assert answers
        # If git has ended, the missing answer says so. Windows reports that as EINVAL.
        with contextlib.suppress(OSError):
            requests.write(f"{object_id}\n".encode())
            requests.flush()
        header = answers.readline().split()
        if len(header) == 3:
            size = int(header[2])
            check_size(size, file)
            data = answers.read(size)
            if answers.read(1) == b"\n":
                return data
        raise self._unreadable(object_id, file)

    def _missing(self, trees: Collection[str]) -> set[str]:
        listed = self._git.text(
            "rev-list", "--objects", "--no-object-names", "--no-walk", "--missing=print", *trees
        )
        return {line[1:] for line in listed.split() if line.startswith("?")}

    def _unreadable(self, object_id: str, file: FileId) -> UnavailableError:
        cause = "; this is a partial clone, so its remote must be within reach" if self.is_partial else ""
        return UnavailableError(f"git cannot read the object {object_id}{cause}", file)
