"""Puts the diff driver and the hooks into git's settings, and takes exactly those out again."""

from __future__ import annotations

import os
import re
import shlex
import sys
from pathlib import Path

from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._git.process import Git
from ontodiff._read.names import SUFFIXES
from ontodiff._resources import resource_folder

HOOKS = ("pre-commit", "pre-merge-commit", "pre-push")

_SETTING = "diff.ontodiff.command"
_BEGIN, _END = "# begin ontodiff", "# end ontodiff"
_BLOCK = re.compile(rf"^{_BEGIN}\r?\n.*?^{_END}(?:\r?\n|\Z)".encode(), re.MULTILINE | re.DOTALL)
# Most files with these names are not ontologies, and a driver would slow down the diff of them all.
_TOO_COMMON = (".xml", ".json")
_LAUNCHER = re.compile(rb"^run_ontodiff\(\) .*$", re.MULTILINE)


def own_command() -> str:
    """This very installation, since a git client often has another PATH than the shell.

    `-P` keeps Python from importing modules from the repository that git runs it in.
    """
    return shlex.join([Path(sys.executable).as_posix(), "-P", "-m", "ontodiff"])


class Installation:
    def __init__(self, for_every_repository: bool) -> None:
        self._git = Git()
        self._scope = "--global" if for_every_repository else "--local"
        self.attributes = self._global_attributes() if for_every_repository else self._path("info/attributes")

    def add_driver(self, subcommand: str) -> None:
        self._git.output("config", self._scope, "--replace-all", _SETTING, f"{own_command()} {subcommand}")
        lines = [
            _BEGIN,
            *(f"*{suffix} diff=ontodiff" for suffix in SUFFIXES if suffix not in _TOO_COMMON),
            _END,
            "",
        ]
        # The last line that matches a file wins, so coming first leaves the user's own lines in force.
        _write(self.attributes, "\n".join(lines).encode() + _BLOCK.sub(b"", _read(self.attributes)))

    def remove_driver(self) -> bool:
        """Whether there was anything to remove."""
        was_set = bool(self._git.text("config", self._scope, "--get-all", _SETTING, fine=(0, 1)))
        if was_set:
            self._git.output("config", self._scope, "--unset-all", _SETTING)
        rest, blocks = _BLOCK.subn(b"", _read(self.attributes))
        if blocks and (rest or self.attributes.is_symlink()):
            _write(self.attributes, rest)
        elif blocks:
            self.attributes.unlink()
        return was_set or bool(blocks)

    def hook(self, name: str) -> Path:
        return self._path(f"hooks/{name}")

    def add_hook(self, name: str) -> bool:
        """False if another hook is in its place."""
        if os.path.lexists(self.hook(name)) and not self._is_ours(name):
            return False
        launcher = os.fsencode(f'run_ontodiff() {{ {own_command()} "$@"; }}')
        _write(self.hook(name), _LAUNCHER.sub(lambda _: launcher, _script(name)), executable=True)
        return True

    def remove_hook(self, name: str) -> bool:
        ours = self._is_ours(name)
        if ours:
            self.hook(name).unlink()
        return ours

    def still_calls_ontodiff(self, name: str) -> bool:
        return b"ontodiff" in _read(self.hook(name))

    def _is_ours(self, name: str) -> bool:
        """A script of ours that the user has edited, or linked to, is theirs."""
        hook = self.hook(name)
        return not hook.is_symlink() and _LAUNCHER.sub(b"", _read(hook)) == _LAUNCHER.sub(b"", _script(name))

    def _path(self, name: str) -> Path:
        try:
            return Path(self._git.text("rev-parse", "--git-path", name))
        except OntodiffError as error:
            raise OntodiffError(f"run this in a git repository, or add --global ({error})") from None

    def _global_attributes(self) -> Path:
        for scope in ("--global", "--system"):
            query = ("config", scope, "--includes", "--type=path", "--get", "core.attributesFile")
            if configured := self._git.text(*query, fine=(0, 1, 128)):
                return Path(configured)
        return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "git", "attributes")


def _script(name: str) -> bytes:
    return (resource_folder("hooks") / name).read_bytes()


def _read(file: Path) -> bytes:
    return file.read_bytes() if file.is_file() else b""


def _write(file: Path, data: bytes, executable: bool = False) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(file, data, executable)
