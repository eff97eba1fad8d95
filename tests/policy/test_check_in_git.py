"""Which files `check` finds and compares."""

import pytest
from support.projects import WITH_A_NEW_CLASS, WITHOUT_DISJOINTNESS, ZOO, Project, as_rdf_xml, catalog, turtle

CORE = "https://example.org/core"
LOST = {"error lost-disjointness"}
BROKEN = {
    "truncated": turtle(ZOO)[:-20],
    "conflicted": turtle("<<<<<<< HEAD\n" + ZOO + "=======\n>>>>>>> topic\n"),
    "empty": "",
    "html": "<!DOCTYPE html><html><body>Not found</body></html>",
    "pointer": "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n",
    "data": "<urn:a> <urn:b> <urn:c> .",
}


@pytest.fixture
def modular(tmp_path):
    root = turtle(":Heron a owl:Class ; rdfs:subClassOf :Bird .", imports=[CORE])
    return Project.create(tmp_path / "project", {"zoo.ttl": root, "imports/core.ttl": turtle(ZOO, CORE)})


def test_two_sound_branches_can_make_an_unsound_merge(zoo):
    padding = "".join(f":Filler{n} a owl:Class .\n" for n in range(9))
    zoo.commit({"zoo.ttl": turtle(ZOO + padding)})
    zoo.git("checkout", "-qb", "topic")
    zoo.commit({"zoo.ttl": turtle(":Keeper rdfs:subClassOf :Animal .\n" + ZOO + padding)})
    assert zoo.ontodiff("check", "--against", "main").status == 0
    zoo.git("checkout", "-q", "main")
    zoo.commit({"zoo.ttl": turtle(ZOO + padding + ":Keeper rdfs:subClassOf :Plant .\n")})
    assert zoo.ontodiff("check", "--against", "HEAD~").status == 0
    zoo.git("checkout", "-q", "topic")
    assert zoo.ontodiff("check", "--against", "main").status == 0
    zoo.git("merge", "-q", "--no-edit", "main")
    assert zoo.breaches("--against", "main") == {"error unsatisfiable"}


def test_an_edit_to_an_import_checks_the_root(modular):
    modular.stage({"imports/core.ttl": turtle(ZOO + ":Heron rdfs:subClassOf :Plant .", CORE)})
    assert modular.breaches("--staged") == {"error unsatisfiable"}


def test_an_axiom_may_move_from_an_import_to_the_root(modular):
    root = modular.read("zoo.ttl") + ":Animal owl:disjointWith :Plant ."
    modular.stage({"imports/core.ttl": turtle(WITHOUT_DISJOINTNESS, CORE), "zoo.ttl": root})
    assert modular.breaches("--staged") == set()


def test_an_import_may_be_folded_into_the_root(modular):
    modular.stage({"imports/core.ttl": None, "zoo.ttl": turtle(WITH_A_NEW_CLASS)})
    assert modular.breaches("--staged") == {"warning moved-term"}


def test_a_deleted_import_blocks(modular):
    modular.stage({"imports/core.ttl": None})
    assert modular.breaches("--staged") >= {"error removed-ontology", "warning missing-import"}


def test_a_new_importer_does_not_hide_an_edit(zoo):
    wrapper = turtle("", "https://example.org/all", imports=["https://example.org/zoo"])
    zoo.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS), "all.ttl": wrapper})
    assert zoo.breaches("--staged") == LOST


def test_files_that_import_each_other_are_checked_once(modular):
    modular.commit({"imports/core.ttl": turtle(ZOO, CORE, imports=["https://example.org/zoo"])})
    modular.stage(
        {"imports/core.ttl": turtle(WITHOUT_DISJOINTNESS, CORE, imports=["https://example.org/zoo"])}
    )
    assert modular.ontodiff("check", "--staged").out.splitlines()[-1] == "Failed: 1 error, 0 warnings"


def test_an_edit_to_the_catalog_alone_is_checked(modular):
    modular.commit(
        {
            "weak.txt": turtle(WITHOUT_DISJOINTNESS, CORE),
            "catalog-v001.xml": catalog(CORE, "imports/core.ttl"),
        }
    )
    modular.stage({"catalog-v001.xml": catalog(CORE, "weak.txt")})
    assert modular.breaches("--staged") == LOST


def test_an_import_is_checked_whatever_its_name(modular):
    modular.commit({"core.txt": turtle(ZOO, CORE), "catalog-v001.xml": catalog(CORE, "core.txt")})
    modular.stage({"core.txt": turtle(WITHOUT_DISJOINTNESS, CORE)})
    assert modular.breaches("--staged") == LOST


def test_other_rdf_xml_and_json_are_passed_over(zoo):
    prefixes = turtle("").partition("<https://example.org/zoo> a")[0]
    zoo.stage(
        {
            "data.ttl": prefixes + ":pingu :eats :herring .",
            "data.owl": as_rdf_xml(prefixes + ":pingu :eats :herring ."),
            "shapes.ttl": prefixes + ":shape :path rdfs:subClassOf ; :target owl:Class .",
            "build.xml": "<project><target",
            "data.json": "{",
        }
    )
    assert "nothing was compared" in zoo.ontodiff("check", "--staged").out


@pytest.mark.parametrize("kind", BROKEN)
def test_a_file_that_does_not_parse_never_passes(kind, zoo):
    zoo.stage({"zoo.ttl": BROKEN[kind]})
    for versions in (
        ["--staged"],
        ["--against", "main"],
        ["HEAD:zoo.ttl", "zoo.ttl"],
        ["zoo.ttl", "HEAD:zoo.ttl"],
    ):
        result = zoo.ontodiff("check", *versions)
        assert (result.status, result.out) == (2, "")
        assert "zoo.ttl" in result.err
    assert zoo.ontodiff("accept", "--reason", "Anyway").status == 2


@pytest.mark.parametrize("kind", sorted(set(BROKEN) - {"data"}))
def test_a_new_file_that_does_not_parse_never_passes(kind, zoo):
    zoo.stage({"new.owl": BROKEN[kind]})
    assert zoo.ontodiff("check", "--staged").status == 2


def test_mending_a_broken_file_is_judged_against_its_last_sound_version(zoo):
    zoo.commit({"zoo.ttl": BROKEN["truncated"]})
    zoo.stage({"zoo.ttl": turtle(ZOO)})
    result = zoo.ontodiff("check", "--staged")
    assert result.status == 0
    assert "old version cannot be read" in result.out
    zoo.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert zoo.breaches("--staged") == LOST


def test_mending_a_broken_import_is_judged_likewise(modular):
    modular.commit({"imports/core.ttl": turtle(ZOO, CORE)[:-20]})
    modular.stage({"imports/core.ttl": turtle(WITHOUT_DISJOINTNESS, CORE)})
    assert modular.breaches("--staged") == LOST


@pytest.mark.parametrize("mended", [turtle(ZOO), None], ids=["mended", "deleted"])
def test_a_file_that_never_parsed_can_be_mended_or_deleted(mended, tmp_path):
    project = Project.create(tmp_path / "project", {"zoo.ttl": BROKEN["truncated"]})
    project.stage({"zoo.ttl": mended})
    assert project.breaches("--staged") == set()


def test_an_old_version_behind_a_pointer_is_not_taken_for_a_broken_one(tmp_path):
    project = Project.create(tmp_path / "project", {"zoo.ttl": BROKEN["pointer"]})
    project.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    result = project.ontodiff("check", "--against", "main")
    assert result.status == 2
    assert "LFS" in result.err


def test_moving_an_ontology_out_of_sight_is_removing_it(zoo):
    zoo.git("mv", "zoo.ttl", "zoo.ttl.bak")
    assert zoo.breaches("--staged") == {"error removed-ontology"}


def test_a_deprecated_ontology_may_be_removed(zoo):
    zoo.commit({"zoo.ttl": turtle(ZOO, header=" ; owl:deprecated true")})
    zoo.stage({"zoo.ttl": None})
    assert zoo.breaches("--staged") == set()


def test_a_change_of_syntax_passes_even_before_the_new_file_is_added(zoo):
    zoo.write({"zoo.ttl": None, "zoo.owl": as_rdf_xml(turtle(ZOO))})
    assert zoo.breaches() == set()


def test_a_shallow_clone_is_told_the_cure(zoo, tmp_path):
    zoo.git("checkout", "-qb", "topic")
    zoo.commit({"zoo.ttl": turtle(WITH_A_NEW_CLASS)})
    zoo.git("clone", "-q", "--depth=1", "--no-single-branch", zoo.folder.as_uri(), str(tmp_path / "clone"))
    for base in ("origin/main", "HEAD~"):
        result = Project(tmp_path / "clone").ontodiff("check", "--against", base)
        assert result.status == 2
        assert "git fetch --unshallow" in result.err
