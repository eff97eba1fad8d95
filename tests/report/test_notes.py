import json
import subprocess

import pytest
from support.reports import classes, label, ontology, report, run

BOTH = [classes("A", "B", "C")]
DEPRECATED = 'AnnotationAssertion(owl:deprecated :Old "true"^^xsd:boolean)'


def notes(folder, old, new, *flags):
    return report(folder, old, new, *flags, both=BOTH, command="notes")


@pytest.mark.parametrize(
    ("old", "new", "bump", "reason"),
    [
        ([], [], "none", "nothing changed"),
        ([], [label(":A", "ant")], "patch", "only annotations"),
        (["SubClassOf(:A :B)"], ["SubClassOf(:A :B)", "SubClassOf(:A owl:Thing)"], "patch", "no term"),
        ([], ["SubClassOf(:New :A)"], "minor", "1 term was added"),
        ([], ["SubClassOf(:A :B)"], "minor", "1 entailment was gained"),
        (["SubClassOf(:Old :A)"], [classes("Old"), DEPRECATED], "minor", "1 term was deprecated"),
        (["SubClassOf(:A :B)"], [], "major", "entailments were lost in 1 place"),
        (["SubClassOf(:Old :A)"], [], "major", "1 term was removed without deprecation"),
        ([classes("Old"), DEPRECATED], [], "major", "1 deprecated term was removed"),
        ([], ["DisjointClasses(:A :B)"], "major", "1 new constraint can invalidate data"),
    ],
)
def test_the_bump_and_its_reason(tmp_path, old, new, bump, reason):
    (release,) = json.loads(notes(tmp_path, old, new, "--format", "json"))["releases"]
    assert release["bump"] == bump
    assert reason in release["reason"]


@pytest.mark.parametrize(
    "replacement",
    [
        "obo:IAO_0100001 :Old :A",
        "dcterms:isReplacedBy :Old :A",
        "<https://schema.org/supersededBy> :Old :A",
        'obo:IAO_0100001 :Old "https://example.org/zoo#A"',
    ],
)
def test_a_deprecated_term_names_its_replacement(tmp_path, replacement):
    text = notes(tmp_path, [classes("Old")], [classes("Old"), f"AnnotationAssertion({replacement})"])
    assert "Deprecated terms (1)\n~ Old, replaced by A\n" in text


def test_a_term_that_became_an_alternative_id_was_merged(tmp_path):
    start = "format-version: 1.2\nontology: zoo\n\n[Term]\nid: ZOO:1\nname: puma\n"
    (tmp_path / "old.obo").write_text(start + "\n[Term]\nid: ZOO:2\nname: cougar\n")
    (tmp_path / "new.obo").write_text(start + "alt_id: ZOO:2\n")
    assert "cougar (ZOO:2) was merged into puma (ZOO:1)" in run(
        "notes", "old.obo", "new.obo", folder=tmp_path
    )


def test_moves_and_new_terms(tmp_path):
    new = ["SubClassOf(:A :C)", "SubClassOf(:N1 :B)", "SubClassOf(:N2 :B)", label(":N2", "Molch", "de")]
    text = notes(tmp_path, ["SubClassOf(:A :B)"], new, "--lang", "de")
    assert "A moved from B to C" in text
    assert "Under B\n    Molch (N2)\n    N1\n" in text


def test_a_version_iri_that_stayed_is_a_warning(tmp_path, capsys):
    first, second = "<https://example.org/zoo/1>", "<https://example.org/zoo/2>"
    assert "version IRI did not" in notes(tmp_path, [first], [first, "SubClassOf(:A :B)"])
    assert "version IRI did not" in capsys.readouterr().err
    assert "version IRI" not in notes(tmp_path, [first], [second, "SubClassOf(:A :B)"])
    assert "version IRI" not in notes(tmp_path, [first], [first])


@pytest.fixture
def history(tmp_path):
    """The order of the tags is neither that of their names nor, within one second, that of their dates."""

    def git(*words):
        subprocess.run(["git", *words], cwd=tmp_path, check=True, capture_output=True)

    def commit(*axioms):
        (tmp_path / "zoo.ofn").write_text(ontology(*BOTH, *axioms))
        git("add", ".")
        git("commit", "-m", "Edit")

    git("init")
    git("commit", "--allow-empty", "-m", "Start")
    git("tag", "empty")
    commit("SubClassOf(:A :B)")
    git("tag", "v9")
    commit("SubClassOf(:A :B)", "SubClassOf(:New :A)")
    git("tag", "v10-rc1")
    git("tag", "-a", "v10", "-m", "Release")
    commit("SubClassOf(:New :A)")
    (tmp_path / "zoo.ofn").write_text("not committed")

    def releases(*words):
        document = json.loads(run("notes", "--format", "json", *words, folder=tmp_path))
        return [(release["since"], release["name"], release["bump"]) for release in document["releases"]]

    return releases


def test_the_default_is_the_latest_tag_to_head(history):
    assert history() == history("--", "zoo.ofn") == [("v10", "Unreleased", "major")]


@pytest.mark.parametrize("words", [["v9..v10"], ["v9", "v10"], ["v9:zoo.ofn", "v10:zoo.ofn"]])
def test_two_revisions(history, words):
    assert history(*words) == [("v9", "v10", "minor")]


def test_each_tag_gives_every_release_newest_first(history, tmp_path):
    assert history("--each-tag") == [
        ("v10", "Unreleased", "major"),
        ("v9", "v10", "minor"),
        (None, "v9", "none"),
    ]
    assert history("--each-tag", "v9..v10") == [("v9", "v10", "minor")]
    for format in ("text", "markdown", "html"):
        text = run("notes", "--each-tag", "--format", format, folder=tmp_path)
        assert text.index("Unreleased") < text.index("since v9") < text.index("The first release")


def test_several_ontologies_have_sections_of_their_own(history, tmp_path):
    farm = ontology(classes("Cow")).replace("/zoo", "/farm")
    (tmp_path / "farm.ofn").write_text(farm)
    for words in (["add", "farm.ofn"], ["commit", "-m", "Add"]):
        subprocess.run(["git", *words], cwd=tmp_path, check=True, capture_output=True)
    text = run("notes", folder=tmp_path)
    assert "farm.ofn: Summary (1)\n* A new ontology with 1 term\n" in text
    assert "zoo.ofn: Moves in the hierarchy" in text
    assert history("--", "farm.ofn") == [("v10", "Unreleased", "minor")]


@pytest.mark.parametrize("flags", [[], ["--each-tag"]])
def test_without_a_tag_it_says_what_to_give(tmp_path, capsys, flags):
    for words in (["init"], ["commit", "--allow-empty", "-m", "Start"]):
        subprocess.run(["git", *words], cwd=tmp_path, check=True, capture_output=True)
    assert run("notes", *flags, folder=tmp_path, status=2) == ""
    assert "there is no release tag to start from" in capsys.readouterr().err
