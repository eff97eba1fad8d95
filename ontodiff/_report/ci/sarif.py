"""SARIF 2.1.0, for code scanning."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from ontodiff._policy.rules import RULES
from ontodiff._policy.verdict import Rule, Verdict
from ontodiff._report.ci.entries import Entry, Wording
from ontodiff._version import __version__

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
# GitHub rejects a run with more.
_MOST_RESULTS = 25_000


def report(verdict: Verdict, wording: Wording) -> Iterator[str]:
    notes = [*(note for diff in wording.diffs for note in diff.notes), *verdict.notes, verdict.summary]
    if (left_out := len(verdict.violations) - _MOST_RESULTS) > 0:
        notes.insert(
            0,
            f"Only the first {_MOST_RESULTS:,} results are listed, errors first; {left_out:,} more are not.",
        )
    run = {
        "tool": {
            "driver": {"name": "ontodiff", "version": __version__, "rules": list(map(_rule, RULES.values()))}
        },
        "invocations": [
            {
                "executionSuccessful": True,
                "toolExecutionNotifications": [
                    {"level": "note", "message": _message(note)} for note in notes
                ],
            }
        ],
        "results": list(map(_result, wording.entries(verdict, verdict.violations[:_MOST_RESULTS]))),
    }
    yield (
        json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2, ensure_ascii=False)
        + "\n"
    )


def _rule(rule: Rule) -> dict[str, Any]:
    return {
        "id": rule.id,
        "shortDescription": {"text": rule.title},
        "fullDescription": {"text": rule.explanation},
        "help": {"text": rule.remedy},
        "defaultConfiguration": {"level": rule.level},
    }


def _result(entry: Entry) -> dict[str, Any]:
    violation = entry.violation
    place = {"artifactLocation": {"uri": quote(os.fsencode(entry.path))}, "region": {"startLine": entry.line}}
    result = {
        "ruleId": violation.rule.id,
        "ruleIndex": list(RULES).index(violation.rule.id),
        # Not every service heeds suppressions.
        "level": violation.level if violation.accepted is None else "note",
        "message": _message("\n".join(entry.lines)),
        "locations": [{"physicalLocation": place}],
        "partialFingerprints": {"ontodiff/v1": entry.fingerprint},
    }
    if violation.accepted is not None:
        result["suppressions"] = [
            {"kind": "external", "status": "accepted", "justification": violation.accepted}
        ]
    return result


def _message(text: str) -> dict[str, str]:
    """A SARIF message, escaped, since square brackets make a link and braces a placeholder.

    >>> print(_message("[a](1) {0}")["text"])
    \\[a\\](1) {{0}}
    """
    for special, escaped in (("[", "\\["), ("]", "\\]"), ("{", "{{"), ("}", "}}")):
        text = text.replace(special, escaped)
    return {"text": text}
