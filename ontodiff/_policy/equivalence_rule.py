"""The rule against classes that became equivalent by accident."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Finding
from ontodiff._model.axioms import EquivalentClasses
from ontodiff._model.concepts import Inclusion
from ontodiff._model.iris import THING
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, breach_of

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff


def unasserted_equivalences(diff: Diff) -> Iterator[Breach]:
    if not diff.counts.gained or not diff.old_module.is_consistent:
        return
    cycles = _cycles_of_existing_classes(diff)
    if not cycles:
        return
    known = [group for cycle in cycles for group in _old_equivalences(diff, cycle)]
    representative_of = _representatives([*known, *_asserted_equivalences(diff)])
    for cycle in cycles:
        first, *others = _grouped(cycle, representative_of.__getitem__)
        for group in others:
            if any(map(diff.is_selected, (first[0], *group))):
                yield _equivalence_breach(diff, first[0], group[0])


def _cycles_of_existing_classes(diff: Diff) -> list[list[str]]:
    """The groups of existing classes that are a cycle in the new version, and not in the old one too."""
    old, new = diff.old_module, diff.new_module
    existing = (diff.old.terms["Class"] & diff.new.terms["Class"]) - diff.new.deprecated | {THING}
    cycles = defaultdict(list)
    for node, concept in enumerate(new.concepts):
        if concept in existing and node not in new.empty and node not in old.empty:
            # The members of a cycle share one set of superconcepts.
            cycles[id(new.above[node])].append(node)
    return sorted(
        sorted(str(new.concepts[node]) for node in nodes)
        for nodes in cycles.values()
        if len(nodes) > 1 and len({id(old.above[node]) for node in nodes}) > 1
    )


def _asserted_equivalences(diff: Diff) -> Iterator[list[str]]:
    for axiom in diff.new.logical:
        if type(axiom) is EquivalentClasses:
            named = [operand for operand in axiom.operands if isinstance(operand, str)]
            if len(named) > 1:
                yield named


def _old_equivalences(diff: Diff, cycle: list[str]) -> list[list[str]]:
    graph = diff.old_module
    return _grouped(cycle, lambda name: id(graph.above[graph.node_of[name]]))


def _grouped(names: Iterable[str], key: Callable[[str], object]) -> list[list[str]]:
    groups = defaultdict(list)
    for name in names:
        groups[key(name)].append(name)
    return list(groups.values())


def _representatives(links: Iterable[list[str]]) -> dict[str, str]:
    """The representative of each name. Names that a chain of links joins get the same one.

    >>> _representatives([["a", "x"], ["x", "c"], ["b"]])
    {'a': 'a', 'x': 'a', 'c': 'a', 'b': 'b'}
    """
    parent: dict[str, str] = {}

    def find(name: str) -> str:
        while parent.setdefault(name, name) != name:
            parent[name] = parent[parent[name]]
            name = parent[name]
        return name

    for link in links:
        first = find(link[0])
        for other in link[1:]:
            parent[find(other)] = first
    return {name: find(name) for name in parent}


def _equivalence_breach(diff: Diff, first: str, second: str) -> Breach:
    left, right = (second, first) if diff.old_module.entails(Inclusion(first, second)) else (first, second)
    row = Finding("gained", "subclass", left, right)
    breach = breach_of(
        rules.UNASSERTED_EQUIVALENCE, row, message="The reverse holds too, so they are equivalent."
    )
    doubted = any(
        root.unconfirmed and root.left in (left, right) for root in diff.roots if root.change == "gained"
    )
    return breach._replace(subject=f"<{first}> <{second}>", unconfirmed=doubted)
