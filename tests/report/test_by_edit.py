"""The report is told by edit."""

import json
import random
import re
import shlex

import pytest
from support.projects import WITHOUT_DISJOINTNESS, ZOO, Project, turtle
from support.reports import classes, label, report, run

from ontodiff._report.model.outline import MOST_TRACED

EATER = "EquivalentClasses(:Eater ObjectIntersectionOf(:Animal ObjectSomeValuesFrom(:eats :{})))"
OLD_EATER, NEW_EATER = EATER.format("Fish"), EATER.format("Frog")


def eaters(*names):
    both = [classes("Fish", "Frog")]
    for name in names:
        both += [f"SubClassOf(:{name} :Animal)", f"SubClassOf(:{name} ObjectSomeValuesFrom(:eats :Fish))"]
    return both


def entry(text, start):
    return next(block for block in text.split("\n\n") if block[2:].startswith(start)).splitlines()


def test_an_edit_is_told_once_with_its_effects_and_who_inherits_them(tmp_path):
    both = [*eaters("Heron", "Otter"), "SubClassOf(:Cub :Otter)", "SubClassOf(:Gull :Eater)"]
    text = report(tmp_path, [OLD_EATER], [NEW_EATER], both=both)
    assert text.startswith("new.ofn: 1 term edited; 1 edit has side effects on other terms\n")
    assert entry(text, "Eater") == [
        "! Eater   line 4",
        "    took out  eats some Fish   (in its logical definition)",
        "    put in    eats some Frog   (in its logical definition)",
        "    it no longer has the relation eats to some Fish, with 1 beneath it",
        "    it now has the relation eats to some Frog, with 1 beneath it",
        "    side effect: 3 terms are no longer a kind of it:",
        "      Otter, with 1 beneath it",
        "      Heron",
        "    why, for one of them: ontodiff explain old.ofn ':Otter SubClassOf :Eater'",
    ]


def test_edits_with_side_effects_come_first_and_are_named_at_the_top(tmp_path):
    old = [OLD_EATER, "SubClassOf(:Ant :Animal)"]
    text = report(tmp_path, old, [NEW_EATER], both=[*eaters("Heron"), classes("Ant")])
    assert text.splitlines()[1] == "  with side effects: Eater"
    assert text.index("! Eater") < text.index("~ Ant")


def test_a_change_with_two_causes_stands_under_one_and_names_the_other(tmp_path):
    old = [OLD_EATER, "SubClassOf(:Eel :Fish)"]
    both = [*eaters(), "SubClassOf(:Heron :Animal)", "SubClassOf(:Heron ObjectSomeValuesFrom(:eats :Eel))"]
    text = report(tmp_path, old, [NEW_EATER], both=both)
    assert text.count("Heron is no longer") == 1
    assert "Heron is no longer a kind of it (still a kind of Animal); also due to the edit of Eel" in text
    (ontology,) = json.loads(report(tmp_path, old, [NEW_EATER], "--format", "json", both=both))["ontologies"]
    effects = {
        finding["message"]: (
            finding["effect"],
            [e["term"][-3:] for e in (finding["edit"], *finding["other_edits"])],
        )
        for finding in ontology["findings"]
        if finding["kind"] == "subclass"
    }
    assert effects == {
        "Heron is no longer a kind of Eater": ("side-effect", ["ter", "Eel"]),
        "Eel is no longer a kind of Fish": ("direct", ["Eel"]),
    }


@pytest.mark.parametrize(
    ("old", "new", "still"),
    [
        ("SubClassOf(:A :B)", "SubClassOf(:A :C)", "a kind of B (still a kind of C)"),
        ("ObjectPropertyDomain(:p :B)", "ObjectPropertyDomain(:p :C)", "domain B (still has the domain C)"),
        ("ClassAssertion(:B :i)", "ClassAssertion(:C :i)", "an instance of B (still an instance of C)"),
        ("SubObjectPropertyOf(:p :q)", "SubObjectPropertyOf(:p :r)", "of q (still a subproperty of r)"),
        (
            "SubClassOf(:A ObjectMinCardinality(3 :p))",
            "SubClassOf(:A ObjectMinCardinality(2 :p))",
            "at least 3 values for p (still at least 2)",
        ),
    ],
)
def test_a_loss_comes_with_the_nearest_thing_that_still_holds(tmp_path, old, new, still):
    both = [
        "SubClassOf(:B :C)",
        "SubClassOf(:C :D)",
        "SubObjectPropertyOf(:q :r)",
        "SubObjectPropertyOf(:r :s)",
    ]
    assert still + "\n" in report(tmp_path, [old], [new], both=both)


def test_a_lost_domain_takes_its_restatements_along_but_shows_the_classes_that_it_placed(tmp_path):
    both = ["DisjointClasses(:Animal :Plant :Rock)", "SubClassOf(:Heron ObjectSomeValuesFrom(:eats :Plant))"]
    text = report(tmp_path, ["ObjectPropertyDomain(:eats :Animal)"], [], both=both)
    assert entry(text, "eats")[2:] == [
        "    it no longer has the domain Animal",
        "      so Heron is no longer a kind of Animal",
        "      so Heron is no longer disjoint from Plant and Rock",
    ]
    assert "  Heron is no longer disjoint from Plant and Rock\n" in text


def test_a_widened_union_is_one_line_and_not_one_for_each_class_outside_it(tmp_path):
    both = ["DisjointClasses(:A :B :C :D :E)"]
    text = report(
        tmp_path,
        ["ObjectPropertyDomain(:p ObjectUnionOf(:A :B))"],
        [],
        both=[*both, "Declaration(ObjectProperty(:p))"],
    )
    assert entry(text, "p")[1:] == [
        "    took out  Domain A or B",
        "    the constraint that was taken out no longer holds",
    ]


def test_a_list_that_lost_a_member_is_an_edit_of_that_member(tmp_path):
    text = report(
        tmp_path, ["DisjointClasses(:A :B :C :D)"], ["DisjointClasses(:A :B :D)"], both=[classes("C")]
    )
    assert entry(text, "C")[1:3] == [
        "    took out  C   (in a list of disjoint classes)",
        "    it is no longer disjoint from A",
    ]


def test_a_line_that_was_taken_out_is_placed_where_its_term_is_now(tmp_path):
    stanza = [label(":A", "A"), "SubClassOf(:A :B)", "SubClassOf(:A :C)"]
    new = [*(classes(f"N{number}") for number in range(10)), *stanza[:2], classes("C")]
    assert entry(report(tmp_path, stanza, new), "A")[0] == "~ A   line 16"


def test_a_term_that_is_only_mentioned_is_not_counted_as_added(tmp_path):
    both = [label(":A", "a"), classes("A")]
    text = report(tmp_path, [], ["SubClassOf(:A obo:FAR_1)"], both=both)
    assert text.startswith("new.ofn: 1 term edited;")
    assert "Mentions of other ontologies' terms (1)\n+ FAR:1" in text


@pytest.mark.parametrize("flags", [(), ("--staged",)])
def test_the_explain_command_can_be_pasted(tmp_path, flags):
    eats = "[ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :{} ] .\n"
    eater = ":Eater owl:equivalentClass " + eats
    zoo = ZOO + "<urn:x:it's> rdfs:subClassOf " + eats.format("Fern")
    project = Project.create(tmp_path / "project", {"my zoo.ttl": turtle(zoo + eater.format("Plant"))})
    for food in ("Bird", "Fern"):
        project.stage({"my zoo.ttl": turtle(zoo + eater.format(food))})
        (command,) = re.findall(r"why.*?: ontodiff (.*)", project.ontodiff("check", *flags).out)
        answer = project.ontodiff(*shlex.split(command))
        assert (answer.status, "<urn:x:it's> SubClassOf Eater" in answer.out) == (0, True)
        project.commit()


def test_a_passing_check_says_by_label_what_changed(tmp_path):
    new = [
        "SubClassOf(:N :A)",
        label(":N", "newt"),
        *(f'AnnotationAssertion(skos:definition :{n} "d")' for n in "AB"),
    ]
    both = [classes("A", "B"), label(":A", "amphibian"), label(":B", "bird")]
    assert report(tmp_path, [], new, both=both, command="check").splitlines() == [
        "new.ofn: 1 term added, 2 edited; no entailment lost or gained",
        "Terms added (1): newt (N), under amphibian (A)",
        "Definitions (2): amphibian (A); bird (B)",
        "",
        "Passed: 0 errors, 0 warnings",
    ]


def test_past_the_limit_on_proofs_changes_are_counted_and_not_called_harmless(tmp_path):
    names = [f"C{number}" for number in range(MOST_TRACED + 5)]
    both = [*eaters(*names), classes("Ant")]
    text = report(tmp_path, [OLD_EATER, "SubClassOf(:Ant :Animal)"], [], both=[*both, classes("Eater")])
    assert "at least 1 edit has side effects" in text.splitlines()[0]
    assert re.search(r"Root changes not traced to an edit \(\d\)", text)


def test_a_property_is_not_still_a_subproperty_of_its_inverse(tmp_path):
    both = ["InverseObjectProperties(:p :r)", "Declaration(ObjectProperty(:q))"]
    text = report(tmp_path, ["SubObjectPropertyOf(:p :q)"], [], both=both)
    assert ("no longer a subproperty of q" in text, "still" in text) == (True, False)


def test_kept_tells_what_still_holds_of_the_terms_that_changed(tmp_path):
    both = [
        "SubClassOf(:A :C)",
        "SubClassOf(:C :D)",
        "DisjointClasses(:D :E)",
        "SubClassOf(:F :E)",
        classes("B"),
    ]
    text = report(tmp_path, ["SubClassOf(:A :B)"], [], "--kept", both=both)
    assert text.partition("What still holds of the terms that changed (1)\n")[2].splitlines() == [
        "= A",
        "    it is still a kind of C",
        "    and so a kind of D",
        "    it is still disjoint from E (and its subclass)",
    ]
    assert "= F is a kind of E\n" in run("diff", "old.ofn", "new.ofn", "--kept", "--all", folder=tmp_path)


def random_file(chance, number):
    """Two versions with edits of many kinds, and triples that draw a warning on standard error."""
    names = [f":F{number}C{n}" for n in range([30, 3, 12][number % 3])]
    some = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom {} ]".format
    lines = [f"{name} a owl:Class ." for name in names]
    for name in names:
        one, other = chance.sample(names, 2)
        lines += [
            f"{name} rdfs:subClassOf {chance.choice([one, some(one)])} .",
            f'{name} rdfs:label "{name} {"long " * 20}" .',
            chance.choice(
                [f"{name} owl:equivalentClass {some(other)} .", f"{name} owl:deprecated true .", ""]
            ),
            f"{name}x a owl:Class ; owl:disjointWith {other} .",
        ]
    old, new = ("\n".join(line for line in lines if chance.random() < 0.8) for _ in "on")
    return turtle(old, f"urn:f{number}"), turtle(new + "\n[] owl:onProperty :p .", f"urn:f{number}")


@pytest.mark.parametrize("files", [1, 4, 25])
def test_check_fits_60_lines_whatever_the_change(tmp_path, files):
    chance = random.Random(files)
    versions = {f"f{number}.ttl": random_file(chance, number) for number in range(files)}
    project = Project.create(tmp_path / "project", {name: old for name, (old, _) in versions.items()})
    project.write({name: new for name, (_, new) in versions.items()})
    result = project.ontodiff("check")
    assert result.text.count("\n") <= 60
    assert result.err.count("\n") == min(files, 9)
    assert re.match(r"f\d+\.ttl: ", result.out)
    assert re.search(r"\nFailed: \d+ errors.*\n$", result.out)
    assert "[error: " in result.out or "Error [" in result.out
    edits = [block for block in result.out.split("\n\n") if block.startswith(("! ", "~ "))]
    assert max(len(block.splitlines()) for block in edits) <= 15


def test_one_edit_takes_15_lines_and_counts_the_rest(tmp_path):
    names = [f"C{number}" for number in range(40)]
    old = [OLD_EATER, *(f"SubClassOf(:Eater ObjectSomeValuesFrom(:near :{name}))" for name in names[:20])]
    both = [*eaters(*names), "Declaration(ObjectProperty(:near))"]
    lines = entry(report(tmp_path, old, [NEW_EATER], both=both, command="check"), "Eater")
    assert len(lines) == 15
    for what in (r"\d+ more lines", r"\d+ more direct effects"):
        assert [line for line in lines if re.fullmatch(rf"    \.\.\. and {what}", line)]


def test_redundant_axioms_do_not_bury_the_edit_that_matters(tmp_path):
    old = ["SubClassOf(:A :Top)", *(f"SubClassOf(:A :{name})" for name in "CDE")]
    both = [
        classes("Top"),
        *(f"SubClassOf(:{low} :{high})" for low, high in zip("ABCD", "BCDE", strict=True)),
    ]
    assert entry(report(tmp_path, old, [], both=both), "A")[1:3] == [
        "    took out  SubClassOf Top",
        "    ... and 3 more lines that change nothing",
    ]


def test_a_needed_value_folds_only_under_a_relation_that_implies_it(tmp_path):
    both = [classes("A", "B"), "InverseObjectProperties(:p :q)", "Declaration(DataProperty(:d))"]
    new = ["SubClassOf(:A ObjectSomeValuesFrom(:p :B))", "SubClassOf(:A DataMinCardinality(1 :d))"]
    assert entry(report(tmp_path, [], new, both=both), "A")[3:] == [
        "    it now has the relation p to some B",
        "    it now needs at least 1 value for d",
    ]


def test_constraints_that_stand_in_the_edit_are_not_repeated(tmp_path):
    old = [f"SubClassOf(:A ObjectAllValuesFrom(:p :{name}))" for name in "BC"]
    both = [classes("A", "B", "C"), "Declaration(ObjectProperty(:p))"]
    assert entry(report(tmp_path, old, [], both=both, command="check"), "A")[3:] == [
        "    the 2 constraints that were taken out no longer hold   [error: lost-entailment]"
    ]


def test_files_that_only_got_a_new_version_share_a_line(tmp_path):
    def files(version):
        header = " ; owl:versionIRI <urn:{}:{}>".format
        return {
            f"{n}.ttl": turtle(f":{n} a owl:Class .", f"urn:{n}", header=header(n, version)) for n in "ABCDE"
        }

    project = Project.create(tmp_path / "project", files(1))
    project.write(files(2))
    assert project.ontodiff("check").out.splitlines()[:2] == [
        "A.ttl, B.ttl and 3 more (each): header edited; no entailment lost or gained",
        "Ontology header (5): version IRI changed",
    ]


def test_a_file_between_an_import_and_an_importer_keeps_its_terms_and_its_rows(tmp_path):
    def files(part, more):
        return {
            "part.ttl": turtle(f':Part a owl:Class ; rdfs:label "{part}" .', "urn:part"),
            "zoo.ttl": turtle(more, imports=["urn:part"]),
            "all.ttl": turtle(":Chick rdfs:subClassOf :Penguin .", "urn:all", ["https://example.org/zoo"]),
        }

    project = Project.create(tmp_path / "project", files("part", ZOO))
    project.write(files("piece", WITHOUT_DISJOINTNESS + ':Heron a owl:Class ; rdfs:label "heron" .'))
    assert project.ontodiff("check").out.startswith("zoo.ttl: 1 term added, 1 edited;")
    assert "lost disjoint <Bird> not <Fern>" in project.rows("--all")
