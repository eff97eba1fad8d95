"""Chooses the two versions of a repository that the gate compares."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import NamedTuple

from ontodiff._git.ranges import snapshots_of, split_range
from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import Snapshot
from ontodiff._project.request import GateRequest


class Revisions(NamedTuple):
    """What one check compares."""

    old: Snapshot
    new: Snapshot
    base: Snapshot | None = None
    """The version whose policy holds, if that is not the new one."""
    operands: Sequence[str] = ()
    """What names the same two versions to `ontodiff accept`."""


def choose_revisions(request: GateRequest, repository: Repository) -> Revisions:
    if request.against is not None:
        base = repository.revision(request.against)
        new = repository.index() if request.staged else repository.work_tree()
        return Revisions(
            repository.merge_base(request.against, "HEAD"), new, base, ["--staged"] * request.staged
        )
    operands = _range_of_pre_commit(repository) if request.staged else request.operands
    if operands:
        old, end = snapshots_of(repository, operands)
        ends = split_range(operands[0])
        base = repository.revision(ends[0] if ends else operands[0])
        return Revisions(old, end, None if base.id == repository.empty_tree else base, operands)
    # Under `git commit -a` the index is a temporary one, and only the work tree keeps the changes.
    if request.staged and not os.environ.get("GIT_INDEX_FILE", "").endswith(".lock"):
        operands = ["--staged"]
    new = repository.index() if request.staged else repository.work_tree()
    return Revisions(repository.head(), new, None, operands)


def _range_of_pre_commit(repository: Repository) -> list[str]:
    """On a push, and with `--from-ref`, the pre-commit framework means commits and not the index."""
    start, end = os.environ.get("PRE_COMMIT_FROM_REF"), os.environ.get("PRE_COMMIT_TO_REF")
    if start and end:
        return [f"{start}...{end}"]
    # It names no range when the push includes the very first commit.
    branch = os.environ.get("PRE_COMMIT_LOCAL_BRANCH")
    return [repository.empty_tree, branch] if branch else []
