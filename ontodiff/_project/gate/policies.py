"""Reads the policy and the acceptances that hold for a change between two versions of a repository."""

from __future__ import annotations

from functools import partial
from itertools import islice
from typing import NamedTuple

from ontodiff._errors import OntodiffError, UnavailableError
from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import Index, Revision, Snapshot
from ontodiff._model.ontology import Ontology
from ontodiff._policy.acceptances import Acceptances, fingerprint, read_acceptances
from ontodiff._policy.config import Config, has_unread_section, read_config
from ontodiff._policy.judge import Policy
from ontodiff._policy.names import ACCEPTED_FILE, CONFIG_FILE, PYPROJECT
from ontodiff._project.gate.revisions import Revisions
from ontodiff._project.workspace import Workspace

# An acceptance that has waited through more versions than this counts as used.
_MOST_VERSIONS = 20


class PolicyInForce(NamedTuple):
    """The policy, and what the report must say about where it came from."""

    policy: Policy
    is_edited: bool
    notes: list[str]


def read_policy(revisions: Revisions, workspace: Workspace) -> PolicyInForce:
    old, new, base = revisions.old, revisions.new, revisions.base
    notes = list(revisions.notes)
    after = read_config(new)
    before = _old_config(old, notes)
    config = after if base is None else _old_config(base, notes) or Config()
    if before != after:
        holds = "the new one was used" if base is None else f"the one in {base.label} was used"
        file = after.file.path or (before or after).file.path or CONFIG_FILE
        notes.append(f"The policy in {file} was edited in this change; {holds}.")
    if has_unread_section(new):
        notes.append(f"[tool.ontodiff] in {PYPROJECT} is not read, because {CONFIG_FILE} exists.")
    if isinstance(new, Index):
        notes += _unstaged_policy(workspace.repository)
    acceptances = Acceptances(read_acceptances(new), acceptance_ids(old), partial(is_unused, old, workspace))
    policy = Policy(config, before or Config(), after, acceptances)
    return PolicyInForce(policy, before != after, list(dict.fromkeys(notes)))


def _old_config(snapshot: Snapshot, notes: list[str]) -> Config | None:
    """The configuration of an earlier version.

    A broken one gives None and a note, or the change that mends it could never be merged.
    """
    try:
        return read_config(snapshot)
    except UnavailableError:
        raise
    except OntodiffError as error:
        notes.append(f"The earlier policy cannot be read, so it counts as the default ({error}).")
        return None


def _unstaged_policy(repository: Repository) -> list[str]:
    if not repository.has_work_tree:
        return []
    files = [f":/{name}" for name in (CONFIG_FILE, ACCEPTED_FILE)]
    unstaged = repository.git.fields("ls-files", "--full-name", "--modified", "--others", "--", *files)
    return [
        f"{name} has changes that are not staged, and they do not count until `git add`." for name in unstaged
    ]


def acceptance_ids(snapshot: Snapshot) -> set[str]:
    """The IDs of the acceptances in a version.

    A broken file has none, or the change that mends it could never be merged.
    """
    try:
        return {entry.id for entry in read_acceptances(snapshot)}
    except UnavailableError:
        raise
    except OntodiffError:
        return set()


def is_unused(old: Snapshot, workspace: Workspace, name: str, ontology: Ontology) -> bool:
    """Whether the ontology has meant the same in every commit that had the acceptance.

    Its fingerprint alone cannot tell: mending a loss brings the earlier one back. In doubt the answer is no.
    """
    if not isinstance(old, Revision):
        return False
    repository = workspace.repository
    path, *imports = (document.file.path for document in ontology.documents)
    versions = repository.earlier_versions(old, path, [*imports, ACCEPTED_FILE])
    try:
        expected = fingerprint(workspace.load_from(old, path))
        for version, former_path in islice(versions, _MOST_VERSIONS):
            if name not in acceptance_ids(version):
                return True
            if fingerprint(workspace.load_from(version, former_path)) != expected:
                return False
    except OntodiffError:
        return False
    return next(versions, None) is None and not repository.is_shallow
