"""Which tags are releases, what their notes cover, and which terms they protect."""

import pytest
from support.layouts import BIRDS, ORPHAN, PENGUIN, module, verdict_of, violations
from support.projects import Project

TERN = ":Tern a owl:Class ; rdfs:subClassOf :Bird .\n"
BROKEN = module("side", ":a :b")
REVIEW = ("HEAD^..HEAD", "--preset", "review")


def released(tmp_path, files):
    project = Project.create(tmp_path / "project", files)
    project.git("tag", "v1")
    return project


def test_notes_cover_each_change_once_whatever_copies_exist(tmp_path):
    def files(body):
        return dict.fromkeys(["src/zoo-edit.ttl", "zoo.ttl", "docs/zoo.ttl"], module("zoo", body))

    project = released(tmp_path, files(BIRDS) | {"all.ttl": module("all", "", ["zoo"])})
    project.commit(files(BIRDS + TERN))
    assert project.ontodiff("notes").out.count("Tern") == 1


@pytest.mark.parametrize("is_broken_first", [True, False])
def test_a_broken_side_file_is_a_remark_even_where_it_is_imported(tmp_path, is_broken_first):
    sides = [BROKEN, module("side", ":Krill a owl:Class .")][:: 1 if is_broken_first else -1]
    project = released(tmp_path, {"zoo.ttl": module("zoo", BIRDS + PENGUIN, ["side"]), "side.ttl": sides[0]})
    project.commit({"zoo.ttl": module("zoo", BIRDS + PENGUIN + TERN, ["side"]), "side.ttl": sides[1]})
    result = project.ontodiff("notes")
    assert result.status == 0
    assert "bump: minor, because 1 term was added" in result.out
    assert "side.ttl was left out" in result.out


def test_notes_fail_where_the_main_source_is_broken(tmp_path):
    project = released(tmp_path, {"zoo.ttl": module("zoo", BIRDS + PENGUIN), "side.ttl": module("side")})
    project.commit({"zoo.ttl": module("zoo", BIRDS + PENGUIN + ":a :b"), "side.ttl": module("side", TERN)})
    assert project.ontodiff("notes").status == 2


@pytest.mark.parametrize("tag", ["nightly", "nightly-20260101", "v2-rc1", "reviewed"])
def test_notes_start_at_the_latest_release(tmp_path, tag):
    project = released(tmp_path, {"zoo.ttl": module("zoo", BIRDS)})
    project.commit({"zoo.ttl": module("zoo", BIRDS + TERN)})
    project.git("tag", tag)
    project.commit()
    assert "Changes since v1." in project.ontodiff("notes").out


def test_a_release_on_another_branch_counts_if_it_has_more_of_this_one(tmp_path):
    project = released(tmp_path, {"zoo.ttl": module("zoo", BIRDS)})
    project.git("branch", "maintenance")
    project.git("checkout", "-qb", "develop")
    project.commit({"zoo.ttl": module("zoo", BIRDS + TERN)})
    project.git("checkout", "-q", "main")
    project.git("merge", "-q", "--no-ff", "-m", "Release", "develop")
    project.git("tag", "-a", "-m", "Two", "v2")
    for branch, start in (("develop", "v2"), ("maintenance", "v1")):
        project.git("checkout", "-q", branch)
        project.commit({"README": branch})
        assert f"since {start}." in project.ontodiff("notes").out


def drop_both_terms(project):
    project.commit({"zoo.ttl": module("zoo", BIRDS + PENGUIN + TERN)})
    project.commit({"zoo.ttl": module("zoo", BIRDS)})


def test_only_released_terms_are_protected_under_review(tmp_path):
    project = released(tmp_path, {"zoo.ttl": module("zoo", BIRDS + PENGUIN + "# Add Tern next.\n")})
    drop_both_terms(project)
    assert violations(project, *REVIEW) == ["error removed-term zoo.ttl Penguin"]
    assert len(violations(project)) == 2


@pytest.mark.parametrize(
    ("setting", "errors"), [('protect = "released"', 1), ('preset = "review"\nprotect = "all"', 2)]
)
def test_the_setting_overrules_the_preset(tmp_path, setting, errors):
    project = released(tmp_path, {"zoo.ttl": module("zoo", BIRDS + PENGUIN), ".ontodiff.toml": setting})
    drop_both_terms(project)
    assert len(violations(project)) == errors


def test_a_temporary_id_may_be_replaced(tmp_path):
    project = released(tmp_path, {"zoo.ttl": module("zoo", BIRDS)})
    project.commit({"zoo.ttl": module("zoo", BIRDS + PENGUIN.replace(":Penguin", ":T99"))})
    project.commit({"zoo.ttl": module("zoo", BIRDS + PENGUIN.replace(":Penguin", ":T01"))})
    assert violations(project) == ["error renamed-term zoo.ttl T99"]
    assert violations(project, *REVIEW) == []


def test_a_copy_in_an_earlier_release_that_is_no_ancestor_protects_a_term(tmp_path):
    project = Project.create(tmp_path / "project", {"zoo.ttl": module("zoo", BIRDS)})
    project.git("checkout", "-q", "--orphan", "releases")
    project.commit({"dist/zoo.ttl": module("zoo", BIRDS + ORPHAN)})
    project.git("tag", "v1")
    project.commit({"dist/zoo.ttl": None})
    project.git("tag", "v2")
    project.git("checkout", "-q", "main")
    drop_both_terms(project)
    assert violations(project, *REVIEW) == ["error removed-term zoo.ttl Penguin"]


@pytest.mark.parametrize(("release", "cure"), [(None, "git fetch --tags"), (BROKEN, "v1 cannot be read")])
def test_in_doubt_everything_stays_protected(tmp_path, release, cure):
    project = Project.create(tmp_path / "project", {"zoo.ttl": release or module("zoo", BIRDS)})
    if release:
        project.git("tag", "v1")
    drop_both_terms(project)
    verdict = verdict_of(project, *REVIEW)
    assert verdict["errors"] == 2
    assert cure in verdict["notes"][0]


def test_many_interlocking_modules_are_one_ontology_in_the_notes(tmp_path, monkeypatch):
    monkeypatch.setattr("ontodiff._project.change.project_change.LARGE", 0)

    def modules(comment, last):
        names = [f"M{number}" for number in range(9)]
        body = ':{0} rdfs:subClassOf :Bird ; rdfs:comment "{1}" .'.format
        files = {f"{name}.ttl": module(name, body(name, comment), ["zoo"]) for name in names}
        return files | {"zoo.ttl": module("zoo", BIRDS + last)}

    project = released(tmp_path, modules("old", PENGUIN))
    project.commit(modules("new", ORPHAN + TERN))
    notes = project.ontodiff("notes").out
    assert "bump: major, because entailments were lost in 1 place." in notes
    assert notes.count("Tern") == 1
    assert "The 10 edited modules were compared as one ontology" in notes
    monkeypatch.setattr("ontodiff._project.change.union.MOST_ASSERTIONS", 0)
    project.commit(modules("new", ORPHAN + ":pingu a :Penguin ."))
    notes = project.ontodiff("notes").out
    assert "pingu" in notes
    assert "The types and facts of individuals were not compared" in notes
