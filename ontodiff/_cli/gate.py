"""What `check` and `accept` share: which versions are compared, and under whose policy."""

from __future__ import annotations

import os
import shlex
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._cli import flags, operands
from ontodiff._cli.sources import Sources, compared, split_source
from ontodiff._errors import OntodiffError
from ontodiff._policy.acceptances import Acceptances, read_acceptances
from ontodiff._policy.config import Config, has_unread_section, read_config
from ontodiff._policy.judge import Policy, Subject, judge
from ontodiff._policy.names import CONFIG_FILE, PYPROJECT
from ontodiff._policy.rules import PRESETS
from ontodiff._policy.verdict import Verdict
from ontodiff._read.stores import FolderStore

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.options import Options

_REPEATED_FLAGS = ("against", "preset", "only", "rename", "no_imports", "no_renames")


class Outcome(NamedTuple):
    diffs: list[Diff]
    verdict: Verdict


def add_gate_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [OLD NEW | --staged | --against REV | A...B]"
    parser.add_argument(
        "operands",
        nargs="*",
        metavar="OLD NEW",
        help="two sources or revisions; by default HEAD and the work tree",
    )
    parser.add_argument("--staged", "--cached", action="store_true", help="compare the index with HEAD")
    parser.add_argument(
        "--against", metavar="REV", help="compare with the merge base, under the policy of REV"
    )
    parser.add_argument("--preset", choices=PRESETS, help="use this preset instead of the configured one")
    flags.add_comparison_flags(parser)


def project_folder(sources: Sources) -> str:
    repository = sources.repository_if_any()
    return os.path.relpath(repository.root) if repository and repository.has_work_tree else "."


def run_gate(arguments: Namespace, sources: Sources) -> Outcome:
    if arguments.operands and (arguments.staged or arguments.against is not None):
        raise OntodiffError("give OLD NEW, or --staged, or --against REV, but not several of them")
    if operands.are_two_sources(arguments.operands, sources):
        return _two_sources(arguments, sources)
    operands.require_repository(sources)
    from ontodiff._cli.gate_in_git import GitGate

    gate = GitGate(arguments, sources)
    policy = _with_flags(gate.policy, arguments)
    options = _options(policy.config, arguments)
    subjects = [Subject(file, compared(old, new, options)) for file, old, new in gate.ontologies()]
    verdict = judge(subjects, policy, gate.has_every_root)
    return _outcome(subjects, verdict, gate.notes, _accept_command(arguments, gate.operands), gate.paths)


def _two_sources(arguments: Namespace, sources: Sources) -> Outcome:
    store = FolderStore(project_folder(sources))
    config = read_config(store)
    policy = _with_flags(Policy(config, config, config, Acceptances(read_acceptances(store))), arguments)
    old, new = map(sources.load, arguments.operands)
    parts = split_source(arguments.operands[1])
    file = sources.repository.tree_path(parts[1]) if parts else _from_the_top(new.name, sources)
    subjects = [Subject(file, compared(old, new, _options(policy.config, arguments)))]
    paths = {
        document.name: document.name.removeprefix(f"{parts[0] or 'index'}:")
        if parts
        else _from_the_top(document.name, sources)
        for document in new.documents
    }
    notes = [
        f"[tool.ontodiff] in {PYPROJECT} is not read, because {CONFIG_FILE} exists."
    ] * has_unread_section(store)
    verdict = judge(subjects, policy, has_every_root=len(config.roots) < 2)
    return _outcome(subjects, verdict, notes, _accept_command(arguments, arguments.operands), paths)


def _from_the_top(file: str, sources: Sources) -> str:
    """CI services want paths from the top of the repository."""
    path = os.path.relpath(file, project_folder(sources))
    return (file if path.startswith("..") else path).replace(os.sep, "/")


def _with_flags(policy: Policy, arguments: Namespace) -> Policy:
    return replace(policy, config=replace(policy.config, preset=arguments.preset or policy.config.preset))


def _options(config: Config, arguments: Namespace) -> Options:
    options = flags.comparison_options(arguments)
    return options._replace(only=options.only or config.namespaces)


def _outcome(
    subjects: list[Subject], verdict: Verdict, notes: list[str], command: str, paths: dict[str, str]
) -> Outcome:
    verdict = replace(verdict, notes=(*notes, *verdict.notes), accept_command=command, paths=paths)
    return Outcome([subject.diff for subject in subjects], verdict)


def _accept_command(arguments: Namespace, versions: list[str]) -> str:
    """The command that sees the same findings as this run."""
    words = ["ontodiff", "accept", "--reason", "TEXT", *versions]
    for name in _REPEATED_FLAGS:
        flag, given = "--" + name.replace("_", "-"), getattr(arguments, name)
        for value in given if isinstance(given, list) else [given] * bool(given):
            words += [flag] if value is True else [flag, value]
    for move in arguments.rename_prefix:
        words += ["--rename-prefix", "=".join(move)]
    if arguments.reasoner != "builtin":
        words += ["--reasoner", arguments.reasoner]
    return shlex.join(words)
