"""What two ontologies both entail about the terms that both have."""

from __future__ import annotations

from pyroaring import BitMap

from ontodiff._algebra.documents import fragment, vocabulary_of
from ontodiff._algebra.fragments import shared_axioms
from ontodiff._algebra.result import Result
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories
from ontodiff._model.ontology import Ontology
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


def intersect(first: Ontology, second: Ontology) -> Result:
    shared = vocabulary_of(first) & vocabulary_of(second)
    theories = Theories(Stated(first, second, retyped=True), shared)
    axioms, remarks = shared_axioms(theories, common_graph(*theories.graphs), shared)
    foreign = vocabulary_of(first, second) - shared
    document = fragment("intersection", theories.stated, axioms, shared, foreign=foreign)
    return Result(document, [*theories.caveats(), *remarks])


def common_graph(first: ConstraintGraph, second: ConstraintGraph) -> ConstraintGraph:
    """The graph of what both graphs entail.

    A node that is empty in one graph is beneath and disjoint with all there, so the other decides.
    """
    nodes = range(len(first.concepts))
    empty = first.empty & second.empty
    deciding = [[graph for graph in (first, second) if node not in graph.empty] for node in nodes]
    above = [_common([graph.above[node] for graph in deciding[node]]) for node in nodes]

    def arcs(node: int) -> list[int]:
        written = {parent for graph in deciding[node] for parent in graph.arcs[node]}
        strict = sorted(parent for parent in written if parent in above[node] and node not in above[parent])
        return [*strict, *above[node].difference(BitMap([node]), *(above[parent] for parent in strict))]

    blocks: dict[tuple[int, ...], int] = {}
    block_of, block_disjoint = [], []
    for node in nodes:
        key = tuple(-1 if node in graph.empty else graph.block_of[node] for graph in (first, second))
        if key not in blocks:
            blocks[key] = len(blocks)
            block_disjoint.append(_common([g.disjoint_with(node) | g.empty for g in deciding[node]]) - empty)
        block_of.append(blocks[key])
    return ConstraintGraph(first.concepts, [arcs(node) for node in nodes], empty, block_of, block_disjoint)


def _common(sets: list[BitMap]) -> BitMap:
    return sets[0] & sets[-1] if sets else BitMap()
