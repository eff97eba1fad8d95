"""The mapping from axioms to RDF of the OWL 2 specification, and of the SWRL submission for rules.

The result is a forest, not a flat set of triples, so that both RDF writers can nest what is used once.
They do not go through rdflib: on the Cell Ontology it takes 3.4 s to print a graph that is already
built, against 0.9 s for all of this.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ontodiff._model.axioms import Annotation, Axiom, RuleAtom
from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual, Literal, ObjectInverseOf, operands
from ontodiff._model.iris import BOOLEAN, LITERAL, OWL, RDFS, THING, XSD, is_built_in
from ontodiff._model.walk import signature
from ontodiff._write import rdf_vocabulary as vocabulary
from ontodiff._write.functional import VARIABLE_NAMESPACE
from ontodiff._write.rdf_vocabulary import SWRL, TYPE


@dataclass(eq=False)
class Description:
    """What is said of one subject. Without a `subject` it is a blank node."""

    subject: str | None = None
    pairs: list[tuple[str, Node]] = field(default_factory=list)
    shared: bool = False
    """A blank node that several triples may mention: it stands at the top level, with a label."""


Node: TypeAlias = str | Literal | Description | list["Node"]
_Triple: TypeAlias = tuple[Node, str, Node]


def describe(document: Document) -> list[Description]:
    """The top-level descriptions: the header, the terms by kind and IRI, then the blank nodes."""
    mapping = _Mapping()
    header = mapping.add_header(document)
    for axiom in sorted(document.axioms(), key=repr):
        mapping.add_axiom(axiom, operands(document.axiom_annotations.get(axiom, ())))
    # RDF tells an object property from a data property by its declaration alone.
    attached = [a for annotations in document.axiom_annotations.values() for a in annotations]
    for kind, names in signature([*document.axioms(), *document.annotations, *attached]).items():
        for name in names:
            if not is_built_in(name):
                mapping.add(name, TYPE, vocabulary.ENTITY_TYPES[kind])
    descriptions = [each for each in (*mapping.named.values(), *mapping.blank) if each.pairs]
    for description in descriptions:
        description.pairs = sorted(_without_repeats(description.pairs), key=_pair_order)
    return sorted(descriptions, key=lambda each: (each is not header, *_description_order(each)))


def _without_repeats(pairs: list[tuple[str, Node]]) -> Iterable[tuple[str, Node]]:
    return {(p, id(o) if isinstance(o, list) else o): (p, o) for p, o in pairs}.values()


def _pair_order(pair: tuple[str, Node]) -> tuple[int, str]:
    predicate, value = pair
    if predicate == TYPE:
        is_kind = value in vocabulary.ENTITY_TYPES.values()
        return (0 if is_kind else 1), value if isinstance(value, str) else "~"
    return (3 if isinstance(value, Literal) else 2), ""


def _description_order(description: Description) -> tuple[int, str]:
    kinds = list(vocabulary.ENTITY_TYPES.values())
    if description.subject is None:
        return len(kinds) + 1, ""
    first = description.pairs[0][1]
    return (kinds.index(first) if first in kinds else len(kinds)), description.subject


def _blank(kind: str, *pairs: tuple[str, Node]) -> Description:
    return Description(pairs=[(TYPE, kind), *pairs])


class _Mapping:
    """Collects the descriptions that a document's header and axioms map to."""

    def __init__(self) -> None:
        self.named: dict[str, Description] = {}
        self.blank: dict[Description, None] = {}
        self._individuals: dict[AnonymousIndividual, Description] = {}

    def add_header(self, document: Document) -> Description:
        header = self.add(document.iri or Description(), TYPE, OWL + "Ontology")
        if document.iri and document.version_iri:
            header.pairs.append((OWL + "versionIRI", document.version_iri))
        header.pairs += [(OWL + "imports", iri) for iri in sorted(set(document.imports))]
        self._annotate(header, operands(document.annotations))
        return header

    def add(self, subject: Node, predicate: str, value: Node) -> Description:
        if isinstance(subject, Description):
            description = subject
            self.blank[description] = None
        else:
            assert isinstance(subject, str)
            description = self.named.get(subject) or self.named.setdefault(subject, Description(subject))
        description.pairs.append((predicate, value))
        return description

    def add_axiom(self, axiom: Axiom, annotations: tuple[Annotation, ...]) -> None:
        if own_node := self._own_node(axiom):
            self.blank[own_node] = None
            self._annotate(own_node, annotations)
            return
        for triple in self._main_triples(axiom):
            self.add(*triple)
            if annotations:
                self._reify(OWL + "Axiom", triple, annotations)

    def _annotate(self, holder: Description, annotations: Iterable[Annotation]) -> None:
        for annotation in annotations:
            value = self._node(annotation.value)
            holder.pairs.append((annotation.property, value))
            if annotation.operands:
                triple = (holder.subject or holder, annotation.property, value)
                self._reify(OWL + "Annotation", triple, annotation.operands)

    def _reify(self, kind: str, triple: _Triple, annotations: Iterable[Annotation]) -> None:
        source, predicate, target = triple
        for end in (source, target):
            if isinstance(end, Description):
                end.shared = True
                self.blank[end] = None
        reified = _blank(
            kind,
            (OWL + "annotatedSource", source),
            (OWL + "annotatedProperty", predicate),
            (OWL + "annotatedTarget", target),
        )
        self.blank[reified] = None
        self._annotate(reified, annotations)

    def _own_node(self, axiom: Any) -> Description | None:
        """The blank node that stands for the axiom, for those that are not one triple."""
        tag = axiom.tag
        if tag in vocabulary.ALL_DISJOINT and len(axiom.operands) != 2:
            return _blank(vocabulary.ALL_DISJOINT[tag], (OWL + "members", self._nodes(axiom.operands)))
        if tag in vocabulary.NEGATIVE_TARGETS:
            return _blank(
                OWL + "NegativePropertyAssertion",
                (OWL + "sourceIndividual", self._node(axiom.source)),
                (OWL + "assertionProperty", self._node(axiom.property)),
                (vocabulary.NEGATIVE_TARGETS[tag], self._node(axiom.target)),
            )
        if tag == "DLSafeRule":
            body, head = ([self._atom(atom) for atom in atoms] for atoms in (axiom.body, axiom.head))
            return _blank(SWRL + "Imp", (SWRL + "body", list(body)), (SWRL + "head", list(head)))
        return None

    def _main_triples(self, axiom: Any) -> Iterator[_Triple]:
        tag, node = axiom.tag, self._node
        if tag in vocabulary.BINARY:
            yield node(axiom[0]), vocabulary.BINARY[tag], node(axiom[1])
        elif tag in vocabulary.PAIRWISE:
            first, *others = axiom.operands
            yield from ((node(first), vocabulary.PAIRWISE[tag], node(other)) for other in others or [first])
        elif tag in vocabulary.CHARACTERISTICS:
            yield node(axiom.property), TYPE, vocabulary.CHARACTERISTICS[tag]
        else:
            yield self._irregular_triple(axiom)

    def _irregular_triple(self, axiom: Any) -> _Triple:
        node = self._node
        match axiom.tag:
            case "Declaration":
                return axiom.entity, TYPE, vocabulary.ENTITY_TYPES[axiom.kind]
            case "ClassAssertion":
                return node(axiom.individual), TYPE, node(axiom.type)
            case "SubPropertyChainOf":
                return node(axiom.sup), OWL + "propertyChainAxiom", self._nodes(axiom.chain)
            case "DisjointUnion":
                return axiom.whole, OWL + "disjointUnionOf", self._nodes(axiom.operands)
            case "HasKey":
                keys = self._nodes(axiom.object_properties + axiom.data_properties)
                return node(axiom.keyed), OWL + "hasKey", keys
            case "Triple":
                return node(axiom.subject), axiom.predicate, node(axiom.object)
        predicate, subject, value, _ = axiom
        if isinstance(predicate, ObjectInverseOf):
            return node(value), predicate.property, node(subject)
        return node(subject), predicate, node(value)

    def _nodes(self, parts: Iterable[Any]) -> Node:
        return [self._node(part) for part in parts]

    def _node(self, part: Any) -> Node:
        if isinstance(part, str | Literal):
            return part
        tag = part.tag
        kind = RDFS + "Datatype" if tag.startswith("Data") else OWL + "Class"
        if tag in vocabulary.COLLECTIONS:
            return _blank(kind, (vocabulary.COLLECTIONS[tag], self._nodes(part.operands)))
        if tag in vocabulary.COMPLEMENTS:
            return _blank(kind, (vocabulary.COMPLEMENTS[tag], self._node(part.operand)))
        match tag:
            case "AnonymousIndividual":
                return self._individuals.setdefault(part, Description(shared=True))
            case "ObjectInverseOf":
                return Description(pairs=[(OWL + "inverseOf", part.property)])
            case "FacetRestriction":
                return Description(pairs=[(part.facet, part.value)])
            case "DatatypeRestriction":
                facets = self._nodes(part.operands)
                return _blank(kind, (OWL + "onDatatype", part.datatype), (OWL + "withRestrictions", facets))
            case "Variable":
                self.add(VARIABLE_NAMESPACE + part.name, TYPE, SWRL + "Variable")
                return f"{VARIABLE_NAMESPACE}{part.name}"
        return _blank(
            OWL + "Restriction", (OWL + "onProperty", self._node(part.property)), *self._bound(part)
        )

    def _bound(self, restriction: Any) -> list[tuple[str, Node]]:
        tag = restriction.tag
        if tag == "ObjectHasSelf":
            return [(OWL + "hasSelf", Literal("true", BOOLEAN))]
        shape = tag.removeprefix("Object").removeprefix("Data")
        if shape in vocabulary.VALUE_RESTRICTIONS:
            return [(vocabulary.VALUE_RESTRICTIONS[shape], self._node(restriction[1]))]
        plain, qualified = vocabulary.CARDINALITIES[shape]
        number = Literal(str(restriction.cardinality), XSD + "nonNegativeInteger")
        if restriction.filler in (THING, LITERAL):
            return [(plain, number)]
        on = OWL + ("onDataRange" if tag.startswith("Data") else "onClass")
        return [(qualified, number), (on, self._node(restriction.filler))]

    def _atom(self, atom: RuleAtom) -> Description:
        kind, predicate = vocabulary.RULE_ATOMS[atom.kind]
        description = _blank(SWRL + kind)
        if predicate:
            description.pairs.append((SWRL + predicate, self._node(atom.predicate)))
        if atom.kind == "BuiltInAtom":
            description.pairs.append((SWRL + "arguments", self._nodes(atom.arguments)))
        else:
            for position, argument in enumerate(atom.arguments, 1):
                description.pairs.append((f"{SWRL}argument{position}", self._node(argument)))
        return description
