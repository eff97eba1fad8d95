"""A repository: its revisions, and the snapshots that they name."""

from __future__ import annotations

import os
import posixpath
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._git.accessed_paths import is_searched_for
from ontodiff._git.snapshots import SHORT_ID, Index, Revision, Snapshot, WorkTree
from ontodiff._git.storage import Storage
from ontodiff._read.file_names import may_be_ontology

_SHALLOW_REMEDY = (
    "This is a shallow clone: fetch the history with `git fetch --unshallow`, "
    "or check out with `fetch-depth: 0` on GitHub or `GIT_DEPTH: 0` on GitLab"
)


class FileChange(NamedTuple):
    """The path of a file in each version, or None where it is not there."""

    old: str | None
    new: str | None


class Repository(Storage):
    """Hands out snapshots, and says what differs between two of them."""

    @cached_property
    def is_shallow(self) -> bool:
        return self.git.text("rev-parse", "--is-shallow-repository") == "true"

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

    def find_commit(self, revision: str) -> str | None:
        return self._verify(f"{revision}^{{commit}}")

    def being_merged(self) -> list[str]:
        """The commits that a merge in progress brings in."""
        with suppress(FileNotFoundError), open(self.git.path("--git-path", "MERGE_HEAD")) as file:
            return file.read().split()
        # Git writes that file only after the pre-merge-commit hook, but by then it has set these variables.
        named = (name.removeprefix("GITHEAD_").lower() for name in os.environ if name.startswith("GITHEAD_"))
        return list(filter(self.find_commit, named))

    def merge_base(self, first: str, second: str) -> Revision:
        commits = self.resolve(first), self.resolve(second)
        base = self.git.text("merge-base", *commits, fine=(0, 1))
        if not base:
            raise OntodiffError(f"{first} and {second} have no commit in common{self.shallow_advice()}")
        return self.revision(first if base == commits[0] else base)

    def shallow_advice(self) -> str:
        """The end of a message about history that is missing."""
        return f". {_SHALLOW_REMEDY}" if self.is_shallow else ""

    def earlier_versions(
        self, revision: Revision, path: str, others: Iterable[str] = ()
    ) -> Iterator[tuple[Revision, str]]:
        """The commits up to a revision that changed the file or one of the others, newest first.

        Each comes with the path that the file had then.
        """
        others = set(others) - {path}
        pathspecs = [f":(top,literal){each}" for each in (path, *sorted(others))]
        for commit in self.git.text("rev-list", "--first-parent", revision.id, "--", *pathspecs).split():
            version = Revision(self, commit, commit[:SHORT_ID])
            yield version, path
            parent = self.find(f"{commit}^")
            if parent and (former := self.former_path(before := self.revision(parent), version, path)):
                yield from self.earlier_versions(before, former, others)
                return

    def tree_path(self, path: str) -> str:
        """The PATH of `REV:PATH`: from the top, or from the current directory after `./` or `../`."""
        return posixpath.normpath(self._prefix + path if path.startswith(("./", "../")) else path)

    def changes(self, old: Snapshot, new: Snapshot) -> list[FileChange]:
        """The files that may differ, with renames followed. A file that was only touched may be listed.

        Call this before reading the two: it also readies them for a comparison.
        """
        self.prefetch(old, new)
        changes = self._differences(old, new)
        old.changed.update(change.old for change in changes if change.old)
        new.changed.update(change.new for change in changes if change.new)
        return changes

    def matching(self, snapshot: Snapshot, pathspecs: Sequence[str]) -> set[str]:
        """The tracked paths that the pathspecs select."""
        nothing = Revision(self, self.empty_tree, "")
        return {change.new for change in self._differences(nothing, snapshot, pathspecs) if change.new}

    def prefetch(self, *snapshots: Snapshot) -> None:
        """In a partial clone, has git download at once all that a check may read of the snapshots."""
        if snapshots and self.blobs.is_partial:
            trees = {(each if isinstance(each, Revision) else self.head()).id for each in snapshots}
            wanted = {
                blob
                for snapshot in snapshots
                for path, blob in snapshot.blobs().items()
                if is_searched_for(path) or path.endswith(".toml")
            }
            self.blobs.prefetch(trees, wanted)

    def former_path(self, before: Revision, after: Revision, path: str) -> str | None:
        """The earlier path of the file, if it moved between the two revisions."""
        changes = self._differences(before, after)
        if FileChange(None, path) not in changes:
            return next((old for old, new in changes if new == path != old), None)
        # Git sees no rename where most lines changed, as they do in another syntax.
        gone = [old for old, new in changes if old and not new and may_be_ontology(old)]
        same_stem = [old for old in gone if _stem(old) == _stem(path)]
        return same_stem[0] if same_stem else gone[0] if len(gone) == 1 else None

    def _differences(self, old: Snapshot, new: Snapshot, pathspecs: Sequence[str] = ()) -> list[FileChange]:
        command, *sides = _comparison(old, new)
        settings = ("-M", "--name-status", "--ignore-submodules=none")
        fields = iter(self.git.fields(command, *settings, *sides, "--", *pathspecs))
        changes = []
        for status in fields:
            path = next(fields)
            if status.startswith("R"):
                changes.append(FileChange(path, next(fields)))
            else:
                changes.append(FileChange(None if status == "A" else path, None if status == "D" else path))
        return list(dict.fromkeys(changes))


def _stem(path: str) -> str:
    return posixpath.basename(path).partition(".")[0]


def _comparison(old: Snapshot, new: Snapshot) -> list[str]:
    """The git command that compares the two: plumbing, so the user's `diff.*` settings do not apply."""
    if not isinstance(old, Revision):
        return ["diff-files"]
    if isinstance(new, Revision):
        return ["diff-tree", "-r", old.id, new.id]
    if isinstance(new, Index):
        return ["diff-index", "--cached", "--ita-invisible-in-index", old.id]
    return ["diff-index", old.id]
