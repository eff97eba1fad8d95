"""Measures ontodiff against ROBOT and against its own targets, and prints Markdown tables.

    python benchmarks/run.py --corpus FOLDER --fetch [PART ...]

pairs     ontodiff diff --no-cache, against ROBOT reasoning on each version with ELK and then diffing
everyday  a one-axiom edit to a committed version that has been seen before, against the same
hook      the commit hook when no ontology is staged, against a bare Python start-up
scale     generated ontologies of two sizes, with and without a disjointness edit near the top

The corpus has a folder for each pair (gist, cco, pato, cl), with the ontology in old/ and in new/.
"""

from __future__ import annotations

import argparse
import itertools
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import generate
import inputs
import psutil
from measure import Figures, Job, measure

_AGAINST_ROBOT = ("pair", "ROBOT", "ontodiff", "times faster", "ROBOT memory", "ontodiff memory")


class Benchmark:
    def __init__(self, arguments: argparse.Namespace, work: Path) -> None:
        self._arguments = arguments
        self._work = work
        self._ontodiff = Path(sys.executable).with_name("ontodiff")

    def pairs(self) -> Iterator[Sequence[str]]:
        yield _AGAINST_ROBOT
        for name in self._arguments.pair or (*inputs.CORPUS_PAIRS, "hpo"):
            old, new = self._versions(name)
            ours = Job([[self._ontodiff, "diff", old, new, "--no-cache"]], old.parent)
            yield self._against_robot(name, self._robot(old, new), ours)

    def everyday(self) -> Iterator[Sequence[str]]:
        yield _AGAINST_ROBOT
        for name in ("cl", "hpo"):
            if name in (self._arguments.pair or [name]):
                yield self._everyday_edit(name)

    def hook(self) -> Iterator[Sequence[str]]:
        yield "bare Python", "hook", "start-ups"
        old, _ = generate.write_pair(self._work / "small", 200)
        folder = self._repository("hook", old)
        _call(folder, self._ontodiff, "install", "--hooks")
        (folder / "README.md").write_text("Nothing in here is an ontology.\n")
        _call(folder, "git", "add", "README.md")
        jobs = {
            "python": Job([[sys.executable, "-c", "pass"]], folder),
            "hook": Job([[folder / ".git" / "hooks" / "pre-commit"]], folder),
        }
        python, hook = (f.seconds for f in measure(jobs, 10 * self._arguments.runs, weigh=False).values())
        yield f"{python * 1000:.0f} ms", f"{hook * 1000:.0f} ms", f"{hook / python:.1f}"

    def scale(self) -> Iterator[Sequence[str]]:
        sizes = self._arguments.classes, 10 * self._arguments.classes
        yield "edit", *(f"{size:,} classes" for size in sizes), "time ratio", "memory ratio"
        for edit in generate.EDITS:
            jobs = {}
            for size in sizes:
                old, new = generate.write_pair(self._work / str(size), size, edit)
                jobs[str(size)] = Job([[self._ontodiff, "diff", old, new, "--no-cache"]], old.parent)
            small, large = measure(jobs, self._arguments.runs).values()
            ratios = large.seconds / small.seconds, large.megabytes / small.megabytes
            cells = (f"{_time(figures)}, {_memory(figures)}" for figures in (small, large))
            yield edit, *cells, *(f"{ratio:.1f}" for ratio in ratios)

    def _everyday_edit(self, name: str) -> Sequence[str]:
        """Each run gets an edit of its own, so that only the committed version can be in the cache."""
        _, committed = self._versions(name)
        folder = self._repository(name, committed)
        edited, text, numbers = folder / committed.name, committed.read_text("utf-8"), itertools.count()

        def edit() -> None:
            edited.write_text(inputs.without_one_parent(text, next(numbers)), "utf-8")

        edit()
        _call(folder, self._ontodiff, "diff")
        return self._against_robot(
            name, self._robot(committed, edited), Job([[self._ontodiff, "diff"]], folder, edit)
        )

    def _against_robot(self, name: str, robot: Job, ours: Job) -> Sequence[str]:
        peer, own = measure({"robot": robot, "ontodiff": ours}, self._arguments.runs).values()
        return name, _time(peer), _time(own), f"{peer.seconds / own.seconds:.1f}", _memory(peer), _memory(own)

    def _robot(self, old: Path, new: Path) -> Job:
        jar = self._arguments.robot or self._fetched(inputs.ROBOT_WHEEL, "--robot")
        robot = ["java", "-jar", jar.resolve()]
        commands = [
            [*robot, "reason", "--reasoner", "elk", "--input", old, "--output", "left.owl"],
            [*robot, "reason", "--reasoner", "elk", "--input", new, "--output", "right.owl"],
            [*robot, "diff", "--left", "left.owl", "--right", "right.owl"],
        ]
        return Job(commands, self._work)

    def _versions(self, name: str) -> list[Path]:
        if name == "hpo":
            sources = self._arguments.hpo or [self._fetched(wheel, "--hpo") for wheel in inputs.HPO_WHEELS]
        elif self._arguments.corpus:
            sources = [inputs.root_file(self._arguments.corpus / name / side) for side in ("old", "new")]
        else:
            raise SystemExit(f"the pair {name} needs --corpus")
        return [
            inputs.copy_without_imports(source, self._work / name / f"{side}{source.suffix}")
            for side, source in zip(("old", "new"), sources, strict=True)
        ]

    def _fetched(self, wheel: tuple[str, str], flag: str) -> Path:
        if not self._arguments.fetch:
            raise SystemExit(f"give {flag}, or --fetch to download {wheel[0]} with pip")
        return inputs.fetch(*wheel, self._work / "wheels")

    def _repository(self, name: str, file: Path) -> Path:
        folder = self._work / f"{name}-repository"
        folder.mkdir()
        shutil.copy(file, folder)
        for words in (["init"], ["add", file.name], ["commit", "--message", "Add the ontology"]):
            _call(folder, "git", *words)
        return folder


def _call(folder: Path, *command: str | Path) -> None:
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def _time(figures: Figures) -> str:
    return f"{figures.seconds:.2f} s"


def _memory(figures: Figures) -> str:
    return f"{figures.megabytes:,.0f} MB"


def _isolate(work: Path) -> None:
    """Neither the git settings nor the cache of whoever runs this take part."""
    (work / "gitconfig").write_text("[user]\nname = benchmark\nemail = benchmark@example.org\n")
    os.environ.update(
        GIT_CONFIG_GLOBAL=str(work / "gitconfig"),
        GIT_CONFIG_NOSYSTEM="1",
        ONTODIFF_CACHE_DIR=str(work / "cache"),
        PATH=f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
    )
    # An installed program has its byte code; compiling it on every run would be measured instead.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def main() -> None:
    parts = ("pairs", "everyday", "hook", "scale")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help="default: all")
    parser.add_argument("--corpus", type=Path, metavar="FOLDER")
    parser.add_argument("--hpo", type=Path, nargs=2, metavar=("OLD", "NEW"))
    parser.add_argument("--robot", type=Path, metavar="JAR")
    parser.add_argument("--fetch", action="store_true", help="download ROBOT and the HPO pair with pip")
    parser.add_argument("--pair", action="append", help="only this pair; may be repeated")
    parser.add_argument("--runs", type=int, default=5, help="timed runs of each command (default: 5)")
    parser.add_argument("--classes", type=int, default=40_000, help="the smaller size for scale")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"there is no part called {min(unknown)}")
    memory = psutil.virtual_memory().total / 1e9
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GB, Python {platform.python_version()}"
    )
    with tempfile.TemporaryDirectory(prefix="ontodiff-benchmark-") as work:
        _isolate(Path(work))
        benchmark = Benchmark(arguments, Path(work))
        for part in arguments.parts or parts:
            print(f"\n## {part}\n")
            for number, row in enumerate(getattr(benchmark, part)()):
                print(
                    f"| {' | '.join(row)} |" + ("" if number else "\n" + "|---" * len(row) + "|"), flush=True
                )


if __name__ == "__main__":
    main()
