"""`ontodiff notes`: release notes between two sources, two revisions, or every two tags in a row."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ontodiff._cli import flags, output
from ontodiff._cli.console import open_workspace
from ontodiff._project.releases.selection import NotesRequest, find_releases
from ontodiff._report.notes.render import render_notes


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [OLD NEW | A..B] [-- PATH...]"
    parser.add_argument(
        "operands", nargs="*", metavar="OLD NEW", help="two files or revisions (default: latest tag to HEAD)"
    )
    parser.add_argument("--each-tag", action="store_true", help="write a section for every release")
    flags.add_report_flags(parser)
    flags.add_comparison_flags(parser)
    parser.set_defaults(paths=())


def run(arguments: Namespace) -> int:
    request = NotesRequest(
        arguments.operands, arguments.paths, arguments.each_tag, flags.comparison_options(arguments)
    )
    releases = find_releases(request, open_workspace(not arguments.no_imports, not arguments.no_cache))
    notes = render_notes(releases, arguments.format, flags.report_options(arguments))
    output.write(notes, arguments.format, arguments.output)
    if arguments.output or not sys.stdout.isatty():
        for warning in releases[0].warnings:
            output.warn(warning)
    return 0
