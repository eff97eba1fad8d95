"""A walk over a graph that is asked node by node, so that only what is reached costs anything."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

_Node = TypeVar("_Node")


def reachable(starts: Iterable[_Node], successors: Callable[[_Node], Iterable[_Node]]) -> set[_Node]:
    """The starts, and all that lies some steps on from one of them."""
    seen = set(starts)
    pending = list(seen)
    for node in pending:
        for successor in successors(node):
            if successor not in seen:
                seen.add(successor)
                pending.append(successor)
    return seen


def strictly_reachable(starts: Iterable[_Node], successors: Callable[[_Node], Iterable[_Node]]) -> set[_Node]:
    """What lies one or more steps on. A start is among them only if a step leads to it.

    >>> sorted(strictly_reachable([1], lambda number: [number + 1] if number < 3 else []))
    [2, 3]
    """
    return reachable((successor for start in starts for successor in successors(start)), successors)
