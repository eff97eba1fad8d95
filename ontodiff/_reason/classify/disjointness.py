"""Works out which concepts are disjoint without trying every pair.

Concepts with the same relevant atoms form a block. Two blocks are disjoint at once if they hold
disjoint atoms. They are compatible at once if no rule has premises in both, for then their models can
be laid over each other. Only the pairs that remain are searched, many at a time.
"""

from __future__ import annotations

import math
from collections.abc import Sequence, Set
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._reason.classify.blocks import Block, bits, form_blocks, holders_of, union
from ontodiff._reason.classify.candidate_pairs import CandidatePairs
from ontodiff._reason.classify.quick_check import QuickCheck
from ontodiff._reason.classify.relevance import Relevance
from ontodiff._reason.classify.stated_disjointness import with_stated
from ontodiff._reason.classify.taxonomy import Taxonomy
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.index.rules import COMPLETE, Cause
from ontodiff._reason.saturation.contexts import Context
from ontodiff._reason.tableau.models import ModelFinder

# A larger batch is too likely to hold a disjoint pair, which makes its search worthless.
_MAX_BATCH = 32


class DisjointPairs(NamedTuple):
    """For each block, the nodes that it is disjoint with, and further ones that it may be disjoint with."""

    block_of: list[int]
    block_disjoint: list[BitMap]
    block_unsure: list[BitMap]
    incompleteness: frozenset[Cause]


def find_disjoint_pairs(taxonomy: Taxonomy, finder: ModelFinder) -> DisjointPairs:
    relevance, blocks = form_blocks(taxonomy, finder.saturation)
    narrowed = finder.deciding_only(relevance.atoms)
    pairs = narrowed.with_even_effort(lambda: _PairSearch(narrowed, relevance, blocks, taxonomy.top).run())
    if not relevance.left_out:
        return pairs
    split = with_stated(finder.rules, taxonomy, pairs.block_of, pairs.block_disjoint, pairs.block_unsure)
    return DisjointPairs(*split, pairs.incompleteness)


class _PairSearch:
    """The search for disjoint pairs of blocks.

    Keeps, for each block, masks of the blocks that are known to be disjoint or compatible with it.
    """

    def __init__(self, finder: ModelFinder, relevance: Relevance, blocks: list[Block], top: Context) -> None:
        self._finder = finder
        self._rules = finder.rules
        self._relevance = relevance
        self._blocks = blocks
        self._top = top
        self._quick_check = QuickCheck(relevance, finder.saturation)
        self._certain_in = holders_of(block.signature for block in blocks)
        self._more_general = self._generalisations()
        self._disjoint = [0] * len(blocks)
        self._compatible = [1 << block for block in range(len(blocks))]
        """Also those that are taken to be compatible for want of a proof. `_unsure` has these too."""
        self._unsure = [0] * len(blocks)
        self.incompleteness = COMPLETE
        self._tries_left = limits.MAX_PAIR_TRIES
        self._effort_limit = math.inf

    def run(self) -> DisjointPairs:
        blocks, count = self._blocks, len(self._blocks)
        self._disjoint = self._opposed([block.signature for block in blocks], self._certain_in)
        candidates = CandidatePairs(self._relevance, self._finder, blocks)
        # Models with disjoint atoms are the likeliest sign of a disjoint pair, so effort on them is free.
        likely = self._opposed([block.possible for block in blocks], candidates.holders)
        self._search(likely)
        self._effort_limit = self._finder.spent + limits.PAIR_EFFORT
        others = [candidates.of(block) for block in range(count)]
        self._search(others)
        if self._relevance.is_whole and self._tries_left > 0:
            unsure = [self._unsure[block] & (others[block] | likely[block]) for block in range(count)]
        else:
            self.incompleteness |= {limits.TRAILS_REACHED}
            unsure = [(1 << count) - 1] * count
        unsure = [mask & ~known for mask, known in zip(unsure, self._disjoint, strict=True)]
        # The empty concepts share one more block at the end.
        block_of = [count] * self._rules.concept_count
        for number, block in enumerate(blocks):
            for node in block.members:
                block_of[node] = number
        return DisjointPairs(
            block_of, self._as_nodes(self._disjoint), self._as_nodes(unsure), self.incompleteness
        )

    def _opposed(self, labels: Sequence[Set[int]], holders: dict[int, int]) -> list[int]:
        """For each label, the blocks that hold an atom which is disjoint with one of its own."""
        disjoint_atoms = self._rules.disjoint_atoms
        in_table: dict[int, int] = {}
        against: dict[int, int] = {}
        for atom in holders.keys() & disjoint_atoms.keys():
            for table in disjoint_atoms[atom]:
                if id(table) not in in_table:
                    in_table[id(table)] = union(holders[member] for member in table.keys() & holders.keys())
            against[atom] = union(in_table[id(table)] for table in disjoint_atoms[atom]) & ~holders[atom]
        return [union(against[atom] for atom in against.keys() & label) for label in labels]

    def _generalisations(self) -> list[int]:
        """For each block, those whose signature it holds."""
        general = [0] * len(self._blocks)
        for block in range(len(self._blocks)):
            for specific in bits(self._more_specific(block)):
                general[specific] |= 1 << block
        return general

    def _more_specific(self, block: int) -> int:
        mask = (1 << len(self._blocks)) - 1
        for atom in self._blocks[block].signature:
            mask &= self._certain_in[atom]
        return mask

    def _search(self, candidates: list[int]) -> None:
        """Tests each block with many candidates at once, and with ever fewer while that fails."""
        waiting = [block for block, others in enumerate(candidates) if others]
        size = _MAX_BATCH
        for position, block in enumerate(waiting):
            while self._tries_left > 0 and (others := self._unsettled(block, candidates)):
                batch = self._batch(others, size)
                extra = (
                    self._extra_blocks(batch, block, waiting[position + 1 :], candidates) if size > 2 else []
                )
                if self._coexist([block, *batch, *extra]):
                    size = min(2 * size, _MAX_BATCH)
                elif len(batch) > 1 or extra:
                    size = max(1, len(batch) // 2)
                else:
                    self._separate(block, batch[0])

    def _unsettled(self, block: int, candidates: list[int]) -> int:
        return candidates[block] & ~(
            self._disjoint[block] | self._compatible[block] | self._more_general[block]
        )

    def _batch(self, others: int, size: int) -> list[int]:
        """Some of the blocks, none of them disjoint with or more general than an earlier one."""
        batch: list[int] = []
        while others and len(batch) < size:
            other = next(bits(others))
            batch.append(other)
            others &= ~(self._disjoint[other] | self._more_general[other])
        return batch

    def _extra_blocks(
        self, batch: list[int], block: int, waiting: list[int], candidates: list[int]
    ) -> list[int]:
        """More blocks with candidates in the batch: one model then settles a whole rectangle of pairs."""
        covered = union(self._more_general[member] for member in batch)
        excluded = union(self._disjoint[member] for member in (block, *batch))
        extra: list[int] = []
        for other in waiting:
            if (
                candidates[other] & covered
                and not excluded >> other & 1
                and self._unsettled(other, candidates) & covered
            ):
                extra.append(other)
                excluded |= self._disjoint[other]
                if len(extra) == len(batch):
                    break
        return extra

    def _coexist(self, members: list[int]) -> bool:
        """Whether one thing can be in all the blocks. Also false if a batch of them is too hard to tell."""
        self._tries_left -= 1
        blocks = [self._blocks[member] for member in members]
        atoms = set().union(*(block.signature for block in blocks))
        fits = self._quick_check.fits(atoms)
        if fits is Truth.NO:
            return False
        together = union(self._more_general[member] for member in members)
        if fits is Truth.UNKNOWN:
            # If anything is left out, one member can clash where the rest of its block does not.
            is_typical = self._relevance.is_whole and not self._relevance.left_out
            incompleteness = self._incompleteness_of_model(
                blocks[0].context if is_typical else self._top, atoms
            )
            if incompleteness is None:
                return False
            if incompleteness := incompleteness.difference(
                *(block.verdict.incompleteness for block in blocks)
            ):
                if len(members) > 2 and limits.PAIR_EFFORT_REACHED not in incompleteness:
                    return False
                self.incompleteness |= incompleteness
                for member in bits(together):
                    self._unsure[member] |= together & ~self._compatible[member]
        for member in bits(together):
            self._compatible[member] |= together
        return True

    def _incompleteness_of_model(self, start: Context, atoms: set[int]) -> frozenset[Cause] | None:
        """What leaves a model of the atoms in doubt; None if there is no model.

        Past the limit on effort, only saturation is asked.
        """
        context = self._finder.saturation.passing_context(atoms, start)
        if self._rules.bottom in context.label:
            return None
        if not context.is_open:
            return context.incompleteness
        if self._finder.spent > self._effort_limit:
            return context.incompleteness | {limits.PAIR_EFFORT_REACHED}
        model = self._finder.find(context)
        return None if model is None else model.incompleteness

    def _separate(self, first: int, second: int) -> None:
        """Climbs to a most general disjoint pair, so that one search settles all the pairs below it."""
        first = self._most_general(first, second)
        second = self._most_general(second, first)
        below = self._more_specific(first), self._more_specific(second)
        for way in (0, 1):
            for block in bits(below[way]):
                self._disjoint[block] |= below[1 - way]

    def _most_general(self, block: int, other: int) -> int:
        for general in reversed(list(bits(self._more_general[block] & ~(1 << block)))):
            if not self._compatible[other] >> general & 1 and not self._coexist([general, other]):
                return general
        return block

    def _as_nodes(self, masks: list[int]) -> list[BitMap]:
        """The nodes in each mask, then an empty set. Each is built from the similar one before it."""
        members = [BitMap(block.members) for block in self._blocks]
        built: dict[int, BitMap] = {0: BitMap()}
        previous = 0
        for mask in sorted(set(masks)):
            start = previous if (mask ^ previous).bit_count() < mask.bit_count() else 0
            changed = BitMap.union(BitMap(), *(members[block] for block in bits(mask ^ start)))
            built[mask] = built[start] ^ changed
            built[mask].run_optimize()
            previous = mask
        return [built[mask] for mask in (*masks, 0)]
