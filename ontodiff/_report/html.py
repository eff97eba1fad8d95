"""The report as one page that needs no other file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice
from typing import TYPE_CHECKING

from jinja2 import Environment
from markupsafe import Markup, escape

from ontodiff._compare.findings import Finding
from ontodiff._compare.subjects import subject_of
from ontodiff._report import drawing
from ontodiff._report.changes import Changes
from ontodiff._report.escape import printable
from ontodiff._report.levels import level_of
from ontodiff._report.markup import link_target
from ontodiff._report.neighbourhood import Neighbourhoods
from ontodiff._report.options import ReportOptions
from ontodiff._report.outline import EVERYTHING, NO_LIMIT, Budget, Entry, Section
from ontodiff._report.sections import summary
from ontodiff._report.sections.by_term import TermView, findings_by_term, term_views
from ontodiff._report.sections.entailments import Entailments
from ontodiff._report.sections.violations import advice, violation_sections
from ontodiff._report.sections.whole import diff_sections, partial_section
from ontodiff._report.spans import Span, Term
from ontodiff._report.templating import environment, stream

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

_BUDGET = Budget(NO_LIMIT, lines=12, explained=500, grouped=False)
_KEPT_ROWS = 2000
"""Unless more are asked for: what was kept is nearly the whole ontology."""
_TAGS = {"deleted": "del", "inserted": "ins", "code": "code"}


def html_report(diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None) -> Iterator[str]:
    budget = EVERYTHING if options.every_row else _BUDGET
    everything = [Changes(diff, options.language) for diff in diffs]
    parts = [_Part(changes, budget, options, verdict) for changes in everything]
    return stream(
        templates(),
        "report.html",
        title=summary.title(everything, verdict),
        verdict=verdict,
        advice=advice(verdict) if verdict else (),
        summary=summary,
        violations=violation_sections(verdict, everything, budget) if verdict else (),
        parts=parts,
        part_of={part.changes: part for part in parts},
        kinds=sorted(set().union(*(part.kinds for part in parts))),
        namespaces=sorted(set().union(*(part.namespaces for part in parts))),
    )


class _Part:
    """What the template asks about one ontology."""

    def __init__(
        self, changes: Changes, budget: Budget, options: ReportOptions, verdict: Verdict | None
    ) -> None:
        diff = changes.diff
        self.changes = changes
        self._budget = budget
        self._options = options
        self._roots = {*diff.roots, *changes.born_unsatisfiable}
        self._pictures = Neighbourhoods(changes)
        self._by_term = findings_by_term(changes)
        violations = reversed(verdict.violations) if verdict else ()
        self._levels = {v.finding: level_of(v) for v in violations if v.diff is diff}
        self.term_count = len(self._by_term)
        self.kinds = {
            f.kind for f in (*diff.roots, *diff.terms, *diff.renames, *diff.axioms, *diff.annotations)
        }
        self.namespaces = set(map(changes.names.namespace, self._by_term))

    def sections(self) -> Iterator[Section]:
        yield from diff_sections(self.changes, self._budget, ReportOptions())
        yield from partial_section(self.changes, self._budget)

    def terms(self) -> Iterator[TermView]:
        return term_views(self.changes, self._by_term)

    def kept(self) -> Iterator[Section]:
        asked = self._options.kept
        entailments = Entailments(self.changes, self._budget)
        return entailments.kept(asked and self._options.every_row, NO_LIMIT if asked else _KEPT_ROWS)

    def picture(self, entry: Entry) -> drawing.Drawing | None:
        if not entry.details or entry.finding is None or entry.finding not in self._roots:
            return None
        around = self._pictures.around(entry.finding)
        return around and drawing.lay_out(around)

    def facets(self, findings: Sequence[Finding | None], level: str = "") -> Markup:
        """The attributes by which the page filters; each may hold several values."""
        known = [finding for finding in findings if finding]
        subject = known and (known[0].right if known[0].change == "renamed" else subject_of(known[0]))
        values = {
            "change": {finding.change for finding in known},
            "kind": {finding.kind for finding in known},
            "level": {level} if level else {self._levels[f] for f in known if f in self._levels},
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
    """A link in a line that opens on a click would lead away by accident, so those go without.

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
