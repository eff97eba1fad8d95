"""The saturated context of each node, for a version whose classification came from the cache."""

from __future__ import annotations

from ontodiff._reason.index.normalising import Theory
from ontodiff._reason.saturation.contexts import Context, Saturation


class ContextsOnDemand(dict[int, Context]):
    """Saturates a node when it is first looked up, starting from a parent if one has been saturated."""

    def __init__(self, theory: Theory, saturation: Saturation) -> None:
        self._theory = theory
        self._saturation = saturation

    def __missing__(self, node: int) -> Context:
        rules, seeds = self._theory.rules, self._theory.seeds
        parents = [self[parent] for parent in rules.told[node] if parent in self and parent not in seeds]
        if len(parents) == 1 == len(rules.told[node]) and node not in rules.involved:
            self[node] = parents[0]
        else:
            base = max(parents, key=lambda context: len(context.label), default=None)
            self[node] = self._saturation.context(frozenset((seeds.get(node, node),)), base)
        return self[node]
