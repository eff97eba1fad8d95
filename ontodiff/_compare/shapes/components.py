"""The constraint components that an ontology defines, and the constraints that shapes make with them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ontodiff._compare.shapes.triples import ShapeTriples
from ontodiff._model.axioms import AnnotationValue
from ontodiff._model.iris import split_iri
from ontodiff._model.shapes import COMPONENT, SH, VALIDATORS


class Use(NamedTuple):
    """One constraint of a component. Its first argument is that of a mandatory parameter."""

    component: AnnotationValue
    arguments: tuple[tuple[str, AnnotationValue], ...]
    validators: tuple[AnnotationValue, ...]


class _Component(NamedTuple):
    """A constraint component with the paths of its parameters."""

    node: AnnotationValue
    mandatory: list[str]
    optional: list[str]


class Components:
    """The constraint components of one version, without those of SHACL itself, whose meaning is built in."""

    def __init__(self, graph: ShapeTriples) -> None:
        self._graph = graph
        self._by_first_parameter: dict[str, list[_Component]] = {}
        self.parameters: set[str] = set()
        for node, about in graph.nodes.items():
            is_built_in = isinstance(node, str) and node.startswith(SH)
            if SH + "parameter" in about and not is_built_in and graph.typing(node, [COMPONENT]):
                self._add(node)

    def uses(self, shape: AnnotationValue) -> Iterator[Use]:
        """The shape's constraints of each component for whose mandatory parameters it has values."""
        graph, about = self._graph, self._graph.about(shape)
        for first in about:
            for node, mandatory, optional in self._by_first_parameter.get(first, ()):
                if all(name in about for name in mandatory):
                    special = "propertyValidator" if graph.shacl(shape, "path") else "nodeValidator"
                    validators = graph.shacl(node, special) or graph.shacl(node, "validator")
                    names = (*mandatory[1:], *optional)
                    others = [(name, value) for name in names for value in graph.values(shape, name)]
                    yield from (Use(node, ((first, value), *others), validators) for value in about[first])

    def may_read(self, component: AnnotationValue, parameter: AnnotationValue) -> bool:
        """Whether a validator has the parameter's variable in its query, or has no query that could tell."""
        graph = self._graph
        names = [split_iri(path)[1] for path in graph.shacl(parameter, "path") if isinstance(path, str)]
        validators = (each for kind in VALIDATORS for each in graph.shacl(component, kind))
        queries = map(graph.query_text, validators)
        return any(not query or name in query for query in queries for name in names)

    def _add(self, node: AnnotationValue) -> None:
        graph = self._graph
        component = _Component(node, [], [])
        for parameter in graph.shacl(node, "parameter"):
            names = component.optional if graph.switch(parameter, "optional") else component.mandatory
            names += (path for path in graph.shacl(parameter, "path") if isinstance(path, str))
            names.sort()
        self.parameters.update(component.mandatory, component.optional)
        if component.mandatory:
            self._by_first_parameter.setdefault(component.mandatory[0], []).append(component)
