"""Checks on every commit of real repositories that the shortcuts change no finding.

    python benchmarks/histories.py REPOSITORY ... [--limit SECONDS] [--files N]

Each ontology file that a commit edits is compared with its earlier version twice, imports included: as the
command line does it, with a cache that starts empty, and with both versions parsed and reasoned about
whole. A row that the whole run is not sure of may differ. Exits with 1 if any other does.
"""

from __future__ import annotations

import argparse
import gc
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from typing import NoReturn
from unittest.mock import patch

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import Finding
from ontodiff._compare.modules import narrowing
from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._errors import OntodiffError
from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import Snapshot
from ontodiff._project.detection import is_ontology
from ontodiff._read.file_names import may_be_ontology
from ontodiff._read.incremental import bases
from ontodiff._read.loader import Loader

_COLUMNS = ("pairs", "same", "surer", "different", "over the limit", "unreadable")
# Disjointness can run to millions of rows. Past this many, the counts and the roots are compared.
_MOST_ROWS = 200_000


def edited_files(
    repository: Repository, folder: str, most: int
) -> Iterator[tuple[str, Snapshot, Snapshot, str]]:
    """The smallest files of each commit first, since the largest are mostly generated copies."""
    log = ["git", "-C", folder, "log", "--reverse", "--first-parent", "--min-parents=1", "--format=%h"]
    for commit in subprocess.run(log, capture_output=True, text=True, check=True).stdout.split():
        old, new = repository.revision(f"{commit}^"), repository.revision(commit)
        paths = [path for before, path in repository.changes(old, new) if path and path == before]
        contents = {path: new.read(path) or b"" for path in paths if may_be_ontology(path)}
        ontologies = [path for path, content in contents.items() if is_ontology(content)]
        for path in sorted(ontologies, key=lambda path: len(contents[path]))[:most]:
            yield commit, old, new, path


def findings(diff: Diff) -> Counter[Finding]:
    found = Counter(diff.findings(every_row=diff.counts.lost + diff.counts.gained <= _MOST_ROWS))
    return found + Counter(diff.roots)


def run(old: Snapshot, new: Snapshot, path: str, cache: bool) -> tuple[Diff, Counter[Finding], float]:
    start, loader = time.process_time(), Loader(cache=cache)
    diff = compare(loader.load(old, path), loader.load(new, path), Options(cache=cache))
    return diff, findings(diff), time.process_time() - start


def verdict(old: Snapshot, new: Snapshot, path: str) -> tuple[str, float, float]:
    diff, found, seconds = run(old, new, path, cache=True)
    with patch.object(narrowing, "SMALLEST", sys.maxsize), patch.object(bases, "SHORTEST", sys.maxsize):
        whole, expected, whole_seconds = run(old, new, path, cache=False)
    missed, extra = expected - found, found - expected
    counts = [(each.counts.lost, each.counts.gained) for each in (diff, whole)]
    if not missed and not extra and counts[0] == counts[1]:
        return "same", seconds, whole_seconds
    for sign, rows in (("-", missed), ("+", extra)):
        print(*(f"    {sign} {row}"[:400] for row in list(rows)[:5]), sep="\n", file=sys.stderr)
    is_surer = not whole.complete and all(row.unconfirmed for row in missed)
    return "surer" if is_surer else "different", seconds, whole_seconds


def check(folder: str, limit: int, most: int) -> Counter[str]:
    tally: Counter[str] = Counter()
    ratios = []
    with Repository(folder) as repository:
        for commit, old, new, path in edited_files(repository, folder, most):
            signal.setitimer(signal.ITIMER_PROF, limit)
            try:
                outcome, seconds, whole_seconds = verdict(old, new, path)
                ratios.append(whole_seconds / seconds)
                print(
                    f"{commit} {path}: {outcome}, {seconds:.2f} s and {whole_seconds:.2f} s", file=sys.stderr
                )
            except _OverTheLimit:
                outcome = "over the limit"
            except OntodiffError:
                outcome = "unreadable"
            signal.setitimer(signal.ITIMER_PROF, 0)
            tally.update(("pairs", outcome))
            gc.collect()
    cells = [os.path.basename(folder), *(tally[column] for column in _COLUMNS)]
    print("|", " | ".join(map(str, cells)), f"| {statistics.median(ratios or [0]):.1f} |", flush=True)
    return tally


class _OverTheLimit(BaseException):
    """No `except Exception` on the way may take it for a miss of the cache."""


def _stop(*_: object) -> NoReturn:
    raise _OverTheLimit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("repositories", nargs="+", metavar="REPOSITORY")
    parser.add_argument("--limit", type=int, default=120, help="CPU seconds for one pair (default: 120)")
    parser.add_argument("--files", type=int, default=sys.maxsize, help="at most this many of each commit")
    arguments = parser.parse_args()
    signal.signal(signal.SIGPROF, _stop)
    gc.disable()
    print(
        f"| history | {' | '.join(_COLUMNS)} | median times faster |\n" + "|---" * (len(_COLUMNS) + 2) + "|"
    )
    with tempfile.TemporaryDirectory(prefix="ontodiff-histories-") as cache:
        os.environ["ONTODIFF_CACHE_DIR"] = cache
        tallies = [check(folder, arguments.limit, arguments.files) for folder in arguments.repositories]
    sys.exit(any(tally["different"] for tally in tallies))


if __name__ == "__main__":
    main()
