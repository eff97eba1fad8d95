"""A repository: its revisions, and the snapshots that they name."""

from __future__ import annotations

import posixpath
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._git.snapshots import SHORT_ID, Index, Revision, Snapshot, WorkTree
from ontodiff._git.storage import Storage

_SHALLOW_CURE = (
    "This is a shallow clone: fetch the history with `git fetch --unshallow`, "
    "or check out with `fetch-depth: 0` on GitHub or `GIT_DEPTH: 0` on GitLab"
)


class Change(NamedTuple):
    """The path of a file in each version, or None where it is not there."""

    old: str | None
    new: str | None


class Repository(Storage):
    """Hands out snapshots, and says what differs between two of them."""

    def revision(self, revision: str) -> Revision:
        found = self.resolve(revision)
        return Revision(self, found, found[:SHORT_ID] if revision == found else revision)

    def head(self) -> Revision:
        """The current commit, or an empty revision before the first one."""
        return Revision(self, self.find("HEAD") or self.empty_tree, "HEAD")

    def index(self, label: str = "") -> Index:
        return Index(self, label)

    def work_tree(self) -> WorkTree:
        if not self.has_work_tree:
            raise OntodiffError("this repository has no work tree; name two revisions")
        return WorkTree(self, "")

    def resolve(self, revision: str) -> str:
        if found := self.find(revision):
            return found
        raise OntodiffError(f"unknown revision {revision!r}{self.shallow_advice()}")

    def merge_base(self, first: str, second: str) -> Revision:
        commits = self.resolve(first), self.resolve(second)
        base = self.git.text("merge-base", *commits, fine=(0, 1))
        if not base:
            raise OntodiffError(f"{first} and {second} have no commit in common{self.shallow_advice()}")
        return self.revision(first if base == commits[0] else base)

    def shallow_advice(self) -> str:
        """The end of a message about history that is missing."""
        return f". {_SHALLOW_CURE}" if self.git.text("rev-parse", "--is-shallow-repository") == "true" else ""

    def earlier_versions(self, revision: Revision, paths: Iterable[str], most: int) -> list[Revision]:
        """The commits up to a revision that changed any of the files, newest first."""
        pathspecs = [f":(top,literal){path}" for path in sorted(paths)]
        commits = self.git.text(
            "rev-list", f"-{most}", "--first-parent", revision.id, "--", *pathspecs
        ).split()
        return [Revision(self, commit, commit[:SHORT_ID]) for commit in commits]

    def tree_path(self, path: str) -> str:
        """The PATH of `REV:PATH`: from the top, or from the current directory after `./` or `../`."""
        return posixpath.normpath(self._prefix + path if path.startswith(("./", "../")) else path)

    def changes(self, old: Snapshot, new: Snapshot, pathspecs: Sequence[str] = ()) -> list[Change]:
        """The files that may differ, with renames followed. A file that was only touched may be listed."""
        command, *sides = _comparison(old, new)
        fields = iter(self.git.fields(command, "-M", "--name-status", *sides, "--", *pathspecs))
        changes = []
        for status in fields:
            path = next(fields)
            if status.startswith("R"):
                changes.append(Change(path, next(fields)))
            else:
                changes.append(Change(None if status == "A" else path, None if status == "D" else path))
        return list(dict.fromkeys(changes))

    def matching(self, snapshot: Snapshot, pathspecs: Sequence[str]) -> set[str]:
        """The tracked paths that the pathspecs select."""
        nothing = Revision(self, self.empty_tree, "")
        return {change.new for change in self.changes(nothing, snapshot, pathspecs) if change.new}


def _comparison(old: Snapshot, new: Snapshot) -> list[str]:
    """Plumbing commands, which none of the user's `diff.*` settings reach."""
    if not isinstance(old, Revision):
        return ["diff-files"]
    if isinstance(new, Revision):
        return ["diff-tree", "-r", old.id, new.id]
    if isinstance(new, Index):
        return ["diff-index", "--cached", "--ita-invisible-in-index", old.id]
    return ["diff-index", old.id]
