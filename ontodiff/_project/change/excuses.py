"""Excuses the breaches that a file need not answer for, such as those about other people's terms."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import ENTAILMENT_CHANGES, Finding
from ontodiff._compare.selection import id_space
from ontodiff._model.document import Document
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, terms_of
from ontodiff._project.change.files import Files
from ontodiff._project.roles.definitions import all_terms, defined_terms, describe, main_spaces
from ontodiff._project.roles.signs import signs_of


class Excuses:
    """For one compared file. `vendored` are both versions of the vendored imports that were edited."""

    def __init__(self, path: str, diff: Diff, vendored: Sequence[Document], files: Files) -> None:
        self._path = path
        self._diff = diff
        self._vendored = vendored
        self._files = files

    def apply_to(self, breach: Breach) -> bool:
        finding = breach.finding
        if breach.rule == rules.INCONSISTENT:
            # A source that it imports has told of that.
            return not breach.inherited and all(root.kind != "inconsistent" for root in self._diff.roots)
        if breach.rule == rules.MOVED_TERM:
            # Whoever imports the file still gets a term that moved to one of its own imports.
            imports = self._files.after.survey.closure(self._path)
            return any(breach.subject == f"{self._path} {path}" for path in imports)
        if breach.rule == rules.MISSING_IMPORT and breach.location and not breach.inherited:
            # A file that is newly imported brings along the imports that it lacked already.
            importer = breach.location.file.path
            return importer != self._path and self._files.before.survey.lacks(
                breach.subject.strip("<>"), importer
            )
        if finding is None:
            return bool(breach.undefined) and self._is_defined_elsewhere(breach.undefined)
        if breach.rule in (rules.REMOVED_TERM, rules.RENAMED_TERM) and finding.kind != "namespace":
            return self._is_foreign(str(finding.left)) or self._is_only_borrowed(str(finding.left))
        return bool(self._vendored) and not self._concerns_own_terms(finding) and self._is_vendors(finding)

    def _is_defined_elsewhere(self, term: str) -> bool:
        """Sources need not import each other."""
        roles = self._files.after
        paths = filter(roles.is_source, roles.survey.mentioning([term], roles.candidates))
        return any(
            term in all_terms(document) for document in filter(None, map(roles.survey.document, paths))
        )

    def _is_foreign(self, term: str) -> bool:
        # A term under the IRI of a missing import is defined there, whatever this file added to it.
        homes = (iri.rstrip("#/") for iri in self._diff.old.missing_imports)
        if any(term.startswith((f"{home}#", f"{home}/")) for home in homes) and not self._diff.is_own(term):
            return True
        return term in self._vendored_terms and not self._diff.is_own(term) and term not in self._own_terms

    def _concerns_own_terms(self, finding: Finding) -> bool:
        if not all(map(self._is_foreign, terms_of(finding))):
            return True
        rows = self._diff.consequence_rows(finding)
        return any(not all(map(self._is_foreign, terms_of(row))) for row in rows)

    def _is_vendors(self, finding: Finding) -> bool:
        """What an editor does to other people's terms is still the editor's to answer for."""
        if finding.change not in ENTAILMENT_CHANGES:
            edited = [finding.axiom] if finding.axiom else []
        else:
            edited = [step.axiom for step in self._diff.explain(finding).steps if step.edited]
        return all(any(document.index.states(axiom) for document in self._vendored) for axiom in edited)

    def _is_only_borrowed(self, term: str) -> bool:
        """A component may say things about a term from outside the namespaces of the file that it is for."""
        if not signs_of(self._path).is_component or not self._importers_spaces:
            return False
        said = describe(self._diff.old.root, term)
        return id_space(term) not in self._importers_spaces and not (said.is_labelled and said.axioms)

    @cached_property
    def _vendored_terms(self) -> frozenset[str]:
        return frozenset().union(*map(all_terms, self._vendored))

    @cached_property
    def _own_terms(self) -> set[str]:
        """What the other documents label, such as the modules of a file that only gathers them."""
        vendored = {document.name for document in self._vendored}
        documents = (d for version in (self._diff.old, self._diff.new) for d in version.documents)
        own = [d for d in documents if d.name not in vendored and not signs_of(d.name).vendored]
        spaces = main_spaces(term for document in own for term in defined_terms(document))
        return {term for term in self._vendored_terms if id_space(term) in spaces}

    @cached_property
    def _importers_spaces(self) -> set[str]:
        survey = self._files.after.survey
        documents = filter(None, map(survey.document, survey.importers(self._path)))
        return main_spaces(term for document in documents for term in defined_terms(document))
