"""`ontodiff accept`: records the findings that block today as intended."""

from __future__ import annotations

import shlex
from argparse import ArgumentParser, Namespace

from ontodiff._cli import output
from ontodiff._cli.console import open_workspace
from ontodiff._cli.gate import add_gate_arguments, gate_request
from ontodiff._errors import OntodiffError
from ontodiff._escape import printable
from ontodiff._policy.verdict import Violation
from ontodiff._project.gate.accepting import record, what_blocks
from ontodiff._report.ci.entries import Wording
from ontodiff._words import counted

_MOST_LISTED = 20


def add_arguments(parser: ArgumentParser) -> None:
    add_gate_arguments(parser)
    parser.usage = f"{parser.usage} --reason TEXT"
    parser.add_argument("--reason", metavar="TEXT", required=True, help="why the change is intended")


def run(arguments: Namespace) -> int:
    reason = arguments.reason.strip()
    if not reason:
        raise OntodiffError("--reason must say why the change is intended")
    workspace = open_workspace(not arguments.no_imports, not arguments.no_cache)
    outcome = what_blocks(gate_request(arguments), workspace)
    errors = outcome.verdict.errors
    if not errors:
        output.say(
            "Nothing blocks, so nothing was recorded. For work that is committed already, add --against REV."
        )
        return 0
    wording = Wording(outcome.diffs)

    def describe(violation: Violation) -> str:
        return printable(wording.headline(violation))

    file = record(errors, reason, describe, workspace)
    for violation in errors[:_MOST_LISTED]:
        output.say(f"accepted [{violation.rule.id}] {describe(violation)}")
    output.say(
        f"Recorded {counted(len(errors), 'finding')}. Commit it with the change: git add {shlex.quote(file)}"
    )
    return 0
