"""One ontology reads the same whatever syntax it is saved in."""

import random
from pathlib import Path

import pytest
import rdflib
from support import text_syntaxes
from support.any_owl import NAMES, random_document
from support.outside import SHARED, needs_shared
from support.projects import Project
from support.rdf_files import RDF_FORMATS, content, converted, functional, read, turtle

from ontodiff._model.axioms import Axiom
from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual, ClassExpression, DataRange
from ontodiff._model.walk import parts, rewrite
from ontodiff._read.loader import Loader
from ontodiff._read.normalise.anonymous import canonicalize
from ontodiff._write.syntaxes import SYNTAXES, write

FIXTURES = Path(__file__).parent / "fixtures"
KINDS = {
    "p": "Object",
    "q": "Object",
    "r": "Object",
    "u": "Data",
    "v": "Data",
    "w": "Data",
    "n": "Annotation",
}
DECLARED_IN_FUNCTIONAL = " ".join(f"Declaration({kind}Property(:{name}))" for name, kind in KINDS.items())
DECLARED_IN_TURTLE = " ".join(
    f":{name} a owl:{kind.replace('Data', 'Datatype')}Property ." for name, kind in KINDS.items()
)


def constructs():
    """Each is a line of functional syntax, and the Turtle below it."""
    for block in (FIXTURES / "constructs.txt").read_text().strip().split("\n\n"):
        line, _, triples = block.partition("\n")
        yield pytest.param(line, triples, id=line[:70])


@pytest.mark.parametrize(("line", "triples"), list(constructs()))
def test_each_construct_reads_equal_in_every_rdf_syntax(line, triples):
    expected = content(read(functional(f"{DECLARED_IN_FUNCTIONAL} {line}")))
    text = turtle(f"{DECLARED_IN_TURTLE} {triples}")
    for syntax in RDF_FORMATS:
        assert content(read(converted(text, syntax))) == expected, syntax


def test_no_construct_lacks_a_fixture():
    axioms = [axiom for case in constructs() for axiom in read(functional(case.values[0])).axioms()]
    wanted = {*Axiom.__args__, *ClassExpression.__args__, *DataRange.__args__} - {str}
    assert {construct.__name__ for construct in wanted - set(map(type, parts(axioms)))} == {"Triple"}


@pytest.mark.parametrize("suffix", [".ttl", ".owl"])
def test_every_construct_as_the_owl_api_writes_it(suffix):
    expected = read((FIXTURES / "every_construct.ofn").read_bytes())
    assert content(read((FIXTURES / f"every_construct{suffix}").read_bytes())) == content(expected)


def for_rdf(document, anonymous):
    """RDF has only pairs for the axioms that say "the same", so longer ones are cut down to a pair."""
    hidden = {name: AnonymousIndividual(name[-1]) for name in NAMES["NamedIndividual"][:anonymous]}
    changed = Document(document.file, iri=document.iri, annotations=document.annotations)
    for axiom in document.axioms():
        annotations = document.axiom_annotations.get(axiom, ())
        if axiom.tag.startswith(("Equivalent", "Same")):
            axiom = axiom._replace(operands=axiom.operands[:2])
        if axiom.tag.endswith("PropertyAssertion") or axiom.tag == "ClassAssertion":
            axiom = rewrite(axiom, lambda name: hidden.get(name, name))
        changed.add(axiom, annotations=annotations)
    return changed


@pytest.mark.parametrize("seeds", [range(start, start + 25) for start in range(0, 100, 25)], ids=str)
def test_a_generated_ontology_shuffled_and_saved_in_another_syntax_reads_equal(seeds):
    for seed in seeds:
        document = for_rdf(random_document(seed), anonymous=seed % 4)
        files = {syntax: write(document, syntax) for syntax in SYNTAXES}
        shuffle = random.Random(seed).shuffle
        files |= {f"shuffled {name}": converted(files["turtle"], name, shuffle) for name in RDF_FORMATS}
        if seed % 4 == 0:
            files |= {suffix: text_syntaxes.save(document, suffix, seed) for suffix in ("ofn", "owx", "omn")}
        canonicalize(document)
        for syntax, data in files.items():
            assert content(read(data)) == content(document), (seed, syntax)


def test_a_generated_ontology_in_another_syntax_has_an_empty_diff(tmp_path):
    project = Project(tmp_path)
    for seed, syntax in enumerate(RDF_FORMATS):
        document = for_rdf(random_document(seed, size=8), anonymous=1)
        other = converted(write(document, "turtle"), syntax, random.Random(seed).shuffle)
        project.write({"old.owl": write(document, "functional"), "new.owl": other})
        assert project.rows("old.owl", "new.owl") == [], syntax


@pytest.mark.parametrize("syntax", ["xml", "pretty-xml", "longturtle", "n3", "json-ld"])
def test_what_rdflib_writes_reads_equal(syntax):
    text = turtle(
        ':Cat a owl:Class ; rdfs:label "cat"@en ; rdfs:subClassOf [ a '
        "owl:Restriction ; owl:onProperty :eats ;"
        " owl:someValuesFrom :Fish ] . :tom a :Cat ; :eats [ a :Fish ] . :eats a owl:ObjectProperty ."
    )
    graph = rdflib.Graph().parse(data=text, format="turtle")
    assert content(read(graph.serialize(format=syntax))) == content(read(text))


def test_a_graph_or_dataset_in_memory_reads_as_its_file_does(monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    text = (FIXTURES / "every_construct.ttl").read_text()
    graph = rdflib.Graph().parse(data=text, format="turtle")
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef("urn:one")).parse(data=text, format="turtle")
    for each in (graph, dataset):
        assert content(Loader().load_graph(each).root) == content(read(text))


@needs_shared
@pytest.mark.parametrize("suffix", [".ttl", ".owl", ".owx", ".omn"])
@pytest.mark.parametrize("name", ["gist", "pizza"])
def test_twins_have_an_empty_diff(name, suffix):
    assert Project(SHARED / "twins").rows(f"{name}.ofn", name + suffix) == []
