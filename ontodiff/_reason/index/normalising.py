"""Turns axioms into rules."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Concept
from ontodiff._model.expressions import ClassExpression, Individual, ObjectPropertyExpression
from ontodiff._model.walk import split_plain
from ontodiff._reason.completeness.unsupported import mark_unsupported
from ontodiff._reason.datatypes.ranges import Ranges
from ontodiff._reason.index.encoding import Encoder
from ontodiff._reason.index.keys import Keys
from ontodiff._reason.index.roles import Origin, RoleHierarchy
from ontodiff._reason.index.rules import TOP, Rules
from ontodiff._reason.index.shapes import All, AtLeast, AtMost, HasSelf, Negation, Or


class Theory(NamedTuple):
    """The rules of some axioms, with the atoms that stand for their terms."""

    concepts: Sequence[Concept]
    """The nodes of the constraint graph, which are also the first atoms. The first is owl:Thing."""
    roles: RoleHierarchy
    rules: Rules
    encoder: Encoder
    seeds: dict[int, int]
    """For each at-least concept, the atom to start from when asking what follows from it."""
    keys: Keys

    def close(self) -> None:
        """Adds the rules that depend on all the others. To be repeated after a question has been encoded."""
        self.keys.instantiate()
        self.encoder.close_roles()


def normalise(axioms: Iterable[LogicalAxiom], concepts: Sequence[Concept]) -> Theory:
    plain, compound = split_plain(axioms)
    rules = Rules(RoleHierarchy(compound), len(concepts))
    ranges = Ranges.defined_by(axiom for axiom in compound if isinstance(axiom, owl.DatatypeDefinition))
    encoder = Encoder(rules, concepts, ranges)
    class_atom, imply = encoder.class_atom, rules.imply
    for axiom in plain:
        imply(class_atom(axiom.sub), class_atom(axiom.sup), (axiom,))
    normaliser = _Normaliser(encoder)
    for axiom in compound:
        normaliser.add(axiom)
    seeds = {
        atom: encoder.define_concept(atom, concept)
        for atom, concept in enumerate(concepts)
        if not isinstance(concept, str)
    }
    _order_cardinalities(encoder, seeds)
    mark_unsupported(encoder, compound)
    keys = Keys(encoder, [axiom for axiom in compound if isinstance(axiom, owl.HasKey)])
    theory = Theory(concepts, rules.roles, rules, encoder, seeds, keys)
    theory.close()
    return theory


def _order_cardinalities(encoder: Encoder, seeds: dict[int, int]) -> None:
    """Adds `≥n r ⊑ ≥m r` for m < n. The vocabulary lists them in rising order."""
    rules, recognised = encoder.rules, encoder.recognised
    for smaller, larger in pairwise(seeds):
        low, high = rules.existentials.get(seeds[smaller]), rules.existentials.get(seeds[larger])
        if low and high and low.role == high.role:
            rules.imply(larger, smaller)
            rules.imply(recognised(AtLeast(*high)), recognised(AtLeast(*low)))


class _Normaliser:
    """Restates each axiom as inclusions between shapes. Those between roles are for `RoleHierarchy`."""

    def __init__(self, encoder: Encoder) -> None:
        self.encoder, self.rules, self.roles = encoder, encoder.rules, encoder.roles

    def add(self, axiom: LogicalAxiom) -> None:
        encoder, shape, origin = self.encoder, self.encoder.shape, (axiom,)
        match axiom:
            case owl.SubClassOf(sub, sup):
                encoder.include(shape(sub), shape(sup), origin)
            case owl.EquivalentClasses(members):
                for first, second in pairwise(map(shape, members)):
                    encoder.equate(first, second, origin)
            case owl.DisjointClasses(members):
                self._separate(members, origin)
            case owl.DisjointUnion(whole, members):
                union = Or(tuple(map(shape, members)))
                encoder.include(shape(whole), union, origin)
                encoder.include(union, shape(whole), origin)
                self._separate(members, origin)
            case _:
                self._add_property_axiom(axiom, origin)
                self._add_assertion(axiom, origin)

    def _add_property_axiom(self, axiom: LogicalAxiom, origin: Origin) -> None:
        encoder, roles, any_value = self.encoder, self.roles, self.rules.any_value
        match axiom:
            case owl.ObjectPropertyDomain(name, domain):
                encoder.include(AtLeast(1, roles.of(name), TOP), encoder.shape(domain), origin)
            case owl.ObjectPropertyRange(name, range_):
                encoder.include(AtLeast(1, roles.of(name) ^ 1, TOP), encoder.shape(range_), origin)
            case owl.DataPropertyDomain(name, domain):
                encoder.include(AtLeast(1, roles.of_data(name), any_value), encoder.shape(domain), origin)
            case owl.DataPropertyRange(name, data_range):
                encoder.imply(TOP, All(roles.of_data(name), encoder.data.of_range(data_range)), origin)
            case owl.FunctionalObjectProperty(name):
                self._limit_to_one(roles.of(name), origin)
            case owl.InverseFunctionalObjectProperty(name):
                self._limit_to_one(roles.of(name) ^ 1, origin)
            case owl.FunctionalDataProperty(name):
                self._limit_to_one(roles.of_data(name), origin)
            case owl.ReflexiveObjectProperty(name):
                encoder.imply(TOP, HasSelf(roles.of(name) & ~1), origin)
            case owl.IrreflexiveObjectProperty(name):
                encoder.include(HasSelf(roles.of(name) & ~1), self.rules.bottom, origin)

    def _add_assertion(self, axiom: LogicalAxiom, origin: Origin) -> None:
        encoder, roles, atom_of = self.encoder, self.roles, self.encoder.individual_atom
        match axiom:
            case owl.ClassAssertion(type_, individual):
                encoder.imply(atom_of(individual), encoder.shape(type_), origin)
            case owl.ObjectPropertyAssertion(name, source, target):
                self._relate(name, source, target, origin)
            case owl.DataPropertyAssertion(name, source, value):
                has_value = AtLeast(1, roles.of_data(name), encoder.data.of_literal(value))
                encoder.imply(atom_of(source), has_value, origin)
            case owl.NegativeObjectPropertyAssertion(name, source, target):
                encoder.imply(atom_of(source), Negation(AtLeast(1, roles.of(name), atom_of(target))), origin)
            case owl.NegativeDataPropertyAssertion(name, source, value):
                has_value = AtLeast(1, roles.of_data(name), encoder.data.of_literal(value))
                encoder.imply(atom_of(source), Negation(has_value), origin)
            case owl.SameIndividual(members):
                for first, second in pairwise(map(atom_of, members)):
                    self.rules.imply(first, second, origin)
                    self.rules.imply(second, first, origin)
            case owl.DifferentIndividuals(members):
                self.rules.separate([atom_of(member) for member in members], origin)

    def _separate(self, members: Sequence[ClassExpression], origin: Origin) -> None:
        encoder = self.encoder
        self.rules.separate([encoder.recognised(encoder.shape(member)) for member in members], origin)

    def _limit_to_one(self, role: int, origin: Origin) -> None:
        # Hung on `≥1 role` rather than owl:Thing, it stays out of the labels that it cannot affect.
        top = self.rules.top_of(role)
        self.encoder.include(AtLeast(1, role, top), AtMost(1, role, top), origin)

    def _relate(
        self, name: ObjectPropertyExpression, source: Individual, target: Individual, origin: Origin
    ) -> None:
        role = self.roles.of(name)
        ends = self.encoder.individual_atom(source), self.encoder.individual_atom(target)
        for way in (0, 1):
            edge = self.rules.new_existential(1, role ^ way, ends[1 - way])
            self.rules.assertions.add(edge)
            self.rules.imply(ends[way], edge, origin)
