"""Turns a source on the command line, `PATH` or `REV:PATH`, into an ontology."""

from __future__ import annotations

import os
import re
from functools import cached_property
from typing import TYPE_CHECKING

from ontodiff._cli import lifetime, output, progress
from ontodiff._errors import OntodiffError
from ontodiff._model.ontology import Ontology
from ontodiff._read.loader import Loader

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.options import Options
    from ontodiff._git.repository import Repository
    from ontodiff._git.snapshots import Snapshot

# A revision may hold a colon of its own between braces, as `main@{2024-01-01 12:00}` does.
_REVISION_AND_PATH = re.compile(r"((?:[^:{]|\{[^}]*\})*):(?!//)(.+)", re.DOTALL)


def split_source(source: str) -> tuple[str, str] | None:
    """The revision and the path, unless the source is a file. An empty revision is the index.

    >>> split_source("v1.0:src/zoo.ttl"), split_source("zoo.ttl")
    (('v1.0', 'src/zoo.ttl'), None)
    """
    found = None if os.path.lexists(source) else _REVISION_AND_PATH.fullmatch(source)
    return (found[1], found[2]) if found else None


class Sources:
    """Use one for everything that a command loads: it reads shared imports once, and warns once."""

    def __init__(self, follow_imports: bool = True) -> None:
        self.follow_imports = follow_imports
        self.loader = lifetime.keep(Loader(follow_imports=follow_imports))
        self._loaded: dict[tuple[Snapshot, str], Ontology] = {}
        self._warned: set[str] = set()

    @cached_property
    def repository(self) -> Repository:
        """The repository around the current directory."""
        from ontodiff._git.repository import Repository

        return lifetime.until_the_end(Repository())

    def repository_if_any(self) -> Repository | None:
        try:
            return self.repository
        except OntodiffError:
            return None

    def load(self, source: str) -> Ontology:
        if source.startswith(("http://", "https://")):
            raise OntodiffError("ontodiff fetches nothing; download the file and name the copy", source)
        parts = split_source(source)
        if parts is None:
            progress.step(f"reading {source}")
            return self.announce(self.loader.load_file(source))
        revision, path = parts
        repository = self.repository_if_any()
        if repository is None:
            raise OntodiffError(
                "there is no such file, and no git repository here to find a revision in", source
            )
        snapshot = repository.revision(revision) if revision else repository.index("index")
        return self.load_from(snapshot, repository.tree_path(path))

    def load_from(self, snapshot: Snapshot, path: str) -> Ontology:
        if (snapshot, path) not in self._loaded:
            progress.step(f"reading {snapshot.name(path)}")
            if snapshot.real_path(path) != path:
                snapshot.require(path)
            self._loaded[snapshot, path] = self.announce(self.loader.load(snapshot, path))
        return self._loaded[snapshot, path]

    def announce(self, ontology: Ontology) -> Ontology:
        for warning in ontology.warnings:
            if warning not in self._warned:
                self._warned.add(warning)
                output.warn(warning)
        progress.step("working")
        return lifetime.keep(ontology)


def compared(old: Ontology, new: Ontology, options: Options) -> Diff:
    from ontodiff._compare.versions import compare

    progress.step(f"comparing {new.name}")
    diff = lifetime.keep(compare(old, new, options))
    progress.step("writing the report")
    return diff
