"""Renames, given and detected, as the command line reports them."""

import csv
import random
import re

import pytest
from support.expressive import Generator
from support.outside import SHARED, corpus_file, needs_shared
from support.projects import NAMESPACE, Project, turtle
from support.reports import run

from ontodiff._compare.options import Options
from ontodiff._compare.renames import Renaming, apply_renames
from ontodiff._compare.versions import compare
from ontodiff._model.ontology import Ontology

MOVED = "https://example.org/v2/"
BASE = ":Animal a owl:Class . :Plant a owl:Class ; owl:disjointWith :Animal .\n"
PURRS = "A small animal that purrs."


def term(name, parent="Animal", label=None, definition=None):
    texts = {"rdfs:label": label, "<http://www.w3.org/2004/02/skos/core#definition>": definition}
    said = "".join(f' ; {name} "{text}"' for name, text in texts.items() if text)
    return f":{name} a owl:Class ; rdfs:subClassOf :{parent}{said} .\n"


def retired(name, replacement=None):
    replaced = f" ; <http://purl.org/dc/terms/isReplacedBy> :{replacement}" if replacement else ""
    return f":{name} a owl:Class ; owl:deprecated true{replaced} .\n"


class Versions(Project):
    def of(self, old, new, new_namespace=NAMESPACE):
        new_text = turtle(BASE + new).replace(NAMESPACE, new_namespace)
        self.write({"old.ttl": turtle(BASE + old), "new.ttl": new_text})
        return self

    def changes(self, *flags, starting=""):
        return [row for row in self.rows("old.ttl", "new.ttl", *flags) if row.startswith(starting)]

    def renames(self, *flags):
        return self.changes(*flags, starting="renamed")

    def report(self, *flags):
        return " ".join(self.ontodiff("diff", "old.ttl", "new.ttl", *flags).out.split())

    def given(self, *pairs):
        self.write({"map.csv": "".join(f":{old},:{new}\n" for old, new in map(str.split, pairs))})
        return "--rename", "map.csv"


@pytest.fixture
def versions(tmp_path):
    return Versions(tmp_path)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (term("Cat", label="cat"), term("T1", label="Cat")),
        (term("Cat"), term("T1", label="cat")),
        (term("Cat", label="cat"), term("T1", "Plant", label="cat")),
        (term("Cat", label="cat", definition=PURRS), term("T1", label="feline", definition=PURRS)),
        (term("Cat", label="cat", definition=PURRS), term("T1", label="cat", definition="It mews a lot.")),
    ],
    ids=["label", "name-became-label", "moved-too", "definition", "new-definition"],
)
def test_a_rename_is_recognised(versions, old, new):
    assert versions.of(old, new).renames() == ["renamed class <Cat> <T1>"]
    assert not versions.renames("--no-renames")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (term("Cat") + term("Kitten", "Cat"), term("Dog") + term("Kitten", "Dog")),
        (term("Cat", label="cat"), term("Dog", label="dog")),
        (term("A", label="CD4+ cell"), term("B", label="CD4- cell")),
        (term("A", label="mm"), term("B", label="Mm")),
        (
            term("A", label="a", definition="To be defined."),
            term("B", label="b", definition="To be defined."),
        ),
        (term("A", label="mole", definition=PURRS), term("B", "Plant", "mole", "A spot on a leaf.")),
        (term("A", label="guard"), ':b a owl:ObjectProperty ; rdfs:label "guard" .'),
        (term("A", definition=PURRS), term("B", definition=PURRS) + term("C", "Plant", definition=PURRS)),
        (term("A", label="cat"), term("B", label="cat") + retired("A", "Animal")),
    ],
    ids=["place", "siblings", "sign", "symbol", "placeholder", "homonym", "kind", "boilerplate", "replaced"],
)
def test_a_removal_and_an_addition_are_no_rename(versions, old, new):
    assert versions.of(old, new).renames() == []


def test_two_equal_candidates_are_left_to_the_user(versions):
    one, two = term("A", label="cat"), term("B", label="cat") + term("C", label="cat")
    for old, new in ((one, two), (two, one)):
        assert versions.of(old, new).renames() == []
        assert "not one to one" in versions.report()


def test_namesakes_are_told_apart_by_their_renamed_parents(versions):
    def tree(a, b, c, d):
        parents = term(a, label="cat") + term(b, "Plant", "fern")
        return parents + term(c, a, "other") + term(d, b, "other")

    expected = [f"renamed class <{a}> <{b}>" for a, b in zip("ABCD", "ZYXW", strict=True)]
    assert versions.of(tree(*"ABCD"), tree(*"ZYXW")).changes() == expected


def test_the_logic_is_compared_through_a_rename_and_keeps_its_lines(versions):
    versions.of(term("Cat", label="cat"), ':T1 a owl:Class ; rdfs:label "cat" .')
    assert versions.changes(starting="lost") == ["lost subclass <T1> <Animal>"]
    assert re.search(r"line 6|old.ttl:6", versions.report())


def test_anonymous_individuals_follow_a_rename(versions):
    old, new = (term(name, label="cat") + f'[] a :{name} ; rdfs:label "Tom" .' for name in ("Cat", "T1"))
    assert versions.of(old, new).changes() == ["renamed class <Cat> <T1>"]


@pytest.mark.parametrize("replacement", ["T1", None])
def test_only_a_rename_that_leaves_a_deprecated_term_passes_the_check(versions, replacement):
    old, new = (term(name, label="cat") + term("Kitten", name) for name in ("Cat", "T1"))
    assert versions.of(old, new).ontodiff("check", "old.ttl", "new.ttl").status == 1
    versions.of(old, new + retired("Cat", replacement))
    assert versions.renames() == ["renamed class <Cat> <T1>"]
    assert versions.ontodiff("check", "old.ttl", "new.ttl").status == 0
    assert not versions.changes(starting=("added class", "removed class"))
    entailments = ("lost", "gained")
    plain = versions.changes("--all", "--no-renames", starting=entailments)
    assert sorted(versions.changes("--all", starting=entailments)) == sorted(plain) != []


def test_a_namespace_move_leaves_the_real_changes(versions):
    versions.of(term("Cat") + term("Dodo"), term("Cat", "Plant"), MOVED)
    move = f"renamed namespace <> <{MOVED}>"
    for flags in ((), ("--no-renames", "--rename-prefix", f"{NAMESPACE}={MOVED}")):
        rows = versions.changes(*flags)
        assert {move, f"lost subclass <{MOVED}Cat> <{MOVED}Animal>", "removed class <Dodo>"} <= set(rows)
        assert len(versions.renames(*flags)) == 4


def test_serial_numbers_that_coincide_are_no_move(tmp_path):
    def obo(prefix, *names):
        stanzas = (f"[Term]\nid: {prefix}:{number}\nname: {name}\n" for number, name in enumerate(names))
        return "\n".join(["format-version: 1.2\nontology: zoo\n", *stanzas])

    project = Project(tmp_path)
    project.write(
        {"a.obo": obo("A", "cat", "dog"), "b.obo": obo("B", "oak", "elm"), "c.obo": obo("C", "cat", "dog")}
    )
    assert not [row for row in project.rows("a.obo", "b.obo") if row.startswith("renamed")]
    assert project.rows("a.obo", "c.obo")[0].startswith("renamed namespace")
    assert project.rows("a.obo", "b.obo", "--rename-prefix", "A=B")[0].startswith("renamed namespace")


def test_borrowed_annotation_properties_are_not_renamed(versions):
    old, new = (
        f':Animal <http://purl.org/dc/{home}/creator> "x" ; <http://purl.org/dc/{home}/date> "y" .'
        for home in ("elements/1.1", "terms")
    )
    assert versions.of(old, new).renames() == []


def test_a_given_rename_wins_over_a_detected_one(versions):
    versions.of(term("A", label="cat"), term("B", label="cat") + term("C", label="dog"))
    assert versions.renames(*versions.given("A C")) == ["renamed class <A> <C>"]


def test_two_names_can_be_swapped(versions):
    versions.of(term("A") + term("B", "Plant"), term("B") + term("A", "Plant"))
    assert versions.changes(*versions.given("A B", "B A")) == [
        "renamed class <A> <B>",
        "renamed class <B> <A>",
    ]


def test_a_merge_is_applied_and_said(versions):
    versions.of(term("A") + term("B") + ":A owl:disjointWith :B .", term("C"))
    flags = versions.given("A C", "B C")
    assert versions.changes(*flags) == ["renamed class <A> <C>", "renamed class <B> <C>"]
    assert "merge several terms" in versions.report(*flags)


@pytest.mark.parametrize(
    ("pair", "note", "count"),
    [
        ("B A", "read backwards", 1),
        ("X B", "the old version has no such term", 0),
        ("A X", "the new version has no such term", 0),
        ("Animal Plant", "both versions have both terms", 0),
    ],
)
def test_a_map_that_does_not_fit_gets_a_note(versions, pair, note, count):
    flags = versions.of(term("A"), term("B")).given(pair)
    assert note in versions.report(*flags)
    assert len(versions.renames(*flags)) == count


def test_a_prefix_that_fits_nothing_gets_a_note(versions):
    assert "fits no term" in versions.of("", "").report("--rename-prefix", "urn:a:b:=urn:c:d:")


def test_any_ontology_renamed_at_random_has_no_other_change():
    for seed in range(40):
        old = Ontology.of(Generator(seed).ontology())
        names = sorted(set().union(*old.terms.values()))
        numbers = random.Random(seed).sample(range(100), len(names))
        table = {name: f"{MOVED}T{number}" for name, number in zip(names, numbers, strict=True)}
        new = apply_renames(old, Renaming(table))
        assert set().union(*new.terms.values()) == set(table.values())
        diff = compare(old, new, Options(renames=table, cache=False))
        assert {finding.change for finding in diff.findings(every_row=True)} == {"renamed"}


def rows_between(old, new):
    lines = run("diff", old, new, "--format", "tsv").splitlines()[1:]
    return [[cell.strip("<>") for cell in line.split("\t")[:4]] for line in lines]


@needs_shared
def test_gist_reads_as_one_namespace_move_and_the_real_changes(tmp_path):
    before, after = (
        "https://ontologies.semanticarts.com/gist/",
        "https://w3id.org/semanticarts/ns/ontology/gist/",
    )
    old, new = SHARED / "renames" / "gist-11.1.0.ttl", corpus_file("gist", "old")
    rows = rows_between(old, new)
    renames = [row[1:] for row in rows if row[0] == "renamed"]
    assert [row[1:] for row in renames if row[0] == "namespace"] == [[before, after]]
    assert all(right == left.replace(before, after) for _, left, right in renames)
    (tmp_path / "moved.ttl").write_text(old.read_text("utf-8").replace(before, after), "utf-8")
    real = [row for row in rows_between(tmp_path / "moved.ttl", new) if row[0] in ("lost", "gained")]
    assert sorted(row[:2] for row in rows if row[0] in ("lost", "gained")) == sorted(row[:2] for row in real)
    assert real


@needs_shared
def test_the_published_renames_of_cco_are_found_without_the_map():
    with (SHARED / "renames" / "cco-2.0-mapping.csv").open(encoding="utf-8") as file:
        published = set(map(tuple, list(csv.reader(file))[1:]))
    rows = rows_between(corpus_file("cco", "new"), SHARED / "renames" / "cco-2.0.ttl")
    found = {(left, right) for change, _, left, right in rows if change == "renamed"}
    assert len(found & published) >= 0.98 * len(published)
    assert len(found - published) <= 0.005 * len(found)
