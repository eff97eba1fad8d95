"""Finds the command, runs it, and turns every failure into a message and exit status 2."""

from __future__ import annotations

import argparse
import importlib
import os
import signal
import sys

from ontodiff._cli import lifetime, output, progress
from ontodiff._errors import OntodiffError
from ontodiff._version import __version__

# Each is a module of this package with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "init": "show the role of each file, and set the gate up",
    "diff": "show what an edit lost and gained",
    "check": "apply the project's rules to an edit",
    "accept": "record today's blocking findings as intended",
    "explain": "say whether an axiom follows, and why",
    "log": "find the commits at which an entailment or a term changed",
    "notes": "write release notes and recommend a version bump",
    "merge": "resolve a merge conflict by what the two sides say",
    "algebra": "make a new ontology out of others",
    "install": "make `git diff` show the report; set up the hooks",
    "uninstall": "undo `install`",
}
DRIVER_COMMAND = "git-driver"
MERGE_DRIVER_COMMAND = "git-merge-driver"
_WITH_SUBCOMMANDS = ("algebra",)
_FAILED = 2


def dispatch(words: list[str]) -> int:
    output.prepare_streams()
    # A cancelled CI job then cleans up as Ctrl-C does.
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with lifetime.command(), progress.shown():
            return _run(words)
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else _FAILED
    except Exception as error:
        if os.environ.get("ONTODIFF_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        output.tell(f"error: {output.describe(error)}")
        return _FAILED
    finally:
        signal.signal(signal.SIGTERM, previous)


def _run(words: list[str]) -> int:
    if words[:1] == [DRIVER_COMMAND]:
        # Git passes paths that may start with a dash, so no option parser may see them.
        from ontodiff._cli.driver import run_driver

        return run_driver(words[1:])
    if words[:1] == [MERGE_DRIVER_COMMAND]:
        from ontodiff._cli.merge_driver import run_merge_driver

        return run_merge_driver(words[1:])
    name = words[0] if words and words[0] in COMMANDS else _overview().parse_args(words[:1]).command
    if name is None:
        raise OntodiffError(f"name a command: {', '.join(COMMANDS)}. `ontodiff --help` says what each does")
    command = importlib.import_module(f"ontodiff._cli.{name}")
    parser = argparse.ArgumentParser(f"ontodiff {name}", description=COMMANDS[name], allow_abbrev=False)
    command.add_arguments(parser)
    status: int = command.run(_parse(parser, name, words[1:]))
    return status


def _parse(parser: argparse.ArgumentParser, name: str, words: list[str]) -> argparse.Namespace:
    if parser.get_default("paths") is not None and "--" in words:
        # As in git, the separator has a meaning of its own, and argparse would swallow it.
        cut = words.index("--")
        return parser.parse_intermixed_args(words[:cut], argparse.Namespace(paths=words[cut + 1 :]))
    if name in _WITH_SUBCOMMANDS or "--" in words:
        return parser.parse_args(words)
    return parser.parse_intermixed_args(words)


def _overview() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "ontodiff",
        description="Shows which entailments an edit to an OWL ontology lost, gained and kept, and why.",
        epilog="Exit status: 0 done, 1 the answer is no, 2 it could not be worked out.",
    )
    parser.add_argument("--version", action="version", version=f"ontodiff {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser
