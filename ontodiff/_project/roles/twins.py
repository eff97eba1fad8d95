"""One ontology in several files of equal standing, mostly in different syntaxes.

Any of them may be the one that people edit, so each is a source. These functions tell where the evidence is
enough to treat one as made from another.
"""

from __future__ import annotations

from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model.axioms import Declaration
from ontodiff._model.ontology import Ontology
from ontodiff._project.roles.definitions import all_terms
from ontodiff._project.roles.survey import Survey

_WRITTEN_BY_PEOPLE = (".ttl", ".turtle", ".obo", ".ofn", ".omn")
_WRITTEN_BY_PROGRAMS = (".nt", ".nq", ".jsonld", ".json", ".gz")


def likelihood_of_edits(path: str, survey: Survey) -> tuple[bool, bool, bool]:
    """Higher is likelier. A version IRI is often put in only by the release."""
    name = path.lower()
    has_no_version = survey.header(path).version_iri is None
    return has_no_version, not name.endswith(_WRITTEN_BY_PROGRAMS), name.endswith(_WRITTEN_BY_PEOPLE)


def is_lesser_twin(path: str, other: str, survey: Survey) -> bool:
    """Whether the first file has the other's ontology IRI, and is less likely to be the edited one."""
    iri = survey.header(path).iri
    if iri is None or iri != survey.header(other).iri:
        return False
    return likelihood_of_edits(path, survey) < likelihood_of_edits(other, survey)


def say_the_same(path: str, other: str, survey: Survey) -> bool:
    first, second = survey.document(path), survey.document(other)
    if first is None or second is None or all_terms(first) != all_terms(second):
        return False
    difference = EditedStatements(Ontology([first]), Ontology([second]))
    # Writers differ in what they declare.
    return all(isinstance(one, Declaration) for one in (*difference.removed, *difference.added))
