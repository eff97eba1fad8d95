"""`--reasoner konclude`: what it settles, and every way in which it can fail."""

import os
import signal
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest
from support.outside import needs_konclude
from support.projects import Project
from support.reports import classes, ontology

from ontodiff._errors import OntodiffError
from ontodiff._model.locations import FileId
from ontodiff._read.loader import Loader
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.konclude import Deadline, Konclude

KONCLUDE = ("--reasoner", "konclude")
OVERLAPPING = 'DataMinCardinality(2 :flag DataOneOf("a" "b")) DataMinCardinality(2 :flag DataOneOf("b" "c"))'
# Nothing has this, but to see that one must count, which `cannot_count` keeps the built-in reasoner from.
TOO_MANY = f"ObjectIntersectionOf({OVERLAPPING} DataMaxCardinality(2 :flag))"
NAMES = classes("Cat", "Few", "Many", "Dog", "Kitten") + " Declaration(DataProperty(:flag))"
NAMES += " Declaration(NamedIndividual(:tom))"


@pytest.fixture(autouse=True)
def cannot_count(monkeypatch):
    monkeypatch.setattr(limits, "COUNTING_EFFORT", 0)


def pair(tmp_path, old, new):
    project = Project(tmp_path)
    project.write({"old.ofn": ontology(NAMES, *old), "new.ofn": ontology(NAMES, *new)})
    return project


def entailments(project, *flags):
    rows = project.rows("old.ofn", "new.ofn", "--all", *flags)
    return {row for row in rows if row.startswith(("lost", "gained")) and "<flag>" not in row}


def axioms(*lines):
    return list(Loader().load_bytes(ontology(*lines).encode(), FileId("zoo.ofn")).logical)


@needs_konclude
@pytest.mark.parametrize(
    ("stated", "hidden"),
    [
        ("SubClassOf(:Cat :Few)", f"SubClassOf(:Cat ObjectUnionOf({TOO_MANY} :Few))"),
        ("DisjointClasses(:Cat :Dog)", f"SubClassOf(ObjectIntersectionOf(:Cat :Dog) {TOO_MANY})"),
        ("SubClassOf(:Cat owl:Nothing)", f"SubClassOf(:Cat {TOO_MANY})"),
        ("ClassAssertion(:Cat :tom)", f"ClassAssertion(ObjectUnionOf({TOO_MANY} :Cat) :tom)"),
        ("ClassAssertion(owl:Nothing :tom)", f"ClassAssertion({TOO_MANY} :tom)"),
    ],
    ids=["subclass", "disjoint", "empty", "type", "inconsistent"],
)
def test_a_false_change_goes_and_a_missed_one_comes(tmp_path, stated, hidden):
    shared = ["SubClassOf(:Kitten :Cat)", "DisjointClasses(:Few :Many)"]
    expected = entailments(pair(tmp_path, shared, [*shared, stated]))
    assert expected
    assert entailments(pair(tmp_path, shared, [*shared, hidden]), *KONCLUDE) == expected
    assert entailments(pair(tmp_path, [*shared, stated], [*shared, hidden]), *KONCLUDE) == set()


def doubted_loss(tmp_path, *more):
    just_enough = f"ObjectIntersectionOf({OVERLAPPING} DataMaxCardinality(3 :flag))"
    shared = ["SubClassOf(:Kitten :Cat)", f"SubClassOf(:Cat {just_enough})"]
    return pair(tmp_path, [*shared, *more, "DisjointClasses(:Cat :Dog)"], [*shared, *more])


def unconfirmed(project, *flags):
    lines = project.ontodiff(
        "diff", "old.ofn", "new.ofn", "--all", "--format", "tsv", *flags
    ).out.splitlines()
    return [line for line in lines[1:] if "unconfirmed" in line]


@needs_konclude
def test_a_true_change_is_confirmed(tmp_path):
    project = doubted_loss(tmp_path)
    assert unconfirmed(project)
    assert not unconfirmed(project, *KONCLUDE)
    assert entailments(project, *KONCLUDE) == entailments(project)


@needs_konclude
def test_past_the_limit_on_pairs_the_root_is_settled_and_the_rest_stays_unconfirmed(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "KONCLUDE_MAX_PAIRS", 1)
    (left_over,) = unconfirmed(doubted_loss(tmp_path), *KONCLUDE)
    assert "Kitten" in left_over


@needs_konclude
def test_what_konclude_cannot_use_is_said_and_keeps_the_doubt(tmp_path):
    rule = "DLSafeRule(Body(ClassAtom(:Few Variable(:x))) Head(ClassAtom(:Many Variable(:x))))"
    project = doubted_loss(tmp_path, rule, "ClassAssertion(:Few :tom)")
    assert unconfirmed(project, *KONCLUDE)
    report = " ".join(project.ontodiff("diff", "old.ofn", "new.ofn", *KONCLUDE).out.split())
    assert "Konclude was not given 1 axiom" in report


NOON = "2020-01-01T12:00:00"


def values(*texts, datatype):
    return " ".join(f'DataHasValue(:d "{text}"^^xsd:{datatype})' for text in texts)


def between(low, high):
    bounds = f'xsd:minInclusive "{low}"^^xsd:integer xsd:maxInclusive "{high}"^^xsd:integer'
    return f"DatatypeRestriction(xsd:integer {bounds})"


def none_between(low, high):
    return f"DataMaxCardinality(0 :d {between(low, high)})"


@needs_konclude
@pytest.mark.parametrize(
    ("written", "is_empty"),
    [
        ("DataSomeValuesFrom(:d xsd:string) DataAllValuesFrom(:d xsd:integer)", True),
        ("DataSomeValuesFrom(:d xsd:decimal) DataAllValuesFrom(:d DataComplementOf(xsd:integer))", False),
        ("DataSomeValuesFrom(:d xsd:string) DataMaxCardinality(0 :d)", True),
        ('DataHasValue(:d "1"^^xsd:int) DataHasValue(:d "1.0"^^xsd:decimal) DataMaxCardinality(1 :d)', False),
        ('DataHasValue(:d "a") DataHasValue(:d "a"@en) DataMaxCardinality(1 :d)', True),
        (f"{values('1.5', '15e-1', datatype='double')} DataMaxCardinality(1 :d)", False),
        (f"{values('1.5', '2.5', datatype='float')} DataMaxCardinality(1 :d)", True),
        (f"{values(f'{NOON}Z', f'{NOON}.0+00:00', datatype='dateTime')} DataMaxCardinality(1 :d)", False),
        (f"{values(f'{NOON}Z', f'{NOON}.5Z', datatype='dateTime')} DataMaxCardinality(1 :d)", True),
        (f"DataMinCardinality(3 :d {between(1, 2)}) :Cat", True),
        (f"DataMinCardinality(3 :d {between(1, 3)}) :Cat", False),
        (f"DataSomeValuesFrom(:d {between(0, 99)}) {none_between(0, 17)} {none_between(18, 99)}", True),
        (f"DataSomeValuesFrom(:d {between(0, 99)}) {none_between(0, 17)} {none_between(19, 99)}", False),
        ("ObjectHasSelf(:older) :Cat", True),
        ("ObjectSomeValuesFrom(owl:bottomObjectProperty owl:Thing) :Cat", True),
        ("DataSomeValuesFrom(:d :age) DataAllValuesFrom(:d xsd:string)", True),
    ],
)
def test_data_values_and_other_cases_that_konclude_is_helped_with(written, is_empty):
    known = axioms("AsymmetricObjectProperty(:older)", "DatatypeDefinition(:age xsd:nonNegativeInteger)")
    question = axioms(f"SubClassOf(ObjectIntersectionOf({written}) owl:Nothing)")
    assert Konclude(known, 60).entails(question) == [Truth.of(is_empty)]


@needs_konclude
def test_an_axiom_about_every_thing_does_not_reach_data_values():
    known = axioms("SubClassOf(owl:Thing ObjectOneOf(:tom))", 'DataPropertyAssertion(:d :tom "a")')
    known += axioms('DataPropertyAssertion(:d :tom "b")')
    assert Konclude(known, 60).entails(axioms("SubClassOf(owl:Thing owl:Nothing)")) == [Truth.NO]


@needs_konclude
def test_an_assertion_holds_of_its_own_individuals_only():
    known = axioms(
        "EquivalentClasses(:Cat ObjectIntersectionOf(:Pet ObjectOneOf(:tom :felix)))",
        "ObjectPropertyAssertion(:sees :tom :tom) ObjectPropertyAssertion(:eats :tom :jerry)",
    )
    questions = axioms(
        "SubClassOf(:Cat ObjectSomeValuesFrom(:eats owl:Thing))", "ClassAssertion(ObjectHasSelf(:sees) :tom)"
    )
    assert Konclude(known, 60).entails(questions) == [Truth.NO, Truth.YES]


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Puts a script on the PATH under Konclude's name, and gives the run its own temporary folder."""
    if os.name != "posix":
        pytest.skip("Windows runs no script by its #! line")

    def install(body):
        for name in ("bin", "temp"):
            (tmp_path / name).mkdir()
        script = tmp_path / "bin" / "Konclude"
        script.write_text(f"#!{sys.executable}\nimport os, shutil, sys, time\n{body}\n")
        script.chmod(0o755)
        monkeypatch.setenv("PATH", str(script.parent), prepend=os.pathsep)
        monkeypatch.setenv("TMPDIR", str(tmp_path / "temp"))
        return pair(tmp_path, ["SubClassOf(:Cat :Few)"], [])

    return install


COMMAND = (sys.executable, "-m", "ontodiff", "diff", "old.ofn", "new.ofn", *KONCLUDE)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("os.kill(os.getpid(), 9)", "crashed on signal 9"),
        ("sys.exit('out of memory')", "crashed with exit status 1, after saying: out of memory"),
        ("print('{error} 1:00 >> Cannot read line 3')", "refused the ontology: Cannot read line 3"),
        ("print('{warning} 1:00 >> Ignoring an axiom')", "refused the ontology: Ignoring an axiom"),
        ("pass", "without writing a whole result"),
        ("open('out.xml', 'w').write('<Ontology><Sub')", "without writing a whole result"),
        ("open('out.xml', 'w').write('<Ontology/>')", "left classes out"),
        ("time.sleep(600)", "time limit of 3 s"),
    ],
)
def test_a_failure_is_an_error_and_never_no_change(stand_in, tmp_path, body, words):
    result = stand_in(body).run(*COMMAND, "--timeout", "3" if "sleep" in body else "60")
    assert (result.status, result.out) == (2, "")
    assert words in result.err
    assert not list((tmp_path / "temp").iterdir())


def test_a_missing_program_is_named(tmp_path):
    result = pair(tmp_path, [], ["SubClassOf(:Cat :Few)"]).run(*COMMAND, env={"PATH": str(tmp_path)})
    assert (result.status, result.out) == (2, "")
    assert "Konclude is not installed" in result.err


def test_all_runs_share_one_time_limit(stand_in):
    stand_in("time.sleep(600)")
    deadline = Deadline(0.2)
    with pytest.raises(OntodiffError, match="time limit"):
        Konclude([], deadline).entails(axioms("SubClassOf(:Cat :Few)"))
    assert deadline.remaining == 0


def test_konclude_sees_no_import_and_no_iri_of_the_user(stand_in, tmp_path):
    project = stand_in(f"shutil.copy('in.ofn', {str(tmp_path / 'seen')!r})")
    project.write({"old.ofn": ontology("Import(<https://example.org/other>)", "SubClassOf(:Cat :Few)")})
    project.run(*COMMAND)
    assert "SubClassOf" in project.read("seen")
    assert "Import" not in project.read("seen")
    assert "example.org" not in project.read("seen")


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_leaves_no_process_and_no_file(stand_in, tmp_path, interruption):
    started = tmp_path / "started"
    stand_in(f"open({str(started)!r}, 'w').close(); time.sleep(600)")
    # A shell has its background jobs ignore Ctrl-C, and their children inherit that.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(COMMAND, cwd=tmp_path, preexec_fn=heed, **streams) as process:
        while not started.exists():
            assert process.poll() is None
            time.sleep(0.02)
        children = psutil.Process(process.pid).children(recursive=True)
        process.send_signal(interruption)
        assert b"Traceback" not in process.communicate()[0]
    assert children
    assert not any(child.is_running() for child in children)
    assert not list((tmp_path / "temp").iterdir())
