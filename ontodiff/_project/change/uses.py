"""A file that starts or stops using another source's term has added or removed none."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ontodiff._compare.findings import Finding
from ontodiff._model.document import Document
from ontodiff._model.ontology import Ontology
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import Pair
from ontodiff._project.roles.definitions import Description, defined_terms, describe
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
            theirs = _defined_elsewhere(list(used), path, roles, files)
            declared = {term for term in theirs if used[term].declarations}
            # Where no term has a label, a declaration is all the definition that a term gets.
            if declared and not _labels_its_terms(version.root):
                theirs -= declared
            found.update(changed[term] for term in theirs)
    return found


def _only_used(terms: Iterable[str], document: Document) -> dict[str, Description]:
    alone = Ontology([document])
    # A label settles it for most terms, without a look at any axiom.
    said = {term: describe(document, term) for term in terms if alone.label(term) is None}
    return {term: one for term, one in said.items() if not one.says_something and alone.mentioning(term)}


def _labels_its_terms(document: Document) -> bool:
    """This parses the whole file, so it is asked last."""
    alone = Ontology([document])
    return any(alone.label(term) is not None for term in defined_terms(document))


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
