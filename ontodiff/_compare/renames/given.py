"""The renames that the user states. What cannot be applied is said in a note."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from ontodiff._compare.renames.candidates import RenameCandidates
from ontodiff._read.questions.short_names import expand_name, expand_namespace


def given_renames(candidates: RenameCandidates, given: Mapping[str, str]) -> None:
    old, new = candidates.old, candidates.new
    stated = {expand_name(a, old): expand_name(b, new) for a, b in given.items()}
    usable = _usable(candidates, stated)
    if not usable and len(set(given.values())) == len(given):
        backwards = {expand_name(b, old): expand_name(a, new) for a, b in given.items()}
        if usable := _usable(candidates, backwards):
            stated = backwards
            candidates.notes.append(
                "The rename map goes from the new IRIs to the old; it was read backwards."
            )
    _accept(candidates, usable)
    unknown = [a for a in stated if a not in candidates.old_terms]
    _note_unused(candidates, "the old version has no such term", unknown)
    lacking = [b for a, b in stated.items() if a in candidates.old_terms and b not in candidates.new_terms]
    _note_unused(candidates, "the new version has no such term", lacking)
    both = [
        a
        for a, b in stated.items()
        if a != b and a not in usable and a in candidates.old_terms and b in candidates.new_terms
    ]
    _note_unused(candidates, "both versions have both terms", both)


def given_moves(candidates: RenameCandidates, prefixes: Mapping[str, str]) -> None:
    moves = {
        expand_namespace(a, candidates.old): expand_namespace(b, candidates.new) for a, b in prefixes.items()
    }
    unclaimed = candidates.old_terms.difference(candidates.pairs)
    stated = {}
    for source in sorted(moves, key=lambda namespace: (-len(namespace), namespace)):
        stated[source] = {t: moves[source] + t[len(source) :] for t in unclaimed if t.startswith(source)}
        unclaimed = unclaimed.difference(stated[source])
    usable = _usable(candidates, {a: b for terms in stated.values() for a, b in terms.items()})
    _accept(candidates, usable)
    for source, terms in stated.items():
        if usable.keys() & terms.keys():
            candidates.namespaces[source] = moves[source]
        else:
            candidates.notes.append(f"The move from <{source}> to <{moves[source]}> fits no term.")


def _usable(candidates: RenameCandidates, stated: Mapping[str, str]) -> dict[str, str]:
    """The stated renames that can be applied.

    A pair that both versions have whole was renamed earlier, unless its names are passed on or swapped.
    """
    old_terms, new_terms = candidates.old_terms, candidates.new_terms
    known = {a: b for a, b in stated.items() if a != b and a in old_terms and b in new_terms}
    return {a: b for a, b in known.items() if a not in new_terms or b not in old_terms or b in known}


def _accept(candidates: RenameCandidates, pairs: Mapping[str, str]) -> None:
    for old, new in pairs.items():
        candidates.pair(old, new)
    sources = Counter(candidates.pairs.values())
    merged = sorted(
        new
        for new in set(pairs.values())
        if sources[new] > 1 or (new in candidates.old_terms and new not in candidates.pairs)
    )
    if merged:
        candidates.notes.append(
            f"The given renames merge several terms into {_some(merged)}; "
            "what told those terms apart in the old version is not compared."
        )


def _note_unused(candidates: RenameCandidates, reason: str, terms: Sequence[str]) -> None:
    if terms:
        count = "1 given rename was" if len(terms) == 1 else f"{len(terms):,} given renames were"
        candidates.notes.append(f"{count} not used, as {reason}: {_some(sorted(terms))}.")


def _some(terms: Sequence[str]) -> str:
    return ", ".join(f"<{term}>" for term in terms[:3]) + (" and others" if len(terms) > 3 else "")
