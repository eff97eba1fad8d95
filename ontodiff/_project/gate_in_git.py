"""The roots that a check in a git repository works with."""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._errors import OntodiffError
from ontodiff._git.repository import Change
from ontodiff._model.ontology import Ontology
from ontodiff._policy.config import matching
from ontodiff._policy.toml_files import unknown
from ontodiff._project.policies import read_policy
from ontodiff._project.revisions import Revisions
from ontodiff._project.stand_ins import stand_in
from ontodiff._project.versions import Versions, path_of
from ontodiff._project.workspace import Workspace
from ontodiff._read.names import may_be_ontology


class GitGate:
    def __init__(self, revisions: Revisions, workspace: Workspace) -> None:
        self._workspace = workspace
        self._old, self._new = revisions.old, revisions.new
        self.policy, self._policy_is_edited, self.notes = read_policy(revisions, workspace)
        self.paths: dict[str, str] = {}
        """See `Verdict.paths`."""
        self.has_every_root = True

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
        try:
            return versions.load(self._old, file.old, file)
        except OntodiffError as error:
            imports = set().union(*versions.imports(file))
            ontology, note = stand_in(error, self._old, file.old or "", imports, self._workspace)
        self.notes.append(note)
        return ontology

    def _remember_paths(self, old: Ontology, new: Ontology, file: Change) -> None:
        for snapshot, ontology in ((self._old, old), (self._new, new)):
            for document in ontology.documents[1:]:
                self.paths[document.name] = document.name.removeprefix(snapshot.name(""))
            self.paths[ontology.name] = path_of(file)
