"""The lines that open and close a report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Kind, subject_of
from ontodiff._model.iris import NOTHING
from ontodiff._report.model.changes import Changes, Group
from ontodiff._report.model.file_report import FileReport
from ontodiff._report.sections.effects import branch_list, by_label
from ontodiff._report.wording.spans import Phrase, Styled, joined, listed, plain
from ontodiff._words import counted, enumerated

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_MOST_NAMED = 3
_ROOTS_SAMPLED, _ROWS_SAMPLED = 50, 200
"""How far to look for an unconfirmed consequence: about as far as a report lists them."""
_EDIT_NOUNS: tuple[tuple[str, tuple[Group, ...]], ...] = (
    ("label", ("label",)),
    ("definition", ("definition",)),
    ("synonym", ("synonym",)),
    ("mapping", ("mapping",)),
    ("other annotation", ("annotation", "deprecation", "replacement", "axiom-annotation", "header")),
    ("other statement", ("annotation-axiom", "triple")),
)
_OUTCOMES: dict[Kind, tuple[str, str]] = {
    "shape-tightened": ("shape", "tightened"),
    "shape-changed": ("shape", "changed in a way that may break data"),
    "shape-loosened": ("shape", "loosened"),
    "broader": ("concept", "moved"),
}


def came_or_went(changes: Changes) -> str | None:
    """The words for a file that only one version has; None for any other."""
    if changes.diff.old.is_absent:
        return (
            f"a new ontology with {counted(len(changes.added), 'term')}"
            if changes.added
            else "a new ontology"
        )
    if changes.diff.new.is_absent:
        terms = f", with {counted(len(changes.removed), 'term')}" if changes.removed else ""
        return f"the ontology was deleted{terms}"
    return None


def headline(report: FileReport) -> str:
    """What was edited and what came of it, to follow the name of the file."""
    changes, diff = report.changes, report.diff
    if not diff.has_changes and not diff.old.is_absent and not diff.new.is_absent:
        return "no changes"
    contradiction, whole = _contradiction(report), came_or_went(changes)
    outcome = _outcome([report]) if report.with_side_effects or not contradiction else ""
    parts = (whole,) if whole else (_terms_edited(report), _outside_owl([report]), outcome)
    return "; ".join(filter(None, (contradiction, *parts)))


def title(reports: Sequence[FileReport]) -> str:
    """The first line of a report on any number of ontologies."""
    if len(reports) == 1:
        return f"{reports[0].changes.file}: {headline(reports[0])}"
    parts = (f"{len(reports):,} ontologies changed", _outside_owl(reports), _outcome(reports))
    return "; ".join(filter(None, parts)) if reports else "No ontology changed"


def _contradiction(report: FileReport) -> str:
    diff = report.diff
    for root in diff.roots:
        if root.kind == "inconsistent":
            return f"the ontology is {'now' if root.change == 'gained' else 'no longer'} inconsistent"
    if not diff.new_module.is_consistent:
        return "both versions are inconsistent"
    emptied = [root for root in diff.roots if root.change == "gained" and root.right == NOTHING]
    rows = [*emptied, *(row for root in emptied for row in diff.consequence_rows(root))]
    rows += report.diff.added_unsatisfiable
    terms = list(dict.fromkeys(str(subject_of(row)) for row in rows if row.kind == "unsatisfiable"))
    if not terms:
        return ""
    others = f"and {counted(len(terms) - 1, 'more term')} are" if terms[1:] else "is"
    return f"{plain([report.changes.names.term(terms[0])])} {others} now unsatisfiable"


def _terms_edited(report: FileReport) -> str:
    counts = term_counts(report.changes)
    counts["moved to another namespace"] = sum(report.changes.namespace_moves.values())
    counts["edited"] = len(report.edited)
    numbers = [(number, word) for word, number in counts.items() if number]
    if not numbers and report.changes.count("header"):
        return "header edited"
    if not numbers and report.diff.roots and not report.changes.count("axiom"):
        return "reached through its imports"
    return ", ".join(
        f"{counted(number, 'term')} {word}" if position == 0 else f"{number:,} {word}"
        for position, (number, word) in enumerate(numbers)
    )


def _outcome(reports: Sequence[FileReport]) -> str:
    edits = sum(len(report.with_side_effects) for report in reports)
    is_traced = not any(report.untraced for report in reports)
    if edits:
        number = counted(edits, "edit has", "edits have")
        return f"{'' if is_traced else 'at least '}{number} side effects on other terms"
    if any(map(_contradiction, reports)):
        return "see each for its contradictions"
    if not any(report.diff.roots for report in reports):
        return "" if _outside_owl(reports) else "no entailment lost or gained"
    return "no side effects" if is_traced else "not every effect was traced to its edit"


def _outside_owl(reports: Sequence[FileReport]) -> str:
    """What became of shapes and concepts, which no entailment shows."""
    findings = [finding for report in reports for finding in report.diff.vocabulary.findings]
    numbers = {words: len({f.left for f in findings if f.kind == kind}) for kind, words in _OUTCOMES.items()}
    return ", ".join(f"{counted(number, noun)} {verb}" for (noun, verb), number in numbers.items() if number)


def highlights(report: FileReport) -> Iterator[Phrase]:
    """The lines under the headline: which edits have side effects, and what is no longer disjoint."""
    if (edit_entries := report.with_side_effects) and len(report.edit_entries) > 1:
        yield [
            Styled("side-effect", "with side effects"),
            ": ",
            *listed((entry.name for entry in edit_entries), _MOST_NAMED),
        ]
    if separated := list(islice(_lost_disjointness(report), _MOST_NAMED)):
        (term, *partners), *others = separated
        first: Phrase = [term, " is ", Styled("lost", "no longer disjoint"), *partners]
        rest: list[Phrase] = [["and more"]] if len(others) > 1 else []
        yield joined([first, *others[:1], *rest], "; ")


def _lost_disjointness(report: FileReport) -> Iterator[Phrase]:
    diff, names = report.diff, report.changes.names
    reported = set()
    for root in (effect for effect in report.effects if effect.change == "lost"):
        if root.kind == "disjoint-property":
            yield [names.quoted(str(root.left)), " from ", names.quoted(str(root.right))]
        reach = diff.reach(root)
        for term, partners in reach.separations() if reach and diff.counts.lost_disjointness else ():
            if (term, *partners) not in reported:
                reported.add((term, *partners))
                yield [by_label(term, names), " from ", *branch_list(partners, names, limit=2)]


def term_counts(changes: Changes) -> dict[str, int]:
    return {
        "added": sum(not changes.is_only_mentioned(term) for term in changes.added),
        "removed": sum(not changes.is_only_mentioned(term) for term in changes.removed),
        "deprecated": len(changes.deprecated),
        "renamed": len(changes.renamed),
        "moved out": len(changes.diff.moves),
    }


def edit_counts(changes: Changes) -> dict[str, int]:
    """How many of each thing were added, removed or changed, by the noun for it."""
    counts = {"axiom": changes.count("axiom", "redundant-axiom")}
    return counts | {noun: changes.count(*kinds) for noun, kinds in _EDIT_NOUNS}


def overview(changes: Changes) -> Iterator[Phrase]:
    """The size of the change, in a line or two."""
    diff = changes.diff
    if diff.old.is_absent or diff.new.is_absent:
        return
    lost = sum(root.change == "lost" for root in diff.roots)
    roots = [
        f"{number:,} {word}"
        for word, number in (("lost", lost), ("gained", len(diff.roots) - lost))
        if number
    ]
    edits = [counted(number, noun) for noun, number in edit_counts(changes).items() if number]
    for name, parts in (("root changes", roots), ("edited", edits)):
        if parts:
            yield [f"{name}: {', '.join(parts)}"]


def missing_imports(missing: Sequence[str]) -> Iterator[str]:
    if len(missing) == 1:
        yield f"The import {missing[0]} was not found, so its axioms were left out."
    elif missing:
        named = enumerated(missing, _MOST_NAMED - 1)
        yield f"{len(missing):,} imports were not found, so their axioms were left out: {named}"


def caveats(reports: Sequence[FileReport]) -> Iterator[str]:
    """The notes on what limits the report, each for all files together."""
    diffs = [report.diff for report in reports]
    yield from missing_imports(sorted({iri for diff in diffs for iri in diff.missing_imports}))
    yield from (note for diff in diffs for note in diff.notes)
    sides = [side for diff in diffs for side in (diff.old_completeness, diff.new_completeness)]
    if partial := len({axiom for side in sides for axiom in side.unsupported_axioms}):
        yield f"{counted(partial, 'axiom was', 'axioms were')} used only in part when reasoning; " + (
            f"{'it is' if partial == 1 else 'they are'} still compared as written."
        )
    yield from (limit for side in sides for limit in side.limits)
    if doubted := _unconfirmed([diff for diff in diffs if not diff.complete]):
        tried = diffs[0].options.reasoner == "konclude"
        advice = "Konclude did not settle this." if tried else "To settle this, add --reasoner konclude."
        yield f"{doubted} unconfirmed, and complete reasoning may show that nothing changed there. {advice}"


def _unconfirmed(diffs: Sequence[Diff]) -> str:
    if number := sum(root.unconfirmed for diff in diffs for root in diff.roots):
        return counted(number, "root change is", "root changes are")
    rows = (
        row
        for diff in diffs
        for root in diff.roots[:_ROOTS_SAMPLED]
        for row in islice(diff.consequence_rows(root), _ROWS_SAMPLED)
    )
    return "Some consequences are" if any(row.unconfirmed for row in rows) else ""
