"""The entailments that a project says must always, or never, hold."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach
from ontodiff._policy.config import Config

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff


class Requirement(NamedTuple):
    """One entry of `always` or `never` in the configuration."""

    text: str
    """One axiom in Manchester syntax."""
    must_hold: bool


def requirements_of(config: Config) -> list[Requirement]:
    return [
        *(Requirement(text, True) for text in config.always),
        *(Requirement(text, False) for text in config.never),
    ]


def axioms_of(requirement: Requirement, diff: Diff) -> list[LogicalAxiom]:
    """The axioms that the requirement states. Raises if neither version knows its names."""
    from ontodiff._read.questions.axioms import parse_axioms

    return parse_axioms(requirement.text, [diff.new, diff.old])


def requirement_breach(
    requirement: Requirement, axioms: list[LogicalAxiom], diff: Diff, is_new: bool
) -> Breach | None:
    """The breach of the requirement by the new version, if there is one.

    A requirement that `is_new` in this change counts even if the old version failed it too.
    """
    from ontodiff._compare.questions import ask

    answer = ask(diff.new, axioms, diff.options)
    if (answer.certain and answer.follows == requirement.must_hold) or answer.inconsistent:
        return None
    before = None if diff.old.is_absent else ask(diff.old, axioms, diff.options)
    # If the old answer was uncertain, the failure is inherited only while the new one is uncertain too.
    failed_before = before is not None and (
        before.follows != requirement.must_hold if before.certain else not answer.certain
    )
    text = " ".join(requirement.text.split())
    if requirement.must_hold:
        rule, failure = rules.REQUIRED_ENTAILMENT, "does not" if answer.certain else "could not be shown to"
    else:
        rule, failure = rules.FORBIDDEN_ENTAILMENT, "does" if answer.certain else "could not be ruled out"
    message = f"This must {'always' if requirement.must_hold else 'never'} hold, but {failure}: {text}."
    explanation = answer.explanation or (before.explanation if before and before.follows else None)
    location = None
    if explanation:
        other = diff.old if answer.follows else diff.new
        steps = tuple(step._replace(edited=step.axiom not in other.logical) for step in explanation.steps)
        explanation = explanation._replace(steps=steps)
        location = next((step.location for step in steps if step.edited), None)
    return Breach(
        rule,
        text,
        message=message,
        location=location,
        explanation=explanation,
        unconfirmed=not answer.certain,
        inherited=failed_before and not is_new,
    )
