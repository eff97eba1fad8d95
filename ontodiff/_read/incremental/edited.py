"""The index of a text that is known as the base and the stretches that differ from it."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Container, Sequence
from itertools import accumulate

from ontodiff._model import usage
from ontodiff._model.axioms import Axiom, SubAnnotationPropertyOf
from ontodiff._model.document import Document, Index
from ontodiff._model.input_warnings import InputWarning
from ontodiff._model.locations import Location
from ontodiff._model.patched import PatchedIndex
from ontodiff._read.incremental.pages import Stretch


class EditedIndex(PatchedIndex):
    """The index of a base, patched with the stretches in which a text differs from it.

    `before` and `after` are what the stretches say in each text. `repeated` is what the base states twice.
    """

    def __init__(
        self,
        base: Index,
        repeated: Container[Axiom],
        stretches: Sequence[Stretch],
        before: Document,
        after: Document,
        read_whole: Callable[[], Document],
    ) -> None:
        super().__init__(base, _differing(before, after), _differing(after, before), read_whole)
        self._repeated = repeated
        self._before, self._after = before.index, after.index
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
            and self.names[usage.ANNOTATING].keys() == self._base.names[usage.ANNOTATING].keys()
        )

    def moved(self, warning: InputWarning) -> InputWarning:
        """A warning about the base, with its line in the edited text."""
        file, line = warning.location
        return warning._replace(location=Location(file, self._shifted(line))) if line else warning

    def line_of(self, axiom: Axiom) -> int | None:
        if self._after.states(axiom):
            return (self.whole.index if axiom in self._repeated else self._after).line_of(axiom)
        line = None if self._before.states(axiom) else self._base.line_of(axiom)
        return None if line is None else self._shifted(line)

    def _shifted(self, line: int) -> int:
        """The number in the edited text of a line of the base that is in no stretch."""
        return line + self._shifts[bisect_right(self._starts, line)]


def _differing(one: Document, other: Document) -> Document:
    """The statements of one that the other lacks, or has with other annotations."""
    result = Document()
    for axiom in one.axioms():
        notes = one.index.annotations_on(axiom)
        if not other.index.states(axiom) or notes != other.index.annotations_on(axiom):
            result.add(axiom, annotations=notes)
    return result
