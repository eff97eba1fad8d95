"""Nodes to expressions. Each method raises `MalformedError` for a node that is no such expression."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ontodiff._model.expressions import FacetRestriction, Literal, ObjectHasSelf, ObjectInverseOf
from ontodiff._model.iris import OWL
from ontodiff._read import limits
from ontodiff._read.syntaxes.constructs import MalformedError, build, cardinality, too_deep
from ontodiff._read.syntaxes.rdf import vocabulary as v
from ontodiff._read.syntaxes.rdf.graph import Cursor
from ontodiff._read.syntaxes.rdf.kinds import Kinds
from ontodiff._read.syntaxes.rdf.triples import Node

_ON_CLASS, _ON_DATA_RANGE = OWL + "onClass", OWL + "onDataRange"


class Expressions:
    """Maps nodes to class expressions, data ranges and property expressions."""

    def __init__(self, cursor: Cursor, kinds: Kinds) -> None:
        self._cursor = cursor
        self._parts_of = cursor.graph.parts_of
        self._kinds = kinds
        self._enclosing: list[Node] = []

    def class_expression(self, node: Node) -> Any:
        return node if type(node) is str else _all_of("Object", self.class_descriptions(node))

    def data_range(self, node: Node) -> Any:
        return node if type(node) is str else _all_of("Data", self.data_descriptions(node))

    def object_property(self, node: Node) -> Any:
        return node if type(node) is str else ObjectInverseOf(named(self._cursor.one(node, v.INVERSE_OF)))

    def class_descriptions(self, node: Node) -> list[Any]:
        return self._described(node, "Object", self._class_description)

    def data_descriptions(self, node: Node) -> list[Any]:
        return self._described(node, "Data", self._data_description)

    def _described(self, node: Node, family: str, describe: Callable[[Node, str, Node], Any]) -> list[Any]:
        if len(self._enclosing) >= limits.MAX_NESTING:
            cyclic = node in self._enclosing
            raise self._cursor.error("an expression contains itself" if cyclic else str(too_deep()))
        self._enclosing.append(node)
        descriptions = []
        try:
            for predicate in self._parts_of(node):
                if predicate in v.DESCRIBING:
                    for value in self._cursor.values(node, predicate):
                        descriptions.append(describe(node, predicate, value))
        finally:
            self._enclosing.pop()
        if not descriptions:
            raise MalformedError(family)
        return descriptions

    def _class_description(self, node: Node, predicate: str, value: Node) -> Any:
        if predicate in v.RESTRICTIONS:
            return self._restriction(node, v.RESTRICTIONS[predicate], value)
        return self._connective("Object", predicate, value, self.class_expression)

    def _data_description(self, node: Node, predicate: str, value: Node) -> Any:
        if predicate != OWL + "onDatatype":
            return self._connective("Data", predicate, value, self.data_range)
        cursor = self._cursor
        if OWL + "withRestrictions" not in self._parts_of(node):
            return named(value)
        facets = [
            FacetRestriction(facet, _literal(bound))
            for member in cursor.members(cursor.one(node, OWL + "withRestrictions"))
            for facet in self._parts_of(member)
            if facet in v.FACETS
            for bound in cursor.values(member, facet)
        ]
        return build("DatatypeRestriction", [value, *facets])

    def _connective(self, family: str, predicate: str, value: Node, operand: Callable[[Node], Any]) -> Any:
        name = v.CONNECTIVES.get(predicate)
        if name is None:
            raise MalformedError(predicate)
        members = [value] if name == "ComplementOf" else self._cursor.members(value)
        return build(family + name, members if name == "OneOf" else list(map(operand, members)))

    def _restriction(self, node: Node, name: str, value: Node) -> Any:
        role = self.object_property(self._restricted_property(node))
        if name == "HasValue":
            return build("DataHasValue" if type(value) is Literal else "ObjectHasValue", [role, value])
        if name == "HasSelf":
            if _literal(value).text.strip().lower() not in ("true", "1"):
                raise MalformedError(name)
            return ObjectHasSelf(role)
        if name.endswith("Cardinality"):
            return self._counted(node, name, role, value)
        if self.takes_data(role, value):
            return build("Data" + name, [role, self.data_range(value)])
        return build("Object" + name, [role, self.class_expression(value)])

    def _restricted_property(self, node: Node) -> Node:
        if OWL + "onProperties" not in self._parts_of(node):
            return self._cursor.one(node, v.ON_PROPERTY)
        properties = self._cursor.members(self._cursor.one(node, OWL + "onProperties"))
        if len(properties) != 1:
            raise MalformedError("OWL 2 has no data range for several properties")
        return properties[0]

    def _counted(self, node: Node, name: str, role: Any, count: Node) -> Any:
        whole, _, fraction = _literal(count).text.strip().removeprefix("+").partition(".")
        if fraction.strip("0"):
            raise MalformedError(name)
        parts = [cardinality(whole), role]
        qualifier = next((part for part in (_ON_CLASS, _ON_DATA_RANGE) if part in self._parts_of(node)), None)
        if qualifier is None:
            return build(("Data" if self._kinds.of(role)[0] == v.DATA else "Object") + name, parts)
        filler = self._cursor.one(node, qualifier)
        if qualifier == _ON_DATA_RANGE or self._kinds.is_data_range(filler):
            return build("Data" + name, [*parts, self.data_range(filler)])
        return build("Object" + name, [*parts, self.class_expression(filler)])

    def takes_data(self, role: Node, filler: Node) -> bool:
        kinds = self._kinds
        if kinds.is_data_range(filler):
            return True
        # The filler may be a datatype from an import that is missing.
        is_class = kinds.is_class(filler) or v.ON_PROPERTY in self._parts_of(filler)
        return kinds.of(role)[0] == v.DATA and not is_class


def _all_of(family: str, descriptions: list[Any]) -> Any:
    """The intersection of a node's descriptions.

    OWL Full lets a blank node have several descriptions, such as a minimum and a maximum. All hold.
    """
    return descriptions[0] if len(descriptions) == 1 else build(family + "IntersectionOf", descriptions)


def named(node: Node) -> str:
    if type(node) is not str:
        raise MalformedError("an IRI belongs here")
    return node


def _literal(node: Node) -> Literal:
    if type(node) is not Literal:
        raise MalformedError("a literal belongs here")
    return node
