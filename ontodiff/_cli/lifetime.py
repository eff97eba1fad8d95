"""What lasts as long as a command, and what outlasts it."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import TypeVar

_Value = TypeVar("_Value")

_open = ExitStack()
_kept: list[object] = []


@contextmanager
def command() -> Iterator[None]:
    with _open:
        yield


def until_the_end(resource: AbstractContextManager[_Value]) -> _Value:
    """Closes the resource when the command ends, however it ends."""
    return _open.enter_context(resource)


def keep(value: _Value) -> _Value:
    """Leaves a large structure to the operating system, which frees it far faster than Python does."""
    if not gc.isenabled():
        _kept.append(value)
    return value
