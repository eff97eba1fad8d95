"""Picks the importers in which a change could do something that it does not do in the edited sources."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ontodiff._compare.diff import Diff
from ontodiff._compare.options import Options
from ontodiff._git.repository import Change
from ontodiff._project.change.loading import Pair
from ontodiff._project.change.plan import Plan

_CARRIES_OVER = ("deprecation", "replacement", "import")


def worth_comparing(
    importers: list[Change],
    sources: Sequence[Diff],
    plan: Plan,
    load: Callable[[Change], Pair | None],
    options: Options,
) -> list[Change]:
    if any(map(_matters_to_importers, sources)):
        return importers
    told = {path for file in plan.sources for path in file}
    return [file for file in importers if _has_other_changes(file, told, plan)]


def _matters_to_importers(diff: Diff) -> bool:
    """Most annotations mean the same wherever they are imported."""
    return bool(
        diff.axioms
        or diff.terms
        or diff.renames
        or diff.old.is_absent
        or diff.new.is_absent
        or any(finding.kind in _CARRIES_OVER for finding in diff.vocabulary.edits)
        or diff.vocabulary.findings
    )


def _has_other_changes(file: Change, told: set[str | None], plan: Plan) -> bool:
    before, after = (roles.survey.closure(path) for roles, path in plan.files.sides(file))
    return before != after or any(map(plan.files.is_edited, before - told))
