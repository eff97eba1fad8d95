"""The order of the merged parts: the one that the sides have, and else the one that their editor sorts by."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cmp_to_key
from heapq import merge
from itertools import pairwise

from ontodiff._merge.parts import COMMENT, END, Part, Syntax, UnmergeableError
from ontodiff._merge.versions import Sides

_TOKEN = re.compile(r'<[^<>\s]*+>|"[^"]*+"?|[^\s()<"]++\(?')
_PREFIXED = re.compile(r"&([\w.-]++);(.*)|([\w.-]*+):(?!//)(.*)|()([\w.-]++)")


class Ordering:
    """Sorts as the file is sorted: slots as it has them elsewhere, and the parts of a slot by IRI."""

    def __init__(self, syntax: Syntax, units: Sequence[Part], prefixes: Mapping[str, str]) -> None:
        self._syntax = syntax
        self._units = units
        self._prefixes = prefixes
        self._slot_order: dict[tuple[str, str], int] = {}

    def merged(self, tables: Sides[dict[str, Part]], wanted: Mapping[str, object]) -> list[str]:
        """The wanted keys, each after the one that it follows on its side."""
        base, first, second = tables
        if _keeps_order(first, base) and not _keeps_order(second, base):
            first, second = second, first
        runs = [_runs(table, other, wanted) for table, other in ((first, second), (second, first))]
        keys: list[str] = []
        for anchor in (None, *(key for key in first if key in second)):
            if anchor is not None and anchor in wanted:
                keys.append(anchor)
            one, other = runs[0].get(anchor, []), runs[1].get(anchor, [])
            keys += (part.key for part in (self._interleaved(one, other) if one and other else one + other))
        return keys

    def _interleaved(self, one: list[Part], other: list[Part]) -> Iterable[Part]:
        """Two runs of parts as one. A run that is not sorted was ordered by hand, and stays together."""
        rank = cmp_to_key(self._compare)
        sortable = [[part for part in run if part.slot != COMMENT] for run in (one, other)]
        if not all(sortable):
            return one + other if sortable[0] else other + one
        is_sorted = all(rank(a) <= rank(b) for run in sortable for a, b in pairwise(run))
        if is_sorted and sortable == [one, other]:
            return merge(one, other, key=rank)
        return one + other if rank(sortable[0][0]) <= rank(sortable[1][0]) else other + one

    def _compare(self, one: Part, other: Part) -> int:
        if one.slot == other.slot:
            return _sign(self._spelled_out(one.name), self._spelled_out(other.name))
        if END in (one.slot, other.slot):
            return 1 if one.slot == END else -1
        slots = one.slot, other.slot
        if slots not in self._slot_order:
            self._slot_order[slots] = self._seen(*slots) or _sign(*map(self._usual_place, slots))
        return self._slot_order[slots]

    def _seen(self, one: str, other: str) -> int:
        """The order of two slots in the file: negative if `one` comes first, zero if it never has both."""
        if order := _first_of(one, other, self._units):
            return order
        for unit in self._units:
            if unit.is_unit and one in unit.text and other in unit.text:
                try:
                    if order := _first_of(one, other, self._syntax.statements(unit)):
                        return order
                except UnmergeableError:
                    continue
        return 0

    def _usual_place(self, slot: str) -> tuple[int, list[tuple[bool, str]]]:
        slots = self._syntax.slots
        known = [slots.index(name) for name in (slot, slot.rpartition(":")[2]) if name in slots]
        return min(known, default=len(slots)), self._spelled_out(slot)

    def _spelled_out(self, name: str) -> list[tuple[bool, str]]:
        """Each token with whether it is something other than a name, since names come first."""
        tokens = []
        for token in _TOKEN.findall(name):
            bare = token.removeprefix("<").removesuffix(">")
            found = _PREFIXED.fullmatch(bare)
            prefix, local = (part for part in found.groups() if part is not None) if found else (None, "")
            if prefix is not None and prefix in self._prefixes:
                tokens.append((False, self._prefixes[prefix] + local))
            else:
                tokens.append((bare == token, bare))
        return tokens


def _keeps_order(side: dict[str, Part], base: dict[str, Part]) -> bool:
    return [key for key in side if key in base] == [key for key in base if key in side]


def _runs(
    side: dict[str, Part], other: dict[str, Part], wanted: Mapping[str, object]
) -> dict[str | None, list[Part]]:
    """The parts that only this side has, by the last part before them that both have."""
    runs: dict[str | None, list[Part]] = {}
    anchor = None
    for key, part in side.items():
        if key in other:
            anchor = key
        elif key in wanted:
            runs.setdefault(anchor, []).append(part)
    return runs


def _first_of(one: str, other: str, parts: Sequence[Part]) -> int:
    slots = [part.slot for part in parts]
    return slots.index(one) - slots.index(other) if one in slots and other in slots else 0


def _sign(one: Sequence[object], other: Sequence[object]) -> int:
    return (tuple(one) > tuple(other)) - (tuple(one) < tuple(other))
