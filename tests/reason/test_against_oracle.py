"""The engine against a model search, on thousands of random lightweight ontologies."""

from itertools import permutations

import pytest
from support.lightweight import Generator
from support.oracle import Oracle, all_inclusions
from support.shorthand import axioms, inclusions, iri

from ontodiff._model import axioms as ax
from ontodiff._model.expressions import ObjectInverseOf
from ontodiff._model.iris import THING
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner
from ontodiff._write.functional import functional_text

kinds_of_ontology = pytest.mark.parametrize("hierarchy", [False, True], ids=["flat", "property-hierarchy"])


def described(seed, written):
    return "\n".join([f"seed {seed}", *map(functional_text, written)])


@kinds_of_ontology
def test_the_graph_entails_what_the_oracle_does(hierarchy):
    with_empty_class = 0
    for seed in range(1500):
        generator = Generator(seed, hierarchy, top=seed % 4 == 0)
        written, concepts = generator.axioms(), [THING, *generator.concepts()]
        reasoner, oracle = Reasoner(written, concepts), Oracle(written, concepts)
        found = set(filter(reasoner.graph.entails, all_inclusions(concepts)))
        assert found == oracle.consequences(concepts), described(seed, written)
        assert reasoner.completeness.complete, described(seed, written)
        with_empty_class += any(map(oracle.is_empty, generator.classes))
    assert 200 < with_empty_class < 1300


@kinds_of_ontology
def test_single_questions_get_the_oracles_answer(hierarchy):
    for seed in range(200):
        generator = Generator(seed, hierarchy, top=seed % 4 == 0)
        written = generator.axioms()
        reasoner, oracle = Reasoner(written), Oracle(written, generator.concepts())
        questions = [generator.axiom() for _ in range(8)]
        for sub, sup in permutations(generator.properties, 2):
            questions += [ax.SubObjectPropertyOf(sub, sup), ax.SubObjectPropertyOf(sub, ObjectInverseOf(sup))]
        for question in questions:
            assert reasoner.entails(question) is Truth.of(oracle.entails_axiom(question)), described(
                seed, [*written, question]
            )


UNDER_R = [ax.SubObjectPropertyOf(iri(name), iri("r")) for name in "pq"]


@pytest.mark.parametrize(
    ("text", "hierarchy", "follows", "does_not"),
    [
        ("A < B; B < C; C | D", [], "A < C; A | D", "C < A; A < 0"),
        ("A < 5p; 3p < B", [], "A < B; A < 1p", "B < 1p; 1p < B"),
        ("A < 1p; 1p- < B; 1p- < C; B | C", [], "1p < 0; A < 0", "B < 0"),
        ("A < 2p-; 2p < 0", [], "A < 1p-", "A < 0; 2p- < 0"),
        ("A < 2p; A < 1q; 1p- | 1q-; 3r < B", UNDER_R, "A < B; A < 3r", "A < 2q"),
        ("A < 2p; A < 1q; 3r < B", UNDER_R, "A < 2r", "A < B"),
        ("2r < 0; 1p- | 1q-", UNDER_R, "1p | 1q; 2p < 0", "1p < 0"),
        ("1p < A", [ax.SymmetricObjectProperty(iri("p"))], "1p- < A; 2p < 2p-", "A < 1p"),
    ],
)
def test_the_oracle_itself_on_known_cases(text, hierarchy, follows, does_not):
    questions = axioms(f"{follows}; {does_not}")
    oracle = Oracle([*axioms(text), *hierarchy], Oracle(questions).concepts)
    assert all(map(oracle.entails, inclusions(follows)))
    assert not any(map(oracle.entails, inclusions(does_not)))
