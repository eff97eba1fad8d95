"""Workflow commands, which GitHub shows as annotations on the lines of a pull request."""

from __future__ import annotations

import os
from collections.abc import Iterator

from ontodiff._errors import OntodiffError
from ontodiff._policy.verdict import Verdict
from ontodiff._report.ci.entries import Wording
from ontodiff._report.escape import log_line, printable

# GitHub drops, without a word, what a step gives beyond this many annotations of one level.
_MOST_ANNOTATIONS = 10


def report(verdict: Verdict, wording: Wording) -> Iterator[str]:
    piles = {"error": verdict.errors, "warning": verdict.warnings, "notice": verdict.accepted}
    for level, violations in piles.items():
        shown = violations if len(violations) <= _MOST_ANNOTATIONS else violations[: _MOST_ANNOTATIONS - 1]
        for entry in wording.entries(verdict, shown):
            rule = entry.violation.rule
            yield _command(
                level, entry.lines, file=entry.path, line=entry.line, title=f"{rule.title} [{rule.id}]"
            )
        if rest := len(violations) - len(shown):
            yield _command(level, [f"... and {rest:,} more; the report lists them"], title="ontodiff")
    notes = [note for diff in wording.diffs for note in diff.notes]
    for sentence in (*notes, *verdict.notes, *verdict.advice, verdict.summary):
        yield log_line(printable(sentence)) + "\n"


def failure_annotation(error: OntodiffError) -> str:
    title = "ontodiff could not check this change"
    if error.file and os.path.isfile(error.file):
        return _command(
            "error", [printable(error.message)], file=error.file, line=error.line or 1, title=title
        )
    return _command("error", [printable(str(error))], title=title)


def _command(level: str, lines: list[str], **properties: object) -> str:
    """
    >>> _command("error", ["100%", "::set-output"], file="a,b.ttl")
    '::error file=a%2Cb.ttl::100%25%0A::set-output\\n'
    """
    settings = ",".join(
        f"{name}={_data(printable(str(value))).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in properties.items()
    )
    return f"::{level} {settings}::{'%0A'.join(map(_data, lines))}\n"


def _data(line: str) -> str:
    return line.replace("%", "%25").replace("##[", "# #[")
