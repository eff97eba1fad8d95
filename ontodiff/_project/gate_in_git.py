"""The versions, the roots and the policy that a check in a git repository works with."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress

from ontodiff._errors import OntodiffError
from ontodiff._git.ranges import snapshots_of, split_range
from ontodiff._git.repository import Change
from ontodiff._git.snapshots import Index, Revision, Snapshot
from ontodiff._model.ontology import Ontology
from ontodiff._policy.acceptances import Acceptances, read_acceptances
from ontodiff._policy.config import Config, has_unread_section, matching, read_config
from ontodiff._policy.judge import Policy
from ontodiff._policy.names import ACCEPTED_FILE, CONFIG_FILE, PYPROJECT
from ontodiff._policy.toml_files import unknown
from ontodiff._project.request import GateRequest
from ontodiff._project.versions import Versions, path_of
from ontodiff._project.workspace import Workspace
from ontodiff._read.names import may_be_ontology

# How far back to look for a version that can be read.
_MOST_EARLIER_VERSIONS = 20
_LFS_POINTER = b"version https://git-lfs"


class GitGate:
    def __init__(self, request: GateRequest, workspace: Workspace) -> None:
        self._workspace = workspace
        self._repository = workspace.repository
        self.notes: list[str] = []
        self.paths: dict[str, str] = {}
        """See `Verdict.paths`."""
        self.operands: list[str] = list(request.operands)
        """What names the same two versions to `ontodiff accept`."""
        self.has_every_root = True
        self._old, self._new, self._base = self._snapshots(request)
        self._policy_is_edited = False
        self.policy = self._read_policy()

    def ontologies(self) -> Iterator[tuple[str, Ontology, Ontology]]:
        """The path and both versions of each root to check."""
        versions = Versions(self._workspace, self._old, self._new)
        roots = self._roots(versions)
        for file in roots:
            if self._policy_is_edited or versions.differs(file):
                new = versions.load(self._new, file.new, file)
                old = self._readable_old(versions, file)
                self._remember_paths(old, new, file)
                if not (old.is_absent and new.is_absent):
                    yield path_of(file), old, new
            else:
                self.has_every_root = False

    def _snapshots(self, request: GateRequest) -> tuple[Snapshot, Snapshot, Snapshot | None]:
        """The old version, the new one, and the base whose policy holds if that is not the new one's."""
        repository = self._repository
        if request.against is not None:
            self.operands = ["--staged"] * request.staged
            base = repository.revision(request.against)
            new = repository.index() if request.staged else repository.work_tree()
            return repository.merge_base(request.against, "HEAD"), new, base
        if request.staged:
            self.operands = self._range_of_pre_commit()
        if self.operands:
            old, end = snapshots_of(repository, self.operands)
            ends = split_range(self.operands[0])
            base = repository.revision(ends[0] if ends else self.operands[0])
            return old, end, None if base.id == repository.empty_tree else base
        # Under `git commit -a` the index is a temporary one, and only the work tree keeps the changes.
        if request.staged and not os.environ.get("GIT_INDEX_FILE", "").endswith(".lock"):
            self.operands = ["--staged"]
        return repository.head(), repository.index() if request.staged else repository.work_tree(), None

    def _range_of_pre_commit(self) -> list[str]:
        """On a push, and with `--from-ref`, the pre-commit framework means commits and not the index."""
        start, end = os.environ.get("PRE_COMMIT_FROM_REF"), os.environ.get("PRE_COMMIT_TO_REF")
        if start and end:
            return [f"{start}...{end}"]
        # It names no range when the push includes the very first commit.
        branch = os.environ.get("PRE_COMMIT_LOCAL_BRANCH")
        return [self._repository.empty_tree, branch] if branch else []

    def _read_policy(self) -> Policy:
        after = read_config(self._new)
        before = self._old_config(self._old)
        config = after
        self._policy_is_edited = before != after
        if self._base is not None:
            config = self._old_config(self._base) or Config()
        if self._policy_is_edited:
            holds = (
                "the new one was used" if self._base is None else f"the one in {self._base.label} was used"
            )
            file = (after.file or (before or after).file or CONFIG_FILE).rpartition(":")[2]
            self.notes.append(f"The policy in {file} was edited in this change; {holds}.")
        if has_unread_section(self._new):
            self.notes.append(f"[tool.ontodiff] in {PYPROJECT} is not read, because {CONFIG_FILE} exists.")
        self._note_unstaged_policy()
        earlier: set[str] = set()
        with suppress(OntodiffError):
            earlier = {entry.id for entry in read_acceptances(self._old)}
        return Policy(config, before or Config(), after, Acceptances(read_acceptances(self._new), earlier))

    def _old_config(self, snapshot: Snapshot) -> Config | None:
        """A broken one is passed over, or the change that mends it could never be merged."""
        try:
            return read_config(snapshot)
        except OntodiffError as error:
            if (
                note := f"The earlier policy cannot be read, so it counts as the default ({error})."
            ) not in self.notes:
                self.notes.append(note)
            return None

    def _note_unstaged_policy(self) -> None:
        if isinstance(self._new, Index) and self._repository.has_work_tree:
            files = [f":/{name}" for name in (CONFIG_FILE, ACCEPTED_FILE)]
            unstaged = self._repository.git.fields(
                "ls-files", "--full-name", "--modified", "--others", "--", *files
            )
            self.notes += [
                f"{name} has changes that are not staged, and they do not count until `git add`."
                for name in unstaged
            ]

    def _roots(self, versions: Versions) -> list[Change]:
        """A change can add to the roots that the policy in force names, but not take from them."""
        config, after = self.policy.config, self.policy.after
        paths = {*self._old.paths(), *self._new.paths()}
        matches = {root: matching(root, paths) for root in (*config.roots, *after.roots)}
        for root in after.roots:
            if not matches[root]:
                candidates = sorted(filter(may_be_ontology, paths))
                problem = (
                    unknown("root", root, candidates) if candidates else f"no file matches the root {root!r}"
                )
                raise OntodiffError(problem, after.file)
        named = set().union(*matches.values())
        files = versions.ontologies(named=named)
        chosen = [file for file in files if not named.isdisjoint(file)]
        if config.roots and after.roots and all(matches.values()):
            return chosen
        return sorted({*chosen, *versions.roots(files)}, key=path_of)

    def _readable_old(self, versions: Versions, file: Change) -> Ontology:
        """A commit that mends a broken file is judged against the last version that can be read."""
        try:
            return versions.load(self._old, file.old, file)
        except OntodiffError as error:
            if not isinstance(self._old, Revision) or not file.old:
                raise
            culprit = (error.file or "").removeprefix(self._old.name("")) or file.old
            # A pointer is not broken: the ontology exists, and would go unseen.
            if (self._old.read(culprit) or b"").startswith(_LFS_POINTER):
                raise
            problem = f"The old version cannot be read ({error})"
        paths = {file.old, culprit}.union(*versions.imports(file))
        for revision in self._repository.earlier_versions(self._old, paths, _MOST_EARLIER_VERSIONS):
            with suppress(OntodiffError):
                ontology = self._workspace.load_from(revision, file.old)
                self.notes.append(f"{problem}, so the last one that can, {ontology.name}, stands in for it.")
                return ontology
        if advice := self._repository.shallow_advice():
            raise OntodiffError(f"{problem}, and no earlier one is at hand{advice}")
        self.notes.append(f"{problem}, nor can an earlier one, so the file counts as new.")
        return Ontology.absent(self._old.name(file.old))

    def _remember_paths(self, old: Ontology, new: Ontology, file: Change) -> None:
        for snapshot, ontology in ((self._old, old), (self._new, new)):
            for document in ontology.documents[1:]:
                self.paths[document.name] = document.name.removeprefix(snapshot.name(""))
            self.paths[ontology.name] = path_of(file)
