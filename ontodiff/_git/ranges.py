"""The two snapshots that revision arguments name, as `git diff` reads them."""

from __future__ import annotations

from collections.abc import Sequence

from ontodiff._errors import OntodiffError
from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import Snapshot
from ontodiff._model.locations import INDEX


def split_range(text: str) -> tuple[str, str, str] | None:
    """The two ends of a range and the dots between them, or None if the text is no range.

    >>> split_range("v1...main"), split_range("v1.."), split_range("v1.0")
    (('v1', '...', 'main'), ('v1', '..', 'HEAD'), None)
    """
    first, dots, second = text.partition("..." if "..." in text else "..")
    return (first or "HEAD", dots, second or "HEAD") if dots and (first or second) else None


def snapshots_of(
    repository: Repository, revisions: Sequence[str], staged: bool = False
) -> tuple[Snapshot, Snapshot]:
    ends = split_range(revisions[0]) if len(revisions) == 1 else None
    if len(revisions) > 2:
        raise OntodiffError("name at most two revisions, and put paths after --")
    if staged:
        if ends or len(revisions) == 2:
            raise OntodiffError("--staged compares the index with one revision, not two")
        return repository.revision(revisions[0]) if revisions else repository.head(), repository.index()
    if ends:
        first, dots, second = ends
        old = repository.merge_base(first, second) if dots == "..." else repository.revision(first)
        return old, repository.revision(second)
    if len(revisions) == 2:
        return repository.revision(revisions[0]), repository.revision(revisions[1])
    return repository.revision(revisions[0]) if revisions else repository.index(INDEX), repository.work_tree()
