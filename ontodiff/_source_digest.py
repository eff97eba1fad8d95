"""Tells one build of the package from another, for the keys of whatever is cached."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import cache
from hashlib import sha256

from ontodiff._version import __version__


@cache
def source_digest() -> str:
    """A hash of the package's version and source.

    Two installs from git can share a version number, so the source counts too. Every module counts, at any
    depth: code that moves cannot slip out of the key.
    """
    digest = sha256(__version__.encode())
    for folder, subfolders, names in os.walk(os.path.dirname(__file__)):
        subfolders[:] = sorted(name for name in subfolders if name != "__pycache__")
        for name in sorted(names):
            if name.endswith(".py"):
                with suppress(OSError), open(os.path.join(folder, name), "rb", buffering=0) as source:
                    digest.update(source.read())
    return digest.hexdigest()
