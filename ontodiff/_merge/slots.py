"""Slots: what a statement gives a value for, and which of them take only one."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from ontodiff._merge.versions import Heading, Statement
from ontodiff._model import iris
from ontodiff._model.axioms import (
    Annotation,
    AnnotationAssertion,
    DataPropertyAssertion,
    EquivalentClasses,
    ObjectPropertyAssertion,
    Triple,
)
from ontodiff._model.expressions import Literal
from ontodiff._model.shapes import QUERY_FORMS, SH
from ontodiff._model.skos import XL
from ontodiff._model.subjects import subject_of
from ontodiff._model.walk import names_in
from ontodiff._read.normalise.descriptions import FIRST, REST, TYPE
from ontodiff._read.syntaxes.obo.vocabulary import PROPERTY_OF_TAG

_OBO_FLAGS = {
    "AsymmetricObjectProperty": "is_asymmetric",
    "FunctionalObjectProperty": "is_functional",
    "InverseFunctionalObjectProperty": "is_inverse_functional",
    "ReflexiveObjectProperty": "is_reflexive",
    "SymmetricObjectProperty": "is_symmetric",
    "TransitiveObjectProperty": "is_transitive",
}
# RDF writes all of these as types, so one can replace another.
_TYPES = {"ClassAssertion", "Declaration", "FunctionalDataProperty", "IrreflexiveObjectProperty", *_OBO_FLAGS}

_SINGLE_IN_SHACL = (
    *("path", "inversePath", "alternativePath", "zeroOrMorePath", "oneOrMorePath", "zeroOrOnePath"),
    *("datatype", "nodeKind", "in", "minCount", "maxCount", "closed", "ignoredProperties"),
    *("minExclusive", "minInclusive", "maxExclusive", "maxInclusive"),
    *("minLength", "maxLength", "pattern", "flags", "languageIn", "uniqueLang"),
    *("qualifiedValueShape", "qualifiedMinCount", "qualifiedMaxCount", "qualifiedValueShapesDisjoint"),
    *("severity", "deactivated", "message", "name", "description", "order", "defaultValue"),
    *(*QUERY_FORMS, "prefix", "namespace", "optional"),
)
_VERSION_PROPERTIES = (
    *(iris.OWL + "versionInfo", "http://purl.org/pav/version", "http://www.w3.org/ns/dcat#version"),
    *("http://schema.org/version", "https://schema.org/version"),
)
_SINGLE = {
    *("ontology IRI", "version IRI", "EquivalentClasses", "DatatypeDefinition"),
    *(*iris.LABEL_PROPERTIES, *iris.DEFINITION_PROPERTIES, *_VERSION_PROPERTIES, iris.DEPRECATED),
    *(FIRST, REST, XL + "literalForm"),
    *(SH + name for name in _SINGLE_IN_SHACL),
}
_SINGLE_TAGS = (
    *("comment", "namespace", "created_by", "creation_date", "builtin", "is_anonymous"),
    *("is_anti_symmetric", "is_cyclic", "is_metadata_tag", "is_class_level", *_OBO_FLAGS.values()),
)
_SINGLE_IN_OBO_STANZA = {
    *(PROPERTY_OF_TAG[tag] for tag in _SINGLE_TAGS),
    *("ObjectPropertyDomain", "ObjectPropertyRange", "InverseObjectProperties"),
}
_SINGLE_IN_OBO_HEADER = {
    PROPERTY_OF_TAG[tag]
    for tag in (
        "format-version",
        "data-version",
        "date",
        "saved-by",
        "auto-generated-by",
        "default-namespace",
    )
}

_NOUNS = {
    **dict.fromkeys(iris.LABEL_PROPERTIES, "label"),
    **dict.fromkeys(iris.DEFINITION_PROPERTIES, "definition"),
    **dict.fromkeys(("ObjectPropertyDomain", "DataPropertyDomain"), "domain"),
    **dict.fromkeys(("ObjectPropertyRange", "DataPropertyRange"), "range"),
    **dict.fromkeys(("EquivalentObjectProperties", "EquivalentDataProperties"), "equivalent"),
    **dict.fromkeys(("SubClassOf", "SubObjectPropertyOf", "SubDataPropertyOf"), "parent"),
    "EquivalentClasses": "logical definition",
    "DisjointClasses": "disjoint class",
    "InverseObjectProperties": "inverse",
    SH + "property": "property shape",
    **{PROPERTY_OF_TAG[tag]: tag for tag in (*_SINGLE_TAGS, "replaced_by", "xref", "alt_id", "subset")},
    **dict.fromkeys(iris.SYNONYM_PROPERTIES, "synonym"),
}


class Slot(NamedTuple):
    """A property or a kind of axiom, of a term or, without a subject, of the whole file."""

    subject: str | None
    property: str

    def noun(self) -> str:
        if self == (None, "SubClassOf"):
            return "general class axiom"
        return _NOUNS.get(self.property) or iris.split_iri(self.property)[1]

    def is_single(self, syntax: str) -> bool:
        """Whether it takes at most one value in each language."""
        in_obo = _SINGLE_IN_OBO_STANZA if self.subject else _SINGLE_IN_OBO_HEADER
        return self.property in _SINGLE or (syntax == "obo" and self.property in in_obo)


def slots_of(statement: Statement) -> list[Slot]:
    """The slots that it gives a value for. An axiom between peers, such as two inverses, has one for each.

    >>> from ontodiff._model.axioms import InverseObjectProperties
    >>> [slot.subject for slot in slots_of(InverseObjectProperties(("hasPart", "partOf")))]
    ['hasPart', 'partOf']
    """
    if isinstance(statement, Heading | Annotation):
        return [Slot(None, statement.property)]
    subject, kind = subject_of(statement), statement.tag
    if isinstance(statement, Triple):
        return [Slot(subject, statement.predicate)]
    if isinstance(statement, AnnotationAssertion | ObjectPropertyAssertion | DataPropertyAssertion):
        return [Slot(subject, str(statement.property))]
    if kind in _OBO_FLAGS:
        # OBO's `is_transitive: false` is read as an annotation, and is the same tag's other value.
        return [Slot(subject, TYPE), Slot(subject, PROPERTY_OF_TAG[_OBO_FLAGS[kind]])]
    if kind in _TYPES:
        return [Slot(subject, TYPE)]
    if subject and statement._fields[0] == "operands":
        return [Slot(peer, kind) for peer in statement[0] if isinstance(peer, str)]
    return [Slot(subject, kind)]


def language_of(statement: Statement) -> str:
    return next((field.language for field in statement if isinstance(field, Literal)), "")


def object_of(statement: Statement, slot: Slot) -> Hashable:
    """What it says of the slot's subject, whatever the property or the language. A type says nothing."""
    if isinstance(statement, Heading) or slot.subject is None or is_typing(statement):
        return None
    if isinstance(statement, AnnotationAssertion | Triple | ObjectPropertyAssertion | DataPropertyAssertion):
        value = statement[2]
        return value.text if isinstance(value, Literal) else frozenset([value])
    return frozenset(names_in(statement) - {slot.subject})


def is_typing(statement: Statement) -> bool:
    return slots_of(statement)[0].property == TYPE


def is_mapping(statement: Statement) -> bool:
    """Whether it makes two named classes equivalent, which a term may be with many."""
    return isinstance(statement, EquivalentClasses) and all(isinstance(c, str) for c in statement.operands)
