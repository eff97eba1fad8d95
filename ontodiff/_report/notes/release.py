"""One release, and the version bump that its changes call for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._model import iris
from ontodiff._model.expressions import Literal
from ontodiff._model.ontology import Ontology
from ontodiff._policy import rules
from ontodiff._policy.config import Config
from ontodiff._policy.judge import Policy, Subject, judge
from ontodiff._policy.verdict import Rule, Violation
from ontodiff._report.changes import Changes
from ontodiff._report.sections.summary import missing_imports
from ontodiff._report.spans import counted, listed, plain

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
}
_LOSSES = {rules.LOST_ENTAILMENT: "entailments were lost", rules.LOST_DISJOINTNESS: "disjointness was lost"}
_VERSION_INFO = iris.OWL + "versionInfo"
_LONGEST_NAME = 40


class Bump(NamedTuple):
    size: str
    """Major, minor, patch or none."""
    reason: str


class Release:
    """`since` is None for the first release."""

    def __init__(
        self,
        name: str,
        since: str | None,
        diffs: Sequence[Diff],
        language: str = "en",
        date: str | None = None,
    ) -> None:
        self.name = name
        self.since = since
        self.date = date
        self.ontologies = [Changes(diff, language) for diff in diffs if diff.has_changes]

    @cached_property
    def breaking(self) -> dict[Rule, list[Violation]]:
        """By the default rules: a project that lets a break through has still made it."""
        subjects = [Subject(changes.file, changes.diff) for changes in self.ontologies]
        found: dict[Rule, list[Violation]] = {}
        for violation in judge(subjects, Policy(Config(), Config(), Config())).violations:
            is_inherited = violation.finding is None and violation.level != "error"
            if violation.rule.bump == "major" and not is_inherited:
                found.setdefault(violation.rule, []).append(violation)
        return found

    @cached_property
    def bump(self) -> Bump:
        if not self.ontologies:
            return Bump("none", "nothing changed")
        if self.since is None:
            return Bump("none", "this is the first release")
        for size, reasons in (("major", self._major_reasons()), ("minor", self._minor_reasons())):
            if found := list(reasons):
                return Bump(size, plain(listed(found, limit=len(found))))
        return Bump("patch", "no term or entailment changed, only annotations or the way axioms are written")

    def _major_reasons(self) -> Iterator[str]:
        for rule, violations in self.breaking.items():
            yield break_count(rule, violations)
        if retired := sum(len(retired_terms(changes)) for changes in self.ontologies):
            yield counted(retired, "deprecated term was removed", "deprecated terms were removed")

    def _minor_reasons(self) -> Iterator[str]:
        everything = self.ontologies
        counts = {
            ("term", "added"): sum(len(changes.added) for changes in everything),
            ("term", "deprecated"): sum(len(changes.deprecated) for changes in everything),
            ("term", "renamed"): sum(len(changes.diff.renames) for changes in everything),
            ("entailment", "gained"): sum(changes.diff.counts.gained for changes in everything),
        }
        if not any(counts.values()):
            counts["logical axiom", "edited"] = sum(changes.count("axiom") for changes in everything)
        for (noun, verb), number in counts.items():
            if number:
                yield f"{counted(number, noun + ' was', noun + 's were')} {verb}"

    @cached_property
    def warnings(self) -> list[str]:
        return [warning for changes in self.ontologies if (warning := _stale_version(changes))]

    @property
    def caveats(self) -> list[str]:
        diffs = [changes.diff for changes in self.ontologies]
        sentences = [text for diff in diffs for text in (*missing_imports(diff.missing_imports), *diff.notes)]
        return list(dict.fromkeys(sentences))


def break_count(rule: Rule, violations: Sequence[Violation]) -> str:
    """Root changes are counted, as they are what the notes list; only a namespace move counts its terms."""
    number = len(violations)
    if rule == rules.RENAMED_TERM:
        number = sum(violation.extent for violation in violations)
    if rule in _LOSSES:
        return f"{_LOSSES[rule]} in {counted(number, 'place')}"
    return counted(number, *_BREAKS.get(rule, (f"breach of {rule.id}", f"breaches of {rule.id}")))


def retired_terms(changes: Changes) -> list[str]:
    """Own terms that went after having been deprecated. That is allowed, but it ends their use."""
    diff = changes.diff
    terms = (str(term.left) for term in changes.removed)
    return [term for term in terms if term in diff.old.deprecated and diff.is_own(term)]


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


def _stale_version(changes: Changes) -> str | None:
    old, new = changes.diff.old.root.version_iri, changes.diff.new.root.version_iri
    if new is None or old != new:
        return None
    return f"The content of {changes.file} changed, but its version IRI did not: it is still {new}"
