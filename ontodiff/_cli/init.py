"""`ontodiff init`: shows the role of each file, and writes the configuration."""

from __future__ import annotations

import posixpath
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator, Mapping

from ontodiff._cli import output
from ontodiff._cli.console import open_workspace
from ontodiff._project import init
from ontodiff._project.roles.roles import Assignment, Role
from ontodiff._words import counted

_UNKNOWN_ORIGIN = "OWNER/ontodiff@TAG"
_MOST_ALIKE = 4
_MEANINGS = {
    Role.SOURCE: "Sources: each edit is checked",
    Role.IMPORTER: "Importers: checked for what goes wrong only there",
    Role.VENDORED: "Vendored imports: only what they do to your own terms can block",
    Role.COPY: "Copies: not compared",
    Role.EXAMPLE: "Examples and tests: shown by `ontodiff diff`, and never block",
    Role.BOOKKEEPING: "Bookkeeping: named when changed, and not compared",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--dry-run", action="store_true", help="only show; write nothing")
    parser.add_argument("--pre-commit", action="store_true", help=f"also write {init.PRE_COMMIT_FILE}")
    parser.add_argument("--github", action="store_true", help=f"also write {init.WORKFLOW_FILE}")
    parser.add_argument(
        "--from",
        dest="origin",
        metavar="OWNER/NAME@TAG",
        type=_origin,
        default=_UNKNOWN_ORIGIN,
        help="the copy of ontodiff on GitHub that those two files use",
    )
    parser.add_argument("--all", action="store_true", help="list every file, also in large folders")


def run(arguments: Namespace) -> int:
    workspace = open_workspace(cache=False)
    roles = init.roles_in(workspace)
    for line in _listing(roles, arguments.all):
        output.say(line)
    if any(assignment.role.is_checked for assignment in roles.values()):
        output.say("If a role is wrong, set it under [roles] in the configuration.")
    else:
        output.say("No ontology was found. Those that you add will be checked.")
    for offer in init.offers(workspace, arguments.pre_commit, arguments.github, arguments.origin):
        if offer.obstacle is None and not arguments.dry_run:
            init.write(offer, workspace)
            output.say(f"Wrote {offer.path}.")
        elif offer.obstacle is None:
            _show(f"Without --dry-run, this is written to {offer.path}:", offer.text)
        elif offer.path == init.PRE_COMMIT_FILE:
            _show(f"{offer.obstacle} exists and was left as it is. Add what it lacks of this:", offer.text)
        else:
            output.say(f"{offer.obstacle} exists and was left as it is.")
        if offer.guess and offer.obstacle is None:
            output.say(offer.guess)
    if arguments.origin == _UNKNOWN_ORIGIN and (arguments.pre_commit or arguments.github):
        output.say("Replace OWNER and TAG there with where your copy of ontodiff is, or give --from.")
    return 0


def _show(heading: str, text: str) -> None:
    for line in ("", heading, *(f"    {line}".rstrip() for line in text.splitlines())):
        output.say(line)


def _listing(roles: Mapping[str, Assignment], whole: bool) -> Iterator[str]:
    for role, meaning in _MEANINGS.items():
        by_reason: dict[str, list[str]] = {}
        for path, assignment in roles.items():
            if assignment.role == role:
                by_reason.setdefault(assignment.reason, []).append(path)
        if by_reason:
            yield meaning
            for reason, paths in by_reason.items():
                yield from (f"  {files}: {reason}" for files in (paths if whole else _summed_up(paths)))
            yield ""


def _summed_up(paths: list[str], depth: int = 0) -> list[str]:
    """The paths, with many files in one folder as one line. Folders are split while that stays short."""
    if len(paths) <= _MOST_ALIKE:
        return paths
    common = posixpath.commonpath(paths).count("/") + bool(posixpath.commonpath(paths))
    folders: dict[str, list[str]] = {}
    for path in paths:
        folders.setdefault("/".join(path.split("/")[:-1][: common + 1]), []).append(path)
    if len(folders) == 1 or (depth and len(folders) > _MOST_ALIKE):
        return [f"{counted(len(paths), 'file')} in {posixpath.commonpath(paths) or '.'}/"]
    return [line for files in folders.values() for line in _summed_up(files, depth + 1)]


def _origin(text: str) -> str:
    if not re.fullmatch(r"[\w.-]+/[\w.-]+@[\w./-]+", text):
        raise ArgumentTypeError(f"{text!r} is not of the form OWNER/NAME@TAG")
    return text
