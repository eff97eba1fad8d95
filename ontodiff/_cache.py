"""A bounded folder of entries that runs leave for one another.

The cache only ever saves time: whatever goes wrong with it counts as a miss. An entry is written whole or
not at all, and never changed in place, so runs can share the folder without locks.
"""

from __future__ import annotations

import os
import re
from contextlib import suppress
from hashlib import sha256
from zlib import crc32

from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._source_digest import source_digest

MAX_BYTES = 512 * 2**20
_OWN_FILE = re.compile(r"[0-9a-f]{64}\.entry|\.ontodiff-[0-9a-f]+\.tmp")
_CHECKSUM_LENGTH = 8
# A file takes up at least this much of a disk, however little it holds.
_BLOCK = 4096

_room: dict[str, int] = {}
"""For each folder, how much more this process may write before it has to look at the folder again."""


class Entry:
    """The place for what this build of the package works out from the parts of the key."""

    def __init__(self, *key: str | bytes) -> None:
        digest = sha256(source_digest().encode())
        for part in key:
            data = part.encode(errors="surrogatepass") if isinstance(part, str) else part
            digest.update(b"%d:" % len(data))
            digest.update(data)
        self._key = digest.hexdigest()
        self._folder = _folder()
        self._path = os.path.join(self._folder, f"{self._key}.entry")

    def exists(self) -> bool:
        return os.path.isfile(self._path)

    def load(self) -> bytes | None:
        """The content, or None on a miss. A damaged entry is deleted."""
        with suppress(OSError):
            if not self.exists() or os.path.getsize(self._path) > MAX_BYTES:
                return None
            with open(self._path, "rb", buffering=0) as file:
                checksum, content = file.read(_CHECKSUM_LENGTH), file.readall()
            if checksum != self._checksum(content):
                os.unlink(self._path)
                return None
            with suppress(OSError):
                os.utime(self._path)
            return content
        return None

    def can_store(self) -> bool:
        """Whether the folder can be written to, so that a caller need not prepare what it would refuse."""
        with suppress(OSError):
            os.makedirs(self._folder, mode=0o700, exist_ok=True)
        return os.path.isdir(self._folder) and os.access(self._folder, os.W_OK)

    def store(self, content: bytes) -> None:
        if len(content) <= MAX_BYTES // 2 and self.can_store():
            with suppress(OSError, OntodiffError):
                write_atomically(self._path, self._checksum(content) + content)
                room = _room.get(self._folder, 0) - max(_CHECKSUM_LENGTH + len(content), _BLOCK)
                _room[self._folder] = room if room >= 0 else _trim(self._folder)

    def _checksum(self, content: bytes) -> bytes:
        return b"%08x" % crc32(content, crc32(self._key.encode()))


def _folder() -> str:
    if chosen := os.environ.get("ONTODIFF_CACHE_DIR"):
        return chosen
    bases = (os.environ.get(name, "") for name in ("XDG_CACHE_HOME", "LOCALAPPDATA"))
    base = next(filter(os.path.isabs, bases), os.path.expanduser("~/.cache"))
    # With no home to be found the path would stay relative, and so land in the work tree.
    return os.path.join(base if os.path.isabs(base) else os.devnull, "ontodiff")


def _trim(folder: str) -> int:
    """Drops the entries that were used longest ago, and gives the room left. Others may be doing the same."""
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
    return MAX_BYTES - total
