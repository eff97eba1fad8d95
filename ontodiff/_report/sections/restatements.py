"""The direct effects of an edit that only put another one in other words."""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._compare.attribution.causes import restates_a_property
from ontodiff._compare.findings import Finding
from ontodiff._model.axioms import ObjectPropertyRange
from ontodiff._model.concepts import AtLeast, Not, Some
from ontodiff._model.families import PropertyDomain
from ontodiff._report.model.file_report import EditEntry


def restatements(entry: EditEntry) -> Iterator[tuple[Finding, Finding]]:
    """Each direct effect that restates another, with the one under which it is reported."""
    earlier: dict[object, Finding] = {}
    for effect in entry.direct:
        original = next((earlier[topic] for topic in _restated(effect) if topic in earlier), None)
        if original:
            yield effect, original
        else:
            for topic in _topics(effect, entry):
                earlier.setdefault(topic, effect)
    yield from _whole_edit(entry)


def _topics(effect: Finding, entry: EditEntry) -> Iterator[object]:
    """What a reader knows of once the effect has been reported, in the form that `_restated` gives."""
    change, left, right = effect.change, effect.left, effect.right
    reach = entry.file_report.diff.reach(effect)
    if effect.kind in ("domain", "range"):
        yield change, left
    elif isinstance(effect.axiom, PropertyDomain | ObjectPropertyRange):
        yield change, AtLeast(1, str(left), isinstance(effect.axiom, ObjectPropertyRange))
    elif reach and isinstance(right, Some):
        yield from ((change, left, name) for name in reach.implied_properties(right.property))
    elif reach and effect.kind == "subproperty":
        for name in reach.implied_properties(str(right)):
            yield from ((change, AtLeast(1, str(left), inverse), name) for inverse in (False, True))
    elif restates_a_property(effect):
        yield from _restated(effect)


def _restated(effect: Finding) -> Iterator[object]:
    """What the effect may restate.

    A domain or range is known by its left side, and a need for some value by its left side and property.
    """
    change, left, right = effect.change, effect.left, effect.right
    if isinstance(right, AtLeast) and right.minimum == 1:
        yield change, left, right.property
    elif restates_a_property(effect) and isinstance(right, Not):
        sides = (side for side in (right.concept, left) if isinstance(side, AtLeast))
        yield from ((change, side._replace(minimum=1)) for side in sides)


def _whole_edit(entry: EditEntry) -> Iterator[tuple[Finding, Finding]]:
    """The constraints that go under the first one.

    Where every line that was taken out, or put in, is a constraint, one sentence covers them all.
    """
    for change, axioms in (("lost", entry.edit.removed), ("gained", entry.edit.added)):
        found = [effect for effect in entry.direct if (effect.change, effect.kind) == (change, "constraint")]
        if len(found) == len(axioms):
            yield from ((effect, found[0]) for effect in found[1:])
