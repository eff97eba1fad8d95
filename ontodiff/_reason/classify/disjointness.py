"""Works out which concepts are disjoint without trying every pair.

Concepts with the same relevant atoms form a block. Two blocks are disjoint at once if they hold
rival atoms. They are compatible at once if no rule has premises in both, for then their models can
be laid over each other. Only the pairs that remain are searched, many at a time.
"""

from __future__ import annotations

import math
from collections.abc import Sequence, Set

from pyroaring import BitMap

from ontodiff._reason.classify.blocks import bits, form_blocks, holders_of, union
from ontodiff._reason.classify.candidate_pairs import CandidatePairs, QuickCheck
from ontodiff._reason.classify.relevance import Relevance
from ontodiff._reason.classify.taxonomy import Taxonomy
from ontodiff._reason.index.rules import COMPLETE, Cause
from ontodiff._reason.saturation.contexts import Context
from ontodiff._reason.tableau.models import ModelFinder

_MAX_BATCH = 32
_EFFORT = 40_000
_MAX_TRIES = 15_000
_SEARCH_LIMIT = "The search for disjointness that only reasoning by cases shows reached its limit on effort."
_DEPTH_LIMIT = "The search for disjointness that only long trails of definitions show reached its limit."


class Disjointness:
    def __init__(self, taxonomy: Taxonomy, finder: ModelFinder) -> None:
        self._finder = finder
        self._rules = finder.rules
        self._relevance = Relevance(finder.saturation)
        self._blocks = form_blocks(taxonomy, self._relevance)
        self._top = taxonomy.top
        finder.consider_only(self._relevance.atoms)
        count = len(self._blocks)
        self.incompleteness = COMPLETE
        self._tries_left = _MAX_TRIES
        self._certain_in = holders_of(block.signature for block in self._blocks)
        self._disjoint = self._rivalry([block.signature for block in self._blocks], self._certain_in)
        self._compatible = [1 << block for block in range(count)]
        self._unsure = [0] * count
        self._overlay = QuickCheck(self._relevance, finder.saturation)
        self._more_general = self._generalisations()
        suspects = CandidatePairs(self._relevance, finder, self._blocks)
        possible_rivals = self._rivalry([block.possible for block in self._blocks], suspects.holders)
        # A rival among the cases is the likeliest sign of a hidden disjointness, so no limit applies to it.
        self._effort_limit = math.inf
        self._search(possible_rivals)
        self._effort_limit = finder.spent + _EFFORT
        others = [suspects.of(block) for block in range(count)]
        self._search(others)
        if self._relevance.is_whole and self._tries_left > 0:
            unsure = [
                self._unsure[block] & (others[block] | possible_rivals[block]) for block in range(count)
            ]
        else:
            self.incompleteness |= {_DEPTH_LIMIT}
            unsure = [(1 << count) - 1] * count

        self.block_of = [count] * self._rules.concept_count
        """The empty concepts share one more block at the end."""
        for number, block_record in enumerate(self._blocks):
            for node in block_record.members:
                self.block_of[node] = number
        self.block_disjoint = self._as_nodes(self._disjoint)
        self.block_unsure = self._as_nodes(
            [mask & ~known for mask, known in zip(unsure, self._disjoint, strict=True)]
        )

    def _rivalry(self, labels: Sequence[Set[int]], holders: dict[int, int]) -> list[int]:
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

    def _search(self, suspects: list[int]) -> None:
        waiting = [block for block, others in enumerate(suspects) if others]
        size = _MAX_BATCH
        for position, block in enumerate(waiting):
            while self._tries_left > 0 and (others := self._unsettled(block, suspects)):
                batch = self._batch(others, size)
                company = self._company(batch, block, waiting[position + 1 :], suspects) if size > 2 else []
                if self._coexist([block, *batch, *company]):
                    size = min(2 * size, _MAX_BATCH)
                elif len(batch) > 1 or company:
                    size = max(1, len(batch) // 2)
                else:
                    self._separate(block, batch[0])

    def _unsettled(self, block: int, suspects: list[int]) -> int:
        return suspects[block] & ~(
            self._disjoint[block] | self._compatible[block] | self._more_general[block]
        )

    def _batch(self, others: int, size: int) -> list[int]:
        batch: list[int] = []
        while others and len(batch) < size:
            other = next(bits(others))
            batch.append(other)
            others &= ~(self._disjoint[other] | self._more_general[other])
        return batch

    def _company(self, batch: list[int], block: int, waiting: list[int], suspects: list[int]) -> list[int]:
        """More blocks with suspects in the batch: one model then settles a whole rectangle of pairs."""
        covered = union(self._more_general[member] for member in batch)
        excluded = union(self._disjoint[member] for member in (block, *batch))
        company: list[int] = []
        for other in waiting:
            if (
                suspects[other] & covered
                and not excluded >> other & 1
                and self._unsettled(other, suspects) & covered
            ):
                company.append(other)
                excluded |= self._disjoint[other]
                if len(company) == len(batch):
                    break
        return company

    def _coexist(self, members: list[int]) -> bool:
        """False if one thing cannot be in all the blocks, or a batch of them is too hard to tell."""
        self._tries_left -= 1
        blocks = [self._blocks[member] for member in members]
        atoms = set().union(*(block.signature for block in blocks))
        fits = self._overlay.fits(atoms)
        if fits is False:
            return False
        together = union(self._more_general[member] for member in members)
        if fits is None:
            # With rules left out, one member's other atoms could clash where the rest of its block does not.
            incompleteness = self._doubts_of_model(
                blocks[0].context if self._relevance.is_whole else self._top, atoms
            )
            if incompleteness is None:
                return False
            if incompleteness := incompleteness.difference(
                *(block.verdict.incompleteness for block in blocks)
            ):
                if len(members) > 2 and _SEARCH_LIMIT not in incompleteness:
                    return False
                self.incompleteness |= incompleteness
                for member in bits(together):
                    self._unsure[member] |= together & ~self._compatible[member]
        for member in bits(together):
            self._compatible[member] |= together
        return True

    def _doubts_of_model(self, start: Context, atoms: set[int]) -> frozenset[Cause] | None:
        """None if there is no model. Past the limit on effort, only saturation is asked."""
        context = self._finder.saturation.passing_context(atoms, start)
        if self._rules.bottom in context.label:
            return None
        if not context.is_open:
            return context.incompleteness
        if self._finder.spent > self._effort_limit:
            return context.incompleteness | {_SEARCH_LIMIT}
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
        """Each set is built from the one before, which it mostly resembles."""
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
