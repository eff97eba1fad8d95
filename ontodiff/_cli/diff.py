"""`ontodiff diff`: two sources, or every ontology that differs between two states of a repository."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ontodiff._cli import flags, output
from ontodiff._cli.console import open_workspace
from ontodiff._project.comparing import run_diff
from ontodiff._report.render import as_old_problems, render


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = (
        "%(prog)s [options] OLD NEW\n"
        "       %(prog)s [options] [--staged] [REV [REV] | A..B | A...B] [-- PATH...]"
    )
    parser.add_argument(
        "operands", nargs="*", metavar="OLD NEW", help="each a file or REV:PATH; or revisions"
    )
    parser.add_argument(
        "--staged", "--cached", action="store_true", help="compare the index with HEAD or REV"
    )
    parser.add_argument("--exit-code", action="store_true", help="exit with 1 if anything changed")
    parser.add_argument("--kept", action="store_true", help="also list what both versions entail")
    flags.add_report_flags(parser)
    flags.add_comparison_flags(parser)
    parser.set_defaults(paths=())


def run(arguments: Namespace) -> int:
    options = flags.comparison_options(arguments)
    workspace = open_workspace(not arguments.no_imports, not arguments.no_cache)
    compared = run_diff(arguments.operands, arguments.paths, arguments.staged, options, workspace)
    if not compared.failures or (compared.diffs and not arguments.output):
        remarks = [
            *compared.remarks,
            *as_old_problems(map(str, workspace.old_problems) if arguments.all else ()),
        ]
        report = render(compared.diffs, arguments.format, flags.report_options(arguments), None, remarks)
        output.write(report, arguments.format, arguments.output)
    for message in dict.fromkeys(map(str, compared.failures)):
        output.tell(f"error: {message}")
    if compared.failures:
        return 2
    return 1 if arguments.exit_code and compared.has_changes else 0
