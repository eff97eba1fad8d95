"""The tokens of a text: its comments, and the names, words and strings of its statements."""

from __future__ import annotations

import re

STRING = r'"(?:[^"\\]++|\\.)*+"'
_IRI = r"<[^<>\s]*+>"
# These only join or group other tokens, and a merge has to write them anew where it joins two lines.
_PUNCTUATION = frozenset(",;.()[]{}")


class Tokenizer:
    r"""Cuts a text into tokens, losing only white space and punctuation. `comment` and `atom` are patterns.

    >>> tokens = Tokenizer(comment=r"#[^\n]*")
    >>> text = ':Cat :says "a # b"@en ;  # Ask the   vet.'
    >>> tokens.words(text), tokens.comments(text)
    (('"a # b"', ':Cat', ':says', '@en'), ('# Ask the vet.',))
    """

    def __init__(self, comment: str, atom: str = rf"{STRING}|{_IRI}") -> None:
        word = r"""(?:[^\s"'<>#!,;()\[\]{}\\]|\\.)+(?<!\.)"""
        self._token = re.compile(rf"(?P<comment>{comment})|{atom}|{word}|\S", re.DOTALL)

    def words(self, text: str) -> tuple[str, ...]:
        """All tokens but comments, sorted, since editors order operands and references as they like."""
        found = (token[0] for token in self._token.finditer(text) if not token["comment"])
        return tuple(sorted(word for word in found if word not in _PUNCTUATION))

    def comments(self, text: str) -> tuple[str, ...]:
        return tuple(" ".join(token[0].split()) for token in self._token.finditer(text) if token["comment"])
