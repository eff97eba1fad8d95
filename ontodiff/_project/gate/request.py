"""What the gate is asked to check, and what comes of it."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._compare.options import Options
from ontodiff._policy.verdict import Verdict

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff


class GateRequest(NamedTuple):
    """The operands and flags of `ontodiff check`."""

    operands: Sequence[str] = ()
    staged: bool = False
    against: str | None = None
    preset: str | None = None
    options: Options = Options()
    rename_files: Sequence[str] = ()
    """Where `options.renames` was read from."""
    follow_imports: bool = True

    def accept_command(self, versions: Sequence[str]) -> str:
        """The command that sees the same findings as this request does.

        >>> GateRequest(preset="obo", options=Options(only=("ZOO",))).accept_command(["--staged"])
        'ontodiff accept --reason TEXT --staged --preset obo --only ZOO'
        """
        options = self.options
        flags = [
            *(("--against", revision) for revision in [self.against] if revision),
            *(("--preset", preset) for preset in [self.preset] if preset),
            *(("--only", prefix) for prefix in options.only),
            *(("--rename", file) for file in self.rename_files),
            () if self.follow_imports else ("--no-imports",),
            () if options.detect_renames else ("--no-renames",),
            *(("--rename-prefix", "=".join(move)) for move in (options.rename_prefixes or {}).items()),
            () if options.reasoner == "builtin" else ("--reasoner", options.reasoner),
        ]
        words = ["ontodiff", "accept", "--reason", "TEXT", *versions]
        return shlex.join([*words, *(word for flag in flags for word in flag)])


class Outcome(NamedTuple):
    """What was compared, and what the policy says about it."""

    diffs: list[Diff]
    verdict: Verdict
