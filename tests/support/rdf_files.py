"""Small ontologies as text, and the same triples in every RDF syntax."""

import pyoxigraph
from pyoxigraph import RdfFormat

from ontodiff._model.iris import STANDARD_PREFIXES
from ontodiff._model.locations import FileId
from ontodiff._read.loader import Loader

NS = "https://example.org/zoo#"
PREFIXES = {"": NS, **STANDARD_PREFIXES, "swrl": "http://www.w3.org/2003/11/swrl#"}
RDF_FORMATS = {
    "turtle": RdfFormat.TURTLE,
    "rdfxml": RdfFormat.RDF_XML,
    "ntriples": RdfFormat.N_TRIPLES,
    "n3": RdfFormat.N3,
    "trig": RdfFormat.TRIG,
    "nquads": RdfFormat.N_QUADS,
    "jsonld": RdfFormat.JSON_LD,
}


def turtle(body):
    """The body starts on line 2."""
    prefixes = " ".join(f"@prefix {prefix}: <{iri}> ." for prefix, iri in PREFIXES.items())
    return f"{prefixes} <https://example.org/zoo> a owl:Ontology .\n{body}\n"


def functional(body):
    return f"Prefix(:=<{NS}>) Ontology(<https://example.org/zoo>\n{body}\n)\n"


def rdf_xml(body, prolog=""):
    """The body starts on line 2."""
    namespaces = " ".join(f'xmlns{":" * bool(prefix)}{prefix}="{iri}"' for prefix, iri in PREFIXES.items())
    header = '<owl:Ontology rdf:about="https://example.org/zoo"/>'
    return f"{prolog}<rdf:RDF {namespaces}>{header}\n{body}\n</rdf:RDF>\n"


def converted(turtle_text, syntax, shuffle=None):
    """With new labels for the blank nodes, and in a named graph where the syntax has those."""
    graph = pyoxigraph.NamedNode(NS + "graph") if syntax in ("trig", "nquads") else None
    triples = pyoxigraph.parse(turtle_text, RdfFormat.TURTLE, rename_blank_nodes=True)
    quads = [pyoxigraph.Quad(*quad.triple, graph) for quad in triples]
    if shuffle:
        shuffle(quads)
    return pyoxigraph.serialize(quads, format=RDF_FORMATS[syntax], prefixes={"zoo": NS, **STANDARD_PREFIXES})


def read(data):
    return Loader().load_bytes(data.encode() if isinstance(data, str) else data, FileId("zoo")).root


def content(document):
    """All that a diff looks at. Declarations of built-in names are no change."""
    built_in = tuple(STANDARD_PREFIXES.values())
    axioms = {a for a in document.axioms() if not (a.tag == "Declaration" and a.entity.startswith(built_in))}
    header = document.iri, document.version_iri, set(document.imports), document.annotations
    return axioms, document.axiom_annotations, header
