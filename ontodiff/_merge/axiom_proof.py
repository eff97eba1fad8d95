"""The proof of a merge on its axioms: the result states what the base does, with the edits of both sides."""

from __future__ import annotations

from collections.abc import Iterable, Set

from ontodiff._merge.clashes import Clash
from ontodiff._merge.versions import Sides, Statement, Version, differing
from ontodiff._model.axioms import Annotation


def has_both_sides_axioms(
    versions: Sides[Version],
    clashes: Iterable[Clash],
    for_ours: Version,
    for_theirs: Version,
    exempt: Set[Statement] = frozenset(),
) -> bool:
    """Whether a merge is right on its axioms, with every conflict decided for ours and then for theirs.

    Each statement must be as both sides' edits leave it, or as the winning side has it. A statement in
    a clash must be the latter. So a file without conflicts passes only if nothing clashes, and it is
    the base with exactly the edits of both sides.
    """
    disputed = {statement for clash in clashes for statement in clash.statements}
    _, ours, theirs = (version.statements for version in versions)
    first, second = for_ours.statements, for_theirs.statements
    for statement in (differing(ours, theirs) | differing(ours, first) | differing(first, second)) - exempt:
        results = first.get(statement), second.get(statement)
        if results != (ours.get(statement), theirs.get(statement)) and (
            statement in disputed or {*results} != {_with_both_edits(statement, versions)}
        ):
            return False
    return True


def _with_both_edits(statement: Statement, versions: Sides[Version]) -> frozenset[Annotation] | None:
    """The annotations that the statement has once both sides' edits are made; None if it is gone."""
    base, ours, theirs = (version.statements.get(statement) for version in versions)
    if base is None and ours is not None and theirs is not None:
        return ours | theirs
    return theirs if ours == base else ours
