"""Workflow commands, which GitHub shows as annotations on the lines of a pull request."""

from __future__ import annotations

import os
from collections.abc import Iterator

from ontodiff._errors import OntodiffError
from ontodiff._escape import log_line, printable
from ontodiff._policy.verdict import REPORTED_LEVELS, Verdict, Violation, level_of
from ontodiff._report.ci.entries import Wording
from ontodiff._report.formats.terminal import Terminal
from ontodiff._report.model.file_report import EditEntry
from ontodiff._report.model.outline import MOST_TRACED, Budget
from ontodiff._report.options import ReportOptions
from ontodiff._report.sections.edit_entries import outline_of
from ontodiff._report.sections.report import Report
from ontodiff._report.wording.spans import plain

# GitHub drops, without a word, what a step gives beyond this many annotations of one level.
_MOST_ANNOTATIONS = 10
_FOR_AN_EDIT = Budget(entries=1, lines=5)


def report(verdict: Verdict, wording: Wording) -> Iterator[str]:
    """One annotation for each edit, at the level of its worst violation, and one for each other violation."""
    options = ReportOptions(language=wording.language)
    files = Report(wording.diffs, options, verdict, (), MOST_TRACED).file_reports
    edits = [edit for file in files for edit in file.edit_entries if edit.violations]
    edits.sort(key=lambda edit: edit.rank)
    subjects: list[tuple[Violation, EditEntry | None]] = [
        *((min(edit.violations, key=lambda v: REPORTED_LEVELS.index(level_of(v))), edit) for edit in edits),
        *((violation, None) for file in files for violation in file.other_violations),
    ]
    for level, command in zip(REPORTED_LEVELS, ("error", "warning", "notice"), strict=True):
        group = [subject for subject in subjects if level_of(subject[0]) == level]
        shown = group if len(group) <= _MOST_ANNOTATIONS else group[: _MOST_ANNOTATIONS - 1]
        entries = wording.entries(verdict, (violation for violation, _ in shown))
        for entry, (violation, edit_entry) in zip(entries, shown, strict=True):
            lines = [entry.lines[0], *_edit_lines(edit_entry)] if edit_entry else entry.lines
            title = f"{violation.rule.title} [{violation.rule.id}]"
            yield _command(command, lines, file=entry.path, line=entry.line, title=title)
        if rest := len(group) - len(shown):
            yield _command(command, [f"... and {rest:,} more; the report lists them"], title="ontodiff")
    notes = [note for diff in wording.diffs for note in diff.notes]
    for sentence in (*notes, *verdict.notes, *verdict.advice, verdict.summary):
        yield log_line(printable(sentence)) + "\n"


def _edit_lines(edit_entry: EditEntry) -> Iterator[str]:
    yield plain(["The edit to ", edit_entry.name, ":"])
    details = outline_of(edit_entry, _FOR_AN_EDIT).details
    yield from (line.removesuffix("\n") for line in Terminal(colour=False).details(details, indent=2))


def failure_annotation(error: OntodiffError) -> str:
    title = "ontodiff could not check this change"
    if error.file and os.path.isfile(error.file):
        return _command(
            "error", [printable(error.message)], file=error.file, line=error.line or 1, title=title
        )
    return _command("error", [printable(str(error))], title=title)


def _command(level: str, lines: list[str], **properties: object) -> str:
    """One workflow command, escaped.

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
