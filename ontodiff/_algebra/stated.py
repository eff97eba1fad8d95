"""What ontologies state, sorted into constraints and the axioms beyond them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from ontodiff._algebra.constraints import Constraint, constraints_in
from ontodiff._algebra.properties import Hierarchy
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.ontology import Ontology


class Stated:
    """The logical axioms of some ontologies: the lightweight ones with their constraints, and the rest."""

    def __init__(self, *ontologies: Ontology, retyped: bool = False) -> None:
        """`retyped` is for results that are new ontologies, which must give each property one sort."""
        self.ontologies = ontologies
        self.data_properties: frozenset[str] = frozenset()
        """Where the ontologies disagree on the sort of a property, the first that has it decides."""
        for each in reversed(ontologies):
            self.data_properties = (
                self.data_properties - each.terms["ObjectProperty"] | each.terms["DataProperty"]
            )
        self.logical = [_retyped(each) if retyped else list(each.logical) for each in ontologies]
        """The logical axioms of each ontology."""
        self.lightweight: dict[LogicalAxiom, list[Constraint]] = {}
        self.beyond: list[LogicalAxiom] = []
        # Sorted, so that no result depends on the order of the input or on its syntax.
        for axiom in in_order({axiom for axioms in self.logical for axiom in axioms}):
            constraints = constraints_in(axiom, self.data_properties)
            if constraints is None:
                self.beyond.append(axiom)
            else:
                self.lightweight[axiom] = constraints

    @cached_property
    def constraints(self) -> dict[Constraint, None]:
        return dict.fromkeys(each for constraints in self.lightweight.values() for each in constraints)

    @cached_property
    def hierarchy(self) -> Hierarchy:
        return Hierarchy([*self.lightweight, *self.beyond])


def _retyped(ontology: Ontology) -> list[LogicalAxiom]:
    """The logical axioms, with object property axioms about data properties restated as data property ones.

    An inverse-functional data property is read as an object property too, and with it its other axioms.
    """
    data = ontology.terms["DataProperty"]

    def as_data(axiom: LogicalAxiom) -> LogicalAxiom:
        match axiom:
            case owl.ObjectPropertyDomain(str(name), domain) if name in data:
                return owl.DataPropertyDomain(name, domain)
            case owl.FunctionalObjectProperty(str(name)) if name in data:
                return owl.FunctionalDataProperty(name)
            case owl.SubObjectPropertyOf(str(sub), str(sup)) if sub in data and sup in data:
                return owl.SubDataPropertyOf(sub, sup)
        return axiom

    is_mixed = not data.isdisjoint(ontology.terms["ObjectProperty"])
    return list(map(as_data, ontology.logical) if is_mixed else ontology.logical)


def in_order(axioms: Iterable[LogicalAxiom]) -> list[LogicalAxiom]:
    return sorted(axioms, key=repr)
