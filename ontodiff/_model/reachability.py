"""A walk over a graph that is asked node by node, so that only what is reached costs anything."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

_Node = TypeVar("_Node")


def reachable(starts: Iterable[_Node], successors: Callable[[_Node], Iterable[_Node]]) -> set[_Node]:
    """What lies one or more steps on. A start is among them only if a step leads to it.

    >>> sorted(reachable([1], lambda number: [number + 1] if number < 3 else []))
    [2, 3]
    """
    found: set[_Node] = set()
    pending = list(starts)
    for node in pending:
        for successor in successors(node):
            if successor not in found:
                found.add(successor)
                pending.append(successor)
    return found
