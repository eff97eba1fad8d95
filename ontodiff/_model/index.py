"""Answers questions about one term of a document, where the tables answer for all terms at once."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import filterfalse
from typing import TYPE_CHECKING, Any

from ontodiff._model import census
from ontodiff._model.axioms import ENTITY_KINDS, Annotation, Axiom
from ontodiff._model.census import Census, Constructs
from ontodiff._model.iris import is_built_in
from ontodiff._model.lookups import By, table_of

if TYPE_CHECKING:
    from ontodiff._model.document import Document


class Index(ABC):
    """Every kind of index gives the same answers for the same text, though not in the same order."""

    @property
    @abstractmethod
    def whole(self) -> Document:
        """The document with all its tables, for which the whole text may have to be parsed."""

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of logical axioms."""

    @property
    @abstractmethod
    def names(self) -> Census: ...

    @property
    @abstractmethod
    def constructs(self) -> Constructs: ...

    @abstractmethod
    def find(self, by: By, key: str) -> Sequence[Any]: ...

    @abstractmethod
    def line_of(self, axiom: Axiom) -> int | None:
        """None if the document does not state the axiom, and 0 if its line is not known."""

    @abstractmethod
    def annotations_on(self, axiom: Axiom) -> frozenset[Annotation]: ...

    def states(self, axiom: Axiom) -> bool:
        return self.line_of(axiom) is not None

    def not_stated(self, axioms: set[Axiom]) -> set[Axiom]:
        return set(filterfalse(self.states, axioms))

    @property
    def origin(self) -> Index:
        """The index of the version from which this one is known to differ in just `edited`."""
        return self

    @property
    def edited(self) -> Sequence[Axiom]:
        """The statements that came, went or got other annotations since `origin`."""
        return ()

    @cached_property
    def terms(self) -> Mapping[str, frozenset[str]]:
        terms = {kind: frozenset(self.names[kind]) for kind in ENTITY_KINDS}
        terms["AnnotationProperty"] |= frozenset(filterfalse(is_built_in, self.names[census.ANNOTATING]))
        return terms


class TableIndex(Index):
    """The index of a document that was parsed whole. Each way to look up is prepared when first used."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._tables: dict[By, Mapping[Any, list[Any]]] = {}

    @property
    def whole(self) -> Document:
        return self._document

    @property
    def size(self) -> int:
        return len(self._document.logical)

    @cached_property
    def names(self) -> Census:
        return census.census_of_names(self._document)

    @cached_property
    def constructs(self) -> Constructs:
        return census.census_of_constructs(self._document)

    def table(self, by: By) -> Mapping[Any, list[Any]]:
        if by not in self._tables:
            self._tables[by] = table_of(self._document, by)
        return self._tables[by]

    def find(self, by: By, key: str) -> Sequence[Any]:
        return self.table(by).get(key, ())

    def line_of(self, axiom: Axiom) -> int | None:
        return self._document.table_for(axiom).get(axiom)

    def not_stated(self, axioms: set[Axiom]) -> set[Axiom]:
        return axioms.difference(self._document.logical, self._document.assertions, self._document.other)

    def annotations_on(self, axiom: Axiom) -> frozenset[Annotation]:
        return self._document.axiom_annotations.get(axiom, frozenset())
