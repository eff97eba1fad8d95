"""A program written against a release keeps working, and what its users stored keeps its meaning."""

import json
import re

import pytest
from support import stored_projects, surface
from support.projects import Project

RELEASES = sorted(file.parent for file in surface.RELEASED.glob("*/api.json"))
ACCEPTED = ".ontodiff-accepted.toml"
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def stored(release, name):
    return (release / name).read_text(encoding="utf-8")


def test_the_api_takes_every_call_that_it_took(release):
    today = surface.api()
    for name, parameters in json.loads(stored(release, "api.json")).items():
        assert name in today
        positional = [one for one in parameters if not one.startswith("*")]
        assert today[name][: len(positional)] == positional, name
        assert set(parameters) <= set(today[name]), name
        assert all("=" in one for one in today[name] if one not in parameters), name


@pytest.mark.parametrize("part", surface.PARTS)
def test_nothing_was_taken_away(release, part):
    today = surface.PARTS[part]()
    for name, members in json.loads(stored(release, f"{part}.json")).items():
        assert members, name
        assert set(members) - set(today[name]) == set(), name


def test_exit_statuses_and_the_verdict_line(release):
    status, text = surface.run("check", "old/zoo.ofn", "new/zoo.ofn")
    assert status == 1
    assert re.fullmatch(r"Failed: \d+ errors, 1 warning", text.splitlines()[-1])
    status, text = surface.run("check", "old/zoo.ofn", "old/zoo.ofn")
    assert (status, text.splitlines()[-1]) == (0, "Passed: 0 errors, 0 warnings")
    assert surface.run("diff", "old/zoo.ofn", "new/zoo.ofn")[0] == 0
    assert surface.run("diff", "old/zoo.ofn", "new/zoo.ofn", "--exit-code")[0] == 1
    assert surface.run("check", "old/zoo.ofn", "new/absent.ofn")[0] == 2


@pytest.mark.parametrize("change", stored_projects.CHANGES)
@pytest.mark.parametrize("is_committed_first", [False, True])
def test_an_acceptance_keeps_holding(release, change, is_committed_first, tmp_path):
    old = {".ontodiff.toml": stored(release, "config.toml"), **stored_projects.files(change, new=False)}
    project = Project.create(tmp_path / "project", old)
    acceptance = {ACCEPTED: stored(release, f"accepted-{change}.toml")}
    if is_committed_first:
        project.commit(acceptance)
    else:
        project.write(stored_projects.files(change, new=True))
        assert project.ontodiff("check").status == 1
    project.write({**stored_projects.files(change, new=True), **acceptance})
    result = project.ontodiff("check")
    assert result.status == 0, result.text
    assert re.fullmatch(r"Passed: 0 errors, \d+ warnings?, \d+ accepted", result.out.splitlines()[-1])


def test_a_configuration_keeps_its_requirements(release, tmp_path):
    files = stored_projects.files("facts", new=True)
    project = Project.create(
        tmp_path / "project", {".ontodiff.toml": stored(release, "config.toml"), **files}
    )
    project.write({"zoo.ofn": files["zoo.ofn"].replace("(:Emperor :Penguin)", "(:Penguin :Fish)")})
    assert {"error required-entailment", "error forbidden-entailment"} <= project.breaches()
