"""Times whole processes, and weighs all the processes of one command together."""

from __future__ import annotations

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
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
    runs: int
    before: Callable[[], object] = lambda: None
    """Runs before each measurement, off the clock."""


class Figures(NamedTuple):
    """The time of each run in seconds, and the peak of memory where it was weighed."""

    times: list[float]
    megabytes: float

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)


def measure(*jobs: Job, weigh: bool = False) -> list[Figures]:
    """The jobs are run in turn, so that a slow spell of the machine hits all alike.

    Sampling memory slows a process down, so it is done in one more run, which is not timed.
    """
    figures = [Figures([], _run(job, weigh=True)[1] if weigh and job.runs else 0) for job in jobs]
    for number in range(max(job.runs for job in jobs)):
        for job, (times, _) in zip(jobs, figures, strict=True):
            if number < job.runs:
                times.append(_run(job, weigh=False)[0])
    return figures


def _run(job: Job, weigh: bool) -> tuple[float, float]:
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
    return seconds, peak / 1e6


def _memory_of_tree(root: psutil.Process) -> int:
    """Proportional set size where the system has it, so that pages shared after a fork count once."""
    total = 0
    with suppress(psutil.Error):
        for process in (root, *root.children(recursive=True)):
            with suppress(psutil.Error):
                memory = process.memory_full_info()
                total += getattr(memory, "pss", memory.rss)
    return total
