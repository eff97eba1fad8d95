"""What the branches of a clone say about who has a commit. No remote is asked."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from ontodiff._git.process import Git

# A clone does not always know its remote's default branch, and under git-flow releases are on another.
MAIN_NAMES = frozenset({"main", "master"})


class Branch(NamedTuple):
    """A local branch, or a remote's as it was last seen."""

    name: str
    """The name of the branch, without that of its remote."""
    commit: str
    is_remote: bool


class Branches:
    """The branches of one repository, and how commits stand to them."""

    def __init__(self, git: Git) -> None:
        self._git = git

    def current(self) -> str | None:
        return (
            self._git.text("symbolic-ref", "--quiet", "HEAD", fine=(0, 1)).removeprefix("refs/heads/") or None
        )

    @cached_property
    def default_names(self) -> frozenset[str]:
        heads = self._git.text("for-each-ref", "--format=%(symref:lstrip=3)", "refs/remotes/*/HEAD")
        return MAIN_NAMES.union(heads.split())

    @cached_property
    def all(self) -> list[Branch]:
        listed = self._git.text(
            "for-each-ref", "--format=%(objectname) %(refname)", "refs/heads", "refs/remotes"
        )
        branches = []
        for line in filter(None, listed.split("\n")):
            commit, _, reference = line.partition(" ")
            _, kind, name = reference.split("/", 2)
            is_remote = kind == "remotes"
            branches.append(Branch(name.partition("/")[2] if is_remote else name, commit, is_remote))
        return branches

    def tags(self) -> list[str]:
        return self._git.text("rev-list", "--no-walk", "--tags").split()

    def forks(self, commit: str, others: Collection[str]) -> list[str]:
        """The latest ancestors of the commit that one of the others has, newest first.

        That is the commit itself if they have it, and several ancestors after a merge.
        """
        listed = self._revisions(
            "--topo-order", "--boundary", of=[commit, *(f"^{other}" for other in others)]
        )
        if not listed:
            return [commit]
        boundary = [line[1:] for line in listed if line.startswith("-")]
        if len(boundary) < 2:
            return boundary
        return self._revisions(
            "--no-walk", of=self._git.text("merge-base", "--independent", *boundary).split()
        )

    def contain(self, tips: Collection[str], commit: str) -> bool:
        return not self._revisions("--max-count=1", of=[commit, *(f"^{tip}" for tip in tips)])

    def _revisions(self, *options: str, of: Iterable[str]) -> list[str]:
        """The output of `git rev-list`, which gets the revisions on its standard input.

        A repository can have more branches than fit on a command line.
        """
        feed = "".join(f"{revision}\n" for revision in of).encode()
        return self._git.output("rev-list", *options, "--stdin", feed=feed).decode().split()
