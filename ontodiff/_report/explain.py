"""The reply of `explain`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.ontology import Ontology
from ontodiff._report.formats.terminal import Terminal
from ontodiff._report.options import ReportOptions
from ontodiff._report.sections.reasons import chain
from ontodiff._report.sections.summary import missing_imports
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.spans import Styled, joined

if TYPE_CHECKING:
    from ontodiff._compare.questions import Answer


def answer_text(
    axioms: Sequence[LogicalAxiom], answer: Answer, ontology: Ontology, options: ReportOptions
) -> str:
    terminal = Terminal(options.colour)
    lines = _lines(axioms, answer, Names([ontology], options.language), terminal)
    return "".join((*lines, *terminal.notes(missing_imports(ontology.missing_imports))))


def _lines(axioms: Sequence[LogicalAxiom], answer: Answer, names: Names, terminal: Terminal) -> Iterator[str]:
    question = joined((manchester(axiom, names) for axiom in axioms), "; ")
    if not answer.follows:
        if answer.certain:
            yield terminal.line(Styled("lost", "No"), ", this does not follow:  ", *question)
            return
        yield terminal.line(
            Styled("warning", "Unknown"), ": this was not found to follow, but it might:  ", *question
        )
        yield terminal.line(
            "This answer is unconfirmed: an axiom was used only in part, or a limit was reached. "
            "To settle it, add --reasoner konclude.",
            indent=4,
        )
        return
    yield terminal.line(Styled("gained", "Yes"), ", this follows:  ", *question)
    if answer.inconsistent:
        yield terminal.line("but only because the ontology is inconsistent, so everything follows", indent=4)
    if answer.explanation is None:
        yield terminal.line("The axioms that it follows from could not be singled out.", indent=4)
        return
    if not answer.explanation.steps:
        yield terminal.line("because it holds in every ontology", indent=4)
        return
    yield terminal.line("these contradict each other:" if answer.inconsistent else "because:", indent=4)
    steps = tuple(step._replace(edited=False) for step in answer.explanation.steps)
    for line in chain(answer.explanation._replace(steps=steps), names, "edited", whole=True):
        yield terminal.line(*line, indent=6)
