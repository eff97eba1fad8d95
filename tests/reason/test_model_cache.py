"""Edges to individuals reuse the model of the assertions, and that never changes an answer."""

import os
from itertools import combinations
from random import Random

import pytest

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.expressions import ObjectHasValue as Value
from ontodiff._model.expressions import ObjectSomeValuesFrom as Some
from ontodiff._model.iris import NOTHING, THING
from ontodiff._reason.reasoner import Reasoner
from ontodiff._reason.tableau.model_cache import ModelCache

SEEDS = int(os.environ.get("ONTODIFF_SEEDS", "150"))


def both(*members):
    return ex.ObjectIntersectionOf(ex.operands(members))


def one_of(*individuals):
    return ex.ObjectOneOf(ex.operands(individuals))


CLASHES = {
    "what two edges bring fits only alone": [
        owl.SubClassOf("A", Value("p", "i")),
        owl.SubClassOf("B", Value("q", "i")),
        owl.ObjectPropertyRange("p", "P"),
        owl.ObjectPropertyRange("q", "Q"),
        owl.SubClassOf(both("P", "Q"), NOTHING),
    ],
    "the only member left is reached over disjoint properties": [
        owl.EquivalentClasses(ex.operands(["Kind", one_of("i", "j")])),
        owl.SameIndividual(("i", "j")),
        owl.SubClassOf("A", Some("p", "Kind")),
        owl.SubClassOf("B", Some("q", "Kind")),
        owl.DisjointObjectProperties(("p", "q")),
    ],
    "the members have room for one edge": [
        owl.EquivalentClasses(ex.operands(["Kind", one_of("i", "j")])),
        owl.SameIndividual(("i", "j")),
        owl.InverseFunctionalObjectProperty("p"),
        owl.SubClassOf("A", Some("q", both("P", Some("p", "Kind")))),
        owl.SubClassOf("B", Some("q", both("Q", Some("p", "Kind")))),
        owl.DisjointClasses(("P", "Q")),
    ],
}


@pytest.mark.parametrize("case", CLASHES)
def test_two_classes_that_cannot_share_an_individual_are_disjoint(case):
    graph = Reasoner(CLASHES[case]).graph
    first, second = graph.node_of["A"], graph.node_of["B"]
    assert first not in graph.empty
    assert second not in graph.empty
    assert second in graph.disjoint_with(first)


def test_a_node_is_not_blocked_by_one_whose_edge_to_an_individual_it_cannot_have():
    axioms = [
        owl.SubClassOf("D", Some("r", "A")),
        owl.SubClassOf("A", Value("r", "j")),
        owl.EquivalentClasses(ex.operands(["D", one_of("j", "k")])),
        owl.ObjectPropertyAssertion("r", "k", "j"),
    ]
    assert Reasoner(axioms).is_consistent
    assert not Reasoner([*axioms, owl.AsymmetricObjectProperty("r")]).is_consistent


def random_axiom(rng):
    a, b, c = rng.sample("ABCDEF", 3)
    p, q = rng.sample("pqr", 2)
    i, j = rng.sample("ijk", 2)
    back = ex.ObjectInverseOf(p)
    weights = {
        owl.SubClassOf(a, Value(p, i)): 5,
        owl.SubClassOf(a, Some(p, b)): 5,
        owl.EquivalentClasses(ex.operands([a, one_of(i, j)])): 3,
        owl.SubClassOf(Some(back, rng.choice([a, THING])), b): 5,
        owl.SubClassOf(Some(p, a), b): 1,
        owl.SubClassOf(both(a, b), c): 3,
        owl.SubClassOf(a, ex.ObjectUnionOf(ex.operands([b, c]))): 1,
        owl.SubClassOf(a, ex.ObjectAllValuesFrom(rng.choice([p, back]), b)): 2,
        owl.DisjointClasses(ex.operands([a, b])): 4,
        owl.ClassAssertion(a, i): 1,
        owl.ObjectPropertyAssertion(p, i, j): 1,
        owl.SameIndividual(ex.operands([i, j])): 0.5,
        owl.DisjointObjectProperties(ex.operands([p, q])): 0.5,
        owl.AsymmetricObjectProperty(p): 0.3,
        owl.FunctionalObjectProperty(rng.choice([p, back])): 1,
    }
    return rng.choices(list(weights), list(weights.values()))[0]


def answers(axioms):
    found = Reasoner(axioms).classify()
    graph = found.graph
    live = [node for node in range(len(graph.concepts)) if node not in graph.empty]
    pairs = [(one, other) for one, other in combinations(live, 2) if other in graph.disjoint_with(one)]
    return found.completeness.complete and (live, [list(graph.above[node]) for node in live], pairs)


def test_reuse_gives_the_answers_of_a_search_that_lays_the_individuals_out(monkeypatch):
    with_pairs = 0
    for seed in range(SEEDS):
        rng = Random(seed)
        axioms = [random_axiom(rng) for _ in range(rng.randint(6, 14))]
        reused = answers(axioms)
        with monkeypatch.context() as patch:
            patch.setattr(ModelCache, "_as_asserted", lambda *_: iter(()))
            laid_out = answers(axioms)
        if reused and laid_out:
            assert reused == laid_out, (seed, axioms)
            with_pairs += bool(reused[2])
    assert with_pairs > SEEDS // 3
