"""Content that a clone may lack: Git LFS, submodules, partial clones. What is not compared never passes."""

import shutil

import pytest
from support.outside import needs_lfs
from support.projects import WITHOUT_DISJOINTNESS, ZOO, Project, as_rdf_xml, catalog, turtle

LOSS = "no longer disjoint"
BROKEN = {"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)}
SUBMODULE = ("-c", "protocol.file.allow=always", "submodule", "-q")


def clone_of(project, *flags):
    project.git("config", "uploadpack.allowFilter", "true")
    clone = Project(project.folder.with_name("clone"))
    project.git("clone", "-q", *flags, project.folder.as_uri(), str(clone.folder))
    return clone


def assert_blocked(result):
    assert (result.status, LOSS in result.out) == (1, True), result.text


def assert_stopped(result, cure):
    assert (result.status, cure in result.err) == (2, True), result.text


@needs_lfs
@pytest.mark.parametrize(("name", "write"), [("zoo.ttl", str), ("model.xml", as_rdf_xml)])
def test_an_ontology_in_lfs_is_read_from_the_local_store(name, write, tmp_path):
    project = Project.create(tmp_path / "project", {name: write(turtle(ZOO))})
    project.keep_in_lfs(name)
    project.stage({name: write(turtle(WITHOUT_DISJOINTNESS))})
    assert project.breaches("--staged") == {"error lost-disjointness"}
    project.write({name: None})
    for stored in (project.folder / ".git" / "lfs" / "objects").glob("*/*/*"):
        stored.chmod(0o644)
        stored.write_text(turtle(ZOO))
    assert_stopped(project.ontodiff("check", "--staged"), "git lfs")


@needs_lfs
def test_data_in_lfs_that_was_not_downloaded_stops_nothing(zoo):
    zoo.commit({"data.json": "[1]"})
    zoo.keep_in_lfs("*.json")
    shutil.rmtree(zoo.folder / ".git" / "lfs" / "objects")
    zoo.write(BROKEN)
    zoo.git("add", "zoo.ttl")
    assert_blocked(zoo.ontodiff("check", "--staged"))


@pytest.fixture
def bumped(zoo, tmp_path):
    """The last commit moves an imported submodule, which is set to be ignored, to a version with a loss."""
    library = Project.create(tmp_path / "library", {"core.ttl": turtle(ZOO, "urn:core")})
    zoo.git(*SUBMODULE, "add", library.folder.as_uri(), "lib")
    zoo.commit(
        {
            "zoo.ttl": turtle(":Emperor rdfs:subClassOf :Penguin .", imports=["urn:core"]),
            "catalog-v001.xml": catalog("urn:core", "lib/core.ttl"),
        }
    )
    library.commit({"core.ttl": turtle(WITHOUT_DISJOINTNESS, "urn:core")})
    zoo.git("-C", "lib", "pull", "-q")
    zoo.git("add", "lib")
    zoo.git("config", "--file", ".gitmodules", "submodule.lib.ignore", "all")
    zoo.commit()
    return zoo


def test_a_submodule_that_git_is_told_to_ignore_is_compared(bumped):
    assert_blocked(bumped.ontodiff("check", "HEAD~..HEAD"))
    bumped.git("reset", "-q", "--soft", "HEAD~")
    assert_blocked(bumped.ontodiff("check", "--staged"))


def test_a_moved_submodule_needs_both_commits_if_it_is_imported(bumped):
    clone = clone_of(bumped)
    assert_stopped(clone.ontodiff("check", "HEAD~..HEAD"), "git submodule update --init")
    assert clone.ontodiff("check", "HEAD~..HEAD", "--no-imports").status == 0
    clone.git(*SUBMODULE, "update", "--init", "--depth=1")
    assert_stopped(clone.ontodiff("check", "HEAD~..HEAD"), "git -C lib fetch origin")


def test_a_blobless_clone_downloads_once(zoo, tmp_path, monkeypatch):
    def others(body):
        return {f"part{n}.ttl": turtle(f":P{n} a owl:Class . {body}", f"urn:part{n}") for n in range(4)}

    zoo.commit(others(""))
    zoo.commit(BROKEN | others("# Edited"))
    clone = clone_of(zoo, "--filter=blob:none", "--no-checkout")
    monkeypatch.setenv("GIT_TRACE", str(tmp_path / "trace"))
    assert_blocked(clone.ontodiff("check", "HEAD~..HEAD"))
    assert (tmp_path / "trace").read_text().count("built-in: git fetch") == 1


def test_an_importer_out_of_reach_stops_a_change_to_an_ontology_and_no_other(zoo):
    zoo.commit({"far/park.ttl": turtle("", "urn:park", ["https://example.org/zoo"])})
    clone = clone_of(zoo, "--filter=blob:none", "--sparse")
    clone.git("remote", "set-url", "origin", str(zoo.folder / "gone"))
    clone.stage({"README": "Hello"})
    assert clone.ontodiff("check").status == 0
    clone.stage({"zoo.ttl": turtle(ZOO + ":Keeper rdfs:subClassOf :Animal .")})
    assert_stopped(clone.ontodiff("check", "--staged"), "partial clone")


@pytest.mark.parametrize(("name", "write"), [("park.ttl", str), ("src/zoo.owl", as_rdf_xml)])
def test_a_file_that_was_broken_and_renamed_is_compared_with_its_last_sound_version(name, write, zoo):
    zoo.commit({"zoo.ttl": turtle(ZOO + "( ;")})
    zoo.commit({"zoo.ttl": None, name: write(turtle(WITHOUT_DISJOINTNESS)) + "< ;"})
    zoo.stage({name: write(turtle(WITHOUT_DISJOINTNESS))})
    assert_blocked(zoo.ontodiff("check", "--staged"))


def test_a_repository_of_another_owner_keeps_its_policy(zoo, monkeypatch):
    edited = turtle(ZOO + ":Keeper rdfs:subClassOf :Bird .")
    zoo.commit({".ontodiff.toml": 'never = ["Keeper SubClassOf Bird"]', "src/new.ttl": edited})
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    assert zoo.ontodiff("check", "../zoo.ttl", "new.ttl", at="src").status == 1
    for operands in (["main~", "main"], ["main:zoo.ttl", "zoo.ttl"], []):
        assert_stopped(zoo.ontodiff("check", *operands), "safe.directory")


@pytest.mark.parametrize("wreck", ["", "Saved by mistake", turtle(ZOO + "( ;")])
def test_a_broken_file_that_is_mended_under_another_name(wreck, zoo):
    zoo.commit({"zoo.ttl": wreck})
    zoo.stage({"zoo.ttl": None, "src/park.owl": as_rdf_xml(turtle(WITHOUT_DISJOINTNESS))})
    assert_blocked(zoo.ontodiff("check", "--staged"))
