"""The gate, as the public API offers it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Unpack

from ontodiff._api.comparison import Comparison, Finding, public_finding
from ontodiff._api.options import ComparisonKeywords, comparison_options
from ontodiff._api.projects import Collector, Folder, Revision, Version, open_workspace, operand
from ontodiff._policy.rules import PRESETS
from ontodiff._policy.verdict import level_of
from ontodiff._project.gate.request import GateRequest, Outcome
from ontodiff._project.gate.run import run_gate
from ontodiff._report.ci.entries import Wording
from ontodiff._report.options import GITHUB_COMMENT_SIZE, ReportOptions
from ontodiff._report.render import render_outcome


@dataclass(frozen=True, kw_only=True)
class Violation:
    """One breach of one rule."""

    rule: str
    level: str
    """Error, warning or accepted."""
    message: str
    file: str
    """The ontology in which it was found."""
    unconfirmed: bool
    reason: str | None
    """Why it was accepted, if it was."""
    finding: Finding | None
    """None for what is no row of the comparison, such as an import that cannot be found."""


class Verdict:
    """What the policy says of a change, as `check` returns it. It is true if the change passed."""

    def __init__(self, outcome: Outcome, messages: list[str]) -> None:
        self._outcome = outcome
        self._messages = messages

    def __bool__(self) -> bool:
        return self.passed

    @property
    def passed(self) -> bool:
        return self._outcome.verdict.passed

    @property
    def summary(self) -> str:
        """The line that the command ends in."""
        return self._outcome.verdict.summary

    @cached_property
    def violations(self) -> list[Violation]:
        """The breaches of the policy: errors first, then warnings, then what was accepted."""
        wording = Wording(self._outcome.diffs)
        return [
            Violation(
                rule=violation.rule.id,
                level=level_of(violation),
                message=wording.headline(violation),
                file=violation.file,
                unconfirmed=violation.unconfirmed,
                reason=violation.accepted,
                finding=public_finding(violation.finding) if violation.finding else None,
            )
            for violation in self._outcome.verdict.violations
        ]

    @property
    def notes(self) -> list[str]:
        """What else a reader must know, with what the command would print on standard error."""
        return [*self._outcome.verdict.notes, *self._messages]

    @property
    def comparisons(self) -> list[Comparison]:
        """One comparison for each ontology that was compared."""
        return [Comparison(diff) for diff in self._outcome.diffs]

    def report(
        self,
        format: Literal[
            "text", "markdown", "html", "json", "tsv", "github", "sarif", "junit", "gitlab"
        ] = "text",
        *,
        every_row: bool = False,
        language: str = "en",
        size_limit: int | None = GITHUB_COMMENT_SIZE,
    ) -> str:
        options = ReportOptions(every_row, language=language, size_limit=size_limit or None)
        return "".join(render_outcome(self._outcome, format, options))


def check(
    *versions: Version,
    repository: Folder | None = None,
    staged: bool = False,
    against: Revision | None = None,
    preset: str | None = None,
    imports: bool = True,
    **keywords: Unpack[ComparisonKeywords],
) -> Verdict:
    """Does what `ontodiff check` does in `repository`. Raises OntodiffError where that exits with 2."""
    if preset is not None and preset not in PRESETS:
        raise ValueError(f"unknown preset {preset!r}; choose from {', '.join(PRESETS)}")
    operands = [operand(version) for version in versions]
    base = None if against is None else operand(against)
    request = GateRequest(operands, staged, base, preset, comparison_options(**keywords), (), imports)
    collector = Collector()
    with open_workspace(
        repository, imports, collector, (*versions, against), request.options.cache
    ) as workspace:
        return Verdict(run_gate(request, workspace), collector.messages)
