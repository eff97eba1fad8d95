"""RDF/XML and OWL/XML: the units are the root's children, and the statements those of a named resource."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ontodiff._merge.parts import END, HEAD, Part, Span, Syntax, UnmergeableError, cut, spaced
from ontodiff._merge.tokens import Tokenizer

_ATTRIBUTES = r"""(?:[^"'>]++|"[^"]*+"|'[^']*+')*+"""
_MARKUP = re.compile(rf"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(/?)([^\s!/>]++){_ATTRIBUTES}>", re.DOTALL)
_PROLOG = re.compile(
    r"""(?:\s++|<!--.*?-->|<\?.*?\?>|\]\s*+>|<!(?:[^"'\[>]++|"[^"]*+"|'[^']*+')*+[\[>])*+""", re.DOTALL
)
_PROLOG_LINE = re.compile(r"(<!--.*?-->)|(?=\S)(<!ENTITY\s++\S++|[\w:.-]++(?=\s*+=)|)[^\n]*+", re.DOTALL)
_ABOUT = re.compile(r"""<[^>]*?:(?:about|ID)\s*+=\s*+(["'])(.*?)\1""")
_SOURCE = re.compile(r"""annotatedSource\s[^>]*?=\s*+(["'])(.*?)\1""")
_VALUE = re.compile(r"""<[^>]*?(?::resource\s*+=\s*+["']([^"']*+)|>([^<]*+))""")
_OWL_SUBJECT = re.compile(r"<(?:Abbreviated)?IRI>([^<]*+)")
_OWL_NAME = re.compile(r"""(?:IRI|name)=["']([^"']*+)|<(?:Object|Data)\w++>""")


@dataclass(slots=True)
class _StartTag(Part):
    """The first line of a resource. It carries the last, which is there only if the tag is not empty."""

    end_tag: str = ""

    @property
    def written(self) -> Sequence[str]:
        return (self.text.replace("/>", ">"),)

    @property
    def commented(self) -> str:
        return self.whole + self.end_tag


class _Xml(Syntax):
    """What the two syntaxes share."""

    tokens = Tokenizer(r"<!--.*?-->", r"""<!\[CDATA\[.*?\]\]>|(?<==)(?:"[^"<]*+"|'[^'<]*+')""")

    def units(self, text: str) -> list[Part]:
        prolog = _PROLOG.match(text)
        root = _MARKUP.match(text, prolog.end() if prolog else 0)
        if root is None:
            raise UnmergeableError("its root element cannot be found")
        head = map(_prolog_line, _PROLOG_LINE.finditer(text, 0, root.end()))
        body = (
            Span(
                start,
                end,
                Part(END, END) if tag == END else self._unit(tag, text[start:end]) if tag else None,
            )
            for start, end, tag in _children(text, root.end())
        )
        return cut(text, [*head, *body])

    def _unit(self, tag: str, text: str) -> Part:
        raise NotImplementedError


class OwlXml(_Xml):
    """OWL/XML, in which each axiom is an element of its own, so no unit has statements."""

    slots = ("Prefix", "Import", "Annotation", "Declaration", "EquivalentClasses", "SubClassOf")

    def _unit(self, tag: str, text: str) -> Part:
        names = [*_OWL_SUBJECT.findall(text)[:1], *_OWL_NAME.findall(text)]
        # Named classes come before expressions.
        name = " ".join(f"<{name}>" if name else "~" for name in names)
        value = spaced(text)
        return Part(f"{tag} {name}" if tag == "Prefix" else value, tag, name, value)


class RdfXml(_Xml):
    """RDF/XML, with predicates in the order that the OWL API writes them."""

    slots = ("type", "equivalentClass", "subClassOf", "subPropertyOf", "inverseOf", "domain", "range")

    def _unit(self, tag: str, text: str) -> Part:
        if about := _ABOUT.match(text):
            return Part(about[2], name=f"<{about[2]}>", is_unit=True)
        # The annotations on an axiom stand after the term that it is about.
        source = _SOURCE.search(text)
        return Part(spaced(text), name=f"<{source[2]}> ~" if source else "~")

    def statements(self, unit: Part) -> list[Part]:
        text = unit.text
        start_tag = _MARKUP.search(text)
        assert start_tag
        head = _StartTag(HEAD, HEAD, value=spaced(start_tag[0].rstrip("/>")))
        spans = [Span(*start_tag.span(), head)]
        for start, end, tag in _children(text, start_tag.end()):
            part = Part(END, END) if tag == END else _property(tag, text[start:end]) if tag else None
            spans.append(Span(start, end, part))
        parts = cut(text, spans, unit.line)
        if parts[-1].key == END:
            head.end_tag = parts.pop().whole
        elif len(spans) > 1 and not start_tag[0].endswith("/>"):
            raise UnmergeableError("an end tag shares its line")
        return parts

    def join(self, statements: list[list[Part]], known: list[Part]) -> str:
        if not statements:
            return ""
        heads = [head for head in statements[0] if isinstance(head, _StartTag)]
        head = next((head for head in heads if head.end_tag or len(statements) == 1), None)
        if head is None:
            raise UnmergeableError("neither side has a start tag for it")
        return head.whole + super().join(statements[1:], known) + head.end_tag


def _prolog_line(line: re.Match[str]) -> Span:
    value = spaced(line[0])
    part = Part(line[2] or value, "xmlns" if line[2] else HEAD, value, value)
    return Span(*line.span(), None if line[1] else part)


def _children(text: str, position: int) -> Iterator[tuple[int, int, str]]:
    """Start, end and tag of each child. A comment has no tag, and the parent's end tag has `END`."""
    depth = start = 0
    for markup in _MARKUP.finditer(text, position):
        is_end, tag = markup.groups("")
        if not depth:
            start = markup.start()
            if text[position:start].strip():
                raise UnmergeableError("text stands between its elements")
            if is_end:
                is_end, tag = "", END
        if tag and tag != END:
            depth += -1 if is_end else text[markup.end() - 2] != "/"
        if not depth:
            position = markup.end()
            yield start, position, tag


def _property(tag: str, text: str) -> Part:
    found = _VALUE.match(text)
    resource, literal = found.groups("") if found else ("", "")
    return Part(spaced(text), tag, f"<{resource}>" if resource else spaced(literal) or f"~ {spaced(text)}")
