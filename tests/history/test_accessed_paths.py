"""`log` names the commit that changed anything which the answer was read from, and never an older one."""

import random

import pytest
from support.histories import ASKED, BIRD, FERN, LONE_BIRD, PENGUIN, History, zoo
from support.projects import catalog, turtle

CORE = "urn:core"
CATALOG = "catalog-v001.xml"
IMPORTER = zoo(PENGUIN, imports=[CORE])
# No search finds these by their IRI, so only a catalog leads to them.
SOUND, FLAWED = (turtle(body, "urn:unsought") for body in (BIRD, LONE_BIRD))
BOTH = {"lib/sound.ttl": SOUND, "lib/flawed.ttl": FLAWED}
NEXT = '<catalog><nextCatalog catalog="{}"/></catalog>'
DELEGATE = '<catalog><delegateURI uriStartString="urn:" catalog="{}"/></catalog>'
EXTRA = ':Egg a owl:Class ; rdfs:label "egg" .\n:Penguin rdfs:subClassOf :Animal .\n'
FISH = ":Fish a owl:Class ; rdfs:subClassOf :Swimmer .\n"
TOLD = ["lost culprit", "gained start"]


@pytest.fixture
def project(tmp_path):
    return History.create(tmp_path / "project")


def begin(project, files):
    """The second commit edits a file of the answer, so it is blamed for any change that the walk missed."""
    project.add("start", {"zoo.ttl": IMPORTER, **files})
    project.add("innocent", project.read("zoo.ttl") + FERN)


@pytest.mark.parametrize(
    ("files", "edit"),
    [
        pytest.param(
            {CATALOG: NEXT.format("more.xml"), "more.xml": catalog(CORE, "lib/sound.ttl")},
            {"more.xml": catalog(CORE, "lib/flawed.ttl")},
            id="a chained catalog is edited",
        ),
        pytest.param(
            {CATALOG: NEXT.format("a.cat"), "a.cat": NEXT.format("b"), "b": catalog(CORE, "lib/sound.ttl")},
            {"b": None},
            id="the end of a chain is deleted",
        ),
        pytest.param(
            {CATALOG: DELEGATE.format("a"), "a": DELEGATE.format("b"), "b": catalog(CORE, "lib/sound.ttl")},
            {"b": DELEGATE.format("a")},
            id="a delegate hands the IRI back",
        ),
        pytest.param(
            {
                CATALOG: '<catalog><nextCatalog catalog="own"/><nextCatalog catalog="usual"/></catalog>',
                "usual": catalog(CORE, "lib/sound.ttl"),
            },
            {"own": catalog(CORE, "lib/flawed.ttl")},
            id="an absent catalog appears",
        ),
        pytest.param(
            {CATALOG: catalog(CORE, "core.txt"), "core.txt": SOUND},
            {"core.txt": None},
            id="an import with an unusual name is deleted",
        ),
        pytest.param(
            {"far/away/core.ttl": turtle(BIRD, CORE)},
            {"core.ttl": turtle(LONE_BIRD, CORE)},
            id="a nearer file with the IRI appears",
        ),
        pytest.param(
            {"core.ttl": turtle(BIRD, CORE)},
            {"core.ttl": turtle(BIRD, "urn:other")},
            id="the imported file takes another IRI",
        ),
    ],
)
def test_whatever_decides_an_import(project, files, edit):
    begin(project, BOTH | files)
    project.add("culprit", edit)
    assert project.log(ASKED, "--", "zoo.ttl") == TOLD
    assert project.log("Penguin", "--", "zoo.ttl") == ["changed culprit", "added start"]


@pytest.mark.parametrize("name", [".ontodiff.toml", "pyproject.toml"])
@pytest.mark.parametrize("setting", ['roots = ["zoo.ttl"]', 'roles = { copy = ["birds.ttl"] }'])
def test_the_configuration(project, name, setting):
    begin(project, {"zoo.ttl": zoo(PENGUIN, LONE_BIRD), "birds.ttl": turtle(EXTRA, "urn:birds")})
    project.add("culprit", {name: f"[tool.ontodiff]\n{setting}\n"})
    assert project.log(ASKED) == TOLD


def test_a_configuration_that_leaves_the_terms_no_source(project):
    begin(project, {"zoo.ttl": zoo(BIRD, PENGUIN), "plants.ttl": turtle(FERN, "urn:plants")})
    project.add("culprit", {".ontodiff.toml": 'roots = ["plants.ttl"]'})
    assert project.log(ASKED) == TOLD


def test_a_file_that_begins_to_speak_of_the_term(project):
    birds = turtle(":Egg a owl:Class .\n:Flyer rdfs:subClassOf :Beast .\n", "urn:birds")
    project.add("start", {"zoo.ttl": zoo(PENGUIN, LONE_BIRD), "birds.ttl": birds})
    project.add("innocent", {"plants.ttl": turtle(FERN, "urn:plants")})
    project.add("culprit", {"birds.ttl": birds + ':Penguin rdfs:comment "Dives." .\n'})
    assert project.log("Penguin", "-n2") == ["changed culprit", "added start"]


def test_a_change_of_role_that_was_passed_is_noted_and_blamed_on_nobody(project):
    park = turtle(BIRD, "urn:park", ["https://example.org/zoo"])
    project.add("start", {"zoo.ttl": zoo(PENGUIN, LONE_BIRD), "park.ttl": park})
    project.add("innocent", {"plants.ttl": turtle(FERN, "urn:plants")})
    project.add("a term of its own", {"park.ttl": park + ':Pond a owl:Class ; rdfs:label "pond" .\n'})
    report = project.report(ASKED)
    assert (report["question"]["follows"], report["commits"]) == (True, [])
    assert "park.ttl instead of zoo.ttl" in report["notes"][0]


@pytest.mark.parametrize("paths", [[], ["--", "zoo.ttl"]])
@pytest.mark.parametrize("edit", ["target", "link", "folder link", "file for link"])
def test_links_and_their_targets(project, edit, paths):
    project.write({"v1/core": SOUND, "v1/other": FLAWED, "v2/core": FLAWED})
    project.link("current", "v1")
    project.link("core.ttl", "current/core")
    begin(project, {CATALOG: catalog(CORE, "core.ttl")})
    match edit:
        case "target":
            project.write({"v1/core": FLAWED})
        case "link":
            project.link("core.ttl", "current/other")
        case "folder link":
            project.link("current", "v2")
        case "file for link":
            project.write({"core.ttl": None})
            project.write({"core.ttl": FLAWED})
    project.add("culprit", {})
    assert project.log(ASKED, *paths) == TOLD


def test_a_chained_catalog_that_was_broken_for_a_while(project):
    begin(project, BOTH | {CATALOG: NEXT.format("more"), "more": catalog(CORE, "lib/sound.ttl")})
    project.add("slip", {"more": "<catalog"})
    project.add("notes", {"README": "text"})
    project.add("culprit", {"more": catalog(CORE, "lib/flawed.ttl")})
    assert project.log(ASKED, "--", "zoo.ttl") == ["lost culprit", "unreadable slip", "gained start"]


@pytest.fixture
def bumped(project, tmp_path):
    library = History.create(tmp_path / "library", {"core.ttl": turtle(BIRD + FISH, CORE)})
    project.submodule("add", library.folder.as_uri(), "lib")
    begin(project, {CATALOG: catalog(CORE, "lib/core.ttl")})
    library.commit({"core.ttl": turtle(LONE_BIRD, CORE)})
    project.git("-C", "lib", "pull", "-q")
    project.add("culprit", {})
    return project


def test_a_submodule(bumped):
    assert bumped.log(ASKED) == TOLD
    assert bumped.report(ASKED)["commits"][0]["edits"][0]["location"]["file"] == "lib/core.ttl"


def test_a_submodule_that_moved_on_a_branch(bumped):
    bumped.git("checkout", "-qb", "other", "HEAD~")
    bumped.write({"README": "text"})
    bumped.git("add", "README")
    bumped.git("commit", "-qm", "notes")
    bumped.git("merge", "--no-edit", "main")
    assert bumped.log(ASKED) == TOLD


def test_terms_that_only_a_submodule_has(bumped):
    assert bumped.log("Fish SubClassOf Swimmer") == TOLD
    assert bumped.log("Fish") == ["removed culprit", "added start"]


def test_a_submodule_that_has_since_been_moved_or_removed(bumped):
    bumped.git("mv", "lib", "vendor")
    bumped.add("move", {CATALOG: catalog(CORE, "vendor/core.ttl")})
    assert bumped.log(ASKED) == TOLD
    bumped.git("rm", "-q", "vendor")
    bumped.add("copy in", {"vendor/core.ttl": turtle(LONE_BIRD, CORE)})
    assert bumped.log(ASKED) == TOLD


def test_a_linked_work_tree_reads_the_submodules_of_the_main_one(bumped, tmp_path):
    bumped.git("worktree", "add", "-q", str(tmp_path / "linked"))
    assert History(tmp_path / "linked").log(ASKED) == TOLD


def test_a_submodules_name_leads_to_no_other_repository(bumped, tmp_path):
    clone = bumped.clone()
    clone.add("stray", {".gitmodules": '[submodule "../../../library/.git"]\npath = lib\n'})
    assert "lib was left out" in clone.report(ASKED, "-n0")["notes"][0]


def test_a_submodule_whose_commits_are_not_at_hand(bumped):
    clone = bumped.clone()
    report = clone.report(ASKED)
    assert clone.log(ASKED) == ["unreadable culprit", "unreadable start"]
    assert "git submodule update --init" in report["commits"][0]["error"]
    assert "lib was left out" in report["notes"][0]
    clone.submodule("update", "--init", "--depth=1")
    assert clone.log(ASKED) == ["unreadable culprit", "unreadable start"]
    assert "git -C lib fetch origin" in clone.report(ASKED)["commits"][0]["error"]


@pytest.mark.parametrize("question", ["Fish", "Penguin SubClassOf Swimmer"])
def test_an_unknown_name_may_be_in_a_submodule_that_is_not_at_hand(bumped, question):
    clone = bumped.clone()
    result = clone.ontodiff("log", question)
    assert result.status == 2
    assert "; the submodule lib was not searched" in result.err
    assert "git submodule update --init" in result.err
    assert "submodule" not in clone.ontodiff("log", "Penguin SubClassOf").err


def test_a_nested_submodule(project, tmp_path):
    inner = History.create(tmp_path / "inner", {"core.ttl": SOUND})
    outer = History.create(tmp_path / "outer")
    outer.submodule("add", inner.folder.as_uri(), "inner")
    outer.commit()
    project.submodule("add", outer.folder.as_uri(), "lib")
    project.submodule("update", "--init", "--recursive")
    begin(project, {CATALOG: catalog(CORE, "lib/inner/core.ttl")})
    inner.commit({"core.ttl": FLAWED})
    project.git("-C", "lib/inner", "pull", "-q", "origin", "main")
    project.git("-C", "lib", "commit", "-qam", "Bump")
    project.add("culprit", {})
    assert project.log(ASKED) == TOLD


@pytest.mark.parametrize("seed", range(6))
def test_a_random_history_is_told_as_its_revisions_answer_one_by_one(project, seed):
    pick = random.Random(seed).choice
    libraries = [turtle(body, iri) for body in (BIRD, LONE_BIRD) for iri in (CORE, "urn:unsought")]
    catalogs = [catalog(CORE, name) for name in ("a.ttl", "deep/b.ttl", "c.txt", "link.ttl")]
    versions = {
        "zoo.ttl": [IMPORTER, IMPORTER + FERN, IMPORTER + "# A remark\n", zoo(PENGUIN)],
        **{name: [*libraries, None] for name in ("a.ttl", "deep/b.ttl", "c.txt")},
        CATALOG: [NEXT.format("more.xml"), DELEGATE.format("more.xml"), *catalogs[:2], None],
        "more.xml": [*catalogs, None],
        ".ontodiff.toml": ['roots = ["zoo.ttl"]', "", None],
        "extra.ttl": [turtle(EXTRA, "urn:extra"), turtle(FERN, "urn:extra"), None, None],
    }
    project.add("start", {"zoo.ttl": IMPORTER, "a.ttl": libraries[0]})
    expected, followed = ["gained start"], True
    for number in range(20):
        for name in (pick([*versions, "link.ttl"]) for _ in range(2)):
            if name == "link.ttl":
                project.link(name, pick(["a.ttl", "c.txt", "nowhere"]))
            elif (content := pick(versions[name])) is not None or (project.folder / name).exists():
                project.write({name: content})
        project.add(str(number), {"README": str(number)})
        if project.report(ASKED, "-n0")["question"]["follows"] != followed:
            followed = not followed
            expected.insert(0, f"{'gained' if followed else 'lost'} {number}")
    assert project.log(ASKED) == expected
