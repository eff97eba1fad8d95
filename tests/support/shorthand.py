"""Lightweight ontologies in a notation as short as that of the papers, with `;` between constraints.

`A < B` is an inclusion, `A | B` a disjointness, `A = B` an equivalence and `A < 0` emptiness.
`2p` is "at least two values of p", and `2p-` the same of its inverse.
"""

import re

from ontodiff._model.axioms import Declaration, DisjointClasses, EquivalentClasses
from ontodiff._model.concepts import AtLeast, Inclusion, Not, as_axiom, as_expression
from ontodiff._model.expressions import operands
from ontodiff._model.iris import NOTHING, THING
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology

NS = "https://example.org/paper#"


def iri(name):
    return {"0": NOTHING, "Thing": THING}.get(name, NS + name)


def concept(word):
    found = re.fullmatch(r"(\d+)([a-z]\w*)(-?)", word)
    return AtLeast(int(found[1]), iri(found[2]), bool(found[3])) if found else iri(word)


def _statements(text):
    return [statement.split() for statement in re.split("[;\n]", text) if statement.strip()]


def inclusions(text):
    sides = ((concept(left), sign, concept(right)) for left, sign, right in _statements(text))
    return [Inclusion(left, Not(right) if sign == "|" else right) for left, sign, right in sides]


def axioms(text, data=()):
    data = [iri(name) for name in data]
    found = []
    for left, sign, right in _statements(text):
        pair = operands(as_expression(concept(word), data) for word in (left, right))
        built = {"|": DisjointClasses(pair), "=": EquivalentClasses(pair)}
        found.append(built.get(sign) or as_axiom(concept(left), concept(right), data))
    return found


def ontology(text, *more, classes="", data=()):
    """`more` are further axioms, `classes` are declared besides, and `data` names the data properties."""
    declarations = [Declaration("Class", iri(name)) for name in classes.split()]
    result = Ontology.of([*declarations, *axioms(text, data), *more], FileId("paper"))
    result.root.prefixes[""] = NS
    return result
