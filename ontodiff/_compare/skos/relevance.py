"""Which edits bear on concepts. This is decided without reading either version whole."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ontodiff._compare.findings import Finding
from ontodiff._compare.syntactic.triples import EditedTriple
from ontodiff._model import skos
from ontodiff._model.axioms import ClassAssertion
from ontodiff._model.iris import SKOS
from ontodiff._model.ontology import Ontology, with_subclasses
from ontodiff._model.skos_links import inclusions_of
from ontodiff._read.normalise.descriptions import TYPE

_AMONG_CONCEPTS = (skos.BROADER_TRANSITIVE, skos.RELATED, skos.IN_SCHEME, skos.TOP_CONCEPT_OF)
_CHAINED_MATCHES = (skos.BROAD_MATCH, skos.RELATED_MATCH)


def edits_to_concepts(
    old: Ontology, new: Ontology, triples: Sequence[EditedTriple], axioms: Iterable[Finding]
) -> list[EditedTriple] | None:
    """The edits in the words of SKOS, or None if no concept can have changed.

    Labels and mappings in SKOS alone do not make a term a concept.
    """
    versions = {"removed": old, "added": new}
    edits = [
        edit
        for edit in triples
        if versions[edit.change].link_properties.implied(edit.predicate)
        or edit.predicate.startswith(SKOS)
        or edit.value in skos.TYPES
    ]
    types = with_subclasses(new, *skos.TYPES) if edits else ()
    is_relevant = any(_is_about_a_concept(edit, versions[edit.change], new, types) for edit in edits)
    redefined = (sub.name for row in axioms for sub, _ in inclusions_of(row.axiom))
    if is_relevant or any(
        old.link_properties.implied(n) != new.link_properties.implied(n) for n in redefined
    ):
        return edits
    return None


def _is_about_a_concept(edit: EditedTriple, version: Ontology, new: Ontology, types: Collection[str]) -> bool:
    properties = version.link_properties
    if properties.implies(edit.predicate, *_CHAINED_MATCHES):
        return _may_have_concepts(version) or _may_have_concepts(new)
    if edit.predicate == TYPE or properties.implies(edit.predicate, *_AMONG_CONCEPTS):
        return True
    return any(
        isinstance(end, str) and new.states(ClassAssertion(kind, end))
        for end in (edit.subject, edit.value)
        for kind in types
    )


def _may_have_concepts(version: Ontology) -> bool:
    properties = version.link_properties
    return skos.CONCEPT in version.terms["Class"] or any(
        properties.implies(name, *_AMONG_CONCEPTS) and not properties.implies(name, *_CHAINED_MATCHES)
        for name in properties.in_use
    )
