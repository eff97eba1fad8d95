"""A file that has been decoded and recognised, but not yet parsed."""

from __future__ import annotations

from typing import NamedTuple

from ontodiff._read.decoding import decode
from ontodiff._read.sniff import XML_SYNTAXES, syntax_of


class Source(NamedTuple):
    name: str
    syntax: str
    text: str


class Header(NamedTuple):
    iri: str | None
    version_iri: str | None
    imports: list[str]


def open_source(data: bytes, name: str) -> Source:
    text = decode(data, name)
    syntax = syntax_of(text, name)
    if syntax in XML_SYNTAXES:
        from ontodiff._read.xml_checks import checked_xml

        text = checked_xml(text, name)
    return Source(name, syntax, text)
