"""The integrity conditions of the SKOS Reference, under their numbers there."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from ontodiff._compare.skos.thesaurus import Thesaurus
from ontodiff._model import skos
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import SKOS
from ontodiff._model.reachability import strictly_reachable


class Fault(NamedTuple):
    """One breach of one condition."""

    condition: str
    concept: str
    other: str = ""
    """The concept at the other end, where the condition is about a link."""
    detail: str = ""
    """The label or the language, where it is about labels."""


def new_faults(old: Thesaurus, new: Thesaurus, candidates: Iterable[str]) -> list[Fault]:
    """The faults that only the new version has.

    Only the candidates are looked at, and in the old version only those that are at fault now.
    """
    faults = {fault for name in candidates for fault in _faults(new, name)}
    names = {name for fault in faults for name in (fault.concept, fault.other)}
    return sorted(faults.difference(fault for name in names for fault in _faults(old, name)))


def _faults(version: Thesaurus, name: str) -> Iterator[Fault]:
    about = version.descriptions.about(name)
    is_concept = version.is_concept(name)
    has_members = version.sources(name, skos.IN_SCHEME) or version.sources(name, skos.TOP_CONCEPT_OF)
    is_scheme = version.has_type(name, skos.SCHEME) or has_members
    is_collection = version.has_type(name, *skos.COLLECTIONS) or SKOS + "member" in about
    if is_concept and is_scheme:
        yield Fault("S9", name)
    if is_collection and (is_concept or is_scheme):
        yield Fault("S37", name)
    if is_concept or is_scheme or is_collection:
        yield from _label_faults(version, name)
    if is_concept or is_scheme or is_collection or name in version.mapped:
        yield from _link_faults(version, name)


def _label_faults(version: Thesaurus, name: str) -> Iterator[Fault]:
    about = version.descriptions.about(name)
    labels = [{value for value in about.get(kind, ()) if isinstance(value, Literal)} for kind in skos.LABELS]
    for first, second in combinations(labels, 2):
        yield from (Fault("S13", name, detail=label.text) for label in first & second)
    languages = Counter(label.language for label in labels[0])
    yield from (Fault("S14", name, detail=language) for language, count in languages.items() if count > 1)


def _link_faults(version: Thesaurus, name: str) -> Iterator[Fault]:
    for other in version.partners(name, skos.RELATED):
        for below, above in ((name, other), (other, name)):
            if above in version.ancestors(below):
                yield Fault("S27", below, above)

    same = strictly_reachable([name], lambda concept: version.partners(concept, skos.EXACT_MATCH))
    for concept in same:
        loose = version.partners(concept, skos.BROAD_MATCH) | version.partners(concept, skos.RELATED_MATCH)
        yield from (Fault("S46", *sorted((concept, other))) for other in loose & same)
