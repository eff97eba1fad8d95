"""Everything that a report on one run holds, in reading order, whatever its format."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING

from ontodiff._policy.rules import LOSSES
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.file_report import Chapter, Story
from ontodiff._report.model.outline import Budget, Entry, Section, section
from ontodiff._report.options import ReportOptions
from ontodiff._report.sections import summary
from ontodiff._report.sections.edit_entries import chapter_section
from ontodiff._report.sections.kept import kept_sections
from ontodiff._report.sections.reasons import with_status
from ontodiff._report.sections.statements import annotation_sections, axiom_sections
from ontodiff._report.sections.terms import rename_sections, term_sections
from ontodiff._report.sections.violations import violation_sections
from ontodiff._report.sections.vocabulary import sweep_sections, vocabulary_sections
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.phrases import phrase
from ontodiff._report.wording.spans import Styled, in_file

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.findings import Finding
    from ontodiff._policy.verdict import Verdict, Violation

_FOR_A_SIDE_EFFECT = (
    "side effect: If those terms were not meant to change, amend the edit or state what they lost."
)


class Report:
    """The sections hold the entries of all files together, the most serious first."""

    def __init__(
        self,
        diffs: Sequence[Diff],
        options: ReportOptions,
        verdict: Verdict | None,
        remarks: Sequence[str],
        most_traced: int,
    ) -> None:
        self.options = options
        self.verdict = verdict
        self._remarks = remarks
        violations: dict[Diff, list[Violation]] = {diff: [] for diff in diffs}
        for violation in verdict.violations if verdict else ():
            violations[violation.diff].append(violation)
        stories = (Story(Changes(diff, options.language), violations[diff], most_traced) for diff in diffs)
        self.stories = sorted(stories, key=lambda story: story.rank)
        self._is_alone = len(diffs) == 1
        self._chapters: dict[str, list[Chapter]] = {"edits": [], "retired": [], "axioms": []}
        for chapter in sorted(chain(*(story.chapters for story in self.stories)), key=lambda one: one.rank):
            has_news = chapter.effects or chapter.violations
            self._chapters["retired" if chapter.is_routine else "edits" if has_news else "axioms"].append(
                chapter
            )

    @property
    def title(self) -> str:
        if self.verdict is not None:
            return self.verdict.summary
        return summary.title(self.stories)

    @cached_property
    def notes(self) -> list[str]:
        """What a reader must know in order to trust the rest."""
        said = self.verdict.notes if self.verdict else ()
        return list(dict.fromkeys((*said, *self._remarks, *summary.caveats(self.stories))))

    @cached_property
    def remedies(self) -> list[str]:
        """For the errors that stand under an edit; the others have theirs above them."""
        sentences = (
            _FOR_A_SIDE_EFFECT
            if violation.rule in LOSSES and chapter.story.is_side_effect(violation.finding)
            else f"{violation.rule.id}: {violation.rule.remedy}"
            for chapter in self._chapters["edits"]
            for violation in chapter.violations
            if violation.blocks
        )
        return list(dict.fromkeys(sentences))

    def main_sections(self, budget: Budget) -> Iterator[Section]:
        """The edits that have effects, and whatever else the gate objects to. What blocks comes first."""
        rules = list(violation_sections(self.stories, budget))
        chapters = self._chapters["edits"]
        ahead = 0 if chapters and chapters[0].level == "error" else sum(rule.key == "error" for rule in rules)
        yield from rules[:ahead]
        yield from chapter_section("edits", "Edits and their effects", chapters, budget, self._is_alone)
        yield from rules[ahead:]

    def other_sections(self, budget: Budget) -> Iterator[Section]:
        lesser, every_row = budget.share(2), self.options.every_row
        yield from self._merged(budget, (_term_sections(story, budget, every_row) for story in self.stories))
        for key, title in (("retired", "Changed by deprecation"), ("axioms", "Other axioms edited")):
            yield from chapter_section(key, title, self._chapters[key], lesser, self._is_alone)
        yield from self._merged(
            lesser, (_written_sections(story, lesser, every_row) for story in self.stories)
        )

    def kept_sections(self, budget: Budget) -> Iterator[Section]:
        every_row = self.options.kept and self.options.every_row
        return self._merged(budget, (kept_sections(story, every_row, budget) for story in self.stories))

    def _merged(self, budget: Budget, by_file: Iterable[Iterable[Section]]) -> Iterator[Section]:
        """Sections of one kind become one."""
        alike: dict[tuple[str, str], list[Section]] = {}
        for story, sections in zip(self.stories, by_file, strict=True):
            for found in sections:
                entries = self._owned(found.entries, story.changes)
                alike.setdefault((found.key, found.title), []).append(found._replace(entries=entries))
        for first, *others in alike.values():
            total = first.total + sum(other.total for other in others)
            shown = min(budget.entries, total - sum(one.left_out for one in (first, *others)))
            entries = islice(chain(first.entries, *(other.entries for other in others)), shown)
            yield first._replace(total=total, entries=entries, left_out=total - shown)

    def _owned(self, entries: Iterable[Entry], changes: Changes) -> Iterator[Entry]:
        for entry in entries:
            is_placed = any(isinstance(span, Styled) and span.style == "place" for span in entry.text)
            text = entry.text if self._is_alone or is_placed else [*entry.text, *in_file(changes.file)]
            yield entry._replace(text=text, changes=changes)


def _term_sections(story: Story, budget: Budget, every_row: bool) -> Iterator[Section]:
    changes = story.changes
    yield from section(
        "untraced",
        "Root changes not traced to an edit",
        [root for root in story.untraced if not story.violations_of(root)],
        lambda root: Entry(root.change, with_status(phrase(root, changes.names), root.unconfirmed), (), root),
        budget,
    )
    yield from rename_sections(changes, budget)
    yield from term_sections(changes, budget)

    def unopposed(findings: list[Finding]) -> list[Finding]:
        return [finding for finding in findings if not story.violations_of(finding)]

    yield from vocabulary_sections(changes, budget, every_row, unopposed, located=True)


def _written_sections(story: Story, budget: Budget, every_row: bool) -> Iterator[Section]:
    changes = story.changes
    yield from axiom_sections(changes, budget, story.shows)
    yield from annotation_sections(changes, budget)
    yield from sweep_sections(changes, budget, every_row)
    if budget.proofs:
        old, new = changes.diff.old_completeness, changes.diff.new_completeness
        yield from section(
            "partial",
            "Axioms used only in part",
            list(dict.fromkeys((*new.unsupported_axioms, *old.unsupported_axioms))),
            lambda axiom: Entry("note", manchester(axiom, changes.names)),
            budget,
        )
