"""OBO: the units are stanzas and header lines, and a statement is a tag with its value."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ontodiff._merge.parts import HEAD, Part, Span, Syntax, cut, spaced
from ontodiff._merge.tokens import Tokenizer

_STANZA = re.compile(r"^[ \t]*+(\[\w++\])", re.MULTILINE)
_ID = re.compile(r"^[ \t]*+id:[ \t]*+(\S*)", re.MULTILINE)
_LAST_COMMENTS = re.compile(r"\n\s*\n(?:[ \t]*+![^\n]*+\s*+)++\Z")
# The lines of an intersection or a union are one axiom.
_CLAUSE = re.compile(
    r"(intersection_of|union_of):[^\n]*+(?:\n\1:[^\n]*+)*+|!.*|(?=\S)([^:\n]*+)(?:\\\r?\n|.)*+"
)
_QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
_REMARK = r"(?<!\S)![^\n]*+"
_QUOTED_OR_REMARK = re.compile(rf"(\\.|{_QUOTED})|{_REMARK}")
_ONCE = ("id", "format-version", "data-version", "date", "saved-by", "ontology", "default-namespace")


class Obo(Syntax):
    """The OBO format, with tags in the order that the OWL API writes them."""

    slots = (
        *("format-version", "data-version", "date", "saved-by", "auto-generated-by", "subsetdef"),
        *("synonymtypedef", "default-namespace", "idspace", "remark", "import", "ontology"),
        *("id", "is_anonymous", "name", "namespace", "alt_id", "def", "comment", "subset", "synonym", "xref"),
        *("domain", "range", "holds_over_chain", "is_transitive", "is_a", "intersection_of", "union_of"),
        *("equivalent_to", "disjoint_from", "inverse_of", "relationship", "property_value", "is_obsolete"),
        *("replaced_by", "consider", "created_by", "creation_date", "[Term]", "[Typedef]", "[Instance]"),
    )
    tokens = Tokenizer(_REMARK, _QUOTED)

    def units(self, text: str) -> list[Part]:
        return cut(text, _units(text))

    def statements(self, unit: Part) -> list[Part]:
        return cut(unit.text, _clauses(unit.text, 0, len(unit.text)), unit.line)


def _units(text: str) -> Iterator[Span]:
    stanzas = list(_STANZA.finditer(text))
    starts = [*(stanza.start() for stanza in stanzas), len(text)]
    yield from _clauses(text, 0, starts[0])
    for stanza, limit in zip(stanzas, starts[1:], strict=True):
        start = stanza.start()
        body = text[start:limit]
        comments = _LAST_COMMENTS.search(body) if "\n!" in body else None
        end = start + len(body[: comments.start() if comments else None].rstrip())
        name = found[1] if (found := _ID.search(body)) else ""
        yield Span(start, end, Part(f"{stanza[1]} {name}", stanza[1], name, is_unit=True))
        yield from _clauses(text, end, limit)


def _clauses(text: str, start: int, end: int) -> Iterator[Span]:
    for clause in _CLAUSE.finditer(text, start, end):
        yield Span(
            *clause.span(), None if clause[0][0] == "!" else _clause(clause[1] or clause[2], clause[0])
        )


def _clause(tag: str, text: str) -> Part:
    if tag.startswith("["):
        return Part(HEAD, HEAD)
    value = spaced(_QUOTED_OR_REMARK.sub(lambda found: found[1] or "", text))
    key = tag if tag in _ONCE else value
    if tag == "idspace":
        # A prefix has one namespace, so two lines for one prefix are two versions of one line.
        key = " ".join(value.split()[:2])
    return Part(key, tag, value.lower(), value)
