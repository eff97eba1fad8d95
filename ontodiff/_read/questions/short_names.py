"""Expands the prefixed names and OBO identifiers that people write for terms and namespaces."""

from __future__ import annotations

import re

from ontodiff._model.iris import OBO
from ontodiff._model.ontology import Ontology

_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9]*)[:_](\w+)")


def expand_name(name: str, *ontologies: Ontology) -> str:
    """The IRI of a name: the first reading that is a term of one of the ontologies, else the likeliest.

    >>> expand_name("owl:Thing", Ontology.of([])), expand_name("urn:zoo:Cat", Ontology.of([]))
    ('http://www.w3.org/2002/07/owl#Thing', 'urn:zoo:Cat')
    """
    name = name.strip().removeprefix("<").removesuffix(">")
    prefix, colon, local = name.partition(":")
    if local.startswith("//"):
        return name
    declared = [each.prefixes[prefix] + local for each in ontologies if colon and prefix in each.prefixes]
    obo = [f"{OBO}{found[1]}_{found[2]}"] if (found := _OBO_ID.fullmatch(name)) else []
    for ontology in ontologies:
        for iri in (*declared, name, *obo):
            if any(iri in terms for terms in ontology.terms.values()):
                return iri
    return declared[0] if declared else name


def expand_namespace(name: str, ontology: Ontology) -> str:
    """The namespace meant by the start of an IRI, or by a prefix with or without its colon.

    >>> expand_namespace("ZOO:", Ontology.of([]))
    'http://purl.obolibrary.org/obo/ZOO_'
    """
    name = name.strip().removeprefix("<").removesuffix(">")
    prefix = name.removesuffix(":")
    if prefix in ontology.prefixes:
        return ontology.prefixes[prefix]
    return f"{OBO}{prefix}_" if prefix.isalnum() else expand_name(name, ontology)
