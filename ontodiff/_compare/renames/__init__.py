"""Terms whose IRI changed: found or given, then applied to the old version so that the logic lines up."""

from __future__ import annotations

from collections.abc import Mapping

from ontodiff._compare.renames.candidates import Changeover
from ontodiff._compare.renames.detection import detect_lookalikes
from ontodiff._compare.renames.given import given_moves, given_renames
from ontodiff._compare.renames.namespaces import detect_moves
from ontodiff._compare.renames.renaming import Renaming, apply_renames
from ontodiff._model.ontology import Ontology

__all__ = ["Renaming", "apply_renames", "find_renames"]


def find_renames(
    old: Ontology,
    new: Ontology,
    *,
    given: Mapping[str, str] | None = None,
    prefixes: Mapping[str, str] | None = None,
    detect: bool = True,
) -> Renaming:
    """What the user gave comes first, single terms before namespaces; detection takes what is left.

    >>> from ontodiff._model.axioms import SubClassOf
    >>> old, new = (Ontology.of([SubClassOf(f"{ns}Cat", f"{ns}Pet")]) for ns in ("urn:a:", "urn:b:"))
    >>> find_renames(old, new).namespaces
    {'urn:a:': 'urn:b:'}
    """
    if not (given or prefixes or detect):
        return Renaming()
    changeover = Changeover(old, new)
    if given:
        given_renames(changeover, given)
    if prefixes:
        given_moves(changeover, prefixes)
    if detect and changeover.arrived and changeover.departed:
        detect_moves(changeover)
        detect_lookalikes(changeover)
    return changeover.renaming()
