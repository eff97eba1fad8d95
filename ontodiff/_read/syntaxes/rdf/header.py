"""Which node of a graph is the ontology itself."""

from __future__ import annotations

from collections import Counter

from ontodiff._read.detect.source import Header
from ontodiff._read.syntaxes.rdf import vocabulary as v
from ontodiff._read.syntaxes.rdf.graph import Graph
from ontodiff._read.syntaxes.rdf.triples import Subject


def ontology_node(graph: Graph) -> Subject | None:
    """The node of the file's own ontology, if it has one.

    A file may also describe the ontologies that it imports, replaces or was merged from.
    """
    candidates = graph.of_type(v.ONTOLOGY).keys() or {s[0] for s in graph.with_predicate(v.IMPORTS)}
    if len(candidates) < 2:
        return next(iter(candidates), None)
    about = {statement[:3] for statement in graph.statements if statement[0] in candidates}
    mentioned = {value for subject, _, value in about if value != subject}
    sizes = Counter(subject for subject, _, _ in about)
    return min(
        candidates, key=lambda node: (node in mentioned, not isinstance(node, str), -sizes[node], node)
    )


def graph_header(graph: Graph) -> Header:
    ontology = ontology_node(graph)
    versions = (value for subject, _, value, _ in graph.with_predicate(v.VERSION_IRI) if subject == ontology)
    imports = (value for _, _, value, _ in graph.with_predicate(v.IMPORTS))
    return Header(
        ontology if isinstance(ontology, str) else None,
        min((version for version in versions if isinstance(version, str)), default=None),
        list(dict.fromkeys(iri for iri in imports if isinstance(iri, str))),
    )
