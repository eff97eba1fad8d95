"""Detects single renames, from the name, the definition and the place in the hierarchy.

A pair must share a name or a definition, and agree in at least as many of the three as it disagrees
in. Among several candidates, one is chosen only if it agrees in all that each other does, and in more.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from ontodiff._compare.renames.candidates import RenameCandidates, is_only_vocabulary, kinds_of
from ontodiff._compare.renames.profiles import Profile, neighbours, profiles

_Pair = tuple[str, str]

# A name that more terms share than this tells none of them apart, and would make the search quadratic.
_MOST_TERMS_PER_TEXT = 20
# Each round can recognise the places next to the renames of the last.
_MOST_ROUNDS = 12


def detect_single_renames(candidates: RenameCandidates) -> None:
    if not (candidates.departed and candidates.arrived):
        return
    before = profiles(candidates.old, candidates.old_labels, candidates.departed)
    after = profiles(candidates.new, candidates.new_labels, candidates.arrived)
    texts = {
        (old, new): _compare_texts(before[old], after[new])
        for old, new in _sharing_a_text(before, after)
        if _is_possible(candidates, old, new, before[old])
    }
    if texts:
        _pair_up(candidates, texts)


def _sharing_a_text(before: Mapping[str, Profile], after: Mapping[str, Profile]) -> Iterator[_Pair]:
    holders: dict[str, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, version in enumerate((before, after)):
        for term, profile in version.items():
            for text in set(profile) - {""}:
                holders[text][side].append(term)
    for old_terms, new_terms in holders.values():
        if max(len(old_terms), len(new_terms)) <= _MOST_TERMS_PER_TEXT:
            yield from ((old, new) for old in old_terms for new in new_terms)


def _is_possible(candidates: RenameCandidates, old: str, new: str, profile: Profile) -> bool:
    is_external = is_only_vocabulary(old, candidates.old) and not (profile.label or profile.definition)
    same_kind = not kinds_of(old, candidates.old).isdisjoint(kinds_of(new, candidates.new))
    return same_kind and not is_external and candidates.may_become(old, new)


def _compare_texts(old: Profile, new: Profile) -> dict[str, bool]:
    """Whether each sign agrees. One that a side lacks is left out."""
    signs = {}
    same_local_name = bool(old.local_name) and old.local_name == new.local_name
    if old.label and new.label:
        if old.label == new.label or not same_local_name:
            signs["name"] = old.label == new.label
    elif {old.label, old.local_name} & {new.label, new.local_name} - {""}:
        signs["name"] = True
    if old.definition and new.definition:
        signs["definition"] = old.definition == new.definition
    if same_local_name and any(signs.values()):
        signs["local name"] = True
    return signs


def _pair_up(candidates: RenameCandidates, texts: dict[_Pair, dict[str, bool]]) -> None:
    old_places = neighbours(candidates.old, {old for old, _ in texts})
    new_places = neighbours(candidates.new, {new for _, new in texts})
    agreements: dict[_Pair, set[str]] = {}
    for _ in range(_MOST_ROUNDS):
        agreements = {}
        for (old, new), signs in texts.items():
            if old in candidates.departed and new in candidates.arrived and any(signs.values()):
                place = {(role, candidates.pairs.get(other, other)) for role, other in old_places[old]}
                if place and new_places[new]:
                    signs = {**signs, "place": not place.isdisjoint(new_places[new])}
                if 2 * sum(signs.values()) >= len(signs):
                    agreements[old, new] = {sign for sign, agrees in signs.items() if agrees}
        matches = _best_matches(agreements)
        if not matches:
            break
        for old, new in matches:
            candidates.pair(old, new)
    _note_undecided(candidates, sorted(candidates.departed.intersection(old for old, _ in agreements)))


def _best_matches(agreements: Mapping[_Pair, set[str]]) -> list[_Pair]:
    """The pairs to accept in this round.

    Unambiguous pairs go first, so that the places are known when competing pairs are decided.
    """
    pairs_of = defaultdict(list)
    for pair in agreements:
        for term in pair:
            pairs_of[term].append(pair)
    competing = {pair: [r for term in pair for r in pairs_of[term] if r != pair] for pair in agreements}
    return [pair for pair in agreements if not competing[pair]] or [
        pair for pair, signs in agreements.items() if all(agreements[r] < signs for r in competing[pair])
    ]


def _note_undecided(candidates: RenameCandidates, terms: list[str]) -> None:
    if terms:
        others = f" and {len(terms) - 1:,} more" if len(terms) > 1 else ""
        candidates.notes.append(
            f"<{terms[0]}>{others} may have been renamed, but the match is not one to one; "
            "--rename can say which term became which."
        )
