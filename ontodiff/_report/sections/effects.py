"""The effects of one edit in words, each with who inherits it and what still holds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontodiff._compare.attribution.reach import Branch, Reach
from ontodiff._compare.findings import Change, Finding, Kind, subject_of
from ontodiff._model.concepts import AtLeast, Inclusion, Not, Some
from ontodiff._policy.verdict import REPORTED_LEVELS, level_of
from ontodiff._report.model.file_report import FileReport, worst_level
from ontodiff._report.sections.reasons import with_status
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import axiom_noun, phrase
from ontodiff._report.wording.spans import Phrase, Span, Styled, Term, joined, listed
from ontodiff._words import counted

_NOW: dict[Change, str] = {"lost": "no longer", "gained": "now"}
_STILL: dict[Kind, str] = {
    "subclass": "a kind of",
    "type": "an instance of",
    "subproperty": "a subproperty of",
    "domain": "has the domain",
    "range": "has the range",
}
_PLURALS: dict[Kind, str] = {"subclass": "a kind of", "type": "instances of"}
_NAMED = 2


class Effects:
    """Puts the effects of one edit into words, in which the edited term is "it"."""

    def __init__(self, file_report: FileReport, term: str | None) -> None:
        self._report = file_report
        self._diff = file_report.diff
        self._names = file_report.changes.names
        self._term = term
        self._placed: dict[object, set[object]] = {}
        """For a term, the classes that it has been said to leave or to join."""
        self._separated: dict[object, set[str]] = {}
        """For a class, the terms whose disjointness with it has been reported or is inherited."""

    def sentence(self, effect: Finding, *restatements: Finding) -> Phrase:
        number = sum(one.kind == "constraint" for one in (effect, *restatements))
        if number > 1:
            lost = f"the {number:,} constraints that were taken out no longer hold"
            gained = f"what was put in are {number:,} new constraints"
            unconfirmed = any(one.unconfirmed for one in (effect, *restatements))
            said = with_status([lost if effect.change == "lost" else gained], unconfirmed)
            return [*said, *self.verdict(effect, *restatements)]
        words = self._statement(effect)
        if effect.change == "gained" and self._closes_a_cycle(effect):
            words.append(", which makes the two equivalent")
        if effect.change == "lost":
            words += self._still(effect)
        words += self._beneath(effect)
        if restatements and effect.kind == restatements[0].kind:
            words.append(f"; likewise {len(restatements):,} more")
        return [*words, *self._remarks(effect), *self.verdict(effect, *restatements)]

    def for_many(self, effect: Finding, number: int) -> Phrase:
        """The sentence on what several terms have in common with this one, as `group_key` groups them."""
        terms, now, right = counted(number, "term"), _NOW[effect.change], effect.right
        if isinstance(right, Some):
            relation: Phrase = [
                self._names.quoted(right.property),
                " to some ",
                self._names.term(right.filler),
            ]
            return [f"{terms} {now} have the relation ", *shortened(relation, self._names)]
        if effect.kind in _PLURALS:
            return [f"{terms} are {now} {_PLURALS[effect.kind]} ", self._object(str(right))]
        return [f"{terms} are {now} unsatisfiable"]

    def member(self, effect: Finding) -> Phrase:
        """The line for one of the terms that `for_many` counts."""
        return [self._names.term(str(effect.left)), *self._beneath(effect), *self._remarks(effect)]

    def consequences(self, effects: Sequence[Finding], is_direct: bool) -> list[Phrase]:
        """Lines on what else follows from the effects, without repeats. Disjointness comes last."""
        found = [(effect, reach) for effect in effects if (reach := self._diff.reach(effect))]
        lines = [line for effect, reach in found for line in self._placings(effect, reach, is_direct)]
        return [*lines, *(line for effect, reach in found for line in self._separations(effect, reach))]

    def _placings(self, effect: Finding, reach: Reach, is_direct: bool) -> Iterator[Phrase]:
        link = f"{_NOW[effect.change]} a kind of "
        reported = self._placed.setdefault((effect.change, effect.left), set())
        reported.add(effect.right)
        if is_direct and (ancestors := [name for name in reach.ancestors() if name not in reported]):
            reported.update(ancestors)
            classes = listed(map(self._object, ancestors), _NAMED)
            yield ["so ", self._subject(str(effect.left)), f" is {link}", *classes]
        if effect.kind in ("domain", "range") and (placed := reach.classes_affected()):
            terms, verb = listed(self._names.terms(placed), _NAMED), "is" if len(placed) == 1 else "are"
            yield ["so ", *terms, f" {verb} {link}", self._object(str(effect.right))]

    def _separations(self, effect: Finding, reach: Reach) -> Iterator[Phrase]:
        separations = iter(()) if _is_between_classes(effect) else reach.separations()
        term, partners = next(separations, ("", []))
        reported = {each: self._separated.setdefault((effect.change, each.top), set()) for each in partners}
        if fresh := [partner for partner in partners if term not in reported[partner]]:
            descendants = reach.descendants()
            for partner in fresh:
                reported[partner] |= {term, *descendants}
            others = sum(1 for _ in separations)
            likewise = f"; likewise {counted(others, 'other class', 'other classes')}" if others else ""
            link = f" is {_NOW[effect.change]} disjoint from "
            yield ["so ", self._subject(term), link, *branch_list(fresh, self._names), likewise]

    def verdict(self, *findings: Finding) -> Phrase:
        """The tags that show what the gate says of the findings."""
        violations = [violation for finding in findings for violation in self._report.violations_of(finding)]
        tags: Phrase = []
        for level in REPORTED_LEVELS:
            if said := dict.fromkeys(v.accepted or v.rule.id for v in violations if level_of(v) == level):
                tags += ["   ", Styled(level, f"[{level}: {', '.join(said)}]")]
        return tags

    def group_key(self, effect: Finding) -> object:
        """A key that effects share if one sentence, with a list of terms, can report them."""
        if not isinstance(effect.left, str) or effect.kind not in (*_PLURALS, "relation", "unsatisfiable"):
            return effect
        if effect.change == "gained" and self._closes_a_cycle(effect):
            return effect
        violations = self._report.violations_of(effect)
        return effect.change, effect.kind, effect.right, worst_level(violations)

    def descendants(self, effect: Finding) -> set[str]:
        reach = self._diff.reach(effect)
        return reach.descendants(self._term) if reach else set()

    def _statement(self, effect: Finding) -> Phrase:
        reach = self._diff.reach(effect)
        if _is_between_classes(effect) and reach and isinstance(effect.right, Not):
            sides = str(effect.left), str(effect.right.concept)
            first, second = sorted(sides, key=lambda side: side != self._term)
            branches = [Branch(second, len(reach.descendants(second)))]
            now = _NOW[effect.change]
            return [self._subject(first), f" is {now} disjoint from ", *branch_list(branches, self._names)]
        if effect.kind in ("constraint", "chain") and (edit := self._diff.attribution.edit_of(effect.axiom)):
            # The axiom stands right above, and is repeated only to tell it from others.
            if effect.change == "lost" and len(edit.removed) == 1:
                return [f"the {axiom_noun(effect)} that was taken out no longer holds"]
            if effect.change == "gained" and len(edit.added) == 1:
                return [f"what was put in is a new {axiom_noun(effect)}"]
        lead, *rest = phrase(effect, self._names)
        if not isinstance(lead, Term) or lead.iri != subject_of(effect):
            return [lead, *shortened(rest, self._names)]
        if effect.kind in _PLURALS:
            rest[-1] = self._object(str(effect.right))
        # "It and the values of p" is no English.
        is_it = lead.iri == self._term and effect.kind != "disjoint"
        return ["it" if is_it else lead, *shortened(rest, self._names)]

    def _still(self, loss: Finding) -> Phrase:
        kept = self._diff.remaining.in_place_of(loss)
        if not kept:
            return []
        if isinstance(minimum := kept[0].right, AtLeast):
            return [f" (still at least {minimum.minimum:,})"]
        terms = (self._object(str(row.right)) for row in kept)
        return [f" (still {_STILL[loss.kind]} ", *listed(terms, _NAMED), ")"]

    def _beneath(self, effect: Finding) -> Phrase:
        descendants = self.descendants(effect)
        if effect.kind == "unsatisfiable" and descendants:
            return [", and with it ", *listed(self._names.terms(descendants), _NAMED)]
        if isinstance(effect.left, AtLeast):
            descendants -= self._diff.new.terms["Class"]
        facts = self._diff.consequences(effect).facts
        extents = [f"{len(descendants):,} beneath it"] if descendants else []
        if facts:
            extents.append(counted(facts, "inferred fact"))
        return [f", with {' and '.join(extents)}"] if extents else []

    def _remarks(self, effect: Finding) -> Phrase:
        words: Phrase = []
        cause = self._report.causes.get(effect)
        if cause and cause.others:
            terms = (self._object(e.term) if e.term else "the general axioms" for e in cause.others)
            words += ["; also due to the edit of ", *listed(terms, _NAMED)]
        # What the rules say of equivalence and disjointness is in the sentence, or in the line beneath it.
        if not (self._diff.consequences(effect).disjointness or self._closes_a_cycle(effect)):
            messages = dict.fromkeys(violation.message for violation in self._report.violations_of(effect))
            words += [f". {message}" for message in messages if message]
        return with_status(words, effect.unconfirmed)

    def _closes_a_cycle(self, effect: Finding) -> bool:
        left, right = effect.left, effect.right
        if effect.kind != "subclass" or not isinstance(left, str) or not isinstance(right, str):
            return False
        return self._diff.new_module.entails(Inclusion(right, left))

    def _subject(self, iri: str) -> Term | str:
        return "it" if iri == self._term else self._names.term(iri)

    def _object(self, iri: str) -> Term | str:
        return "it" if iri == self._term else by_label(iri, self._names)


def shortened(words: Sequence[Span], names: Names) -> Phrase:
    """The words without IDs, but for terms that share their label."""
    return [s._replace(short_id=names.in_axiom(s.iri).short_id) if isinstance(s, Term) else s for s in words]


def by_label(iri: str, names: Names) -> Term:
    """The term without its ID, unless another term has the same label."""
    return names.term(iri)._replace(short_id=names.in_axiom(iri).short_id)


def branch_list(branches: Sequence[Branch], names: Names, limit: int = 3) -> Phrase:
    def branch(top: str, beneath: int) -> Phrase:
        subclasses = f" (and its {counted(beneath, 'subclass', 'subclasses').removeprefix('1 ')})"
        return [by_label(top, names), subclasses] if beneath else [by_label(top, names)]

    shown = branches if len(branches) <= limit + 1 else branches[:limit]
    phrases = [branch(*one) for one in shown]
    if len(shown) < len(branches):
        phrases.append([f"{len(branches) - limit:,} more"])
    *first, last = phrases
    return [*joined(first, ", "), " and ", *last] if first else last


def _is_between_classes(effect: Finding) -> bool:
    return (
        isinstance(effect.left, str)
        and isinstance(effect.right, Not)
        and isinstance(effect.right.concept, str)
    )
