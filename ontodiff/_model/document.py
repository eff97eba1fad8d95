"""What one file says."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, cast

from ontodiff._model.axioms import (
    Annotation,
    AnnotationAssertion,
    Axiom,
    LogicalAxiom,
    OtherAxiom,
)
from ontodiff._model.index import Index, TableIndex

LENT = "lent"
"""The syntax of a document that holds what one file lends to another."""
_TABLES = ("logical", "assertions", "other", "axiom_annotations")
_OTHER_TAGS = frozenset(construct._field_defaults["tag"] for construct in OtherAxiom.__args__)


class Location(NamedTuple):
    file: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(eq=False)
class Document:
    """A reader fills it once; after that it is only read, and two versions may share it.

    Each table of axioms gives the line of the first statement, or 0 where the reader cannot know it.
    """

    name: str
    syntax: str = ""
    iri: str | None = None
    version_iri: str | None = None
    imports: list[str] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    """Prefix, without its colon, to namespace."""
    annotations: set[Annotation] = field(default_factory=set)
    logical: dict[LogicalAxiom, int] = field(default_factory=dict)
    assertions: dict[AnnotationAssertion, int] = field(default_factory=dict)
    other: dict[OtherAxiom, int] = field(default_factory=dict)
    axiom_annotations: dict[Axiom, frozenset[Annotation]] = field(default_factory=dict)
    """Pooled over repeats of an axiom, since not every syntax can keep those apart."""
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def index(self) -> Index:
        return TableIndex(self)

    @property
    def terms(self) -> Mapping[str, frozenset[str]]:
        """The declared or used entities by kind (see `ENTITY_KINDS`), without the built-in ones."""
        return self.index.terms

    def add(self, axiom: Axiom, line: int = 0, annotations: Iterable[Annotation] = ()) -> None:
        self.table_for(axiom).setdefault(axiom, line)
        if pooled := frozenset(annotations):
            self.axiom_annotations[axiom] = pooled.union(self.axiom_annotations.get(axiom, ()))

    def excerpt(self, axioms: Iterable[Axiom]) -> Document:
        """The header and some of the axioms that are stated, with their lines and annotations."""
        result = replace(self, logical={}, assertions={}, other={}, axiom_annotations={})
        for axiom in axioms:
            result.add(axiom, self.index.line_of(axiom) or 0, self.index.annotations_on(axiom))
        return result

    def axioms(self) -> Iterator[Axiom]:
        yield from self.other
        yield from self.logical
        yield from self.assertions

    def locate(self, axiom: Axiom) -> Location | None:
        """Where this file states the axiom, or None if it does not."""
        line = self.index.line_of(axiom)
        return None if line is None else Location(self.name, line or None)

    def table_for(self, axiom: Axiom) -> dict[Axiom, int]:
        tag = axiom.tag
        table = (
            self.assertions
            if tag == "AnnotationAssertion"
            else self.other
            if tag in _OTHER_TAGS
            else self.logical
        )
        return cast("dict[Axiom, int]", table)


class IndexedDocument(Document):
    """A document that is known through its index. The text is parsed whole when a table is first used."""

    @classmethod
    def of(cls, header: Document, index: Index) -> IndexedDocument:
        document = cls.__new__(cls)
        document.__dict__ = {name: value for name, value in vars(header).items() if name not in _TABLES}
        document.index = index
        return document

    def __getattr__(self, name: str) -> Any:
        if name not in _TABLES:
            raise AttributeError(name)
        return getattr(self.index.whole, name)
