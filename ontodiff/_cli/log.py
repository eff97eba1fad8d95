"""`ontodiff log`: the commits at which an entailment or a term changed."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator

from ontodiff._cli import flags, output
from ontodiff._cli.console import open_workspace
from ontodiff._project.history.log import Log, LogRequest
from ontodiff._project.operands import revisions_and_paths
from ontodiff._report.log import LOG_FORMATS, render_log


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] 'AXIOM' | TERM [REVISION... | A..B] [-- PATH...]"
    parser.add_argument("question", metavar="'AXIOM' | TERM", help="as for `explain`; or a label, ID or IRI")
    parser.add_argument("operands", nargs="*", metavar="REVISION", help="as for `git log` (default: HEAD)")
    parser.add_argument("-n", "--max-count", type=int, metavar="NUMBER", help="stop after so many commits")
    parser.add_argument("--format", choices=LOG_FORMATS, default="text", help="default: text")
    parser.add_argument("-o", "--output", metavar="FILE", help="write to this file, whole or not at all")
    parser.add_argument("--all", action="store_true", help="list every change of a commit")
    flags.add_import_flag(parser)
    flags.add_reasoner_flags(parser)
    flags.add_text_flags(parser)
    parser.set_defaults(paths=())


def run(arguments: Namespace) -> int:
    workspace = open_workspace(not arguments.no_imports, not arguments.no_cache)
    revisions, paths = revisions_and_paths(arguments.operands, workspace)
    options = flags.comparison_options(arguments)
    request = LogRequest(
        arguments.question, revisions, [*paths, *arguments.paths], arguments.max_count, options
    )
    log = Log(request, workspace)
    pieces = render_log(log, iter(log), arguments.format, flags.report_options(arguments))
    output.write(_at_once(pieces), arguments.format, arguments.output)
    return 0


def _at_once(pieces: Iterable[str]) -> Iterator[str]:
    """Passes the pieces on and flushes after each, since the next commit may be long in coming."""
    for piece in pieces:
        yield piece
        sys.stdout.buffer.flush()
