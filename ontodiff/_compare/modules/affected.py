"""Finds the terms whose module may hold an edited axiom, by walking back from the edits.

A term is affected if it makes an edited axiom matter, or an axiom that brings an affected term into play.
Where an axiom needs several terms at once, whatever makes it matter reaches each of them, so the walk goes
on from one alone, and from none if it has one of them already.
"""

from __future__ import annotations

from collections.abc import Container
from heapq import heappop, heappush

from ontodiff._compare.modules.union import TooFarError, Union
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.locality import Condition, Quorum
from ontodiff._model.lookups import By


def affected_terms(union: Union) -> set[str]:
    """Raises TooFarError if an edit matters to every term."""
    everywhere = union.extractor.module(()).names
    found: set[str] = set()
    seen = union.removed | union.added
    pending: list[LogicalAxiom] = list(seen)
    # Conjunctions wait until nothing else is left, since most are then met. Their order fixes the result.
    conjunctions: list[tuple[str, Quorum]] = []

    def follow(condition: Condition) -> None:
        names = _entrances(condition, found, everywhere)
        if names is None:
            raise TooFarError
        found.update(names)
        for name in names:
            fresh = [axiom for axiom in union.find(By.MENTION, name) if axiom not in seen]
            seen.update(fresh)
            pending.extend(fresh)

    while pending or conjunctions:
        if not pending:
            follow(heappop(conjunctions)[1])
            continue
        for condition in _alternatives(union.extractor.condition_of(pending.pop())):
            if isinstance(condition, str):
                follow(condition)
            else:
                heappush(conjunctions, (repr(condition), condition))
    return found


def _alternatives(condition: Condition) -> list[Condition]:
    if isinstance(condition, str) or condition.needed != 1:
        return [condition]
    return [alternative for each in condition.conditions for alternative in _alternatives(each)]


def _entrances(condition: Condition, found: Container[str], everywhere: Container[str]) -> set[str] | None:
    """Few new names, such that whatever meets the condition reaches one of them or a name in `found`.

    None if the names that are in every module meet it.
    """
    if isinstance(condition, str):
        return None if condition in everywhere else set() if condition in found else {condition}
    choices = (_entrances(each, found, everywhere) for each in reversed(condition.conditions))
    open_ones = sorted((names for names in choices if names is not None), key=len)
    enough = len(condition.conditions) - condition.needed + 1
    return set().union(*open_ones[:enough]) if len(open_ones) >= enough else None
