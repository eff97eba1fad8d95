"""A project of modules is judged as the one ontology that they make up, on random commits."""

import os

import pytest
from support.layouts import changed, violations
from support.modular import random_commit

SEEDS = range(*map(int, os.environ.get("ONTODIFF_SEEDS", "60").split()))
MERGED = "../old.ttl", "../new.ttl"


def rules_of(found):
    """Each with its level. The single file knows of no move."""
    return {tuple(one.split()[:2]) for one in found} - {("warning", "moved-term")}


def is_coherent(project, name):
    project.write({"../empty.ttl": "<urn:empty> a <http://www.w3.org/2002/07/owl#Ontology> ."})
    rules = {rule for _, rule in rules_of(violations(project, "../empty.ttl", name))}
    return rules.isdisjoint(("unsatisfiable", "inconsistent"))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_modules_miss_nothing_that_the_merged_file_shows(tmp_path, seed):
    # A class that is unsatisfiable only in the whole loses nothing there, but can in its module.
    for attempt in range(100 * seed, 100 * seed + 100):
        old, new = random_commit(attempt)
        project = changed(tmp_path / str(attempt), old.files(), new.files())
        project.write(dict(zip(MERGED, (old.merged(), new.merged()), strict=True)))
        if is_coherent(project, MERGED[0]):
            break
    found, expected = rules_of(violations(project)), rules_of(violations(project, *MERGED))
    if ("error", "inconsistent") in expected:
        assert ("error", "inconsistent") in found
        return
    assert found >= expected
    # A module can lose or gain what the whole had anyway, but no term is taken for removed.
    assert {rule for _, rule in found - expected}.isdisjoint(
        ("removed-term", "unsatisfiable", "inconsistent")
    )
    rows = {row for row in project.rows(*MERGED) if row.startswith(("lost", "gained", "removed class"))}
    assert rows <= set(project.rows("HEAD^", "HEAD"))
