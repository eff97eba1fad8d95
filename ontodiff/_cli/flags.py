"""The flags that several commands share, and the options that they stand for."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ontodiff._cli.output import wants_colour
from ontodiff._report.options import FORMATS, ReportOptions

if TYPE_CHECKING:
    from ontodiff._compare.options import Options

_SMALLEST_SIZE_LIMIT = 1000


def add_import_flag(parser: ArgumentParser) -> None:
    parser.add_argument("--no-imports", action="store_true", help="leave imported ontologies out")


def add_rename_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--rename", metavar="FILE", action="append", default=[], help="old and new IRIs, as CSV, TSV or SSSOM"
    )
    parser.add_argument(
        "--rename-prefix", metavar="OLD=NEW", action="append", default=[], type=_move, help="a namespace move"
    )
    parser.add_argument("--no-renames", action="store_true", help="do not detect renamed terms")


def add_reasoner_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--reasoner",
        choices=("builtin", "konclude"),
        default="builtin",
        help="konclude settles unconfirmed findings",
    )
    parser.add_argument("--timeout", metavar="SECONDS", type=_seconds, help="how long Konclude may take")
    parser.add_argument("--no-cache", action="store_true", help="neither read nor write the cache")


def add_comparison_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--only",
        metavar="PREFIX",
        action="append",
        default=[],
        help="only terms in this namespace; may be repeated",
    )
    add_import_flag(parser)
    add_rename_flags(parser)
    add_reasoner_flags(parser)


def add_text_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--lang", metavar="TAG", default="en", help="the language of labels (default: en)")
    parser.add_argument("--color", choices=("auto", "always", "never"), default="auto", help="colour in text")


def add_report_flags(parser: ArgumentParser, formats: Sequence[str] = FORMATS, default: str = "text") -> None:
    parser.add_argument("--format", choices=formats, default=default, help=f"default: {default}")
    parser.add_argument("-o", "--output", metavar="FILE", help="write to this file, whole or not at all")
    parser.add_argument("--all", action="store_true", help="list every finding, not only root changes")
    parser.add_argument(
        "--size-limit", metavar="BYTES", type=_size, help="cut Markdown to this size; 0 for no limit"
    )
    add_text_flags(parser)


def comparison_options(arguments: Namespace) -> Options:
    """The options that the flags stand for. A flag that the command does not have counts as not given."""
    from ontodiff._compare.options import Options

    given = vars(arguments)
    return Options(
        only=tuple(given.get("only", ())),
        reasoner=given.get("reasoner", Options().reasoner),
        timeout=given.get("timeout") or Options().timeout,
        renames=_renames(given["rename"]) if given.get("rename") else None,
        rename_prefixes=dict(given.get("rename_prefix", ())) or None,
        detect_renames=not given.get("no_renames"),
        cache=not given.get("no_cache"),
        may_fork=True,
    )


def report_options(arguments: Namespace) -> ReportOptions:
    given = vars(arguments)
    return ReportOptions(
        every_row=given.get("all", False),
        kept=given.get("kept", False),
        colour=arguments.color == "always" if given.get("output") else wants_colour(arguments.color),
        language=arguments.lang,
        size_limit=given.get("size_limit") or None,
    )


def _renames(files: Sequence[str]) -> dict[str, str]:
    from ontodiff._project.rename_maps import read_rename_map

    return {old: new for file in files for old, new in read_rename_map(file).items()}


def _move(text: str) -> tuple[str, str]:
    old, _, new = text.partition("=")
    if not old or not new:
        raise ArgumentTypeError(f"{text!r} is not of the form OLD=NEW")
    return old, new


def _seconds(text: str) -> float:
    if not text.replace(".", "", 1).isdecimal() or not float(text):
        raise ArgumentTypeError(f"{text!r} is not a number above 0")
    return float(text)


def _size(text: str) -> int:
    if not text.isdecimal() or 0 < int(text) < _SMALLEST_SIZE_LIMIT:
        raise ArgumentTypeError(f"give 0, or a whole number from {_SMALLEST_SIZE_LIMIT} up")
    return int(text)
