"""What one file says."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from ontodiff._model.axioms import (
    Annotation,
    AnnotationAssertion,
    Axiom,
    LogicalAxiom,
    OtherAxiom,
)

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
    find_line: Callable[[Axiom], int | None] | None = None
    """Searches the text on demand, for readers whose parser gives no lines."""

    def add(self, axiom: Axiom, line: int = 0, annotations: Iterable[Annotation] = ()) -> None:
        self._table_for(axiom).setdefault(axiom, line)
        if pooled := frozenset(annotations):
            self.axiom_annotations[axiom] = pooled.union(self.axiom_annotations.get(axiom, ()))

    def axioms(self) -> Iterator[Axiom]:
        yield from self.other
        yield from self.logical
        yield from self.assertions

    def locate(self, axiom: Axiom) -> Location | None:
        """Where this file states the axiom, or None if it does not."""
        line = self._table_for(axiom).get(axiom)
        if line is None:
            return None
        return Location(self.name, line or (self.find_line(axiom) if self.find_line else None))

    def _table_for(self, axiom: Axiom) -> dict[Axiom, int]:
        tag = axiom.tag
        table = (
            self.assertions
            if tag == "AnnotationAssertion"
            else self.other
            if tag in _OTHER_TAGS
            else self.logical
        )
        return cast("dict[Axiom, int]", table)
