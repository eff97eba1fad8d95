"""The ways to look up the statements of a document, each as a table from a key to statements."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import StrEnum
from typing import Any, Protocol

from ontodiff._model import locality
from ontodiff._model.axioms import (
    Annotation,
    AnnotationAssertion,
    Axiom,
    Declaration,
    EquivalentClasses,
    LogicalAxiom,
    OtherAxiom,
    SubClassOf,
)
from ontodiff._model.expressions import Literal, ObjectIntersectionOf, ObjectSomeValuesFrom
from ontodiff._model.iris import DESCRIPTION_PROPERTIES, LABEL_PROPERTIES, LITERAL, NOTHING, THING
from ontodiff._model.premises import link, premises_of

UNCONDITIONAL = ""
"""The key under `By.CONDITION` of the axioms that always matter."""
_FIXED = locality.TOP_PROPERTIES | {THING, NOTHING, LITERAL}


class Tables(Protocol):
    """The statements of a document, as `Document` holds them."""

    annotations: set[Annotation]
    logical: dict[LogicalAxiom, int]
    assertions: dict[AnnotationAssertion, int]
    other: dict[OtherAxiom, int]
    axiom_annotations: dict[Axiom, frozenset[Annotation]]


class By(StrEnum):
    """What a key is to the statements under it."""

    MENTION = "a name that a logical axiom brings into play"
    CONDITION = "a name that is watched for the locality condition of a logical axiom"
    PREMISE = "a premise of a logical axiom"
    SUBJECT = "the subject of an annotation assertion"
    PROPERTY = "the property of an annotation assertion"
    LABEL = "the text of a label"
    DESCRIPTION = "the text of a definition or a comment"
    REFERENCE = "an IRI that is the value of an annotation, or stands anywhere in one of the other statements"
    OTHER = "what `subject_of_other` gives for a declaration, an annotation axiom or a triple"


def table_of(document: Tables, by: By) -> Mapping[Any, list[Any]]:
    table: defaultdict[Any, list[Any]] = defaultdict(list)
    if by in _KEYS_OF_AXIOM:
        _file_axioms(document.logical, by, table)
    elif by is By.OTHER:
        for statement in document.other:
            table[subject_of_other(statement)].append(statement)
    elif by is By.REFERENCE:
        _file_references(document, table)
    elif by in _TEXT_PROPERTIES:
        properties = frozenset(_TEXT_PROPERTIES[by])
        for assertion in document.assertions:
            if assertion[0] in properties and type(assertion[2]) is Literal:
                table[assertion[2][0]].append(assertion)
    else:
        position = int(by is By.SUBJECT)
        for assertion in document.assertions:
            table[assertion[position]].append(assertion)
    return table


def subject_of_other(statement: Axiom) -> Any:
    return statement[type(statement) is Declaration]


def _watched(axiom: LogicalAxiom) -> Iterable[str]:
    condition = locality.condition_of(axiom)
    return [UNCONDITIONAL] if condition is locality.ALWAYS else locality.watched(condition)


_TEXT_PROPERTIES = {By.LABEL: LABEL_PROPERTIES, By.DESCRIPTION: DESCRIPTION_PROPERTIES}
_KEYS_OF_AXIOM: dict[By, Callable[[LogicalAxiom], Iterable[str]]] = {
    By.MENTION: locality.brought_into_play,
    By.CONDITION: _watched,
    By.PREMISE: premises_of,
}


def _file_axioms(axioms: Iterable[Any], by: By, table: defaultdict[Any, list[Any]]) -> None:
    """Puts each axiom into the table under its keys.

    `A ⊑ B` and `A ⊑ p some B` are most of a large ontology, so their keys are taken without a walk.
    """
    keys_of, by_mention = _KEYS_OF_AXIOM[by], by is By.MENTION
    for axiom in axioms:
        if type(axiom) is SubClassOf and type(sub := axiom[0]) is str and sub != THING:
            sup = axiom[1]
            if type(sup) is str:
                table[sub].append(axiom)
                if by_mention and sup != sub:
                    table[sup].append(axiom)
                continue
            if type(sup) is ObjectSomeValuesFrom and type(sup[0]) is str is type(sup[1]):
                for name in {sub, sup[0], sup[1]} if by_mention else (sub,):
                    table[name].append(axiom)
                continue
        for key in _keys_of_definition(axiom, by) or keys_of(axiom):
            table[key].append(axiom)


def _keys_of_definition(axiom: Any, by: By) -> set[str] | None:
    """The keys of the commonest definition, `A ≡ B and p some C`, without a walk. None for other axioms."""
    match axiom:
        case EquivalentClasses(
            (str(defined), ObjectIntersectionOf((str(genus), ObjectSomeValuesFrom(str(role), str(filler)))))
        ) if _FIXED.isdisjoint(names := {defined, genus, role, filler}):
            if by is By.PREMISE:
                return {defined, genus, filler, link(role, filler)}
            return names if by is By.MENTION else {defined, filler}
    return None


def _file_references(document: Tables, table: defaultdict[Any, list[Any]]) -> None:
    for assertion in document.assertions:
        if type(assertion[2]) is str:
            table[assertion[2]].append(assertion)
    for statement in document.other:
        if type(statement) is not Declaration:
            for name in {part for part in statement[:-1] if type(part) is str}:
                table[name].append(statement)
    for axiom, attached in document.axiom_annotations.items():
        for name in _values(attached):
            table[name].append(axiom)
    for name, statements in table.items():
        table[name] = list(dict.fromkeys(statements))


def _values(attached: Iterable[Annotation]) -> Iterator[str]:
    for _, value, nested, _ in attached:
        if type(value) is str:
            yield value
        if nested:
            yield from _values(nested)
