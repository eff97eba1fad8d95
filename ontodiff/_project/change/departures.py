"""Finds the terms that no longer come with a file because it dropped the import of another source."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ontodiff._compare.findings import TERM_KINDS, Finding
from ontodiff._model.expressions import Literal
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import Pair
from ontodiff._project.roles.definitions import defined_terms


def departed_terms(path: str, pair: Pair, old_imports: Iterable[str], files: Files) -> Iterator[Finding]:
    """For whoever imports just this file it is as if the terms had moved out of it."""
    _, old, new = pair
    if new.is_absent or set(old.root.imports) <= set(new.root.imports):
        return
    gone = {
        term: kind for entity, kind in TERM_KINDS.items() for term in old.terms[entity] - new.terms[entity]
    }
    for other in sorted(set(old_imports) - files.after.survey.closure(path)) if gone else ():
        if (document := files.after.survey.document(other)) and files.after.is_source(other):
            for term in sorted(defined_terms(document).intersection(gone)):
                yield Finding("moved", gone.pop(term), term, before=Literal(path), after=Literal(other))
