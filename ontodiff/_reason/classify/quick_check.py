"""Tells without a search, where it can, whether one thing can be in several blocks at once."""

from __future__ import annotations

from ontodiff._reason.classify.relevance import Relevance
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.saturation.contexts import Saturation


class QuickCheck:
    """Closes a set of relevant atoms under conjunctions alone, which settles most questions.

    It indexes only the relevant conjunctions. Saturation would fire them all, and make successors too.
    """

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
        self._edges = {role: set(relevance.edge_atoms[role]) for role in self._premises}
        self._hard = relevance.hard_atoms

    def fits(self, label: set[int]) -> Truth:
        """Whether one thing can have all these atoms; unknown if that takes a search."""
        label = label.copy()
        waiting = [rule for atom in self._conjunctions.keys() & label for rule in self._conjunctions[atom]]
        while fired := [whole for parts, whole in waiting if parts <= label]:
            waiting = [rule for rule in waiting if not rule[0] <= label]
            new = set().union(*map(self._consequences, fired)) - label
            label |= new
            waiting += [rule for atom in self._conjunctions.keys() & new for rule in self._conjunctions[atom]]
        rules = self._rules
        if rules.bottom in label or any(
            rules.clash(atom, label) for atom in rules.disjoint_atoms.keys() & label
        ):
            return Truth.NO
        if not self._hard.isdisjoint(label) or any(
            not self._edges[role].isdisjoint(label) and not universal_premises.isdisjoint(label)
            for role, universal_premises in self._premises.items()
        ):
            return Truth.UNKNOWN
        return Truth.YES

    def _consequences(self, whole: int) -> set[int]:
        """The relevant atoms that a conjunction brings, by told rules and back from its successors."""
        if whole not in self._brings:
            rules, saturation = self._rules, self._saturation
            atoms = set(saturation.told_closure(whole))
            pending = list(rules.existentials.keys() & atoms)
            for existential in pending:
                for atom in saturation.least_successor(existential).back - atoms:
                    new = set(saturation.told_closure(atom)) - atoms
                    atoms |= new
                    pending += rules.existentials.keys() & new
            self._brings[whole] = atoms & self._relevant
        return self._brings[whole]
