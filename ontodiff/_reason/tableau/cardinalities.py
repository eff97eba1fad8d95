"""Counts the neighbours of a node, for the rules about `≥n r.b` and `≤n r.b`.

A large n is not spelled out. One node then stands for many successors that are alike, and its weight
says for how many.
"""

from __future__ import annotations

from collections.abc import Iterable

from ontodiff._reason.index.rules import Restriction
from ontodiff._reason.tableau.completion_graph import Node, Tableau


def shares(number: int, spelled_out: int) -> list[int]:
    """The weights of the successors for `≥number`. The single one can be merged with the parent."""
    return [1] * number if number <= spelled_out else [1, number - 1]


def weight(node: Node, neighbour: Node) -> int:
    """How many things the neighbour counts as for the node.

    A node stands for many only to its parent. Each of the many has one parent, and its own successors.
    """
    return neighbour.weight if neighbour.parent is node else 1


def total_weight(node: Node, neighbours: Iterable[Node]) -> int:
    return sum(weight(node, neighbour) for neighbour in neighbours)


def is_met(tableau: Tableau, node: Node, minimum: Restriction) -> bool:
    """Whether the node has enough distinct neighbours already.

    The parent does not count, so that what grows below a node can be reused under other parents.
    """
    number, role, filler = minimum
    others = [
        other
        for other in tableau.neighbours(node, role, filler)
        if other is not node.parent or tableau.is_named(other)
    ]
    if number == 1:
        return bool(others)
    sizes: dict[int, int] = {}
    for other in others:
        for batch, (share, _) in other.batches.items():
            sizes[batch] = sizes.get(batch, 0) + min(share, weight(node, other))
    return max(sizes.values(), default=0) >= number


def blockable_neighbours(tableau: Tableau, node: Node, neighbours: Iterable[Node]) -> list[Node]:
    """If the node is named, those of the neighbours that are unnamed nodes of another tree.

    Blocking can repeat such a neighbour without end, so counting it once may be too little.
    """
    if not tableau.is_named(node):
        return []
    return [other for other in neighbours if other.parent not in (None, node) and not tableau.is_named(other)]


def is_uniform(neighbour: Node, reasons: int, choices: int) -> bool:
    """Whether all that the node stands for are counted. If that is by a choice, they could have differed."""
    return not any(
        share > 1 and reasons & choices & ~made_by for share, made_by in neighbour.batches.values()
    )


def overfull_batch(node: Node, most: int, counted: dict[Node, int], choices: int) -> int | None:
    """The reasons why more than `most` of the neighbours are distinct, if one batch shows it.

    `counted` has the reasons why each neighbour counts, and `choices` the bits that stand for choices.
    """
    batches: dict[int, tuple[int, int]] = {}
    for other, other_reasons in counted.items():
        batches_of_other = other.batches if is_uniform(other, other_reasons, choices) else {}
        for batch, (share, batch_reasons) in batches_of_other.items():
            size, reasons = batches.get(batch, (0, 0))
            batches[batch] = (size + min(share, weight(node, other)), reasons | other_reasons | batch_reasons)
    return next((reasons for size, reasons in batches.values() if size > most), None)
