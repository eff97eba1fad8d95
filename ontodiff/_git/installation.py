"""Puts the diff driver into git's settings, and takes exactly that out again."""

from __future__ import annotations

import os
import shlex
import sys
from pathlib import Path

from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._git.attributes import BEGIN, BLOCK, END, exceptions
from ontodiff._git.process import Git
from ontodiff._read.names import COMMON_SUFFIXES, SUFFIXES

_SETTING = "diff.ontodiff.command"
# A driver for all XML and JSON would slow down the diff of them all.
_SUFFIXES = [suffix for suffix in SUFFIXES if suffix not in COMMON_SUFFIXES]


def own_command() -> str:
    """This very installation, since a git client often has another PATH than the shell.

    `-P` keeps Python from importing modules from the repository that git runs it in.
    """
    return shlex.join([Path(sys.executable).as_posix(), "-P", "-m", "ontodiff"])


class Installation:
    """The settings of the current repository, or of all the user's repositories."""

    def __init__(self, for_every_repository: bool) -> None:
        self._git = Git()
        self._scope = "--global" if for_every_repository else "--local"
        self.attributes = (
            self._global_attributes() if for_every_repository else in_git_folder(self._git, "info/attributes")
        )

    def add_driver(self, subcommand: str) -> int:
        """Returns how many files keep a `diff` attribute of the project's own."""
        kept = exceptions(self._git, _SUFFIXES) if self._scope == "--local" else []
        self._git.output("config", self._scope, "--replace-all", _SETTING, f"{own_command()} {subcommand}")
        lines = [BEGIN, *(f"*{suffix} diff=ontodiff" for suffix in _SUFFIXES), *kept, END, ""]
        # The last line that matches a file wins, so coming first leaves the user's own lines in force.
        block = os.fsencode("\n".join(lines))
        write_with_folders(self.attributes, block + BLOCK.sub(b"", read_if_any(self.attributes)))
        return len(kept)

    def remove_driver(self) -> bool:
        """Whether there was anything to remove."""
        was_set = bool(self._git.text("config", self._scope, "--get-all", _SETTING, fine=(0, 1)))
        if was_set:
            self._git.output("config", self._scope, "--unset-all", _SETTING)
        rest, blocks = BLOCK.subn(b"", read_if_any(self.attributes))
        if blocks and (rest or self.attributes.is_symlink()):
            write_atomically(self.attributes, rest)
        elif blocks:
            self.attributes.unlink()
        return was_set or bool(blocks)

    def _global_attributes(self) -> Path:
        for scope in ("--global", "--system"):
            query = ("config", scope, "--includes", "--type=path", "--get", "core.attributesFile")
            if configured := self._git.text(*query, fine=(0, 1, 128)):
                return Path(configured)
        if folder := os.environ.get("XDG_CONFIG_HOME"):
            return Path(folder, "git", "attributes")
        # On Windows git's home is HOME or the home drive, and Python's is USERPROFILE. So git is asked.
        expansion = ("-c", "ontodiff.file=~/.config/git/attributes", "config", "--type=path", "ontodiff.file")
        return Path(self._git.text(*expansion))


def in_git_folder(git: Git, name: str) -> Path:
    try:
        return Path(git.path("--git-path", name))
    except OntodiffError as error:
        raise OntodiffError(f"run this in a git repository, or add --global ({error})") from None


def read_if_any(file: Path) -> bytes:
    return file.read_bytes() if file.is_file() else b""


def write_with_folders(file: Path, data: bytes, executable: bool = False) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(file, data, executable)
