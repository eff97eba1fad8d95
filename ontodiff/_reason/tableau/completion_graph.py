"""A candidate model under construction, with the Horn rules applied and every change undoable.

Each fact carries its reasons, a bit set of the choices that it depends on, so that a clash can
jump straight back to a choice that matters.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from ontodiff._reason.index.roles import Origin
from ontodiff._reason.index.rules import COMPLETE, Restriction, Rules

NO_GROUPS: frozenset[int] = frozenset()


class ClashError(Exception):
    """The graph has become contradictory. `reasons` are the choices that led to that."""

    def __init__(self, reasons: int) -> None:
        self.reasons = reasons


class Signature(NamedTuple):
    """What blocking compares of a node itself."""

    label: frozenset[int]
    roles_to_parent: frozenset[int]
    counts_parent: bool


class Node:
    """One element of the candidate model."""

    __slots__ = (
        *("adopted", "batches", "edges", "expanded", "incompleteness", "is_settled", "label", "made_for"),
        *("maxima", "number", "parent", "reused_groups", "signature"),
    )

    def __init__(self, number: int, parent: Node | None) -> None:
        self.number = number
        self.parent = parent
        """The node whose existential made this one. The first node and the individuals have none."""
        self.label: dict[int, int] = {}
        """From each atom that the node has to the reasons for it."""
        self.edges: dict[Node, dict[int, int]] = {}
        """By neighbour and then by role, the reasons for the edge. Each edge is stored at both ends."""
        self.batches: dict[int, tuple[int, int]] = {}
        """The successors made for one `≥n` form a batch, and must stay distinct from each other.

        For each batch that the node is in: how many of the n it stands for, and the reasons.
        """
        self.expanded: dict[int, None] = {}
        """The existentials for which successors have been made."""
        self.adopted: dict[int, None] = {}
        """The existentials for which a cached model or a shared successor has been tried."""
        self.made_for: object = None
        """The key under which what grows from this node can be cached."""
        self.is_settled = False
        """True while no union, maximum or existential of the node needs another look."""
        self.signature: Signature | None = None
        """Kept until the label or the edges change."""
        self.maxima: list[Restriction] | None = None
        """The at-most restrictions in force, kept as long as the signature."""
        self.incompleteness = COMPLETE
        """That of the cached models which stand in for successors of this node."""
        self.reused_groups = NO_GROUPS
        """The groups of individuals that those cached models take over unchanged."""

    def forget(self) -> None:
        """Drops all that was worked out from the label and the edges."""
        self.is_settled, self.signature, self.maxima = False, None, None

    @property
    def weight(self) -> int:
        """How many alike things the node stands for: many where a cardinality is too large to spell out."""
        return max(self.batches.values())[0] if self.batches else 1


class Tableau:
    """The nodes and edges of one search. `add` only queues an atom; `propagate` applies the rules to it."""

    def __init__(
        self, rules: Rules, told_closure: Callable[[int], tuple[int, ...]], forbidden: Collection[int] = ()
    ) -> None:
        self.rules = rules
        self.nodes: dict[Node, None] = {}
        self.gone: dict[Node, Node | None] = {}
        """From a node that was merged away to the survivor, or to None if it was pruned."""
        self.named: dict[int, Node] = {}
        """From each nominal that has been met to the first node that had it."""
        self.roots: dict[Node, None] = {}
        """Nodes without a nominal that count as named, since a named node has only so many like them."""
        self.merged_whole: dict[Node, None] = {}
        """The nodes that stand for many and have been merged with another."""
        self.forbidden = forbidden
        """Atoms that the first node must not get."""
        self._with_nominal: dict[Node, None] = {}
        self._told_closure = told_closure
        self._trail: list[tuple[dict[Any, Any], Any]] = []
        self._visits: list[tuple[int, Node]] = []
        self._agenda: deque[tuple[Node, int]] = deque()
        """The atoms to which the rules have yet to be applied."""
        self._namings: deque[tuple[Node, int]] = deque()
        """The nominals that may make two nodes one. They wait until the agenda is empty."""

    def cite(self, origin: Origin) -> int:
        """The reasons that a rule itself adds. Only a tracing tableau has any."""
        return 0

    def cite_universal(self, premise: int, role: int, conclusion: int) -> int:
        return 0

    def cite_path(self, sub: int, sup: int) -> int:
        return 0

    def record(self, table: dict[Any, Any], key: Any, value: Any = None) -> None:
        """Adds a missing key to a table, undoably. Every change is such a key, so undoing is deleting."""
        if key not in table:
            table[key] = value
            self._trail.append((table, key))

    def mark(self) -> int:
        return len(self._trail)

    def undo(self, mark: int) -> None:
        trail = self._trail
        for table, key in reversed(trail[mark:]):
            del table[key]
        del trail[mark:]
        self._agenda.clear()
        self._namings.clear()
        while self._visits and self._visits[-1][0] >= mark:
            node = self._visits.pop()[1]
            node.forget()

    def note_visit(self, node: Node) -> None:
        """Notes work on the node, so that an undo to any earlier point forgets what was worked out."""
        self._visits.append((len(self._trail), node))

    def new_node(self, parent: Node | None, closed_label: Collection[int] = (), reasons: int = 0) -> Node:
        """Adds a node. `closed_label` must be closed under the Horn rules already."""
        node = Node(len(self.nodes), parent)
        self.record(self.nodes, node)
        node.label = dict.fromkeys(closed_label, reasons)
        for atom in self.rules.has_self.keys() & node.label.keys():
            self._agenda.append((node, atom))
        for atom in self.rules.nominals & node.label.keys():
            self.record(self._with_nominal, node)
            self._namings.append((node, atom))
        return node

    def add(self, node: Node, atom: int, reasons: int) -> None:
        label = node.label
        if atom in label:
            return
        for implied in self._told_closure(atom):
            if implied not in label:
                label[implied] = reasons
                self._trail.append((label, implied))
                self._agenda.append((node, implied))
                if implied in self.rules.nominals:
                    self.record(self._with_nominal, node)
        node.forget()

    def add_edge(self, source: Node, role: int, target: Node, reasons: int) -> None:
        self.record(source.edges, target, {})
        self.record(target.edges, source, {})
        present = source.edges[target]
        if role in present:
            return
        self.record(present, role, reasons)
        self.record(target.edges[source], role ^ 1, reasons)
        for node in (source, target):
            node.forget()
        if self.rules.roles.disjoint:
            for other, other_reasons in present.items():
                if (origin := self.rules.roles.conflict(role, other)) is not None:
                    raise ClashError(reasons | other_reasons | self.cite(origin))
        for start, way, end in ((source, role, target), (target, role ^ 1, source)):
            for premise in self.rules.over(way).keys() & start.label.keys():
                self._pass_on(premise, way, end, reasons | start.label[premise])
        if source is target:
            self._recognise_self(source, role, reasons)

    def neighbours(self, node: Node, role: int, filler: int) -> dict[Node, int]:
        """Those that the role leads to and that have the filler, each with the reasons for both."""
        subroles = self.rules.roles.below(role)
        found = {}
        for neighbour, edge_roles in node.edges.items():
            if (
                filler in neighbour.label
                and not subroles.isdisjoint(edge_roles)
                and neighbour not in self.gone
            ):
                edge_role = next(one for one in edge_roles if one in subroles)
                found[neighbour] = (
                    edge_roles[edge_role] | neighbour.label[filler] | self.cite_path(edge_role, role)
                )
        return found

    def is_named(self, node: Node) -> bool:
        return node in self._with_nominal or node in self.roots

    def make_root(self, node: Node, batch: int, reasons: int) -> None:
        """Makes the node a root, which is neither blocked nor pruned and so is one element of the model."""
        self.record(self.roots, node)
        self.record(node.batches, batch, (1, reasons))
        node.forget()
        for neighbour in node.edges:
            neighbour.is_settled = False

    def node_named(self, nominal: int) -> Node | None:
        node = self.named.get(nominal)
        while node is not None and node in self.gone:
            node = self.gone[node]
        return node

    def merge(self, first: Node, second: Node, reasons: int) -> None:
        """Merges two nodes into the older one, so the first node of the tableau always survives."""
        target, source = (first, second) if first.number < second.number else (second, first)
        for batch, (share, batch_reasons) in source.batches.items():
            if batch in target.batches:
                raise ClashError(reasons | batch_reasons | target.batches[batch][1])
            self.record(target.batches, batch, (share, reasons | batch_reasons))
        if source in self.roots:
            self.record(self.roots, target)
            target.forget()
        if target.weight > 1:
            self.record(self.merged_whole, target)
        self.record(self.gone, source, target)
        self._prune_below(source)
        for atom, atom_reasons in list(source.label.items()):
            self.add(target, atom, reasons | atom_reasons)
        for neighbour, edge_roles in list(source.edges.items()):
            if neighbour is source or neighbour not in self.gone:
                for role, edge_reasons in list(edge_roles.items()):
                    end = target if neighbour is source else neighbour
                    self.add_edge(target, role, end, reasons | edge_reasons)
        for node in (target, *target.edges):
            node.is_settled = False

    def propagate(self) -> None:
        agenda = self._agenda
        while agenda or self._namings:
            if agenda:
                node, atom = agenda.popleft()
                if node not in self.gone:
                    self._apply_rules(node, atom)
            else:
                self._name(*self._namings.popleft())

    def _apply_rules(self, node: Node, atom: int) -> None:
        rules, label = self.rules, node.label
        reasons = label[atom]
        if atom == rules.bottom or (atom in self.forbidden and node.number == 0):
            raise ClashError(reasons)
        if atom in rules.disjoint_atoms and (clash := rules.clash(atom, label.keys())):
            other, origin = clash
            raise ClashError(reasons | label[other] | self.cite(origin))
        # `Saturation.close` has a copy of this rule without reasons, and says what sharing it costs.
        if atom in rules.conjunctions:
            partners = rules.conjunctions[atom]
            for partner in partners.keys() & label.keys():
                self.add(node, partners[partner], reasons | label[partner])
        if node.edges:
            self._tell_neighbours(node, atom, reasons)
        if atom in rules.has_self:
            self.add_edge(node, rules.has_self[atom], node, reasons)
        elif atom in rules.nominals:
            self._namings.append((node, atom))

    def _tell_neighbours(self, node: Node, atom: int, reasons: int) -> None:
        rules = self.rules
        if atom not in rules.universal_premises and atom not in rules.counted_fillers:
            return
        for neighbour, edge_roles in node.edges.items():
            if neighbour in self.gone:
                continue
            if atom in rules.counted_fillers:
                # The neighbour may now have more such neighbours than its maximum allows.
                neighbour.is_settled = False
            for role, edge_reasons in edge_roles.items():
                if atom in rules.over(role):
                    self._pass_on(atom, role, neighbour, reasons | edge_reasons)

    def _pass_on(self, premise: int, role: int, neighbour: Node, reasons: int) -> None:
        """The universal rule: a ∈ x, a ⊑ ∀r.b and x →r y give b ∈ y."""
        for conclusion in self.rules.over(role)[premise]:
            if conclusion not in neighbour.label:
                self.add(neighbour, conclusion, reasons | self.cite_universal(premise, role, conclusion))

    def _recognise_self(self, node: Node, role: int, reasons: int) -> None:
        """An edge from a node to itself gives it `∃r.Self` for each superrole r."""
        above = self.rules.roles.above(role)
        for atom in self.rules.has_self_over(role):
            looped = self.rules.has_self[atom]
            self.add(node, atom, reasons | self.cite_path(role, looped if looped in above else looped ^ 1))

    def _name(self, node: Node, nominal: int) -> None:
        """The nominal rule: two nodes with the same nominal are one."""
        if node in self.gone:
            return
        holder = self.node_named(nominal)
        if holder is None:
            self.record(self.named, nominal, node)
        elif holder is not node:
            self.merge(holder, node, holder.label[nominal] | node.label[nominal])

    def _prune_below(self, source: Node) -> None:
        """Removes the unnamed nodes below a node that was merged away.

        The survivor grows its own successors again. Named nodes stay: others may point to them.
        """
        pending = [source]
        for node in pending:
            for child in node.edges:
                if child in self.gone:
                    continue
                if child.parent is node and not self.is_named(child):
                    self.record(self.gone, child)
                    pending.append(child)
                else:
                    child.is_settled = False
