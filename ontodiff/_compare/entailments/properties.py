"""Lost and gained entailments about properties."""

from __future__ import annotations

from pyroaring import BitMap

from ontodiff._compare.entailments.one_way import OneWayDifference, Root
from ontodiff._compare.findings import Change, Finding, Kinds
from ontodiff._compare.modules.scope import Scope
from ontodiff._model.concepts import AtLeast
from ontodiff._model.walk import names_in
from ontodiff._reason.graph.classification import Classification, PropertyFact

_BETWEEN_PROPERTIES: Kinds = ("subproperty", "inverse", "disjoint-property")
_LINKING: Kinds = ("subproperty", "inverse", "symmetric")


def comparable_facts(scope: Scope, classification: Classification, live: BitMap) -> list[PropertyFact]:
    """The facts about properties that both versions have and neither makes empty."""

    def is_live(name: str) -> bool:
        return name in scope.shared_properties and scope.node_of[AtLeast(1, name)] in live

    return [
        fact
        for fact in classification.property_facts
        if is_live(fact.left)
        and (fact.kind not in _BETWEEN_PROPERTIES or is_live(fact.right))
        and (fact.chain is None or all(map(is_live, names_in(fact.chain) - {fact.left})))
    ]


def property_finding(change: Change, fact: PropertyFact, unconfirmed: bool = False) -> Finding:
    left = AtLeast(1, fact.left, inverse=True) if fact.kind == "datatype-range" else fact.left
    return Finding(change, fact.kind, left, fact.right or None, axiom=fact.chain, unconfirmed=unconfirmed)


def add_property_changes(
    difference: OneWayDifference, changed: dict[PropertyFact, bool]
) -> dict[str, list[Root]]:
    """Adds a row for each changed fact, and gives the new roots by their property.

    `changed` says of each fact whether it is unconfirmed.
    """
    stated, implied = difference.having.property_facts, difference.having.superproperties_of
    roots: dict[str, list[Root]] = {}
    causes: dict[PropertyFact, Root] = {}
    for fact in sorted(changed, key=lambda fact: (not stated[fact], len(implied[fact.left]), repr(fact))):
        finding = property_finding(difference.change, fact, changed[fact])
        nearby = (
            [] if stated[fact] else [r for name in sorted(implied[fact.left]) for r in roots.get(name, ())]
        )
        cause = next((root for root in nearby if _accounts_for(root, fact, difference)), None)
        if cause is None:
            cause = difference.add_root(finding)
            for name in {fact.left, fact.right} if fact.kind == "inverse" else {fact.left}:
                roots.setdefault(name, []).append(cause)
        else:
            difference.fold(finding, cause)
        causes[fact] = cause
    _absorb_restatements(difference, causes)
    return roots


def _accounts_for(cause: Root, fact: PropertyFact, difference: OneWayDifference) -> bool:
    if difference.is_about_deprecated(cause):
        return False
    root = cause.finding
    if root.kind == "subproperty" and fact.kind == "subproperty":
        return fact.right in difference.having.superproperties_of[str(root.right)]
    return (
        root.kind in _LINKING
        or root.kind == fact.kind
        or (root.kind, fact.kind) == ("asymmetric", "irreflexive")
    )


def _absorb_restatements(difference: OneWayDifference, causes: dict[PropertyFact, Root]) -> None:
    """Folds `≥1 P ⊑ ≥1 Q` beneath the change that links P to Q, such as a subproperty, which it restates."""
    linking = {
        frozenset((fact.left, fact.right or fact.left)): root
        for fact, root in causes.items()
        if fact.kind in _LINKING
    }
    implied = difference.having.superproperties_of
    for root in list(difference.roots) if linking else ():
        left, right = root.finding.left, root.finding.right
        if root.arcs and isinstance(left, AtLeast) and isinstance(right, AtLeast):
            cause = linking.get(frozenset((left.property, right.property)))
            if cause is not None and right.property in implied[left.property]:
                difference.absorb(root, cause)
