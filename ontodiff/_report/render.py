"""Renders a report in any format. A format's code is imported only when it is asked for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ontodiff._errors import OntodiffError
from ontodiff._report.ci import CI_FORMATS, render_for_ci
from ontodiff._report.options import FORMATS, ReportOptions

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict
    from ontodiff._project.gate.request import Outcome


def render(
    diffs: Sequence[Diff],
    format: str,
    options: ReportOptions,
    verdict: Verdict | None = None,
    remarks: Sequence[str] = (),
) -> Iterator[str]:
    """The report in pieces, to be written one after the other. With a verdict it is that of `check`.

    `remarks` are sentences about the project as a whole.
    """
    if format == "text":
        from ontodiff._report.formats.text import text_report

        return text_report(diffs, options, verdict, remarks)
    if format == "markdown":
        from ontodiff._report.formats.markdown import markdown_report

        return markdown_report(diffs, options, verdict, remarks)
    if format == "html":
        from ontodiff._report.formats.html import html_report

        return html_report(diffs, options, verdict, remarks)
    if format == "json":
        from ontodiff._report.formats.json import json_report

        return json_report(diffs, options, verdict, remarks)
    if format == "tsv":
        from ontodiff._report.formats.tsv import tsv_report

        return tsv_report(diffs, options, verdict)
    raise OntodiffError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")


def render_outcome(outcome: Outcome, format: str, options: ReportOptions) -> Iterable[str]:
    """The report of `check`, which also comes in the formats of CI services."""
    diffs, verdict = outcome
    if options.every_row:
        verdict = replace(verdict, notes=(*verdict.notes, *as_old_problems(verdict.old_problems)))
    if format in CI_FORMATS:
        return render_for_ci(diffs, format, options, verdict)
    return render(diffs, format, options, verdict)


def as_old_problems(problems: Iterable[str]) -> list[str]:
    return [f"Not new: {problem}" for problem in dict.fromkeys(problems)]
