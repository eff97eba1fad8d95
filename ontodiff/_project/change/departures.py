"""What it means that a file starts or stops importing another source of the project."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import TERM_KINDS, Finding
from ontodiff._compare.selection import id_space
from ontodiff._compare.subjects import subject_of
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import NOTHING
from ontodiff._model.ontology import Ontology
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import Pair
from ontodiff._project.roles.definitions import all_terms, defined_terms, main_spaces


def departed_terms(path: str, pair: Pair, files: Files) -> Iterator[Finding]:
    """For whoever imports just this file, it is as if the terms of a dropped import had moved out of it."""
    file, old, new = pair
    if new.is_absent or not file.old or set(old.root.imports) <= set(new.root.imports):
        return
    survey = files.after.survey
    gone = {
        term: kind for entity, kind in TERM_KINDS.items() for term in old.terms[entity] - new.terms[entity]
    }
    for other in sorted(set(files.before.survey.imports(file.old)) - survey.closure(path)) if gone else ():
        if (document := survey.document(other)) and files.after.is_source(other):
            spaces = main_spaces(defined_terms(document))
            live = {term for term in all_terms(document) if id_space(term) in spaces}
            live -= Ontology([document]).deprecated
            for term in sorted(live.intersection(gone)):
                yield Finding("moved", gone.pop(term), term, before=Literal(path), after=Literal(other))


def without_strangers(diff: Diff, documents: Sequence[Document]) -> Diff:
    """Drops the rows about terms of these documents, which only one version imports.

    What is said of those terms stands where it stood. A row stays if it reaches a term of the file itself.
    """
    if not documents or not diff.roots:
        return diff
    own = defined_terms(diff.old.root) | defined_terms(diff.new.root)
    strangers = set().union(*map(defined_terms, documents)) - own

    def is_about_strangers(root: Finding) -> bool:
        if root.right == NOTHING or subject_of(root) not in strangers:
            return False
        return own.isdisjoint(map(subject_of, diff.consequence_rows(root)))

    dropped = set(filter(is_about_strangers, diff.roots))
    return diff.narrowed(lambda finding: finding not in dropped) if dropped else diff
