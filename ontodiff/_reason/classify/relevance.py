"""Which atoms can take part in a clash between two concepts.

Concepts that agree on these atoms are disjoint with the same things, so only one of each kind
needs looking at. That usually leaves far fewer kinds than there are classes. Where it does not,
the rules nearest to a clash are kept and the others left out.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence, Set
from functools import partial
from typing import NamedTuple

from ontodiff._reason.completeness import limits
from ontodiff._reason.index.rules import TOP, Restriction
from ontodiff._reason.saturation.cases import news_of_case
from ontodiff._reason.saturation.contexts import Saturation

# Only the first few steps back from a clash are kept to fall back on, since each needs a copy of the sets.
_FALLBACKS = 3


class Relevance(NamedTuple):
    """The atoms and rules that can lead to a clash."""

    atoms: set[int]
    conjunctions: set[int]
    """Each by the atom that it concludes."""
    universals: set[tuple[int, int]]
    """Each by its premise and role."""
    hard_atoms: set[int]
    """With one of these in a label, Horn rules do not tell whether it has a model."""
    maxima: dict[int, Restriction]
    """The at-most restrictions that matter, soft ones included."""
    edge_atoms: defaultdict[int, list[int]]
    """For each role, the atoms that demand or recognise an edge with it or a subrole."""
    is_whole: bool
    """False if rules that matter were left out."""
    premises: set[int]
    """The atoms that matter for more than being disjoint with another."""
    left_out: Set[int] = frozenset()
    """Disjoint atoms that are not among `atoms`, and whose stated pairs have to be added afterwards."""

    def without(self, disjoint_atoms: set[int]) -> Relevance:
        left_out = disjoint_atoms - self.premises
        return self._replace(atoms=self.atoms - left_out, left_out=left_out)


def relevance_by_depth(saturation: Saturation) -> list[Relevance]:
    """All that is relevant, and then ever smaller parts of it that keep the rules nearest to a clash."""
    return _Tracer(saturation).trace()


class _Tracer:
    """Follows the rules back from the clashes, to collect what is relevant.

    A rule matters if it brings a relevant atom that its premises do not bring; then they matter too.
    """

    def __init__(self, saturation: Saturation) -> None:
        self._saturation = saturation
        self._rules = saturation.rules
        self.atoms: set[int] = set()
        self.conjunctions: set[int] = set()
        self.universals: set[tuple[int, int]] = set()
        self.hard_atoms: set[int] = set()
        self.maxima: dict[int, Restriction] = {}
        self._edge_atoms: defaultdict[int, list[int]] = defaultdict(list)
        self._roles_with_universals: set[int] = set()
        self._premises: set[int] = set()
        self._pending: list[int] = []
        """Atoms that have become relevant, and whose rules have not been looked at yet."""
        self._when_relevant: dict[int, list[Callable[[], None]]] = {}
        """For each atom, what marks the premises of the rules that bring it."""

    def trace(self) -> list[Relevance]:
        rules = self._rules
        self._index_existentials()
        self._index_conjunctions()
        self._index_universals()
        self._index_unions()
        self._enqueue(rules.disjoint_atoms)
        self._mark([rules.bottom, *rules.data.keys() - {rules.any_value}])
        self._mark_hard([*rules.nominals, *rules.has_self, *rules.incompleteness, *rules.key_parts])
        self._mark_hard(sorted(self._saturation.values.on_disjoint_roles))
        # A maximum matters if some rule gives it outright. One that is a case of a union waits for that.
        implied = {parent for parents in rules.told for parent in parents} if rules.at_most else set()
        implied.update(restriction.filler for restriction in rules.existentials.values())
        implied.update(
            r for table in rules.universals.values() for conclusions in table.values() for r in conclusions
        )
        for atom in rules.at_most.keys() & implied:
            self._activate_maximum(atom)
        return self._trace_back()

    def _trace_back(self) -> list[Relevance]:
        limit = len(self.atoms) + limits.MAX_INDIRECT_ATOMS
        fallbacks: list[Relevance] = []
        while self._pending:
            if len(fallbacks) < _FALLBACKS:
                fallbacks.append(self._so_far(is_whole=False))
            step, self._pending = self._pending, []
            for atom in step:
                for activate in self._when_relevant.pop(atom, ()):
                    activate()
                if len(self.atoms) > limit:
                    return self._smaller(fallbacks) or [self._so_far(is_whole=False)]
        return [self._so_far(is_whole=True), *self._smaller(fallbacks)]

    def _smaller(self, fallbacks: list[Relevance]) -> list[Relevance]:
        return [fallback for fallback in reversed(fallbacks) if len(fallback.atoms) < len(self.atoms)]

    def _so_far(self, is_whole: bool) -> Relevance:
        copies = self.atoms.copy(), self.conjunctions.copy(), self.universals.copy()
        return Relevance(*copies, self.hard_atoms, self.maxima, self._edge_atoms, is_whole, self._premises)

    def _mark(self, atoms: Sequence[int]) -> None:
        self._premises.update(atoms)
        self._enqueue(atoms)

    def _enqueue(self, atoms: Iterable[int]) -> None:
        for atom in atoms:
            if atom not in self.atoms and atom != TOP:
                self.atoms.add(atom)
                self._pending.append(atom)

    def _mark_hard(self, atoms: Sequence[int]) -> None:
        self.hard_atoms.update(atoms)
        self._mark(atoms)

    def _activate_maximum(self, atom: int) -> None:
        rules = self._rules
        _, role, filler = self.maxima[atom] = rules.at_most.get(atom) or rules.soft_maxima[atom]
        self._mark_hard([atom])
        self._mark(self._edge_atoms[role])
        if filler != TOP:
            self._mark([filler, *self._edge_atoms[role ^ 1]])

    def _index_unions(self) -> None:
        """Watches the members of each union, to tell when it becomes relevant.

        A union is harmless while one of its members brings nothing relevant: that one can be chosen.
        """
        rules = self._rules
        for union, members in rules.unions.items():
            harmless = {member for member in members if member not in rules.at_most}
            if not harmless:
                self._activate_union(union, harmless, TOP)
            for member in harmless:
                news = news_of_case(self._saturation, union, member)
                self._watch(news, partial(self._activate_union, union, harmless, member))

    def _activate_union(self, union: int, harmless: set[int], member: int) -> None:
        harmless.discard(member)
        if not harmless and union not in self.hard_atoms:
            self._mark_hard([union])
            for atom in (union, *self._rules.unions[union]):
                if atom in self._rules.at_most or atom in self._rules.soft_maxima:
                    self._activate_maximum(atom)

    def _watch(self, news: Iterable[int], activate: Callable[[], None]) -> None:
        for atom in news:
            self._when_relevant.setdefault(atom, []).append(activate)

    def _index_existentials(self) -> None:
        rules, saturation = self._rules, self._saturation
        above = rules.roles.above
        # Merging two neighbours can give an edge a role that no existential of its node demands.
        counted = {most.role ^ way for most in rules.at_most.values() for way in (0, 1)}
        merged = {
            superrole for role in counted for sub in rules.roles.below(role) for superrole in above(sub)
        }
        self._edge_atoms.update({role: [rules.has_edge[role]] for role in merged & rules.has_edge.keys()})
        for atom, role in rules.has_self.items():
            for superrole in above(role) | above(role ^ 1):
                self._edge_atoms[superrole].append(atom)
        for atom, (_, role, _) in rules.existentials.items():
            for superrole in above(role):
                self._edge_atoms[superrole].append(atom)
            if atom not in rules.assertions:
                successor = saturation.least_successor(atom)
                if successor.is_open or successor.incompleteness:
                    self._mark_hard([atom])
                else:
                    news = set().union(*map(saturation.told_closure, successor.back))
                    self._watch(news.difference(saturation.told_closure(atom)), partial(self._mark, [atom]))

    def _index_conjunctions(self) -> None:
        rules, told_closure = self._rules, self._saturation.told_closure
        for whole, parts in rules.conjuncts.items():
            news = set(told_closure(whole)).difference(*map(told_closure, parts))
            # An existential that has just been recognised is met already.
            news.difference_update(map(rules.demanded_as.get, parts))
            self._watch(news, partial(self._activate_conjunction, whole))

    def _activate_conjunction(self, whole: int) -> None:
        if whole not in self.conjunctions:
            self.conjunctions.add(whole)
            self._mark(self._rules.conjuncts[whole])

    def _index_universals(self) -> None:
        rules, told_closure = self._rules, self._saturation.told_closure
        for role, table in rules.universals.items():
            if table.keys() - {TOP}:
                anyway = set().union(*map(told_closure, rules.propagated((TOP,), role)))
                for premise in table.keys() - {TOP}:
                    news = set().union(*map(told_closure, table[premise])) - anyway
                    self._watch(news, partial(self._activate_universal, premise, role))

    def _activate_universal(self, premise: int, role: int) -> None:
        self.universals.add((premise, role))
        self._mark([premise])
        if role not in self._roles_with_universals:
            self._roles_with_universals.add(role)
            self._mark(self._edge_atoms[role])
