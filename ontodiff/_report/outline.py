"""The shape that text, Markdown and HTML share: sections of entries, each with its details."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from ontodiff._compare.findings import Finding
from ontodiff._report.changes import Changes
from ontodiff._report.spans import Phrase, Styled
from ontodiff._words import counted

_Item = TypeVar("_Item")
NO_LIMIT = sys.maxsize // 2
MARKS = {
    **dict.fromkeys(("lost", "removed"), "-"),
    **dict.fromkeys(("gained", "added"), "+"),
    **dict.fromkeys(("changed", "renamed"), "~"),
    **dict.fromkeys(("error", "warning"), "!"),
    **dict.fromkeys(("accepted", "note"), "*"),
    "kept": "=",
}
_ROOT_SECTIONS = ("lost", "gained", "retired")


class Budget(NamedTuple):
    """How much is shown. What is left out is always counted."""

    entries: int
    """In one section."""
    lines: int
    """In one list under an entry."""
    explained: int = NO_LIMIT
    """How many entries of a section are explained and located, which takes a search for each."""
    grouped: bool = True
    """Root changes with one cause share an entry."""

    @property
    def whole(self) -> bool:
        """Long texts and axioms are not cut."""
        return self.entries == NO_LIMIT

    def share(self, divisor: int) -> Budget:
        return self if self.whole else self._replace(entries=-(-self.entries // divisor))


EVERYTHING = Budget(NO_LIMIT, NO_LIMIT, grouped=False)
SHRINKING = tuple(Budget(*size) for size in ((50, 10), (25, 5), (12, 4), (6, 3), (3, 2), (1, 1), (0, 0)))
"""Tried in turn until a report fits its size limit."""


class Detail(NamedTuple):
    heading: Phrase
    lines: Iterable[Phrase] = ()
    """May be read only once."""


class Entry(NamedTuple):
    change: str
    """Chooses the mark and the colour: a finding's `change`, or a violation's level."""
    text: Phrase
    details: Sequence[Detail] = ()
    finding: Finding | None = None
    changes: Changes | None = None
    """Set where one section holds entries on several ontologies."""


class Section(NamedTuple):
    key: str
    title: str
    total: int
    entries: Iterable[Entry]
    """Made as they are read, and only once."""
    left_out: int = 0
    intro: str = ""

    @property
    def amount(self) -> str:
        return counted(self.total, "root change") if self.key in _ROOT_SECTIONS else f"{self.total:,}"

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.amount})"


def section(
    key: str, title: str, items: Sequence[_Item], entry: Callable[[_Item], Entry], budget: Budget
) -> Iterator[Section]:
    """One section, or none if there is nothing to put in it."""
    if items:
        shown = items[: budget.entries]
        yield Section(key, title, len(items), map(entry, shown), len(items) - len(shown))


def first_lines(lines: Iterable[Phrase], total: int, limit: int) -> Iterator[Phrase]:
    """At most `limit` lines and a count of the rest, unless the count would stand for one line."""
    shown = 0
    for line in islice(lines, total if total == limit + 1 else limit):
        shown += 1
        yield line
    if shown < total:
        yield [Styled("faint", f"... and {total - shown:,} more")]
