"""What one line of a stanza means, whichever stanza it stands in.

A meaning leaves the subject open, so a line is parsed once however many stanzas and versions hold it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeAlias

from ontodiff._model import axioms
from ontodiff._model.axioms import Annotation, AnnotationAssertion, Axiom, Declaration
from ontodiff._model.expressions import Literal, ObjectIntersectionOf, ObjectSomeValuesFrom, operands
from ontodiff._model.iris import DEPRECATED, STRING
from ontodiff._read.syntaxes.constructs import MalformedError, build
from ontodiff._read.syntaxes.obo import clauses, vocabulary
from ontodiff._read.syntaxes.obo.annotations import NO_NOTES, Annotator, Notes
from ontodiff._read.syntaxes.obo.clauses import Qualifiers
from ontodiff._read.syntaxes.obo.names import Names
from ontodiff._read.syntaxes.obo.relations import LOGICAL_QUALIFIERS, Role, restriction
from ontodiff._read.syntaxes.statements import new_tuple

Meaning: TypeAlias = tuple[str, Any, Any, Notes]
"""One of the actions below, its two operands, and the annotations on the axiom that it makes."""

ANNOTATE = "annotate"  # property, value
SUBCLASS = "subclass"  # superclass
IDENTIFY = "identify"  # the subject's IRI, its id as a literal
DEFINE = "define"  # ObjectIntersectionOf or ObjectUnionOf, one of its operands
STATE = "state"  # a function from the subject to axioms, of which the first takes the annotations
WARN = "warn"  # message, the line as an annotation's property and value, if it has a tag
PASS = "pass"

_CHARACTERISTICS: dict[str, Callable[[str], Axiom]] = {
    "is_transitive": axioms.TransitiveObjectProperty,
    "is_symmetric": axioms.SymmetricObjectProperty,
    "is_asymmetric": axioms.AsymmetricObjectProperty,
    "is_reflexive": axioms.ReflexiveObjectProperty,
    "is_functional": axioms.FunctionalObjectProperty,
    "is_inverse_functional": axioms.InverseFunctionalObjectProperty,
}
# By kind of entity, the tags that name one other entity, and the axiom that relates the two.
_LINKS = {
    "ObjectProperty": {
        "is_a": "SubObjectPropertyOf",
        "domain": "ObjectPropertyDomain",
        "range": "ObjectPropertyRange",
        "inverse_of": "InverseObjectProperties",
        "equivalent_to": "EquivalentObjectProperties",
        "disjoint_from": "DisjointObjectProperties",
    },
    "AnnotationProperty": {"is_a": "SubAnnotationPropertyOf"},
}


class Meanings(dict[str, Meaning]):
    """From line to meaning, in the stanzas for one kind of entity ("" for a kind that OBO does not have)."""

    def __init__(self, kind: str, names: Names, roles: Mapping[str, Role]) -> None:
        self._kind = kind
        self._names = names
        self._roles = roles
        self._annotator = Annotator(names)
        self._readers: dict[str, Callable[[str, str], Meaning]] = {
            "id": self._id,
            "alt_id": self._alt_id,
            "relationship": self._assertion,
            "property_value": self._property_value,
            **dict.fromkeys(_LINKS.get(kind, ()), self._link),
        }
        if kind == "Class":
            self._readers |= dict.fromkeys(("is_a", "equivalent_to", "disjoint_from"), self._class_link)
            self._readers |= dict.fromkeys(("intersection_of", "union_of"), self._operand)
            self._readers["relationship"] = self._relationship
        elif kind == "ObjectProperty":
            self._readers |= dict.fromkeys(_CHARACTERISTICS, self._characteristic)
            self._readers |= dict.fromkeys(("holds_over_chain", "equivalent_to_chain"), self._chain)
            self._readers["transitive_over"] = self._transitive_over
        elif kind == "NamedIndividual":
            self._readers["instance_of"] = self._instance_of
        self._annotating = {
            tag: read for tag, read in self._annotator.readers.items() if tag not in self._readers
        }

    def __missing__(self, line: str) -> Meaning:
        tag, colon, value = line.partition(":")
        tag, value = tag.strip(), value.strip()
        meaning: Meaning
        try:
            if colon and (annotate := self._annotating.get(tag)):
                name, target, notes = annotate(tag, value)
                meaning = ANNOTATE, name, target, notes
            elif colon and (read := self._readers.get(tag)):
                meaning = read(tag, value)
            else:
                meaning = self._unusual(line)
        except MalformedError as error:
            meaning = WARN, str(error), (vocabulary.PROPERTY_OF_TAG[tag], Literal(value)), NO_NOTES
        self[line] = meaning
        return meaning

    def _unusual(self, line: str) -> Meaning:
        if clauses.is_blank(line):
            return PASS, None, None, NO_NOTES
        try:
            tag, value = clauses.split_tag(line)
        except MalformedError as error:
            return WARN, str(error), None, NO_NOTES
        return ANNOTATE, *self._annotator.read(tag, value)

    def _id(self, _tag: str, value: str) -> Meaning:
        identifier, _ = clauses.text(value)
        if not identifier:
            raise MalformedError("the id is empty")
        spelled = new_tuple(Literal, (self._names.spelling(identifier), STRING, ""))
        return IDENTIFY, self._names[identifier], spelled, NO_NOTES

    def _alt_id(self, tag: str, value: str) -> Meaning:
        """The meaning of `alt_id`: another id of a term is that of a term that was merged into it."""
        (identifier,), qualifiers = clauses.identifiers(value, 1)
        merged, spelled, kind = self._names[identifier], Literal(self._names.spelling(identifier)), self._kind

        def state(subject: str) -> Sequence[Axiom]:
            return (
                AnnotationAssertion(vocabulary.PROPERTY_OF_TAG[tag], subject, spelled),
                AnnotationAssertion(DEPRECATED, merged, vocabulary.TRUE),
                AnnotationAssertion(vocabulary.REPLACED_BY, merged, subject),
                AnnotationAssertion(vocabulary.OBSOLESCENCE_REASON, merged, vocabulary.TERMS_MERGED),
                *([Declaration(kind, merged)] if kind else ()),
            )

        return STATE, state, None, self._annotator.notes(qualifiers)

    def _property_value(self, tag: str, value: str) -> Meaning:
        name, target, notes = self._annotator.read(tag, value)
        if isinstance(target, str) and self._roles[name] in (Role.RELATION, Role.CLASS_LEVEL):
            return _stating(lambda subject: axioms.ObjectPropertyAssertion(name, subject, target), notes)
        return ANNOTATE, name, target, notes

    def _assertion(self, _tag: str, value: str) -> Meaning:
        """A relationship of something that is not a class."""
        (name, target), qualifiers = self._entities(value, 2)
        notes = self._annotator.notes(qualifiers)
        if self._kind == "NamedIndividual" and self._roles[name] is not Role.METADATA:
            return _stating(lambda subject: axioms.ObjectPropertyAssertion(name, subject, target), notes)
        return ANNOTATE, name, target, notes

    def _class_link(self, tag: str, value: str) -> Meaning:
        (other,), qualifiers = clauses.identifiers(value, 1)
        name = {"is_a": "SubClassOf", "equivalent_to": "EquivalentClasses"}.get(tag, "DisjointClasses")
        return self._class_axiom(name, self._names[other], qualifiers)

    def _relationship(self, _tag: str, value: str) -> Meaning:
        (name, target), qualifiers = self._entities(value, 2)
        role = self._roles[name]
        if role is Role.METADATA:
            return ANNOTATE, name, target, self._annotator.notes(qualifiers)
        return self._class_axiom("SubClassOf", restriction(name, role, target, qualifiers), qualifiers)

    def _class_axiom(self, name: str, other: Any, qualifiers: Qualifiers) -> Meaning:
        if name == "SubClassOf" and not qualifiers:
            return SUBCLASS, other, None, NO_NOTES
        given, notes = dict(qualifiers), self._plain_notes(qualifiers)
        if "gci_relation" not in given and "gci_filler" not in given:
            return _stating(lambda subject: build(name, [subject, other]), notes)
        if not (given.get("gci_relation") and given.get("gci_filler")):
            raise MalformedError("gci_relation and gci_filler must be given together")
        where = ObjectSomeValuesFrom(self._names[given["gci_relation"]], self._names[given["gci_filler"]])
        return _stating(
            lambda subject: build(name, [ObjectIntersectionOf(operands([subject, where])), other]), notes
        )

    def _operand(self, tag: str, value: str) -> Meaning:
        words, qualifiers = clauses.words(value)
        if len(words) not in (1, 2):
            raise MalformedError("expected a class, or a relation and a class")
        operand: Any = self._names[words[-1].text]
        if len(words) == 2:
            name = self._names[words[0].text]
            operand = restriction(name, self._roles[name], operand, qualifiers)
        connective = "ObjectUnionOf" if tag == "union_of" else "ObjectIntersectionOf"
        return DEFINE, connective, operand, self._plain_notes(qualifiers)

    def _link(self, tag: str, value: str) -> Meaning:
        (other,), qualifiers = self._entities(value, 1)
        name = _LINKS[self._kind][tag]
        return _stating(lambda subject: build(name, [subject, other]), self._annotator.notes(qualifiers))

    def _characteristic(self, tag: str, value: str) -> Meaning:
        name, truth, notes = self._annotator.read(tag, value)
        return (
            _stating(_CHARACTERISTICS[tag], notes)
            if truth == vocabulary.TRUE
            else (ANNOTATE, name, truth, notes)
        )

    def _chain(self, tag: str, value: str) -> Meaning:
        words, qualifiers = clauses.words(value)
        if len(words) < 2:
            raise MalformedError("expected two relations")
        notes = self._annotator.notes(qualifiers)
        if tag == "equivalent_to_chain":  # OWL has only the one direction.
            notes |= {Annotation(vocabulary.REVERSIBLE_CHAIN, Literal("true"))}
        chain = tuple(self._names[word.text] for word in words)
        return _stating(partial(axioms.SubPropertyChainOf, chain), notes)

    def _transitive_over(self, _tag: str, value: str) -> Meaning:
        (other,), qualifiers = self._entities(value, 1)
        notes = self._annotator.notes(qualifiers)
        return _stating(lambda subject: axioms.SubPropertyChainOf((subject, other), subject), notes)

    def _instance_of(self, _tag: str, value: str) -> Meaning:
        (other,), qualifiers = self._entities(value, 1)
        return _stating(partial(axioms.ClassAssertion, other), self._annotator.notes(qualifiers))

    def _entities(self, value: str, count: int) -> tuple[list[str], Qualifiers]:
        identifiers, qualifiers = clauses.identifiers(value, count)
        return [self._names[identifier] for identifier in identifiers], qualifiers

    def _plain_notes(self, qualifiers: Qualifiers) -> Notes:
        return self._annotator.notes([pair for pair in qualifiers if pair[0] not in LOGICAL_QUALIFIERS])


def _stating(make: Callable[[str], Axiom], notes: Notes) -> Meaning:
    return STATE, lambda subject: (make(subject),), None, notes
