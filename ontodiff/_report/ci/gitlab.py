"""GitLab's Code Quality report."""

from __future__ import annotations

import json
from collections.abc import Iterator

from ontodiff._policy.verdict import Verdict
from ontodiff._report.ci.entries import Wording

_SEVERITIES = {"error": "major", "warning": "minor"}


def report(verdict: Verdict, wording: Wording) -> Iterator[str]:
    issues = [
        {
            "check_name": entry.violation.rule.id,
            "description": "; ".join(line.removesuffix(".") for line in entry.lines),
            "fingerprint": entry.fingerprint,
            "severity": _SEVERITIES[entry.violation.level] if entry.violation.accepted is None else "info",
            "location": {"path": entry.path, "lines": {"begin": entry.line}},
        }
        for entry in wording.entries(verdict, verdict.violations)
    ]
    yield json.dumps(issues, indent=2, ensure_ascii=False) + "\n"
