"""A file that has been decoded and recognised, but not yet parsed."""

from __future__ import annotations

from typing import NamedTuple

from ontodiff._model.locations import FileId
from ontodiff._read import limits
from ontodiff._read.detect.decoding import GZIP, decode
from ontodiff._read.detect.syntax import XML_SYNTAXES, syntax_of


class Source(NamedTuple):
    """The text of a file, with the name of its syntax."""

    file: FileId
    syntax: str
    text: str


class Header(NamedTuple):
    """What an ontology calls itself, and what it imports."""

    iri: str | None
    version_iri: str | None
    imports: list[str]


def open_source(data: bytes, file: FileId) -> Source:
    return _recognised(decode(data, file), file, is_whole=True)


def open_head(data: bytes, file: FileId) -> Source:
    """Enough of a file to hold its header: all of a small one, and the start of a large one."""
    if len(data) <= limits.MAX_SEARCHED_BYTES or data.startswith(GZIP):
        return open_source(data, file)
    return _recognised(decode(data[: limits.MAX_SEARCHED_BYTES], file, "replace"), file, is_whole=False)


def _recognised(text: str, file: FileId, is_whole: bool) -> Source:
    syntax = syntax_of(text, file)
    if syntax in XML_SYNTAXES:
        from ontodiff._read.detect.xml_checks import checked_xml

        text = checked_xml(text, file, is_whole)
    return Source(file, syntax, text)
