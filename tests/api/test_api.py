"""The public API, used only through the names that the package exports."""

import doctest
import subprocess
import sys

import networkx
import pytest
import rdflib
from support.outside import CHECKOUT
from support.projects import NAMESPACE, WITHOUT_DISJOINTNESS, ZOO, Project, turtle

import ontodiff

OLD, NEW = (CHECKOUT / "examples" / version / "zoo.ttl" for version in ("old", "new"))


def short(finding):
    return f"{finding.change} {finding.kind} {finding.left} {finding.right}".replace(NAMESPACE, "")


def test_the_examples_of_the_manual(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    text = (CHECKOUT / "docs" / "api.md").read_text().replace("```", "")
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "api", "api.md", 0))
    assert outcome.attempted > 10
    assert not outcome.failed


def test_every_exported_name_exists_and_nothing_heavy_loads_before_it_is_used():
    assert all(hasattr(ontodiff, name) for name in ontodiff.__all__)
    script = (
        "import sys, ontodiff; ontodiff.compare; print({'rdflib', 'networkx', 'jinja2'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_a_path_and_a_graph_give_the_same_ontology():
    comparison = ontodiff.compare(ontodiff.load(OLD), ontodiff.load(rdflib.Graph().parse(OLD)))
    assert not comparison.has_changes
    assert comparison.counts.kept > 20


def test_a_revision(tmp_path):
    project = Project.create(tmp_path / "project", {"src/zoo.ttl": turtle(ZOO)})
    project.commit({"src/zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    old, new = (
        ontodiff.load("src/zoo.ttl", revision=r, repository=project.folder) for r in ("HEAD~", "HEAD")
    )
    comparison = ontodiff.compare(old, new)
    assert list(map(short, comparison.lost)) == ["lost disjoint <Animal> not <Plant>"]
    assert (comparison.counts.lost, comparison.counts.lost_disjointness, comparison.gained) == (6, 6, [])
    with pytest.raises(ontodiff.OntodiffError, match="nowhere"):
        ontodiff.load("src/zoo.ttl", revision="nowhere", repository=project.folder)


def test_the_findings_are_the_rows_of_the_tsv():
    comparison = ontodiff.compare(ontodiff.load(OLD), ontodiff.load(NEW))
    rows = [line.split("\t")[:2] for line in comparison.report("tsv", every_row=True).splitlines()[1:]]
    assert [[f.change, f.kind] for f in comparison.findings(every_row=True)] == rows


def test_bad_input_names_the_file_and_the_line(tmp_path):
    (tmp_path / "zoo.ttl").write_text(turtle(":Cat a owl:Class ; ; oops ."))
    with pytest.raises(ontodiff.OntodiffError, match=r"zoo\.ttl:5"):
        ontodiff.load(tmp_path / "zoo.ttl")
    with pytest.raises(ontodiff.OntodiffError, match="Penguin"):
        ontodiff.entails(ontodiff.load(OLD), "Pengiun SubClassOf Bird")


def test_the_graph_answers_as_the_reasoner_does():
    zoo = ontodiff.load(NEW)
    graph = ontodiff.constraint_graph(zoo)
    classes = [name for name in graph if name.startswith(f"<{NAMESPACE}") and name.endswith(">")]
    assert len(classes) > 8
    for left in classes:
        for right in (*classes, *(f"not {name}" for name in classes)):
            assert networkx.has_path(graph, left, right) == ontodiff.entails(
                zoo, f"{left} SubClassOf {right}"
            )
