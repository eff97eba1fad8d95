"""The error that bad input raises."""

from __future__ import annotations


class OntodiffError(Exception):
    """Something could not be worked out; the message says what, and where.

    >>> str(OntodiffError("a bracket is never closed", "zoo.ofn", 12))
    'zoo.ofn:12: a bracket is never closed'
    """

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message, file, line)
        self.message = message
        self.file = file
        self.line = line

    def __str__(self) -> str:
        if self.file is None:
            return self.message
        return f"{self.file}:{self.line}: {self.message}" if self.line else f"{self.file}: {self.message}"


class UnavailableError(OntodiffError):
    """A file exists, but this clone lacks its content. It is neither broken nor missing."""
