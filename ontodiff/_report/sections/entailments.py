"""The root changes, most serious first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from ontodiff._compare.findings import Finding
from ontodiff._compare.subjects import other_term_of, subject_of
from ontodiff._model.concepts import Inclusion, Not
from ontodiff._report.changes import Changes
from ontodiff._report.outline import NO_LIMIT, Budget, Detail, Entry, Section, first_lines
from ontodiff._report.phrases import entailment, phrase
from ontodiff._report.sections.reasons import Reasons, with_status
from ontodiff._report.spans import Phrase, Styled
from ontodiff._words import counted

_TITLES = {
    "broken": "Contradictions",
    "lost": "Lost",
    "gained": "Gained",
    "repaired": "Contradictions resolved",
    "retired": "Changed by deprecation",
}
_FOREMOST_KINDS = ("subclass", "subproperty", "disjoint", "domain", "range")
_LESSER_KINDS = ("relation", "min-cardinality", "type")
_SHARES = {"gained": 2, "retired": 4}
"""These matter less than losses, and get that much less room."""
FEW_ROOTS = 6
"""So few that each is given its own explanation, even where they share a cause."""
_MOST_ROOTS_WEIGHED = 500
"""Counting the consequences of more roots, only to order them, would be felt."""


class Entailments:
    def __init__(self, changes: Changes, budget: Budget) -> None:
        self._changes = changes
        self._diff = changes.diff
        self._budget = budget
        self.reasons = Reasons(changes, budget)

    def sections(self) -> Iterator[Section]:
        piles: dict[str, list[Finding]] = {key: [] for key in _TITLES}
        deprecated = set(self._changes.deprecated)
        for root in (*self._diff.roots, *self._changes.born_unsatisfiable):
            if root.kind in ("inconsistent", "unsatisfiable"):
                piles["broken" if root.change == "gained" else "repaired"].append(root)
            else:
                retired = subject_of(root) in deprecated or other_term_of(root) in deprecated
                piles["retired" if retired else root.change].append(root)
        for key, roots in piles.items():
            if roots:
                limit = self._budget.share(_SHARES.get(key, 1)).entries
                groups = self.groups(self.in_order(roots), limit)
                entries = (
                    self.entry(*group, explained=position < self._budget.explained)
                    for position, group in enumerate(groups)
                )
                yield Section(key, _TITLES[key], len(roots), entries, len(roots) - sum(map(len, groups)))

    def in_order(self, roots: Sequence[Finding]) -> list[Finding]:
        weighed = len(roots) <= _MOST_ROOTS_WEIGHED

        def rank(root: Finding) -> tuple[object, ...]:
            imported, *name = self._changes.rank(subject_of(root))
            weight = self._diff.consequences(root).total if weighed else 0
            return imported, root.unconfirmed, _standing(root), -weight, name

        return sorted(roots, key=rank)

    def groups(self, roots: Sequence[Finding], limit: int) -> list[list[Finding]]:
        """At most `limit` groups, each with one cause. Roots beyond a few times that are not looked at."""
        if not self._budget.grouped or len(roots) <= FEW_ROOTS:
            return [[root] for root in roots[:limit]]
        groups: dict[object, list[Finding]] = {}
        for root in roots[: 4 * limit]:
            cause = frozenset(step.axiom for step in self._diff.explain(root).steps if step.edited) or root
            if cause not in groups and len(groups) == limit:
                break
            groups.setdefault(cause, []).append(root)
        return list(groups.values())

    def entry(self, root: Finding, *same_cause: Finding, explained: bool = True) -> Entry:
        if not explained:
            return Entry(root.change, self._brief(root), finding=root)
        details = [*self.reasons.cause(root), *self.reasons.consequences(root)]
        if same_cause:
            lines = first_lines(map(self._brief, same_cause), len(same_cause), self._budget.lines)
            details.append(Detail(["by the same edit:"], lines))
        return Entry(root.change, self.headline(root), details, root)

    def headline(self, root: Finding) -> Phrase:
        words = phrase(root, self._changes.names)
        if root.change == "gained" and self._closes_a_cycle(root):
            words.append(", which makes the two equivalent")
        return with_status(words, root.unconfirmed)

    def _brief(self, root: Finding) -> Phrase:
        words = self.headline(root)
        if total := self._diff.consequences(root).total:
            words += [" ", Styled("faint", f"(with {counted(total, 'consequence')})")]
        return words

    def _closes_a_cycle(self, root: Finding) -> bool:
        graph, left, right = self._diff.new_graph, root.left, root.right
        if root.kind != "subclass" or not isinstance(left, str) or not isinstance(right, str):
            return False
        return graph.entails(Inclusion(right, left))

    def kept(self, every_row: bool, limit: int) -> Iterator[Section]:
        """What both versions entail; unless `every_row`, only the rows from which the rest follows."""
        rows = self._diff.kept() if every_row else self._diff.kept_roots()
        names = self._changes.names
        entries = (Entry("kept", entailment(row, names), finding=row) for row in islice(rows, limit))
        if first := next(entries, None):
            intro = (
                "" if every_row else "Only the nearest links are listed, since the rest follows from them."
            )
            if limit < min(self._diff.counts.kept, NO_LIMIT):
                intro += f" At most {limit:,} are listed."
            yield Section("kept", "Kept", self._diff.counts.kept, chain([first], entries), intro=intro)


def _standing(root: Finding) -> int:
    """What an editor wrote comes before what is only a shadow of it, as a disjointness is of a domain."""
    if root.kind in _LESSER_KINDS:
        return 3 + _LESSER_KINDS.index(root.kind)
    if isinstance(root.right, Not) and not (
        isinstance(root.left, str) and isinstance(root.right.concept, str)
    ):
        return 2
    return 0 if root.kind in _FOREMOST_KINDS else 1
