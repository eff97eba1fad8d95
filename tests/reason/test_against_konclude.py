"""The built-in reasoner against Konclude, on random ontologies with every construct."""

from collections import Counter
from itertools import combinations

import pytest
from pyroaring import BitMap
from support.claims import claims, described
from support.expressive import ATTRIBUTES, Generator
from support.outside import needs_konclude

from ontodiff._compare.attribution.locations import axiom_of
from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.constraint_graph import ConstraintGraph
from ontodiff._reason.graph.extending import with_disjoint_pairs
from ontodiff._reason.konclude import Konclude
from ontodiff._reason.reasoner import Reasoner

pytestmark = needs_konclude

TIME_LIMIT = 120
VOTES = 15


def answers_of_konclude(axioms, made):
    """Its threads race, so one run in a few can be wrong. In a dispute its usual answer counts."""

    def ask():
        return tuple(Konclude(axioms, TIME_LIMIT).entails([claim.axiom for claim in made]))

    answers = ask()
    if all(
        answer in (Truth.of(claim.follows), Truth.UNKNOWN)
        for claim, answer in zip(made, answers, strict=True)
    ):
        return answers
    return Counter(ask() for _ in range(VOTES)).most_common(1)[0][0]


@pytest.mark.parametrize("first_seed", range(0, 100, 25))
def test_nothing_is_unsound_and_nothing_is_missing_where_the_reasoner_is_sure(first_seed):
    checked = Counter()
    for seed in range(first_seed, first_seed + 25):
        generator = Generator(seed)
        axioms = generator.ontology()
        made = claims(axioms, [generator.axiom() for _ in range(8)])
        for claim, answer in zip(made, answers_of_konclude(axioms, made), strict=True):
            assert answer in (Truth.of(claim.follows), Truth.UNKNOWN), (
                f"seed {seed}: {claim}\n{described(axioms)}"
            )
            checked[claim.kind, answer] += 1
    for kind in ("empty", "arc", "disjoint", "relation", "type", "question"):
        assert checked[kind, Truth.YES], kind
        assert checked[kind, Truth.NO], kind


def bare_graph(concepts):
    arcs = [[0] if node else [] for node in range(len(concepts))]
    return ConstraintGraph(concepts, arcs, BitMap(), [0] * len(concepts), [BitMap()])


def content(graph):
    live = BitMap(range(len(graph.concepts))) - graph.empty
    return {node: (set(graph.above[node]), set(graph.disjoint_with(node) & live)) for node in live}


def test_konclude_alone_builds_the_same_graph():
    compared = 0
    for seed in range(100, 125):
        axioms = Generator(seed).ontology()
        reasoner, konclude = Reasoner(axioms), Konclude(axioms, TIME_LIMIT)
        if reasoner.completeness.complete and not konclude.unsupported_axioms:
            bare = bare_graph(reasoner.graph.concepts)
            pairs = konclude.disjoint(bare, combinations(range(len(bare.concepts)), 2))
            general = set(reasoner.graph.general_disjoint_pairs(BitMap(content(reasoner.graph))))
            # The hierarchy comes last, so it has to pass the disjointness down.
            graph = konclude.complete_graph(with_disjoint_pairs(bare, pairs & general))
            assert content(graph) == content(reasoner.graph), f"seed {seed}\n{described(axioms)}"
            compared += 1
    assert compared > 10


def explained_findings(seed):
    generator = Generator(seed)
    new = generator.ontology()
    dropped = generator.random.sample(new, 2)
    old = [axiom for axiom in new if axiom not in dropped]
    diff = compare(Ontology.of(old), Ontology.of(new), Options(cache=False))
    findings = [f for f in diff.findings(every_row=True) if f.change == "gained"]
    return new, [(f, diff.explain(f)) for f in generator.random.sample(findings, min(2, len(findings)))]


def test_each_explanation_entails_its_finding_and_needs_every_axiom():
    sizes = Counter()
    for seed in range(40):
        axioms, explained = explained_findings(seed)
        for finding, explanation in explained:
            goal, steps = axiom_of(finding, ATTRIBUTES), [step.axiom for step in explanation.steps]
            context = f"seed {seed}: {described([goal])}\n{described(steps)}"
            assert steps, context
            assert set(steps) <= set(axioms), context
            assert finding.unconfirmed or any(step.edited for step in explanation.steps), context
            assert Konclude(steps, TIME_LIMIT).entails([goal]) != [Truth.NO], context
            for rest in combinations(steps, len(steps) - 1) if explanation.minimal else ():
                assert Konclude(rest, TIME_LIMIT).entails([goal]) != [Truth.YES], context
            sizes[len(steps)] += explanation.minimal
    assert sizes.total() > 30
    assert max(sizes) > 3
