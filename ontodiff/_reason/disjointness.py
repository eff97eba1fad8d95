"""Works out which concepts are disjoint without trying every pair.

Concepts with the same relevant atoms form a block. Two blocks are disjoint at once if they hold
rival atoms. They are compatible at once if no rule has premises in both, for then their models can
be laid over each other. Only the pairs that remain are searched, many at a time.

Sets of blocks are bit masks.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._reason.models import ModelFinder
from ontodiff._reason.relevance import Relevance
from ontodiff._reason.rules import NO_DOUBTS, Doubt
from ontodiff._reason.saturation import Context
from ontodiff._reason.taxonomy import Taxonomy

_MAX_BATCH = 48
_MAX_SEARCHES = 40_000
_SEARCH_LIMIT = f"Only {_MAX_SEARCHES:,} searches are made for disjointness that no axiom states."


class _Block(NamedTuple):
    context: Context
    signature: frozenset[int]
    certain: set[int]
    possible: set[int]
    doubts: frozenset[Doubt]
    meets_individuals: bool
    members: list[int]


def _bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def _union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def _holders(labels: Iterable[Collection[int]]) -> dict[int, int]:
    holders: dict[int, int] = {}
    for block, label in enumerate(labels):
        bit = 1 << block
        for atom in label:
            holders[atom] = holders.get(atom, 0) | bit
    return holders


class Disjointness:
    def __init__(self, taxonomy: Taxonomy, finder: ModelFinder) -> None:
        self._finder = finder
        self._rules = finder.rules
        self._relevance = Relevance(finder.saturation)
        self._blocks = self._form_blocks(taxonomy)
        count = len(self._blocks)
        self.doubts = NO_DOUBTS
        self._certain_in = _holders(block.certain for block in self._blocks)
        self._disjoint = self._rivalry([block.certain for block in self._blocks], self._certain_in)
        self._compatible = [1 << block for block in range(count)]
        self._unsure = [0] * count
        self._searches = 0
        self._more_general = self._generalisations()
        suspects = _Suspects(self._relevance, finder, self._blocks)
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

    def _form_blocks(self, taxonomy: Taxonomy) -> list[_Block]:
        """The most specific come first: a model for two of those settles all their ancestors too."""
        relevant = self._relevance.atoms
        by_signature: dict[frozenset[int], _Block] = {}
        by_context: dict[Context, _Block] = {}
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
                    block = _Block(
                        context, signature, certain, possible, verdict.doubts, verdict.meets_individuals, []
                    )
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
                    in_table[id(table)] = _union(holders[member] for member in table.keys() & holders.keys())
            against[atom] = _union(in_table[id(table)] for table in rivals[atom]) & ~holders[atom]
        return [_union(against[atom] for atom in against.keys() & label) for label in labels]

    def _generalisations(self) -> list[int]:
        """For each block, those whose signature it holds."""
        general = [0] * len(self._blocks)
        for block in range(len(self._blocks)):
            for specific in _bits(self._more_specific(block)):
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
            other = next(_bits(suspects))
            batch.append(other)
            suspects &= ~(self._disjoint[other] | self._more_general[other])
        return batch

    def _coexist(self, members: list[int]) -> bool:
        """False if one thing cannot be in all the blocks, or a batch of them is too hard to tell."""
        self._searches += 1
        blocks = [self._blocks[member] for member in members]
        model = self._finder.find(blocks[0].context, set().union(*(block.signature for block in blocks[1:])))
        if model is None:
            return False
        new_doubts = model.doubts.difference(*(block.doubts for block in blocks))
        if model.doubts and (new_doubts or model.label is None) and len(members) > 2:
            return False
        together = _union(self._more_general[member] for member in members)
        if new_doubts:
            self._doubt(self._more_general[members[0]], self._more_general[members[1]], new_doubts)
        for member in _bits(together):
            self._compatible[member] |= together
        return True

    def _separate(self, first: int, second: int) -> None:
        """Climbs to a most general disjoint pair, so that one search settles all the pairs below it."""
        first = self._most_general(first, second)
        second = self._most_general(second, first)
        below = self._more_specific(first), self._more_specific(second)
        for way in (0, 1):
            for block in _bits(below[way]):
                self._disjoint[block] |= below[1 - way]

    def _most_general(self, block: int, other: int) -> int:
        for general in reversed(list(_bits(self._more_general[block] & ~(1 << block)))):
            if not self._compatible[other] >> general & 1 and not self._coexist([general, other]):
                return general
        return block

    def _doubt(self, ones: int, others: int, doubts: frozenset[Doubt]) -> None:
        self.doubts |= doubts
        for side, opposite in ((ones, others), (others, ones)):
            for block in _bits(side):
                self._unsure[block] |= opposite

    def _as_nodes(self, masks: list[int]) -> list[BitMap]:
        """Each set is built from the one before, which it mostly resembles."""
        members = [BitMap(block.members) for block in self._blocks]
        built: dict[int, BitMap] = {0: BitMap()}
        previous = 0
        for mask in sorted(set(masks)):
            start = previous if (mask ^ previous).bit_count() < mask.bit_count() else 0
            changed = BitMap.union(BitMap(), *(members[block] for block in _bits(mask ^ start)))
            built[mask] = built[start] ^ changed
            built[mask].run_optimize()
            previous = mask
        return [built[mask] for mask in (*masks, 0)]


class _Suspects:
    """For each block, the others with which some rule could fire that fires in neither alone."""

    def __init__(self, relevance: Relevance, finder: ModelFinder, blocks: list[_Block]) -> None:
        self._blocks = blocks
        self._rules = rules = finder.rules
        self._relevance = relevance
        self.holders = holders = _holders(block.possible for block in blocks)
        self._everyone = (1 << len(blocks)) - 1
        self._with: dict[int, int] = {}
        self._conjunctions: dict[int, list[tuple[int, int]]] = {}
        for first, second in relevance.conjunctions:
            if first in holders and second in holders:
                # Seen from one side is enough, so each rule is filed under its rarer premise.
                rare, common = sorted((first, second), key=lambda atom: len(rules.conjunctions[atom]))
                self._conjunctions.setdefault(rare, []).append((common, holders[common] & ~holders[rare]))
        self._edges_under: dict[int, int] = {}
        for sender, role in relevance.messages:
            self._add(sender, self._with_edges(role))
        for atom, (_, role, filler) in rules.at_most.items():
            self._add(filler, self._with_edges(role ^ 1))
            for member in (atom, *relevance.edge_atoms(role)):
                self._add(member, self._with_edges(role))
        for atom in rules.nominals | rules.loops.keys():
            self._add(atom, self._everyone)
        self._naming = _union(1 << number for number, block in enumerate(blocks) if block.meets_individuals)

    def of(self, block: int) -> int:
        label = self._blocks[block].possible
        suspects = _union(self._with[atom] for atom in self._with.keys() & label)
        for atom in self._conjunctions.keys() & label:
            suspects |= _union(mask for other, mask in self._conjunctions[atom] if other not in label)
        return suspects | self._naming if self._naming >> block & 1 else suspects

    def _add(self, atom: int, blocks: int) -> None:
        if atom in self.holders:
            self._with[atom] = self._with.get(atom, 0) | blocks & ~self.holders[atom]

    def _with_edges(self, role: int) -> int:
        if role not in self._edges_under:
            atoms = self._relevance.edge_atoms(role)
            self._edges_under[role] = _union(self.holders.get(atom, 0) for atom in atoms)
        return self._edges_under[role]
