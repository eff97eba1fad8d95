"""What goes from one source to another has moved, and was not removed."""

import pytest
from support.layouts import BIRDS, ORPHAN, PENGUIN, changed, module, verdict_of, violations

MOVED = "warning moved-term zoo.ttl"
IMPORTS = {"apart": ([], []), "upwards": ([], ["zoo"]), "downwards": (["sea"], [])}


def zoo_and_sea(way, in_zoo, in_sea):
    of_zoo, of_sea = IMPORTS[way]
    return {"zoo.ttl": module("zoo", BIRDS + in_zoo, of_zoo), "sea.ttl": module("sea", in_sea, of_sea)}


@pytest.mark.parametrize("way", IMPORTS)
def test_a_term_that_moves_only_warns(tmp_path, way):
    before = zoo_and_sea(way, PENGUIN, "") | {
        "farm.ttl": module("farm", ":Emperor rdfs:subClassOf :Penguin .", ["zoo"])
    }
    project = changed(tmp_path, before, zoo_and_sea(way, "", PENGUIN))
    # Whoever imports the file that the term left still gets it, if that file imports its new home.
    assert violations(project) == ([] if way == "downwards" else [MOVED])
    assert project.rows("HEAD^", "HEAD") == ["moved class <Penguin>"]
    assert "penguin moved out of zoo.ttl, and is in sea.ttl" in project.ontodiff("diff", "HEAD^", "HEAD").out
    assert "bump: major" not in project.ontodiff("notes", "HEAD^..HEAD").out


@pytest.mark.parametrize("way", IMPORTS)
def test_what_a_term_loses_on_its_way_is_found(tmp_path, way):
    project = changed(tmp_path, zoo_and_sea(way, PENGUIN, ""), zoo_and_sea(way, "", ORPHAN))
    errors = [one for one in violations(project) if one.startswith("error")]
    assert errors == ["error lost-entailment zoo.ttl Penguin"]


@pytest.mark.parametrize("way", IMPORTS)
def test_an_axiom_that_moves_is_not_lost(tmp_path, way):
    axiom = ":Penguin rdfs:subClassOf :Bird ."
    project = changed(tmp_path, zoo_and_sea(way, PENGUIN, ""), zoo_and_sea(way, ORPHAN, axiom))
    verdict = verdict_of(project)
    assert verdict["violations"] == []
    assert verdict["notes"] == ["1 statement moved unchanged from zoo.ttl to sea.ttl."]


def test_an_importer_that_starts_to_use_a_term_has_not_taken_it_over(tmp_path):
    use = ":Dodo a owl:Class . :didi a :Dodo ."
    project = changed(
        tmp_path, zoo_and_sea("upwards", ":Dodo a owl:Class .", ""), zoo_and_sea("upwards", "", use)
    )
    assert violations(project) == ["error removed-term zoo.ttl Dodo"]


def test_of_a_deleted_file_only_what_did_not_move_is_removed(tmp_path):
    before = {
        "land.ttl": module("land", BIRDS),
        "zoo.ttl": module("zoo", PENGUIN + ":Dodo a owl:Class .", ["land"]),
    }
    project = changed(tmp_path, before, {"zoo.ttl": None, "land.ttl": module("land", BIRDS + PENGUIN)})
    assert violations(project) == ["error removed-term zoo.ttl Dodo", MOVED]


@pytest.mark.parametrize("deleted", ["zoo.ttl", "park.ttl"])
def test_deleting_one_of_two_identical_files_removes_nothing(tmp_path, deleted):
    files = dict.fromkeys(["zoo.ttl", "park.ttl"], module("zoo", BIRDS + PENGUIN))
    assert violations(changed(tmp_path, files, {deleted: None})) == []


@pytest.mark.parametrize("copy", ["release/zoo.ttl", "zoo.ttl", "zoo-full.ttl"])
def test_a_copy_never_stands_in_for_a_deleted_source(tmp_path, copy):
    files = dict.fromkeys(["src/zoo-edit.ttl", copy], module("zoo", BIRDS + PENGUIN))
    project = changed(tmp_path, files, {"src/zoo-edit.ttl": None})
    assert violations(project) == ["error removed-ontology src/zoo-edit.ttl"]


def test_a_component_may_stop_speaking_of_a_term_that_the_edit_file_defines(tmp_path):
    slim = "components/slim.ttl"
    before = {
        "zoo-edit.ttl": module("zoo", BIRDS + PENGUIN, ["slim"]),
        slim: module(
            "slim",
            ':Penguin a owl:Class ; rdfs:comment "slim" . <urn:x:Moss> a owl:Class ; rdfs:comment "too" .',
        ),
    }
    assert violations(changed(tmp_path, before, {slim: module("slim")})) == []


def test_dropping_the_import_of_another_source_warns(tmp_path):
    before = zoo_and_sea("downwards", "", ":Krill a owl:Class .")
    assert violations(changed(tmp_path, before, {"zoo.ttl": module("zoo", BIRDS)})) == [MOVED]


@pytest.mark.parametrize(("own", "errors"), [("", []), (":Tern rdfs:subClassOf :Penguin .", ["Penguin"])])
def test_dropping_an_import_loses_only_what_the_file_s_own_terms_had(tmp_path, own, errors):
    uses = ':Keeper rdfs:label "keeper" . :Penguin a owl:Class . :Bird a owl:Class .' + own
    before = {"zoo.ttl": module("zoo", BIRDS + PENGUIN), "farm.ttl": module("farm", uses, ["zoo"])}
    found = violations(changed(tmp_path, before, {"farm.ttl": module("farm", uses)}))
    assert found == [
        *(f"error lost-entailment farm.ttl {term}" for term in errors),
        "warning moved-term farm.ttl",
    ]


def gathered(in_zoo, in_attic, own=""):
    return {
        "zoo.ttl": module("zoo", BIRDS + in_zoo),
        "attic.ttl": module("attic", ':Retired a owl:Class ; rdfs:label "retired" .' + in_attic),
        "all.ttl": module("all", own, ["zoo", "attic"]),
    }


def test_an_importer_of_both_files_had_a_moved_term_only_as_it_was(tmp_path):
    retired = PENGUIN.replace(":Bird .", ":Retired ; owl:deprecated true .")
    before = gathered(PENGUIN + ":Emperor a owl:Class ; rdfs:subClassOf :Penguin .", "")
    project = changed(tmp_path, before, gathered(":Emperor a owl:Class ; rdfs:subClassOf :Bird .", retired))
    lost = [row for row in project.rows("HEAD^", "HEAD") if row.startswith("lost")]
    assert "lost subclass <Emperor> <Penguin>" in lost
    assert not [row for row in lost if "Retired" in row]


@pytest.mark.parametrize("way", IMPORTS)
def test_what_a_term_gains_on_its_way_is_told_once(tmp_path, way):
    swimmer = ':Swimmer a owl:Class ; rdfs:label "swimmer" .'
    edited = PENGUIN.replace(":Bird", ":Bird, :Swimmer").replace('"penguin"', '"true penguin"')
    project = changed(tmp_path, zoo_and_sea(way, PENGUIN, swimmer), zoo_and_sea(way, "", swimmer + edited))
    rows = project.rows("HEAD^", "HEAD")
    assert rows.count("gained subclass <Penguin> <Swimmer>") == 1
    assert [row.split()[0] for row in rows if " label " in row] == ["changed"]


def test_a_contradiction_that_a_move_brings_to_an_importer_is_new(tmp_path):
    own = ":Bird owl:disjointWith :Retired ."
    both = PENGUIN.replace(":Bird", ":Bird, :Retired")
    project = changed(tmp_path, gathered(PENGUIN, "", own), gathered("", both, own))
    assert "error unsatisfiable all.ttl Penguin" in violations(project)


def test_a_component_that_starts_to_use_a_term_of_the_edit_file_adds_none(tmp_path):
    sea = "components/sea.ttl"
    before = {"zoo-edit.ttl": module("zoo", BIRDS + PENGUIN, ["sea"]), sea: module("sea")}
    emperor = ':Emperor a owl:Class ; rdfs:label "emperor" ; rdfs:subClassOf :Penguin .'
    project = changed(tmp_path, before, {sea: module("sea", emperor)})
    added = [row for row in project.rows("HEAD^", "HEAD") if row.startswith("added class")]
    assert added == ["added class <Emperor>"]


@pytest.mark.parametrize("way", IMPORTS)
def test_a_term_may_get_a_narrower_parent_in_its_new_file(tmp_path, way):
    diver = ':Diver a owl:Class ; rdfs:label "diver" ; rdfs:subClassOf :Bird .'
    after = zoo_and_sea(way, "", diver + PENGUIN.replace(":Bird", ":Diver"))
    project = changed(tmp_path, zoo_and_sea(way, PENGUIN, diver), after)
    assert [one for one in violations(project) if one.startswith("error")] == []


def test_a_component_may_stop_using_a_term_that_it_never_declared(tmp_path):
    sea = "components/sea.ttl"
    before = {"zoo-edit.ttl": module("zoo", BIRDS, ["sea"]), sea: module("sea", PENGUIN)}
    project = changed(tmp_path, before, {sea: module("sea", ORPHAN)})
    assert violations(project) == [f"error lost-entailment {sea} Penguin"]


def test_a_label_that_moves_in_a_wide_change_is_no_edit(tmp_path, monkeypatch):
    monkeypatch.setattr("ontodiff._project.change.project_change.FEW_IMPORTERS", 1)
    declared, labelled = ":Seal a owl:Class .", ':Seal a owl:Class ; rdfs:label "seal" .'
    before, after = zoo_and_sea("apart", labelled, declared), zoo_and_sea("apart", declared, labelled)
    assert changed(tmp_path, before, after).rows("HEAD^", "HEAD") == ["moved class <Seal>"]


def test_an_importer_answers_for_its_edit_to_a_term_that_moves_to_a_new_module(tmp_path):
    yak = ':Yak a owl:Class ; rdfs:label "yak" .'
    farm = module("farm", yak + ":Penguin owl:disjointWith :Yak .", ["zoo"])
    before = {"zoo.ttl": module("zoo", BIRDS + PENGUIN), "farm.ttl": farm}
    after = zoo_and_sea("upwards", "", PENGUIN) | {"farm.ttl": module("farm", yak, ["zoo", "sea"])}
    assert violations(changed(tmp_path, before, after))[0] == "error lost-disjointness farm.ttl Penguin"


def test_an_edit_to_a_disjointness_counts_although_one_side_is_newly_imported(tmp_path):
    yak = ':Yak a owl:Class ; rdfs:label "yak" . :Penguin a owl:Class .'
    before = {
        "zoo.ttl": module("zoo", BIRDS + PENGUIN),
        "farm.ttl": module("farm", yak + ":Penguin owl:disjointWith :Yak ."),
    }
    project = changed(tmp_path, before, {"farm.ttl": module("farm", yak, ["zoo"])})
    assert violations(project) == ["error lost-disjointness farm.ttl Penguin"]


@pytest.mark.parametrize("way", IMPORTS)
@pytest.mark.parametrize(
    ("limit", "told"),
    [
        ("sh:maxCount 4", "loosened"),
        ("sh:maxCount 2", "tightened"),
        ("", "loosened"),
        ("sh:maxCount 3", None),
    ],
)
def test_a_shape_that_moves_is_compared_with_what_it_was(tmp_path, way, limit, told):
    def shape(limit):
        return (
            "@prefix sh: <http://www.w3.org/ns/shacl#> . :Cage a sh:NodeShape ; sh:targetClass :Bird ;"
            f' sh:property [ sh:path :holds ; {limit} ], [ sh:path :colour ; sh:in ("red" "blue") ] .'
        )

    seal = ':Seal a owl:Class ; rdfs:label "seal" .'
    before = zoo_and_sea(way, shape("sh:maxCount 3"), seal)
    project = changed(tmp_path, before, zoo_and_sea(way, "", seal + shape(limit)))
    report = project.ontodiff("check", "HEAD^..HEAD").out
    assert [word for word in ("loosened", "tightened") if f"shape {word}" in report] == [told] * bool(told)
    assert ("new-constraint" in report) == (told == "tightened")
    assert "moved unchanged" not in report


@pytest.mark.parametrize("way", ["apart", "upwards"])
def test_the_file_that_a_term_moves_to_is_not_called_an_import(tmp_path, way):
    retired = ORPHAN + ":Penguin owl:deprecated true ."
    project = changed(tmp_path, zoo_and_sea(way, PENGUIN, ""), zoo_and_sea(way, "", retired))
    report = project.ontodiff("check", "HEAD^..HEAD").out
    assert "no longer a kind of Bird" in report
    assert "imported by" not in report
