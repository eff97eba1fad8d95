"""The operands and flags that `check` and `accept` share."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ontodiff._cli import flags
from ontodiff._policy.rules import PRESETS
from ontodiff._project.gate.request import GateRequest


def add_gate_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [OLD NEW | --staged | --against REV | A...B]"
    parser.add_argument(
        "operands",
        nargs="*",
        metavar="OLD NEW",
        help="two sources or revisions; by default HEAD and the work tree",
    )
    parser.add_argument("--staged", "--cached", action="store_true", help="compare the index with HEAD")
    parser.add_argument(
        "--against", metavar="REV", help="compare with the merge base, under the policy of REV"
    )
    parser.add_argument("--preset", choices=PRESETS, help="use this preset instead of the configured one")
    flags.add_comparison_flags(parser)


def gate_request(arguments: Namespace) -> GateRequest:
    return GateRequest(
        arguments.operands,
        arguments.staged,
        arguments.against,
        arguments.preset,
        flags.comparison_options(arguments),
        arguments.rename,
        not arguments.no_imports,
    )
