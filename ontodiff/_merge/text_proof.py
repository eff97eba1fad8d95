"""The proof of a merge on its text: each token that a side added or took out is added or taken out.

It finds what the axioms do not show, such as a comment, or `rdfs:Class` written for `owl:Class`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import cache, reduce
from itertools import chain
from operator import and_

from ontodiff._merge.parts import Part, Syntax, UnmergeableError
from ontodiff._merge.versions import Sides


def has_both_sides_tokens(syntax: Syntax, texts: Sides[str], for_ours: str, for_theirs: str) -> bool:
    """Whether a merge is right on its tokens, with every conflict decided for ours and then for theirs.

    Tokens are counted by whole statements and comments, so that one edit cannot make up for another.
    Each result must be its own side, with no more than the other side's edits. So if the two results are
    equal they have all edits, though one that both sides made may count once.
    """
    try:
        split = {text: syntax.units(text) if text else [] for text in {*texts, for_ours, for_theirs}}
    except UnmergeableError:
        return False
    wholes = {text: Counter(unit.lead + unit.text for unit in units) for text, units in split.items()}
    untouched = reduce(and_, wholes.values())
    # Most edited units are the same in several of the texts, and are taken apart once.
    by_whole = {unit.lead + unit.text: unit for units in split.values() for unit in units}
    contents = cache(lambda whole: list(_contents(syntax, by_whole[whole])))
    counts = {
        text: Counter(chain.from_iterable(map(contents, (own - untouched).elements())))
        for text, own in wholes.items()
    }
    base, ours, theirs, first, second = (counts[text] for text in (*texts, for_ours, for_theirs))
    return all(
        _is_within(first[each] - ours[each], theirs[each] - base[each])
        and _is_within(second[each] - theirs[each], ours[each] - base[each])
        for each in set().union(*counts.values())
    )


def _is_within(change: int, limit: int) -> bool:
    return min(0, limit) <= change <= max(0, limit)


def _contents(syntax: Syntax, unit: Part) -> Iterator[Hashable]:
    """Each comment and the words of each statement, with the subject that they belong to."""
    subject = unit.key if unit.is_unit and syntax.has_subjects else ""
    yield from (("", comment) for comment in syntax.tokens.comments(unit.lead))
    yield from ((subject, comment) for comment in syntax.tokens.comments(unit.text))
    for statement in _statements(syntax, unit):
        yield from ((subject, words) for words in map(syntax.tokens.words, statement.written) if words)


def _statements(syntax: Syntax, unit: Part) -> list[Part]:
    try:
        return syntax.statements(unit) if unit.is_unit else [unit]
    except UnmergeableError:
        return [unit]
