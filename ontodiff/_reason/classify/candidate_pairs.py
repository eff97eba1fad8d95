"""Cheap ways to tell what happens when one thing is in several blocks at once."""

from __future__ import annotations

from ontodiff._reason.classify.blocks import Block, holders_of, union
from ontodiff._reason.classify.relevance import Relevance
from ontodiff._reason.index.rules import TOP
from ontodiff._reason.saturation.contexts import Saturation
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
        self._edges_under: dict[int, int] = {}
        self._conjunctions: dict[int, list[tuple[int, ...]]] = {}
        for parts in map(rules.conjuncts.__getitem__, relevance.conjunctions):
            if all(part in holders for part in parts):
                # One of the two must hold the rarest part.
                rarest = min(parts, key=lambda part: holders[part].bit_count())
                self._conjunctions.setdefault(rarest, []).append(parts)
        for premise, role in relevance.universals:
            self._add(premise, self._with_edges(role))
        for atom, (_, role, filler) in relevance.limits.items():
            self._add(filler, self._with_edges(role ^ 1))
            self._add(atom, self._with_edges(role))
        for atom in rules.nominals:
            self._add(atom, self._everyone)
        for atom, others in finder.conflicts.items():
            self._add(atom, union(holders.get(other, 0) for other in others))
        for atom, role in rules.has_self.items():
            if not rules.roles.disjoint.keys().isdisjoint(rules.roles.above(role)):
                self._add(atom, union(holders.get(other, 0) for other in rules.has_self))
        self._using = holders_of(block.verdict.met | block.verdict.borrowed for block in blocks)

    def of(self, block: int) -> int:
        label, holders = self._blocks[block].possible, self.holders
        suspects = union(self._with[atom] for atom in self._with.keys() & label)
        for atom in self._relevance.limits.keys() & label:
            role = self._relevance.limits[atom].role
            own_edges = label.intersection(self._relevance.edge_atoms(role))
            suspects |= self._with_edges(role) & union(~holders[edge] for edge in own_edges)
        for atom in self._conjunctions.keys() & label:
            for parts in self._conjunctions[atom]:
                if not label.issuperset(parts):
                    with_the_rest = with_all = self._everyone
                    for part in parts:
                        with_all &= holders[part]
                        if part not in label:
                            with_the_rest &= holders[part]
                    suspects |= with_the_rest & ~with_all
        return suspects | union(self._using[group] for group in self._blocks[block].verdict.met)

    def _add(self, atom: int, blocks: int) -> None:
        if atom in self.holders:
            self._with[atom] = self._with.get(atom, 0) | blocks & ~self.holders[atom]

    def _with_edges(self, role: int) -> int:
        if role not in self._edges_under:
            atoms = self._relevance.edge_atoms(role)
            self._edges_under[role] = union(self.holders.get(atom, 0) for atom in atoms)
        return self._edges_under[role]


class QuickCheck:
    """Closes a set of relevant atoms under conjunctions alone, which settles most questions."""

    def __init__(self, relevance: Relevance, saturation: Saturation) -> None:
        self._saturation = saturation
        self._rules = rules = saturation.rules
        self._relevant = relevance.atoms
        self._brings: dict[int, set[int]] = {}
        self._conjunctions: dict[int, list[tuple[frozenset[int], int]]] = {}
        uses: dict[int, int] = {}
        for whole in relevance.conjunctions:
            for part in rules.conjuncts[whole]:
                uses[part] = uses.get(part, 0) + 1
        for whole in relevance.conjunctions:
            parts = rules.conjuncts[whole]
            self._conjunctions.setdefault(min(parts, key=uses.__getitem__), []).append(
                (frozenset(parts), whole)
            )
        self._premises: dict[int, set[int]] = {}
        for premise, role in relevance.universals:
            self._premises.setdefault(role, set()).add(premise)
        self._edges = {role: set(relevance.edge_atoms(role)) for role in self._premises}
        self._hard = relevance.hard_atoms

    def fits(self, label: set[int]) -> bool | None:
        """Whether one thing can have all these atoms; None if that takes a search."""
        label = label.copy()
        waiting = [rule for atom in self._conjunctions.keys() & label for rule in self._conjunctions[atom]]
        while fired := [whole for parts, whole in waiting if parts <= label]:
            waiting = [rule for rule in waiting if not rule[0] <= label]
            new = set().union(*map(self._consequences, fired)) - label
            label |= new
            waiting += [rule for atom in self._conjunctions.keys() & new for rule in self._conjunctions[atom]]
        disjoint_atoms = self._rules.disjoint_atoms
        if self._rules.bottom in label or any(
            len(table.keys() & label) > (atom in table)
            for atom in disjoint_atoms.keys() & label
            for table in disjoint_atoms[atom]
        ):
            return False
        if not self._hard.isdisjoint(label) or any(
            not self._edges[role].isdisjoint(label) and not universal_premises.isdisjoint(label)
            for role, universal_premises in self._premises.items()
        ):
            return None
        return True

    def _consequences(self, whole: int) -> set[int]:
        if whole not in self._brings:
            rules, saturation = self._rules, self._saturation
            atoms = set(saturation.told_closure(whole))
            pending = list(rules.existentials.keys() & atoms)
            for existential in pending:
                propagated = rules.propagated((TOP,), rules.existentials[existential].role)
                for atom in saturation.successor(existential, propagated).back - atoms:
                    new = set(saturation.told_closure(atom)) - atoms
                    atoms |= new
                    pending += rules.existentials.keys() & new
            self._brings[whole] = atoms & self._relevant
        return self._brings[whole]
