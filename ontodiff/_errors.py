"""The error that bad input raises."""

from __future__ import annotations

# The commit hook loads this module, and must not pay for `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ontodiff._model.locations import FileId


class OntodiffError(Exception):
    """Something could not be worked out; the message says what, and where.

    >>> str(OntodiffError("a bracket is never closed", "zoo.ofn", 12))
    'zoo.ofn:12: a bracket is never closed'
    """

    def __init__(self, message: str, file: FileId | str | None = None, line: int | None = None) -> None:
        self.message = message
        self.file = None if file is None else str(file)
        self.line = line
        self._file_id = None if isinstance(file, str) else file
        super().__init__(message, self.file, line)

    def __str__(self) -> str:
        if self.file is None:
            return self.message
        return f"{self.file}:{self.line}: {self.message}" if self.line else f"{self.file}: {self.message}"


class UnavailableError(OntodiffError):
    """A file exists, but this clone lacks its content. It is neither broken nor missing."""


def path_at_fault(error: OntodiffError) -> str:
    """The path of the file that the error names, without its revision. It is empty if none is named."""
    return error._file_id.path if error._file_id else error.file or ""
