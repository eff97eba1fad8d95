"""Seeded random lightweight ontologies, small enough for the oracle and dense enough to surprise."""

import random

from ontodiff._model import axioms as ax
from ontodiff._model import expressions as ex
from ontodiff._model.concepts import AtLeast
from ontodiff._model.iris import LITERAL, NOTHING, THING
from ontodiff._model.ontology import Ontology

NS = "https://example.org/random#"


class Generator:
    """One seed fixes a vocabulary; each ontology drawn from it declares all of that vocabulary."""

    def __init__(self, seed, hierarchy=False, top=False):
        """`hierarchy` adds sub-, inverse and symmetric properties; `top` allows owl:Thing on the left."""
        self.random = random.Random(seed)
        self.hierarchy, self.top = hierarchy, top
        pick = self.random.choice
        self.classes = [NS + name for name in "ABCDE"[: pick([2, 3, 4] if hierarchy else [3, 4, 5])]]
        self.properties = [NS + name for name in "pqr"[: pick([2, 2, 3] if hierarchy else [0, 1, 1, 2])]]
        self.data_properties = [NS + name for name in "uv"[: pick([0, 0, 0, 1, 2])]]
        # The oracle's tables grow with the product of all counts.
        if not hierarchy and len(self.properties) == 2:
            self.data_properties = []
        if len(self.properties) == 3:
            self.numbers, self.data_properties = [1, 2], []
        else:
            self.numbers = pick([[1, 2], [1, 2, 3]] if hierarchy else [[1, 2], [1, 2, 3], [1, 2, 5, 10**9]])

    @property
    def terms(self):
        return self.classes + self.properties + self.data_properties

    def concepts(self, terms=None):
        """The basic concepts over the terms, with every number that an axiom of this generator can use."""
        directions = [(name, inverse) for name in self.properties for inverse in (False, True)]
        directions += [(name, False) for name in self.data_properties]
        terms = self.terms if terms is None else terms
        counted = [AtLeast(n, *each) for each in directions if each[0] in terms for n in self.numbers]
        return [name for name in self.classes if name in terms] + counted

    def ontology(self, axioms=None, name="random"):
        kinds = {
            "Class": self.classes,
            "ObjectProperty": self.properties,
            "DataProperty": self.data_properties,
        }
        declarations = [ax.Declaration(kind, term) for kind, terms in kinds.items() for term in terms]
        return Ontology.of([*declarations, *(self.axioms() if axioms is None else axioms)], name)

    def axioms(self):
        return list(dict.fromkeys(self.axiom() for _ in range(self.random.randint(1, 10))))

    def edited(self, axioms):
        """Another version: most axioms stay, and a few are new."""
        kept = [axiom for axiom in axioms if self.random.random() < 0.75]
        return list(dict.fromkeys(kept + [self.axiom() for _ in range(self.random.randint(0, 3))]))

    def axiom(self):
        roll = self.random.random()
        if self.hierarchy and roll < 0.3:
            return self._hierarchy_axiom()
        if self.properties + self.data_properties and roll > 0.75:
            return self._property_axiom()
        left, right = self._two_concepts()
        shape = self.random.choices(["sub", "not", "disjoint", "same", "empty", "all"], [24, 4, 4, 3, 1, 1])[
            0
        ]
        if self.top and self.random.random() < 0.06:
            left = THING
        match shape:
            case "not":
                return ax.SubClassOf(left, self._negated(right))
            case "disjoint":
                return ax.DisjointClasses(ex.operands([left, right]))
            case "same":
                return ax.EquivalentClasses(ex.operands([left, right]))
            case "empty":
                return ax.SubClassOf(left, NOTHING)
            case "all":
                return ax.DisjointClasses(ex.operands(self.classes[:3]))
        if isinstance(right, ex.ObjectMinCardinality) and self.random.random() < 0.2:
            right = self._exact(right)
        return ax.SubClassOf(left, right)

    def _two_concepts(self):
        while True:
            first, second = self._concept(), self._concept()
            if first != second:
                return first, second

    def _concept(self):
        pick = self.random.choice
        if self.random.random() < 0.6 or not self.properties + self.data_properties:
            return pick(self.classes)
        name, number = pick(self.properties + self.data_properties), pick([1, *self.numbers])
        if name in self.data_properties:
            return ex.DataMinCardinality(number, name, LITERAL)
        if number == 1 and self.random.random() < 0.5:
            return ex.ObjectSomeValuesFrom(self._role(name), THING)
        return ex.ObjectMinCardinality(number, self._role(name), THING)

    def _role(self, name):
        return ex.ObjectInverseOf(name) if self.random.random() < 0.35 else name

    def _negated(self, concept):
        at_most = {
            "ObjectMinCardinality": ex.ObjectMaxCardinality,
            "DataMinCardinality": ex.DataMaxCardinality,
        }
        if construct := at_most.get(getattr(concept, "tag", None)):
            return construct(concept.cardinality - 1, concept.property, concept.filler)
        return ex.ObjectComplementOf(concept)

    def _exact(self, at_least):
        return (
            ex.ObjectExactCardinality(*at_least[:3]) if at_least.cardinality + 1 in self.numbers else at_least
        )

    def _property_axiom(self):
        pick = self.random.choice
        name, some_class = pick(self.properties + self.data_properties), pick(self.classes)
        if name in self.data_properties:
            return pick([ax.DataPropertyDomain(name, some_class), ax.FunctionalDataProperty(name)])
        ends = [ax.ObjectPropertyDomain(name, some_class), ax.ObjectPropertyRange(name, some_class)]
        return pick(
            [*ends, *ends, ax.FunctionalObjectProperty(name), ax.InverseFunctionalObjectProperty(name)]
        )

    def _hierarchy_axiom(self):
        if len(self.data_properties) == 2 and self.random.random() < 0.3:
            return ax.SubDataPropertyOf(*self.random.sample(self.data_properties, 2))
        first, second = self.random.sample(self.properties, 2)
        choices = [
            ax.SubObjectPropertyOf(first, self._role(second)),
            ax.EquivalentObjectProperties(ex.operands([first, second])),
            ax.InverseObjectProperties(ex.operands([first, second])),
            ax.SymmetricObjectProperty(first),
        ]
        return self.random.choices(choices, [8, 1, 2, 1])[0]
