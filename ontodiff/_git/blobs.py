"""Reads any number of blobs through one `git cat-file` process."""

from __future__ import annotations

import contextlib
import os
import subprocess

from ontodiff._errors import OntodiffError
from ontodiff._git.process import Git
from ontodiff._read.stores import check_size

# A file is read to recognise it, to find its imports and to load it, often in both versions.
_REMEMBERED_BYTES = 256 << 20


class Blobs:
    def __init__(self, git: Git) -> None:
        self._git = git
        self._process: subprocess.Popen[bytes] | None = None
        self._owner = 0
        self._remembered: dict[str, bytes] = {}
        self._room = _REMEMBERED_BYTES

    def read(self, object_id: str, name: str) -> bytes:
        if object_id in self._remembered:
            return self._remembered[object_id]
        try:
            data = self._fetch(object_id, name)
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

    def _fetch(self, object_id: str, name: str) -> bytes:
        # A forked process must not share its parent's pipes.
        if self._process is None or self._owner != os.getpid():
            self._process, self._owner = self._git.start("cat-file", "--batch"), os.getpid()
        requests, answers = self._process.stdin, self._process.stdout
        assert requests
        assert answers
        with contextlib.suppress(BrokenPipeError):
            requests.write(f"{object_id}\n".encode())
            requests.flush()
        header = answers.readline().split()
        if len(header) == 3:
            size = int(header[2])
            check_size(size, name)
            data = answers.read(size)
            if answers.read(1) == b"\n":
                return data
        raise OntodiffError(f"git cannot read the object {object_id}", name)
