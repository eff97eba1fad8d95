"""The role of each file of one snapshot: as the configuration gives it, or else as its signs suggest."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from ontodiff._policy.config import Config, matching
from ontodiff._project.bookkeeping import bookkeeping_kind
from ontodiff._project.roles.copies import why_a_copy
from ontodiff._project.roles.definitions import defined_schema, defined_terms
from ontodiff._project.roles.signs import names_a_test, signs_of
from ontodiff._project.roles.survey import Survey
from ontodiff._project.roles.vendoring import why_vendored
from ontodiff._read.file_names import COMMON_SUFFIXES

_NO_SIGN = "nothing suggests another role"


class Role(StrEnum):
    """The values are the keys of `[roles]` in the configuration."""

    SOURCE = "source"
    IMPORTER = "importer"
    COPY = "copy"
    VENDORED = "vendored"
    EXAMPLE = "example"
    BOOKKEEPING = "bookkeeping"

    @property
    def is_checked(self) -> bool:
        """Whether an edit to such a file is compared under its own name, and can block."""
        return self in (Role.SOURCE, Role.IMPORTER)


class Assignment(NamedTuple):
    """A role, and the reason for it in words."""

    role: Role
    reason: str


class Roles:
    """Guessing fails safe: a file is a source unless there is a reason to give it another role."""

    def __init__(self, survey: Survey, config: Config) -> None:
        self.survey = survey
        self._config = config
        self._known: dict[str, Assignment] = {}

    @cached_property
    def roots(self) -> set[str]:
        """The files that the configuration lists. If it lists any, no others are checked."""
        return self._matching(self._config.roots)

    @cached_property
    def candidates(self) -> list[str]:
        """The files that may be checked. No other file needs a closer look to rule that out."""
        if self._config.roots:
            return sorted(self.roots)
        chosen = [path for path, role in self._configured.items() if role.is_checked]
        imported = [path for path in self.survey.paths if self.survey.importers(path)]
        return [
            path
            for path in dict.fromkeys((*self.survey.central, *imported, *chosen))
            if self._configured.get(path, Role.SOURCE).is_checked
        ]

    def sources(self) -> list[str]:
        """Every ontology that is checked. This may parse many files."""
        return [path for path in self.candidates if self.is_source(path)]

    def is_source(self, path: str) -> bool:
        return (self.is_named(path) or self.survey.is_ontology(path)) and self.of(path).role.is_checked

    def is_named(self, path: str) -> bool:
        """Whether the configuration says that the file is to be checked, whatever it holds."""
        return path in self.roots or self._configured.get(path, Role.EXAMPLE).is_checked

    def may_be_a_source(self, path: str) -> bool:
        """Going by its path alone."""
        signs = signs_of(path)
        is_outranked = any(
            signs_of(other).is_edit_file and signs_of(other).rank > signs.rank
            for other in self.survey.central
        )
        return not (signs.maybe_copy or signs.vendored or is_outranked or path.endswith(COMMON_SUFFIXES))

    def of(self, path: str) -> Assignment:
        """An importer that was not configured as one counts as a source here, as both are checked alike."""
        if path not in self._known:
            self._known[path] = self._assign(path)
        return self._known[path]

    def in_full(self, path: str) -> Assignment:
        """As `of`, but tells importers from sources, for which it has to parse the file."""
        assignment = self.of(path)
        if assignment.reason != _NO_SIGN or (document := self.survey.document(path)) is None:
            return assignment
        sources = [other for other in self.survey.imports(path) if self.of(other).role.is_checked]
        own = defined_terms(document)
        for theirs in filter(None, map(self.survey.document, sorted(self.survey.closure(path)))):
            own -= defined_terms(theirs)
        if sources and not own and not signs_of(path).is_edit_file:
            return Assignment(Role.IMPORTER, f"it imports {sources[0]} and defines no term of its own")
        return Assignment(Role.SOURCE, "it defines terms of its own" if own else _NO_SIGN)

    @cached_property
    def _configured(self) -> dict[str, Role]:
        """Where two entries match a file, the one that is checked wins."""
        roles = sorted(map(Role, self._config.roles), key=lambda role: role.is_checked)
        return {path: role for role in roles for path in self._matching(self._config.roles[role])}

    def _matching(self, patterns: Sequence[str]) -> set[str]:
        paths = self.survey.snapshot.paths() if patterns else []
        return set().union(*(matching(pattern, paths) for pattern in patterns))

    def _assign(self, path: str) -> Assignment:
        if path in self.roots:
            return Assignment(Role.SOURCE, "`roots` lists it")
        if path in self._configured:
            return Assignment(self._configured[path], "`[roles]` says so")
        if self._config.roots:
            if any(path in self.survey.closure(root) for root in self.roots):
                return Assignment(Role.VENDORED, "it is checked as part of a root that imports it")
            return Assignment(Role.EXAMPLE, "`roots` does not list it")
        if kind := bookkeeping_kind(path, b""):
            return Assignment(Role.BOOKKEEPING, f"it is {kind}")
        if reason := self._why_an_example(path):
            return Assignment(Role.EXAMPLE, reason)
        if reason := why_vendored(path, self.survey):
            return Assignment(Role.VENDORED, reason)
        if reason := why_a_copy(path, self.survey, self._is_original):
            return Assignment(Role.COPY, reason)
        return Assignment(Role.SOURCE, _NO_SIGN)

    def _is_original(self, path: str) -> bool:
        return self.of(path).role in (Role.SOURCE, Role.IMPORTER, Role.VENDORED)

    def _why_an_example(self, path: str) -> str | None:
        signs, survey = signs_of(path), self.survey
        if not (signs.example or signs.maybe_example) or not self._has_plain_sources:
            return None
        is_used = any(not signs_of(importer).example for importer in survey.importers(path))
        if signs.example and not is_used:
            return f"its path says {signs.example}"
        if is_used and not signs.example:
            return None
        if not is_used and names_a_test(survey.header(path).iri or ""):
            return f"its path says {signs.maybe_example}, and its IRI names a test"
        document = survey.document(path)
        if document is not None and not defined_schema(document):
            return (
                f"its path says {signs.example or signs.maybe_example}, and it defines no class or property"
            )
        return None

    @cached_property
    def _has_plain_sources(self) -> bool:
        """Without them, what looks like an example is all that the project has."""
        signs = ((path, signs_of(path)) for path in self.survey.central)
        plain = (path for path, sign in signs if not (sign.is_aside or sign.maybe_example or sign.vendored))
        return any(self.survey.is_ontology(path) and not bookkeeping_kind(path, b"") for path in plain)
