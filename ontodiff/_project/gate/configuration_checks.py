"""The roles and namespaces that hold for a change.

The gate stops where `roots` or `namespaces` would let part of the project slip out of it unseen.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ontodiff._compare.selection import Selection
from ontodiff._errors import OntodiffError
from ontodiff._git.snapshots import Snapshot
from ontodiff._model.ontology import Ontology
from ontodiff._policy.config import Config, matching, read_config
from ontodiff._policy.judge import Policy
from ontodiff._policy.toml_files import unknown
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import Pair
from ontodiff._project.gate.revisions import Revisions
from ontodiff._project.roles.definitions import defined_terms, main_spaces
from ontodiff._read.file_names import may_be_ontology
from ontodiff._words import enumerated


def role_settings(policy: Policy, revisions: Revisions) -> tuple[Config, Config]:
    """The configuration that gives the roles in each version.

    A change can add to what the policy in force checks, but not take from it.
    """
    config, after = policy.config, policy.after
    if not (config.roots or after.roots):
        return replace(config, roles=policy.before.roles if revisions.base is None else config.roles), after
    paths = {*revisions.old.paths(), *revisions.new.paths()}
    roots = (*config.roots, *after.roots)
    if config.roots and after.roots and all(matching(root, paths) for root in roots):
        both = replace(config, roots=roots)
        return both, both
    guessed = replace(
        config, roots=(), roles={**config.roles, "source": (*config.roles.get("source", ()), *roots)}
    )
    return guessed, guessed


def stated_roles(old: Snapshot, new: Snapshot) -> tuple[Config, Config]:
    """The configuration of each version, or the default where it cannot be read.

    This is for a command that judges nothing, and so need not stop there.
    """
    configs = []
    for snapshot in (old, new):
        try:
            configs.append(read_config(snapshot))
        except OntodiffError:
            configs.append(Config())
    before, after = configs
    roots = (*before.roots, *after.roots) if after.roots else ()
    return replace(before, roots=roots), replace(after, roots=roots)


def check_roots(policy: Policy, files: Files) -> None:
    """Raises if a root matches no file, or if a root moved to where `roots` does not cover it."""
    after = policy.after
    paths = {*files.old.paths(), *files.new.paths()} if after.roots else set()
    for root in after.roots:
        if not matching(root, paths):
            candidates = sorted(filter(may_be_ontology, paths))
            problem = (
                unknown("root", root, candidates) if candidates else f"no file matches the root {root!r}"
            )
            raise OntodiffError(problem, after.file)
    for old, new in files.edited if after.roots else ():
        if not (old and new and _is_root(old, policy.before)) or old == new or _is_root(new, after):
            continue
        if not any(new in files.after.survey.closure(root) for root in files.after.roots - {old, new}):
            problem = f'{old} moved to {new}, where `roots` no longer covers it; add "{new}" to `roots`'
            raise OntodiffError(problem, after.file)


def _is_root(path: str, config: Config) -> bool:
    return any(matching(root, [path]) for root in config.roots)


def namespaces_in_force(policy: Policy, edited: Sequence[Pair], files: Files) -> tuple[str, ...]:
    """The namespaces of the policy in force, unless they match no term and the change mends them."""
    config, after = policy.config, policy.after
    if after.namespaces and not _matches_a_term(after.namespaces, edited, files):
        found = main_spaces(
            term for version in _versions(edited, files) for term in defined_terms(version.root)
        )
        if found:
            raise OntodiffError(
                f"no term starts with {enumerated(after.namespaces)}, so `namespaces` would switch the "
                f"gate off; the terms are under {enumerated(sorted(found), 3)}",
                after.file,
            )
    if config.namespaces == after.namespaces or not config.namespaces:
        return config.namespaces
    return config.namespaces if _matches_a_term(config.namespaces, edited, files) else after.namespaces


def _matches_a_term(namespaces: Sequence[str], edited: Sequence[Pair], files: Files) -> bool:
    wanted = set(namespaces)
    return any(set(Selection(namespaces, [one]).unmatched()) != wanted for one in _versions(edited, files))


def _versions(edited: Sequence[Pair], files: Files) -> Iterator[Ontology]:
    """The ontologies to look for a term in. The edited ones come first, and mostly settle the question."""
    for pair in edited:
        yield from (pair.new, pair.old)
    survey = files.after.survey
    for path in files.after.candidates:
        for document in filter(None, map(survey.document, (path, *survey.closure(path)))):
            yield Ontology([document])
