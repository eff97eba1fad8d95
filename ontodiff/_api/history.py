"""The history of an axiom or a term, as the public API offers it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from ontodiff._api.comparison import Finding, public_finding
from ontodiff._api.options import comparison_options, strings
from ontodiff._api.projects import Collector, Folder, Revision, open_workspace, operand
from ontodiff._project.history.log import Entry, Log, LogRequest
from ontodiff._report.log import LOG_FORMATS, render_log
from ontodiff._report.options import ReportOptions
from ontodiff._write.functional import functional_text


@dataclass(frozen=True, kw_only=True)
class Edit:
    """An axiom that a commit took out or put in."""

    change: str
    """Removed or added."""
    axiom: str
    """In functional syntax, with full IRIs."""
    file: str | None
    line: int | None


@dataclass(frozen=True, kw_only=True)
class LogEntry:
    """One commit, and what it did to the axiom or the term."""

    commit: str
    author: str
    date: datetime
    subject: str
    change: str
    """Lost or gained for an axiom; added, removed or changed for a term; or unreadable."""
    edits: tuple[Edit, ...]
    findings: tuple[Finding, ...]
    unconfirmed: bool
    error: str | None
    """Why the commit cannot be read, if it cannot."""


class History:
    """The commits that `log` found. Iterating gives the entries, newest first."""

    def __init__(self, log: Log, entries: list[Entry]) -> None:
        self._log = log
        self._entries = entries
        self.entries = list(map(_public_entry, entries))
        self.notes = log.notes

    def __iter__(self) -> Iterator[LogEntry]:
        return iter(self.entries)

    def report(
        self, format: Literal["text", "json"] = "text", *, every_row: bool = False, language: str = "en"
    ) -> str:
        if format not in LOG_FORMATS:
            raise ValueError(f"unknown format {format!r}; choose from {', '.join(LOG_FORMATS)}")
        options = ReportOptions(every_row, language=language)
        return "".join(render_log(self._log, iter(self._entries), format, options))


def log(
    question: str,
    *revisions: Revision,
    repository: Folder | None = None,
    paths: str | Iterable[str] = (),
    limit: int | None = None,
    imports: bool = True,
    reasoner: Literal["builtin", "konclude"] = "builtin",
    timeout: float = 300.0,
    cache: bool = False,
) -> History:
    """Does what `ontodiff log` does in `repository`. Raises OntodiffError where that exits with 2."""
    options = comparison_options(reasoner=reasoner, timeout=timeout, cache=cache)
    request = LogRequest(question, list(map(operand, revisions)), strings(paths), limit, options)
    with open_workspace(repository, imports, Collector(), revisions, cache) as workspace:
        walk = Log(request, workspace)
        return History(walk, list(walk))


def _public_entry(entry: Entry) -> LogEntry:
    commit, event = entry.commit, entry.event
    edits = (
        Edit(
            change=change,
            axiom=functional_text(axiom),
            file=where and str(where.file),
            line=where and where.line,
        )
        for change, axiom, where in (event.edits if event else ())
    )
    return LogEntry(
        commit=commit.id,
        author=commit.author,
        date=commit.date,
        subject=commit.subject,
        change=event.change if event else "unreadable",
        edits=tuple(edits),
        findings=tuple(map(public_finding, event.findings if event else ())),
        unconfirmed=bool(event and event.unconfirmed),
        error=entry.error,
    )
