"""The words of SKOS that link concepts, and which of them say the same from the other end."""

from __future__ import annotations

from typing import NamedTuple

from ontodiff._model.iris import SKOS

CONCEPT, SCHEME = SKOS + "Concept", SKOS + "ConceptScheme"
COLLECTIONS = (SKOS + "Collection", SKOS + "OrderedCollection")
LABELS = (SKOS + "prefLabel", SKOS + "altLabel", SKOS + "hiddenLabel")
BROADER, RELATED, IN_SCHEME, TOP_CONCEPT_OF = (
    SKOS + name for name in ("broader", "related", "inScheme", "topConceptOf")
)
NARROWER = SKOS + "narrower"
EXACT_MATCH, BROAD_MATCH, RELATED_MATCH = (f"{SKOS}{name}Match" for name in ("exact", "broad", "related"))

_SYMMETRIC = (RELATED, EXACT_MATCH, RELATED_MATCH, SKOS + "closeMatch")
_FORWARD = {
    **{name: name for name in (BROADER, BROAD_MATCH, IN_SCHEME, TOP_CONCEPT_OF, *_SYMMETRIC)},
    SKOS + "broaderTransitive": BROADER,
}
_BACKWARD = {
    NARROWER: BROADER,
    SKOS + "narrowerTransitive": BROADER,
    SKOS + "narrowMatch": BROAD_MATCH,
    SKOS + "hasTopConcept": TOP_CONCEPT_OF,
}
LINKING = frozenset({*_FORWARD, *_BACKWARD})


class Link(NamedTuple):
    """A link between two resources, spelled one way whichever end states it."""

    source: str
    relation: str
    target: str


def link_of(subject: object, predicate: str, value: object) -> Link | None:
    """
    >>> link_of("tool", SKOS + "narrower", "rake") == link_of("rake", BROADER, "tool")
    True
    """
    if predicate not in LINKING or not isinstance(subject, str) or not isinstance(value, str):
        return None
    if predicate in _BACKWARD or (predicate in _SYMMETRIC and value < subject):
        subject, value = value, subject
    return Link(subject, _FORWARD.get(predicate) or _BACKWARD[predicate], value)
