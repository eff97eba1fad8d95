"""What differs on Windows, each by simulating its cause."""

import errno
import io
import os
import sys

import pytest
from support.projects import WITHOUT_DISJOINTNESS, ZOO, turtle

from ontodiff._cli import main
from ontodiff._git import hooks

ENCODINGS = ["utf-16", "utf-8-sig"]


@pytest.fixture
def edited(zoo, monkeypatch):
    zoo.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS + ':Plant rdfs:label "植物 é" .')})
    monkeypatch.chdir(zoo.folder)
    return zoo


def test_a_pipe_gets_utf_8_whatever_the_code_page(edited, monkeypatch):
    pipe = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, "cp1252"))
    assert main(["diff", "--staged"]) == 0
    assert "植物 é" in pipe.getvalue().decode("utf-8")


@pytest.mark.parametrize(("failure", "status"), [(errno.EINVAL, 1), (errno.ENOSPC, 2)])
def test_a_closed_pipe_is_an_invalid_argument_and_a_full_disk_is_not(failure, status, edited, monkeypatch):
    class Failing(io.BytesIO):
        def write(self, _):
            raise OSError(failure, os.strerror(failure))

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Failing()))
    assert main(["check"]) == status


def test_the_global_attributes_go_to_the_home_of_git(zoo, tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.delenv("XDG_CONFIG_HOME")
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setattr(os.path, "expanduser", lambda path: path.replace("~", str(tmp_path / "profile")))
    zoo.ontodiff("install", "--global")
    assert zoo.git("check-attr", "diff", "zoo.ttl").split()[-1] == "ontodiff"


def test_a_file_on_another_drive(edited, tmp_path, monkeypatch):
    other = tmp_path / "drive"
    other.mkdir()
    (other / "zoo.ttl").write_text(turtle(WITHOUT_DISJOINTNESS))
    relpath = os.path.relpath

    def within_a_drive(path, start=os.curdir):
        if len({os.path.abspath(each).startswith(str(other)) for each in (path, start)}) > 1:
            raise ValueError("path is on mount 'D:', start on mount 'C:'")
        return relpath(path, start)

    monkeypatch.setattr(os.path, "relpath", within_a_drive)
    assert edited.breaches("HEAD:zoo.ttl", str(other / "zoo.ttl")) == {"error lost-disjointness"}


def test_a_large_comparison_needs_no_fork(zoo, monkeypatch):
    many = "".join(f":C{n} rdfs:subClassOf :Bird .\n" for n in range(300))
    zoo.write({"old.ttl": turtle(ZOO + many), "new.ttl": turtle(WITHOUT_DISJOINTNESS + many)})
    monkeypatch.delattr(os, "fork", raising=False)
    assert zoo.ontodiff("check", "old.ttl", "new.ttl", "--no-cache").status == 1


def test_hooks_keep_their_line_feeds(zoo, tmp_path, monkeypatch):
    for name in hooks.HOOKS:
        script = (hooks.resource_folder("hooks") / name).read_bytes()
        (tmp_path / name).write_bytes(script.replace(b"\n", b"\r\n"))
    monkeypatch.setattr(hooks, "resource_folder", lambda _: tmp_path)
    zoo.ontodiff("install", "--hooks")
    assert not any(b"\r" in (zoo.folder / ".git" / "hooks" / name).read_bytes() for name in hooks.HOOKS)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    ("file", "header"), [(".ontodiff.toml", ""), ("pyproject.toml", "[tool.ontodiff]\r\n")]
)
def test_the_configuration_as_powershell_and_notepad_save_it(file, header, encoding, zoo):
    zoo.commit({file: f'{header}roots = ["zoo.txt"]\r\n'.encode(encoding), "zoo.txt": turtle(ZOO)})
    zoo.stage({"zoo.txt": turtle(WITHOUT_DISJOINTNESS)})
    assert zoo.breaches("--staged") == {"error lost-disjointness"}
    zoo.write({file: f'{header}\r\npreset = "é"\r\n'.encode(encoding)})
    assert f"{file}:{2 + bool(header)}: unknown preset 'é'" in zoo.ontodiff("check").err


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_an_acceptance_is_added_to_a_file_that_they_saved(encoding, edited):
    edited.write({".ontodiff-accepted.toml": "# Geprüft\r\n".encode(encoding)})
    assert edited.ontodiff("accept", "--reason", "Meant").status == 0
    assert edited.breaches() == {"accepted lost-disjointness"}
    assert "# Geprüft" in edited.read(".ontodiff-accepted.toml")
