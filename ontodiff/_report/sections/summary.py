"""The lines that open and close the report on one ontology."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from ontodiff._model.concepts import term_of
from ontodiff._report.changes import Changes
from ontodiff._words import counted

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_ROOTS_SAMPLED, _ROWS_SAMPLED = 50, 200
"""How far to look for an unconfirmed consequence: about as far as a report lists them."""
_EDIT_NOUNS = (
    ("label", ("label",)),
    ("definition", ("definition",)),
    ("synonym", ("synonym",)),
    ("mapping", ("mapping",)),
    ("other annotation", ("annotation", "deprecation", "replacement", "axiom-annotation", "header")),
    ("other statement", ("annotation-axiom", "triple")),
)


def headline(changes: Changes) -> str:
    """What happened to the logic, to follow the name of the file."""
    diff, counts = changes.diff, changes.diff.counts
    if any(root.kind == "inconsistent" and root.change == "gained" for root in diff.roots):
        return "the ontology is now inconsistent"
    if diff.old.is_absent:
        return f"a new ontology with {counted(len(changes.added), 'term')}"
    if diff.new.is_absent:
        return f"the ontology was deleted, with {counted(len(changes.removed), 'term')}"
    if any(root.kind == "inconsistent" for root in diff.roots):
        return "the ontology is no longer inconsistent"
    if not diff.has_changes:
        return "no changes"
    if not diff.new_graph.is_consistent:
        return "both versions are inconsistent, so only what is written was compared"
    number = _newly_unsatisfiable(diff)
    alarm = f"{counted(number, 'term is', 'terms are')} now unsatisfiable; " if number else ""
    if not counts.lost and not counts.gained:
        return f"{alarm}no entailment lost or gained; {counts.kept:,} kept"
    lost = _lost(counts.lost, counts.lost_disjointness)
    return f"{alarm}{lost}; {counts.gained:,} gained; {counts.kept:,} kept"


def _newly_unsatisfiable(diff: Diff) -> int:
    concepts = (diff.new_graph.concepts[node] for node in diff.new_graph.empty - diff.old_graph.empty)
    terms = {term_of(concept) for concept in concepts if isinstance(concept, str) or concept.minimum == 1}
    return sum(map(diff.is_selected, terms))


def term_counts(changes: Changes) -> dict[str, int]:
    return {
        "added": len(changes.added),
        "removed": len(changes.removed),
        "deprecated": len(changes.deprecated),
        "renamed": len(changes.renamed),
    }


def edit_counts(changes: Changes) -> dict[str, int]:
    """How many of each thing were added, removed or changed, by the noun for it."""
    counts = {"axiom": changes.count("axiom", "redundant-axiom")}
    return counts | {noun: changes.count(*kinds) for noun, kinds in _EDIT_NOUNS}


def overview(changes: Changes) -> list[str]:
    """What else happened, in a line or two."""
    if changes.diff.old.is_absent or changes.diff.new.is_absent:
        return []
    terms = [f"{number:,} {word}" for word, number in term_counts(changes).items() if number]
    if changes.moves:
        terms.append(f"{sum(changes.moves.values()):,} moved to another namespace")
    edits = [counted(number, noun) for noun, number in edit_counts(changes).items() if number]
    return [f"{title}: {', '.join(parts)}" for title, parts in (("terms", terms), ("edited", edits)) if parts]


def missing_imports(missing: Sequence[str]) -> Iterator[str]:
    if len(missing) == 1:
        yield f"The import {missing[0]} was not found, so its axioms were left out."
    elif missing:
        yield f"{len(missing):,} imports were not found, so their axioms were left out: {', '.join(missing)}"


def caveats(diff: Diff) -> Iterator[str]:
    """What a reader must know in order to trust the rest."""
    yield from missing_imports(diff.missing_imports)
    yield from diff.notes
    old, new = diff.old_completeness, diff.new_completeness
    if partial := len({*old.unsupported_axioms, *new.unsupported_axioms}):
        yield f"{counted(partial, 'axiom was', 'axioms were')} used only in part when reasoning; " + (
            f"{'it is' if partial == 1 else 'they are'} still compared as written."
        )
    yield from dict.fromkeys((*old.limits, *new.limits))
    if not diff.complete and (doubted := _unconfirmed(diff)):
        tried = diff.options.reasoner == "konclude"
        cure = "Konclude did not settle this." if tried else "To settle this, add --reasoner konclude."
        yield f"{doubted} unconfirmed, and complete reasoning may show that nothing changed there. {cure}"


def _unconfirmed(diff: Diff) -> str:
    if number := sum(root.unconfirmed for root in diff.roots):
        return counted(number, "root change is", "root changes are")
    roots = diff.roots[:_ROOTS_SAMPLED]
    rows = (row for root in roots for row in islice(diff.consequence_rows(root), _ROWS_SAMPLED))
    return "Some consequences are" if any(row.unconfirmed for row in rows) else ""


def title(everything: Sequence[Changes], verdict: Verdict | None) -> str:
    """The first line of a report on any number of ontologies."""
    if verdict is not None:
        return verdict.summary
    if len(everything) == 1:
        return f"{everything[0].file}: {headline(everything[0])}"
    if not everything:
        return "No ontology changed"
    lost = sum(changes.diff.counts.lost for changes in everything)
    pairs = sum(changes.diff.counts.lost_disjointness for changes in everything)
    gained = sum(changes.diff.counts.gained for changes in everything)
    return f"{len(everything):,} ontologies: {_lost(lost, pairs)}; {gained:,} gained"


def _lost(lost: int, pairs: int) -> str:
    if not pairs:
        return f"{counted(lost, 'entailment')} lost" if lost else "no entailment lost"
    some = "all" if pairs == lost else f"{pairs:,}"
    share = "a disjointness" if lost == 1 else f"{some} of them disjointness"
    return f"{counted(lost, 'entailment')} lost, {share}"
