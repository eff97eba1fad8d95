"""Seeded ontologies with classes that are defined by `only`, `not` or a cardinality, and are seldom used."""

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.expressions import operands
from support.expressive import NS, Generator

DEFINED = [NS + name for name in "FGHI"]


class WithDefinitions(Generator):
    def __init__(self, seed):
        super().__init__(seed)
        self.features -= {"data"}

    def ontology(self):
        others = [self.axiom() for _ in range(self.random.randint(3, 8))]
        return list(dict.fromkeys([*others, *map(self._definition, DEFINED)]))

    def named(self):
        return self.random.choice(DEFINED) if self.random.random() < 0.12 else super().named()

    def _definition(self, name):
        role, filler = self.simple_role(), self.expression(self.random.choice([0, 0, 1]))
        condition = self.random.choice(
            [
                *[e.ObjectAllValuesFrom(self.role(), filler)] * 4,
                e.ObjectComplementOf(filler),
                e.ObjectMaxCardinality(1, role, filler),
                e.ObjectExactCardinality(1, role, filler),
                e.ObjectMinCardinality(2, role, filler),
            ]
        )
        parts = operands(
            [condition, *(self.expression(depth) for depth in range(self.random.choice([0, 1, 1, 2])))]
        )
        return owl.EquivalentClasses(
            operands((name, e.ObjectIntersectionOf(parts) if len(parts) > 1 else condition))
        )
