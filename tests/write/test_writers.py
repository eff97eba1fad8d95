import os
import subprocess
import sys

import pytest
import rdflib
from rdflib.compare import isomorphic
from support.outside import CHECKOUT, corpus_file, needs_shared

from ontodiff._errors import OntodiffError
from ontodiff._model import axioms as ax
from ontodiff._model import expressions as ex
from ontodiff._model.document import Document
from ontodiff._model.iris import COMMENT, LABEL, THING, XSD
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._read.loader import Loader
from ontodiff._write.functional import functional_text
from ontodiff._write.syntaxes import SYNTAXES, syntax_for, write

EVERY_CONSTRUCT = CHECKOUT / "tests/read/fixtures/every_construct.ofn"
ZOO = "https://example.org/zoo#"
every_syntax = pytest.mark.parametrize("syntax", SYNTAXES)


def document_of(*axioms):
    document = Ontology.of(axioms).root
    document.prefixes = {"": ZOO}
    return document


def read(data):
    return Loader(follow_imports=False).load_bytes(data, FileId("written")).root


def content(document):
    """RDF states a longer equivalence pair by pair, and needs every term declared."""
    found = {}
    for axiom in document.axioms():
        annotations = document.axiom_annotations.get(axiom)
        if axiom.tag.startswith(("Equivalent", "SameIndividual")):
            first, *others = axiom.operands
            found.update({type(axiom)((first, other)): annotations for other in others})
        elif axiom.tag != "Declaration" or annotations:
            found[axiom] = annotations
    return found, document.iri, document.version_iri, set(document.imports), document.annotations


@every_syntax
def test_every_construct_reads_back(syntax):
    original = read(EVERY_CONSTRUCT.read_bytes())
    assert content(read(write(original, syntax))) == content(original)


@needs_shared
@every_syntax
@pytest.mark.parametrize("pair", ["gist", "ro", "pizza"])
def test_real_ontologies_read_back(pair, syntax):
    original = read(corpus_file(pair, "new").read_bytes())
    assert content(read(write(original, syntax))) == content(original)


def test_turtle_and_rdf_xml_are_one_graph_to_another_parser():
    original = read(EVERY_CONSTRUCT.read_bytes())
    turtle = rdflib.Graph().parse(data=write(original, "turtle"), format="turtle")
    xml = rdflib.Graph().parse(data=write(original, "rdfxml"), format="xml")
    assert len(turtle) > 100
    assert isomorphic(turtle, xml)


@every_syntax
def test_the_bytes_do_not_depend_on_the_hash_seed_or_the_order(syntax):
    script = (
        "import sys; from ontodiff._read.loader import Loader; from ontodiff._write.syntaxes import write;"
        "sys.stdout.buffer.write(write(Loader(False).load_file(sys.argv[1]).root, sys.argv[2]))"
    )
    command = [sys.executable, "-c", script, EVERY_CONSTRUCT, syntax]
    outputs = {subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12"}
    backwards = read(EVERY_CONSTRUCT.read_bytes())
    backwards.logical = dict(reversed(backwards.logical.items()))
    backwards.assertions = dict(reversed(backwards.assertions.items()))
    assert outputs == {write(backwards, syntax)}


def test_turtle_has_the_forms_that_editors_expect():
    document = document_of(
        ax.FunctionalObjectProperty(ZOO + "keeper"),
        ax.ObjectPropertyDomain(ZOO + "keeper", ZOO + "Cat"),
        ax.DisjointClasses((ZOO + "Cat", ZOO + "Dog")),
        ax.SubClassOf(ZOO + "Cat", ex.ObjectMinCardinality(1, ZOO + "keeper", THING)),
    )
    assert write(document, "turtle").decode().partition("[] a owl:Ontology .\n\n")[2] == (
        ":keeper a owl:ObjectProperty, owl:FunctionalProperty ;\n"
        "    rdfs:domain :Cat .\n\n"
        ":Cat a owl:Class ;\n"
        "    owl:disjointWith :Dog ;\n"
        "    rdfs:subClassOf [ a owl:Restriction ;\n"
        "        owl:onProperty :keeper ;\n"
        '        owl:minCardinality "1"^^xsd:nonNegativeInteger ] .\n\n'
        ":Dog a owl:Class .\n"
    )


@every_syntax
@pytest.mark.parametrize("text", ['" . \\', "a\nb\t", "]]> <b>&amp;", " 猫 🐈 ", ""])
def test_text_stays_text(text, syntax):
    assertion = ax.AnnotationAssertion(LABEL, ZOO + "a/b(c).", ex.Literal(text))
    assert list(read(write(document_of(assertion), syntax)).assertions) == [assertion]


@pytest.mark.parametrize("syntax", ["turtle", "rdfxml"])
def test_a_triple_that_maps_to_no_axiom_is_kept(syntax):
    triple = ax.Triple(ZOO + "Cat", "http://www.w3.org/2002/07/owl#onProperty", ZOO + "eats")
    graph = rdflib.Graph().parse(data=write(document_of(triple), syntax), format=syntax.removeprefix("rdf"))
    assert tuple(map(rdflib.URIRef, triple[:3])) in graph


@every_syntax
def test_an_illegal_iri_is_percent_encoded(syntax):
    assert b"big%20cat" in write(document_of(ax.Declaration("Class", ZOO + "big cat")), syntax)


@every_syntax
def test_a_long_list_of_literals_is_not_deep(syntax):
    values = ex.DataOneOf(ex.operands(ex.Literal(str(n), XSD + "integer") for n in range(3000)))
    axiom = ax.DataPropertyRange(ZOO + "age", values)
    assert list(read(write(document_of(axiom), syntax)).logical) == [axiom]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [(ZOO + "2024", "fine", "cannot spell the property"), (COMMENT, "bell\x07", "U\\+0007")],
)
def test_what_xml_cannot_hold_is_an_error(name, text, message):
    document = document_of(ax.AnnotationAssertion(name, ZOO + "Cat", ex.Literal(text)))
    with pytest.raises(OntodiffError, match=message):
        write(document, "rdfxml")
    assert read(write(document, "turtle")).assertions.keys() == document.assertions.keys()


def test_unknown_syntaxes_and_file_names_are_errors():
    with pytest.raises(OntodiffError, match="choose from turtle"):
        write(Document(FileId("zoo")), "obo")
    with pytest.raises(OntodiffError, match=r"end it in \.ttl"):
        syntax_for("zoo.obo")


def test_one_axiom_is_one_line():
    axiom = ax.DataPropertyAssertion("urn:motto", "urn:zoo", ex.Literal("two\nlines"))
    assert functional_text(axiom) == 'DataPropertyAssertion(<urn:motto> <urn:zoo> "two\\nlines")'
