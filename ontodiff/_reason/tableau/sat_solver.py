"""A small SAT solver that learns a clause from each conflict, and solves under assumptions.

A variable is a number from 1 up, and a literal is a variable or its negative. Tables by literal have room
for both, since Python counts a negative index from the end.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ontodiff._reason.completeness.truth import Truth

# The variables are put in a new order after this many conflicts, which costs about as much as those do.
_RESTART_AFTER = 40
# Each conflict weighs this much more than the one before.
_RECENCY = 1.05


class Solver:
    """A SAT solver that tries false first, so that a solution holds little that nothing calls for."""

    def __init__(self, variables: int) -> None:
        self.values = [0] * (2 * variables + 1)
        """By literal: 1 if true, -1 if false, and 0 if open. After a yes, this is the solution."""
        self.core: list[int] = []
        """After a no, assumptions that cannot hold together."""
        self._watching: list[list[list[int]]] = [[] for _ in self.values]
        """By literal, the clauses in which it stands first or second. They wait until it is false."""
        self._levels = [0] * (variables + 1)
        self._reasons: list[list[int] | None] = [None] * (variables + 1)
        self._activity = [0.0] * (variables + 1)
        self._weight = 1.0
        self._order = list(range(1, variables + 1))
        self._trail: list[int] = []
        self._starts: list[int] = []
        """Where each level begins on the trail."""
        self._propagated = 0
        self._is_contradictory = False

    def add_clause(self, literals: Iterable[int]) -> None:
        self._backtrack(0)
        clause = [literal for literal in dict.fromkeys(literals) if self.values[literal] >= 0]
        if not clause:
            self._is_contradictory = True
        elif not any(self.values[literal] for literal in clause):
            self._keep(clause, asserts=len(clause) == 1)

    def solve(self, assumptions: Sequence[int], conflicts: int) -> Truth:
        """Whether the clauses can be satisfied under the assumptions; unknown after so many conflicts."""
        self._backtrack(0)
        self.core = []
        values, starts, undecided = self.values, self._starts, iter(self._order)
        while not self._is_contradictory:
            if (conflict := self._propagate()) is not None:
                self._learn(conflict)
                conflicts -= 1
                if conflicts < 0:
                    return Truth.UNKNOWN
                if conflicts % _RESTART_AFTER == 0:
                    self._backtrack(min(len(starts), len(assumptions)))
                    self._order.sort(key=self._activity.__getitem__, reverse=True)
                undecided = iter(self._order)
                continue
            if len(starts) < len(assumptions):
                literal = assumptions[len(starts)]
                if values[literal] < 0:
                    self.core = [literal, *self._decisions_behind(literal)]
                    break
            elif not (literal := next((-variable for variable in undecided if not values[variable]), 0)):
                return Truth.YES
            starts.append(len(self._trail))
            if not values[literal]:
                self._assign(literal, None)
        return Truth.NO

    def _assign(self, literal: int, reason: list[int] | None) -> None:
        self.values[literal], self.values[-literal] = 1, -1
        self._levels[abs(literal)], self._reasons[abs(literal)] = len(self._starts), reason
        self._trail.append(literal)

    def _keep(self, clause: list[int], asserts: bool) -> None:
        for literal in clause[:2] if len(clause) > 1 else ():
            self._watching[literal].append(clause)
        if asserts:
            self._assign(clause[0], clause)

    def _propagate(self) -> list[int] | None:
        """Makes the last open literal of each clause true. Gives a clause that has none left."""
        values, trail, watching = self.values, self._trail, self._watching
        while self._propagated < len(trail):
            false = -trail[self._propagated]
            self._propagated += 1
            waiting, watching[false] = iter(watching[false]), []
            kept = watching[false]
            for clause in waiting:
                if clause[0] == false:
                    clause[0], clause[1] = clause[1], false
                if values[clause[0]] > 0:
                    kept.append(clause)
                    continue
                for position in range(2, len(clause)):
                    if values[clause[position]] >= 0:
                        clause[1], clause[position] = clause[position], false
                        watching[clause[1]].append(clause)
                        break
                else:
                    kept.append(clause)
                    if values[clause[0]]:
                        kept += waiting
                        return clause
                    self._assign(clause[0], clause)
        return None

    def _learn(self, conflict: list[int]) -> None:
        """Resolves the conflict until one literal of this level is left, and jumps to where it is forced."""
        levels, level = self._levels, len(self._starts)
        if level == 0:
            self._is_contradictory = True
            return
        seen: set[int] = set()
        earlier: list[int] = []
        unresolved, latest, clause = 0, reversed(self._trail), conflict
        while True:
            for literal in clause:
                if (variable := abs(literal)) not in seen and levels[variable]:
                    seen.add(variable)
                    self._activity[variable] += self._weight
                    if levels[variable] == level:
                        unresolved += 1
                    else:
                        earlier.append(literal)
            last = next(literal for literal in latest if abs(literal) in seen)
            unresolved -= 1
            if not unresolved:
                break
            clause = self._reasons[abs(last)] or []
        self._weight *= _RECENCY
        if self._weight > 1e100:
            self._activity, self._weight = [each / self._weight for each in self._activity], 1.0
        earlier.sort(key=lambda literal: -levels[abs(literal)])
        self._backtrack(levels[abs(earlier[0])] if earlier else 0)
        self._keep([-last, *earlier], asserts=True)

    def _decisions_behind(self, literal: int) -> list[int]:
        decisions, pending, seen = [], [abs(literal)], {abs(literal)}
        for variable in pending:
            if not self._levels[variable]:
                continue
            if (reason := self._reasons[variable]) is None:
                decisions.append(variable * self.values[variable])
            new = sorted(set(map(abs, reason or ())) - seen)
            seen.update(new)
            pending += new
        return decisions

    def _backtrack(self, level: int) -> None:
        if level < len(self._starts):
            start, values = self._starts[level], self.values
            for literal in self._trail[start:]:
                values[literal] = values[-literal] = 0
            del self._trail[start:], self._starts[level:]
            self._propagated = min(self._propagated, start)
