"""Fits the parts of an entry into a given number of lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ontodiff._report.model.outline import Detail
from ontodiff._report.wording.spans import Styled
from ontodiff._words import counted


class Block:
    """Details of one kind, of which no more are worked out than the `room` could show."""

    def __init__(self, details: Iterable[Detail], total: int, room: int, noun: str) -> None:
        self._details = list(islice(details, room))
        self._total = total
        self._noun = noun
        self.wanted = sum(1 + len(detail.inner) for detail in self._details) + (total > len(self._details))

    def within(self, room: int) -> Iterator[Detail]:
        """The details that fit the room. Every detail gets its own line before any gets its inner ones."""
        shown = self._details[: self._total if self._total <= room else max(room - 1, 1)]
        spare = max(0, room - len(shown) - (len(shown) < self._total))
        for detail in shown:
            # Disjointness is the last of these, and the last to go.
            inner = detail.inner[max(0, len(detail.inner) - spare) :]
            spare -= len(inner)
            yield detail._replace(inner=inner)
        if len(shown) < self._total:
            yield more(self._total - len(shown), self._noun)


def more(number: int, noun: str) -> Detail:
    return Detail([Styled("faint", f"... and {counted(number, 'more ' + noun)}")])


def shares(wanted: Sequence[int], room: int) -> list[int]:
    """Divides the room evenly, and gives what one does not want to the others.

    >>> shares([1, 9, 9], 8)
    [1, 4, 3]
    """
    given = [0] * len(wanted)
    for taken, position in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
        given[position] = min(wanted[position], -(-room // (len(wanted) - taken)))
        room -= given[position]
    return given
