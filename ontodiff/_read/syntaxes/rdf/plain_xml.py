"""Rewrites RDF/XML in the small part of XML that pyoxigraph reads, keeping each element on its line.

pyoxigraph refuses or misreads CDATA, a comment inside a text, many forms of DOCTYPE, a line break in an
attribute, and the bare `about` and loose `rdf:ID` of old files. Into an XML literal it writes every prefix
of the file, where RDF/XML asks for those that the literal uses, so that a new prefix would change it.
"""

from __future__ import annotations

import re
from html import escape
from xml.parsers import expat

from ontodiff._model.iris import RDF

_SIMPLE_DOCTYPE = re.compile(
    r"""<!DOCTYPE\s+[\w:]+\s*\[(?:\s*<!ENTITY\s+[\w.-]+\s+"[^"&<>%]*"\s*>)*+\s*\]>"""
)
_BREAK_IN_ATTRIBUTE = re.compile(r"""=(?:"[^"<\n\t]*+|'[^'<\n\t]*+)[\n\t]""")
_XML_NAME = re.compile(r"[^\W\d][\w.-]*")
_SIGNS_OF_TROUBLE = ("<![CDATA[", " about=", 'parseType="Literal"', "parseType='Literal'")
_BARE_ATTRIBUTES = frozenset({"about", "ID", "resource", "parseType", "nodeID", "datatype"})
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;"})
_OWN_PREFIX = "ontodiff-rdf"


def is_plain(text: str) -> bool:
    """Whether the text is free of the forms that pyoxigraph might misread without an error."""
    doctype = text.find("<!DOCTYPE")
    if doctype >= 0 and not _SIMPLE_DOCTYPE.match(text, doctype):
        return False
    return not any(sign in text for sign in _SIGNS_OF_TROUBLE) and not _BREAK_IN_ATTRIBUTE.search(text)


def plain_xml(text: str) -> str:
    """The text in the XML that pyoxigraph reads. It must have passed `checked_xml`.

    >>> plain_xml("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;<![CDATA[<]]></a>")
    '<a>c&lt;</a>'
    """
    return _Rewriter().rewrite(text)


class _Rewriter:
    """Writes the events of the XML parser out again as plain XML."""

    def __init__(self) -> None:
        self._parser = expat.ParserCreate()
        self._pieces: list[str] = []
        self._line = 1
        self._in_file: list[dict[str, str]] = [{}]
        """For each open element, the namespace declarations in force."""
        self._in_literal: list[dict[str, str]] = []
        """The same for the open elements of an XML literal, with only those that the literal has so far."""

    def rewrite(self, text: str) -> str:
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        self._parser.CommentHandler = self._comment
        self._parser.Parse(text, False)
        return "".join(self._pieces)

    def _start(self, element: str, attributes: dict[str, str]) -> None:
        declared = {key: value for key, value in attributes.items() if key.partition(":")[0] == "xmlns"}
        self._in_file.append(self._in_file[-1] | declared if declared else self._in_file[-1])
        if self._in_literal:
            self._start_in_literal(
                element, {key: attributes[key] for key in attributes if key not in declared}
            )
            return
        breaks = "\n" * (self._parser.CurrentLineNumber - self._line)
        self._line += len(breaks)
        attributes = _modern(attributes)
        for key in [key for key in attributes if key.endswith(":parseType") and attributes[key] == "Literal"]:
            del attributes[key]
            attributes[key.removesuffix("parseType") + "datatype"] = RDF + "XMLLiteral"
            self._in_literal = [{}]
        self._pieces.append(breaks + _tag(element, attributes))

    def _start_in_literal(self, element: str, attributes: dict[str, str]) -> None:
        """Writes a start tag inside an XML literal.

        A namespace is declared on the outermost element that uses it, as in exclusive canonical XML.
        """
        used = {f"xmlns:{name.partition(':')[0]}" for name in (element, *attributes) if ":" in name}
        if ":" not in element:
            used.add("xmlns")
        in_file, so_far = self._in_file[-1], self._in_literal[-1]
        new = {key: in_file[key] for key in sorted(used) if in_file.get(key, "") != so_far.get(key, "")}
        self._in_literal.append(so_far | new)
        self._pieces.append(_tag(element, new | attributes).translate(_ESCAPES))

    def _end(self, element: str) -> None:
        del self._in_file[-1:], self._in_literal[-1:]
        self._pieces.append(f"&lt;/{element}&gt;" if self._in_literal else f"</{element}>")

    def _text(self, text: str) -> None:
        self._line += text.count("\n")
        self._pieces.append((escape(text, quote=False) if self._in_literal else text).translate(_ESCAPES))

    def _comment(self, text: str) -> None:
        if self._in_literal:
            self._line += text.count("\n")
            self._pieces.append(f"<!--{text}-->".translate(_ESCAPES))


def _tag(element: str, attributes: dict[str, str]) -> str:
    written = "".join(f' {key}="{value.translate(_ESCAPES)}"' for key, value in attributes.items())
    return f"<{element}{written}>".replace("\n", "&#10;")


def _modern(attributes: dict[str, str]) -> dict[str, str]:
    modern = {}
    for key, value in attributes.items():
        if key in _BARE_ATTRIBUTES:
            modern[f"xmlns:{_OWN_PREFIX}"] = RDF
            key = f"{_OWN_PREFIX}:{key}"
        if key.endswith(":ID") and not _XML_NAME.fullmatch(value):
            key, value = key.removesuffix("ID") + "about", "#" + value
        elif key.endswith(":nodeID"):
            value = "n" + value.encode().hex()
        modern[key] = value
    return modern
