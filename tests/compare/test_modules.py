"""Comparing the modules of an edit gives the findings of comparing the whole versions."""

import os
from collections import Counter

import pytest
from support.edits import Editor

from ontodiff._compare import modules
from ontodiff._compare.versions import compare
from ontodiff._model.ontology import Ontology

SEEDS = range(*map(int, os.environ.get("ONTODIFF_SEEDS", "400").split()))


@pytest.fixture(autouse=True)
def whatever_the_size(monkeypatch):
    monkeypatch.setattr(modules, "SMALLEST", 0)
    monkeypatch.setattr(modules, "LARGEST_EDIT", 2)


def narrowed(old, new):
    return compare(Ontology.of(old), Ontology.of(new))


def whole(old, new):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(modules, "SMALLEST", float("inf"))
        return narrowed(old, new)


def is_narrowed(diff):
    return diff.old_module is not diff.old_graph


def has_equivalents(diff):
    graphs = diff.old_graph, diff.new_graph
    return any(len(g.equivalents(n)) > 1 for g in graphs for n in range(len(g.concepts)) if n not in g.empty)


def test_seeded_edits_give_the_findings_of_the_whole_run():
    seen = Counter()
    for seed in SEEDS:
        versions = Editor(seed).versions()
        diff = narrowed(*versions)
        if not is_narrowed(diff):
            continue
        expected = whole(*versions)
        if not (expected.complete and expected.old_graph.is_consistent):
            assert not expected.complete or not expected.new_graph.is_consistent, seed
            continue
        assert Counter(diff.findings(every_row=True)) == Counter(expected.findings(every_row=True)), seed
        assert diff.counts.as_dict() == expected.counts.as_dict(), seed
        # Of equivalent classes, any one may stand in a root.
        if not has_equivalents(expected):
            assert diff.roots == expected.roots, seed
        for root in diff.roots:
            assert any(step.edited for step in diff.explain(root).steps), seed
        seen.update({"pair", *(finding.kind for finding in diff.findings())})
    assert seen["pair"] > len(SEEDS) / 3
    assert seen.keys() >= {"subclass", "relation", "disjoint", "class", "redundant-axiom", "label"}
