"""Ties the triples that shapes are written in to the shapes, so that people need not read both."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ontodiff._compare.findings import Finding
from ontodiff._compare.shapes.changes import RESTATED, reported_under, shape_findings
from ontodiff._compare.shapes.old_data import OldData
from ontodiff._compare.shapes.triples import ShapeTriples
from ontodiff._compare.shapes.version import ShapesGraph
from ontodiff._compare.syntactic.triples import EditedTriple
from ontodiff._model.axioms import AnnotationValue, Axiom, ClassAssertion, Declaration
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._model.ontology import Ontology
from ontodiff._model.shapes import SH, SHAPE_TYPES, TARGETS, NodeShape, ShapeEdit, Value
from ontodiff._model.walk import names_in
from ontodiff._read.normalise.descriptions import FIRST, REST, TYPE


class _Key(NamedTuple):
    """A statement of a shape with its blank nodes written out. A shape with no name is one such statement."""

    name: str | None
    predicate: str
    value: Value
    named_cells: frozenset[AnnotationValue]
    """Those of the lists in the value."""


class ShapeChanges:
    """The findings on shapes, and the rows as written that they stand for.

    `terms` are the rows on terms that came or went, and `annotations` have those on the header.
    """

    def __init__(
        self,
        old: Ontology,
        new: Ontology,
        edits: Sequence[EditedTriple],
        terms: Sequence[Finding],
        annotations: Sequence[Finding],
    ) -> None:
        headers = [{document.iri for document in version.documents} for version in (old, new)]
        self._old, self._new = (_Written(version, headers[0] & headers[1]) for version in (old, new))
        self._annotations = annotations if old.root.iri and old.root.iri == new.root.iri else ()
        self._edits = edits
        self._terms = terms

    @cached_property
    def findings(self) -> list[Finding]:
        old, new = self._old, self._new
        found = shape_findings(old.shapes, new.shapes, OldData(old.shapes, new.shapes, self._terms))
        # An edit to a part, such as a prefix, is reported under the shapes that it belongs to.
        reported = self._parts_of(each.left for each in found if each.kind != RESTATED)
        found = [each for each in found if each.kind != RESTATED or each.left not in reported]
        rewritten = {key.name for key in old.statements.keys() ^ new.statements.keys() if key.name}
        rewritten -= self._parts_of([*rewritten, *(each.left for each in found)])
        rewritten.difference_update(
            (finding.left for finding in (*found, *self._terms)), old.headers, new.headers
        )
        nothing = ShapeEdit(None, ())
        return found + [Finding("changed", RESTATED, name, shape=nothing) for name in sorted(rewritten)]

    @cached_property
    def rows(self) -> set[Finding]:
        """The rows that the findings stand for."""
        old, new = self._old, self._new
        nodes = {old: old.blank_nodes(old.statements), new: new.blank_nodes(new.statements)}
        # A named list may serve others too, so its rows stay unless it is in an edited statement of a shape.
        for ours, theirs in ((old, new), (new, old)):
            nodes[ours] |= _named_cells(ours.statements.keys() - theirs.statements.keys())
        header = (row for row in self._annotations if row.kind == "ontology-annotation")
        return {row for row in header if str(row.property).startswith(SH)} | {
            edit.row
            for edit in self._edits
            if _describes(edit, nodes[self._side(edit)]) or self._side(edit).states(edit)
        }

    @cached_property
    def reordered(self) -> set[Finding]:
        """The rows that are there only because the members of a set stand in another order."""
        old, new = self._old, self._new
        shared = old.statements.keys() & new.statements.keys()
        reordered = {key for key in shared if old.in_order(key) != new.in_order(key)}
        # A blank node's key depends on the nodes that are described alike, so reordering one list can
        # change the keys in another.
        keys = shared if old.statements.keys() == new.statements.keys() else reordered
        blank = {version: version.blank_nodes(keys) for version in (old, new)}
        named = _named_cells(reordered)
        idle = {
            edit
            for edit in self._edits
            if not blank[self._side(edit)].isdisjoint(edit[1:4]) or _describes(edit, named)
        }
        return {edit.row for edit in idle} - {edit.row for edit in self._edits if edit not in idle}

    def false_individuals(self, axioms: Iterable[Finding]) -> set[Finding]:
        """The rows on names that are individuals only because a parameter is declared as an OWL property."""
        in_shapes: set[str] = set()
        elsewhere: set[str] = set()
        for row in axioms:
            if row.axiom is not None:
                is_parameter = row in self.rows and not isinstance(row.axiom, ClassAssertion)
                (in_shapes if is_parameter else elsewhere).update(names_in(row.axiom))
        versions = (self._old.graph.ontology, self._new.graph.ontology)
        names = {
            name
            for name in in_shapes - elsewhere
            if not any(version.states(Declaration("NamedIndividual", name)) for version in versions)
        }
        return {term for term in self._terms if term.kind == "individual" and term.left in names}

    def stands_for(self, loss: Finding) -> bool:
        """Whether what was lost in OWL is only a statement of a shape, or a shape's name or type."""
        if loss.kind in ("type", "class"):
            return str(loss.right or loss.left).startswith(SH)
        if loss.kind == "individual" and isinstance(name := loss.left, str):
            graph = self._old.graph
            return bool(graph.typing(name, SHAPE_TYPES)) and not graph.typing_as_class(name)
        return loss.axiom in self._axioms

    @cached_property
    def _axioms(self) -> set[Axiom]:
        return {row.axiom for row in self.rows if row.axiom is not None}

    def _side(self, edit: EditedTriple) -> _Written:
        return self._new if edit.change == "added" else self._old

    def _parts_of(self, subjects: Iterable[object]) -> set[str]:
        """The named nodes that belong to the shapes which are reported under these subjects."""
        wholes = set(subjects)
        return {
            part
            for version in (self._old, self._new)
            for part, owners in version.shapes.parts.items()
            if not wholes.isdisjoint(map(reported_under, owners))
        }


class _Written:
    """The shapes of one version, and the statements that they are written in.

    The header of an ontology counts as a shape if it is `lasting`, so that its prefixes can be compared.
    """

    def __init__(self, ontology: Ontology, lasting: set[str | None]) -> None:
        self.graph = graph = ShapeTriples(ontology)
        self.shapes = ShapesGraph(graph)
        self.headers = {document.iri for document in ontology.documents if document.iri}
        self._passing = self.headers - lasting
        for header in self.headers & lasting:
            self.shapes.by_name.setdefault(header, NodeShape())
        self.statements: dict[_Key, list[AnnotationValue]] = {}
        """Each with the nodes that are its value."""
        for name, predicate, node in self._roots():
            cells = (n for n in graph.spelt_out([node]) if isinstance(n, str) and FIRST in graph.about(n))
            key = _Key(name, predicate, graph.value(node, predicate), frozenset(cells))
            self.statements.setdefault(key, []).append(node)

    def states(self, edit: EditedTriple) -> bool:
        """Whether the triple is one of a named shape."""
        return edit.subject in self.shapes.by_name and self._is_shacl(edit.predicate, edit.value)

    def blank_nodes(self, keys: Iterable[_Key]) -> set[AnnotationValue]:
        reached = self.graph.spelt_out(node for key in keys for node in self.statements[key])
        return {node for node in reached if isinstance(node, AnonymousIndividual)}

    def in_order(self, key: _Key) -> set[Value]:
        return {self.graph.value(node, keep_order=True) for node in self.statements[key]}

    def _roots(self) -> Iterator[tuple[str | None, str, AnnotationValue]]:
        for node, about in self.graph.nodes.items():
            if isinstance(node, str) and node in self.shapes.by_name and node not in self._passing:
                said = ((predicate, value) for predicate, values in about.items() for value in values)
                yield from ((node, *pair) for pair in said if self._is_shacl(*pair))
            elif not isinstance(node, str) and (
                targets := [v for name in TARGETS for v in self.graph.shacl(node, name)]
            ):
                yield min((target for target in targets if isinstance(target, str)), default=None), "", node

    def _is_shacl(self, predicate: str, value: AnnotationValue) -> bool:
        return self.shapes.is_parameter(predicate) or (predicate == TYPE and value in SHAPE_TYPES)


def _named_cells(keys: Iterable[_Key]) -> set[AnnotationValue]:
    return {cell for key in keys for cell in key.named_cells}


def _describes(edit: EditedTriple, nodes: set[AnnotationValue]) -> bool:
    """Whether the triple is about one of the nodes. Of a named cell, only its two list triples count."""
    return edit.subject in nodes and (not isinstance(edit.subject, str) or edit.predicate in (FIRST, REST))
