"""Reasoning by cases: a search for a model, where saturation leaves a context open.

A model that is found refutes whatever it does not contain, and a search that fails in every case
is a proof. That makes the answers exact, where rules alone could only be sound.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple, TypeAlias

from ontodiff._reason.index.rules import COMPLETE, TOP, Cause, Restriction
from ontodiff._reason.tableau.completion_graph import ClashError, Node, Tableau

_SPELLED_OUT_UP_TO = 12

EFFORT_LIMIT = "The search through cases reached its limit on effort."
_CARDINALITY_LIMIT = f"Overlaps between cardinalities above {_SPELLED_OUT_UP_TO} were not all tried."
_NAMED_COUNT_LIMIT = (
    "Unnamed things that point to a named individual with a maximum cardinality were not counted."
)

Case: TypeAlias = Callable[[int], None]
"""Applies one alternative, given the reasons for it."""


class GaveUpError(Exception):
    def __init__(self, limit: str) -> None:
        self.limit = limit


class _Choice(NamedTuple):
    mark: int
    bit: int
    remaining: Sequence[Case]
    reasons: int
    """Why there is a choice, and why the cases tried so far failed."""


class Search:
    """One search on one tableau. Subclasses decide how nodes start and which can be left out."""

    def __init__(self, tableau: Tableau, effort: int, unions: dict[int, tuple[int, ...]]) -> None:
        """`unions` are those to decide. The search reorders their members as it learns."""
        self.tableau = tableau
        self.rules = tableau.rules
        self.clash_reasons = 0
        self.blocked: dict[Node, Node] = {}
        """A node with the same label as an older one borrows that one's successors."""
        self.limits: set[Cause] = set()
        self._effort = effort
        self._unions = unions
        self._soft_limits = self.rules.soft_limits
        self._choices: list[_Choice] = []
        self._choice_bits = 0
        self._is_exhaustive = True

    def run(self) -> bool:
        """Whether there is a model. Raises GaveUpError at a limit."""
        retry: Callable[[], None] | None = None
        while True:
            try:
                if retry:
                    retry()
                self.tableau.propagate()
                while self._settle_nodes() or self._add_companions():
                    pass
            except ClashError as clash:
                retry = self._backjump(clash.reasons)
                if retry is None:
                    if not self._is_exhaustive:
                        raise GaveUpError(_CARDINALITY_LIMIT) from None
                    return False
            else:
                return True

    def incompleteness_at(self, nodes: Iterable[Node]) -> frozenset[Cause]:
        rules = self.rules
        return COMPLETE.union(
            *[rules.incompleteness_in(node.label.keys()) | node.incompleteness for node in nodes]
        )

    def live_nodes(self) -> list[Node]:
        return [node for node in self.tableau.nodes if node not in self.tableau.gone]

    def counts_parent(self, node: Node) -> bool:
        """Then the node's successors are only right under a parent just like its own."""
        if node.parent is None or not self.rules.at_most:
            return False
        above = self.rules.roles.above
        limits = self._limits(node)
        return any(limit.role in above(role) for role in node.edges.get(node.parent, ()) for limit in limits)

    def _new_choice_bit(self) -> int:
        return 1 << len(self._choices)

    def _to_build(self, node: Node, existentials: list[int]) -> list[int]:
        """Those whose successors are not known to be possible already."""
        return existentials

    def _new_successor(self, node: Node, existential: int) -> Node:
        tableau = self.tableau
        _, role, filler = self.rules.existentials[existential]
        child = tableau.new_node(node)
        for atom in (filler, self.rules.top_of(role)):
            tableau.add(child, atom, node.label[existential])
        return child

    def _companions(self, nominal: int) -> Iterable[int]:
        """The individuals that may bear on this one other than along assertions."""
        return ()

    def _new_individual(self, nominal: int) -> None:
        node = self.tableau.new_node(None)
        for atom in (nominal, TOP):
            self.tableau.add(node, atom, 0)

    def _settle_nodes(self) -> bool:
        """One pass, oldest first. Says whether anything was left to do."""
        tableau = self.tableau
        first_with: dict[object, Node] = {}
        skipped: set[Node | None] = set()
        self.blocked = {}
        busy = False
        self._spend(len(tableau.nodes) // 20)
        for node in list(tableau.nodes):
            if node in tableau.gone:
                continue
            is_anonymous = node.parent is not None and not tableau.is_named(node)
            if is_anonymous and node.parent in skipped:
                skipped.add(node)
                continue
            if not node.is_settled:
                mark = tableau.mark()
                while node not in tableau.gone and (self._count(node) or self._split(node)):
                    pass
                busy |= tableau.mark() != mark
                if node in tableau.gone:
                    continue
            if is_anonymous and first_with.setdefault(signature := self._signature(node), node) is not node:
                self.blocked[node] = first_with[signature]
                skipped.add(node)
            elif not node.is_settled:
                mark = tableau.mark()
                node.is_settled = True
                tableau.note_visit(node)
                self._generate(node)
                busy |= tableau.mark() != mark
        return busy

    def _signature(self, node: Node) -> object:
        if node.signature is None:
            self.tableau.note_visit(node)
            node.signature = (frozenset(node.label), frozenset(node.edges.get(node.parent or node, ())))
        if node.parent is not None and self.counts_parent(node):
            return node.signature, frozenset(node.parent.label)
        return node.signature

    def _split(self, node: Node) -> bool:
        """a ∈ K, a ⊑ b1 ⊔ … ⊔ bn: try each bi."""
        unions, label = self._unions, node.label
        found = False
        for union in sorted(unions.keys() & label.keys()):
            if node not in self.tableau.gone and label.keys().isdisjoint(self.rules.union_members[union]):
                if union in self._soft_limits and self._keeps(node, self._soft_limits[union]):
                    continue
                cases = [partial(self._take, node, union, member) for member in unions[union]]
                self._choose(cases, label[union])
                found = True
        return found

    def _take(self, node: Node, union: int, member: int, reasons: int) -> None:
        """A member that is reached because others failed is tried first from then on."""
        members = self._unions[union]
        if member != members[0]:
            self._unions[union] = (member, *(other for other in members if other != member))
        self.tableau.add(node, member, reasons)

    def _keeps(self, node: Node, limit: Restriction) -> bool:
        counted = self.tableau.neighbours(node, limit.role, limit.filler)
        if self.tableau.is_named(node) and any(self._is_stranger(node, other) for other in counted):
            return False
        return sum(_weight(node, other) for other in counted) <= limit.number

    def _count(self, node: Node) -> bool:
        """a ∈ K, a ⊑ ≤n r.b, and more than n such neighbours: try each way to make two of them one."""
        if not node.edges:
            return False
        for atom in sorted(self.rules.at_most.keys() & node.label.keys()):
            most, role, filler = self.rules.at_most[atom]
            counted = self.tableau.neighbours(node, role, filler)
            if self.tableau.is_named(node) and any(self._is_stranger(node, other) for other in counted):
                self.limits.add(_NAMED_COUNT_LIMIT)
                self._is_exhaustive &= all(other.weight == 1 for other in counted)
            if sum(_weight(node, other) for other in counted) > most:
                self._reduce(node, most, counted, node.label[atom])
                return True
        return False

    def _is_stranger(self, node: Node, other: Node) -> bool:
        return other.parent is not None and other.parent is not node and not self.tableau.is_named(other)

    def _reduce(self, node: Node, most: int, counted: dict[Node, int], reasons: int) -> None:
        crowd = self._overfull_batch(node, most, counted)
        if crowd is not None:
            raise ClashError(reasons | crowd)
        # Of any n + 1 neighbours, two must be the same.
        suspects: list[Node] = []
        for other in counted:
            if sum(_weight(node, suspect) for suspect in suspects) <= most:
                suspects.append(other)
                reasons |= counted[other]
        if any(_weight(node, suspect) > 1 for suspect in suspects):
            self._is_exhaustive = False
            suspects = list(counted)
        cases: list[Case] = []
        for pair in combinations(suspects, 2):
            if shared := pair[0].batches.keys() & pair[1].batches.keys():
                reasons |= pair[0].batches[min(shared)][1] | pair[1].batches[min(shared)][1]
            elif all(_weight(node, one) == 1 for one in pair) or all(one.parent is node for one in pair):
                cases.append(partial(self.tableau.merge, *pair))
        self._choose(cases, reasons)

    def _overfull_batch(self, node: Node, most: int, counted: dict[Node, int]) -> int | None:
        """The reasons why more than `most` of the neighbours are distinct, if one batch shows it."""
        batches: dict[int, tuple[int, int]] = {}
        for other, other_reasons in counted.items():
            for batch, (share, batch_reasons) in other.batches.items():
                if share > 1 and other_reasons & self._choice_bits & ~batch_reasons:
                    # One choice was made for all that the node stands for; they could have differed.
                    continue
                size, reasons = batches.get(batch, (0, 0))
                batches[batch] = (
                    size + min(share, _weight(node, other)),
                    reasons | other_reasons | batch_reasons,
                )
        return next((reasons for size, reasons in batches.values() if size > most), None)

    def _generate(self, node: Node) -> None:
        """a ∈ K, a ⊑ ≥n r.b: make n distinct successors."""
        rules, tableau = self.rules, self.tableau
        node.incompleteness = COMPLETE
        wanted = (rules.existentials.keys() & node.label.keys()) - node.expanded.keys()
        for existential in self._to_build(node, sorted(wanted, key=self._largest_first)) if wanted else ():
            if not self._is_met(node, rules.existentials[existential]):
                tableau.record(node.expanded, existential)
                self._add_batch(node, existential)
        tableau.propagate()

    def _largest_first(self, existential: int) -> tuple[int, int]:
        return -self.rules.existentials[existential].number, existential

    def _is_met(self, node: Node, restriction: Restriction) -> bool:
        """The parent does not count, so that what grows below a node can be reused under other parents."""
        number, role, filler = restriction
        others = [
            other
            for other in self.tableau.neighbours(node, role, filler)
            if other is not node.parent or self.tableau.is_named(other)
        ]
        if number == 1:
            return bool(others)
        sizes: dict[int, int] = {}
        for other in others:
            for batch, (share, _) in other.batches.items():
                sizes[batch] = sizes.get(batch, 0) + min(share, _weight(node, other))
        return max(sizes.values(), default=0) >= number

    def _add_batch(self, node: Node, existential: int) -> None:
        rules, tableau = self.rules, self.tableau
        number, role, filler = rules.existentials[existential]
        reasons = node.label[existential]
        if number == 1 and (individual := tableau.node_named(filler)):
            tableau.add_edge(node, role, individual, reasons | individual.label[filler])
            return
        batch = len(tableau.nodes)
        for share in self._shares(number):
            self._spend(1)
            child = self._new_successor(node, existential)
            if number > 1:
                child.batches[batch] = (share, reasons)
            tableau.add_edge(node, role, child, reasons)

    def _shares(self, number: int) -> list[int]:
        # The single one beside the many is there to be merged with the parent.
        return [1] * number if number <= _SPELLED_OUT_UP_TO else [1, number - 1]

    def _add_companions(self) -> bool:
        tableau = self.tableau
        if any(node.weight > 1 for node in tableau.named.values()):
            raise GaveUpError(_CARDINALITY_LIMIT)
        groups = {id(group): group for group in map(self._companions, tableau.named)}
        missing = [nominal for group in groups.values() for nominal in group if nominal not in tableau.named]
        self._spend(len(missing))
        for nominal in missing:
            self._new_individual(nominal)
        tableau.propagate()
        return bool(missing)

    def _limits(self, node: Node) -> list[Restriction]:
        rules, label = self.rules, node.label.keys()
        return [table[atom] for table in (rules.at_most, self._soft_limits) for atom in table.keys() & label]

    def _choose(self, cases: Sequence[Case], reasons: int) -> None:
        self._spend(1)
        if not cases:
            raise ClashError(reasons)
        if len(cases) > 1:
            bit = self._new_choice_bit()
            self._choice_bits |= bit
            self._choices.append(_Choice(self.tableau.mark(), bit, cases[1:], reasons))
            reasons |= bit
        cases[0](reasons)
        self.tableau.propagate()

    def _backjump(self, reasons: int) -> Callable[[], None] | None:
        if any(node.weight > 1 and self.tableau.is_named(node) for node in self.tableau.nodes):
            self._is_exhaustive = False
        while self._choices:
            choice = self._choices.pop()
            if reasons & choice.bit:
                self.tableau.undo(choice.mark)
                return partial(self._choose, choice.remaining, (choice.reasons | reasons) & ~choice.bit)
        self.clash_reasons = reasons
        return None

    def _spend(self, effort: int) -> None:
        self._effort -= effort
        if self._effort < 0:
            raise GaveUpError(EFFORT_LIMIT)


def _weight(node: Node, neighbour: Node) -> int:
    return neighbour.weight if neighbour.parent is node else 1
