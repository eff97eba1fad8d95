"""Keeps what was worked out about a version, so that the next run need not reason about it again.

The cache only ever saves time: whatever goes wrong with it counts as a miss.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256

from pyroaring import BitMap

from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Concept
from ontodiff._reason.graph import serialisation
from ontodiff._reason.graph.classification import Classification
from ontodiff._source_digest import source_digest

MAX_BYTES = 256 * 2**20
_OWN_FILE = re.compile(r"[0-9a-f]{64}\.entry|\.ontodiff-[0-9a-f]+\.tmp")
_CHECKSUM_LENGTH = 64
# A file takes up at least this much of a disk, however little it holds.
_BLOCK = 4096


class Entry:
    """The classification of these axioms, imported ones included, over these concepts."""

    def __init__(self, axioms: Sequence[LogicalAxiom], concepts: Sequence[Concept], fillers: BitMap) -> None:
        self._axioms, self._concepts = axioms, concepts
        inputs = json.dumps([source_digest(), axioms, concepts, list(fillers)], check_circular=False)
        self._key = sha256(inputs.encode()).hexdigest()
        self._folder = _folder()
        self._path = os.path.join(self._folder, f"{self._key}.entry")

    def load(self) -> Classification | None:
        with suppress(OSError):
            if not os.path.isfile(self._path):
                return None
            with open(self._path, "rb") as file:
                checksum, content = file.read(_CHECKSUM_LENGTH), file.read(MAX_BYTES)
            if checksum != self._checksum(content):
                os.unlink(self._path)
                return None
            with suppress(OSError):
                os.utime(self._path)
            with suppress(ValueError, LookupError, TypeError):
                return serialisation.from_json(content, self._axioms, self._concepts)
        return None

    def store(self, classification: Classification) -> None:
        content = serialisation.to_json(classification, self._axioms)
        if len(content) <= MAX_BYTES // 2:
            with suppress(OSError, OntodiffError):
                os.makedirs(self._folder, mode=0o700, exist_ok=True)
                write_atomically(self._path, self._checksum(content) + content)
                _trim(self._folder)

    def _checksum(self, content: bytes) -> bytes:
        return sha256(self._key.encode() + content).hexdigest().encode()


def _folder() -> str:
    if chosen := os.environ.get("ONTODIFF_CACHE_DIR"):
        return chosen
    bases = (os.environ.get(name, "") for name in ("XDG_CACHE_HOME", "LOCALAPPDATA"))
    base = next(filter(os.path.isabs, bases), os.path.expanduser("~/.cache"))
    # With no home to be found the path would stay relative, and so land in the work tree.
    return os.path.join(base if os.path.isabs(base) else os.devnull, "ontodiff")


def _trim(folder: str) -> None:
    """Drops the entries that were used longest ago. Another run may be doing the same."""
    files = []
    for file in os.scandir(folder):
        if _OWN_FILE.fullmatch(file.name):
            with suppress(OSError):
                status = file.stat()
                files.append((status.st_mtime_ns, max(status.st_size, _BLOCK), file.path))
    total = 0
    for _, size, path in sorted(files, reverse=True):
        total += size
        if total > MAX_BYTES:
            with suppress(OSError):
                os.unlink(path)
