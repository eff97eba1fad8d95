"""The entailments that went one way, lost or gained: their roots, what follows from each, and every row."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from dataclasses import dataclass, field
from itertools import chain
from typing import Protocol

from pyroaring import BitMap

from ontodiff._compare.entailments.inclusions import Arc, Surplus
from ontodiff._compare.findings import AXIOM_KINDS, Change, Consequences, Finding
from ontodiff._compare.modules.scope import Scope
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, Not, Some, inclusion_kind, term_of
from ontodiff._model.iris import NOTHING, THING
from ontodiff._model.walk import names_in
from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.graph.classification import Classification


class Rows(Sized, Iterable[Finding], Protocol):
    """Findings that can be counted without making them."""


@dataclass(eq=False)
class Root:
    """A root change, with what is needed to count and list its consequences."""

    finding: Finding
    among: BitMap
    """The nodes that its consequences speak of."""
    arcs: list[Arc] = field(default_factory=list)
    """Surplus inclusions whose consequences are this root's."""
    disjoint: Arc | None = None
    folded: list[Finding] = field(default_factory=list)
    """Consequences that are not read off the graph."""
    facts: list[Rows] = field(default_factory=list)
    """The facts between individuals that follow from it, and that pass `--only`."""


def inclusion_finding(
    change: Change, left: Concept, right: Concept | Not, unconfirmed: bool = False
) -> Finding:
    return Finding(change, inclusion_kind(left, right), left, right, unconfirmed=unconfirmed)


def terms_of(finding: Finding) -> Iterator[str]:
    if finding.kind in AXIOM_KINDS:
        yield from names_in(finding.axiom)
    for side in (finding.left, finding.right):
        if isinstance(side, Some):
            yield from side
        elif side is not None:
            yield term_of(side.concept if isinstance(side, Not) else side)


class OneWayDifference:
    """The entailments that the `having` version has and the `lacking` one does not, grouped under roots."""

    def __init__(
        self,
        change: Change,
        scope: Scope,
        having: Classification,
        lacking: Classification,
        edits: Sequence[LogicalAxiom],
    ) -> None:
        """`edits` are the axioms that only the `having` version states."""
        self.change = change
        self.scope = scope
        self.having, self.lacking = having, lacking
        self.edits = edits
        self.live = scope.shared - having.graph.empty - lacking.graph.empty
        self.surplus = Surplus(having.graph, lacking.graph, self.live, scope.selected)
        self.surplus_relations: Mapping[int, Mapping[str, BitMap]] = {}
        """For a class and a property, the fillers that only the one version relates it to."""
        self.roots: dict[Root, None] = {}
        self._listed: list[Finding] = []
        """The rows that the surplus does not hold."""
        self._root_of_arc: dict[int, list[tuple[int, Root]]] = {}
        if not having.graph.is_consistent and lacking.graph.is_consistent:
            unsure = lacking.may_be_inconsistent
            self.add_root(Finding(change, "inconsistent", THING, NOTHING, unconfirmed=unsure))
        elif lacking.graph.is_consistent:
            self._add_empty()
            self._add_graph_roots()

    def add_root(self, finding: Finding) -> Root:
        self._listed.append(finding)
        return self._keep(Root(finding, self.live))

    def fold(self, finding: Finding, root: Root) -> None:
        self._listed.append(finding)
        root.folded.append(finding)

    def absorb(self, root: Root, into: Root) -> None:
        """Makes a root inclusion a consequence of another change that it only restates."""
        del self.roots[root]
        into.arcs += root.arcs
        into.among = root.among
        for low, high in root.arcs:
            self._root_of_arc[low] = [(h, into if h == high else r) for h, r in self._root_of_arc[low]]

    def root_behind(self, low: int, high: int) -> Root | None:
        """A root from which the surplus inclusion follows."""
        above = self.having.graph.above
        for start in reversed(above[low]):
            for end, root in self._root_of_arc.get(start, ()):
                if high in above[end]:
                    return root
        return None

    def is_about_deprecated(self, root: Root) -> bool:
        return not self.is_current(root.finding)

    def is_current(self, finding: Finding) -> bool:
        return self.scope.new.deprecated.isdisjoint(terms_of(finding))

    def is_selected(self, finding: Finding) -> bool:
        return finding.kind == "inconsistent" or self.scope.selection.includes_any(terms_of(finding))

    def count(self) -> tuple[int, int]:
        """The number of all rows, and of those that are disjointness."""
        surplus = self.surplus
        disjointness = surplus.count_disjoint(self.live, self.live) // 2
        listed = sum(map(self.is_selected, self._listed)) + sum(len(f) for r in self.roots for f in r.facts)
        return listed + surplus.count_inclusions(surplus.above, self.live) + disjointness, disjointness

    def rows(self) -> Iterator[Finding]:
        yield from filter(self.is_selected, self._listed)
        yield from (row for root in self.roots for facts in root.facts for row in facts)
        yield from map(self._inclusion, self.surplus.inclusions(self.surplus.above, self.live))
        pairs = self.surplus.disjoint_pairs(self.live, self.live)
        yield from (self._disjointness(pair) for pair in pairs if pair[0] < pair[1])

    def consequences(self, root: Root) -> Consequences:
        inclusions = disjointness = 0
        for lefts, above, disjoint in self.reach(root):
            inclusions += self.surplus.count_inclusions(lefts, above) if above else 0
            disjointness += self.surplus.count_disjoint(lefts, disjoint) if disjoint else 0
        if self.is_selected(root.finding):
            disjointness -= root.disjoint is not None
            inclusions -= any(self._inclusion(arc) == root.finding for arc in root.arcs)
        kinds = [f.kind if f.right != NOTHING else "empty" for f in root.folded if self.is_selected(f)]
        empty, relations, types = (kinds.count(kind) for kind in ("empty", "relation", "type"))
        inclusions += len(kinds) - empty - relations - types
        return Consequences(inclusions, disjointness, empty, relations, types, sum(map(len, root.facts)))

    def consequence_rows(self, root: Root) -> Iterator[Finding]:
        reach = self.reach(root)
        rows = chain(
            (
                self._disjointness(p)
                for lefts, _, rights in reach
                for p in self.surplus.disjoint_pairs(lefts, rights)
            ),
            (
                self._inclusion(arc)
                for lefts, rights, _ in reach
                for arc in self.surplus.inclusions(lefts, rights)
            ),
            filter(self.is_selected, root.folded),
            *root.facts,
        )
        return (row for row in rows if row != root.finding)

    def _keep(self, root: Root) -> Root:
        self.roots[root] = None
        return root

    def roots_from(self, node: int) -> list[Root]:
        """The root inclusions with this left side."""
        return [root for _, root in self._root_of_arc.get(node, ())]

    def reach(self, root: Root) -> list[tuple[BitMap, BitMap, BitMap]]:
        """Left sides, with the superconcepts and the disjoint concepts that the root gives them."""
        graph, among = self.having.graph, root.among
        if root.disjoint is not None:
            return [
                (graph.below(root.disjoint[:1]) & among, BitMap(), graph.below(root.disjoint[1:]) & among)
            ]
        surplus = self.surplus
        return [
            (
                BitMap([node for node in graph.below([low]) & among if high in surplus.above.get(node, ())]),
                graph.above[high] & surplus.above[low] & among,
                self._disjointness_through(low, high) & among,
            )
            for low, high in root.arcs
        ]

    def _disjointness_through(self, low: int, high: int) -> BitMap:
        """The surplus disjointness that the lower concept inherits from the higher.

        It is empty if the higher concept lacks it all too, since another root then accounts for it.
        """
        through = self.having.graph.disjoint_with(high) & self.surplus.disjoint_with(low)
        return through if through.intersect(self.lacking.graph.disjoint_with(high)) else BitMap()

    def _inclusion(self, arc: Arc) -> Finding:
        concepts = self.scope.concepts
        return inclusion_finding(
            self.change, concepts[arc[0]], concepts[arc[1]], arc[0] in self.lacking.incomplete
        )

    def _disjointness(self, pair: Arc) -> Finding:
        left, right = disjoint_sides(self.scope.concepts[pair[0]], self.scope.concepts[pair[1]])
        return inclusion_finding(self.change, left, right, self.lacking.may_be_disjoint(*pair))

    def _add_empty(self) -> None:
        """Adds a row for each newly empty concept. One that needs another such is folded beneath it."""
        emptied = (self.having.graph.empty - self.lacking.graph.empty) & self.scope.shared
        needs = {
            node: [n for n in self.having.empty_because.get(node, ()) if n in emptied] for node in emptied
        }
        root_of: dict[int, Root] = {}
        for cycle in components(emptied, needs.__getitem__):
            root = next((root_of[n] for node in cycle for n in needs[node] if n in root_of), None)
            for node in sorted(cycle):
                unsure = node in self.lacking.incomplete
                finding = inclusion_finding(self.change, self.scope.concepts[node], NOTHING, unsure)
                if root is None:
                    root = self.add_root(finding)
                else:
                    self.fold(finding, root)
                root_of[node] = root

    def _add_graph_roots(self) -> None:
        """Adds the root inclusions and the root disjoint pairs.

        Deprecated terms get roots of their own, so that they hide no change between the others.
        """
        stated = self.scope.stated_pairs(self.edits)
        retired = self.scope.deprecated & self.live
        surplus = self.surplus
        for among in (self.live - retired, self.live) if retired else (self.live,):
            only_retired = bool(retired) and among is self.live
            for arc in surplus.root_inclusions(among, stated):
                if not only_retired or arc[0] in retired or arc[1] in retired:
                    root = self._keep(Root(self._inclusion(arc), among, [arc]))
                    self._root_of_arc.setdefault(arc[0], []).append((arc[1], root))
            for pair in surplus.root_disjoint_pairs(among, stated):
                if not only_retired or pair[0] in retired or pair[1] in retired:
                    self._keep(Root(self._disjointness(pair), among, disjoint=pair))


def disjoint_sides(first: Concept, second: Concept) -> tuple[Concept, Not]:
    """The sides of a disjointness in a fixed order: a class first, and a cardinality on the negated side."""
    left, right = sorted((first, second), key=_side_order)
    return left, Not(right)


def _side_order(concept: Concept) -> tuple[int, str, bool]:
    return (
        (concept.minimum, concept.property, concept.inverse)
        if isinstance(concept, AtLeast)
        else (0, concept, False)
    )
