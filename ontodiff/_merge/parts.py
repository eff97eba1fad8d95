"""A file as units, and a unit as statements. Every part is a run of whole lines, and none is lost."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ontodiff._merge.tokens import Tokenizer

COMMENT = "#"
"""The slot of a part that is nothing but comments."""
HEAD, END = "head", "end"

_ONLY_AN_IRI = re.compile(r"\s*(?:<!--|#+)\s*\w+:\S+\s*(?:-->\s*)?")


class UnmergeableError(Exception):
    """The text cannot be taken apart or put together by whole lines."""


@dataclass(slots=True)
class Part:
    """A unit, a statement or a comment, with the blank lines and the comments before it."""

    key: str
    """Tells it from its siblings, and is the same in every version."""
    slot: str = ""
    """The tag, predicate, keyword or kind of axiom."""
    name: str = ""
    """What an editor sorts the parts of one slot by."""
    value: str = ""
    """What it says beyond its key."""
    is_unit: bool = False
    gap: str = ""
    lead: str = ""
    text: str = ""
    line: int = 0
    """The first line of the text."""

    @property
    def written(self) -> Sequence[str]:
        """The text of each statement in it, without what is there only for the statements next to it."""
        return (self.text,)

    @property
    def commented(self) -> str:
        """All the text whose comments come and go with this part."""
        return self.whole

    @property
    def lines(self) -> range:
        return range(self.line, self.line + self.text.count("\n"))

    @property
    def whole(self) -> str:
        return self.gap + self.lead + self.text


class Span(NamedTuple):
    """Where a syntax found something. Only white space lies between two spans."""

    start: int
    end: int
    part: Part | None
    """None for a comment."""


class Syntax:
    """How the files of one syntax are built."""

    slots: Sequence[str] = ()
    """In the order in which editors write them, for when the file itself does not show it."""
    tokens: Tokenizer = Tokenizer(comment=r"#[^\n]*+")
    has_subjects = True
    """Whether a statement needs its unit to say what it is about."""

    def units(self, text: str) -> list[Part]:
        raise NotImplementedError

    def statements(self, unit: Part) -> list[Part]:
        raise NotImplementedError

    def join(self, statements: list[list[Part]], known: list[Part]) -> str:
        """The text of a unit. Each statement comes in the spellings that the sides have, the best first.

        `known` holds the unit's statements in all versions.
        """
        return "".join(spellings[0].whole for spellings in statements)


def cut(text: str, spans: Iterable[Span], line: int = 1) -> list[Part]:
    """The parts of a text: its spans, widened to whole lines. Those that share a line become one part."""
    parts: list[Part] = []
    end = 0
    for start, stop, part in spans:
        line_end = text.index("\n", stop - 1) + 1
        if start < end:
            line += text.count("\n", end, line_end)
            parts[-1].text += text[end:line_end]
            _absorb(parts[-1], part)
        else:
            line_start = text.rfind("\n", 0, start) + 1
            part = part or Part("", COMMENT)
            part.gap, part.text = text[end:line_start], text[line_start:line_end]
            part.line = line + part.gap.count("\n")
            line = part.line + part.text.count("\n")
            if parts and parts[-1].slot == COMMENT and _leads_to(parts[-1], part):
                comment = parts.pop()
                part.gap, part.lead = comment.gap, comment.lead + comment.text + part.gap
            parts.append(part)
        end = line_end
    for part in parts:
        if part.slot == COMMENT:
            part.key = COMMENT + spaced(part.lead + part.text)
    if end < len(text):
        parts.append(Part("blank lines", END, gap=text[end:], line=line))
    return parts


def _absorb(part: Part, neighbour: Part | None) -> None:
    if neighbour is None:
        return
    if part.slot == COMMENT:
        part.key, part.slot = neighbour.key, neighbour.slot
    part.is_unit, part.value = False, spaced(part.text)


def _leads_to(comment: Part, part: Part) -> bool:
    """Whether the comment belongs to the part, as it does to whatever follows it at once.

    So does one that is only a term's IRI, since Protégé leaves a blank line after that.
    """
    return not part.gap or (part.slot != COMMENT and _ONLY_AN_IRI.fullmatch(comment.text) is not None)


def spaced(text: str) -> str:
    return " ".join(text.split())


def nested(atom: str, opening: str, closing: str) -> str:
    """A pattern for a pair of brackets with all that is in it. The other three are patterns too."""
    pattern = "(?!)"
    for _ in range(_MAX_DEPTH):
        pattern = rf"{opening}(?:{atom}|{pattern})*+{closing}"
    return pattern


# A file that nests deeper keeps git's conflict.
_MAX_DEPTH = 24
