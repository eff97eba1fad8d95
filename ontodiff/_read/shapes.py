"""Reads the shapes of SHACL Core out of what an ontology says, whatever syntax it came in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ontodiff._model.axioms import AnnotationValue, Declaration
from ontodiff._model.expressions import AnonymousIndividual, Literal, operands
from ontodiff._model.shapes import (
    SH,
    SHAPE_TYPES,
    TARGETS,
    VIOLATION,
    Constraint,
    Description,
    Members,
    NodeShape,
    Qualified,
    Shape,
    Value,
)
from ontodiff._read.descriptions import TYPE, Descriptions, listed

_TAKE_A_SHAPE = ("node", "not")
_TAKE_SHAPES = ("and", "or", "xone")
_QUALIFIED = ("qualifiedMinCount", "qualifiedMaxCount")
_MODIFIERS = (
    *("path", "severity", "deactivated", "flags", "ignoredProperties"),
    *("qualifiedValueShape", "qualifiedValueShapesDisjoint"),
)
"""These take effect only through another parameter."""
_NOTES = frozenset(
    SH + name
    for name in (
        *("message", "name", "description", "order", "group", "defaultValue", "labelTemplate"),
        *("rule", "declare", "prefix", "namespace", "suggestedShapesGraph", "shapesGraph"),
    )
)
# DASH is imported far more often than its file is at hand, so its parameters cannot be looked up.
_DASH = "http://datashapes.org/dash#"
_DASH_NOTES = frozenset(_DASH + name for name in ("editor", "viewer", "propertyRole", "hidden", "readOnly"))


class Shapes(NamedTuple):
    """The shapes of one version."""

    by_name: dict[str | Constraint, NodeShape]
    """Shapes that have no name stand under each of their targets."""
    referred_to: set[str]
    """The names that a constraint uses, as in `sh:node`."""
    property_shapes: set[str]
    """The named ones that were taken into a node shape."""


def read_shapes(descriptions: Descriptions) -> Shapes:
    return _Reader(descriptions).read()


class _Reader:
    """Any predicate of SHACL that is not known to be a note counts as a constraint, which fails safe."""

    def __init__(self, descriptions: Descriptions) -> None:
        self._graph = descriptions
        self._shapes = Shapes({}, set(), set())
        self._own_parameters = {
            path
            for node in descriptions.nodes
            for parameter in self._values(node, "parameter")
            for path in self._values(parameter, "path")
        }

    def read(self) -> Shapes:
        by_name = self._shapes.by_name
        queries = {query for node in self._graph.nodes for query in self._values(node, "sparql")}
        for node, about in self._graph.nodes.items():
            if isinstance(node, str):
                is_typed = any(kind in about.get(TYPE, ()) for kind in SHAPE_TYPES)
                if is_typed or (node not in queries and any(name.startswith(SH) for name in about)):
                    by_name[node] = self._node_shape(node)
            elif any(SH + target in about for target in TARGETS):
                shape = self._node_shape(node)
                for target in shape.targets:
                    earlier = by_name.get(target, NodeShape())
                    constraints = operands((*earlier.constraints, *shape.in_force))
                    by_name[target] = NodeShape((target,), constraints, operands(earlier.notes + shape.notes))
        return self._shapes

    def _node_shape(self, node: AnnotationValue) -> NodeShape:
        about = self._graph.about(node)
        targets = [
            Constraint(name, self._graph.value(value), statement=axiom)
            for name in TARGETS
            for value, axiom in about.get(SH + name, {}).items()
        ]
        if isinstance(node, str) and (declared := Declaration("Class", node)) in self._graph.ontology.other:
            targets.append(Constraint("targetClass", node, statement=declared))
        notes = list(self._notes(node))
        for part in self._values(node, "property"):
            notes += self._notes(part)
            if deactivation := self._switch(part, "deactivated"):
                notes.append(replace(deactivation, path=self._path(part)))
        constraints = self._constraints(node, None)
        return NodeShape(operands(targets), constraints, operands(notes), self._switch(node, "deactivated"))

    def _notes(self, node: AnnotationValue) -> Iterator[Constraint]:
        """Other annotations of a named shape are compared as those of any term."""
        for predicate, values in self._graph.about(node).items():
            is_other = not predicate.startswith(SH) and predicate != TYPE and not self._constrains(predicate)
            if predicate in _NOTES or (is_other and isinstance(node, AnonymousIndividual)):
                for value, axiom in values.items():
                    said = (predicate.removeprefix(SH), self._graph.value(value), self._path(node))
                    yield Constraint(*said, statement=axiom, is_note=True)

    def _constraints(self, node: AnnotationValue, parent: AnnotationValue | None) -> tuple[Constraint, ...]:
        path = self._path(node)
        severity = next((iri for iri in self._values(node, "severity") if isinstance(iri, str)), VIOLATION)
        found = []
        with self._graph.opened(node):
            for predicate, values in self._graph.about(node).items():
                if self._constrains(predicate) and predicate != SH + "property":
                    name = predicate.removeprefix(SH)
                    found += [
                        Constraint(name, meant, path, severity, axiom)
                        for value, axiom in values.items()
                        for meant in self._meanings(node, parent, name, value)
                    ]
            for part in self._values(node, "property"):
                for inner in self._property_shape(part, node):
                    # Under a path, a property shape constrains each value and not the focus node.
                    nested = replace(inner, parameter="node", value=_alone(inner), path=path)
                    found.append(inner if path is None else nested)
        return operands(found)

    def _property_shape(self, node: AnnotationValue, parent: AnnotationValue) -> tuple[Constraint, ...]:
        if self._graph.is_open(node) or (isinstance(node, str) and not self._values(node, "path")):
            statement = self._graph.about(parent)[SH + "property"][node]
            return (Constraint("node", self._shape(node), statement=statement),)
        if isinstance(node, str):
            self._shapes.property_shapes.add(node)
        return () if self._switch(node, "deactivated") else self._constraints(node, parent)

    def _meanings(
        self, node: AnnotationValue, parent: AnnotationValue | None, name: str, value: AnnotationValue
    ) -> Iterator[Value]:
        """What one value of a parameter asks for. Some ask for nothing, such as a minimum count of 0."""
        graph = self._graph
        if name in _TAKE_A_SHAPE:
            yield self._shape(value)
        elif name in _TAKE_SHAPES and (members := graph.members(value)) is not None:
            yield listed(SH + name, map(self._shape, members))
        elif name in _QUALIFIED:
            for shape in self._values(node, "qualifiedValueShape"):
                if name == "qualifiedMaxCount" or not _is_zero(value):
                    yield Qualified(graph.value(value), self._counted_shape(shape, node, parent))
        elif name == "closed":
            if _is_true(value):
                yield self._allowed_properties(node)
        elif name == "pattern":
            yield Members(tuple(map(graph.value, (value, *self._values(node, "flags")))))
        elif name == "sparql":
            if not self._switch(value, "deactivated"):
                said = graph.description(value).statements
                yield Description(tuple(s for s in said if s[0].startswith(SH) and s[0] not in _NOTES))
        elif not (name == "minCount" and _is_zero(value)) and (name != "uniqueLang" or _is_true(value)):
            yield graph.value(value, SH + name)

    def _shape(self, node: AnnotationValue) -> Value:
        if isinstance(node, str):
            self._shapes.referred_to.add(node)
            return node
        if self._graph.is_open(node):
            return Description(())
        if self._switch(node, "deactivated"):
            return Shape(())
        # Any result makes a node fail a nested shape, so severities mean nothing there.
        return Shape(operands(replace(each, severity=VIOLATION) for each in self._constraints(node, None)))

    def _counted_shape(
        self, shape: AnnotationValue, node: AnnotationValue, parent: AnnotationValue | None
    ) -> Value:
        """With `sh:qualifiedValueShapesDisjoint`, a value counts only if it fits no sibling's shape."""
        if parent is None or not self._switch(node, "qualifiedValueShapesDisjoint"):
            return self._shape(shape)
        parts = self._values(parent, "property")
        siblings = {other for part in parts for other in self._values(part, "qualifiedValueShape")} - {shape}
        uses = (("node", shape), *product(["not"], siblings))
        return Shape(operands(Constraint(name, self._shape(each)) for name, each in uses))

    def _allowed_properties(self, node: AnnotationValue) -> Members:
        allowed = [path for part in self._values(node, "property") for path in self._values(part, "path")]
        for ignored in self._values(node, "ignoredProperties"):
            allowed += self._graph.members(ignored) or ()
        return Members(operands(name for name in allowed if isinstance(name, str)))

    def _constrains(self, predicate: str) -> bool:
        if predicate.startswith(SH):
            return predicate not in _NOTES and predicate.removeprefix(SH) not in (*_MODIFIERS, *TARGETS)
        is_dash = predicate.startswith(_DASH) and predicate not in _DASH_NOTES
        return is_dash or predicate in self._own_parameters

    def _path(self, node: AnnotationValue) -> Value | None:
        return next(iter(operands(map(self._graph.value, self._values(node, "path")))), None)

    def _switch(self, node: AnnotationValue, name: str) -> Constraint | None:
        """The parameter, if it is set to true."""
        for value, axiom in self._graph.about(node).get(SH + name, {}).items():
            if _is_true(value):
                return Constraint(name, Literal("true"), statement=axiom)
        return None

    def _values(self, node: AnnotationValue, name: str) -> tuple[AnnotationValue, ...]:
        return tuple(self._graph.about(node).get(SH + name, ()))


def _alone(constraint: Constraint) -> Shape:
    return Shape((replace(constraint, severity=VIOLATION),))


def _is_true(value: AnnotationValue) -> bool:
    return isinstance(value, Literal) and value.text in ("true", "1")


def _is_zero(value: AnnotationValue) -> bool:
    return isinstance(value, Literal) and value.text == "0"
