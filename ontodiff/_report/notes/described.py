"""A release, with its findings sorted and named for a reader."""

from __future__ import annotations

from ontodiff._project.release import Release
from ontodiff._report.changes import Changes
from ontodiff._report.sections.summary import missing_imports


class DescribedRelease:
    """What the printers of release notes read."""

    def __init__(self, release: Release, language: str) -> None:
        self.name, self.since, self.date = release.name, release.since, release.date
        self.bump, self.breaking, self.warnings = release.bump, release.breaking, release.warnings
        self._remarks = release.remarks
        self.ontologies = [Changes(diff, language) for diff in release.diffs]

    @property
    def caveats(self) -> list[str]:
        diffs = [changes.diff for changes in self.ontologies]
        missing = missing_imports(sorted({iri for diff in diffs for iri in diff.missing_imports}))
        sentences = [*self._remarks, *missing, *(text for diff in diffs for text in diff.notes)]
        return list(dict.fromkeys(sentences))
