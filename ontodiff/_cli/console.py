"""The workspace of a command: it shows its progress and warnings, and closes when the command ends."""

from __future__ import annotations

from ontodiff._cli import lifetime, output, progress
from ontodiff._project.workspace import Listener, Workspace


class _Console(Listener):
    """Passes what it hears to standard error."""

    def step(self, text: str) -> None:
        progress.step(text)

    def warn(self, text: str) -> None:
        output.warn(text)

    def tell(self, text: str) -> None:
        output.tell(text)


def open_workspace(follow_imports: bool = True, cache: bool = False) -> Workspace:
    return lifetime.keep(lifetime.until_the_end(Workspace(None, follow_imports, _Console(), cache)))
