"""Narrows the comparison of each file to what no earlier file of the run has told."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from ontodiff._compare.attribution.locations import broader_statements
from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import ENTAILMENT_CHANGES, Finding
from ontodiff._model.axioms import AnnotationAssertion, Axiom
from ontodiff._model.document import Document
from ontodiff._model.iris import NOTHING
from ontodiff._model.ontology import Ontology
from ontodiff._project.roles.definitions import all_terms
from ontodiff._read.normalise.skos_xl import has_resource_of

# What is a consequence in a source can be a root in an importer. Only so many of them are remembered.
_MOST_ROWS = 5000


class Told:
    """What the run has said so far."""

    def __init__(self) -> None:
        self._diffs: list[Diff] = []
        self._read = 0
        self._first_told: dict[object, int] = {}
        """For each finding of the diffs that have been read, the position of the first that has it."""
        self._with_disjointness: dict[object, int] = {}
        """The same for the rows under a root that changes some disjointness."""
        self._iris: set[str | None] = set()
        self._inconsistent: set[str] = set()

    def add(self, path: str, diff: Diff) -> None:
        self._diffs.append(diff)
        self._iris.add(diff.new.root.iri)
        if any(root.kind == "inconsistent" for root in diff.roots):
            self._inconsistent.add(path)

    @property
    def is_empty(self) -> bool:
        return not self._diffs

    def has(self, finding: Finding, among: int | None = None) -> bool:
        """`among` is how many of the files count. A narrowed diff asks late, and must not meet itself."""
        among = len(self._diffs) if among is None else among
        while self._read < among:
            position, diff = self._read, self._diffs[self._read]
            for told in chain(diff.findings(), diff.added_unsatisfiable):
                self._first_told.setdefault(_key(told), position)
            for root, row in islice(_rows_by_root(diff), 20 * _MOST_ROWS):
                self._first_told.setdefault(key := _key(row), position)
                if _changes_disjointness(root, diff):
                    self._with_disjointness.setdefault(key, position)
            self._read += 1
        return self._first_told.get(_key(finding), among) < among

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
        earlier = len(self._diffs)

        def is_reported(finding: Finding) -> bool:
            if finding.change in ENTAILMENT_CHANGES:
                return self.is_a_new_row(finding, diff, imports, earlier)
            if finding.left is None and finding.axiom is None:
                return not is_again  # The header is each file's own.
            side = sides.get(finding.change)
            return not (side and side.has_only_elsewhere(finding)) and not self.has(finding, earlier)

        return diff.narrowed(is_reported)

    def is_a_new_row(self, row: Finding, diff: Diff, imports: set[str], among: int | None = None) -> bool:
        if row.kind == "inconsistent":
            return self._inconsistent.isdisjoint(imports) and not diff.new.is_absent
        is_contradiction = row.change == "gained" and row.right == NOTHING
        if diff.new.is_absent or (diff.old.is_absent and not is_contradiction):
            return False  # Nobody relied on a new file, and a deleted one is one finding.
        if not self.has(row, among):
            return True
        # A root that changed no disjointness where it was told is told again if it changes some here,
        # or the rules on disjointness would never see it.
        among = len(self._diffs) if among is None else among
        if _changes_disjointness(row, diff) and self._with_disjointness.get(_key(row), among) >= among:
            return True
        # A root that was told is also kept if it makes classes unsatisfiable that only this file has.
        if not (row.change == "gained" and diff.consequences(row).unsatisfiable):
            return False
        return any(
            one.kind == "unsatisfiable" and not self.has(one, among) for one in diff.consequence_rows(row)
        )


class _Side:
    """One version of a file, and the documents that come with it."""

    def __init__(self, own: Document, elsewhere: Sequence[Document]) -> None:
        self._own = own
        self._elsewhere = elsewhere
        self._whole = Ontology([own, *elsewhere])
        self._terms: frozenset[str] | None = None

    def has_only_elsewhere(self, finding: Finding) -> bool:
        if not self._elsewhere:
            return False
        if finding.kind in ("broader", "inherited-broader"):
            links = broader_statements(self._whole, str(finding.left), str(finding.right))
            return bool(links) and not any(map(self._own.index.states, links))
        if (statement := _statement(finding)) is not None:
            is_elsewhere = any(document.index.states(statement) for document in self._elsewhere)
            return is_elsewhere and not (
                self._own.index.states(statement) or has_resource_of(self._own, statement, self._whole)
            )
        if self._terms is None:
            self._terms = frozenset().union(*map(all_terms, self._elsewhere))
        # In a cycle of imports each file has the other's terms, and one of them must still tell.
        return finding.left in self._terms and Ontology([self._own]).label(str(finding.left)) is None


def _rows_by_root(diff: Diff) -> Iterator[tuple[Finding, Finding]]:
    """All the roots come first, so that no limit cuts one off."""
    yield from ((root, root) for root in diff.roots)
    yield from ((root, row) for root in diff.roots for row in islice(diff.consequence_rows(root), _MOST_ROWS))


def _changes_disjointness(root: Finding, diff: Diff) -> bool:
    return root.kind == "disjoint" or bool(diff.consequences(root).disjointness)


def _statement(finding: Finding) -> Axiom | None:
    if finding.shape is not None and finding.shape.statements:
        return finding.shape.statements[0]
    value = finding.before if finding.change == "removed" else finding.after
    if finding.axiom is None and finding.property and isinstance(finding.left, str) and value is not None:
        return AnnotationAssertion(finding.property, finding.left, value)
    return finding.axiom


def _key(finding: Finding) -> object:
    """Leaves out what depends on the file in which the finding was made."""
    kind = "axiom" if finding.kind == "redundant-axiom" else finding.kind
    return finding._replace(kind=kind, parents=(), children=(), unconfirmed=False)
