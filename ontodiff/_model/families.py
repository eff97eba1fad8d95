"""The families of constructs that the specification speaks of, for `isinstance` and for annotations."""

from __future__ import annotations

from typing import TypeAlias

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex

SubPropertyOf: TypeAlias = owl.SubObjectPropertyOf | owl.SubDataPropertyOf
SubOf: TypeAlias = owl.SubClassOf | SubPropertyOf
"""The axioms that put a `sub` under a `sup`."""
EquivalentProperties: TypeAlias = owl.EquivalentObjectProperties | owl.EquivalentDataProperties
DisjointProperties: TypeAlias = owl.DisjointObjectProperties | owl.DisjointDataProperties
PropertyDomain: TypeAlias = owl.ObjectPropertyDomain | owl.DataPropertyDomain
FunctionalProperty: TypeAlias = (
    owl.FunctionalObjectProperty | owl.InverseFunctionalObjectProperty | owl.FunctionalDataProperty
)
DataPropertyAxiom: TypeAlias = (
    owl.SubDataPropertyOf
    | owl.EquivalentDataProperties
    | owl.DisjointDataProperties
    | owl.DataPropertyDomain
    | owl.DataPropertyRange
    | owl.FunctionalDataProperty
)
PropertyAssertion: TypeAlias = (
    owl.ObjectPropertyAssertion
    | owl.NegativeObjectPropertyAssertion
    | owl.DataPropertyAssertion
    | owl.NegativeDataPropertyAssertion
)
Assertion: TypeAlias = owl.ClassAssertion | PropertyAssertion | owl.SameIndividual | owl.DifferentIndividuals

SomeValuesFrom: TypeAlias = ex.ObjectSomeValuesFrom | ex.DataSomeValuesFrom
AllValuesFrom: TypeAlias = ex.ObjectAllValuesFrom | ex.DataAllValuesFrom
HasValue: TypeAlias = ex.ObjectHasValue | ex.DataHasValue
MinCardinality: TypeAlias = ex.ObjectMinCardinality | ex.DataMinCardinality
MaxCardinality: TypeAlias = ex.ObjectMaxCardinality | ex.DataMaxCardinality
ExactCardinality: TypeAlias = ex.ObjectExactCardinality | ex.DataExactCardinality
ObjectCardinality: TypeAlias = ex.ObjectMinCardinality | ex.ObjectMaxCardinality | ex.ObjectExactCardinality
DataCardinality: TypeAlias = ex.DataMinCardinality | ex.DataMaxCardinality | ex.DataExactCardinality
Cardinality: TypeAlias = ObjectCardinality | DataCardinality
ObjectRestriction: TypeAlias = ex.ObjectSomeValuesFrom | ex.ObjectAllValuesFrom | ObjectCardinality
"""The restrictions that have a `property` and a class as their `filler`."""
DataRestriction: TypeAlias = ex.DataSomeValuesFrom | ex.DataAllValuesFrom | DataCardinality
"""The restrictions that have a `property` and a data range as their `filler`."""

NeedsSimpleProperty: TypeAlias = (
    ObjectCardinality
    | ex.ObjectHasSelf
    | owl.FunctionalObjectProperty
    | owl.InverseFunctionalObjectProperty
    | owl.IrreflexiveObjectProperty
    | owl.AsymmetricObjectProperty
    | owl.DisjointObjectProperties
)
"""OWL 2 DL allows these only on a property that no chain or transitivity implies."""


def restricted_properties(construct: NeedsSimpleProperty) -> tuple[ex.ObjectPropertyExpression, ...]:
    """The properties that have to be simple for the construct to be OWL 2 DL."""
    if isinstance(construct, owl.DisjointObjectProperties):
        return construct.operands
    return (construct.property,)
