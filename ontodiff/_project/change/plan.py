"""Decides which files a change makes it necessary to compare."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property

from ontodiff._git.repository import FileChange
from ontodiff._project.change.files import Files, path_of
from ontodiff._project.roles.roles import Role
from ontodiff._project.roles.twins import likelihood_of_edits
from ontodiff._read.file_names import may_be_ontology


class Plan:
    """With `chosen`, those paths are compared whatever their role, and no others."""

    def __init__(self, files: Files, chosen: Collection[str] | None = None) -> None:
        self.files = files
        self.chosen = chosen

    @cached_property
    def by_role(self) -> dict[Role, list[FileChange]]:
        """The edited ontologies. Importers stand among the sources."""
        piles: dict[Role, list[FileChange]] = defaultdict(list)
        for file in self.files.edited:
            if self.chosen is None:
                role = self.files.role(file)
                piles[Role.SOURCE if role.is_checked else role].append(file)
            elif any(path in self.chosen for path in file):
                piles[Role.SOURCE].append(file)
        return piles

    @cached_property
    def sources(self) -> list[FileChange]:
        """The edited sources, each after those that it imports."""
        return self.imports_first(self.by_role[Role.SOURCE])

    @cached_property
    def importers(self) -> list[FileChange]:
        """The sources that were not edited themselves, but import something that changed."""
        if not (self.files.workspace.follow_imports and self.files.changes):
            return []
        files = self.files
        edited = {path for file in files.edited for path in file}
        known = set(files.old.paths())
        paths = files.after.candidates if self.chosen is None else filter(may_be_ontology, self.chosen)
        reached = [path for path in paths if path in known and path not in edited and self._is_reached(path)]
        unedited = (FileChange(path, path) for path in reached)
        return self.imports_first(
            file for file in unedited if self.chosen is not None or files.role(file).is_checked
        )

    @cached_property
    def out_of_reach(self) -> list[FileChange]:
        """The files that may be importers, and whose content is not at hand to tell."""
        roles = self.files.after
        if self.chosen is not None or not self.files.workspace.follow_imports:
            return []
        return [
            FileChange(path, path)
            for path in roles.candidates
            if roles.survey.is_unavailable(path) and (roles.is_named(path) or roles.may_be_a_source(path))
        ]

    @cached_property
    def tops(self) -> list[FileChange]:
        """The sources that no other source imports; of an import cycle, all. Each stands for a product."""
        roles, known = self.files.after, set(self.files.old.paths())
        sources = set(roles.sources())
        former = {file.new: file for file in self.files.edited}
        return [
            former.get(path) or FileChange(path if path in known else None, path)
            for path in sorted(sources)
            if path in roles.roots or sources & roles.survey.all_importers(path) <= roles.survey.closure(path)
        ]

    def _is_reached(self, path: str) -> bool:
        before, after = (roles.survey.closure(path) for roles in (self.files.before, self.files.after))
        return before != after or any(map(self.files.is_edited, before))

    def imports_first(self, files: Iterable[FileChange]) -> list[FileChange]:
        """A file imports more than any file that it imports does, except in a cycle."""
        listed = list(files)
        if len(listed) < 2:
            return listed
        survey = self.files.after.survey
        listed.sort(key=path_of)
        # Of two files with one ontology, the one that people edit tells what both say.
        listed.sort(key=lambda file: likelihood_of_edits(path_of(file), survey)[1:], reverse=True)
        return sorted(listed, key=lambda file: len(self.files.imports(file)))
