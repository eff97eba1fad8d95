"""Applies a policy to compared ontologies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._policy.acceptances import Acceptances
from ontodiff._policy.accident_rules import Accidents
from ontodiff._policy.breaches import Breach
from ontodiff._policy.config import Config
from ontodiff._policy.edited_axioms import under_chosen_rule, with_accepted_edits
from ontodiff._policy.entailment_rules import entailment_breaches
from ontodiff._policy.requirements import Requirement, axioms_of, requirement_breach, requirements_of
from ontodiff._policy.rules import LOSSES, RULES
from ontodiff._policy.term_rules import removed_ontology, term_breaches
from ontodiff._policy.verdict import Verdict, Violation
from ontodiff._policy.vocabulary_rules import is_judged_here, vocabulary_breaches

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_RULE_ORDER = {rule: position for position, rule in enumerate(RULES)}


class Subject(NamedTuple):
    file: str
    diff: Diff


@dataclass(frozen=True)
class Policy:
    config: Config
    """The one in force."""
    before: Config
    after: Config
    """The configuration as each version has it."""
    acceptances: Acceptances = field(default_factory=Acceptances)


def judge(subjects: Sequence[Subject], policy: Policy, has_every_root: bool = True) -> Verdict:
    """Only with every root at hand is a requirement that fits none of them known to be a mistake."""
    found = [(s, under_chosen_rule(breach, policy.config)) for s in subjects for breach in _breaches(s.diff)]
    notes = []
    living = [subject for subject in subjects if not subject.diff.new.is_absent]
    for requirement in dict.fromkeys([*requirements_of(policy.config), *requirements_of(policy.after)]):
        try:
            found += _requirement_breaches(requirement, living, policy)
        except _FitsNoRootError as failure:
            if has_every_root and requirement in requirements_of(policy.after):
                key = "always" if requirement.must_hold else "never"
                raise OntodiffError(f"{key} {requirement.text!r}: {failure}", policy.after.file) from None
            notes.append(f"{requirement.text!r} was not checked: no compared ontology has its terms.")
    violations = [
        _violation(subject, breach, level, policy)
        for subject, breach in found
        if (level := _level(breach, subject.diff, policy.config)) != "off"
    ]
    violations = with_accepted_edits(violations, policy.acceptances)
    violations.sort(key=lambda v: (v.accepted is not None, v.level != "error", _RULE_ORDER[v.rule.id]))
    return Verdict(tuple(violations), tuple(notes), len(subjects))


class _FitsNoRootError(Exception):
    pass


def _breaches(diff: Diff) -> Iterator[Breach]:
    if diff.new.is_absent:
        yield from removed_ontology(diff)
        return
    accidents = Accidents(diff)
    for breach in chain(entailment_breaches(diff), term_breaches(diff), vocabulary_breaches(diff)):
        if not is_judged_here(breach, diff) and (standing := accidents.unless_mending(breach)):
            yield standing
    yield from accidents.breaches()


def _requirement_breaches(
    requirement: Requirement, subjects: Sequence[Subject], policy: Policy
) -> list[tuple[Subject, Breach]]:
    """A requirement applies to each root that has its terms."""
    is_new = requirement not in requirements_of(policy.before)
    found, complaints = [], []
    for subject in subjects:
        try:
            axioms = axioms_of(requirement, subject.diff)
        except OntodiffError as error:
            complaints.append(error.message)
            continue
        if breach := requirement_breach(requirement, axioms, subject.diff, is_new):
            found.append((subject, breach))
    if complaints and len(complaints) == len(subjects):
        raise _FitsNoRootError(max(complaints, key=len))
    return found


def _level(breach: Breach, diff: Diff, config: Config) -> str:
    level, finding = config.level(breach.rule), breach.finding
    if breach.rule not in LOSSES or finding is None or finding.change != "lost":
        return level
    # Telling a side effect may take a proof, so it is only done where it matters.
    as_side_effect = config.side_effect_level(breach.rule)
    return (
        as_side_effect
        if as_side_effect != level and diff.attribution.cause(finding).is_side_effect
        else level
    )


def _violation(subject: Subject, breach: Breach, level: str, policy: Policy) -> Violation:
    message = breach.message
    if breach.inherited and level == "error":
        level, message = "warning", f"{message} The old version had this problem too, so it does not block."
    if breach.mends:
        level = "warning"
    violation = Violation(
        breach.rule,
        level,
        subject.file,
        subject.diff,
        finding=breach.finding,
        message=message,
        location=breach.location,
        explanation=breach.explanation,
        unconfirmed=breach.unconfirmed,
        key=f"{breach.rule.id} {breach.subject}".rstrip(),
        extent=breach.extent,
    )
    return replace(violation, accepted=policy.acceptances.reason_for(violation))
