"""Whether something follows from one version, and why."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ontodiff._compare.attribution.locations import steps_for
from ontodiff._compare.findings import Explanation
from ontodiff._compare.options import Options
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.iris import THING
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.explain.justifications import Justification
from ontodiff._reason.index.anonymous import Questions
from ontodiff._reason.reasoner import Reasoner

_reasoners: WeakKeyDictionary[Ontology, Reasoner] = WeakKeyDictionary()


class Answer(NamedTuple):
    """Whether some axioms follow, how certain that is, and why."""

    follows: bool
    certain: bool
    """False if it was not derived, but might follow through an unsupported axiom or past a limit."""
    explanation: Explanation | None
    """None if it does not follow, or if no proof was found."""
    inconsistent: bool
    """Then everything follows, and the explanation is that of the contradiction."""


def reasoner_for(ontology: Ontology) -> Reasoner:
    """The ontology's reasoner. It is kept as long as the ontology, so that many questions share the work."""
    if ontology not in _reasoners:
        classes = sorted(ontology.terms["Class"])
        _reasoners[ontology] = Reasoner(ontology.logical, vocabulary=[THING, *classes])
    return _reasoners[ontology]


def decide(ontology: Ontology, axioms: Sequence[LogicalAxiom], options: Options | None = None) -> Truth:
    """Whether all the axioms follow. An anonymous individual in them stands for something or other."""
    questions = Questions(axioms)
    goals = questions.goals
    answers = dict(zip(goals, reasoner_for(ontology).entails_each(goals), strict=True))
    if options and options.reasoner == "konclude" and Truth.all(answers.values()) is Truth.UNKNOWN:
        from ontodiff._reason.konclude import Konclude

        unknown = [goal for goal in goals if answers[goal] is Truth.UNKNOWN]
        answers.update(
            zip(unknown, Konclude(ontology.logical, options.timeout).entails(unknown), strict=True)
        )
    return Truth.all(questions.answer(axiom, answers) for axiom in axioms)


def ask(ontology: Ontology, axioms: Sequence[LogicalAxiom], options: Options | None = None) -> Answer:
    """As `decide`, with the reasons."""
    if (answer := decide(ontology, axioms, options)) is not Truth.YES:
        return Answer(False, answer is Truth.NO, None, False)
    reasoner = reasoner_for(ontology)
    justification = reasoner.explain(*Questions(axioms).goals)
    if justification is None and all(axiom in ontology.logical for axiom in axioms):
        justification = Justification(tuple(axioms), True)
    explanation = justification and steps_for(justification, ontology, None)
    return Answer(True, True, explanation, not reasoner.is_consistent)
