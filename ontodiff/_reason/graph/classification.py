"""What reasoning found out about one version, as plain data that can pass between processes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


class Completeness(NamedTuple):
    """Whether every entailment was found, and if not, what stood in the way."""

    complete: bool = True
    partial_axioms: tuple[LogicalAxiom, ...] = ()
    """The axioms that were used only in part."""
    limits: tuple[str, ...] = ()
    """A sentence for each limit that was reached."""

    @classmethod
    def from_doubts(cls, doubts: Iterable[LogicalAxiom | str]) -> Completeness:
        ordered = sorted(set(doubts), key=repr)
        axioms = tuple(doubt for doubt in ordered if not isinstance(doubt, str))
        return cls(not ordered, axioms, tuple(doubt for doubt in ordered if isinstance(doubt, str)))


class PropertyFact(NamedTuple):
    """An entailment about properties. `kind` is that of the finding it would give."""

    kind: str
    left: str
    right: str = ""
    chain: LogicalAxiom | None = None


@dataclass(eq=False)
class Classification:
    graph: ConstraintGraph
    completeness: Completeness
    doubtful: BitMap
    """The nodes of which more may follow than the graph shows."""
    block_unsure: Sequence[BitMap]
    """For each block of the graph, more nodes that it may be disjoint with, listed at either end."""
    may_be_inconsistent: bool
    empty_because: Mapping[int, Sequence[int]]
    """For each ⊥-node, the other ⊥-nodes that it is stated to need."""
    types: Mapping[str, Sequence[int]]
    """For each named individual, enough of its types to give the rest through the graph."""
    doubtful_individuals: frozenset[str]
    property_facts: Mapping[PropertyFact, bool]
    """Those that the property axioms give, each with whether one axiom states it."""
    property_lineage: Mapping[str, frozenset[str]]
    """For each property, itself and those that it implies, in either direction."""
    composite_properties: frozenset[str]
    """Those that transitivity or a chain can imply."""
    compatible: frozenset[tuple[int, int]] = frozenset()
    """Unsure pairs that were asked about one by one and are not disjoint, the smaller node first."""

    def may_be_disjoint(self, first: int, second: int) -> bool:
        return (min(first, second), max(first, second)) not in self.compatible and (
            first in self.doubtful
            or second in self.doubtful
            or second in self.block_unsure[self.graph.block_of[first]]
            or first in self.block_unsure[self.graph.block_of[second]]
        )

    def with_answers(self, are_disjoint: Mapping[tuple[int, int], bool | None]) -> Classification:
        """The blocks are split so that all beneath a disjoint pair are disjoint too."""
        compatible = frozenset(pair for pair, answer in are_disjoint.items() if answer is False)
        graph = self.graph
        partners: dict[int, BitMap] = {}
        for pair in filter(are_disjoint.get, are_disjoint):
            for one, other in (pair, pair[::-1]):
                partners.setdefault(one, BitMap()).add(other)
        if not partners:
            return replace(self, compatible=compatible)
        block_of, disjoint, unsure = list(graph.block_of), list(graph.block_disjoint), list(self.block_unsure)
        for one, others in partners.items():
            further = graph.below(others) - graph.empty
            split: dict[int, int] = {}
            for node in graph.below([one]) - graph.empty:
                block = block_of[node]
                if block not in split:
                    split[block] = len(disjoint)
                    disjoint.append(disjoint[block] | further)
                    unsure.append(unsure[block])
                block_of[node] = split[block]
        graph = replace(graph, block_of=block_of, block_disjoint=disjoint)
        return replace(self, graph=graph, block_unsure=unsure, compatible=compatible)
