"""A file is known by its path, whatever its revision is called and whatever the path holds."""

import sys

import pytest
from support.layouts import BIRDS, PENGUIN, changed, module


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no colon in the name of a file")
def test_a_colon_in_a_path_is_no_revision(tmp_path):
    before = {"zoo:birds.ttl": module("zoo", BIRDS), "farm.ttl": module("farm", ":Cow a owl:Class .")}
    after = {name: f"{text}\n:New{name[:3]} a owl:Class .\n" for name, text in before.items()}
    notes = changed(tmp_path, before, after).ontodiff("notes", "HEAD^", "HEAD").out
    assert "zoo:birds.ttl: " in notes
    assert "HEAD:" not in notes


def test_an_import_is_compared_when_an_earlier_commit_stands_in_for_its_broken_importer(tmp_path):
    zoo = module("zoo", ":Keeper a owl:Class .", ["core"])
    sound = {
        ".ontodiff.toml": 'roots = ["zoo.ttl"]',
        "zoo.ttl": zoo,
        "core.ttl": module("core", BIRDS + PENGUIN),
    }
    project = changed(tmp_path, sound, {"zoo.ttl": zoo + ":cut :short"})
    project.stage({"zoo.ttl": zoo, "core.ttl": module("core", BIRDS)})
    result = project.ontodiff("check", "--staged")
    assert result.status == 1
    assert "[removed-term]" in result.out
    assert "penguin" in result.out
