"""Where the search for disjointness stopped at a limit, asks about the pairs in findings one by one.

Otherwise a pair that one version found and the other merely did not reach would read as a change.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import chain, islice

from pyroaring import BitMap

from ontodiff._compare.entailments.inclusions import Arc, Surplus
from ontodiff._reason.completeness import limits
from ontodiff._reason.graph.classification import Classification
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


def unsure_pairs(having: Classification, lacking: Classification, shared: BitMap) -> list[Arc]:
    """The disjoint pairs that the `lacking` version may have after all."""
    if not lacking.completeness.limits:
        return []
    most = limits.MAX_RECHECKED_PAIRS
    return pairs_to_check(having.graph, lacking.graph, shared, lacking.unsure_partners, most)


def pairs_to_check(
    having: ConstraintGraph,
    lacking: ConstraintGraph,
    shared: BitMap,
    unsure_of: Callable[[int], BitMap],
    most: int,
) -> list[Arc]:
    """Up to `most` pairs that are disjoint in `having` and unsure in `lacking`, the most general first."""
    surplus = Surplus(having, lacking, shared - having.empty - lacking.empty, None)
    unsure_of = lru_cache(maxsize=1)(unsure_of)
    general = (pair for pair in surplus.widest_disjoint_pairs() if pair[1] in unsure_of(pair[0]))
    others = (
        (node, other)
        for node in surplus.with_disjointness
        for other in (surplus.disjoint_with(node) & unsure_of(node)).iter_equal_or_larger(node + 1)
    )
    # Each general pair comes again among the others.
    return list(dict.fromkeys(islice(chain(general, others), 2 * most)))[:most]
