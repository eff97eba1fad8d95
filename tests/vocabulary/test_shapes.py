"""SHACL shapes: which way a change goes, and how it is told."""

import jsonschema
import pytest
from support.projects import Project, as_rdf_xml
from support.reports import SCHEMA
from support.vocabularies import HEADER, PREFIXES

TERMS = HEADER + ":length a owl:DatatypeProperty . :Tool a owl:Class . :Hoe rdfs:subClassOf :Tool .\n"


def rake(*constraints):
    parts = "".join(f" ; sh:property [ sh:path :length ; {each} ]" for each in constraints)
    return f":Rake a owl:Class, sh:NodeShape{parts} ."


TIGHTER = [
    ("sh:minCount 0", "sh:minCount 1", "is now required"),
    ("sh:maxCount 2", "sh:maxCount 1", "must now have at most 1 value (was: 2)"),
    ("sh:class :Tool", "sh:class :Hoe", "must now be an instance of Hoe (was: Tool)"),
    ("", "sh:datatype xsd:integer", "must now have the datatype xsd:integer"),
    ("sh:nodeKind sh:IRIOrLiteral", "sh:nodeKind sh:IRI", "must now be an IRI (was: be an IRI or a literal)"),
    ("sh:minInclusive 1", "sh:minExclusive 1.0", "must now be above 1.0 (was: be at least 1)"),
    ("sh:maxLength 10", "sh:maxLength 9", "must now have at most 9 characters (was: 10)"),
    ('sh:in ("a" "b")', 'sh:in ("b")', 'no longer allows "a"'),
    ('sh:languageIn ("en" "de")', 'sh:languageIn ("de")', 'no longer allows the language "en"'),
    (
        "sh:or ([ sh:class :Tool ] [ sh:datatype xsd:string ])",
        "sh:or ([ sh:class :Hoe ])",
        "must now be an instance of Hoe (was: be an instance of Tool or have the datatype xsd:string)",
    ),
    (
        "sh:not [ sh:class :Hoe ]",
        "sh:not [ sh:class :Tool ]",
        "must now not be an instance of Tool (was: not be an instance of Hoe)",
    ),
    (
        "sh:maxCount 1 ; sh:severity sh:Warning",
        "sh:maxCount 1",
        "must have at most 1 value, now as a violation and not as a warning",
    ),
    ("sh:minCount 1 ; sh:deactivated true", "sh:minCount 1", "is now required; is no longer deactivated"),
    (
        'sh:maxInclusive "2030-01-01"^^xsd:date',
        'sh:maxInclusive "2020-01-01"^^xsd:date',
        'must now be at most "2020-01-01"^^xsd:date (was: "2030-01-01"^^xsd:date)',
    ),
]


@pytest.mark.parametrize(("loose", "tight", "words"), TIGHTER)
def test_a_tighter_constraint_is_told_and_its_reverse_loosens(loose, tight, words, change):
    assert change(rake(loose), rake(tight), TERMS).said("shape") == [f"shape-tightened Rake: length {words}"]
    [reverse] = change(rake(tight), rake(loose), TERMS).said("shape")
    assert reverse.startswith("shape-loosened Rake: length ")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('sh:pattern "^a"', 'sh:pattern "^ab"'),
        ('sh:pattern "^a" ; sh:flags "i"', 'sh:pattern "^a"'),
        ("sh:datatype xsd:int", "sh:datatype xsd:integer"),
        ("sh:in (1 2)", "sh:in (2 3)"),
        ('sh:sparql [ sh:select "a" ]', 'sh:sparql [ sh:select "b" ]'),
        ('sh:minCount "one"', 'sh:minCount "two"'),
    ],
)
def test_what_cannot_be_ordered_may_break(old, new, change):
    edit = change(rake(old), rake(new), TERMS)
    assert [line.split()[0] for line in edit.said("shape")] == ["shape-changed"]
    assert edit.rules() == {"warning new-constraint"}


def test_tightening_is_a_new_constraint_and_a_major_release_and_loosening_a_minor_one(change):
    edit = change(rake("sh:maxCount 1"), rake("sh:maxCount 1 ; sh:minCount 1"), TERMS)
    assert edit.violations("--preset", "strict") == ["error new-constraint: Rake: length is now required"]
    assert edit.bump == "major"
    report = edit.json("check")
    jsonschema.validate(report, SCHEMA)
    assert report["verdict"]["violations"][0]["location"] == {"file": "new.ttl", "line": 6}
    assert "annotation" in {finding["kind"] for finding in report["ontologies"][0]["findings"]}
    for command in ("diff", "check", "notes"):
        for flags in (["--all"], ["--format", "html"], ["--format", "markdown"]):
            text = edit.text(command, *flags)
            assert "is now required" in text
            assert "_:" not in text
            assert "anonymous" not in text
    reverse = change(rake("sh:minCount 1"), rake(""), TERMS)
    assert (reverse.violations("--preset", "strict"), reverse.bump) == ([], "minor")


def test_the_order_of_a_set_is_no_change_and_that_of_a_path_is_one(change):
    sets = "sh:in ({} {}) ; sh:or ([ sh:hasValue {} ] [ sh:hasValue {} ])"
    edit = change(rake(sets.format(1, 2, 1, 2)), rake(sets.format(2, 1, 2, 1)), TERMS)
    assert edit.said() == []
    assert edit.run("diff", "--exit-code")[::2] == (0, "")
    path = ":S sh:targetClass :Tool ; sh:property [ sh:path ({}) ; sh:minCount 1 ] ."
    assert change(
        path.format(":a [ sh:inversePath :b ]"), path.format("[ sh:inversePath :b ] :a"), TERMS
    ).said("shape") == [
        "shape-tightened S: inverse b / a is now required",
        "shape-loosened S: a / inverse b is no longer required",
    ]


def test_a_reordered_set_has_no_rows_beside_a_real_edit(change):
    edit = change(rake("sh:in (1 2 3)", "sh:maxCount 1"), rake("sh:in (3 1 2)", "sh:maxCount 2"), TERMS)
    assert edit.said("triple") == []
    assert edit.said("shape") == ["shape-loosened Rake: length must now have at most 2 values (was: 1)"]


def test_naming_or_splitting_a_property_shape_changes_nothing(change):
    named = (
        rake("sh:maxCount 1")
        + ":Rake sh:property :L . :L a sh:PropertyShape ; sh:path :length ; sh:minCount 1 ."
    )
    for versions in (
        (rake("sh:minCount 1 ; sh:maxCount 1"), named),
        (named, rake("sh:minCount 1 ; sh:maxCount 1")),
    ):
        edit = change(*versions, TERMS)
        assert edit.said("shape") == ["shape-restated Rake: the shape is written in another way"]
        assert edit.violations("--preset", "strict") == []


def test_a_constraint_that_moves_up_the_hierarchy_loosens_nothing(change):
    shapes = ":{} a owl:Class, sh:NodeShape ; sh:property [ sh:path :length ; sh:minCount 1 ] ."
    both = TERMS + ":Hoe a owl:Class, sh:NodeShape . :Tool a sh:NodeShape ."
    assert change(shapes.format("Hoe"), shapes.format("Tool"), both).said("shape-t", "shape-l") == [
        "shape-tightened Tool: length is now required"
    ]


def test_closedness_follows_the_properties_that_are_listed(change):
    closed = rake("") + " :Rake sh:closed true ."
    assert change(rake(""), closed, TERMS).said("shape") == [
        "shape-tightened Rake: it must now have no properties but length"
    ]
    wider = closed + " :Rake sh:property [ sh:path :width ; sh:maxCount 1 ] ."
    assert change(closed, wider, TERMS).said("shape-t", "shape-l") == [
        "shape-loosened Rake: it now allows the property width"
    ]


def test_targets_and_deactivation(change):
    both = TERMS + ":S a sh:NodeShape ; sh:nodeKind sh:IRI ."
    on_hoes, on_tools = ":S sh:targetClass :Hoe .", ":S sh:targetClass :Tool ."
    assert change(on_hoes, on_tools, both).said("shape-t", "shape-l") == [
        "shape-tightened S: it now applies to instances of Tool"
    ]
    assert change(on_tools, on_tools + ":S sh:deactivated true .", both).said("shape") == [
        "shape-loosened S: it is now deactivated"
    ]


def test_loosening_a_shape_tightens_one_that_negates_it(change):
    both = TERMS + ":S sh:targetClass :Tool ; sh:not :Short . :T sh:targetClass :Hoe ; sh:node :Short ."
    assert change(":Short sh:maxLength 3 .", ":Short sh:maxLength 5 .", both).said("shape") == [
        "shape-tightened S: it must not fit the shape Short, and a shape named there has changed",
        "shape-loosened Short: it must now have at most 5 characters (was: 3)",
    ]


def test_shapes_for_new_terms_break_nothing(change):
    new = rake("") + ":width a owl:DatatypeProperty . :Rake sh:property [ sh:path :width ; sh:maxCount 1 ] ."
    new += ":Spade a owl:Class, sh:NodeShape ; sh:property [ sh:path :length ; sh:minCount 1 ] ."
    edit = change(rake(""), new, TERMS)
    assert (edit.violations(), edit.bump) == ([], "minor")
    assert change(rake(""), new.replace("maxCount", "minCount"), TERMS).violations() == [
        "warning new-constraint: Rake: width is now required"
    ]
    assert change(rake(""), new + ":Hoe rdfs:subClassOf :Spade .", TERMS).violations() == [
        "warning new-constraint: Spade: length is now required"
    ]


def test_shapes_do_not_enter_reasoning_even_where_shacl_is_declared(change):
    both = TERMS + "sh:minCount a rdf:Property ; rdfs:range xsd:string ."
    edit = change(rake(""), rake("sh:minCount 1"), both)
    assert edit.violations() == ["warning new-constraint: Rake: length is now required"]


def test_shapes_that_contain_themselves_are_compared(change):
    both = TERMS + ":S sh:targetClass :Tool ; sh:property :P, _:b . :P sh:path :part ; sh:property :P ."
    both += "_:b sh:path :length ; sh:node _:b ; sh:in _:list . _:list rdf:first _:list ; rdf:rest rdf:nil ."
    assert "shape-tightened" in change("", ":P sh:minCount 1 .", both).said("shape")[0]


def test_a_file_of_shapes_needs_no_header_and_a_validation_report_is_none(tmp_path):
    shape = PREFIXES + "[] sh:targetClass :Rake ; sh:property [ sh:path :length ; sh:minCount {} ] ."
    report = (
        PREFIXES
        + "[] sh:sourceConstraintComponent :c ; sh:sourceShape [ a sh:PropertyShape ] ; sh:value {} ."
    )
    project = Project.create(tmp_path / "p", {"shapes.ttl": shape.format(1), "result.ttl": report.format(1)})
    project.stage({"shapes.ttl": as_rdf_xml(shape.format(2)), "result.ttl": report.format(2)})
    result = project.ontodiff("check", "--staged", "--preset", "strict")
    assert result.status == 1
    assert "length must now have at least 2 values (was: 1)" in result.out
    project.ontodiff("accept", "--staged", "--preset", "strict", "--reason", "two ends")
    project.stage()
    assert project.breaches("--staged", "--preset", "strict") == {"accepted new-constraint"}
    project.stage({"shapes.ttl": shape.format(3)})
    assert project.breaches("--staged", "--preset", "strict") == {"error new-constraint"}


def test_a_new_file_of_shapes_tightens(tmp_path):
    project = Project.create(tmp_path / "p", {"zoo.ttl": PREFIXES + TERMS})
    shape = ":S sh:targetClass :Hoe ; sh:property [ sh:path :length ; sh:minCount 1 ] ."
    project.stage({"shapes.ttl": PREFIXES + shape})
    assert project.breaches("--staged") == {"warning new-constraint"}


@pytest.mark.parametrize(
    "odd",
    [
        'sh:property "text", [], :Undefined ; sh:severity 1 ; sh:class 2',
        'sh:node 5 ; sh:not "x" ; sh:or :NoList ; sh:xone () ; sh:and ("x") ; sh:in [] ; sh:nodeKind :Odd',
        "sh:property [ sh:path [] , () ; sh:qualifiedValueShape 1 ; sh:qualifiedMaxCount [] ]",
        'sh:closed true ; sh:ignoredProperties "x" ; sh:sparql 3 ; sh:target [] ; sh:targetNode 1',
        'sh:minInclusive "NaN"^^xsd:double, "soon"^^xsd:date ; sh:pattern :Iri ; sh:mystery (1 (2))',
        "sh:not " + "[ sh:not " * 90 + ":Rake" + " ]" * 90,
    ],
)
def test_an_ill_formed_shape_is_still_compared(odd, change):
    plain, changed = rake("sh:minCount 1"), rake("sh:minCount 1") + f":Rake {odd} ."
    assert "warning new-constraint" in change(plain, changed, TERMS).rules()
    assert "Rake: " in change(changed, plain, TERMS).text("diff", "--all")


def test_shapes_nested_beyond_the_limit_are_refused_with_their_line(change):
    result = change(rake(""), rake("sh:not " + "[ sh:not " * 200 + ":X" + " ]" * 200), TERMS).run("check")
    assert result.status == 2
    assert "new.ttl:6: blank nodes are nested more than 100 deep" in result.err


def test_a_shape_is_told_once_and_may_move_to_another_file(tmp_path):
    core, shape = PREFIXES + TERMS, ":S sh:targetClass :Hoe ; sh:property [ sh:path :length ; sh:in ({}) ] ."
    more = PREFIXES + "<https://example.org/more> a owl:Ontology ; owl:imports <https://example.org/zoo> ."
    more += ":Spade a owl:Class ."
    project = Project.create(tmp_path / "p", {"zoo.ttl": core + shape.format("1 2"), "more.ttl": more})
    project.stage({"zoo.ttl": core + shape.format("1"), "more.ttl": more + ":Tool sh:nodeKind sh:IRI ."})
    text = project.ontodiff("diff", "--staged").out
    assert (text.count("length no longer allows 2"), text.count("Tool: it must now be an IRI")) == (1, 1)
    project.stage({"zoo.ttl": core, "more.ttl": more + shape.format("1 2")})
    assert project.breaches("--staged", "--preset", "strict") <= {"warning moved-term"}


def test_a_shape_that_arrives_deactivated_is_no_part_of_a_tightening(change):
    assert change(rake(""), rake("sh:minCount 1", "sh:deactivated true"), TERMS).said("shape-t") == [
        "shape-tightened Rake: length is now required"
    ]
