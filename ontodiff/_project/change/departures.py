"""Finds the terms that no longer come with a file because it dropped the import of another source."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import Finding
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._project.change.files import Files
from ontodiff._project.roles.definitions import defined_terms


def departed_terms(
    path: str, diff: Diff, imported: Sequence[Sequence[tuple[str, Document]]], files: Files
) -> Iterator[Finding]:
    """`imported` has the path and the document of each import, for each version.

    For whoever imports just this file it is as if the terms had moved out of it.
    """
    if diff.new.is_absent or set(diff.old.root.imports) <= set(diff.new.root.imports):
        return
    gone = {term.left: term.kind for term in diff.terms if term.change == "removed"}
    dropped = dict(imported[0]).keys() - dict(imported[1]).keys() if gone else ()
    for other in sorted(dropped):
        if (document := files.after.survey.document(other)) and files.after.is_source(other):
            for term in sorted(defined_terms(document).intersection(gone)):
                yield Finding("moved", gone.pop(term), term, before=Literal(path), after=Literal(other))
