"""Lost and gained relations between named classes.

One such change repeats for every subclass, every wider filler and every wider property. Only the
sharpest statement of it becomes a row.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._compare.entailments.one_way import OneWayDifference, Root
from ontodiff._compare.findings import Finding
from ontodiff._compare.modules.scope import Scope
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Some
from ontodiff._model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.classification import PropertyFact
from ontodiff._reason.saturation.relations import RelationTable

_NONE = BitMap()
# These can empty a class or rule out a case, and are taken to add no link.
_WITHOUT_LINKS = (
    *(owl.DisjointClasses, owl.DisjointObjectProperties, owl.DisjointDataProperties),
    *(owl.IrreflexiveObjectProperty, owl.AsymmetricObjectProperty),
    *(owl.DifferentIndividuals, owl.HasKey, owl.DLSafeRule),
)


class Relation(NamedTuple):
    """`subject ⊑ property some filler`, with both classes as nodes."""

    subject: int
    property: str
    filler: int


def touched_classes(scope: Scope, differences: tuple[OneWayDifference, OneWayDifference]) -> BitMap | None:
    """The classes that the edits can say something new of, or None if that may be any."""
    subjects: list[object] = []
    for axiom in (*scope.removed, *scope.added):
        if isinstance(axiom, owl.SubClassOf) and isinstance(axiom.sub, str):
            subjects.append(axiom.sub)
        elif isinstance(axiom, owl.EquivalentClasses) and isinstance(axiom.operands[0], str):
            subjects += axiom.operands
        elif not isinstance(axiom, _WITHOUT_LINKS):
            return None
    start = scope.nodes(subjects)
    return BitMap.union(*(d.having.graph.below(start) | BitMap(d.surplus.above) for d in differences))


class RelationChanges:
    """The relations between named classes that one version has and the other lacks."""

    def __init__(
        self, difference: OneWayDifference, held: RelationTable, other: RelationTable, classes: BitMap
    ) -> None:
        """The tables must cover the classes and their parents."""
        self._difference = difference
        self._graph = difference.having.graph
        self._held, self._other = held.fillers, other.fillers
        self._inexact = other.inexact
        self._live = difference.live & difference.scope.classes
        self._current = self._live - difference.scope.deprecated
        self._subproperties: dict[str, list[str]] = {}
        facts = difference.having.property_facts
        for kind, sub, sup, _ in facts:
            if kind == "subproperty" and (sub < sup or PropertyFact(kind, sup, sub) not in facts):
                self._subproperties.setdefault(sup, []).append(sub)
        self._surplus = {node: extra for node in classes & self._live if (extra := self._extra(node))}
        difference.surplus_relations = self._surplus
        self._parents = {node: self._graph.parents(node, self._among(node)) for node in self._surplus}
        self.rows = [row for node in self._surplus for row in self._sharpest(node)]

    def to_verify(self) -> dict[Relation, LogicalAxiom]:
        """The rows that the other version may have after all, by a way that its links do not show."""
        concepts = self._difference.scope.concepts
        return {
            row: owl.SubClassOf(
                str(concepts[row.subject]), ObjectSomeValuesFrom(row.property, str(concepts[row.filler]))
            )
            for row in self.rows
            if row.subject in self._inexact
        }

    def report(self, answers: Mapping[Relation, Truth], property_roots: Mapping[str, Sequence[Root]]) -> None:
        difference, concepts = self._difference, self._difference.scope.concepts
        rows = {
            row: Finding(
                difference.change,
                "relation",
                concepts[row.subject],
                Some(row.property, str(concepts[row.filler])),
                unconfirmed=answers.get(row) is Truth.UNKNOWN,
            )
            for row in self.rows
            if answers.get(row) is not Truth.YES
        }
        stated = set(self._stated())
        causes = {row: None if row in stated else self._cause(row, property_roots) for row in rows}
        roots: dict[Relation, Root] = {}
        by_subject: dict[int, list[Relation]] = {}
        # A whole comes before its parts, so that a part can be folded beneath it.
        for row in sorted(rows, key=lambda row: (row not in stated, self._reach(row), row)):
            cause = causes[row] or (None if row in stated else self._passed_on(row, by_subject, roots))
            if cause is None:
                cause = difference.add_root(rows[row])
                self._absorb_restatement(row, cause)
            else:
                difference.fold(rows[row], cause)
            roots[row] = cause
            by_subject.setdefault(row.subject, []).append(row)

    def _absorb_restatement(self, row: Relation, root: Root) -> None:
        """Folds `A ⊑ ≥1 P` beneath the root `A ⊑ P some B`, which it only restates."""
        difference = self._difference
        for other in difference.roots_from(row.subject):
            if other.finding.right == AtLeast(1, row.property) and not difference.is_about_deprecated(root):
                difference.absorb(other, root)

    def _among(self, node: int) -> BitMap:
        return self._current if node in self._current else self._live

    def _extra(self, node: int) -> dict[str, BitMap]:
        held, other = self._held[node], self._other[node]
        if held == other:
            return {}
        properties = self._difference.scope.shared_terms["ObjectProperty"]
        return {
            name: extra
            for name, fillers in held.items()
            if name in properties and (extra := (fillers - other.get(name, _NONE)) & self._live)
        }

    def _sharpest(self, node: int) -> Iterator[Relation]:
        above, surplus = self._graph.above, self._surplus[node]
        for name in sorted(surplus):
            repeated = [self._surplus.get(parent, {}).get(name, _NONE) for parent in self._parents[node]]
            repeated += [surplus.get(sub, _NONE) for sub in self._subproperties.get(name, ())]
            own = surplus[name].difference(*repeated) if repeated else surplus[name]
            if not own:
                continue
            # A deprecated filler must not hide the loss of the class above it.
            sharper = surplus[name] & self._current
            wider = BitMap.union(
                _NONE, *(above[filler] - BitMap(self._graph.equivalents(filler)) for filler in sharper)
            )
            yield from (Relation(node, name, filler) for filler in own - wider)

    def _stated(self) -> Iterator[Relation]:
        node_of = self._difference.scope.node_of
        for axiom in self._difference.edits:
            match axiom:
                case owl.SubClassOf(str(subject), whole) | owl.EquivalentClasses((str(subject), whole)):
                    for part in whole.operands if isinstance(whole, ObjectIntersectionOf) else (whole,):
                        match part:
                            case ObjectSomeValuesFrom(str(name), str(filler)) if filler in node_of:
                                yield Relation(node_of.get(subject, 0), name, node_of[filler])

    def _cause(self, row: Relation, property_roots: Mapping[str, Sequence[Root]]) -> Root | None:
        """A change to the hierarchy of classes or properties that accounts for the row."""
        difference = self._difference
        node, name, filler = row
        held = self._held[node][name]
        candidates = [
            difference.root_behind(node, parent)
            for parent in self._parents[node]
            if filler in self._held[parent].get(name, _NONE)
            and parent in difference.surplus.above.get(node, _NONE)
        ]
        candidates += [
            difference.root_behind(sharper, filler)
            for sharper in held
            if filler in difference.surplus.above.get(sharper, _NONE)
        ]
        candidates += [
            root
            for sub in sorted(self._subproperties.get(name, ()))
            if filler in self._held[node].get(sub, _NONE)
            for root in property_roots.get(sub, ())
            if root.finding.kind == "subproperty"
        ]
        return next((root for root in candidates if root and self._may_cover(root, row)), None)

    def _passed_on(
        self, row: Relation, earlier: Mapping[int, list[Relation]], roots: Mapping[Relation, Root]
    ) -> Root | None:
        """An earlier row that is one step of a chain which gives this one."""
        node, name, filler = row
        if name not in self._difference.having.non_simple_properties:
            return None
        above = self._graph.above
        reached = BitMap.union(_NONE, *self._held[node].values())
        later_steps = (
            step for middle in reached for step in earlier.get(middle, ()) if filler in above[step.filler]
        )
        first_steps = (
            step
            for step in earlier.get(node, ())
            if any(filler in fillers for fillers in self._held.get(step.filler, {}).values())
        )
        causes = (roots[step] for steps in (later_steps, first_steps) for step in steps)
        return next((root for root in causes if self._may_cover(root, row)), None)

    def _may_cover(self, root: Root, row: Relation) -> bool:
        """Whether the row may be folded beneath the root.

        A root about a deprecated term is no error, so it must not hide a row that is one.
        """
        is_current = row.subject in self._current and row.filler in self._current
        return not (is_current and self._difference.is_about_deprecated(root))

    def _reach(self, row: Relation) -> int:
        return sum(map(len, self._held[row.subject].values()))
