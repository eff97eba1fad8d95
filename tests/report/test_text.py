"""What the reports say, read through the text format."""

import pytest
from support.reports import EXAMPLE, ZOO, classes, label, ontology, report, run

TERMS = [
    classes("A", "B", "C"),
    "Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q)) Declaration(ObjectProperty(:r))",
    "Declaration(DataProperty(:d)) Declaration(NamedIndividual(:i)) Declaration(NamedIndividual(:j))",
]
SENTENCES = {
    "SubClassOf(:A :B)": "A is {}a kind of B",
    "DisjointClasses(:A :B)": "A and B are {}disjoint",
    "ObjectPropertyDomain(:p :A)": "p {}has the domain A",
    "ObjectPropertyRange(:p :A)": "p {}has the range A",
    "ObjectPropertyRange(:p ObjectComplementOf(:A))": "A and the values of p are {}disjoint",
    "DataPropertyRange(:d xsd:integer)": "d {}has the range xsd:integer",
    "SubClassOf(:A ObjectMinCardinality(2 :p))": "A {}needs at least 2 values for p",
    "SubClassOf(:A ObjectMinCardinality(1 ObjectInverseOf(:p)))": "A {}needs to be a value of p",
    "SubClassOf(:A ObjectMaxCardinality(1 :p))": "A is {}limited to 1 value for p",
    "SubClassOf(owl:Thing ObjectMaxCardinality(2 :p))": "p is {}limited to 2 values for each subject",
    "SubClassOf(ObjectMinCardinality(2 :p) :A)": "anything with 2 or more values for p is {}a kind of A",
    "FunctionalObjectProperty(:p)": "p is {}functional",
    "InverseFunctionalObjectProperty(:p)": "p is {}inverse functional",
    "SubClassOf(:A owl:Nothing)": "A is {}unsatisfiable",
    "SubClassOf(owl:Thing owl:Nothing)": "the ontology is {}inconsistent",
    "SubClassOf(:A ObjectSomeValuesFrom(:p :B))": "A {}has the relation p to some B",
    "ClassAssertion(:A :i)": "i is {}an instance of A",
    "SubObjectPropertyOf(:p :q)": "p is {}a subproperty of q",
    "InverseObjectProperties(:p :q)": "p is {}the inverse of q",
    "DisjointObjectProperties(:p :q)": "p is {}disjoint with q",
    "TransitiveObjectProperty(:p)": "p is {}transitive",
    "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)": "chain {}holds: p o q SubPropertyOf r",
}
MANCHESTER = {
    "SubClassOf(:A ObjectAllValuesFrom(:p ObjectUnionOf(:B ObjectComplementOf(:C))))": (
        "A SubClassOf p only (B or (not C))"
    ),
    "SubClassOf(:A ObjectExactCardinality(2 ObjectInverseOf(:p) :B))": "A SubClassOf inverse p exactly 2 B",
    "EquivalentClasses(:A ObjectOneOf(:i :j))": "A EquivalentTo {i, j}",
    "SubClassOf(ObjectHasSelf(:p) ObjectHasValue(:q :i))": "p Self SubClassOf q value i",
    'SubClassOf(:A DataSomeValuesFrom(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer)))': (
        "A SubClassOf d some xsd:int[>= 1]"
    ),
    "DisjointClasses(:A :B :C)": "DisjointClasses: A, B, C",
    "DisjointUnion(:A :B :C)": "A DisjointUnionOf B, C",
    "HasKey(:A (:p) (:d))": "A HasKey p, d",
    'NegativeDataPropertyAssertion(:d :i "x"@de)': 'i not d "x"@de',
    "SameIndividual(:i :j)": "i SameAs j",
    "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ObjectPropertyAtom(:p Variable(:x) :i)))": (
        "Rule: A(?x) -> p(?x, i)"
    ),
}


@pytest.mark.parametrize(("axiom", "sentence"), SENTENCES.items())
def test_each_kind_of_entailment_is_a_plain_sentence(tmp_path, axiom, sentence):
    assert sentence.format("no longer ") in report(tmp_path, [axiom], [], "--format", "json", both=TERMS)
    assert sentence.format("now ") in report(tmp_path, [], [axiom], "--format", "json", both=TERMS)
    under_its_edit = sentence.replace("and B are {}disjoint", "is {}disjoint from B").partition(" ")[2]
    if "chain" in sentence:
        under_its_edit = "the property chain that was taken out {}holds"
    assert under_its_edit.format("no longer ") in report(tmp_path, [axiom], [], both=TERMS)
    for format in ("markdown", "html"):
        for command in ("diff", "check", "notes"):
            assert report(tmp_path, [], [axiom], "--format", format, both=TERMS, command=command)


@pytest.mark.parametrize(("axiom", "written"), MANCHESTER.items())
def test_axioms_are_in_manchester_syntax(tmp_path, axiom, written):
    assert f"{written}   (new.ofn:4)" in report(tmp_path, [], [axiom], "--all", both=TERMS)


def test_labels_come_first_with_the_short_id_beside_them(tmp_path):
    both = [
        label("obo:ZOO_01", "grey heron"),
        label("obo:ZOO_01", "Graureiher", "de"),
        label(":Bird", "bird"),
    ]
    both.append("Declaration(Class(obo:ZOO_01)) Declaration(Class(:Bird))")
    old = ["SubClassOf(obo:ZOO_01 :Bird)"]
    text = report(tmp_path, old, [], both=both)
    assert "\n~ grey heron (ZOO:01)   line 4\n    took out  SubClassOf bird\n" in text
    assert "Graureiher (ZOO:01)" in report(tmp_path, old, [], "--lang", "de", both=both)


def test_terms_that_share_a_label_are_told_apart(tmp_path):
    both = [label("obo:ZOO_01", "seal"), label("obo:ZOO_02", "seal")]
    both.append("Declaration(Class(obo:ZOO_01)) Declaration(Class(obo:ZOO_02))")
    assert "it is no longer a kind of seal (ZOO:02)" in report(
        tmp_path, ["SubClassOf(obo:ZOO_01 obo:ZOO_02)"], [], both=both
    )


def test_equal_ontologies_give_one_line_or_the_header():
    same = EXAMPLE[0], EXAMPLE[0]
    assert run("diff", *same) == "examples/old/zoo.ttl: no changes\n"
    assert run("diff", *same, "--format", "tsv", "--all").startswith("change\tkind\tleft\tright\t")
    assert run("diff", *same, "--format", "tsv", "--all").count("\n") == 1


def test_a_long_section_is_cut_and_all_lists_the_rest(tmp_path):
    names = [f"C{number:02}" for number in range(50)]
    old, both = [f"SubClassOf(:{name} :Top)" for name in names], [classes("Top", *names)]
    text = report(tmp_path, old, [], both=both)
    assert text.count("is no longer a kind of") == 20
    assert "... and 30 more edits: C20; C21; ... (--all lists them)" in text
    assert report(tmp_path, old, [], "--all", both=both).count("it followed from") == 50


def test_hundreds_of_consequences_are_counted_and_all_lists_them(tmp_path):
    both = [f"SubClassOf(:{top}{number} :{top})" for top in "AB" for number in range(60)]
    both.append("DisjointClasses(:B :C)")
    text = report(tmp_path, ["SubClassOf(:A :C)"], [], both=both)
    assert "it is no longer a kind of C, with 60 beneath it\n" in text
    assert "so it is no longer disjoint from B (and its 60 subclasses)\n" in text
    assert "  A is no longer disjoint from B (and its 60 subclasses)" in text.splitlines()[:3]
    assert report(tmp_path, ["SubClassOf(:A :C)"], [], "--all", both=both).count("\n        A") == 3721 + 60


def test_classes_that_are_unsatisfiable_through_another_are_folded(tmp_path):
    both = ["DisjointClasses(:A :B)", "SubClassOf(:Root :A)", "SubClassOf(:Child :Root)"]
    text = report(tmp_path, [], ["SubClassOf(:Root :B)"], both=both)
    assert text.startswith("new.ofn: Root and 1 more term are now unsatisfiable; 1 term edited\n")
    assert "it is now unsatisfiable (it can have no members), and with it Child\n" in text
    assert "\n! Root   line 4\n    put in    SubClassOf B\n" in text


def test_a_new_term_that_is_unsatisfiable_is_a_contradiction(tmp_path):
    text = report(tmp_path, [], ["SubClassOf(:N :A)", "SubClassOf(:N :B)"], both=["DisjointClasses(:A :B)"])
    assert text.startswith("new.ofn: N is now unsatisfiable; ")
    assert "\n! N, a new term" in text
    assert "it is now unsatisfiable" in text


def test_what_is_said_of_a_new_term_is_folded_into_it(tmp_path):
    new = ["SubClassOf(:N :A)", 'AnnotationAssertion(skos:definition :N "A new one.")', label(":N", "newt")]
    text = report(tmp_path, [], new, both=TERMS)
    assert '+ newt (N), under A\n    definition: "A new one."\n' in text
    assert "Labels" not in text
    assert "Axioms edited" not in text


def test_own_terms_come_before_imported_ones(tmp_path):
    far = "<https://example.org/far#Aardvark>"
    for version, axioms in (("old", [f"SubClassOf({far} :B)"]), ("new", [])):
        (tmp_path / version).mkdir()
        imported = ontology(f"Declaration(Class({far}))", *axioms).replace("/zoo>", "/far>")
        (tmp_path / version / "far.ofn").write_text(imported)
        own = [
            "Import(<https://example.org/far>)",
            classes("Zebra", "B"),
            *(axioms and ["SubClassOf(:Zebra :B)"]),
        ]
        (tmp_path / version / "zoo.ofn").write_text(ontology(*own))
    text = run("diff", "old/zoo.ofn", "new/zoo.ofn", folder=tmp_path)
    assert text.index("~ Zebra") < text.index("Aardvark>")


def test_a_missing_import_is_named_in_every_format_for_people(tmp_path):
    for format in ("text", "markdown", "html"):
        text = report(tmp_path, [], ["Import(<https://example.org/far>)"], "--format", format, both=TERMS)
        assert "The import https://example.org/far was not found" in text


LATIN = r"\\p{IsBasicLatin}"


def test_an_unconfirmed_finding_says_how_to_settle_it(tmp_path):
    matching = 'DatatypeRestriction(xsd:string xsd:pattern "{}")'.format
    both = [*TERMS, f"SubClassOf(:A DataSomeValuesFrom(:d {matching('a')}))"]
    both.append(f"SubClassOf(DataSomeValuesFrom(:d {matching(LATIN)}) :B)")
    text = report(tmp_path, ["SubClassOf(:A :B)"], [], both=both)
    assert "it is no longer a kind of B [unconfirmed]" in text
    assert "used only in part" in text
    assert "--reasoner konclude" in text


@pytest.mark.parametrize("format", ["text", "markdown"])
def test_a_namespace_move_is_one_line(tmp_path, format):
    old = ontology(*(f"SubClassOf(:C{number} :Top)" for number in range(200)))
    (tmp_path / "old.ofn").write_text(old)
    (tmp_path / "new.ofn").write_text(old.replace(ZOO, "https://example.org/park#"))
    text = run("diff", "old.ofn", "new.ofn", "--format", format, folder=tmp_path)
    assert "with 201 terms" in text
    assert len(text.splitlines()) < 15


def test_explain_gives_the_chain():
    text = run("explain", EXAMPLE[0], "Heron SubClassOf 'Fish eater'")
    assert text.startswith("Yes, this follows:  Heron SubClassOf 'Fish eater'\n    because:\n")
    assert "      Heron SubClassOf eats some Fish   (examples/old/zoo.ttl:" in text
    assert run("explain", EXAMPLE[1], "Heron SubClassOf 'Fish eater'", status=1).startswith(
        "No, this does not"
    )
