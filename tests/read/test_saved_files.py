"""Files as people really save them, and files that went wrong, through the command line."""

import gzip
import http.server
import threading

import pytest
from support.projects import Project
from support.rdf_files import NS, RDF_FORMATS, converted, functional, rdf_xml, turtle

TURTLE = turtle(':Café a owl:Class ; rdfs:subClassOf :Shop ; rdfs:comment """two\nlines é"""@fr .')
CLASS_IN_XML = f'<owl:Class rdf:about="{NS}Cat"><rdfs:label>chat é &lt;</rdfs:label></owl:Class>'
IN_EVERY_SYNTAX = {
    **{syntax: converted(TURTLE, syntax).decode() for syntax in RDF_FORMATS},
    "turtle": TURTLE,
    "functional": functional(
        'SubClassOf(:Café :Shop)\nAnnotationAssertion(rdfs:comment :Café "two\nlines é")'
    ),
    "manchester": f"Prefix: : <{NS}>\nOntology:\nClass: Café\n"
    '  SubClassOf: Shop\n  Annotations: rdfs:label "é"\n',
    "owlxml": '<?xml version="1.0"?>\n<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n'
    f'<Declaration><Class IRI="{NS}Café"/></Declaration>\n</Ontology>\n',
    "obo": 'format-version: 1.4\nontology: zoo\n\n[Term]\nid: ZOO:1\nname: café\ndef: "A shop." []\n',
}
SAVED_AS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "no final newline": str.rstrip,
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def rows(project, old, new):
    project.write({"one/old.owl": old, "ünï cöde/new file.owl": new})
    return project.rows("--no-cache", "one/old.owl", "ünï cöde/new file.owl")


def refusal(project, content):
    project.write({"good.ttl": TURTLE, "bad.owl": content})
    result = project.ontodiff("diff", "good.ttl", "bad.owl")
    assert (result.status, result.out) == (2, "")
    return result.err


@pytest.mark.parametrize("syntax", IN_EVERY_SYNTAX)
def test_how_a_file_is_saved_is_no_change(project, syntax):
    text = IN_EVERY_SYNTAX[syntax]
    for form, save in SAVED_AS.items():
        assert rows(project, text, save(text)) == [], form


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml"])
def test_xml_that_declares_latin_1(project, syntax):
    text = IN_EVERY_SYNTAX[syntax]
    declared = '<?xml version="1.0" encoding="ISO-8859-1"?>' + text.partition("?>")[2]
    assert rows(project, text, declared.encode("latin-1")) == []


SAME = {
    "literals": (
        turtle(':A rdfs:label "x", "y"@en-GB .'),
        turtle(':A rdfs:label "x"^^xsd:string, "y"@EN-gb .'),
    ),
    "integer types": tuple(
        turtle(f":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality {n} ] .")
        for n in ("2", '"2"^^xsd:nonNegativeInteger')
    ),
    "operands": tuple(
        turtle(f":A owl:equivalentClass [ owl:unionOf ({order}) ] .") for order in (":B :C", ":C :B")
    ),
    "labelled individuals": (turtle("_:a a :A ; :n _:b . _:b a :B ."), turtle("[ :n [ a :B ] ] a :A .")),
    "entities and references": (
        rdf_xml(CLASS_IN_XML),
        rdf_xml(
            CLASS_IN_XML.replace(NS, "&zoo;").replace("é", "&#233;"),
            "<!DOCTYPE rdf:RDF [<!ENTITY zoo '&site;zoo#'> <!-- the site --> <!ENTITY "
            "site 'https://example.org/'>]>",
        ),
    ),
    "CDATA and comments": (
        rdf_xml(CLASS_IN_XML),
        rdf_xml(CLASS_IN_XML.replace("é &lt;", "<!-- --><![CDATA[é <]]>")),
    ),
    "attributes without a prefix": (
        rdf_xml(CLASS_IN_XML),
        rdf_xml(CLASS_IN_XML.replace("rdf:about", "about")),
    ),
    "prefixes around an XML literal": tuple(
        rdf_xml(
            f'<owl:Class rdf:about="urn:A" {more}><note rdf:parseType="Literal">a <b>c</b></note></owl:Class>'
        )
        for more in ("", 'xmlns:more="urn:more:"')
    ),
    "relative IRIs": (
        rdf_xml(
            '<owl:Class rdf:ID="3D"><rdfs:subClassOf rdf:resource="B"/><rdfs:seeAlso '
            'rdf:resource=""/></owl:Class>'
        ),
        turtle("<#3D> a owl:Class ; rdfs:subClassOf <B> ; rdfs:seeAlso <> ."),
    ),
    "illegal IRIs": (
        turtle("<urn:a b> a owl:Class ; rdfs:subClassOf <urn:c|{d}%> ."),
        rdf_xml('<owl:Class rdf:about="urn:a b"><rdfs:subClassOf rdf:resource="urn:c|{d}%"/></owl:Class>'),
    ),
    "an ill-typed literal": (
        turtle(':A :n "many"^^xsd:integer .'),
        functional('AnnotationAssertion(:n :A "many"^^xsd:integer)'),
    ),
}


@pytest.mark.parametrize("case", SAME)
def test_other_spellings_are_no_change(project, case):
    assert rows(project, *SAME[case]) == []


def test_a_change_is_found_in_spite_of_odd_content(project):
    odd = ":p a owl:ObjectProperty, owl:DatatypeProperty, owl:Class, owl:InverseFunctionalProperty . "
    odd += "<https://example.org/zoo> owl:imports <urn:absent> . :q rdfs:domain :A . :B a owl:Class ."
    found = rows(project, turtle(odd + ":A rdfs:subClassOf :B ."), turtle(odd))
    assert "lost subclass <A> <B>" in found


def test_a_terminal_that_is_not_utf_8(project):
    project.write({"old.ttl": TURTLE, "né.ttl": turtle(":Shop a owl:Class .")})
    result = project.run(
        "ontodiff", "diff", "old.ttl", "né.ttl", env={"LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    )
    assert (result.status, "Caf" in result.out, result.err) == (0, True, "")


def test_turtle_that_only_the_tolerant_parser_reads_gets_a_warning(project):
    project.write({"old.ttl": turtle(""), "zoo.ttl": turtle(r":A rdfs:seeAlso <file:C:\zoo> .")})
    result = project.ontodiff("diff", "old.ttl", "zoo.ttl")
    assert (result.status, "zoo.ttl:2: this is not valid Turtle" in result.text) == (0, True)


@pytest.mark.parametrize("syntax", sorted(IN_EVERY_SYNTAX.keys() - {"obo"}))
def test_a_truncated_file(project, syntax):
    text = IN_EVERY_SYNTAX[syntax]
    assert "bad.owl:" in refusal(project, text[: text.rindex("é")])


@pytest.mark.parametrize("syntax", IN_EVERY_SYNTAX)
def test_conflict_markers(project, syntax):
    first, _, rest = IN_EVERY_SYNTAX[syntax].partition("\n")
    conflicted = f"{first}\n<<<<<<< HEAD\n{rest}\n=======\n>>>>>>> other\n"
    assert "bad.owl:2: the file has merge conflict markers" in refusal(project, conflicted)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "bad.owl: the file is empty"),
        ("\ufeff \n", "bad.owl: the file is empty"),
        ("# to do\n", "the file is empty but for comments"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "Git LFS pointer"),
        ("<!DOCTYPE html>\n<title>404</title>", "HTML page"),
        ("<?xml version='1.0'?><html xmlns='http://www.w3.org/1999/xhtml'></html>", "HTML page"),
        ("<html><body>Not Found</body></html>", "HTML page"),
        ("404: Not Found", "not an ontology"),
        ("id,name\n1,cat\n", "not an ontology"),
        ('{"name": "zoo"}', "not an ontology"),
        ("<?xml version='1.0'?><project/>", "root element <project>, not an ontology"),
        ("<urn:tom> a <urn:Cat> .", "not an ontology"),
        ("@prefix : <urn:> .", "not an ontology"),
        (b"\x89PNG\r\n\x1a\n\0\0", "binary file"),
        (TURTLE.encode("latin-1"), "bad.owl:2: the byte 0xE9 is not valid UTF-8"),
        (gzip.compress(TURTLE.encode())[:-20], "damaged or truncated"),
        (TURTLE[:-20], "bad.owl:2: the file ends in the middle of a statement"),
        (rdf_xml(CLASS_IN_XML)[:-11], "it seems truncated"),
        (turtle(":A a owl:Class\n:B a owl:Class ."), "bad.owl:3: this is not valid Turtle"),
        (turtle(":A a <urn:B .\n:C a <urn:D> ."), "bad.owl:2: an IRI lacks its closing >"),
        (turtle(":A a owl:Class .\n=======\n"), "bad.owl:3: the file has merge conflict markers"),
        (
            turtle(":A owl:unionOf _:a .\n_:a rdf:first :B ; rdf:rest _:a ."),
            "bad.owl:3: an RDF list is cyclic",
        ),
        (rdf_xml("<nope:Class/>"), "bad.owl:2: this is not valid RDF/XML"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_a_file_that_cannot_be_compared_says_why(project, content, message):
    assert message in refusal(project, content)


@pytest.fixture
def server():
    """A web server of the test's own, and the list of what it was asked for."""
    requests = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as listening:
        threading.Thread(target=listening.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{listening.server_port}/x", requests
        listening.shutdown()


def test_nothing_is_fetched(project, server):
    url, requests = server
    project.write({"secret.txt": "secret"})
    label = '<owl:Class rdf:about="urn:A"><rdfs:label>&x;</rdfs:label></owl:Class>'
    for doctype in (
        f'[<!ENTITY x SYSTEM "{url}">]',
        '[<!ENTITY x SYSTEM "secret.txt">]',
        f'[<!ENTITY % more SYSTEM "{url}"> %more;]',
        f'SYSTEM "{url}"',
    ):
        assert "external XML entity" in refusal(project, rdf_xml(label, f"<!DOCTYPE rdf:RDF {doctype}>"))
    for context in (
        f'"{url}"',
        f'[{{"@import": "{url}"}}]',
        f'{{"p": {{"@id": "urn:p", "@context": "{url}"}}}}',
    ):
        assert "never fetched" in refusal(project, f'{{"@context": {context}, "@id": "urn:A"}}')
    importing = rdf_xml(
        '<rdf:Description rdf:about="https://example.org/zoo"><owl:imports '
        f'rdf:resource="{url}"/></rdf:Description>'
    )
    assert rows(project, importing, f'<!DOCTYPE rdf:RDF SYSTEM "{url}">{importing}') == []
    assert requests == []
