"""The changes to one ontology, grouped by edit: what was written, what that did, and what the gate says."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ontodiff._compare.attribution.causes import Cause, restates_a_property
from ontodiff._compare.attribution.edits import Edit
from ontodiff._compare.findings import (
    CONTRADICTION_KINDS,
    DIRECTIONS,
    Finding,
    Kinds,
    subject_of,
)
from ontodiff._model.axioms import Axiom
from ontodiff._policy.verdict import REPORTED_LEVELS, level_of
from ontodiff._report.model.changes import Changes
from ontodiff._report.wording.spans import Term

if TYPE_CHECKING:
    from ontodiff._policy.verdict import Violation

_FOREMOST_KINDS: Kinds = ("subclass", "subproperty", "disjoint", "domain", "range", "constraint")
_LESSER_KINDS: Kinds = ("relation", "min-cardinality", "type", "fact")
_MOST_ROOTS_WEIGHED = 500
"""Counting the consequences of more roots, only to order them, would take a noticeable time."""


@dataclass(eq=False)
class EditEntry:
    """One edit with its effects, each kind the most serious first."""

    file_report: FileReport
    edit: Edit
    direct: list[Finding] = field(default_factory=list)
    side: list[Finding] = field(default_factory=list)
    violations: list[Violation] = field(default_factory=list)

    @property
    def name(self) -> Term | str:
        return self.file_report.changes.names.term(self.edit.term) if self.edit.term else "general axioms"

    @property
    def is_routine(self) -> bool:
        """Whether a term that came, went or was deprecated changed only what follows about itself."""
        term = self.edit.term
        return (
            term in self.file_report.changes.folded
            and bool(self.direct)
            and not (self.violations or self.side)
            and all(subject_of(effect) == term and not is_contradiction(effect) for effect in self.direct)
        )

    @property
    def effects(self) -> list[Finding]:
        return [*self.direct, *self.side]

    @property
    def level(self) -> str | None:
        return worst_level(self.violations)

    @cached_property
    def rank(self) -> tuple[object, ...]:
        """The sort key: what blocks comes first, then what nobody sees in a text diff."""
        return (
            self.level != "error",
            not any(map(is_contradiction, self.effects)),
            not any(effect.change == "lost" for effect in self.side),
            not self.side,
            self.level != "warning",
            not any(effect.change == "lost" for effect in self.direct),
            not self.direct,
            self.file_report.changes.rank(self.edit.term),
        )


class FileReport:
    """The changes to one ontology and its violations, each under the edit behind it.

    Finding that edit may take a proof, and at most `proofs` are searched for.
    """

    def __init__(self, changes: Changes, violations: Sequence[Violation], proofs: int) -> None:
        self.changes = changes
        self.diff = diff = changes.diff
        self._violations: dict[Finding | None, list[Violation]] = defaultdict(list)
        for violation in violations:
            self._violations[violation.finding].append(violation)
        self._edit_entries: dict[Edit, EditEntry] = {}
        self.causes: dict[Finding, Cause] = {}
        self.untraced: list[Finding] = []
        """The changes that stand under no edit, since no proof was searched for or none was found."""
        self._attributed: set[Finding | None] = set()
        objected = (f for f in self._violations if f and f.change in DIRECTIONS)
        effects = dict.fromkeys((*diff.roots, *diff.added_unsatisfiable, *objected))
        self.effects = sorted(effects, key=self._rank)
        for effect in self.effects:
            cause = diff.attribution.evident_cause(effect)
            if cause is None and proofs:
                cause, proofs = diff.attribution.cause(effect), proofs - 1
            if cause is None or cause.edit is None:
                self.untraced.append(effect)
                continue
            self.causes[effect] = cause
            entry = self._attribute(effect, cause.edit)
            (entry.side if cause.is_side_effect else entry.direct).append(effect)
        rewritten = set()
        for written in changes.of_kind("axiom"):
            if edit := diff.attribution.edit_of(written.axiom):
                self._attribute(written, edit)
                rewritten.add(edit.term)
        self.edited = set(filter(None, rewritten | changes.edited)) - changes.folded.keys()
        """The terms that both versions have, and of which something was rewritten."""
        self.other_violations = [each for each in violations if each.finding not in self._attributed]
        """The violations that stand under no edit."""
        self.level = worst_level(violations)

    @property
    def rank(self) -> tuple[bool, ...]:
        """The sort key: an edited file comes before those that only import it."""
        is_edited = self.diff.axioms or self.diff.terms or self.diff.annotations or self.diff.renames
        return not is_edited, self.level != "error", not self.with_side_effects, not self.diff.roots

    @cached_property
    def edit_entries(self) -> list[EditEntry]:
        return sorted(self._edit_entries.values(), key=lambda entry: entry.rank)

    @cached_property
    def with_side_effects(self) -> list[EditEntry]:
        return [entry for entry in self.edit_entries if entry.side]

    def shows(self, axiom: Axiom | None) -> bool:
        """Whether the axiom is part of an edit that has an entry."""
        return self.diff.attribution.edit_of(axiom) in self._edit_entries

    def is_side_effect(self, finding: Finding | None) -> bool:
        return finding in self.causes and self.causes[finding].is_side_effect

    def violations_of(self, finding: Finding) -> list[Violation]:
        return self._violations.get(finding, [])

    def _attribute(self, finding: Finding, edit: Edit) -> EditEntry:
        entry = self._edit_entries.get(edit) or self._edit_entries.setdefault(edit, EditEntry(self, edit))
        entry.violations += self.violations_of(finding)
        self._attributed.add(finding)
        return entry

    def _rank(self, effect: Finding) -> tuple[object, ...]:
        imported, *name = self.changes.rank(subject_of(effect))
        return (
            worst_level(self.violations_of(effect)) != "error",
            not is_contradiction(effect),
            effect.change != "lost",
            imported,
            effect.unconfirmed,
            _kind_rank(effect),
            -self.diff.consequences(effect).total if len(self.diff.roots) <= _MOST_ROOTS_WEIGHED else 0,
            name,
        )


def worst_level(violations: Iterable[Violation]) -> str | None:
    return min(map(level_of, violations), key=REPORTED_LEVELS.index, default=None)


def is_contradiction(finding: Finding) -> bool:
    return finding.change == "gained" and finding.kind in CONTRADICTION_KINDS


def _kind_rank(root: Finding) -> int:
    """The rank of a root change by its kind: what an editor wrote comes before what only restates it."""
    if restates_a_property(root):
        return 2 + len(_LESSER_KINDS)
    if root.kind in _LESSER_KINDS:
        return 2 + _LESSER_KINDS.index(root.kind)
    return 0 if root.kind in _FOREMOST_KINDS else 1
