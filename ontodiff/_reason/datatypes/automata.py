"""Deterministic finite automata over Unicode, for the strings that a datatype or a pattern allows."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeVar

from ontodiff._model.reachability import reachable
from ontodiff._reason.completeness import limits
from ontodiff._reason.graph.algorithms import components

_State = TypeVar("_State", bound=Hashable)

CHARACTERS = 0x110000
DEAD = -1
# No cardinality that the readers admit comes near this, so a larger count need not be exact.
_COUNTLESS = 10**120


class TooComplexError(Exception):
    """Working with some data values would go past one of the limits on them."""


class Automaton(NamedTuple):
    """A deterministic finite automaton.

    State 0 is the start, and every state leads to an accepting one. Without states it accepts nothing.
    """

    rows: tuple[tuple[tuple[int, int], ...], ...]
    """For each state, the characters at which its next state changes, with that state."""
    accepting: frozenset[int]

    def accepts(self, text: str) -> bool:
        if self == ANYTHING:
            return True
        state = 0 if self.rows else DEAD
        for character in text:
            if state == DEAD:
                return False
            state = _next_state(self.rows[state], ord(character))
        return state in self.accepting

    def moves(self, state: int) -> Iterator[tuple[range, int]]:
        row = self.rows[state]
        ends = [start for start, _ in row[1:]] + [CHARACTERS]
        return ((range(start, end), to) for (start, to), end in zip(row, ends, strict=True) if to != DEAD)


ANYTHING = Automaton((((0, 0),),), frozenset((0,)))
EMPTY_WORD = Automaton((((0, DEAD),),), frozenset((0,)))


def explore(
    start: _State, row_of: Callable[[_State], Iterable[tuple[int, _State]]], accepts: Callable[[_State], bool]
) -> Automaton:
    """The automaton whose states are those that `row_of` leads to. Raises TooComplexError."""
    states, numbers, rows = [start], {start: 0}, []
    before: list[list[int]] = [[]]
    for number, state in enumerate(states):
        row = []
        for character, following in row_of(state):
            if following not in numbers:
                numbers[following] = len(states)
                states.append(following)
                before.append([])
            row.append((character, numbers[following]))
            before[numbers[following]].append(number)
        rows.append(row)
        if len(states) > limits.MAX_PATTERN_STATES:
            raise TooComplexError
    accepting = [number for number, state in enumerate(states) if accepts(state)]
    live = {old: new for new, old in enumerate(sorted(reachable(accepting, before.__getitem__)))}
    return Automaton(
        tuple(_joined((character, live.get(to, DEAD)) for character, to in rows[old]) for old in live),
        frozenset(live[old] for old in accepting),
    )


@lru_cache(maxsize=4096)
def product(first: Automaton, second: Automaton, in_second: bool) -> Automaton:
    """The words of the first that the second accepts too, or else those that it does not."""
    if not first.rows or (in_second and second in (first, ANYTHING)):
        return first
    if in_second and first == ANYTHING:
        return second

    def row_of(pair: tuple[int, int]) -> Iterator[tuple[int, tuple[int, int]]]:
        one, other = (
            ((0, DEAD),) if state == DEAD else automaton.rows[state]
            for automaton, state in zip((first, second), pair, strict=True)
        )
        for character in sorted({character for character, _ in one + other}):
            to = _next_state(one, character)
            yield character, (to, DEAD if to == DEAD else _next_state(other, character))

    return explore(
        (0, 0 if second.rows else DEAD),
        row_of,
        lambda pair: pair[0] in first.accepting and (pair[1] in second.accepting) == in_second,
    )


@lru_cache(maxsize=4096)
def count_words(automaton: Automaton, shortest: int = 0, too_long: float = math.inf) -> float:
    if not automaton.rows:
        return 0
    moves = [list(automaton.moves(state)) for state in range(len(automaton.rows))]
    targets = [[to for _, to in row] for row in moves]
    if too_long == math.inf and any(
        len(cycle) > 1 or cycle[0] in targets[cycle[0]] for cycle in components([0], targets.__getitem__)
    ):
        return math.inf
    total, length, ways = 0, 0, {0: 1}
    while ways and length < too_long and total < _COUNTLESS:
        words = sum(ways[state] for state in automaton.accepting & ways.keys())
        longer: Counter[int] = Counter()
        for state, number in ways.items():
            for characters, to in moves[state]:
                longer[to] = min(longer[to] + number * len(characters), _COUNTLESS)
        if longer == ways:
            total += words * (int(too_long) - max(length, shortest))
            break
        if length >= shortest:
            total += words
        ways, length = dict(longer), length + 1
    return total if total < _COUNTLESS else math.inf


def list_words(automaton: Automaton, shortest: int = 0, too_long: float = math.inf) -> Iterator[str]:
    """The accepted words whose length is within the bounds, the shortest first."""
    states = range(len(automaton.rows))
    finishing = [automaton.accepting]
    """For each number of further characters, the states that they can take to an accepting one."""
    while finishing[-1] and len(finishing) <= too_long:
        if len(finishing) > shortest and 0 in finishing[-1]:
            yield from _words_of_one_length(automaton, finishing[:-1])
        finishing.append(
            frozenset(s for s in states if any(to in finishing[-1] for _, to in automaton.rows[s]))
        )


def _words_of_one_length(automaton: Automaton, finishing: list[frozenset[int]]) -> Iterator[str]:
    def extensions(word: str, state: int) -> Iterator[tuple[str, int]]:
        for characters, to in automaton.moves(state):
            if to in finishing[-1 - len(word)]:
                yield from ((word + chr(character), to) for character in characters)

    pending: list[Iterator[tuple[str, int]]] = [iter([("", 0)])]
    while pending:
        step = next(pending[-1], None)
        if step is None:
            pending.pop()
        elif len(step[0]) == len(finishing):
            yield step[0]
        else:
            pending.append(extensions(*step))


def _next_state(row: tuple[tuple[int, int], ...], character: int) -> int:
    return row[bisect_right(row, (character, math.inf)) - 1][1]


def _joined(row: Iterable[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    joined: list[tuple[int, int]] = []
    for move in row:
        if not joined or joined[-1][1] != move[1]:
            joined.append(move)
    return tuple(joined)
