"""`ontodiff diff` in a repository."""

import os

import pytest
from support.projects import WITH_A_NEW_CLASS, WITHOUT_DISJOINTNESS, ZOO, Project, catalog, turtle

from ontodiff._git.files import file_at_revision

CORE = "https://example.org/core"
OUTSIDE = turtle(":Secret a owl:Class .", CORE)


def with_class(*names):
    return turtle(ZOO + "".join(f":{name} a owl:Class .\n" for name in names))


def added(rows):
    return sorted(row.split()[2].strip("<>") for row in rows if row.startswith("added class"))


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """Each state adds a class of its own."""
    project = Project.create(tmp_path_factory.mktemp("history") / "project", {"src/zoo.ttl": with_class()})
    project.git("tag", "-am", "First", "v1")
    project.git("checkout", "-qb", "side")
    project.commit({"src/zoo.ttl": with_class("Side")})
    project.git("checkout", "-q", "main")
    project.commit({"src/zoo.ttl": with_class("Head"), "docs/index.md": ""})
    project.stage({"src/zoo.ttl": with_class("Head", "Index")})
    project.write({"src/zoo.ttl": with_class("Head", "Index", "Work")})
    return project


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("", "Work"),
        ("--staged", "Index"),
        ("--cached v1", "Head Index"),
        ("HEAD", "Index Work"),
        ("v1 HEAD", "Head"),
        ("v1 --no-renames HEAD", "Head"),
        ("v1..", "Head"),
        ("v1..side", "Side"),
        ("main...side", "Side"),
        ("HEAD -- src", "Index Work"),
        ("HEAD src/zoo.ttl", "Index Work"),
        ("src/zoo.ttl", "Work"),
        ("HEAD -- docs", ""),
        ("-- *.ttl", "Work"),
        ("v1:src/zoo.ttl src/zoo.ttl", "Head Index Work"),
        ("HEAD:src/zoo.ttl :src/zoo.ttl", "Index"),
    ],
)
def test_each_form_compares_what_git_diff_would(words, expected, history):
    assert added(history.rows(*words.split())) == expected.split()


def test_paths_are_read_from_a_subfolder_as_git_reads_them(history):
    assert added(history.rows("v1:src/zoo.ttl", "HEAD:./zoo.ttl", at="src")) == ["Head"]
    assert added(history.rows("--", "zoo.ttl", at="src")) == added(history.rows(at="docs")) == ["Work"]


def test_a_bare_repository_can_be_compared(history, tmp_path):
    history.git("clone", "-q", "--bare", ".", str(tmp_path / "bare"))
    assert added(Project(tmp_path / "bare").rows("v1", "main")) == ["Head"]


def test_the_api_reads_a_path_at_a_revision(history):
    with file_at_revision("zoo.ttl", "side", history.folder / "src") as (store, path):
        assert (str(store.file_id(path)), store.read(path)) == (
            "side:src/zoo.ttl",
            with_class("Side").encode(),
        )


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("nowhere", "unknown revision 'nowhere'"),
        ("v1..nowhere", "unknown revision 'nowhere'"),
        ("nowhere:src/zoo.ttl src/zoo.ttl", "unknown revision 'nowhere'"),
        ("v1:gone.ttl src/zoo.ttl", "v1:gone.ttl: there is no such file"),
        ("src/zoo.ttl gone.ttl", "gone.ttl: there is no such file"),
        ("--staged v1 HEAD", "one revision"),
        ("v1 side HEAD", "at most two"),
    ],
)
def test_what_cannot_be_found_is_named(words, complaint, history):
    result = history.ontodiff("diff", *words.split())
    assert (result.status, result.out) == (2, "")
    assert complaint in result.err


def test_no_revision_or_path_is_taken_as_an_option(zoo):
    for words in (
        ["diff", "HEAD..--output=made"],
        ["check", "--against=--output=made"],
        ["explain", "--", "--output=made:zoo.ttl", "x"],
    ):
        assert "unknown revision" in zoo.ontodiff(*words).err
    assert zoo.rows("HEAD", "--", "--output=made") == []
    assert not list(zoo.folder.glob("made*"))


@pytest.mark.parametrize(
    "name",
    ["-p.ttl", "zoö tiere/動物 1.ttl", "a:b.ttl", "line\nbreak.ttl", os.fsdecode(b"\xe9.ttl")],
    ids=ascii,
)
def test_any_file_name_works(name, tmp_path):
    project = Project.create(tmp_path / "project", {name: turtle(ZOO)})
    project.stage({name: turtle(WITHOUT_DISJOINTNESS)})
    assert (
        project.rows("HEAD")
        == project.rows(f"HEAD:{name}", f"./{name}")
        == ["lost disjoint <Animal> not <Plant>", *project.rows("HEAD")[1:]]
    )
    assert project.breaches("--staged") == {"error lost-disjointness"}


def test_imports_are_read_at_the_revision_of_their_importer(zoo):
    root = turtle(":Heron a owl:Class ; rdfs:subClassOf :Bird .", imports=[CORE])
    first = zoo.commit({"zoo.ttl": root, "core.ttl": turtle(ZOO, CORE)})
    second = zoo.commit({"core.ttl": turtle(WITHOUT_DISJOINTNESS, CORE)})
    zoo.write({"core.ttl": "broken"})
    assert "lost disjoint <Heron> not <Plant>" in zoo.rows("--all", first, second, "--", "zoo.ttl")


def test_an_import_in_a_submodule_is_read_at_the_recorded_commit(zoo, tmp_path):
    core = Project.create(tmp_path / "core", {"core.ttl": turtle(ZOO, CORE)})
    zoo.git("-c", "protocol.file.allow=always", "submodule", "-q", "add", str(core.folder), "lib")
    zoo.commit({"zoo.ttl": turtle("", imports=[CORE]), "catalog-v001.xml": catalog(CORE, "lib/core.ttl")})
    Project(zoo.folder / "lib").commit({"core.ttl": turtle(WITHOUT_DISJOINTNESS, CORE)})
    zoo.stage()
    assert zoo.breaches("--staged") == {"error lost-disjointness"}


@pytest.mark.parametrize(
    "way", ["catalog", "absolute catalog", "link", "absolute link", "linked folder", "loop"]
)
def test_nothing_leads_out_of_the_repository(way, zoo, tmp_path):
    (tmp_path / "outside.ttl").write_text(OUTSIDE)
    target = str(tmp_path / "outside.ttl") if "absolute" in way else "../outside.ttl"
    if way == "linked folder":
        (zoo.folder / "up").symlink_to("..")
        target = "up/outside.ttl"
    elif "catalog" not in way:
        (zoo.folder / "core.ttl").symlink_to("core.ttl" if way == "loop" else target)
        target = "core.ttl"
    zoo.commit({"zoo.ttl": turtle(ZOO, imports=[CORE]), "catalog-v001.xml": catalog(CORE, target)})
    for versions in (["HEAD~", "HEAD"], ["HEAD~"], ["HEAD~:zoo.ttl", "HEAD:zoo.ttl"]):
        result = zoo.ontodiff("diff", *versions)
        assert (result.status, "Secret" in result.text, CORE in result.text) == (0, False, True)
    assert zoo.ontodiff("diff", "zoo.ttl", f"HEAD:{target}").status == 2


def test_a_link_inside_the_repository_is_followed(zoo):
    (zoo.folder / "latest").mkdir()
    (zoo.folder / "latest" / "zoo.ttl").symlink_to("../zoo.ttl")
    zoo.commit({"zoo.ttl": turtle(WITH_A_NEW_CLASS)})
    assert added(zoo.rows("HEAD~:zoo.ttl", "HEAD:latest/zoo.ttl")) == ["Heron"]


def test_one_broken_file_does_not_hide_the_others(zoo):
    zoo.stage({"zoo.ttl": turtle(WITH_A_NEW_CLASS), "broken.owl": "<html></html>"})
    result = zoo.ontodiff("diff", "--staged")
    assert (result.status, "Heron" in result.out, "broken.owl" in result.err) == (2, True, True)


def test_comparing_leaves_the_repository_as_it_was(history):
    def state():
        return {path: path.read_bytes() for path in history.folder.rglob("*") if path.is_file()}

    before = state()
    for words in (["diff", "HEAD"], ["check", "--staged"], ["check", "--against", "side"]):
        history.ontodiff(*words)
    assert state() == before
