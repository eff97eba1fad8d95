"""Reads a table of old and new IRIs: two columns of CSV or TSV, or SSSOM."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._model.iris import split_iri
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._read.detect.decoding import decode
from ontodiff._read.questions.short_names import expand_name
from ontodiff._read.stores import read_file

_DELIMITERS = "\t,;|"
_SAMPLED_LINES = 50
_NAME = re.compile(r"<[^<>]+>|[\w.+-]*:[^\s<>]+|[A-Za-z]+_\d+")
_OLD_HEADING = re.compile(r"old|from|source|before|previous|original|former|subject|obsolete|deprecated")
_NEW_HEADING = re.compile(r"new|to|target|after|current|object|replacement")
_PREFIX_LINE = re.compile(r"""#\s+["']?([\w.-]+)["']?\s*:\s+["']?([A-Za-z][\w+.-]*:[^\s"']*)""")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

# SSSOM predicates, by local name, which say that the object takes the place of the subject.
_SAME_TERM = (
    *("exactMatch", "equivalentClass", "equivalentProperty", "sameAs"),
    *("isReplacedBy", "supersededBy", "0100001", "IAO_0100001"),
)


class _Row(NamedTuple):
    """One row of the table, with the line on which it starts."""

    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def headings(self) -> list[str]:
        return ["_".join(cell.lower().split()) for cell in self.cells]

    def columns_with_names(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if _NAME.fullmatch(cell)]


def read_rename_map(path: str | os.PathLike[str], ontologies: Sequence[Ontology] = ()) -> dict[str, str]:
    """Reads a map from old names to new ones.

    `ontologies`, the old one first, expand the prefixes that the file does not declare.
    Without them such names stay short, and are expanded when the map is applied.
    """
    name = os.fspath(path)
    lines = _text(read_file(path, FileId(name)), name).split("\n")
    prefixes = _declared_prefixes(lines)
    rows = _rows(lines, name)
    if not rows:
        raise OntodiffError("the rename map is empty", name)
    renames: dict[str, str] = {}
    first_lines: dict[str, int] = {}
    for line, *cells in _pairs(rows, name):
        for cell in cells:
            if not _NAME.fullmatch(cell):
                problem = f"{cell!r} is not an IRI or a prefixed name" if cell else "a name is missing"
                raise OntodiffError(f"{problem}; each row needs an old name and a new one", name, line)
        old = expand_name(_expanded(cells[0], prefixes), *ontologies)
        new = expand_name(_expanded(cells[1], prefixes), *reversed(ontologies))
        if renames.setdefault(old, new) != new:
            message = f"{cells[0]} already has another new name, on line {first_lines[old]}"
            raise OntodiffError(message, name, line)
        first_lines.setdefault(old, line)
    return renames


def _text(data: bytes, name: str) -> str:
    if data.startswith(_WORKBOOKS):
        raise OntodiffError("this is a workbook; save its sheet as CSV or TSV", name)
    # A spreadsheet's code page does no harm in a column of labels, only in a name.
    text = decode(data, FileId(name), "replace")
    for line, content in enumerate(text.split("\n"), 1):
        if "\0" in content:
            raise OntodiffError("this is a binary file, not a table of renames", name)
        if re.search(r":[^\s,;|]*\ufffd", content) and not content.startswith("#"):
            raise OntodiffError("a name is not valid UTF-8; save the file as UTF-8", name, line)
    return text


def _declared_prefixes(lines: Sequence[str]) -> dict[str, str]:
    """The `curie_map` in the comments that start an SSSOM file."""
    prefixes = {}
    map_indent = None
    for line in lines:
        comment = line.strip().strip('"')
        indent = len(comment) - len(comment.lstrip("# "))
        if re.match(r"#\s*curie_map\s*:", comment):
            map_indent = indent
        elif map_indent is not None and comment.strip("#"):
            if indent <= map_indent:
                break
            if found := _PREFIX_LINE.match(comment.replace('""', '"')):
                prefixes[found[1]] = found[2].rstrip(",;")
    return prefixes


def _expanded(name: str, prefixes: Mapping[str, str]) -> str:
    prefix, _, local = name.partition(":")
    return prefixes[prefix] + local if prefix in prefixes and not local.startswith("//") else name


def _rows(lines: Sequence[str], name: str) -> list[_Row]:
    """The rows that hold anything, split by the delimiter that gives the most cells with a name."""
    table = ["\n" if line.lstrip('" ').startswith(("#", "sep=")) else line + "\n" for line in lines]

    sample = [line for line in table if line.strip()][:_SAMPLED_LINES]

    def names_found(delimiter: str) -> int:
        rows = (_Row(0, [cell.strip('" \n') for cell in line.split(delimiter)]) for line in sample)
        return sum(len(row.columns_with_names()) for row in rows if len(row.cells) > 1)

    return list(_split(table, max(_DELIMITERS, key=names_found), name))


def _split(lines: Sequence[str], delimiter: str, name: str) -> Iterator[_Row]:
    # Only a quote that is left open carries a row into the line added here.
    reader = csv.reader([*lines, "\n"], delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells and reader.line_num > len(lines):
                raise OntodiffError("a quotation mark is never closed", name, line)
            row = _Row(line, [cell.strip().strip("\ufeff\u200b") for cell in cells])
            if any(row.cells):
                yield row
            line = reader.line_num + 1
    except csv.Error as error:
        raise OntodiffError(f"this is not a CSV or TSV table: {error}", name, line) from None


def _pairs(rows: Sequence[_Row], name: str) -> Iterator[tuple[int, str, str]]:
    start = next((n for n, row in enumerate(rows) if row.columns_with_names()), len(rows))
    header = rows[start - 1].headings() if start else []
    body = [row for row in rows[start:] if row.headings() != header]
    if "subject_id" in header and "object_id" in header:
        yield from _sssom_pairs(header, body, name)
    elif body:
        _refuse_bare_names(rows[:start], name)
        old, new = _columns(header, body, name)
        yield from ((row.line, row.cell(old), row.cell(new)) for row in body)
    elif len(rows) > 1 or not _OLD_HEADING.search(" ".join(header)):
        raise OntodiffError("no row holds an old and a new IRI or prefixed name", name, rows[-1].line)


def _refuse_bare_names(above: Sequence[_Row], name: str) -> None:
    """Raises if the rows above the first names hold data.

    Titles and one header may come before the first names. A second row of single words is data.
    """
    wordy = [row for row in above if sum(map(bool, row.cells)) > 1 and " " not in "".join(row.cells)]
    if len(wordy) > 1:
        cell = next(filter(None, wordy[1].cells))
        raise OntodiffError(f"{cell!r} is not an IRI or a prefixed name", name, wordy[1].line)


def _columns(header: Sequence[str], body: Sequence[_Row], name: str) -> tuple[int, int]:
    """The two columns that hold names, in the order that the header gives, else from left to right."""
    filled = sorted({column for row in body for column in row.columns_with_names()})

    def headed(pattern: re.Pattern[str]) -> list[int]:
        words = [re.findall("[a-z]+", re.sub("(iri|uri|id)$", "", heading)) for heading in header]
        found = [column for column, parts in enumerate(words) if any(map(pattern.fullmatch, parts))]
        return [column for column in found if column in filled]

    old_columns, new_columns = headed(_OLD_HEADING), headed(_NEW_HEADING)
    if len(old_columns) == len(new_columns) == 1 and old_columns != new_columns:
        return old_columns[0], new_columns[0]
    if len(filled) > 2:
        message = "more than two columns hold names; head the right two with 'old' and 'new'"
        raise OntodiffError(message, name, body[0].line)
    return (filled[0], filled[1]) if len(filled) == 2 else (0, 1)


def _sssom_pairs(header: Sequence[str], body: Sequence[_Row], name: str) -> list[tuple[int, str, str]]:
    columns = {heading: column for column, heading in enumerate(header)}
    pairs = []
    for row in body:
        subject, object_ = row.cell(columns["subject_id"]), row.cell(columns["object_id"])
        predicate = split_iri(row.cell(columns.get("predicate_id")).strip("<>"))[1] or "exactMatch"
        is_negated = bool(row.cell(columns.get("predicate_modifier")))
        if is_negated or "sssom:NoTermFound" in (subject, object_):
            continue
        if predicate in _SAME_TERM:
            pairs.append((row.line, subject, object_))
        elif predicate == "replaces":
            pairs.append((row.line, object_, subject))
    if body and not pairs:
        message = "no mapping says that two terms are the same, as skos:exactMatch does"
        raise OntodiffError(message, name, body[0].line)
    return pairs
