"""The constraint graph written out in full, complements and dual arcs included, as a networkx graph."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pyroaring import BitMap

from ontodiff._model.concepts import concept_text
from ontodiff._reason.graph.constraint_graph import ConstraintGraph

if TYPE_CHECKING:
    import networkx


def as_network(graph: ConstraintGraph) -> networkx.DiGraph[str]:
    import networkx

    network: networkx.DiGraph[str] = networkx.DiGraph()
    live = BitMap(range(len(graph.concepts))) - graph.empty
    name_of: dict[int, str] = {}
    for node in range(len(graph.concepts)):
        if node in name_of:
            continue
        cycle = graph.equivalents(node)
        concepts = tuple(concept_text(graph.concepts[member]) for member in cycle)
        name_of.update(dict.fromkeys(cycle, concepts[0]))
        is_empty, is_everything = node in graph.empty, 0 in cycle
        network.add_node(concepts[0], concepts=concepts, bottom=is_empty, top=is_everything)
        complements = tuple(f"not {concept}" for concept in concepts)
        network.add_node(complements[0], concepts=complements, bottom=is_everything, top=is_empty)
    for node in live:
        for parent in graph.parents(node, live):
            network.add_edge(name_of[node], name_of[parent])
            network.add_edge(f"not {name_of[parent]}", f"not {name_of[node]}")
    for pair in graph.general_disjoint_pairs(live):
        for one, other in (pair, pair[::-1]):
            network.add_edge(name_of[one], f"not {name_of[other]}")
    return network
