"""What an operation gives back."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass

from ontodiff._files import write_atomically
from ontodiff._model.axioms import Axiom
from ontodiff._model.document import Document
from ontodiff._model.ontology import Ontology
from ontodiff._write.functional import functional_text
from ontodiff._write.syntaxes import syntax_for, write


@dataclass(frozen=True)
class Remark:
    """Something to know about a result: a `kind` for programs, a sentence, and what the sentence is about."""

    kind: str
    text: str
    items: tuple[Axiom | str, ...] = ()
    """Axioms, or the IRIs of terms."""

    def __str__(self) -> str:
        return "\n  ".join([self.text + (":" if self.items else ""), *map(functional_text, self.items)])


class Result(Ontology):
    """The ontology that an operation made, with remarks on it.

    It is an ontology like any other, so it can be compared or be the operand of another operation.
    """

    def __init__(self, document: Document, remarks: Iterable[Remark] = ()) -> None:
        super().__init__([document], missing_imports=document.imports)
        self.remarks = tuple(remarks)

    def after(self, earlier: Iterable[Remark]) -> Result:
        """The same result, with remarks on what was done before the operation."""
        return Result(self.root, [*earlier, *self.remarks])

    def serialize(self, syntax: str = "turtle") -> str:
        """The text of an OWL file in "turtle", "rdfxml" or "functional" syntax."""
        return write(self.root, syntax).decode()

    def save(self, path: str | os.PathLike[str], syntax: str | None = None) -> None:
        """Writes the file whole or not at all, by default in the syntax that its name says."""
        write_atomically(path, write(self.root, syntax or syntax_for(os.fspath(path))))


def remark_on(items: Iterable[Axiom | str], kind: str, text: str) -> list[Remark]:
    """One remark, or none if there is nothing to make it about."""
    found = tuple(items)
    return [Remark(kind, text, found)] if found else []
