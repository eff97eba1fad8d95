"""The gate on two states of a repository, or on each range of commits that is being pushed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ontodiff._errors import OntodiffError
from ontodiff._policy.judge import judge
from ontodiff._policy.verdict import Verdict
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import GateLoading
from ontodiff._project.change.plan import Plan
from ontodiff._project.change.project_change import ProjectChange
from ontodiff._project.gate.configuration_checks import check_roots, namespaces_in_force, role_settings
from ontodiff._project.gate.policies import read_policy
from ontodiff._project.gate.request import GateRequest, Outcome
from ontodiff._project.gate.revisions import Push, Revisions, revisions_of_push
from ontodiff._project.workspace import Workspace


def check_revisions(revisions: Revisions, request: GateRequest, workspace: Workspace) -> Outcome:
    """Runs the gate on two states of a repository. The request gives the settings, and not the versions."""
    outcome = _check(revisions, request, workspace)
    if outcome.verdict.passed:
        return outcome
    from ontodiff._project.gate.baseline import own_errors_only

    def check(other: Revisions) -> Verdict:
        return _check(other, request, workspace).verdict

    return outcome._replace(verdict=own_errors_only(outcome.verdict, revisions, check, workspace.repository))


def _check(revisions: Revisions, request: GateRequest, workspace: Workspace) -> Outcome:
    policy, is_policy_edited, notes = read_policy(revisions, workspace)
    policy = policy.with_preset(request.preset)
    files = Files(workspace, revisions.old, revisions.new, role_settings(policy, revisions))
    check_roots(policy, files)
    plan = Plan(files)
    change = ProjectChange(plan, GateLoading(files), plan.tops if is_policy_edited else ())
    is_idle = not (change.edited or is_policy_edited or plan.importers)
    only = request.options.only or (() if is_idle else namespaces_in_force(policy, change.edited, files))
    has_requirements = any(config.always or config.never for config in (policy.config, policy.after))
    result = change.compare(
        policy.config.applied_to(request.options)._replace(only=only), every_top=has_requirements
    )
    compared = {subject.file for subject in result.subjects}
    has_every_root = has_requirements and all(top.new in compared for top in plan.tops)
    released = None
    if policy.config.protects_only_released:
        from ontodiff._project.gate.released import ReleasedTerms

        released = ReleasedTerms(workspace)
    verdict = judge(result.subjects, policy, has_every_root, released.is_unreleased if released else None)
    verdict = replace(
        verdict,
        notes=(
            *notes,
            *result.limits,
            *result.remarks,
            *(released.notes if released else ()),
            *verdict.notes,
        ),
        accept_command=request.accept_command(revisions.operands),
        paths=result.paths,
        old_problems=(*verdict.old_problems, *map(str, workspace.old_problems)),
    )
    needed = {id(violation.diff) for violation in verdict.violations}.union(map(id, result.shown))
    return Outcome([subject.diff for subject in result.subjects if id(subject.diff) in needed], verdict)


def check_pushes(refs: str, request: GateRequest, workspace: Workspace) -> list[Outcome]:
    """One outcome for each range of commits that is new to the remote."""
    if request.operands or request.staged or request.against is not None:
        raise OntodiffError("--pre-push takes the versions from standard input, so name no others")
    chosen = (revisions_of_push(push, workspace.repository) for push in _pushes(refs))
    distinct = {(*revisions.operands, *revisions.carried): revisions for revisions in chosen if revisions}
    return [check_revisions(revisions, request, workspace) for revisions in distinct.values()]


def _pushes(refs: str) -> Iterator[Push]:
    for number, line in enumerate(refs.split("\n"), 1):
        # The first field is what the user typed, and may hold spaces.
        match line.strip().rsplit(" ", 3):
            case [_, pushed, target, replaced]:
                # Git writes zeros for a ref that is deleted or new.
                if pushed.strip("0"):
                    yield Push(target, replaced if replaced.strip("0") else None, pushed)
            case [""]:
                pass
            case _:
                raise OntodiffError("this is not a line that git gives to a pre-push hook", "<stdin>", number)
