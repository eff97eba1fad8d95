"""The renames that the user states. What cannot be applied is said in a note."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from ontodiff._compare.renames.candidates import Changeover
from ontodiff._read.questions.short_names import expand_name, expand_namespace


def given_renames(changeover: Changeover, given: Mapping[str, str]) -> None:
    old, new = changeover.old, changeover.new
    stated = {expand_name(a, old): expand_name(b, new) for a, b in given.items()}
    usable = _usable(changeover, stated)
    if not usable and len(set(given.values())) == len(given):
        backwards = {expand_name(b, old): expand_name(a, new) for a, b in given.items()}
        if usable := _usable(changeover, backwards):
            stated = backwards
            changeover.notes.append(
                "The rename map goes from the new IRIs to the old; it was read backwards."
            )
    _accept(changeover, usable)
    unknown = [a for a in stated if a not in changeover.old_terms]
    _note_unused(changeover, "the old version has no such term", unknown)
    lacking = [b for a, b in stated.items() if a in changeover.old_terms and b not in changeover.new_terms]
    _note_unused(changeover, "the new version has no such term", lacking)
    both = [
        a
        for a, b in stated.items()
        if a != b and a not in usable and a in changeover.old_terms and b in changeover.new_terms
    ]
    _note_unused(changeover, "both versions have both terms", both)


def given_moves(changeover: Changeover, prefixes: Mapping[str, str]) -> None:
    moves = {
        expand_namespace(a, changeover.old): expand_namespace(b, changeover.new) for a, b in prefixes.items()
    }
    unclaimed = changeover.old_terms.difference(changeover.pairs)
    stated = {}
    for source in sorted(moves, key=lambda namespace: (-len(namespace), namespace)):
        stated[source] = {t: moves[source] + t[len(source) :] for t in unclaimed if t.startswith(source)}
        unclaimed = unclaimed.difference(stated[source])
    usable = _usable(changeover, {a: b for terms in stated.values() for a, b in terms.items()})
    _accept(changeover, usable)
    for source, terms in stated.items():
        if usable.keys() & terms.keys():
            changeover.namespaces[source] = moves[source]
        else:
            changeover.notes.append(f"The move from <{source}> to <{moves[source]}> fits no term.")


def _usable(changeover: Changeover, stated: Mapping[str, str]) -> dict[str, str]:
    """A pair that both versions have whole was renamed earlier, unless its names are passed on or swapped."""
    old_terms, new_terms = changeover.old_terms, changeover.new_terms
    known = {a: b for a, b in stated.items() if a != b and a in old_terms and b in new_terms}
    return {a: b for a, b in known.items() if a not in new_terms or b not in old_terms or b in known}


def _accept(changeover: Changeover, pairs: Mapping[str, str]) -> None:
    for old, new in pairs.items():
        changeover.pair(old, new)
    sources = Counter(changeover.pairs.values())
    merged = sorted(
        new
        for new in set(pairs.values())
        if sources[new] > 1 or (new in changeover.old_terms and new not in changeover.pairs)
    )
    if merged:
        changeover.notes.append(
            f"The given renames merge several terms into {_some(merged)}; "
            "what told those terms apart in the old version is not compared."
        )


def _note_unused(changeover: Changeover, reason: str, terms: Sequence[str]) -> None:
    if terms:
        count = "1 given rename was" if len(terms) == 1 else f"{len(terms):,} given renames were"
        changeover.notes.append(f"{count} not used, as {reason}: {_some(sorted(terms))}.")


def _some(terms: Sequence[str]) -> str:
    return ", ".join(f"<{term}>" for term in terms[:3]) + (" and others" if len(terms) > 3 else "")
