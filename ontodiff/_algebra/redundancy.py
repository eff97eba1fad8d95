"""Drops, one at a time, each constraint that follows from those that are left."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterable
from functools import cached_property

from ontodiff._algebra.constraints import Constraint, PropertyInclusion, is_named_parent, terms_in
from ontodiff._algebra.needed import surely_needed
from ontodiff._algebra.paths import Paths
from ontodiff._algebra.result import Remark, remark_on
from ontodiff._algebra.spelling import Spelling
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Inclusion, Not, term_of
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.modules.locality import Modules
from ontodiff._reason.reasoner import Reasoner


class Pruning:
    """Some axioms, from which those that the others entail are dropped."""

    def __init__(self, axioms: Iterable[LogicalAxiom]) -> None:
        self._axioms = list(axioms)
        self.dropped: set[LogicalAxiom] = set()
        self._unsettled: list[LogicalAxiom] = []

    def drop_if_entailed(self, axiom: LogicalAxiom, premises: Iterable[str]) -> bool:
        """Drops the axiom if the rest are proved to entail it, and says whether it did.

        `premises` are the terms that a counter-example cannot leave empty.
        """
        self.dropped.add(axiom)
        answer = Reasoner(self._modules.module(premises, without=self.dropped)).entails(axiom)
        if answer is Truth.UNKNOWN:
            self._unsettled.append(axiom)
        if answer is not Truth.YES:
            self.dropped.remove(axiom)
        return answer is Truth.YES

    def remarks(self) -> list[Remark]:
        text = "these were kept, but may follow from the rest; reasoning could not settle that"
        return remark_on(self._unsettled, "incomplete", text)

    @cached_property
    def _modules(self) -> Modules:
        return Modules(self._axioms)


def without_redundancy(
    constraints: Iterable[Constraint],
    spelling: Spelling,
    preferred: Container[Constraint],
    context: Collection[LogicalAxiom] = (),
) -> tuple[list[Constraint], list[Remark]]:
    """The constraints without those that follow from the rest, and remarks on what stayed unsettled.

    They must have been read off a reduced graph. The `context` always stays.
    Where either of two could go, a named parent stays, since editors draw their hierarchy from those.
    After that, a `preferred` one does.
    """
    axiom_of = {constraint: spelling.axiom(constraint) for constraint in constraints}
    everything = [*axiom_of.values(), *context]
    paths, pruning = Paths(axiom_of), Pruning(everything)
    needed = set(surely_needed(everything)) if context else set()

    def rank(each: Constraint) -> tuple[bool, bool, bool, str]:
        return is_named_parent(each), each in preferred, not isinstance(each, Inclusion), repr(each)

    for constraint in sorted(axiom_of, key=rank):
        axiom = axiom_of[constraint]
        paths.remove(constraint)
        if paths.entails(constraint):
            pruning.dropped.add(axiom)
        elif (
            axiom in needed
            or (not context and paths.is_decisive_for(constraint))
            or not pruning.drop_if_entailed(axiom, _premises(constraint))
        ):
            paths.add(constraint)
    return [each for each, axiom in axiom_of.items() if axiom not in pruning.dropped], pruning.remarks()


def _premises(constraint: Constraint) -> set[str]:
    if isinstance(constraint, PropertyInclusion):
        return {constraint.sub}
    if isinstance(constraint, Inclusion) and not isinstance(constraint.right, Not):
        return {term_of(constraint.left)}
    return terms_in(constraint)
