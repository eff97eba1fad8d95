"""The shape that text, Markdown and HTML share: sections of entries, each with its details."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from ontodiff._compare.findings import Finding
from ontodiff._report.model.changes import Changes
from ontodiff._report.wording.spans import Phrase, Span, Styled

_Item = TypeVar("_Item")
NO_LIMIT = sys.maxsize // 2
MARKS = {
    **dict.fromkeys(("lost", "removed"), "-"),
    **dict.fromkeys(("gained", "added"), "+"),
    **dict.fromkeys(("changed", "renamed"), "~"),
    **dict.fromkeys(("error", "warning", "contradiction", "side-effect"), "!"),
    **dict.fromkeys(("accepted", "note"), "*"),
    "kept": "=",
}
MOST_TRACED = 150
"""How many proofs a short report searches for, to find the edits behind the root changes of one file."""


class Budget(NamedTuple):
    """How much is shown. What is left out is always counted."""

    entries: int
    """The most entries in one section."""
    lines: int
    """The most lines in one list under an entry."""
    explained: int = NO_LIMIT
    """How many entries of a section are located, which may take a search for each."""
    proofs: int = 0
    """How many root changes of a section come with their proof."""

    @property
    def edit_lines(self) -> int:
        """The most lines for one edit with all its effects."""
        return NO_LIMIT if self.whole else max(3 * self.lines, 6)

    @property
    def every_row(self) -> bool:
        return self.proofs == NO_LIMIT

    @property
    def whole(self) -> bool:
        """Whether long texts and axioms are shown uncut."""
        return self.entries == NO_LIMIT

    def share(self, divisor: int) -> Budget:
        return self if self.whole else self._replace(entries=-(-self.entries // divisor))


EVERYTHING = Budget(NO_LIMIT, NO_LIMIT, proofs=NO_LIMIT)
SHRINKING = tuple(Budget(*size) for size in ((50, 10), (25, 5), (12, 4), (6, 3), (3, 2), (1, 1), (0, 0)))
"""The budgets that are tried in turn until a report fits its size limit."""


class Detail(NamedTuple):
    """A line under an entry, with what stands under it in turn."""

    heading: Phrase
    lines: Iterable[Phrase] = ()
    """May be read only once."""
    inner: Sequence[Detail] = ()
    proof: Sequence[Detail] = ()
    """Why the finding follows. A format that can fold this away does."""
    finding: Finding | None = None


class Entry(NamedTuple):
    """One item of a section."""

    change: str
    """Chooses the mark and the colour: a finding's `change`, or a violation's level."""
    text: Phrase
    details: Sequence[Detail] = ()
    finding: Finding | None = None
    changes: Changes | None = None
    """Of which ontology it speaks; a report sets this."""
    findings: Sequence[Finding] = ()
    """The findings in its details."""


class Section(NamedTuple):
    """A titled list of entries, with a count of those that were left out."""

    key: str
    title: str
    total: int
    entries: Iterable[Entry]
    """Made as they are read, and only once."""
    left_out: int = 0
    intro: str = ""
    rest: Sequence[Span] = ()
    """Follows the count of what was left out."""

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.total:,})"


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
