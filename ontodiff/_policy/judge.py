"""Applies a policy to compared ontologies."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._model.ontology import Ontology
from ontodiff._policy.acceptances import Acceptances
from ontodiff._policy.accident_rules import Accidents
from ontodiff._policy.breaches import Breach
from ontodiff._policy.config import Config
from ontodiff._policy.edited_axioms import under_chosen_rule, with_accepted_edits
from ontodiff._policy.entailment_rules import entailment_breaches
from ontodiff._policy.project_rules import project_breaches
from ontodiff._policy.requirements import Requirement, axioms_of, requirement_breach, requirements_of
from ontodiff._policy.rules import INCONSISTENT, LOSSES, RULES
from ontodiff._policy.term_rules import removed_ontology, term_breaches
from ontodiff._policy.verdict import Verdict, Violation
from ontodiff._policy.vocabulary_rules import is_judged_here, vocabulary_breaches

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_RULE_ORDER = {rule: position for position, rule in enumerate(RULES)}


class Subject(NamedTuple):
    """A compared file. Its project knows the answers to the three questions."""

    file: str
    diff: Diff
    suppresses: Callable[[Breach], bool] = lambda _: False
    """Whether a breach is another file's to answer for, or concerns only other people's terms."""
    importer: Callable[[str], Ontology | None] = lambda _: None
    """The old version of the ontology with that IRI, if it imports this file."""
    is_top: Callable[[], bool] = lambda: True
    """Whether no other source imports it."""
    breaches: Sequence[Breach] = ()
    """What the project has against the file itself."""


@dataclass(frozen=True)
class Policy:
    """The configuration and the acceptances by which a change is judged."""

    config: Config
    """The configuration in force."""
    before: Config
    after: Config
    """The configuration as each version has it."""
    acceptances: Acceptances = field(default_factory=Acceptances)

    def with_preset(self, preset: str | None) -> Policy:
        return replace(self, config=replace(self.config, preset=preset or self.config.preset))


def judge(
    subjects: Sequence[Subject],
    policy: Policy,
    has_every_root: bool = True,
    is_unreleased: Callable[[Subject, Breach], bool] | None = None,
) -> Verdict:
    """The verdict of the policy on the compared files.

    Only with every root at hand is a requirement that fits none of them known to be a mistake.
    `is_unreleased` lets a breach through that only takes away what was never released.
    """
    found = [
        (s, under_chosen_rule(breach, policy.config))
        for s in subjects
        for breach in (*_breaches(s.diff), *s.breaches)
    ]
    notes = []
    remaining = [subject for subject in subjects if not subject.diff.new.is_absent]
    for requirement in dict.fromkeys([*requirements_of(policy.config), *requirements_of(policy.after)]):
        try:
            found += _requirement_breaches(requirement, remaining, policy)
        except _FitsNoRootError as failure:
            if has_every_root and requirement in requirements_of(policy.after):
                key = "always" if requirement.must_hold else "never"
                raise OntodiffError(f"{key} {requirement.text!r}: {failure}", policy.after.file) from None
            notes.append(f"{requirement.text!r} was not checked: no compared ontology has its terms.")
    violations, old_problems = [], []
    for subject, breach in _each_once(found):
        level = _level(breach, subject.diff, policy.config)
        if level == "off" or (is_unreleased and is_unreleased(subject, breach)):
            continue
        if breach.inherited and breach.unconfirmed:
            # The old version was as doubtful, which does not show that it had the problem.
            violations.append(_violation(subject, breach, "warning", policy))
        elif breach.inherited:
            old_problems.append(breach.message)
        else:
            violations.append(_violation(subject, breach, level, policy))
    violations = with_accepted_edits(violations, policy.acceptances)
    violations.sort(key=lambda v: (v.accepted is not None, v.level != "error", _RULE_ORDER[v.rule.id]))
    return Verdict(tuple(violations), tuple(notes), len(subjects), old_problems=tuple(old_problems))


def _each_once(found: list[tuple[Subject, Breach]]) -> Iterator[tuple[Subject, Breach]]:
    """Each breach that is not suppressed, with the first file that has it.

    An inconsistency has no terms to be known by, so it is given for every file.
    """
    first: dict[object, Subject] = {}
    for subject, breach in found:
        if not subject.suppresses(breach):
            name = breach.rule.id, breach.subject, breach.inherited
            if first.setdefault(name, subject) is subject or breach.rule == INCONSISTENT:
                yield subject, breach


class _FitsNoRootError(Exception):
    """A requirement cannot be read with the terms of any compared root."""


def _breaches(diff: Diff) -> Iterator[Breach]:
    if diff.new.is_absent:
        yield from removed_ontology(diff)
        return
    accidents = Accidents(diff)
    for breach in chain(entailment_breaches(diff), term_breaches(diff), vocabulary_breaches(diff)):
        if not is_judged_here(breach, diff) and (standing := accidents.unless_mending(breach)):
            yield standing
    yield from accidents.breaches()
    yield from project_breaches(diff)


def _requirement_breaches(
    requirement: Requirement, subjects: Sequence[Subject], policy: Policy
) -> list[tuple[Subject, Breach]]:
    """The breaches of a requirement, which applies to each root that has its terms."""
    is_new = requirement not in requirements_of(policy.before)
    found, failures = [], []
    for subject in subjects:
        try:
            axioms = axioms_of(requirement, subject.diff)
        except OntodiffError as error:
            failures.append(error.message)
            continue
        # A requirement speaks of the whole, so a module that never met it by itself is not at fault.
        if breach := requirement_breach(requirement, axioms, subject.diff, is_new and subject.is_top()):
            found.append((subject, breach))
    if failures and len(failures) == len(subjects):
        raise _FitsNoRootError(max(failures, key=len))
    return found


def _level(breach: Breach, diff: Diff, config: Config) -> str:
    level, finding = config.level(breach.rule), breach.finding
    if breach.rule not in LOSSES or finding is None or finding.change != "lost":
        return level
    # Recognising a side effect may take a proof, so it is only done where it matters.
    as_side_effect = config.side_effect_level(breach.rule)
    return (
        as_side_effect
        if as_side_effect != level and diff.attribution.cause(finding).is_side_effect
        else level
    )


def _violation(subject: Subject, breach: Breach, level: str, policy: Policy) -> Violation:
    if breach.mends:
        level = "warning"
    violation = Violation(
        breach.rule,
        level,
        subject.file,
        subject.diff,
        finding=breach.finding,
        message=breach.message,
        location=breach.location,
        explanation=breach.explanation,
        unconfirmed=breach.unconfirmed,
        key=f"{breach.rule.id} {breach.subject}".rstrip(),
        extent=breach.extent,
        importer=subject.importer,
    )
    return replace(violation, accepted=policy.acceptances.reason_for(violation))
