"""Concepts that agree on the relevant atoms form a block. A set of blocks is a bit mask."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple, TypeVar

from ontodiff._reason.classify.relevance import Relevance
from ontodiff._reason.classify.taxonomy import Taxonomy, Verdict
from ontodiff._reason.saturation.contexts import Context

_Atom = TypeVar("_Atom")
# The search takes time and memory that grow with the square of this.
_MAX_BLOCKS = 3_000


class Block(NamedTuple):
    context: Context
    signature: frozenset[int]
    """The relevant atoms that every member has."""
    possible: set[int]
    verdict: Verdict
    members: list[int]


def form_blocks(taxonomy: Taxonomy, relevance: Relevance) -> list[Block]:
    """The most specific come first: a model for two of those settles all their ancestors too."""
    blocks = _blocks(taxonomy, relevance.atoms)
    while len(blocks) > _MAX_BLOCKS and relevance.retreat():
        blocks = _blocks(taxonomy, relevance.atoms)
    return sorted(blocks, key=lambda block: -len(block.signature))


def _blocks(taxonomy: Taxonomy, relevant: set[int]) -> list[Block]:
    by_signature: dict[frozenset[int], Block] = {}
    by_context: dict[Context, Block] = {}
    for node, context in enumerate(taxonomy.context_of):
        block = by_context.get(context)
        if block is None:
            verdict = taxonomy.verdicts.get(context)
            if verdict is None or node in taxonomy.empty:
                continue
            signature = frozenset(verdict.certain & relevant)
            block = by_signature.get(signature)
            if block is None:
                block = Block(context, signature, relevant.intersection(verdict.possible), verdict, [])
                by_signature[signature] = block
            by_context[context] = block
        block.members.append(node)
    return list(by_signature.values())


def bits(mask: int) -> Iterator[int]:
    """
    >>> list(bits(0b1010))
    [1, 3]
    """
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def holders_of(labels: Iterable[Collection[_Atom]]) -> dict[_Atom, int]:
    """For each atom, the blocks whose label has it."""
    holders: dict[_Atom, int] = {}
    for block, label in enumerate(labels):
        bit = 1 << block
        for atom in label:
            holders[atom] = holders.get(atom, 0) | bit
    return holders
