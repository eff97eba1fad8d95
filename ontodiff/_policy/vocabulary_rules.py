"""The rules about SHACL shapes, SKOS concepts and the kinds of terms."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ontodiff._compare.findings import BREAKING_SHAPE_KINDS, Finding
from ontodiff._compare.vocabulary import is_shape
from ontodiff._model.axioms import ClassAssertion
from ontodiff._model.expressions import Literal
from ontodiff._model.shapes import SHAPE_TYPES
from ontodiff._model.skos import LABELS
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, Mentions, breach_of, terms_of
from ontodiff._words import enumerated

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._compare.skos.changes import SchemeChanges

_FAULTS = {
    "S9": "{concept} is both a concept and a concept scheme",
    "S13": '{concept} has "{detail}" as more than one of its preferred, alternative and hidden labels',
    "S14": "{concept} has more than one preferred label in one language: {labels}",
    "S27": "{concept} is both related to {other} and beneath it",
    "S37": "{concept} is both a collection and a concept or concept scheme",
    "S46": "{concept} and {other} are an exact match, and also a broad, narrow or related one",
}


def vocabulary_breaches(diff: Diff) -> Iterator[Breach]:
    for finding in diff.vocabulary.findings:
        if finding.kind in BREAKING_SHAPE_KINDS:
            yield Breach(rules.NEW_CONSTRAINT, _shape_subject(finding), finding)
        elif finding.kind == "term-kind" and diff.is_own(str(finding.left)):
            yield breach_of(rules.CHANGED_KIND, finding)
    if diff.vocabulary.schemes:
        yield from _lost_links(diff, diff.vocabulary.schemes)
        yield from _scheme_breaches(diff, diff.vocabulary.schemes)


def is_judged_here(breach: Breach, diff: Diff) -> bool:
    """Whether a rule for OWL objects to what is only the way in which a shape is written.

    Data uses neither the name nor the type of a shape, so its removal is judged by its constraints.
    """
    finding = breach.finding
    if finding is None or finding.shape is not None:
        return False
    if finding.change == "renamed":
        is_typed = any(diff.new.states(ClassAssertion(kind, str(finding.right))) for kind in SHAPE_TYPES)
        return finding.kind == "individual" and is_typed
    if is_shape(finding) or not terms_of(finding).isdisjoint(SHAPE_TYPES):
        return True
    shapes = diff.vocabulary.shapes
    return shapes is not None and finding.change in ("lost", "removed") and shapes.stands_for(finding)


def _lost_links(diff: Diff, schemes: SchemeChanges) -> Iterator[Breach]:
    """The breaches for removed broader links.

    A cycle may be broken, and a deprecated concept may leave its place, but not take live ones along.
    """
    for finding in diff.vocabulary.findings:
        if (finding.change, finding.kind) == ("removed", "broader"):
            above, live = str(finding.right), {finding.left, *finding.children} - diff.new.deprecated
            if live and above not in diff.new.deprecated and finding.left not in schemes.old.ancestors(above):
                yield breach_of(rules.LOST_BROADER, finding, len(live))


def _shape_subject(finding: Finding) -> str:
    """The subject of a shape's breach.

    It holds the new constraint, so that to accept one tightening does not accept the next.
    """
    text = finding.after if isinstance(finding.after, Literal) else finding.before
    return f"shape <{finding.left or ''}> {text[0] if text else ''}"


def _scheme_breaches(diff: Diff, schemes: SchemeChanges) -> Iterator[Breach]:
    mention = Mentions(diff.new)
    for link, way in schemes.gained.cycles():
        if any(map(diff.is_selected, way)):
            yield Breach(
                rules.BROADER_CYCLE,
                " ".join(f"<{concept}>" for concept in sorted(set(way))),
                message=f"The broader concepts form a cycle: {' under '.join(map(mention, way))}.",
                location=diff.new.locate(schemes.new.links[link]),
            )
    for fault in schemes.faults():
        if diff.is_selected(fault.concept):
            condition, concept, other, detail = fault
            preferred = schemes.new.descriptions.values(concept, LABELS[0])
            labels = (
                f'"{each.text}"'
                for each in preferred
                if isinstance(each, Literal) and each.language == detail
            )
            words = _FAULTS[condition].format(
                concept=mention(concept),
                other=other and mention(other),
                detail=detail,
                labels=enumerated(labels),
            )
            yield Breach(
                rules.SKOS_INTEGRITY,
                " ".join(filter(None, (condition, f"<{concept}>", other and f"<{other}>", detail))),
                message=f"{words} ({condition}).",
                location=next(map(diff.locate, schemes.edits_on(concept, other)), None),
            )
