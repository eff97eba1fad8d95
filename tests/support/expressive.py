"""Small seeded OWL 2 DL ontologies, with so few names that their axioms interact."""

import random

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.expressions import operands
from ontodiff._model.iris import LITERAL, NOTHING, THING, XSD
from ontodiff._write.functional import functional_text

NS = "https://example.org/t#"
CLASSES = [NS + name for name in "ABCDE"]
# Only these may be counted, and no other property lies under them: that keeps within OWL 2 DL.
SIMPLE = [NS + name for name in "pq"]
COMPOSITE = [NS + name for name in "st"]
ATTRIBUTES = [NS + name for name in "de"]
INDIVIDUALS = [NS + name for name in "abc"]
FEATURES = ("unions", "counting", "inverses", "chains", "loops", "individuals", "nominals", "data")

_DATATYPES = [XSD + name for name in ("integer", "decimal", "nonNegativeInteger", "string", "boolean")]
_LITERALS = [
    *(e.Literal(text, XSD + "integer") for text in ("1", "2", "-1")),
    *(e.Literal("1.0", XSD + "decimal"), e.Literal("x"), e.Literal("true", XSD + "boolean")),
]


class Generator:
    """Each seed draws its own features, so that rare constructs often meet."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.features = {feature for feature in FEATURES if self.random.random() < 0.45}

    def ontology(self):
        return list(dict.fromkeys(self.axiom() for _ in range(self.random.randint(5, 13))))

    def axiom(self):
        some, role, simple = self.expression, self.role, self.simple_role
        return self._choose(
            (6, None, lambda: owl.SubClassOf(self.named(), some())),
            (3, None, lambda: owl.SubClassOf(some(), self.named())),
            (1, None, lambda: owl.SubClassOf(some(), some())),
            (3, None, lambda: owl.EquivalentClasses(self._two(self.named, some))),
            (2, None, lambda: owl.DisjointClasses(self._two(self.named, lambda: some(1)))),
            (1, None, lambda: owl.ObjectPropertyDomain(role(), some(1))),
            (1, None, lambda: owl.ObjectPropertyRange(role(), some(1))),
            (1.5, None, lambda: owl.SubObjectPropertyOf(simple(), role())),
            (0.2, None, lambda: owl.EquivalentObjectProperties(self._two(simple))),
            (0.7, "unions", lambda: owl.DisjointUnion(self.named(), self._two(self.named))),
            (1, "counting", lambda: owl.FunctionalObjectProperty(simple())),
            (0.5, "counting", lambda: owl.InverseFunctionalObjectProperty(simple())),
            (0.5, "inverses", lambda: owl.InverseObjectProperties(operands(SIMPLE))),
            (0.5, "inverses", lambda: owl.SymmetricObjectProperty(role())),
            (3, "chains", self._chain_axiom),
            (3, "loops", self._loop_axiom),
            (6, "individuals", self._assertion),
            (4, "data", self._data_axiom),
        )

    def expression(self, depth=2):
        if not depth:
            return self.random.choices([self.named(), THING, NOTHING], [40, 3, 0.5])[0]

        def inner():
            return self.expression(depth - 1 if self.random.random() < 0.4 else 0)

        return self._choose(
            (4, None, lambda: self.expression(0)),
            (5, None, lambda: e.ObjectSomeValuesFrom(self.role(), inner())),
            (3, None, lambda: e.ObjectIntersectionOf(self._two(inner))),
            (2, None, lambda: e.ObjectAllValuesFrom(self.role(), inner())),
            (3, "unions", lambda: e.ObjectUnionOf(self._two(inner))),
            (1.5, "unions", lambda: e.ObjectComplementOf(inner())),
            (4, "counting", lambda: self._counted("Object", self.simple_role(), [THING, inner()])),
            (1, "loops", lambda: e.ObjectHasSelf(self.simple_role())),
            (2, "nominals", lambda: e.ObjectHasValue(self.role(), self.individual())),
            (1, "nominals", lambda: e.ObjectOneOf(operands((self.individual(), self.individual())))),
            (5, "data", self._data_restriction),
        )

    def named(self):
        return self.random.choice(CLASSES)

    def individual(self):
        return self.random.choice(INDIVIDUALS)

    def simple_role(self):
        return self._either_way(self.random.choice(SIMPLE))

    def role(self):
        return self._either_way(self.random.choice(SIMPLE + COMPOSITE * ("chains" in self.features)))

    def _chain_axiom(self):
        """Every chain is regular: the simple properties come before `s`, and `s` before `t`."""
        lower, upper = COMPOSITE
        implied = self.random.choice(COMPOSITE)
        first, second = (
            self.random.choice([self.simple_role(), lower][: 1 + (implied == upper)]) for _ in "12"
        )
        links = self.random.choice(
            [(first, second), (implied, first), (first, implied), (first, second, first)]
        )
        return self._choose(
            (2, None, lambda: owl.TransitiveObjectProperty(implied)),
            (3, None, lambda: owl.SubPropertyChainOf(links, implied)),
            (1, None, lambda: owl.SubObjectPropertyOf(lower, upper)),
        )

    def _loop_axiom(self):
        return self._choose(
            (1, None, lambda: owl.ReflexiveObjectProperty(self.role())),
            (1, None, lambda: owl.IrreflexiveObjectProperty(self.simple_role())),
            (1, None, lambda: owl.AsymmetricObjectProperty(self.simple_role())),
            (1, None, lambda: owl.DisjointObjectProperties(self._two(self.simple_role))),
        )

    def _assertion(self):
        one = self.individual
        return self._choose(
            (4, None, lambda: owl.ClassAssertion(self.expression(1), one())),
            (4, None, lambda: owl.ObjectPropertyAssertion(self.role(), one(), one())),
            (0.7, None, lambda: owl.NegativeObjectPropertyAssertion(self.simple_role(), one(), one())),
            (0.5, None, lambda: owl.SameIndividual(self._two(one))),
            (1, None, lambda: owl.DifferentIndividuals(self._two(one))),
            (2, "data", lambda: owl.DataPropertyAssertion(self._attribute(), one(), self._literal())),
            (1, "data", lambda: owl.NegativeDataPropertyAssertion(self._attribute(), one(), self._literal())),
        )

    def _data_axiom(self):
        name = self._attribute()
        return self._choose(
            (2, None, lambda: owl.DataPropertyRange(name, self._data_range())),
            (2, None, lambda: owl.DataPropertyDomain(name, self.expression(1))),
            (2, None, lambda: owl.FunctionalDataProperty(name)),
            (1.5, None, lambda: owl.SubDataPropertyOf(*self.random.sample(ATTRIBUTES, 2))),
            (0.3, None, lambda: owl.EquivalentDataProperties(operands(ATTRIBUTES))),
            (0.5, None, lambda: owl.DisjointDataProperties(operands(ATTRIBUTES))),
        )

    def _data_restriction(self):
        name = self._attribute()
        return self._choose(
            (3, None, lambda: e.DataSomeValuesFrom(name, self._data_range())),
            (1, None, lambda: e.DataAllValuesFrom(name, self._data_range())),
            (2, None, lambda: e.DataHasValue(name, self._literal())),
            (2, None, lambda: self._counted("Data", name, [LITERAL, self._data_range()])),
        )

    def _data_range(self):
        def datatype():
            return self.random.choice(_DATATYPES)

        facet = XSD + self.random.choice(["minInclusive", "maxInclusive", "minExclusive"])
        bound = e.FacetRestriction(facet, self.random.choice(_LITERALS[:3]))
        return self._choose(
            (8, None, datatype),
            (1, None, lambda: LITERAL),
            (1, None, lambda: e.DatatypeRestriction(XSD + "integer", (bound,))),
            (1, None, lambda: e.DataOneOf(self._two(self._literal))),
            (0.7, None, lambda: e.DataUnionOf(self._two(datatype))),
            (0.4, None, lambda: e.DataIntersectionOf(self._two(datatype))),
            (0.4, None, lambda: e.DataComplementOf(datatype())),
        )

    def _counted(self, sort, name, fillers):
        bound = self.random.choice(["Min", "Min", "Max", "Max", "Exact"])
        number = self.random.choice([0, 1, 1, 1, 2, 2]) + (bound == "Min" and self.random.random() < 0.5)
        return getattr(e, f"{sort}{bound}Cardinality")(number, name, self.random.choice(fillers))

    def _attribute(self):
        return self.random.choice(ATTRIBUTES)

    def _literal(self):
        return self.random.choice(_LITERALS)

    def _either_way(self, name):
        return e.ObjectInverseOf(name) if "inverses" in self.features and self.random.random() < 0.3 else name

    def _two(self, first, second=None):
        while len(members := operands((first(), (second or first)()))) < 2:
            pass
        return members

    def _choose(self, *options):
        offered = [(weight, make) for weight, feature, make in options if feature in (None, *self.features)]
        weights, makers = zip(*offered, strict=True)
        return self.random.choices(makers, weights)[0]()


def functional_file(axioms):
    return "\n".join(["Ontology(", *map(functional_text, axioms), ")"])
