"""A commit that mends a broken file is judged against the last version that can be read."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from ontodiff._errors import OntodiffError, UnavailableError, path_at_fault
from ontodiff._git.lfs import is_pointer
from ontodiff._git.snapshots import Revision, Snapshot
from ontodiff._model.locations import NO_FILE
from ontodiff._model.ontology import Ontology
from ontodiff._project.detection import is_ontology
from ontodiff._project.workspace import Workspace
from ontodiff._read.detect.decoding import decode
from ontodiff._read.detect.syntax import syntax_of
from ontodiff._read.file_names import COMMON_SUFFIXES

# How far back to look for a version that can be read.
_MOST_EARLIER_VERSIONS = 20


def before_the_wreck(old: Snapshot, path: str, workspace: Workspace) -> tuple[Revision, str] | None:
    """Where a file was last an ontology, if it is now in no syntax at all, as when it was emptied."""
    if not isinstance(old, Revision) or path.lower().removesuffix(".gz").endswith(COMMON_SUFFIXES):
        return None
    data = old.read(path) or b""
    with suppress(OntodiffError):
        syntax_of(decode(data, NO_FILE), NO_FILE)
        return None
    versions = islice(workspace.repository.earlier_versions(old, path), _MOST_EARLIER_VERSIONS)
    return next(
        ((version, then) for version, then in versions if is_ontology(version.read(then) or b"")), None
    )


def stand_in(
    error: OntodiffError, old: Snapshot, path: str, imports: Iterable[str], workspace: Workspace
) -> tuple[Ontology, str]:
    """What takes the place of an old version that failed with `error`, and a note that says so."""
    if not isinstance(old, Revision) or isinstance(error, UnavailableError):
        raise error
    culprit = path_at_fault(error) or path
    # The pointer to a file in Git LFS is not broken either: the ontology exists, and would go unseen.
    if is_pointer(old.read(culprit) or b""):
        raise error
    problem = f"The old version cannot be read ({error})"
    repository = workspace.repository
    versions = repository.earlier_versions(old, path, {culprit, *imports})
    for revision, former_path in islice(versions, _MOST_EARLIER_VERSIONS):
        try:
            ontology = workspace.load_from(revision, former_path)
        except UnavailableError:
            raise
        except OntodiffError:
            continue
        return ontology, f"{problem}, so the last one that can, {ontology.name}, stands in for it."
    if advice := repository.shallow_advice():
        raise OntodiffError(f"{problem}, and no earlier one is at hand{advice}")
    return Ontology.absent(
        old.file_id(path)
    ), f"{problem}, nor can an earlier one, so the file counts as new."
