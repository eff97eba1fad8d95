"""Reports on generated ontologies that use every construct."""

import json
import random
import shlex

import jsonschema
import pytest
from support.any_owl import random_document
from support.reports import FORMATS, SCHEMA

from ontodiff._compare.questions import ask
from ontodiff._compare.versions import compare
from ontodiff._escape import printable
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._policy.judge import Subject
from ontodiff._project.releases.release import Release
from ontodiff._read.questions.axioms import parse_axioms
from ontodiff._report.notes.render import render_notes
from ontodiff._report.options import ReportOptions
from ontodiff._report.render import render
from ontodiff._report.wording.commands import explain_command
from ontodiff._report.wording.manchester import manchester_text
from ontodiff._report.wording.names import Names


def random_diff(seed):
    axioms, chance = list(random_document(seed, size=8).axioms()), random.Random(seed)
    old, new = ([axiom for axiom in axioms if chance.random() < 0.8] for _ in "on")
    return compare(Ontology.of(old, FileId("old")), Ontology.of(new, FileId("new")))


@pytest.mark.parametrize("seed", range(30))
def test_every_format_can_say_it_and_all_leaves_no_axiom_out(seed):
    diff, options = random_diff(seed), ReportOptions(every_row=True)
    reports = {format: "".join(render([diff], format, options)) for format in FORMATS}
    notes = {
        format: "".join(render_notes([Release("2", "1", [Subject("new", diff)])], format, options))
        for format in FORMATS
    }
    for written in (reports, notes):
        jsonschema.validate(json.loads(written["json"]), SCHEMA)
        assert len({line.count("\t") for line in written["tsv"].splitlines()}) == 1
    names, came_or_went = Names([diff.new, diff.old]), {term.left for term in diff.terms}
    for finding in diff.axioms:
        is_a_place = getattr(finding.axiom, "sub", getattr(finding.axiom, "individual", None)) in came_or_went
        assert is_a_place or printable(manchester_text(finding.axiom, names)) in reports["text"]
    rows = [line.split("\t")[0] for line in reports["tsv"].splitlines()]
    assert (rows.count("lost"), rows.count("gained")) == (diff.counts.lost, diff.counts.gained)


def test_manchester_syntax_tells_different_axioms_apart():
    for seed in range(30):
        axioms = list(random_document(seed).axioms())
        names = Names([Ontology.of(axioms)])
        assert len({manchester_text(axiom, names) for axiom in axioms}) == len(axioms)


@pytest.mark.parametrize("seed", range(12))
def test_the_explain_command_asks_for_the_root_change(seed):
    diff = random_diff(seed)
    for root in diff.roots:
        version = diff.old if root.change == "lost" else diff.new
        question = shlex.split(explain_command(diff, root))[-1]
        assert ask(version, parse_axioms(question, [version])).follows, question
