"""Compiles the regular expressions of XML Schema to automata.

Python's `re` only matches strings. Reasoning also needs to intersect patterns and count their words.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache, reduce
from itertools import groupby
from operator import or_

from ontodiff._model.reachability import reachable
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import CHARACTERS, Automaton, TooComplexError, explore
from ontodiff._reason.datatypes.intervals import Intervals

_QUANTIFIER = re.compile(r"[?*+]|\{([0-9]{1,9})(,([0-9]{0,9}))?\}")
_PROPERTY = re.compile(r"\{([A-Z][a-z]?)\}")
_REPEATS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t", **{mark: mark for mark in "\\|.?*+(){}-[]^"}}
# Each of these lists the first and the last character of its ranges.
_NAME_START = (
    "::AZ__az\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f\u2c00\u2fef"
    "\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\U00010000\U000effff"
)
_CLASSES = {"s": "\t\n\r\r  ", "i": _NAME_START, "c": _NAME_START + "-.09\xb7\xb7\u0300\u036f\u203f\u2040"}


@lru_cache(maxsize=1024)
def compile_pattern(pattern: str) -> Automaton | None:
    r"""The automaton for a pattern; None if it is malformed, names a Unicode block, or is too complex.

    >>> code = compile_pattern(r"[A-Z-[IO]]{2}(-\d+)?")
    >>> code.accepts("AB-12"), code.accepts("AI")
    (True, False)
    """
    try:
        return _Compiler(pattern).automaton()
    except (ValueError, TooComplexError, RecursionError):
        return None


class _Compiler:
    """Builds a nondeterministic automaton while it reads. Each method goes from a state and gives its end."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern
        self._at = 0
        self._jumps: list[list[int]] = []
        """For each state, those that it reaches without reading."""
        self._reads: dict[int, tuple[Intervals, int]] = {}

    def automaton(self) -> Automaton:
        start = self._state()
        end = self._alternatives(start)
        if self._at < len(self._pattern):
            raise ValueError
        return explore(self._closed([start]), self._row, lambda states: end in states)

    def _closed(self, states: Iterable[int]) -> frozenset[int]:
        return frozenset(reachable(states, self._jumps.__getitem__))

    def _row(self, states: frozenset[int]) -> Iterator[tuple[int, frozenset[int]]]:
        reads = [self._reads[state] for state in states if state in self._reads]
        closed = cache(self._closed)
        for edge in sorted({(0, 0)}.union(*(read.edges for read, _ in reads)) - {(0, CHARACTERS)}):
            yield edge[1], closed(tuple(to for read, to in reads if edge in read))

    def _state(self, *after: int) -> int:
        state = len(self._jumps)
        if state > 10 * limits.MAX_PATTERN_STATES:
            raise TooComplexError
        self._jumps.append([])
        for earlier in after:
            self._jumps[earlier].append(state)
        return state

    def _alternatives(self, start: int) -> int:
        ends: list[int] = []
        while not ends or self._accept("|"):
            end = start
            while self._pattern[self._at : self._at + 1] not in ("", "|", ")"):
                end = self._repetition(end)
            ends.append(end)
        return self._state(*ends)

    def _repetition(self, start: int) -> int:
        """Reads an atom with its quantifier, if it has one. The atom is read anew for each copy of it."""
        position = self._at
        entries = [self._state(start)]
        ends = [start, self._atom(entries[0])]
        quantifier = _QUANTIFIER.match(self._pattern, self._at)
        if quantifier is None:
            return ends[1]
        least, most = _REPEATS.get(quantifier[0]) or _bounds(quantifier)
        while len(entries) < (least if most is None else most):
            self._at = position
            entries.append(self._state(ends[-1]))
            ends.append(self._atom(entries[-1]))
        self._at = quantifier.end()
        if most is None:
            self._jumps[ends[-1]].append(entries[-1])
        return self._state(*ends[least : None if most is None else most + 1])

    def _atom(self, start: int) -> int:
        if self._accept("("):
            end = self._alternatives(start)
            if not self._accept(")"):
                raise ValueError
            return end
        if self._accept("["):
            characters = self._group()
        elif self._accept("."):
            characters = _ALL - _ranges("\n\n\r\r")
        else:
            characters = _as_set(self._character("?*+{}]"))
        self._reads[start] = characters, self._state()
        return self._reads[start][1]

    def _group(self) -> Intervals:
        is_negated = self._accept("^")
        characters = Intervals()
        while not characters or not self._pattern.startswith(("]", "-["), self._at):
            first = self._character("[]")
            if not self._pattern.startswith(("-]", "-[", "--["), self._at) and self._accept("-"):
                last = self._character("[]")
                if not (isinstance(first, str) and isinstance(last, str) and first <= last):
                    raise ValueError
                first = _ranges(first + last)
            characters |= _as_set(first)
        if is_negated:
            characters = _ALL - characters
        if self._accept("-["):
            characters -= self._group()
        if not self._accept("]"):
            raise ValueError
        return characters

    def _character(self, reserved: str) -> str | Intervals:
        character = self._take()
        if character in reserved:
            raise ValueError
        if character != "\\":
            return character
        letter = self._take()
        if letter in _ESCAPED:
            return _ESCAPED[letter]
        if letter in "pP" and (name := _PROPERTY.match(self._pattern, self._at)):
            self._at = name.end()
            characters = _category(name[1])
        elif letter in "dD":
            characters = _category("Nd")
        elif letter in "wW":
            characters = _ALL - _category("P") - _category("Z") - _category("C")
        elif letter in "sSiIcC":
            characters = _ranges(_CLASSES[letter.lower()])
        else:
            raise ValueError
        return _ALL - characters if letter.isupper() else characters

    def _take(self) -> str:
        if self._at == len(self._pattern):
            raise ValueError
        self._at += 1
        return self._pattern[self._at - 1]

    def _accept(self, text: str) -> bool:
        found = self._pattern.startswith(text, self._at)
        if found:
            self._at += len(text)
        return found


def _bounds(quantifier: re.Match[str]) -> tuple[int, int | None]:
    least = int(quantifier[1])
    most = least if not quantifier[2] else int(quantifier[3]) if quantifier[3] else None
    if most is not None and most < least:
        raise ValueError
    return least, most


def _ranges(ends: str) -> Intervals:
    pairs = zip(ends[::2], ends[1::2], strict=True)
    return reduce(or_, (Intervals.between((0, ord(first)), (0, ord(last) + 1)) for first, last in pairs))


def _as_set(characters: str | Intervals) -> Intervals:
    return _ranges(2 * characters) if isinstance(characters, str) else characters


_ALL = Intervals.between((0, 0), (0, CHARACTERS))


@cache
def _category(name: str) -> Intervals:
    edges: set[tuple[int, int]] = set()
    for category, start, end in _category_runs():
        if category.startswith(name):
            edges ^= {(0, start), (0, end)}
    if not edges:
        raise ValueError
    return Intervals(tuple(sorted(edges)))


@cache
def _category_runs() -> list[tuple[str, int, int]]:
    # Most of the code space is unassigned or private, and looking at all of it would take four times as long.
    runs = [("Cn", 0x34000, 0xE0000), ("Cn", 0xE1000, 0xF0000)]
    for plane in (0xF0000, 0x100000):
        runs += [("Co", plane, plane + 0xFFFE), ("Cn", plane + 0xFFFE, plane + 0x10000)]
    for start, end in ((0, 0x34000), (0xE0000, 0xE1000)):
        for category, run in groupby(map(unicodedata.category, map(chr, range(start, end)))):
            runs.append((category, start, start := start + len(list(run))))
    return runs
