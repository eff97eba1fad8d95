"""What projection and intersection share: all that some theories agree on about some terms, as axioms."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ontodiff._algebra.basis import Basis
from ontodiff._algebra.constraints import Constraint
from ontodiff._algebra.properties import Hierarchy, needing_simple
from ontodiff._algebra.redundancy import without_redundancy
from ontodiff._algebra.result import Remark, remark_on
from ontodiff._algebra.theories import Theories
from ontodiff._model.axioms import DataPropertyRange, LogicalAxiom
from ontodiff._model.concepts import AtLeast, term_of
from ontodiff._model.iris import STRING, XSD, is_built_in
from ontodiff._model.walk import names_in
from ontodiff._reason.graph.constraint_graph import ConstraintGraph

# Two different datatypes can lie within one of these, which is then what they have in common.
_GENERAL_DATATYPES = (XSD + "nonNegativeInteger", XSD + "integer", XSD + "decimal", STRING)


def shared_axioms(
    theories: Theories, graph: ConstraintGraph, terms: Collection[str]
) -> tuple[list[LogicalAxiom], list[Remark]]:
    """The constraints of `graph` over the terms, and the larger axioms that use no others."""
    stated, spelling = theories.stated, theories.spelling
    basis = Basis(graph, theories.nodes_over(terms), stated)
    constraints: list[Constraint] = [
        *basis.inclusions(),
        *basis.disjointness(),
        *basis.property_inclusions(
            set.intersection(*theories.property_inclusions(basis.possible_property_inclusions()))
        ),
        *theories.entailed_by_all(possible_ranges(theories, graph, terms)),
    ]
    constraints, unsettled = without_redundancy(constraints, spelling, stated.constraints)
    larger = theories.entailed_by_all(
        axiom for axiom in stated.beyond if axiom not in theories.ill_typed and is_over(axiom, terms)
    )
    axioms, dropped = _within_owl_dl([*spelling.axioms(constraints), *larger], theories)
    return axioms, [*dropped, *unsettled]


def possible_ranges(
    theories: Theories, graph: ConstraintGraph, terms: Collection[str]
) -> Iterator[DataPropertyRange]:
    """The named datatypes that could be a range of the data properties among the terms."""
    stated = theories.stated
    written: dict[str, set[str]] = {}
    for axiom in (*stated.lightweight, *stated.beyond):
        if isinstance(axiom, DataPropertyRange):
            usable = (
                name for name in names_in(axiom) - {axiom.property} if is_built_in(name) or name in terms
            )
            written.setdefault(axiom.property, set()).update(usable, _GENERAL_DATATYPES)
    for name in sorted(stated.data_properties.intersection(terms)):
        node = graph.node_of.get(AtLeast(1, name))
        if node is not None and node not in graph.empty:
            inherited = (written.get(term_of(graph.concepts[other]), ()) for other in graph.above[node])
            yield from (DataPropertyRange(name, datatype) for datatype in sorted(set().union(*inherited)))


def is_over(axiom: LogicalAxiom, terms: Collection[str]) -> bool:
    return all(name in terms or is_built_in(name) for name in names_in(axiom))


def _within_owl_dl(axioms: list[LogicalAxiom], theories: Theories) -> tuple[list[LogicalAxiom], list[Remark]]:
    """The axioms without those that would newly take the result out of OWL 2 DL, and a remark on those.

    A property that one operand counts and another makes transitive cannot be both in the result.
    """
    hierarchy = Hierarchy(axioms)
    clashing = hierarchy.non_simple & needing_simple(axioms)
    for own in theories.operands if clashing else ():
        clashing -= Hierarchy(own).non_simple & needing_simple(own)
    dropped = [axiom for axiom in axioms if clashing and clashing & hierarchy.made_non_simple_by(axiom)]
    text = "these axioms were left out, as OWL 2 DL does not allow them on a property that the result counts"
    return [axiom for axiom in axioms if axiom not in dropped], remark_on(dropped, "not-owl-dl", text)
