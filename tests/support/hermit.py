"""HermiT, a complete OWL 2 DL reasoner inside ROBOT's jar, which `ROBOT_JAR` must name."""

import os
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from itertools import permutations
from pathlib import Path
from threading import Timer

import pytest

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.iris import LITERAL, NOTHING, THING
from ontodiff._model.walk import rewrite
from ontodiff._reason.konclude.counterexamples import counterexamples
from ontodiff._write.functional import functional_text

CONTRADICTION = owl.SubClassOf(THING, NOTHING)
_NEW, _SOMETHING = "urn:new", e.AnonymousIndividual("something")
_PATIENCE = 30

JAR = os.environ.get("ROBOT_JAR", "")
needs_hermit = pytest.mark.skipif(
    not (os.path.isfile(JAR) and shutil.which("javac")), reason="HermiT needs a JDK, and ROBOT_JAR to be set"
)


@contextmanager
def hermit():
    """Gives a function from axioms and questions to True, False or None for each."""
    driver = Path(__file__).with_name("AskHermit.java")
    command = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g", "-cp", JAR, driver]
    with ExitStack() as started:

        def start():
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
            return started.enter_context(subprocess.Popen(command, **pipes))

        def ask(axioms, questions):
            nonlocal java
            fields = " ".join(map(functional_text, axioms)), *map(functional_text, questions)
            # HermiT does not heed its own time limit everywhere.
            watchdog = Timer(_PATIENCE, java.kill)
            watchdog.start()
            print(*fields, sep="\t", file=java.stdin, flush=True)
            marks = java.stdout.readline().strip()
            watchdog.cancel()
            if not marks:
                java, marks = start(), "?" * len(questions)
            return [{"Y": True, "N": False, "?": None}[mark] for mark in marks]

        java = start()
        yield ask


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
