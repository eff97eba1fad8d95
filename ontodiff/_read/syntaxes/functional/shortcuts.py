"""Reads the commonest statements with one regular expression each.

Nearly all lines of a file that the OWL API wrote have one of these shapes. A line that does not fit
exactly is left to the parser.
"""

from __future__ import annotations

import re
from typing import Any

from ontodiff._model.axioms import (
    ENTITY_KINDS,
    Annotation,
    AnnotationAssertion,
    Declaration,
    EquivalentClasses,
    SubClassOf,
)
from ontodiff._model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, operands
from ontodiff._read.syntaxes.constructs import Annotated
from ontodiff._read.syntaxes.functional.terms import STRING_BODY, Terms
from ontodiff._read.syntaxes.statements import new_tuple

# A full IRI or a prefixed name: never a number or an anonymous individual.
_IRI = r"""(?:<[^>]*+>|(?:[A-Za-z][-\w.]*+)?:[^\s()<>"]*+)"""
_VALUE = rf"""(?:"({STRING_BODY})"(@[-A-Za-z0-9]++|\^\^{_IRI}|)|({_IRI}))"""
_ANNOTATIONS = rf"""((?:Annotation\({_IRI} (?:"{STRING_BODY}"(?:@[-A-Za-z0-9]++|\^\^{_IRI}|)|{_IRI})\) )*+)"""

_annotations_in = re.compile(rf"Annotation\(({_IRI}) {_VALUE}\) ").findall
_assertion = re.compile(rf"AnnotationAssertion\({_ANNOTATIONS}({_IRI}) ({_IRI}) {_VALUE}\)").fullmatch
_subclass = re.compile(
    rf"SubClassOf\({_ANNOTATIONS}({_IRI}) (?:ObjectSomeValuesFrom\(({_IRI}) ({_IRI})\)|({_IRI}))\)"
).fullmatch
_RELATION = rf"ObjectSomeValuesFrom\(({_IRI}) ({_IRI})\)"
_relations_in = re.compile(_RELATION).findall
_definition = re.compile(
    rf"EquivalentClasses\({_ANNOTATIONS}({_IRI}) ObjectIntersectionOf\(({_IRI})((?: {_RELATION})+)\)\)"
).fullmatch
_declaration = re.compile(rf"Declaration\(({'|'.join(ENTITY_KINDS)})\(({_IRI})\)\)").fullmatch
_KINDS = {kind: kind for kind in ENTITY_KINDS}


class Shortcuts:
    """Reads a line of a common shape without the parser."""

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._annotations: dict[str, frozenset[Annotation]] = {}

    def statement(self, line: str) -> Any:
        """The statement that fills this line, or None if the line has another shape."""
        terms = self._terms
        if found := _assertion(line):
            notes, name, subject, body, suffix, target = found.groups()
            value = terms[target] if target else terms.literal(body, suffix)
            axiom = new_tuple(
                AnnotationAssertion, (terms[name], terms[subject], value, "AnnotationAssertion")
            )
        elif found := _subclass(line):
            notes, sub, name, filler, parent = found.groups()
            if parent:
                sup = terms[parent]
            else:
                sup = new_tuple(ObjectSomeValuesFrom, (terms[name], terms[filler], "ObjectSomeValuesFrom"))
            axiom = new_tuple(SubClassOf, (terms[sub], sup, "SubClassOf"))
        elif found := _declaration(line):
            return new_tuple(Declaration, (_KINDS[found[1]], terms[found[2]], "Declaration"))
        elif found := _definition(line):
            notes, defined, genus, relations = found.group(1, 2, 3, 4)
            subject, parent = terms[defined], terms[genus]
            parts = [
                ObjectSomeValuesFrom(terms[name], terms[filler]) for name, filler in _relations_in(relations)
            ]
            definition = ObjectIntersectionOf((parent, *(parts if len(parts) == 1 else operands(parts))))
            axiom = EquivalentClasses((subject, definition))
        else:
            return None
        if not notes:
            return axiom
        return new_tuple(Annotated, (axiom, self._annotations.get(notes) or self._read_annotations(notes)))

    def _read_annotations(self, text: str) -> frozenset[Annotation]:
        terms = self._terms
        found = self._annotations[text] = frozenset(
            [
                new_tuple(
                    Annotation,
                    (terms[name], terms[iri] if iri else terms.literal(body, suffix), (), "Annotation"),
                )
                for name, body, suffix, iri in _annotations_in(text)
            ]
        )
        return found
