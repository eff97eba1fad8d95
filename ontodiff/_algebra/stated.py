"""What ontologies state, sorted into constraints and the axioms beyond them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from ontodiff._algebra.constraints import Constraint, constraints_in
from ontodiff._algebra.properties import Hierarchy
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.ontology import Ontology


class Stated:
    def __init__(self, *ontologies: Ontology) -> None:
        self.ontologies = ontologies
        self.data_properties: frozenset[str] = frozenset()
        """Where the ontologies disagree on the sort of a property, the first that has it decides."""
        for each in reversed(ontologies):
            self.data_properties = (
                self.data_properties - each.terms["ObjectProperty"] | each.terms["DataProperty"]
            )
        self.lightweight: dict[LogicalAxiom, list[Constraint]] = {}
        self.beyond: list[LogicalAxiom] = []
        # Sorted, so that no result depends on the order of the input or on its syntax.
        for axiom in in_order({axiom for each in ontologies for axiom in each.logical}):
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


def in_order(axioms: Iterable[LogicalAxiom]) -> list[LogicalAxiom]:
    return sorted(axioms, key=repr)
