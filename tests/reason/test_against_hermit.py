"""The built-in reasoner against HermiT, on random ontologies with all of OWL 2 DL.

`HERMIT_SEEDS=2000` checks that many ontologies, and `HERMIT_SEEDS="7 8"` just the one with seed 7.
"""

import os
import re
import tomllib
from collections import Counter
from pathlib import Path

import pytest
from support.all_of_owl import WideGenerator
from support.claims import claims, described
from support.hermit import CONTRADICTION, by_consistency, hermit, needs_hermit

from ontodiff._compare.questions import decide
from ontodiff._model import axioms as owl
from ontodiff._model.iris import NOTHING
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth

pytestmark = needs_hermit

SEEDS = range(*map(int, os.environ.get("HERMIT_SEEDS", "200").split()))
DISPUTES = tomllib.loads(Path(__file__).with_name("hermit_disputes.toml").read_text(encoding="utf-8"))
QUESTIONS = 12
# Claims about pairs of concepts are by far the most, so only a sample of them is checked.
PAIRS = 25


@pytest.fixture(scope="module")
def ask():
    with hermit() as ask:
        yield ask


def compared(ask, seed):
    """For each sure answer: what was asked, the answer, and HermiT's, which is None where it failed."""
    generator = WideGenerator(seed)
    axioms = generator.ontology()
    made = claims(axioms, [generator.axiom() for _ in range(QUESTIONS)])
    pairs = [claim for claim in made if claim.kind in ("arc", "disjoint", "relation")]
    made = [claim for claim in made if claim not in pairs]
    made += generator.random.sample(pairs, min(PAIRS, len(pairs)))
    for claim, answer in zip(made, ask(axioms, [claim.axiom for claim in made]), strict=True):
        if answer not in (claim.follows, None) and not isinstance(claim.axiom, owl.HasKey):
            answer = by_consistency(ask, axioms, claim.axiom)
        yield axioms, [claim.axiom], claim.follows, answer
    assertions, _, kind = generator.anonymous_assertions()
    if (exists := decide(Ontology.of(axioms), assertions)) is not Truth.UNKNOWN:
        (answer,) = ask([*axioms, owl.SubClassOf(kind, NOTHING)], [CONTRADICTION])
        yield axioms, assertions, exists is Truth.YES, answer


def disputes_in(answers):
    """Each question to which HermiT gives the other answer, as one short line, and our answer."""
    return {
        (re.sub(r"<http://www.w3.org/[^>]*#(\w+)>", r"\1", described(question)).replace("\n", " "), ours)
        for _, question, ours, theirs in answers
        if theirs not in (ours, None)
    }


def test_no_sure_answer_differs(ask):
    checked, differing = Counter(), []
    for seed in SEEDS:
        if str(seed) not in DISPUTES:
            answers = list(compared(ask, seed))
            checked.update(theirs for *_, theirs in answers)
            if disputes := disputes_in(answers):
                differing.append(f"seed {seed}: {disputes}\n\n{described(answers[0][0])}")
    print(checked)
    assert not differing, "\n\n".join(differing)
    assert checked[None] < checked.total() / 20 < min(checked[True], checked[False])


@pytest.mark.parametrize("seed", DISPUTES)
def test_where_hermit_is_wrong_just_the_known_answers_differ(ask, seed):
    known = DISPUTES[seed]
    expected = {(question, known["follows"]) for question in known["questions"]}
    assert disputes_in(compared(ask, int(seed))) == expected, known["fault"]
