"""Table 3 of "An Algebra of Lightweight Ontologies": a few constraints of two releases of FOAF."""

import re
from pathlib import Path

from ontodiff._cli import main

VERSIONS = [str(Path(__file__).parent / f"fixtures/foaf_{month}.ttl") for month in ("january", "august")]


def rows(capfd, *flags):
    assert main(["diff", *VERSIONS, "--format", "tsv", *flags]) == 0
    found = {"lost": set(), "gained": set(), "kept": set()}
    for line in capfd.readouterr().out.splitlines()[1:]:
        change, kind, left, right = line.split("\t")[:4]
        if change in found:
            names = re.findall(r"(\w+)>", left + right)
            found[change].add(" | ".join(sorted(names)) if kind == "disjoint" else " < ".join(names))
    return found


def test_every_row(capfd):
    assert rows(capfd, "--all", "--kept") == {
        "lost": {"Image < Document", "Image | Organization", "Image | Project"},
        "gained": {"Agent | Document", "Document | Person", "Document | Group"},
        "kept": {"Group < Agent", "Document | Organization", "Document | Project"},
    }


def test_the_roots_are_the_edited_constraints(capfd):
    found = rows(capfd)
    assert found["lost"] == {"Image < Document"}
    assert found["gained"] == {"Agent | Document", "Document | Person"}


def test_the_report_names_the_line_and_the_disjointness_that_hung_on_it(capfd):
    assert main(["diff", *VERSIONS]) == 0
    report = capfd.readouterr().out
    assert "Image   line 10" in report
    assert "Image is no longer disjoint from Organization and Project" in report
