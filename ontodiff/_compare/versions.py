"""Compares two versions of an ontology."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ontodiff._compare.diff import Diff
from ontodiff._compare.entailments import compare_entailments
from ontodiff._compare.findings import TERM_KINDS, Finding
from ontodiff._compare.options import Options
from ontodiff._compare.renames import apply_renames, find_renames
from ontodiff._compare.scope import Scope
from ontodiff._compare.selection import Selection
from ontodiff._model.ontology import Ontology

if TYPE_CHECKING:
    from ontodiff._compare.renames import Renaming


def compare(old: Ontology, new: Ontology, options: Options | None = None) -> Diff:
    options = options or Options()
    selection = Selection(options.only, (new, old))
    renaming = find_renames(
        old,
        new,
        given=options.renames or {},
        prefixes=options.rename_prefixes or {},
        detect=options.detect_renames,
    )
    renames = [
        f for f in _rename_findings(renaming, old) if selection.includes_any((str(f.left), str(f.right)))
    ]
    scope = Scope(apply_renames(old, renaming), new, selection)
    entailments = compare_entailments(scope, options)
    unmatched = [f"No term of either version starts with {prefix}." for prefix in selection.unmatched()]
    return Diff(scope, entailments, options, renames, [*unmatched, *renaming.notes, *entailments.notes])


def _rename_findings(renaming: Renaming, old: Ontology) -> Iterator[Finding]:
    yield from (Finding("renamed", "namespace", *move) for move in sorted(renaming.namespaces.items()))
    for before, after in sorted(renaming.terms.items()):
        kinds = (kind for entity_kind, kind in TERM_KINDS.items() if before in old.terms[entity_kind])
        yield Finding("renamed", next(kinds, "individual"), before, after)
