"""A file that starts or stops using another source's term has added or removed none."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ontodiff._compare.findings import Finding
from ontodiff._model.document import Document
from ontodiff._model.ontology import Ontology
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import Pair
from ontodiff._project.roles.definitions import defined_terms, describe
from ontodiff._project.roles.roles import Roles


def first_and_last_uses(terms: Sequence[Finding], pair: Pair, files: Files) -> set[Finding]:
    """Of the terms that seem added or removed, those for which the source that defines them answers.

    That source imports the file, or was edited with it. Any other has lent the term to both versions.
    """
    if files.after.roots or len(files.after.candidates) < 2:
        return set()
    found: set[Finding] = set()
    sides = (
        ("removed", files.before, pair.file.old, pair.old),
        ("added", files.after, pair.file.new, pair.new),
    )
    for change, roles, path, version in sides:
        changed = {str(term.left): term for term in terms if term.change == change}
        if path and (used := _only_used(changed, version.root)):
            found.update(changed[term] for term in _defined_elsewhere(used, path, roles, files))
    return found


def _only_used(terms: Iterable[str], document: Document) -> list[str]:
    alone = Ontology([document])
    said = {term: describe(document, term) for term in terms if alone.label(term) is None}
    used = [term for term in said if not said[term].says_something and alone.mentioning(term)]
    # Where no term has a label, a declaration is all the definition that a term gets.
    if used and not any(alone.label(term) is not None for term in defined_terms(document)):
        return [term for term in used if not said[term].declarations]
    return used


def _defined_elsewhere(terms: list[str], path: str, roles: Roles, files: Files) -> set[str]:
    survey = roles.survey
    others = (one for one in roles.candidates if one != path)
    near = [one for one in others if files.is_edited(one) or path in survey.closure(one)]
    found = set()
    for other in filter(roles.is_source, survey.mentioning(terms, near)):
        if document := survey.document(other):
            said = {term: describe(document, term) for term in terms}
            found |= {term for term in terms if said[term].declarations and said[term].is_labelled}
    return found
