"""What the policy objects to, rule by rule."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ontodiff._compare.findings import ENTAILMENT_CHANGES, Finding
from ontodiff._compare.subjects import subject_of
from ontodiff._report.changes import Changes
from ontodiff._report.levels import level_of
from ontodiff._report.outline import Budget, Detail, Entry, Section
from ontodiff._report.phrases import phrase
from ontodiff._report.sections.entailments import Entailments
from ontodiff._report.sections.reasons import chain, with_status
from ontodiff._report.spans import Phrase, Styled, place
from ontodiff._words import counted

if TYPE_CHECKING:
    from ontodiff._policy.verdict import Rule, Verdict, Violation


def advice(verdict: Verdict) -> Iterator[Phrase]:
    """What to do and to know, with the command to copy set apart."""
    for sentence in (*verdict.advice, *verdict.notes):
        before, command, after = sentence.partition(verdict.accept_command)
        yield [before, Styled("code", command), after] if command else [sentence]


def violation_sections(verdict: Verdict, everything: Sequence[Changes], budget: Budget) -> Iterator[Section]:
    """One section for each rule at each level, whose key is that level."""
    piles: dict[tuple[str, Rule], list[Violation]] = {}
    for violation in verdict.violations:
        piles.setdefault((level_of(violation), violation.rule), []).append(violation)
    builder = _Entries({id(changes.diff): changes for changes in everything}, budget)
    for (level, rule), violations in piles.items():
        shown = sorted(violations, key=builder.rank)[: budget.entries]
        entries = (builder.entry(v, position < budget.explained) for position, v in enumerate(shown))
        title = f"{level.capitalize()} [{rule.id}]: {rule.title}"
        intro = "" if level == "accepted" else rule.remedy
        yield Section(level, title, len(violations), entries, len(violations) - len(shown), intro)


class _Entries:
    def __init__(self, changes: Mapping[int, Changes], budget: Budget) -> None:
        self._changes = changes
        self._budget = budget
        self._entailments = {key: Entailments(one, budget) for key, one in changes.items()}
        self._explained: set[tuple[int, Finding]] = set()

    def rank(self, violation: Violation) -> tuple[object, ...]:
        subject = subject_of(violation.finding) if violation.finding else None
        imported, *name = self._changes[id(violation.diff)].rank(subject)
        return imported, violation.file, name

    def entry(self, violation: Violation, explained: bool) -> Entry:
        finding, names = violation.finding, self._changes[id(violation.diff)].names
        details: list[Detail] = []
        if finding and finding.change in ENTAILMENT_CHANGES:
            words = self._entailments[id(violation.diff)].headline(finding)
            if explained and violation.accepted is None:
                details += self._reasons(finding, id(violation.diff))
        else:
            words = phrase(finding, names) if finding else [violation.message]
            words = with_status(words, violation.unconfirmed) + place(
                violation.where() if explained else None
            )
        if finding and violation.message:
            details.insert(0, Detail([violation.message]))
        if violation.explanation:
            lines = chain(violation.explanation, names, "edited", self._budget.whole)
            details.append(Detail(["the axioms behind it:"], lines))
        if violation.accepted is not None:
            details.append(Detail(["reason: ", violation.accepted]))
        if len(self._changes) > 1:
            details.append(Detail(["in ", violation.file]))
        return Entry(level_of(violation), words, details, finding, self._changes[id(violation.diff)])

    def _reasons(self, finding: Finding, key: int) -> list[Detail]:
        reasons = self._entailments[key].reasons
        if (key, finding) in self._explained and self._budget.grouped:
            pairs = self._changes[key].diff.consequences(finding).disjointness
            now = "no longer" if finding.change == "lost" else "now"
            effect = f"so {counted(pairs, 'pair is', 'pairs are')} {now} disjoint, " if pairs else ""
            return [Detail([effect + "as explained above"])]
        self._explained.add((key, finding))
        return [*reasons.cause(finding), *reasons.consequences(finding)]
