"""Times whole processes, and weighs all the processes of one command together."""

from __future__ import annotations

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import psutil

_SAMPLING_INTERVAL = 0.02


@dataclass(frozen=True)
class Job:
    """Commands that run one after another, and count as one."""

    commands: Sequence[Sequence[str | Path]]
    folder: Path
    before: Callable[[], object] = lambda: None
    """Runs before each measurement, off the clock."""


class Figures(NamedTuple):
    seconds: float
    megabytes: float


def measure(jobs: Mapping[str, Job], runs: int, weigh: bool = True) -> dict[str, Figures]:
    """The median time of each job, run in turn so that a slow spell of the machine hits all alike.

    Sampling memory slows a process down, so it is done in a first run that also warms the file cache.
    """
    peaks = {name: _run(job, weigh).megabytes for name, job in jobs.items()}
    times: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(runs):
        for name, job in jobs.items():
            times[name].append(_run(job, weigh=False).seconds)
    return {name: Figures(statistics.median(times[name]), peaks[name]) for name in jobs}


def _run(job: Job, weigh: bool) -> Figures:
    job.before()
    seconds = peak = 0.0
    for command in job.commands:
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            with psutil.Popen(
                list(map(str, command)),
                cwd=job.folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            ) as process:
                while weigh and process.poll() is None:
                    peak = max(peak, _memory_of_tree(process))
                    time.sleep(_SAMPLING_INTERVAL)
            seconds += time.perf_counter() - start
            if process.returncode:
                output.seek(0)
                said = output.read()[-2000:].decode(errors="replace")
                raise SystemExit(f"{' '.join(map(str, command))} exited with {process.returncode}:\n{said}")
    return Figures(seconds, peak / 1e6)


def _memory_of_tree(root: psutil.Process) -> int:
    """Proportional set size where the system has it, so that pages shared after a fork count once."""
    total = 0
    with suppress(psutil.Error):
        for process in (root, *root.children(recursive=True)):
            with suppress(psutil.Error):
                memory = process.memory_full_info()
                total += getattr(memory, "pss", memory.rss)
    return total
