"""What `ontodiff init` finds in a repository, and the files that it offers to write."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._git.branches import MAIN_NAMES
from ontodiff._git.default_branch import default_branches
from ontodiff._git.snapshots import Snapshot
from ontodiff._policy.config import read_config
from ontodiff._policy.names import CONFIG_FILE
from ontodiff._project.bookkeeping import bookkeeping_kind
from ontodiff._project.roles.roles import Assignment, Role, Roles
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.roles.survey import Survey
from ontodiff._project.workspace import Workspace
from ontodiff._read.file_names import COMMON_SUFFIXES, TABLE_SUFFIXES, may_be_ontology
from ontodiff._resources import resource_folder

PRE_COMMIT_FILE = ".pre-commit-config.yaml"
WORKFLOW_FILE = ".github/workflows/ontodiff.yml"
_UNKNOWN_BRANCH = "This clone does not show which branch is the default. Check the names under `push` there."


class Offer(NamedTuple):
    """A file to write. If something stands in its way, that is left as it is."""

    path: str
    text: str
    obstacle: str | None
    guess: str = ""
    """What the text assumes, and the user has to check."""


def roles_in(workspace: Workspace) -> dict[str, Assignment]:
    """Every file of the work tree that is an ontology or is bookkeeping for one."""
    tree = workspace.repository.work_tree()
    roles = Roles(Survey(tree, workspace), read_config(tree))
    found = {}
    for path in sorted(tree.paths()):
        workspace.listener.step(f"looking at {path}")
        if path.lower().endswith((*TABLE_SUFFIXES, ".xml")) and (
            kind := bookkeeping_kind(path, _content(tree, path))
        ):
            found[path] = Assignment(Role.BOOKKEEPING, f"it is {kind}")
        elif roles.is_named(path) or (may_be_ontology(path) and _looks_like_one(path, roles.survey)):
            found[path] = roles.in_full(path)
    return found


def offers(workspace: Workspace, pre_commit: bool, github: bool, origin: str) -> Iterator[Offer]:
    """The files to write. `origin` is where ontodiff itself is hosted, as `OWNER/NAME@TAG`."""
    project, _, tag = origin.partition("@")
    known = default_branches(workspace.repository.git) if github else []
    branches = json.dumps(known or sorted(MAIN_NAMES), ensure_ascii=False)
    values = {"project": project, "tag": tag, "branches": branches}
    guesses = {} if len(known) == 1 else {WORKFLOW_FILE: _UNKNOWN_BRANCH}
    configured = read_config(workspace.repository.work_tree()).file.path
    wanted = {CONFIG_FILE: True, PRE_COMMIT_FILE: pre_commit, WORKFLOW_FILE: github}
    for path in filter(wanted.__getitem__, wanted):
        template = resource_folder("templates") / "init" / path.rpartition("/")[2].removeprefix(".")
        text = template.read_text(encoding="utf-8").format_map(values)
        exists = os.path.lexists(os.path.join(workspace.top, path))
        # A new configuration file would switch off the section in pyproject.toml.
        obstacle = path if exists else (path == CONFIG_FILE and configured) or None
        yield Offer(path, text, obstacle, guesses.get(path, ""))


def write(offer: Offer, workspace: Workspace) -> None:
    file = os.path.join(workspace.top, offer.path)
    try:
        os.makedirs(os.path.dirname(file), exist_ok=True)
        with open(file, "x", encoding="utf-8", newline="\n") as stream:
            stream.write(offer.text)
    except OSError as error:
        raise OntodiffError(f"cannot be written: {error.strerror}", file) from None


def _looks_like_one(path: str, survey: Survey) -> bool:
    """Whether the file seems to be an ontology. Releases are many and large, so their names have to do."""
    if signs_of(path).is_filed_release and not path.lower().endswith(COMMON_SUFFIXES):
        return True
    return survey.is_ontology(path)


def _content(tree: Snapshot, path: str) -> bytes:
    try:
        return tree.read(path) or b""
    except OntodiffError:
        return b""
