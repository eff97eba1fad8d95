"""Tells an ontology from the other files of a repository, such as instance data, XML and JSON."""

from __future__ import annotations

import re

from ontodiff._errors import OntodiffError
from ontodiff._model.iris import OWL, RDF, RDFS, SKOS
from ontodiff._model.locations import NO_FILE
from ontodiff._model.shapes import SH
from ontodiff._read.detect.conflict_markers import without_markers
from ontodiff._read.detect.decoding import decode
from ontodiff._read.detect.syntax import RDF_SYNTAXES, syntax_by_start

_OWL_WORDS = (
    "Class|ObjectProperty|DatatypeProperty|AnnotationProperty|Restriction|imports|"
    "equivalentClass|disjointWith|inverseOf|TransitiveProperty|FunctionalProperty"
)
_SCHEMA_WORDS = {
    OWL: _OWL_WORDS,
    RDFS: "Class|subClassOf|subPropertyOf|domain|range",
    RDF: "Property",
    SKOS: "Concept|ConceptScheme|inScheme|topConceptOf|broader|narrower",
    SH: "NodeShape|PropertyShape|property|targetClass|targetNode|targetSubjectsOf|targetObjectsOf",
}


def is_ontology(data: bytes) -> bool:
    """Whether the data is an ontology.

    False for instance data and other XML or JSON; true for a broken file that plainly is an ontology.
    """
    try:
        text = without_markers(decode(data, NO_FILE, errors="replace"))
        syntax = syntax_by_start(text, NO_FILE)
    except OntodiffError:
        return False
    if syntax == "jsonld" and '"@id"' not in text:
        return False
    if syntax not in RDF_SYNTAXES:
        return True
    text = text.replace("\\/", "/") if syntax == "jsonld" else text
    if _uses(OWL, "Ontology", text):
        return True
    return any(_uses(*words, text) for words in _SCHEMA_WORDS.items()) and not _only_mentions_them(data)


def _only_mentions_them(data: bytes) -> bool:
    """Whether the RDF uses schema words but states no schema.

    A SHACL validation report does that, and so does data that links to a class.
    """
    from ontodiff._read.detect.source import open_source
    from ontodiff._read.syntaxes.rdf.graph import Graph
    from ontodiff._read.syntaxes.rdf.parse import parse

    try:
        return not Graph(parse(open_source(data, NO_FILE)), NO_FILE).has_schema()
    except OntodiffError:
        return False


def _uses(namespace: str, words: str, text: str) -> bool:
    if namespace not in text:
        return False
    starts = "|".join(map(re.escape, _spellings(namespace, text)))
    return re.search(rf"(?:{starts})(?:{words})\b", text) is not None


def _spellings(namespace: str, text: str) -> set[str]:
    """What can come right before a local name of the namespace: the IRI, a prefix or an XML entity."""
    spellings = {namespace}
    for binding in re.finditer(rf"""{re.escape(namespace)}["'>]""", text):
        before = text[max(0, binding.start() - 80) : binding.start()]
        if bound := re.search(r"""([\w.-]*)"?[\s:=]*["'<]$""", before):
            prefix = bound[1]
            spellings |= {"<"} if prefix == "xmlns" else {f"{prefix}:", f"&{prefix};"}
            if prefix.lower() == "prefix":
                spellings.add(" :")
    return spellings
