"""Runs git.

Importing GitPython alone takes nine bare Python start-ups, and the hook may cost five in all. The hook
loads this module, so it imports next to nothing.
"""

import os
import subprocess

from ontodiff._errors import OntodiffError

# Some editors set these, and they would change what our own pathspecs mean.
_PATHSPEC_SETTINGS = tuple(f"GIT_{kind}_PATHSPECS" for kind in ("LITERAL", "GLOB", "NOGLOB", "ICASE"))
# A hook inherits these, and they would lead git away from a folder that was asked for by name.
_REPOSITORY_SETTINGS = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR")


class Git:
    """Git as run in a folder or, given none, as the caller's directory and environment have it."""

    def __init__(self, folder: str | None = None) -> None:
        self._folder = folder
        dropped = _PATHSPEC_SETTINGS + (_REPOSITORY_SETTINGS if folder else ())
        self.environment = {name: value for name, value in os.environ.items() if name not in dropped}
        self.environment["GIT_OPTIONAL_LOCKS"] = "0"

    def start(self, *arguments: str) -> "subprocess.Popen[bytes]":
        command = ["git", *(("-C", self._folder) if self._folder else ()), *arguments]
        pipe = subprocess.PIPE
        try:
            return subprocess.Popen(command, env=self.environment, stdin=pipe, stdout=pipe, stderr=pipe)
        except OSError as error:
            raise OntodiffError(f"git cannot be run: {error.strerror}") from None

    def output(self, *arguments: str, fine: tuple[int, ...] = (0,), feed: bytes = b"") -> bytes:
        """What the command prints. `fine` holds the exit statuses that are an answer, not a failure."""
        with self.start(*arguments) as process:
            try:
                output, stderr = process.communicate(feed)
            except BaseException:
                process.kill()
                process.wait()
                raise
        if process.returncode not in fine:
            reason = " ".join(os.fsdecode(stderr).split()).removeprefix("fatal: ").removeprefix("error: ")
            raise OntodiffError(f"git {arguments[0]} failed: {reason or f'status {process.returncode}'}")
        return output

    def text(self, *arguments: str, fine: tuple[int, ...] = (0,)) -> str:
        return os.fsdecode(self.output(*arguments, fine=fine)).removesuffix("\n")

    def path(self, *question: str) -> str:
        """A path that `git rev-parse` gives, as seen from the current directory."""
        return os.path.join(self._folder or "", self.text("rev-parse", *question))

    def fields(self, command: str, *arguments: str, fine: tuple[int, ...] = (0,)) -> list[str]:
        """Output split at NUL bytes, the only form in which git leaves every file name as it is."""
        return os.fsdecode(self.output(command, "-z", *arguments, fine=fine)).split("\0")[:-1]
