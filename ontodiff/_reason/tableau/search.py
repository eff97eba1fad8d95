"""Reasoning by cases: a search for a model, where saturation leaves a context open.

A model that is found refutes whatever it does not contain, and a search that fails in every case
is a proof. That makes the answers exact, where rules alone could only be sound. With x a node:

    a ∈ x    a ⊑ b1 ⊔ … ⊔ bn            a ∈ x    a ⊑ ≥n r.b    x is not blocked
    ────────────────────────      ───────────────────────────────────────────────────
      b1 ∈ x  |  …  |  bn ∈ x     x →r yi and b ∈ yi, for new and distinct y1, …, yn

    a ∈ x    a ⊑ ≤n r.b    x →r yi and b ∈ yi, for y0, …, yn
    ─────────────────────────────────────────────────────────
    yi = yj, one case for each pair that need not be distinct
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import partial, reduce
from itertools import combinations
from operator import or_
from typing import NamedTuple, TypeAlias

from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.value_rule import ValueRule
from ontodiff._reason.index.rules import COMPLETE, TOP, Cause, Restriction
from ontodiff._reason.tableau.cardinalities import (
    blockable_neighbours,
    is_met,
    is_uniform,
    overfull_batch,
    shares,
    total_weight,
    weight,
)
from ontodiff._reason.tableau.completion_graph import NO_GROUPS, ClashError, Node, Signature, Tableau

Case: TypeAlias = Callable[[int], None]
"""Applies one alternative, given the reasons for it."""


class GaveUpError(Exception):
    """The search found neither a model nor a proof. `limit` is the sentence that says why."""

    def __init__(self, limit: str) -> None:
        self.limit = limit


class Unions(NamedTuple):
    """The unions that a search decides."""

    members: dict[int, tuple[int, ...]]
    """In the order in which they are tried. Searches reorder them as they learn."""
    soft_maxima: dict[int, Restriction]
    idle: Set[int] = frozenset()
    """Those that an unnamed successor need not decide."""


class _Choice(NamedTuple):
    """A point at which the search took one case of several, and to which it can return."""

    mark: int
    bit: int
    """Stands for this choice in the reasons of all that follows from it."""
    remaining: Sequence[Case]
    reasons: int
    """Why there is a choice, and why the cases tried so far failed."""


class Search:
    """One search on one tableau. Subclasses decide how nodes start and which can be left out."""

    def __init__(self, tableau: Tableau, effort: int, unions: Unions, values: ValueRule) -> None:
        self.tableau = tableau
        self.rules = tableau.rules
        self.clash_reasons = 0
        """After a search that found no model, what the contradiction depends on."""
        self.blocked: dict[Node, Node] = {}
        """From a node that gets no successors to the older one whose successors serve for it too."""
        self.limits_reached: set[Cause] = set()
        """Why a model that is found may not be a true one."""
        self.spelled_out = limits.MAX_SPELLED_OUT
        """Up to this n, `≥n` makes n successors."""
        self._effort = effort
        self._values = values
        self._unions, self._soft_maxima, self._idle = unions
        self._choices: list[_Choice] = []
        self._choice_bits = 0
        self._is_exhaustive = True
        """False once some cases have been left out. Failing in all the others is then no proof."""

    def run(self) -> bool:
        """Whether there is a model. Raises GaveUpError at a limit."""
        retry: Callable[[], None] | None = None
        while True:
            try:
                if retry:
                    retry()
                self.tableau.propagate()
                while self._settle_nodes() or self._add_related_individuals() or self._apply_keys():
                    pass
            except ClashError as clash:
                retry = self._backjump(clash.reasons)
                if retry is None:
                    if not self._is_exhaustive:
                        raise GaveUpError(limits.SPELLED_OUT_REACHED) from None
                    return False
            else:
                return True

    def incompleteness_at(self, nodes: Iterable[Node]) -> frozenset[Cause]:
        rules = self.rules
        return COMPLETE.union(*[rules.incompleteness_in(n.label.keys()) | n.incompleteness for n in nodes])

    def live_nodes(self) -> list[Node]:
        return [node for node in self.tableau.nodes if node not in self.tableau.gone]

    def counts_parent(self, node: Node) -> bool:
        """Whether a maximum of the node covers the edge to its parent.

        The node's successors are then only right under a parent that is just like its own.
        """
        return node.parent is not None and self._counts(node, node.parent)

    def _counts(self, node: Node, neighbour: Node) -> bool:
        roles, below = node.edges.get(neighbour, ()), self.rules.roles.below
        return any(not below(most.role).isdisjoint(roles) for most in self._maxima(node))

    def _new_choice_bit(self) -> int:
        return 1 << len(self._choices)

    def _to_build(self, node: Node, existentials: list[int]) -> list[int]:
        """Those of the existentials whose successors are not known to be possible already."""
        return existentials

    def _new_successor(self, node: Node, existential: int) -> Node:
        tableau = self.tableau
        _, role, filler = self.rules.existentials[existential]
        child = tableau.new_node(node)
        for atom in (filler, self.rules.top_of(role)):
            tableau.add(child, atom, node.label[existential])
        return child

    def _related_individuals(self, nominal: int) -> Iterable[int]:
        """The individuals that a model must hold once it holds this one, since they may bear on it."""
        return ()

    def _key_holder(self, values: tuple[int, ...]) -> int | None:
        """An individual that has these values for a key, and may not be in the graph."""
        return None

    def _new_individual(self, nominal: int) -> None:
        node = self.tableau.new_node(None)
        for atom in (nominal, TOP):
            self.tableau.add(node, atom, 0)

    def _settle_nodes(self) -> bool:
        """Applies the rules to each node, the oldest first. True if that changed anything."""
        tableau = self.tableau
        first_with: dict[object, Node] = {}
        # These are the blocked nodes and all below them, which are no part of the model.
        skipped: set[Node | None] = set()
        self.blocked = {}
        has_changed = False
        # Passing over a node costs about a twentieth of making one.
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
                while node not in tableau.gone and (self._apply_at_most(node) or self._apply_unions(node)):
                    pass
                has_changed |= tableau.mark() != mark
                if node in tableau.gone:
                    continue
            if is_anonymous and first_with.setdefault(signature := self._signature(node), node) is not node:
                self.blocked[node] = first_with[signature]
                skipped.add(node)
            elif not node.is_settled:
                mark = tableau.mark()
                node.is_settled = True
                tableau.note_visit(node)
                self._apply_existentials(node)
                has_changed |= tableau.mark() != mark
        return has_changed

    def _signature(self, node: Node) -> object:
        """What blocking compares of a node and its parent.

        A node is blocked by an older one with the same signature, since the same can grow below both.
        """
        own = self._own_signature(node)
        if node.parent is None:
            return own
        # A copy of the node would lead to the same named parent, whose maximum would not have counted it.
        # And the older node may have an edge to that parent, which this one cannot have beside its own.
        if self.tableau.is_named(node.parent) and (
            self._counts(node.parent, node) or any(map(self.rules.roles.may_conflict, own.roles_to_parent))
        ):
            return own, node.parent
        return (own, self._own_signature(node.parent).label) if own.counts_parent else own

    def _own_signature(self, node: Node) -> Signature:
        if node.signature is None:
            self.tableau.note_visit(node)
            roles = frozenset(node.edges.get(node.parent or node, ()))
            node.signature = Signature(frozenset(node.label), roles, self.counts_parent(node))
        return node.signature

    def _apply_unions(self, node: Node) -> bool:
        """Chooses a member of each union that has none in the label yet. True if there was such a union."""
        unions, label = self._unions, node.label
        found = False
        for union in sorted(self._to_decide(node, unions)):
            if node not in self.tableau.gone and label.keys().isdisjoint(self.rules.union_members[union]):
                if union in self._soft_maxima and self._keeps(node, self._soft_maxima[union]):
                    continue
                cases = [partial(self._take, node, union, member) for member in unions[union]]
                self._choose(cases, label[union])
                found = True
        return found

    def _to_decide(self, node: Node, unions: Mapping[int, object]) -> set[int]:
        present = unions.keys() & node.label.keys()
        return (
            present if node.parent is None or self.tableau.is_named(node) else present.difference(self._idle)
        )

    def _take(self, node: Node, union: int, member: int, reasons: int) -> None:
        """Takes one member of a union.

        A member that is reached because others failed is tried first from then on.
        Not so in the union of a definition: to be in a defined class has consequences, and to be outside
        it has few. A model with all the defined classes that fit is large, and refutes none of them.
        """
        members = self._unions[union]
        if member != members[0] and union not in self.rules.guards:
            self._unions[union] = (member, *(other for other in members if other != member))
        self.tableau.add(node, member, reasons)

    def _keeps(self, node: Node, maximum: Restriction) -> bool:
        if self._is_leaf(node):
            return True
        counted = self.tableau.neighbours(node, maximum.role, maximum.filler)
        return (
            not blockable_neighbours(self.tableau, node, counted)
            and total_weight(node, counted) <= maximum.number
        )

    def _is_leaf(self, node: Node) -> bool:
        """Whether the node has no neighbour but its parent. Every maximum allows that one."""
        return not node.edges or (
            len(node.edges) == 1 and node.parent in node.edges and not self.tableau.is_named(node)
        )

    def _apply_at_most(self, node: Node) -> bool:
        """Merges two neighbours where the node has more than a maximum allows. True if it had."""
        if self._is_leaf(node):
            return False
        for atom in sorted(self.rules.at_most.keys() & node.label.keys()):
            most, role, filler = self.rules.at_most[atom]
            counted = self.tableau.neighbours(node, role, filler)
            for blockable in blockable_neighbours(self.tableau, node, counted):
                self._introduce_nominal(node, atom, blockable, counted)
                return True
            if total_weight(node, counted) > most:
                self._merge_two(node, most, counted, node.label[atom])
                return True
        return False

    def _introduce_nominal(self, node: Node, maximum: int, blockable: Node, counted: dict[Node, int]) -> None:
        """Makes an unnamed neighbour from another tree count as named, for the maximum of a named node.

        The blockable node is one of those that this maximum has named before, or else differs from them all.
        No more than n are ever named for `≤n`, so the search ends.
        """
        tableau = self.tableau
        if blockable.weight > 1:
            raise GaveUpError(limits.SPELLED_OUT_REACHED)
        # A batch is a set of nodes that must all differ. Negative numbers keep this one apart from the
        # batches that existentials make.
        batch = -1 - maximum - node.number * len(self.rules.told)
        named = [other for other in counted if batch in other.batches]
        reasons = node.label[maximum] | counted[blockable]
        for other in named:
            reasons |= counted[other] | other.batches[batch][1]
        cases: list[Case] = [partial(tableau.merge, other, blockable) for other in named]
        if len(named) < self.rules.at_most[maximum].number:
            cases.insert(0, partial(tableau.make_root, blockable, batch))
        self._choose(cases, reasons)

    def _merge_two(self, node: Node, most: int, counted: dict[Node, int], reasons: int) -> None:
        # A node that stands for many successors is merged as a whole, so the cases in which only some of them
        # coincide are never tried. Those cases matter only once a maximum counts such a merged node, and
        # from then on a search that fails proves nothing.
        if any(other in self.tableau.merged_whole for other in counted):
            self._is_exhaustive = False
        overfull = overfull_batch(node, most, counted, self._choice_bits)
        if overfull is not None:
            raise ClashError(reasons | overfull)
        # Of any n + 1 neighbours, two must be the same, so the others need no cases.
        candidates: list[Node] = []
        for other in counted:
            if total_weight(node, candidates) <= most:
                candidates.append(other)
                reasons |= counted[other]
        if any(weight(node, candidate) > 1 for candidate in candidates):
            candidates = list(counted)
            for other, other_reasons in counted.items():
                self._is_exhaustive &= is_uniform(other, other_reasons, self._choice_bits)
                reasons |= other_reasons
        cases: list[Case] = []
        for pair in combinations(candidates, 2):
            if shared := pair[0].batches.keys() & pair[1].batches.keys():
                reasons |= pair[0].batches[min(shared)][1] | pair[1].batches[min(shared)][1]
            elif all(weight(node, one) == 1 for one in pair) or all(one.parent is node for one in pair):
                cases.append(partial(self.tableau.merge, *pair))
            else:
                self._is_exhaustive = False
        self._choose(cases, reasons)

    def _apply_existentials(self, node: Node) -> None:
        """Makes the successors that the node lacks. Larger numbers come first, and often meet the others."""
        rules, tableau = self.rules, self.tableau
        node.incompleteness, node.reused_groups = COMPLETE, NO_GROUPS
        wanted = (rules.existentials.keys() & node.label.keys()) - node.expanded.keys()
        missing = self._to_build(node, sorted(wanted, key=self._largest_first)) if wanted else []
        things = [atom for atom in missing if rules.existentials[atom].role not in rules.roles.data]
        if len(things) < len(missing) and self._apply_value_rule(node):
            return
        for existential in things:
            if not is_met(tableau, node, rules.existentials[existential]):
                tableau.record(node.expanded, existential)
                self._add_batch(node, existential)
        tableau.propagate()

    def _apply_value_rule(self, node: Node) -> bool:
        """Applies the rule for data values, which get no nodes. True if it gave the node more atoms."""
        tableau = self.tableau
        try:
            inferences = self._values.infer(node.label.keys(), self._soft_maxima)
        except TooComplexError:
            raise GaveUpError(limits.VALUES_REACHED) from None
        for premises, cases, origin in inferences:
            reasons = reduce(or_, map(node.label.__getitem__, premises), tableau.cite(origin))
            if node not in tableau.gone:
                self._choose([partial(tableau.add, node, atom) for atom in cases], reasons)
        return bool(inferences)

    def _apply_keys(self) -> bool:
        """Merges two nodes that have the same values for a key. True if the graph changed."""
        tableau = self.tableau
        holders: dict[tuple[int, ...], Node] = {}
        mark = tableau.mark()
        for node in self.live_nodes() if self.rules.key_parts else ():
            for values in self.rules.keys_in(node.label.keys()):
                holder, individual = holders.setdefault(values, node), self._key_holder(values)
                if holder is not node and holder not in tableau.gone and node not in tableau.gone:
                    reasons = (one.label[atom] for one in (holder, node) for atom in values)
                    tableau.merge(holder, node, reduce(or_, reasons))
                elif individual is not None and individual not in tableau.named:
                    self._spend(1)
                    self._new_individual(individual)
                tableau.propagate()
        return tableau.mark() != mark

    def _largest_first(self, existential: int) -> tuple[int, int]:
        return -self.rules.existentials[existential].number, existential

    def _add_batch(self, node: Node, existential: int) -> None:
        rules, tableau = self.rules, self.tableau
        number, role, filler = rules.existentials[existential]
        reasons = node.label[existential]
        if number == 1 and (individual := tableau.node_named(filler)):
            tableau.add_edge(node, role, individual, reasons | individual.label[filler])
            return
        batch = len(tableau.nodes)
        for share in shares(number, self.spelled_out):
            self._spend(1)
            child = self._new_successor(node, existential)
            if number > 1:
                child.batches[batch] = (share, reasons)
            tableau.add_edge(node, role, child, reasons)

    def _add_related_individuals(self) -> bool:
        """Brings in the individuals that go with those in the graph. True if any was missing."""
        tableau = self.tableau
        # An individual is one thing, so a node that stands for many cannot be it as a whole.
        if any(node.weight > 1 for node in (*tableau.named.values(), *tableau.roots)):
            raise GaveUpError(limits.SPELLED_OUT_REACHED)
        groups = {id(group): group for group in map(self._related_individuals, tableau.named)}
        missing = [nominal for group in groups.values() for nominal in group if nominal not in tableau.named]
        self._spend(len(missing))
        for nominal in missing:
            self._new_individual(nominal)
        tableau.propagate()
        return bool(missing)

    def _maxima(self, node: Node) -> list[Restriction]:
        if node.maxima is None:
            self.tableau.note_visit(node)
            at_most, soft = self.rules.at_most, self._soft_maxima
            node.maxima = [at_most[atom] for atom in at_most.keys() & node.label.keys()]
            node.maxima += [soft[union] for union in self._to_decide(node, soft)]
        return node.maxima

    def _choose(self, cases: Sequence[Case], reasons: int) -> None:
        """Takes the first case. The last one that is left is no choice, so it gets no bit of its own."""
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
        """Undoes all since the latest choice that the clash depends on, and gives what tries its next case.

        The other cases of later choices would end in the same clash. None if it depends on no choice.
        """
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
            raise GaveUpError(limits.EFFORT_REACHED)
