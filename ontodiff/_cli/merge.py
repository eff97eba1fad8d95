"""`ontodiff merge`: resolves a conflict that git has left."""

from __future__ import annotations

import shlex
from argparse import ArgumentParser, Namespace

from ontodiff._cli import output
from ontodiff._errors import OntodiffError
from ontodiff._git.process import Git
from ontodiff._project.merges import conflicted_files, resolve


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="by default, each ontology with a conflict")
    parser.add_argument("--force", action="store_true", help="drop what you edited since the conflict")


def run(arguments: Namespace) -> int:
    git = Git()
    for file in arguments.files:
        if not conflicted_files(git, [file]):
            raise OntodiffError("git has no merge conflict in this file", file)
    conflicts = conflicted_files(git, arguments.files)
    if not conflicts:
        output.say("No ontology has a merge conflict.")
    status = 0
    for path, stages in conflicts.items():
        try:
            outcome = resolve(git, path, stages, arguments.force)
        except OntodiffError as error:
            output.tell(f"error: {error}")
            status = 2
            continue
        for remark in outcome.remarks:
            output.say(f"{path}: {remark}")
        then = f"`git add {shlex.quote(path)}`"
        if outcome.is_clean:
            output.say(f"{path}: merged with the edits of both sides; {then} marks it resolved")
        else:
            output.say(f"{path}: choose between the marked lines, then {then}")
            status = max(status, 1)
    return status
