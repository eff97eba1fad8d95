"""What has been asked of a snapshot, which tells the changes that cannot alter the result."""

from __future__ import annotations

from ontodiff._read.file_names import CATALOG, may_be_ontology


class AccessedPaths:
    """The paths that were looked up, whether or not they were there.

    A lookup counts with each folder, link and submodule on its way, since git lists a change by those.
    """

    def __init__(self) -> None:
        self.paths: set[str] = set()
        self.has_listing = False
        """Whether all files were listed, which is how ontologies and catalogs are searched for."""

    def covers(self, old: str | None, new: str | None) -> bool:
        """Whether it matters that a file was edited, added, deleted or renamed.

        >>> seen = AccessedPaths()
        >>> seen.paths, seen.has_listing = {"lib", "lib/core.ttl"}, True
        >>> seen.covers("lib", "lib"), seen.covers("a.ttl", "a.ttl"), seen.covers(None, "a.ttl")
        (True, False, True)
        """
        if old in self.paths or new in self.paths:
            return True
        return self.has_listing and old != new and any(map(is_searched_for, filter(None, (old, new))))


def is_searched_for(path: str) -> bool:
    return may_be_ontology(path) or path.endswith(CATALOG)
