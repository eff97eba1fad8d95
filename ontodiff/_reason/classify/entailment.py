"""Decides single entailments: an axiom follows when none of its counterexamples has a model."""

from __future__ import annotations

from collections.abc import Iterable

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.completeness.unsupported import can_be_refuted
from ontodiff._reason.index.normalising import Theory
from ontodiff._reason.index.queries import as_membership, counterexamples
from ontodiff._reason.saturation.contexts import Context, Saturation
from ontodiff._reason.tableau.models import ModelFinder


def answer_all(theory: Theory, axioms: Iterable[LogicalAxiom]) -> dict[LogicalAxiom, Truth]:
    """Whether each axiom follows from a consistent theory. This adds rules to the theory."""
    encoder = theory.encoder
    questions = {axiom: (counterexamples(encoder, axiom), as_membership(encoder, axiom)) for axiom in axioms}
    theory.close()
    finder = ModelFinder.over(Saturation(theory.rules))
    return finder.with_even_effort(
        lambda: {
            axiom: _answer(finder, can_be_refuted(encoder, axiom), *question)
            for axiom, question in questions.items()
        }
    )


def is_empty(finder: ModelFinder, context: Context, insists: bool = False) -> Truth:
    """Whether nothing can be in the context.

    Unknown if the search stops at a limit, or finds a model that may break an unsupported axiom.
    """
    rules, incompleteness = finder.rules, context.incompleteness
    if rules.bottom in context.label or finder.contradictory:
        return Truth.YES
    if context.is_open:
        model = finder.find(context, (), not rules.nominals.isdisjoint(context.label), insists)
        if model is None:
            return Truth.YES
        incompleteness = model.incompleteness
    return Truth.UNKNOWN if incompleteness or finder.may_be_inconsistent else Truth.NO


def _answer(
    finder: ModelFinder, is_refutable: bool, atoms: list[int] | None, membership: tuple[int, int] | None
) -> Truth:
    """Whether one axiom follows. `atoms` are its counterexamples."""
    if atoms is None:
        return Truth.UNKNOWN
    # A search about an individual goes through all that are related to it, so it comes last.
    shown = finder.shows(*membership) if membership else Truth.UNKNOWN
    if shown is Truth.YES or (shown is Truth.NO and is_refutable):
        return shown
    answer = Truth.YES
    for atom in atoms:
        is_impossible = is_empty(finder, finder.saturation.context(frozenset((atom,))), insists=True)
        if is_impossible is Truth.NO and is_refutable:
            return Truth.NO
        if is_impossible is not Truth.YES:
            answer = Truth.UNKNOWN
    return answer
