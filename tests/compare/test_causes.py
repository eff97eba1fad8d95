"""Direct effects and side effects against their definition, worked out on whole random ontologies."""

import os
import random

from ontodiff._compare.versions import compare
from ontodiff._model.axioms import Declaration, EquivalentClasses, SubClassOf
from ontodiff._model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, operands
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner

SEEDS = int(os.environ.get("ONTODIFF_TEST_SEEDS", "80"))
NAMES = [f"urn:{letter}" for letter in "ABCDEFG"]


def frame(chance, name):
    """A class's own axioms. They speak of earlier classes, so that each has one owner and few make cycles."""
    earlier = NAMES[: NAMES.index(name)]
    if not earlier:
        return []
    parent, restriction = chance.choice(earlier), ObjectSomeValuesFrom("urn:p", chance.choice(earlier[:3]))
    if chance.random() < 0.4:
        return [EquivalentClasses((name, ObjectIntersectionOf(operands([parent, restriction]))))]
    return [SubClassOf(name, sup) for sup in (parent, restriction) if chance.random() < 0.85]


def axioms(frames):
    return [axiom for own in frames.values() for axiom in own]


def follows(frames, sub, sup):
    return Reasoner(axioms(frames)).entails(SubClassOf(sub, sup)) is Truth.YES


def test_a_change_is_a_side_effect_exactly_if_only_the_edits_of_other_terms_bring_it_about():
    seen = set()
    declared = [*(Declaration("Class", name) for name in NAMES), Declaration("ObjectProperty", "urn:p")]
    for seed in range(SEEDS):
        chance = random.Random(seed)
        old = {name: frame(chance, name) for name in NAMES}
        new = old | {name: frame(chance, name) for name in chance.sample(NAMES, chance.randint(1, 4))}
        diff = compare(*(Ontology.of([*declared, *axioms(frames)]) for frames in (old, new)))
        for root in (root for root in diff.roots if root.kind == "subclass"):
            term, cause = root.left, diff.attribution.cause(root)
            having, lacking = (old, new) if root.change == "lost" else (new, old)
            other_version = Reasoner(axioms(lacking))
            redundant = [axiom for axiom in having[term] if other_version.entails(axiom) is Truth.YES]
            survives_its_own = follows(having | {term: lacking[term] + redundant}, term, root.right)
            survives_the_others = follows(lacking | {term: having[term]}, term, root.right)
            is_inherited = any(
                follows(lacking, term, other) and follows(having, other, root.right)
                for other in NAMES
                if other != term
            )
            edited = cause.edit.term
            assert old[edited] != new[edited], f"seed {seed}"
            if not is_inherited:
                expected = survives_its_own and not survives_the_others
                assert (cause.is_side_effect, edited != term) == (expected, expected), f"seed {seed}: {root}"
                seen.add((expected, old[term] != new[term]))
    assert seen == {(True, True), (True, False), (False, True)}
