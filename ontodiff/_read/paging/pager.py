"""What the reader of a syntax has to offer for its files to be read by the page."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Protocol

from ontodiff._model.document import Document
from ontodiff._read.context import Layout
from ontodiff._read.paging.pages import Pages, Piece, Stretch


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
        """Raises OntodiffError if they are not complete statements, or cannot be read apart from the rest."""

    def admits(self, text: str, stretches: Sequence[Stretch]) -> bool:
        """Whether the other pages mean the same in a text that differs in these stretches."""
