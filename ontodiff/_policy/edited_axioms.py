"""Keeps what a project has decided about an edited axiom, whichever rule or finding it was decided for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ontodiff._compare.findings import AXIOM_KINDS, DIRECTIONS
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._policy import rules
from ontodiff._policy.acceptances import Acceptances
from ontodiff._policy.breaches import Breach
from ontodiff._policy.config import Config
from ontodiff._policy.verdict import Violation

_SAME_LOSS = (rules.LOST_ENTAILMENT, rules.REMOVED_AXIOM)


def under_chosen_rule(breach: Breach, config: Config) -> Breach:
    """The breach, moved to `removed-axiom` if it is a lost constraint or fact and that level is set."""
    is_lost_axiom = (
        breach.rule == rules.LOST_ENTAILMENT and breach.finding and breach.finding.kind in AXIOM_KINDS
    )
    if is_lost_axiom and rules.REMOVED_AXIOM.id in config.levels:
        return breach._replace(rule=rules.REMOVED_AXIOM, extent=1)
    return breach


def with_accepted_edits(violations: Sequence[Violation], acceptances: Acceptances) -> list[Violation]:
    """The violations, with acceptances carried over to the constraints and facts among them.

    A constraint or fact is accepted under either rule for its loss, or along with the edit behind it. That
    edit is accepted if it is what an accepted change of another kind comes from.
    """

    @cache
    def accepted_edits() -> dict[tuple[int, LogicalAxiom], str]:
        return {
            (id(violation.diff), axiom): violation.accepted
            for violation in violations
            if violation.accepted is not None
            and not (violation.rule != rules.REMOVED_AXIOM and _is_about_an_axiom(violation))
            for axiom in _edits_behind(violation)
        }

    def reason_for(violation: Violation) -> str | None:
        subject = violation.key.removeprefix(violation.rule.id)
        for rule in _SAME_LOSS if violation.rule in _SAME_LOSS else ():
            other = replace(violation, key=rule.id + subject, extent=1)
            if rule != violation.rule and (reason := acceptances.reason_for(other)):
                return reason
        edits = _edits_behind(violation) if accepted_edits() else ()
        return next(
            filter(None, (accepted_edits().get((id(violation.diff), axiom)) for axiom in edits)), None
        )

    return [
        replace(each, accepted=reason_for(each))
        if each.accepted is None and _is_about_an_axiom(each)
        else each
        for each in violations
    ]


def _is_about_an_axiom(violation: Violation) -> bool:
    return violation.finding is not None and violation.finding.kind in AXIOM_KINDS


def _edits_behind(violation: Violation) -> list[LogicalAxiom]:
    finding = violation.finding
    if finding is None or finding.change not in DIRECTIONS:
        return []
    return [step.axiom for step in violation.diff.explain(finding).steps if step.edited]
