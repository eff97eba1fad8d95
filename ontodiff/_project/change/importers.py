"""Picks the importers in which a change could do something that it does not do in the edited sources."""

from __future__ import annotations

from collections.abc import Sequence

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import Kinds
from ontodiff._git.repository import FileChange
from ontodiff._project.change.files import path_of
from ontodiff._project.change.plan import Plan
from ontodiff._read.normalise.skos_xl import uses_xl

# Up to this many importers are compared one by one. More would reason about the same imports over and over.
FEW_IMPORTERS = 8
_CARRIES_OVER: Kinds = ("deprecation", "replacement", "import")


def reached_by_logic(importers: list[FileChange], sources: Sequence[Diff], plan: Plan) -> list[FileChange]:
    """An annotation in a source means the same wherever it is imported, unless SHACL or SKOS builds on it."""
    if any(map(_matters_to_importers, sources)):
        return importers
    told = {path for file in plan.sources for path in file}
    return [file for file in importers if _has_other_changes(file, told, plan)]


def outermost(importers: Sequence[FileChange], plan: Plan) -> list[FileChange]:
    """Those that none of the others imports, and of a cycle the last. They come imports first."""
    covered: set[str] = set()
    found = []
    for file in reversed(importers):
        if path_of(file) not in covered:
            found.append(file)
            covered |= plan.files.imports(file)
    return found[::-1]


def _matters_to_importers(diff: Diff) -> bool:
    return bool(
        diff.axioms
        or diff.terms
        or diff.renames
        or diff.old.is_absent
        or diff.new.is_absent
        or any(finding.kind in _CARRIES_OVER for finding in diff.vocabulary.edits)
        or diff.vocabulary.findings
        or diff.vocabulary.shapes
        or diff.vocabulary.schemes
        # An importer may hold the other half of a label in SKOS-XL: its text, or the link to it.
        or (diff.annotations and any(map(uses_xl, (diff.old.root, diff.new.root))))
    )


def _has_other_changes(file: FileChange, told: set[str | None], plan: Plan) -> bool:
    before, after = (roles.survey.closure(path) for roles, path in plan.files.sides(file))
    return before != after or any(map(plan.files.is_edited, before - told))
