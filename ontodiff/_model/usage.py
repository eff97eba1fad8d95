"""How often a document uses each name and construct.

Counts add up, so those of an edited document follow from the statements that came and went.
"""

from __future__ import annotations

from collections import Counter
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

from ontodiff._model import families
from ontodiff._model.expressions import ObjectSomeValuesFrom
from ontodiff._model.iris import is_built_in
from ontodiff._model.lookups import Tables
from ontodiff._model.walk import occurrences, parts, split_plain

ANNOTATING = "annotating"
"""Counts the properties of annotations, beside the tables for the `ENTITY_KINDS`."""
DESCRIBED = "described"
"""Counts the subjects of annotation assertions."""
BUILT_IN = "built-in"
"""Counts the built-in names, each with its kind, which the tables for the `ENTITY_KINDS` leave out."""

Usage = dict[str, dict[Any, int]]


class Constructs(NamedTuple):
    """What the logical axioms are made of."""

    tags: dict[str, int]
    """Without the subclass axioms between two names."""
    fillers: dict[str, int]
    """The classes that stand after `some`."""
    counting: dict[Any, int]
    """The cardinality restrictions, and the axioms that make a property functional."""


def usage_of_names(document: Tables) -> Usage:
    usage: Usage = {BUILT_IN: {}}
    for kind, names in occurrences([*document.logical, *document.other]).items():
        counts = usage[kind] = dict(Counter(names))
        for name in list(filter(is_built_in, counts)):
            usage[BUILT_IN][kind, name] = counts.pop(name)
    annotations = chain(document.assertions, document.annotations, *document.axiom_annotations.values())
    usage[ANNOTATING] = dict(Counter(map(itemgetter(0), annotations)))
    usage[DESCRIBED] = dict(Counter(map(itemgetter(1), document.assertions)))
    return usage


def usage_of_constructs(document: Tables) -> Constructs:
    nested = list(parts(split_plain(document.logical)[1]))
    counting = (*families.Cardinality.__args__, *families.FunctionalProperty.__args__)
    return Constructs(
        dict(Counter(map(itemgetter(-1), nested))),
        dict(Counter([p[1] for p in nested if type(p) is ObjectSomeValuesFrom and type(p[1]) is str])),
        dict(Counter([part for part in nested if type(part) in counting])),
    )


def adjusted(counts: dict[Any, int], gone: dict[Any, int], come: dict[Any, int]) -> dict[Any, int]:
    """The counts without those that went, and with those that came.

    >>> adjusted({"Cat": 2, "Dog": 1}, {"Cat": 1, "Dog": 1}, {"Fox": 1})
    {'Cat': 1, 'Fox': 1}
    """
    if gone == come:
        return counts
    result = counts.copy()
    for name in chain(gone, come):
        result[name] = counts.get(name, 0) - gone.get(name, 0) + come.get(name, 0)
        if not result[name]:
            del result[name]
    return result
