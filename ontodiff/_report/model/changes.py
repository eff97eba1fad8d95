"""Sorts the findings of a diff into the groups that people read."""

from __future__ import annotations

import typing
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from ontodiff._compare.diff import newly_deprecated
from ontodiff._compare.findings import HEADER_KINDS, Finding, Kind, Kinds, subject_of
from ontodiff._model import iris
from ontodiff._model.annotation_roles import referent
from ontodiff._model.expressions import Literal
from ontodiff._model.ontology import Ontology
from ontodiff._report.wording.names import Names

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

Group: TypeAlias = Kind | typing.Literal["header"]
"""Findings are grouped by kind, but for the `HEADER_KINDS`, which are read together."""

_TERM_ORDER: Kinds = (
    "class",
    "object-property",
    "data-property",
    "individual",
    "annotation-property",
    "datatype",
)
_ALTERNATIVE_ID = iris.OBO_IN_OWL + "hasAlternativeId"
_OBSOLESCENCE_REASON = iris.OBO + "IAO_0000231"
_TERMS_MERGED = iris.OBO + "IAO_0000227"


class Changes:
    """The findings of one diff, grouped by kind.

    What is said of a term that came, went or was deprecated is folded into that term.
    """

    def __init__(self, diff: Diff, language: str) -> None:
        self.diff = diff
        self.names = Names(diff.named_by, language)
        self.file = diff.old.file if diff.new.is_absent else diff.new.file
        terms = sorted(diff.vocabulary.terms, key=self._term_rank)
        self.added = [term for term in terms if term.change == "added"]
        self.removed = [term for term in terms if term.change == "removed"]
        self.folded: dict[str, list[Finding]] = {str(term.left): [] for term in terms}
        self.deprecated = sorted(newly_deprecated(diff), key=self.rank)
        self.folded.update((term, []) for term in self.deprecated)
        self._groups: dict[Group, list[Finding]] = defaultdict(list)
        for finding in diff.vocabulary.findings:
            self._groups[finding.kind].append(finding)
        for finding in diff.vocabulary.edits:
            subject = subject_of(finding)
            if subject in self.folded and finding.kind != "redundant-axiom":
                self.folded[subject].append(finding)
            else:
                self._groups["header" if finding.kind in HEADER_KINDS else finding.kind].append(finding)

    def of_kind(self, *kinds: Group) -> list[Finding]:
        """The axioms or annotations of these kinds that are not folded into a term."""
        return self.in_order(finding for kind in kinds for finding in self._groups.get(kind, ()))

    def count(self, *kinds: Group) -> int:
        return sum(len(self._groups.get(kind, ())) for kind in kinds)

    @cached_property
    def edited(self) -> set[str]:
        """The terms that the groups are about. The edits say whose the logical axioms are."""
        findings = (finding for kind, group in self._groups.items() if kind != "axiom" for finding in group)
        in_bulk = (edit for bulk_edit in self.diff.vocabulary.bulk_edits for edit in bulk_edit.edits)
        return set(filter(None, map(subject_of, (*findings, *in_bulk))))

    def is_only_mentioned(self, term: Finding) -> bool:
        """Whether an added or removed term belongs to another ontology, and this one says nothing of it."""
        name, version = str(term.left), self.diff.new if term.change == "added" else self.diff.old
        return not (term.parents or version.about(name) or self.diff.is_own(name))

    def in_order(self, findings: Iterable[Finding]) -> list[Finding]:
        return sorted(findings, key=lambda f: (self.rank(subject_of(f)), f.change != "removed"))

    def rank(self, term: str | None) -> tuple[bool, str, str]:
        """The sort key of a term: own terms come before imported ones, each in the order of their labels."""
        if term is None:
            return False, "", ""
        name = self.names.label(term) or iris.split_iri(term)[1]
        return not self.diff.is_own(term), name.casefold(), term

    def _term_rank(self, term: Finding) -> tuple[object, ...]:
        imported, *name = self.rank(str(term.left))
        return imported, term.left in self.diff.new.deprecated, _TERM_ORDER.index(term.kind), name

    @cached_property
    def namespace_moves(self) -> dict[Finding, int]:
        """Each namespace move, with the number of terms that it took along."""
        counts = {rename: 0 for rename in self.diff.renames if rename.kind == "namespace"}
        for rename in self.diff.renames:
            if rename.kind != "namespace" and (move := _move_behind(rename, counts)):
                counts[move] += 1
        return counts

    @cached_property
    def renamed(self) -> list[Finding]:
        """The renames that no namespace move accounts for."""
        single = (
            f
            for f in self.diff.renames
            if f.kind != "namespace" and not _move_behind(f, self.namespace_moves)
        )
        return sorted(single, key=lambda rename: self.rank(str(rename.right)))

    def replacements(self, term: str) -> list[str]:
        return self._replacements.get(term, [])

    def merged_into(self, term: str) -> str | None:
        """The term that this one was merged into, if any. OBO keeps the old ID as an alternative ID there."""
        return self._merges.get(term)

    @cached_property
    def _replacements(self) -> dict[str, list[str]]:
        replacements: dict[str, list[str]] = {}
        for ontology in (self.diff.old, self.diff.new):
            found: dict[str, set[str]] = defaultdict(set)
            for term, replacement in _references(ontology, *ontology.roles.properties("replacement")):
                found[term].add(replacement)
            replacements.update((term, sorted(others)) for term, others in found.items())
        return replacements

    @cached_property
    def _merges(self) -> dict[str, str]:
        new = self.diff.new
        merges = {gone: term for term, gone in sorted(_references(new, _ALTERNATIVE_ID))}
        for term, reason in _references(new, _OBSOLESCENCE_REASON):
            if reason == _TERMS_MERGED and self.replacements(term):
                merges.setdefault(term, self.replacements(term)[0])
        return merges


def _references(ontology: Ontology, *properties: str) -> Iterator[tuple[str, str]]:
    """Each term with the one that it refers to."""
    for _, subject, value, _ in ontology.assertions_with(*properties):
        text = value.text if isinstance(value, Literal) else None
        if isinstance(subject, str) and (other := referent(value, ontology.prefixes) or text):
            yield subject, other


def _move_behind(rename: Finding, moves: Iterable[Finding]) -> Finding | None:
    old, new = str(rename.left), str(rename.right)
    for move in moves:
        if old.startswith(str(move.left)) and new == str(move.right) + old.removeprefix(str(move.left)):
            return move
    return None
