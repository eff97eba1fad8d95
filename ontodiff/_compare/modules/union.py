"""The logical axioms of both versions together, looked up by name."""

from __future__ import annotations

from functools import cached_property

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._model.usage import BUILT_IN
from ontodiff._reason.modules.locality import Extractor

_LOGICAL_KINDS = ("Class", "ObjectProperty", "DataProperty")


class TooFarError(Exception):
    """The edit reaches so much that the versions are better compared whole."""


class Union:
    """The logical axioms of both versions, of which only `limit` may be looked at.

    A module of the union holds the module of each version.
    """

    def __init__(
        self, old: Ontology, new: Ontology, removed: set[LogicalAxiom], added: set[LogicalAxiom], limit: int
    ) -> None:
        self.old, self.new = old, new
        self.removed, self.added = removed, added
        self.indexes = {document.index for document in (*old.documents, *new.documents)}
        self.extractor = Extractor(self.find)
        self._added = Ontology.of(added)
        self._found: dict[tuple[By, str], list[LogicalAxiom]] = {}
        self._seen: set[LogicalAxiom] = set()
        self.limit = limit

    @cached_property
    def built_in(self) -> set[str]:
        """The built-in names that are used."""
        return {name for index in self.indexes for _, name in index.names[BUILT_IN]}

    @cached_property
    def _counts(self) -> list[dict[str, int]]:
        return [document.index.names[kind] for document in self.old.documents for kind in _LOGICAL_KINDS]

    def uses(self, name: str) -> int:
        """How often the old version has the name, which is known without a look at any axiom."""
        return sum([counts.get(name, 0) for counts in self._counts])

    def find(self, by: By, key: str) -> list[LogicalAxiom]:
        found = self._found.get((by, key))
        if found is None:
            found = self._found[by, key] = [*self.old.find(by, key), *self._added.find(by, key)]
            self._seen.update(found)
            if len(self._seen) > self.limit:
                raise TooFarError
        return found
