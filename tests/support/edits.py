"""Seeded pairs of versions that differ in a small edit, sparse enough for an edit to reach only a part."""

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.expressions import operands
from ontodiff._model.iris import DEPRECATED, LABEL, XSD
from support.expressive import NS, Generator

CLASSES = [f"{NS}C{number:02}" for number in range(12)]


class Editor(Generator):
    """A hierarchy with definitions and disjointness, and a few axioms of any other kind."""

    def __init__(self, seed):
        super().__init__(seed)
        self.classes = CLASSES

    def named(self):
        return self.random.choice(self.classes)

    def versions(self):
        """Two lists of axioms. Each may be the one with a term, or an axiom, that the other lacks."""
        chance = self.random
        common = [owl.Declaration("Class", name) for name in CLASSES if chance.random() < 0.8]
        common += [self._parent() for _ in range(10)] + [self._usual() for _ in range(chance.randint(2, 8))]
        common += [self.axiom() for _ in range(chance.choice([0, 1, 2, 5]))]
        return [list(dict.fromkeys(common + self._edit())) for _ in "ab"]

    def _edit(self):
        kind = self.random.random()
        if kind < 0.3:
            return []
        if kind < 0.5:
            self.classes = [*CLASSES, *[NS + self.random.choice(["New", "Newer"])] * 8]
        edits = [self._any() for _ in range(self.random.choice([1, 1, 2]))]
        self.classes = CLASSES
        return edits

    def _any(self):
        return self._choose(
            (3, None, self._parent),
            (5, None, self._usual),
            (4, None, self.axiom),
            (1, None, self._declaration),
            (0.5, None, lambda: owl.AnnotationAssertion(LABEL, self.named(), e.Literal("a name"))),
            (
                0.5,
                None,
                lambda: owl.AnnotationAssertion(DEPRECATED, self.named(), e.Literal("1", XSD + "boolean")),
            ),
        )

    def _declaration(self):
        kind = self.random.choice(["Class", "ObjectProperty", "DataProperty", "NamedIndividual"])
        return owl.Declaration(kind, self.named() if kind == "Class" else f"{NS}some{kind}")

    def _parent(self):
        sup, sub = self._two(self.named)
        return owl.SubClassOf(sub, sup)

    def _usual(self):
        def relation():
            return e.ObjectSomeValuesFrom(self.role(), self.named())

        def definition():
            return e.ObjectIntersectionOf(operands([self.named(), relation()]))

        return self._choose(
            (4, None, lambda: owl.SubClassOf(self.named(), relation())),
            (3, None, lambda: owl.EquivalentClasses(operands([self.named(), definition()]))),
            (1.5, None, lambda: owl.DisjointClasses(self._two(self.named))),
            (0.5, None, lambda: owl.ObjectPropertyDomain(self.role(), self.named())),
            (0.5, None, lambda: owl.ObjectPropertyRange(self.role(), self.named())),
            (1.5, "chains", self._chain_axiom),
            (1.5, "individuals", self._assertion),
            (
                1.5,
                "nominals",
                lambda: owl.SubClassOf(self.named(), e.ObjectHasValue(self.role(), self.individual())),
            ),
            (1, "inverses", lambda: owl.InverseObjectProperties(self._two(self.simple_role))),
        )
