"""The report for a pull request."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from jinja2 import Environment

from ontodiff._report import markup
from ontodiff._report.changes import Changes
from ontodiff._report.neighbourhood import Neighbourhood, Neighbourhoods
from ontodiff._report.options import ReportOptions
from ontodiff._report.outline import EVERYTHING, SHRINKING, Budget
from ontodiff._report.sections import summary
from ontodiff._report.sections.entailments import Entailments
from ontodiff._report.sections.violations import advice, violation_sections
from ontodiff._report.sections.whole import diff_sections
from ontodiff._report.spans import Span, Term
from ontodiff._report.templating import environment, stream

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_WRAPPERS = {
    "deleted": "<del>{}</del>",
    "inserted": "<ins>{}</ins>",
    "indent": "unchanged:",
    **dict.fromkeys(("removed", "added", "edited", "warning"), "**{}**"),
}
_TAME_CODE = re.compile(r"(?:[\w:/. -]|#(?!\d))+")


def markdown_report(diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None) -> Iterator[str]:
    everything = [Changes(diff, options.language) for diff in diffs]
    budgets = (EVERYTHING, *SHRINKING) if options.every_row else SHRINKING

    def report(budget: Budget | None) -> Iterator[str]:
        return stream(
            templates(),
            "report.md",
            title=summary.title(everything, verdict),
            verdict=verdict,
            advice=advice(verdict) if verdict else (),
            everything=everything,
            summary=summary,
            violations=violation_sections(verdict, everything, budget) if verdict and budget else (),
            sections=lambda changes: diff_sections(changes, budget, options) if budget else (),
            picture=lambda changes: _picture(changes) if budget and budget.entries > 1 else None,
            cut=budget != budgets[0],
            totals_only=budget is None,
        )

    return fitted(report, budgets, options.size_limit)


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
    """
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
    if span.style == "code" and _TAME_CODE.fullmatch(span.text):
        return f"`{span.text}`"
    return _WRAPPERS.get(span.style, "{}").format(markup.markdown(span.text))


def _picture(changes: Changes) -> Neighbourhood | None:
    """The foremost move in the hierarchy, if there is more to see than its sentence says."""
    moves = [root for root in changes.diff.roots if root.kind == "subclass"]
    moves = [root for root in moves if root.change == "lost"] or moves
    if not moves:
        return None
    picture = Neighbourhoods(changes).around(Entailments(changes, EVERYTHING).in_order(moves)[0])
    return picture if picture and len(picture.above + picture.beside + picture.below) > 1 else None
