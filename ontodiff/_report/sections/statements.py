"""Axioms and annotations as they were written."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count

from ontodiff._compare.findings import Finding
from ontodiff._model.axioms import Axiom
from ontodiff._model.expressions import Literal
from ontodiff._report.model.changes import Changes, Group
from ontodiff._report.model.outline import Budget, Detail, Entry, Section, section
from ontodiff._report.sections.reasons import with_status
from ontodiff._report.sections.terms import TEXT_WIDTH
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import (
    annotated,
    annotation_change,
    annotation_name,
    are_confusable,
    disambiguated,
    language_mark,
)
from ontodiff._report.wording.spans import Styled, place
from ontodiff._report.wording.word_diff import marked

ANNOTATION_GROUPS: dict[str, tuple[str, tuple[Group, ...]]] = {
    "label": ("Labels", ("label",)),
    "definition": ("Definitions", ("definition",)),
    "synonym": ("Synonyms", ("synonym",)),
    "mapping": ("Mappings", ("mapping",)),
    "annotation": ("Other annotations", ("deprecation", "replacement", "annotation")),
    "axiom-annotation": ("Annotations on axioms", ("axiom-annotation",)),
    "header": ("Ontology header", ("header",)),
}
_SHORT_TEXT = 40


def axiom_sections(
    changes: Changes, budget: Budget, is_shown: Callable[[Axiom | None], bool]
) -> Iterator[Section]:
    """The axioms that stand under no edited term."""
    harmless = [finding for finding in changes.of_kind("redundant-axiom") if not is_shown(finding.axiom)]
    groups = (
        ("harmless", "Edits that change no entailment", harmless),
        ("statements", "Other statements", changes.of_kind("annotation-axiom", "triple")),
    )
    for key, title, findings in groups:
        positions = count()

        def entry(finding: Finding, positions: Iterator[int] = positions) -> Entry:
            words = manchester(finding.axiom, changes.names, budget.whole)
            location = changes.diff.locate(finding) if next(positions) < budget.explained else None
            words = [*with_status(words, finding.unconfirmed), *place(location)]
            return Entry(finding.change, words, finding=finding)

        yield from section(key, title, findings, entry, budget)


def annotation_sections(changes: Changes, budget: Budget) -> Iterator[Section]:
    def entry(finding: Finding) -> Entry:
        return annotation_entry(finding, changes.names, budget.whole)

    for key, (title, kinds) in ANNOTATION_GROUPS.items():
        yield from section(key, title, changes.of_kind(*kinds), entry, budget)


def annotation_entry(finding: Finding, names: Names, whole: bool) -> Entry:
    start = [*annotated(finding, names), ": "] if finding.left or finding.axiom else []
    before, after = finding.before, finding.after
    if not isinstance(before, Literal) or not isinstance(after, Literal):
        words = annotation_change(finding, names, None if whole else TEXT_WIDTH)
        return Entry(finding.change, [*start, *words], finding=finding)
    if are_confusable(before, after):
        was, now = disambiguated(before, after, names, whole)
    elif finding.kind != "definition" and max(len(before.text), len(after.text)) <= _SHORT_TEXT:
        return Entry(finding.change, [*start, *annotation_change(finding, names)], finding=finding)
    else:
        was, now = marked(before.text, after.text, whole)
    words = [*start, *annotation_name(finding, names), *language_mark(after, names), " changed"]
    details = [Detail([Styled("faint", word), " ", *text]) for word, text in (("was:", was), ("now:", now))]
    return Entry(finding.change, words, details, finding)
