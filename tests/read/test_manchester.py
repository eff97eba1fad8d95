from pathlib import Path

import pytest
from support.outside import corpus_file, needs_shared
from support.text_syntaxes import read

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Annotation, Declaration
from ontodiff._model.expressions import Literal
from ontodiff._read.loader import Loader
from ontodiff._read.syntaxes.context import ReadContext


def ontology(body, context=None):
    return read(f"Prefix: : <z:>\nOntology: <z:o>\n{body}", "omn", context)


def functional(body):
    return set(read(f"Prefix(:=<z:>) Ontology({body})", "ofn").logical)


def test_the_header():
    document = read(
        "# made by hand\nPrefix: Class: <z:c#>\nOntology: <z:o> <z:o/1>\n"
        'Annotations: Class:title "Zoo"\nImport: <z:other>\nClass: Cat',
        "omn",
    )
    assert (document.iri, document.version_iri, document.imports) == ("z:o", "z:o/1", ["z:other"])
    assert document.annotations == {Annotation("z:c#title", Literal("Zoo"))}
    assert list(document.other) == [Declaration("Class", "z:o#Cat")]


def test_each_axiom_has_the_line_of_its_own_item():
    document = ontology(
        'Class: A\n Annotations: p "one\ntwo"\n SubClassOf:\n  B, # a comment\n  Annotations: p "x"\n  C\n'
        "DisjointClasses:\n B,\n C"
    )
    assert [list(table.values()) for table in (document.other, document.assertions, document.logical)] == [
        [3],
        [4],
        [7, 9, 10],
    ]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("B or C and not D", "ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectComplementOf(:D)))"),
        ("p some B and C", "ObjectIntersectionOf(ObjectSomeValuesFrom(:p :B) :C)"),
        ("not p SOME q only B", "ObjectComplementOf(ObjectSomeValuesFrom(:p ObjectAllValuesFrom(:q :B)))"),
        ("B that p min 2 and C", "ObjectIntersectionOf(:B ObjectMinCardinality(2 :p) :C)"),
        ("inverse p some Thing", "ObjectSomeValuesFrom(ObjectInverseOf(:p) owl:Thing)"),
        ("p some Self", "ObjectHasSelf(:p)"),
        ("p value _:x", "ObjectHasValue(:p _:x)"),
        ("'a cat' or <z:a dog>", "ObjectUnionOf(<z:a cat> <z:a dog>)"),
        ("d some integer", "DataSomeValuesFrom(:d xsd:integer)"),
        ("d only (not xsd:date)", "DataAllValuesFrom(:d DataComplementOf(xsd:date))"),
        ("d some {-1e3, .5}", 'DataSomeValuesFrom(:d DataOneOf("-1e3"^^xsd:double ".5"^^xsd:decimal))'),
        ('d value "x" @EN', 'DataHasValue(:d "x"@en)'),
        (
            "d some T[<5,>2]",
            'DataSomeValuesFrom(:d DatatypeRestriction(:T xsd:maxExclusive "5"^^xsd:integer '
            'xsd:minExclusive "2"^^xsd:integer))',
        ),
        (
            "d some xsd:decimal[>= 1]",
            'DataSomeValuesFrom(:d DatatypeRestriction(xsd:decimal xsd:minInclusive "1"^^xsd:decimal))',
        ),
        ("d min 1 DataProperty: d", "DataMinCardinality(1 :d)"),
        ("d some T Datatype: T", "DataSomeValuesFrom(:d :T)"),
        ("d some B DataProperty: d ObjectProperty: d", "ObjectSomeValuesFrom(:d :B)"),
    ],
)
def test_expressions(written, meant):
    assert set(ontology(f"Class:A SubClassOf:{written}").logical) == functional(f"SubClassOf(:A {meant})")


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Class: A SuperClassOf: B Individuals: a", "SubClassOf(:B :A) ClassAssertion(:A :a)"),
        (
            "Class: A SubClassOf: DisjointClasses: A, B HasKey: p q",
            "DisjointClasses(:A :B) HasKey(:A (:p :q) ())",
        ),
        ("DataProperty: d Characteristics: InverseFunctional", "InverseFunctionalObjectProperty(:d)"),
        ("Individual: _:x Types: A", "ClassAssertion(:A _:x)"),
        (
            "Rule: A(?x) ^ inverse p(?x, ?y)->sameAs(?x, ?y)",
            "DLSafeRule(Body(ClassAtom(:A Variable(:x)) ObjectPropertyAtom(:p Variable(:y) Variable(:x))) "
            "Head(SameIndividualAtom(Variable(:x) Variable(:y))))",
        ),
        (
            "Rule: swrlb:equal(?x) ->",
            "DLSafeRule(Body(BuiltInAtom(<http://www.w3.org/2003/11/swrlb#equal> Variable(:x))) Head())",
        ),
        ("Rule: A(a) ->\nClass: A", "DLSafeRule(Body(ClassAtom(:A :a)) Head())"),
    ],
)
def test_frames(written, meant):
    assert set(ontology(written).logical) == functional(meant)


def test_another_file_may_declare_a_property():
    document = ontology("Class: A SubClassOf: d max 1", ReadContext(declared={"DataProperty": {"z:d"}}))
    assert set(document.logical) == functional("SubClassOf(:A DataMaxCardinality(1 :d))")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("SubClassOf: zoo:B", "the prefix 'zoo:' of 'zoo:B' is not declared"),
        ("SubClassOf: B C", "expected a section of this Class or a new frame, found 'C'"),
        ("SubclassOf: B", "found 'SubclassOf:'"),
        ("Domain: B", "found 'Domain:'"),
        ("SubClassOf: (B or C\n", "cut short"),
        ("SubClassOf: B,\n", "cut short"),
        ("SubClassOf: p some", "cut short"),
        ("SubClassOf:", "cut short"),
        ("SubClassOf: <z:B", "expected a name"),
        ('Annotations: p "open\nClass: B\n', "never closed"),
        ("SubCla", "found 'SubCla'"),
    ],
)
def test_an_error_names_its_cause_and_line(text, complaint):
    with pytest.raises(OntodiffError, match=f"^zoo.omn:4: .*{complaint}"):
        ontology(f"Class: A\n{text}")


def test_a_file_of_the_owl_api_that_stops_in_a_name_is_refused():
    whole = (Path(__file__).parent / "fixtures" / "every_construct.omn").read_text("utf-8")
    assert read(whole.rstrip(), "omn").logical == read(whole, "omn").logical
    with pytest.raises(OntodiffError, match="cut short"):
        read(whole[: whole.index("owl:Thing") + 6], "omn")


@needs_shared
def test_a_real_ontology_whose_files_declare_terms_for_each_other():
    oeo = Loader().load_file(corpus_file("oeo", "new"))
    assert sum(document.syntax == "manchester" for document in oeo.documents) == 7
    assert not oeo.terms["ObjectProperty"] & oeo.terms["DataProperty"]
    assert not oeo.terms["Class"] & oeo.terms["Datatype"]
