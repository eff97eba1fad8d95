import random
from pathlib import Path

import pytest
from support.outside import SHARED, corpus_file, needs_shared
from support.text_syntaxes import content, everything, read

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Annotation, Declaration
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import COMMENT, OBO, OBO_IN_OWL
from ontodiff._model.ontology import Ontology
from ontodiff._read.syntaxes.context import ReadContext

TYPEDEFS = """
[Typedef]
id: part_of
xref: X:1
xref: BFO:50

[Typedef]
id: seen_in
is_metadata_tag: true

[Typedef]
id: like
is_class_level: true
"""


def functional(body):
    prefixes = f"Prefix(:=<{OBO}>) Prefix(zoo:=<{OBO}zoo#>) Prefix(oio:=<{OBO_IN_OWL}>)"
    return read(f"{prefixes} Ontology({body})", "ofn")


def stanza(title, lines, header=""):
    return read(f"ontology: zoo\n{header}\n[{title}]\nid: Z:1\n{lines}\n{TYPEDEFS}", "obo")


def stated(document, lines):
    """The axioms of the lines that follow the id in `stanza`, with their annotations."""
    return {
        axiom: document.axiom_annotations.get(axiom)
        for axiom in document.axioms()
        if 5 <= document.locate(axiom).line <= 5 + lines.count("\n")
    }


def assert_means(title, lines, meant):
    document, expected = stanza(title, lines), functional(meant)
    assert stated(document, lines) == {
        axiom: expected.axiom_annotations.get(axiom) for axiom in expected.axioms()
    }
    return document


@pytest.mark.parametrize(
    ("qualifiers", "meant"),
    [
        ("", "ObjectSomeValuesFrom(R)"),
        ('{cardinality="2"}', "ObjectExactCardinality(2 R)"),
        ("{minCardinality=1000000000}", "ObjectMinCardinality(1000000000 R)"),
        ('{maxCardinality="2"}', "ObjectMaxCardinality(2 R)"),
        (
            '{minCardinality="1", maxCardinality="3"}',
            "ObjectIntersectionOf(ObjectMinCardinality(1 R) ObjectMaxCardinality(3 R))",
        ),
        ('{cardinality="0"}', "ObjectAllValuesFrom(:BFO_50 ObjectComplementOf(:Z_2))"),
        ('{all_only="true"}', "ObjectAllValuesFrom(R)"),
        (
            '{all_only="true", all_some="true"}',
            "ObjectIntersectionOf(ObjectAllValuesFrom(R) ObjectSomeValuesFrom(R))",
        ),
    ],
)
def test_relationships(qualifiers, meant):
    meant = meant.replace("R)", ":BFO_50 :Z_2)")
    assert_means("Term", f"relationship: part_of Z:2 {qualifiers} ! two", f"SubClassOf(:Z_1 {meant})")


@pytest.mark.parametrize(
    ("lines", "meant"),
    [
        (
            'is_a: Z:2 {source="a", source="b"}',
            'SubClassOf(Annotation(oio:source "a") Annotation(oio:source "b") :Z_1 :Z_2)',
        ),
        (
            'is_a: Z:2 {gci_relation="part_of", gci_filler="Z:3"}',
            "SubClassOf(ObjectIntersectionOf(:Z_1 ObjectSomeValuesFrom(:BFO_50 :Z_3)) :Z_2)",
        ),
        (
            "intersection_of: Z:2\nintersection_of: part_of Z:3",
            "EquivalentClasses(:Z_1 ObjectIntersectionOf(:Z_2 ObjectSomeValuesFrom(:BFO_50 :Z_3)))",
        ),
        ("union_of: Z:2\nunion_of: Z:3", "EquivalentClasses(:Z_1 ObjectUnionOf(:Z_2 :Z_3))"),
        ("equivalent_to: Z:2\ndisjoint_from: Z:3", "EquivalentClasses(:Z_1 :Z_2) DisjointClasses(:Z_1 :Z_3)"),
        ("is_a: owl:Thing\nis_a: plain", "SubClassOf(:Z_1 owl:Thing) SubClassOf(:Z_1 zoo:plain)"),
        ("is_a: Z:a_b\nis_a: Z:a/b", "SubClassOf(:Z_1 :Z_#a_b) SubClassOf(:Z_1 :Z_a%2Fb)"),
        ("relationship: seen_in Z:2", "AnnotationAssertion(zoo:seen_in :Z_1 :Z_2)"),
        ("relationship: like Z:2", "SubClassOf(:Z_1 ObjectHasValue(zoo:like :Z_2))"),
        (r"name: a\Wcat\, \{tame\}\! ! a comment", 'AnnotationAssertion(rdfs:label :Z_1 "a cat, {tame}!")'),
        ('comment: a {5" long} tail', r'AnnotationAssertion(rdfs:comment :Z_1 "a {5\" long} tail")'),
        ("comment: one \\\ntwo", 'AnnotationAssertion(rdfs:comment :Z_1 "one two")'),
        (
            r'def: "a \"cat\" ! yes" [A:1 "book", http\://e.org/a\,b]',
            'AnnotationAssertion(Annotation(Annotation(rdfs:label "book") oio:hasDbXref "A:1") '
            r'Annotation(oio:hasDbXref "http://e.org/a,b") :IAO_0000115 :Z_1 "a \"cat\" ! yes")',
        ),
        (
            'def: "cat" [http://e.org/[1]<b c>]',
            'AnnotationAssertion(Annotation(oio:hasDbXref "http://e.org/[1]<b c>") :IAO_0000115 :Z_1 "cat")',
        ),
        (
            'synonym: "puss" NARROW lay []',
            'AnnotationAssertion(Annotation(oio:hasSynonymType zoo:lay) oio:hasNarrowSynonym :Z_1 "puss")',
        ),
        ('synonym: "puss"', 'AnnotationAssertion(oio:hasRelatedSynonym :Z_1 "puss")'),
        ('exact_synonym: "puss" []', 'AnnotationAssertion(oio:hasExactSynonym :Z_1 "puss")'),
        (
            'xref: A:1 2 "book"',
            'AnnotationAssertion(Annotation(rdfs:label "book") oio:hasDbXref :Z_1 "A:1 2")',
        ),
        ("xref: http://e.org/#!/{a} ! b", 'AnnotationAssertion(oio:hasDbXref :Z_1 "http://e.org/#!/{a}")'),
        ('property_value: P:1 "2" xsd:integer', 'AnnotationAssertion(:P_1 :Z_1 "2"^^xsd:integer)'),
        ("property_value: P:1 Z:2", "AnnotationAssertion(:P_1 :Z_1 :Z_2)"),
        ("subset: slim", "AnnotationAssertion(oio:inSubset :Z_1 zoo:slim)"),
        ("is_obsolete: true", 'AnnotationAssertion(owl:deprecated :Z_1 "true"^^xsd:boolean)'),
        ("never_heard_of: some text", 'AnnotationAssertion(oio:never_heard_of :Z_1 "some text")'),
        (
            "alt_id: Z:9",
            'Declaration(Class(:Z_9)) AnnotationAssertion(oio:hasAlternativeId :Z_1 "Z:9") '
            'AnnotationAssertion(owl:deprecated :Z_9 "true"^^xsd:boolean) '
            "AnnotationAssertion(:IAO_0100001 :Z_9 :Z_1) AnnotationAssertion(:IAO_0000231 :Z_9 :IAO_0000227)",
        ),
    ],
)
def test_terms(lines, meant):
    assert assert_means("Term", lines, meant).warnings == []


@pytest.mark.parametrize(
    ("title", "lines", "meant"),
    [
        ("Typedef", "is_a: part_of", "SubObjectPropertyOf(:Z_1 :BFO_50)"),
        (
            "Typedef",
            "domain: Z:2\nrange: Z:3",
            "ObjectPropertyDomain(:Z_1 :Z_2) ObjectPropertyRange(:Z_1 :Z_3)",
        ),
        ("Typedef", "inverse_of: part_of", "InverseObjectProperties(:Z_1 :BFO_50)"),
        ("Typedef", "is_transitive: true", "TransitiveObjectProperty(:Z_1)"),
        ("Typedef", "is_symmetric: false", 'AnnotationAssertion(oio:is_symmetric :Z_1 "false"^^xsd:boolean)'),
        ("Typedef", "transitive_over: R:2", "SubObjectPropertyOf(ObjectPropertyChain(:Z_1 :R_2) :Z_1)"),
        ("Typedef", "holds_over_chain: R:3 R:2", "SubObjectPropertyOf(ObjectPropertyChain(:R_3 :R_2) :Z_1)"),
        (
            "Typedef",
            "equivalent_to_chain: R:3 R:2",
            'SubObjectPropertyOf(Annotation(:IAO_isReversiblePropertyChain "true") '
            "ObjectPropertyChain(:R_3 :R_2) :Z_1)",
        ),
        (
            "Typedef",
            "is_a: seen_in\nis_metadata_tag: true",
            "SubAnnotationPropertyOf(:Z_1 zoo:seen_in) "
            'AnnotationAssertion(oio:is_metadata_tag :Z_1 "true"^^xsd:boolean)',
        ),
        ("Instance", "instance_of: Z:2", "ClassAssertion(:Z_2 :Z_1)"),
        ("Instance", "relationship: part_of Z:2", "ObjectPropertyAssertion(:BFO_50 :Z_1 :Z_2)"),
        ("Instance", "property_value: part_of Z:2", "ObjectPropertyAssertion(:BFO_50 :Z_1 :Z_2)"),
    ],
)
def test_typedefs_and_instances(title, lines, meant):
    assert assert_means(title, lines, meant).warnings == []


def test_the_header():
    document = read(
        "ontology: zoo\ndata-version: v1\nimport: http://e.org/a.owl\nimport: ro\nremark: hello\n"
        'subsetdef: E:slim "Slim"\nidspace: E http://e.org/ "Example"\ndefault-namespace: pets\n'
        r"owl-axioms: Prefix(:=<z:>)\nOntology(\nSubClassOf(Annotation(:p \"a\\\"!\") :A :B)\n)"
        "\n[Term]\nid: E:1\n[Term]\nid: E:2\nnamespace: wild\n",
        "obo",
    )
    assert (document.iri, document.version_iri) == (f"{OBO}zoo.owl", f"{OBO}zoo/v1/zoo.owl")
    assert document.imports == ["http://e.org/a.owl", f"{OBO}ro.owl"]
    assert Annotation(COMMENT, Literal("hello")) in document.annotations
    assert document.other[Declaration("AnnotationProperty", "http://e.org/slim")] == 6
    ((axiom, line),) = document.logical.items()
    assert (line, document.axiom_annotations[axiom]) == (9, {Annotation("z:p", Literal('a"!'))})
    namespaces = Ontology([document]).assertions_with(OBO_IN_OWL + "hasOBONamespace")
    assert [(each.subject[-1], each.value.text) for each in namespaces] == [("1", "pets"), ("2", "wild")]


def test_a_view_relation_wraps_logical_definitions():
    document = stanza("Term", "union_of: Z:2\nunion_of: Z:3", "logical-definition-view-relation: part_of")
    meant = "EquivalentClasses(:Z_1 ObjectSomeValuesFrom(:BFO_50 ObjectUnionOf(:Z_2 :Z_3)))"
    assert list(document.logical) == list(functional(meant).logical)


CLEAN = "[Term]\nid: Z:1\nname: a cat\nintersection_of: Z:2\nintersection_of: http://e.org/3\n"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.rstrip(),
        CLEAN.replace("Z:", OBO + "Z_"),
        "idspace: E http://e.org/\n" + CLEAN.replace("http://e.org/", "E:"),
        f"idspace: Y {OBO}Z_\n" + CLEAN.replace("Z:", "Y:"),
        CLEAN.replace("\n", " ! a comment\n! and: another\n\n"),
        CLEAN.replace("\n", " {}\n").replace(": ", ":"),
        "  " + CLEAN.replace("\n", " \n\t").replace("a cat", r"a\Wc\at"),
        CLEAN.replace("Z:2\n", "Z:2\n[Term]\nid: Z:1\n"),
    ],
)
def test_spellings_that_change_nothing(text):
    document = read(text, "obo")
    assert (content(document), document.warnings) == (content(read(CLEAN, "obo")), [])


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ('def: "never closed [A:1]', "never closed"),
        ("def: no quotes", "expected a quoted text"),
        ('def: "a "b" c" []', "quote"),
        ("is_a: Z:2 Z:3", "expected one identifier"),
        ("relationship: Z:2", "expected two identifiers"),
        ('relationship: part_of Z:2 {cardinality="many"}', "whole number"),
        ('is_a: Z:2 {gci_relation="part_of"}', "together"),
        ("is_obsolete: yes", "true or false"),
    ],
)
def test_an_odd_line_is_kept_as_text_with_a_warning(line, complaint):
    document = stanza("Term", line)
    (warning,) = map(str, document.warnings)
    assert warning.startswith("zoo.obo:5: ")
    assert complaint in warning
    assert [axiom.value.text for axiom in stated(document, line)] == [line.partition(": ")[2]]


def test_other_oddities_give_warnings_and_not_too_many():
    assert "unknown type 'Tern'" in str(stanza("Tern", "name: bird").warnings[0])
    warnings = list(map(str, stanza("Term", "no tag here\n" * 100).warnings))
    assert warnings[0] == "zoo.obo:5: this line is not of the form 'tag: value'; it is left out"
    assert warnings[20:] == ["zoo.obo: 80 more lines are odd"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[Term]\nname: cat\n[Term]\nid: Z:1\n", "zoo.obo:1: this stanza has no id"),
        ("\n[Term]\nid: Z:1\n\nid: Z:2\n", "zoo.obo:2: this stanza has two ids"),
        (
            "remark: x\nowl-axioms: Ontology(SubClassOf(<z:A>))\n",
            "zoo.obo:2: in owl-axioms: SubClassOf needs",
        ),
    ],
)
def test_errors(text, message):
    with pytest.raises(OntodiffError, match=message):
        read(text, "obo")


TERMS = "".join(f"[Term]\nid: Z:{number:04}\n\n" for number in range(6))


@pytest.mark.parametrize(
    "ending",
    [
        *(
            'def: "A small',
            'def: "A small\n',
            'def: "Cat" [PMID:1',
            "relationship: part_of",
            "is_obsolete: tr",
        ),
        *("[Te", "[Term]\n", "syno", "name:", 'comment: tame {source="a', "is_a: Z:00", "[Term]\nid: Z:00"),
        "".join(f"is_a: Z:{number:04}\n" for number in range(10, 15)) + "name: a ca",
    ],
)
def test_a_file_cut_short_is_refused(ending):
    with pytest.raises(OntodiffError, match="cut short"):
        read(TERMS + ending, "obo")


def random_stanzas(chance):
    def term():
        return f"{chance.choice('ZZE')}:{chance.randrange(8)}"

    def line():
        relation = chance.choice(["part_of", "eats"])
        return chance.choice(
            [
                *(f"{tag}: {term()}" for tag in ("is_a", "alt_id", "union_of", "xref", "namespace")),
                *(
                    f"{tag}: {relation} {term()}"
                    for tag in ("relationship", "intersection_of", "property_value")
                ),
                f'synonym: "{term()}" EXACT [{term()}]',
                f'is_a: {term()} {{source="{term()}"}}',
                "is_obsolete: perhaps",
            ]
        )

    terms = [["[Term]", f"id: Z:{number}", *(line() for _ in range(5))] for number in range(8)]
    marks = ["xref: BFO:50", "xref: RO:1", "is_metadata_tag: true", "is_class_level: true", "name: x"]
    return [*terms, *(["[Typedef]", f"id: {name}", *chance.sample(marks, 2)] for name in ("part_of", "eats"))]


HEADERS = ["", "idspace: E http://e.org/", "idspace: F z:", "default-namespace: pets", "ontology: zoo"]


def written(header, stanzas):
    return "\n\n".join([header, *map("\n".join, stanzas)]) + "\n"


def test_the_order_of_tags_and_stanzas_changes_nothing():
    for seed in range(100):
        chance = random.Random(seed)
        stanzas, header = random_stanzas(chance), chance.choice(HEADERS)
        shuffled = [[title, *chance.sample(lines, len(lines))] for title, *lines in stanzas]
        chance.shuffle(shuffled)
        assert content(read(written(header, shuffled), "obo")) == content(
            read(written(header, stanzas), "obo")
        )


def test_earlier_versions_change_no_result():
    for seed in range(100):
        chance, shared = random.Random(seed), ReadContext()
        stanzas = random_stanzas(chance)
        for _ in range(6):
            position = chance.randrange(len(stanzas))
            stanzas[position] = random_stanzas(chance)[position]
            text = written(chance.choice(HEADERS), chance.sample(stanzas, len(stanzas) - 1))
            assert everything(read(text, "obo", shared)) == everything(read(text, "obo")), seed


@needs_shared
def test_pato_equals_the_owl_that_the_owl_api_makes_of_it():
    obo, owl = (read((SHARED / "twins" / f"pato.{each}").read_text("utf-8"), each) for each in ("obo", "ofn"))
    assert Ontology([obo]).terms == Ontology([owl]).terms
    owl.other = {axiom: 0 for axiom in owl.other if axiom in obo.other or not isinstance(axiom, Declaration)}
    assert (content(obo), obo.warnings) == (content(owl), [])


@needs_shared
def test_a_real_second_version_equals_the_plain_reading():
    old, new = (corpus_file("pato", version).read_text("utf-8") for version in ("old", "new"))
    shared = ReadContext()
    read(old, "obo", shared)
    assert everything(read(new, "obo", shared)) == everything(read(new, "obo"))


def test_a_file_with_every_kind_of_line():
    document = read((Path(__file__).parent / "fixtures" / "every_construct.obo").read_text("utf-8"), "obo")
    assert document.warnings == []
    assert sorted(document.logical.values()) == [11, 28, 29, 31, 33, 34, 35, 36, 42, *range(44, 50), 58, 59]


@pytest.mark.parametrize(
    ("identifier", "xrefs", "name", "is_shorthand"),
    [
        ("holds", "", "zoo#holds", False),
        ("holds", "holds", "zoo#holds", False),
        ("holds", "Z:2 A:1", "Z_2", True),
        ("holds", "holds Z:2", "Z_2", True),
        ("holds", "Z:2 BFO:1 BFO:2 A:1", "BFO_2", True),
        ("holds", "Z:2 ROC:1", "ROC_1", True),
        ("holds", "BFO:1 RO:2 RO:1 BFO:2", "RO_2", True),
        ("holds", "contains Z:2", "zoo#contains", True),
        ("holds", "part_of", "BFO_50", True),
        ("Z:7", "BFO:1 A:1", "Z_7", False),
        ("Z:7", "A:1 RO:2 RO:1", "RO_2", False),
    ],
)
def test_a_relation_gets_its_iri_from_its_xrefs_as_in_the_owl_api(identifier, xrefs, name, is_shorthand):
    lines = "".join(f"xref: {xref}\n" for xref in xrefs.split())
    document = stanza("Term", f"relationship: {identifier} Z:2\n\n[Typedef]\nid: {identifier}\n{lines}")
    assert [axiom.sup.property for axiom in document.logical] == [OBO + name]
    said = {(each.property, each.value) for each in Ontology([document]).about(OBO + name)}
    assert (OBO_IN_OWL + "id", Literal(identifier)) in said
    assert ((OBO_IN_OWL + "shorthand", Literal(identifier)) in said) == is_shorthand


def test_relations_that_are_each_others_xref_can_be_read():
    document = read("ontology: zoo\n[Typedef]\nid: a\nxref: b\n[Typedef]\nid: b\nxref: a\n", "obo")
    assert document.terms["ObjectProperty"] == {OBO + "zoo#a", OBO + "zoo#b"}
