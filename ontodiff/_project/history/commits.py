"""The commits of a range, as GitPython reads them. It is slow to import, so only `log` comes here."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._git.ranges import split_range
from ontodiff._git.repository import Repository

_UNDECODED_BYTE = re.compile("[\udc80-\udcff]")


class Commit(NamedTuple):
    """What `log` shows of a commit."""

    id: str
    author: str
    email: str
    date: datetime
    subject: str
    parents: tuple[str, ...] | None
    """None at the edge of a shallow clone, where they are not at hand."""


class Range:
    """Revisions as `git log` takes them: `B`, `A..B`, `A...B` or `^A`. Without any, `HEAD`."""

    def __init__(self, repository: Repository, revisions: Sequence[str]) -> None:
        self._repository = repository
        for revision in revisions or ["HEAD"]:
            ends = split_range(revision)
            for end in ends[::2] if ends else [revision.removeprefix("^")]:
                if not repository.find_commit(end):
                    raise OntodiffError(f"unknown revision {end!r}{repository.shallow_advice()}")
        limits = repository.git.text("rev-parse", "--revs-only", *(revisions or ["HEAD"]), "--").split()
        self._limits = [limit for limit in limits if limit != "--"]
        self.tips = [repository.resolve(limit) for limit in self._limits if not limit.startswith("^")]
        if not self.tips:
            raise OntodiffError("name a revision to start from, not only those to leave out")

    def __iter__(self) -> Iterator[Commit]:
        """The commits, newest first, and none before all its children."""
        uses_mailmap = self._repository.git.text("config", "--bool", "log.mailmap", fine=(0, 1)) != "false"
        author = ("%aN", "%aE") if uses_mailmap else ("%an", "%ae")
        for commit, parents, name, email, date, subject in self._rows("%H", "%P", *author, "%aI", "%s"):
            at_hand = None if not parents and self._is_cut_off(commit) else tuple(parents.split())
            yield Commit(commit, name, email, _date(date), subject, at_hand)

    def _rows(self, *placeholders: str) -> Iterator[list[str]]:
        """The values of the placeholders for each commit.

        Git formats the commits, since GitPython's own objects know no SHA-256, mailmap or grafts.
        No `log.*` setting reaches `rev-list`.
        """
        try:
            import git
        except ImportError as error:
            # The import runs git, by a path that the user's variables may name.
            raise OntodiffError(f"GitPython cannot be used: {str(error).splitlines()[0]}") from None

        folder, environment = self._place()
        try:
            # GitPython would expand a `$` or `~` in its own working directory.
            process = git.Git()(C=folder).rev_list(
                *("--date-order", "--encoding=UTF-8", f"--format={'%x00'.join(placeholders)}"),
                *(*self._limits, "--"),
                as_process=True,
                env=environment,
            )
            for line in process.stdout:
                if b"\0" in line:
                    yield _decoded(line).removesuffix("\n").split("\0")
            process.wait()
        except git.GitError as error:
            raise OntodiffError(f"this history cannot be read: {' '.join(str(error).split())}") from None

    def _place(self) -> tuple[str, dict[str, str]]:
        """The folder and the variables that lead GitPython to this repository.

        It passes on all of the caller's variables, so those that may name another one are overridden.
        """
        git = self._repository.git
        git_folder = git.text("rev-parse", "--absolute-git-dir")
        folder = self._repository.root if self._repository.has_work_tree else git_folder
        places = {"GIT_COMMON_DIR": os.path.realpath(git.path("--git-common-dir")), "GIT_WORK_TREE": folder}
        overrides = {name: place for name, place in places.items() if name in os.environ}
        return folder, {**git.environment, **overrides, "GIT_DIR": git_folder}

    def _is_cut_off(self, commit: str) -> bool:
        """Whether the commit has parents that this shallow clone lacks.

        Git also calls a first commit shallow, if it lies at just the depth that was asked for.
        """
        git = self._repository.git
        shallow = Path(git.path("--git-path", "shallow"))
        if not shallow.is_file() or commit not in shallow.read_text().split():
            return False
        return b"\nparent " in git.output("cat-file", "commit", commit).partition(b"\n\n")[0]


def _decoded(data: bytes) -> str:
    r"""Decodes UTF-8. Any other byte is taken for Latin-1, as `git commit` takes it.

    >>> _decoded(b"Zo\xc3\xab and Ren\xe9")
    'Zoë and René'
    """
    return _UNDECODED_BYTE.sub(lambda byte: chr(ord(byte[0]) & 0xFF), data.decode(errors="surrogateescape"))


def _date(text: str) -> datetime:
    """Parses a commit's date. Git stores any date, and shows one that makes no sense as the start of 1970."""
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        return datetime.fromtimestamp(0, UTC)
