"""Reachability over integer graphs.

networkx would do this too, but importing it takes longer than a whole diff of a small ontology may.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence

from pyroaring import BitMap

# Smaller sets gain nothing from run-length coding; it keeps a very deep hierarchy linear in memory.
_COMPRESS_FROM = 256


def components(
    roots: Iterable[int], successors: Callable[[int], Iterable[int]], done: Container[int] = ()
) -> Iterator[list[int]]:
    """The strongly connected components that the roots reach, each after all that it reaches.

    Nodes in `done` are neither entered nor reported. There is no recursion, so depth is no limit.

    >>> [sorted(c) for c in components([0], {0: [1], 1: [0, 2], 2: []}.__getitem__)]
    [[2], [0, 1]]
    """
    finished = 1 << 62
    lowest: dict[int, int] = {}
    open_nodes: list[int] = []
    for root in roots:
        if root in lowest or root in done:
            continue
        # Roots mostly come after their successors, and then need no search.
        for successor in successors(root):
            if successor not in lowest and successor not in done:
                break
        else:
            lowest[root] = finished
            yield [root]
            continue
        lowest[root] = 0
        open_nodes.append(root)
        path = [(root, 0, iter(successors(root)))]
        while path:
            node, position, remaining = path[-1]
            for successor in remaining:
                reached = lowest.get(successor)
                if reached is None:
                    if successor in done:
                        continue
                    lowest[successor] = len(open_nodes)
                    path.append((successor, len(open_nodes), iter(successors(successor))))
                    open_nodes.append(successor)
                    break
                if reached < lowest[node]:
                    lowest[node] = reached
            else:
                path.pop()
                if lowest[node] == position:
                    component = open_nodes[position:]
                    del open_nodes[position:]
                    for member in component:
                        lowest[member] = finished
                    yield component
                elif lowest[node] < lowest[path[-1][0]]:
                    lowest[path[-1][0]] = lowest[node]


def transitive_closure(arcs: Sequence[Sequence[int]]) -> list[BitMap]:
    """For each node, itself and all that it reaches. The members of a cycle share one set."""
    nothing = BitMap()
    closure = [nothing] * len(arcs)
    for component in components(range(len(arcs)), arcs.__getitem__):
        first = component[0]
        if len(component) == 1 and len(arcs[first]) == 1:
            reached = closure[arcs[first][0]].copy()
            reached.add(first)
        else:
            reached = BitMap(component, optimize=False)
            for member in component:
                for successor in arcs[member]:
                    reached |= closure[successor]
        if len(reached) > _COMPRESS_FROM:
            reached.run_optimize()
            reached.shrink_to_fit()
        for member in component:
            closure[member] = reached
    return closure


def most_general_pairs(own: Mapping[int, BitMap]) -> Iterator[tuple[int, int]]:
    """The pairs that neither side inherits, the smaller node first.

    `own` has, for each node, the partners that it does not get from a node above it.

    >>> list(most_general_pairs({1: BitMap([2, 3]), 2: BitMap([1]), 3: BitMap()}))
    [(1, 2)]
    """
    nodes = BitMap(own)
    for node, partners in own.items():
        later = (partners & nodes).iter_equal_or_larger(node + 1)
        yield from ((node, other) for other in later if node in own[other])
