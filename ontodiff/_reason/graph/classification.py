"""What reasoning found out about one version, as plain data that can pass between processes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import PropertyKind
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.graph.extending import with_disjoint_pairs


class Completeness(NamedTuple):
    """Whether every entailment was found, and if not, what stood in the way."""

    complete: bool = True
    unsupported_axioms: tuple[LogicalAxiom, ...] = ()
    """The axioms that were used only in part."""
    limits: tuple[str, ...] = ()
    """A sentence for each limit that was reached."""

    @classmethod
    def of(cls, incompleteness: Iterable[LogicalAxiom | str]) -> Completeness:
        ordered = sorted(set(incompleteness), key=repr)
        axioms = tuple(cause for cause in ordered if not isinstance(cause, str))
        return cls(not ordered, axioms, tuple(cause for cause in ordered if isinstance(cause, str)))

    def with_limit(self, sentence: str) -> Completeness:
        return self.of([*self.unsupported_axioms, *self.limits, sentence])


class PropertyFact(NamedTuple):
    """An entailment about properties. `kind` is that of the finding it would give."""

    kind: PropertyKind
    left: str
    right: str = ""
    chain: LogicalAxiom | None = None


@dataclass(eq=False)
class Classification:
    """The constraint graph, with how far it can be trusted and what does not fit into it."""

    graph: ConstraintGraph
    completeness: Completeness
    incomplete: BitMap
    """The nodes of which more may follow than the graph shows."""
    block_unsure: Sequence[BitMap]
    """For each block of the graph, more nodes that it may be disjoint with, listed at either end."""
    may_be_inconsistent: bool
    empty_because: Mapping[int, Sequence[int]]
    """For each ⊥-node, the other ⊥-nodes that it is stated to need."""
    types: Mapping[str, Sequence[int]]
    """For each named individual, enough of its types to give the rest through the graph."""
    incomplete_individuals: frozenset[str]
    property_facts: Mapping[PropertyFact, bool]
    """The facts that the property axioms give, each with whether one axiom states it."""
    superproperties_of: Mapping[str, frozenset[str]]
    """For each property, itself and those that it implies, in either direction."""
    non_simple_properties: frozenset[str]
    """The properties that transitivity or a chain can imply."""
    compatible: frozenset[tuple[int, int]] = frozenset()
    """Unsure pairs that were asked about one by one and are not disjoint, the smaller node first."""

    def may_be_disjoint(self, first: int, second: int) -> bool:
        return (min(first, second), max(first, second)) not in self.compatible and (
            first in self.incomplete
            or second in self.incomplete
            or second in self.block_unsure[self.graph.block_of[first]]
            or first in self.block_unsure[self.graph.block_of[second]]
        )

    def unsure_partners(self, node: int) -> BitMap:
        """The nodes that this one may be disjoint with, though the graph does not show it."""
        if node in self.incomplete:
            return BitMap(range(len(self.graph.concepts)))
        listing_it = (members for members, unsure in self._unsure_blocks if node in unsure)
        return self.incomplete.union(self.block_unsure[self.graph.block_of[node]], *listing_it)

    @cached_property
    def _unsure_blocks(self) -> list[tuple[BitMap, BitMap]]:
        """The members of each block that is unsure of any nodes, with those nodes."""
        members = {block: BitMap() for block, unsure in enumerate(self.block_unsure) if unsure}
        for node, block in enumerate(self.graph.block_of):
            if block in members:
                members[block].add(node)
        return [(nodes, self.block_unsure[block]) for block, nodes in members.items()]

    def with_answers(self, are_disjoint: Mapping[tuple[int, int], Truth]) -> Classification:
        """A copy that includes what was found out about the disjointness of single pairs."""
        compatible = frozenset(pair for pair, answer in are_disjoint.items() if answer is Truth.NO)
        disjoint = [pair for pair, answer in are_disjoint.items() if answer is Truth.YES]
        graph = with_disjoint_pairs(self.graph, disjoint)
        unsure = [BitMap()] * len(graph.block_disjoint)
        for block, former in zip(graph.block_of, self.graph.block_of, strict=True):
            unsure[block] = self.block_unsure[former]
        return replace(self, graph=graph, block_unsure=unsure, compatible=compatible)
