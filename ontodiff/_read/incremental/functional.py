"""Reads a file in functional syntax by the page, which is some lines between axioms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ontodiff._errors import OntodiffError
from ontodiff._model.document import Document
from ontodiff._model.iris import STANDARD_PREFIXES
from ontodiff._read.incremental.pages import Pages, Piece, Stretch
from ontodiff._read.normalise.anonymous import canonicalize
from ontodiff._read.syntaxes.constructs import MalformedError
from ontodiff._read.syntaxes.context import Layout
from ontodiff._read.syntaxes.functional.reader import Memo, Parser, read_prefixes
from ontodiff._read.syntaxes.statements import fill

# About what the OWL API writes for one term.
PAGE_LENGTH = 800


class FunctionalPager:
    """The `Pager` of functional syntax, where an axiom's meaning depends on the prefixes and nothing else."""

    def __init__(self, pages: Pages) -> None:
        header = Document()
        read_prefixes(pages.text, header)
        self._memo = Memo({**STANDARD_PREFIXES, **header.prefixes})

    @staticmethod
    def heading(text: str) -> str:
        return text[: text.find("\n", text.find("Ontology")) + 1]

    @staticmethod
    def cut(text: str, layout: Layout) -> Pages:
        return Pages.starting_at(text, _page_starts(text, layout.unbroken))

    def read(self, pieces: Iterable[Piece]) -> Document:
        document, has_anonymous = Document(), False
        for text, line, is_last in pieces:
            lines = enumerate((text if is_last else text + ")").split("\n"), line)
            try:
                fill(document, Parser(document, self._memo, lines, [], in_header=False).statements())
            except MalformedError as error:
                raise OntodiffError(str(error)) from None
            has_anonymous |= "_:" in text
        if has_anonymous and canonicalize(document):
            raise OntodiffError("an anonymous individual is known by all that the file says of it")
        return document

    def admits(self, text: str, stretches: Sequence[Stretch]) -> bool:
        return True


def _page_starts(text: str, unbroken: list[range]) -> Iterator[int]:
    """The offset of each page after the first.

    The first page is as short as it can be, since an edit to it has the file read whole.
    """
    spans = iter(unbroken)
    span = next(spans, None)
    offset, line, length = 0, 1, 0
    while 0 < (end := text.find("\n", offset + length) + 1) < len(text):
        line += text.count("\n", offset, end)
        while span is not None and span.stop <= line:
            span = next(spans, None)
        offset, length = end, 0
        if span is None or line not in span:
            length = PAGE_LENGTH
            yield offset
