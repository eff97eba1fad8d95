"""Narrows the comparison of each file to what no earlier file of the run has told."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import ENTAILMENT_CHANGES, Finding
from ontodiff._model.axioms import AnnotationAssertion, Axiom
from ontodiff._model.document import Document
from ontodiff._model.iris import NOTHING
from ontodiff._model.skos import BROADER
from ontodiff._project.roles.definitions import all_terms

# What is a consequence in a source can be a root in an importer. Only so many of them are remembered.
_MOST_ROWS = 5000


class Told:
    """What the run has said so far."""

    def __init__(self) -> None:
        self._keys: set[object] = set()
        self._unread: list[Diff] = []
        self._iris: set[str | None] = set()
        self._inconsistent: set[str] = set()

    def add(self, path: str, diff: Diff) -> None:
        self._unread.append(diff)
        self._iris.add(diff.new.root.iri)
        if any(root.kind == "inconsistent" for root in diff.roots):
            self._inconsistent.add(path)

    @property
    def is_empty(self) -> bool:
        return not self._keys and not self._unread

    def has(self, finding: Finding) -> bool:
        while self._unread:
            diff = self._unread.pop()
            self._keys.update(map(_key, diff.findings()))
            rows = (row for root in diff.roots for row in islice(diff.consequence_rows(root), _MOST_ROWS))
            self._keys.update(map(_key, islice(rows, 20 * _MOST_ROWS)))
        return _key(finding) in self._keys

    def has_all(self, diff: Diff) -> bool:
        """As when it is the same ontology in another syntax."""
        return diff.new.root.iri in self._iris and all(map(self.has, diff.findings()))

    def narrow(
        self, diff: Diff, imports: set[str], elsewhere: Sequence[Sequence[Document]], is_again: bool
    ) -> Diff:
        """`elsewhere` has, for each version, the documents whose edits are not this file's to tell."""
        if self.is_empty and not any(elsewhere) and not (diff.old.is_absent or diff.new.is_absent):
            return diff
        sides = {"removed": _Side(diff.old.root, elsewhere[0]), "added": _Side(diff.new.root, elsewhere[1])}
        sides |= {"renamed": sides["removed"], "changed": sides["added"]}

        def is_news(finding: Finding) -> bool:
            if finding.change in ENTAILMENT_CHANGES:
                return self.is_a_new_row(finding, diff, imports)
            if finding.left is None and finding.axiom is None:
                return not is_again  # The header is each file's own.
            side = sides.get(finding.change)
            return not (side and side.has_only_elsewhere(finding)) and not self.has(finding)

        return diff.narrowed(is_news)

    def is_a_new_row(self, row: Finding, diff: Diff, imports: set[str]) -> bool:
        if row.kind == "inconsistent":
            return self._inconsistent.isdisjoint(imports) and not diff.new.is_absent
        is_contradiction = row.change == "gained" and row.right == NOTHING
        if diff.new.is_absent or (diff.old.is_absent and not is_contradiction):
            return False  # Nobody relied on a new file, and a deleted one is one finding.
        if not self.has(row):
            return True
        # A root that was told is kept if classes that only this file has became unsatisfiable with it.
        if not (row.change == "gained" and diff.consequences(row).unsatisfiable):
            return False
        return any(one.kind == "unsatisfiable" and not self.has(one) for one in diff.consequence_rows(row))


class _Side:
    """One version of a file, and the documents that come with it."""

    def __init__(self, own: Document, elsewhere: Sequence[Document]) -> None:
        self._own = own
        self._elsewhere = elsewhere
        self._terms: frozenset[str] | None = None

    def has_only_elsewhere(self, finding: Finding) -> bool:
        if not self._elsewhere:
            return False
        if (statement := _statement(finding)) is not None:
            is_elsewhere = any(document.index.states(statement) for document in self._elsewhere)
            return is_elsewhere and not self._own.index.states(statement)
        if self._terms is None:
            self._terms = frozenset().union(*map(all_terms, self._elsewhere))
        return finding.left in self._terms


def _statement(finding: Finding) -> Axiom | None:
    if finding.shape is not None and finding.shape.statements:
        return finding.shape.statements[0]
    if finding.kind.endswith("broader"):
        return AnnotationAssertion(BROADER, str(finding.left), str(finding.right))
    value = finding.before if finding.change == "removed" else finding.after
    if finding.axiom is None and finding.property and isinstance(finding.left, str) and value is not None:
        return AnnotationAssertion(finding.property, finding.left, value)
    return finding.axiom


def _key(finding: Finding) -> object:
    """Leaves out what depends on the file in which the finding was made."""
    kind = finding.kind.removeprefix("redundant-")
    return finding._replace(kind=kind, parents=(), children=(), unconfirmed=False)
