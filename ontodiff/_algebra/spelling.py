"""Constraints as the axioms that Protégé users expect: domains, ranges, functional properties and so on."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ontodiff._algebra.constraints import Constraint, PropertyInclusion, Side, concept_order, disjointness
from ontodiff._algebra.stated import Stated
from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, Inclusion, Not
from ontodiff._model.families import MinCardinality, SomeValuesFrom
from ontodiff._model.iris import LITERAL, NOTHING, THING
from ontodiff._model.walk import parts


class Spelling:
    """Writes constraints as axioms, keeping to the spellings of the input where there is a choice."""

    def __init__(self, stated: Stated, reusable: bool = False) -> None:
        """A `reusable` result says `some` for `min 1`, so that it fits where a property is transitive."""
        self._reusable = reusable
        self._data_properties = stated.data_properties
        self._never_counted = stated.hierarchy.non_simple
        self._written = set(parts(stated.lightweight))
        self._stated_equivalent = {
            constraint
            for axiom, constraints in stated.lightweight.items()
            if isinstance(axiom, owl.EquivalentClasses)
            for constraint in constraints
        }

    def axiom(self, constraint: Constraint) -> LogicalAxiom:
        if isinstance(constraint, PropertyInclusion):
            return self._property_axiom(constraint)
        if not isinstance(constraint, Inclusion):
            return constraint
        left, right = constraint
        if isinstance(left, str) and isinstance(right, Not) and isinstance(right.concept, str):
            return owl.DisjointClasses(ex.operands([left, right.concept]))
        if isinstance(left, AtLeast) and left.minimum > 1 and right == NOTHING:
            return self._upper_bound(left)
        return self._below(left, self.expression(right))

    def axioms(self, constraints: Collection[Constraint]) -> Iterator[LogicalAxiom]:
        """The constraints as axioms. Two that one axiom can state, as an equivalence does, are joined."""
        remaining = dict.fromkeys(constraints)
        for constraint in constraints:
            if constraint in remaining:
                for partner, joined in self._joins(constraint):
                    if partner != constraint and partner in remaining:
                        del remaining[constraint], remaining[partner]
                        yield joined
                        break
        yield from map(self.axiom, remaining)

    def expression(self, side: Side) -> ex.ClassExpression:
        if isinstance(side, str):
            return side
        concept = side.concept if isinstance(side, Not) else side
        if isinstance(concept, str):
            return ex.ObjectComplementOf(concept)
        number, name, _ = concept
        role, negated = _role(concept), isinstance(side, Not)
        if name in self._data_properties:
            if negated:
                return ex.DataMaxCardinality(number - 1, name, LITERAL)
            return self._at_least(
                ex.DataMinCardinality(number, name, LITERAL), ex.DataSomeValuesFrom(name, LITERAL)
            )
        if number == 1 and (self._reusable or name in self._never_counted):
            return ex.ObjectAllValuesFrom(role, NOTHING) if negated else ex.ObjectSomeValuesFrom(role, THING)
        if negated:
            return ex.ObjectMaxCardinality(number - 1, role, THING)
        return self._at_least(
            ex.ObjectMinCardinality(number, role, THING), ex.ObjectSomeValuesFrom(role, THING)
        )

    def _at_least(self, counted: MinCardinality, some: SomeValuesFrom) -> ex.ClassExpression:
        return some if counted.cardinality == 1 and (self._reusable or some in self._written) else counted

    def _below(self, left: Concept, right: ex.ClassExpression) -> LogicalAxiom:
        if isinstance(left, str) or left.minimum > 1:
            return owl.SubClassOf(self.expression(left), right)
        if left.property in self._data_properties:
            return owl.DataPropertyDomain(left.property, right)
        if left.inverse:
            return owl.ObjectPropertyRange(left.property, right)
        return owl.ObjectPropertyDomain(left.property, right)

    def _upper_bound(self, empty: AtLeast) -> LogicalAxiom:
        if empty.minimum > 2:
            return owl.SubClassOf(THING, self.expression(Not(empty)))
        if empty.property in self._data_properties:
            return owl.FunctionalDataProperty(empty.property)
        if empty.inverse:
            return owl.InverseFunctionalObjectProperty(empty.property)
        return owl.FunctionalObjectProperty(empty.property)

    def _property_axiom(self, inclusion: PropertyInclusion) -> LogicalAxiom:
        sub, sup, inverse = inclusion
        if sub in self._data_properties:
            return owl.SubDataPropertyOf(sub, sup)
        if sub == sup:
            return owl.SymmetricObjectProperty(sub)
        return owl.SubObjectPropertyOf(sub, ex.ObjectInverseOf(sup) if inverse else sup)

    def _joins(self, constraint: Constraint) -> Iterator[tuple[Constraint, LogicalAxiom]]:
        if isinstance(constraint, PropertyInclusion):
            sub, sup, inverse = constraint
            pair, converse = ex.operands([sub, sup]), PropertyInclusion(sup, sub, inverse)
            if sub in self._data_properties:
                yield converse, owl.EquivalentDataProperties(pair)
            else:
                yield (
                    converse,
                    (owl.InverseObjectProperties if inverse else owl.EquivalentObjectProperties)(pair),
                )
        elif isinstance(constraint, Inclusion) and not isinstance(constraint.right, Not):
            left, right = constraint.left, constraint.right
            # A domain that must have the property stays a domain, unless it was written as an equivalence.
            if (
                max(concept_order(left), concept_order(right))[0] == 0
                or constraint in self._stated_equivalent
            ):
                sides = ex.operands(map(self.expression, (left, right)))
                yield Inclusion(right, left), owl.EquivalentClasses(sides)
            if isinstance(right, AtLeast):
                too_many = right._replace(minimum=right.minimum + 1)
                yield disjointness(left, too_many), self._below(left, self._exactly(right))

    def _exactly(self, bound: AtLeast) -> ex.ClassExpression:
        if bound.property in self._data_properties:
            return ex.DataExactCardinality(bound.minimum, bound.property, LITERAL)
        return ex.ObjectExactCardinality(bound.minimum, _role(bound), THING)


def _role(concept: AtLeast) -> ex.ObjectPropertyExpression:
    return ex.ObjectInverseOf(concept.property) if concept.inverse else concept.property
