import os

import pytest
from support.outside import CHECKOUT, needs_lfs
from support.projects import WITHOUT_DISJOINTNESS, Project, turtle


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


def test_hooks_for_every_repository_are_refused(zoo, tmp_path, monkeypatch):
    settings = tmp_path / "gitconfig"
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(settings))
    zoo.git("config", "--global", "core.hooksPath", str(tmp_path / "hooks"))
    result = zoo.ontodiff("install", "--hooks")
    assert (result.status, (tmp_path / "hooks").exists()) == (2, False)
    zoo.git(*result.err.partition("run: git ")[2].split())
    assert zoo.ontodiff("install", "--hooks").status == 0
    assert (zoo.folder / ".git" / "hooks" / "pre-commit").exists()


def test_the_hook_of_the_first_release_still_works_and_is_replaced(zoo):
    zoo.add_remote()
    zoo.ontodiff("install", "--hooks")
    current = zoo.read(".git/hooks/pre-push")
    zoo.write({".git/hooks/pre-push": (CHECKOUT / "tests" / "released" / "hooks" / "pre-push").read_bytes()})
    zoo.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert "no longer disjoint" in zoo.run("git", "push", "origin", "main").text
    assert zoo.ontodiff("install", "--hooks").err == ""
    assert zoo.read(".git/hooks/pre-push") == current


@needs_lfs
@pytest.mark.parametrize("first", ["lfs", "lfs with the former line", "ontodiff"])
def test_git_lfs_still_uploads(first, zoo):
    remote = zoo.add_remote()
    if first == "ontodiff":
        zoo.ontodiff("install", "--hooks")
    zoo.keep_in_lfs("*.png")
    if first != "ontodiff":
        advised = zoo.ontodiff("install", "--hooks").err.partition("Add this line to it: ")[2]
        line = advised if first == "lfs" else f'sh "{CHECKOUT.as_posix()}/hooks/pre-push" "$@" || exit\n'
        zoo.write({".git/hooks/pre-push": zoo.read(".git/hooks/pre-push").replace("\n", f"\n{line}", 1)})
        assert ("Take out the line" in zoo.ontodiff("install", "--hooks").err) == (first != "lfs")
    zoo.commit({"a.png": "A picture"})
    zoo.git("push", "-q", "origin", "main")
    assert [file.read_text() for file in remote.glob("lfs/objects/*/*/*")] == ["A picture"]
    if first == "lfs":
        zoo.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
        assert zoo.run("git", "push", "origin", "main").status == 1


def test_the_projects_own_diff_attributes_are_kept(zoo):
    lines = "release/* -diff\nown.ttl diff=mine\nlarge.ttl diff=lfs\n"
    zoo.commit({".gitattributes": lines, **dict.fromkeys(["release/a [1].owl", "own.ttl", "large.ttl"], "")})
    zoo.git("config", "diff.mine.textconv", "cat")
    for _ in range(2):
        assert "kept for 2 files" in zoo.ontodiff("install").out
    values = [attribute(zoo, "diff", file) for file in ("release/a [1].owl", "own.ttl", "large.ttl")]
    assert values == ["unset", "mine", "ontodiff"]
