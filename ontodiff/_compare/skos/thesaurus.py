"""The concepts of one version and their links."""

from __future__ import annotations

from collections.abc import Collection

from ontodiff._compare.reachability import reachable
from ontodiff._model import skos
from ontodiff._model.axioms import Axiom
from ontodiff._model.skos import Link, link_of
from ontodiff._read.descriptions import TYPE, Descriptions


class Thesaurus:
    """A link counts whichever end states it, and whether its property is declared or not."""

    def __init__(self, descriptions: Descriptions) -> None:
        self.descriptions = descriptions
        self.links: dict[Link, Axiom] = {}
        self._targets: dict[tuple[str, str], set[str]] = {}
        self._sources: dict[tuple[str, str], set[str]] = {}
        self._ancestors: dict[str, set[str]] = {}
        for subject, about in descriptions.nodes.items():
            for predicate in skos.LINKING.intersection(about):
                for value, axiom in about[predicate].items():
                    if link := link_of(subject, predicate, value):
                        self.links[link] = min(axiom, self.links.get(link, axiom), key=repr)
                        self._targets.setdefault((link.source, link.relation), set()).add(link.target)
                        self._sources.setdefault((link.target, link.relation), set()).add(link.source)

    def targets(self, source: str, relation: str = skos.BROADER) -> Collection[str]:
        return self._targets.get((source, relation), ())

    def sources(self, target: str, relation: str = skos.BROADER) -> Collection[str]:
        return self._sources.get((target, relation), ())

    def partners(self, concept: str, relation: str) -> set[str]:
        """Those at the other end of a link in either direction."""
        return {*self.targets(concept, relation), *self.sources(concept, relation)}

    def ancestors(self, concept: str) -> set[str]:
        if concept not in self._ancestors:
            self._ancestors[concept] = reachable([concept], self.targets)
        return self._ancestors[concept]

    def descendants(self, concepts: Collection[str]) -> set[str]:
        return reachable(concepts, self.sources)

    def has_type(self, name: str, *types: str) -> bool:
        return not self.descriptions.about(name).get(TYPE, {}).keys().isdisjoint(types)

    def is_concept(self, name: str) -> bool:
        """By its type, or by a link that only concepts can have."""
        is_linked = self.partners(name, skos.BROADER) or self.partners(name, skos.RELATED)
        return bool(self.has_type(name, skos.CONCEPT) or is_linked or self.targets(name, skos.TOP_CONCEPT_OF))
