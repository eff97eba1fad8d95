"""A warning about the input is new or old by what it is, not by its words or by the name of a revision."""

import sys

import pytest
from support.layouts import BIRDS, PENGUIN, changed, module

STRAY = "[] owl:onProperty :{} .\n"


def obo(*lines):
    return "\n".join(
        ["format-version: 1.2", "ontology: zoo", "", "[Term]", "id: ZOO:1", *lines, "name: cat\n"]
    )


def test_an_odd_line_that_only_moved_is_no_warning(tmp_path):
    before, after = obo("is_obsolete: maybe"), obo("comment: It purrs.", "is_obsolete: maybe")
    project = changed(tmp_path, {"zoo.obo": before}, {"zoo.obo": after})
    assert project.ontodiff("check", "HEAD^..HEAD").err == ""
    whole = project.ontodiff("check", "HEAD^..HEAD", "--all").out
    assert "Not new: HEAD:zoo.obo:7: expected true or false; the line is kept as text" in whole


def test_only_the_odd_line_that_came_is_named(tmp_path):
    before, after = obo("is_obsolete: maybe"), obo("is_obsolete: maybe", "def: unquoted")
    project = changed(tmp_path, {"zoo.obo": before}, {"zoo.obo": after})
    (warning,) = project.ontodiff("check", "HEAD^..HEAD").err.splitlines()
    assert "HEAD:zoo.obo:7: expected a quoted text" in warning


def test_mending_one_of_many_odd_lines_is_no_warning(tmp_path):
    odd = [*(f"is_obsolete: maybe{number}" for number in range(20)), "def: unquoted", "synonym: unquoted"]
    project = changed(tmp_path, {"zoo.obo": obo(*odd)}, {"zoo.obo": obo(*odd[1:])})
    assert project.ontodiff("check", "HEAD^..HEAD").err == ""


def test_only_the_file_in_which_a_problem_grew_is_named(tmp_path):
    def core(*properties):
        return module("core", BIRDS + "".join(map(STRAY.format, properties)))

    zoo = module("zoo", PENGUIN + STRAY.format("eats"), ["core"])
    project = changed(
        tmp_path, {"zoo.ttl": zoo, "core.ttl": core("a", "b")}, {"core.ttl": core("a", "b", "c")}
    )
    (warning,) = project.ontodiff("diff", "HEAD^:zoo.ttl", "HEAD:zoo.ttl").err.splitlines()
    assert "HEAD:core.ttl:" in warning
    assert "3 triples" in warning


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no colon in the name of a file")
def test_a_colon_in_a_path_is_no_revision(tmp_path):
    before = {"zoo:birds.ttl": module("zoo", BIRDS), "farm.ttl": module("farm", ":Cow a owl:Class .")}
    after = {name: f"{text}\n:New{name[:3]} a owl:Class .\n" for name, text in before.items()}
    notes = changed(tmp_path, before, after).ontodiff("notes", "HEAD^", "HEAD").out
    assert "zoo:birds.ttl: " in notes
    assert "HEAD:" not in notes
