"""One line on standard error that says what is going on, once the work has taken a second.

A timer signal draws it. A thread would be simpler, but comparing forks, and a fork is only safe without
threads. The timer is not inherited by the forked process.
"""

from __future__ import annotations

import os
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ontodiff._escape import printable

_DELAY = 1.0
_INTERVAL = 0.25
_STDERR = 2


class _Line:
    """The progress line as it stands on the terminal."""

    def __init__(self) -> None:
        self.text = ""
        self.started = 0.0
        self.width = 0

    def draw(self, *_: object) -> None:
        if self.text:
            with suppress(OSError):
                room = (os.get_terminal_size(_STDERR).columns or 80) - 1
                line = f"ontodiff: {time.monotonic() - self.started:.0f} s, {self.text}"[:room]
                # This avoids sys.stderr, whose buffer the interrupted code may be holding.
                os.write(_STDERR, b"\r" + line.ljust(self.width).encode("ascii", "replace"))
                self.width = len(line)

    def erase(self) -> None:
        if self.width:
            with suppress(OSError):
                os.write(_STDERR, b"\r" + b" " * self.width + b"\r")
            self.width = 0


_line = _Line()


@contextmanager
def shown() -> Iterator[None]:
    if not (hasattr(signal, "setitimer") and os.isatty(_STDERR)):
        yield
        return
    _line.started, _line.text = time.monotonic(), "working"
    previous = signal.signal(signal.SIGALRM, _line.draw)
    signal.setitimer(signal.ITIMER_REAL, _DELAY, _INTERVAL)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
        hide()


def step(text: str) -> None:
    _line.text = printable(text)


def hide() -> None:
    """Clears the line until the next step, so that other output starts on an empty one."""
    _line.text = ""
    _line.erase()
