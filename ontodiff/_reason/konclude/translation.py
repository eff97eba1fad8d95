"""Restates axioms in the part of OWL that Konclude gets right.

Konclude 0.7 both misses and invents entailments about datatypes: it takes every xsd:decimal for an
xsd:integer. So it is shown none. Data values become individuals and data properties object properties,
and the class `OBJECT` takes the place of owl:Thing, so that no axiom about things reaches a value.
Every name is replaced by a numbered one, which leaves nothing to escape, pun or fetch.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.families import AllValuesFrom, Cardinality, HasValue, MaxCardinality
from ontodiff._model.iris import BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY, LITERAL, NOTHING, THING
from ontodiff._model.walk import fields_of
from ontodiff._reason.konclude.values import VALUE, Values
from ontodiff._write.functional import functional_text

OBJECT = "urn:k:object"

_FOR_OBJECTS: dict[type, type] = {
    e.DataSomeValuesFrom: e.ObjectSomeValuesFrom,
    e.DataAllValuesFrom: e.ObjectAllValuesFrom,
    e.DataMinCardinality: e.ObjectMinCardinality,
    e.DataMaxCardinality: e.ObjectMaxCardinality,
    e.DataExactCardinality: e.ObjectExactCardinality,
    e.DataIntersectionOf: e.ObjectIntersectionOf,
    e.DataUnionOf: e.ObjectUnionOf,
    e.DataComplementOf: e.ObjectComplementOf,
    e.DataOneOf: e.ObjectOneOf,
    owl.SubDataPropertyOf: owl.SubObjectPropertyOf,
    owl.EquivalentDataProperties: owl.EquivalentObjectProperties,
    owl.DisjointDataProperties: owl.DisjointObjectProperties,
    owl.DataPropertyDomain: owl.ObjectPropertyDomain,
    owl.DataPropertyRange: owl.ObjectPropertyRange,
    owl.FunctionalDataProperty: owl.FunctionalObjectProperty,
    owl.NegativeDataPropertyAssertion: owl.NegativeObjectPropertyAssertion,
}
_SORT_OF_FIELD = {
    **dict.fromkeys(("Class", "ClassExpression"), "class"),
    **dict.fromkeys(("ObjectProperty", "ObjectPropertyExpression"), "property"),
    **dict.fromkeys(("Datatype", "DataRange"), "datatype"),
    "DataProperty": "attribute",
    "Individual": "individual",
}


class Translation:
    """The input for one run of Konclude: restated axioms, and the names that they use."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, object], str] = {}
        self._values = Values()
        self._axioms: list[Any] = []

    def add(self, axiom: LogicalAxiom) -> None:
        self._axioms += self._restated(axiom)

    def class_for(self, expression: e.ClassExpression) -> str:
        """A class that is equivalent to the expression."""
        if isinstance(expression, str):
            return OBJECT if expression == THING else self.name("class", expression)
        name = self.name("class", expression)
        self._axioms.append(owl.EquivalentClasses((name, self._guarded(expression))))
        return name

    def probe(self, expression: e.ClassExpression) -> str:
        """A class that is empty exactly if the expression is; it costs Konclude less than an equivalent."""
        name = self.name("class", ("probe", expression))
        self._axioms.append(owl.SubClassOf(name, self._part(expression, "class")))
        return name

    def name(self, sort: str, original: object) -> str:
        return self._names.setdefault((sort, original), f"urn:k:{sort}{len(self._names)}")

    def lines(self) -> Iterator[str]:
        return map(functional_text, (*self._frame(), *self._values.axioms(), *self._axioms))

    def _frame(self) -> Iterator[Any]:
        yield owl.Declaration("Class", OBJECT)
        yield owl.DisjointClasses((OBJECT, VALUE))
        for (sort, original), name in self._names.items():
            if sort == "class":
                yield owl.SubClassOf(name, OBJECT)
            elif sort == "individual":
                yield owl.Declaration("NamedIndividual", name)
                yield owl.ClassAssertion(OBJECT, name)
            else:
                is_empty = original in (BOTTOM_OBJECT_PROPERTY, BOTTOM_DATA_PROPERTY)
                yield owl.ObjectPropertyDomain(name, NOTHING if is_empty else OBJECT)
                yield owl.ObjectPropertyRange(name, OBJECT if sort == "property" else VALUE)

    def _restated(self, axiom: LogicalAxiom) -> Iterator[Any]:
        match axiom:
            case owl.SubClassOf(sub, sup):
                yield owl.SubClassOf(self._guarded(sub), self._part(sup, "class"))
            case owl.EquivalentClasses(members) | owl.DisjointClasses(members):
                if len(members) > 1:
                    yield type(axiom)(tuple(map(self._guarded, members)))
            case owl.DisjointUnion(whole, members):
                yield from self._restated(owl.EquivalentClasses((whole, e.ObjectUnionOf(members))))
                yield from self._restated(owl.DisjointClasses(members))
            case owl.ReflexiveObjectProperty(name):
                loop = self.name("property", axiom)
                yield owl.SubClassOf(OBJECT, e.ObjectHasSelf(loop))
                yield owl.SubObjectPropertyOf(loop, self._part(name, "property"))
            case owl.AsymmetricObjectProperty(name):
                yield from self._restated(owl.DisjointObjectProperties((name, e.inverse_of(name))))
            case owl.DisjointObjectProperties(members) if len(members) > 1:
                yield self._part(axiom)
                # Konclude overlooks a clash between two loops.
                for pair in combinations(map(e.ObjectHasSelf, members), 2):
                    yield self._part(owl.SubClassOf(e.ObjectIntersectionOf(pair), NOTHING))
            case owl.ObjectPropertyAssertion(name, source, target) if source == target:
                # Konclude does not take such an assertion for a loop.
                loop = self.name("property", ("loop", name))
                yield owl.ClassAssertion(e.ObjectHasSelf(loop), self._part(source, "individual"))
                yield owl.SubObjectPropertyOf(loop, self._part(name, "property"))
            # Konclude may take a property assertion about one member of an enumeration to hold of all.
            case owl.ObjectPropertyAssertion(name, source, target):
                yield self._part(owl.ClassAssertion(e.ObjectHasValue(name, target), source))
            case owl.DataPropertyAssertion(attribute, source, value):
                yield self._part(owl.ClassAssertion(e.DataHasValue(attribute, value), source))
            case owl.DatatypeDefinition(datatype, data_range):
                defined = e.ObjectIntersectionOf((VALUE, self._part(data_range, "datatype")))
                yield owl.EquivalentClasses((self._values.class_for(datatype), defined))
            case owl.InverseObjectProperties((name,)):
                yield self._part(owl.SymmetricObjectProperty(name))
            case object(operands=tuple() as members) if len(members) < 2:
                pass
            case _:
                yield self._part(axiom)

    def _guarded(self, expression: e.ClassExpression) -> Any:
        restated = self._part(expression, "class")
        if expression == THING:
            return OBJECT
        return e.ObjectIntersectionOf((OBJECT, restated)) if _holds_of_a_value(expression) else restated

    def _part(self, node: Any, sort: str = "") -> Any:
        if isinstance(node, e.Literal):
            return self._values.individual_for(node)
        if isinstance(node, e.DatatypeRestriction) or (sort == "datatype" and isinstance(node, str)):
            return THING if node == LITERAL else self._values.class_for(node)
        if isinstance(node, str | e.AnonymousIndividual):
            return node if sort == "class" and node in (THING, NOTHING) else self.name(sort, node)
        if isinstance(node, int):
            return node
        construct: type = type(node)
        fields: list[Any] = []
        for (_, field_type, several), value in zip(fields_of(construct), node, strict=False):
            sort = _SORT_OF_FIELD.get(field_type, "")
            fields.append(tuple(self._part(v, sort) for v in value) if several else self._part(value, sort))
        if isinstance(node, HasValue):
            # Konclude does not match an assertion against the short form.
            return e.ObjectSomeValuesFrom(fields[0], e.ObjectOneOf((fields[1],)))
        return _FOR_OBJECTS.get(construct, construct)(*fields)


def _holds_of_a_value(expression: e.ClassExpression) -> bool:
    """Whether a data value, restated as an individual, would be in the class.

    A value is in no named class, is no individual, and has no property.
    """
    match expression:
        case str():
            return expression == THING
        case e.ObjectIntersectionOf(members):
            return all(map(_holds_of_a_value, members))
        case e.ObjectUnionOf(members):
            return any(map(_holds_of_a_value, members))
        case e.ObjectComplementOf(operand):
            return not _holds_of_a_value(operand)
    if isinstance(expression, AllValuesFrom | MaxCardinality):
        return True
    return isinstance(expression, Cardinality) and expression.cardinality == 0
