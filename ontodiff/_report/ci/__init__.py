"""The verdict in the formats that CI services read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict
    from ontodiff._report.options import ReportOptions

# Each is a module of this package with `report(verdict, wording)`.
CI_FORMATS = ("github", "sarif", "junit", "gitlab")


def render_for_ci(
    diffs: Sequence[Diff], format: str, options: ReportOptions, verdict: Verdict
) -> Iterable[str]:
    from ontodiff._report.ci.entries import Wording

    pieces: Iterable[str] = import_module(f"{__name__}.{format}").report(
        verdict, Wording(diffs, options.language)
    )
    return pieces
