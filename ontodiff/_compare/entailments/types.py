"""Lost and gained types of individuals."""

from __future__ import annotations

from pyroaring import BitMap

from ontodiff._compare.entailments.one_way import OneWayDifference, Root
from ontodiff._compare.findings import Finding
from ontodiff._reason.graph.classification import Classification


def types_of(classification: Classification, individual: str) -> BitMap:
    above = classification.graph.above
    return BitMap.union(above[0], *(above[node] for node in classification.types.get(individual, ())))


def add_type_changes(difference: OneWayDifference) -> None:
    scope, above = difference.scope, difference.having.graph.above
    classes = difference.live & scope.classes
    unchanged: set[tuple[frozenset[int], ...]] = set()
    for individual in sorted(scope.shared_terms["NamedIndividual"]):
        # Thousands of individuals may have the same few types.
        kind = tuple(frozenset(v.types.get(individual, ())) for v in (difference.having, difference.lacking))
        if kind in unchanged:
            continue
        held = types_of(difference.having, individual) & classes
        changed = held - types_of(difference.lacking, individual)
        if not changed:
            unchanged.add(kind)
        unsure = individual in difference.lacking.incomplete_individuals
        roots: dict[int, Root] = {}
        for node in sorted(changed, key=lambda node: -len(above[node])):
            finding = Finding(difference.change, "type", individual, scope.concepts[node], unconfirmed=unsure)
            causes = (
                roots.get(lower) if lower in changed else difference.root_behind(lower, node)
                for lower in held
                if lower != node and node in above[lower]
            )
            cause = next((root for root in causes if root and not difference.is_about_deprecated(root)), None)
            if cause is None:
                cause = difference.add_root(finding)
            else:
                difference.fold(finding, cause)
            roots[node] = cause
