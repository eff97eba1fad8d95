"""The default branch of a project, as far as a clone shows it. No remote is asked."""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._git.branches import MAIN_NAMES, Branches
from ontodiff._git.process import Git

_OTHER_USUAL_NAMES = ("trunk", "develop")


def default_branches(git: Git) -> list[str]:
    """The default branch's name: several where the signs are equally good, none where there is no sign."""
    return sorted(next(filter(None, _by_each_sign(git)), ()))


def _by_each_sign(git: Git) -> Iterator[set[str]]:
    """The branches that each sign points to, the surest sign first.

    Being checked out is no sign, since a workflow is often proposed on a branch.
    """
    for remote in ("origin", "*"):
        yield set(
            git.text("for-each-ref", "--format=%(symref:lstrip=3)", f"refs/remotes/{remote}/HEAD").split()
        )
    branches = Branches(git)
    pushed = {branch.name for branch in branches.all if branch.is_remote}
    local = {branch.name for branch in branches.all if not branch.is_remote}
    configured = git.text("config", "init.defaultBranch", fine=(0, 1))
    # A clone of the default branch alone has a remote HEAD, so this one is of some other branch.
    refspecs = git.text("config", "--get-regexp", r"^remote\..*\.fetch$", fine=(0, 1))
    is_single_branch = bool(refspecs) and "*" not in refspecs
    for names in (pushed, local):
        yield names & MAIN_NAMES
        if not is_single_branch:
            yield from (names & {usual} for usual in (configured, *_OTHER_USUAL_NAMES))
    if (current := branches.current()) and not branches.all:
        yield {current}  # The first commit is still to come.
    yield {name for name in local if _first_reflog_entry(git, name).startswith("commit (initial):")}


def _first_reflog_entry(git: Git, branch: str) -> str:
    entries = git.text("reflog", "show", "--no-show-signature", "--format=%gs", f"refs/heads/{branch}", "--")
    return entries.rpartition("\n")[2]
