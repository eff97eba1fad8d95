"""Concepts that agree on the relevant atoms form a block. A set of blocks is a bit mask."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple, TypeVar

from ontodiff._reason.classify.relevance import Relevance, relevance_by_depth
from ontodiff._reason.classify.stated_disjointness import only_stated
from ontodiff._reason.classify.subsumers import Verdict
from ontodiff._reason.classify.taxonomy import Taxonomy
from ontodiff._reason.completeness import limits
from ontodiff._reason.saturation.contexts import Context, Saturation

_Atom = TypeVar("_Atom")


class Block(NamedTuple):
    """Concepts that are disjoint with the same things. The context and the verdict are the first member's."""

    context: Context
    signature: frozenset[int]
    """The relevant atoms that every member has."""
    possible: set[int]
    """The relevant atoms of one model."""
    verdict: Verdict
    members: list[int]


def form_blocks(taxonomy: Taxonomy, saturation: Saturation) -> tuple[Relevance, list[Block]]:
    """The most of what is relevant that gives few enough blocks, and those blocks.

    The most specific come first: a model for two of those settles all their ancestors too.
    """
    for relevance in _ever_coarser(saturation):
        blocks = _blocks(taxonomy, relevance.atoms)
        if len(blocks) <= limits.MAX_BLOCKS:
            break
    return relevance, sorted(blocks, key=lambda block: -len(block.signature))


def _ever_coarser(saturation: Saturation) -> Iterator[Relevance]:
    """Ever smaller choices of what is relevant.

    The last has no atoms and so gives one block, which leaves only the stated disjointness.
    """
    rules = saturation.rules
    by_depth = relevance_by_depth(saturation)
    yield by_depth[0]
    stated = only_stated(rules)
    yield from (relevance.without(stated) for relevance in by_depth)
    yield by_depth[-1]._replace(atoms=set(), left_out=rules.disjoint_atoms.keys(), is_whole=False)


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
    """The numbers of the blocks in a mask.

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
