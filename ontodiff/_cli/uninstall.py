"""`ontodiff uninstall`: takes out what `install` put in, and nothing else."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ontodiff._cli import output
from ontodiff._git.hooks import HOOKS, Hook
from ontodiff._git.installation import Installation


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--global", dest="everywhere", action="store_true", help="undo `install --global`")
    parser.add_argument(
        "--hooks", action="store_true", help="the default: the hooks go together with the driver"
    )
    parser.add_argument("--merge", action="store_true", help="the default: the merge driver goes too")


def run(arguments: Namespace) -> int:
    installation = Installation(arguments.everywhere)
    removed = [f"the {kind} driver" for kind in ("diff", "merge") if installation.remove_driver(kind)]
    for hook in map(Hook, () if arguments.everywhere else HOOKS):
        if hook.remove():
            removed.append(f"the {hook.name} hook")
        elif hook.mentions("ontodiff"):
            output.warn(f"{hook.file} mentions ontodiff, but is not as installed, so it was left")
    output.say(f"Removed {', '.join(removed)}." if removed else "Nothing was installed.")
    return 0
