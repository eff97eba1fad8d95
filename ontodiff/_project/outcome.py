"""The result of the gate."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from ontodiff._policy.verdict import Verdict

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff


class Outcome(NamedTuple):
    """What was compared, and what the policy says about it."""

    diffs: list[Diff]
    verdict: Verdict
