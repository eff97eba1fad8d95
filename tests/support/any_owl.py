"""Seeded random documents that use all of OWL 2, in the canonical forms that readers give."""

import random
from typing import get_args

from ontodiff._model import axioms, expressions
from ontodiff._model.axioms import ENTITY_KINDS, Annotation, Declaration, RuleAtom, Variable
from ontodiff._model.document import Document
from ontodiff._model.expressions import FacetRestriction, ObjectInverseOf, literal, operands
from ontodiff._model.iris import XSD
from ontodiff._model.locations import FileId
from ontodiff._model.walk import fields_of

NS = "https://example.org/any#"
NAMES = {kind: [f"{NS}{kind}{number}" for number in range(4)] for kind in ENTITY_KINDS}

_AXIOMS = [each for each in get_args(axioms.Axiom) if each not in (axioms.Triple, Declaration)]
_TEXTS = ["cat", "", 'say "hi"', "a\\", "two\n# lines\n\n", "<b> & (c", "猫 é", " it's, ", "Class: X", "\\n"]
_KIND_OF = {
    "ClassExpression": "Class",
    "DataRange": "Datatype",
    "Individual": "NamedIndividual",
    "AnnotationSubject": "Class",
    "Iri": "Class",
}


def random_document(seed, size=25):
    generator = _Generator(seed)
    document = Document(FileId("random"), iri=NS[:-1], annotations=set(generator.annotations(2)))
    for kind, names in NAMES.items():
        for name in names:
            document.add(Declaration(kind, name), annotations=generator.annotations(1))
    for _ in range(size):
        axiom = generator.construct(generator.random.choice(_AXIOMS), 3)
        document.add(axiom, annotations=generator.annotations(2))
    return document


class _Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def annotations(self, depth):
        count = self.random.choice([0, 0, 0, 1, 2]) if depth else 0
        return operands(
            Annotation(
                self.part("AnnotationProperty"), self.part("AnnotationValue"), self.annotations(depth - 1)
            )
            for _ in range(count)
        )

    def construct(self, construct, depth):
        values = []
        for name, field_type, several in fields_of(construct):
            if name == "chain":
                values.append(tuple(self.part(field_type) for _ in range(self.random.randint(2, 3))))
            elif several:
                members = set()
                wanted = 2 if construct is axioms.InverseObjectProperties else self.random.randint(2, 3)
                while len(members) < wanted:
                    members.add(self.part(field_type, depth))
                values.append(operands(members))
            elif field_type == "ObjectPropertyExpression" and construct.__name__.endswith("Assertion"):
                values.append(self.part("ObjectProperty"))
            else:
                values.append(self.part(field_type, depth))
        return construct(*values)

    def part(self, field_type, depth=0):
        choose = self.random.choice
        if field_type in ("ClassExpression", "DataRange") and depth and choose([True, False]):
            return self.construct(choose(get_args(getattr(expressions, field_type))[1:]), depth - 1)
        if field_type == "ObjectPropertyExpression":
            name = self.part("ObjectProperty")
            return choose([name, name, ObjectInverseOf(name)])
        if field_type == "AnnotationValue":
            return self.part(choose(["Literal", "Literal", "Iri"]))
        if field_type == "Literal":
            return self._literal()
        if field_type == "FacetRestriction":
            return FacetRestriction(XSD + choose(["minInclusive", "maxExclusive", "length"]), self._literal())
        if field_type == "RuleAtom":
            return self._atom()
        if field_type == "int":
            return choose([0, 1, 2, 10**9])
        return choose(NAMES[_KIND_OF.get(field_type, field_type)])

    def _literal(self):
        text = self.random.choice(_TEXTS)
        return self.random.choice(
            [
                literal(text),
                literal(text, language="en-GB"),
                literal(text, self.part("Datatype")),
                literal(str(self.random.randint(-5, 5)), XSD + "integer"),
            ]
        )

    def _atom(self):
        thing, other = Variable("x"), self.random.choice([Variable("y"), self.part("Individual")])
        value = self.random.choice([Variable("v"), self._literal()])
        return self.random.choice(
            [
                RuleAtom("ClassAtom", self.part("ClassExpression", 1), (other,)),
                RuleAtom("DataRangeAtom", self.part("DataRange", 1), (value,)),
                RuleAtom("ObjectPropertyAtom", self.part("ObjectProperty"), (thing, other)),
                RuleAtom("DataPropertyAtom", self.part("DataProperty"), (thing, value)),
                RuleAtom("BuiltInAtom", "http://www.w3.org/2003/11/swrlb#equal", (value, value)),
                RuleAtom("SameIndividualAtom", None, (thing, other)),
                RuleAtom("DifferentIndividualsAtom", None, (thing, other)),
            ]
        )
