"""The one rule for data values, which saturation and search share.

Values have no successors, so all that is said of the values of one thing can be decided on the spot.
A model must also keep them out of each range R with `∃d.R ⊑ b`, unless the thing has b:

    x has lower and upper bounds that no values outside R1, …, Rn can meet    ∃di.Ri ⊑ bi
    ──────────────────────────────────────────────────────────────────────────────────────
                                  b1 ∈ x  |  …  |  bn ∈ x
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, KeysView, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.counting import Bound, can_meet
from ontodiff._reason.datatypes.datatype_map import ALL_VALUES
from ontodiff._reason.datatypes.value_sets import Value, ValueSet, partition
from ontodiff._reason.index.roles import Origin
from ontodiff._reason.index.rules import Restriction, Rules


class Inference(NamedTuple):
    """A thing with all the premises has one of the cases. Without cases it is a clash."""

    premises: tuple[int, ...]
    cases: tuple[int, ...]
    origin: Origin


class _Constraint(NamedTuple):
    """A bound on the values of a thing that has the premises and none of the cases."""

    is_lower: bool
    restriction: Restriction
    inference: Inference
    is_inverted: bool = False
    """The bound is on the values outside the filler."""


class _Watched(NamedTuple):
    """Data atoms, with those for one value indexed by it: there can be very many of those."""

    ranges: list[int]
    singles: dict[Value | str, int]


class ValueRule:
    """Decides what follows for a thing from all that is said of its data values.

    It holds indexes over the rules, which must stay as they are while it is in use.
    """

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._roles = rules.roles
        self._watched: dict[tuple[int, bool], _Watched] = {}
        self._successors: dict[object, tuple[list[int], bool]] = {}
        self._complements: dict[int, ValueSet] = {}
        self._met: set[frozenset[_Constraint]] = set()
        self._cores: dict[_Constraint, dict[frozenset[_Constraint], Inference]] = {}
        """Sets of constraints known to clash, each filed under one of its demands to be found quickly."""

    def successor(self, existential: int, propagated: frozenset[int]) -> tuple[list[int], bool]:
        """The atoms that every such value has, and whether too few values have no other atom that matters."""
        number, role, filler = self._rules.existentials[existential]
        among, _, single = self._rules.data[filler]
        # Literals of unknown value that nothing else mentions all behave like their datatype.
        is_plain = isinstance(single, str) and single not in self._mentioned
        key = number, role, among if is_plain else filler, propagated
        if key not in self._successors:
            try:
                values = among if is_plain else self._values(filler)
                self._successors[key] = self._successor(number, role, values, propagated)
            except TooComplexError:
                self._successors[key] = [], True
        return self._successors[key]

    def may_collide(self, label: set[int] | KeysView[int]) -> bool:
        """Whether the label demands values over two disjoint roles that could be the same value."""
        if not self.on_disjoint_roles:
            return False
        demands = [self._rules.existentials[atom] for atom in self.on_disjoint_roles.intersection(label)]
        singles = [self._rules.data[filler].single for _, _, filler in demands]
        if all(isinstance(single, Value) for single in singles) and len(set(singles)) == len(singles):
            return False
        return any(self._roles.conflict(a.role, b.role) is not None for a, b in combinations(demands, 2))

    @cached_property
    def on_disjoint_roles(self) -> set[int]:
        """The existentials whose data role is disjoint with some other."""
        roles = self._roles
        disjoint = {sub for role in roles.data & roles.disjoint.keys() for sub in roles.below(role)}
        existentials = self._rules.existentials.items() if disjoint else ()
        return {atom for atom, restriction in existentials if restriction.role in disjoint}

    def infer(self, label: KeysView[int], soft_maxima: Mapping[int, Restriction]) -> list[Inference]:
        """What the data restrictions in a label force on the thing.

        That is nothing if it can have values as its label stands. Raises TooComplexError at a limit.
        """
        rules = self._rules
        demands = [
            _Constraint(True, rules.existentials[atom], Inference((atom,), (), ()))
            for atom in sorted(rules.existentials.keys() & label)
            if rules.existentials[atom].role in self._roles.data
        ]
        if direct := [found for demand in demands for found in self._direct(demand, label)]:
            return direct
        roles = sorted({role for demand in demands for role in self._roles.above(demand.restriction.role)})
        constraints = [*demands, *self._upper_bounds(roles, label, soft_maxima)]
        for role in roles:
            constraints += self._unrecognised(role, self._recognised(role).ranges, label)
        scarce = self._scarce(constraints, roles)
        for role in roles:
            singles = self._recognised(role).singles
            constraints += self._unrecognised(role, (singles[v] for v in scarce if v in singles), label)
        problem = frozenset(constraints)
        if problem in self._met:
            return []
        for cores in filter(None, map(self._cores.get, demands)):
            if known := next(filter(problem.issuperset, cores), None):
                return [cores[known]]
        if self._can_meet(constraints):
            self._met.add(problem)
            return []
        core = self._core(constraints)
        # Upper bounds alone are met by having no values, so there is a demand among them.
        demand = next(constraint for constraint in core if constraint.is_lower)
        self._cores.setdefault(demand, {})[frozenset(core)] = inference = self._joined(core)
        return [inference]

    def _successor(
        self, number: int, role: int, values: ValueSet, propagated: frozenset[int]
    ) -> tuple[list[int], bool]:
        for atom in propagated:
            values &= self._values(atom)
        if values.size < number:
            return [self._rules.bottom], False
        implied = self._holding(values, self._around(role, with_demands=True))
        deciding = self._around(role, with_demands=False)
        named = (deciding.singles[name] for name in sorted(values.unknowns) if name in deciding.singles)
        for atom in (*deciding.ranges, *named):
            if atom not in implied:
                values -= self._values(atom)
        free = values.size
        if free < number + len(deciding.singles):
            free -= sum(deciding.singles[value] not in implied for value in _among(values, deciding.singles))
        return implied, free < number

    def _holding(self, values: ValueSet, watched: _Watched) -> list[int]:
        """The watched atoms that hold of all the values."""
        named = [*sorted(values.unknowns), *(values.members() if values.size == 1 else ())]
        singles = (watched.singles[name] for name in named if name in watched.singles)
        return [atom for atom in (*watched.ranges, *singles) if values <= self._values(atom)]

    def _direct(self, demand: _Constraint, label: KeysView[int]) -> Iterator[Inference]:
        """What one demand gives by itself, which is most of what there is and needs no counting."""
        (existential,), (_, own_role, _) = demand.inference.premises, demand.restriction
        implied = self.successor(existential, frozenset())[0]
        for role in sorted(self._roles.above(own_role)):
            for constraint in self._unrecognised(role, implied, label):
                yield self._joined([demand, constraint])

    def _upper_bounds(
        self, roles: list[int], label: KeysView[int], soft_maxima: Mapping[int, Restriction]
    ) -> Iterator[_Constraint]:
        rules = self._rules
        for role in roles:
            table = rules.universals.get(role, {})
            for premise in sorted(table.keys() & label):
                for filler, origin in table[premise].items():
                    yield _Constraint(
                        False, Restriction(0, role, filler), Inference((premise,), (), origin), True
                    )
        for atom in sorted(rules.at_most.keys() & label):
            if rules.at_most[atom].role in roles:
                yield _Constraint(False, rules.at_most[atom], Inference((atom,), (), ()))
        for union in sorted(soft_maxima.keys() & label):
            if soft_maxima[union].role in roles and label.isdisjoint(rules.unions[union]):
                yield _Constraint(False, soft_maxima[union], Inference((union,), rules.unions[union][1:], ()))

    def _unrecognised(self, role: int, fillers: Iterable[int], label: KeysView[int]) -> Iterator[_Constraint]:
        """For `∃role.filler ⊑ b` where the label lacks b, the bound that no value lies in the filler."""
        table = self._rules.universals.get(role ^ 1, {})
        for filler in fillers:
            for conclusion, origin in table.get(filler, {}).items():
                if conclusion not in label:
                    yield _Constraint(
                        False, Restriction(0, role, filler), Inference((), (conclusion,), origin)
                    )

    def _scarce(self, constraints: list[_Constraint], roles: list[int]) -> list[Value | str]:
        """The recognised single values that the thing may be unable to do without."""
        tables = [singles for role in roles if (singles := self._recognised(role).singles)]
        if not tables:
            return []
        bounds = [(constraint.is_lower, self._bound(constraint)) for constraint in constraints]
        enough = sum(map(len, tables)) + sum(bound.number for is_lower, bound in bounds if is_lower)
        scarce: dict[Value | str, None] = {}
        for is_lower, bound in bounds:
            scarce.update(dict.fromkeys(sorted(bound.values.unknowns)))
            if not is_lower:
                continue
            others = [other.values for _, other in bounds] if bound.values.size > 1 else []
            for cell, _ in partition(bound.values, others):
                for singles in tables if cell.size < enough else ():
                    scarce.update(dict.fromkeys(_among(cell, singles)))
        return list(scarce)

    def _core(self, constraints: list[_Constraint]) -> list[_Constraint]:
        """Few of the constraints that still cannot be met. Those with cases are the first to go."""
        core = sorted(constraints, key=lambda constraint: not constraint.inference.cases)
        while True:
            before, step = core, 1 + len(core) // 16
            for start in range(0, len(before), step):
                dropped = set(before[start : start + step])
                rest = [constraint for constraint in core if constraint not in dropped]
                with suppress(TooComplexError):
                    core = core if self._can_meet(rest) else rest
            if step == 1 or len(core) == len(before):
                return core

    def _can_meet(self, constraints: list[_Constraint]) -> bool:
        lower, upper = ([self._bound(c) for c in constraints if c.is_lower is side] for side in (True, False))
        return can_meet(lower, upper, self._roles)

    def _joined(self, core: list[_Constraint]) -> Inference:
        roles = self._roles
        origin = [
            axiom
            for c in core
            for axiom in (*c.inference.origin, *self._rules.data[c.restriction.filler].origin)
        ]
        demanded = {constraint.restriction.role for constraint in core if constraint.is_lower}
        bounded = {constraint.restriction.role for constraint in core if not constraint.is_lower}
        for role in sorted(demanded):
            origin += (
                axiom for higher in sorted(bounded & roles.above(role)) for axiom in roles.path(role, higher)
            )
            origin += (axiom for other in sorted(demanded) for axiom in roles.conflict(role, other) or ())
        return Inference(
            tuple(atom for constraint in core for atom in constraint.inference.premises),
            tuple(dict.fromkeys(atom for constraint in core for atom in constraint.inference.cases)),
            tuple(origin),
        )

    def _bound(self, constraint: _Constraint) -> Bound:
        number, role, filler = constraint.restriction
        if not constraint.is_inverted:
            return Bound(number, role, self._values(filler))
        if filler not in self._complements:
            self._complements[filler] = ALL_VALUES - self._values(filler)
        return Bound(number, role, self._complements[filler])

    def _values(self, atom: int) -> ValueSet:
        return self._rules.data[atom].values

    def _recognised(self, role: int) -> _Watched:
        """The R of each `∃role.R ⊑ b`."""
        key = role ^ 1, False
        if key not in self._watched:
            self._watched[key] = self._indexed(self._rules.universals.get(role ^ 1, ()))
        return self._watched[key]

    def _around(self, role: int, with_demands: bool) -> _Watched:
        """What a value over the role can be recognised or counted as, and the ranges that it can satisfy."""
        if (role, with_demands) not in self._watched:
            above = self._roles.above(role)
            atoms = set(self._rules.over(role ^ 1))
            atoms.update(atom for higher in above for atom in self._fillers[0].get(higher, ()))
            if with_demands:
                atoms.update(atom for higher in above for atom in self._fillers[1].get(higher, ()))
            self._watched[role, with_demands] = self._indexed(atoms)
        return self._watched[role, with_demands]

    def _indexed(self, atoms: Iterable[int]) -> _Watched:
        watched = _Watched([], {})
        for atom in sorted(atoms):
            if (single := self._rules.data[atom].single) is None:
                watched.ranges.append(atom)
            else:
                watched.singles[single] = atom
        return watched

    @cached_property
    def _fillers(self) -> tuple[dict[int, set[int]], dict[int, set[int]]]:
        """By data role, the fillers of its maxima, and the ranges that are demanded of it."""
        rules = self._rules
        counted: dict[int, set[int]] = {}
        demanded: dict[int, set[int]] = {}
        for _, role, filler in rules.at_most.values():
            counted.setdefault(role, set()).add(filler)
        for _, role, filler in rules.existentials.values():
            if role in self._roles.data and rules.data[filler].single is None:
                demanded.setdefault(role, set()).add(filler)
        return counted, demanded

    @cached_property
    def _mentioned(self) -> set[object]:
        """The names of the unknown sets that something other than a demand speaks of."""
        rules = self._rules
        tables = [rules.universals.get(role, {}) for role in self._roles.data]
        atoms = {filler for table in tables for fillers in table.values() for filler in fillers}
        atoms.update(atom for atom, record in rules.data.items() if record.single is None)
        atoms.update(rules.data.keys() & rules.universal_premises, rules.data.keys() & rules.counted_fillers)
        return {name for atom in atoms for name in self._values(atom).unknowns}


def _among(values: ValueSet, singles: Collection[Value | str]) -> list[Value]:
    """The known single values that lie in the set, found from whichever side is smaller."""
    if values.size <= len(singles):
        return [value for value in values.members() if value in singles]
    return [value for value in singles if isinstance(value, Value) and value in values]
