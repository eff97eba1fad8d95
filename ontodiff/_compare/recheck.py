"""Where the search for disjointness stopped at a limit, asks about the pairs in findings one by one.

Otherwise a pair that one version found and the other merely did not reach would read as a change.
"""

from __future__ import annotations

from itertools import chain, islice

from pyroaring import BitMap

from ontodiff._compare.inclusions import Arc, Surplus
from ontodiff._reason.completeness import limits
from ontodiff._reason.graph.classification import Classification


def unsure_pairs(having: Classification, lacking: Classification, shared: BitMap) -> list[Arc]:
    """The disjoint pairs that the `lacking` version may have after all, the most general first."""
    if not lacking.completeness.limits:
        return []
    live = shared - having.graph.empty - lacking.graph.empty
    surplus = Surplus(having.graph, lacking.graph, live, None)
    pairs = chain(surplus.widest_disjoint_pairs(), surplus.disjoint_pairs(live, live))
    nearest = dict.fromkeys(islice(pairs, 2 * limits.MAX_RECHECKED_PAIRS))
    return [pair for pair in nearest if pair[0] < pair[1] and lacking.may_be_disjoint(*pair)][
        : limits.MAX_RECHECKED_PAIRS
    ]
