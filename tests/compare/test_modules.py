"""Comparing the modules of an edit gives the findings of comparing the whole versions."""

import os
from collections import Counter

import pytest
from support.edits import Editor

from ontodiff._compare.modules import narrowing
from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._model import axioms as owl
from ontodiff._model import lookups
from ontodiff._model.concepts import Not
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import LABEL
from ontodiff._model.ontology import Ontology

SEEDS = range(*map(int, os.environ.get("ONTODIFF_SEEDS", "250").split()))


@pytest.fixture(autouse=True)
def whatever_the_size(monkeypatch):
    monkeypatch.setattr(narrowing, "SMALLEST", 0)
    monkeypatch.setattr(narrowing, "LARGEST_EDIT", 2)


def narrowed(old, new):
    return compare(Ontology.of(old), Ontology.of(new))


def whole(old, new):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(narrowing, "SMALLEST", float("inf"))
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


def test_skipping_disjointness_finds_every_other_row():
    def rows(diff):
        changed = (row for row in diff.findings(every_row=True) if row.change in ("lost", "gained"))
        return {row for row in changed if row.right is not None and not isinstance(row.right, Not)}

    compared = 0
    for seed in SEEDS[: len(SEEDS) // 5]:
        versions = Editor(seed).versions()
        expected = whole(*versions)
        if expected.complete and expected.old_graph.is_consistent:
            diff = compare(*map(Ontology.of, versions), Options(skip_disjointness=True))
            assert rows(diff) == rows(expected), seed
            compared += bool(rows(diff))
    assert compared > 5


def test_the_quick_keys_of_a_definition_are_those_of_the_walk():
    axioms = [axiom for seed in range(30) for axiom in Editor(seed).versions()[0]]
    quick = [
        (a, by, keys)
        for a in axioms
        for by in lookups._KEYS_OF_AXIOM
        if (keys := lookups._keys_of_definition(a, by))
    ]
    assert len(quick) > 30
    assert all(keys == set(lookups._KEYS_OF_AXIOM[by](axiom)) for axiom, by, keys in quick)


ANIMALS = [
    *(owl.SubClassOf(kind, "Animal") for kind in ("Pet", "Mammal", "Bird")),
    *(owl.SubClassOf(kind, "Plant") for kind in ("Fern", "Oak")),
    owl.DisjointClasses(("Animal", "Plant")),
    owl.SubClassOf("Cat", "Mammal"),
]


def test_an_edit_to_annotations_is_not_reasoned_about():
    diff = narrowed(ANIMALS, [*ANIMALS, owl.AnnotationAssertion(LABEL, "Cat", Literal("cat"))])
    assert [finding.kind for finding in diff.findings()] == ["label"]
    assert not diff.reached


def test_a_class_that_stays_in_its_branch_reaches_only_its_ancestors():
    diff = narrowed([*ANIMALS, owl.SubClassOf("Cat", "Pet")], ANIMALS)
    assert [(root.left, root.right) for root in diff.roots] == [("Cat", "Pet")]
    assert set(diff.old_module.concepts[1:]) == {"Cat", "Pet", "Mammal", "Animal"}
    assert diff.counts.kept == 7 + 5 * 3


def test_a_class_that_leaves_its_branch_reaches_what_it_was_disjoint_with():
    diff = narrowed(ANIMALS, [*ANIMALS[:-1], owl.Declaration("Class", "Cat")])
    assert diff.counts.lost_disjointness == 3
    assert "Bird" not in diff.old_module.concepts
