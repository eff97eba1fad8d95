"""The three files of a merge, as texts and as what they state."""

from __future__ import annotations

from collections.abc import Callable

from ontodiff._errors import OntodiffError
from ontodiff._merge.clashes import find_clashes
from ontodiff._merge.edits import Edits
from ontodiff._merge.forms import merged_form, take_apart
from ontodiff._merge.parts import Syntax, UnmergeableError
from ontodiff._merge.syntaxes import syntax_named
from ontodiff._merge.versions import Sides, Version


class Inputs:
    """Three versions that could be read. `read` parses the same bytes only once."""

    def __init__(self, files: Sides[bytes], read: Callable[[bytes], Version]) -> None:
        self.files = files
        self.read = read
        self.versions = Sides(*map(read, files))
        self.edits = Edits(self.versions)
        self.clashes = find_clashes(self.edits)
        texts, forms = zip(*map(take_apart, files), strict=True)
        self.texts: Sides[str] = Sides(*texts)
        self.form = merged_form(*forms) if files.base else forms[1]

    def syntax(self) -> Syntax:
        names = {version.document.syntax for version in self.versions} - {""}
        if len(names) != 1:
            raise UnmergeableError("the versions are in different syntaxes")
        return syntax_named(names.pop())

    def rebound_prefix(self) -> str | None:
        """A sentence on a prefix that the two sides bind to different namespaces, if there is one."""
        _, ours, theirs = (version.document.prefixes for version in self.versions)
        for prefix, namespace in ours.items():
            if theirs.get(prefix, namespace) != namespace:
                return f"the prefix '{prefix}:' stands for another namespace on each side"
        return None

    def read_results(self, for_ours: str, for_theirs: str) -> tuple[Version, Version] | None:
        """What two merged texts state, or None if one cannot be read."""
        try:
            return self.read(self.form.encode(for_ours)), self.read(self.form.encode(for_theirs))
        except OntodiffError:
            return None
