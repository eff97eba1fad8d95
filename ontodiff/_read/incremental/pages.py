"""A text cut into pages, the stretches in which another text differs, and what a syntax must offer."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

from ontodiff._model.document import Document
from ontodiff._read.syntaxes.context import Layout

# Most pages are equal, so many are compared at a time.
_RUNS = (512, 16, 1)


class Piece(NamedTuple):
    """Some whole pages."""

    text: str
    line: int
    is_last: bool


class Stretch(NamedTuple):
    """Some pages of the base, and what another text has in their place."""

    before: Piece
    after: Piece


class Pages:
    """A text cut into pages. Page 0 is the header, and each page starts at the start of a line."""

    def __init__(self, text: str, offsets: Sequence[int], lines: Sequence[int]) -> None:
        self.text = text
        self.offsets, self.lines = offsets, lines

    @classmethod
    def starting_at(cls, text: str, offsets: Iterable[int]) -> Pages:
        starts, lines = [0, *offsets], [1]
        for start, end in pairwise(starts):
            lines.append(lines[-1] + text.count("\n", start, end))
        return cls(text, starts, lines)

    def __len__(self) -> int:
        return len(self.offsets)

    def number_of_line(self, line: int) -> int:
        return bisect_right(self.lines, line) - 1

    def piece(self, first: int, end: int | None = None) -> Piece:
        end = first + 1 if end is None else end
        return Piece(self._slice(first, end), self.lines[first], end >= len(self))

    def containing(self, word: str) -> Iterator[Piece]:
        offset = 0
        while (offset := self.text.find(word, offset)) >= 0:
            number = bisect_right(self.offsets, offset) - 1
            piece = self.piece(number)
            offset = self.offsets[number] + len(piece.text)
            yield piece

    def differences(self, text: str, limit: int) -> list[Stretch] | None:
        """The stretches that differ in the text; None if its header does or their total exceeds `limit`.

        Each begins with the page before the difference, to which the lines that were put in may belong.
        """
        stretches: list[Stretch] = []
        page = offset = shift = 0
        while True:
            page, offset = self._skip_equal(text, page, offset)
            if page == len(self) and offset == len(text):
                return stretches
            if page == 0 or (found := self._next_equal(text, page, offset, limit)) is None:
                return None
            first = max(page - 1, 1)
            start = offset - len(self._slice(first, page))
            page, offset = found
            before = self.piece(first, page)
            after = Piece(text[start:offset], before.line + shift, before.is_last)
            stretches.append(Stretch(before, after))
            shift += after.text.count("\n") - before.text.count("\n")
            limit -= max(len(before.text), len(after.text))
            if limit < 0:
                return None

    def _skip_equal(self, text: str, page: int, offset: int) -> tuple[int, int]:
        for run in _RUNS:
            while page < len(self) and text.startswith(equal := self._slice(page, page + run), offset):
                page, offset = min(page + run, len(self)), offset + len(equal)
        return page, offset

    def _next_equal(self, text: str, first: int, offset: int, limit: int) -> tuple[int, int] | None:
        """The first page that the text has further on, and where; or else the ends of both texts."""
        for page in range(first, len(self)):
            skipped = self.offsets[page] - self.offsets[first]
            if skipped > limit:
                return None
            wanted = "\n" + self._slice(page, page + 1)
            # Looking far for the first few pages finds a long insertion, and keeps a long deletion cheap.
            window = limit if page - first < 8 else min(limit, 2 * skipped)
            if (found := text.find(wanted, offset - 1, offset + window + len(wanted))) >= 0:
                return page, found + 1
        return len(self), len(text)

    def _slice(self, first: int, end: int) -> str:
        start = self.offsets[first] if first < len(self) else len(self.text)
        return self.text[start : self.offsets[end] if end < len(self) else len(self.text)]


class Pager(Protocol):
    """Reads pieces of a text, or of another one with the same header."""

    def __init__(self, pages: Pages) -> None: ...

    @staticmethod
    def heading(text: str) -> str:
        """The start of the header, which tells the versions of one file from those of others."""

    @staticmethod
    def cut(text: str, layout: Layout) -> Pages:
        """The pages of a text that was read whole."""

    def read(self, pieces: Iterable[Piece]) -> Document:
        """What the pieces state.

        Raises OntodiffError if they are not complete statements, or cannot be read apart from the rest.
        """

    def admits(self, text: str, stretches: Sequence[Stretch]) -> bool:
        """Whether the other pages mean the same in a text that differs in these stretches."""
