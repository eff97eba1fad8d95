"""`ontodiff accept`: records the findings that block today as intended."""

from __future__ import annotations

import os
import shlex
from argparse import ArgumentParser, Namespace

from ontodiff._cli import output
from ontodiff._cli.gate import Outcome, add_gate_arguments, project_folder, run_gate
from ontodiff._cli.sources import Sources
from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._policy.acceptances import with_acceptances
from ontodiff._policy.names import ACCEPTED_FILE
from ontodiff._policy.verdict import Violation
from ontodiff._read.stores import FolderStore
from ontodiff._report.ci.entries import Wording
from ontodiff._report.escape import printable
from ontodiff._report.spans import counted

_MOST_LISTED = 20


def add_arguments(parser: ArgumentParser) -> None:
    add_gate_arguments(parser)
    parser.usage = f"{parser.usage} --reason TEXT"
    parser.add_argument("--reason", metavar="TEXT", required=True, help="why the change is intended")


def run(arguments: Namespace) -> int:
    reason = arguments.reason.strip()
    if not reason:
        raise OntodiffError("--reason must say why the change is intended")
    sources = Sources(follow_imports=not arguments.no_imports)
    outcome = _blocking(arguments, sources)
    errors = outcome.verdict.errors
    if not errors:
        output.say(
            "Nothing blocks, so nothing was recorded. For work that is committed already, add --against REV."
        )
        return 0
    wording = Wording(outcome.diffs)

    def describe(violation: Violation) -> str:
        return printable(wording.headline(violation))

    store = FolderStore(project_folder(sources))
    file = store.name(ACCEPTED_FILE)
    if os.path.islink(file):
        raise OntodiffError("this is a symbolic link, and nothing is written through it", file)
    write_atomically(file, with_acceptances(store.read(ACCEPTED_FILE), errors, reason, describe))
    for violation in errors[:_MOST_LISTED]:
        output.say(f"accepted [{violation.rule.id}] {describe(violation)}")
    output.say(
        f"Recorded {counted(len(errors), 'finding')}. Commit it with the change: git add {shlex.quote(file)}"
    )
    return 0


def _blocking(arguments: Namespace, sources: Sources) -> Outcome:
    """Without arguments: what blocks in the work tree or, if that is sound, in the index."""
    outcome = run_gate(arguments, sources)
    if outcome.verdict.errors or arguments.operands or arguments.staged or arguments.against is not None:
        return outcome
    staged = run_gate(Namespace(**{**vars(arguments), "staged": True}), sources)
    recorded = {violation.key for violation in outcome.verdict.accepted}
    return outcome if all(violation.key in recorded for violation in staged.verdict.errors) else staged
