"""`--reasoner konclude`: completes both hierarchies, and settles what the built-in reasoner left open."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from pyroaring import BitMap, FrozenBitMap

from ontodiff._compare.entailments.recheck import pairs_to_check
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Concept, concept_text
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.classification import Classification, Completeness
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.graph.extending import with_disjoint_pairs
from ontodiff._reason.konclude import Deadline, Konclude

Answers = dict[LogicalAxiom, Truth]
_Pair = tuple[int, int]

_NOT_SEARCHED = (
    "Konclude completed the hierarchy and checked the findings. It did not search for further changes to "
    "{} that the built-in reasoner could not derive."
)


class WithKonclude:
    """Improves the classifications and the answers of both versions, within one time limit."""

    def __init__(self, axioms: Sequence[Sequence[LogicalAxiom]], timeout: float, notes: list[str]) -> None:
        """`axioms` are those of the old and of the new version."""
        deadline = Deadline(timeout)
        self._koncludes = [Konclude(version, deadline) for version in axioms]
        self._versions: list[_Version] = []
        self._notes = notes
        unused = {axiom for konclude in self._koncludes for axiom in konclude.unused_axioms}
        if unused:
            noun = "axioms" if len(unused) > 1 else "axiom"
            notes.append(
                f"Konclude was not given {len(unused):,} {noun}, since it cannot "
                "use keys, rules, top properties or very large cardinalities."
            )

    def complete(
        self, old: Classification, new: Classification, shared: BitMap
    ) -> tuple[Classification, Classification]:
        first = _Version(self._koncludes[0], old, shared)
        second = first if new is old else _Version(self._koncludes[1], new, shared)
        self._versions = [first, second]
        if disputed := first.disputed() or second.disputed():
            self._notes.append(
                f"Konclude derives more about {concept_text(disputed[0])} than the built-in reasoner holds "
                "possible. One of the two is at fault; the report follows Konclude."
            )
        # What one version turns out to have may be an unchecked pair for the other.
        while any([first.check_pairs_of(second.graph), second.check_pairs_of(first.graph)]):
            pass
        settled = first.classification(second.graph)
        return settled, settled if new is old else second.classification(first.graph)

    def answer(self, from_old: Answers, from_new: Answers) -> tuple[Answers, Answers]:
        return self._versions[0].answer(from_old), self._versions[1].answer(from_new)


class _Version:
    """One version's graph while Konclude adds to it, and the pairs that it has been asked about."""

    def __init__(self, konclude: Konclude, built_in: Classification, shared: BitMap) -> None:
        self._konclude = konclude
        self._built_in = built_in
        self._shared = shared
        self._checked: dict[int, BitMap] = {}
        self._room = limits.KONCLUDE_MAX_PAIRS
        unsure = built_in.completeness.unsupported_axioms
        self._unsupported = (
            tuple(filter(set(konclude.unsupported_axioms).__contains__, unsure)) if unsure else ()
        )
        """The axioms that matter, and that neither reasoner uses in full."""
        self.graph = built_in.graph
        if self.graph.is_consistent:
            self.graph = konclude.complete_graph(self.graph)
        every_pair = list(islice(self._open_pairs(), limits.KONCLUDE_MAX_PAIRS + 1))
        self._has_all_disjointness = len(every_pair) <= limits.KONCLUDE_MAX_PAIRS
        if self._has_all_disjointness:
            self._check(every_pair)

    def disputed(self) -> list[Concept]:
        """The concepts of which Konclude derived more, though the built-in reasoner was sure."""
        before, after = self._built_in.graph, self.graph
        if after is before or not self._built_in.completeness.complete:
            return []
        return [
            concept
            for node, concept in enumerate(before.concepts)
            if node not in before.empty and (node in after.empty or after.above[node] != before.above[node])
        ]

    def check_pairs_of(self, other: ConstraintGraph) -> bool:
        """Checks the disjointness that only the other version shows, root changes first. True if any held."""
        if self._has_all_disjointness:
            return False
        unchecked = partial(self._open_partners, other=other)
        return self._check(pairs_to_check(other, self.graph, self._shared, unchecked, self._room))

    def classification(self, other: ConstraintGraph) -> Classification:
        built_in = self._built_in
        if not self.graph.is_consistent:
            return replace(built_in, graph=self.graph, completeness=Completeness())
        if self._unsupported:
            self._checked = {}
        graph, unsure = _in_blocks(self.graph, {n: self._open_partners(n, other) for n in self._live(other)})
        result = replace(
            built_in, graph=graph, block_unsure=unsure, types=self._types(), completeness=self._completeness()
        )
        if self._unsupported:
            return result
        return replace(
            result, incomplete=BitMap(), may_be_inconsistent=False, incomplete_individuals=frozenset()
        )

    def answer(self, answers: Answers) -> Answers:
        questions = [axiom for axiom, answer in answers.items() if answer is Truth.UNKNOWN]
        settled = self._konclude.entails(questions, despite_unsupported=not self._unsupported)
        return answers | dict(zip(questions, settled, strict=True))

    def _completeness(self) -> Completeness:
        if self._built_in.completeness.complete:
            return Completeness()
        kinds = "relations" if self._has_all_disjointness else "disjointness, relations"
        return Completeness(False, self._unsupported, (_NOT_SEARCHED.format(f"{kinds} or properties"),))

    def _types(self) -> Mapping[str, Sequence[int]]:
        known = self._built_in.types
        if not self._built_in.incomplete_individuals:
            return known
        found = self._konclude.types(sorted(self._built_in.incomplete_individuals), self.graph)
        return {**known, **{name: sorted({*known.get(name, ()), *nodes}) for name, nodes in found.items()}}

    def _check(self, pairs: list[_Pair]) -> bool:
        self._room -= len(pairs)
        for first, second in pairs:
            self._checked.setdefault(first, BitMap()).add(second)
            self._checked.setdefault(second, BitMap()).add(first)
        disjoint = self._konclude.disjoint(self.graph, pairs)
        self.graph = with_disjoint_pairs(self.graph, sorted(disjoint))
        return bool(disjoint)

    def _live(self, other: ConstraintGraph | None) -> BitMap:
        live = self._shared - self.graph.empty
        return live if other is None else live - other.empty

    def _open_pairs(self) -> Iterator[_Pair]:
        for node in self._live(None):
            later = self._open_partners(node, None).iter_equal_or_larger(node + 1)
            yield from ((node, partner) for partner in later)

    def _open_partners(self, node: int, other: ConstraintGraph | None) -> BitMap:
        """What the node may yet prove disjoint with; with `other`, only what it is disjoint with there."""
        unsure = self._built_in.unsure_partners(node)
        if not unsure:
            return unsure
        partners = self._live(other) & unsure
        if other is not None:
            partners &= other.disjoint_with(node)
        return partners - self.graph.disjoint_with(node) - self._checked.get(node, BitMap())


def _in_blocks(graph: ConstraintGraph, unsure: Mapping[int, BitMap]) -> tuple[ConstraintGraph, list[BitMap]]:
    """Splits the graph's blocks until the nodes of each are also unsure of the same nodes."""
    blocks: dict[tuple[int, FrozenBitMap], int] = {}
    block_of = [
        blocks.setdefault((block, FrozenBitMap(unsure.get(node, ()))), len(blocks))
        for node, block in enumerate(graph.block_of)
    ]
    split = replace(graph, block_of=block_of, block_disjoint=[graph.block_disjoint[b] for b, _ in blocks])
    return split, [BitMap(nodes) for _, nodes in blocks]
