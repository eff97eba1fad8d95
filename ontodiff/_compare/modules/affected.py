"""Finds the terms whose module may hold an axiom, by walking back from the condition under which it matters.

A term is found if it meets the condition, or that of an axiom which brings a found term into play. Where a
condition needs several terms at once, whatever meets it reaches each of them, so the walk goes on from one
alone, and from none if it has one of them already.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from heapq import heappop, heappush

from ontodiff._compare.modules.union import Union
from ontodiff._model.locality import Condition, Quorum
from ontodiff._model.lookups import By

# How far to walk on from each term of a conjunction, to see which of them leads to the fewest others.
_TRIAL = 40


class Walk:
    """Walks back through the axioms of both versions."""

    def __init__(self, union: Union) -> None:
        self._union = union
        self._everywhere = union.extractor.module(()).names
        self._steps = cache(self._steps_from)
        self._spread = cache(self._trial)

    def reaching(self, conditions: Iterable[Condition], most: int) -> set[str] | None:
        """Terms such that any set of terms whose module meets a condition has one of them.

        None if the module of no terms meets one, or if the walk finds more than `most` terms or uses of one.
        """
        found: set[str] = set()
        pending = [each for condition in conditions for each in _alternatives(condition)]
        # Conjunctions wait until nothing else is left, since most are then met. Their order fixes the result.
        conjunctions: list[tuple[str, Quorum]] = []
        while pending or conjunctions:
            condition = pending.pop() if pending else None
            if isinstance(condition, Quorum):
                heappush(conjunctions, (repr(condition), condition))
                continue
            names = self._entrances(condition or heappop(conjunctions)[1], found)
            if names is None or max([len(found) + len(names), *map(self._union.uses, names)]) > most:
                return None
            found |= names
            for name in names:
                pending += self._steps(name)
        return found

    def _steps_from(self, name: str) -> list[Condition]:
        conditions = map(self._union.extractor.condition_of, self._union.find(By.MENTION, name))
        return [each for condition in conditions for each in _alternatives(condition)]

    def _entrances(self, condition: Condition, found: set[str]) -> set[str] | None:
        """Few new names, such that whatever meets the condition reaches one of them or one that was found."""
        if isinstance(condition, str):
            return None if condition in self._everywhere else {condition} - found
        choices = (self._entrances(each, found) for each in reversed(condition.conditions))
        open_ones = sorted((names for names in choices if names is not None), key=len)
        enough = len(condition.conditions) - condition.needed + 1
        if len(open_ones) < enough:
            return None
        if enough < len(open_ones) and open_ones[enough - 1]:
            open_ones.sort(key=lambda names: sum(map(self._spread, names)))
        return set().union(*open_ones[:enough])

    def _trial(self, start: str) -> int:
        """How many terms are found from this one without any conjunction, up to the limit."""
        names, seen = [start], {start}
        for name in names:
            if len(names) >= _TRIAL or self._union.uses(name) >= _TRIAL:
                return _TRIAL + self._union.uses(start)
            fresh = {each for each in self._steps(name) if isinstance(each, str)} - seen
            seen |= fresh
            names += sorted(fresh)
        return len(names)


def _alternatives(condition: Condition) -> list[Condition]:
    if isinstance(condition, str) or condition.needed != 1:
        return [condition]
    return [alternative for each in condition.conditions for alternative in _alternatives(each)]
