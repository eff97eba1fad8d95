"""Terms that only one version has, each with its place in the hierarchy, and terms that changed kind."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from pyroaring import BitMap

from ontodiff._compare.entailments.one_way import OneWayDifference
from ontodiff._compare.entailments.types import types_of
from ontodiff._compare.findings import TERM_KINDS, Change, Finding
from ontodiff._compare.modules.scope import Scope
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import Declaration
from ontodiff._model.concepts import AtLeast
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import NOTHING
from ontodiff._model.ontology import Ontology, properties_of

_OFTEN_EXTERNAL_KINDS = ("AnnotationProperty", "Datatype")
_PROPERTY_KINDS = ("ObjectProperty", "DataProperty")


def term_findings(
    change: Change, difference: OneWayDifference, version: Ontology, other: Ontology
) -> Iterator[Finding]:
    """A finding for each term of `version` that `other` lacks. `difference` is that of `version`."""
    places, selection = _Places(difference, version), difference.scope.selection
    for entity_kind, kind in TERM_KINDS.items():
        # In RDFS the kind of a property is guessed from its use, and an edit may change the guess.
        surviving = properties_of(other) if entity_kind in _PROPERTY_KINDS else other.terms[entity_kind]
        names = version.terms[entity_kind] - surviving
        if names and entity_kind in _OFTEN_EXTERNAL_KINDS:
            # The last use of somebody else's annotation property or datatype removes no term.
            declared = (name for name in names if version.states(owl.Declaration(entity_kind, name)))
            names = frozenset(name for name in declared if version.about(name) or selection.is_own(name))
        for name in sorted(filter(selection.includes, names)):
            parents, children = places.of(entity_kind, name)
            yield Finding(change, kind, name, parents=parents, children=children)


class _Places:
    """Finds the parents and children of a term in one version."""

    def __init__(self, difference: OneWayDifference, version: Ontology) -> None:
        self._scope: Scope = difference.scope
        self._classification = difference.having
        self._graph = difference.having.graph
        self._classes = self._scope.nodes(version.terms["Class"]) - self._graph.empty
        self._stated: dict[tuple[str, bool], list[str]] = {}
        facts = difference.having.property_facts
        links = [(f.left, f.right) for f, is_stated in facts.items() if is_stated and f.kind == "subproperty"]
        if not self._graph.is_consistent:
            plain = (axiom for axiom in version.logical if isinstance(axiom, owl.SubClassOf))
            links += [(sub, sup) for sub, sup, _ in plain if isinstance(sub, str) and isinstance(sup, str)]
        for sub, sup in links:
            self._stated.setdefault((sub, True), []).append(sup)
            self._stated.setdefault((sup, False), []).append(sub)

    def of(self, entity_kind: str, name: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Parents and children. The one parent of an unsatisfiable term is owl:Nothing."""
        graph = self._graph
        if graph.is_consistent and entity_kind == "NamedIndividual":
            types = types_of(self._classification, name) & self._classes
            wider = BitMap.union(BitMap(), *(graph.above[n] - BitMap(graph.equivalents(n)) for n in types))
            return self._names(types - wider), ()
        node = self._scope.node_of.get(name if entity_kind == "Class" else AtLeast(1, name))
        if graph.is_consistent and node is not None:
            if node in graph.empty:
                return (NOTHING,), ()
            if entity_kind == "Class":
                same = [
                    other for other in graph.equivalents(node) if other != node and other in self._classes
                ]
                parents = same + graph.parents(node, self._classes)
                return self._names(parents), self._names(graph.children(node, self._classes))
        parents_and_children = (tuple(sorted(self._stated.get((name, up), ()))) for up in (True, False))
        return next(parents_and_children), next(parents_and_children)

    def _names(self, nodes: Iterable[int]) -> tuple[str, ...]:
        return tuple(sorted(str(self._scope.concepts[node]) for node in nodes))


def kind_changes(terms: Sequence[Finding], old: Ontology, new: Ontology) -> Iterator[Finding]:
    """One finding for each term that has a row as removed, and a kind that it did not have."""
    kinds: dict[str, list[str]] = {}
    for term in terms:
        if term.change == "removed":
            kinds.setdefault(str(term.left), []).append(term.kind)
    for name, before in kinds.items():
        after = [kind for entity, kind in TERM_KINDS.items() if _became(entity, name, old, new)]
        if after:
            was, now = (Literal(" ".join(side)) for side in (before, after))
            yield Finding("changed", "term-kind", name, before=was, after=now)


def _became(entity_kind: str, name: str, old: Ontology, new: Ontology) -> bool:
    """Whether the term has this kind only in the new version.

    A leftover use as an annotation property or a datatype does not keep a term whose definition went.
    """
    if name not in new.terms[entity_kind]:
        return False
    if entity_kind in ("AnnotationProperty", "Datatype"):
        declaration = Declaration(entity_kind, name)
        return new.states(declaration) and not old.states(declaration)
    return name not in old.terms[entity_kind]
