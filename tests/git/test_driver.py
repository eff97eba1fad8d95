"""Plain git commands, after `ontodiff install`."""

import shutil

import pytest
from support.outside import corpus_file, needs_posix, needs_shared
from support.projects import WITHOUT_DISJOINTNESS, ZOO, Project, catalog, turtle

REPORT = "Animal is no longer disjoint from Plant"
COLOUR = "\x1b["


@pytest.fixture
def edited(zoo):
    assert zoo.ontodiff("install").status == 0
    zoo.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    return zoo


def test_diff_cached_and_show_print_the_report(edited):
    assert REPORT in edited.git("diff")
    edited.stage()
    assert REPORT in edited.git("diff", "--cached")
    edited.commit()
    assert REPORT in edited.git("show", "--ext-diff")


def test_the_old_version_is_named_so_that_explain_can_read_it(edited):
    edited.commit({"zoo.ttl": turtle(ZOO + ":Penguin rdfs:subClassOf :Animal .")})
    edited.write({"zoo.ttl": turtle(ZOO)})
    assert "Penguin SubClassOf Animal   (HEAD:zoo.ttl:" in edited.git("diff")
    edited.commit()
    assert "Penguin SubClassOf Animal   (REV:zoo.ttl:" in edited.git("show", "--ext-diff")


@needs_posix
def test_added_deleted_renamed_and_executable_files(edited):
    edited.commit(
        {
            "zoo.ttl": turtle(ZOO),
            "old.ttl": turtle(":Dodo a owl:Class .", "urn:old"),
            "mode.ttl": turtle("", "urn:mode"),
        }
    )
    (edited.folder / "mode.ttl").chmod(0o755)
    new = "Prefix(:=<urn:new:>) Ontology(Declaration(Class(:Kiwi)))"
    edited.stage(
        {"zoo.ttl": None, "-moved.ttl": turtle(WITHOUT_DISJOINTNESS), "old.ttl": None, "new.ofn": new}
    )
    report = edited.git("diff", "--cached")
    for part in (
        "a/zoo.ttl b/-moved.ttl",
        REPORT,
        "deleted file",
        "Dodo",
        "new file",
        "Kiwi",
        "new mode 100755",
    ):
        assert part in report
    assert "@@" not in report


def test_files_outside_the_index_and_blobs_at_two_paths(edited):
    edited.write({"other.ttl": turtle(ZOO)})
    assert REPORT in edited.run("git", "diff", "--no-index", "other.ttl", "zoo.ttl").out
    edited.commit()
    assert REPORT in edited.git("diff", "HEAD:other.ttl", "HEAD:zoo.ttl")


def test_a_file_that_does_not_parse_gets_the_reason_and_the_text_diff(edited):
    edited.stage({"a.ttl": turtle(":Bird a owl:Class ; \x1b[31m ;; ( ")})
    result = edited.run("git", "diff", "--cached")
    assert (result.status, result.err) == (0, "")
    for part in ("ontodiff: a.ttl:5:", "+++ b/a.ttl", "+:Bird a owl:Class", REPORT):
        assert part in result.out
    assert COLOUR not in result.out


def test_data_links_and_unmerged_paths_get_what_git_would_show(edited):
    (edited.folder / "link.ttl").symlink_to("zoo.ttl")
    edited.stage({"data.ttl": "<urn:a> <urn:b> <urn:c> .\n"})
    report = edited.git("diff", "--cached")
    assert "+<urn:a> <urn:b> <urn:c> ." in report
    assert "+zoo.ttl" in report
    assert edited.ontodiff("git-driver", "zoo.ttl") == (0, "* Unmerged path zoo.ttl\n", "")


def test_a_closed_pipe_is_silent(edited):
    edited.write({"zoo.ttl": turtle(ZOO + "".join(f":C{n} a owl:Class .\n" for n in range(9000)))})
    for command in ("git diff | head -1", "git diff | true", "ontodiff diff --all | head -1"):
        assert edited.run("sh", "-c", command).err == ""


def test_colour_follows_the_pager_git_settings_and_no_color(edited):
    pager = {"GIT_PAGER_IN_USE": "true", "TERM": "xterm", "NO_COLOR": ""}
    assert COLOUR not in edited.git("diff")
    assert COLOUR in edited.git("diff", env=pager)
    assert COLOUR not in edited.git("diff", env={**pager, "NO_COLOR": "1"})
    assert COLOUR not in edited.git("-c", "color.ui=never", "diff", env=pager)


def test_the_driver_says_that_imports_come_from_the_work_tree(edited):
    edited.commit({"zoo.ttl": turtle("", imports=["urn:core"]), "core.ttl": turtle(ZOO, "urn:core")})
    edited.write({"zoo.ttl": turtle(":Penguin rdfs:subClassOf :Fern .", imports=["urn:core"])})
    report = edited.git("diff")
    assert "unsatisfiable" in report
    assert "imports in the work tree" in report


def test_the_driver_imports_no_python_from_the_repository(edited):
    edited.write({"ontodiff.py": "raise SystemExit(1)", "argparse.py": "raise SystemExit(1)"})
    assert REPORT in edited.git("diff")


@needs_shared
def test_a_real_ontology(tmp_path):
    project = Project.create(tmp_path / "project", {"gist.ttl": corpus_file("gist", "old").read_bytes()})
    shutil.copy(corpus_file("gist", "new"), project.folder / "gist.ttl")
    project.ontodiff("install")
    report = project.git("diff")
    assert "no longer" in report
    assert "\n@@" not in report


def test_a_file_that_is_marked_as_not_diffed_after_installing_is_left_alone(edited):
    edited.write({".gitattributes": "*.ttl -diff\n"})
    assert edited.git("diff").splitlines()[1:] == ["Binary files differ"]


def test_difftool_opens_the_users_tool(edited):
    tool = ("-c", 'difftool.mine.cmd=echo "opened $BASE"', "difftool", "--no-prompt", "--tool=mine")
    assert edited.git(*tool) == "opened zoo.ttl\n"


def test_relative_paths_keep_their_imports(edited):
    edited.commit(
        {
            "src/zoo.ttl": turtle("", "urn:src", ["urn:core"]),
            "src/catalog-v001.xml": catalog("urn:core", "core.txt"),
            "src/core.txt": turtle(ZOO, "urn:other"),
        }
    )
    edited.stage({"src/zoo.ttl": turtle(":Penguin rdfs:subClassOf :Fern .", "urn:src", ["urn:core"])})
    assert "unsatisfiable" in edited.git("-C", "src", "diff", "--relative", "HEAD")
    assert "unsatisfiable" in edited.git("diff", "--relative=src", "--cached")
