"""Marks the words in which two texts differ."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby, zip_longest

from ontodiff._model.confusables import appearance
from ontodiff._report.wording.spans import Phrase, Styled

_TOKEN = re.compile(r"\s*(?:\w+|\S)|\s+")
"""A word takes the space before it along: spaces on their own would match each other everywhere."""
_MOST_TOKENS = 2000
"""Matching is quadratic, so longer texts are marked as a whole."""
_CONTEXT = 60
_WORD_OR_GAP = re.compile(r"(\S+)")
_SPACES = {" ": "space", "\t": "tab", "\n": "line break", "\r": "carriage return"}


def marked(before: str, after: str, whole: bool = True) -> tuple[Phrase, Phrase]:
    """Both texts, with the words in which they differ marked.

    Unless they are wanted `whole`, the middle of a long unchanged stretch is left out.
    White space and look-alike characters show only where they are all that changed, and then by name.

    >>> was, now = marked("It can fly well.", "It lays eggs well.")
    >>> was
    ['It', ' ', Styled(style='deleted', text='can fly'), ' well.']
    >>> now[2]
    Styled(style='inserted', text='lays eggs')
    """
    if appearance(before) == appearance(after):
        return _revealed(before, after, whole)
    before, after = " ".join(before.split()), " ".join(after.split())
    was: Phrase = []
    now: Phrase = []
    for old, new in _stretches(before, after):
        if old == new:
            was.append(old if whole else _shortened(old))
            now.append(was[-1])
        else:
            was += _mark("deleted", old)
            now += _mark("inserted", new)
    return was, now


def shown_text(text: str, width: int | None) -> str:
    """The text cut to about `width` characters."""
    return text[:width].rsplit(" ", 1)[0] + " ..." if width and len(text) > width + 20 else text


def _revealed(before: str, after: str, whole: bool) -> tuple[Phrase, Phrase]:
    r"""Both texts, with the characters in which they differ given by name.

    >>> _revealed("a b", "a\xa0b", True)[1]
    ['a', Styled(style='inserted', text='[U+00A0 no-break space]'), 'b']
    """
    sides: tuple[Phrase, Phrase] = ([], [])
    # Texts that look the same have the same words in the same order, so these line up.
    for pair in zip_longest(_WORD_OR_GAP.split(before), _WORD_OR_GAP.split(after), fillvalue=""):
        start = _shared_start(*pair)
        end = _shared_start(*(text[start:][::-1] for text in pair))
        for side, style, text in zip(sides, ("deleted", "inserted"), pair, strict=True):
            if differing := text[start : len(text) - end]:
                _extend(side, text[:start])
                side.append(Styled(style, "".join(_named(*run) for run in groupby(differing))))
                _extend(side, text[len(text) - end :])
            else:
                _extend(side, text)
    was, now = ([s if whole or not isinstance(s, str) else _shortened(s) for s in side] for side in sides)
    return was, now


def _shared_start(one: str, other: str) -> int:
    shortest = min(len(one), len(other))
    return next((position for position in range(shortest) if one[position] != other[position]), shortest)


def _extend(side: Phrase, text: str) -> None:
    if side and isinstance(side[-1], str):
        side[-1] += text
    elif text:
        side.append(text)


def _named(character: str, repeats: Iterable[str]) -> str:
    name = _SPACES.get(character) or f"U+{ord(character):04X} {unicodedata.name(character, '').lower()}"
    count = len(list(repeats))
    times = f" x{count}" if count > 1 else ""
    return f"[{name.rstrip()}{times}]"


def _mark(style: str, text: str) -> Phrase:
    if text.startswith(" ") and not text.isspace():
        return [" ", Styled(style, text[1:])]
    return [Styled(style, text)] if text else []


@lru_cache(maxsize=10_000)
def _stretches(before: str, after: str) -> list[tuple[str, str]]:
    from difflib import SequenceMatcher

    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    if max(len(old), len(new)) > _MOST_TOKENS:
        return [(before, after)]
    stretches: list[tuple[str, str]] = []
    for _, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        was, now = "".join(old[a:b]), "".join(new[c:d])
        # A short word that happens to match would split one edit into many small ones.
        if was != now and len(stretches) > 1 and len(stretches[-1][0].strip()) < 4:
            (earlier_was, earlier_now), (shared, _) = stretches[-2:]
            stretches[-2:] = [(earlier_was + shared + was, earlier_now + shared + now)]
        else:
            stretches.append((was, now))
    return stretches


def _shortened(text: str) -> str:
    if len(text) < 3 * _CONTEXT:
        return text
    return f"{text[:_CONTEXT].rsplit(' ', 1)[0]} ... {text[-_CONTEXT:].split(' ', 1)[-1]}"
