"""Real commits and pushes, through the plain hooks and through the pre-commit framework."""

import sys

import pytest
import yaml
from support.outside import CHECKOUT
from support.projects import WITH_A_NEW_CLASS, WITHOUT_DISJOINTNESS, ZOO, Project, as_rdf_xml, turtle

BROKEN = {"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)}
EXPLANATION = "Animal is no longer disjoint from Plant"


def use_framework(project):
    """The published hook as it is, but with the ontodiff under test instead of a fresh installation."""
    hooks = [
        {**hook, "language": "system"}
        for hook in yaml.safe_load((CHECKOUT / ".pre-commit-hooks.yaml").read_text())
    ]
    project.stage({".pre-commit-config.yaml": yaml.safe_dump({"repos": [{"repo": "local", "hooks": hooks}]})})
    assert (
        project.run(
            "pre-commit", "install", "-t", "pre-commit", "-t", "pre-push", "-t", "pre-merge-commit"
        ).status
        == 0
    )


@pytest.fixture(autouse=True)
def own_framework_home(tmp_path, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "pre-commit"))


@pytest.fixture(params=["plain", "framework"])
def empty(request, tmp_path):
    project = Project.create(tmp_path / "project")
    if request.param == "plain":
        project.ontodiff("install", "--hooks")
    else:
        use_framework(project)
    return project


@pytest.fixture
def hooked(empty):
    empty.commit({"zoo.ttl": turtle(ZOO)})
    return empty


def commit(project, *flags):
    return project.run("git", "commit", "-m", "Edit", *flags)


def assert_blocked(result, because=EXPLANATION):
    assert result.status == 1
    assert because in result.text
    assert "ontodiff accept --reason TEXT" in result.text


def test_a_first_commit_is_checked(empty):
    empty.stage({"zoo.ttl": turtle(ZOO + ":Fern rdfs:subClassOf :Bird .")})
    assert_blocked(commit(empty), "Fern is now unsatisfiable")
    empty.stage({"zoo.ttl": turtle(ZOO)})
    assert commit(empty).status == 0


def test_a_lost_disjointness_is_blocked_and_explained_then_passes_once_accepted(hooked):
    hooked.stage(BROKEN)
    result = commit(hooked)
    assert_blocked(result)
    assert "line 6" in result.text
    hooked.ontodiff("accept", "--reason", "Corals are both", "--staged")
    hooked.stage()
    assert commit(hooked).status == 0


def test_a_reformatting_passes(hooked):
    hooked.stage({"zoo.ttl": None, "zoo.owl": as_rdf_xml(turtle(ZOO))})
    assert commit(hooked).status == 0


def test_the_index_counts_and_not_the_work_tree(hooked):
    hooked.stage(BROKEN)
    hooked.write({"zoo.ttl": turtle(ZOO)})
    assert_blocked(commit(hooked))
    hooked.stage({"zoo.ttl": turtle(WITH_A_NEW_CLASS)})
    hooked.write(BROKEN)
    assert commit(hooked).status == 0


@pytest.mark.parametrize("way", ["-a", "zoo.ttl"])
def test_a_commit_that_stages_for_itself_is_caught(way, hooked):
    hooked.write(BROKEN)
    result = commit(hooked, way)
    assert_blocked(result)
    assert "--staged" not in result.text


def test_a_deleted_file_is_caught(hooked):
    hooked.git("rm", "-q", "zoo.ttl")
    assert_blocked(commit(hooked), "removed-ontology")


def test_an_edit_to_an_import_is_caught(hooked):
    hooked.commit(
        {
            "park.ttl": turtle(
                ":Guide rdfs:subClassOf :Keeper, :Animal .", "urn:park", ["https://example.org/zoo"]
            )
        }
    )
    hooked.stage({"zoo.ttl": turtle(ZOO + ":Keeper owl:disjointWith :Animal .")})
    assert_blocked(commit(hooked), "Guide is now unsatisfiable")


def test_a_clean_merge_is_checked(hooked):
    hooked.git("checkout", "-qb", "topic")
    hooked.commit(BROKEN)
    hooked.git("checkout", "-q", "main")
    assert_blocked(hooked.run("git", "merge", "--no-ff", "--no-edit", "topic"))


def test_a_push_is_checked_against_what_the_remote_has(hooked, tmp_path):
    hooked.git("init", "-q", "--bare", str(tmp_path / "remote"))
    hooked.git("remote", "add", "origin", str(tmp_path / "remote"))
    hooked.git("push", "-q", "origin", "main")
    hooked.commit(BROKEN)
    hooked.commit({"README": "Later"})
    for target in ("main", "main:topic"):
        assert_blocked(hooked.run("git", "push", "origin", target))
    hooked.ontodiff("accept", "--reason", "Meant", "--against", "origin/main")
    hooked.commit()
    hooked.git("push", "-q", "origin", "main:topic")
    hooked.git("push", "-q", "origin", ":topic")


def test_the_framework_in_ci(zoo):
    use_framework(zoo)
    zoo.commit(BROKEN)
    assert "nothing was compared" in zoo.run("pre-commit", "run", "--all-files").out
    assert_blocked(zoo.run("pre-commit", "run", "--from-ref", "HEAD~", "--to-ref", "HEAD"))
    assert zoo.run("pre-commit", "validate-manifest", str(CHECKOUT / ".pre-commit-hooks.yaml")).status == 0


@pytest.mark.parametrize("flags", [[], ["--preset", "obo"]])
def test_a_commit_without_an_ontology_loads_next_to_nothing(flags, zoo):
    """The cost of the hook is the cost of its imports, which unlike its time can be tested exactly."""
    zoo.commit({"pyproject.toml": '[project]\nreadme = "README.md"\n[tool.ontodiff]\nroots = ["zoo.ttl"]\n'})
    zoo.stage({"README.md": "Hello", "tool.py": ""})
    result = zoo.run(sys.executable, "-X", "importtime", "-m", "ontodiff", "check", "--staged", *flags)
    assert (result.status, result.out) == (0, "Passed: no ontology changed, so nothing was compared\n")
    imported = {line.split("|")[-1].strip() for line in result.err.partition("| site\n")[2].splitlines()}
    assert "ontodiff._cli.shortcut" in imported
    assert not imported & {"argparse", "dataclasses", "typing", "tomllib", "pathlib", "ontodiff._model"}
