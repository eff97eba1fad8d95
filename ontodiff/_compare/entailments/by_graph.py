"""Decides from a version's graph, where it can, whether that version entails an edited axiom."""

from __future__ import annotations

from collections.abc import Container, Iterator

from ontodiff._compare.entailments.axiom_parts import as_concept, inclusions_in, least_demanded
from ontodiff._compare.entailments.one_way import OneWayDifference
from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept
from ontodiff._model.expressions import conjuncts
from ontodiff._model.iris import NOTHING, THING, is_built_in
from ontodiff._model.walk import names_in
from ontodiff._reason.completeness.truth import Truth


def by_graph(axiom: LogicalAxiom, difference: OneWayDifference, terms: Container[str]) -> Truth:
    """Whether the version that lacks the axiom entails it, as far as its graph shows.

    `terms` are those of that version. Unknown means that its reasoner has to be asked.
    A "no" is as sure as the graph is complete.
    """
    graph, node_of = difference.lacking.graph, difference.scope.node_of

    def is_new(name: object) -> bool:
        return isinstance(name, str) and name not in terms and not is_built_in(name)

    def fails(sub: Concept | None, sup: Concept | None) -> bool:
        if sub not in node_of or node_of[sub] in graph.empty:
            return False
        return sup == NOTHING or (sup in node_of and node_of[sup] not in graph.above[node_of[sub]])

    match axiom:
        case owl.SubClassOf(str(sub), str(sup)) if sub in node_of and sup in node_of:
            return Truth.of(not fails(sub, sup))
        case owl.DisjointClasses(members) if all(member in node_of for member in members):
            nodes = difference.scope.nodes(members) - graph.empty
            return Truth.of(all(nodes.difference_cardinality(graph.disjoint_with(n)) == 1 for n in nodes))
    # An axiom about a new term seldom follows, and is the commonest edit, so it should cost no question.
    new = set(filter(is_new, names_in(axiom)))
    if new and any(fails(*row) for row in _rows_needed(axiom, new)):
        return Truth.NO
    return Truth.UNKNOWN


def _rows_needed(axiom: LogicalAxiom, new: set[str]) -> Iterator[tuple[Concept | None, Concept | None]]:
    """Inclusions that a version must have if it entails the axiom, though it says nothing of the new terms.

    A new class or property could be empty there, and a new individual could be anything.
    """
    inclusions = [(as_concept(part.sub), part.sup) for part in inclusions_in(axiom)]
    match axiom:
        case owl.ClassAssertion(kind, individual):
            parts = conjuncts(kind)
            inclusions = [(THING, part) for part in parts if individual in new or part in new]
        case owl.SubObjectPropertyOf(str(sub), str(sup)) | owl.SubDataPropertyOf(sub, sup):
            yield AtLeast(1, sub), AtLeast(1, sup)
        case owl.ObjectPropertyAssertion(str(name), source, target) | owl.DataPropertyAssertion(
            name, source, target
        ):
            if name in new or source in new:
                yield THING, AtLeast(1, name)
            if target in new:
                yield THING, AtLeast(1, name, inverse=True)
    for left, right in inclusions:
        if isinstance(right, ex.ObjectSomeValuesFrom) and right.filler in new:
            yield left, NOTHING
        else:
            yield left, right if isinstance(right, str) else least_demanded(right)
