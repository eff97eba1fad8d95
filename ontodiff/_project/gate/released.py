"""Tells the terms that were released from those that were not, which may be renamed or removed freely."""

from __future__ import annotations

from functools import cached_property

from ontodiff._errors import OntodiffError
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach
from ontodiff._policy.config import Config
from ontodiff._policy.judge import Subject
from ontodiff._project.bookkeeping import bookkeeping_kind
from ontodiff._project.releases.tags import release_tags
from ontodiff._project.roles.definitions import all_terms, defined_terms
from ontodiff._project.roles.roles import Roles
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.roles.survey import Survey
from ontodiff._project.workspace import Workspace
from ontodiff._words import counted, enumerated

_RELEASES_READ = 5


class _DoubtError(Exception):
    """What was released cannot be found out. The message says why, and what to do."""


class ReleasedTerms:
    """Knows which terms were released. Reads the last few releases, and only when a term has gone."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._doubt = ""
        self._released: dict[int, set[str]] = {}
        self._free: set[str] = set()

    @property
    def notes(self) -> list[str]:
        if self._doubt:
            return [f"Every term counts as released, because {self._doubt}."]
        if not self._free:
            return []
        names = enumerated((survey.snapshot.label for survey in self._releases), 2)
        return [f"{counted(len(self._free), 'term')} went that no release has (looked in {names})."]

    def is_unreleased(self, subject: Subject, breach: Breach) -> bool:
        """Whether the breach is only that terms went which nobody can have from a release."""
        terms = _terms_gone(subject, breach)
        if not terms or self._doubt:
            return False
        try:
            if id(subject) not in self._released:
                self._released[id(subject)] = self._find(subject, terms)
        except _DoubtError as doubt:
            self._doubt = str(doubt)
            return False
        if terms & self._released[id(subject)]:
            return False
        self._free |= terms
        return True

    def _find(self, subject: Subject, terms: set[str]) -> set[str]:
        """The released terms among all that went from the file.

        They are looked for at once, since each search reads the releases' text.
        """
        diff = subject.diff
        gone = (finding for finding in (*diff.terms, *diff.renames) if finding.change != "added")
        wanted = terms.union(str(finding.left) for finding in gone if finding.kind != "namespace")
        released: set[str] = set()
        searched: set[str | None] = set()
        for survey in self._releases:
            try:
                _require_readable(subject.file, survey)
                paths = [
                    p
                    for p in survey.paths
                    if _may_publish(p) and survey.snapshot.object_id(p) not in searched
                ]
                for path in survey.mentioning(wanted - released, paths):
                    released |= wanted & _terms_in(path, survey)
                    if released == wanted:
                        return released
                searched.update(map(survey.snapshot.object_id, paths))
            except OntodiffError as error:
                label = survey.snapshot.label
                advice = "accept the finding if the term was never released"
                raise _DoubtError(f"the release {label} cannot be read ({error}); {advice}") from None
        return released

    @cached_property
    def _releases(self) -> list[Survey]:
        repository = self._workspace.repository
        tags = release_tags(repository)
        # Candidates are read too, but do not push releases out.
        finals = [tag for tag in tags if not tag.is_candidate][:_RELEASES_READ]
        recent = dict.fromkeys((*tags[:_RELEASES_READ], *finals))
        surveys = [Survey(repository.revision(f"refs/tags/{tag.name}"), self._workspace) for tag in recent]
        for tag, survey in zip(recent, surveys, strict=True):
            survey.snapshot.label = tag.name
        repository.prefetch(*(survey.snapshot for survey in surveys))
        if found := [survey for survey in surveys if survey.paths]:
            return found
        what = "this shallow clone" if repository.is_shallow else "this clone"
        raise _DoubtError(
            f"{what} has no release tag; fetch the tags with `git fetch --tags`, or tag a first release"
        )


def _terms_gone(subject: Subject, breach: Breach) -> set[str]:
    finding = breach.finding
    if breach.rule == rules.REMOVED_ONTOLOGY:
        return defined_terms(subject.diff.old.root)
    if breach.rule not in (rules.REMOVED_TERM, rules.RENAMED_TERM) or finding is None:
        return set()
    if finding.kind != "namespace":
        return {str(finding.left)}
    renamed = (str(rename.left) for rename in subject.diff.renames if rename.kind != "namespace")
    return {term for term in renamed if term.startswith(str(finding.left))}


def _may_publish(path: str) -> bool:
    return not bookkeeping_kind(path, b"")


def _require_readable(path: str, survey: Survey) -> None:
    """Raises if the release has the file, or a source in its place, and that cannot be read."""
    candidates = [path] if path in survey.paths else Roles(survey, Config()).candidates[:1]
    for one in candidates:
        if one == path or survey.is_ontology(one):
            survey.require(one)


def _terms_in(path: str, survey: Survey) -> frozenset[str]:
    """The terms that a file of a release publishes.

    It raises if the file cannot be read, since one that has the term's name may well define it.
    """
    if not survey.is_ontology(path) or (signs_of(path).example and path not in survey.central):
        return frozenset()
    document = survey.require(path)
    subjects = (assertion.subject for assertion in document.assertions)
    return all_terms(document).union(subject for subject in subjects if isinstance(subject, str))
