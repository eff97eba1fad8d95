"""Random edits to a small ontology, saved by each editor and merged. MERGE_SEEDS asks for more rounds."""

import os
import random

import pytest
from support.editors import EDITORS, term
from support.merges import decided, merged, said

SEEDS = int(os.environ.get("MERGE_SEEDS", "25"))
# Each of these would end a statement or start a comment, were it not in quotes.
WORDS = ("cat", "dog, wild", "fox ; red", "hen . fat", "owl # old", "yak (big", "Class: eel", "é [ü")


def terms_of(facts):
    return sorted({number for number, kind, _ in facts if kind == "label"})


def edited(facts, rng, count):
    facts = set(facts)
    for _ in range(count):
        terms = terms_of(facts)
        number, other = rng.sample(terms, 2)
        text = f"{rng.choice(WORDS)} {rng.randrange(3)}"
        kind, value = rng.choice(
            [
                ("label", text),
                ("def", (text, f"book:{rng.randrange(2)}")),
                *[("synonym", text), ("parent", other), ("part", other)] * 2,
            ]
        )
        old = sorted(fact for fact in facts if fact[:2] == (number, kind))
        action = rng.choice(["add", "add", "add", "replace", "drop", "new term", "new term", "drop term"])
        if action == "new term":
            new = rng.randrange(1, 40)
            facts |= set() if new in terms else term(new, rng.choice([None, text]), number)
        elif action == "drop term" and len(terms) > 3:
            facts = {fact for fact in facts if number not in (fact[0], fact[2])}
        elif action == "drop" and old and kind != "label":
            facts.remove(rng.choice(old))
        else:
            if old and (action == "replace" or kind in ("label", "def")):
                facts.remove(rng.choice(old))
            facts.add((number, kind, value))
    return facts


def clashes(base, ours, theirs):
    """The three kinds of true clash, stated on the facts."""
    both = with_both_edits(base, ours, theirs)
    dangling = {n for fact in both for n in (fact[0], fact[2]) if isinstance(n, int)} - set(terms_of(both))
    own, other = ({fact[:2] for fact in one - base - two} for one, two in ((ours, theirs), (theirs, ours)))
    dropped = {fact[:2] for fact in base - ours - theirs}
    removed = set(terms_of(base)) - (set(terms_of(ours)) & set(terms_of(theirs)))
    return bool(
        dangling
        or removed & {number for number, _ in own | other}
        or any(slot in dropped or slot[1] in ("label", "def") for slot in own & other)
    )


def with_both_edits(base, ours, theirs):
    return (ours & theirs) | (ours - base) | (theirs - base)


@pytest.mark.parametrize("save", EDITORS)
def test_a_clean_merge_has_exactly_the_edits_of_both_sides(save):
    mergeable = resolved = 0
    for seed in range(SEEDS):
        rng = random.Random(seed)
        base = edited(term(10) | term(20) | term(30) | term(35), rng, 14)
        ours, theirs = (edited(base, rng, rng.randint(1, 4)) for _ in range(2))
        texts = [save(facts) for facts in (base, ours, theirs)]
        text, is_clean, remarks = merged(*texts)
        mergeable += not clashes(base, ours, theirs)
        resolved += is_clean
        if is_clean:
            assert not clashes(base, ours, theirs), seed
            assert said(text) == said(save(with_both_edits(base, ours, theirs))), seed
            own_lines = {line.rstrip(" ,;.") for side in texts[1:] for line in side.splitlines()}
            assert {line.rstrip(" ,;.") for line in text.splitlines()} <= own_lines, seed
        else:
            assert remarks, seed
            assert "\n<<<<<<< ours: " in text, seed
            # Whichever side is chosen, the file can be read and keeps what both sides kept.
            for side in ("ours", "theirs"):
                assert said(decided(text, side)) >= said(texts[1]) & said(texts[2]), seed
    assert resolved >= 0.85 * mergeable > 0
