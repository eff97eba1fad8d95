"""Sets of values that are sequences: strings with or without a language tag, IRIs and binary data."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ontodiff._reason.datatypes.automata import ANYTHING, Automaton, count_words, list_words, product

Word: TypeAlias = tuple[str, str]
"""A text and its language tag, which may be empty."""


class Box(NamedTuple):
    """Every pair of a tag and a text. Lengths stay out of the automaton, where each would take a state."""

    tags: Automaton
    texts: Automaton = ANYTHING
    shortest: int = 0
    too_long: float = math.inf

    @property
    def size(self) -> float:
        tags = count_words(self.tags)
        texts = (
            tags and self.shortest < self.too_long and count_words(self.texts, self.shortest, self.too_long)
        )
        return texts and tags * texts

    def holds(self, word: Word) -> bool:
        text, tag = word
        return (
            self.shortest <= len(text) < self.too_long and self.tags.accepts(tag) and self.texts.accepts(text)
        )

    def within(self, other: Box) -> Box:
        return Box(
            product(self.tags, other.tags, True),
            product(self.texts, other.texts, True),
            max(self.shortest, other.shortest),
            min(self.too_long, other.too_long),
        )

    def without(self, other: Box) -> list[Box]:
        shared = self.within(other)
        if not shared.size:
            return [self]
        pieces = [
            self._replace(tags=product(self.tags, other.tags, False)),
            self._replace(tags=shared.tags, too_long=shared.shortest),
            shared._replace(texts=product(self.texts, other.texts, False)),
        ]
        if shared.too_long < self.too_long:
            pieces.append(self._replace(tags=shared.tags, shortest=int(shared.too_long)))
        return [piece for piece in pieces if piece.size]


@dataclass(frozen=True, slots=True)
class Words:
    """Boxes that do not overlap, and single words that are added to them or taken out.

    The operators raise TooComplexError where patterns multiply past the limit.
    """

    boxes: tuple[Box, ...] = ()
    added: frozenset[Word] = frozenset()
    removed: frozenset[Word] = frozenset()

    @classmethod
    def of(cls, words: Iterable[Word]) -> Words:
        return cls(added=frozenset(words))

    def __bool__(self) -> bool:
        return bool(self.added or self.boxes) and (not self.removed or self.size > 0)

    def __contains__(self, word: Word) -> bool:
        return word in self.added or (word not in self.removed and any(box.holds(word) for box in self.boxes))

    def __and__(self, other: Words) -> Words:
        if self is other:
            return self
        shared = (mine.within(theirs) for mine in self.boxes for theirs in other.boxes)
        return self._combine(other, [box for box in shared if box.size], lambda mine, theirs: mine and theirs)

    def __or__(self, other: Words) -> Words:
        boxes = [*self.boxes, *_without(other.boxes, self.boxes)]
        return self._combine(other, boxes, lambda mine, theirs: mine or theirs)

    def __sub__(self, other: Words) -> Words:
        if self is other:
            return Words()
        if not self.boxes:
            return Words.of(word for word in self.added if word not in other)
        return self._combine(
            other, _without(self.boxes, other.boxes), lambda mine, theirs: mine and not theirs
        )

    @property
    def size(self) -> float:
        return sum(box.size for box in self.boxes) + len(self.added) - len(self.removed)

    def members(self) -> Iterator[Word]:
        yield from sorted(self.added)
        for tags, texts, shortest, too_long in self.boxes:
            words = (
                (text, tag) for tag in list_words(tags) for text in list_words(texts, shortest, too_long)
            )
            yield from (word for word in words if word not in self.removed)

    def _combine(self, other: Words, boxes: list[Box], keeps: Callable[[bool, bool], bool]) -> Words:
        singles = self.added | self.removed | other.added | other.removed
        kept = frozenset(word for word in singles if keeps(word in self, word in other))
        boxed = frozenset(word for word in singles if any(box.holds(word) for box in boxes))
        return Words(tuple(boxes), kept - boxed, boxed - kept)


def _without(boxes: Iterable[Box], others: Iterable[Box]) -> list[Box]:
    for other in others:
        boxes = [piece for box in boxes for piece in box.without(other)]
    return list(boxes)
