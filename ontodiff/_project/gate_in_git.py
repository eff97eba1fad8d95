"""The gate on two states of a repository."""

from __future__ import annotations

from dataclasses import replace

from ontodiff._policy.judge import judge
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import GateLoading
from ontodiff._project.change.plan import Plan
from ontodiff._project.change.project_change import ProjectChange
from ontodiff._project.coverage import check_roots, namespaces_in_force, role_settings
from ontodiff._project.outcome import Outcome
from ontodiff._project.policies import read_policy
from ontodiff._project.released import ReleasedTerms
from ontodiff._project.request import GateRequest
from ontodiff._project.revisions import Revisions
from ontodiff._project.workspace import Workspace


def check_in_git(revisions: Revisions, request: GateRequest, workspace: Workspace) -> Outcome:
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
    released = ReleasedTerms(workspace) if policy.config.protects_only_released else None
    verdict = judge(result.subjects, policy, has_every_root, released.is_free if released else None)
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
        old_problems=(*verdict.old_problems, *workspace.old_problems),
    )
    needed = {id(violation.diff) for violation in verdict.violations}.union(map(id, result.shown))
    return Outcome([subject.diff for subject in result.subjects if id(subject.diff) in needed], verdict)
