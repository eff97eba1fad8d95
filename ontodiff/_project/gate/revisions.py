"""Chooses the two versions of a repository that the gate compares."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._git.branches import MAIN_NAMES, Branches
from ontodiff._git.ranges import snapshots_of, split_range
from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import Snapshot
from ontodiff._project.gate.request import GateRequest


class Revisions(NamedTuple):
    """What one check compares."""

    old: Snapshot
    new: Snapshot
    base: Snapshot | None = None
    """The version whose policy holds, if that is not the new one."""
    operands: Sequence[str] = ()
    """What names the same two versions to `ontodiff accept`."""
    carried: Sequence[str] = ()
    """Commits whose work the new version carries along. What they broke is no error of this change."""
    follows_head: bool = False
    """Whether the change is the next commit on `HEAD`, and so may rework what has not been pushed."""
    notes: Sequence[str] = ()


class Push(NamedTuple):
    """One ref of a push."""

    target: str
    """The full name of the ref on the remote."""
    replaced: str | None
    """The commit that the remote has there, if any."""
    pushed: str


def choose_revisions(request: GateRequest, repository: Repository) -> Revisions:
    if request.operands:
        return _named(request.operands, repository)
    if request.staged and request.against is None and (commits := _asked_by_pre_commit(repository)):
        return commits
    new = repository.index() if request.staged else repository.work_tree()
    if request.against is not None:
        base = repository.revision(request.against)
        old = repository.merge_base(request.against, "HEAD")
        return Revisions(old, new, base, ["--staged"] if request.staged else [])
    # Under `git commit -a` the index is a temporary one, and only the work tree keeps the changes.
    is_temporary = os.environ.get("GIT_INDEX_FILE", "").endswith(".lock")
    operands = ["--staged"] if request.staged and not is_temporary else []
    head = repository.head()
    if merged := _merged_upstream(repository):
        old = repository.revision(merged)
        note = f"This merge is compared with {old.label}, which it brings in."
        return Revisions(old, new, None, operands, carried=[head.id], notes=[note])
    return Revisions(head, new, None, operands, follows_head=head.id != repository.empty_tree)


def revisions_of_push(push: Push, repository: Repository) -> Revisions | None:
    """The versions to compare for one pushed ref; None if the push brings nothing new."""
    pushed = repository.find_commit(push.pushed)
    if pushed is None:
        return None
    branches = Branches(repository.git)
    name = push.target.removeprefix("refs/heads/")
    replaced = push.replaced and repository.find_commit(push.replaced)
    is_default = name in branches.default_names
    if is_default and push.replaced:
        if not replaced:
            raise OntodiffError(
                f"the remote's {name} has commits that this clone lacks; run `git fetch` first"
            )
        if not branches.contain([pushed], replaced):
            # A forced push takes commits away, and a merge base would hide that.
            return _between(replaced, pushed, repository)
    had = [replaced] if replaced else []
    forks = branches.forks(pushed, [*had, *_upstream(name, branches)])
    if forks == [pushed]:
        return None
    if len(forks) > 1:
        # A merge is judged from the side that it must fit into.
        defaults = [
            each.commit for each in branches.all if each.is_remote and each.name in branches.default_names
        ]
        trunk = had if is_default else defaults
        forks.sort(key=lambda fork: (not branches.contain(trunk, fork), fork == replaced))
    old, *others = forks or [repository.empty_tree]
    return _between(old, pushed, repository)._replace(carried=list(dict.fromkeys([*others, *had])))


def _named(operands: Sequence[str], repository: Repository) -> Revisions:
    old, new = snapshots_of(repository, operands)
    ends = split_range(operands[0])
    base = repository.revision(ends[0] if ends else operands[0])
    return Revisions(old, new, None if base.id == repository.empty_tree else base, operands)


def _between(old: str, new: str, repository: Repository) -> Revisions:
    return _named([f"{old}..{new}"], repository)


def _asked_by_pre_commit(repository: Repository) -> Revisions | None:
    """The commits that the pre-commit framework names, if any.

    On a push, and with `--from-ref`, the pre-commit framework means commits and not the index.
    """
    start, end = os.environ.get("PRE_COMMIT_FROM_REF"), os.environ.get("PRE_COMMIT_TO_REF")
    # It names no range when the push includes the very first commit.
    pushed = end or os.environ.get("PRE_COMMIT_LOCAL_BRANCH")
    if pushed and (target := os.environ.get("PRE_COMMIT_REMOTE_BRANCH")):
        push = Push(target, start or None, repository.resolve(pushed))
        return revisions_of_push(push, repository) or _between(push.pushed, push.pushed, repository)
    if start and end:
        return _named([f"{start}...{end}"], repository)
    return _between(repository.empty_tree, pushed, repository) if pushed else None


def _upstream(name: str, branches: Branches) -> list[str]:
    """The remote branches whose errors do not count as new when they are merged into this one.

    For a default branch, every error that comes from another kind of branch counts.
    """
    is_default = name in branches.default_names
    return [
        branch.commit
        for branch in branches.all
        if branch.is_remote and (not is_default or branch.name == name or branch.name in MAIN_NAMES)
    ]


def _merged_upstream(repository: Repository) -> str | None:
    """The commit that a merge in progress brings in, if that is upstream of the current branch."""
    merged = repository.being_merged()
    branches = Branches(repository.git)
    if len(merged) != 1 or (name := branches.current()) is None:
        return None
    above = MAIN_NAMES if name in branches.default_names else branches.default_names
    local = [branch.commit for branch in branches.all if branch.name in above - {name}]
    return merged[0] if branches.contain([*_upstream(name, branches), *local], merged[0]) else None
