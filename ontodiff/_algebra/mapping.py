"""A mapping: each term of an application ontology defined in the terms of a source ontology."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ontodiff._algebra.documents import vocabulary_of
from ontodiff._algebra.stated import in_order
from ontodiff._errors import OntodiffError
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast
from ontodiff._model.expressions import (
    ClassExpression,
    ObjectIntersectionOf,
    ObjectPropertyExpression,
    inverse_of,
    operands,
)
from ontodiff._model.iris import NOTHING, THING, is_built_in
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import names_in, rewrite
from ontodiff._write.functional import functional_text

_KIND_DEFINED_BY: dict[type, str] = {
    owl.EquivalentClasses: "Class",
    owl.EquivalentObjectProperties: "ObjectProperty",
    owl.EquivalentDataProperties: "DataProperty",
    owl.InverseObjectProperties: "ObjectProperty",
}


class Definitions:
    """What each term of the application stands for in the source's terms.

    A term that both ontologies have stands for itself; one that has no definition is exported empty.
    """

    def __init__(self, source: Ontology, application: Ontology, mapping: Ontology) -> None:
        self._source_terms = vocabulary_of(source)
        self._own = {kind: names - self._source_terms for kind, names in application.terms.items()}
        self._name = mapping.name or None
        self.classes: dict[str, list[ClassExpression]] = {}
        """Each class as the parts of an intersection."""
        self.properties: dict[str, ObjectPropertyExpression] = {}
        self.written: dict[str, LogicalAxiom] = {}
        self.unused: list[LogicalAxiom] = []
        for axiom in in_order(mapping.logical):
            if not self._read(axiom):
                self.unused.append(axiom)
        kinds = ("Class", "ObjectProperty", "DataProperty")
        self.undefined = {name for kind in kinds for name in self._own[kind] if name not in self.written}

    def property_axioms(self) -> Iterator[LogicalAxiom]:
        """The axioms that a reasoner needs beside the source's to know the application's properties."""
        yield from (self.written[name] for name in self.properties)
        for name in sorted(self.undefined - self._own["Class"]):
            domain = owl.DataPropertyDomain if name in self._own["DataProperty"] else owl.ObjectPropertyDomain
            yield domain(name, NOTHING)

    def parts_of(self, name: str) -> list[ClassExpression]:
        return self.classes.get(name) or [NOTHING if name in self.undefined else name]

    def class_in_source(self, name: str) -> ClassExpression:
        return intersection_of(self.parts_of(name))

    def restriction_in_source(self, restriction: AtLeast) -> AtLeast:
        role = self.properties.get(restriction.property, restriction.property)
        if isinstance(role, str):
            return restriction._replace(property=role)
        return AtLeast(restriction.minimum, role.property, not restriction.inverse)

    def unfolded(self, axiom: LogicalAxiom) -> LogicalAxiom:
        """The axiom with each class of the application replaced by its definition."""
        return rewrite(axiom, lambda name: self.class_in_source(name) if name in self._own["Class"] else name)

    def _read(self, axiom: Any) -> bool:
        kind = _KIND_DEFINED_BY.get(type(axiom))
        if kind is None:
            return False
        defined = [each for each in axiom.operands if each in self._own[kind]]
        meanings = [each for each in axiom.operands if each not in defined]
        if not defined:
            return False
        if len(meanings) != 1 or not all(
            n in self._source_terms or is_built_in(n) for n in names_in(meanings[0])
        ):
            message = "a definition needs one right side, in terms that the source ontology has"
            raise OntodiffError(f"{message}: {functional_text(axiom)}", self._name)
        for name in defined:
            if self.written.setdefault(name, axiom) != axiom:
                raise OntodiffError(f"<{name}> is defined twice", self._name)
            meaning = meanings[0]
            if kind == "Class":
                self.classes[name] = (
                    list(meaning.operands) if isinstance(meaning, ObjectIntersectionOf) else [meaning]
                )
            else:
                is_inverse = isinstance(axiom, owl.InverseObjectProperties)
                self.properties[name] = inverse_of(meaning) if is_inverse else meaning
        return True


def intersection_of(parts: Iterable[ClassExpression]) -> ClassExpression:
    members = operands(parts)
    return ObjectIntersectionOf(members) if len(members) > 1 else members[0] if members else THING


def mapping_from_table(table: Iterable[tuple[str, str]], source: Ontology, application: Ontology) -> Ontology:
    """Pairs of terms as definitions by renaming. Either term of a pair may be the source's."""
    constructs = {
        "Class": owl.EquivalentClasses,
        "ObjectProperty": owl.EquivalentObjectProperties,
        "DataProperty": owl.EquivalentDataProperties,
    }
    axioms = []
    for pair in table:
        kinds = [
            kind for each in (source, application) for kind in constructs if each.terms[kind] & set(pair)
        ]
        axioms.append(constructs[kinds[0] if kinds else "Class"](operands(pair)))
    return Ontology.of(axioms)
