"""A component uses terms that it neither defines nor imports. The file that it is built into has them."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property

from ontodiff._compare.attribution.locations import axiom_of
from ontodiff._compare.findings import Finding
from ontodiff._errors import OntodiffError
from ontodiff._git.snapshots import Snapshot
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.ontology import Ontology, data_properties_of
from ontodiff._model.subjects import subject_of
from ontodiff._model.walk import names_in
from ontodiff._project.change.files import Files
from ontodiff._project.roles.definitions import defined_terms
from ontodiff._project.roles.signs import signs_of


def host_path(path: str, files: Files) -> str | None:
    """The file that the component is built into, if this is a component."""
    survey = files.after.survey
    importers = survey.importers(path)
    hosts = [one for one in importers if signs_of(one).is_edit_file]
    if not hosts and signs_of(path).is_component and len(importers) == 1 and not survey.imports(path):
        hosts = importers
    return hosts[0] if hosts else None


def host_of(path: str, files: Files, snapshot: Snapshot) -> Ontology | None:
    """That file as the snapshot has it, with its imports."""
    host = host_path(path, files)
    with suppress(OntodiffError):
        return files.workspace.load_from(snapshot, host) if host else None
    return None


def first_mentions(terms: Iterable[Finding], path: str, files: Files) -> set[Finding]:
    """Of the terms that seem added to a component, those that its host had defined or imported before."""
    added = [term for term in terms if term.change == "added"]
    host = host_of(path, files, files.old) if added else None
    return {term for term in added if host and host.label(str(term.left)) is not None}


class Component:
    """The new version of a component, with what its host says about the terms that it borrows."""

    def __init__(self, own: Ontology, host: Ontology) -> None:
        self._own = own
        self._host = host

    def still_has(self, loss: Finding) -> bool:
        """As when a term got a narrower parent that another module defines.

        What the host says about the component's own terms does not count, so it can restate nothing.
        """
        from ontodiff._compare.questions import reasoner_for
        from ontodiff._reason.completeness.truth import Truth
        from ontodiff._reason.modules.locality import Extractor

        goal = axiom_of(loss, data_properties_of(self._host))
        module = Extractor(self._host.find).module(names_in(goal), without=self._restatements).axioms
        if all(map(self._own.states, module)):
            return False
        reasoner = reasoner_for(Ontology.of(module))
        return reasoner.is_consistent and reasoner.entails(goal) is Truth.YES

    @cached_property
    def _restatements(self) -> set[LogicalAxiom]:
        """What the other files say about the component's own terms."""
        defined = defined_terms(self._own.root)
        mentions = (axiom for term in defined for axiom in self._host.mentioning(term))
        said = (axiom for axiom in mentions if subject_of(axiom) is None or subject_of(axiom) in defined)
        return {axiom for axiom in said if not self._own.states(axiom)}
