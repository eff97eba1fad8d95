"""Where a run takes place: a folder, the repository around it, and what has been loaded from them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Self

from ontodiff._errors import OntodiffError
from ontodiff._files import checkout_around, relative_path
from ontodiff._model.input_warnings import InputWarning, new_warnings
from ontodiff._model.locations import INDEX
from ontodiff._model.ontology import Ontology
from ontodiff._read.loader import Loader

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.options import Options
    from ontodiff._git.repository import Repository
    from ontodiff._git.snapshots import Snapshot

# A revision may hold a colon of its own between braces, as `main@{2024-01-01 12:00}` does.
_REVISION_AND_PATH = re.compile(r"((?:[^:{]|\{[^}]*\})*):(?!//)(.+)", re.DOTALL)


class Listener:
    """Hears what happens while a run lasts. This one ignores it all."""

    def step(self, text: str) -> None:
        """What is being worked on now."""

    def warn(self, text: str) -> None:
        """Something is wrong with the input, and the run goes on."""

    def tell(self, text: str) -> None:
        """A hint for whoever started the run."""


class Workspace:
    """Loads and compares ontologies. Use one for a whole run: it reads shared imports once, and warns once.

    Without a folder, it works in the current directory and heeds git's environment variables, as a hook must.
    Close it to end the git processes that it keeps.
    Unless `as_written`, labels in SKOS-XL load as plain ones.
    """

    def __init__(
        self,
        folder: str | None = None,
        follow_imports: bool = True,
        listener: Listener | None = None,
        cache: bool = False,
        as_written: bool = False,
    ) -> None:
        self.folder = folder
        self.follow_imports = follow_imports
        self.listener = listener or Listener()
        self.loader = Loader(follow_imports, cache, plain_labels=not as_written)
        self._repository: Repository | None = None
        self._loaded: dict[tuple[Snapshot, str], Ontology] = {}
        self._warned: set[InputWarning] = set()
        self.old_problems: dict[InputWarning, None] = {}
        """The warnings that were held back, in order."""
        # Freeing these takes long, so they live as long as the workspace, which a command never frees.
        self._results: list[object] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._repository is not None:
            self._repository.close()

    @property
    def repository(self) -> Repository:
        if self._repository is None:
            from ontodiff._git.repository import Repository

            self._repository = Repository(self.folder)
        return self._repository

    def repository_if_any(self) -> Repository | None:
        """The repository, or None outside of one.

        One that git refuses, as it does one of another owner, is an error.
        """
        try:
            return self.repository
        except OntodiffError:
            if checkout_around(self.folder or "."):
                raise
            return None

    @property
    def top(self) -> str:
        """The folder that holds the project's configuration. It is found also where git does not work."""
        here = self.folder or "."
        try:
            top = self.repository.root if self.repository.has_work_tree else here
        except OntodiffError:
            top = checkout_around(here) or here
        return top if self.folder else relative_path(top)

    def on_disk(self, path: str) -> str:
        return os.path.join(self.folder, path) if self.folder else path

    def split_source(self, source: str) -> tuple[str, str] | None:
        """The revision and the path, unless the source is a file. An empty revision is the index.

        >>> Workspace().split_source("v1.0:src/zoo.ttl"), Workspace().split_source("zoo.ttl")
        (('v1.0', 'src/zoo.ttl'), None)
        """
        found = None if os.path.lexists(self.on_disk(source)) else _REVISION_AND_PATH.fullmatch(source)
        return (found[1], found[2]) if found else None

    def load(self, source: str) -> Ontology:
        """Loads `PATH` or `REV:PATH`, and warns of what is wrong with it."""
        ontology = self._read(source)
        self._warn(ontology.warnings)
        return ontology

    def load_pair(self, old_source: str, new_source: str) -> tuple[Ontology, Ontology]:
        old, new = self._read(old_source), self._read(new_source)
        self.warn_of(old, new)
        return old, new

    def warn_of(self, old: Ontology, new: Ontology) -> None:
        """Warns of what is wrong with the new version, unless the old one had that too."""
        fresh = new_warnings(old.warnings, new.warnings)
        self._warn(fresh)
        self.old_problems.update(dict.fromkeys(warning for warning in new.warnings if warning not in fresh))

    def _read(self, source: str) -> Ontology:
        if source.startswith(("http://", "https://")):
            raise OntodiffError("ontodiff fetches nothing; download the file and name the copy", source)
        parts = self.split_source(source)
        if parts is None:
            self.listener.step(f"reading {source}")
            return self._kept(self.loader.load_file(self.on_disk(source)))
        revision, path = parts
        repository = self.repository_if_any()
        if repository is None:
            raise OntodiffError(
                "there is no such file, and no git repository here to find a revision in", source
            )
        snapshot = repository.revision(revision) if revision else repository.index(INDEX)
        return self.load_from(snapshot, repository.tree_path(path))

    def load_from(self, snapshot: Snapshot, path: str) -> Ontology:
        if (snapshot, path) not in self._loaded:
            self.listener.step(f"reading {snapshot.file_id(path)}")
            if snapshot.real_path(path) != path:
                snapshot.require(path)
            self._loaded[snapshot, path] = self._kept(self.loader.load(snapshot, path))
        return self._loaded[snapshot, path]

    def _warn(self, warnings: Iterable[InputWarning]) -> None:
        for warning in warnings:
            if warning not in self._warned:
                self._warned.add(warning)
                self.listener.warn(str(warning))

    def _kept(self, ontology: Ontology) -> Ontology:
        self.listener.step("working")
        self._results.append(ontology)
        return ontology

    def compare(self, old: Ontology, new: Ontology, options: Options) -> Diff:
        from ontodiff._compare.versions import compare

        self.listener.step(f"comparing {new.name}")
        diff = compare(old, new, options)
        self._results.append(diff)
        self.listener.step("writing the report")
        return diff
