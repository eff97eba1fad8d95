"""Detects a namespace move: most terms of one namespace turn up in another under the same local names."""

from __future__ import annotations

import re
from collections import Counter, defaultdict

from ontodiff._compare.renames.candidates import RenameCandidates, is_only_vocabulary
from ontodiff._compare.renames.profiles import name_key
from ontodiff._model.iris import split_iri

_OBO_STYLE = re.compile(r"([A-Za-z]+_)(\d+)")
# A local name found in more new namespaces than this says nothing, and would make the search quadratic.
_MOST_NAMESPACES = 20


def detect_moves(candidates: RenameCandidates) -> None:
    possible = _possible_moves(candidates)
    if not possible:
        return
    sizes = Counter(_split(term)[0] for term in candidates.old_terms.difference(candidates.pairs))
    moves = {
        (source, target): pairs
        for (source, target), pairs in possible.items()
        if 2 * len(pairs) > sizes[source] and _is_believable(candidates, pairs)
    }
    destinations = Counter(source for source, _ in moves)
    claims = Counter(new for pairs in moves.values() for new in pairs.values())
    for (source, target), pairs in moves.items():
        sure = {old: new for old, new in pairs.items() if claims[new] == 1}
        if sure and destinations[source] == 1:
            candidates.namespaces[source] = target
            for old, new in sure.items():
                candidates.pair(old, new)


def _possible_moves(candidates: RenameCandidates) -> dict[tuple[str, str], dict[str, str]]:
    namespaces_of = defaultdict(list)
    for term in candidates.arrived:
        namespace, local = _split(term)
        namespaces_of[local].append(namespace)
    found: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for term in candidates.departed:
        source, local = _split(term)
        targets = namespaces_of.get(local, ())
        for target in targets if len(targets) <= _MOST_NAMESPACES else ():
            if candidates.may_become(term, target + local):
                found[source, target][term] = target + local
    return {move: pairs for move, pairs in found.items() if len(pairs) > 1}


def _is_believable(candidates: RenameCandidates, pairs: dict[str, str]) -> bool:
    """Whether the pairs are a namespace move and no coincidence.

    Serial numbers coincide between unrelated namespaces, so there the labels must mostly agree.
    """
    if all(is_only_vocabulary(old, candidates.old) and old not in candidates.old_labels for old in pairs):
        return False
    numbered = {old: new for old, new in pairs.items() if old[-1].isdigit()}
    disagreeing = sum(
        name_key(candidates.old_labels[old]) != name_key(candidates.new_labels[new])
        for old, new in numbered.items()
        if old in candidates.old_labels and new in candidates.new_labels
    )
    return 2 * disagreeing <= len(pairs)


def _split(iri: str) -> tuple[str, str]:
    """The namespace and the local name, where an OBO prefix counts as part of the namespace.

    >>> _split("http://purl.obolibrary.org/obo/ZOO_0000001")
    ('http://purl.obolibrary.org/obo/ZOO_', '0000001')
    """
    namespace, local = split_iri(iri)
    found = _OBO_STYLE.fullmatch(local)
    return (namespace + found[1], found[2]) if found else (namespace, local)
