"""Ties findings to the axioms and lines that they come from."""

from __future__ import annotations

from collections.abc import Collection
from typing import cast

from ontodiff._compare.findings import (
    PROPERTY_KINDS,
    TERM_KINDS,
    Explanation,
    Finding,
    Kind,
    Step,
)
from ontodiff._model.axioms import (
    AnnotationAssertion,
    Axiom,
    ClassAssertion,
    Declaration,
    LogicalAxiom,
)
from ontodiff._model.concepts import Not, PropertyKind, Some, as_axiom, term_of
from ontodiff._model.locations import Location
from ontodiff._model.ontology import Ontology
from ontodiff._model.skos import BROADER_TRANSITIVE
from ontodiff._model.skos_links import Link
from ontodiff._read.normalise.descriptions import as_triple
from ontodiff._reason.classify.properties import as_property_axiom
from ontodiff._reason.explain.justifications import Justification
from ontodiff._reason.graph.classification import PropertyFact

_ENTITY_KINDS: dict[Kind, str] = {kind: entity_kind for entity_kind, kind in TERM_KINDS.items()}


def axiom_of(finding: Finding, data_properties: Collection[str]) -> LogicalAxiom:
    """The entailment that a lost, gained or kept finding is about."""
    left, right = finding.left, finding.right
    if isinstance(finding.axiom, LogicalAxiom):
        return finding.axiom
    if left is None or isinstance(left, Not | Some):
        raise ValueError(f"a finding of the kind {finding.kind} is no entailment")
    if finding.kind in PROPERTY_KINDS or right is None:
        fact = PropertyFact(cast(PropertyKind, finding.kind), term_of(left), str(right or ""))
        return as_property_axiom(fact, data_properties)
    if finding.kind == "type":
        return ClassAssertion(str(right), str(left))
    return as_axiom(left, right, data_properties)


def steps_for(justification: Justification | None, version: Ontology, other: Ontology | None) -> Explanation:
    if justification is None:
        return Explanation((), minimal=False)
    steps = (
        Step(axiom, version.locate(axiom), other is not None and not other.states(axiom))
        for axiom in justification.axioms
    )
    return Explanation(tuple(steps), justification.minimal)


def locate_written(finding: Finding, version: Ontology) -> Location | None:
    """Where a finding that is no entailment is written, in the version that has what it speaks of."""
    if finding.axiom is not None:
        return version.locate(finding.axiom)
    term = finding.right if finding.change == "renamed" else finding.left
    value = finding.before if finding.change == "removed" else finding.after
    if isinstance(term, str) and finding.kind in _ENTITY_KINDS:
        return version.locate(Declaration(_ENTITY_KINDS[finding.kind], term)) or _first_use(term, version)
    stated: list[Axiom] = []
    if finding.shape is not None:
        stated += finding.shape.statements
    elif isinstance(term, str) and finding.property and value is not None:
        stated.append(AnnotationAssertion(finding.property, term, value))
    elif isinstance(term, str) and isinstance(above := finding.right, str):
        stated += broader_statements(version, term, above)
    stated += (Declaration(kind, term) for kind in TERM_KINDS if isinstance(term, str))
    found = next(filter(None, map(version.locate, stated)), None)
    return found or (_first_use(term, version) if isinstance(term, str) else None) or Location(version.file)


def broader_statements(version: Ontology, below: str, above: str) -> list[Axiom]:
    """The statements that put one concept directly beneath another, by file and line."""
    link, links = Link(below, BROADER_TRANSITIVE, above), version.link_properties.links
    near: list[Axiom] = [*version.about(below), *version.about(above), *version.mentioning(below)]
    found = (axiom for axiom in near if (triple := as_triple(axiom)) and link in links(*triple))
    return sorted(found, key=version.position)


def _first_use(term: str, version: Ontology) -> Location | None:
    axiom = min(version.mentioning(term), key=version.position, default=None)
    return None if axiom is None else version.locate(axiom)
