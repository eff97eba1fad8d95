"""The RDF terms that stand for each construct of the model."""

from ontodiff._model.iris import OWL, RDF, RDFS

SWRL = "http://www.w3.org/2003/11/swrl#"
TYPE = RDF + "type"

# In the order in which Protégé writes them.
ENTITY_TYPES = {
    "AnnotationProperty": OWL + "AnnotationProperty",
    "Datatype": RDFS + "Datatype",
    "ObjectProperty": OWL + "ObjectProperty",
    "DataProperty": OWL + "DatatypeProperty",
    "Class": OWL + "Class",
    "NamedIndividual": OWL + "NamedIndividual",
}
BINARY = {
    "SubClassOf": RDFS + "subClassOf",
    "DatatypeDefinition": OWL + "equivalentClass",
    **{f"Sub{kind}PropertyOf": RDFS + "subPropertyOf" for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyDomain": RDFS + "domain" for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyRange": RDFS + "range" for kind in ("Object", "Data", "Annotation")},
}
PAIRWISE = {
    "EquivalentClasses": OWL + "equivalentClass",
    "EquivalentObjectProperties": OWL + "equivalentProperty",
    "EquivalentDataProperties": OWL + "equivalentProperty",
    "InverseObjectProperties": OWL + "inverseOf",
    "SameIndividual": OWL + "sameAs",
    "DisjointClasses": OWL + "disjointWith",
    "DisjointObjectProperties": OWL + "propertyDisjointWith",
    "DisjointDataProperties": OWL + "propertyDisjointWith",
    "DifferentIndividuals": OWL + "differentFrom",
}
ALL_DISJOINT = {
    "DisjointClasses": OWL + "AllDisjointClasses",
    "DisjointObjectProperties": OWL + "AllDisjointProperties",
    "DisjointDataProperties": OWL + "AllDisjointProperties",
    "DifferentIndividuals": OWL + "AllDifferent",
}
CHARACTERISTICS = {
    "FunctionalDataProperty": OWL + "FunctionalProperty",
    **{
        f"{name}ObjectProperty": f"{OWL}{name}Property"
        for name in (
            "Functional",
            "InverseFunctional",
            "Reflexive",
            "Irreflexive",
            "Symmetric",
            "Asymmetric",
            "Transitive",
        )
    },
}
NEGATIVE_TARGETS = {
    "NegativeObjectPropertyAssertion": OWL + "targetIndividual",
    "NegativeDataPropertyAssertion": OWL + "targetValue",
}
COLLECTIONS = {
    **{f"{kind}IntersectionOf": OWL + "intersectionOf" for kind in ("Object", "Data")},
    **{f"{kind}UnionOf": OWL + "unionOf" for kind in ("Object", "Data")},
    **{f"{kind}OneOf": OWL + "oneOf" for kind in ("Object", "Data")},
}
COMPLEMENTS = {"ObjectComplementOf": OWL + "complementOf", "DataComplementOf": OWL + "datatypeComplementOf"}
VALUE_RESTRICTIONS = {
    "SomeValuesFrom": OWL + "someValuesFrom",
    "AllValuesFrom": OWL + "allValuesFrom",
    "HasValue": OWL + "hasValue",
}
CARDINALITIES = {
    "MinCardinality": (OWL + "minCardinality", OWL + "minQualifiedCardinality"),
    "MaxCardinality": (OWL + "maxCardinality", OWL + "maxQualifiedCardinality"),
    "ExactCardinality": (OWL + "cardinality", OWL + "qualifiedCardinality"),
}
# The type of each atom, and the property that gives its predicate.
RULE_ATOMS = {
    "ClassAtom": ("ClassAtom", "classPredicate"),
    "DataRangeAtom": ("DataRangeAtom", "dataRange"),
    "ObjectPropertyAtom": ("IndividualPropertyAtom", "propertyPredicate"),
    "DataPropertyAtom": ("DatavaluedPropertyAtom", "propertyPredicate"),
    "BuiltInAtom": ("BuiltinAtom", "builtin"),
    "SameIndividualAtom": ("SameIndividualAtom", None),
    "DifferentIndividualsAtom": ("DifferentIndividualsAtom", None),
}
