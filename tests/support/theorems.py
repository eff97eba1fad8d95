"""Checks on the result of an operation, decided by the oracle."""

from ontodiff._model import axioms as ax
from ontodiff._model.expressions import ObjectMaxCardinality, ObjectMinCardinality, inverse_of
from support.oracle import Oracle
from support.shorthand import NS, axioms


def are_equivalent(first, second):
    concepts = Oracle([*first, *second]).concepts
    one, other = Oracle(first, concepts), Oracle(second, concepts)
    return all(map(one.entails_axiom, second)) and all(map(other.entails_axiom, first))


def says_just(result, text, data=()):
    """The result is equivalent to the shorthand, and has as many axioms."""
    expected = axioms(text, data)
    written = [axiom for axiom in result.logical if axiom.tag != "DataPropertyRange"]
    return len(written) == len(expected) and are_equivalent(written, expected)


def redundant_among(written):
    """The single statements that follow from all the others."""
    statements = [statement for axiom in written for statement in _single_statements(axiom)]
    concepts = Oracle(statements).concepts
    return [
        statement
        for position, statement in enumerate(statements)
        if Oracle(statements[:position] + statements[position + 1 :], concepts).entails_axiom(statement)
    ]


def _single_statements(axiom):
    members = getattr(axiom, "operands", ())
    match axiom.tag:
        case "EquivalentClasses":
            return [ax.SubClassOf(*members), ax.SubClassOf(*members[::-1])]
        case "EquivalentObjectProperties":
            return [ax.SubObjectPropertyOf(*members), ax.SubObjectPropertyOf(*members[::-1])]
        case "InverseObjectProperties":
            return [ax.SubObjectPropertyOf(a, inverse_of(b)) for a, b in (members, members[::-1])]
        case "DisjointClasses":
            return [ax.DisjointClasses((a, b)) for i, a in enumerate(members) for b in members[:i]]
    if getattr(axiom[1], "tag", "") == "ObjectExactCardinality":
        return [
            type(axiom)(axiom[0], bound(*axiom[1][:3]))
            for bound in (ObjectMinCardinality, ObjectMaxCardinality)
        ]
    return [axiom]


def local_names(result):
    kinds = ("Class", "ObjectProperty", "DataProperty")
    return {name.removeprefix(NS) for kind in kinds for name in result.terms[kind]}


def remarked(result, kind):
    """The items of the remark of this kind, or None if there is no such remark."""
    return next((list(remark.items) for remark in result.remarks if remark.kind == kind), None)
