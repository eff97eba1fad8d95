"""The answer to a question that reasoning may fail to settle."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum
from typing import NoReturn


class Truth(Enum):
    """Yes, no or unknown.

    Compare it with `is`. It refuses to act as a bool, which would turn "unknown" into "no".

    >>> Truth.of(1 < 2) is Truth.YES
    True
    >>> not Truth.UNKNOWN
    Traceback (most recent call last):
    TypeError: compare a Truth with Truth.YES, Truth.NO or Truth.UNKNOWN
    """

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"
    """Neither proved nor refuted, because of an unsupported axiom or a limit."""

    @staticmethod
    def of(holds: bool) -> Truth:
        return Truth.YES if holds else Truth.NO

    @staticmethod
    def all(answers: Iterable[Truth]) -> Truth:
        """Whether every one of several things holds."""
        given = set(answers)
        return next((answer for answer in (Truth.NO, Truth.UNKNOWN) if answer in given), Truth.YES)

    def __bool__(self) -> NoReturn:
        raise TypeError("compare a Truth with Truth.YES, Truth.NO or Truth.UNKNOWN")
