"""Reads each shape together with all that it reaches: lists, paths, queries and constraint components."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ontodiff._compare.shapes.components import Components
from ontodiff._compare.shapes.queries import Queries
from ontodiff._compare.shapes.triples import ShapeTriples, is_true
from ontodiff._model.axioms import AnnotationValue
from ontodiff._model.expressions import AnonymousIndividual, Literal, operands
from ontodiff._model.iris import DESCRIPTION_PROPERTIES, LABEL_PROPERTIES
from ontodiff._model.shapes import (
    COMPONENT,
    DASH,
    NOTES,
    QUERY_FORMS,
    SH,
    SHAPE_CLASSES,
    SHAPE_TYPES,
    TARGETS,
    VALIDATORS,
    VIOLATION,
    Arguments,
    Constraint,
    Description,
    Members,
    NamedPath,
    NodeShape,
    Qualified,
    Shape,
    Value,
)
from ontodiff._read.normalise.descriptions import TYPE, listed

_TAKE_A_SHAPE = ("node", "not")
_TAKE_SHAPES = ("and", "or", "xone")
_QUALIFIED = ("qualifiedMinCount", "qualifiedMaxCount")
_MODIFIERS = (
    *("path", "severity", "deactivated", "flags", "ignoredProperties"),
    *("qualifiedValueShape", "qualifiedValueShapesDisjoint", "prefixes"),
)
"""These take effect only through another parameter."""
_TEXTS = (*LABEL_PROPERTIES, *DESCRIPTION_PROPERTIES)
_PATHS = ("inversePath", "alternativePath", "zeroOrMorePath", "oneOrMorePath", "zeroOrOnePath")
# DASH is imported far more often than its file is at hand, so its parameters cannot be looked up.
_DASH_NOTES = frozenset(
    DASH + name
    for name in (
        *("editor", "viewer", "propertyRole", "hidden", "readOnly", "defaultViewForRole", "defaultLang"),
        *("abstract", "applicableToClass", "apiStatus", "composite", "neverMaterialize", "resourceAction"),
        *("shapeScript", "suggestionGenerator", "propertySuggestionGenerator"),
    )
)


class Shapes(NamedTuple):
    """The shapes of one version."""

    by_name: dict[str | Constraint, NodeShape]
    """Shapes that have no name stand under each of their targets."""
    referred_to: set[str]
    """The names that a constraint uses, as in `sh:node`."""
    parts: dict[str, set[str | Constraint]]
    """The named nodes that were taken into shapes, such as property shapes and queries, with those shapes."""


class ShapeReader:
    """Reads the shapes of one version from its triples.

    Any predicate of SHACL that is not known to be a note counts as a constraint, which fails safe.
    """

    def __init__(self, graph: ShapeTriples) -> None:
        self._graph = graph
        self._queries, self._components = Queries(graph), Components(graph)
        self._shapes = Shapes({}, set(), {})
        self._taken_in: set[str] = set()
        """The parts of the shape that is being read."""

    def read(self) -> Shapes:
        graph, by_name = self._graph, self._shapes.by_name
        for node, about in graph.nodes.items():
            if isinstance(node, str):
                if self._is_typed(node) or any(name.startswith(SH) for name in about):
                    self._add_named(node)
            elif any(SH + target in about for target in TARGETS):
                self._add_nameless(node)
        # A node with no word of SHACL on it is a shape only because another refers to it.
        for name in sorted(self._shapes.referred_to - by_name.keys()):
            if any(map(self.is_parameter, graph.about(name))):
                self._add_named(name)
        return self._shapes

    def mentions(self) -> set[str]:
        """The shapes that were read, and every IRI that a shape reaches, even in a deactivated part."""
        graph = self._graph
        starts: list[AnnotationValue] = [name for name in self._shapes.by_name if isinstance(name, str)]
        for node, about in graph.nodes.items():
            starts += (value for name, values in about.items() if self.is_parameter(name) for value in values)
            if any(SH + form in about for form in QUERY_FORMS):
                starts += self._queries.iris(node)
        return {node for node in graph.spelt_out(starts) if isinstance(node, str)}

    def is_parameter(self, predicate: str) -> bool:
        """Whether the predicate belongs to SHACL, to DASH or to a component that the ontology defines."""
        is_dash = predicate.startswith(DASH) and predicate not in _DASH_NOTES
        return predicate.startswith(SH) or is_dash or predicate in self._components.parameters

    def _is_typed(self, node: str) -> bool:
        return self._graph.typing(node, (*SHAPE_TYPES, *SHAPE_CLASSES)) is not None

    def _add_named(self, node: str) -> None:
        self._shapes.by_name[node] = self._node_shape(node)
        self._file_parts([node])

    def _add_nameless(self, node: AnnotationValue) -> None:
        by_name, shape = self._shapes.by_name, self._node_shape(node)
        for target in shape.targets:
            earlier = by_name.get(target, NodeShape())
            constraints = operands((*earlier.constraints, *shape.in_force))
            by_name[target] = NodeShape((target,), constraints, operands(earlier.notes + shape.notes))
        self._file_parts(shape.targets)

    def _file_parts(self, owners: Iterable[str | Constraint]) -> None:
        for part, owner in product(self._taken_in, owners):
            if part != owner:
                self._shapes.parts.setdefault(part, set()).add(owner)
        self._taken_in.clear()

    def _take_in(self, *nodes: AnnotationValue) -> None:
        self._taken_in.update(node for node in nodes if isinstance(node, str))

    def _targets(self, node: AnnotationValue) -> Iterator[Constraint]:
        graph = self._graph
        for name in TARGETS:
            for value, axiom in graph.about(node).get(SH + name, {}).items():
                selected = self._custom_target(value) if name == "target" else self._term(value)
                yield Constraint(name, selected, statement=axiom)
        if isinstance(node, str) and node not in graph.shacl(node, "targetClass"):
            typing = graph.typing_as_class(node)
            is_typed = self._is_typed(node)
            if typing and (is_typed or any(map(self._constrains, graph.about(node)))):
                yield Constraint("targetClass", node, statement=typing, is_disputed=not is_typed)

    def _custom_target(self, node: AnnotationValue) -> Value:
        """The value of `sh:target`.

        Without a query of its own, it has a target type, whose parameters may be any predicates.
        """
        graph = self._graph
        if graph.shacl(node, "select"):
            return self._query(node)
        return self._query(node, [name for name in graph.about(node) if name not in _TEXTS])

    def _node_shape(self, node: AnnotationValue) -> NodeShape:
        targets = operands(self._targets(node))
        notes = list(self._notes(node))
        for part in self._graph.shacl(node, "property"):
            notes += self._notes(part)
            if deactivation := self._switch(part, "deactivated"):
                notes.append(replace(deactivation, path=self._path(part)))
        constraints = self._constraints(node, None)
        return NodeShape(targets, constraints, operands(notes), self._switch(node, "deactivated"))

    def _notes(self, node: AnnotationValue) -> Iterator[Constraint]:
        """The notes on a shape. Other annotations of a named shape are compared as those of any term."""
        for predicate, values in self._graph.about(node).items():
            is_other = predicate != TYPE and not self.is_parameter(predicate)
            if predicate in NOTES or (is_other and isinstance(node, AnonymousIndividual)):
                for value, axiom in values.items():
                    said = (predicate.removeprefix(SH), self._graph.value(value), self._path(node))
                    yield Constraint(*said, statement=axiom, is_note=True)

    def _constraints(self, node: AnnotationValue, parent: AnnotationValue | None) -> tuple[Constraint, ...]:
        path = self._path(node)
        severity = next(
            (iri for iri in self._graph.shacl(node, "severity") if isinstance(iri, str)), VIOLATION
        )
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
            found += (replace(each, path=path, severity=severity) for each in self._custom_constraints(node))
            for part in self._graph.shacl(node, "property"):
                for inner in self._property_shape(part, node):
                    # Under a path, a property shape constrains each value and not the focus node.
                    nested = replace(inner, parameter="node", value=_alone(inner), path=path)
                    found.append(inner if path is None else nested)
        return operands(found)

    def _custom_constraints(self, node: AnnotationValue) -> Iterator[Constraint]:
        graph = self._graph
        for component, arguments, validators in self._components.uses(node):
            self._take_in(component, *graph.shacl(component, "parameter"))
            values = tuple((name, graph.value(value)) for name, value in arguments)
            first, value = arguments[0]
            given = Arguments(values, operands(map(self._query, validators)))
            yield Constraint(first.removeprefix(SH), given, statement=graph.about(node)[first][value])

    def _property_shape(self, node: AnnotationValue, parent: AnnotationValue) -> tuple[Constraint, ...]:
        if self._graph.is_open(node) or (isinstance(node, str) and not self._graph.shacl(node, "path")):
            statement = self._graph.about(parent)[SH + "property"][node]
            return (Constraint("node", self._shape(node), statement=statement),)
        self._take_in(node)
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
            for shape in self._graph.shacl(node, "qualifiedValueShape"):
                if name == "qualifiedMaxCount" or not _is_zero(value):
                    yield Qualified(graph.value(value), self._counted_shape(shape, node, parent))
        elif name == "closed":
            if is_true(value):
                yield self._allowed_properties(node)
        elif name == "pattern":
            yield Members(tuple(map(graph.value, (value, *self._graph.shacl(node, "flags")))))
        elif name == "in" and (members := graph.members(value)) is not None:
            yield listed(SH + name, map(self._term, members))
        elif name == "hasValue":
            yield self._term(value)
        elif name in ("sparql", *VALIDATORS):
            self._take_in(value)
            if not self._switch(value, "deactivated"):
                yield self._query(value)
        elif name in QUERY_FORMS:
            yield self._query(node)
        elif name == "parameter":
            yield from self._parameter(node, value)
        elif not (name == "minCount" and _is_zero(value)) and (name != "uniqueLang" or is_true(value)):
            yield graph.value(value, SH + name)

    def _term(self, node: AnnotationValue) -> Value:
        """A node that data is compared with. Its name is all that counts, even if it is that of a list."""
        return node if isinstance(node, str) else self._graph.value(node)

    def _query(self, node: AnnotationValue, parameters: Iterable[str] = ()) -> Value:
        self._take_in(*self._queries.sources(node))
        return self._queries.read(node, parameters)

    def _parameter(self, owner: AnnotationValue, node: AnnotationValue) -> Iterator[Description]:
        """What decides how a query gets its argument. Only a function takes its arguments in an order."""
        graph = self._graph
        self._take_in(node)
        names = ["path", "optional"] if graph.switch(node, "optional") else ["path"]
        if not graph.typing(owner, [COMPONENT]):
            names.append("order")
        elif "optional" in names and not self._components.may_read(owner, node):
            return
        said = ((SH + name, graph.value(value)) for name in names for value in graph.shacl(node, name))
        yield Description(operands(said))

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
        """The shape that a qualified count counts.

        With `sh:qualifiedValueShapesDisjoint`, a value counts only if it fits no sibling's shape.
        """
        if parent is None or not self._switch(node, "qualifiedValueShapesDisjoint"):
            return self._shape(shape)
        parts = self._graph.shacl(parent, "property")
        siblings = {other for part in parts for other in self._graph.shacl(part, "qualifiedValueShape")} - {
            shape
        }
        uses = (("node", shape), *product(["not"], siblings))
        return Shape(operands(Constraint(name, self._shape(each)) for name, each in uses))

    def _allowed_properties(self, node: AnnotationValue) -> Members:
        allowed = [
            path for part in self._graph.shacl(node, "property") for path in self._graph.shacl(part, "path")
        ]
        for ignored in self._graph.shacl(node, "ignoredProperties"):
            allowed += self._graph.members(ignored) or ()
        return Members(operands(name for name in allowed if isinstance(name, str)))

    def _constrains(self, predicate: str) -> bool:
        """Whether each value of the predicate is a constraint by itself."""
        if predicate.startswith(SH):
            return predicate not in NOTES and predicate.removeprefix(SH) not in (*_MODIFIERS, *TARGETS)
        return self.is_parameter(predicate) and predicate not in self._components.parameters

    def _path(self, node: AnnotationValue) -> Value | None:
        return next(iter(operands(map(self._path_value, self._graph.shacl(node, "path")))), None)

    def _path_value(self, node: AnnotationValue, predicate: str = "") -> Value:
        graph = self._graph
        steps = graph.members(node)
        forms = [(SH + name, value) for name in _PATHS for value in graph.shacl(node, name)]
        if graph.is_open(node) or not (steps or forms):
            return self._term(node)
        with graph.opened(node):
            path: Value
            if steps:
                path = listed(predicate, map(self._path_value, steps))
            else:
                path = Description(operands((name, self._path_value(value, name)) for name, value in forms))
        self._take_in(node)
        is_list_of_options = predicate == SH + "alternativePath"
        return NamedPath(node, path) if isinstance(node, str) and not is_list_of_options else path

    def _switch(self, node: AnnotationValue, name: str) -> Constraint | None:
        """The parameter, if it is set to true."""
        statement = self._graph.switch(node, name)
        return None if statement is None else Constraint(name, Literal("true"), statement=statement)


def _alone(constraint: Constraint) -> Shape:
    return Shape((replace(constraint, severity=VIOLATION),))


def _is_zero(value: AnnotationValue) -> bool:
    return isinstance(value, Literal) and value.text == "0"
