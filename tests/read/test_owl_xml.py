import pytest
from support.text_syntaxes import read

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import AnnotationAssertion, SubClassOf
from ontodiff._model.expressions import AnonymousIndividual, Literal
from ontodiff._model.locations import FileId
from ontodiff._read.loader import Loader

OWL = 'xmlns="http://www.w3.org/2002/07/owl#"'


def ontology(body, attributes='ontologyIRI="z:o"'):
    return f"<Ontology {OWL} {attributes}>\n{body}\n</Ontology>"


def under_thing(attribute):
    return f'<SubClassOf><Class {attribute}/><Class abbreviatedIRI="owl:Thing"/></SubClassOf>'


def load(text, encoding="utf-8"):
    return Loader().load_bytes(text.encode(encoding), FileId("zoo.owl")).root


def test_each_axiom_has_the_line_of_its_opening_tag():
    body = '<!-- one\ntwo -->\n<SubClassOf>\n<Class IRI="z:A"/>\n<Class IRI="z:B"/>\n</SubClassOf>'
    assert load('<?xml version="1.0"?>\n' + ontology(body)).logical == {SubClassOf("z:A", "z:B"): 5}


def test_the_header():
    body = '<Prefix name="" IRI="z:"/><Import> z:other </Import>' + under_thing('abbreviatedIRI=":A"')
    document = read(ontology(body, 'ontologyIRI="z:o" versionIRI="z:o/1"'), "owx")
    assert (document.iri, document.version_iri, document.imports) == ("z:o", "z:o/1", ["z:other"])
    assert document.prefixes == {"": "z:"}


@pytest.mark.parametrize(
    ("attributes", "reference", "iri"),
    [
        ('xml:base="http://e.org/zoo" ontologyIRI="z:o"', "#A", "http://e.org/zoo#A"),
        ('xml:base="http://e.org/zoo#"', "#A", "http://e.org/zoo#A"),
        ('xml:base="http://e.org/zoo#"', "A", "http://e.org/zoo#A"),
        ('xml:base="http://e.org/zoo"', "/A", "http://e.org/zoo/A"),
        ('xml:base="http://e.org/zoo/a/"', "../A", "http://e.org/zoo/A"),
        ('ontologyIRI="urn:zoo"', "#A", "urn:zoo#A"),
        ("", "#A", "file:///#A"),
        ("", "http://e.org/a cat", "http://e.org/a cat"),
    ],
)
def test_relative_iris(attributes, reference, iri):
    (axiom,) = read(ontology(under_thing(f'IRI="{reference}"'), attributes), "owx").logical
    assert axiom.sub == iri


def test_elements_may_have_a_prefix():
    text = """<o:Ontology xmlns:o="http://www.w3.org/2002/07/owl#"><o:AnnotationAssertion>
        <o:AnnotationProperty IRI="z:p"/><o:AnonymousIndividual nodeID="x"/><o:Literal/>
        </o:AnnotationAssertion></o:Ontology>"""
    assert list(read(text, "owx").assertions) == [
        AnnotationAssertion("z:p", AnonymousIndividual("x"), Literal(""))
    ]


def labelled(text):
    property_and_subject = '<AnnotationProperty IRI="z:p"/><IRI>z:A</IRI>'
    return ontology(
        f"<AnnotationAssertion>{property_and_subject}<Literal>{text}</Literal></AnnotationAssertion>"
    )


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (labelled("caf&#233; &amp; t&#x65;a"), "utf-8"),
        (labelled("<![CDATA[café & tea]]>"), "utf-8"),
        ('<!DOCTYPE Ontology [<!ENTITY a "caf"><!ENTITY b "&a;é">]>' + labelled("&b; &amp; tea"), "utf-8"),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>' + labelled("café &amp; tea"), "latin-1"),
        ('<?xml version="1.0" encoding="UTF-16"?>' + labelled("café &amp; tea"), "utf-16"),
    ],
)
def test_one_text_in_many_spellings(text, encoding):
    assert [assertion.value for assertion in load(text, encoding).assertions] == [Literal("café & tea")]


def test_an_external_entity_is_not_read(tmp_path):
    (tmp_path / "other.txt").write_text("elsewhere")
    doctype = f'<!DOCTYPE Ontology [<!ENTITY other SYSTEM "{(tmp_path / "other.txt").as_uri()}">]>'
    with pytest.raises(OntodiffError, match="external XML entity"):
        load(doctype + labelled("&other;"))


def test_entities_that_expand_past_the_limit_are_refused():
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(10))
    with pytest.raises(OntodiffError, match="limit"):
        load(f'<!DOCTYPE Ontology [<!ENTITY e0 "ha">{entities}]>' + labelled("&e10;"))


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        (under_thing('iri="z:A"'), "Class lacks the attribute IRI"),
        (under_thing('abbreviatedIRI="zoo:A"'), "the prefix 'zoo:' is not declared"),
        ('<SubClassOf><Class IRI="z:A"/></SubClassOf>', "needs 2 parts"),
        ("<SubClassOf>Cat</SubClassOf>", "cannot hold the text 'Cat'"),
        ("<Import><Class/></Import>", "cannot hold another element"),
        ("<Subclass/>", "no construct"),
        ("<Literal/>", "expected an axiom"),
        ("<SubClassOf></Class>", "not well-formed"),
    ],
)
def test_an_error_names_its_cause_and_line(body, complaint):
    with pytest.raises(OntodiffError, match=f"^zoo.owx:2: .*{complaint}"):
        read(ontology(body), "owx")
