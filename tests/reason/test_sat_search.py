"""What happens to a small theory when the tableau gives up."""

import random
from itertools import combinations, product

import pytest
from support.all_of_owl import WideGenerator

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.iris import NOTHING, THING
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner
from ontodiff._reason.tableau.sat_solver import Solver

CONTRADICTION = owl.SubClassOf(THING, NOTHING)


def roost(pigeons, holes):
    """Something leads to a place where each pigeon has a hole to itself."""
    nests = [[f"{pigeon} in {hole}" for hole in range(holes)] for pigeon in range(pigeons)]
    return [
        owl.ClassAssertion(e.ObjectSomeValuesFrom("sees", "Roost"), "keeper"),
        *(owl.SubClassOf("Roost", e.ObjectUnionOf(tuple(own))) for own in nests),
        *(owl.DisjointClasses(pair) for hole in zip(*nests, strict=True) for pair in combinations(hole, 2)),
    ]


@pytest.mark.parametrize(("pigeons", "answer"), [(7, Truth.YES), (6, Truth.NO)])
def test_pigeons_in_six_holes(pigeons, answer):
    assert Reasoner(roost(pigeons, 6)).entails(CONTRADICTION) is answer


@pytest.mark.parametrize(
    "limit", ["SMALL_THEORY", "RETRY_UNTIL", "MAX_SAT_VARIABLES", "SAT_EFFORT", "SAT_CONFLICTS"]
)
def test_past_a_limit_the_answer_is_unknown(monkeypatch, limit):
    for name in (limit, "EFFORT", "INSISTENT_EFFORT"):
        monkeypatch.setattr(limits, name, int(name == "SAT_CONFLICTS"))
    assert Reasoner(roost(7, 6)).entails(CONTRADICTION) is Truth.UNKNOWN


@pytest.mark.parametrize(
    ("wanted", "answer"), [(20, Truth.NO), (21, Truth.YES), (limits.INSISTENT_SPELLED_OUT + 1, Truth.UNKNOWN)]
)
def test_a_last_try_spells_larger_cardinalities_out(wanted, answer):
    twenty_in_all = [
        owl.SubClassOf(THING, e.ObjectHasValue("serves", "king")),
        owl.ClassAssertion(e.ObjectMaxCardinality(20, e.ObjectInverseOf("serves"), THING), "king"),
        owl.ClassAssertion(e.ObjectMinCardinality(wanted, "knows", THING), "knight"),
    ]
    assert Reasoner(twenty_in_all).entails(CONTRADICTION) is answer


def test_the_solver_agrees_with_the_tableau(monkeypatch):
    cases = []
    for seed in range(30):
        generator = WideGenerator(seed)
        axioms, questions = generator.ontology(), [generator.axiom() for _ in range(8)]
        cases.append((axioms, questions, Reasoner(axioms).entails_each(questions)))
    for name in ("EFFORT", "EFFORT_PER_INDIVIDUAL", "INSISTENT_EFFORT"):
        monkeypatch.setattr(limits, name, 0)
    monkeypatch.setattr(limits, "RETRY_UNTIL", 100)
    settled = 0
    for seed, (axioms, questions, expected) in enumerate(cases):
        for answer, known in zip(Reasoner(axioms).entails_each(questions), expected, strict=True):
            assert answer in (known, Truth.UNKNOWN), seed
            settled += answer is known
    assert settled > 0.6 * 8 * len(cases)


def test_solutions_and_cores_agree_with_a_truth_table():
    for seed in range(40):
        chance, solver = random.Random(seed), Solver(7)
        rows = [set(row) for row in product(*((n, -n) for n in range(1, 8)))]
        for _ in range(35):
            clause, assumed = ([chance.choice((1, -1)) * chance.randint(1, 7) for _ in "123"] for _ in "12")
            solver.add_clause(clause)
            rows = [row for row in rows if not row.isdisjoint(clause)]
            if solver.solve(assumed, 1000) is Truth.YES:
                solution = {n * solver.values[n] for n in range(1, 8)}
                assert solution in rows, seed
                assert solution >= set(assumed), seed
            else:
                assert set(solver.core) <= set(assumed), seed
                assert not any(row >= set(solver.core) for row in rows), seed
