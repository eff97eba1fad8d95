"""The program as a process: exit statuses, terminals and signals."""

import os
import signal
import subprocess
import sys

import psutil
import pytest
from support.outside import needs_posix
from support.projects import WITHOUT_DISJOINTNESS, ZOO, turtle

from ontodiff._cli.dispatch import COMMANDS
from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._version import __version__

VERSIONS = ("HEAD:zoo.ttl", "zoo.ttl")


@pytest.fixture
def edited(zoo):
    zoo.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS + ':Plant rdfs:label "植物 é" .')})
    return zoo


def test_both_ways_to_start_it_give_the_version(zoo):
    for start in (["ontodiff"], [sys.executable, "-m", "ontodiff"]):
        assert zoo.run(*start, "--version") == (0, f"ontodiff {__version__}\n", "")


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command, zoo):
    assert command in zoo.ontodiff("--help").out
    assert zoo.ontodiff(command, "--help").out.startswith(f"usage: ontodiff {command}")


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["diff", *VERSIONS], 0),
        (["diff", *VERSIONS, "--exit-code"], 1),
        (["diff", "zoo.ttl", "zoo.ttl", "--exit-code"], 0),
        (["check", *VERSIONS], 1),
        (["check", "--staged"], 0),
        (["explain", "HEAD:zoo.ttl", "Penguin DisjointWith Fern"], 0),
        (["explain", "zoo.ttl", "Penguin DisjointWith Fern"], 1),
        (["explain", "zoo.ttl", "Pengiun SubClassOf Bird"], 2),
        (["diff", "zoo.ttl", "https://example.org/zoo.ttl"], 2),
        (["diff", "--format", "sarif"], 2),
        (["diff", "--rename-prefix", "x"], 2),
        (["check", "--staged", *VERSIONS], 2),
        (["dif"], 2),
        ([], 2),
    ],
)
def test_the_exit_status(words, status, edited):
    result = edited.ontodiff(*words)
    assert result.status == status
    assert bool(result.err) == (status == 2)


def test_a_fault_of_our_own_is_status_2_and_no_traceback(edited, monkeypatch, capsys):
    from ontodiff._cli import check, main

    monkeypatch.setattr(check, "run_gate", lambda *_: 1 / 0)
    assert main(["check"]) == 2
    assert "Traceback" not in capsys.readouterr().err


def test_a_closed_pipe_does_not_turn_a_failure_into_a_pass(edited):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(["ontodiff", "check"], cwd=edited.folder, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


@needs_posix
def test_a_terminal_that_is_not_utf_8(edited):
    terminal, other_end = os.openpty()
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    with subprocess.Popen(
        ["ontodiff", "diff", *VERSIONS], cwd=edited.folder, stdout=other_end, env=environment
    ):
        os.close(other_end)
        assert read_until(terminal, b"\\u690d").isascii()
    os.close(terminal)


def read_until(terminal, wanted):
    seen = b""
    while wanted not in seen:
        seen += os.read(terminal, 4096)
    return seen


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
@needs_posix
def test_colour_on_a_terminal(no_color, coloured, edited):
    terminal, other_end = os.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
    with subprocess.Popen(["ontodiff", "check"], cwd=edited.folder, stdout=other_end, env=environment):
        os.close(other_end)
        assert (b"\x1b[" in read_until(terminal, b"Failed")) == coloured
    os.close(terminal)


def start_waiting(project, **streams):
    """A run that has read one version from git and waits for the other, for as long as the test likes."""
    os.mkfifo(project.folder / "slow.ttl")
    command = ["ontodiff", "diff", "HEAD:zoo.ttl", "slow.ttl", "-o", "report.txt"]
    default_ctrl_c = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    return subprocess.Popen(command, cwd=project.folder, preexec_fn=default_ctrl_c, **streams)


@needs_posix
def test_slow_work_shows_progress_on_a_terminal_and_clears_it(zoo):
    terminal, other_end = os.openpty()
    with start_waiting(zoo, stderr=other_end) as process:
        os.close(other_end)
        read_until(terminal, b"reading slow.ttl")
        zoo.write({"slow.ttl": turtle(ZOO)})
        read_until(terminal, b" \r")
    os.close(terminal)
    assert process.returncode == 0


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
@needs_posix
def test_an_interruption_leaves_no_traceback_child_or_file(interruption, zoo):
    with start_waiting(zoo, stderr=subprocess.PIPE) as process, open(zoo.folder / "slow.ttl", "wb"):
        children = psutil.Process(process.pid).children(recursive=True)
        process.send_signal(interruption)
        assert process.communicate()[1] == b""
    assert process.returncode == 130
    assert children
    assert not any(child.is_running() for child in children)
    assert sorted(path.name for path in zoo.folder.iterdir()) == [".git", "slow.ttl", "zoo.ttl"]


@needs_posix
def test_a_file_is_written_whole_or_not_at_all(tmp_path, monkeypatch):
    file = tmp_path / "report"
    file.write_text("old")
    file.chmod(0o600)
    write_atomically(file, b"new")
    assert file.stat().st_mode & 0o777 == 0o600
    with pytest.raises(OntodiffError, match="cannot be written"):
        write_atomically(tmp_path / "nowhere" / "report", b"")

    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(file, b"newer")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"report": "new"}
