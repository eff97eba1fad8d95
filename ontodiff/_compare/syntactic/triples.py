"""The edits of a diff as triples that came and went, whichever axiom each was read as."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ontodiff._compare.findings import ANNOTATION_KINDS, REMOVED_AND_ADDED, Change, Finding
from ontodiff._model.axioms import AnnotationSubject, AnnotationValue
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._read.normalise.descriptions import as_triple


class EditedTriple(NamedTuple):
    """A triple that came or went, with its row. A row that says a value changed holds two of these."""

    change: Change
    subject: AnnotationSubject
    predicate: str
    value: AnnotationValue
    row: Finding

    def as_annotation(self) -> Finding:
        subject = self.subject if isinstance(self.subject, str) else "_:" + self.subject.key
        before, after = (self.value, None) if self.change == "removed" else (None, self.value)
        return Finding(
            self.change, "annotation", subject, property=self.predicate, before=before, after=after
        )


def triples_of(row: Finding) -> Iterator[EditedTriple]:
    if row.kind in ANNOTATION_KINDS and isinstance(row.left, str) and row.property:
        subject = AnonymousIndividual(row.left[2:]) if row.left.startswith("_:") else row.left
        for change, value in zip(REMOVED_AND_ADDED, (row.before, row.after), strict=True):
            if value is not None:
                yield EditedTriple(change, subject, row.property, value, row)
    elif row.kind != "axiom-annotation" and (triple := as_triple(row.axiom)):
        yield EditedTriple(row.change, *triple, row)
