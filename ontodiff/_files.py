"""Paths and files on disk."""

from __future__ import annotations

import contextlib
import os
import stat

from ontodiff._errors import OntodiffError


def relative_path(path: str, start: str = os.curdir) -> str:
    """The path from `start`, or the absolute one where there is none, as between two drives of Windows."""
    try:
        return os.path.relpath(path, start)
    except ValueError:
        return os.path.abspath(path)


def checkout_around(folder: str) -> str | None:
    """The absolute path of the nearest folder that holds a `.git`, whether or not git would work there."""
    folder = os.path.abspath(folder)
    while not os.path.exists(os.path.join(folder, ".git")):
        if folder == os.path.dirname(folder):
            return None
        folder = os.path.dirname(folder)
    return folder


def write_atomically(path: str | os.PathLike[str], data: bytes, executable: bool = False) -> None:
    """Writes the file whole or not at all.

    Keeps the mode of an existing file, and writes through a symbolic link instead of replacing it.
    """
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or a pipe, such as /dev/stdout, cannot be replaced.
            with open(path, "wb") as stream:
                stream.write(data)
        else:
            _replace(os.path.realpath(path), data, 0o777 if executable else 0o666)
    except OSError as error:
        raise OntodiffError(f"cannot be written: {error.strerror}", os.fspath(path)) from error


def _replace(target: str, data: bytes, mode: int) -> None:
    temporary = os.path.join(os.path.dirname(target), f".ontodiff-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
            stream.write(data)
        with contextlib.suppress(FileNotFoundError):
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
