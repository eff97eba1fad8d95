"""Single axioms, as people give them to `ontodiff explain` and in the configuration."""

import pytest
from support.text_syntaxes import read

from ontodiff._errors import OntodiffError
from ontodiff._model.ontology import Ontology
from ontodiff._read.questions.axioms import parse_axioms


def functional(body):
    prefixes = "Prefix(:=<http://e.org/zoo#>) Prefix(obo:=<http://purl.obolibrary.org/obo/>) Prefix(o:=<z:>)"
    return read(f"{prefixes} Ontology({body})", "ofn")


ZOO = Ontology(
    [
        functional("""
        SubClassOf(:Cat :Animal) SubClassOf(obo:ZOO_1 obo:ZOO_2) SubClassOf(:Bat o:Bat)
        SubClassOf(:Old :Range) SubClassOf(<y:Owl> <z:Owl>)
        SubObjectPropertyOf(:eats obo:BFO_51) SubObjectPropertyOf(:type :eats) SubDataPropertyOf(:age :size)
        DifferentIndividuals(:tom :jerry)
        AnnotationAssertion(rdfs:label obo:ZOO_1 "cat's tail")
        AnnotationAssertion(rdfs:label obo:ZOO_2 "limb"@en)
        AnnotationAssertion(rdfs:label obo:ZOO_2 "Glied"@de)
        AnnotationAssertion(rdfs:label :Old "limb") AnnotationAssertion(owl:deprecated :Old "true")
        AnnotationAssertion(rdfs:label obo:BFO_51 "has part")
        AnnotationAssertion(rdfs:label :eats "cat") AnnotationAssertion(rdfs:label :Cat "cat")
        """)
    ]
)


@pytest.mark.parametrize(
    "name",
    [
        *("<http://purl.obolibrary.org/obo/ZOO_2>", "http://purl.obolibrary.org/obo/ZOO_2"),
        *("obo:ZOO_2", "ZOO:2", "ZOO_2", "limb", "'limb'", '"limb"', "Limb", "Glied"),
    ],
)
def test_every_way_to_name_a_term(name):
    assert parse_axioms(f"Cat SubClassOf {name}", [ZOO]) == list(
        functional("SubClassOf(:Cat obo:ZOO_2)").logical
    )


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (
            "Cat SubClassOf 'has part' some 'cat's tail'",
            "SubClassOf(:Cat ObjectSomeValuesFrom(obo:BFO_51 obo:ZOO_1))",
        ),
        (
            r"Cat subClassOf: has_part only 'cat\'s tail'",
            "SubClassOf(:Cat ObjectAllValuesFrom(obo:BFO_51 obo:ZOO_1))",
        ),
        ("cat SubClassOf cat some cat", "SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Cat))"),
        ("Cat SubClassOf Nothing, owl:Thing", "SubClassOf(:Cat owl:Nothing) SubClassOf(:Cat owl:Thing)"),
        (
            "inverse eats min 2 SubClassOf Cat",
            "SubClassOf(ObjectMinCardinality(2 ObjectInverseOf(:eats)) :Cat)",
        ),
        ("age min 1 SubClassOf not Cat", "SubClassOf(DataMinCardinality(1 :age) ObjectComplementOf(:Cat))"),
        ("type some Range SubClassOf Range", "SubClassOf(ObjectSomeValuesFrom(:type :Range) :Range)"),
        ("Cat EquivalentTo Animal", "EquivalentClasses(:Cat :Animal)"),
        ("Cat DisjointWith :Bat", "DisjointClasses(:Cat :Bat)"),
        ("Cat DisjointWith Cat", "SubClassOf(:Cat owl:Nothing)"),
        ("eats EquivalentTo inverse type", "EquivalentObjectProperties(:eats ObjectInverseOf(:type))"),
        ("inverse (eats) DisjointWith type", "DisjointObjectProperties(ObjectInverseOf(:eats) :type)"),
        ("age SubPropertyOf size", "SubDataPropertyOf(:age :size)"),
        ("eats o eats SubPropertyOf type", "SubObjectPropertyOf(ObjectPropertyChain(:eats :eats) :type)"),
        ("eats InverseOf type", "InverseObjectProperties(:eats :type)"),
        ("eats Domain Cat", "ObjectPropertyDomain(:eats :Cat)"),
        ("age Range xsd:integer", "DataPropertyRange(:age xsd:integer)"),
        ("Transitive: eats", "TransitiveObjectProperty(:eats)"),
        ("Functional age", "FunctionalDataProperty(:age)"),
        ("eats Characteristics: Symmetric", "SymmetricObjectProperty(:eats)"),
        ("tom Type Cat", "ClassAssertion(:Cat :tom)"),
        ("tom DifferentFrom jerry", "DifferentIndividuals(:tom :jerry)"),
        ("tom type jerry", "ObjectPropertyAssertion(:type :tom :jerry)"),
        ("tom not age 3", 'NegativeDataPropertyAssertion(:age :tom "3"^^xsd:integer)'),
        ('tom age "limb"', 'DataPropertyAssertion(:age :tom "limb")'),
        ("Class: Cat SubClassOf: Animal", "SubClassOf(:Cat :Animal)"),
        ("DisjointClasses: Cat, Animal, limb", "DisjointClasses(:Cat :Animal obo:ZOO_2)"),
    ],
)
def test_every_form_of_axiom(text, meant):
    assert parse_axioms(text, [ZOO]) == list(functional(meant).logical)


def test_a_name_may_come_from_either_version():
    other = Ontology([functional("Declaration(Class(:Dog))")])
    assert parse_axioms("Dog SubClassOf Cat", [ZOO, other]) == list(
        functional("SubClassOf(:Dog :Cat)").logical
    )


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Cat SubClassOf Aminal", "no term is called 'Aminal'; did you mean Animal"),
        ("Cat SubClassOf 'has prat' some Cat", "did you mean 'has part'"),
        ("Cat SubClassOf <http://e.org/zoo#Animl>", "did you mean Animal"),
        ("Cat SubClassOf ZOO:3", "did you mean ZOO_"),
        ("Cat SubClassOf tail", "did you mean 'cat"),
        ("Cat SubClassOf Xyzzy", "no term is called 'Xyzzy'$"),
        ("Cat SubClassOf Owl", "more than one term; write one of <y:Owl>, <z:Owl>"),
        ("Cat SubClassOf eats", "'eats' is an object property, not a class"),
        ("Cat SubClassOf Cat Animal", "quotes around a label"),
        ("Cat is an Animal", "no word such as SubClassOf"),
        ("Cat SubClassOf", "the text ends where a name should follow"),
        ("Class: Cat", "no logical axiom"),
        ("", "no word such as SubClassOf"),
    ],
)
def test_what_is_wrong_is_said(text, complaint):
    with pytest.raises(OntodiffError, match=complaint):
        parse_axioms(text, [ZOO])
