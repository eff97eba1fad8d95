"""Drops, one at a time, each constraint that follows from those that are left."""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable

from ontodiff._algebra.constraints import Constraint, PropertyInclusion
from ontodiff._algebra.screening import surely_needed
from ontodiff._algebra.spelling import Spelling
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Inclusion, Not, term_of
from ontodiff._model.walk import names_in
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.modules.locality import Modules
from ontodiff._reason.reasoner import Reasoner


def without_redundancy(
    constraints: Iterable[Constraint],
    spelling: Spelling,
    in_doubt: Callable[[Constraint], bool],
    preferred: Container[Constraint],
    context: Collection[LogicalAxiom] = (),
) -> list[Constraint]:
    """Only the constraints `in_doubt` are tested, the `preferred` ones last. The `context` always stays."""
    axiom_of = {constraint: spelling.axiom(constraint) for constraint in constraints}
    doubted = sorted(
        filter(in_doubt, axiom_of),
        key=lambda each: (each in preferred, not isinstance(each, Inclusion), repr(each)),
    )
    if not doubted:
        return list(axiom_of)
    modules = Modules([*axiom_of.values(), *context])
    dropped: set[LogicalAxiom] = set()
    needed = set(surely_needed([*axiom_of.values(), *context])) if context else set()
    for constraint in doubted:
        axiom = axiom_of[constraint]
        if axiom in needed:
            continue
        dropped.add(axiom)
        others = modules.module(_premises(constraint), without=dropped)
        if Reasoner(others).entails(axiom) is not Truth.YES:
            dropped.remove(axiom)
    return [constraint for constraint, axiom in axiom_of.items() if axiom not in dropped]


def _premises(constraint: Constraint) -> set[str]:
    """The terms that a counter-example cannot leave empty."""
    if isinstance(constraint, PropertyInclusion):
        return {constraint.sub}
    if not isinstance(constraint, Inclusion):
        return names_in(constraint)
    left, right = constraint
    return {term_of(left), term_of(right.concept)} if isinstance(right, Not) else {term_of(left)}
