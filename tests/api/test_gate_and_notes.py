"""`check` and `notes` give a program what the commands give a person."""

import pytest
from support.projects import WITH_A_NEW_CLASS, WITHOUT_DISJOINTNESS, ZOO, Project, turtle

import ontodiff

FORMATS = ["text", "markdown", "html", "json", "tsv"]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project.create(tmp_path_factory.mktemp("api") / "zoo", {"zoo.ttl": turtle(ZOO)})
    project.git("tag", "v1")
    project.commit({"zoo.ttl": turtle(WITH_A_NEW_CLASS)})
    project.git("tag", "v2")
    project.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS + ":Heron rdfs:subClassOf :Bird .")})
    return project


@pytest.mark.parametrize("format", [*FORMATS, "github", "sarif", "junit", "gitlab"])
def test_check_renders_what_the_command_prints(project, format):
    verdict = ontodiff.check(against="v2", repository=project.folder)
    assert verdict.report(format) == project.ontodiff("check", "--against", "v2", "--format", format).out


@pytest.mark.parametrize("format", FORMATS)
def test_notes_render_what_the_command_prints(project, format):
    notes = ontodiff.notes(each_tag=True, repository=project.folder)
    assert notes.report(format) == project.ontodiff("notes", "--each-tag", "--format", format).out


def test_a_verdict_lists_its_violations(project):
    verdict = ontodiff.check("v2..HEAD", repository=project.folder)
    assert not verdict
    [violation] = verdict.violations
    assert (violation.rule, violation.level, violation.file) == ("lost-disjointness", "error", "zoo.ttl")
    assert violation.finding in verdict.comparisons[0].lost
    assert ontodiff.check("v2", "HEAD", repository=project.folder, preset="obo").passed
    assert ontodiff.check("v1:zoo.ttl", "zoo.ttl", repository=project.folder).summary.startswith("Failed")
    assert ontodiff.check(staged=True, repository=project.folder).violations == []


def test_releases_come_with_their_bumps(project):
    notes = ontodiff.notes(each_tag=True, repository=project.folder, paths="zoo.ttl")
    assert [(release.name, release.since, release.bump) for release in notes] == [
        ("Unreleased", "v2", "major"),
        ("v2", "v1", "minor"),
        ("v1", None, "none"),
    ]


def test_bad_requests_raise(project):
    with pytest.raises(ontodiff.OntodiffError, match="unknown revision 'v9'"):
        ontodiff.check(against="v9", repository=project.folder)
    with pytest.raises(ValueError, match="unknown preset"):
        ontodiff.check(preset="lenient", repository=project.folder)
