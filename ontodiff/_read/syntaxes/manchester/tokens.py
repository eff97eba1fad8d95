"""Cuts Manchester syntax into tokens."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Container
from functools import cached_property

from ontodiff._model.axioms import ENTITY_KINDS
from ontodiff._read.syntaxes.constructs import MalformedError, excerpt

END = ""

FRAMES = {f"{kind.removeprefix('Named')}:": kind for kind in ENTITY_KINDS}
KEYWORDS = frozenset(FRAMES) | {
    f"{word}:"
    for word in (
        *("Prefix", "Ontology", "Import", "Annotations", "Rule"),
        *("SubClassOf", "SuperClassOf", "EquivalentTo", "DisjointWith", "DisjointUnionOf", "HasKey"),
        *("Domain", "Range", "Characteristics", "InverseOf", "SubPropertyOf", "SuperPropertyOf"),
        *("SubPropertyChain", "Individuals", "Types", "Facts", "SameAs", "DifferentFrom"),
        *("EquivalentClasses", "DisjointClasses", "EquivalentProperties", "DisjointProperties"),
        *("SameIndividual", "DifferentIndividuals"),
    )
}
PUNCTUATION = frozenset({*"(){}[],^?<>", "<=", ">=", "->", END})

GAP = r"(?:\s++|#[^\n]*+)*+"
# `<` before a number, a space or a quote compares with a facet's value.
_IRI = r"""<(?![=\s\d"]|[-+.]\d)[^>\n]*+>?"""
_WORD = r"""(?:[^\s(){}\[\],<>"^\\]++|\\.)++"""
STRING = r'"([^"\\]*+(?:\\.[^"\\]*+)*+)"'
_LITERAL = rf"{STRING.replace('(', '(?:', 1)}(?:\s*+(?:@[-A-Za-z0-9]++|\^\^\s*+(?:{_IRI}|{_WORD})))?"
_QUOTED_NAME = r"'(?:[^'\\\n]++|\\.|'(?=\w))*+'"


class Tokens:
    """A cursor over the tokens of a text. At the end it stays on `END`."""

    def __init__(self, text: str, start: int = 0, prefixes: Container[str] = ()) -> None:
        # A keyword needs no space after it, unless a prefix has the same name.
        keywords = "|".join(sorted(word for word in KEYWORDS if word[:-1] not in prefixes))
        token = rf"{keywords or '(?!)'}|{_IRI}|{_LITERAL}|{_QUOTED_NAME}|->|[<>]=|[?']|{_WORD}|\S|\Z"
        self._text = text
        self.all: list[str] = []
        self.offsets: list[int] = []
        for found in re.compile(rf"{GAP}({token})", re.DOTALL).finditer(text, start):
            self.all.append(found[1])
            self.offsets.append(found.start(1))
            if found[1] in ('"', "'"):  # The quote is never closed, so no tokens can follow.
                break
        self.all += [END, END]
        self.position = 0
        self.next = self.all[0]

    def peek(self, ahead: int) -> str:
        return self.all[min(self.position + ahead, len(self.all) - 1)]

    def take(self) -> str:
        token = self.next
        if token:
            self.position += 1
            self.next = self.all[self.position]
        return token

    def accept(self, word: str) -> bool:
        """Takes the next token if it is this lower-case word, in any case."""
        if self.next.lower() != word:
            return False
        self.take()
        return True

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.unexpected(repr(word))

    def unexpected(self, wanted: str) -> MalformedError:
        if self.next in ('"', "'"):
            return MalformedError("a quoted text is never closed")
        if self.next == END:
            return MalformedError(f"the text ends where {wanted} should follow")
        return MalformedError(f"expected {wanted}, found {excerpt(self.next)}")

    @property
    def line(self) -> int:
        """The line of the next token, or at the end that of the last one."""
        position = self.position if self.next else max(self.position - 1, 0)
        return bisect_left(self._line_ends, self.offsets[position]) + 1

    @cached_property
    def _line_ends(self) -> list[int]:
        return [found.start() for found in re.finditer("\n", self._text)]


def is_name(token: str) -> bool:
    if token[:1] == "<":
        return token[-1] == ">"
    return token not in PUNCTUATION and token not in KEYWORDS and token not in ('"', "'")


def unquote(token: str) -> str:
    """The text between the quotes. Any backslash but one before a quote or a backslash stands for itself."""
    body = token[1:-1]
    return re.sub(r"""\\(["'\\])""", r"\1", body) if "\\" in body else body


def after_annotations(tokens: list[str], position: int) -> int:
    """The position of the first token after a list of annotations, nested or not."""
    open_lists = 0
    while position + 3 < len(tokens) and tokens[position] not in FRAMES:
        if tokens[position] == "Annotations:":
            open_lists, position = open_lists + 1, position + 1
        elif not open_lists or tokens[position + 1] in KEYWORDS:
            break
        elif tokens[position + 2] == ",":
            position += 3
        else:
            open_lists, position = open_lists - 1, position + 2
    return min(position, len(tokens) - 2)
