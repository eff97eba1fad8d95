"""Puts the hook scripts where git looks for them, and takes exactly those out again."""

from __future__ import annotations

import os
import re
from hashlib import sha256
from pathlib import Path

from ontodiff._git.installation import in_git_folder, own_command, read_if_any, write_with_folders
from ontodiff._git.process import Git
from ontodiff._resources import resource_folder

HOOKS = ("pre-commit", "pre-merge-commit", "pre-push")

_LAUNCHER = re.compile(rb"^run_ontodiff\(\) .*$", re.MULTILINE)
# The digests of scripts that earlier releases installed, so that they are replaced and removed as ours.
_FORMER_SCRIPTS = ("8c2f094b394434ec3dffe0b2cd306af853a6d262bd736297ca2e153f0b62bc57",)

_CHECK_COMMIT = "ontodiff check --staged || exit"
# Git passes the refs only once. This keeps them in a file, and leaves the rest of the hook at its start.
_CHECK_PUSH = (
    'ontodiff_refs=$(mktemp) && cat >"$ontodiff_refs" && exec <"$ontodiff_refs" 9<"$ontodiff_refs" '
    '&& rm "$ontodiff_refs" && ontodiff check --pre-push <&9 || exit'
)


class Hook:
    """One hook of the current repository."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.file = in_git_folder(Git(), f"hooks/{name}")
        self.line = _CHECK_PUSH if name == "pre-push" else _CHECK_COMMIT
        """What makes a script of the user's own run the check."""

    def add(self) -> bool:
        """Installs the script. Returns False if another hook is in its place."""
        if os.path.lexists(self.file) and not self._is_ours():
            return False
        launcher = os.fsencode(f'run_ontodiff() {{ {own_command()} "$@"; }}')
        write_with_folders(self.file, _LAUNCHER.sub(lambda _: launcher, self._script()), executable=True)
        return True

    def remove(self) -> bool:
        ours = self._is_ours()
        if ours:
            self.file.unlink()
        return ours

    def mentions(self, text: str) -> bool:
        return text.encode() in read_if_any(self.file)

    def _is_ours(self) -> bool:
        """Whether the hook is a script of ours. One that the user has edited, or linked to, is theirs."""
        ours = (_digest(self._script()), *_FORMER_SCRIPTS)
        return not self.file.is_symlink() and _digest(read_if_any(self.file)) in ours

    def _script(self) -> bytes:
        return _with_line_feeds((resource_folder("hooks") / self.name).read_bytes())


def shared_hooks_folder() -> Path | None:
    """The folder that git takes hooks from, if it does so for the user's other repositories too."""
    setting = Git().fields("config", "--show-scope", "--type=path", "--get", "core.hooksPath", fine=(0, 1))
    if not setting or setting[0] in ("local", "worktree"):
        return None
    folder = Path(setting[1])
    return folder if folder.root or ".." in folder.parts else None


def _digest(script: bytes) -> str:
    return sha256(_LAUNCHER.sub(b"", _with_line_feeds(script))).hexdigest()


def _with_line_feeds(script: bytes) -> bytes:
    """The script without the carriage returns that `core.autocrlf` may have added, which no shell takes."""
    return script.replace(b"\r\n", b"\n")
