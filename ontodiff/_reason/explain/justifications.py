"""Finds a set of the user's axioms from which an entailment follows, and from which none can be left out."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ontodiff._model.axioms import LogicalAxiom, SubClassOf
from ontodiff._model.iris import THING
from ontodiff._reason.completeness import limits
from ontodiff._reason.explain.tracing import refute
from ontodiff._reason.index.normalising import Theory, normalise
from ontodiff._reason.index.queries import counterexamples
from ontodiff._reason.tableau.search import GaveUpError


class Justification(NamedTuple):
    """Axioms from which an entailment follows, and whether each is known to be needed."""

    axioms: tuple[LogicalAxiom, ...]
    minimal: bool


def justify(
    theory: Theory, goals: Sequence[LogicalAxiom], starts: Sequence[int] = ()
) -> Justification | None:
    """A justification of the goals; None if no proof is found.

    `starts` are the individuals whose assertions contradict, if any do.
    """
    try:
        proof = _prove(theory, goals, starts)
    except GaveUpError:
        return None
    if proof is None:
        return None
    if all(map(_is_plain_subclass, (*proof, *goals))) and len(goals) == 1:
        # Breadth-first tracing gave a shortest path.
        return Justification(tuple(proof), True)
    if len(proof) > limits.MAX_MINIMISED:
        return Justification(tuple(proof), False)
    minimal = True
    for axiom in list(proof) if len(proof) > 1 else ():
        if axiom in proof:
            rest = normalise([other for other in proof if other is not axiom], [THING])
            try:
                shorter = _prove(rest, goals, rest.rules.individuals)
            except GaveUpError:
                minimal = False
            else:
                proof = proof if shorter is None else shorter
    return Justification(tuple(proof), minimal)


def _prove(theory: Theory, goals: Sequence[LogicalAxiom], starts: Sequence[int]) -> list[LogicalAxiom] | None:
    for individual in starts:
        with suppress(GaveUpError):
            if (contradiction := refute(theory.rules, individual)) is not None:
                return contradiction
    used: dict[LogicalAxiom, None] = {}
    for goal in goals:
        atoms = counterexamples(theory.encoder, goal)
        if atoms is None:
            return None
        theory.close()
        for atom in atoms:
            proof = refute(theory.rules, atom)
            if proof is None:
                return None
            used.update(dict.fromkeys(proof))
    return list(used)


def _is_plain_subclass(axiom: LogicalAxiom) -> bool:
    return (
        type(axiom) is SubClassOf and type(axiom.sub) is str and type(axiom.sup) is str and axiom.sub != THING
    )
