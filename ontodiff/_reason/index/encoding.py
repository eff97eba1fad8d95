"""Gives each nested expression an atom, with the rules that tie the two together.

An expression is `demanded` where it stands on the right of an inclusion (atom ⊑ expression) and
`recognised` where it stands on the left (expression ⊑ atom). The two get different atoms, so that
recognising `∃r.C` does not go on to create a second r-successor.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from ontodiff._model import expressions as ex
from ontodiff._model.concepts import AtLeast as AtLeastConcept
from ontodiff._model.concepts import Concept
from ontodiff._model.expressions import Individual
from ontodiff._model.families import (
    AllValuesFrom,
    DataRestriction,
    MaxCardinality,
    MinCardinality,
    ObjectRestriction,
    SomeValuesFrom,
)
from ontodiff._model.iris import BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY, NOTHING
from ontodiff._reason.datatypes.atoms import DataAtoms
from ontodiff._reason.datatypes.ranges import Ranges
from ontodiff._reason.index.role_automata import RoleAutomata
from ontodiff._reason.index.roles import Origin
from ontodiff._reason.index.rules import TOP, Rules
from ontodiff._reason.index.shapes import (
    All,
    And,
    AtLeast,
    AtMost,
    HasSelf,
    Negation,
    Or,
    Shape,
    has_guard,
    is_horn_premise,
    negate,
)


class Encoder:
    """Turns class expressions into atoms and rules.

    It works in two steps: `shape` reduces OWL's many constructs to a few, and the rest encodes those.
    """

    def __init__(self, rules: Rules, concepts: Sequence[Concept], ranges: Ranges) -> None:
        self.rules = rules
        self.roles = rules.roles
        self.automata = RoleAutomata(rules)
        self.data = DataAtoms(rules, ranges)
        self.classes: dict[Any, int] = {concept: atom for atom, concept in enumerate(concepts)}
        self.classes[NOTHING] = rules.bottom
        self.individuals: dict[Individual, int] = {}
        self.named = rules.new_atom()
        """The atom for the individuals that have a name, to which alone keys and SWRL rules apply."""
        self._demanded: dict[Shape, int] = {}
        self._recognised: dict[Shape, int] = {}
        self._equated: dict[Shape, int] = {}

    @cached_property
    def mark(self) -> int:
        """A class that no axiom constrains. Questions share it, and with it the automata that carry it."""
        return self.rules.new_atom()

    def class_atom(self, name: str) -> int:
        atom = self.classes.get(name)
        if atom is None:
            atom = self.classes[name] = self.rules.new_atom()
        return atom

    def individual_atom(self, individual: Individual) -> int:
        if individual not in self.individuals:
            self.individuals[individual] = self.rules.new_individual()
            if isinstance(individual, str):
                self.rules.imply(self.individuals[individual], self.named)
        return self.individuals[individual]

    @property
    def named_individuals(self) -> list[int]:
        return [atom for individual, atom in self.individuals.items() if isinstance(individual, str)]

    def shape(self, expression: ex.ClassExpression) -> Shape:
        roles = self.roles
        match expression:
            case str():
                return self.class_atom(expression)
            case ex.ObjectSomeValuesFrom():
                return AtLeast(1, roles.of(expression.property), self.shape(expression.filler))
            case ex.ObjectIntersectionOf():
                return And(tuple([self.shape(operand) for operand in expression.operands]))
            case ex.ObjectUnionOf():
                return Or(tuple([self.shape(operand) for operand in expression.operands]))
            case ex.ObjectComplementOf():
                return Negation(self.shape(expression.operand))
            case ex.ObjectOneOf():
                return Or(tuple([self.individual_atom(member) for member in expression.operands]))
            case ex.ObjectHasValue():
                return AtLeast(1, roles.of(expression.property), self.individual_atom(expression.value))
            case ex.ObjectExactCardinality(number, role, filler) if number:
                return _restriction(expression, roles.of(role), self._atom_for(self.shape(filler)))
            case ex.ObjectHasSelf():
                return HasSelf(roles.of(expression.property) & ~1)
            case ex.DataHasValue():
                return AtLeast(1, roles.of_data(expression.property), self.data.of_literal(expression.value))
        if isinstance(expression, ObjectRestriction):
            return _restriction(expression, roles.of(expression.property), self.shape(expression.filler))
        return _restriction(
            expression, roles.of_data(expression.property), self.data.of_range(expression.filler)
        )

    def include(self, sub: Shape, sup: Shape, origin: Origin) -> None:
        """`sub ⊑ sup`."""
        self.imply(self.recognised(sub), sup, origin)

    def equate(self, first: Shape, second: Shape, origin: Origin) -> None:
        """`first ≡ second`."""
        if type(first) is not int or is_horn_premise(second):
            self.include(first, second, origin)
            self.include(second, first, origin)
            return
        # Recognising this definition takes a choice. All that it demands hangs on one atom, which is
        # known to be met wherever the definition is recognised.
        rules = self.rules
        demanded, recognised = self.demanded(second), self.recognised(second)
        rules.demanded_as[recognised] = demanded
        rules.imply(demanded, recognised)
        rules.imply(recognised, first, origin)
        named = [part for part in second.operands if type(part) is int] if type(second) is And else []
        for atom in (*named, demanded):
            rules.imply(first, atom, origin)

    def imply(self, atom: int, shape: Shape, origin: Origin = ()) -> None:
        """`atom ⊑ shape`."""
        if type(shape) is int:
            self.rules.imply(atom, shape, origin)
        elif type(shape) is And:
            for operand in shape.operands:
                self.imply(atom, operand, origin)
        elif type(shape) is All and self._has_every_value(shape.role):
            self.imply(atom, AtMost(0, shape.role, self.data.of_shape(Negation(shape.filler))), origin)
        elif type(shape) is All:
            filler = self._filler(shape, self.demanded)
            self.automata.add_universal(atom, shape.role, filler, origin)
        elif type(shape) is Negation and is_horn_premise(shape.operand):
            self.rules.separate((atom, self.recognised(shape.operand)), origin)
        elif type(shape) is Negation:
            self.imply(atom, negate(shape.operand), origin)
        else:
            self.rules.imply(atom, self.demanded(shape), origin)

    def demanded(self, shape: Shape) -> int:
        if isinstance(shape, int):
            return shape
        atom = self._demanded.get(shape)
        if atom is None:
            atom = self._demanded[shape] = self._demand(shape)
            self._connect(shape)
        return atom

    def recognised(self, shape: Shape) -> int:
        if isinstance(shape, int):
            return shape
        atom = self._recognised.get(shape)
        if atom is None:
            atom = self._recognised[shape] = self._recognise(shape)
            self._connect(shape)
        return atom

    def define_concept(self, atom: int, concept: AtLeastConcept) -> int:
        """Makes the node of an at-least concept recognise it, and gives the atom that demands it."""
        role = self.roles.find(concept.property)
        if role is None:
            role = self.roles.of(concept.property)
        if concept.inverse and role in self.roles.data:
            return atom
        role ^= concept.inverse
        shape = AtLeast(concept.minimum, role, self.rules.top_of(role))
        self.rules.imply(self.recognised(shape), atom)
        return self.demanded(shape)

    def close_roles(self) -> None:
        """States which roles can have no edge at all."""
        roles, rules = self.roles, self.rules
        for name in (BOTTOM_OBJECT_PROPERTY, BOTTOM_DATA_PROPERTY):
            if (bottom := roles.find(name)) is not None:
                self.imply(TOP, All(bottom, rules.bottom))
        for role in sorted({subrole for one in roles.disjoint for subrole in roles.below(one)}):
            # No edge has a role that is disjoint with itself, or with one that every edge has.
            for other, why in {role: (), **roles.universal}.items():
                if role ^ 1 not in roles.data and (origin := roles.conflict(role, other)) is not None:
                    self.imply(TOP, All(role, rules.bottom), origin + why)

    def _atom_for(self, shape: Shape) -> int:
        """An atom that is equivalent to the shape.

        An exact cardinality has its filler twice, so nested ones would double in size at each level.
        """
        if isinstance(shape, int):
            return shape
        if shape not in self._equated:
            self._equated[shape] = self.rules.new_atom()
            self.equate(self._equated[shape], shape, ())
        return self._equated[shape]

    def _demand(self, shape: Shape) -> int:
        rules = self.rules
        if type(shape) is AtLeast:
            filler = self._filler(shape, self.demanded)
            atom = rules.new_existential(shape.number, shape.role, filler)
            # The domain of the role then follows at once, without a look at the successor.
            rules.imply(atom, self.recognised(AtLeast(1, shape.role, rules.top_of(shape.role))))
            return atom
        if type(shape) is AtMost and self._has_every_value(shape.role):
            atom = rules.new_atom()
            self._imply_if_more(shape, atom, rules.bottom)
            return atom
        if type(shape) is AtMost and shape.number > 0:
            filler = self._filler(shape, self.recognised)
            return rules.new_at_most(shape.number, shape.role, filler)
        if type(shape) is AtMost:
            return self.demanded(Negation(AtLeast(1, shape.role, shape.filler)))
        if type(shape) is Or:
            return rules.new_union([self.demanded(operand) for operand in shape.operands])
        if type(shape) is HasSelf:
            return self.recognised(shape)
        atom = rules.new_atom()
        self.imply(atom, shape)
        if type(shape) is Negation:
            rules.complements.add(atom)
        return atom

    def _recognise(self, shape: Shape) -> int:
        rules = self.rules
        if type(shape) is AtLeast and self._has_every_value(shape.role):
            atom = rules.new_atom()
            self._imply_if_more(AtMost(shape.number - 1, shape.role, shape.filler), TOP, atom)
            return atom
        if type(shape) is AtLeast and shape.number == 1 and has_guard(shape.filler):
            # `∃r.b ⊑ a` is the same as `b ⊑ ∀r⁻.a`.
            anything = rules.top_of(shape.role)
            atom = self.automata.reached(self._filler(shape, self.recognised), shape.role ^ 1)
            if shape.filler == anything:
                rules.has_edge[shape.role] = atom
            return atom
        if type(shape) is Or:
            atom = rules.new_atom()
            for operand in shape.operands:
                rules.imply(self.recognised(operand), atom)
            return atom
        if type(shape) is HasSelf:
            atom = rules.new_atom()
            rules.has_self[atom] = shape.role
            return atom
        return self._recognise_conjunction(shape.operands if type(shape) is And else (shape,))

    def _recognise_conjunction(self, operands: Sequence[Shape]) -> int:
        """An atom that holds wherever all the operands do.

        What no Horn rule can recognise moves to the right, negated: `A ⊓ ∀r.C ⊑ X` is `A ⊑ ∃r.¬C ⊔ X`.
        """
        rules = self.rules
        premises: list[Shape] = []
        # Each escape is a way for a thing that meets the premises to fall outside the conjunction.
        escapes: list[Shape] = []
        pending = list(operands)
        for operand in pending:
            if type(operand) is And:
                pending += operand.operands
            elif type(operand) is AtLeast and (operand.number > 1 or not has_guard(operand)):
                filler = operand.filler if has_guard(operand.filler) else rules.top_of(operand.role)
                premises.append(AtLeast(1, operand.role, filler))
                escapes.append(negate(operand))
            elif not has_guard(operand):
                escapes.append(negate(operand))
            else:
                premises.append(operand)
        atoms = [self.recognised(premise) for premise in premises]
        guard = rules.conjoin(atoms) if atoms else TOP
        if not escapes:
            return guard
        atom = rules.new_atom()
        union = rules.new_union([*(self.demanded(escape) for escape in escapes), atom])
        rules.imply(guard, union)
        rules.guards[union] = guard
        return atom

    def _filler(self, shape: AtLeast | AtMost | All, encode: Callable[[Shape], int]) -> int:
        return self.data.of_shape(shape.filler) if shape.role in self.roles.data else encode(shape.filler)

    def _has_every_value(self, role: int) -> bool:
        return role in self.roles.universal and role in self.roles.data

    def _imply_if_more(self, most: AtMost, sub: int, sup: int) -> None:
        """Adds `sub ⊑ sup` if the filler has more values than the maximum allows.

        Over the top data property, a restriction only says how many values its range has.
        """
        record = self.rules.data[self.data.of_shape(most.filler)]
        if record.values.size > most.number and not record.values.unknowns:
            self.rules.imply(sub, sup, self.roles.universal[most.role] + record.origin)

    def _connect(self, shape: Shape) -> None:
        """Makes a demanded existential imply its recognised atom, which spares a search for the reason."""
        demanded, recognised = self._demanded.get(shape), self._recognised.get(shape)
        if demanded is not None and recognised is not None and demanded in self.rules.existentials:
            self.rules.imply(demanded, recognised)
            if self.rules.existentials[demanded].number == 1:
                self.rules.demanded_as[recognised] = demanded


def _restriction(expression: ObjectRestriction | DataRestriction, role: int, filler: Shape) -> Shape:
    if isinstance(expression, SomeValuesFrom):
        return AtLeast(1, role, filler)
    if isinstance(expression, AllValuesFrom):
        return All(role, filler)
    number = expression.cardinality
    least, most = AtLeast(number, role, filler) if number else TOP, AtMost(number, role, filler)
    if isinstance(expression, MinCardinality):
        return least
    return most if isinstance(expression, MaxCardinality) or not number else And((least, most))
