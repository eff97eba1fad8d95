"""Numbers and lists as English has them, for the layers that word a sentence of their own."""

from __future__ import annotations

from collections.abc import Iterable


def counted(number: int, noun: str, plural: str = "") -> str:
    """The number with its noun, in the singular or the plural.

    >>> counted(1, "term"), counted(1200, "class", "classes")
    ('1 term', '1,200 classes')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def enumerated(words: Iterable[str], limit: int | None = None) -> str:
    """The words as a list in a sentence. Those past the limit are counted, unless there is only one.

    >>> enumerated("abc"), enumerated("abcdef", limit=2)
    ('a, b and c', 'a, b and 4 more')
    """
    members = list(words)
    if limit is not None and len(members) > limit + 1:
        members[limit:] = [f"{len(members) - limit:,} more"]
    return " and ".join(filter(None, (", ".join(members[:-1]), *members[-1:])))
