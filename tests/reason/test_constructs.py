"""One small edit for each way in which an entailment can come about, as a user sees it."""

import pytest
from support.projects import Project
from support.reports import ZOO, classes, ontology

NAMES = classes(*"ABCDE") + " ".join(f" Declaration(ObjectProperty(:{name}))" for name in "pqr")
NAMES += " Declaration(DataProperty(:d)) Declaration(NamedIndividual(:i)) Declaration(NamedIndividual(:j))"
A_IS_B, A_IS_EMPTY = "subclass <A> <B>", "unsatisfiable <A> <http://www.w3.org/2002/07/owl#Nothing>"

# The first axiom is the edit; the row follows only with it.
CASES = {
    "defined class": (A_IS_B, "EquivalentClasses(:B And(:C Some(:p :D)))", "Sub(:A And(:C Some(:p :D)))"),
    "universal and inverse": (A_IS_B, "Sub(:C Only(ObjectInverseOf(:p) :B))", "Sub(:A Some(:p :C))"),
    "transitivity": (
        *(A_IS_B, "TransitiveObjectProperty(:p)"),
        "Sub(:A Some(:p Some(:p :C))) Sub(Some(:p :C) :B)",
    ),
    "chain": (
        *("relation <A> <r> some <C>", "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)"),
        "Sub(:A Some(:p :B)) Sub(:B Some(:q :C))",
    ),
    "reflexivity": (A_IS_B, "ReflexiveObjectProperty(:p)", "Sub(:A Only(:p :B))"),
    "functionality": (
        *(A_IS_EMPTY, "FunctionalObjectProperty(:p)"),
        "Sub(:A And(Some(:p :C) Some(:p :D))) DisjointClasses(:C :D)",
    ),
    "qualified cardinality": (
        *("disjoint <A> not <B>", "Sub(:B ObjectMaxCardinality(1 :p :C))"),
        "Sub(:A ObjectMinCardinality(2 :p :D)) Sub(:D :C)",
    ),
    "has value": (A_IS_B, "ClassAssertion(:C :i)", "Sub(:A ObjectHasValue(:p :i)) Sub(Some(:p :C) :B)"),
    "one individual over an asymmetric property": (
        *("disjoint <A> not <B>", "AsymmetricObjectProperty(:p)"),
        "Sub(:A ObjectHasValue(:p :i)) Sub(:B ObjectHasValue(ObjectInverseOf(:p) :i))",
    ),
    "everything on the left": (A_IS_B, "Sub(owl:Thing :B)"),
    "union": (A_IS_B, "Sub(:D :B)", "Sub(:A Or(:C :D)) Sub(:C :B)"),
    "disjoint union": ("disjoint <A> not <B>", "DisjointUnion(:A :C :D)", "DisjointClasses(:B :C :D)"),
    "members share a property": (
        *("min-cardinality <A> <p> min 1", "Sub(:A Or(:C :D))"),
        "Sub(:C Some(:p :B)) Sub(:D Some(:p :E))",
    ),
    "nested union": (A_IS_B, "Sub(:A Some(:p Or(:C :D)))", "Sub(Some(:p :C) :B) Sub(Some(:p :D) :B)"),
    "universal on the left": (A_IS_B, "Sub(And(:C Only(:p :D)) :B)", "Sub(:A And(:C Only(:p :D)))"),
    "complement on the left": (A_IS_B, "Sub(ObjectComplementOf(:C) :B)", "DisjointClasses(:A :C)"),
    "enumeration": (A_IS_B, "Sub(:A ObjectOneOf(:i :j))", "ClassAssertion(:B :i) ClassAssertion(:B :j)"),
    "datatypes": (
        *(A_IS_EMPTY, "DataPropertyRange(:d xsd:string)"),
        "Sub(:A DataSomeValuesFrom(:d xsd:integer))",
    ),
    "floating-point values": (
        *(A_IS_EMPTY, "FunctionalDataProperty(:d)"),
        'Sub(:A And(DataHasValue(:d "1.5"^^xsd:double) DataHasValue(:d "2.5"^^xsd:double)))',
    ),
    "two spellings of a time": (
        *(A_IS_B, 'Sub(:A DataHasValue(:d "2020-01-01T12:00:00Z"^^xsd:dateTime))'),
        'Sub(DataHasValue(:d "2020-01-01T12:00:00.0+00:00"^^xsd:dateTime) :B)',
    ),
    "type": ("type <j> <B>", "ObjectPropertyRange(:p :B)", "ObjectPropertyAssertion(:p :i :j)"),
}
_SHORTHAND = {
    "Sub(": "SubClassOf(",
    "And(": "ObjectIntersectionOf(",
    "Or(": "ObjectUnionOf(",
    "Some(": "ObjectSomeValuesFrom(",
    "Only(": "ObjectAllValuesFrom(",
}


def versions(tmp_path, edit, *rest):
    files = {"old.ofn": ontology(NAMES, "", *rest), "new.ofn": ontology(NAMES, edit, *rest)}
    for short, full in _SHORTHAND.items():
        files = {name: text.replace(short, full) for name, text in files.items()}
    project = Project(tmp_path)
    project.write(files)
    return project


def unconfirmed(project):
    header, *lines = project.ontodiff("diff", "old.ofn", "new.ofn", "--format", "tsv").out.splitlines()
    rows = [dict(zip(header.split("\t"), line.replace(ZOO, "").split("\t"), strict=True)) for line in lines]
    return {row["left"]: "unconfirmed" in row.values() for row in rows if row["change"] == "gained"}


@pytest.mark.parametrize("case", CASES)
def test_the_entailment_is_gained_one_way_and_lost_the_other(tmp_path, case):
    row, *axioms = CASES[case]
    project = versions(tmp_path, *axioms)
    assert f"gained {row}" in project.rows("old.ofn", "new.ofn", "--all")
    assert f"lost {row}" in project.rows("new.ofn", "old.ofn", "--all")
    report = project.ontodiff("diff", "old.ofn", "new.ofn", "--all").out
    assert "new.ofn:5" in report
    assert "unconfirmed" not in report


def test_only_what_a_partly_used_axiom_can_reach_is_unconfirmed(tmp_path):
    few_values = 'Sub(:A DataSomeValuesFrom(:d DatatypeRestriction(xsd:int xsd:totalDigits "1"^^xsd:int)))'
    assert unconfirmed(versions(tmp_path, "Sub(:A :B) Sub(:C :D)", few_values)) == {"<A>": True, "<C>": False}


def test_an_edit_of_any_shape_that_the_other_version_entails_changes_nothing(tmp_path):
    project = versions(
        tmp_path, "Sub(Some(:p :A) Or(:E Some(:q :B)))", "Sub(:A :B) SubObjectPropertyOf(:p :q)"
    )
    assert [row.split()[:2] for row in project.rows("old.ofn", "new.ofn")] == [["added", "redundant-axiom"]]


def test_an_unsatisfiable_class_hides_those_that_only_need_it(tmp_path):
    project = versions(
        tmp_path, "DisjointClasses(:B :C)", "Sub(:A And(:B :C)) Sub(:D :A) Sub(:E Some(:p :A))"
    )
    empty = [row for row in project.rows("old.ofn", "new.ofn") if " unsatisfiable " in row]
    assert empty == [f"gained {A_IS_EMPTY}"]


def test_assertions_that_contradict_are_one_finding_with_its_cause(tmp_path):
    project = versions(tmp_path, "ClassAssertion(:B :i)", "ClassAssertion(:A :i)", "DisjointClasses(:A :B)")
    changes = [row.split()[:2] for row in project.rows("old.ofn", "new.ofn", "--all")]
    assert changes == [["gained", "inconsistent"], ["added", "axiom"]]
    report = project.ontodiff("diff", "old.ofn", "new.ofn", "--all").out
    assert all(f"new.ofn:{line}" in report for line in (5, 6, 7))


def test_a_move_is_not_blamed_for_a_disjointness_that_its_old_parent_lost_too(tmp_path):
    project = versions(tmp_path, "Sub(:A :B) DisjointClasses(:C :D)", "Sub(:A :C) Sub(:B :C)")
    report = project.ontodiff("diff", "new.ofn", "old.ofn").out
    entries = {entry.split()[0]: entry for entry in report.split("\n~ ")[1:]}
    assert "no longer a kind of B" in entries["A"]
    assert "disjoint" not in entries["A"]
    assert "no longer disjoint from D, with 2 beneath it" in entries["C"]


def test_an_added_assertion_that_followed_already_changes_nothing(tmp_path):
    edits = "ObjectPropertyAssertion(:q :j :i) ObjectPropertyAssertion(:r :j :i)"
    project = versions(tmp_path, edits, "InverseObjectProperties(:p :q) ObjectPropertyAssertion(:p :i :j)")
    assert sorted(project.rows("old.ofn", "new.ofn")) == [
        "added axiom ObjectPropertyAssertion(<r> <j> <i>)",
        "added redundant-axiom ObjectPropertyAssertion(<q> <j> <i>)",
        "gained fact <j> ObjectPropertyAssertion(<r> <j> <i>)",
    ]
