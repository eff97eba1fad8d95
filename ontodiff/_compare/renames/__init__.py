"""Terms whose IRI changed: found or given, then applied to the old version so that the logic lines up."""

from __future__ import annotations

from collections.abc import Mapping

from ontodiff._compare.renames.candidates import RenameCandidates
from ontodiff._compare.renames.detection import detect_single_renames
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
    """The renames between two versions.

    What the user gave comes first, single terms before namespaces; detection takes what is left.

    >>> from ontodiff._model.axioms import SubClassOf
    >>> old, new = (Ontology.of([SubClassOf(f"{ns}Cat", f"{ns}Pet")]) for ns in ("urn:a:", "urn:b:"))
    >>> find_renames(old, new).namespaces
    {'urn:a:': 'urn:b:'}
    """
    if not (given or prefixes or detect):
        return Renaming()
    candidates = RenameCandidates(old, new)
    if given:
        given_renames(candidates, given)
    if prefixes:
        given_moves(candidates, prefixes)
    if detect and candidates.arrived and candidates.departed:
        detect_moves(candidates)
        detect_single_renames(candidates)
    return candidates.renaming()
