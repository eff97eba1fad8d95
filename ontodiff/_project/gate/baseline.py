"""Takes out of a failed check the errors that the change did not cause.

This takes further comparisons, so it is only done where there are errors. If one of them cannot be made,
the errors stand.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ontodiff._errors import OntodiffError
from ontodiff._git.branches import Branches
from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import Revision
from ontodiff._policy.verdict import Verdict, Violation
from ontodiff._project.gate.revisions import Revisions
from ontodiff._words import counted

Check = Callable[[Revisions], Verdict]


def own_errors_only(verdict: Verdict, revisions: Revisions, check: Check, repository: Repository) -> Verdict:
    with suppress(OntodiffError):
        verdict = _without_carried(verdict, revisions, check, repository)
        if revisions.follows_head and not verdict.passed:
            verdict = _without_unpushed(verdict, revisions, check, repository)
    return verdict


def _without_carried(verdict: Verdict, revisions: Revisions, check: Check, repository: Repository) -> Verdict:
    """Drops the errors that a carried commit had already, since it parted from the old version."""
    for commit in revisions.carried:
        if verdict.passed or not isinstance(revisions.old, Revision):
            break
        fork, carried = repository.merge_base(revisions.old.id, commit), repository.revision(commit)
        if fork.id != carried.id:
            had = {
                _name(each): each.extent
                for each in check(Revisions(fork, carried, revisions.base)).violations
            }
            known = {_name(error) for error in verdict.errors if error.extent <= had.get(_name(error), 0)}
            verdict = _without(verdict, known, f"already in {carried.label}")
    return verdict


def _without_unpushed(
    verdict: Verdict, revisions: Revisions, check: Check, repository: Repository
) -> Verdict:
    """Drops the errors about what only unpushed commits had.

    Nobody else can lose that, so the change is judged again from what was pushed.
    """
    branches = Branches(repository.git)
    head = repository.resolve("HEAD")
    remote = [branch.commit for branch in branches.all if branch.is_remote]
    # With no remote to tell by, anybody may have any commit. A tag can be handed out by itself.
    forks = branches.forks(head, [*remote, *branches.tags()]) if remote else []
    if forks in ([], [head]):
        return verdict
    real: set[tuple[str, str]] = set()
    for fork in forks:
        wider = Revisions(repository.revision(fork), revisions.new, carried=[head])
        real.update(map(_name, _without_carried(check(wider), wider, check, repository).errors))
    found = set(map(_name, verdict.errors))
    # From further back a loss can have another root. It is then unclear which of these errors stands for it.
    return (
        _without(verdict, found - real, "about what only unpushed commits had") if real <= found else verdict
    )


def _name(violation: Violation) -> tuple[str, str]:
    return violation.file, violation.key


def _without(verdict: Verdict, names: set[tuple[str, str]], why: str) -> Verdict:
    kept = tuple(each for each in verdict.violations if not (each.blocks and _name(each) in names))
    dropped = len(verdict.violations) - len(kept)
    notes = [f"Not counted: {counted(dropped, 'error')} {why}."] if dropped else []
    return replace(verdict, violations=kept, notes=(*verdict.notes, *notes))
