"""Sentences that do not yet belong to a format. Each printer escapes every piece of them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from ontodiff._escape import printable
from ontodiff._model.locations import FileId, Location


class Term(NamedTuple):
    """A term as a sentence names it."""

    iri: str
    label: str
    short_id: str = ""
    """Empty where it would only repeat the label."""


class Styled(NamedTuple):
    """Text with a style: a word such as keyword, place, removed or deleted. A format may ignore any style."""

    style: str
    text: str


Span: TypeAlias = str | Term | Styled
Phrase: TypeAlias = list[Span]


def plain(phrase: Iterable[Span]) -> str:
    """The phrase as one printable line.

    >>> plain([Term("urn:1", "cat", "ZOO:1"), " is ", Styled("added", "new")])
    'cat (ZOO:1) is new'
    """
    return printable("".join(map(_span_text, phrase)))


def _span_text(span: Span) -> str:
    if isinstance(span, Term):
        return f"{span.label} ({span.short_id})" if span.short_id else span.label
    return span if isinstance(span, str) else span.text


def joined(phrases: Iterable[Phrase], *separator: Span) -> Phrase:
    whole: Phrase = []
    for phrase in phrases:
        whole += [*separator, *phrase] if whole else phrase
    return whole


def listed(spans: Iterable[Span], limit: int = 4) -> Phrase:
    """The spans as a list in prose, with a count of those past the limit.

    >>> plain(listed("abc")), plain(listed("abcdef", limit=2))
    ('a, b and c', 'a, b and 4 more')
    """
    members = list(spans)
    if len(members) > limit + 1:
        members[limit:] = [f"{len(members) - limit:,} more"]
    if len(members) < 2:
        return members
    return [*joined(([member] for member in members[:-1]), ", "), " and ", members[-1]]


def place(location: Location | None) -> Phrase:
    return ["   ", Styled("place", f"({location})")] if location else []


def in_file(file: FileId) -> Phrase:
    return place(Location(file))


def clipped(phrase: Phrase, width: int) -> Phrase:
    """The phrase cut after about `width` characters, between two names or words.

    >>> plain(clipped(["one two three"], 8))
    'one two ...'
    """
    for position, span in enumerate(phrase):
        text = _span_text(span)
        if len(text) > width and (position or isinstance(span, str)):
            start = text[:width].rpartition(" ")[0] if isinstance(span, str) else ""
            return [*phrase[:position], start, " ..." if start else "..."]
        width = max(0, width - len(text))
    return phrase
