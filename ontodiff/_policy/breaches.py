"""What the rules find, before the configuration gives it a level."""

from __future__ import annotations

from typing import NamedTuple

from ontodiff._compare.findings import SYMMETRIC_KINDS, Explanation, Finding
from ontodiff._model.concepts import AtLeast, Not, Some, concept_text
from ontodiff._model.iris import split_iri
from ontodiff._model.locations import Location
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import names_in
from ontodiff._policy.verdict import Rule
from ontodiff._write.functional import functional_text


class Breach(NamedTuple):
    """A violation before it has a level. The fields mean what those of `Violation` do."""

    rule: Rule
    subject: str
    """What breaches the rule, in IRIs alone."""
    finding: Finding | None = None
    extent: int = 1
    message: str = ""
    location: Location | None = None
    explanation: Explanation | None = None
    unconfirmed: bool = False
    inherited: bool = False
    """The old version had this problem too, so it blocks nothing."""
    undefined: str = ""
    """A term that the ontology lacks, and that another file of the project may define."""
    mends: bool = False
    """It comes of mending an accident, so it blocks nothing either."""


def breach_of(rule: Rule, finding: Finding, extent: int = 1, message: str = "") -> Breach:
    return Breach(rule, _subject(finding), finding, extent, message, unconfirmed=finding.unconfirmed)


def terms_of(finding: Finding) -> set[str]:
    terms = set() if finding.axiom is None else names_in(finding.axiom)
    for side in (finding.left, finding.right):
        side = side.concept if isinstance(side, Not) else side
        if isinstance(side, AtLeast):
            terms.add(side.property)
        elif isinstance(side, Some):
            terms.update(side)
        elif side is not None:
            terms |= names_in(side)
    return terms


class Mentions:
    """Names terms, by label and local name, in the few sentences that the policy words itself."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology

    def __call__(self, iri: str) -> str:
        local, label = split_iri(iri)[1] or f"<{iri}>", self._ontology.label(iri)
        return f"{label} ({local})" if label and label.casefold() != local.casefold() else label or local


def _subject(finding: Finding) -> str:
    """What the finding is about, in IRIs alone, with the sides of a symmetric one sorted.

    >>> _subject(Finding("lost", "disjoint", "b", Not("a")))
    'disjoint <a> <b>'
    """
    if finding.axiom is not None:
        return functional_text(finding.axiom)
    right = finding.right.concept if isinstance(finding.right, Not) else finding.right
    sides = [_side_text(side) for side in (finding.left, right) if side is not None]
    if isinstance(finding.right, Not) or finding.kind in SYMMETRIC_KINDS:
        sides.sort()
    return " ".join([finding.kind, *sides])


def _side_text(side: object) -> str:
    return concept_text(side) if isinstance(side, str | AtLeast | Some) else functional_text(side)
