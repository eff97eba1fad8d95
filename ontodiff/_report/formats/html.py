"""The report as one page that needs no other file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice
from typing import TYPE_CHECKING

from jinja2 import Environment
from markupsafe import Markup, escape

from ontodiff._compare.findings import Finding, subject_of
from ontodiff._escape import printable
from ontodiff._policy.verdict import REPORTED_LEVELS, level_of
from ontodiff._report.formats import drawing
from ontodiff._report.formats.markup import link_target
from ontodiff._report.formats.templating import environment, stream
from ontodiff._report.model.file_report import FileReport
from ontodiff._report.model.neighbourhood import Neighbourhoods
from ontodiff._report.model.outline import EVERYTHING, NO_LIMIT, Budget
from ontodiff._report.options import ReportOptions
from ontodiff._report.sections import summary
from ontodiff._report.sections.by_term import TermView, findings_by_term, term_views
from ontodiff._report.sections.report import Report
from ontodiff._report.sections.violations import advice
from ontodiff._report.wording.spans import Span, Term

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_BUDGET = Budget(NO_LIMIT, lines=12, explained=500, proofs=500)
_TAGS = {"deleted": "del", "inserted": "ins", "code": "code"}


def html_report(
    diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None, remarks: Sequence[str]
) -> Iterator[str]:
    budget = EVERYTHING if options.every_row else _BUDGET
    report = Report(diffs, options, verdict, remarks, budget.proofs)
    parts = {file_report.changes: _Part(file_report) for file_report in report.file_reports}
    return stream(
        templates(),
        "report.html",
        title=report.title,
        report=report,
        budget=budget,
        advice=advice(verdict) if verdict else (),
        summary=summary,
        parts=parts,
        kinds=sorted(set().union(*(part.kinds for part in parts.values()))),
        namespaces=sorted(set().union(*(part.namespaces for part in parts.values()))),
    )


class _Part:
    """What the template asks about one ontology."""

    def __init__(self, file_report: FileReport) -> None:
        diff = file_report.diff
        self.file_report = file_report
        self.changes = changes = file_report.changes
        self._pictures = Neighbourhoods(changes)
        self._by_term = findings_by_term(changes)
        self.term_count = len(self._by_term)
        self.kinds = {
            f.kind for f in (*diff.roots, *diff.terms, *diff.renames, *diff.axioms, *diff.annotations)
        }
        self.namespaces = set(map(changes.names.namespace, self._by_term))

    def terms(self) -> Iterator[TermView]:
        return term_views(self.changes, self._by_term)

    def picture(self, finding: Finding) -> drawing.Drawing | None:
        around = self._pictures.around(finding)
        return around and drawing.lay_out(around)

    def facets(self, findings: Sequence[Finding | None], level: str = "") -> Markup:
        """The attributes by which the page filters; each may hold several values."""
        known = [finding for finding in findings if finding]
        subject = known and (known[0].right if known[0].change == "renamed" else subject_of(known[0]))
        violations = (violation for finding in known for violation in self.file_report.violations_of(finding))
        values: dict[str, set[str]] = {
            "change": {finding.change for finding in known},
            "kind": {finding.kind for finding in known},
            "level": {level} if level in REPORTED_LEVELS else set(map(level_of, violations)),
            "namespace": {facet_value(self.changes.names.namespace(str(subject)))} if subject else set(),
        }
        pairs = (f' data-{key}="{escape(" ".join(sorted(found)))}"' for key, found in values.items() if found)
        return Markup("".join(pairs))


def facet_value(name: str) -> str:
    return printable(name).replace(" ", "%20")


@cache
def templates() -> Environment:
    page = environment("html", words=words, facet_value=facet_value, number="{:,}".format, take=islice)
    page.globals["drawing"] = drawing
    return page


def words(phrase: str | Iterable[Span], linked: bool = True) -> Markup:
    """A phrase as HTML.

    A link in a line that opens on a click would lead away by accident, so those lines are not `linked`.

    >>> words([Term("https://example.org/1", "<cat>", "ZOO:1")])
    Markup('<a href="https://example.org/1">&lt;cat&gt;</a> <small>ZOO:1</small>')
    """
    spans = [phrase] if isinstance(phrase, str) else phrase
    return Markup("".join([_span(span, linked) for span in spans]))


@lru_cache(maxsize=50_000)
def _span(span: Span, linked: bool) -> str:
    if isinstance(span, str):
        return _text(span)
    if isinstance(span, Term):
        label, target = _text(span.label), linked and link_target(span.iri)
        name = f'<a href="{escape(target)}">{label}</a>' if target else f"<b>{label}</b>"
        return f"{name} <small>{_text(span.short_id)}</small>" if span.short_id else name
    if tag := _TAGS.get(span.style):
        return f"<{tag}>{_text(span.text)}</{tag}>"
    return f'<span class="{span.style}">{_text(span.text)}</span>'


def _text(text: str) -> str:
    # A CI runner takes `##[` for a command anywhere in a log.
    return str(escape(printable(text))).replace("##[", "##&#91;")
