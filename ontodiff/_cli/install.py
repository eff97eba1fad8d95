"""`ontodiff install`: sets up the git diff driver and, if asked, the merge driver and the hooks."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ontodiff._cli import output
from ontodiff._cli.dispatch import DRIVER_COMMAND, MERGE_DRIVER_COMMAND
from ontodiff._errors import OntodiffError
from ontodiff._git.hooks import HOOKS, Hook, shared_hooks_folder
from ontodiff._git.installation import Installation
from ontodiff._words import counted


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--global", dest="everywhere", action="store_true", help="for all your repositories")
    parser.add_argument("--hooks", action="store_true", help="also check each commit, merge and push")
    parser.add_argument("--merge", action="store_true", help="also merge ontologies by what they say")


def run(arguments: Namespace) -> int:
    if arguments.everywhere and arguments.hooks:
        raise OntodiffError(
            "hooks belong to one repository: run `ontodiff install --hooks` there, without --global"
        )
    installation = Installation(arguments.everywhere)
    if arguments.hooks and (shared := shared_hooks_folder()):
        raise OntodiffError(
            f"core.hooksPath makes git run the hooks in {shared} for all your repositories, so nothing was "
            "installed. To give this one its own hooks instead of those, first run: "
            "git config core.hooksPath .git/hooks"
        )
    kept = installation.add_driver("diff", DRIVER_COMMAND)
    output.say(
        f"`git diff` now shows what ontology edits change. The file types are in {installation.attributes}."
    )
    output.say("For the text, as a patch needs it, use `git diff --no-ext-diff`.")
    _say_kept("diff", kept, "ontodiff install")
    if arguments.merge:
        kept = installation.add_driver("merge", MERGE_DRIVER_COMMAND)
        output.say("Git now merges ontologies by what they say, and leaves only true clashes as conflicts.")
        _say_kept("merge", kept, "ontodiff install --merge")
    for hook in map(Hook, HOOKS if arguments.hooks else ()):
        if hook.add():
            output.say(f"Installed the hook {hook.file}.")
        elif hook.mentions(hook.line):
            output.say(f"The hook {hook.file} runs the check already.")
        else:
            output.warn(f"{hook.file} exists and was left as it is. {_advice(hook)}")
    return 0


def _say_kept(attribute: str, files: int, command: str) -> None:
    if files:
        output.say(
            f"The project's own {attribute} attribute is kept for {counted(files, 'file')}. "
            f"Run `{command}` again when those lines of .gitattributes change."
        )


def _advice(hook: Hook) -> str:
    advice = f"Add this line to it: {hook.line}"
    if hook.name != "pre-push":
        return advice
    if hook.mentions('pre-push" "$@"'):
        advice = f"Take out the line that runs ontodiff's pre-push script, which uses up the refs. {advice}"
    return f"The check must come first, right after the #! line. {advice}"
