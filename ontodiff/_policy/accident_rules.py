"""The rules about accidents. Each warns only of what the change brings, and lets its mending through."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ontodiff._compare.findings import Change, Finding, subject_of
from ontodiff._model.annotation_roles import referent
from ontodiff._model.axioms import AnnotationAssertion
from ontodiff._model.confusables import appearance
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import LABEL, LABEL_PROPERTIES, split_iri
from ontodiff._model.ontology import Ontology
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, Mentions, terms_of
from ontodiff._policy.built_ins import PREFIX_OF, is_misspelt, short, suggestion
from ontodiff._words import counted, enumerated

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_OWL_API_ERROR = "http://org.semanticweb.owlapi/error#"
_SUSPECT_NAMESPACES = (*PREFIX_OF, _OWL_API_ERROR)
_LOSSES = (
    *(rules.LOST_ENTAILMENT, rules.LOST_DISJOINTNESS, rules.LOST_BROADER, rules.REMOVED_AXIOM),
    *(rules.REMOVED_TERM, rules.RENAMED_TERM, rules.CHANGED_KIND),
)


class Accidents:
    """What one change does by mistake, and which earlier mistakes it mends."""

    def __init__(self, diff: Diff) -> None:
        self._diff = diff
        self._mention = Mentions(diff.new)

    def breaches(self) -> Iterator[Breach]:
        yield from self._duplicate_ids()
        yield from self._wrong_names()
        yield from self._dangling_replacements()

    def unless_mending(self, breach: Breach) -> Breach | None:
        """The breach, or None for a loss that is only the removal of a mistake."""
        finding = breach.finding
        if finding is None or breach.rule not in _LOSSES:
            return breach
        terms = terms_of(finding)
        if any(map(_is_wrong, terms)):
            return None
        if finding.left in self._retyped and breach.rule in (rules.REMOVED_TERM, rules.CHANGED_KIND):
            return None
        # Which of the two terms an axiom was meant for cannot be known, so the loss is still shown.
        if shared := terms & self._split_ids:
            message = f"{self._mention(min(shared))} stood for two terms before, so this does not block."
            return breach._replace(message=message, mends=True)
        return breach

    def _duplicate_ids(self) -> Iterator[Breach]:
        diff = self._diff
        for term in self._relabelled("added"):
            labels = _conflicting_labels(diff.new, term)
            schemes = diff.vocabulary.schemes
            if schemes and schemes.new.is_concept(term):
                # Two preferred labels on a concept breach a condition of SKOS, which has its own rule.
                labels = [label for label in labels if label.property == LABEL]
            if labels and diff.is_own(term) and not _conflicting_labels(diff.old, term):
                texts = enumerated(f'"{label.value[0]}"' for label in labels)
                fresh = next((label for label in reversed(labels) if not diff.old.states(label)), labels[-1])
                message = f"{split_iri(term)[1] or term} has {len(labels)} labels in one language: {texts}."
                yield Breach(
                    rules.DUPLICATE_ID, f"<{term}>", message=message, location=diff.new.locate(fresh)
                )

    def _wrong_names(self) -> Iterator[Breach]:
        """The breaches for misspelt built-in names and for the OWL API's error classes.

        A use that was only rewritten is both added and removed, so uses are counted.
        """
        added = self._uses["added"]
        for name in sorted(added):
            uses = added[name]
            if len(uses) <= len(self._uses["removed"].get(name, ())) or not _is_wrong(name):
                continue
            user = next(
                (term for term in map(subject_of, uses) if term and not _is_unnamed(term, name)), None
            )
            where = f"is used {counted(len(uses), 'time')}" + (
                f", with {self._mention(user)}" if user else ""
            )
            if name.startswith(_OWL_API_ERROR):
                rule, message = rules.PARSER_ERROR, f"The OWL API's error#{split_iri(name)[1]} {where}."
            else:
                right = suggestion(name)
                hint = f" Did you mean {short(right)}?" if right else ""
                rule, message = rules.MISSPELT_BUILT_IN, f"There is no {short(name)}, but it {where}.{hint}"
            yield Breach(
                rule, f"<{name}>", extent=len(uses), message=message, location=self._diff.locate(uses[0])
            )

    def _dangling_replacements(self) -> Iterator[Breach]:
        diff, new = self._diff, self._diff.new
        gone = {term.left for term in diff.terms if term.change == "removed"}
        if not gone and not any(edit.kind == "replacement" for edit in diff.vocabulary.edits):
            return
        for assertion in new.assertions_with(*new.roles.properties("replacement")):
            term, target = assertion.subject, referent(assertion.value, new.prefixes)
            if not isinstance(term, str) or target is None or new.has_term(target):
                continue
            # Another project's term is defined there, whether or not it is imported.
            is_due_here = diff.is_own(target) and diff.is_selected(term)
            if is_due_here and (target in gone or not diff.old.states(assertion)) and not new.about(target):
                message = (
                    f"{self._mention(term)} is replaced by {self._mention(target)}, which is defined nowhere."
                )
                yield Breach(
                    rules.DANGLING_REPLACEMENT,
                    f"<{term}> <{target}>",
                    message=message,
                    location=new.locate(assertion),
                    undefined=target,
                )

    @cached_property
    def _uses(self) -> dict[str, dict[str, list[Finding]]]:
        """For what was added and what was removed, the edits that use each name of a suspect namespace."""
        uses: dict[str, dict[str, list[Finding]]] = {"added": {}, "removed": {}}
        for edit in (*self._diff.axioms, *self._diff.annotations):
            for change, value in (("removed", edit.before), ("added", edit.after)):
                if edit.change in (change, "changed"):
                    for name in set(_suspect_names((edit.axiom, edit.property, value))):
                        uses[change].setdefault(name, []).append(edit)
        for term in self._diff.terms:
            if str(term.left).startswith(_OWL_API_ERROR):
                uses[term.change].setdefault(str(term.left), [term])
        return uses

    @cached_property
    def _retyped(self) -> set[object]:
        """The terms that stay, and that a misspelt name had made the wrong kind of entity."""
        removed = self._uses["removed"]
        users = {subject_of(edit) for name in removed if is_misspelt(name) for edit in removed[name]}
        return {term for term in users if term and self._diff.new.has_term(term)}

    @cached_property
    def _split_ids(self) -> set[str]:
        """The IDs that stood for two terms in the old version, and stand for one in the new."""
        old, new = self._diff.old, self._diff.new
        suspects = self._relabelled("removed")
        return {
            term
            for term in suspects
            if _conflicting_labels(old, term) and new.about(term) and not _conflicting_labels(new, term)
        }

    def _relabelled(self, change: Change) -> list[str]:
        edits = self._diff.annotations
        return sorted({str(edit.left) for edit in edits if edit.kind == "label" and edit.change == change})


def _conflicting_labels(version: Ontology, term: str) -> list[AnnotationAssertion]:
    """Labels of one property in one language that are not just two spellings of one."""
    labels = {
        (assertion.property, value.language, appearance(value.text).casefold()): assertion
        for assertion in version.about(term)
        if assertion.property in LABEL_PROPERTIES and isinstance(value := assertion.value, Literal)
    }
    counts = Counter(key[:2] for key in labels)
    return [labels[key] for key in sorted(labels) if counts[key[:2]] > 1]


def _suspect_names(node: tuple[Any, ...]) -> Iterator[str]:
    for part in node:
        if type(part) is str:
            if part.startswith(_SUSPECT_NAMESPACES):
                yield part
        elif isinstance(part, tuple):
            yield from _suspect_names((part.datatype,) if isinstance(part, Literal) else part)


def _is_wrong(name: str) -> bool:
    return name.startswith(_OWL_API_ERROR) or is_misspelt(name)


def _is_unnamed(term: str, name: str) -> bool:
    return term == name or term.startswith("_:")
