"""The history of an axiom or a term, as text or JSON. Each commit is written as soon as it is found."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ontodiff._compare.findings import ANNOTATION_KINDS, DIRECTIONS, Finding
from ontodiff._git.snapshots import SHORT_ID
from ontodiff._model.expressions import Literal
from ontodiff._report.formats import json
from ontodiff._report.formats.terminal import Terminal
from ontodiff._report.options import ReportOptions
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import annotation_change, annotation_name, phrase, placement
from ontodiff._report.wording.spans import Phrase, Styled, joined, place, plain
from ontodiff._report.wording.word_diff import marked
from ontodiff._words import counted, enumerated

if TYPE_CHECKING:
    from ontodiff._project.history.commits import Commit
    from ontodiff._project.history.events import Event
    from ontodiff._project.history.log import Entry, Log

LOG_FORMATS = ("text", "json")
_MOST_LINES = 12
_VALUE_WIDTH = 100
_VERBS = {"removed": "took out  ", "added": "put in    "}


def render_log(log: Log, entries: Iterator[Entry], format: str, options: ReportOptions) -> Iterator[str]:
    return _json(log, entries, options) if format == "json" else _text(log, entries, options)


def _text(log: Log, entries: Iterator[Entry], options: ReportOptions) -> Iterator[str]:
    terminal = Terminal(options.colour)
    yield terminal.line(*_question(log, options), *_present(log))
    is_empty = True
    for entry in entries:
        is_empty = False
        commit = entry.commit
        who = Styled("faint", f"{commit.date:%Y-%m-%d}  {commit.author}")
        heading = terminal.line(Styled("changed", commit.id[:SHORT_ID]), "  ", who, "  ", commit.subject)
        yield "".join(["\n", heading, *(terminal.line(*line, indent=4) for line in _lines(entry, options))])
    if is_empty and log.limit != 0:
        yield terminal.line("No commit in this range changed it.")
    yield from terminal.notes(log.notes)


def _question(log: Log, options: ReportOptions) -> Phrase:
    names = Names(log.ontologies, options.language)
    if isinstance(log.asked, str):
        return [names.term(log.asked)]
    return joined((manchester(axiom, names) for axiom in log.asked), "; ")


def _present(log: Log) -> Phrase:
    at = f" at {log.start}"
    if log.now is None:
        return []
    if log.answer is None:
        return [f": there is no such term{at}"] if log.now.absent else []
    if log.answer.follows:
        return [": ", Styled("gained", "follows"), at]
    return [": ", Styled("lost", "does not follow" if log.answer.certain else "is not found to follow"), at]


def _lines(entry: Entry, options: ReportOptions) -> Iterator[Phrase]:
    if entry.event is None:
        yield [Styled("warning", "stepped over"), f", since it cannot be read: {entry.error}"]
        return
    names = Names(entry.ontologies, options.language)
    edits: list[Phrase] = [
        [Styled(change, _VERBS[change]), *manchester(axiom, names, whole=False), *place(location)]
        for change, axiom, location in entry.event.edits
    ]
    for lines in (changes_in_words(entry.event, names), edits):
        shown = lines if options.every_row or len(lines) <= _MOST_LINES + 1 else lines[:_MOST_LINES]
        yield from shown
        if len(shown) < len(lines):
            yield [Styled("faint", f"... and {len(lines) - len(shown):,} more; --all lists them")]
    if entry.unreadable:
        ids = [commit.id[:SHORT_ID] for commit in entry.unreadable]
        commits = enumerated(ids) if len(ids) <= 3 else counted(len(ids), "commit")
        yield [Styled("warning", f"this may be the work of {commits} before it, which cannot be read")]


def changes_in_words(event: Event, names: Names) -> list[Phrase]:
    unsure: Phrase = [" ", Styled("warning", "(unconfirmed)")]
    if event.change in DIRECTIONS:
        words = "stopped following" if event.change == "lost" else "came to follow"
        return [[Styled(event.change, words), *(unsure if event.unconfirmed else [])]]
    lines = [_finding(finding, names) + (unsure if finding.unconfirmed else []) for finding in event.findings]
    return lines + ([[f"moved from {event.moved[0]} to {event.moved[1]}"]] if event.moved else [])


def _finding(finding: Finding, names: Names) -> Phrase:
    before, after = finding.before, finding.after
    if finding.kind in ANNOTATION_KINDS:
        if isinstance(before, Literal) and isinstance(after, Literal) and len(before.text) > _VALUE_WIDTH:
            was, now = marked(before.text, after.text, whole=False)
            return [*annotation_name(finding, names), ' changed from "', *was, '" to "', *now, '"']
        return annotation_change(finding, names, _VALUE_WIDTH)
    return [*phrase(finding, names), *placement(finding, names)]


def _json(log: Log, entries: Iterator[Entry], options: ReportOptions) -> Iterator[str]:
    names = Names(log.ontologies, options.language)
    question: json.Record = {"text": plain(_question(log, options))}
    if isinstance(log.asked, str):
        question["term"] = log.asked
    else:
        question["axioms"] = [json.axiom_record(axiom, names) for axiom in log.asked]
        question["follows"] = log.answer and log.answer.follows
    commits = (_record(entry, options) for entry in entries)
    # The notes are read after the walk, which adds to them.
    return json.document("log", {"question": question, "commits": commits, "notes": iter(log.notes)})


def _record(entry: Entry, options: ReportOptions) -> json.Record:
    event = entry.event
    if event is None:
        return {**_commit(entry.commit), "change": "unreadable", "error": entry.error}
    names = Names(entry.ontologies, options.language)
    edits = [
        {"change": change, "axiom": json.axiom_record(axiom, names), "location": json.location_record(where)}
        for change, axiom, where in event.edits
    ]
    return {
        **_commit(entry.commit),
        "change": event.change,
        "unconfirmed": event.unconfirmed,
        "edits": edits,
        "findings": [json.finding_record(finding, names) for finding in event.findings],
        "moved": event.moved and dict(zip(("from", "to"), event.moved, strict=True)),
        "unreadable_before": [commit.id for commit in entry.unreadable],
    }


def _commit(commit: Commit) -> json.Record:
    who = {"author": commit.author, "email": commit.email, "date": commit.date.isoformat()}
    return {"commit": commit.id, **who, "subject": commit.subject}
