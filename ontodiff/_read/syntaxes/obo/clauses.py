"""Takes one `tag: value {qualifiers} ! comment` line apart. An odd line raises `MalformedError`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from ontodiff._read.syntaxes.constructs import MalformedError

Qualifiers: TypeAlias = Sequence[tuple[str, str]]

_UNCLOSED_TEXT = "a quoted text is never closed"
_UNCLOSED_LIST = "a list of cross-references is never closed"
UNCLOSED = (_UNCLOSED_TEXT, _UNCLOSED_LIST)
"""The faults that a line has if it was cut short."""


class Word(NamedTuple):
    """An identifier or a quoted text in a value."""

    text: str
    quoted: bool


class Xref(NamedTuple):
    """A cross-reference, with its description and qualifiers."""

    target: str
    description: str | None
    qualifiers: Qualifiers


_BODY = r'[^"\\]*+(?:\\.[^"\\]*+)*+'
_QUALIFIER = rf'([^\s={{}},"]++)\s*+=\s*+(?:"({_BODY})"|([^\s,{{}}"]*+))'
_UNNAMED_QUALIFIER = rf'[^\s={{}},"]++\s*+=\s*+(?:"{_BODY}"|[^\s,{{}}"]*+)'
_BLOCK = rf"\{{\s*+(?:{_UNNAMED_QUALIFIER}[\s,]*+)*+\}}"
_END = rf"\s*+({_BLOCK})?\s*+(?:!.*)?"
# A brace that does not open the line's qualifiers is text, though it should have been escaped.
_BRACE = rf"\{{(?!{_BLOCK[2:]}\s*+(?:!|\Z))"
# So is an exclamation mark inside a URL.
_URL = r'[A-Za-z]++://[^\s"\\{]*+'
_BARE = rf'(?:{_URL})?+(?:[^\s"\\!{{]++|\\.?|{_BRACE})*+'

_tag = re.compile(r"\s*+([^\s:]++)\s*+:\s*+(.*)", re.DOTALL).fullmatch
needs_care = re.compile(r'[\\!{"]').search
_text = re.compile(rf"((?:[^\\!{{]++|\\.?|{_BRACE})*+){_END}").fullmatch
_quoted = re.compile(rf'"({_BODY})"').match
_word = re.compile(rf'\s*+(?:"({_BODY})"|({_BARE}))').match
_end = re.compile(_END).fullmatch
_xref = re.compile(rf'((?:{_BARE}\s*+)*+)(?:"({_BODY})")?{_END}').fullmatch
_before_xrefs = re.compile(r"(?:[^\\\[!{]++|\\.)*+\[").match
_xref_list = re.compile(rf'((?:[^\]\\"]++|\\.|"{_BODY}")*+)\]{_END}').fullmatch
_listed_xrefs = re.compile(
    rf'((?:[^,\\"{{]++|\\.?|(?!{_BLOCK})\{{)++)(?:"({_BODY})")?\s*+({_BLOCK})?'
).findall
_qualifiers = re.compile(_QUALIFIER).findall
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "W": " "}


def unescape(text: str) -> str:
    r"""The text with OBO's backslash escapes resolved.

    >>> unescape(r"a\Wb\, c\:")
    'a b, c:'
    """
    return _ESCAPE.sub(lambda found: _ESCAPED.get(found[1], found[1]), text) if "\\" in text else text


def is_blank(line: str) -> bool:
    return line.lstrip()[:1] in ("", "!")


def split_tag(line: str) -> tuple[str, str]:
    found = _tag(line)
    if not found:
        raise MalformedError("this line is not of the form 'tag: value'")
    return found[1], found[2].rstrip()


def text(value: str) -> tuple[str, Qualifiers]:
    """A value that runs to the qualifiers or the comment, in which quotes mean nothing.

    >>> text('a 5" disk {source="x"} ! old')
    ('a 5" disk', [('source', 'x')])
    """
    if "!" not in value and "{" not in value and "\\" not in value:
        return value, ()
    found = _text(value)
    assert found, "whatever is neither qualifiers nor a comment is text"
    return unescape(found[1].rstrip()), _read_qualifiers(found[2])


def words(value: str) -> tuple[list[Word], Qualifiers]:
    """Identifiers and quoted texts, apart by spaces."""
    read = []
    position = 0
    while (found := _word(value, position)) and (found[2] or found[1] is not None):
        read.append(Word(unescape(found[2] or found[1]), quoted=not found[2]))
        position = found.end()
    end = _end(value, position)
    if not end:
        raise MalformedError(_UNCLOSED_TEXT)
    return read, _read_qualifiers(end[1])


def identifiers(value: str, count: int) -> tuple[list[str], Qualifiers]:
    """The identifiers of a value, which must be exactly `count`, and its qualifiers."""
    bare = value.partition(" !")[0]
    qualifiers: Qualifiers = ()
    if needs_care(bare):
        read, qualifiers = words(value)
        found = [word.text for word in read]
    else:
        found = bare.split()
    if len(found) != count or not all(found):
        raise MalformedError(f"expected {'one identifier' if count == 1 else 'two identifiers'}")
    return found, qualifiers


def quoted(value: str) -> tuple[str, str]:
    """The quoted text that leads a definition or a synonym, and what follows it as written."""
    if value[:1] == '"' and "\\" not in value:
        inside, closed, rest = value[1:].partition('"')
        if closed:
            return inside, rest
    found = _quoted(value)
    if not found:
        raise MalformedError(_UNCLOSED_TEXT if value[:1] == '"' else "expected a quoted text")
    return unescape(found[1]), value[found.end() :]


def sourced(rest: str) -> tuple[list[str], list[Xref], Qualifiers]:
    """What follows a quoted text: words, cross-references in square brackets, and qualifiers.

    >>> sourced(' EXACT [PMID:1, PMID:2 "review"]')[:2]
    (['EXACT'], [Xref(target='PMID:1', description=None, qualifiers=()), \
Xref(target='PMID:2', description='review', qualifiers=())])
    """
    opening = _before_xrefs(rest)
    leading, qualifiers = words(rest[: opening.end() - 1] if opening else rest)
    if any(word.quoted for word in leading):
        raise MalformedError("a quote inside a quoted text is not escaped")
    xrefs = []
    if opening:
        listed, block = _split_xref_list(rest[opening.end() :])
        qualifiers = _read_qualifiers(block)
        xrefs = [
            Xref(unescape(target.strip()), unescape(description) or None, _read_qualifiers(own))
            for target, description, own in _listed_xrefs(listed)
            if not target.isspace()
        ]
    return [word.text for word in leading], xrefs, qualifiers


def _split_xref_list(rest: str) -> tuple[str, str | None]:
    if found := _xref_list(rest):
        return found[1], found[2]
    # A URL with a bracket or a quote of its own: the list ends at the last bracket.
    listed, bracket, after = rest.rpartition("]")
    end = _end(after)
    if not (bracket and end):
        raise MalformedError(_UNCLOSED_LIST)
    return listed.replace('"', '\\"'), end[1]


def xref(value: str) -> Xref:
    found = _xref(value)
    if not found:
        raise MalformedError(_UNCLOSED_TEXT)
    if not found[1]:
        raise MalformedError("expected a cross-reference")
    return Xref(unescape(found[1].rstrip()), found[2] and unescape(found[2]), _read_qualifiers(found[3]))


def _read_qualifiers(block: str | None) -> Qualifiers:
    if not block:
        return ()
    return [(unescape(key), unescape(text or bare)) for key, text, bare in _qualifiers(block)]
