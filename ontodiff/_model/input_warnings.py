"""What is wrong with a file that could be read all the same, and whether a change brought it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from ontodiff._model.locations import Location

WarningKind: TypeAlias = Literal[
    "empty-import",
    "ambiguous-import",
    "import-chosen",
    "read-as-n3",
    "read-tolerantly",
    "unmapped-triples",
    "line-kept-as-text",
    "line-left-out",
    "unknown-stanza",
    "more-odd-lines",
]
# Only a file's first faults of these kinds are listed, so mending one can bring another cause into the list.
_LISTED_IN_PART: tuple[WarningKind, ...] = ("line-kept-as-text", "read-tolerantly")


class InputWarning(NamedTuple):
    """A warning about the input. Its `message` is only shown; the other fields say what it is."""

    kind: WarningKind
    location: Location
    message: str
    cause: str = ""
    """What tells two of a kind apart in any version, such as the IRI of an import."""
    extent: int = 1
    """How many triples or lines it stands for."""

    def __str__(self) -> str:
        return f"{self.location}: {self.message}"


def new_warnings(old: Sequence[InputWarning], new: Sequence[InputWarning]) -> list[InputWarning]:
    """The warnings about a problem of which the new version has more, however its lines have moved."""
    grown = _tally(new) - _tally(old)
    worse = [warning for warning in new if _problem(warning) in grown]
    # Of several files with one problem, those in which it kept its size are not the ones to name.
    known = {(warning.kind, warning.cause, warning.extent) for warning in old}
    return [each for each in worse if (each.kind, each.cause, each.extent) not in known] or worse


def _problem(warning: InputWarning) -> tuple[WarningKind, str]:
    return warning.kind, "" if warning.kind in _LISTED_IN_PART else warning.cause


def _tally(warnings: Sequence[InputWarning]) -> Counter[tuple[WarningKind, str]]:
    tally: Counter[tuple[WarningKind, str]] = Counter()
    for warning in warnings:
        tally[_problem(warning)] += warning.extent
    return tally
