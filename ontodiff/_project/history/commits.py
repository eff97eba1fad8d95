"""The commits of a range, as GitPython reads them. It is slow to import, so only `log` comes here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import git

from ontodiff._errors import OntodiffError
from ontodiff._git.ranges import split_range
from ontodiff._git.repository import Repository


class Commit(NamedTuple):
    """What is told of a commit."""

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
        self._limits = repository.git.text("rev-parse", "--revs-only", *(revisions or ["HEAD"])).split()
        self.tips = [repository.resolve(limit) for limit in self._limits if not limit.startswith("^")]
        if not self.tips:
            raise OntodiffError("name a revision to start from, not only those to leave out")

    def __iter__(self) -> Iterator[Commit]:
        """Newest first, and no commit before all its children."""
        shallow = Path(self._repository.git.path("--git-path", "shallow"))
        edge = shallow.read_text().split() if shallow.is_file() else []
        try:
            with closing(git.Repo(self._repository.git.text("rev-parse", "--absolute-git-dir"))) as repo:
                for commit in repo.iter_commits(self._limits, date_order=True):  # type: ignore[arg-type]
                    parents = None if commit.hexsha in edge else tuple(one.hexsha for one in commit.parents)
                    author, date = commit.author, commit.authored_datetime
                    name, email = author.name or "", author.email or ""
                    yield Commit(commit.hexsha, name, email, date, str(commit.summary), parents)
        except (git.GitError, ValueError, AssertionError) as error:
            raise OntodiffError(f"GitPython cannot read this history: {error}") from None
