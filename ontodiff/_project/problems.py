"""Tells the warnings about input that a change brought from those that the old version had too."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

_PLACE = re.compile(r".*?(?::\d+)?: ")
_NUMBER = re.compile(r"\d+")
_WORDS_COMPARED = 6


def new_problems(old: Sequence[str], new: Sequence[str]) -> list[str]:
    """A kind of problem is new if there are more of it, however its lines have moved.

    >>> had = ["a.ttl:3: 2 triples map to no OWL axiom and will be compared as written"]
    >>> new_problems(had, ["b.ttl:9: 1 triple maps to no OWL axiom and will be compared as written"])
    []
    """
    grown = _tally(new) - _tally(old)
    known = set(map(_said, old))
    worse = [warning for warning in new if _kind(warning) in grown]
    return [warning for warning in worse if _said(warning) not in known] or worse


def _said(warning: str) -> str:
    return _PLACE.sub("", warning, count=1)


def _kind(warning: str) -> str:
    """A warning starts with its place and its count, and may name other files, so its end identifies it."""
    words = (word.rpartition(":")[2] for word in _said(warning).split()[-_WORDS_COMPARED:])
    return _NUMBER.sub("", " ".join(words))


def _tally(warnings: Sequence[str]) -> Counter[str]:
    tally: Counter[str] = Counter()
    for warning in warnings:
        count = _NUMBER.match(_said(warning))
        tally[_kind(warning)] += int(count[0]) if count else 1
    return tally
