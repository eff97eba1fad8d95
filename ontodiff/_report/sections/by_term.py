"""Each term that changed, before and after."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontodiff._compare.findings import ENTAILMENT_CHANGES, TERM_KINDS, Finding, subject_of
from ontodiff._model.expressions import Literal
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.neighbourhood import Neighbourhoods
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import (
    annotated,
    annotation_name,
    entailment,
    language_mark,
    phrase,
    value,
)
from ontodiff._report.wording.spans import Phrase, Styled, Term, joined, plain
from ontodiff._report.wording.word_diff import marked


class Aspect(NamedTuple):
    """One thing about a term, such as its label or its parents, in both versions."""

    name: str
    before: list[Phrase]
    after: list[Phrase]


class TermView(NamedTuple):
    """One changed term, with its findings sorted into aspects."""

    term: Term
    change: str
    """Added, removed, deprecated, renamed or changed."""
    findings: Sequence[Finding]
    aspects: list[Aspect]


def findings_by_term(changes: Changes) -> dict[str, list[Finding]]:
    diff = changes.diff
    found: dict[str, list[Finding]] = defaultdict(list)
    for rename in changes.renamed:
        found[str(rename.right)].append(rename)
    vocabulary = diff.vocabulary
    annotations_first = sorted(vocabulary.edits, key=lambda edit: edit.property is None)
    for finding in (*vocabulary.terms, *annotations_first, *vocabulary.findings, *diff.roots):
        if subject := subject_of(finding):
            found[subject].append(finding)
    return {term: found[term] for term in sorted(found, key=changes.rank)}


def term_views(changes: Changes, by_term: dict[str, list[Finding]]) -> Iterator[TermView]:
    names, hierarchy = changes.names, Neighbourhoods(changes, whole=True)
    deprecated = set(changes.deprecated)
    for term, findings in by_term.items():
        change = "deprecated" if term in deprecated else "changed"
        aspects: dict[str, Aspect] = {}
        parents = [
            hierarchy.parents(term, graph) for graph in (changes.diff.old_graph, changes.diff.new_graph)
        ]
        if any(parents):
            aspects["parents"] = Aspect("parents", *(_parents(side, names) for side in parents))
        for finding in findings:
            if finding.kind in TERM_KINDS.values():
                change = finding.change
                if change != "renamed":
                    continue
            name, before, after = _before_and_after(finding, names)
            aspect = aspects.setdefault(name, Aspect(name, [], []))
            aspect.before.extend([before] if before else ())
            aspect.after.extend([after] if after else ())
        yield TermView(names.term(term), change, findings, list(aspects.values()))


def _parents(parents: Sequence[str], names: Names) -> list[Phrase]:
    return [[term] for term in names.terms(parents)]


def _before_and_after(finding: Finding, names: Names) -> tuple[str, Phrase, Phrase]:
    if finding.change == "renamed":
        return "IRI", [Styled("code", str(finding.left))], [Styled("code", str(finding.right))]
    if finding.kind == "broader":
        above: Phrase = [names.term(str(finding.right))]
        return ("broader", above, []) if finding.change == "removed" else ("broader", [], above)
    if finding.shape is not None or finding.kind in ("term-kind", "reinstated"):
        return "shape" if finding.shape else "status", [], phrase(finding, names)
    if finding.change in ENTAILMENT_CHANGES:
        name, words = "entailments", entailment(finding, names)
    elif finding.axiom is not None and finding.kind != "axiom-annotation":
        name, words = "axioms", manchester(finding.axiom, names)
    else:
        return _annotation(finding, names)
    return (name, words, []) if finding.change in ("lost", "removed") else (name, [], words)


def _annotation(finding: Finding, names: Names) -> tuple[str, Phrase, Phrase]:
    name, before, after = annotation_name(finding, names), finding.before, finding.after
    if isinstance(before, Literal) and isinstance(after, Literal) and before.text != after.text:
        was, now = marked(before.text, after.text)
        was, now = was + language_mark(before, names), now + language_mark(after, names)
    else:
        was, now = ([] if side is None else value(side, names) for side in (before, after))
    if finding.kind != "axiom-annotation":
        return plain(name), was, now
    start = joined([annotated(finding, names), name], ": ")
    return "annotations on axioms", was and [*start, " ", *was], now and [*start, " ", *now]
