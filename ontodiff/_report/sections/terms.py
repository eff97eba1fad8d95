"""Terms that were renamed, removed, deprecated or added."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontodiff._compare.findings import RETIREMENT_KINDS, Change, Finding, Kinds
from ontodiff._model.axioms import ClassAssertion, SubClassOf, SubDataPropertyOf, SubObjectPropertyOf
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.outline import Budget, Detail, Entry, Section, section
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.phrases import (
    annotation_change,
    annotation_name,
    phrase,
    placement,
    term_with_kind,
    value,
)
from ontodiff._report.wording.spans import Phrase, Styled, Term, listed
from ontodiff._words import counted

TEXT_WIDTH = 200
_ALWAYS_SHOWN: Kinds = ("definition", "axiom")


def rename_sections(changes: Changes, budget: Budget) -> Iterator[Section]:
    def entry(rename: Finding) -> Entry:
        words = phrase(rename, changes.names)
        if rename in changes.namespace_moves:
            words.append(f", with {counted(changes.namespace_moves[rename], 'term')}")
        return Entry("renamed", words, finding=rename)

    return section("renamed", "Renamed", [*changes.namespace_moves, *changes.renamed], entry, budget)


def term_sections(changes: Changes, budget: Budget) -> Iterator[Section]:
    def came_or_went(term: Finding) -> Entry:
        facts = [fact for fact in changes.folded[str(term.left)] if not _is_in_headline(fact, term)]
        words = [*term_with_kind(term, changes.names), *placement(term, changes.names)]
        if str(term.left) in (changes.diff.new if term.change == "added" else changes.diff.old).deprecated:
            words += [", already deprecated", *replaced_by(str(term.left), changes)]
        if not budget.whole and (term.change == "removed" or len(changes.added) > budget.entries):
            facts = []
        return Entry(term.change, words, _folded(facts, term.change, changes, budget), term)

    def deprecated(term: str) -> Entry:
        facts = [fact for fact in changes.folded[term] if fact.kind not in RETIREMENT_KINDS]
        words = retirement(term, changes)
        details = _folded(facts, "changed", changes, budget) if budget.whole else []
        return Entry("changed", words, details, Finding("added", "deprecation", term))

    mentioned = [term for term in (*changes.removed, *changes.added) if changes.is_only_mentioned(term)]
    foreign = set(mentioned)
    removed, added = ([t for t in terms if t not in foreign] for terms in (changes.removed, changes.added))
    yield from section("removed", "Terms removed", removed, came_or_went, budget)
    yield from section("deprecated", "Terms deprecated", changes.deprecated, deprecated, budget)
    yield from section("added", "Terms added", added, came_or_went, budget)
    yield from section("mentions", "Mentions of other ontologies' terms", mentioned, came_or_went, budget)


def retirement(term: str, changes: Changes) -> Phrase:
    if target := changes.merged_into(term):
        return [former_name(term, changes), " was merged into ", changes.names.term(target)]
    return [former_name(term, changes), " is deprecated", *replaced_by(term, changes)]


def former_name(term: str, changes: Changes) -> Term:
    """The term without the word that OBO ontologies put before the label of a deprecated term."""
    name = changes.names.term(term)
    return name._replace(label=name.label.removeprefix("obsolete "))


def replaced_by(term: str, changes: Changes) -> Phrase:
    replacements = changes.replacements(term)
    return [", replaced by ", *listed(map(changes.names.term, replacements))] if replacements else []


def _is_in_headline(fact: Finding, term: Finding) -> bool:
    axiom = fact.axiom
    if fact.kind == "axiom" and isinstance(axiom, SubClassOf | SubObjectPropertyOf | SubDataPropertyOf):
        return axiom.sup in term.parents
    if fact.kind == "axiom" and isinstance(axiom, ClassAssertion):
        return axiom.type in term.parents
    return False


def _folded(facts: Sequence[Finding], change: Change, changes: Changes, budget: Budget) -> list[Detail]:
    """The definition and the axioms of a term; its other annotations only where everything is shown."""
    names = changes.names
    width = None if budget.whole else TEXT_WIDTH
    shown = [fact for kind in _ALWAYS_SHOWN for fact in facts if fact.kind == kind]
    if budget.whole:
        shown += [fact for fact in facts if fact.kind not in _ALWAYS_SHOWN]

    def line(fact: Finding) -> Phrase:
        if fact.kind == "axiom-annotation":
            return phrase(fact, names)
        if fact.axiom is not None:
            mark: Phrase = [] if fact.change == change else [Styled(fact.change, fact.change), "  "]
            return [*mark, *manchester(fact.axiom, names, budget.whole)]
        content = fact.after or fact.before
        if fact.change != change or fact.change == "changed" or content is None:
            return annotation_change(fact, names, width)
        return [*annotation_name(fact, names), ": ", *value(content, names, width)]

    details = [Detail(line(fact)) for fact in shown[: budget.lines]]
    if len(shown) > budget.lines > 0:
        details.append(Detail([Styled("faint", f"... and {len(shown) - budget.lines:,} more")]))
    return details
