"""The concepts of one version and their links."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from ontodiff._model import skos
from ontodiff._model.axioms import Axiom
from ontodiff._model.ontology import with_subclasses
from ontodiff._model.reachability import strictly_reachable
from ontodiff._model.skos import BROADER_TRANSITIVE
from ontodiff._model.skos_links import Link
from ontodiff._read.normalise.descriptions import TYPE, Descriptions

_SEMANTIC_RELATIONS = (skos.BROADER, BROADER_TRANSITIVE, skos.RELATED)
_DEFINING = frozenset({skos.LABELS[0], skos.IN_SCHEME})


class _Statement(NamedTuple):
    """An axiom with the links that it implies."""

    axiom: Axiom
    links: frozenset[Link]
    is_mapping: bool
    """Whether it is a broad, narrow or related match."""


class Thesaurus:
    """The concepts of one version, and the links between them.

    A link counts whichever end and subproperty states it, and whether its property is declared or not.

    Make those of two versions with `thesauri`.
    """

    def __init__(
        self,
        descriptions: Descriptions,
        statements: Iterable[_Statement],
        concepts: Collection[str],
        mapped: Collection[str],
        outside: frozenset[str],
    ) -> None:
        self.descriptions = descriptions
        self.mapped = mapped
        """The ends of the matches that count as semantic relations."""
        self.outside = outside
        """Those of them that neither version defines. Chains lead through them, but they have no place."""
        self.links: dict[Link, Axiom] = {}
        self._concepts = concepts
        self._within_schemes: set[Link] = set()
        self._targets: dict[tuple[str, str], set[str]] = {}
        self._sources: dict[tuple[str, str], set[str]] = {}
        self._ancestors: dict[str, set[str]] = {}
        for axiom, links, is_mapping in statements:
            if not is_mapping:
                self._within_schemes |= links
            for link in links:
                if not is_mapping or link.source in mapped or link.relation not in _SEMANTIC_RELATIONS:
                    self.links[link] = min(axiom, self.links[link], key=repr) if link in self.links else axiom
                    self._targets.setdefault((link.source, link.relation), set()).add(link.target)
                    self._sources.setdefault((link.target, link.relation), set()).add(link.source)

    def targets(self, source: str, relation: str = BROADER_TRANSITIVE) -> Collection[str]:
        return self._targets.get((source, relation), ())

    def sources(self, target: str, relation: str = BROADER_TRANSITIVE) -> Collection[str]:
        return self._sources.get((target, relation), ())

    def partners(self, concept: str, relation: str) -> set[str]:
        """The concepts at the other end of a link in either direction."""
        return {*self.targets(concept, relation), *self.sources(concept, relation)}

    def place(self, concept: str) -> tuple[list[str], list[str]]:
        """The concepts directly above and beneath it, without those that it is only mapped to."""
        own = self._within_schemes
        return (
            sorted(one for one in self.targets(concept) if Link(concept, BROADER_TRANSITIVE, one) in own),
            sorted(one for one in self.sources(concept) if Link(one, BROADER_TRANSITIVE, concept) in own),
        )

    def ancestors(self, concept: str) -> set[str]:
        if concept not in self._ancestors:
            self._ancestors[concept] = strictly_reachable([concept], self.targets)
        return self._ancestors[concept]

    def descendants(self, concepts: Collection[str]) -> set[str]:
        return strictly_reachable(concepts, self.sources)

    def is_placed_by(self, source: str, predicate: str, target: str) -> bool:
        """Whether the statement puts one concept beneath another, so that the hierarchy reports its loss."""
        return self.outside.isdisjoint((source, target)) and any(
            link.relation == BROADER_TRANSITIVE and link.target in self.ancestors(link.source)
            for link in self.descriptions.ontology.link_properties.links(source, predicate, target)
        )

    def has_type(self, name: str, *types: str) -> bool:
        return not self.descriptions.about(name).get(TYPE, {}).keys().isdisjoint(types)

    def is_concept(self, name: str) -> bool:
        """Whether it is a concept by its type, or by a link that only concepts can have."""
        return name in self._concepts


def thesauri(old: Descriptions, new: Descriptions) -> tuple[Thesaurus, Thesaurus]:
    """The thesauri of the old and the new version.

    OWL classes use the mapping properties too, so a match counts only if matches join it to a concept.

    That is decided on both versions at once, or a match that nobody edited could seem lost.
    """
    versions = [(side, list(_statements(side))) for side in (old, new)]
    concepts = [set(_concepts(*version)) for version in versions]
    matches: dict[str, set[str]] = {}
    for _, statements in versions:
        for source, _, target in (link for one in statements if one.is_mapping for link in one.links):
            matches.setdefault(source, set()).add(target)
            matches.setdefault(target, set()).add(source)
    known = concepts[0] | concepts[1]
    mapped = strictly_reachable(known, lambda name: matches.get(name, ()))
    outside = frozenset(
        name for name in mapped - known if _DEFINING.isdisjoint((*old.about(name), *new.about(name)))
    )
    before, after = (Thesaurus(*versions[side], concepts[side], mapped, outside) for side in (0, 1))
    return before, after


def _statements(descriptions: Descriptions) -> Iterator[_Statement]:
    properties = descriptions.ontology.link_properties
    for subject, about in descriptions.nodes.items():
        for predicate in filter(properties.implied, about):
            is_mapping = properties.implies(predicate, skos.BROAD_MATCH, skos.RELATED_MATCH)
            for value, axiom in about[predicate].items():
                yield _Statement(axiom, properties.links(subject, predicate, value), is_mapping)


def _concepts(descriptions: Descriptions, statements: Iterable[_Statement]) -> Iterator[str]:
    types = {skos.CONCEPT, *with_subclasses(descriptions.ontology, skos.CONCEPT)}
    for name, about in descriptions.nodes.items():
        if isinstance(name, str) and not types.isdisjoint(about.get(TYPE, ())):
            yield name
    for source, relation, target in (link for one in statements if not one.is_mapping for link in one.links):
        if relation in _SEMANTIC_RELATIONS:
            yield from (source, target)
        elif relation == skos.TOP_CONCEPT_OF:
            yield source
