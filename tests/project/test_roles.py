"""Which role each file of a repository gets, and what follows from that at the gate."""

import pytest
from support.layouts import BIRDS, ORPHAN, PENGUIN, changed, module, verdict_of, violations
from support.outside import needs_posix
from support.projects import Project, as_rdf_xml, catalog, turtle

from ontodiff._project.init import roles_in
from ontodiff._project.workspace import Workspace

ZOO = module("zoo", BIRDS + PENGUIN)
LOSS = "error lost-entailment {} Penguin"
UPPER = "https://upper.example/onto"
THING = f"<{UPPER}#Entity> a owl:Class . <{UPPER}#Body> a owl:Class ; rdfs:subClassOf <{UPPER}#Entity> .\n"
DUST = f"<{UPPER}#Dust> a owl:Class ; rdfs:subClassOf <{UPPER}#Body> .\n"
TEMPLATE = "Term\tParent\nID\tSC %\nzoo:Otter\tzoo:Animal\n"
ON_UPPER = turtle(BIRDS + f":Animal rdfs:subClassOf <{UPPER}#Body> .", imports=[UPPER])

LAYOUTS = {
    "edit file and products": {
        "src/ontology/zoo-edit.ttl": (module("zoo", BIRDS, ["zoo/components/sea"]), "source"),
        "src/ontology/components/sea.ttl": (module("zoo/components/sea", PENGUIN), "source"),
        "src/ontology/zoo-idranges.ttl": (module("zoo/ids"), "bookkeeping"),
        "src/ontology/zoo-plus.ttl": (module("plus", "", ["zoo"]), "importer"),
        "src/templates/animals.tsv": (TEMPLATE, "bookkeeping"),
        "zoo.owl": (as_rdf_xml(ZOO), "copy"),
        "zoo-base.ttl": (module("zoo/zoo-base", BIRDS), "copy"),
        "subsets/birds.ttl": (module("zoo/subsets/birds", PENGUIN), "copy"),
    },
    "merged under another name": {
        "land.ttl": (module("land", BIRDS), "source"),
        "sea.ttl": (module("sea", PENGUIN, ["land"]), "source"),
        "EverythingMerged.ttl": (module("everything", BIRDS + PENGUIN), "copy"),
        "releases/1.0/zoo.ttl": (ZOO, "copy"),
    },
    "words that a source may bear": {
        "lab.ttl": (module("lab", BIRDS, ["testing"]), "source"),
        "testing.ttl": (module("testing", ":Assay a owl:Class ."), "source"),
        "samples.ttl": (module("samples", ":Swab a owl:Class .", ["lab"]), "source"),
        "lab-full.ttl": (module("lab-full", PENGUIN, ["lab"]), "source"),
        "views/map.ttl": (module("map", ":Road a owl:Class ."), "source"),
        "codes.ttl": (module("codes", ':red a :Colour ; rdfs:label "red" .'), "source"),
        "imports/birds.ttl": (module("birds", ":Tern rdfs:subClassOf :Bird ."), "source"),
    },
    "examples": {
        "zoo.ttl": (ZOO, "source"),
        "tests/broken.ttl": (module("t", ":Odd rdfs:subClassOf :Bird .", ["zoo"]), "example"),
        "ZooExamples.ttl": (module("e", ":pingu a :Penguin .", ["zoo"]), "example"),
        "patterns/sample.ttl": (module("s", ":pingu a :Penguin ."), "example"),
    },
    "nothing but examples": {
        "examples/zoo.ttl": (ON_UPPER, "source"),
        "imports/upper.ttl": (turtle(THING, UPPER), "vendored"),
    },
    "a catalog names other people's terms": {
        "zoo.ttl": (ON_UPPER, "source"),
        "catalog-v001.xml": (catalog(UPPER, "upper/upper.ttl"), "bookkeeping"),
        "upper/upper.ttl": (turtle(THING, UPPER), "vendored"),
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_roles_are_told_from_layout_and_content(tmp_path, layout):
    files = LAYOUTS[layout]
    project = Project.create(tmp_path / "project", {path: text for path, (text, _) in files.items()})
    with Workspace(str(project.folder)) as workspace:
        found = {path: assignment.role for path, assignment in roles_in(workspace).items()}
    assert found == {path: role for path, (_, role) in files.items()}


def test_a_regenerated_copy_is_one_line(tmp_path):
    lossy = module("zoo", BIRDS + ORPHAN)
    files = ("src/zoo.ttl", "release/zoo.ttl")
    project = changed(tmp_path, dict.fromkeys(files, ZOO), dict.fromkeys(files, lossy))
    assert violations(project) == [LOSS.format("src/zoo.ttl")]
    [note] = verdict_of(project)["notes"]
    assert note.startswith("Regenerated")
    assert "release/zoo.ttl" in note


def test_either_of_two_syntaxes_is_checked_and_both_are_told_once(tmp_path):
    lossy = module("zoo", BIRDS + ORPHAN)
    project = changed(tmp_path, {"zoo.ttl": ZOO, "zoo.owl": as_rdf_xml(ZOO)}, {"zoo.owl": as_rdf_xml(lossy)})
    assert violations(project) == [LOSS.format("zoo.owl")]
    project.commit({"zoo.ttl": lossy})
    assert violations(project, "HEAD~2..HEAD") == [LOSS.format("zoo.ttl")]


def test_another_syntax_may_catch_up_later_or_go_but_stands_in_for_nothing(tmp_path):
    lossy = module("zoo", BIRDS + ORPHAN)
    project = changed(
        tmp_path, {"zoo.ttl": lossy, "zoo.owl": as_rdf_xml(ZOO)}, {"zoo.owl": as_rdf_xml(lossy)}
    )
    assert violations(project) == []
    project.write({"zoo.ttl": None})
    assert project.breaches() == {"error removed-ontology"}
    project.write({"zoo.ttl": lossy, "zoo.owl": None})
    assert project.breaches() == set()


def test_an_example_is_shown_and_never_blocks(tmp_path):
    example = "examples/more.ttl"
    before = {"zoo.ttl": module("zoo", BIRDS), example: module("more", PENGUIN, ["zoo"])}
    project = changed(tmp_path, before, {example: module("more", ORPHAN, ["zoo"])})
    assert violations(project) == []
    assert example in verdict_of(project)["notes"][0]
    assert "lost subclass <Penguin> <Bird>" in project.rows("HEAD^", "HEAD")
    assert "No ontology changed" in project.ontodiff("notes", "HEAD^..HEAD").out
    project.commit({example: "@prefix : <urn:> . <urn:o> a <http://www.w3.org/2002/07/owl#Ontology> . :a :b"})
    assert violations(project) == []


@pytest.mark.parametrize("place", ["examples/zoo.ttl", "release/zoo.ttl", "imports/zoo.ttl"])
def test_moving_a_source_does_not_get_an_edit_past_the_gate(tmp_path, place):
    before = {"zoo.ttl": ZOO, "farm.ttl": module("farm", ":Cow a owl:Class .")}
    project = changed(tmp_path, before, {"zoo.ttl": None, place: module("zoo", BIRDS + ORPHAN)})
    assert violations(project)[0] == LOSS.format(place)


def test_the_configuration_overrules_a_role_but_not_for_the_change_that_does_so(tmp_path):
    before = {"zoo.ttl": ZOO, "examples/farm.ttl": module("farm", BIRDS + PENGUIN)}
    settings = '[roles]\nsource = ["examples/*"]\nexample = ["zoo.ttl"]'
    project = changed(tmp_path, before, {})
    project.write({".ontodiff.toml": settings, "zoo.ttl": module("zoo", BIRDS + ORPHAN)})
    assert "error lost-entailment" in project.breaches()
    project.commit()
    project.commit({"zoo.ttl": module("zoo", BIRDS), "examples/farm.ttl": module("farm", BIRDS + ORPHAN)})
    assert violations(project) == [LOSS.format("examples/farm.ttl")]
    project.write({".ontodiff.toml": '[roles]\nexamples = ["zoo.ttl"]'})
    assert ".ontodiff.toml:2: unknown role 'examples'" in project.ontodiff("check").err


def test_a_vendored_import_blocks_only_for_what_it_does_to_own_terms(tmp_path):
    upper = "imports/upper.ttl"
    project = changed(
        tmp_path, {"zoo.ttl": ON_UPPER, upper: turtle(THING + DUST, UPPER)}, {upper: turtle(THING, UPPER)}
    )
    assert violations(project) == []
    assert f"removed class <{UPPER}#Dust>" in project.rows("HEAD^", "HEAD")
    project.commit({upper: turtle(THING.replace(f" ; rdfs:subClassOf <{UPPER}#Entity>", ""), UPPER)})
    assert violations(project) == [f"error lost-entailment zoo.ttl <{UPPER}#Body"]


@pytest.mark.parametrize(
    ("path", "text", "kind"),
    [
        ("templates/animals.tsv", TEMPLATE, "a ROBOT template"),
        ("templates/animals.csv", '"Term","Name"\n"ID","LABEL"\n', "a ROBOT template"),
        ("patterns/eats.tsv", "defined_class\tfood\n", "a pattern table"),
        ("patterns/eats.yaml", "pattern_name: eats\n", "a design pattern"),
    ],
)
def test_what_axioms_are_generated_from_is_named_also_by_the_hook(zoo, path, text, kind):
    zoo.stage({path: text, "staff.tsv": "ID\tName\n1\tKim\n"})
    result = zoo.run("ontodiff", "check", "--staged")
    assert result.status == 0
    assert f"{path} ({kind})" in result.out
    assert "staff.tsv" not in result.out


@needs_posix
def test_a_file_is_no_copy_of_a_link_to_it(tmp_path):
    project = Project.create(tmp_path / "project", {"v2/zoo.ttl": ZOO})
    (project.folder / "zoo.ttl").symlink_to("v2/zoo.ttl")
    project.commit()
    project.commit({"v2/zoo.ttl": module("zoo", BIRDS + ORPHAN)})
    assert violations(project) == [LOSS.format("v2/zoo.ttl")]


def test_a_term_of_a_missing_import_is_not_removed_with_what_was_said_of_it(tmp_path):
    said = f"<{UPPER}#Body> rdfs:subClassOf <{UPPER}#Entity> ."
    before, after = (turtle(BIRDS + PENGUIN + body, imports=[UPPER]) for body in (said, ""))
    assert violations(changed(tmp_path, {"zoo.ttl": before}, {"zoo.ttl": after})) == []
