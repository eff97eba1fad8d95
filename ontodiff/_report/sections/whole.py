"""Every section on one ontology, in reading order."""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._report.changes import Changes
from ontodiff._report.manchester import manchester
from ontodiff._report.options import ReportOptions
from ontodiff._report.outline import NO_LIMIT, Budget, Entry, Section, section
from ontodiff._report.sections.edits import annotation_sections, axiom_sections
from ontodiff._report.sections.entailments import Entailments
from ontodiff._report.sections.terms import rename_sections, term_sections


def diff_sections(changes: Changes, budget: Budget, options: ReportOptions) -> Iterator[Section]:
    """Read each section to its end before asking for the next: later ones leave out what was shown."""
    entailments = Entailments(changes, budget)
    lesser = budget.share(2)
    yield from rename_sections(changes, budget)
    yield from entailments.sections()
    yield from term_sections(changes, budget)
    yield from axiom_sections(changes, lesser, entailments.reasons.shown_axioms)
    yield from annotation_sections(changes, lesser)
    if options.kept:
        yield from entailments.kept(options.every_row, budget.entries if options.size_limit else NO_LIMIT)
    if options.every_row:
        yield from partial_section(changes, budget)


def partial_section(changes: Changes, budget: Budget) -> Iterator[Section]:
    old, new = changes.diff.old_completeness, changes.diff.new_completeness
    axioms = list(dict.fromkeys((*new.unsupported_axioms, *old.unsupported_axioms)))
    return section(
        "partial",
        "Axioms used only in part",
        axioms,
        lambda axiom: Entry("note", manchester(axiom, changes.names)),
        budget,
    )
