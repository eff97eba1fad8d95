"""A second way to look for a model, for small theories whose cases are too many for the tableau.

The rules within one thing are clauses, and a SAT solver gives a type: a set of atoms that satisfies them.
Each existential of a type needs a type for its successor. Where the solver finds none, its reason becomes
a new clause, which then holds of everything. So unlike the tableau, this never meets one clash twice.

Each nominal has a copy of the variables, and one more copy serves for whichever type is being sought.
Maxima, `Self`, disjoint roles and keys are left out. That keeps every proof sound, and a model is only
accepted if it happens to satisfy them.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from typing import NamedTuple, TypeAlias

from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.value_rule import ValueRule
from ontodiff._reason.index.rules import TOP, Rules
from ontodiff._reason.tableau.sat_solver import Solver
from ontodiff._reason.tableau.search import GaveUpError

Type: TypeAlias = frozenset[int]
_World: TypeAlias = dict[int, Type]
"""The type of each nominal."""


class Types(NamedTuple):
    """A model, in which one type can stand for many things."""

    root: Type
    individuals: _World
    """Empty if the model holds none."""
    everything: Collection[Type]
    """Without the types below them that an earlier search has proven."""


class SatSearch:
    """Looks for models with a SAT solver.

    It keeps its clauses and its types from one search to the next. The rules must stay as they are.
    """

    def __init__(self, rules: Rules, values: ValueRule) -> None:
        self._rules = rules
        self._values = values
        self._size = len(rules.told)
        self._offsets = {nominal: n * self._size for n, nominal in enumerate(sorted(rules.nominals), 1)}
        """Where the variables of each nominal start. Those of the type that is sought start at 0."""
        self._linked: dict[int, set[int]] = {offset: set() for offset in (0, *self._offsets.values())}
        """For each copy, the nominals for which clauses say what it means to be them."""
        self._types: dict[Type, None] = {}
        """Those that the solver has given and nothing has ruled out. The oldest are the best tried."""
        self._proven: dict[Type, None] = {}
        """Those that are known to have a model, whatever leads to them and whatever the individuals are."""
        self._passed: dict[tuple[Type, int], tuple[dict[int, int], dict[int, int]]] = {}
        self._effort = 0
        self._solver = Solver(self._size * len(self._linked))

    @classmethod
    def over(cls, rules: Rules, values: ValueRule) -> SatSearch | None:
        """A search over the rules; None if the theory is too large."""
        atoms = len(rules.told)
        if atoms * (1 + len(rules.nominals)) > limits.MAX_SAT_VARIABLES:
            return None
        search = cls(rules, values)
        for premises, cases in _clauses(rules):
            search._learn([*(-1 - atom for atom in premises), *(1 + atom for atom in cases)])
        for nominal, offset in search._offsets.items():
            search._solver.add_clause([offset + 1 + nominal])
        return search

    def find(self, required: Iterable[int], forbidden: Iterable[int]) -> Types | None:
        """A model of a thing with the required atoms and no forbidden one, or None. Raises GaveUpError."""
        self._effort = limits.SAT_EFFORT
        self._passed.clear()
        assumptions = [*(1 + atom for atom in sorted(required)), *(-1 - atom for atom in sorted(forbidden))]
        while (solution := self._solve(assumptions)) is not None:
            root = self._type(solution, 0)
            world = {nominal: self._type(solution, offset) for nominal, offset in self._offsets.items()}
            copies = [(0, root), *((self._offsets[nominal], own) for nominal, own in world.items())]
            if not sum(self._link(offset, own) for offset, own in copies):
                model = self._realise(root, world)
                if model is not None:
                    self._check_what_was_left_out(model)
                    return model
        return None

    def _realise(self, root: Type, world: _World) -> Types | None:
        """Gives every type its successors. None if a new clause rules out the root or an individual."""
        existentials, data = self._rules.existentials, self._rules.roles.data
        served: dict[Type, list[tuple[Type, int]]] = {}
        """For each type in use, the existentials of other types that rely on it."""
        pending: list[tuple[Type, int | None]] = [(root, None)]
        has_individuals = False
        while pending:
            own, existential = pending.pop()
            is_possible = True
            if existential is None and own not in served:
                served[own] = []
                if not has_individuals and not own.isdisjoint(world):
                    has_individuals = True
                    pending[:0] = [(other, None) for other in world.values()]
                wanted = sorted(existentials.keys() & own)
                things = [(own, atom) for atom in wanted if existentials[atom].role not in data]
                is_possible = len(things) == len(wanted) or self._has_values(own)
                pending += things
            elif existential is not None and own in served:
                successor = self._successor(own, existential, world)
                is_possible = successor is not None
                if successor in served:
                    served[successor].append((own, existential))
                elif successor is not None and successor not in self._proven:
                    # The successor is looked at first, and is found again here if it survives that.
                    pending += [(own, existential), (successor, None)]
            if not is_possible:
                if own == root or not own.isdisjoint(world):
                    return None
                self._types.pop(own, None)
                pending += served.pop(own)
        self._keep_proven(served)
        return Types(root, world if has_individuals else {}, served.keys())

    def _keep_proven(self, served: dict[Type, list[tuple[Type, int]]]) -> None:
        rules = self._rules
        counting = (atom for atom, most in rules.at_most.items() if most.role not in rules.roles.data)
        provisos = {*rules.nominals, *rules.has_self, *rules.incompleteness, *counting}
        dependent = [own for own in served if not provisos.isdisjoint(own)]
        plain = dict.fromkeys(own for own in served if provisos.isdisjoint(own))
        for own in dependent:
            for before, _ in served[own]:
                if before in plain:
                    del plain[before]
                    dependent.append(before)
        self._proven |= plain

    def _successor(self, own: Type, existential: int, world: _World) -> Type | None:
        """A type for the existential's successor. If there is none, a new clause rules out the type `own`."""
        _, role, filler = self._rules.existentials[existential]
        required, forbidden = self._passed_on(own, role)
        for other in [world[filler]] if filler in world else chain(self._proven, self._types):
            fits = filler in other and required.keys() <= other and other.isdisjoint(forbidden)
            if fits and all(other == world[nominal] for nominal in world.keys() & other):
                return other
        # For each literal that the successor must have, the literal that would free it from that.
        unless = {1 + atom: -1 - premise for atom, premise in required.items()}
        unless.update({-1 - premise: 1 + atom for premise, atom in forbidden.items()})
        unless[1 + filler] = -1 - existential
        while (solution := self._solve([*sorted(unless), *self._as_in(world)])) is not None:
            other = self._type(solution, 0)
            if not self._link(0, other):
                self._types[other] = None
                return other
        core = self._solver.core
        self._learn([-1 - existential, *(unless.get(literal, -literal) for literal in core)])
        return None

    def _passed_on(self, own: Type, role: int) -> tuple[dict[int, int], dict[int, int]]:
        """What a successor must have and what it must not, each with the atom that this hangs on."""
        if (own, role) not in self._passed:
            forwards, backwards = self._rules.over(role), self._rules.over(role ^ 1)
            self._passed[own, role] = (
                {atom: premise for premise in forwards.keys() & own for atom in forwards[premise]},
                {premise: min(atoms - own) for premise, atoms in backwards.items() if not atoms <= own},
            )
        return self._passed[own, role]

    def _has_values(self, own: Type) -> bool:
        try:
            inferences = self._values.infer(dict.fromkeys(own).keys(), {})
        except TooComplexError:
            raise GaveUpError(limits.VALUES_REACHED) from None
        for premises, cases, _ in inferences:
            self._learn([*(-1 - atom for atom in premises), *(1 + atom for atom in cases)])
        return not inferences

    def _check_what_was_left_out(self, model: Types) -> None:
        rules, roles = self._rules, self._rules.roles
        edges = {rules.existentials[a] for own in model.everything for a in rules.existentials.keys() & own}
        incoming = {role ^ 1 for _, role, _ in edges}
        # Two successors may be one individual, and an individual may be its own successor.
        may_coincide = any(number > 1 and role not in roles.data for number, role, _ in edges)
        if model.individuals and (may_coincide or rules.has_self or roles.disjoint or rules.key_parts):
            raise GaveUpError(limits.EFFORT_REACHED)
        for own in model.everything:
            demands = [rules.existentials[atom] for atom in rules.existentials.keys() & own]
            is_unchecked = not own.isdisjoint(rules.has_self)
            for most, role, _ in (rules.at_most[atom] for atom in rules.at_most.keys() & own):
                below = frozenset() if role in roles.data else roles.below(role)
                count = sum(number for number, its, _ in demands if its in below)
                is_unchecked |= count > most or not below.isdisjoint(incoming)
            if is_unchecked:
                raise GaveUpError(limits.EFFORT_REACHED)

    def _link(self, offset: int, own: Type) -> bool:
        """Says that a thing with a nominal has just that one's atoms. True if that was new for the copy."""
        new = (self._offsets.keys() & own) - self._linked[offset]
        new = {nominal for nominal in new if self._offsets[nominal] != offset}
        for nominal in sorted(new):
            differs, other = -(offset + 1 + nominal), self._offsets[nominal]
            for variable in range(1, self._size + 1):
                self._solver.add_clause([differs, -(offset + variable), other + variable])
                self._solver.add_clause([differs, offset + variable, -(other + variable)])
        self._linked[offset] |= new
        return bool(new)

    def _as_in(self, world: _World) -> Iterator[int]:
        """Holds the individuals that the type that is sought could turn out to be to their types."""
        for nominal in sorted(self._linked[0]):
            own, first = world[nominal], self._offsets[nominal] + 1
            yield from (first + atom if atom in own else -first - atom for atom in range(self._size))

    def _learn(self, clause: list[int]) -> None:
        """Adds the clause for each copy of the variables.

        Literals about the type that is sought hold of every copy. Those about an individual stay.
        """
        size = self._size
        for offset in self._linked:
            self._solver.add_clause(
                [n if abs(n) > size else n + offset if n > 0 else n - offset for n in clause]
            )

    def _solve(self, assumptions: list[int]) -> list[int] | None:
        self._effort -= 1
        answer = self._solver.solve(assumptions, limits.SAT_CONFLICTS) if self._effort >= 0 else Truth.UNKNOWN
        if answer is Truth.UNKNOWN:
            raise GaveUpError(limits.EFFORT_REACHED)
        return self._solver.values if answer is Truth.YES else None

    def _type(self, solution: list[int], offset: int) -> Type:
        values = solution[offset + 1 : offset + 1 + self._size]
        return frozenset([atom for atom, value in enumerate(values) if value > 0])


def _clauses(rules: Rules) -> Iterator[tuple[Iterable[int], Iterable[int]]]:
    """The rules that stay within one thing, each as its premises and its cases."""
    yield (), [TOP]
    yield [rules.bottom], ()
    for atom, parents in enumerate(rules.told):
        yield from (([atom], [parent]) for parent in parents)
    for atom, partners in rules.conjunctions.items():
        yield from (([atom, other], [whole]) for other, whole in partners.items() if atom <= other)
    for atom, tables in rules.disjoint_atoms.items():
        yield from (([atom, other], ()) for table in tables for other in table if atom < other)
    yield from (([union], members) for union, members in rules.unions.items())
