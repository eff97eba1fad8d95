"""What two versions have in common to speak about, and what was edited between them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import combinations, compress, permutations
from typing import TYPE_CHECKING, TypeVar

from pyroaring import BitMap

from ontodiff._compare.findings import Change
from ontodiff._compare.selection import Selection
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import ENTITY_KINDS, LogicalAxiom
from ontodiff._model.concepts import Concept, term_of
from ontodiff._model.expressions import ObjectSomeValuesFrom
from ontodiff._model.iris import THING
from ontodiff._model.ontology import Ontology, properties_of
from ontodiff._model.skos import BROADER_TRANSITIVE
from ontodiff._model.walk import parts, split_plain
from ontodiff._reason.index.vocabulary import ordered_concepts

if TYPE_CHECKING:
    from ontodiff._compare.skos.thesaurus import Thesaurus

_Key = TypeVar("_Key")
_MAX_STATED_OPERANDS = 50


def _only_in(first: Mapping[_Key, object], second: Mapping[_Key, object]) -> list[_Key]:
    """The keys that only the first table has, in the order of the file."""
    # Sets take over the hashes that the tables have stored; looking each axiom up would compute them again.
    missing = set() if first is second else set(map(id, set(first).difference(second)))
    return list(compress(first, map(missing.__contains__, map(id, first)))) if missing else []


class Scope:
    """The concepts of two versions as numbered nodes, and the logical axioms that only one of them has.

    Where the versions are modules, `fillers` and `counting` give what the rest of the ontology adds to
    their concepts: the classes that stand after `some`, and the constructs that count values.
    """

    def __init__(
        self,
        old: Ontology,
        new: Ontology,
        selection: Selection,
        fillers: Iterable[str] = (),
        counting: Iterable[object] = (),
    ) -> None:
        self.old, self.new = old, new
        self.selection = selection
        self.removed = _only_in(old.logical, new.logical)
        self.added = _only_in(new.logical, old.logical)
        plain, compound = split_plain(old.logical)
        nested = list(parts([*compound, *self.added]))
        terms = {kind: old.terms[kind] | new.terms[kind] for kind in ENTITY_KINDS}
        # Ordered by the old version alone, so that its nodes stay the same from one edit to the next.
        self.concepts = ordered_concepts(terms, [*nested, *counting], plain)
        self.node_of: dict[Concept, int] = {concept: node for node, concept in enumerate(self.concepts)}
        self.shared_terms = {kind: old.terms[kind] & new.terms[kind] for kind in ENTITY_KINDS}
        self.shared_properties = properties_of(old) & properties_of(new)
        self.shared = BitMap([node for node, concept in enumerate(self.concepts) if self._is_shared(concept)])
        self.classes = BitMap(range(1, sum(isinstance(concept, str) for concept in self.concepts)))
        own_fillers = [part.filler for part in nested if type(part) is ObjectSomeValuesFrom]
        self.fillers = self.nodes([*own_fillers, *fillers]) & self.classes & self.shared
        """The classes that either version relates something to."""

    @cached_property
    def selected(self) -> BitMap | None:
        if not self.selection.is_limited:
            return None
        return BitMap([node for node, c in enumerate(self.concepts) if self.selection.includes(term_of(c))])

    @cached_property
    def deprecated(self) -> BitMap:
        names = self.new.deprecated
        return BitMap([node for node, c in enumerate(self.concepts) if term_of(c) in names] if names else ())

    def thesaurus_for(self, change: Change, name: str) -> Thesaurus | None:
        """The thesaurus of the version with the lost or gained facts, if the property can place a concept.

        The facts that do place one are judged there, and all others as OWL.
        """
        side = change == "gained"
        is_link = (self.old, self.new)[side].link_properties.implies(name, BROADER_TRANSITIVE)
        return self._thesauri[side] if is_link else None

    @cached_property
    def _thesauri(self) -> tuple[Thesaurus, Thesaurus]:
        from ontodiff._compare.skos.thesaurus import thesauri
        from ontodiff._read.normalise.descriptions import Descriptions

        # A module may lack the statements that make something a concept.
        return thesauri(*(Descriptions(Ontology(version.documents)) for version in (self.old, self.new)))

    def nodes(self, expressions: Iterable[object]) -> BitMap:
        """The nodes of those that are named classes."""
        return BitMap([self.node_of[e] for e in expressions if isinstance(e, str) and e in self.node_of])

    def stated_pairs(self, axioms: Iterable[LogicalAxiom]) -> set[tuple[int, int]]:
        """The pairs of named classes that the axioms put into a subclass, equivalence or disjointness."""
        return {pair for axiom in axioms for pair in self._pairs(axiom)}

    def _pairs(self, axiom: LogicalAxiom) -> Iterator[tuple[int, int]]:
        match axiom:
            case owl.SubClassOf(str(sub), str(sup)) if sub in self.node_of and sup in self.node_of:
                yield self.node_of[sub], self.node_of[sup]
            case owl.EquivalentClasses(members) if len(members) <= _MAX_STATED_OPERANDS:
                yield from permutations(self.nodes(members), 2)
            case owl.DisjointClasses(members) if len(members) <= _MAX_STATED_OPERANDS:
                yield from combinations(self.nodes(members), 2)

    def _is_shared(self, concept: Concept) -> bool:
        if isinstance(concept, str):
            return concept in self.shared_terms["Class"] or concept == THING
        return concept.property in (
            self.shared_terms["ObjectProperty"] if concept.inverse else self.shared_properties
        )
