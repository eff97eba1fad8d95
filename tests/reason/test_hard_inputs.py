"""Inputs on which a naive search depends on names, or needs exponential time or quadratic memory."""

import os
from itertools import product

import pytest
from support.claims import claims, described
from support.definitions import WithDefinitions
from support.hard import pigeons

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.iris import NOTHING, THING
from ontodiff._reason.classify import disjointness
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.explain.tracing import refute
from ontodiff._reason.index.normalising import normalise
from ontodiff._reason.index.queries import counterexamples
from ontodiff._reason.reasoner import Reasoner
from ontodiff._reason.tableau.models import ModelFinder
from ontodiff._reason.tableau.search import GaveUpError

pytestmark = pytest.mark.usefixtures("one_try")

SEEDS = int(os.environ.get("DEFINITION_SEEDS", 25))


def empty_classes(reasoner):
    return {reasoner.graph.concepts[node] for node in reasoner.graph.empty}


@pytest.mark.parametrize(("hopeless_after", "found"), [(3, {"middle"}), (2, set())])
def test_the_names_of_other_hard_classes_change_nothing(monkeypatch, hopeless_after, found):
    monkeypatch.setattr(limits, "EFFORT", 300)
    monkeypatch.setattr(limits, "REDUCED_EFFORT", 10)
    monkeypatch.setattr(limits, "MAX_GIVE_UPS", hopeless_after)
    for letter in "az":
        hard = [axiom for number in range(3) for axiom in pigeons(f"{letter}{number}", holes=7)]
        reasoner = Reasoner([*hard, *pigeons("middle", holes=3)])
        assert empty_classes(reasoner) == found
        assert limits.EFFORT_REACHED in reasoner.completeness.limits


def test_exact_cardinalities_nest_as_deeply_as_the_readers_allow():
    expression = "Leaf"
    for _ in range(99):
        expression = e.ObjectExactCardinality(1, "p", expression)
    axioms = [owl.SubClassOf("Deep", expression), owl.ObjectPropertyDomain("p", "Branch")]
    reasoner = Reasoner([*axioms, owl.SubClassOf("Leaf", NOTHING)])
    assert "Deep" in empty_classes(reasoner)
    assert Reasoner(axioms).entails(owl.SubClassOf("Deep", "Branch")) is Truth.YES


@pytest.mark.parametrize("family", [4, 400])
def test_disjoint_siblings_need_no_block_each(monkeypatch, family):
    monkeypatch.setattr(limits, "MAX_BLOCKS", 20)
    sizes, search = [], disjointness._PairSearch.run
    monkeypatch.setattr(
        disjointness._PairSearch, "run", lambda self: sizes.append(len(self._blocks)) or search(self)
    )
    names = [f"C{number:03}" for number in range(400)]
    axioms = [owl.DisjointClasses(tuple(names[at : at + family])) for at in range(0, 400, family)]
    axioms += [
        owl.SubClassOf("Young", names[0]),
        owl.SubClassOf(names[0], e.ObjectSomeValuesFrom("eats", "Meat")),
        owl.SubClassOf("Vegan", e.ObjectAllValuesFrom("eats", e.ObjectComplementOf("Meat"))),
    ]
    reasoner = Reasoner(axioms)
    graph = reasoner.graph
    partners = {graph.concepts[node] for node in graph.disjoint_with(graph.node_of["Young"])}
    assert partners == {*names[1:family], "Vegan"}
    assert reasoner.completeness.complete
    assert max(sizes) <= 20


def test_many_definitions_by_only_take_few_searches(monkeypatch):
    searches, find = [], ModelFinder.find
    monkeypatch.setattr(
        ModelFinder, "find", lambda *given, **named: searches.append(1) or find(*given, **named)
    )
    axioms = [owl.TransitiveObjectProperty("has part")]
    for number in range(20):
        only = e.ObjectAllValuesFrom("has part", f"Atom{number}")
        axioms.append(owl.EquivalentClasses((f"Pure{number}", e.ObjectIntersectionOf(("Substance", only)))))
    axioms.append(owl.SubClassOf("Atom0", "Atom1"))
    graph = Reasoner(axioms).graph
    pure = [graph.node_of[f"Pure{number}"] for number in range(20)]
    assert [
        pair for pair in product(pure, pure) if pair[0] != pair[1] and pair[1] in graph.above[pair[0]]
    ] == [(pure[0], pure[1])]
    assert len(searches) < 100


def test_a_nested_only_costs_the_other_classes_no_second_search(monkeypatch):
    searches, find = [], ModelFinder.find
    monkeypatch.setattr(
        ModelFinder, "find", lambda *given, **named: searches.append(given[2:]) or find(*given, **named)
    )
    meek = e.ObjectAllValuesFrom("eats", "Plant")
    axioms = [
        owl.SubClassOf(f"C{number}", e.ObjectSomeValuesFrom("near", f"D{number}")) for number in range(20)
    ]
    axioms += [
        owl.DisjointClasses(("Hunter", meek)),
        owl.SubClassOf("Cow", e.ObjectAllValuesFrom("eats", "Grass")),
        owl.SubClassOf("Grass", "Plant"),
    ]
    graph = Reasoner(axioms).graph
    assert graph.node_of["Hunter"] in graph.disjoint_with(graph.node_of["Cow"])
    assert sum(map(bool, searches)) < 10


def test_complements_that_cannot_share_a_successor_each_get_their_own():
    outside = [e.ObjectSomeValuesFrom("p", e.ObjectComplementOf(name)) for name in "BCD"]
    axioms = [
        *(owl.SubClassOf("A", part) for part in outside),
        owl.ObjectPropertyRange("p", e.ObjectUnionOf(("B", "C", "D"))),
        owl.SubClassOf("One", e.ObjectIntersectionOf(("A", e.ObjectMaxCardinality(1, "p", THING)))),
    ]
    reasoner = Reasoner(axioms)
    assert empty_classes(reasoner) == {"One"}
    assert reasoner.entails(owl.SubClassOf("A", e.ObjectMinCardinality(2, "p", THING))) is Truth.YES
    assert reasoner.entails(owl.SubClassOf("A", e.ObjectMinCardinality(3, "p", THING))) is Truth.NO


def follows_without_shortcuts(axioms, goal):
    theory = normalise(axioms, [THING])
    atoms = counterexamples(theory.encoder, goal)
    theory.close()
    return all(refute(theory.rules, atom) is not None for atom in atoms)


def test_leaving_definitions_undecided_loses_nothing(monkeypatch):
    """The tracing search decides every union at every node, and uses no cache."""
    monkeypatch.setattr(limits, "EFFORT", 300)
    monkeypatch.setattr(limits, "EXPLANATION_EFFORT", 300)
    checked = {True: 0, False: 0}
    for seed in range(SEEDS):
        generator = WithDefinitions(seed)
        generator.features -= {"individuals", "nominals"}
        axioms = generator.ontology()
        made = claims(axioms)
        for claim in generator.random.sample(made, min(len(made), 25)):
            try:
                assert follows_without_shortcuts(axioms, claim.axiom) == claim.follows, described(
                    [*axioms, claim.axiom]
                )
            except GaveUpError:
                continue
            checked[claim.follows] += 1
    assert min(checked.values()) > SEEDS
