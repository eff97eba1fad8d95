"""Which file something stands in, and on which line."""

from __future__ import annotations

from typing import NamedTuple

INDEX = "index"
"""Stands in for the revision of a staged file, where that must be told from the one in the work tree."""


class FileId(NamedTuple):
    """A file at a revision. As text it is what messages and reports show, which is never taken apart again.

    >>> str(FileId("src/zoo.ttl", "v1.0")), str(FileId("zoo.ttl"))
    ('v1.0:src/zoo.ttl', 'zoo.ttl')
    """

    path: str
    """From the top of the repository if git gave the file, and otherwise as the user would type it."""
    revision: str = ""
    """As messages name it: a ref, a short hash or `INDEX`. Empty on disk, and for what is being committed."""

    def __str__(self) -> str:
        return f"{self.revision}:{self.path}" if self.revision else self.path


NO_FILE = FileId("")
"""For axioms and text that come from no file, or whose file is never shown."""


class Location(NamedTuple):
    """A file, and the line in it if that is known."""

    file: FileId
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else str(self.file)
