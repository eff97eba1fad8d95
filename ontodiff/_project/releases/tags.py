"""Tells the tags that mark releases from the others, and finds the latest."""

from __future__ import annotations

import re
from typing import NamedTuple

from ontodiff._git.repository import Repository

_MOVING = re.compile(
    r"(?<![a-z])(?:nightly|latest|snapshot|daily|weekly|unstable|dev|edge|ci|build|wip)(?![a-z])", re.I
)
_CANDIDATE = re.compile(r"(?<![a-z])(?:rc|alpha|beta|pre|preview|draft)(?![a-z])|\d[ab]\d+$", re.IGNORECASE)
_NUMBER = re.compile(r"\d+")
_MOST_WEIGHED = 30


class Tag(NamedTuple):
    """A tag, and the commit that it names."""

    name: str
    commit: str
    time: int
    """When that commit was made."""

    @property
    def is_candidate(self) -> bool:
        return bool(_CANDIDATE.search(self.name))

    @property
    def order(self) -> tuple[object, ...]:
        """The sort key, oldest first. On one commit, a release comes after its candidate."""
        return (
            self.time,
            not self.is_candidate,
            [int(number) for number in _NUMBER.findall(self.name)],
            self.name,
        )


def release_tags(repository: Repository) -> list[Tag]:
    """The release tags, newest first. If some tags have a number, those without one mark no release."""
    fields = "%(refname:lstrip=2) %(objectname) %(committerdate:unix) %(*objectname) %(*committerdate:unix)"
    rows = map(str.split, repository.git.text("for-each-ref", f"--format={fields}", "refs/tags").splitlines())
    # A tag on anything but a commit has no date.
    tags = [Tag(row[0], row[-2], int(row[-1])) for row in rows if len(row) > 2 and len(row[-1]) < 20]
    tags = [tag for tag in tags if not _MOVING.search(tag.name)]
    numbered = [tag for tag in tags if _NUMBER.search(tag.name)]
    return sorted(numbered or tags, key=lambda tag: tag.order, reverse=True)


def latest_release(repository: Repository, commit: str) -> Tag | None:
    """The release that has the most of the commit's history, whether or not it is an ancestor.

    Under git-flow a release is a merge on another branch. A release of a later line shares no more history
    with a maintenance branch than that branch's own release does, so an ancestor wins a tie.
    """
    git = repository.git
    later = set(git.text("tag", "--contains", commit).splitlines())
    tags = [tag for tag in release_tags(repository) if tag.name not in later or tag.commit == commit]
    tags = [tag for tag in tags if not tag.is_candidate] or tags
    ancestors = set(git.text("tag", "--merged", commit).splitlines())
    nearest = [tag for tag in tags if tag.name in ancestors][:_MOST_WEIGHED]

    def distance(tag: Tag) -> tuple[int, bool]:
        unreleased = int(git.text("rev-list", "--count", commit, f"^{tag.commit}", "--"))
        return unreleased, tag.name not in ancestors

    return min(dict.fromkeys((*tags[:_MOST_WEIGHED], *nearest)), key=distance, default=None)
