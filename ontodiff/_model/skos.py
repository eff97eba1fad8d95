"""The words of SKOS, and how its properties for links imply one another."""

from __future__ import annotations

from ontodiff._model.iris import SKOS

XL = "http://www.w3.org/2008/05/skos-xl#"
ISO_THES = "http://purl.org/iso25964/skos-thes#"

CONCEPT, SCHEME = SKOS + "Concept", SKOS + "ConceptScheme"
COLLECTIONS = (SKOS + "Collection", SKOS + "OrderedCollection")
TYPES = (CONCEPT, SCHEME, *COLLECTIONS)
LABELS = (SKOS + "prefLabel", SKOS + "altLabel", SKOS + "hiddenLabel")
BROADER, BROADER_TRANSITIVE, RELATED, IN_SCHEME, TOP_CONCEPT_OF = (
    SKOS + name for name in ("broader", "broaderTransitive", "related", "inScheme", "topConceptOf")
)
EXACT_MATCH, CLOSE_MATCH, BROAD_MATCH, RELATED_MATCH = (
    f"{SKOS}{name}Match" for name in ("exact", "close", "broad", "related")
)
STATED_ONLY_IN = "urn:ontodiff:statedOnlyIn"
"""Marks a label that only SKOS-XL states, so that dropping the equal plain label does not go unseen."""
_ISO_KINDS = ("Generic", "Partitive", "Instantial")

SUPERPROPERTY = {
    BROADER: BROADER_TRANSITIVE,
    BROAD_MATCH: BROADER,
    RELATED_MATCH: RELATED,
    **{f"{ISO_THES}broader{kind}": BROADER for kind in _ISO_KINDS},
}
INVERSE = {
    SKOS + "narrower": BROADER,
    SKOS + "narrowerTransitive": BROADER_TRANSITIVE,
    SKOS + "narrowMatch": BROAD_MATCH,
    SKOS + "hasTopConcept": TOP_CONCEPT_OF,
    **{f"{ISO_THES}narrower{kind}": f"{ISO_THES}broader{kind}" for kind in _ISO_KINDS},
    **{name: name for name in (RELATED, EXACT_MATCH, CLOSE_MATCH, RELATED_MATCH)},
}
"""What each of these says from the other end."""
LINKING = frozenset({IN_SCHEME, *INVERSE, *INVERSE.values()})
UPWARD = frozenset({*SUPERPROPERTY, BROADER_TRANSITIVE} - {RELATED_MATCH})
"""The properties whose value is above their subject."""


def is_standard(name: str) -> bool:
    """Whether SKOS or ISO 25964 defines the property. Declared or not, a link by it is no fact of OWL."""
    return name.startswith(SKOS) or name in LINKING
