"""What one file says, and the index that answers questions about one term of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import filterfalse
from typing import Any, cast

from ontodiff._model import usage
from ontodiff._model.axioms import (
    ENTITY_KINDS,
    Annotation,
    AnnotationAssertion,
    Axiom,
    LogicalAxiom,
    OtherAxiom,
)
from ontodiff._model.input_warnings import InputWarning
from ontodiff._model.iris import is_built_in
from ontodiff._model.locations import NO_FILE, FileId, Location
from ontodiff._model.lookups import By, table_of
from ontodiff._model.usage import Constructs, Usage

_TABLES = ("logical", "assertions", "other", "axiom_annotations")
_OTHER_TAGS = frozenset(construct._field_defaults["tag"] for construct in OtherAxiom.__args__)


@dataclass(eq=False)
class Document:
    """The header and the statements of one file.

    A reader fills it once; after that it is only read, and two versions may share it.

    Each table of axioms gives the line of the first statement, or 0 where the reader cannot know it.
    """

    file: FileId = NO_FILE
    syntax: str = ""
    """That of the text which it was read from, if there was one."""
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
    warnings: list[InputWarning] = field(default_factory=list)
    is_absent: bool = False
    """It stands for the missing side of a file that was added or deleted."""
    is_context: bool = False
    """It holds some statements of a file that the ontology does not import, and was put beside it."""

    @property
    def name(self) -> str:
        """The file as messages and reports show it."""
        return str(self.file)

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

    def of_file(self, file: FileId) -> Document:
        """The document of another file with the same content. The two share their tables and index."""
        if self.file == file:
            return self
        other = copy(self)
        other.file, other.index = file, self.index
        other.warnings = [
            each._replace(location=Location(file, each.location.line)) for each in self.warnings
        ]
        return other

    def axioms(self) -> Iterator[Axiom]:
        yield from self.other
        yield from self.logical
        yield from self.assertions

    def locate(self, axiom: Axiom) -> Location | None:
        """Where this file states the axiom, or None if it does not."""
        line = self.index.line_of(axiom)
        return None if line is None else Location(self.file, line or None)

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


class Index(ABC):
    """Answers questions about one term of a document, where the tables answer for all terms at once.

    Every kind of index gives the same answers for the same text, though not in the same order.
    """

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
    def names(self) -> Usage: ...

    @property
    @abstractmethod
    def constructs(self) -> Constructs: ...

    @abstractmethod
    def find(self, by: By, key: str) -> Sequence[Any]: ...

    @abstractmethod
    def line_of(self, axiom: Axiom) -> int | None:
        """The axiom's line: None if the document does not state it, and 0 if the line is not known."""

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
        terms["AnnotationProperty"] |= frozenset(filterfalse(is_built_in, self.names[usage.ANNOTATING]))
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
    def names(self) -> Usage:
        return usage.usage_of_names(self._document)

    @cached_property
    def constructs(self) -> Constructs:
        return usage.usage_of_constructs(self._document)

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
