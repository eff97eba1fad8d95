"""Compares two versions of an ontology."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

from ontodiff._compare.diff import Diff
from ontodiff._compare.entailments.comparison import Entailments, compare_axioms, compare_entailments
from ontodiff._compare.findings import TERM_KINDS, Finding
from ontodiff._compare.modules.narrowing import scope_of_edit
from ontodiff._compare.modules.scope import Scope
from ontodiff._compare.options import Options
from ontodiff._compare.renames import apply_renames, find_renames
from ontodiff._compare.selection import Selection
from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model.ontology import Ontology
from ontodiff._read.normalise.skos_xl import PlainLabels
from ontodiff._read.questions.short_names import expand_name

if TYPE_CHECKING:
    from ontodiff._compare.renames import Renaming


def compare(old: Ontology, new: Ontology, options: Options | None = None) -> Diff:
    options = options or Options()
    old, new = map(PlainLabels().of, (old, new))
    if options.roles:
        roles = {expand_name(name, new, old): role for name, role in options.roles.items()}
        old, new = old.with_roles(roles), new.with_roles(roles)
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
    edited = EditedStatements(apply_renames(old, renaming), new)
    whole = cache(lambda: compare_entailments(Scope(edited.old, new, selection), options))
    entailments = _within_reach(edited, selection, options) or whole()
    unmatched = [f"No term of either version starts with {prefix}." for prefix in selection.unmatched()]
    notes = [*unmatched, *renaming.notes, *entailments.notes]
    return Diff(edited, entailments, whole, options, renames, notes)


def _within_reach(edited: EditedStatements, selection: Selection, options: Options) -> Entailments | None:
    """The comparison of the edit's modules, where it stands for the whole one."""
    if (scope := scope_of_edit(edited, selection, options.skip_disjointness)) is None:
        return None
    entailments = compare_axioms(scope, options, list(scope.old.logical), list(scope.new.logical))
    # Only the whole versions tell whether a contradiction is new.
    sides = entailments.lost, entailments.gained
    return entailments if all(side.having.graph.is_consistent for side in sides) else None


def _rename_findings(renaming: Renaming, old: Ontology) -> Iterator[Finding]:
    yield from (Finding("renamed", "namespace", *move) for move in sorted(renaming.namespaces.items()))
    for before, after in sorted(renaming.terms.items()):
        kinds = (kind for entity_kind, kind in TERM_KINDS.items() if before in old.terms[entity_kind])
        yield Finding("renamed", next(kinds, "individual"), before, after)
