"""Questions about one ontology, as the public API offers them."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Explanation
from ontodiff._compare.questions import ask, decide
from ontodiff._model.ontology import Ontology
from ontodiff._read.questions.axioms import parse_axioms
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.to_networkx import as_network
from ontodiff._reason.index.vocabulary import basic_concepts
from ontodiff._reason.reasoner import Reasoner
from ontodiff._write.functional import functional_text

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True, kw_only=True)
class Reason:
    """One axiom of an explanation."""

    axiom: str
    """In functional syntax, with full IRIs."""
    file: str | None
    line: int | None
    edited: bool
    """In a comparison: the other version does not state it."""


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Whether an axiom follows, and from which axioms. It is true if the axiom follows."""

    follows: bool
    certain: bool
    """False if it was not derived, but might follow through an unsupported axiom or past a limit."""
    reasons: tuple[Reason, ...]

    def __bool__(self) -> bool:
        return self.follows


def entails(ontology: Ontology, axiom: str) -> bool:
    """Whether an axiom in Manchester syntax, such as `Cat SubClassOf eats some Fish`, follows.

    Where that could not be settled, it gives False with a RuntimeWarning. `explain` tells the two apart.
    """
    answer = decide(ontology, parse_axioms(axiom, [ontology]))
    if answer is Truth.UNKNOWN:
        warnings.warn(f"this was not found to follow, but it might: {axiom}", RuntimeWarning, stacklevel=2)
    return answer is Truth.YES


def explain(ontology: Ontology, axiom: str) -> Answer:
    """As `entails`, with a minimal set of the ontology's axioms from which it follows."""
    answer = ask(ontology, parse_axioms(axiom, [ontology]))
    return Answer(follows=answer.follows, certain=answer.certain, reasons=reasons_of(answer.explanation))


def constraint_graph(ontology: Ontology) -> networkx.DiGraph[str]:
    """The tagged constraint graph, with its cycles collapsed.

    A node is named by its first concept, spelled as in TSV. It has the attributes `concepts` (all that
    are equivalent), `bottom` and `top`. An inclusion follows exactly when its left side is a bottom
    node, its right side is a top node, or a path joins them.
    """
    concepts = basic_concepts(ontology.logical, terms=ontology.terms)
    return as_network(Reasoner(ontology.logical, vocabulary=concepts).graph)


def reasons_of(explanation: Explanation | None) -> tuple[Reason, ...]:
    return tuple(
        Reason(
            axiom=functional_text(step.axiom),
            file=str(step.location.file) if step.location else None,
            line=step.location.line if step.location else None,
            edited=step.edited,
        )
        for step in (explanation.steps if explanation else ())
    )
