"""Runs the Konclude executable on a text, and reads the axioms that it writes back."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from ontodiff._errors import OntodiffError
from ontodiff._model.iris import NOTHING, OWL, THING

# With one worker Konclude 0.7 waits for ever.
_WORKERS = max(2, min(os.cpu_count() or 2, 8))
# Its shortcut for assertions can deadlock, on as few as two axioms.
_SETTING = "+Konclude.Calculation.Precomputation.ForceFullCompletionGraphConstruction=true"
_INCONSISTENT = "' is inconsistent."
_LONGEST_WAIT = 1e6


class Deadline:
    """One time limit for any number of runs."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._end = time.monotonic() + seconds

    @property
    def remaining(self) -> float:
        return min(max(self._end - time.monotonic(), 0), _LONGEST_WAIT)


class Output(NamedTuple):
    """The pairs of names that Konclude relates: class and superclass, or individual and type."""

    is_consistent: bool
    links: list[tuple[str, str]]
    empty: frozenset[str] = frozenset()


def run(command: str, lines: Iterable[str], deadline: Deadline) -> Output:
    """Runs Konclude once, and gives its output.

    `command` is classification or realization, and `lines` are axioms in functional syntax.
    """
    executable = shutil.which("Konclude")
    if executable is None:
        raise OntodiffError(
            "Konclude is not installed, or not on the PATH; on Debian and Ubuntu its package is konclude"
        )
    try:
        with tempfile.TemporaryDirectory(prefix="ontodiff-") as folder:
            Path(folder, "in.ofn").write_text("\n".join(["Ontology(", *lines, ")\n"]), encoding="utf-8")
            arguments = [command, _SETTING, "-w", str(_WORKERS), "-i", "in.ofn", "-o", "out.xml"]
            log = _wait_for([os.path.abspath(executable), *arguments], folder, deadline)
            return _read(Path(folder, "out.xml"), log)
    except OSError as error:
        raise OntodiffError(f"Konclude could not be run: {error.strerror or error}") from None


def _wait_for(command: list[str], folder: str, deadline: Deadline) -> str:
    with Path(folder, "log").open("w+", encoding="utf-8", errors="replace") as log:
        process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            status = process.wait(deadline.remaining)
        except subprocess.TimeoutExpired:
            raise OntodiffError(
                f"Konclude did not finish within the time limit of {deadline.seconds:g} s; "
                "--timeout allows more"
            ) from None
        finally:
            process.kill()
            process.wait()
        log.seek(0)
        text = log.read()
    if status:
        how = f"on signal {-status}" if status < 0 else f"with exit status {status}"
        last = text.strip().rpartition("\n")[2]
        raise OntodiffError(f"Konclude crashed {how}" + (f", after saying: {_message(last)}" if last else ""))
    return text


def _read(file: Path, log: str) -> Output:
    """The output in Konclude's result file, unless its log shows a contradiction or a failure.

    Konclude exits with 0 whatever went wrong, and may go on without an axiom that it could not read.
    """
    if _INCONSISTENT in log:
        return Output(False, [])
    complaints = [line for line in log.splitlines() if line.startswith(("{error}", "{warning}"))]
    if complaints:
        # It tries XML first, so the last complaint is the one about this syntax.
        raise OntodiffError(f"Konclude refused the ontology: {_message(complaints[-1])}")
    try:
        axioms = ElementTree.parse(file).getroot()
    except (FileNotFoundError, ElementTree.ParseError):
        raise OntodiffError("Konclude ended without writing a whole result") from None
    links: list[tuple[str, str]] = []
    empty: set[str] = set()
    for axiom in axioms:
        names = [part.get("IRI", "") for part in axiom]
        match axiom.tag.removeprefix(f"{{{OWL}}}"):
            case "SubClassOf":
                links.append((names[0], names[1]))
            case "ClassAssertion":
                links.append((names[1], names[0]))
            case "EquivalentClasses" if NOTHING in names:
                empty.update(names)
            case "EquivalentClasses":
                links += zip(names, [*names[1:], names[0]], strict=True)
    return Output(THING not in empty, links, frozenset(empty))


def _message(line: str) -> str:
    return line.rpartition(">> ")[2].strip()[:300]
