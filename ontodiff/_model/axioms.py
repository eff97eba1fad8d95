"""Axioms, named and shaped as in the OWL 2 structural specification.

They follow the conventions of `expressions`. An axiom does not hold its own annotations: its
document does, so that an edited comment leaves the axiom equal.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from ontodiff._model.expressions import (
    AnnotationProperty,
    AnonymousIndividual,
    Class,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Individual,
    Iri,
    Literal,
    ObjectPropertyExpression,
    Text,
)

AnnotationSubject: TypeAlias = Iri | AnonymousIndividual
AnnotationValue: TypeAlias = Iri | AnonymousIndividual | Literal


class SubClassOf(NamedTuple):
    sub: ClassExpression
    sup: ClassExpression
    tag: str = "SubClassOf"


class EquivalentClasses(NamedTuple):
    operands: tuple[ClassExpression, ...]
    tag: str = "EquivalentClasses"


class DisjointClasses(NamedTuple):
    """Classes that are pairwise disjoint.

    A set cannot say that a class is disjoint with itself: that is read as `SubClassOf(A, owl:Nothing)`.
    """

    operands: tuple[ClassExpression, ...]
    tag: str = "DisjointClasses"


class DisjointUnion(NamedTuple):
    whole: Class
    operands: tuple[ClassExpression, ...]
    tag: str = "DisjointUnion"


class SubObjectPropertyOf(NamedTuple):
    sub: ObjectPropertyExpression
    sup: ObjectPropertyExpression
    tag: str = "SubObjectPropertyOf"


class SubPropertyChainOf(NamedTuple):
    """The specification's `SubObjectPropertyOf(ObjectPropertyChain(...) sup)`."""

    chain: tuple[ObjectPropertyExpression, ...]
    sup: ObjectPropertyExpression
    tag: str = "SubPropertyChainOf"


class EquivalentObjectProperties(NamedTuple):
    operands: tuple[ObjectPropertyExpression, ...]
    tag: str = "EquivalentObjectProperties"


class DisjointObjectProperties(NamedTuple):
    operands: tuple[ObjectPropertyExpression, ...]
    tag: str = "DisjointObjectProperties"


class InverseObjectProperties(NamedTuple):
    """Properties that are each other's inverse: two operands, or one that is its own inverse."""

    operands: tuple[ObjectPropertyExpression, ...]
    tag: str = "InverseObjectProperties"


class ObjectPropertyDomain(NamedTuple):
    property: ObjectPropertyExpression
    domain: ClassExpression
    tag: str = "ObjectPropertyDomain"


class ObjectPropertyRange(NamedTuple):
    property: ObjectPropertyExpression
    range: ClassExpression
    tag: str = "ObjectPropertyRange"


class FunctionalObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "FunctionalObjectProperty"


class InverseFunctionalObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "InverseFunctionalObjectProperty"


class ReflexiveObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "ReflexiveObjectProperty"


class IrreflexiveObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "IrreflexiveObjectProperty"


class SymmetricObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "SymmetricObjectProperty"


class AsymmetricObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "AsymmetricObjectProperty"


class TransitiveObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "TransitiveObjectProperty"


class SubDataPropertyOf(NamedTuple):
    sub: DataProperty
    sup: DataProperty
    tag: str = "SubDataPropertyOf"


class EquivalentDataProperties(NamedTuple):
    operands: tuple[DataProperty, ...]
    tag: str = "EquivalentDataProperties"


class DisjointDataProperties(NamedTuple):
    operands: tuple[DataProperty, ...]
    tag: str = "DisjointDataProperties"


class DataPropertyDomain(NamedTuple):
    property: DataProperty
    domain: ClassExpression
    tag: str = "DataPropertyDomain"


class DataPropertyRange(NamedTuple):
    property: DataProperty
    range: DataRange
    tag: str = "DataPropertyRange"


class FunctionalDataProperty(NamedTuple):
    property: DataProperty
    tag: str = "FunctionalDataProperty"


class DatatypeDefinition(NamedTuple):
    datatype: Datatype
    range: DataRange
    tag: str = "DatatypeDefinition"


class HasKey(NamedTuple):
    """A key of a class. Both lists of properties are sets, built with `operands()`."""

    keyed: ClassExpression
    object_properties: tuple[ObjectPropertyExpression, ...]
    data_properties: tuple[DataProperty, ...]
    tag: str = "HasKey"


class SameIndividual(NamedTuple):
    operands: tuple[Individual, ...]
    tag: str = "SameIndividual"


class DifferentIndividuals(NamedTuple):
    operands: tuple[Individual, ...]
    tag: str = "DifferentIndividuals"


class ClassAssertion(NamedTuple):
    type: ClassExpression
    individual: Individual
    tag: str = "ClassAssertion"


class ObjectPropertyAssertion(NamedTuple):
    property: ObjectPropertyExpression
    source: Individual
    target: Individual
    tag: str = "ObjectPropertyAssertion"


class NegativeObjectPropertyAssertion(NamedTuple):
    property: ObjectPropertyExpression
    source: Individual
    target: Individual
    tag: str = "NegativeObjectPropertyAssertion"


class DataPropertyAssertion(NamedTuple):
    property: DataProperty
    source: Individual
    target: Literal
    tag: str = "DataPropertyAssertion"


class NegativeDataPropertyAssertion(NamedTuple):
    property: DataProperty
    source: Individual
    target: Literal
    tag: str = "NegativeDataPropertyAssertion"


class Variable(NamedTuple):
    """A SWRL variable, by the local name of its IRI: syntaxes disagree on the namespace."""

    name: Text
    tag: str = "Variable"


class RuleAtom(NamedTuple):
    """An atom of a SWRL rule.

    `kind` is the name in functional syntax, such as `ClassAtom`. Equality atoms have no predicate.
    """

    kind: Text
    predicate: RulePredicate
    arguments: tuple[RuleArgument, ...]
    tag: str = "RuleAtom"


class DLSafeRule(NamedTuple):
    """A SWRL rule. Body and head are sets, built with `operands()`."""

    body: tuple[RuleAtom, ...]
    head: tuple[RuleAtom, ...]
    tag: str = "DLSafeRule"


class Declaration(NamedTuple):
    """The declaration of an entity. `kind` is one of `ENTITY_KINDS`."""

    kind: Text
    entity: Iri
    tag: str = "Declaration"


class Annotation(NamedTuple):
    """An annotation on an ontology or an axiom; `operands` are the annotations on it in turn."""

    property: AnnotationProperty
    value: AnnotationValue
    operands: tuple[Annotation, ...] = ()
    tag: str = "Annotation"


class AnnotationAssertion(NamedTuple):
    property: AnnotationProperty
    subject: AnnotationSubject
    value: AnnotationValue
    tag: str = "AnnotationAssertion"


class SubAnnotationPropertyOf(NamedTuple):
    sub: AnnotationProperty
    sup: AnnotationProperty
    tag: str = "SubAnnotationPropertyOf"


class AnnotationPropertyDomain(NamedTuple):
    property: AnnotationProperty
    domain: Iri
    tag: str = "AnnotationPropertyDomain"


class AnnotationPropertyRange(NamedTuple):
    property: AnnotationProperty
    range: Iri
    tag: str = "AnnotationPropertyRange"


class Triple(NamedTuple):
    """A statement that maps to no axiom. It is kept so that it can still be compared."""

    subject: AnnotationSubject
    predicate: Iri
    object: AnnotationValue
    tag: str = "Triple"


ENTITY_KINDS = (
    "Class",
    "ObjectProperty",
    "DataProperty",
    "AnnotationProperty",
    "NamedIndividual",
    "Datatype",
)

RulePredicate: TypeAlias = ClassExpression | ObjectPropertyExpression | DataRange | None
RuleArgument: TypeAlias = Variable | Individual | Literal
LogicalAxiom: TypeAlias = (
    SubClassOf
    | EquivalentClasses
    | DisjointClasses
    | DisjointUnion
    | SubObjectPropertyOf
    | SubPropertyChainOf
    | EquivalentObjectProperties
    | DisjointObjectProperties
    | InverseObjectProperties
    | ObjectPropertyDomain
    | ObjectPropertyRange
    | FunctionalObjectProperty
    | InverseFunctionalObjectProperty
    | ReflexiveObjectProperty
    | IrreflexiveObjectProperty
    | SymmetricObjectProperty
    | AsymmetricObjectProperty
    | TransitiveObjectProperty
    | SubDataPropertyOf
    | EquivalentDataProperties
    | DisjointDataProperties
    | DataPropertyDomain
    | DataPropertyRange
    | FunctionalDataProperty
    | DatatypeDefinition
    | HasKey
    | SameIndividual
    | DifferentIndividuals
    | ClassAssertion
    | ObjectPropertyAssertion
    | NegativeObjectPropertyAssertion
    | DataPropertyAssertion
    | NegativeDataPropertyAssertion
    | DLSafeRule
)
OtherAxiom: TypeAlias = (
    Declaration | SubAnnotationPropertyOf | AnnotationPropertyDomain | AnnotationPropertyRange | Triple
)
Axiom: TypeAlias = LogicalAxiom | AnnotationAssertion | OtherAxiom
