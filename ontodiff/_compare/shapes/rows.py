"""Ties the triples that shapes are written in to the shapes, so that people need not read both."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ontodiff._compare.findings import Finding
from ontodiff._compare.shapes.changes import RESTATED, shape_findings
from ontodiff._compare.shapes.version import ShapesGraph
from ontodiff._compare.written import EditedTriple
from ontodiff._model.axioms import AnnotationValue
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._model.shapes import SH, SHAPE_TYPES, TARGETS, ShapeEdit, Value
from ontodiff._read.descriptions import TYPE, Descriptions

_Key = tuple[str | None, str, Value]
"""A statement of a shape with its blank nodes written out. A shape with no name is one such statement."""


class ShapeChanges:
    """`terms` are the rows on terms that came or went."""

    def __init__(
        self, old: Descriptions, new: Descriptions, edits: Sequence[EditedTriple], terms: Sequence[Finding]
    ) -> None:
        self._old, self._new = _Written(old), _Written(new)
        self._edits = edits
        self._terms = terms

    @cached_property
    def findings(self) -> list[Finding]:
        old, new = self._old, self._new
        found = shape_findings(old.shapes, new.shapes, self._unused_terms())
        silent = {*old.shapes.property_shapes, *new.shapes.property_shapes}
        silent.update(str(finding.left) for finding in (*found, *self._terms))
        rewritten = {name for name, _, _ in old.statements.keys() ^ new.statements.keys() if name} - silent
        nothing = ShapeEdit(None, ())
        return found + [Finding("changed", RESTATED, name, shape=nothing) for name in sorted(rewritten)]

    @cached_property
    def rows(self) -> set[Finding]:
        """Those that the findings stand for."""
        return {edit.row for edit in self._edits if self._side(edit).holds(edit)}

    @cached_property
    def reordered(self) -> set[Finding]:
        """The rows that are there only because the members of a set stand in another order."""
        old, new = self._old, self._new
        nodes: dict[_Written, set[AnnotationValue]] = {old: set(), new: set()}
        # A blank node's key depends on its look-alikes, so one reordered list can change those of another.
        is_all = old.statements.keys() == new.statements.keys()
        for key in old.statements.keys() & new.statements.keys():
            if is_all or old.in_order(key) != new.in_order(key):
                for version in (old, new):
                    nodes[version].update(*map(version.graph.blank_nodes, version.statements[key]))
        idle = {edit for edit in self._edits if not nodes[self._side(edit)].isdisjoint(edit[1:4])}
        return {edit.row for edit in idle} - {edit.row for edit in self._edits if edit not in idle}

    def _side(self, edit: EditedTriple) -> _Written:
        return self._new if edit.change == "added" else self._old

    def _unused_terms(self) -> set[str]:
        """New terms that the old shapes did not speak of, and that have no old class beneath them."""
        old = self._old.graph
        spoken_of = {
            value
            for about in old.nodes.values()
            for name in ("path", *TARGETS)
            for value in about.get(SH + name, ())
        }
        added = {str(term.left) for term in self._terms if term.change == "added"}
        added -= old.ontology.terms["Class"].union(spoken_of)
        old_children = (child for term in self._terms for child in term.children if child not in added)
        return added.difference(*map(self._new.shapes.superclasses, old_children))


class _Written:
    """The shapes of one version, and the statements that they are written in."""

    def __init__(self, graph: Descriptions) -> None:
        self.graph = graph
        self.shapes = ShapesGraph(graph)
        self.statements: dict[_Key, list[AnnotationValue]] = {}
        """Each with the nodes that are its value."""
        for name, predicate, node in self._roots():
            self.statements.setdefault((name, predicate, graph.value(node, predicate)), []).append(node)
        starts = (node for nodes in self.statements.values() for node in nodes)
        self._blank_nodes = set().union(*map(graph.blank_nodes, starts))

    def holds(self, edit: EditedTriple) -> bool:
        if isinstance(edit.subject, AnonymousIndividual):
            return edit.subject in self._blank_nodes
        return edit.subject in self.shapes.by_name and _is_shacl(edit.predicate, edit.value)

    def in_order(self, key: _Key) -> set[Value]:
        return {self.graph.value(node, keep_order=True) for node in self.statements[key]}

    def _roots(self) -> Iterator[tuple[str | None, str, AnnotationValue]]:
        for node, about in self.graph.nodes.items():
            if isinstance(node, str) and node in self.shapes.by_name:
                said = ((predicate, value) for predicate, values in about.items() for value in values)
                yield from ((node, *pair) for pair in said if _is_shacl(*pair))
            elif targets := [value for name in TARGETS for value in about.get(SH + name, ())]:
                yield min((target for target in targets if isinstance(target, str)), default=None), "", node


def _is_shacl(predicate: str, value: AnnotationValue) -> bool:
    return predicate.startswith(SH) or (predicate == TYPE and value in SHAPE_TYPES)
