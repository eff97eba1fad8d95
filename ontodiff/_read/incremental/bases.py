"""Finds a base for a text, or reads the text whole and makes it one."""

from __future__ import annotations

from collections.abc import Callable, Collection
from contextlib import suppress
from copy import copy
from functools import cached_property, partial

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Axiom
from ontodiff._model.document import Document, IndexedDocument
from ontodiff._read.detect.source import Source
from ontodiff._read.incremental.edited import EditedIndex
from ontodiff._read.incremental.pages import Pager, Pages
from ontodiff._read.syntaxes.context import Layout

ReadWhole = Callable[[str, Layout], Document]

# A shorter text is parsed about as fast as its index is opened.
SHORTEST = 100_000
# How much of a text may differ from its base. The old version has to stay well within that, since the new
# one differs further: past the smaller share it takes the place of the base in the cache.
LARGEST_DIFFERENCE = 1 / 8
LARGEST_DRIFT = 1 / 24


class _Base:
    """A version against which others can be read."""

    def __init__(
        self,
        document: Document,
        repeated: Collection[Axiom],
        pager: Callable[[], Pager],
        cut: Callable[[], Pages],
    ) -> None:
        self.document, self.repeated = document, repeated
        self._pager, self._cut = pager, cut

    @cached_property
    def pages(self) -> Pages:
        return self._cut()

    def edited(self, text: str, share: float, read_whole: ReadWhole) -> Document | None:
        """The document of the text, read as an edit of this base, or None if it has to be read whole."""
        stretches = self.pages.differences(text, int(share * len(text)))
        if not stretches:
            return None if stretches is None else self.document
        pager = self._pager()
        try:
            before, after = (pager.read(pieces) for pieces in zip(*stretches, strict=True))
        except OntodiffError:
            return None
        has_same_header = (before.imports, before.annotations) == (after.imports, after.annotations)
        if before.warnings or after.warnings or not (has_same_header and pager.admits(text, stretches)):
            return None
        whole = partial(read_whole, text, Layout())
        index = EditedIndex(self.document.index, self.repeated, stretches, before, after, whole)
        if not index.is_exact():
            return None
        header = copy(self.document)
        header.warnings = list(map(index.moved, header.warnings))
        return IndexedDocument.of(header, index)


class Bases:
    """Holds the bases of one run. With `cache`, the first of each file is also left for the next run."""

    def __init__(self, cache: bool) -> None:
        self._cache = cache
        self._bases: dict[str, list[_Base]] = {}

    def read(self, source: Source, pager: type[Pager], read_whole: ReadWhole) -> Document:
        """The document of the source, read against a base where one fits. It may have that base's file."""
        text, layout = source.text, Layout()
        if len(text) < SHORTEST:
            return read_whole(text, layout)
        heading = f"{source.syntax} {pager.heading(text)}"
        bases = self._bases.setdefault(heading, [])
        for base in reversed(bases):
            if document := base.edited(text, LARGEST_DIFFERENCE, read_whole):
                return document
        uses_cache = self._cache and not bases
        stored = _load(heading, pager, read_whole) if uses_cache else None
        if stored and (document := stored.edited(text, LARGEST_DRIFT, read_whole)):
            bases.append(stored)
            return document
        document = read_whole(text, layout)
        if layout.is_divisible:
            base = _Base(
                document, layout.repeated, lambda: pager(base.pages), partial(pager.cut, text, layout)
            )
            bases.append(base)
            if uses_cache:
                _store(heading, base)
        return document


def _load(heading: str, pager: type[Pager], read_whole: ReadWhole) -> _Base | None:
    from ontodiff._cache import Entry

    if (content := Entry("base", heading).load()) is None:
        return None
    # The entry may be no index, and Python may have been built without SQLite or with too old a one.
    with suppress(Exception):
        from ontodiff._read.incremental.stored import StoredIndex

        index = StoredIndex(content, pager, lambda text: read_whole(text, Layout()))
        document = IndexedDocument.of(index.header, index)
        return _Base(document, set(index.repeated.axioms()), lambda: index.pager, lambda: index.pages)
    return None


def _store(heading: str, base: _Base) -> None:
    from ontodiff import _cache

    entry = _cache.Entry("base", heading)
    if len(base.pages) > 1 and len(base.pages.text) < _cache.MAX_BYTES // 3 and entry.can_store():
        with suppress(ImportError, AttributeError, UnicodeError):
            from ontodiff._read.incremental.stored import to_bytes

            entry.store(to_bytes(base.document, base.pages, base.repeated))
