"""The names that the mapping between OWL and RDF gives a meaning."""

from ontodiff._model.iris import OWL, RDF, RDFS, SKOS, XSD
from ontodiff._model.shapes import SH

SWRL = "http://www.w3.org/2003/11/swrl#"


def _names(namespace: str, local_names: str) -> frozenset[str]:
    return frozenset(namespace + name for name in local_names.split())


TYPE = RDF + "type"
FIRST, REST, NIL = RDF + "first", RDF + "rest", RDF + "nil"
DOMAIN, RANGE, SUB_PROPERTY_OF = RDFS + "domain", RDFS + "range", RDFS + "subPropertyOf"
ONTOLOGY, IMPORTS, VERSION_IRI = OWL + "Ontology", OWL + "imports", OWL + "versionIRI"
ON_PROPERTY, INVERSE_OF = OWL + "onProperty", OWL + "inverseOf"
REIFICATION = (OWL + "annotatedSource", OWL + "annotatedProperty", OWL + "annotatedTarget")

OBJECT, DATA, ANNOTATION = "ObjectProperty", "DataProperty", "AnnotationProperty"

SCHEMA_KINDS = ("Class", "Datatype", OBJECT, DATA, ANNOTATION)
RDFS_SCHEMA = _names(RDFS, "Class Datatype subClassOf subPropertyOf domain range") | {RDF + "Property"}
CONCEPTS_AND_SHAPES = _names(SKOS, "Concept ConceptScheme inScheme topConceptOf broader narrower") | _names(
    SH, "NodeShape PropertyShape property targetClass targetNode targetSubjectsOf targetObjectsOf"
)
VALIDATION_RESULT = SH + "sourceConstraintComponent"

DATATYPE_TYPES = (RDFS + "Datatype", OWL + "DataRange")
DECLARED_KINDS = {
    OWL + "Class": "Class",
    RDFS + "Class": "Class",
    RDFS + "Datatype": "Datatype",
    OWL + "DataRange": "Datatype",
    OWL + "ObjectProperty": OBJECT,
    OWL + "DatatypeProperty": DATA,
    OWL + "AnnotationProperty": ANNOTATION,
    OWL + "OntologyProperty": ANNOTATION,
    OWL + "NamedIndividual": "NamedIndividual",
}
OBJECT_CHARACTERISTICS = {
    f"{OWL}{name}Property": f"{name}ObjectProperty"
    for name in ("InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
}
BUILT_IN_PROPERTIES = {
    OBJECT: _names(OWL, "topObjectProperty bottomObjectProperty"),
    DATA: _names(OWL, "topDataProperty bottomDataProperty"),
    ANNOTATION: _names(RDFS, "label comment seeAlso isDefinedBy")
    | _names(OWL, "versionInfo deprecated priorVersion backwardCompatibleWith incompatibleWith"),
}
_DATATYPES = (
    _names(RDF, "PlainLiteral XMLLiteral langString dirLangString HTML JSON")
    | _names(RDFS, "Literal")
    | _names(OWL, "real rational")
)


RESTRICTIONS = {
    OWL + "someValuesFrom": "SomeValuesFrom",
    OWL + "allValuesFrom": "AllValuesFrom",
    OWL + "hasValue": "HasValue",
    OWL + "hasSelf": "HasSelf",
    OWL + "minCardinality": "MinCardinality",
    OWL + "maxCardinality": "MaxCardinality",
    OWL + "cardinality": "ExactCardinality",
    OWL + "minQualifiedCardinality": "MinCardinality",
    OWL + "maxQualifiedCardinality": "MaxCardinality",
    OWL + "qualifiedCardinality": "ExactCardinality",
}
CONNECTIVES = {
    OWL + "intersectionOf": "IntersectionOf",
    OWL + "unionOf": "UnionOf",
    OWL + "complementOf": "ComplementOf",
    OWL + "datatypeComplementOf": "ComplementOf",
    OWL + "oneOf": "OneOf",
}
DESCRIBING = frozenset({*RESTRICTIONS, *CONNECTIVES, OWL + "onDatatype"})
"""Each of these makes its subject a class expression or a data range."""
FACETS = _names(
    XSD,
    "length minLength maxLength pattern minInclusive maxInclusive minExclusive maxExclusive totalDigits "
    "fractionDigits whiteSpace enumeration explicitTimezone",
) | {RDF + "langRange"}

PARTS = frozenset(
    {FIRST, REST, *RESTRICTIONS, *CONNECTIVES, *FACETS, *REIFICATION}
    | _names(OWL, "onProperty onProperties onClass onDataRange onDatatype withRestrictions")
    | _names(OWL, "members distinctMembers sourceIndividual assertionProperty targetIndividual targetValue")
    | _names(
        SWRL, "body head classPredicate propertyPredicate dataRange builtin arguments argument1 argument2"
    )
)
"""Predicates that give a part of a construct, and say nothing by themselves."""

AXIOM_NODE_TYPES = _names(
    OWL, "Axiom Annotation AllDisjointClasses AllDisjointProperties AllDifferent NegativePropertyAssertion"
) | {SWRL + "Imp"}
"""A node of such a type stands for an axiom or an annotation, and what else is said of it annotates that."""

ATOM_TYPES = {
    SWRL + "ClassAtom": "ClassAtom",
    SWRL + "DataRangeAtom": "DataRangeAtom",
    SWRL + "IndividualPropertyAtom": "ObjectPropertyAtom",
    SWRL + "DatavaluedPropertyAtom": "DataPropertyAtom",
    SWRL + "BuiltinAtom": "BuiltInAtom",
    SWRL + "SameIndividualAtom": "SameIndividualAtom",
    SWRL + "DifferentIndividualsAtom": "DifferentIndividualsAtom",
}
CONSTRUCT_TYPES = frozenset(
    {RDF + "List", OWL + "Restriction", *AXIOM_NODE_TYPES, *ATOM_TYPES}
    | _names(SWRL, "AtomList Variable Builtin")
)
"""Types that only mark a node as a construct."""


def is_built_in_datatype(iri: str) -> bool:
    return iri.startswith(XSD) or iri in _DATATYPES
