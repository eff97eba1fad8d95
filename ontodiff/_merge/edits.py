"""The statements that either side of a merge edited, by slot and by term."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from ontodiff._merge.slots import Slot, slots_of
from ontodiff._merge.versions import Sides, Statement, Version, differing
from ontodiff._model import iris
from ontodiff._model.axioms import Annotation, AnnotationAssertion
from ontodiff._model.expressions import Literal
from ontodiff._model.subjects import subject_of

Value: TypeAlias = tuple[Statement, frozenset[Annotation]]


class Values(NamedTuple):
    """Some statements with their annotations, as far as each version has them."""

    base: set[Value]
    ours: set[Value]
    theirs: set[Value]

    def replaced(self) -> Sides[set[Value]]:
        """Those that both sides dropped, those that only ours added, and those that only theirs added."""
        base, ours, theirs = self
        return Sides(base - ours - theirs, ours - base - theirs, theirs - base - ours)


class Edits:
    """The statements that either side added, removed or annotated differently.

    `about` holds, for each version, all that it says of the terms that have an edited statement.
    """

    def __init__(self, versions: Sides[Version]) -> None:
        self.versions = versions
        base, ours, theirs = (version.statements for version in versions)
        self.edited = differing(base, ours) | differing(base, theirs)
        self.by_slot: defaultdict[Slot, list[Statement]] = defaultdict(list)
        for statement in self.edited:
            for slot in slots_of(statement):
                self.by_slot[slot].append(statement)
        subjects = {slot.subject for slot in self.by_slot}
        self.about = Sides(*(_about(subjects, version) for version in versions))

    def values(self, statements: Iterable[Statement]) -> Values:
        tables, statements = [version.statements for version in self.versions], list(statements)
        return Values(*({(each, table[each]) for each in statements if each in table} for table in tables))

    def unsettled(self, statements: Iterable[Statement]) -> frozenset[Statement]:
        """The statements, except those that both sides have alike."""
        _, ours, theirs = (version.statements for version in self.versions)
        return frozenset(each for each in statements if each not in ours or ours[each] != theirs.get(each))

    def name(self, term: str) -> str:
        labels = next(filter(None, (labels_in(about.get(term, ())) for about in self.about)), None)
        return f"'{min(labels).text}' ({short_name(term)})" if labels else short_name(term)


def labels_in(statements: Iterable[Statement]) -> set[Literal]:
    return {
        s.value
        for s in statements
        if isinstance(s, AnnotationAssertion)
        and s.property in iris.LABEL_PROPERTIES
        and isinstance(s.value, Literal)
    }


def short_name(term: str) -> str:
    local = iris.split_iri(term)[1] or term
    return local.replace("_", ":", 1) if term.startswith(iris.OBO + local) else local


def _about(subjects: set[str | None], version: Version) -> dict[str, set[Statement]]:
    about: dict[str, set[Statement]] = {}
    document = version.document
    described = (assertion for assertion in document.assertions if assertion.subject in subjects)
    for axiom in (*described, *document.logical, *document.other):
        if (subject := subject_of(axiom)) in subjects and subject is not None:
            about.setdefault(subject, set()).add(axiom)
    return about
