"""One release, and the version bump that its changes call for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._compare.diff import newly_deprecated
from ontodiff._compare.findings import Finding, Kind, subject_of
from ontodiff._model import iris
from ontodiff._model.expressions import Literal
from ontodiff._model.ontology import Ontology
from ontodiff._policy import rules
from ontodiff._policy.config import Config
from ontodiff._policy.judge import Policy, Subject, judge
from ontodiff._policy.verdict import Rule, Violation
from ontodiff._words import counted, enumerated

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

# What a rule found, after a count of one and of several.
_BREAKS = {
    rules.INCONSISTENT: ("ontology became inconsistent", "ontologies became inconsistent"),
    rules.UNSATISFIABLE: ("term became unsatisfiable", "terms became unsatisfiable"),
    rules.UNASSERTED_EQUIVALENCE: ("unasserted equivalence arose", "unasserted equivalences arose"),
    rules.REMOVED_TERM: ("term was removed without deprecation", "terms were removed without deprecation"),
    rules.RENAMED_TERM: ("term has a new IRI", "terms have new IRIs"),
    rules.REMOVED_ONTOLOGY: ("ontology was removed", "ontologies were removed"),
    rules.NEW_CONSTRAINT: ("new constraint can invalidate data", "new constraints can invalidate data"),
    rules.CHANGED_ONTOLOGY_IRI: ("ontology has a new IRI", "ontologies have new IRIs"),
    rules.CHANGED_KIND: ("term changed kind", "terms changed kind"),
    rules.LOST_BROADER: ("link to a broader concept was lost", "links to broader concepts were lost"),
}
_LOSSES = {rules.LOST_ENTAILMENT: "entailments were lost", rules.LOST_DISJOINTNESS: "disjointness was lost"}
# The kinds of finding that are more than a patch, with their noun and verb.
_MINOR_KINDS: dict[Kind, tuple[str, str]] = {
    "reinstated": ("term", "taken back into use"),
    "broader": ("broader link", "changed"),
    "shape-loosened": ("shape constraint", "loosened"),
    "shape-extended": ("shape constraint", "added for a new term"),
    "domain-includes": ("expected domain", "added or removed"),
    "range-includes": ("expected range", "added or removed"),
}
_VERSION_INFO = iris.OWL + "versionInfo"
_LONGEST_NAME = 40


class Bump(NamedTuple):
    """Which part of the version number a release should raise."""

    size: str
    """Major, minor, patch or none."""
    reason: str


class Release:
    """The changes from one version to the next. `since` is None for the first release."""

    def __init__(
        self,
        name: str,
        since: str | None,
        subjects: Sequence[Subject],
        date: str | None = None,
        remarks: Sequence[str] = (),
    ) -> None:
        self.name = name
        self.since = since
        self.date = date
        self.remarks = remarks
        self._subjects = [subject for subject in subjects if subject.diff.has_changes]
        self.diffs = [subject.diff for subject in self._subjects]

    @cached_property
    def breaking(self) -> dict[Rule, list[Violation]]:
        """The violations that call for a major version, by rule.

        The default rules decide: a project that lets a break through has still made it.
        """
        found: dict[Rule, list[Violation]] = {}
        for violation in judge(self._subjects, Policy(Config(), Config(), Config())).violations:
            # Before the first release there was no valid data for a shape to break.
            is_first_shape = self.since is None and violation.finding and violation.finding.shape
            if violation.rule.bump == "major" and not is_first_shape:
                found.setdefault(violation.rule, []).append(violation)
        return found

    @cached_property
    def bump(self) -> Bump:
        if not self.diffs:
            return Bump("none", "nothing changed")
        if self.since is None:
            return Bump("none", "this is the first release")
        for size, reasons in (("major", self._major_reasons()), ("minor", self._minor_reasons())):
            if found := list(reasons):
                return Bump(size, enumerated(found))
        return Bump("patch", "no term or entailment changed, only annotations or the way axioms are written")

    def _major_reasons(self) -> Iterator[str]:
        for rule, violations in self.breaking.items():
            yield break_count(rule, violations)
        if retired := sum(len(_retired_terms(diff)) for diff in self.diffs):
            yield counted(retired, "deprecated term was removed", "deprecated terms were removed")

    def _minor_reasons(self) -> Iterator[str]:
        terms = [term for diff in self.diffs for term in diff.vocabulary.terms]
        counts = {
            ("term", "added"): sum(term.change == "added" for term in terms),
            ("term", "deprecated"): sum(len(newly_deprecated(diff)) for diff in self.diffs),
            ("term", "renamed"): sum(len(diff.renames) for diff in self.diffs),
            ("term", "moved to another file"): sum(len(diff.moves) for diff in self.diffs),
            ("entailment", "gained"): sum(diff.counts.gained for diff in self.diffs if diff.roots),
        }
        by_kind = Counter(finding.kind for diff in self.diffs for finding in _on_surviving_terms(diff))
        counts |= {words: by_kind[kind] for kind, words in _MINOR_KINDS.items()}
        if not any(counts.values()):
            counts["logical axiom", "edited"] = by_kind["axiom"]
        for (noun, verb), number in counts.items():
            if number:
                yield f"{counted(number, noun + ' was', noun + 's were')} {verb}"

    @cached_property
    def warnings(self) -> list[str]:
        return [warning for diff in self.diffs if (warning := _stale_version(diff))]


def break_count(rule: Rule, violations: Sequence[Violation]) -> str:
    """How often a rule was broken, in words.

    Root changes are counted, as they are what the notes list; only a namespace move counts its terms.
    """
    number = len(violations)
    if rule == rules.RENAMED_TERM:
        number = sum(violation.extent for violation in violations)
    if rule in _LOSSES:
        return f"{_LOSSES[rule]} in {counted(number, 'place')}"
    return counted(number, *_BREAKS.get(rule, (f"breach of {rule.id}", f"breaches of {rule.id}")))


def _retired_terms(diff: Diff) -> list[str]:
    """Own terms that went after having been deprecated. That is allowed, but it ends their use."""
    terms = (str(term.left) for term in diff.terms if term.change == "removed")
    return [term for term in terms if term in diff.old.deprecated and diff.is_own(term)]


def _on_surviving_terms(diff: Diff) -> list[Finding]:
    """The findings and edits, less what was said of a term that came or went, which is no separate edit."""
    vocabulary = diff.vocabulary
    terms = {term.left for term in vocabulary.terms}
    return [*vocabulary.findings, *(edit for edit in vocabulary.edits if subject_of(edit) not in terms)]


def _file(diff: Diff) -> str:
    return diff.old.name if diff.new.is_absent else diff.new.name


def version_of(ontology: Ontology) -> str | None:
    """What the ontology calls its version, or else the numbered part of its version IRI."""
    stated = sorted(
        annotation.value.text
        for annotation in ontology.root.annotations
        if annotation.property == _VERSION_INFO and isinstance(annotation.value, Literal)
    )
    path = (ontology.root.version_iri or "").split("/")[3:]
    numbered = [segment for segment in reversed(path) if any(map(str.isdigit, segment))]
    return next((text for text in (*stated, *numbered) if 0 < len(text) <= _LONGEST_NAME), None)


def _stale_version(diff: Diff) -> str | None:
    old, new = diff.old.root.version_iri, diff.new.root.version_iri
    if new is None or old != new:
        return None
    return f"The content of {_file(diff)} changed, but its version IRI did not: it is still {new}"
