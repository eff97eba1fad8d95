"""Puts the diff and merge drivers into git's settings, and takes exactly those out again."""

from __future__ import annotations

import os
import shlex
import sys
from pathlib import Path

from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._git.attributes import block, exceptions, without_block
from ontodiff._git.process import Git
from ontodiff._read.file_names import COMMON_SUFFIXES, SUFFIXES

MERGE_CONFLICT = 3
"""The merge driver's exit status for a conflict. Python itself exits with 1 if ontodiff is gone."""

_SETTINGS = {"diff": "diff.ontodiff.command", "merge": "merge.ontodiff.driver"}
# If the merge driver cannot run, git keeps our side without a marker. So its line merge takes over.
_MERGE_ARGUMENTS = (
    f" %O %A %B %L %P %S %X %Y; case $? in 0) ;; {MERGE_CONFLICT}) exit 1;; "
    "*) git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B;; esac"
)
# A driver for all XML and JSON would slow down the diff of them all.
_SUFFIXES = [suffix for suffix in SUFFIXES if suffix not in COMMON_SUFFIXES]


def own_command() -> str:
    """The command that runs this very installation, since a git client often has another PATH than the shell.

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

    def add_driver(self, attribute: str, subcommand: str) -> int:
        """Installs the `diff` or `merge` driver. Returns how many files keep the project's own attribute."""
        kept = exceptions(self._git, attribute, _SUFFIXES) if self._scope == "--local" else []
        command = f"{own_command()} {subcommand}"
        if attribute == "merge":
            command = command.replace("%", "%%") + _MERGE_ARGUMENTS
        self._git.output("config", self._scope, "--replace-all", _SETTINGS[attribute], command)
        lines = [*(f"*{suffix} {attribute}=ontodiff" for suffix in _SUFFIXES), *kept]
        # The last line that matches a file wins, so coming first leaves the user's own lines in force.
        rest = without_block(attribute, read_if_any(self.attributes))
        write_with_folders(self.attributes, block(attribute, lines) + rest)
        return len(kept)

    def remove_driver(self, attribute: str) -> bool:
        """Removes the driver and its attributes. Returns whether there was anything to remove."""
        setting = _SETTINGS[attribute]
        was_set = bool(self._git.text("config", self._scope, "--get-all", setting, fine=(0, 1)))
        if was_set:
            self._git.output("config", self._scope, "--unset-all", setting)
        before = read_if_any(self.attributes)
        rest = without_block(attribute, before)
        if rest == before:
            return was_set
        if rest or self.attributes.is_symlink():
            write_atomically(self.attributes, rest)
        else:
            self.attributes.unlink()
        return True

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
