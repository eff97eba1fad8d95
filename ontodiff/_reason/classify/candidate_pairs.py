"""Finds the pairs of blocks that could be disjoint, from one model of each.

If no rule has premises in both models, they can be laid over each other, and the blocks are compatible.
"""

from __future__ import annotations

from ontodiff._reason.classify.blocks import Block, holders_of, union
from ontodiff._reason.classify.relevance import Relevance
from ontodiff._reason.tableau.models import ModelFinder


class CandidatePairs:
    """For each block, the others with which some rule could fire that fires in neither alone.

    A pair may be listed from one side only.
    """

    def __init__(self, relevance: Relevance, finder: ModelFinder, blocks: list[Block]) -> None:
        rules = finder.rules
        self._blocks = blocks
        self._relevance = relevance
        self.holders = holders = holders_of(block.possible for block in blocks)
        self._everyone = (1 << len(blocks)) - 1
        self._with: dict[int, int] = {}
        """For each atom, the blocks that lack it, and in whose models it would make a rule fire."""
        self._edges_under: dict[int, int] = {}
        self._conjunctions: dict[int, list[tuple[int, ...]]] = {}
        for parts in map(rules.conjuncts.__getitem__, relevance.conjunctions):
            if all(part in holders for part in parts):
                # One block of a pair must hold the rarest part, so only that part is looked for.
                rarest = min(parts, key=lambda part: holders[part].bit_count())
                self._conjunctions.setdefault(rarest, []).append(parts)
        for premise, role in relevance.universals:
            self._add(premise, self._with_edges(role))
        for atom, (_, role, filler) in relevance.maxima.items():
            self._add(filler, self._with_edges(role ^ 1))
            self._add(atom, self._with_edges(role))
        for atom in rules.nominals:
            self._add(atom, self._everyone)
        for atom, others in finder.cache.conflicts.items():
            self._add(atom, union(holders.get(other, 0) for other in others))
        colliding = finder.saturation.values.on_disjoint_roles & holders.keys()
        with_any = union(holders[atom] for atom in colliding)
        for atom in colliding:
            self._add(atom, with_any)
        for atom, role in rules.has_self.items():
            if rules.roles.may_conflict(role):
                self._add(atom, union(holders.get(other, 0) for other in rules.has_self))
        self._using = holders_of(block.verdict.met_groups | block.verdict.reused_groups for block in blocks)
        """For each group of individuals, the blocks whose models rely on it."""
        if rules.key_parts:
            # A key can join individuals of any two groups.
            self._using = dict.fromkeys(self._using, union(self._using.values()))

    def of(self, block: int) -> int:
        label, holders = self._blocks[block].possible, self.holders
        candidates = union(self._with[atom] for atom in self._with.keys() & label)
        for atom in self._relevance.maxima.keys() & label:
            role = self._relevance.maxima[atom].role
            own_edges = label.intersection(self._relevance.edge_atoms[role])
            candidates |= self._with_edges(role) & union(~holders[edge] for edge in own_edges)
        for atom in self._conjunctions.keys() & label:
            for parts in self._conjunctions[atom]:
                if not label.issuperset(parts):
                    with_the_rest = with_all = self._everyone
                    for part in parts:
                        with_all &= holders[part]
                        if part not in label:
                            with_the_rest &= holders[part]
                    candidates |= with_the_rest & ~with_all
        return candidates | union(self._using[group] for group in self._blocks[block].verdict.met_groups)

    def _add(self, atom: int, blocks: int) -> None:
        if atom in self.holders:
            self._with[atom] = self._with.get(atom, 0) | blocks & ~self.holders[atom]

    def _with_edges(self, role: int) -> int:
        if role not in self._edges_under:
            atoms = self._relevance.edge_atoms[role]
            self._edges_under[role] = union(self.holders.get(atom, 0) for atom in atoms)
        return self._edges_under[role]
