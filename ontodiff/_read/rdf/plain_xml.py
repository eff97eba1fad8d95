"""Rewrites RDF/XML in the small part of XML that pyoxigraph reads, keeping each element on its line.

pyoxigraph refuses or misreads CDATA, a comment inside a text, many forms of DOCTYPE, a line break in an
attribute, and the bare `about` and loose `rdf:ID` of old files.
"""

from __future__ import annotations

import re
from xml.parsers import expat

from ontodiff._model.iris import RDF

_SIMPLE_DOCTYPE = re.compile(
    r"""<!DOCTYPE\s+[\w:]+\s*\[(?:\s*<!ENTITY\s+[\w.-]+\s+"[^"&<>%]*"\s*>)*+\s*\]>"""
)
_BREAK_IN_ATTRIBUTE = re.compile(r'="[^"<\n\t]*+[\n\t]')
_BARE_ATTRIBUTES = frozenset({"about", "ID", "resource", "parseType", "nodeID", "datatype"})
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;"})
_OWN_PREFIX = "ontodiff-rdf"


def is_plain(text: str) -> bool:
    """False for the forms that pyoxigraph might misread without a word."""
    doctype = text.find("<!DOCTYPE")
    if doctype >= 0 and not _SIMPLE_DOCTYPE.match(text, doctype):
        return False
    return "<![CDATA[" not in text and " about=" not in text and not _BREAK_IN_ATTRIBUTE.search(text)


def plain_xml(text: str) -> str:
    """The text must have passed `checked_xml`.

    >>> plain_xml("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;<![CDATA[<]]></a>")
    '<a>c&lt;</a>'
    """
    return _Rewriter().rewrite(text)


class _Rewriter:
    def __init__(self) -> None:
        self._parser = expat.ParserCreate()
        self._pieces: list[str] = []
        self._line = 1
        self._depth = 0
        self._depth_of_literal = 0

    def rewrite(self, text: str) -> str:
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        self._parser.Parse(text, True)
        return "".join(self._pieces)

    def _start(self, element: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        breaks = ""
        if not self._depth_of_literal:
            breaks = "\n" * (self._parser.CurrentLineNumber - self._line)
            self._line += len(breaks)
            attributes = _modern(attributes)
            if any(key.endswith(":parseType") and value == "Literal" for key, value in attributes.items()):
                self._depth_of_literal = self._depth
        written = "".join(
            ' {}="{}"'.format(key, value.translate(_ESCAPES).replace("\n", "&#10;"))
            for key, value in attributes.items()
        )
        self._pieces.append(f"{breaks}<{element}{written}>")

    def _end(self, element: str) -> None:
        if self._depth == self._depth_of_literal:
            self._depth_of_literal = 0
        self._depth -= 1
        self._pieces.append(f"</{element}>")

    def _text(self, text: str) -> None:
        self._line += text.count("\n")
        self._pieces.append(text.translate(_ESCAPES))


def _modern(attributes: dict[str, str]) -> dict[str, str]:
    modern = {}
    for key, value in attributes.items():
        if key in _BARE_ATTRIBUTES:
            modern[f"xmlns:{_OWN_PREFIX}"] = RDF
            key = f"{_OWN_PREFIX}:{key}"
        modern[key] = value
    return modern
