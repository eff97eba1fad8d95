"""Names and literals of functional syntax, each worked out once."""

from __future__ import annotations

import re
from collections.abc import Mapping
from sys import intern
from typing import Any

from ontodiff._model.expressions import AnonymousIndividual, Literal, literal
from ontodiff._model.iris import STRING
from ontodiff._read.syntaxes.constructs import MalformedError, cardinality, excerpt
from ontodiff._read.syntaxes.statements import new_tuple

NAME = r"""(?:<[^>]*+>?|[^\s()<>"#][^\s()<>"]*+)"""
STRING_BODY = r"""[^"\\]*+(?:\\.[^"\\]*+)*+"""

_ESCAPE = re.compile(r"""\\(["\\])""")
_LOCAL_ESCAPE = re.compile(r"\\(.)")


class Terms(dict[str, Any]):
    """From a word as written to its IRI, anonymous individual or number."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = prefixes
        self._used: dict[str, str] = {}

    def holds_under(self, prefixes: Mapping[str, str]) -> bool:
        """Whether every word seen so far would mean the same with these prefixes."""
        return all(prefixes.get(prefix) == namespace for prefix, namespace in self._used.items())

    def __missing__(self, word: str) -> Any:
        term = self[word] = self._resolve(word)
        return term

    def _resolve(self, word: str) -> Any:
        if word[0] == "<":
            if word[-1] != ">":
                raise MalformedError(f"the IRI {excerpt(word)} is never closed")
            return intern(word[1:-1])
        prefix, colon, local = word.partition(":")
        if not colon:
            if word[0].isdigit() or word[0] == "-":
                return cardinality(word)
            raise MalformedError(f"{excerpt(word)} is neither an IRI nor a prefixed name")
        if prefix == "_":
            return AnonymousIndividual(local)
        if prefix not in self.prefixes:
            raise MalformedError(f"the prefix {excerpt(prefix + ':')} is not declared")
        namespace = self._used[prefix] = self.prefixes[prefix]
        return intern(namespace + (_LOCAL_ESCAPE.sub(r"\1", local) if "\\" in local else local))

    def literal(self, body: str, suffix: str) -> Literal:
        """The literal with `body` between its quotes; `suffix` is `@language`, `^^datatype` or empty."""
        text = unescape(body) if "\\" in body else body
        if not suffix:
            return new_tuple(Literal, (text, STRING, ""))  # type: ignore[no-any-return]
        if suffix[0] == "@":
            return literal(text, language=suffix[1:])
        datatype = self[suffix[2:].lstrip()]
        if type(datatype) is not str:
            raise MalformedError("the datatype of a literal must be an IRI")
        return literal(text, datatype)


def unescape(body: str) -> str:
    r"""The text with its escaped quotes and backslashes restored. Any other backslash stands for itself.

    >>> print(unescape(r'\"a\" \\ \d'))
    "a" \ \d
    """
    return _ESCAPE.sub(r"\1", body)
