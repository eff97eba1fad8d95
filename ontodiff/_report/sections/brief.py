"""A section in one line, for where there is no room to list it."""

from __future__ import annotations

from itertools import islice

from ontodiff._compare.findings import SHAPE_KINDS, Kinds, subject_of
from ontodiff._model.annotation_roles import EXPECTATIONS
from ontodiff._report.model.outline import Entry, Section
from ontodiff._report.wording.phrases import annotation_name
from ontodiff._report.wording.spans import Phrase, Styled, clipped, joined

_MOST_READ = 30
_MOST_NAMED = 4
_WIDTH = 150
_HEADER_KINDS: Kinds = ("ontology-iri", "version-iri", "ontology-annotation")
_SHOWN_IN_FULL: Kinds = (*SHAPE_KINDS, *EXPECTATIONS, "broader", "restated-link")
"""For these kinds, the name of the term alone would not say what became of it."""


def in_brief(section: Section) -> Phrase:
    """The section's heading, and then its one entry or the terms that its entries are about."""
    entries = list(islice(section.entries, _MOST_READ))
    names = list(dict.fromkeys(tuple(_name(entry, section.total == 1)) for entry in entries))
    shown = names[:_MOST_NAMED]
    while len(shown) > 1 and (words := joined(map(list, shown), "; ")) != clipped(words, _WIDTH):
        shown.pop()
    is_all = len(shown) == len(names) and len(entries) == section.total
    words = clipped(joined(map(list, shown), "; "), _WIDTH)
    if shown and not is_all:
        words = [*words, "; ..."]
    style = section.key if section.key in ("error", "warning") else "title"
    return [Styled(style, section.heading), ": " if shown else "", *words]


def _name(entry: Entry, is_alone: bool) -> Phrase:
    finding, names = entry.finding, entry.changes.names if entry.changes else None
    if finding and names and not is_alone and finding.kind not in _SHOWN_IN_FULL:
        is_renamed = finding.change == "renamed" and finding.kind != "namespace"
        if term := str(finding.right) if is_renamed else subject_of(finding):
            return [names.term(term)]
        if finding.kind in _HEADER_KINDS:
            return [*annotation_name(finding, names), f" {finding.change}"]
    words = [span for span in entry.text if not (isinstance(span, Styled) and span.style == "place")]
    return clipped(words[:-1] if words[-1] == "   " else words, _WIDTH if is_alone else 2 * _WIDTH // 3)
