"""The entailments about properties that follow from the property axioms."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import combinations, permutations

from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import PropertyKind
from ontodiff._model.expressions import DatatypeRestriction, operands
from ontodiff._model.iris import LITERAL
from ontodiff._reason.graph.classification import PropertyFact
from ontodiff._reason.index.roles import RoleHierarchy

_CHARACTERISTICS: dict[PropertyKind, Callable[[str], LogicalAxiom]] = {
    "transitive": owl.TransitiveObjectProperty,
    "symmetric": owl.SymmetricObjectProperty,
    "asymmetric": owl.AsymmetricObjectProperty,
    "reflexive": owl.ReflexiveObjectProperty,
    "irreflexive": owl.IrreflexiveObjectProperty,
}
_KIND_OF_CHARACTERISTIC: dict[object, PropertyKind] = {
    construct: kind for kind, construct in _CHARACTERISTICS.items()
}


def property_facts(roles: RoleHierarchy, axioms: Iterable[LogicalAxiom]) -> dict[PropertyFact, bool]:
    """Each fact with whether one axiom states it."""
    axioms = [axiom for axiom in axioms if not isinstance(axiom, (owl.SubClassOf, owl.EquivalentClasses))]
    derived = [*_hierarchy(roles), *_transitivity(roles), *_disjointness(roles)]
    derived += [fact for axiom in axioms for fact in _inherited(roles, axiom)]
    stated = [fact for axiom in axioms for fact in _stated(axiom)]
    return dict.fromkeys(derived, False) | dict.fromkeys(stated, True)


def superproperties_of(roles: RoleHierarchy) -> dict[str, frozenset[str]]:
    return {name: frozenset(map(roles.name_of, roles.above(2 * n))) for n, name in enumerate(roles.names)}


def as_property_axiom(fact: PropertyFact, data_properties: Collection[str]) -> LogicalAxiom:
    kind, left, right, chain = fact
    is_data = left in data_properties
    if chain is not None:
        return chain
    if kind == "subproperty":
        return (owl.SubDataPropertyOf if is_data else owl.SubObjectPropertyOf)(left, right)
    if kind == "disjoint-property":
        return (owl.DisjointDataProperties if is_data else owl.DisjointObjectProperties)(
            operands((left, right))
        )
    if kind == "inverse":
        return owl.InverseObjectProperties(operands((left, right)))
    if kind == "datatype-range":
        return owl.DataPropertyRange(left, right)
    return _CHARACTERISTICS[kind](left)


def _stated(axiom: LogicalAxiom) -> Iterator[PropertyFact]:
    match axiom:
        case owl.SubObjectPropertyOf(str(sub), str(sup)) | owl.SubDataPropertyOf(sub, sup) if sub != sup:
            yield PropertyFact("subproperty", sub, sup)
        case owl.EquivalentObjectProperties(members) | owl.EquivalentDataProperties(members):
            yield from (PropertyFact("subproperty", *pair) for pair in permutations(_named(members), 2))
        case owl.DisjointObjectProperties(members) | owl.DisjointDataProperties(members):
            yield from (PropertyFact("disjoint-property", *pair) for pair in combinations(_named(members), 2))
        case owl.InverseObjectProperties((str(first), str(second))):
            yield PropertyFact("inverse", first, second)
        case owl.DataPropertyRange(name, str(datatype)) if datatype != LITERAL:
            yield PropertyFact("datatype-range", name, datatype)
        case owl.SubPropertyChainOf(_, sup):
            yield PropertyFact("chain", sup if isinstance(sup, str) else sup.property, chain=axiom)
        case object(property=str(name)) if type(axiom) in _KIND_OF_CHARACTERISTIC:
            yield PropertyFact(_KIND_OF_CHARACTERISTIC[type(axiom)], name)


def _named(members: Iterable[object]) -> list[str]:
    return [member for member in members if isinstance(member, str)]


def _hierarchy(roles: RoleHierarchy) -> Iterator[PropertyFact]:
    for number, name in enumerate(roles.names):
        role = 2 * number
        for higher in roles.above(role) - {role}:
            other = roles.name_of(higher)
            if higher == role ^ 1:
                yield PropertyFact("symmetric", name)
            elif not higher & 1:
                yield PropertyFact("subproperty", name, other)
            elif name < other and roles.are_equivalent(role, higher):
                yield PropertyFact("inverse", name, other)


def _transitivity(roles: RoleHierarchy) -> Iterator[PropertyFact]:
    for links, implied, _ in roles.chains:
        for role in roles.above(implied) if len(links) == 2 else ():
            if not role & 1 and roles.above(role).issuperset(links):
                yield PropertyFact("transitive", roles.name_of(role))


def _disjointness(roles: RoleHierarchy) -> Iterator[PropertyFact]:
    for first, table in roles.disjoint.items():
        disjoint = {role for second in table for role in roles.below(second)}
        for role in (role for role in roles.below(first) if not role & 1):
            name = roles.name_of(role)
            if role ^ 1 in disjoint:
                yield from (PropertyFact(kind, name) for kind in ("asymmetric", "irreflexive"))
            others = (roles.name_of(opposed) for opposed in disjoint if not opposed & 1)
            yield from (PropertyFact("disjoint-property", name, other) for other in others if name < other)


def _inherited(roles: RoleHierarchy, axiom: LogicalAxiom) -> Iterator[PropertyFact]:
    match axiom:
        case owl.ReflexiveObjectProperty(name):
            yield from (PropertyFact("reflexive", roles.name_of(r)) for r in roles.above(roles.of(name)))
        case owl.IrreflexiveObjectProperty(name):
            yield from (PropertyFact("irreflexive", roles.name_of(r)) for r in roles.below(roles.of(name)))
        case owl.DataPropertyRange(name, str(datatype) | DatatypeRestriction(datatype)) if (
            datatype != LITERAL
        ):
            below = roles.below(roles.of_data(name))
            yield from (PropertyFact("datatype-range", roles.name_of(role), datatype) for role in below)
