"""RDF that is not tidy OWL 2: RDFS, OWL 1, OWL Full, and names that nothing declares."""

import random

import pytest
from support.rdf_files import NS, content, converted, functional, read, turtle

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Triple


def undeclared(document):
    return {axiom for axiom in document.axioms() if axiom.tag != "Declaration"}


READINGS = {
    "kind from the range": (
        ":p a rdf:Property ; rdfs:domain :A ; rdfs:range :B . :u a rdf:Property ; rdfs:domain :A ; "
        "rdfs:range rdfs:Literal .",
        "ObjectPropertyDomain(:p :A) ObjectPropertyRange(:p :B) DataPropertyDomain(:u :A) "
        "DataPropertyRange(:u rdfs:Literal)",
    ),
    "kind from the hierarchy": (
        ":u rdfs:subPropertyOf :v . :v rdfs:subPropertyOf :w ; rdfs:domain :A . :w rdfs:range xsd:date .",
        "SubDataPropertyOf(:u :v) SubDataPropertyOf(:v :w) DataPropertyDomain(:v "
        ":A) DataPropertyRange(:w xsd:date)",
    ),
    "kind from a restriction": (
        ':A rdfs:subClassOf [ owl:onProperty :u ; owl:hasValue "x" ], [ '
        "owl:onProperty :u ; owl:cardinality 1 ] .",
        'SubClassOf(:A DataHasValue(:u "x")) SubClassOf(:A DataExactCardinality(1 :u))',
    ),
    "no sign of a kind": (":p rdfs:domain :A .", "ObjectPropertyDomain(:p :A)"),
    "below an annotation property": (
        ":n rdfs:subPropertyOf rdfs:label .",
        "SubAnnotationPropertyOf(:n rdfs:label)",
    ),
    "both kinds below one property": (
        ":p a owl:ObjectProperty ; rdfs:subPropertyOf :any . :u a "
        "owl:DatatypeProperty ; rdfs:subPropertyOf :any .",
        "SubObjectPropertyOf(:p :any) SubDataPropertyOf(:u :any)",
    ),
    "a property that documents terms, as in schema.org": (
        ":supersededBy a rdf:Property . :A a rdfs:Class ; :supersededBy :B . :a :supersededBy :b .",
        "AnnotationAssertion(:supersededBy :A :B) ObjectPropertyAssertion(:supersededBy :a :b)",
    ),
    "an undeclared predicate": (
        ':A :note "x", :B .',
        'AnnotationAssertion(:note :A "x") AnnotationAssertion(:note :A :B)',
    ),
    "legal punning": (
        ":A a owl:Class, :Species ; :p :B . :p a owl:ObjectProperty .",
        "ClassAssertion(:Species :A) ObjectPropertyAssertion(:p :A :B)",
    ),
    "illegal punning": (
        ':p a owl:ObjectProperty, owl:DatatypeProperty . :a :p :b, "x" .',
        'ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:p :a "x")',
    ),
    "an inverse-functional data property": (
        ":u a owl:DatatypeProperty, owl:InverseFunctionalProperty ; rdfs:domain :A .",
        "InverseFunctionalObjectProperty(:u) DataPropertyDomain(:u :A)",
    ),
    "several descriptions of a name": (
        ":A owl:unionOf ( :B :C ), ( :D :E ) ; owl:oneOf ( :x ) .",
        "EquivalentClasses(:A ObjectUnionOf(:B :C)) EquivalentClasses(:A ObjectUnionOf(:D :E)) "
        "EquivalentClasses(:A ObjectOneOf(:x))",
    ),
    "a data range without members": (
        ":u rdfs:range [ a owl:DataRange ; owl:oneOf () ] .",
        "DataPropertyRange(:u DataComplementOf(rdfs:Literal))",
    ),
    "a named union": (":A owl:unionOf ( :B :C ) .", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
    "a named restriction": (
        ":A a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B .",
        "EquivalentClasses(:A ObjectSomeValuesFrom(:p :B))",
    ),
    "a named data range": (
        ":T a rdfs:Datatype ; owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:length 2 ] ) .",
        'DatatypeDefinition(:T DatatypeRestriction(xsd:string xsd:length "2"^^xsd:integer))',
    ),
    "owl:DataRange": (
        ':u rdfs:range [ a owl:DataRange ; owl:oneOf ( "a" ) ] .',
        'DataPropertyRange(:u DataOneOf("a"))',
    ),
    "two bounds on one restriction": (
        ":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ; owl:maxCardinality 2 ] .",
        "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :p) ObjectMaxCardinality(2 :p)))",
    ),
    "one restriction used twice": (
        ":A rdfs:subClassOf _:r . :B rdfs:subClassOf _:r . _:r owl:onProperty :p ; owl:hasSelf true .",
        "SubClassOf(:A ObjectHasSelf(:p)) SubClassOf(:B ObjectHasSelf(:p))",
    ),
    "deprecation in OWL 1": (
        ":A a owl:DeprecatedClass .",
        'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)',
    ),
    "an annotated axiom without its triple": (
        "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty "
        "rdfs:subClassOf ; owl:annotatedTarget :B .",
        "SubClassOf(:A :B)",
    ),
}


@pytest.mark.parametrize("case", READINGS)
def test_untidy_rdf_is_read_alike_in_any_order(case):
    triples, axioms = READINGS[case]
    for seed in range(4):
        document = read(converted(turtle(triples), "ntriples", random.Random(seed).shuffle))
        assert undeclared(document) == undeclared(read(functional(axioms)))
        assert document.warnings == []


def test_rdfs_terms_are_declared():
    document = read(
        turtle(":A a rdfs:Class . :u a rdf:Property ; rdfs:range :T . :T a rdfs:Class, rdfs:Datatype .")
    )
    assert {(kind, iri.removeprefix(NS)) for kind, iri, _ in document.other} == {
        ("Class", "A"),
        ("DataProperty", "u"),
        ("Datatype", "T"),
    }


@pytest.mark.parametrize(
    ("triples", "count"),
    [
        (":A rdfs:subclassOf :B .", 1),
        (':A rdfs:subClassOf "B" .', 1),
        (":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] .", 3),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality -1 ] .", 3),
        (":A owl:equivalentClass [ owl:unionOf [ rdf:first :B ] ] .", 3),
        ("[] a owl:Class ; owl:complementOf :A .", 2),
        ('[] a owl:Axiom ; owl:annotatedSource :A ; rdfs:comment "why" .', 3),
    ],
)
def test_what_maps_to_no_axiom_is_kept_as_triples(triples, count):
    document = read(turtle(triples))
    assert [type(axiom) for axiom in document.axioms()] == [Triple] * count
    assert str(document.warnings[0]).startswith(f"zoo:2: {count} triple")
    assert content(read(converted(turtle(triples), "rdfxml", random.Random(1).shuffle))) == content(document)


def test_a_formula_in_n3_is_not_asserted():
    document = read(turtle("{ ?x a :A } => { :A rdfs:subClassOf :B } . :C rdfs:subClassOf :D ."))
    assert [axiom.sub for axiom in document.logical] == [NS + "C"]
    assert sum(type(axiom) is Triple for axiom in document.other) == 2


def test_the_ontology_is_the_one_that_no_other_mentions():
    others = (
        "<urn:a> a owl:Ontology ; rdfs:label 'a', 'b', 'c' . "
        "<https://example.org/zoo> owl:priorVersion <urn:a> ."
    )
    assert read(turtle(others)).iri == "https://example.org/zoo"


def test_anonymous_individuals_that_look_alike_stay_apart():
    def document(second):
        return read(
            turtle(
                f":p a owl:ObjectProperty . :a :p [ :p [ a :A ] ], [ :p [ a :A ] ], [ :p [ a {second} ] ] ."
            )
        )

    assert len(document(":A").logical) == 9
    assert len(document(":A").logical.keys() - document(":B").logical.keys()) <= 9
    assert content(document(":A")) != content(document(":B"))


def test_anonymous_individuals_get_the_same_keys_under_any_labels():
    for seed in range(60):
        chance = random.Random(seed)
        links = [f"_:n{chance.randrange(n)} :{chance.choice('pq')} _:n{n} ." for n in range(1, 14)]
        text = turtle(" ".join(links))
        assert content(read(converted(text, "ntriples", chance.shuffle))) == content(read(text)), seed


def test_an_edit_to_one_anonymous_individual_leaves_the_others():
    before, after = (read(turtle(f":A :by [ :name 'x' ], [ :name '{name}' ] .")) for name in "yz")
    assert len(before.assertions.keys() & after.assertions.keys()) == 2


def test_an_expression_that_contains_itself_is_refused():
    with pytest.raises(OntodiffError, match="zoo:2: an expression contains itself"):
        read(turtle(":A rdfs:subClassOf _:x . _:x owl:complementOf _:x ."))
