"""Manchester syntax: a unit is a frame, and a statement is one item of one of its sections."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ontodiff._merge.parts import Part, Span, cut, spaced
from ontodiff._merge.syntaxes.lists import Found, Level, Lists
from ontodiff._merge.tokens import STRING, Tokenizer
from ontodiff._read.syntaxes.manchester.tokens import FRAMES, KEYWORDS, Tokens, after_annotations

_HEADER = "Ontology:"
_OTHER_FRAMES = (
    *("Prefix:", "EquivalentClasses:", "DisjointClasses:", "EquivalentProperties:", "DisjointProperties:"),
    *("SameIndividual:", "DifferentIndividuals:", "Rule:"),
)
_STARTS = frozenset((*FRAMES, _HEADER, *_OTHER_FRAMES))
# The commas in these sections do not part statements.
_SINGLE = ("Import:", "DisjointUnionOf:", "HasKey:", "SubPropertyChain:")
_COMMENT = re.compile(r"#[^\n]*+")
_DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


class Manchester(Lists):
    """Manchester syntax, with frames and sections in the order that the OWL API writes them."""

    slots = (
        *("Prefix:", "AnnotationProperty:", "Datatype:", "ObjectProperty:", "DataProperty:", "Class:"),
        *("Individual:", *_OTHER_FRAMES[1:], "Import:", "Annotations:", "EquivalentTo:", "SubClassOf:"),
        *("SubPropertyOf:", "DisjointWith:", "SubPropertyChain:", "Characteristics:", "Domain:", "Range:"),
        *("InverseOf:", "Types:", "Facts:", "SameAs:", "DifferentFrom:"),
    )
    punctuation = {Level.SUBJECT: "", Level.KEYWORD: "", Level.ITEM: ","}  # noqa: RUF012 (never changed)
    tokens = Tokenizer(_COMMENT.pattern, rf"{STRING}|<[^<>\s]*+>|(?<!\w)'(?:[^'\\\n]|\\.|'(?=\w))*+'")

    def units(self, text: str) -> list[Part]:
        return cut(text, _frames(text, Tokens(text)))

    def statements(self, unit: Part) -> list[Part]:
        tokens = Tokens(unit.text)
        position = 1 if unit.slot == _HEADER else after_annotations(tokens.all, 1)
        while tokens.all[position] and tokens.all[position] not in KEYWORDS:
            position += 1
        return self.items(unit, _end(tokens, position), _items(unit.text, tokens, position))


def _end(tokens: Tokens, position: int) -> int:
    """Where the token before this one ends."""
    return tokens.offsets[position - 1] + len(tokens.all[position - 1])


def _frames(text: str, tokens: Tokens) -> Iterator[Span]:
    words = tokens.all
    starts = [position for position, word in enumerate(words) if word in _STARTS]
    end = 0
    for first, limit in zip(starts, [*starts[1:], words.index("")], strict=False):
        keyword, start = words[first], tokens.offsets[first]
        yield from _comments(text, end, start)
        end = _end(tokens, limit)
        if keyword == _HEADER:
            part = Part(keyword, keyword, is_unit=True)
        elif keyword in FRAMES:
            name = words[after_annotations(words, first + 1)]
            part = Part(f"{keyword} {name}", keyword, name, is_unit=True)
        else:
            value = spaced(text[start:end])
            part = Part(value.partition("<")[0] if keyword == "Prefix:" else value, keyword, value, value)
        yield Span(start, end, part)
    yield from _comments(text, end, len(text))


def _comments(text: str, start: int, end: int) -> Iterator[Span]:
    return (Span(*comment.span(), None) for comment in _COMMENT.finditer(text, start, end))


def _items(text: str, tokens: Tokens, position: int) -> Iterator[Found]:
    words = tokens.all
    keyword = ""
    while words[position]:
        keyword_start = None
        if words[position] != ",":
            keyword, keyword_start = words[position], tokens.offsets[position]
        first = position + 1
        position = body = after_annotations(words, first)
        depth = 0
        while words[position] and words[position] not in KEYWORDS:
            if words[position] == "," and not depth and keyword not in _SINGLE:
                break
            depth += _DEPTH.get(words[position], 0)
            position += 1
        end = _end(tokens, position)
        # Named classes come before expressions.
        is_expression = position - body > 1 and keyword != "Annotations:"
        name = ("~ " if is_expression else "") + text[tokens.offsets[body] : end]
        start = keyword_start if keyword in _SINGLE and keyword_start is not None else tokens.offsets[first]
        yield Found(keyword, keyword_start, start, end, name)
