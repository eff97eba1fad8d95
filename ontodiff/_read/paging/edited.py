"""The index of a text that is known as the base and the stretches that differ from it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Container, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any

from ontodiff._model import census
from ontodiff._model.axioms import Annotation, Axiom, SubAnnotationPropertyOf
from ontodiff._model.census import Census, Constructs
from ontodiff._model.document import Document
from ontodiff._model.index import Index
from ontodiff._model.lookups import By
from ontodiff._read.paging.pages import Stretch


class EditedIndex(Index):
    """`before` and `after` are what the stretches say in each text. `repeated` the base states twice."""

    def __init__(
        self,
        base: Index,
        repeated: Container[Axiom],
        stretches: Sequence[Stretch],
        before: Document,
        after: Document,
        read_whole: Callable[[], Document],
    ) -> None:
        self._base, self._repeated = base, repeated
        self._before, self._after = before.index, after.index
        self._gone, self._come = _differing(before, after).index, _differing(after, before).index
        self._read_whole = read_whole
        self._starts = [stretch.before.line for stretch in stretches]
        shifts = (now.text.count("\n") - was.text.count("\n") for was, now in stretches)
        self._shifts = [0, *accumulate(shifts)]

    def is_exact(self) -> bool:
        """Whether nothing outside the stretches bears on what came and went."""
        gone, come = self._gone.whole, self._come.whole
        # An OBO file labels those of the format's own annotation properties that it uses.
        return (
            not any(axiom in self._repeated for axiom in gone.axioms())
            and not any(self._base.states(a) and not self._before.states(a) for a in come.axioms())
            and not any(isinstance(axiom, SubAnnotationPropertyOf) for axiom in self.edited)
            and self.names[census.ANNOTATING].keys() == self._base.names[census.ANNOTATING].keys()
        )

    def moved(self, warning: str, name: str) -> str:
        """A warning about the base, which is the file of this name, with its line in the edited text."""
        line = re.match(rf"{re.escape(name)}:(\d+)", warning)
        return f"{name}:{self._shifted(int(line[1]))}{warning[line.end() :]}" if line else warning

    @cached_property
    def whole(self) -> Document:
        return self._read_whole()

    @property
    def origin(self) -> Index:
        return self._base

    @property
    def edited(self) -> Sequence[Axiom]:
        return [*self._gone.whole.axioms(), *self._come.whole.axioms()]

    @property
    def size(self) -> int:
        return self._base.size - self._gone.size + self._come.size

    @cached_property
    def names(self) -> Census:
        gone, come = self._gone.names, self._come.names
        return {
            kind: census.adjusted(each, gone[kind], come[kind]) for kind, each in self._base.names.items()
        }

    @cached_property
    def constructs(self) -> Constructs:
        indexes = self._base, self._gone, self._come
        return Constructs(*map(census.adjusted, *(index.constructs for index in indexes)))

    def find(self, by: By, key: str) -> Sequence[Any]:
        found, gone, come = (index.find(by, key) for index in (self._base, self._gone, self._come))
        return [*set(found).difference(gone), *come] if gone or come else found

    def states(self, axiom: Axiom) -> bool:
        return self._after.states(axiom) or (not self._before.states(axiom) and self._base.states(axiom))

    def line_of(self, axiom: Axiom) -> int | None:
        if self._after.states(axiom):
            return (self.whole.index if axiom in self._repeated else self._after).line_of(axiom)
        line = None if self._before.states(axiom) else self._base.line_of(axiom)
        return None if line is None else self._shifted(line)

    def annotations_on(self, axiom: Axiom) -> frozenset[Annotation]:
        is_edited = self._gone.states(axiom) or self._come.states(axiom)
        return (self._come if is_edited else self._base).annotations_on(axiom)

    def _shifted(self, line: int) -> int:
        """For a line of the base that is in no stretch."""
        return line + self._shifts[bisect_right(self._starts, line)]


def _differing(one: Document, other: Document) -> Document:
    """The statements of one that the other lacks, or has with other annotations."""
    result = Document("")
    for axiom in one.axioms():
        notes = one.index.annotations_on(axiom)
        if not other.index.states(axiom) or notes != other.index.annotations_on(axiom):
            result.add(axiom, annotations=notes)
    return result
