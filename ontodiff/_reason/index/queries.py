"""Whether an axiom follows, put as whether its counterexamples are impossible."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations, product

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import ClassExpression, DataHasValue, DataRange, ObjectHasValue, ObjectOneOf
from ontodiff._model.iris import TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.index.encoding import Encoder
from ontodiff._reason.index.keys import typical_values
from ontodiff._reason.index.rules import TOP
from ontodiff._reason.index.shapes import All, And, AtLeast, HasSelf, Negation, Or, Shape


def counterexamples(encoder: Encoder, axiom: LogicalAxiom) -> list[int] | None:
    """Atoms that are all empty exactly if the axiom follows. None for a SWRL rule, which has none."""
    if isinstance(axiom, owl.DLSafeRule):
        return None
    builder = _Counterexamples(encoder)
    shapes = [*builder.of_classes(axiom), *builder.of_properties(axiom), *builder.of_individuals(axiom)]
    return [encoder.demanded(shape) for shape in shapes]


def as_membership(encoder: Encoder, axiom: LogicalAxiom) -> tuple[int, int] | None:
    """For a simple assertion, its individual and an atom that it has exactly where the assertion holds."""
    kind: ClassExpression
    match axiom:
        case owl.ClassAssertion(str(named), individual):
            kind = named
        case owl.ObjectPropertyAssertion(name, individual, str(target)):
            kind = ObjectHasValue(name, target)
        case owl.DataPropertyAssertion(attribute, individual, value):
            kind = DataHasValue(attribute, value)
        case owl.SameIndividual((individual, str(other))):
            kind = ObjectOneOf((other,))
        case _:
            return None
    atom = encoder.recognised(encoder.shape(kind))
    encoder.rules.involved.add(atom)
    return encoder.individual_atom(individual), atom


def _outside(sub: Shape, sup: Shape) -> Iterator[Shape]:
    for part in sup.operands if isinstance(sup, And) else (sup,):
        yield And((sub, Negation(part)))


def _unequal(members: Sequence[Shape]) -> Iterator[Shape]:
    for first, second in pairwise(members):
        yield from _outside(first, second)
        yield from _outside(second, first)


def _overlapping(members: Sequence[Shape]) -> Iterator[Shape]:
    return map(And, combinations(members, 2))


class _Counterexamples:
    """For an axiom, the shapes of things that would show it to be false."""

    def __init__(self, encoder: Encoder) -> None:
        self._encoder = encoder
        self._rules = encoder.rules

    def of_classes(self, axiom: LogicalAxiom) -> Iterator[Shape]:
        shape = self._encoder.shape
        match axiom:
            case owl.SubClassOf(sub, sup):
                yield from _outside(shape(sub), shape(sup))
            case owl.EquivalentClasses(members):
                yield from _unequal([shape(member) for member in members])
            case owl.DisjointClasses(members):
                yield from _overlapping([shape(member) for member in members])
            case owl.DisjointUnion(whole, members):
                shapes = tuple(map(shape, members))
                yield from _unequal([shape(whole), Or(shapes)])
                yield from _overlapping(shapes)

    def of_properties(self, axiom: LogicalAxiom) -> Iterator[Shape]:
        encoder, any_value = self._encoder, self._rules.any_value
        role, data_role = encoder.roles.of, encoder.roles.of_data
        match axiom:
            case owl.SubObjectPropertyOf(sub, sup) if sup != TOP_OBJECT_PROPERTY:
                yield self._bypassing([role(sub)], role(sup))
            case owl.SubDataPropertyOf(sub, sup) if sup != TOP_DATA_PROPERTY:
                yield self._value_over([data_role(sub)], [data_role(sup)])
            case owl.SubPropertyChainOf(links, sup) if sup != TOP_OBJECT_PROPERTY:
                yield self._bypassing([role(link) for link in links], role(sup))
            case owl.TransitiveObjectProperty(name):
                yield self._bypassing([role(name), role(name)], role(name))
            case owl.SymmetricObjectProperty(name):
                yield self._bypassing([role(name) ^ 1], role(name))
            case owl.ReflexiveObjectProperty(name):
                yield self._bypassing([], role(name))
            case owl.EquivalentObjectProperties(members):
                yield from self._differing([role(member) for member in members])
            case owl.EquivalentDataProperties(members):
                for sub, sup in pairwise((*members, members[0])):
                    yield self._value_over([data_role(sub)], [data_role(sup)])
            case owl.InverseObjectProperties(members):
                yield from self._differing([role(members[0]), role(members[-1]) ^ 1])
            case owl.DisjointObjectProperties(members):
                yield from self._sharing_a_value([role(member) for member in members])
            case owl.DisjointDataProperties(members):
                yield from (self._value_over(pair) for pair in combinations(map(data_role, members), 2))
            case owl.DatatypeDefinition(datatype, data_range):
                yield from self._unequal_ranges(datatype, data_range)
            case owl.AsymmetricObjectProperty(name):
                yield from self._sharing_a_value([role(name), role(name) ^ 1])
            case owl.IrreflexiveObjectProperty(name):
                yield HasSelf(role(name) & ~1)
            case owl.ObjectPropertyDomain(name, domain):
                yield from _outside(AtLeast(1, role(name), TOP), encoder.shape(domain))
            case owl.ObjectPropertyRange(name, range_):
                yield from _outside(AtLeast(1, role(name) ^ 1, TOP), encoder.shape(range_))
            case owl.DataPropertyDomain(name, domain):
                yield from _outside(AtLeast(1, data_role(name), any_value), encoder.shape(domain))
            case owl.DataPropertyRange(name, data_range):
                yield AtLeast(1, data_role(name), Negation(encoder.data.of_range(data_range)))
            case owl.FunctionalObjectProperty(name):
                yield AtLeast(2, role(name), TOP)
            case owl.InverseFunctionalObjectProperty(name):
                yield AtLeast(2, role(name) ^ 1, TOP)
            case owl.FunctionalDataProperty(name):
                yield AtLeast(2, data_role(name), any_value)

    def of_individuals(self, axiom: LogicalAxiom) -> Iterator[Shape]:
        encoder = self._encoder
        atom_of = encoder.individual_atom
        match axiom:
            case owl.HasKey():
                yield from self._sharing_a_key(axiom)
            case owl.ClassAssertion(type_, individual):
                yield from _outside(atom_of(individual), encoder.shape(type_))
            case owl.SameIndividual(members):
                yield from (And((atom_of(a), Negation(atom_of(b)))) for a, b in pairwise(members))
            case owl.DifferentIndividuals(members):
                yield from _overlapping([atom_of(member) for member in members])
            case owl.ObjectPropertyAssertion(name, source, target):
                yield And((atom_of(source), Negation(AtLeast(1, encoder.roles.of(name), atom_of(target)))))
            case owl.NegativeObjectPropertyAssertion(name, source, target):
                yield And((atom_of(source), AtLeast(1, encoder.roles.of(name), atom_of(target))))
            case owl.DataPropertyAssertion(name, source, value):
                has_value = AtLeast(1, encoder.roles.of_data(name), encoder.data.of_literal(value))
                yield And((atom_of(source), Negation(has_value)))
            case owl.NegativeDataPropertyAssertion(name, source, value):
                yield And(
                    (atom_of(source), AtLeast(1, encoder.roles.of_data(name), encoder.data.of_literal(value)))
                )

    def _bypassing(self, path: list[int], role: int) -> Shape:
        """The shape of a thing from which the path reaches something marked, and the role does not."""
        mark = self._encoder.mark
        reaches: Shape = mark
        for link in reversed(path):
            reaches = AtLeast(1, link, reaches)
        # Unlike a universal restriction, this form lets the role automata of all questions start at the mark.
        return And((reaches, Negation(AtLeast(1, role, mark))))

    def _value_over(self, roles: Sequence[int], not_over: Sequence[int] = ()) -> Shape:
        """One data value that all of some roles lead to, and none of the others."""
        return AtLeast(1, self._rules.roles.auxiliary(roles, not_over), self._rules.any_value)

    def _unequal_ranges(self, *ranges: DataRange) -> Iterator[Shape]:
        role = self._rules.roles.of_data("\0any")
        for inside, outside in permutations(map(self._encoder.data.of_range, ranges)):
            yield And((AtLeast(1, role, inside), All(role, Negation(outside))))

    def _sharing_a_key(self, key: owl.HasKey) -> Iterator[Shape]:
        """Two different named things with the same values. The names are new, so they can be anyone's."""
        encoder, roles = self._encoder, self._rules.roles
        first, second, *values = (
            encoder.individual_atom(f"\0{n}") for n in range(2 + len(key.object_properties))
        )
        keyed = encoder.demanded(encoder.shape(key.keyed))
        links = [
            AtLeast(1, roles.of(name), value)
            for name, value in zip(key.object_properties, values, strict=True)
        ]
        data_roles = [roles.of_data(name) for name in key.data_properties]
        try:
            choices = [
                [AtLeast(1, role, value) for value in typical_values(encoder, role)] for role in data_roles
            ]
        except TooComplexError:
            yield self._unsettled()
            return
        beside = roles.auxiliary()
        for tried, shared in enumerate(product(*choices)):
            if tried == limits.MAX_KEY_CASES:
                yield self._unsettled()
                return
            other = And((second, Negation(first), keyed, *links, *shared))
            yield And((first, keyed, *links, *shared, AtLeast(1, beside, other)))

    def _unsettled(self) -> int:
        """Stands for the counterexamples that are left out: it is never found to be empty, nor surely not."""
        atom = self._rules.new_atom()
        self._rules.mark_incomplete(atom, limits.KEY_CASES_REACHED)
        return atom

    def _differing(self, roles: list[int]) -> Iterator[Shape]:
        for first, second in pairwise(roles):
            yield self._bypassing([first], second)
            yield self._bypassing([second], first)

    def _sharing_a_value(self, roles: list[int]) -> Iterator[Shape]:
        value = self._rules.new_atom()
        self._rules.nominals.add(value)
        return _overlapping([AtLeast(1, role, value) for role in roles])
