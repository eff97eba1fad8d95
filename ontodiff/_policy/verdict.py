"""What the policy says about a change."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._policy.names import NOTHING_COMPARED
from ontodiff._words import counted

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.findings import Explanation, Finding
    from ontodiff._model.locations import FileId, Location
    from ontodiff._model.ontology import Ontology

LEVELS = ("error", "warning", "off")
REPORTED_LEVELS = ("error", "warning", "accepted")
"""What a report calls a violation, the most serious first."""
BUMPS = ("major", "minor", "patch")


class Rule(NamedTuple):
    """One rule of the policy, with its default level and the texts that reports show for it."""

    id: str
    title: str
    explanation: str
    level: str
    """One of `LEVELS`, in the default preset."""
    bump: str
    """One of `BUMPS`: the release that such a change calls for."""
    remedy: str


@dataclass(frozen=True)
class Violation:
    """One breach of one rule. A finding may breach two, as when a lost parent takes disjointness along."""

    rule: Rule
    level: str
    """Error or warning, as configured."""
    file: str
    """The path of the root ontology, without a revision."""
    diff: Diff
    finding: Finding | None = None
    """None for what is not a row of the diff, such as an import that cannot be found."""
    message: str = ""
    """A whole sentence where there is no finding; otherwise empty, or a sentence to show after it."""
    location: Location | None = None
    """Set only where there is no finding: `where` serves both cases."""
    explanation: Explanation | None = None
    """Set only where there is no finding, for an entailment that the configuration names."""
    unconfirmed: bool = False
    accepted: str | None = None
    """The recorded reason, if this was accepted."""
    key: str = ""
    """Names the breach by rule and IRIs alone, so it is the same in every syntax and layout."""
    extent: int = 1
    """How many findings it stands for: itself, and those of its consequences that the rule is about."""
    importer: Callable[[str], Ontology | None] = lambda _: None
    """As in `Subject`. An acceptance may have been recorded for an importer."""

    @property
    def blocks(self) -> bool:
        return self.level == "error" and self.accepted is None

    def where(self) -> Location | None:
        """The location to show. This may search for an explanation, so ask only for what is shown."""
        return self.location or (self.diff.locate(self.finding) if self.finding else None)


@dataclass(frozen=True)
class Verdict:
    """The violations of one change, with the notes and advice that a report shows beside them."""

    violations: tuple[Violation, ...] = ()
    """Errors first, then warnings, then what was accepted."""
    notes: tuple[str, ...] = ()
    """Sentences that every report must show, such as that the policy was edited."""
    compared: int = 0
    """How many root ontologies were compared."""
    accept_command: str = "ontodiff accept --reason TEXT"
    paths: Mapping[FileId, str] = field(default_factory=dict)
    """The file of each location, which may name a revision, as a path in the new version."""
    old_problems: tuple[str, ...] = ()
    """Sentences on what the old version had too. They are no warnings, and only `--all` shows them."""

    @property
    def errors(self) -> list[Violation]:
        return [violation for violation in self.violations if violation.blocks]

    @property
    def warnings(self) -> list[Violation]:
        return [v for v in self.violations if v.level == "warning" and v.accepted is None]

    @property
    def accepted(self) -> list[Violation]:
        return [violation for violation in self.violations if violation.accepted is not None]

    @property
    def passed(self) -> bool:
        return not any(violation.blocks for violation in self.violations)

    @property
    def summary(self) -> str:
        """The one line that a report ends in.

        >>> Verdict(compared=1).summary
        'Passed: 0 errors, 0 warnings'
        """
        if not self.compared:
            return NOTHING_COMPARED
        counts = [counted(len(self.errors), "error"), counted(len(self.warnings), "warning")]
        if accepted := self.accepted:
            counts.append(f"{len(accepted)} accepted")
        return f"{'Passed' if self.passed else 'Failed'}: {', '.join(counts)}"

    @property
    def advice(self) -> list[str]:
        """What to do about a failure, as sentences to show just before the summary."""
        errors = self.errors
        sentences = []
        if any(violation.unconfirmed for violation in errors):
            sentences.append(
                "An unconfirmed finding counts. To settle it, run again with --reasoner konclude."
            )
        if errors:
            sentences.append(f"If this is intended, record it with: {self.accept_command}")
        return sentences


def level_of(violation: Violation) -> str:
    return violation.level if violation.accepted is None else "accepted"
