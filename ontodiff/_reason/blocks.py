"""Concepts that agree on the relevant atoms form a block. A set of blocks is a bit mask."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple, TypeVar

from ontodiff._reason.saturation import Context
from ontodiff._reason.taxonomy import Verdict

_Atom = TypeVar("_Atom")


class Block(NamedTuple):
    context: Context
    signature: frozenset[int]
    certain: set[int]
    possible: set[int]
    verdict: Verdict
    members: list[int]


def bits(mask: int) -> Iterator[int]:
    """
    >>> list(bits(0b1010))
    [1, 3]
    """
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def holders_of(labels: Iterable[Collection[_Atom]]) -> dict[_Atom, int]:
    """For each atom, the blocks whose label has it."""
    holders: dict[_Atom, int] = {}
    for block, label in enumerate(labels):
        bit = 1 << block
        for atom in label:
            holders[atom] = holders.get(atom, 0) | bit
    return holders
