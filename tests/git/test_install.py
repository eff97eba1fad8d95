import os

import pytest
from support.projects import Project


def attribute(project, name, file):
    return project.git("check-attr", name, file).split()[-1]


def test_installing_twice_and_uninstalling_leaves_everything_as_it_was(zoo):
    zoo.write({".git/info/attributes": "*.ttl text\nbig.owl -diff"})
    zoo.git("config", "diff.ontodiff.xfuncname", "^:")
    files = (".git/info/attributes", ".git/config")
    before = list(map(zoo.read, files))

    zoo.ontodiff("install", "--hooks")
    installed = list(map(zoo.read, files))
    assert zoo.ontodiff("install", "--hooks").err == ""
    assert list(map(zoo.read, files)) == installed
    assert attribute(zoo, "diff", "zoo.ttl") == "ontodiff"
    assert (attribute(zoo, "text", "zoo.ttl"), attribute(zoo, "diff", "big.owl")) == ("set", "unset")
    assert zoo.git("status", "--porcelain") == ""

    assert zoo.ontodiff("uninstall").status == zoo.ontodiff("uninstall").status == 0
    assert list(map(zoo.read, files)) == before
    assert not list((zoo.folder / ".git" / "hooks").glob("pre-*[!e]"))


@pytest.mark.parametrize("own_file", [False, True])
def test_a_global_installation_reaches_every_repository(own_file, zoo, tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    if own_file:
        zoo.git("config", "--global", "core.attributesFile", str(tmp_path / "mine"))
    outside = Project(tmp_path)
    assert outside.ontodiff("install").status == 2
    assert outside.ontodiff("install", "--global").status == 0
    assert attribute(zoo, "diff", "zoo.obo") == "ontodiff"
    outside.ontodiff("uninstall", "--global")
    assert attribute(zoo, "diff", "zoo.obo") == "unspecified"
    assert "ontodiff" not in zoo.run("git", "config", "--global", "--list").out.replace(str(tmp_path), "")


def test_an_existing_or_edited_hook_is_never_overwritten_or_removed(zoo):
    zoo.write({".git/hooks/pre-commit": "#!/bin/sh\nmake lint\n"})
    assert "ontodiff check --staged" in zoo.ontodiff("install", "--hooks").err
    edited = zoo.read(".git/hooks/pre-push") + "make test\n"
    zoo.write({".git/hooks/pre-push": edited})
    zoo.ontodiff("install", "--hooks")
    zoo.ontodiff("uninstall")
    assert zoo.read(".git/hooks/pre-commit") == "#!/bin/sh\nmake lint\n"
    assert zoo.read(".git/hooks/pre-push") == edited


def test_hooks_go_where_git_looks_for_them(zoo):
    zoo.git("config", "core.hooksPath", "tools/hooks")
    zoo.write({"docs/index.md": ""})
    zoo.ontodiff("install", "--hooks", at="docs")
    assert os.access(zoo.folder / "tools" / "hooks" / "pre-commit", os.X_OK)
