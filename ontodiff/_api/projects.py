"""Opens the workspace that a call of the API names."""

from __future__ import annotations

import os
from typing import TypeAlias

from ontodiff._project.workspace import Listener, Workspace

Folder: TypeAlias = str | os.PathLike[str]
Version: TypeAlias = str | os.PathLike[str]


class Collector(Listener):
    """Keeps what a command would print on standard error."""

    def __init__(self) -> None:
        self.messages: list[str] = []

    def warn(self, text: str) -> None:
        self.messages.append(text)

    def tell(self, text: str) -> None:
        self.messages.append(text)


def open_workspace(repository: Folder | None, imports: bool, listener: Listener) -> Workspace:
    return Workspace(None if repository is None else os.fspath(repository), imports, listener)


def operand(version: Version) -> str:
    """As the command line would give it."""
    return os.fspath(version)
