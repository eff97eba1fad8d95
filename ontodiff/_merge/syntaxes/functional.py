"""Functional syntax: a statement is an axiom. A unit is one too, or the axioms under a term's heading."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ontodiff._merge.parts import END, HEAD, Part, Span, Syntax, UnmergeableError, cut, nested, spaced

_BRACKETS = nested(r'[^()"<#]++|"(?:[^"\\]++|\\.)*+"|<[^>\n]*+>|#[^\n]*+', r"\(", r"\)")
_AXIOM = rf"\w++\s*+{_BRACKETS}"
_TERM_KINDS = ("Annotation Property", "Object Property", "Data Property", "Datatype", "Class", "Individual")
# The OWL API writes "# Class: zoo:Cat (cat)" and a blank line before the axioms about a term.
_HEADING = rf"^# (?P<kind>{'|'.join(_TERM_KINDS)}): (?P<term>\S++)[^\n]*+\n(?:#[^\n]*+\n)*+\r?\n"
_BLOCK = re.compile(rf"{_HEADING}(?:[ \t]*+{_AXIOM}[ \t\r]*+(?:#[^\n]*+)?\n)++", re.MULTILINE | re.DOTALL)
_PIECE = re.compile(
    rf"(?P<head>Ontology\s*+\((?:\s*+<[^>\n]*+>)*+)|(?P<axiom>{_AXIOM})|(?P<end>\))|#[^\n]*+|\S", re.DOTALL
)
_ANNOTATIONS = re.compile(rf"(\w++)\s*+\(\s*+(?:Annotation\s*+{_BRACKETS}\s*+)*+", re.DOTALL)
_HEADING_ALONE = re.compile(_HEADING)


class Functional(Syntax):
    """Functional syntax, with the kinds of axiom in the order that the OWL API writes them."""

    slots = (
        *("Prefix", "Import", "Annotation", "Declaration Class", "Declaration ObjectProperty"),
        *("Declaration DataProperty", "Declaration NamedIndividual", "Declaration AnnotationProperty"),
        *("Declaration Datatype", *_TERM_KINDS, "AnnotationAssertion", "EquivalentClasses", "SubClassOf"),
        *("DisjointClasses", "ClassAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion"),
        *("SubObjectPropertyOf", "InverseObjectProperties", "ObjectPropertyDomain", "ObjectPropertyRange"),
    )
    has_subjects = False

    def units(self, text: str) -> list[Part]:
        return cut(text, _pieces(text, 0))

    def statements(self, unit: Part) -> list[Part]:
        heading = _HEADING_ALONE.match(unit.text)
        assert heading
        head = Span(0, heading.end(), Part(HEAD, HEAD, value=spaced(heading[0])))
        return cut(unit.text, [head, *_pieces(unit.text, heading.end())], unit.line)

    def join(self, statements: list[list[Part]], known: list[Part]) -> str:
        has_axioms = any(spellings[0].key != HEAD for spellings in statements)
        return super().join(statements, known) if has_axioms else ""


def _pieces(text: str, position: int) -> Iterator[Span]:
    while piece := _PIECE.search(text, position):
        start, position = piece.span()
        part: Part | None = None
        if piece["axiom"]:
            part = _axiom(piece[0])
        elif piece["head"] or piece["end"]:
            slot = HEAD if piece["head"] else END
            part = Part(slot, slot, value=spaced(piece[0]))
        elif not piece[0].startswith("#"):
            raise UnmergeableError("its axioms cannot be told apart")
        elif block := _BLOCK.match(text, start):
            position = block.end()
            part = Part(f"{block['kind']} {block['term']}", block["kind"], block["term"], is_unit=True)
        yield Span(start, position, part)


def _axiom(text: str) -> Part:
    opening = _ANNOTATIONS.match(text)
    assert opening
    kind, name, value = opening[1], text[opening.end() :], spaced(text)
    if kind == "Declaration":
        entity_kind, _, name = name.partition("(")
        kind = f"{kind} {entity_kind.strip()}"
    return Part(value.partition("=")[0] if kind == "Prefix" else value, kind, name, value)
