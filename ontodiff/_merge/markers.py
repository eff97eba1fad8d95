"""Conflict markers, as git writes them, round the lines on which two texts differ."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from ontodiff._escape import printable
from ontodiff._merge.parts import spaced
from ontodiff._merge.three_way import Choice, Passage, bare
from ontodiff._merge.versions import Sides

_LINE = re.compile(r"[^\n]*\n")


class Style(NamedTuple):
    """How the user's git marks conflicts."""

    size: int = 7
    labels: Sides[str] = Sides("base", "ours", "theirs")
    shows_base: bool = False


def marked(passages: Iterable[Passage], style: Style) -> str:
    pieces: list[str] = []
    for choices, group in groupby(passages, lambda passage: [choice.reason for choice in passage.choices]):
        run = list(group)
        texts = Sides(*("".join(side) for side in zip(*(passage.texts for passage in run), strict=True)))
        if choices:
            pieces += _conflicts(texts, [choice for passage in run for choice in passage.choices], style)
        else:
            pieces.append(texts.ours)
    return "".join(pieces)


def sides_of(text: str, size: int) -> Sides[str]:
    """A text with every conflict decided for the base, ours and theirs. Markers have at least this size."""
    if "<" * size not in text:
        return Sides(text, text, text)
    start, base, middle, end = (rf"[{mark}]{{{size},}}" for mark in "<|=>")
    conflict = re.compile(
        rf"^{start} .*\n(?P<ours>(?:.*\n)*?)(?:{base}(?: .*)?\n(?P<base>(?:.*\n)*?))?"
        rf"{middle}\r?\n(?P<theirs>(?:.*\n)*?){end} .*\n",
        re.MULTILINE,
    )
    return Sides(*(conflict.sub(rf"\g<{side}>", text) for side in Sides._fields))


def _conflicts(texts: Sides[str], choices: list[Choice], style: Style) -> Iterator[str]:
    lines = Sides(*(_LINE.findall(text) for text in texts))
    for base, ours, theirs in _hunks(lines, style.shows_base, choices):
        if ours == theirs:
            yield from ours
            continue
        written = set(map(bare, ours)) ^ set(map(bare, theirs))
        fitting = [choice for choice in choices if choice.lines & written] or choices
        why = printable(spaced("; ".join(dict.fromkeys(choice.reason for choice in fitting))))
        yield from (f"{'<' * style.size} {style.labels.ours}: {why}\n", *ours)
        if style.shows_base:
            yield from (f"{'|' * style.size} {style.labels.base}\n", *base)
        yield from (f"{'=' * style.size}\n", *theirs, f"{'>' * style.size} {style.labels.theirs}\n")


def _hunks(lines: Sides[list[str]], with_base: bool, choices: list[Choice]) -> Iterator[Sides[list[str]]]:
    """Cuts the texts at the lines that they share."""
    in_theirs = _matches(lines.ours, lines.theirs, choices)
    in_base = _matches(lines.ours, lines.base, choices) if with_base else dict.fromkeys(in_theirs, -1)
    start = Sides(0, 0, 0)
    for shared in (Sides(in_base[line], line, other) for line, other in in_theirs.items() if line in in_base):
        yield Sides(*(side[first:last] for side, first, last in zip(lines, start, shared, strict=True)))
        yield Sides([], [lines.ours[shared.ours]], [lines.ours[shared.ours]])
        start = Sides(*(line + 1 for line in shared))
    yield Sides(*(side[first:] for side, first in zip(lines, start, strict=True)))


def _matches(one: list[str], other: list[str], choices: list[Choice]) -> dict[int, int]:
    """For each line of one text that the other shares, its position there.

    Lines in the midst of one choice do not count, since half of each side may not parse.
    """
    if any(choice.is_whole for choice in choices):
        blank = next((n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b or a.strip()), 0)
        return {line: line for line in range(blank)}
    lines_by_reason: defaultdict[str, set[str]] = defaultdict(set)
    for choice in choices:
        lines_by_reason[choice.reason] |= choice.lines
    matches = {}
    for first, second, size in SequenceMatcher(None, one, other).get_matching_blocks():
        is_at_edge = first == second == 0 or (first + size, second + size) == (len(one), len(other))
        around = {bare(line) for line in one[max(first - 1, 0) : first + size + 1]} - {""}
        around |= {bare(line) for line in other[max(second - 1, 0) : second + size + 1]} - {""}
        if is_at_edge or not any(around <= lines for lines in lines_by_reason.values()):
            matches.update({first + offset: second + offset for offset in range(size)})
    return matches
