"""Writes results to standard output, and everything else to standard error."""

from __future__ import annotations

import errno
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from ontodiff._cli import progress
from ontodiff._errors import OntodiffError
from ontodiff._escape import log_line, printable

# A file name that is not valid in the locale, or a label that the terminal lacks, must not stop a report.
_UNENCODABLE = "backslashreplace"


stderr_lines = 0
"""How many lines went to standard error since the command began."""


def prepare_streams() -> None:
    """Sets the encoding of both streams.

    Only a terminal keeps its encoding. Windows gives pipes a code page, but git's pager expects UTF-8.
    """
    global stderr_lines
    stderr_lines = 0
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors=_UNENCODABLE)


def wants_colour(choice: str = "auto") -> bool:
    if choice != "auto":
        return choice == "always"
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return sys.stdout.isatty() or os.environ.get("GIT_PAGER_IN_USE", "false") not in ("false", "0", "")


def write(pieces: Iterable[str], format: str = "text", file: str | None = None) -> None:
    """Writes to the file, or else to standard output: text in that stream's encoding, all else in UTF-8.

    A reader that stops early, such as `head`, is no failure and does not change the exit status.
    """
    if file is not None:
        from ontodiff._files import write_atomically

        write_atomically(file, "".join(pieces).encode("utf-8", _UNENCODABLE))
        return
    encoding = sys.stdout.encoding if format == "text" else "utf-8"
    with _until_the_pipe_closes():
        sys.stdout.flush()
        for piece in pieces:
            progress.hide()
            sys.stdout.buffer.write(piece.encode(encoding, _UNENCODABLE))
        sys.stdout.buffer.flush()


@contextmanager
def _until_the_pipe_closes() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        if error.errno not in (errno.EPIPE, errno.EINVAL) or error.filename:
            raise


def say(line: str) -> None:
    """Writes a line to standard output."""
    write([log_line(printable(line)) + "\n"])


def tell(message: str) -> None:
    """Writes a line to standard error."""
    global stderr_lines
    stderr_lines += 1
    progress.hide()
    with suppress(OSError):
        print(log_line(f"ontodiff: {printable(message)}"), file=sys.stderr, flush=True)


def warn(message: str) -> None:
    tell(f"warning: {message}")


def describe(error: Exception) -> str:
    if isinstance(error, OntodiffError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory"
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else str(error.strerror or error)
    return f"a fault in ontodiff itself ({error!r}); set ONTODIFF_DEBUG=1 for details to report"
