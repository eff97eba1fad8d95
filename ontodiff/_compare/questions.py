"""Whether something follows from one version, and why."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ontodiff._compare.findings import Explanation
from ontodiff._compare.locations import steps_for
from ontodiff._compare.options import Options
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.iris import THING
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.explain.justifications import Justification
from ontodiff._reason.reasoner import Reasoner

_reasoners: WeakKeyDictionary[Ontology, Reasoner] = WeakKeyDictionary()


class Answer(NamedTuple):
    follows: bool
    certain: bool
    """False if it was not derived, but an axiom that is used only in part might give it."""
    explanation: Explanation | None
    inconsistent: bool
    """Then everything follows, and the explanation is that of the contradiction."""


def reasoner_for(ontology: Ontology) -> Reasoner:
    """Kept as long as the ontology, so that many questions share the work."""
    if ontology not in _reasoners:
        classes = sorted(ontology.terms["Class"])
        _reasoners[ontology] = Reasoner(ontology.logical, vocabulary=[THING, *classes])
    return _reasoners[ontology]


def ask(ontology: Ontology, axioms: Sequence[LogicalAxiom], options: Options | None = None) -> Answer:
    """Whether all the axioms follow."""
    reasoner = reasoner_for(ontology)
    answers = reasoner.entails_each(axioms)
    if options and options.reasoner == "konclude" and Truth.UNKNOWN in answers and Truth.NO not in answers:
        from ontodiff._reason.konclude import Konclude

        answers = Konclude(ontology.logical, options.timeout).entails(axioms)
    if any(answer is not Truth.YES for answer in answers):
        return Answer(False, Truth.NO in answers, None, False)
    justification = reasoner.explain(*axioms)
    if justification is None and all(axiom in ontology.logical for axiom in axioms):
        justification = Justification(tuple(axioms), True)
    return Answer(True, True, steps_for(justification, ontology, None), not reasoner.is_consistent)
