"""A commit that mends a broken file is judged against the last version that can be read."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from ontodiff._errors import OntodiffError
from ontodiff._git.snapshots import Revision, Snapshot
from ontodiff._model.ontology import Ontology
from ontodiff._project.workspace import Workspace

# How far back to look for a version that can be read.
_MOST_EARLIER_VERSIONS = 20
_LFS_POINTER = b"version https://git-lfs"


def stand_in(
    error: OntodiffError, old: Snapshot, path: str, imports: Iterable[str], workspace: Workspace
) -> tuple[Ontology, str]:
    """What takes the place of an old version that failed with `error`, and a note that says so."""
    culprit = (error.file or "").removeprefix(old.name("")) or path
    # A pointer is not broken: the ontology exists, and would go unseen.
    if not isinstance(old, Revision) or (old.read(culprit) or b"").startswith(_LFS_POINTER):
        raise error
    problem = f"The old version cannot be read ({error})"
    repository = workspace.repository
    for revision in repository.earlier_versions(old, {path, culprit, *imports}, _MOST_EARLIER_VERSIONS):
        with suppress(OntodiffError):
            ontology = workspace.load_from(revision, path)
            return ontology, f"{problem}, so the last one that can, {ontology.name}, stands in for it."
    if advice := repository.shallow_advice():
        raise OntodiffError(f"{problem}, and no earlier one is at hand{advice}")
    return Ontology.absent(old.name(path)), f"{problem}, nor can an earlier one, so the file counts as new."
