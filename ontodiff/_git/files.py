"""One file at one revision, as the Python API asks for it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import Revision


@contextmanager
def file_at_revision(
    path: str | os.PathLike[str], revision: str, repository: str | os.PathLike[str] | None = None
) -> Iterator[tuple[Revision, str]]:
    """The store and the path in it, for `Loader.load`.

    A relative path starts at the folder `repository`, or else at the current directory. The file need not
    be in the work tree any more.
    """
    file = Path(repository or ".", path).absolute()
    folder = next(parent for parent in file.parents if parent.is_dir())
    with Repository(folder) as found:
        store = found.revision(revision)
        inside = found.tree_path(f"./{file.relative_to(folder).as_posix()}")
        store.require(inside)
        yield store, inside
