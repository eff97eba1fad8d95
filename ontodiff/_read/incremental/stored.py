"""The index of a base as the cache holds it: the text, and a SQLite database that leads to its pages.

A query gives the numbers of pages, which are then parsed. So the database holds next to no statements, and
opening it costs little whatever its size. Keys are hashed; a collision only has one more page parsed.
"""

from __future__ import annotations

import sqlite3
from array import array
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import closing
from functools import cache, cached_property
from typing import Any, cast
from weakref import finalize
from zlib import crc32

from ontodiff._model import iris, usage
from ontodiff._model.axioms import Annotation, AnnotationAssertion, Axiom, OtherAxiom
from ontodiff._model.document import Document, Index, TableIndex
from ontodiff._model.locality import brought_into_play
from ontodiff._model.lookups import By, subject_of_other
from ontodiff._model.usage import Constructs, Usage
from ontodiff._read.incremental.freezing import as_data, freeze, thaw
from ontodiff._read.incremental.pages import Pager, Pages

_LENGTH_BYTES = 8
# The assertions of a property are stored as a list if they are at most this share of all.
_RARE = 0.05
_ALWAYS_LISTED = (iris.DEPRECATED, *iris.REPLACEMENT_PROPERTIES)


def to_bytes(document: Document, pages: Pages, repeated: Collection[Axiom]) -> bytes:
    index = cast(TableIndex, document.index)
    tables: tuple[dict[Any, int], ...] = (document.logical, document.assertions, document.other)
    in_header = [axiom for table in tables for axiom, line in table.items() if line < pages.lines[1]]
    parts = {
        "header": as_data(document.excerpt(in_header)),
        "repeated": as_data(document.excerpt(repeated)),
        "offsets": array("Q", pages.offsets).tobytes(),
        "lines": array("Q", pages.lines).tobytes(),
        "size": index.size,
        "names": index.names,
        "constructs": index.constructs,
    }
    for name, assertions in index.table(By.PROPERTY).items():
        if name in _ALWAYS_LISTED or len(assertions) <= _RARE * len(document.assertions):
            parts[f"assertions of {name}"] = assertions
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("CREATE TABLE parts (name TEXT PRIMARY KEY, value BLOB)")
        database.executemany("INSERT INTO parts VALUES (?, ?)", ((k, freeze(v)) for k, v in parts.items()))
        database.execute("CREATE TABLE pages (key INTEGER PRIMARY KEY, numbers BLOB)")
        database.executemany("INSERT INTO pages VALUES (?, ?)", _pages_by_key(index, pages))
        database.commit()
        content = database.serialize()
    return b"".join([len(content).to_bytes(_LENGTH_BYTES), content, pages.text.encode()])


def _pages_by_key(index: TableIndex, pages: Pages) -> Iterable[tuple[int, bytes]]:
    document = index.whole
    tables: tuple[dict[Any, int], ...] = (document.logical, document.assertions, document.other)
    # By identity, since hashing each statement again would take longer than all the rest.
    page_of = {id(axiom): pages.number_of_line(line) for table in tables for axiom, line in table.items()}
    for axiom in [axiom for axiom in document.axiom_annotations if id(axiom) not in page_of]:
        page_of[id(axiom)] = pages.number_of_line(document.table_for(axiom)[axiom])
    numbers: defaultdict[int, set[int]] = defaultdict(set)
    for by in set(By) - {By.PROPERTY}:
        salt = _salt(by)
        for key, statements in index.table(by).items():
            numbers[crc32(key.encode(), salt)].update(map(page_of.__getitem__, map(id, statements)))
    return ((key, array("I", numbers[key]).tobytes()) for key in sorted(numbers))


def _salt(by: By) -> int:
    return crc32(by.name.encode())


class StoredIndex(Index):
    """The index that `to_bytes` wrote, which parses pages as queries need them."""

    def __init__(self, content: bytes, pager: type[Pager], read_whole: Callable[[str], Document]) -> None:
        view = memoryview(content)
        end = _LENGTH_BYTES + int.from_bytes(view[:_LENGTH_BYTES])
        self._database = sqlite3.connect(":memory:", check_same_thread=False)
        finalize(self, self._database.close)
        self._database.deserialize(view[_LENGTH_BYTES:end])
        self.header = Document(**self._part("header"))
        """The document's header, with the statements of page 0."""
        self.repeated = Document(**self._part("repeated"))
        offsets, lines = (array("Q", self._part(name)) for name in ("offsets", "lines"))
        self.pages = Pages(str(view[end:], "utf-8"), offsets, lines)
        self.pager = pager(self.pages)
        self._read_whole = read_whole
        self._page = cache(self._read_page)
        self._find = cache(self._query)

    @cached_property
    def whole(self) -> Document:
        return self._read_whole(self.pages.text)

    @cached_property
    def size(self) -> int:
        return cast(int, self._part("size"))

    @cached_property
    def names(self) -> Usage:
        return cast(Usage, self._part("names"))

    @cached_property
    def constructs(self) -> Constructs:
        return cast(Constructs, self._part("constructs"))

    def find(self, by: By, key: str) -> Sequence[Any]:
        return self._find(by, key)

    def line_of(self, axiom: Axiom) -> int | None:
        stating = self._stating(axiom)
        return stating.line_of(axiom) if stating else None

    def annotations_on(self, axiom: Axiom) -> frozenset[Annotation]:
        stating = self._stating(axiom)
        return stating.annotations_on(axiom) if stating else frozenset()

    def _query(self, by: By, key: str) -> Sequence[Any]:
        if by is not By.PROPERTY:
            pages = [self.repeated.index, *map(self._page, self._numbers(by, key))]
            return list(dict.fromkeys(statement for page in pages for statement in page.find(by, key)))
        if key not in self.names[usage.ANNOTATING]:
            return ()
        listed: list[AnnotationAssertion] | None = self._part(f"assertions of {key}")
        return self.whole.index.find(by, key) if listed is None else listed

    def _stating(self, axiom: Axiom) -> Index | None:
        if self.repeated.index.states(axiom):
            return self.repeated.index
        if isinstance(axiom, AnnotationAssertion):
            numbers = self._numbers(By.SUBJECT, axiom.subject)
        elif isinstance(axiom, OtherAxiom):
            numbers = self._numbers(By.OTHER, subject_of_other(axiom))
        else:
            names = brought_into_play(axiom)
            numbers = set.intersection(*(self._numbers(By.MENTION, name) for name in names))
        return next((page for page in map(self._page, numbers) if page.states(axiom)), None)

    def _numbers(self, by: By, key: object) -> set[int]:
        hashed = crc32(str(key).encode(errors="surrogatepass"), _salt(by))
        row = self._database.execute("SELECT numbers FROM pages WHERE key = ?", (hashed,)).fetchone()
        return set(array("I", row[0])) if row else set()

    def _part(self, name: str) -> Any:
        row = self._database.execute("SELECT value FROM parts WHERE name = ?", (name,)).fetchone()
        return thaw(row[0]) if row else None

    def _read_page(self, number: int) -> Index:
        return (self.pager.read([self.pages.piece(number)]) if number else self.header).index
