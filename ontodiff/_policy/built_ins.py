"""Names that look like words of OWL, RDF, RDFS, XSD, SKOS or SHACL and are none."""

from __future__ import annotations

import re
from functools import cache

from ontodiff._model import iris, skos
from ontodiff._model.annotation_roles import KIND_OF_PROPERTY
from ontodiff._model.iris import OWL, RDF, RDFS, SKOS, XSD, split_iri
from ontodiff._model.shapes import SH
from ontodiff._read.syntaxes.rdf import vocabulary as rdf

PREFIX_OF = {OWL: "owl", RDF: "rdf", RDFS: "rdfs", XSD: "xsd", SKOS: "skos", SH: "sh"}
_COMMON = frozenset(
    {
        *(iris.THING, iris.NOTHING, iris.LITERAL, iris.LANG_STRING, rdf.TYPE, rdf.NIL, skos.CONCEPT),
        *(XSD + name for name in ("string", "boolean", "integer", "decimal", "anyURI", "date", "dateTime")),
        *(SKOS + name for name in ("example", "note", "notation")),
        *(f"{SKOS}{name}Note" for name in ("scope", "editorial", "change", "history")),
        *(XSD + name for name in ("nonNegativeInteger", "int", "float", "double")),
        *(RDF + name for name in ("dirLangString", "reifies")),
        *rdf.BUILT_IN_PROPERTIES[rdf.ANNOTATION],
        *rdf.PARTS,
        *KIND_OF_PROPERTY,
        *skos.LINKING,
    }
)
"""Words that need no look-up in rdflib's full lists. Importing it takes longer than a small diff."""
_CONTAINER_MEMBER = re.compile(re.escape(RDF) + r"_[1-9]\d*")
_LEAST_LIKENESS = 0.8


def is_misspelt(iri: str) -> bool:
    """Whether the IRI is in a built-in namespace and is none of its words.

    SHACL has extensions and newer drafts, so a name there counts only if it is close to a known one.

    >>> is_misspelt(OWL + "DataProperty"), is_misspelt(OWL + "DatatypeProperty"), is_misspelt(RDF + "_2")
    (True, False, False)
    """
    if iri in _COMMON or not iri.startswith(tuple(PREFIX_OF)) or _CONTAINER_MEMBER.fullmatch(iri):
        return False
    if iri in PREFIX_OF or iri in _known():
        return False
    return not iri.startswith(SH) or suggestion(iri) is not None


@cache
def suggestion(iri: str) -> str | None:
    """The same word in another case or namespace, else the likest word of its own namespace.

    >>> [short(suggestion(iri)) for iri in (OWL + "DataProperty", RDF + "label", XSD + "datetime")]
    ['owl:DatatypeProperty', 'rdfs:label', 'xsd:dateTime']
    """
    from difflib import get_close_matches

    namespace, local = split_iri(iri)
    words = {
        split_iri(known)[1].casefold(): known for known in sorted(_known()) if known.startswith(namespace)
    }
    elsewhere = sorted(
        known for known in _known() if split_iri(known)[1] == local and iris.is_built_in(known)
    )
    if local.casefold() not in words and elsewhere:
        return elsewhere[0]
    close = get_close_matches(local.casefold(), words, cutoff=_LEAST_LIKENESS)
    # People seldom get the first letter wrong.
    return words[min(close, key=lambda word: word[0] != local[0].casefold())] if close else None


def short(iri: str) -> str:
    namespace, local = split_iri(iri)
    return f"{PREFIX_OF[namespace]}:{local}" if namespace in PREFIX_OF else f"<{iri}>"


@cache
def _known() -> frozenset[str]:
    from rdflib import namespace

    vocabularies = (namespace.OWL, namespace.RDF, namespace.RDFS, namespace.XSD, namespace.SKOS, namespace.SH)
    listed = {str(word) for vocabulary in vocabularies for word in dir(vocabulary)}
    return _COMMON.union(listed, (XSD + name for name in ("anyType", "anySimpleType", "anyAtomicType")))
