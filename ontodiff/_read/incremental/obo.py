"""Reads an OBO file by the page, which is one stanza."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ontodiff._errors import OntodiffError
from ontodiff._model.document import Document
from ontodiff._model.locations import NO_FILE
from ontodiff._read.incremental.pages import Pages, Piece, Stretch
from ontodiff._read.syntaxes.context import Layout, ReadContext
from ontodiff._read.syntaxes.obo import relations
from ontodiff._read.syntaxes.obo.header import Header
from ontodiff._read.syntaxes.obo.reader import STANZA_START, Reader, split_stanzas
from ontodiff._read.syntaxes.obo.truncation import sign_of_truncation


class OboPager:
    """The `Pager` of OBO, where a stanza's meaning depends only on the header and the Typedef stanzas."""

    def __init__(self, pages: Pages) -> None:
        reader = Reader(NO_FILE, ReadContext())
        self._header = Header(pages.piece(0).text, reader.document, lambda *_: None)
        self._stanzas = reader.stanzas_under(self._header, _typedefs(pages.containing("[Typedef]")))

    @staticmethod
    def heading(text: str) -> str:
        first = STANZA_START.search(text)
        return text[: first.start()] if first else ""

    @staticmethod
    def cut(text: str, layout: Layout) -> Pages:
        return Pages.starting_at(text, (found.start() + 1 for found in STANZA_START.finditer(text)))

    def read(self, pieces: Iterable[Piece]) -> Document:
        context, runs = ReadContext(), []
        for text, line, _ in pieces:
            head, stanzas = split_stanzas(text)
            if head.strip() or "\\\n" in text:
                raise OntodiffError("these lines belong to others")
            runs.append((stanzas, line + head.count("\n")))
        document = Reader(NO_FILE, context).read_stanzas(self._header, self._stanzas, runs)
        if not context.layout.is_divisible:
            raise OntodiffError("these stanzas belong together")
        return document

    def admits(self, text: str, stretches: Sequence[Stretch]) -> bool:
        before, after = (
            list(map(relations.read_typedef, _typedefs(side))) for side in zip(*stretches, strict=True)
        )
        return before == after and not sign_of_truncation(text)


def _typedefs(pieces: Iterable[Piece]) -> list[str]:
    return [text for piece in pieces for text in split_stanzas(piece.text)[1] if text.startswith("Typedef]")]
