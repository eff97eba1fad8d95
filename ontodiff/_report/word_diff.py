"""Marks the words in which two texts differ."""

from __future__ import annotations

import re
from functools import lru_cache

from ontodiff._report.spans import Phrase, Styled

_TOKEN = re.compile(r"\s*(?:\w+|\S)|\s+")
"""A word takes the space before it along: spaces on their own would match each other everywhere."""
_MOST_TOKENS = 2000
"""Matching is quadratic, so longer texts are marked as a whole."""
_CONTEXT = 60


def marked(before: str, after: str, whole: bool = True) -> tuple[Phrase, Phrase]:
    """Both texts. Unless they are wanted `whole`, the middle of a long unchanged stretch is left out.

    Line breaks and indentation show only where they are all that changed.

    >>> was, now = marked("It can fly well.", "It lays eggs well.")
    >>> was
    ['It', ' ', Styled(style='deleted', text='can fly'), ' well.']
    >>> now[2]
    Styled(style='inserted', text='lays eggs')
    """
    if before.split() != after.split():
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
        # A short word that happens to match would split one edit into crumbs.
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
