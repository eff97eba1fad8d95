"""Whether one thing can have data values that meet some lower and upper bounds on their number.

The bounds' value sets cut the values into cells, within which one value is as good as another. What is
left to choose is how many values of each cell serve which lower bounds: a small integer program.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.value_sets import ValueSet, partition
from ontodiff._reason.index.roles import RoleHierarchy


class Bound(NamedTuple):
    """At least, or at most, so many values of a role lie in a set."""

    number: int
    role: int
    values: ValueSet


class _Kind(NamedTuple):
    """A way to use one value: the lower bounds that it serves, and the upper bounds that count it."""

    serves: frozenset[int]
    counts: frozenset[int]


def can_meet(lower: Sequence[Bound], upper: Sequence[Bound], roles: RoleHierarchy) -> bool:
    """Whether one thing can have values that meet all the bounds. Raises TooComplexError at a limit."""
    demands = []
    for number, role, values in lower:
        for bound in upper:
            if bound.number == 0 and bound.role in roles.above(role):
                values -= bound.values
        if values.size < number:
            return False
        demands.append(Bound(number, role, values))
    tight, contested = [], set()
    for bound in upper:
        counted = [d for d in demands if bound.number and _is_counted(d, bound, roles)]
        if sum(demand.number for demand in counted) > bound.number:
            if _is_overrun(bound, counted):
                return False
            tight.append(bound)
            contested.update(counted)
    for pair in combinations(demands, 2) if roles.disjoint else ():
        if roles.conflict(pair[0].role, pair[1].role) is not None and pair[0].values & pair[1].values:
            contested.update(pair)
    # The other demands can take any of their values: sharing one with a contested demand does no harm.
    return not contested or _can_share([d for d in demands if d in contested], tight, roles)


def _is_counted(demand: Bound, bound: Bound, roles: RoleHierarchy) -> bool:
    return bound.role in roles.above(demand.role) and bool(demand.values & bound.values)


def _is_overrun(bound: Bound, counted: list[Bound]) -> bool:
    """Whether demands that share no value add up to more than the bound allows.

    That settles most clashes, however many values there are.
    """
    apart: list[Bound] = []
    room = bound.number
    for demand in sorted(counted, key=lambda demand: (-demand.number, demand.values.size)):
        if demand.values <= bound.values and not any(demand.values & other.values for other in apart):
            apart.append(demand)
            room -= demand.number
            if room < 0:
                return True
    return False


def _can_share(demands: list[Bound], upper: list[Bound], roles: RoleHierarchy) -> bool:
    whole = ValueSet.union(demand.values for demand in demands)
    cells = partition(whole, [bound.values for bound in (*demands, *upper)])
    needs = [demand.number for demand in demands]
    rooms = [bound.number for bound in upper]
    kinds: dict[_Kind, None] = {}
    for cell, inside in cells:
        wanted = [position for position in range(len(demands)) if inside >> position & 1]
        counting = [position for position in range(len(upper)) if inside >> (len(demands) + position) & 1]
        # A cell with few values is one more upper bound.
        scarce = [len(rooms)] if cell.size < sum(needs[position] for position in wanted) else []
        rooms += [int(cell.size) for _ in scarce]
        for held in _role_sets(sorted({demands[position].role for position in wanted}), roles):
            serves = frozenset(position for position in wanted if demands[position].role in held)
            counts = frozenset(
                (*scarce, *(position for position in counting if upper[position].role in held))
            )
            kinds[_Kind(serves, counts)] = None
            if len(kinds) > limits.MAX_CELLS:
                raise TooComplexError
    best = [
        kind
        for kind in kinds
        if not any(
            other != kind and other.serves >= kind.serves and other.counts <= kind.counts for other in kinds
        )
    ]
    return _solve(sorted(best, key=lambda kind: (-len(kind.serves), len(kind.counts))), needs, rooms)


def _role_sets(wanted: list[int], roles: RoleHierarchy) -> Iterator[frozenset[int]]:
    """The sets of roles that can all lead to one value, each closed under superroles."""
    found: list[frozenset[int]] = [frozenset()]
    for role in wanted:
        for held in found.copy():
            if role not in held and all(roles.conflict(role, other) is None for other in (role, *held)):
                found.append(held | roles.above(role))
                yield found[-1]
        if len(found) > limits.MAX_CELLS:
            raise TooComplexError


def _solve(kinds: list[_Kind], needs: list[int], rooms: list[int]) -> bool:
    """Whether values of these kinds can meet the needs within the upper bounds.

    Depth first: each step fixes how many values are of one kind, the most first.
    """
    pending = [iter([(kinds, needs, rooms)])]
    for _ in range(limits.COUNTING_EFFORT):
        if not pending:
            return False
        state = next(pending[-1], None)
        if state is None:
            pending.pop()
        elif not any(state[1]):
            return True
        else:
            pending.append(_next_states(*state))
    raise TooComplexError


def _next_states(
    kinds: list[_Kind], needs: list[int], rooms: list[int]
) -> Iterator[tuple[list[_Kind], list[int], list[int]]]:
    def most(kind: _Kind) -> int:
        return min([max(needs[p] for p in kind.serves), *(rooms[p] for p in kind.counts)])

    kinds = [kind for kind in kinds if most(kind)]
    serving = {p: [kind for kind in kinds if p in kind.serves] for p, need in enumerate(needs) if need}
    if _falls_short(serving, needs, rooms):
        return
    position = min(serving, key=lambda position: len(serving[position]))
    kind, *others = serving[position]
    rest = [other for other in kinds if other != kind]
    for amount in range(most(kind), max(0, needs[position] - sum(map(most, others))) - 1, -1):
        yield (
            rest,
            [max(0, need - amount if p in kind.serves else need) for p, need in enumerate(needs)],
            [room - amount if p in kind.counts else room for p, room in enumerate(rooms)],
        )


def _falls_short(serving: dict[int, list[_Kind]], needs: list[int], rooms: list[int]) -> bool:
    """Whether the needs that must draw on some upper bounds exceed what those can give."""
    if not all(serving.values()):
        return True
    groups = [{p} for p in range(len(rooms))]
    groups += [
        {min(kind.counts, key=rooms.__getitem__) for kind in kinds if kind.counts}
        for kinds in serving.values()
    ]
    for group in groups:
        bound = {p for p, kinds in serving.items() if all(kind.counts & group for kind in kinds)}
        if bound:
            room = sum(rooms[p] for p in group)
            shared = max(len(kind.serves & bound) for p in bound for kind in serving[p])
            if max(needs[p] for p in bound) > room or sum(needs[p] for p in bound) > room * shared:
                return True
    return False
