"""Each limit can be reached. Past it an answer is unknown or less tidy, and never wrong."""

import pytest
from support.hard import pigeons

from ontodiff._model import axioms as owl
from ontodiff._model.expressions import (
    DataSomeValuesFrom,
    DatatypeRestriction,
    FacetRestriction,
    Literal,
    ObjectComplementOf,
    ObjectHasValue,
    ObjectIntersectionOf,
    ObjectMaxCardinality,
    ObjectMinCardinality,
    ObjectUnionOf,
)
from ontodiff._model.expressions import ObjectAllValuesFrom as Only
from ontodiff._model.expressions import ObjectSomeValuesFrom as Some
from ontodiff._model.iris import NOTHING, THING, XSD
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.konclude.unsupported import is_expressible
from ontodiff._reason.reasoner import Reasoner

pytestmark = pytest.mark.usefixtures("one_try")

IS_EMPTY = owl.SubClassOf("A", NOTHING)
NESTED_CHAINS = [
    owl.SubPropertyChainOf(("p", "p"), "q"),
    owl.SubPropertyChainOf(("q", "q"), "r"),
    owl.SubClassOf("A", Some("p", Some("p", Some("p", Some("p", "B"))))),
    owl.SubClassOf("A", Only("r", ObjectComplementOf("B"))),
]
DEEP_CLASH = [
    owl.SubClassOf("A", Some("p", Some("p", Some("p", "B")))),
    owl.SubClassOf("A", Only("p", Only("p", Only("p", ObjectComplementOf("B"))))),
]
OVERLAP = [
    owl.SubClassOf("A", ObjectMinCardinality(4, "p", ObjectUnionOf(("B", "C")))),
    owl.SubClassOf("A", ObjectMaxCardinality(1, "p", "B")),
    owl.SubClassOf("A", ObjectMaxCardinality(2, "p", "C")),
]
ALONG_ASSERTIONS = [
    owl.SubClassOf("A", ObjectHasValue("p", "i")),
    owl.SubClassOf("A", Only("p", Only("q", Only("q", NOTHING)))),
    owl.ObjectPropertyAssertion("q", "i", "j"),
    owl.ObjectPropertyAssertion("q", "j", "k"),
]


def lowered(monkeypatch, values):
    for name, value in values.items():
        assert getattr(limits, name) > value
        monkeypatch.setattr(limits, name, value)


@pytest.mark.parametrize(
    ("values", "axioms", "sentence"),
    [
        ({"MAX_CHAIN_NESTING": 1}, NESTED_CHAINS, None),
        ({"MAX_AUTOMATON_STATES": 0}, NESTED_CHAINS, None),
        ({"MIN_CONTEXTS": -1, "CONTEXTS_PER_ATOM": -1}, DEEP_CLASH, limits.CONTEXTS_REACHED),
        ({"EFFORT": 5}, pigeons("A", holes=3), limits.EFFORT_REACHED),
        ({"MAX_SPELLED_OUT": 2}, OVERLAP, limits.SPELLED_OUT_REACHED),
        ({"MAX_GROUP": 2}, ALONG_ASSERTIONS, limits.GROUP_REACHED),
    ],
    ids=lambda given: next(iter(given)) if isinstance(given, dict) else "",
)
def test_an_empty_class_is_marked_where_it_is_missed(monkeypatch, values, axioms, sentence):
    graph = Reasoner(axioms).graph
    assert graph.node_of["A"] in graph.empty
    lowered(monkeypatch, values)
    found = Reasoner(axioms).classify()
    assert found.graph.node_of["A"] in found.incomplete - found.graph.empty
    assert sentence in found.completeness.limits if sentence else found.completeness.unsupported_axioms


@pytest.mark.parametrize(
    "values",
    [
        {"EFFORT": 0, "EFFORT_PER_INDIVIDUAL": 1},
        {"TOTAL_EFFORT_ON_INDIVIDUALS": -1, "REDUCED_EFFORT": 1},
    ],
    ids=["each", "total"],
)
def test_a_contradiction_among_individuals_stays_possible_where_it_is_missed(monkeypatch, values):
    axioms = [*pigeons("A", holes=3), owl.ClassAssertion("A", "i")]
    assert not Reasoner(axioms).is_consistent
    lowered(monkeypatch, values)
    assert Reasoner(axioms).classify().may_be_inconsistent
    assert Reasoner(axioms).entails(owl.ClassAssertion("B", "i")) is Truth.UNKNOWN


def test_a_pair_that_is_disjoint_by_cases_is_unsure_where_it_is_missed(monkeypatch):
    axioms = [
        owl.SubClassOf("A", Some("p", ObjectUnionOf(("C", "D")))),
        owl.SubClassOf("B", Only("p", ObjectIntersectionOf(tuple(map(ObjectComplementOf, "CD"))))),
    ]
    graph = Reasoner(axioms).graph
    first, second = graph.node_of["A"], graph.node_of["B"]
    assert second in graph.disjoint_with(first)
    lowered(monkeypatch, {"PAIR_EFFORT": -1})
    found = Reasoner(axioms).classify()
    assert found.completeness.limits == (limits.PAIR_EFFORT_REACHED,)
    assert found.may_be_disjoint(first, second)


def test_a_long_proof_is_not_called_minimal(monkeypatch):
    assert Reasoner(DEEP_CLASH).explain(IS_EMPTY).minimal
    lowered(monkeypatch, {"MAX_MINIMISED": 1})
    proof = Reasoner(DEEP_CLASH).explain(IS_EMPTY)
    assert (set(proof.axioms), proof.minimal) == (set(DEEP_CLASH), False)


def test_an_entailment_holds_even_where_its_proof_is_too_hard_to_trace(monkeypatch):
    lowered(monkeypatch, {"EXPLANATION_EFFORT": 1})
    assert Reasoner(DEEP_CLASH).explain(IS_EMPTY) is None
    assert Reasoner(DEEP_CLASH).entails(IS_EMPTY) is Truth.YES


def test_a_pattern_with_too_large_an_automaton_is_unsupported():
    pattern = FacetRestriction(XSD + "pattern", Literal("(a|b)*a(a|b){11}"))
    axiom = owl.SubClassOf("A", DataSomeValuesFrom("d", DatatypeRestriction(XSD + "string", (pattern,))))
    assert limits.MAX_PATTERN_STATES < 2**12
    assert Reasoner([axiom]).completeness.unsupported_axioms == (axiom,)


def test_konclude_is_not_given_a_huge_cardinality():
    largest = limits.KONCLUDE_MAX_CARDINALITY
    assert is_expressible(ObjectMinCardinality(largest, "p", THING))
    assert not is_expressible(ObjectMinCardinality(largest + 1, "p", THING))


def test_a_reasoner_can_be_asked_in_any_order():
    axioms = [*OVERLAP, owl.SubClassOf("D", Some("p", "B")), owl.DisjointClasses(("B", "D"))]
    question = owl.SubClassOf("D", Only("p", ObjectUnionOf(("B", "C"))))
    usual, reverse = Reasoner(axioms), Reasoner(axioms)
    pair = usual.graph.node_of["B"], usual.graph.node_of["D"]
    assert reverse.entails(question) is Truth.NO
    assert reverse.are_disjoint([pair]) == {pair: Truth.YES}
    assert (reverse.graph.above, reverse.graph.empty) == (usual.graph.above, usual.graph.empty)
