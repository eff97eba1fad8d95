"""The index of a document that is known as another one and a few statements in which it differs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from ontodiff._model import usage
from ontodiff._model.axioms import Annotation, Axiom
from ontodiff._model.document import Document, Index
from ontodiff._model.lookups import By
from ontodiff._model.usage import Constructs, Usage


class PatchedIndex(Index):
    """`base` without the statements of `gone`, and with those of `come`, which it then must not have."""

    def __init__(self, base: Index, gone: Document, come: Document, whole: Callable[[], Document]) -> None:
        self._base, self._gone, self._come = base, gone.index, come.index
        self._whole = whole

    @cached_property
    def whole(self) -> Document:
        return self._whole()

    @property
    def origin(self) -> Index:
        return self._base.origin

    @property
    def edited(self) -> Sequence[Axiom]:
        return [*self._base.edited, *self._gone.whole.axioms(), *self._come.whole.axioms()]

    @property
    def size(self) -> int:
        return self._base.size - self._gone.size + self._come.size

    @cached_property
    def names(self) -> Usage:
        base, gone, come = self._base.names, self._gone.names, self._come.names
        return {kind: usage.adjusted(base[kind], gone[kind], come[kind]) for kind in base}

    @cached_property
    def constructs(self) -> Constructs:
        indexes = self._base, self._gone, self._come
        return Constructs(*map(usage.adjusted, *(index.constructs for index in indexes)))

    def find(self, by: By, key: str) -> Sequence[Any]:
        found, gone, come = (index.find(by, key) for index in (self._base, self._gone, self._come))
        return [*set(found).difference(gone), *come] if gone or come else found

    def states(self, axiom: Axiom) -> bool:
        return self._deciding(axiom).states(axiom)

    def line_of(self, axiom: Axiom) -> int | None:
        return self._deciding(axiom).line_of(axiom)

    def annotations_on(self, axiom: Axiom) -> frozenset[Annotation]:
        return self._deciding(axiom).annotations_on(axiom)

    def _deciding(self, axiom: Axiom) -> Index:
        return self._come if self._gone.states(axiom) or self._come.states(axiom) else self._base
