"""What it means that a file starts or stops importing another source of the project."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import TERM_KINDS, Finding, Move, subject_of
from ontodiff._compare.selection import id_space
from ontodiff._model.document import Document
from ontodiff._model.iris import NOTHING
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import names_in
from ontodiff._policy.breaches import terms_of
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
                yield Finding("moved", gone.pop(term), term, move=Move(path, other))


def without_strangers(
    diff: Diff, dropped: Sequence[Document], brought: Sequence[Document], moved: Iterable[object]
) -> Diff:
    """Drops the rows about the terms of the documents that only the old or only the new version imports.

    What is said of those terms stands where it stood, unless one `moved` or its file was only renamed.
    A row stays if the file's own edit names all its terms, or if it reaches a term of the file itself.
    """
    if not (dropped or brought) or not diff.roots:
        return diff
    own = defined_terms(diff.old.root) | defined_terms(diff.new.root)
    edits = list(map(names_in, diff.old.root.logical.keys() ^ diff.new.root.logical.keys()))
    before, after = (set().union(*map(defined_terms, side)) for side in (dropped, brought))
    strangers = (before ^ after).difference(own, moved)

    def is_about_strangers(root: Finding) -> bool:
        if root.right == NOTHING or subject_of(root) not in strangers:
            return False
        if any(map(terms_of(root).issubset, edits)):
            return False
        return own.isdisjoint(map(subject_of, diff.consequence_rows(root)))

    theirs = set(filter(is_about_strangers, diff.roots))
    return diff.narrowed(lambda finding: finding not in theirs) if theirs else diff
