"""Sets of values that lie on a line: numbers, times and truth values.

A position on a line is a point and a step. Between two points lie endlessly many values; at one point,
each step is one value. So the integers all share the point 0, a decimal has a point of its own with a
single step, and an instant has one step for each time zone.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeAlias

Position: TypeAlias = tuple[Any, Any]

FIRST_STEP: Position = (0, -math.inf)
LAST_STEP: Position = (0, math.inf)
FIRST_POINT: Position = (-math.inf, 0)
LAST_POINT: Position = (math.inf, 0)


@dataclass(frozen=True, slots=True)
class Intervals:
    """A union of intervals, each from one edge up to but not including the next.

    >>> digits, odd = Intervals.between((0, 0), (0, 10)), Intervals.of([(0, 1), (0, 3), (0, 11)])
    >>> (digits - odd).size, (0, 3) in digits & odd
    (8, True)
    """

    edges: tuple[Position, ...] = ()

    @classmethod
    def between(cls, start: Position, end: Position) -> Intervals:
        return cls((start, end) if start < end else ())

    @classmethod
    def of(cls, positions: Iterable[Position]) -> Intervals:
        starts = set(positions)
        return cls(tuple(sorted(starts ^ {(point, step + 1) for point, step in starts})))

    def __bool__(self) -> bool:
        return bool(self.edges)

    def __contains__(self, position: Position) -> bool:
        return bisect_right(self.edges, position) % 2 == 1

    def __and__(self, other: Intervals) -> Intervals:
        return self._combine(other, lambda mine, theirs: mine and theirs)

    def __or__(self, other: Intervals) -> Intervals:
        return self._combine(other, lambda mine, theirs: mine or theirs)

    def __sub__(self, other: Intervals) -> Intervals:
        return self._combine(other, lambda mine, theirs: mine and not theirs)

    @property
    def size(self) -> float:
        total = 0
        for (point, first), (end_point, last) in self._intervals():
            if point != end_point or first == -math.inf or last == math.inf:
                return math.inf
            total += last - first
        return total

    def members(self) -> Iterator[Position]:
        """The positions in the intervals that start and end at one point, which in a finite set are all."""
        for (point, first), (end_point, last) in self._intervals():
            if point == end_point and first != -math.inf:
                yield from (
                    (point, step) for step in (count(first) if last == math.inf else range(first, last))
                )

    def _intervals(self) -> Iterator[tuple[Position, Position]]:
        return zip(self.edges[::2], self.edges[1::2], strict=True)

    def _combine(self, other: Intervals, keeps: Callable[[bool, bool], bool]) -> Intervals:
        edges: list[Position] = []
        for edge in sorted(self.edges + other.edges):
            if keeps(edge in self, edge in other) != len(edges) % 2:
                edges.append(edge)
        return Intervals(tuple(edges))
