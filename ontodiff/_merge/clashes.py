"""The edits of the two sides that cannot both be made. They are found in the axioms, whatever the syntax."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ontodiff._merge.versions import IMPORT, Heading, Sides, Statement, Version, differing
from ontodiff._model import iris
from ontodiff._model.axioms import (
    Annotation,
    AnnotationAssertion,
    DataPropertyAssertion,
    Declaration,
    EquivalentClasses,
    ObjectPropertyAssertion,
    Triple,
)
from ontodiff._model.expressions import Literal
from ontodiff._model.subjects import subject_of
from ontodiff._model.walk import names_in, signature

# A term has one of each of these, in each language.
_SINGLE = dict.fromkeys(iris.LABEL_PROPERTIES, "label") | dict.fromkeys(
    iris.DEFINITION_PROPERTIES, "definition"
)
_SINGLE_IN_OBO = (
    iris.COMMENT,
    *(iris.OBO_IN_OWL + name for name in ("hasOBONamespace", "created_by", "creation_date")),
)
_WORDS = {**_SINGLE, "SubClassOf": "parent", "EquivalentClasses": "logical definition"}


class Clash(NamedTuple):
    """Edits that a person has to choose between."""

    reason: str
    statements: frozenset[Statement]
    term: str | None = None
    """Set where the choice is between two whole terms, not between single values."""


class _Slot(NamedTuple):
    """What a statement gives a value for: a property or a kind of axiom, of a term or of the whole file."""

    subject: str | None
    property: str


def find_clashes(versions: Sides[Version]) -> list[Clash]:
    return list(_Edits(versions).clashes())


class _Edits:
    """The statements that either side edited, and on which the two sides now differ."""

    def __init__(self, versions: Sides[Version]) -> None:
        self._versions = versions
        self._base, self._ours, self._theirs = (version.statements for version in versions)
        self._edited = differing(self._base, self._ours) | differing(self._base, self._theirs)
        self._by_slot: defaultdict[_Slot, list[Statement]] = defaultdict(list)
        for statement in self._edited:
            self._by_slot[_slot(statement)].append(statement)
        subjects = {slot.subject for slot in self._by_slot}
        self._about = Sides(*(_about(subjects, version) for version in versions))

    def clashes(self) -> Iterator[Clash]:
        terms = {clash.term: clash for clash in (*self._removals(), *self._shared_ids())}
        yield from terms.values()
        for slot in sorted(self._by_slot, key=repr):
            if slot.subject not in terms and (verb := self._quarrel(slot)):
                what = _WORDS.get(slot.property) or iris.split_iri(slot.property)[1]
                whose = self._name(slot.subject) if slot.subject else "the ontology"
                yield Clash(verb.format(f"{what} of {whose}"), self._open(self._by_slot[slot]))

    def _removals(self) -> Iterator[Clash]:
        base, ours, theirs = self._about
        for remover, left, other, kept, version in (
            ("ours", ours, "theirs", self._theirs, self._versions.ours),
            ("theirs", theirs, "ours", self._ours, self._versions.theirs),
        ):
            removed = {term for term in base if _is_removed(base[term], left.get(term, set()))}
            if not removed:
                continue
            added = [s for s in self._edited if s in kept and kept[s] != self._base.get(s)]
            added = [s for s in added if kept[s] != version.statements.get(s)]
            # A term that the remover still uses has moved to another file, and others may use it too.
            still_used = set().union(
                *signature([*version.document.logical, *version.document.other]).values()
            )
            gone = {term for term in removed - still_used if _is_described(base[term])}
            new_uses: defaultdict[str, list[Statement]] = defaultdict(list)
            for statement in added:
                for term in (removed & {_slot(statement).subject}) | (gone & _uses(statement)):
                    new_uses[term].append(statement)
            for term, uses in sorted(new_uses.items()):
                verb = "edited" if any(_slot(use).subject == term for use in uses) else "began to use"
                reason = f"{other} {verb} {self._name(term)}, which {remover} removed"
                yield Clash(reason, self._open([*base[term], *uses]), term)

    def _shared_ids(self) -> Iterator[Clash]:
        base, ours, theirs = self._about
        for term in sorted((ours.keys() & theirs.keys()) - base.keys()):
            own, other = _labels(ours[term]), _labels(theirs[term])
            if own and other and own.isdisjoint(other):
                reason = f"both sides gave the ID {_short(term)} to different terms"
                reason += f", '{min(own)}' and '{min(other)}'"
                yield Clash(reason, self._open(ours[term] | theirs[term]), term)

    def _quarrel(self, slot: _Slot) -> str | None:
        """How the edits to a slot clash, with a place for its name."""
        base, ours, theirs = (
            {(s, stated[s]) for s in self._by_slot[slot] if s in stated}
            for stated in (self._base, self._ours, self._theirs)
        )
        only_ours, only_theirs = ours - base - theirs, theirs - base - ours
        dropped = base - ours - theirs
        if dropped and only_ours and only_theirs:
            return "both sides replaced the same {}, differently"
        if any((s in self._ours) != (s in self._theirs) for s, _ in dropped):
            return "one side removed a {} that the other annotated"
        own, other = ({_language(s) for s, _ in values} for values in (only_ours, only_theirs))
        if self._is_single(slot):
            if own & other:
                return "each side wrote another {}"
            still = ({_language(s) for s, _ in ours}, {_language(s) for s, _ in theirs})
            if {_language(s) for s, _ in dropped} & ((own - still[1]) | (other - still[0])):
                return "one side removed the {} that the other changed"
        elif own & other and self._is_new(slot.subject):
            return "both sides added the term, but disagree on a {}"
        return None

    def _is_single(self, slot: _Slot) -> bool:
        if slot.subject is None:
            return any(type(s) is Heading and s.property != IMPORT for s in self._by_slot[slot])
        is_obo = self._versions.ours.document.syntax == "obo"
        return (
            slot.property in _SINGLE
            or slot.property == EquivalentClasses.__name__
            or (is_obo and slot.property in _SINGLE_IN_OBO)
        )

    def _is_new(self, term: str | None) -> bool:
        """Without a label it is somebody else's term, to which each side may add what it likes."""
        return term is not None and term not in self._about.base and bool(_labels(self._about.ours[term]))

    def _open(self, statements: Iterable[Statement]) -> frozenset[Statement]:
        """All but those that both sides have alike."""
        return frozenset(s for s in statements if s not in self._ours or self._ours[s] != self._theirs.get(s))

    def _name(self, term: str) -> str:
        labels = next(filter(None, (_labels(about.get(term, ())) for about in self._about)), None)
        return f"'{min(labels)}' ({_short(term)})" if labels else _short(term)


def _slot(statement: Statement) -> _Slot:
    if isinstance(statement, Heading | Annotation):
        return _Slot(None, statement.property)
    subject = subject_of(statement)
    if isinstance(statement, Triple):
        return _Slot(subject, statement.predicate)
    if isinstance(statement, AnnotationAssertion | ObjectPropertyAssertion | DataPropertyAssertion):
        return _Slot(subject, str(statement.property))
    return _Slot(subject, statement.tag)


def _about(subjects: set[str | None], version: Version) -> dict[str, set[Statement]]:
    about: dict[str, set[Statement]] = {}
    document = version.document
    described = (assertion for assertion in document.assertions if assertion.subject in subjects)
    for axiom in (*described, *document.logical, *document.other):
        if (subject := subject_of(axiom)) in subjects and subject is not None:
            about.setdefault(subject, set()).add(axiom)
    return about


def _is_removed(before: set[Statement], after: set[Statement]) -> bool:
    """Editors leave the declaration of a removed term for as long as anything mentions it."""
    return not after or (bool(_labels(before)) and not _is_described(after))


def _is_described(statements: set[Statement]) -> bool:
    return any(not isinstance(statement, Declaration) for statement in statements)


def _uses(statement: Statement) -> set[str]:
    return set() if isinstance(statement, Heading) else names_in(statement)


def _labels(statements: Iterable[Statement]) -> set[str]:
    return {
        s.value.text
        for s in statements
        if isinstance(s, AnnotationAssertion)
        and s.property in iris.LABEL_PROPERTIES
        and isinstance(s.value, Literal)
    }


def _language(statement: Statement) -> str:
    value = statement.value if isinstance(statement, AnnotationAssertion | Annotation) else None
    return value.language if isinstance(value, Literal) else ""


def _short(term: str) -> str:
    local = iris.split_iri(term)[1] or term
    return local.replace("_", ":", 1) if term.startswith(iris.OBO + local) else local
