"""Triples from rdflib: a user's graph, or a file that pyoxigraph refuses."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any

import rdflib

from ontodiff._model.expressions import literal
from ontodiff._read.detect.source import Source
from ontodiff._read.syntaxes.context import DEFAULT_BASE
from ontodiff._read.syntaxes.rdf.triples import Blank, Parsed, Statement


def from_graph(graph: rdflib.Graph, syntax: str = "rdflib") -> Parsed:
    quads = graph.quads((None, None, None, None)) if isinstance(graph, rdflib.ConjunctiveGraph) else graph
    statements: list[Statement] = [(_node(quad[0]), str(quad[1]), _node(quad[2]), 0) for quad in quads]
    # A graph gives its triples in an order that changes from run to run.
    statements.sort(key=repr)
    iris = {node for node in chain.from_iterable(statements) if isinstance(node, str)}
    return Parsed(syntax, statements, iris, prefixes={prefix: str(iri) for prefix, iri in graph.namespaces()})


def parse_tolerantly(source: Source) -> Parsed | None:
    """The triples as rdflib reads them, or None if it fails too.

    The source is Turtle, or RDF/XML that has no DOCTYPE left: in neither is there anything to fetch.
    """
    graph = rdflib.Graph(bind_namespaces="none")
    with _quiet_and_literal():
        try:
            rdflib_format = "xml" if source.syntax == "rdfxml" else "turtle"
            graph.parse(data=source.text, format=rdflib_format, publicID=DEFAULT_BASE)
            # It lets half of a surrogate pair through, which nothing could print.
            "".join(str(term) for triple in graph for term in triple).encode()
        except Exception:  # Its parsers raise all kinds, from AssertionError to RecursionError.
            return None
        if any(isinstance(s, rdflib.Literal) or not isinstance(p, rdflib.URIRef) for s, p, _ in graph):
            return None
        return from_graph(graph, source.syntax)


@contextmanager
def _quiet_and_literal() -> Iterator[None]:
    """Keeps rdflib from respelling literals and from logging a traceback for each ill-typed one."""
    logger = logging.getLogger("rdflib")
    before = rdflib.NORMALIZE_LITERALS, logger.level
    rdflib.NORMALIZE_LITERALS = False
    logger.setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        rdflib.NORMALIZE_LITERALS, level = before
        logger.setLevel(level)


def _node(term: object) -> Any:
    if isinstance(term, rdflib.URIRef):
        return str(term)
    if isinstance(term, rdflib.Literal):
        return literal(str(term), str(term.datatype) if term.datatype else None, term.language)
    return Blank(str(term))
