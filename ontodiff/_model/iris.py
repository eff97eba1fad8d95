"""The IRIs that have a fixed meaning."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import repeat

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
DCTERMS = "http://purl.org/dc/terms/"
OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

THING = OWL + "Thing"
NOTHING = OWL + "Nothing"
TOP_OBJECT_PROPERTY = OWL + "topObjectProperty"
BOTTOM_OBJECT_PROPERTY = OWL + "bottomObjectProperty"
TOP_DATA_PROPERTY = OWL + "topDataProperty"
BOTTOM_DATA_PROPERTY = OWL + "bottomDataProperty"
LITERAL = RDFS + "Literal"
STRING = XSD + "string"
BOOLEAN = XSD + "boolean"
LANG_STRING = RDF + "langString"
PLAIN_LITERAL = RDF + "PlainLiteral"

LABEL = RDFS + "label"
COMMENT = RDFS + "comment"
DEPRECATED = OWL + "deprecated"

# In each of these, the first property that a term has is the one that reports show.
LABEL_PROPERTIES = (LABEL, SKOS + "prefLabel")
DEFINITION_PROPERTIES = (
    OBO + "IAO_0000115",
    SKOS + "definition",
    "http://www.ontologyrepository.com/CommonCoreOntologies/definition",
    "http://www.w3.org/ns/prov#definition",
)
DESCRIPTION_PROPERTIES = (*DEFINITION_PROPERTIES, COMMENT)
REPLACEMENT_PROPERTIES = (
    OBO + "IAO_0100001",
    DCTERMS + "isReplacedBy",
    "https://schema.org/supersededBy",
    "http://schema.org/supersededBy",
)
SYNONYM_PROPERTIES = (
    *(f"{OBO_IN_OWL}has{scope}Synonym" for scope in ("Exact", "Narrow", "Broad", "Related")),
    SKOS + "altLabel",
    OBO + "IAO_0000118",
)
MAPPING_PROPERTIES = (
    OBO_IN_OWL + "hasDbXref",
    *(f"{SKOS}{strength}Match" for strength in ("exact", "close", "narrow", "broad", "related")),
)

_RESERVED = (OWL, RDF, RDFS, XSD)


def is_built_in(iri: str) -> bool:
    """Whether the name belongs to every ontology, so that using or declaring it adds no term."""
    return iri.startswith(_RESERVED)


def split_iri(iri: str) -> tuple[str, str]:
    """The namespace and the local name.

    >>> split_iri("https://example.org/zoo#Cat")
    ('https://example.org/zoo#', 'Cat')
    """
    cut = (max(iri.rfind("#"), iri.rfind("/")) + 1) or (iri.rfind(":") + 1)
    return iri[:cut], iri[cut:]


def count_by(namespace_of: Callable[[str], str], names: Iterable[str]) -> Counter[str]:
    """How many of the IRIs lie in each namespace. Those that differ only in a final number count at once.

    >>> count_by(lambda iri: split_iri(iri)[0], ["urn:zoo:Z1", "urn:zoo:Z2", "urn:zoo:Cat"])
    Counter({'urn:zoo:': 3})
    """
    counts: Counter[str] = Counter()
    for stem, count in Counter(map(str.rstrip, names, repeat("0123456789"))).items():
        counts[namespace_of(stem)] += count
    return counts
