"""HermiT, a complete OWL 2 DL reasoner inside ROBOT's jar, which `ROBOT_JAR` must name."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from itertools import permutations
from pathlib import Path

import pytest

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.families import DataCardinality
from ontodiff._model.iris import LITERAL, NOTHING, PLAIN_LITERAL, THING
from ontodiff._model.walk import names_in, parts, rewrite
from ontodiff._reason.konclude.counterexamples import counterexamples
from ontodiff._write.functional import functional_text

CONTRADICTION = owl.SubClassOf(THING, NOTHING)
_NEW, _SOMETHING = "urn:new", e.AnonymousIndividual("something")

JAR = os.environ.get("ROBOT_JAR", "")
needs_hermit = pytest.mark.skipif(
    not (os.path.isfile(JAR) and shutil.which("javac")), reason="HermiT needs a JDK, and ROBOT_JAR to be set"
)


@contextmanager
def hermit():
    """Gives a function from axioms and questions to True, False or None for each."""
    driver = Path(__file__).with_name("AskHermit.java")
    command = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g", "-cp", JAR, driver]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as java:

        def ask(axioms, questions):
            fields = " ".join(map(functional_text, axioms)), *map(functional_text, questions)
            print(*fields, sep="\t", file=java.stdin, flush=True)
            return [{"Y": True, "N": False, "?": None}[mark] for mark in java.stdout.readline().strip()]

        yield ask


def trips_hermit(axioms):
    """Whether the axioms have a construct on which HermiT finds contradictions that are none.

    It takes `rdf:PlainLiteral and not xsd:NCName` to be empty, and it miscounts in an intersection of ranges.
    """
    return any(
        PLAIN_LITERAL in names_in(part)
        or (isinstance(part, DataCardinality) and e.DataIntersectionOf in map(type, parts([part])))
        for part in parts(axioms)
    )


def by_consistency(ask, axioms, question):
    """Whether the axiom follows, asked so that HermiT's faulty shortcuts for entailment play no part."""
    answers = {ask([*axioms, *extra], [CONTRADICTION])[0] for extra in _denials(question)}
    return False if False in answers else None if None in answers else True


def _denials(axiom):
    has_value = owl.ClassAssertion(e.DataSomeValuesFrom(_NEW, LITERAL), _SOMETHING)
    match axiom:
        case owl.SubDataPropertyOf(sub, sup):
            return [[has_value, owl.SubDataPropertyOf(_NEW, sub), owl.DisjointDataProperties((_NEW, sup))]]
        case owl.EquivalentDataProperties(members):
            return [_denials(owl.SubDataPropertyOf(*pair))[0] for pair in permutations(members)]
        case owl.DisjointDataProperties(members):
            return [[has_value, *(owl.SubDataPropertyOf(_NEW, member) for member in members)]]
    cases = (
        rewrite(case, lambda name: _NEW if name == "\0mark" else name) for case in counterexamples(axiom)
    )
    return [[owl.ClassAssertion(case, _SOMETHING)] for case in cases]
