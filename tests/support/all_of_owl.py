"""Seeded OWL 2 DL ontologies that also have facets, finite ranges, keys, anonymous individuals and top
properties, none of which Konclude can judge.
"""

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.expressions import operands
from ontodiff._model.iris import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    LITERAL,
    NOTHING,
    OWL,
    PLAIN_LITERAL,
    RDF,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
    XSD,
)
from support.expressive import NS, Generator

DEFINED = NS + "Defined"
_BOUNDS = [XSD + name for name in ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive")]
_LENGTHS = [XSD + name for name in ("length", "minLength", "maxLength")]


def _typed(datatype, texts):
    return [e.Literal(text, datatype if ":" in datatype else XSD + datatype) for text in texts.split()]


def _facets(names, values):
    return [e.FacetRestriction(name, value) for name in names for value in values]


def _theme(datatypes, literals, facets):
    return [name if ":" in name else XSD + name for name in datatypes.split()], literals, facets


_WHOLE = _typed("integer", "-1 0 1 2 3")
_EXACT = [*_WHOLE[1:4], *_typed("decimal", "1.0 0.5"), *_typed(OWL + "rational", "1/2 1/3")]
# INF is left out, since HermiT takes there to be floats above it.
_FLOATS = _typed("float", "-0.0 0.0 1.4E-45 2.8E-45 -1.4E-45")
_TIMES = _typed("dateTime", "2020-01-01T12:00:00Z 2020-01-01T13:00:00+01:00 2020-01-03T12:00:00Z")
_TEXTS = [*map(e.Literal, ("", "a", "b", "ab", "a b")), e.literal("a", language="en")]
_SHORT = _facets(_LENGTHS, _WHOLE[1:4])
# An ontology keeps to one or two kinds of value, so that its ranges overlap.
_THEMES = [
    *2 * [_theme("integer nonNegativeInteger nonPositiveInteger byte", _WHOLE, _facets(_BOUNDS, _WHOLE))],
    _theme(f"integer decimal {OWL}rational {OWL}real", _EXACT, _facets(_BOUNDS, _EXACT)),
    _theme("boolean", _typed("boolean", "true false"), []),
    _theme("float", _FLOATS, _facets(_BOUNDS, _FLOATS)),
    _theme("dateTime dateTimeStamp", _TIMES, _facets(_BOUNDS, _TIMES)),
    _theme(
        "string token NCName",
        _TEXTS,
        _SHORT + _facets([XSD + "pattern"], map(e.Literal, ("a|b", "a*", "ab?"))),
    ),
    _theme(PLAIN_LITERAL, _TEXTS, _facets([RDF + "langRange"], map(e.Literal, ("en", "de")))),
    _theme("hexBinary", _typed("hexBinary", "00 0A 0A0B"), _SHORT),
]


class WideGenerator(Generator):
    def __init__(self, seed):
        super().__init__(seed)
        chances = {"data": 0.6, "keys": 0.3, "anonymous": 0.25, "top": 0.2, "definitions": 0.25}
        self.features |= {feature for feature, chance in chances.items() if self.random.random() < chance}
        if self.features & {"keys", "anonymous"}:
            self.features.add("individuals")
        self._themes = self.random.sample(_THEMES, self.random.choice([1, 1, 2]))
        self._may_use_defined = False
        self._anonymous = 0

    def ontology(self):
        axioms = []
        if {"data", "definitions"} <= self.features:
            axioms.append(owl.DatatypeDefinition(DEFINED, self._data_range()))
            self._may_use_defined = True
        if "anonymous" in self.features:
            axioms += self.anonymous_assertions()[0]
        if "keys" in self.features:
            axioms += self._keyed_individuals()
        return list(dict.fromkeys(axioms + super().ontology()))

    def axiom(self):
        return self._choose(
            (20, None, super().axiom),
            (5, "data", lambda: owl.SubClassOf(self.named(), self._data_restriction())),
            (2, "data", lambda: owl.SubClassOf(self._data_restriction(), self.named())),
            (2, "data", self._data_axiom),
            (1.5, "keys", self._key),
            (2, "top", self._fixed_property_axiom),
        )

    def expression(self, depth=2):
        if depth and "top" in self.features and self.random.random() < 0.2:
            restriction = self.random.choice([e.ObjectSomeValuesFrom, e.ObjectAllValuesFrom])
            return restriction(TOP_OBJECT_PROPERTY, self.expression(depth - 1))
        return super().expression(depth)

    def anonymous_assertions(self, depth=2):
        """A tree, as OWL 2 DL demands: its assertions, its root, and the class that they put the root in."""
        self._anonymous += 1
        root, kind = e.AnonymousIndividual(f"n{self._anonymous}"), self.expression(self.random.random() < 0.2)
        axioms, kinds = [owl.ClassAssertion(kind, root)], [THING, kind]
        if "data" in self.features and self.random.random() < 0.2:
            kinds.append(e.DataHasValue(self._attribute(), self._literal()))
            axioms.append(owl.DataPropertyAssertion(kinds[-1].property, root, kinds[-1].value))
        for _ in range(self.random.randint(0, depth)):
            role, target = self.role(), self.individual()
            filler = e.ObjectOneOf((target,))
            if self.random.random() < 0.5:
                below, target, filler = self.anonymous_assertions(depth - 1)
                axioms += below
            axioms.append(owl.ObjectPropertyAssertion(role, root, target))
            kinds.append(e.ObjectSomeValuesFrom(role, filler))
        return axioms, root, e.ObjectIntersectionOf((*kinds, e.ObjectComplementOf(NOTHING)))

    def _key(self):
        objects = [
            self.simple_role() for _ in range(self.random.choice([0, 1]) if "data" in self.features else 1)
        ]
        values = [
            self._attribute()
            for _ in range(self.random.choice([0, 1]) if objects else self.random.choice([1, 1, 2]))
        ]
        return owl.HasKey(self.random.choice([THING, self.named()]), operands(objects), operands(values))

    def _keyed_individuals(self):
        key = self._key()
        axioms = [key]
        for individual in {self.individual(): None for _ in range(4)}:
            has = [e.ObjectHasValue(name, self.individual()) for name in key.object_properties]
            for name in key.data_properties:
                some = e.DataSomeValuesFrom(name, self._data_range())
                has.append(self.random.choice([e.DataHasValue(name, self._literal()), some]))
            axioms += [owl.ClassAssertion(kind, individual) for kind in (key.keyed, *has) if kind != THING]
        return axioms

    def _fixed_property_axiom(self):
        top = TOP_OBJECT_PROPERTY
        return self._choose(
            (1, None, lambda: owl.SubObjectPropertyOf(self.role(), top)),
            (1, None, lambda: owl.SubObjectPropertyOf(self.role(), BOTTOM_OBJECT_PROPERTY)),
            (1, None, lambda: owl.ObjectPropertyRange(top, self.expression(1))),
            (1, None, lambda: owl.ObjectPropertyDomain(top, self.expression(1))),
            (0.5, "data", lambda: owl.SubDataPropertyOf(self._attribute(), TOP_DATA_PROPERTY)),
            (0.5, "data", lambda: owl.SubDataPropertyOf(self._attribute(), BOTTOM_DATA_PROPERTY)),
        )

    def _data_range(self, depth=2):
        datatypes, _, facets = self.random.choice(self._themes)

        def restricted():
            chosen = self.random.sample(facets, self.random.choice([1, 2]))
            return e.DatatypeRestriction(self.random.choice(datatypes), operands(chosen))

        def inner():
            return self._data_range(depth - 1)

        return self._choose(
            (3, None, lambda: self.random.choice(datatypes)),
            (0.3, None, lambda: LITERAL),
            (2 * self._may_use_defined, None, lambda: DEFINED),
            (4 * bool(facets), None, restricted),
            (
                3,
                None,
                lambda: e.DataOneOf(operands(self._literal() for _ in range(self.random.randint(1, 3)))),
            ),
            (0.5 * depth, None, lambda: e.DataUnionOf(self._two(inner))),
            (0.5 * depth, None, lambda: e.DataIntersectionOf(self._two(inner))),
            (0.5 * depth, None, lambda: e.DataComplementOf(inner())),
        )

    def _literal(self):
        return self.random.choice(self.random.choice(self._themes)[1])
