"""The normal form that saturation and search work on, indexed by premise.

An atom is a number for a class, an individual, a data range or a nested expression.

    told         a ⊑ b
    conjunction  a ⊓ b ⊑ c
    disjoint     a ⊓ b ⊑ ⊥
    universal    a ⊑ ∀r.b       which also stands for ∃r⁻.a ⊑ b
    existential  a ⊑ ≥n r.b
    has self     a ≡ ∃r.Self
    union        a ⊑ b1 ⊔ … ⊔ bn
    at most      a ⊑ ≤n r.b
    nominal      a has exactly one member
    key          a1 ⊓ … ⊓ an has at most one member

The last four need a choice between cases; the others are Horn rules. docs/calculus.md has the
rules of inference that work on them.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, KeysView, Sequence
from contextlib import contextmanager
from itertools import combinations, product
from typing import NamedTuple, TypeAlias

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._reason.datatypes.value_sets import DataAtom
from ontodiff._reason.index.roles import Origin, RoleHierarchy

TOP = 0

# Up to this size a disjointness is stored pair by pair; a larger one shares a single table.
_PAIRWISE_UP_TO = 6

Cause: TypeAlias = LogicalAxiom | str
"""A cause of incompleteness: an unsupported axiom, or a sentence from `limits`."""
COMPLETE: frozenset[Cause] = frozenset()


class Restriction(NamedTuple):
    """The right side of an existential or of an at-most rule."""

    number: int
    role: int
    filler: int


class KeyPart(NamedTuple):
    """Says of an atom for which property of which key it gives a value."""

    key: int
    position: int
    length: int


class Rules:
    """A table for each normal form. The first `concept_count` atoms are the nodes of the graph."""

    def __init__(self, roles: RoleHierarchy, concept_count: int) -> None:
        self.roles = roles
        self.concept_count = concept_count
        self.told: list[dict[int, Origin]] = [{} for _ in range(concept_count)]
        """For each atom, the atoms that it is stated to imply."""
        self.involved = {TOP}
        """Only these atoms go into labels. The rest is plain hierarchy, which the graph handles."""
        self.conjunctions: dict[int, dict[int, int]] = {}
        """From either premise to the other, and from that to the conclusion."""
        self.conjuncts: dict[int, tuple[int, ...]] = {}
        """For the atom of a whole intersection, all its parts."""
        self.disjoint_atoms: dict[int, list[dict[int, Origin]]] = {}
        """For each atom, tables of those that it is disjoint with. A shared one lists it too."""
        self.universals: dict[int, dict[int, dict[int, Origin]]] = {}
        """By role, then by premise, then by conclusion."""
        self.universal_premises: set[int] = set()
        self.existentials: dict[int, Restriction] = {}
        self.has_self: dict[int, int] = {}
        """From the atom of `∃r.Self` to the role r."""
        self.unions: dict[int, tuple[int, ...]] = {}
        self.union_members: dict[int, frozenset[int]] = {}
        self.guards: dict[int, int] = {}
        """For a union that only one atom brings, that atom."""
        self.at_most: dict[int, Restriction] = {}
        self.soft_maxima: dict[int, Restriction] = {}
        """For a union whose first member is `≤n r.b`, that member. While it holds, no choice is needed."""
        self.counted_fillers: set[int] = set()
        """Each b of an at-most rule `a ⊑ ≤n r.b`."""
        self.nominals: set[int] = set()
        self.individuals: list[int] = []
        """The nominals that stand for individuals. A query can make others."""
        self.key_parts: dict[int, KeyPart] = {}
        self.data: dict[int, DataAtom] = {}
        """The atoms that stand for data values. The filler of a restriction on a data role is one of them."""
        self.assertions: set[int] = set()
        """The existentials that stand for property assertions between individuals."""
        self.demanded_as: dict[int, int] = {}
        """From the atom that recognises an existential or a definition to the atom that demands it."""
        self.complements: set[int] = set()
        """The atoms that demand a complement."""
        self.has_edge: dict[int, int] = {}
        """From a role to the atom that recognises `≥1 role`."""
        self.incompleteness: dict[int, frozenset[Cause]] = {}
        """A model that holds one of these atoms may break an axiom that is used only in part."""
        self._over: dict[int, dict[int, frozenset[int]]] = {}
        self._propagated: dict[tuple[int, frozenset[int]], frozenset[int]] = {}
        """By role and premises. Equal sets are then one object, which makes looking a successor up quick."""
        self.bottom = self.new_atom()
        self.any_value = self.new_atom()
        """What owl:Thing is for objects: axioms about all objects must not reach data values."""

    def new_atom(self) -> int:
        atom = len(self.told)
        self.told.append({})
        self.involved.add(atom)
        return atom

    def new_individual(self) -> int:
        atom = self.new_atom()
        self.nominals.add(atom)
        self.individuals.append(atom)
        return atom

    def top_of(self, role: int) -> int:
        """The atom that every successor over the role has."""
        return self.any_value if role in self.roles.data else TOP

    def imply(self, sub: int, sup: int, origin: Origin = ()) -> None:
        if sub != sup:
            self.told[sub].setdefault(sup, origin)
            if sub >= self.concept_count:
                self.involved.add(sup)

    @contextmanager
    def without_told(self, sub: int, sup: int) -> Iterator[None]:
        """Switches one told rule off. Only a saturation that is made inside the block sees that."""
        origin = self.told[sub].pop(sup)
        try:
            yield
        finally:
            self.told[sub][sup] = origin

    def conjoin(self, atoms: Iterable[int]) -> int:
        """The atom for their intersection, built two at a time."""
        parts = tuple(atom for atom in dict.fromkeys(atoms) if atom != TOP)
        whole = parts[0] if parts else TOP
        for part in parts[1:]:
            partners = self.conjunctions.setdefault(whole, {})
            if part not in partners:
                partners[part] = self.conjunctions.setdefault(part, {})[whole] = self.new_atom()
            whole = partners[part]
        if len(parts) > 1:
            self.conjuncts[whole] = parts
            self.involved.update(parts)
        return whole

    def separate(self, members: Sequence[int], origin: Origin = ()) -> None:
        """Makes the atoms pairwise disjoint. One that is listed twice becomes empty."""
        self.involved.update(members)
        if len(members) <= _PAIRWISE_UP_TO:
            for first, second in combinations(members, 2):
                if first == second:
                    self.imply(first, self.bottom, origin)
                self.disjoint_atoms.setdefault(first, [{}])[0].setdefault(second, origin)
                self.disjoint_atoms.setdefault(second, [{}])[0].setdefault(first, origin)
            return
        table: dict[int, Origin] = {}
        for member in members:
            if member in table:
                self.imply(member, self.bottom, origin)
            table[member] = origin
            self.disjoint_atoms.setdefault(member, [{}]).append(table)

    def add_universal(self, premise: int, role: int, conclusion: int, origin: Origin = ()) -> None:
        self.universals.setdefault(role, {}).setdefault(premise, {}).setdefault(conclusion, origin)
        self.universal_premises.add(premise)
        self.involved.update((premise, conclusion))
        self._propagated.clear()
        for edge_role in self._over.keys() & self.roles.below(role) if self._over else ():
            table = self._over[edge_role]
            table[premise] = frozenset((conclusion, *table.get(premise, ())))

    def new_existential(self, number: int, role: int, filler: int) -> int:
        return self._new_restriction(self.existentials, Restriction(number, role, filler))

    def new_at_most(self, number: int, role: int, filler: int) -> int:
        self.counted_fillers.add(filler)
        return self._new_restriction(self.at_most, Restriction(number, role, filler))

    def new_union(self, members: Sequence[int]) -> int:
        """An atom for the union of the members, which search tries in the order given."""
        members = [member for member in dict.fromkeys(members) if member != self.bottom]
        if len(members) < 2:
            return members[0] if members else self.bottom
        atom = self.new_atom()
        self.unions[atom], self.union_members[atom] = tuple(members), frozenset(members)
        if members[0] in self.at_most:
            self.soft_maxima[atom] = self.at_most[members[0]]
        self.involved.update(members)
        return atom

    def mark_incomplete(self, atom: int, *causes: Cause) -> None:
        self.involved.add(atom)
        self.incompleteness[atom] = self.incompleteness.get(atom, COMPLETE).union(causes)

    def is_premise(self, atom: int) -> bool:
        """Whether any rule but a told one starts from the atom."""
        return atom in self.conjunctions or atom in self.disjoint_atoms or self.acts_beyond_label(atom)

    def acts_beyond_label(self, atom: int) -> bool:
        """Whether the atom can do more than to bring further atoms into the label that has it."""
        return (
            atom == self.bottom
            or atom in self.universal_premises
            or atom in self.existentials
            or atom in self.has_self
            or atom in self.unions
            or atom in self.at_most
            or atom in self.counted_fillers
            or atom in self.nominals
            or atom in self.key_parts
            or atom in self.incompleteness
        )

    def keys_in(self, label: set[int] | KeysView[int]) -> Iterator[tuple[int, ...]]:
        """The sets of atoms in the label that only one thing can have: a value for each property of a key."""
        by_key: dict[int, list[list[int]]] = {}
        for atom in sorted(self.key_parts.keys() & label):
            key, position, length = self.key_parts[atom]
            by_key.setdefault(key, [[] for _ in range(length)])[position].append(atom)
        return (values for choices in by_key.values() for values in product(*choices))

    def incompleteness_in(self, label: set[int] | KeysView[int]) -> frozenset[Cause]:
        if not self.incompleteness:
            return COMPLETE
        return COMPLETE.union(*[self.incompleteness[atom] for atom in self.incompleteness.keys() & label])

    def clash(self, atom: int, label: set[int] | KeysView[int]) -> tuple[int, Origin] | None:
        """An atom of the label that is disjoint with this one, and the axioms that say so."""
        for table in self.disjoint_atoms[atom]:
            for other in table.keys() & label:
                if other != atom:
                    return other, table[other]
        return None

    def maxima_in(self, label: set[int] | KeysView[int]) -> list[Restriction]:
        """The at-most restrictions that the label has, or would have by the first case of a union."""
        return [table[atom] for table in (self.at_most, self.soft_maxima) for atom in table.keys() & label]

    def over(self, role: int) -> dict[int, frozenset[int]]:
        """What each premise passes along an edge with this role, superroles included."""
        table = self._over.get(role)
        if table is None:
            table = self._over[role] = {}
            for superrole in self.roles.above(role):
                for premise, conclusions in self.universals.get(superrole, {}).items():
                    table[premise] = frozenset((*conclusions, *table.get(premise, ())))
        return table

    def propagated(self, label: Collection[int], role: int) -> frozenset[int]:
        """All that a label passes along an edge with this role."""
        table = self.over(role)
        key = role, frozenset(table.keys() & label)
        found = self._propagated.get(key)
        if found is None:
            found = self._propagated[key] = frozenset().union(*[table[premise] for premise in sorted(key[1])])
        return found

    def universal_origin(self, premise: int, role: int, conclusion: int) -> Origin:
        """The fewest axioms by which the premise passes the conclusion along an edge with this role."""
        origins = (
            self.roles.path(role, superrole) + conclusions[conclusion]
            for superrole in sorted(self.roles.above(role))
            if conclusion in (conclusions := self.universals.get(superrole, {}).get(premise, {}))
        )
        return min(origins, key=len)

    def has_self_over(self, role: int) -> list[int]:
        """The `∃r.Self` atoms that hold of something that has this role to itself."""
        above = self.roles.above(role)
        return [atom for atom, looped in self.has_self.items() if looped in above or looped ^ 1 in above]

    def _new_restriction(self, table: dict[int, Restriction], restriction: Restriction) -> int:
        atom = self.new_atom()
        table[atom] = restriction
        self.involved.add(restriction.filler)
        return atom
