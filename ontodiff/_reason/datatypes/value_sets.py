"""Sets of data values, closed under intersection, union and complement, with their sizes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, KeysView, Mapping
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeAlias

from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.intervals import Intervals
from ontodiff._reason.datatypes.words import Words
from ontodiff._reason.index.roles import Origin

WORD_FAMILIES = frozenset(("text", "anyURI", "hexBinary", "base64Binary", "XMLLiteral"))

Assumptions: TypeAlias = frozenset[tuple[str, bool]]
"""Names of sets that nothing is known about, each with whether the value lies in it."""
NO_ASSUMPTIONS: Assumptions = frozenset()

# A search combines the same few sets again and again. They never change, so they are known by identity.
_remembered = lru_cache(maxsize=4096)


class Value(NamedTuple):
    """A data value.

    Two literals are the same value exactly when they give equal records. Families share no value.
    """

    family: str
    key: tuple[Any, Any]
    """A position on the family's line, or a word."""


class ValueSet:
    """For each family, the values that it holds: as `Words` or `Intervals`, whichever the family takes.

    A datatype that OWL 2 does not define may hold any values, so a part can depend on assumptions.
    """

    def __init__(self, parts: Mapping[str, Mapping[Assumptions, Any]]) -> None:
        """No part may be empty."""
        self._parts = parts

    @classmethod
    def in_families(cls, parts: Mapping[str, Intervals | Words]) -> ValueSet:
        return cls({family: {NO_ASSUMPTIONS: part} for family, part in parts.items() if part})

    @classmethod
    def of(cls, values: Iterable[Value]) -> ValueSet:
        keys: dict[str, list[Any]] = {}
        for family, key in values:
            keys.setdefault(family, []).append(key)
        return cls.in_families(
            {family: (Words if family in WORD_FAMILIES else Intervals).of(keys[family]) for family in keys}
        )

    @staticmethod
    def union(sets: Iterable[ValueSet]) -> ValueSet:
        return _joined(piece for values in sets for piece in values._pieces())

    def within_unknown(self, name: str) -> ValueSet:
        """Those of its values that also lie in the set of this name."""
        return _joined((family, assumed | {(name, True)}, part) for family, assumed, part in self._pieces())

    def __bool__(self) -> bool:
        return bool(self._parts)

    def __contains__(self, value: Value) -> bool:
        """Whether it holds the value under some assumptions."""
        return any(value.key in part for part in self._parts.get(value.family, {}).values())

    @_remembered
    def __and__(self, other: ValueSet) -> ValueSet:
        return _joined(
            (family, mine | theirs, part & other_part)
            for family, mine, part in self._pieces()
            for theirs, other_part in other._parts.get(family, {}).items()
            if not _contradict(mine, theirs)
        )

    def __or__(self, other: ValueSet) -> ValueSet:
        return ValueSet.union((self, other))

    @_remembered
    def __sub__(self, other: ValueSet) -> ValueSet:
        return _joined(self._pieces_outside(other))

    @_remembered
    def __le__(self, other: ValueSet) -> bool:
        # The sizes are kept, and spare most comparisons with a long enumeration.
        return self.size <= other.size and not any(self._pieces_outside(other))

    @cached_property
    def size(self) -> float:
        """How many values it can hold at most."""
        sizes = [part.size for _, _, part in self.at_most._pieces()]
        return math.inf if math.inf in sizes else sum(sizes)

    @property
    def families(self) -> KeysView[str]:
        return self._parts.keys()

    @cached_property
    def unknowns(self) -> frozenset[str]:
        return frozenset(name for _, assumed, _ in self._pieces() for name, _ in assumed)

    @property
    def at_most(self) -> ValueSet:
        """The values that it holds under some assumptions."""
        return _joined((family, NO_ASSUMPTIONS, part) for family, _, part in self._pieces())

    def members(self) -> Iterator[Value]:
        """The values that can be listed, which for a finite set are all."""
        return (Value(family, key) for family, _, part in self.at_most._pieces() for key in part.members())

    def _pieces(self) -> Iterator[tuple[str, Assumptions, Any]]:
        return ((family, *piece) for family, pieces in self._parts.items() for piece in pieces.items())

    def _pieces_outside(self, other: ValueSet) -> Iterator[tuple[str, Assumptions, Any]]:
        for family, parts in self._parts.items():
            pieces = list(parts.items())
            for taken in other._parts.get(family, {}).items():
                pieces = [rest for piece in pieces for rest in _without(*piece, *taken) if rest[1]]
            yield from ((family, *piece) for piece in pieces)


class DataAtom(NamedTuple):
    """What an atom for a data range or a literal stands for."""

    among: ValueSet
    origin: Origin = ()
    """The datatype definitions that it rests on."""
    single: Value | str | None = None
    """For a literal, its value, or a name for that if it is not known."""

    @property
    def values(self) -> ValueSet:
        return self.among.within_unknown(self.single) if isinstance(self.single, str) else self.among


def partition(whole: ValueSet, sets: Iterable[ValueSet]) -> list[tuple[ValueSet, int]]:
    """The cells into which the sets cut the whole, each with a bit for every set that holds it.

    Raises TooComplexError at a limit.
    """
    cells = [(whole, 0)] if whole else []
    for position, values in enumerate(sets):
        halves = (((cell & values, bits | 1 << position), (cell - values, bits)) for cell, bits in cells)
        cells = [half for pair in halves for half in pair if half[0]]
        if len(cells) > limits.MAX_CELLS:
            raise TooComplexError
    return cells


def _joined(pieces: Iterable[tuple[str, Assumptions, Any]]) -> ValueSet:
    parts: dict[str, dict[Assumptions, Any]] = {}
    for family, assumed, part in pieces:
        if part:
            table = parts.setdefault(family, {})
            table[assumed] = table[assumed] | part if assumed in table else part
    return ValueSet(parts)


def _contradict(first: Assumptions, second: Assumptions) -> bool:
    return any((name, not inside) in first for name, inside in second)


def _without(
    mine: Assumptions, part: Any, theirs: Assumptions, taken: Any
) -> Iterator[tuple[Assumptions, Any]]:
    """What is left of a part without the taken values, in pieces by their assumptions.

    A value stays if it is not among those taken, or if one of their assumptions fails for it.
    """
    if _contradict(mine, theirs):
        yield mine, part
        return
    yield mine, part - taken
    for name, inside in sorted(theirs - mine):
        yield mine | {(name, not inside)}, part & taken
        mine |= {(name, inside)}
