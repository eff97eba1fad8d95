"""A violation as the CI formats need it: a few plain lines, and a place in the new version."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._compare.findings import DIRECTIONS, ENTAILMENT_CHANGES
from ontodiff._escape import printable
from ontodiff._model.locations import Location
from ontodiff._policy.verdict import Verdict, Violation
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import sentence
from ontodiff._report.wording.spans import plain

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

# Each explanation takes a search, and no service shows this many entries at once.
_MOST_EXPLAINED = 500
_MOST_LINES = 5


class Entry(NamedTuple):
    """One violation in words, with its place."""

    violation: Violation
    lines: list[str]
    """The headline, then the details. None holds a control character."""
    path: str
    line: int
    """The edited line; for a term that was removed, the line that it was on; 1 where none is known."""

    @property
    def fingerprint(self) -> str:
        """An ID that is the same from run to run, however the file is laid out."""
        identity = printable(f"{self.violation.file} {self.violation.key}")
        return hashlib.sha256(identity.encode()).hexdigest()[:32]


class Wording:
    """Puts the violations of some diffs into plain lines."""

    def __init__(self, diffs: Sequence[Diff], language: str = "en") -> None:
        self.diffs = diffs
        self.language = language
        self._roots = {id(diff): set(diff.roots) for diff in diffs}
        self._names = {id(diff): Names(diff.named_by, language) for diff in diffs}

    def headline(self, violation: Violation) -> str:
        if violation.finding is None:
            return violation.message
        text = sentence(violation.finding, self._names[id(violation.diff)])
        return f"{text}. {violation.message}" if violation.message else text

    def entries(self, verdict: Verdict, violations: Iterable[Violation]) -> Iterator[Entry]:
        for position, violation in enumerate(violations):
            explained = position < _MOST_EXPLAINED
            lines = [self.headline(violation), *(self._details(violation) if explained else ())]
            if violation.unconfirmed:
                lines.append("This is unconfirmed; --reasoner konclude settles it.")
            if violation.accepted is not None:
                lines.append(f"Accepted: {violation.accepted}")
            location = _edited_line(violation) if explained else violation.location
            path = verdict.paths.get(location.file) if location else None
            is_placed = location and (path or location.file == violation.diff.old.file)
            line = location.line if location and is_placed else None
            yield Entry(violation, list(map(printable, lines)), path or violation.file, line or 1)

    def _details(self, violation: Violation) -> Iterator[str]:
        diff, finding, explanation = violation.diff, violation.finding, violation.explanation
        names = self._names[id(diff)]
        if finding and finding.change in ENTAILMENT_CHANGES:
            explanation = diff.explain(finding)
        edited = [step for step in explanation.steps if step.edited] if explanation else []
        for step in edited[:_MOST_LINES]:
            verb = "added" if diff.new.states(step.axiom) else "removed"
            place = f" ({step.location})" if step.location else ""
            yield f"because this was {verb}: {plain(manchester(step.axiom, names, whole=False))}{place}"
        if finding and finding in self._roots[id(diff)]:
            rows = list(islice(diff.consequence_rows(finding), _MOST_LINES))
            yield from (f"so {sentence(row, names)}" for row in rows)
            if (rest := diff.consequences(finding).total - len(rows)) > 0:
                yield f"and {rest:,} more"


def _edited_line(violation: Violation) -> Location | None:
    finding, attribution = violation.finding, violation.diff.attribution
    if finding and finding.change in DIRECTIONS and (edit := attribution.cause(finding).edit):
        return attribution.locate(edit)
    return violation.where()
