"""Turtle's subject blocks and Manchester syntax's frames: a subject, its keywords, and a list after each.

A line of such a list may hold the subject or the keyword as well as an item, and ends in punctuation that
depends on what comes next. So each item keeps what its line opens, and its punctuation is kept apart.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import partial
from typing import NamedTuple

from ontodiff._merge.parts import HEAD, Part, Syntax, UnmergeableError, spaced

# From the end of an item to the end of the last line that has its punctuation.
_SEPARATOR = re.compile(r"(?:(?:\s|#[^\n]*+)*+[,;.])*+[^\n]*+\n")
_COMMENT = re.compile(r"#[^\n]*+")
_BLANK_LINES = re.compile(r"(?:[ \t\r]*+\n)*+")


class Level(Enum):
    """What starts at some place."""

    SUBJECT = "subject"
    KEYWORD = "keyword"
    ITEM = "item"


class Found(NamedTuple):
    """Where a syntax found an item."""

    keyword: str
    keyword_start: int | None
    """None for all but the first item of a list."""
    start: int
    end: int
    name: str


@dataclass(slots=True)
class Item(Part):
    """The lines of one item, or of several that share a line."""

    opens: Level = Level.ITEM
    keyword_lines: str = ""
    """Those that open its list, if the keyword stands on a line of its own."""
    last_slot: str = ""
    separator: str = ""
    remark: str = ""
    """The comments in its separator."""
    followed_by: Level = Level.SUBJECT
    with_keywords: list[str] = field(default_factory=list)
    """The text of each item, after its keyword."""

    @property
    def written(self) -> Sequence[str]:
        return self.with_keywords

    @property
    def commented(self) -> str:
        """The item's text with the lines of its keyword.

        A comment on the keyword is one on each item, so that whichever comes first brings it along.
        """
        return self.keyword_lines + self.whole


class Lists(Syntax):
    """Takes a subject's lists apart, and joins them again with punctuation as the file has it."""

    punctuation: Mapping[Level, str]
    """What ends a line, by what starts the next."""

    def items(self, unit: Part, subject_end: int, found: Iterable[Found]) -> list[Part]:
        text = unit.text
        items = [Item(HEAD, HEAD, value=spaced(text[:subject_end]), opens=Level.SUBJECT, line=unit.line)]
        start, end = 0, subject_end
        keyword_lines = ""
        for each in found:
            last = items[-1]
            is_first = each.keyword_start is not None
            begin = each.start if each.keyword_start is None else each.keyword_start
            line_start = text.rfind("\n", 0, begin) + 1
            key = f"{each.keyword} {spaced(text[each.start : each.end])}"
            if line_start < end or text[line_start:begin].strip():
                if last.slot == HEAD:
                    last.key, last.slot, last.name = key, each.keyword, each.name
                else:
                    # Were the key that of the whole line, two edits to it would both be kept.
                    last.key, last.value = f"{last.slot} and more", f"{last.value or last.key} {key}"
                    last.value += "" if is_first else ","
                keyword_lines = "" if is_first else keyword_lines
            else:
                after = _close(last, text, start, end, Level.KEYWORD if is_first else Level.ITEM)
                item = Item(key, each.keyword, each.name)
                start = text.rfind("\n", 0, each.start) + 1
                if is_first and start > begin:
                    keyword_end = text.index("\n", begin) + 1
                    keyword_lines, after = text[after:keyword_end], keyword_end
                elif is_first:
                    item.opens, keyword_lines = Level.KEYWORD, ""
                item.keyword_lines, item.line = keyword_lines, unit.line + text.count("\n", 0, start)
                item.gap = _matched(_BLANK_LINES, text[:start], after)
                item.lead = text[after + len(item.gap) : start]
                items.append(item)
            items[-1].with_keywords.append(f"{each.keyword} {text[each.start : each.end]}")
            items[-1].last_slot, end = each.keyword, each.end
        if _close(items[-1], text, start, end, Level.SUBJECT) < len(text):
            raise UnmergeableError("something follows its last statement")
        return list(items)

    def join(self, statements: list[list[Part]], known: list[Part]) -> str:
        spelled = [[item for item in each if isinstance(item, Item)] for each in statements]
        # Each statement with what starts it. The next one's slot tells how it is likely to end.
        chosen: list[tuple[Item, Level]] = []
        for spellings, following in zip(spelled, [*spelled[1:], None], strict=False):
            goes_on = following is not None and following[0].slot == spellings[0].last_slot
            previous = chosen[-1][0] if chosen else None
            ways = [(item, level) for item in spellings if (level := _start(item, previous))]
            if not ways:
                raise UnmergeableError("neither side has a line that could start this list")
            chosen.append(min(ways, key=partial(_spelling_cost, list_goes_on=goes_on)))
        lines = []
        next_levels = [*(level for _, level in chosen[1:]), Level.SUBJECT]
        for (item, level), spellings, next_level in zip(chosen, spelled, next_levels, strict=False):
            body = item.whole.removesuffix(item.separator)
            lines += [item.keyword_lines if level is Level.KEYWORD else "", body]
            lines.append(self._separator(item, next_level, [*spellings, *known]))
        return "".join(lines)

    def _separator(self, item: Item, next_level: Level, examples: list[Part]) -> str:
        wanted = self.punctuation[next_level]
        if item.slot == HEAD:
            return item.separator
        fitting = [
            other
            for other in (item, *examples)
            if isinstance(other, Item)
            and other.slot != HEAD
            and self.punctuation[other.followed_by] == wanted
            and other.remark == item.remark
        ]
        if fitting:
            return min(fitting, key=lambda other: _layout(other) != _layout(item)).separator
        if item.remark:
            raise UnmergeableError("a comment follows punctuation that would have to change")
        space = item.separator[: len(item.separator) - len(item.separator.lstrip(" "))]
        return space + wanted + ("\r\n" if item.separator.endswith("\r\n") else "\n")


def _close(item: Item, text: str, start: int, end: int, followed_by: Level) -> int:
    """Gives the item its text and its punctuation, and returns where they end."""
    item.separator, item.followed_by = _matched(_SEPARATOR, text, end), followed_by
    item.text = text[start:end] + item.separator
    item.remark = "".join(_COMMENT.findall(item.separator)).strip()
    return end + len(item.separator)


def _matched(pattern: re.Pattern[str], text: str, position: int) -> str:
    found = pattern.match(text, position)
    return found[0] if found else ""


def _start(item: Item, previous: Item | None) -> Level | None:
    """What this spelling would start after the previous item; None if it cannot stand there."""
    if item.opens is Level.SUBJECT:
        return None if previous and previous.slot == HEAD else Level.SUBJECT
    if previous is None:
        return None
    if item.opens is Level.ITEM and item.slot == previous.last_slot:
        return Level.ITEM
    return Level.KEYWORD if item.opens is Level.KEYWORD or item.keyword_lines else None


def _spelling_cost(way: tuple[Item, Level], list_goes_on: bool) -> tuple[bool, bool, bool]:
    """Ranks a spelling. The best repeats no subject or keyword, and was written for a list of this shape."""
    item, level = way
    return level is Level.SUBJECT, level is Level.KEYWORD, (item.followed_by is Level.ITEM) != list_goes_on


def _layout(item: Item) -> bool:
    return bool(item.keyword_lines)
