"""Works out which concepts are disjoint without trying every pair.

Concepts with the same relevant atoms form a block. Two blocks are disjoint at once if they hold
rival atoms. They are compatible at once if no rule has premises in both, for then their models can
be laid over each other. Only the pairs that remain are searched, many at a time.
"""

from __future__ import annotations

from pyroaring import BitMap

from ontodiff._reason.blocks import Block, bits, holders_of, union
from ontodiff._reason.interplay import Overlay, Suspects
from ontodiff._reason.models import ModelFinder
from ontodiff._reason.relevance import Relevance
from ontodiff._reason.rules import NO_DOUBTS, Doubt
from ontodiff._reason.saturation import Context
from ontodiff._reason.taxonomy import Taxonomy

_MAX_BATCH = 48
_MAX_SEARCHES = 40_000
_SEARCH_LIMIT = f"Only {_MAX_SEARCHES:,} searches are made for disjointness that no axiom states."


class Disjointness:
    def __init__(self, taxonomy: Taxonomy, finder: ModelFinder) -> None:
        self._finder = finder
        self._rules = finder.rules
        self._relevance = Relevance(finder.saturation)
        self._blocks = self._form_blocks(taxonomy)
        finder.consider_only(self._relevance.atoms)
        count = len(self._blocks)
        self.doubts = NO_DOUBTS
        self._certain_in = holders_of(block.certain for block in self._blocks)
        self._disjoint = self._rivalry([block.certain for block in self._blocks], self._certain_in)
        self._compatible = [1 << block for block in range(count)]
        self._unsure = [0] * count
        self._searches = 0
        self._overlay = Overlay(self._relevance, finder.saturation)
        self._more_general = self._generalisations()
        suspects = Suspects(self._relevance, finder.rules, self._blocks)
        possible_rivals = self._rivalry([block.possible for block in self._blocks], suspects.holders)
        for block in range(count):
            self._search(block, suspects.of(block) | possible_rivals[block])

        self.block_of = [count] * self._rules.concept_count
        """The empty concepts share one more block at the end."""
        for number, block_record in enumerate(self._blocks):
            for node in block_record.members:
                self.block_of[node] = number
        self.block_disjoint = self._as_nodes(self._disjoint)
        self.block_unsure = self._as_nodes(
            [unsure & ~sure for unsure, sure in zip(self._unsure, self._disjoint, strict=True)]
        )

    def _form_blocks(self, taxonomy: Taxonomy) -> list[Block]:
        """The most specific come first: a model for two of those settles all their ancestors too."""
        relevant = self._relevance.atoms
        by_signature: dict[frozenset[int], Block] = {}
        by_context: dict[Context, Block] = {}
        for node, context in enumerate(taxonomy.context_of):
            block = by_context.get(context)
            if block is None:
                verdict = taxonomy.verdicts.get(context)
                if verdict is None or node in taxonomy.empty:
                    continue
                signature = frozenset(context.label & relevant)
                block = by_signature.get(signature)
                if block is None:
                    certain, possible = relevant & verdict.certain, relevant.intersection(verdict.possible)
                    block = Block(context, signature, certain, possible, verdict, [])
                    by_signature[signature] = block
                by_context[context] = block
            block.members.append(node)
        return sorted(by_signature.values(), key=lambda block: -len(block.signature))

    def _rivalry(self, labels: list[set[int]], holders: dict[int, int]) -> list[int]:
        rivals = self._rules.rivals
        in_table: dict[int, int] = {}
        against: dict[int, int] = {}
        for atom in holders.keys() & rivals.keys():
            for table in rivals[atom]:
                if id(table) not in in_table:
                    in_table[id(table)] = union(holders[member] for member in table.keys() & holders.keys())
            against[atom] = union(in_table[id(table)] for table in rivals[atom]) & ~holders[atom]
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

    def _search(self, block: int, suspects: int) -> None:
        size = _MAX_BATCH
        while suspects := suspects & ~(
            self._disjoint[block] | self._compatible[block] | self._more_general[block]
        ):
            if self._searches >= _MAX_SEARCHES:
                self._doubt(1 << block, suspects, frozenset((_SEARCH_LIMIT,)))
                return
            batch = self._batch(suspects, size)
            if self._coexist([block, *batch]):
                size = min(2 * size, _MAX_BATCH)
            elif len(batch) > 1:
                size = max(1, len(batch) // 4)
            else:
                self._separate(block, batch[0])

    def _batch(self, suspects: int, size: int) -> list[int]:
        batch: list[int] = []
        while suspects and len(batch) < size:
            other = next(bits(suspects))
            batch.append(other)
            suspects &= ~(self._disjoint[other] | self._more_general[other])
        return batch

    def _coexist(self, members: list[int]) -> bool:
        """False if one thing cannot be in all the blocks, or a batch of them is too hard to tell."""
        self._searches += 1
        blocks = [self._blocks[member] for member in members]
        atoms = set().union(*(block.signature for block in blocks))
        fits, new_doubts = self._overlay.fits(atoms), NO_DOUBTS
        if fits is None:
            model = self._finder.find(blocks[0].context, atoms)
            if model is None:
                return False
            new_doubts = model.doubts.difference(*(block.verdict.doubts for block in blocks))
            fits = len(members) == 2 or not (new_doubts or model.label is None)
        if not fits:
            return False
        together = union(self._more_general[member] for member in members)
        if new_doubts:
            self._doubt(self._more_general[members[0]], self._more_general[members[1]], new_doubts)
        for member in bits(together):
            self._compatible[member] |= together
        return True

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

    def _doubt(self, ones: int, others: int, doubts: frozenset[Doubt]) -> None:
        self.doubts |= doubts
        for side, opposite in ((ones, others), (others, ones)):
            for block in bits(side):
                self._unsure[block] |= opposite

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
