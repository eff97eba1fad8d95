"""What each version of a file states, and what the merged file must state."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from itertools import chain
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from ontodiff._merge.blank_nodes import BlankNodes
from ontodiff._model.axioms import Annotation, AnnotationAssertion, Axiom
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import LABEL
from ontodiff._model.locations import FileId
from ontodiff._model.walk import rewrite
from ontodiff._read.files import Shared
from ontodiff._read.syntaxes.obo.vocabulary import LABELS

_Each = TypeVar("_Each")


class Sides(NamedTuple, Generic[_Each]):
    """One thing for each of the three versions of a merge."""

    base: _Each
    ours: _Each
    theirs: _Each


class Heading(NamedTuple):
    """An import, the ontology IRI or the version IRI."""

    property: str
    value: str


Statement: TypeAlias = Axiom | Annotation | Heading
Statements: TypeAlias = dict[Statement, frozenset[Annotation]]
"""Each statement with the annotations on it."""

IMPORT = "imports"
_BARE: frozenset[Annotation] = frozenset()


class Version:
    """One version of a file, without its imports."""

    def __init__(self, document: Document) -> None:
        self._as_read = document
        self.blank_nodes = BlankNodes(document)
        self.document = self.blank_nodes.document

    @classmethod
    def read(cls, data: bytes, name: str, shared: Shared) -> Version:
        """The version in the bytes. An empty file states nothing."""
        file = FileId(name)
        return cls(shared.open(data, file).document({}) if data else Document(file))

    @cached_property
    def iris(self) -> set[str]:
        found: set[object] = set()

        def note(name: _Each) -> _Each:
            found.add(name)
            return name

        document = self._as_read
        for node in chain(document.axioms(), document.annotations, *document.axiom_annotations.values()):
            rewrite(node, note)
        return {name for name in found if isinstance(name, str)}

    def renamed(self, renames: Mapping[str, str]) -> Version:
        def with_new_iris(node: _Each) -> _Each:
            return rewrite(node, lambda name: renames.get(name, name))

        old = self._as_read
        new = old.excerpt(())
        new.annotations = set(map(with_new_iris, old.annotations))
        for axiom in old.axioms():
            new.add(with_new_iris(axiom), 0, map(with_new_iris, old.axiom_annotations.get(axiom, ())))
        return Version(new)

    @cached_property
    def statements(self) -> Statements:
        document = self.document
        headings = [
            *(Heading(IMPORT, iri) for iri in document.imports),
            *([Heading("ontology IRI", document.iri)] if document.iri else []),
            *([Heading("version IRI", document.version_iri)] if document.version_iri else []),
        ]
        everything: list[Statement] = [*headings, *document.annotations, *document.axioms()]
        statements = dict.fromkeys(everything, _BARE)
        statements.update(document.axiom_annotations.items())
        if document.syntax == "obo":
            # The reader labels each tag that the file uses, and no side wrote those labels.
            for iri, label in LABELS.items():
                statements.pop(AnnotationAssertion(LABEL, iri, Literal(label)), None)
        return statements

    def line_of(self, statement: Statement) -> int | None:
        location = None if isinstance(statement, Heading | Annotation) else self.document.locate(statement)
        return location.line if location else None


def differing(one: Statements, other: Statements) -> set[Statement]:
    return {statement for statement, _ in one.items() ^ other.items()}
