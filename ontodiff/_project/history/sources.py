"""Which files of a revision to ask about a term."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import filterfalse

from ontodiff._errors import OntodiffError, UnavailableError
from ontodiff._git.snapshots import Revision
from ontodiff._model.iris import split_iri
from ontodiff._policy.config import Config, read_config
from ontodiff._project.roles.definitions import Description, describe
from ontodiff._project.roles.roles import Role, Roles
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.roles.survey import Survey
from ontodiff._project.workspace import Workspace
from ontodiff._read.file_names import may_be_ontology

_WORD = re.compile(r"[a-z0-9]+")
_VERSION = re.compile(r"(?<![a-z])v\d+(?:[.-]\d+)*|\d+(?:[.-]\d+)+", re.IGNORECASE)


class Sources:
    """The sources that describe a term, which are read together with their imports.

    Copies, examples and mere importers are left out: a parent that one of them restates would hide a loss.
    So is a kept version of an import that is not the one in use.
    Given pathspecs, only the files that they select are asked.
    """

    def __init__(self, revision: Revision, workspace: Workspace, pathspecs: Sequence[str]) -> None:
        self.revision = revision
        self._workspace = workspace
        self._pathspecs = pathspecs
        self._survey = Survey(revision, workspace)

    def of(self, terms: Iterable[str]) -> list[str]:
        if self._named:
            return self._named
        found = [source for term in terms for source in self._describing(term)]
        sources = [source for source in found if not any(self._passes_over(other, source) for other in found)]
        return list(dict.fromkeys(root for source in sources for root in self._assembling(source)))

    def mentioning(self, name: str, among: Collection[str] | None = None) -> Iterator[str]:
        """The files that may have a term of this name, ID or label, with the likeliest first."""
        for path in self._candidates():
            if path in self._named or (
                (among is None or self.revision.real_path(path) in among)
                and self.mentions(path, name)
                and self._is_asked(path)
            ):
                yield path

    def mentions(self, path: str, name: str) -> bool:
        text = self._survey.text(path).lower()
        return all(word in text for word in _WORD.findall(split_iri(name)[1].lower()))

    def outline(self, path: str, terms: Iterable[str], is_read: bool) -> object:
        """What the search asks of a file: its IRI, its imports, and how fully it describes each term.

        It is None for what is no plain ontology file, such as a catalog, a link or a submodule.
        `is_read` spares the look at the file's role.
        """
        if not may_be_ontology(path) or not self.revision.is_file(path):
            return None
        header = self._survey.header(path)
        if path.endswith(".xml") and not header.iri:
            return None
        mentioned = [term for term in terms if self.mentions(path, term)]
        if not mentioned or not (is_read or self._is_asked(path)):
            return header.iri, header.imports, {}
        if (document := self._survey.document(path)) is None:
            return None
        said = {term: describe(document, term) for term in mentioned}
        return header.iri, header.imports, {t: _fullness(one) for t, one in said.items() if one.statements}

    def may_ask(self, path: str, beside: Sequence[str]) -> bool:
        """Whether the file is there, and neither the configuration nor another version rules it out."""
        if self.revision.read(path) is None or self._is_unused_version(path):
            return False
        if any(
            self._passes_over(root, one) for root in beside for one in (path, *self._survey.closure(path))
        ):
            return False
        return not (self._config.roots or self._config.roles) or self._has_asked_role(path)

    def _candidates(self) -> Iterator[str]:
        yield from self._ranked
        yield from self._unlisted

    def _describing(self, term: str) -> Iterator[str]:
        found: dict[str, Description] = {}
        broken = None
        for path in filterfalse(self._is_unused_version, self.mentioning(term)):
            if (document := self._survey.document(path)) is None:
                broken = broken or path
            elif (description := describe(document, term)).statements:
                found[path] = description
                # An edit file imports all that belongs to its ontology.
                if description.is_labelled and signs_of(path).is_edit_file:
                    yield path
                    return
        if broken and not any(description.is_labelled for description in found.values()):
            # The term may well be defined there, so reading it must fail with its own error.
            yield broken
        if found:
            source = max(found, key=lambda path: _fullness(found[path]))
            yield source
            for path, description in found.items():
                adds_to_it = (description.axioms or description.annotations) and not description.is_labelled
                if path != source and adds_to_it and self._has_terms_of_its_own(path):
                    yield path

    def _assembling(self, path: str) -> list[str]:
        """The sources that a part is made for, such as the edit file of a component; else the file itself."""
        survey, signs = self._survey, signs_of(path)
        if signs.is_edit_file:
            return [path]
        # A file that is not listed may be imported by way of others that are not.
        direct = survey.importers(path) if path in self._ranked else sorted(survey.all_importers(path))
        importers = [one for one in direct if one in self._ranked and self._is_asked(one)]
        if edit_files := [one for one in importers if signs_of(one).is_edit_file]:
            return edit_files
        builds_on_sources = any(self._roles.of(one).role.is_checked for one in survey.imports(path))
        if builds_on_sources and not signs.is_component:
            return [path]
        return list(filter(self._has_terms_of_its_own, importers)) or [path]

    def _passes_over(self, importer: str, path: str) -> bool:
        """Whether its imports name this file's ontology, and lead to another version of it or to none."""
        if importer == path or self._leads_to(imported := self._survey.closure(importer), path):
            return False
        named = {
            iri.rstrip("/#") for one in (importer, *imported) for iri in self._survey.header(one).imports
        }
        return not self._identities(path).isdisjoint(named.union(*map(self._identities, imported)))

    def _is_unused_version(self, path: str) -> bool:
        """Whether another version of the file is imported, and this one by nothing but unused versions.

        A source does not give way to its own release, which ranks lower.
        """
        signs = signs_of(path)
        if signs.is_edit_file or path in self._named:
            return False
        has_other_version = any(
            self._identities(path) & self._identities(other)
            and not self._leads_to([other], path)
            and (signs.vendored or signs_of(other).rank >= signs.rank)
            for other in self._imported - self._survey.closure(path)
        )
        users = (one for one in self._survey.central if self._leads_to(self._survey.closure(one), path))
        return has_other_version and all(
            self._is_unused_version(one) for one in users if not self._leads_to(self._imported, one)
        )

    def _leads_to(self, imported: Collection[str], path: str) -> bool:
        return path in imported or path in map(self.revision.real_path, imported)

    def _identities(self, path: str) -> set[str]:
        """What the versions of an ontology share: the IRI, or the path but for a version number."""
        real = self.revision.real_path(path)
        place = _VERSION.sub("*", real if self.revision.is_file(real) else path)
        return {(self._survey.header(path).iri or "").rstrip("/#"), place} - {""}

    def _is_asked(self, path: str) -> bool:
        return self._has_asked_role(path) and self._survey.is_ontology(path)

    def _has_asked_role(self, path: str) -> bool:
        role = self._roles.of(path).role if self._has_sources else Role.SOURCE
        return role.is_checked or role is Role.VENDORED

    def _has_terms_of_its_own(self, path: str) -> bool:
        return self._roles.in_full(path).role is Role.SOURCE

    @cached_property
    def _has_sources(self) -> bool:
        """Whether there is a source among the files asked for.

        A folder that was asked for by name may hold nothing but examples or copies.
        """
        return not self._pathspecs or any(map(self._roles.is_source, self._ranked))

    @cached_property
    def _ranked(self) -> list[str]:
        paths = self._survey.paths
        if self._pathspecs:
            selected = self._workspace.repository.matching(self.revision, self._pathspecs)
            paths = [path for path in paths if path in selected]
        return sorted(
            paths, key=lambda path: (signs_of(path).rank, not signs_of(path).vendored), reverse=True
        )

    @cached_property
    def _unlisted(self) -> list[str]:
        """The files that only an import leads to, such as those in a submodule."""
        return sorted(self._imported.difference(self._survey.paths))

    @cached_property
    def _imported(self) -> set[str]:
        central = set(self._survey.central).intersection(self._ranked)
        return {path for importer in central for path in self._survey.closure(importer)}

    @cached_property
    def _named(self) -> list[str]:
        """The files, if the pathspecs name them one by one."""
        is_named = self._pathspecs and len(self._ranked) <= len(self._pathspecs)
        return self._ranked if is_named else []

    @cached_property
    def _roles(self) -> Roles:
        return Roles(self._survey, self._config)

    @cached_property
    def _config(self) -> Config:
        try:
            return read_config(self.revision)
        except UnavailableError:
            raise
        except OntodiffError:
            return Config()


def _fullness(description: Description) -> tuple[bool, ...]:
    is_described = bool(description.axioms or description.annotations)
    return description.is_labelled, bool(description.declarations) and is_described, is_described
