"""Each finding is told once, under the edited file, and only if the change brought it."""

import pytest
from support.layouts import BIRDS, ORPHAN, PENGUIN, changed, module, verdict_of, violations
from support.projects import catalog, turtle

from ontodiff._project.change.importers import FEW_IMPORTERS

ZOO = module("zoo", BIRDS + PENGUIN)
LOSSY = {"zoo.ttl": module("zoo", BIRDS + ORPHAN)}
LOSS = "error lost-entailment zoo.ttl Penguin"
CONTRADICTION = ":x a owl:Nothing ."


@pytest.mark.parametrize("body", ["", ":Emperor rdfs:subClassOf :Penguin .", PENGUIN, CONTRADICTION])
def test_no_importer_repeats_or_hides_a_loss(tmp_path, body):
    importers = {f"{name}.ttl": module(name, body, ["zoo"]) for name in ("farm", "park")}
    project = changed(tmp_path, {"zoo.ttl": ZOO, **importers}, LOSSY)
    assert violations(project) == [LOSS]
    assert project.rows("HEAD^", "HEAD").count("lost subclass <Penguin> <Bird>") == 1
    assert project.ontodiff("check", "HEAD^..HEAD").out.split(":")[1].endswith("zoo.ttl")


@pytest.mark.parametrize("use", [":pingu a :Penguin .", ":Penguin a owl:Class .", PENGUIN])
def test_no_importer_hides_a_removal(tmp_path, use):
    before = {"zoo.ttl": ZOO, "farm.ttl": module("farm", use, ["zoo"])}
    project = changed(tmp_path, before, {"zoo.ttl": module("zoo", BIRDS)})
    assert "error removed-term zoo.ttl Penguin" in violations(project)


def test_an_importer_adds_what_goes_wrong_only_there(tmp_path):
    before = {
        "zoo.ttl": ZOO,
        "farm.ttl": module("farm", ":Duck rdfs:subClassOf :Bird, :Fish .", ["zoo"]),
        "all.ttl": module("all", "", ["farm"]),
    }
    project = changed(tmp_path, before, {"zoo.ttl": ZOO + ":Bird owl:disjointWith :Fish ."})
    assert violations(project) == ["error unsatisfiable farm.ttl Duck", "warning new-constraint zoo.ttl Bird"]


def test_a_further_importer_does_not_hide_what_a_nearer_one_loses(tmp_path):
    swimmer = (
        ":Penguin rdfs:subClassOf :Fish . :Diver owl:equivalentClass [ owl:intersectionOf (:Bird :Fish) ] ."
    )
    before = {
        "zoo.ttl": ZOO,
        "farm.ttl": module("farm", swimmer, ["zoo"]),
        "all.ttl": module("all", ":Penguin rdfs:subClassOf :Diver .", ["farm"]),
    }
    project = changed(tmp_path, before, LOSSY)
    assert "lost subclass <Penguin> <Diver>" in project.rows("HEAD^", "HEAD", "--all")


def test_a_contradiction_between_two_modules_is_found_in_the_file_that_gathers_them(tmp_path):
    before = {
        "zoo.ttl": ZOO,
        "farm.ttl": module("farm", ":pingu a :Penguin, :Fish ."),
        "all.ttl": module("all", "", ["zoo", "farm"]),
        "more.ttl": module("more", "", ["all"]),
    }
    project = changed(tmp_path, before, {"zoo.ttl": ZOO + ":Bird owl:disjointWith :Fish ."})
    errors = [one.split()[1:3] for one in violations(project) if one.startswith("error")]
    assert errors == [["inconsistent", "all.ttl"]]


def test_a_requirement_is_checked_where_its_terms_meet(tmp_path):
    before = {
        "zoo.ttl": ZOO,
        "farm.ttl": module("farm", ":Bird rdfs:subClassOf :Stock .", ["zoo"]),
        ".ontodiff.toml": 'preset = "obo"\nalways = ["Penguin SubClassOf Stock"]',
    }
    assert "error required-entailment farm.ttl" in violations(changed(tmp_path, before, LOSSY))


def test_a_broken_file_that_the_change_did_not_touch_does_not_stop_it(tmp_path):
    before = {
        "zoo.ttl": ZOO,
        "farm.ttl": module("farm", ":a :b", ["zoo"]),
        "park.ttl": module("park", ":a :b"),
    }
    project = changed(tmp_path, before, {"zoo.ttl": ZOO + ":Tern rdfs:subClassOf :Bird ."})
    verdict = verdict_of(project)
    assert verdict["passed"]
    assert not any("park.ttl" in note for note in verdict["notes"])


@pytest.mark.parametrize(
    ("written", "extra"),
    [
        ("../zoo.ttl#", {}),
        ("https://example.org/zoo#", {}),
        ("https://example.org/zoo/1.0", {}),
        ("urn:zoo#", {"catalog-v001.xml": catalog("urn:zoo", "zoo.ttl")}),
    ],
)
def test_imports_resolve_as_projects_write_them(tmp_path, written, extra):
    zoo = ZOO + "<https://example.org/zoo> owl:versionIRI <https://example.org/zoo/1.0> ."
    farm = turtle(":Duck rdfs:subClassOf :Bird, :Fish .", "https://example.org/farm", [written])
    before = {"zoo.ttl": zoo, "more/farm.ttl": farm, **extra}
    project = changed(tmp_path, before, {"zoo.ttl": zoo + ":Bird owl:disjointWith :Fish ."})
    assert "error unsatisfiable more/farm.ttl Duck" in violations(project)


def test_old_problems_are_listed_only_on_request(tmp_path):
    problems = ":Cage owl:deprecated true . :Aviary rdfs:subClassOf :Cage . [] owl:onProperty :eats .\n"
    before = module("zoo", BIRDS + problems, ["absent"])
    after = module("zoo", PENGUIN + BIRDS + problems, ["absent"])
    project = changed(tmp_path, {"zoo.ttl": before}, {"zoo.ttl": after})
    quiet = project.ontodiff("check", "HEAD^..HEAD")
    assert (quiet.err, quiet.out.splitlines()[-1]) == ("", "Passed: 0 errors, 0 warnings")
    assert project.ontodiff("diff", "HEAD^:zoo.ttl", "zoo.ttl").err == ""
    whole = project.ontodiff("check", "HEAD^..HEAD", "--all").out
    assert "Cage is deprecated" in whole
    assert "no OWL axiom" in whole
    project.commit({"zoo.ttl": after + "[] owl:onProperty :likes ."})
    assert "2 triples" in project.ontodiff("check", "HEAD^..HEAD").err


def test_a_new_ontology_iri_is_a_warning(tmp_path):
    project = changed(tmp_path, {"zoo.ttl": ZOO}, {"zoo.ttl": module("park", BIRDS + PENGUIN)})
    assert violations(project) == ["warning changed-ontology-iri zoo.ttl"]


def test_a_root_cannot_leave_the_gate_unless_the_setting_follows(tmp_path):
    before = {"src/zoo.ttl": ZOO, "src/farm.ttl": module("farm"), ".ontodiff.toml": 'roots = ["src/*"]'}
    project = changed(tmp_path, before, {"src/zoo.ttl": None, "zoo.ttl": ZOO})
    result = project.ontodiff("check", "HEAD^..HEAD")
    assert result.status == 2
    assert 'add "zoo.ttl" to `roots`' in result.err
    project.commit({".ontodiff.toml": 'roots = ["src/*", "zoo.ttl"]'})
    assert violations(project, "HEAD~2..HEAD") == []


def test_namespaces_that_match_nothing_stop_the_gate_until_they_are_mended(tmp_path):
    project = changed(tmp_path, {"zoo.ttl": ZOO, ".ontodiff.toml": 'namespaces = ["http://zoo/"]'}, LOSSY)
    result = project.ontodiff("check", "HEAD^..HEAD")
    assert result.status == 2
    assert "the terms are under https://example.org/zoo#" in result.err
    project.commit({".ontodiff.toml": 'namespaces = ["https://example.org/zoo#"]'})
    assert violations(project, "HEAD~2..HEAD") == [LOSS]


def test_namespaces_need_not_match_the_edited_file(tmp_path):
    other = turtle("<urn:farm:Cow> a owl:Class .", "urn:farm")
    before = {
        "zoo.ttl": ZOO,
        "farm.ttl": other,
        ".ontodiff.toml": 'namespaces = ["https://example.org/zoo#"]',
    }
    assert violations(changed(tmp_path, before, {"farm.ttl": turtle("", "urn:farm")})) == []


@pytest.mark.parametrize("is_edited", [False, True])
def test_among_many_importers_the_one_with_the_damage_is_found(tmp_path, is_edited):
    def importers(comment):
        bodies = {
            f"m{number}": f":Own{number} rdfs:subClassOf :Bird ." for number in range(FEW_IMPORTERS + 1)
        }
        bodies["m3"] += " :Own3 rdfs:subClassOf :Fish ."
        remark = ' :Fish rdfs:comment "{}" .'.format
        return {
            f"{name}.ttl": module(name, body + remark(name + comment), ["zoo"])
            for name, body in bodies.items()
        }

    after = {"zoo.ttl": ZOO + ":Bird owl:disjointWith :Fish .", **importers("!" * is_edited)}
    project = changed(tmp_path, {"zoo.ttl": ZOO, **importers("")}, after)
    assert violations(project) == ["error unsatisfiable m3.ttl Own3", "warning new-constraint zoo.ttl Bird"]
    assert sum(row.startswith("changed") for row in project.rows("HEAD^", "HEAD")) == is_edited * len(
        importers("")
    )


@pytest.mark.parametrize(
    ("in_host", "errors"),
    [
        (':Seabird rdfs:label "sea bird" ; rdfs:subClassOf :Bird .', []),
        (':Seabird rdfs:label "sea bird" . :Penguin rdfs:subClassOf :Bird .', ["Penguin"]),
    ],
)
def test_a_component_borrows_terms_from_its_host_but_no_restatement(tmp_path, in_host, errors):
    part = "components/sea.ttl"
    birds = PENGUIN + ":Tern rdfs:subClassOf :Bird ."
    before = {"zoo-edit.ttl": module("zoo", BIRDS + in_host, ["sea"]), part: module("sea", birds)}
    project = changed(tmp_path, before, {part: module("sea", birds.replace(":Bird", ":Seabird", 1))})
    assert violations(project) == [f"error lost-entailment {part} {term}" for term in errors]
    assert "sea bird" in project.ontodiff("diff", "HEAD^", "HEAD").out


def test_in_a_wide_change_to_large_files_only_disjointness_is_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr("ontodiff._project.change.project_change.LARGE", 0)

    def modules(parent):
        names = [f"M{number}" for number in range(FEW_IMPORTERS + 1)]
        return {f"{name}.ttl": module(name, f":{name} a owl:Class {parent} .", ["zoo"]) for name in names}

    before = {"zoo.ttl": ZOO + ":Bird owl:disjointWith :Fish .", **modules("; rdfs:subClassOf :Bird")}
    verdict = verdict_of(changed(tmp_path, before, modules("")))
    assert [one["rule"] for one in verdict["violations"]] == ["lost-entailment"] * (FEW_IMPORTERS + 1)
    assert "disjointness that follows from the edits to M0.ttl" in verdict["notes"][0]


def test_where_a_change_reaches_too_much_importers_are_still_checked_for_contradictions(
    tmp_path, monkeypatch
):
    monkeypatch.setattr("ontodiff._project.change.union.MOST_REACHED", 0)
    names = [f"m{number}" for number in range(FEW_IMPORTERS + 1)]
    before = {f"{name}.ttl": module(name, f":{name} rdfs:subClassOf :Bird .", ["zoo"]) for name in names}
    before |= {"zoo.ttl": ZOO, "farm.ttl": module("farm", ":Duck rdfs:subClassOf :Bird, :Fish .", ["zoo"])}
    project = changed(tmp_path, before, {"zoo.ttl": ZOO + ":Bird owl:disjointWith :Fish ."})
    assert violations(project)[0] == "error unsatisfiable farm.ttl Duck"
    assert "in 10 importers" in verdict_of(project)["notes"][0]


@pytest.mark.parametrize(
    ("others", "most_reached"), [(0, 2500), (FEW_IMPORTERS + 1, 2500), (FEW_IMPORTERS + 1, 0)]
)
def test_a_new_class_that_is_unsatisfiable_only_in_an_importer_blocks(
    tmp_path, monkeypatch, others, most_reached
):
    monkeypatch.setattr("ontodiff._project.change.union.MOST_REACHED", most_reached)
    before = {
        f"m{n}.ttl": module(f"m{n}", f":Own{n} rdfs:subClassOf :Bird .", ["zoo"]) for n in range(others)
    }
    before |= {"zoo.ttl": ZOO, "farm.ttl": module("farm", ":Bird owl:disjointWith :Fish .", ["zoo"])}
    project = changed(
        tmp_path, before, {"zoo.ttl": ZOO + ":Duck a owl:Class ; rdfs:subClassOf :Bird, :Fish ."}
    )
    (violation,) = verdict_of(project)["violations"]
    assert (violation["level"], violation["rule"]) == ("error", "unsatisfiable")
    assert "Duck is now unsatisfiable" in project.ontodiff("check", "HEAD^..HEAD").out
    assert [row.split(" <")[0] for row in project.rows("HEAD^", "HEAD") if " axiom " not in row] == [
        "added class",
        "gained unsatisfiable",
    ]


def test_an_importer_adds_the_disjointness_that_only_it_loses(tmp_path):
    farm = module("farm", ":Bird owl:disjointWith :Fish .", ["zoo"])
    before = {"zoo.ttl": module("zoo", BIRDS + PENGUIN), "farm.ttl": farm}
    project = changed(tmp_path, before, {"zoo.ttl": module("zoo", BIRDS + ORPHAN)})
    assert violations(project) == [
        "error lost-entailment zoo.ttl Penguin",
        "error lost-disjointness farm.ttl Penguin",
    ]


def test_files_that_import_each_other_do_not_both_leave_a_removal_to_the_other(tmp_path):
    def cycle(in_zoo, in_sea):
        return {"zoo.ttl": module("zoo", BIRDS + in_zoo, ["sea"]), "sea.ttl": module("sea", in_sea, ["zoo"])}

    emperor = ':Emperor a owl:Class ; rdfs:label "emperor" .'
    project = changed(
        tmp_path, cycle(ORPHAN, emperor + ":Emperor rdfs:subClassOf :Penguin ."), cycle("", emperor)
    )
    assert violations(project) == ["error removed-term zoo.ttl Penguin"]
