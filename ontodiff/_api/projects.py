"""Opens the workspace that a call of the API names."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

from ontodiff._git.process import Git
from ontodiff._project.workspace import Listener, Workspace

# Whoever holds these objects has imported GitPython already, and nobody else should pay for it.
if TYPE_CHECKING:
    import git

Folder: TypeAlias = "str | os.PathLike[str] | git.Repo"
Revision: TypeAlias = "str | git.Commit"
Version: TypeAlias = "str | os.PathLike[str] | git.Commit"


class Collector(Listener):
    """Keeps what a command would print on standard error."""

    def __init__(self) -> None:
        self.messages: list[str] = []

    def warn(self, text: str) -> None:
        self.messages.append(text)

    def tell(self, text: str) -> None:
        self.messages.append(text)


def open_workspace(
    repository: Folder | None,
    imports: bool,
    listener: Listener,
    versions: Iterable[Version | None],
    cache: bool,
) -> Workspace:
    return Workspace(folder_of(repository, versions), imports, listener, cache)


def folder_of(repository: Folder | None, versions: Iterable[Version | None]) -> str | None:
    """The folder of the repository that is named, or else that of the first commit among the versions."""
    if repository is None:
        commits = (version for version in versions if not isinstance(version, str | os.PathLike | None))
        return next((_folder_of_repo(commit.repo) for commit in commits), None)
    return os.fspath(repository) if isinstance(repository, str | os.PathLike) else _folder_of_repo(repository)


def _folder_of_repo(repo: git.Repo) -> str:
    """The work tree if it leads back to the git folder, and else that folder.

    Given a git folder that stands apart, GitPython takes the folder around it for the work tree.
    """
    work_tree, git_folder = os.fspath(repo.working_dir), os.fspath(repo.git_dir)
    found = Git(work_tree).text("rev-parse", "--absolute-git-dir", fine=(0, 128))
    return work_tree if found and os.path.samefile(found, git_folder) else git_folder


def operand(version: Version) -> str:
    """The version as the command line would give it."""
    return os.fspath(version) if isinstance(version, str | os.PathLike) else version.hexsha
