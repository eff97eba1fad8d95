import random

import pytest
from support.any_owl import NS, random_document
from support.outside import corpus_file, needs_shared
from support.text_syntaxes import everything, read, save

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Annotation, AnnotationAssertion, ClassAssertion, SubClassOf
from ontodiff._model.expressions import AnonymousIndividual, Literal
from ontodiff._read.syntaxes.context import ReadContext
from ontodiff._read.syntaxes.functional.shortcuts import Shortcuts


def ontology(body):
    return read(f"Prefix(:=<z:>)\nOntology(<z:o>\n{body}\n)\n", "ofn")


def test_the_header():
    document = read(
        "# made by hand\nPrefix ( : = <z:> ) Prefix(a-b:=<z:ab#>)\nOntology\n(\n<z:o>\n<z:o/1>\n"
        'Import(<z:other>) Annotation(a-b:title "Zoo"))  # the end',
        "ofn",
    )
    assert (document.iri, document.version_iri, document.imports) == ("z:o", "z:o/1", ["z:other"])
    assert document.prefixes == {"": "z:", "a-b": "z:ab#"}
    assert document.annotations == {Annotation("z:ab#title", Literal("Zoo"))}


def test_each_axiom_has_the_line_on_which_it_begins():
    document = ontology(
        'AnnotationAssertion(:p :A "one\nSubClassOf(:X :Y)\n\nfour") SubClassOf(:A :B)\n'
        "SubClassOf\n(:B\n# a comment\n:C) SubClassOf(:C :D)\n"
        "SubClassOf(:A :B)"
    )
    assert document.assertions == {
        AnnotationAssertion("z:p", "z:A", Literal("one\nSubClassOf(:X :Y)\n\nfour")): 3
    }
    assert {axiom.sub: line for axiom, line in document.logical.items()} == {"z:A": 6, "z:B": 7, "z:C": 10}


def test_the_annotations_of_a_repeated_axiom_are_pooled():
    document = ontology("SubClassOf(Annotation(:p :x) :A :B)\nSubClassOf(Annotation(:p :y) :A :B)")
    assert {note.value for note in document.axiom_annotations[SubClassOf("z:A", "z:B")]} == {"z:x", "z:y"}


@pytest.mark.parametrize(
    ("written", "canonical"),
    [
        ("DisjointClasses(:A :A)", "SubClassOf(:A owl:Nothing)"),
        ("DisjointObjectProperties(:p :p)", "SubObjectPropertyOf(:p owl:bottomObjectProperty)"),
        ("DifferentIndividuals(:a :a)", "ClassAssertion(owl:Nothing :a)"),
        ("SubClassOf(:A ObjectIntersectionOf(:B :B))", "SubClassOf(:A :B)"),
        ("SubClassOf(:A ObjectUnionOf())", "SubClassOf(:A owl:Nothing)"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:p) :q)", "SubObjectPropertyOf(:p :q)"),
        ("ObjectPropertyAssertion(ObjectInverseOf(:p) :a :b)", "ObjectPropertyAssertion(:p :b :a)"),
        ("SubClassOf(:A DataMinCardinality(1 :d))", "SubClassOf(:A DataMinCardinality(1 :d rdfs:Literal))"),
        ('DataPropertyAssertion(:d :a "x" ^^ xsd:string)', 'DataPropertyAssertion(:d :a "x")'),
        ('DataPropertyAssertion(:d :a "x@EN"^^rdf:PlainLiteral)', 'DataPropertyAssertion(:d :a "x"@en)'),
        (r"SubClassOf(:a\,b :c#d)", "SubClassOf(<z:a,b> <z:c#d>)"),
    ],
)
def test_canonical_forms(written, canonical):
    assert ontology(written).logical == ontology(canonical).logical != {}


def test_odd_names_and_values_are_read():
    document = ontology('ClassAssertion(<z:a cat|{}> _:x)\nDataPropertyAssertion(:d :a "many"^^xsd:integer)')
    assert ClassAssertion("z:a cat|{}", AnonymousIndividual("x")) in document.logical
    assert len(document.logical) == 2


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("SubClassOf(:A)", "SubClassOf needs 2 parts but has 1"),
        ('SubClassOf(:A "B")', "where a class belongs"),
        ("SubClassOf(:A zoo:B)", "the prefix 'zoo:' is not declared"),
        ("SubClassOf(:A B)", "'B' is neither an IRI nor a prefixed name"),
        ("SubclassOf(:A :B)", "'SubclassOf' is no construct"),
        ("ObjectComplementOf(:A)", "expected an axiom"),
        ("SubClassOf(:A <z:B)", "the IRI '<z:B\\)' is never closed"),
        ("Declaration(:A)", "what kind of entity"),
        ("SubClassOf(:A ObjectHasSelf(Annotation(:p :x) :p))", "cannot have annotations"),
        ("SubClassOf(:A :B)) SubClassOf(:B :C)", "follows the bracket that closes the ontology"),
        ('AnnotationAssertion(:p :A "open)', "never closed"),
        ("SubClassOf(:A ObjectUnionOf(:B", r"before SubClassOf\( is closed"),
    ],
)
def test_an_error_names_its_cause_and_line(line, complaint):
    with pytest.raises(OntodiffError, match=f"^zoo.ofn:4: .*{complaint}"):
        ontology(f"SubClassOf(:X :Y)\n{line}")


def test_a_forgotten_bracket_is_found_where_it_is_missing():
    with pytest.raises(OntodiffError, match=r"^zoo\.ofn:3: "):
        ontology("SubClassOf(:A :B\n" + "SubClassOf(:B :C)\n" * 5)


def test_a_definition_is_the_same_by_the_shortcut():
    relations = "ObjectSomeValuesFrom(:q :C) ObjectSomeValuesFrom(:p :D) ObjectSomeValuesFrom(:q :C)"
    line = f"EquivalentClasses(:A ObjectIntersectionOf(:B {relations}))"
    assert len(ontology(f"Declaration(Class(:A))\n{line}\n {line}").logical) == 1


def edited(text, chance):
    lines = text.split("\n")
    for _ in range(chance.randint(1, 3)):
        position = chance.randrange(2, len(lines))
        lines[position : position + chance.randint(0, 1)] = chance.choice([[], [""], [chance.choice(lines)]])
    if chance.random() < 0.3:
        lines[0] = chance.choice([lines[0] + " Prefix(new:=<z:>)", lines[0].replace(NS, "z:moved#"), ""])
    return "\n".join(lines)


def outcome(text, context=None):
    try:
        return everything(read(text, "ofn", context))
    except OntodiffError as error:
        return str(error)


def test_shortcuts_and_earlier_versions_change_no_result(monkeypatch):
    read_whole = 0
    for seed in range(60):
        chance = random.Random(seed)
        first = save(random_document(seed, size=60), "ofn", seed)
        versions = [first, *(edited(first, chance) for _ in range(4))]
        shared = ReadContext()
        quick = [outcome(text, shared) for text in versions]
        with monkeypatch.context() as patch:
            patch.setattr(Shortcuts, "statement", lambda *_: None)
            assert quick == [outcome(text) for text in versions], seed
        read_whole += sum(not isinstance(result, str) for result in quick[1:])
    assert read_whole > 30


@needs_shared
@pytest.mark.parametrize("pair", ["ro", "cl"])
def test_a_real_second_version_equals_the_plain_reading(pair, monkeypatch):
    old, new = (corpus_file(pair, version).read_text(encoding="utf-8") for version in ("old", "new"))
    shared = ReadContext()
    read(old, "ofn", shared)
    quick = everything(read(new, "ofn", shared))
    monkeypatch.setattr(Shortcuts, "statement", lambda *_: None)
    assert quick == everything(read(new, "ofn"))
