"""`ontodiff check`: applies the policy and ends in a verdict."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from ontodiff._cli import flags, output
from ontodiff._cli.console import Console, open_workspace
from ontodiff._cli.gate import add_gate_arguments, gate_request
from ontodiff._errors import OntodiffError
from ontodiff._project.gate.request import Outcome
from ontodiff._project.gate.run import run_gate
from ontodiff._report.ci import CI_FORMATS
from ontodiff._report.options import FORMATS, GITHUB_COMMENT_SIZE
from ontodiff._report.render import render_outcome

_FORMATS = (*FORMATS, *CI_FORMATS)
_MOST_WARNINGS = 8
"""Few are shown, since they share a screen with the report."""


def add_arguments(parser: ArgumentParser) -> None:
    add_gate_arguments(parser)
    parser.add_argument(
        "--pre-push",
        action="store_true",
        help="check the refs that git passes to that hook on standard input",
    )
    flags.add_report_flags(parser, _FORMATS)
    parser.add_argument(
        "--also",
        metavar="FORMAT=FILE",
        action="append",
        default=[],
        type=_extra_report,
        help="write another report from the same run; may be repeated",
    )
    parser.set_defaults(size_limit=GITHUB_COMMENT_SIZE)


def run(arguments: Namespace) -> int:
    console = Console(None if arguments.all else _MOST_WARNINGS)
    try:
        request = gate_request(arguments)
        workspace = open_workspace(not arguments.no_imports, not arguments.no_cache, console=console)
        if arguments.pre_push:
            from ontodiff._project.gate.in_git import check_pushes

            outcomes = check_pushes(os.fsdecode(sys.stdin.buffer.read()), request, workspace)
        else:
            outcomes = [run_gate(request, workspace)]
    except OntodiffError as error:
        if arguments.format == "github":
            from ontodiff._report.ci.github import failure_annotation

            output.write([failure_annotation(error)], "github")
        raise
    finally:
        console.count_the_rest()
    for outcome in outcomes:
        _report(outcome, arguments)
    return 0 if all(outcome.verdict.passed for outcome in outcomes) else 1


def _report(outcome: Outcome, arguments: Namespace) -> None:
    options = flags.report_options(arguments)._replace(lines_taken=output.stderr_lines)
    for format, file in arguments.also:
        output.write(render_outcome(outcome, format, options._replace(colour=False)), format, file)
    output.write(render_outcome(outcome, arguments.format, options), arguments.format, arguments.output)
    if arguments.output or arguments.format not in ("text", "markdown", "github"):
        for sentence in (*outcome.verdict.notes, *outcome.verdict.advice, outcome.verdict.summary):
            output.tell(sentence)


def _extra_report(text: str) -> tuple[str, str]:
    format, _, file = text.partition("=")
    if format not in _FORMATS or not file:
        raise ArgumentTypeError(f"give FORMAT=FILE, with one of {', '.join(_FORMATS)}")
    return format, file
