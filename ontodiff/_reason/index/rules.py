"""The normal form that saturation and search work on, indexed by premise.

An atom is a number for a class, an individual, a data range or a nested expression.

    told         a ⊑ b
    conjunction  a ⊓ b ⊑ c
    rivals       a ⊓ b ⊑ ⊥
    message      a ⊑ ∀r.b       which also stands for ∃r⁻.a ⊑ b
    existential  a ⊑ ≥n r.b
    loop         a ≡ ∃r.Self
    union        a ⊑ b1 ⊔ … ⊔ bn
    at most      a ⊑ ≤n r.b
    nominal      a has exactly one member

The last three need a choice between cases; the others are Horn rules.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, KeysView, Sequence
from contextlib import contextmanager
from itertools import combinations
from typing import NamedTuple, TypeAlias

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._reason.index.roles import Origin, Roles

TOP = 0

# Up to this size a disjointness is stored pair by pair; a larger one shares a single table.
_PAIRWISE_UP_TO = 6

Cause: TypeAlias = LogicalAxiom | str
"""An axiom that is used only in part, or a sentence that names a limit."""
COMPLETE: frozenset[Cause] = frozenset()


class Restriction(NamedTuple):
    number: int
    role: int
    filler: int


class Rules:
    """The first `concept_count` atoms are the nodes of the constraint graph."""

    def __init__(self, roles: Roles, concept_count: int) -> None:
        self.roles = roles
        self.concept_count = concept_count
        self.told: list[dict[int, Origin]] = [{} for _ in range(concept_count)]
        self.involved = {TOP}
        """Only these atoms go into labels. The rest is plain hierarchy, which the graph handles."""
        self.conjunctions: dict[int, dict[int, int]] = {}
        self.conjuncts: dict[int, tuple[int, ...]] = {}
        self.disjoint_atoms: dict[int, list[dict[int, Origin]]] = {}
        """A table may list the atom itself, which is no clash."""
        self.universals: dict[int, dict[int, dict[int, Origin]]] = {}
        """Role, sender, receiver."""
        self.universal_premises: set[int] = set()
        self.existentials: dict[int, Restriction] = {}
        self.has_self: dict[int, int] = {}
        """Atom to role."""
        self.unions: dict[int, tuple[int, ...]] = {}
        self.union_members: dict[int, frozenset[int]] = {}
        self.guards: dict[int, int] = {}
        """For a union that only one atom brings, that atom."""
        self.at_most: dict[int, Restriction] = {}
        self.soft_limits: dict[int, Restriction] = {}
        """Unions that start with an at-most member. They need no choice until that limit is broken."""
        self.counted_fillers: set[int] = set()
        self.nominals: set[int] = set()
        self.individuals: list[int] = []
        self.assertions: set[int] = set()
        """The existentials that stand for property assertions between individuals."""
        self.demanded_as: dict[int, int] = {}
        """From the atom that recognises a restriction to the atom that demands it."""
        self.has_edge: dict[int, int] = {}
        """From a role to the atom that recognises `≥1 role`."""
        self.incompleteness: dict[int, frozenset[Cause]] = {}
        """A model that holds one of these atoms may break an axiom that is used only in part."""
        self._over: dict[int, dict[int, frozenset[int]]] = {}
        self.bottom = self.new_atom()
        self.any_value = self.new_atom()
        """What owl:Thing is for objects: axioms about all objects must not reach data values."""

    def new_atom(self) -> int:
        atom = len(self.told)
        self.told.append({})
        self.involved.add(atom)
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
        for edge_role, table in self._over.items():
            if role in self.roles.above(edge_role):
                table[premise] = frozenset((conclusion, *table.get(premise, ())))

    def new_existential(self, number: int, role: int, filler: int) -> int:
        return self._new_restriction(self.existentials, Restriction(number, role, filler))

    def new_at_most(self, number: int, role: int, filler: int) -> int:
        self.counted_fillers.add(filler)
        return self._new_restriction(self.at_most, Restriction(number, role, filler))

    def new_union(self, members: Sequence[int]) -> int:
        """Search tries the members in the order given."""
        members = [member for member in dict.fromkeys(members) if member != self.bottom]
        if len(members) < 2:
            return members[0] if members else self.bottom
        atom = self.new_atom()
        self.unions[atom], self.union_members[atom] = tuple(members), frozenset(members)
        if members[0] in self.at_most:
            self.soft_limits[atom] = self.at_most[members[0]]
        self.involved.update(members)
        return atom

    def mark_incomplete(self, atom: int, *incompleteness: Cause) -> None:
        self.involved.add(atom)
        self.incompleteness[atom] = self.incompleteness.get(atom, COMPLETE).union(incompleteness)

    def is_premise(self, atom: int) -> bool:
        """Whether any rule but a told one starts from the atom."""
        tables = (
            self.conjunctions,
            self.disjoint_atoms,
            self.existentials,
            self.has_self,
            self.unions,
            self.at_most,
        )
        return any(
            atom in table
            for table in (*tables, self.universal_premises, self.counted_fillers, self.incompleteness)
        )

    def incompleteness_in(self, label: set[int] | KeysView[int]) -> frozenset[Cause]:
        if not self.incompleteness:
            return COMPLETE
        return COMPLETE.union(*[self.incompleteness[atom] for atom in self.incompleteness.keys() & label])

    def over(self, role: int) -> dict[int, frozenset[int]]:
        """What each sender passes along an edge with this role, superroles included."""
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
        batches = [table[premise] for premise in table.keys() & label]
        return batches[0] if len(batches) == 1 else frozenset().union(*batches)

    def universal_origin(self, premise: int, role: int, conclusion: int) -> Origin:
        origins = (
            self.roles.path(role, superrole) + conclusions[conclusion]
            for superrole in sorted(self.roles.above(role))
            if conclusion in (conclusions := self.universals.get(superrole, {}).get(premise, {}))
        )
        return min(origins, key=len)

    def has_self_over(self, role: int) -> list[int]:
        """The loop atoms that hold of something that has this role to itself."""
        above = self.roles.above(role)
        return [atom for atom, looped in self.has_self.items() if looped in above or looped ^ 1 in above]

    def _new_restriction(self, table: dict[int, Restriction], restriction: Restriction) -> int:
        atom = self.new_atom()
        table[atom] = restriction
        self.involved.add(restriction.filler)
        return atom
