"""One triple to the axiom that it states, after "OWL 2 Mapping to RDF Graphs" but more tolerant."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ontodiff._model.axioms import AnnotationAssertion, Declaration, SubClassOf
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import BOOLEAN, DEPRECATED, OWL, RDF, RDFS, is_built_in
from ontodiff._model.shapes import SH
from ontodiff._read.syntaxes.constructs import Group, MalformedError, build
from ontodiff._read.syntaxes.rdf import vocabulary as v
from ontodiff._read.syntaxes.rdf.expressions import Expressions, named
from ontodiff._read.syntaxes.rdf.graph import Cursor
from ontodiff._read.syntaxes.rdf.kinds import Kinds
from ontodiff._read.syntaxes.rdf.triples import Node, Subject
from ontodiff._read.syntaxes.rdf.vocabulary import ANNOTATION, DATA, OBJECT

_FAMILY = {OBJECT: "Object", DATA: "Data", ANNOTATION: "Annotation"}


class Statements:
    """Maps a triple that says something by itself to its axiom."""

    def __init__(self, cursor: Cursor, kinds: Kinds, expressions: Expressions) -> None:
        self._cursor = cursor
        self._kinds = kinds
        self._expressions = expressions
        self._class = expressions.class_expression
        self._role = expressions.object_property
        self._readers: dict[str, Callable[[Subject, Node], Any]] = {
            v.TYPE: self._type,
            RDFS + "subClassOf": lambda sub, sup: SubClassOf(self._class(sub), self._class(sup)),
            OWL + "equivalentClass": self._equivalence,
            OWL + "disjointWith": lambda *pair: build("DisjointClasses", list(map(self._class, pair))),
            OWL + "disjointUnionOf": self._disjoint_union,
            OWL + "hasKey": self._key,
            v.SUB_PROPERTY_OF: self._subproperty,
            OWL + "equivalentProperty": partial(self.between_properties, "Equivalent"),
            OWL + "propertyDisjointWith": partial(self.between_properties, "Disjoint"),
            v.INVERSE_OF: lambda *pair: build("InverseObjectProperties", list(map(self._role, pair))),
            OWL + "propertyChainAxiom": self._chain,
            v.DOMAIN: self._domain,
            v.RANGE: self._range,
            OWL + "sameAs": lambda *pair: build("SameIndividual", pair),
            OWL + "differentFrom": lambda *pair: build("DifferentIndividuals", pair),
        }

    def axiom(self, subject: Subject, predicate: str, value: Node) -> Any:
        """The axiom that the triple states. Raises `MalformedError` if it states none."""
        reader = self._readers.get(predicate)
        return reader(subject, value) if reader else self._assertion(subject, predicate, value)

    def only_annotates(self, predicate: str) -> bool:
        """Whether every triple with this predicate is an annotation assertion."""
        kinds = self._kinds
        if predicate in self._readers:
            return False
        # A project that imports the SHACL vocabulary declares these, but shapes are not for the reasoner.
        if (predicate in kinds.declared or predicate in kinds.inferred) and not predicate.startswith(SH):
            return kinds.of(predicate) == (ANNOTATION,)
        return not is_built_in(predicate)

    def between_properties(self, relation: str, *properties: Node) -> Any:
        kind = self._kinds.common(properties)
        if kind not in (OBJECT, DATA):
            raise MalformedError(relation)
        return build(f"{relation}{_FAMILY[kind]}Properties", list(map(self._role, properties)))

    def definitions(self, iri: str) -> list[Any]:
        """The axioms that define a name by its own descriptions.

        OWL 1 lets a name stand where OWL 2 needs a blank node, as in `:Pet owl:unionOf (:Cat :Dog)`. Each
        description is then an equivalence of its own.
        """
        if self._kinds.is_data_range(iri) or OWL + "onDatatype" in self._cursor.graph.parts_of(iri):
            return [
                build("DatatypeDefinition", [iri, one]) for one in self._expressions.data_descriptions(iri)
            ]
        return [build("EquivalentClasses", [iri, one]) for one in self._expressions.class_descriptions(iri)]

    def _type(self, subject: Subject, type_node: Node) -> Any:
        if isinstance(type_node, str):
            if kind := v.DECLARED_KINDS.get(type_node):
                is_datatype = (
                    type_node == RDFS + "Class" and subject in self._cursor.graph.declared["Datatype"]
                )
                return Declaration("Datatype" if is_datatype else kind, named(subject))
            if type_node == RDF + "Property":
                return Declaration(self._kinds.of(subject)[0], named(subject))
            if characteristic := v.OBJECT_CHARACTERISTICS.get(type_node):
                return build(characteristic, [self._role(subject)])
            if type_node == OWL + "FunctionalProperty":
                family = "Data" if self._kinds.of(subject)[0] == DATA else "Object"
                return build(f"Functional{family}Property", [self._role(subject)])
            if type_node in (OWL + "DeprecatedClass", OWL + "DeprecatedProperty"):
                return AnnotationAssertion(DEPRECATED, subject, Literal("true", BOOLEAN))
            if type_node in v.CONSTRUCT_TYPES or type_node == v.ONTOLOGY:
                raise MalformedError(type_node)
        return build("ClassAssertion", [self._class(type_node), subject])

    def _equivalence(self, left: Subject, right: Node) -> Any:
        kinds = self._kinds
        if not kinds.is_class(left) and (kinds.is_data_range(left) or kinds.is_data_range(right)):
            return build("DatatypeDefinition", [left, self._expressions.data_range(right)])
        return build("EquivalentClasses", [self._class(left), self._class(right)])

    def _disjoint_union(self, whole: Subject, cell: Node) -> Any:
        return build("DisjointUnion", [whole, *map(self._class, self._cursor.members(cell))])

    def _key(self, keyed: Subject, cell: Node) -> Any:
        members = self._cursor.members(cell)
        data = [member for member in members if self._kinds.of(member)[0] == DATA]
        roles = [self._role(member) for member in members if self._kinds.of(member)[0] != DATA]
        return build("HasKey", [self._class(keyed), Group("", roles), Group("", data)])

    def _subproperty(self, sub: Subject, sup: Node) -> Any:
        kinds = self._kinds
        kind = kinds.common((sub, sup))
        if kind is None and ANNOTATION in (*kinds.of(sub), *kinds.of(sup)):
            kind = ANNOTATION
        elif kind is None and sup in kinds.inferred:
            kind = kinds.of(sub)[0]  # RDFS allows both kinds below one property, as with dcterms:subject.
        elif kind is None:
            raise MalformedError("an object property and a data property cannot be related")
        return build(f"Sub{_FAMILY[kind]}PropertyOf", [self._role(sub), self._role(sup)])

    def _chain(self, sup: Subject, cell: Node) -> Any:
        chain = Group("ObjectPropertyChain", list(map(self._role, self._cursor.members(cell))))
        return build("SubObjectPropertyOf", [chain, self._role(sup)])

    def _domain(self, role: Subject, domain: Node) -> Any:
        family = _FAMILY[self._kinds.of(role)[0]]
        return build(family + "PropertyDomain", [self._role(role), self._class(domain)])

    def _range(self, role: Subject, filler: Node) -> Any:
        if self._kinds.of(role)[0] == ANNOTATION:
            return build("AnnotationPropertyRange", [role, filler])
        if self._expressions.takes_data(role, filler):
            return build("DataPropertyRange", [role, self._expressions.data_range(filler)])
        return build("ObjectPropertyRange", [self._role(role), self._class(filler)])

    def _assertion(self, subject: Subject, predicate: str, value: Node) -> Any:
        kinds = self._kinds
        if self.only_annotates(predicate):
            return AnnotationAssertion(predicate, subject, value)
        if predicate not in kinds.declared and predicate not in kinds.inferred:
            raise MalformedError(predicate)
        kind = DATA if type(value) is Literal else OBJECT
        # RDFS has one kind of property. Said of a class or a property, it documents that term.
        may_annotate = predicate in kinds.inferred or ANNOTATION in kinds.of(predicate)
        if kind not in kinds.of(predicate) or (may_annotate and kinds.is_term(subject)):
            return AnnotationAssertion(predicate, subject, value)
        return build(kind + "Assertion", [predicate, subject, value])
