"""Shapes, concepts, kinds of terms, expected domains and ranges, and bulk edits, for reports and notes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ontodiff._compare.findings import Finding, Kind
from ontodiff._compare.syntactic.bulk_edits import IRI, BulkEdit, Respelling, SameEdit, Translation
from ontodiff._model.annotation_roles import EXPECTATIONS
from ontodiff._model.iris import STRING
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.outline import Budget, Detail, Entry, Section, section
from ontodiff._report.sections.statements import annotation_entry
from ontodiff._report.sections.terms import TEXT_WIDTH
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import annotation_change, annotation_name, phrase
from ontodiff._report.wording.shape_phrases import shape_change
from ontodiff._report.wording.spans import Phrase, joined, listed, place
from ontodiff._words import counted

_SHAPE_TITLES: dict[Kind, str] = {
    "shape-tightened": "Shapes tightened",
    "shape-changed": "Shapes changed in a way that may break data",
    "shape-loosened": "Shapes loosened",
    "shape-extended": "Shapes for new terms",
    "shape-restated": "Shapes edited with no effect on validation",
}
_IDLE_SHOWN = 3
"""Edits with no effect are worth a count and a sample, unless everything is asked for."""


def vocabulary_sections(
    changes: Changes,
    budget: Budget,
    every_row: bool,
    chosen: Callable[[list[Finding]], list[Finding]],
    located: bool,
) -> Iterator[Section]:
    """The sections on kinds of terms, concepts, shapes and expected domains and ranges.

    `chosen` leaves out the findings that are reported or counted elsewhere.
    """
    names = changes.names
    few = budget if every_row else budget._replace(entries=min(budget.entries, _IDLE_SHOWN))

    def of_kind(*kinds: Kind) -> list[Finding]:
        return chosen(changes.of_kind(*kinds))

    def entry(finding: Finding) -> Entry:
        words = shape_change(finding, names, every_row) if finding.shape else phrase(finding, names)
        where = place(changes.diff.locate(finding)) if located else []
        return Entry(finding.change, [*words, *where], finding=finding)

    yield from section("kinds", "Terms of another kind", of_kind("term-kind"), entry, budget)
    yield from section("reinstated", "Terms back in use", of_kind("reinstated"), entry, budget)
    yield from _concept_moves(changes, budget, every_row)
    for kind, title in _SHAPE_TITLES.items():
        yield from section(kind, title, of_kind(kind), entry, few if kind == "shape-restated" else budget)
    yield from section("expectations", "Expected domains and ranges", of_kind(*EXPECTATIONS), entry, budget)
    links = of_kind("restated-link")
    yield from section("restated-links", "Links between concepts that change nothing", links, entry, few)


def _concept_moves(changes: Changes, budget: Budget, every_row: bool) -> Iterator[Section]:
    schemes, names = changes.diff.vocabulary.schemes, changes.names
    if schemes is None:
        return
    moves: dict[object, list[Finding]] = {}
    for move in changes.of_kind("broader"):
        moves.setdefault(move.left, []).append(move)
    inherited = list(changes.diff.vocabulary.inherited()) if every_row else []

    def entry(own: Sequence[Finding]) -> Entry:
        concept = str(own[0].left)
        left, came = ({str(move.right) for move in own if move.change == way} for way in ("removed", "added"))
        came = came or set(schemes.new.targets(concept)).difference(schemes.old.targets(concept))
        words = [names.term(concept), *moved(left, came, names)]
        if descendants := {child for move in own for child in move.children}:
            words.append(f", with {counted(len(descendants), 'concept')} beneath it")
        return Entry("changed", words, finding=own[0])

    yield from section("concept-moves", "Concepts moved", list(moves.values()), entry, budget)
    yield from section(
        "concept-heirs",
        "What follows from those moves",
        inherited,
        lambda row: Entry(row.change, phrase(row, names), finding=row),
        budget,
    )


def moved(left: set[str], came: set[str], names: Names) -> Phrase:
    """The words that follow the name of a term that left some parents and came under others."""
    old, new = (listed(names.terms(side)) for side in (left, came))
    if old and new:
        return [" moved from ", *old, " to ", *new]
    return [" is no longer under ", *old] if old else [" is now under ", *new]


def bulk_edit_sections(changes: Changes, budget: Budget, every_row: bool) -> Iterator[Section]:
    names = changes.names

    def entry(bulk_edit: BulkEdit) -> Entry:
        edits = changes.in_order(bulk_edit.edits) if every_row else ()
        details = [Detail(_member(edit, names)) for edit in edits]
        words = [f"{counted(bulk_edit.terms, 'term')}: ", *_bulk_edit(bulk_edit, names)]
        return Entry("changed", words, details)

    return section("sweeps", "The same edit to many terms", changes.diff.vocabulary.bulk_edits, entry, budget)


def _member(edit: Finding, names: Names) -> Phrase:
    entry = annotation_entry(edit, names, whole=True)
    return joined([entry.text, *(detail.heading for detail in entry.details)], "  ")


def _bulk_edit(bulk_edit: BulkEdit, names: Names) -> Phrase:
    first = bulk_edit.edits[0]
    match bulk_edit.how:
        case SameEdit():
            return annotation_change(first, names, TEXT_WIDTH)
        case Translation(change, _, language):
            return [*annotation_name(first, names), f" {change} in the language {language}"]
    each_property = {edit.property: edit for edit in bulk_edit.edits}
    nouns = joined(
        (annotation_name(each_property[name], names) for name in sorted(each_property, key=str)), ", "
    )
    steps = joined(_steps(bulk_edit.how, names), ", ")
    return steps if bulk_edit.how.property else [*steps, " (", *nouns, ")"]


def _steps(how: Respelling, names: Names) -> Iterator[Phrase]:
    if how.property:
        was, now = map(names.short_id, how.property)
        yield [f"values moved from {was} to {now}"]
    if how.language:
        yield [_swap("language tag", *(tag and "@" + tag for tag in how.language))]
    if how.datatype:
        was, now = (
            "" if iri == STRING else "an IRI" if iri == IRI else names.short_id(iri) for iri in how.datatype
        )
        yield [f"values changed from {was or 'text'} to {now or 'text'}"]
    if how.text:
        yield ["only white space changed" if how.text == "white space" else "look-alike characters changed"]


def _swap(noun: str, was: str, now: str) -> str:
    if was and now:
        return f"{noun} changed from {was} to {now}"
    return f"{noun} {was} removed" if was else f"{noun} {now} added"
