"""`ontodiff install`: sets up the git diff driver and, if asked, the hooks."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ontodiff._cli import output
from ontodiff._cli.dispatch import DRIVER_COMMAND
from ontodiff._errors import OntodiffError
from ontodiff._git.installation import HOOKS, Installation
from ontodiff._resources import resource_folder


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--global", dest="everywhere", action="store_true", help="for all your repositories")
    parser.add_argument("--hooks", action="store_true", help="also check each commit, merge and push")


def run(arguments: Namespace) -> int:
    if arguments.everywhere and arguments.hooks:
        raise OntodiffError(
            "hooks belong to one repository: run `ontodiff install --hooks` there, without --global"
        )
    installation = Installation(arguments.everywhere)
    installation.add_driver(DRIVER_COMMAND)
    output.say(
        f"`git diff` now shows what ontology edits change. The file types are in {installation.attributes}."
    )
    for name in HOOKS if arguments.hooks else ():
        if installation.add_hook(name):
            output.say(f"Installed the hook {installation.hook(name)}.")
        else:
            call = (
                f'sh "{resource_folder("hooks") / name}" "$@"'
                if name == "pre-push"
                else "ontodiff check --staged"
            )
            output.warn(
                f"{installation.hook(name)} exists and was left as it is. Add this line to it: {call} || exit"
            )
    return 0
