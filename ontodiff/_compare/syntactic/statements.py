"""The statements in which two versions differ, found without a look at what they are known to share."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from ontodiff._model.axioms import Annotation, Axiom
from ontodiff._model.document import Document, Index
from ontodiff._model.ontology import Ontology


class EditedStatements:
    """The statements that were `removed` and `added` between two versions.

    Documents with one index are skipped, and those of one origin only give the statements edited since.

    The others are compared table by table. No set has a fixed order.
    """

    def __init__(self, old: Ontology, new: Ontology) -> None:
        self.old, self.new = old, new
        self._candidates: set[Axiom] = set()
        gone, come = _without(old, new), _without(new, old)
        for before in list(gone):
            if after := next((index for index in come if index.origin is before.origin), None):
                self._candidates.update(before.edited, after.edited)
                gone.remove(before)
                come.remove(after)
        self._unrelated = [index.whole for index in gone], [index.whole for index in come]
        before_all, after_all = map(_statements, self._unrelated)
        self.removed = _lacking(new, come, before_all - after_all)
        self.added = _lacking(old, gone, after_all - before_all)
        for axiom in self._candidates:
            if (is_old := old.states(axiom)) != new.states(axiom):
                (self.removed if is_old else self.added).add(axiom)

    @cached_property
    def reannotated(self) -> dict[Axiom, tuple[frozenset[Annotation], frozenset[Annotation]]]:
        """The axioms whose own annotations differ, with those of each version. Only one may state them."""
        before, after = (Ontology(side or [Document()]).axiom_annotations for side in self._unrelated)
        candidates = self._candidates.union(
            axiom for axiom, notes in before.items() if after.get(axiom) != notes
        )
        candidates.update(after.keys() - before.keys())
        pairs = (
            (axiom, _annotations(self.old, axiom), _annotations(self.new, axiom)) for axiom in candidates
        )
        return {axiom: (was, now) for axiom, was, now in pairs if was != now}


def _without(version: Ontology, other: Ontology) -> list[Index]:
    shared = {document.index for document in other.documents}
    return [index for index in dict.fromkeys(d.index for d in version.documents) if index not in shared]


def _statements(documents: Iterable[Document]) -> set[Axiom]:
    tables: list[Iterable[Axiom]] = [t for d in documents for t in (d.logical, d.assertions, d.other)]
    # Sets take over the hashes that the tables have stored.
    return set().union(*tables)


def _lacking(version: Ontology, searched: list[Index], statements: set[Axiom]) -> set[Axiom]:
    for document in version.documents:
        if statements and document.index not in searched:
            statements = document.index.not_stated(statements)
    return statements


def _annotations(version: Ontology, axiom: Axiom) -> frozenset[Annotation]:
    return frozenset().union(*(document.index.annotations_on(axiom) for document in version.documents))
