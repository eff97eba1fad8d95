"""Turtle: a unit is a subject's block, and a statement is one object of one predicate."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ontodiff._merge.parts import HEAD, Part, Span, UnmergeableError, cut, nested, spaced
from ontodiff._merge.syntaxes.lists import Found, Level, Lists
from ontodiff._merge.tokens import Tokenizer

_STRING = "|".join(
    rf"{quote * 3}(?:[^{quote}\\]++|\\.|{quote}(?!{quote * 2}))*+{quote * 3}"
    rf"|{quote}(?:[^{quote}\\\n]++|\\.)*+{quote}"
    for quote in "\"'"
)
_IRI = r"<[^>\n]*+>"
_COMMENT = r"#[^\n]*+"
_BRACKETS = nested(rf"""[^\[\]()"'<#\\]++|\\.|{_STRING}|{_IRI}|{_COMMENT}""", r"[\[(]", r"[\])]")
# A full stop is part of a name or a number only if more of it follows.
_WORD = r"""(?:[^\s\[\]()"'<#\\,;.]++|\\.|\.++(?=[\w%\\-]))++"""
_TERM = rf"(?:{_STRING})(?:\^\^{_IRI}|{_WORD})?|{_IRI}|{_WORD}|{_BRACKETS}"
_TOKEN = re.compile(rf"{_COMMENT}|{_TERM}|\S", re.DOTALL)
_UNIT = re.compile(
    rf"{_COMMENT}|(?P<directive>(?i:@?(?:prefix\s++[^\s:]*+:|base)))\s*+{_IRI}(?:\s*+\.)?"
    rf"|(?P<subject>{_TERM})(?:[\s,;]++|{_COMMENT}|{_TERM})*+\.|(?P<stray>\S)",
    re.DOTALL,
)
_SOURCE = re.compile(r"annotatedSource>?\s++(\S++)")


class Turtle(Lists):
    """Turtle, with predicates in the order that the OWL API writes them."""

    slots = ("a", "type", "equivalentClass", "subClassOf", "subPropertyOf", "inverseOf", "domain", "range")
    punctuation = {Level.SUBJECT: ".", Level.KEYWORD: ";", Level.ITEM: ","}  # noqa: RUF012 (never changed)
    tokens = Tokenizer(_COMMENT, f"{_STRING}|{_IRI}")

    def units(self, text: str) -> list[Part]:
        return cut(text, (Span(*unit.span(), _unit(unit)) for unit in _UNIT.finditer(text)))

    def statements(self, unit: Part) -> list[Part]:
        subject, *tokens = (token for token in _TOKEN.finditer(unit.text) if token[0][0] != "#")
        return self.items(unit, subject.end(), _objects(tokens))

    def join(self, statements: list[list[Part]], known: list[Part]) -> str:
        has_objects = any(spellings[0].key != HEAD for spellings in statements)
        return super().join(statements, known) if has_objects else ""


def _unit(unit: re.Match[str]) -> Part | None:
    subject, directive = unit["subject"], unit["directive"]
    if unit["stray"]:
        raise UnmergeableError("its statements cannot be told apart")
    if directive:
        return Part(spaced(directive), "@prefix", spaced(directive), spaced(unit[0]))
    if subject and not subject.startswith(("[", "(")):
        return Part(subject, name=subject, is_unit=True)
    if subject:
        # The annotations on an axiom stand after the term that it is about.
        source = _SOURCE.search(unit[0])
        return Part(spaced(unit[0]), name=f"{source[1]} ~" if source else "~")
    return None


def _objects(tokens: list[re.Match[str]]) -> Iterator[Found]:
    predicate: re.Match[str] | None = None
    is_first = True
    for token in tokens:
        if token[0] in (";", "."):
            predicate, is_first = None, True
        elif predicate is None:
            predicate = token
        elif token[0] != ",":
            yield Found(predicate[0], predicate.start() if is_first else None, *token.span(), token[0])
            is_first = False
