"""An axiom read from RDF is located at its own statement, not at the start of its subject."""

import pytest
from support.rdf_files import NS, rdf_xml, read, turtle

TURTLE = turtle('''\
:Cat a owl:Class ;
    rdfs:comment """a note
    of two lines""" ;
    rdfs:subClassOf :Animal ,
        [
            owl:onProperty :eats ;
            owl:someValuesFrom :Fish
        ] ;
    rdfs:label "cat"
    .
[] a owl:AllDisjointClasses ;
    owl:members ( :Cat :Dog :Fish ) .''')
XML = f"""\
<owl:Class rdf:about="{NS}Cat">
  <rdfs:comment>a note
    of two lines</rdfs:comment>
  <rdfs:subClassOf rdf:resource="{NS}Animal"/>
  <rdfs:subClassOf>
    <owl:Restriction>
      <owl:onProperty rdf:resource="{NS}eats"/><owl:someValuesFrom rdf:resource="{NS}Fish"/>
    </owl:Restriction></rdfs:subClassOf>
  <rdfs:label>cat</rdfs:label>
</owl:Class>
<owl:AllDisjointClasses><owl:members rdf:parseType="Collection">
  <rdf:Description rdf:about="{NS}Cat"/><rdf:Description rdf:about="{NS}Dog"/>
</owl:members></owl:AllDisjointClasses>"""
JSON_LD = """\
{ "@context": { "owl": "http://www.w3.org/2002/07/owl#", "rdfs": "http://www.w3.org/2000/01/rdf-schema#" },
  "@graph": [
    { "@id": "urn:Dog", "rdfs:subClassOf": { "@id": "urn:Animal" } },
    { "@id": "urn:Cat",
      "rdfs:label": "cat",
      "rdfs:subClassOf": [
        { "@id": "urn:Dog" },
        { "@id": "urn:Animal" } ] } ] }
"""


@pytest.mark.parametrize(
    "text",
    [TURTLE, TURTLE.replace("\n", "\r\n"), rdf_xml(XML), rdf_xml(XML.replace(">cat<", "><![CDATA[cat]]><"))],
    ids=["turtle", "crlf", "rdfxml", "rewritten rdfxml"],
)
def test_lines(text):
    document = read(text)
    assert sorted((document.locate(axiom).line, axiom.tag) for axiom in document.axioms()) == [
        (2, "Declaration"),
        (3, "AnnotationAssertion"),
        (5, "SubClassOf"),
        (6, "SubClassOf"),
        (10, "AnnotationAssertion"),
        (12, "DisjointClasses"),
    ]


def test_lines_in_json_ld():
    document = read(JSON_LD)
    assert {axiom[:2]: line for axiom, line in document.logical.items()} == {
        ("urn:Dog", "urn:Animal"): 3,
        ("urn:Cat", "urn:Dog"): 7,
        ("urn:Cat", "urn:Animal"): 8,
    }
    assert list(document.assertions.values()) == [5]


def test_lines_are_exact_again_after_a_huge_literal():
    huge = ':A rdfs:comment """' + "text\n" * 50_000 + '""" .\n'
    document = read(turtle(huge + ":A a owl:Class .\n" * 2000 + ":A rdfs:subClassOf :B ."))
    assert list(document.logical.values()) == [52_003]
