"""The cache, as the command line uses it."""

import os
import pickle
import shutil
import subprocess
import sys

import pytest
from support.outside import CHECKOUT
from support.projects import WITHOUT_DISJOINTNESS, ZOO, Project, turtle

from ontodiff import _cache
from ontodiff._reason.classify.taxonomy import Classifier


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTODIFF_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def edited(tmp_path):
    project = Project.create(tmp_path / "project", {"zoo.ttl": turtle(ZOO)})
    project.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    return project


def test_a_version_that_was_seen_before_is_not_classified_again(edited, folder, monkeypatch):
    first = edited.ontodiff("diff")
    classify, calls = Classifier.classify, []
    monkeypatch.setattr(Classifier, "classify", lambda self: calls.append(self) or classify(self))
    assert edited.ontodiff("diff") == first
    assert not calls
    assert edited.ontodiff("diff", "--no-cache") == first
    assert len(calls) == 2


def test_a_change_to_the_source_at_any_depth_makes_old_entries_miss(edited, folder, tmp_path):
    copy = shutil.copytree(CHECKOUT / "ontodiff", tmp_path / "build/ontodiff")

    def entries_after_a_run():
        environment = {**os.environ, "PYTHONPATH": str(copy.parent)}
        command = [sys.executable, "-m", "ontodiff", "diff", "--format", "tsv"]
        subprocess.run(command, cwd=edited.folder, env=environment, capture_output=True, check=True)
        return len(list(folder.glob("*.entry")))

    first = entries_after_a_run()
    assert entries_after_a_run() == first > 0
    for number, name in enumerate(["_reason/tableau/search.py", "_model/walk.py"], start=2):
        with (copy / name).open("a") as source:
            source.write("# A later build.\n")
        assert entries_after_a_run() == number * first


def test_no_cache_writes_nothing(edited, folder):
    assert "no longer disjoint" in edited.ontodiff("diff", "--no-cache").out
    assert not folder.exists()


def test_an_edit_to_an_import_is_not_hidden(tmp_path, folder):
    base, root = "https://example.org/base", ":Emu a owl:Class ; rdfs:subClassOf :Bird ."
    files = {"base.ttl": turtle(ZOO, base), "zoo.ttl": turtle(root, imports=[base])}
    project = Project.create(tmp_path / "project", files)
    project.write({"zoo.ttl": turtle(root + ' :Emu rdfs:label "emu" .', imports=[base])})
    assert not any(row.startswith("lost") for row in project.rows("HEAD:zoo.ttl", "zoo.ttl"))
    project.write({"base.ttl": turtle(WITHOUT_DISJOINTNESS, base)})
    assert "lost disjoint <Animal> not <Plant>" in project.rows("HEAD:zoo.ttl", "zoo.ttl")


class MakesAFolder:
    def __reduce__(self):
        return os.mkdir, ("code-was-run",)


@pytest.mark.parametrize(
    "damage",
    [
        lambda own, _: b"",
        lambda own, _: own[:-7],
        lambda own, _: own.replace(b"[", b"[1,", 3),
        lambda _, other: other,
        lambda own, _: own[:8] + pickle.dumps(MakesAFolder()),
    ],
    ids=["empty", "cut", "altered", "swapped", "code"],
)
def test_a_damaged_entry_is_replaced(edited, folder, damage):
    expected = edited.ontodiff("diff")
    first, second, *_ = sorted(folder.iterdir())
    sound = first.read_bytes()
    first.write_bytes(damage(sound, second.read_bytes()))
    assert edited.ontodiff("diff") == expected
    assert first.read_bytes() == sound
    assert not (edited.folder / "code-was-run").exists()


def test_a_cache_that_cannot_be_written_is_done_without(edited, folder):
    folder.write_text("a file is in the way")
    assert edited.ontodiff("diff") == edited.ontodiff("diff", "--no-cache")


def test_it_is_bounded_and_deletes_only_its_own_files(edited, folder, monkeypatch):
    monkeypatch.setattr(_cache, "MAX_BYTES", 3 * 4096)
    folder.mkdir()
    (folder / "notes.txt").write_text("mine")
    for number in range(5):
        edited.write({"zoo.ttl": turtle(ZOO + f":Bird{number} a owl:Class ; rdfs:subClassOf :Bird .")})
        edited.ontodiff("diff")
    assert len(list(folder.glob("*.entry"))) == 3
    assert (folder / "notes.txt").read_text() == "mine"


def test_runs_can_share_it(edited, folder):
    runs = [
        subprocess.Popen(["ontodiff", "diff"], cwd=edited.folder, stdout=subprocess.PIPE, text=True)
        for _ in range(6)
    ]
    assert {run.communicate()[0] for run in runs} == {edited.ontodiff("diff", "--no-cache").out}
    assert {file.suffix for file in folder.iterdir()} == {".entry"}


def test_by_default_it_lives_outside_the_work_tree(edited, tmp_path, monkeypatch):
    monkeypatch.delenv("ONTODIFF_CACHE_DIR")
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    edited.ontodiff("diff")
    assert list((tmp_path / "home/.cache/ontodiff").iterdir())
    assert edited.git("status", "--porcelain", "--ignored") == " M zoo.ttl\n"
