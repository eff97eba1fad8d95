"""What `ontodiff init` finds in a repository, and the files that it offers to write."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._git.snapshots import Snapshot
from ontodiff._policy.config import read_config
from ontodiff._policy.names import CONFIG_FILE
from ontodiff._project.roles.roles import Assignment, Role, Roles
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.roles.survey import Survey
from ontodiff._project.workspace import Workspace
from ontodiff._read.bookkeeping import what_it_keeps
from ontodiff._read.names import COMMON_SUFFIXES, TABLE_SUFFIXES, may_be_ontology
from ontodiff._resources import resource_folder

PRE_COMMIT_FILE = ".pre-commit-config.yaml"
WORKFLOW_FILE = ".github/workflows/ontodiff.yml"


class Offer(NamedTuple):
    """A file to write. If something stands in its way, that is left as it is."""

    path: str
    text: str
    obstacle: str | None


def roles_in(workspace: Workspace) -> dict[str, Assignment]:
    """Every file of the work tree that is an ontology or is bookkeeping for one."""
    tree = workspace.repository.work_tree()
    roles = Roles(Survey(tree, workspace), read_config(tree))
    found = {}
    for path in sorted(tree.paths()):
        workspace.listener.step(f"looking at {path}")
        if path.lower().endswith((*TABLE_SUFFIXES, ".xml")) and (
            kind := what_it_keeps(path, _content(tree, path))
        ):
            found[path] = Assignment(Role.BOOKKEEPING, f"it is {kind}")
        elif roles.is_named(path) or (may_be_ontology(path) and _looks_like_one(path, roles.survey)):
            found[path] = roles.in_full(path)
    return found


def offers(workspace: Workspace, pre_commit: bool, github: bool, origin: str) -> Iterator[Offer]:
    """`origin` is where ontodiff itself is hosted, as `OWNER/NAME@TAG`."""
    project, _, tag = origin.partition("@")
    values = {"project": project, "tag": tag, "branch": json.dumps(_default_branch(workspace))}
    configured = read_config(workspace.repository.work_tree()).file
    wanted = {CONFIG_FILE: True, PRE_COMMIT_FILE: pre_commit, WORKFLOW_FILE: github}
    for path in filter(wanted.__getitem__, wanted):
        template = resource_folder("templates") / "init" / path.rpartition("/")[2].removeprefix(".")
        text = template.read_text(encoding="utf-8").format_map(values)
        exists = os.path.lexists(os.path.join(workspace.top, path))
        # A new configuration file would switch off the section in pyproject.toml.
        yield Offer(path, text, path if exists else (path == CONFIG_FILE and configured) or None)


def write(offer: Offer, workspace: Workspace) -> None:
    file = os.path.join(workspace.top, offer.path)
    try:
        os.makedirs(os.path.dirname(file), exist_ok=True)
        with open(file, "x", encoding="utf-8", newline="\n") as stream:
            stream.write(offer.text)
    except OSError as error:
        raise OntodiffError(f"cannot be written: {error.strerror}", file) from None


def _looks_like_one(path: str, survey: Survey) -> bool:
    """Releases are many and large, so their names have to do."""
    if signs_of(path).is_filed_release and not path.lower().endswith(COMMON_SUFFIXES):
        return True
    return survey.is_ontology(path)


def _content(tree: Snapshot, path: str) -> bytes:
    try:
        return tree.read(path) or b""
    except OntodiffError:
        return b""


def _default_branch(workspace: Workspace) -> str:
    git = workspace.repository.git
    remote = git.text("symbolic-ref", "--quiet", "--short", "refs/remotes/origin/HEAD", fine=(0, 1, 128))
    return remote.partition("/")[2] or git.text("branch", "--show-current") or "main"
