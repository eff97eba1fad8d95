"""Lost and gained types of individuals."""

from __future__ import annotations

from pyroaring import BitMap

from ontodiff._compare.findings import Finding
from ontodiff._compare.one_way import Direction, Root
from ontodiff._reason.graph.classification import Classification


def types_of(classification: Classification, individual: str) -> BitMap:
    above = classification.graph.above
    return BitMap.union(above[0], *(above[node] for node in classification.types.get(individual, ())))


def add_type_changes(direction: Direction) -> None:
    scope, above = direction.scope, direction.holder.graph.above
    classes = direction.live & scope.classes
    for individual in sorted(scope.shared_terms["NamedIndividual"]):
        held = types_of(direction.holder, individual) & classes
        changed = held - types_of(direction.lacker, individual)
        doubted = individual in direction.lacker.doubtful_individuals
        roots: dict[int, Root] = {}
        for node in sorted(changed, key=lambda node: -len(above[node])):
            finding = Finding(direction.change, "type", individual, scope.concepts[node], unconfirmed=doubted)
            causes = (
                roots.get(lower) if lower in changed else direction.root_behind(lower, node)
                for lower in held
                if lower != node and node in above[lower]
            )
            cause = next((root for root in causes if root and not direction.is_about_deprecated(root)), None)
            if cause is None:
                cause = direction.add_root(finding)
            else:
                direction.fold(finding, cause)
            roots[node] = cause
