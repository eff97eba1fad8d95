"""The basic concepts that a set of axioms gives rise to."""

from __future__ import annotations

from bisect import insort
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, get_args

from ontodiff._model.axioms import InverseFunctionalObjectProperty, LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept
from ontodiff._model.expressions import inverse_of
from ontodiff._model.families import Cardinality, ExactCardinality, FunctionalProperty, MinCardinality
from ontodiff._model.iris import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    NOTHING,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)
from ontodiff._model.walk import parts, signature, split_plain
from ontodiff._reason.graph.algorithms import components

_FIXED_PROPERTIES = {TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY, TOP_DATA_PROPERTY, BOTTOM_DATA_PROPERTY}

_COUNTING = frozenset(get_args(Cardinality | FunctionalProperty))


def basic_concepts(
    axioms: Iterable[LogicalAxiom],
    extra: Iterable[Concept] = (),
    terms: Mapping[str, Collection[str]] | None = None,
) -> list[Concept]:
    """owl:Thing, the classes, and for each property `≥1` and every `≥n` that an axiom mentions.

    `terms` are the entities by kind, where the caller has them already.

    >>> from ontodiff._model.axioms import FunctionalDataProperty
    >>> basic_concepts([FunctionalDataProperty("age")])[1:]
    [AtLeast(minimum=1, property='age', inverse=False), AtLeast(minimum=2, property='age', inverse=False)]
    """
    axioms = list(axioms)
    plain, compound = split_plain(axioms)
    return ordered_concepts(signature(axioms) if terms is None else terms, parts(compound), plain, extra)


def ordered_concepts(
    terms: Mapping[str, Collection[str]],
    constructs: Iterable[Any],
    subclass_axioms: Iterable[Any],
    extra: Iterable[Concept] = (),
) -> list[Concept]:
    """As `basic_concepts`, for a caller who has taken the axioms apart already."""
    classes = set(terms["Class"])
    restrictions = set(_counted(constructs))
    for concept in extra:
        if isinstance(concept, str):
            classes.add(concept)
        else:
            restrictions.update((concept, concept._replace(minimum=1)))
    restrictions.update(AtLeast(1, name) for name in terms["DataProperty"])
    restrictions.update(AtLeast(1, name, way) for name in terms["ObjectProperty"] for way in (False, True))
    return [
        THING,
        *_parents_first(classes - {THING, NOTHING}, subclass_axioms),
        *sorted(
            (concept for concept in restrictions if concept.property not in _FIXED_PROPERTIES),
            key=lambda concept: (concept.property, concept.inverse, concept.minimum),
        ),
    ]


def _counted(constructs: Iterable[Any]) -> Iterator[AtLeast]:
    for construct in constructs:
        if type(construct) in _COUNTING:
            role = construct.property
            if isinstance(construct, InverseFunctionalObjectProperty):
                role = inverse_of(role)
            name, is_inverse = (role, False) if isinstance(role, str) else (role.property, True)
            yield from (AtLeast(number, name, is_inverse) for number in _numbers(construct) if number > 1)


def _numbers(construct: Cardinality | FunctionalProperty) -> tuple[int, ...]:
    """The n of each `≥n` that the construct needs, `≤n` being the complement of `≥n+1`."""
    if isinstance(construct, FunctionalProperty):
        return (2,)
    number = construct.cardinality
    if isinstance(construct, ExactCardinality):
        return number, number + 1
    return (number if isinstance(construct, MinCardinality) else number + 1,)


def _parents_first(classes: set[str], subclass_axioms: Iterable[Any]) -> list[str]:
    """The classes, each after its told parents.

    In this order the ancestors of a class lie in few runs, which keeps their bit sets small.
    """
    names = sorted(classes)
    number = {name: position for position, name in enumerate(names)}
    arcs: list[list[int]] = [[] for _ in names]
    for sub, sup, _ in subclass_axioms:
        if sub in number and sup in number:
            insort(arcs[number[sub]], number[sup])
    return [names[node] for cycle in components(range(len(names)), arcs.__getitem__) for node in cycle]
