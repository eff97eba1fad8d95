"""The disjointness that follows from disjoint atoms and the hierarchy alone, without masks of blocks.

Thousands of disjoint siblings would be as many blocks, and their masks grow with the square of that. So
their atoms are left out of the blocks, and their pairs are added afterwards, as compressed sets of nodes.
"""

from __future__ import annotations

from pyroaring import BitMap

from ontodiff._model.reachability import reachable
from ontodiff._reason.classify.taxonomy import Taxonomy
from ontodiff._reason.index.rules import Rules


def only_stated(rules: Rules) -> set[int]:
    """The disjoint atoms that clash only where two concepts each bring one of the pair along.

    Nothing but the hierarchy of named concepts leads to them, or to an atom that they are disjoint with.
    """
    concluded = set(range(rules.concept_count, len(rules.told)))
    concluded.update(*rules.unions.values())
    concluded.update(*(atoms for table in rules.universals.values() for atoms in table.values()))
    if rules.at_most or rules.nominals or rules.key_parts:
        # A merge can give a thing the filler that was meant for a successor.
        concluded.update(restriction.filler for restriction in rules.existentials.values())
    derivable = reachable(concluded, rules.told.__getitem__) & rules.disjoint_atoms.keys()
    tables = {id(table): table for atom in derivable for table in rules.disjoint_atoms[atom]}
    return (rules.disjoint_atoms.keys() - derivable).difference(*tables.values())


def with_stated(
    rules: Rules, taxonomy: Taxonomy, block_of: list[int], disjoint: list[BitMap], unsure: list[BitMap]
) -> tuple[list[int], list[BitMap], list[BitMap]]:
    """Splits the blocks by their disjoint atoms, and gives each part the nodes that hold an opposed one."""
    atoms_of = {
        context: frozenset(rules.disjoint_atoms.keys() & verdict.certain)
        for context, verdict in taxonomy.verdicts.items()
        if verdict
    }
    parts: dict[tuple[int, frozenset[int]], int] = {}
    part_of = []
    holders: dict[int, BitMap] = {}
    for node, context in enumerate(taxonomy.context_of):
        atoms = frozenset() if node in taxonomy.empty else atoms_of[context]
        part_of.append(parts.setdefault((block_of[node], atoms), len(parts)))
        for atom in atoms:
            holders.setdefault(atom, BitMap()).add(node)
    opposed = _opposed(rules, holders)
    sets = [
        _compressed(BitMap.union(disjoint[block], BitMap(), *map(opposed.__getitem__, atoms)))
        for block, atoms in parts
    ]
    return part_of, sets, [unsure[block] for block, _ in parts]


def _opposed(rules: Rules, holders: dict[int, BitMap]) -> dict[int, BitMap]:
    """For each atom, the nodes that hold one which is disjoint with it."""
    tables = {id(table): table for atom in holders for table in rules.disjoint_atoms[atom]}
    in_table = {
        identity: _compressed(BitMap.union(BitMap(), BitMap(), *(holders[a] for a in table if a in holders)))
        for identity, table in tables.items()
    }
    return {
        atom: _compressed(
            BitMap.union(BitMap(), *(in_table[id(t)] for t in rules.disjoint_atoms[atom])) - nodes
        )
        for atom, nodes in holders.items()
    }


def _compressed(nodes: BitMap) -> BitMap:
    nodes.run_optimize()
    nodes.shrink_to_fit()
    return nodes
