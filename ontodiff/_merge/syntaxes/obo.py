"""OBO: the units are stanzas and header lines, and a statement is a tag with its value."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ontodiff._merge.parts import HEAD, Part, Span, Syntax, cut, spaced

_STANZA = re.compile(r"^[ \t]*+(\[\w++\])", re.MULTILINE)
_ID = re.compile(r"^[ \t]*+id:[ \t]*+(\S*)", re.MULTILINE)
_LAST_COMMENTS = re.compile(r"\n\s*\n(?:[ \t]*+![^\n]*+\s*+)++\Z")
# The lines of an intersection or a union are one axiom.
_CLAUSE = re.compile(
    r"(intersection_of|union_of):[^\n]*+(?:\n\1:[^\n]*+)*+|!.*|(?=\S)([^:\n]*+)(?:\\\r?\n|.)*+"
)
_REMARK = re.compile(r'(\\.|"(?:[^"\\\n]|\\.)*+")|(?<!\S)(!.*)')
# After the IDs in these, the comment is the label, which the editor writes by itself.
_REFERENCES = frozenset(
    {
        *("is_a", "intersection_of", "union_of", "equivalent_to", "disjoint_from", "relationship"),
        *("domain", "range", "inverse_of", "transitive_over", "holds_over_chain", "equivalent_to_chain"),
        *("instance_of", "consider", "replaced_by", "disjoint_over", "xref"),
    }
)
_ONCE = ("id", "format-version", "data-version", "date", "saved-by", "ontology", "default-namespace")
_OF_THE_EDITOR = "auto-generated-by"


class Obo(Syntax):
    """Tags are in the order that the OWL API writes them."""

    slots = (
        *("format-version", "data-version", "date", "saved-by", _OF_THE_EDITOR, "subsetdef"),
        *("synonymtypedef", "default-namespace", "idspace", "remark", "import", "ontology"),
        *("id", "is_anonymous", "name", "namespace", "alt_id", "def", "comment", "subset", "synonym", "xref"),
        *("domain", "range", "holds_over_chain", "is_transitive", "is_a", "intersection_of", "union_of"),
        *("equivalent_to", "disjoint_from", "inverse_of", "relationship", "property_value", "is_obsolete"),
        *("replaced_by", "consider", "created_by", "creation_date", "[Term]", "[Typedef]", "[Instance]"),
    )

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
    value = spaced(_REMARK.sub(lambda found: found[1] or "", text))
    remark = "" if tag in _REFERENCES else "".join(found[2] or "" for found in _REMARK.finditer(text))
    if tag == _OF_THE_EDITOR:
        return Part(tag, tag)
    return Part(tag if tag in _ONCE else value, tag, value.lower(), value, remark=remark.strip())
