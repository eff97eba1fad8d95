import pytest
from support.rdf_files import RDF_FORMATS, converted, functional, rdf_xml, read, turtle

from ontodiff._project.detection import is_ontology

OWL = "http://www.w3.org/2002/07/owl#"
CLASS_ONLY = f"<urn:A> a <{OWL}Class> ."


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("turtle", f"# Prefix(\nPREFIX owl: <{OWL}>\n<urn:A> a owl:Class ."),
        ("turtle", f"Prefix : <{OWL}> <A> a :Class ."),
        ("turtle", f"<A> a <{OWL}Class> ."),
        ("turtle", f"[] a <{OWL}Ontology> ."),
        ("trig", f"{{ {CLASS_ONLY} }}"),
        ("trig", f"GRAPH <urn:g> {{ {CLASS_ONLY} }}"),
        ("nquads", converted(CLASS_ONLY, "nquads").decode()),
        ("jsonld", f'[\n {{"@id": "urn:A", "@type": "{OWL}Class"}}]'),
        ("rdfxml", rdf_xml("", "\n<?xml version='1.0'?><!-- <html> -->")),
        ("rdfxml", rdf_xml("", "<!DOCTYPE rdf:RDF [ <!-- it's ] --> <!ENTITY a 'b>'> ]>")),
        (
            "rdfxml",
            f'<Ontology xmlns="{OWL}" '
            'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:about="urn:o"/>',
        ),
        ("owlxml", f'<Ontology xmlns="{OWL}"/>'),
        ("functional", "# @prefix\n" + functional("")),
        ("manchester", "Prefix: : <urn:>\nOntology:\nClass: A"),
        ("obo", "! a comment\nremark: none\n\n[Term]\nid: A:1\n"),
        ("obo", "[Term]\nid: A:1\n"),
    ],
)
def test_the_syntax_is_told_from_the_content(syntax, text):
    assert read(text).syntax == syntax
    assert is_ontology(text.encode())


@pytest.mark.parametrize("syntax", RDF_FORMATS)
def test_data_is_no_ontology_but_shapes_and_concepts_are(syntax):
    data = (
        "<urn:tom> a <urn:Cat> ; <http://www.w3.org/2000/01/rdf-schema#label> 'Tom' "
        f"; <{OWL}sameAs> <urn:t> ."
    )
    assert not is_ontology(converted(data, syntax))
    assert not is_ontology(converted(f"<urn:tom> <urn:likes> <{OWL}Class> .", syntax))
    assert is_ontology(converted("<urn:shape> <http://www.w3.org/ns/shacl#targetClass> <urn:Cat> .", syntax))
    assert is_ontology(converted("<urn:cat> a <http://www.w3.org/2004/02/skos/core#Concept> .", syntax))
    assert is_ontology(converted(CLASS_ONLY, syntax))


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"<project a='1'/>",
        b'{"name": "owl:Class"}',
        b"<!DOCTYPE html><p>",
        b"name: zoo\n",
        b"\x89PNG\0\0\xff",
    ],
)
def test_other_files_are_not_ontologies(data):
    assert not is_ontology(data)


@pytest.mark.parametrize(
    "text", [turtle(":A a owl:Class ."), rdf_xml("<owl:Class/>"), functional("Declaration(")]
)
def test_a_broken_ontology_is_still_one(text):
    assert is_ontology(text.encode()[:-14])
    assert is_ontology(f"<<<<<<< HEAD\n{text}=======\n{text}>>>>>>> other\n".encode())
