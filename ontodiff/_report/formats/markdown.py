"""The report for a pull request."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING

from jinja2 import Environment

from ontodiff._report.formats import markup
from ontodiff._report.formats.templating import environment, stream
from ontodiff._report.model.neighbourhood import Neighbourhood, Neighbourhoods
from ontodiff._report.model.outline import EVERYTHING, MOST_TRACED, NO_LIMIT, SHRINKING, Budget
from ontodiff._report.options import ReportOptions
from ontodiff._report.sections import summary
from ontodiff._report.sections.report import Report
from ontodiff._report.sections.violations import advice
from ontodiff._report.wording.spans import Span, Term

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_WRAPPERS = {
    "deleted": "<del>{}</del>",
    "inserted": "<ins>{}</ins>",
    "indent": "unchanged:",
    "place": "<sub>{}</sub>",
    **dict.fromkeys(("removed", "added", "edited", "warning", "error", "side-effect"), "**{}**"),
}
_SAFE_CODE = re.compile(r"(?:[\w:/. '<>^~()-]|#(?!\d))+")


def markdown_report(
    diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None, remarks: Sequence[str]
) -> Iterator[str]:
    report = Report(diffs, options, verdict, remarks, NO_LIMIT if options.every_row else MOST_TRACED)
    budgets = (EVERYTHING, *SHRINKING) if options.every_row else SHRINKING

    def text(budget: Budget | None) -> Iterator[str]:
        return stream(
            templates(),
            "report.md",
            report=report,
            budget=budget,
            kept_budget=budget if options.size_limit else EVERYTHING,
            summary=summary,
            advice=advice(verdict) if verdict else (),
            around=_picture(report) if budget and budget.entries > 1 else None,
            cut=budget != budgets[0],
        )

    return fitted(text, budgets, options.size_limit)


def fitted(
    report: Callable[[Budget | None], Iterator[str]], budgets: Sequence[Budget], limit: int | None
) -> Iterator[str]:
    """The fullest report of at most `limit` bytes. Without a budget, `report` gives the totals alone."""
    if limit is None:
        return report(budgets[0])
    for budget in budgets:
        if (text := _within(report(budget), limit)) is not None:
            return iter([text])
    totals = "".join(report(None)).encode()
    if len(totals) > limit:
        totals = totals[: totals.rfind(b"\n", 0, limit) + 1 or limit]
    return iter([totals.decode(errors="ignore")])


def _within(pieces: Iterable[str], limit: int) -> str | None:
    kept = []
    for piece in pieces:
        limit -= len(piece.encode())
        if limit < 0:
            return None
        kept.append(piece)
    return "".join(kept)


@cache
def templates() -> Environment:
    return environment("markdown", md=inline, mermaid=markup.mermaid, number="{:,}".format)


def inline(phrase: str | Iterable[Span]) -> str:
    """A phrase as one line of Markdown.

    >>> inline([Term("https://example.org/1", "*cat*", "ZOO:1"), " is <new>"])
    '[\\\\*cat\\\\*](https://example.org/1) (ZOO:1) is &lt;new&gt;'
    """
    spans = [phrase] if isinstance(phrase, str) else phrase
    return markup.markdown_line("".join(map(_span, spans)))


def _span(span: Span) -> str:
    if isinstance(span, str):
        return " " if span.isspace() else markup.markdown(span)
    if isinstance(span, Term):
        label, target = markup.markdown(span.label), markup.link_target(span.iri)
        link = f"[{label}]({target})" if target else label
        return f"{link} ({markup.markdown(span.short_id)})" if span.short_id else link
    if span.style == "code" and _SAFE_CODE.fullmatch(span.text):
        return f"`{span.text}`"
    # Bold type must not end in a space.
    text = span.text.rstrip() if span.style in ("removed", "added") else span.text
    return _WRAPPERS.get(span.style, "{}").format(markup.markdown(text))


def _picture(report: Report) -> Neighbourhood | None:
    """The foremost move in the hierarchy, if there is more to see than its sentence says."""
    moves = (
        (file_report, effect)
        for file_report in report.file_reports
        for entry in file_report.edit_entries
        for effect in entry.effects
        if effect.kind == "subclass"
    )
    for file_report, move in islice(moves, 1):
        picture = Neighbourhoods(file_report.changes).around(move)
        if picture and len(picture.above + picture.beside + picture.below) > 1:
            return picture
    return None
