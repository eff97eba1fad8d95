"""What holds alike of functional syntax, OWL/XML and Manchester syntax."""

import random
from pathlib import Path
from typing import get_args

import pytest
from support.any_owl import random_document
from support.outside import SHARED, needs_shared
from support.text_syntaxes import content, read, save

from ontodiff._errors import OntodiffError
from ontodiff._model import axioms, expressions
from ontodiff._model.axioms import Declaration, SubClassOf
from ontodiff._model.iris import is_built_in
from ontodiff._model.walk import parts, rewrite
from ontodiff._read import limits

FIXTURES = Path(__file__).parent / "fixtures"
SUFFIXES = ["ofn", "owx", "omn"]


def read_file(path):
    return read(path.read_text(encoding="utf-8"), path.suffix[1:])


def without_built_in_declarations(document):
    for axiom in [axiom for axiom in document.other if isinstance(axiom, Declaration)]:
        if is_built_in(axiom.entity):
            del document.other[axiom]
    return document.version_iri, content(document)


def test_the_fixture_has_every_construct():
    used = {type(part) for part in parts(read_file(FIXTURES / "every_construct.ofn").axioms())}
    wanted = get_args(axioms.Axiom | expressions.ClassExpression | expressions.DataRange)
    assert set(wanted) - used == {str, axioms.Triple}


@pytest.mark.parametrize("suffix", ["owx", "omn"])
def test_every_construct_as_the_owl_api_saves_it(suffix):
    saved, original = (read_file(FIXTURES / f"every_construct.{each}") for each in (suffix, "ofn"))
    assert without_built_in_declarations(saved) == without_built_in_declarations(original)


@needs_shared
@pytest.mark.parametrize("twin", ["pizza.owx", "pizza.omn", "gist.owx", "gist.omn"])
def test_real_twins_read_equal(twin):
    path = SHARED / "twins" / twin
    saved, original = read_file(path), read_file(path.with_suffix(".ofn"))
    assert without_built_in_declarations(saved) == without_built_in_declarations(original)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_random_ontology_reads_equal_however_it_is_saved(suffix):
    for seed in range(150):
        document = random_document(seed)
        assert content(read(save(document, suffix, seed), suffix)) == content(document), seed


@pytest.mark.parametrize("suffix", ["ofn", "owx"])
def test_a_file_cut_anywhere_is_refused(suffix):
    text = (FIXTURES / f"every_construct.{suffix}").read_text(encoding="utf-8")
    end = text.rindex(")" if suffix == "ofn" else "</Ontology>")
    for length in [end, *random.Random(0).sample(range(end), 200)]:
        with pytest.raises(OntodiffError) as raised:
            read(text[:length], suffix)
        assert 1 <= raised.value.line <= text.count("\n", 0, length) + 1


def subclass_of(expression, suffix):
    return {
        "ofn": f"Ontology(SubClassOf(<urn:A> {expression}))",
        "omn": f"Ontology: Class: <urn:A> SubClassOf: {expression}",
        "owx": f'<Ontology><SubClassOf><Class IRI="urn:A"/>{expression}</SubClassOf></Ontology>',
    }[suffix]


CLASS = {"ofn": "<urn:{}> ", "omn": "<urn:{}> ", "owx": '<Class IRI="urn:{}"/>'}
# An opening, a closing, and the levels that the two make.
NESTINGS = [
    ("ofn", "ObjectComplementOf(", ")", 1),
    ("ofn", "ObjectUnionOf(ObjectHasSelf(<urn:p>) ", ")", 1),
    ("owx", "<ObjectComplementOf>", "</ObjectComplementOf>", 1),
    ("omn", "not ", "", 1),
    ("omn", "(", ")", 1),
    ("omn", "<urn:p> some (", ")", 1),
    ("omn", "<urn:p> Self or (", ")", 1),
    ("omn", "<urn:p> Self or <urn:q> Self and <urn:p> only (", ")", 3),
]


@pytest.mark.parametrize(("suffix", "opening", "closing", "levels"), NESTINGS)
def test_nesting_is_read_up_to_the_limit_and_refused_past_it(suffix, opening, closing, levels):
    def nested(depth):
        return subclass_of(opening * depth + CLASS[suffix].format("B") + closing * depth, suffix)

    (axiom,) = read(nested((limits.MAX_NESTING - 2) // levels), suffix).logical
    assert "urn:B" in repr(axiom)
    assert rewrite(axiom, str) == axiom
    for depth in (limits.MAX_NESTING // levels + 2, 20_000):
        with pytest.raises(OntodiffError, match=f"nested more than {limits.MAX_NESTING} deep"):
            read(nested(depth), suffix)


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        ("ofn", "Ontology(" + "Annotation(" * 5000),
        ("owx", "<Ontology>" + "<Annotation>" * 5000),
        ("omn", "Ontology: " + "Annotations: " * 5000),
    ],
    ids=SUFFIXES,
)
def test_annotations_have_the_same_limit(suffix, text):
    with pytest.raises(OntodiffError, match="nested more than"):
        read(text, suffix)


@pytest.mark.parametrize(
    ("suffix", "template", "separator"),
    [
        ("ofn", "ObjectUnionOf({})", "\n"),
        ("owx", "<ObjectUnionOf>{}</ObjectUnionOf>", ""),
        ("omn", "{}", "or "),
    ],
)
def test_a_list_of_100_000(suffix, template, separator):
    members = separator.join(map(CLASS[suffix].format, range(100_000)))
    (axiom,) = read(subclass_of(template.format(members), suffix), suffix).logical
    assert len(axiom.sup.operands) == 100_000


@pytest.mark.parametrize(
    ("suffix", "template"),
    [
        ("ofn", "ObjectMinCardinality({} <urn:p>)"),
        ("omn", "<urn:p> min {}"),
        (
            "owx",
            '<ObjectMinCardinality cardinality="{}"><ObjectProperty IRI="urn:p"/></ObjectMinCardinality>',
        ),
    ],
)
def test_cardinalities(suffix, template):
    def with_number(number):
        return list(read(subclass_of(template.format(number), suffix), suffix).logical)

    huge = expressions.ObjectMinCardinality(10**9, "urn:p", "http://www.w3.org/2002/07/owl#Thing")
    assert with_number("01000000000") == [SubClassOf("urn:A", huge)]
    for number, complaint in [("9" * 5000, "digits"), ("-1", "whole number"), ("²", "whole number")]:
        with pytest.raises(OntodiffError, match=complaint):
            with_number(number)
