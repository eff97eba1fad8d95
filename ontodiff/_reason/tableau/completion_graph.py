"""A candidate model under construction, with the Horn rules applied and every change undoable.

Each fact carries its reasons, a bit set of the choices that it depends on, so that a clash can
jump straight back to a choice that matters.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection
from typing import Any

from ontodiff._reason.index.roles import Origin
from ontodiff._reason.index.rules import COMPLETE, Rules


class ClashError(Exception):
    def __init__(self, reasons: int) -> None:
        self.reasons = reasons


class Node:
    __slots__ = (
        *(
            "adopted",
            "batches",
            "incompleteness",
            "edges",
            "expanded",
            "is_settled",
            "label",
            "made_for",
            "number",
        ),
        *("parent", "signature"),
    )

    def __init__(self, number: int, parent: Node | None) -> None:
        self.number = number
        self.parent = parent
        self.label: dict[int, int] = {}
        """Atom to reasons."""
        self.edges: dict[Node, dict[int, int]] = {}
        """Neighbour, role, reasons. Every edge is stored at both ends."""
        self.batches: dict[int, tuple[int, int]] = {}
        """The successors made for one `≥n` are a batch and stay distinct: batch to share and reasons."""
        self.expanded: dict[int, None] = {}
        self.adopted: dict[int, None] = {}
        self.made_for: object = None
        self.is_settled = False
        self.signature: object = None
        self.incompleteness = COMPLETE

    @property
    def weight(self) -> int:
        """One node stands for many alike when a cardinality is too large to spell out."""
        return max(self.batches.values())[0] if self.batches else 1


class Tableau:
    def __init__(self, rules: Rules, told_closure: Callable[[int], tuple[int, ...]]) -> None:
        self.rules = rules
        self.nodes: dict[Node, None] = {}
        self.gone: dict[Node, Node | None] = {}
        """Nodes that were merged away, with where to, or pruned."""
        self.named: dict[int, Node] = {}
        self.forbidden: Collection[int] = ()
        """Atoms that the first node must not get."""
        self._told_closure = told_closure
        self._trail: list[tuple[dict[Any, Any], Any]] = []
        self._visits: list[tuple[int, Node]] = []
        self._agenda: deque[tuple[Node, int]] = deque()
        self._namings: deque[tuple[Node, int]] = deque()

    def cite(self, origin: Origin) -> int:
        """The reasons that a rule itself adds. Only a tracing tableau has any."""
        return 0

    def cite_universal(self, premise: int, role: int, conclusion: int) -> int:
        return 0

    def record(self, table: dict[Any, Any], key: Any, value: Any = None) -> None:
        """Every change is a new key in some table, so undoing is deleting."""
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
            node.is_settled, node.signature = False, None

    def note_visit(self, node: Node) -> None:
        """What is worked out about a node now is forgotten again by an undo to any earlier point."""
        self._visits.append((len(self._trail), node))

    def new_node(self, parent: Node | None, closed_label: Collection[int] = (), reasons: int = 0) -> Node:
        """`closed_label` must be closed under the Horn rules already."""
        node = Node(len(self.nodes), parent)
        self.record(self.nodes, node)
        node.label = dict.fromkeys(closed_label, reasons)
        for atom in self.rules.has_self.keys() & node.label.keys():
            self._agenda.append((node, atom))
        for atom in self.rules.nominals & node.label.keys():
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
        node.is_settled, node.signature = False, None

    def add_edge(self, source: Node, role: int, target: Node, reasons: int) -> None:
        self.record(source.edges, target, {})
        self.record(target.edges, source, {})
        present = source.edges[target]
        if role in present:
            return
        self.record(present, role, reasons)
        self.record(target.edges[source], role ^ 1, reasons)
        for node in (source, target):
            node.is_settled, node.signature = False, None
        if self.rules.roles.disjoint:
            for other, other_reasons in present.items():
                if (origin := self.rules.roles.conflict(role, other)) is not None:
                    raise ClashError(reasons | other_reasons | self.cite(origin))
        for start, way, end in ((source, role, target), (target, role ^ 1, source)):
            table = self.rules.over(way)
            for premise in table.keys() & start.label.keys():
                for conclusion in table[premise]:
                    if conclusion not in end.label:
                        cited = self.cite_universal(premise, way, conclusion)
                        self.add(end, conclusion, reasons | start.label[premise] | cited)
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

    def cite_path(self, sub: int, sup: int) -> int:
        return 0

    def is_named(self, node: Node) -> bool:
        return bool(self.named) and not self.rules.nominals.isdisjoint(node.label)

    def node_named(self, nominal: int) -> Node | None:
        node = self.named.get(nominal)
        while node is not None and node in self.gone:
            node = self.gone[node]
        return node

    def merge(self, first: Node, second: Node, reasons: int) -> None:
        """The older node survives, so the first node of the tableau always does."""
        target, source = (first, second) if first.number < second.number else (second, first)
        for batch, (share, batch_reasons) in source.batches.items():
            if batch in target.batches:
                raise ClashError(reasons | batch_reasons | target.batches[batch][1])
            self.record(target.batches, batch, (share, reasons | batch_reasons))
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
        if atom in rules.disjoint_atoms:
            for table in rules.disjoint_atoms[atom]:
                for opposed in table.keys() & label.keys():
                    if opposed != atom:
                        raise ClashError(reasons | label[opposed] | self.cite(table[opposed]))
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
                neighbour.is_settled = False
            for role, edge_reasons in edge_roles.items():
                for conclusion in rules.over(role).get(atom, ()):
                    if conclusion not in neighbour.label:
                        cited = self.cite_universal(atom, role, conclusion)
                        self.add(neighbour, conclusion, reasons | edge_reasons | cited)

    def _recognise_self(self, node: Node, role: int, reasons: int) -> None:
        above = self.rules.roles.above(role)
        for atom in self.rules.has_self_over(role):
            looped = self.rules.has_self[atom]
            self.add(node, atom, reasons | self.cite_path(role, looped if looped in above else looped ^ 1))

    def _name(self, node: Node, nominal: int) -> None:
        if node in self.gone:
            return
        holder = self.node_named(nominal)
        if holder is None:
            self.record(self.named, nominal, node)
        elif holder is not node:
            self.merge(holder, node, holder.label[nominal] | node.label[nominal])

    def _prune_below(self, source: Node) -> None:
        """The survivor grows its own successors again. Named nodes stay: others may point to them."""
        pending = [source]
        for node in pending:
            for child in node.edges:
                if child in self.gone:
                    continue
                if child.parent is node and self.rules.nominals.isdisjoint(child.label):
                    self.record(self.gone, child)
                    pending.append(child)
                else:
                    child.is_settled = False
