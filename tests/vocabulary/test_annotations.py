"""Annotations as people edit them, and RDFS vocabularies."""

import jsonschema
import pytest
from support.projects import Project
from support.reports import SCHEMA
from support.vocabularies import HEADER, PREFIXES

ZOO = HEADER + ":Hoe a owl:Class . :Rake a owl:Class . :tines a rdf:Property .\n"
MANY = HEADER + "".join(f":T{number} a owl:Class . " for number in range(8))


def on_each(statement):
    return "\n".join(f":T{number} {statement.format(number)} ." for number in range(8))


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ('rdfs:label "t {}"@en', 'rdfs:label "t {}"', "language tag @en removed (label)"),
        (
            'skos:altLabel "t {}"@en',
            'skos:altLabel "t {}"@en-US',
            "language tag changed from @en to @en-us (synonym)",
        ),
        (':rank "{}"', ':rank "{}"^^xsd:integer', "values changed from text to xsd:integer (rank)"),
        (
            'rdfs:comment "t {}"',
            'skos:definition "t {}"',
            "values moved from rdfs:comment to skos:definition",
        ),
        ('rdfs:label "t  {} "', 'rdfs:label "t {}"', "only white space changed (label)"),
        ('rdfs:label "t {}"@en', 'rdfs:label "t {0}"@en, "s {0}"@sv', "label added in the language sv"),
        (':state "draft"', ':state "final"', 'state changed from "draft" to "final"'),
    ],
)
def test_a_bulk_edit_is_one_line_beside_the_real_edit(old, new, line, change):
    edit = change(on_each(old), on_each(new) + ':T3 skos:definition "Made of cocoa." .', MANY)
    for command in ("diff", "notes"):
        text = edit.text(command)
        assert f"8 terms: {line}\n" in text
        assert "cocoa" in text
        assert "T5" not in text
        assert "t 5" not in text
    assert "5" in edit.text("notes", "--all").partition("8 terms")[2]
    assert len(edit.said()) >= 9


def test_new_synonyms_are_no_bulk_edit(change):
    edit = change(on_each('skos:altLabel "a {}"@en'), on_each('skos:altLabel "a {0}"@en, "b {0}"@en'), MANY)
    assert '"b 5"' in edit.text("notes")


@pytest.mark.parametrize(
    ("name", "about"),
    [
        ("<http://www.geneontology.org/formats/oboInOwl#hasDefinition>", ""),
        (":p1", ':p1 rdfs:label "Definition"@en .'),
        (
            ":p1",
            ":p1 a owl:AnnotationProperty ; rdfs:subPropertyOf :q . :q rdfs:subPropertyOf skos:definition .",
        ),
    ],
)
def test_a_definition_is_known_by_its_name_label_or_superproperty(name, about, change):
    edit = change(f':Hoe {name} "Cuts weeds." .', f':Hoe {name} "Cuts furrows." .', ZOO + about)
    assert "Hoe: definition changed" in edit.text("notes")
    report = edit.json()
    jsonschema.validate(report, SCHEMA)
    assert [(f["kind"], f["role"]) for f in report["ontologies"][0]["findings"]] == [
        ("annotation", "definition")
    ]


def test_notes_show_every_changed_value_on_request(change):
    edit = change(":Hoe :factor 0.001 .", ":Hoe :factor 0.3 .", ZOO)
    assert "0.3" not in edit.text("notes")
    assert 'Hoe: factor changed from "0.001" to "0.3"' in edit.text("notes", "--all")


@pytest.mark.parametrize("mark", ['vs:term_status "archaic"', ":isObsolete true", "owl:deprecated true"])
def test_a_term_is_deprecated_and_comes_back(mark, change):
    marked = f":Dodo a owl:Class ; {mark} ."
    assert "Deprecated terms (1)" in change(":Dodo a owl:Class .", marked, ZOO).text("notes")
    assert change(marked, "", ZOO).violations() == []
    back = change(marked, ":Dodo a owl:Class .", ZOO)
    assert "Dodo is no longer deprecated" in back.text("notes")
    assert back.bump == "minor"


def test_another_status_deprecates_nothing(change):
    assert change(':Hoe vs:term_status "testing" .', ':Hoe vs:term_status "stable" .', ZOO).bump == "patch"


def test_expected_domains_and_ranges_are_news(change):
    old = ":tines schema:domainIncludes :Rake ; <http://purl.org/dc/dcam/rangeIncludes> :Hoe ."
    edit = change(old, ":tines schema:domainIncludes :Hoe .", ZOO)
    for command in ("diff", "notes"):
        for line in (
            "domain no longer includes Rake",
            "domain now includes Hoe",
            "range no longer includes Hoe",
        ):
            assert f"tines: {line}" in edit.text(command)
    assert edit.bump == "minor"


def test_a_change_of_kind_is_one_change(change):
    edit = change(":note a rdf:Property .", ":note a owl:AnnotationProperty .", ZOO)
    words = "note changed kind from object property to annotation property"
    assert edit.violations() == [f"warning changed-kind: {words}"]
    for command in ("diff", "notes"):
        text = edit.text(command)
        assert words in text
        assert "removed" not in text
        assert "New terms" not in text
        assert "added" not in text


def test_a_leftover_use_does_not_hide_a_removal(change):
    edit = change(":note a rdf:Property .", "", ZOO + ':Hoe :note "n" .')
    assert edit.rules() == {"error removed-term"}


def test_labels_that_the_obo_mapping_supplies_are_no_edit(tmp_path):
    project, old = Project(tmp_path), "format-version: 1.2\nontology: tea\n\n[Term]\nid: TEA:1\nname: tea\n"
    project.write({"old.obo": old, "new.obo": old + 'synonym: "cha" EXACT []\n'})
    for files in (("old.obo", "new.obo"), ("new.obo", "old.obo")):
        assert [row.split()[1] for row in project.rows(*files, "--all")] == ["synonym"]


@pytest.mark.parametrize("name", ["rdfs:comment", "skos:altLabel"])
@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("has\xa0café", "has[U+00A0 no-break space]café"),
        ("has café  ", "has café[space x2]"),
        ("has ca\u200bfé", "has ca[U+200B zero width space]fé"),
        ("h\u0430s café", "h[U+0430 cyrillic small letter a]s café"),
        ("has cafe\u0301", "[U+0301 combining acute accent]"),
    ],
)
def test_values_that_look_the_same_show_what_differs(name, text, shown, change):
    assert shown in change(f':Hoe {name} "has café" .', f':Hoe {name} "{text}" .', ZOO).text()


def test_the_configuration_names_more_properties(tmp_path):
    config = '[annotations]\ndefinition = ":gloss"\ndeprecation = ["https://example.org/zoo#life"]\n'
    old = PREFIXES + ZOO + ':Hoe :gloss "Cuts weeds." . :Dodo a owl:Class ; :life "retired" .'
    project = Project.create(tmp_path / "p", {"zoo.ttl": old, ".ontodiff.toml": config})
    project.commit({"zoo.ttl": PREFIXES + ZOO + ':Hoe :gloss "Cuts furrows." .'})
    assert project.breaches("HEAD^..HEAD") == set()
    for command in ("diff", "notes"):
        assert "Hoe: definition changed" in project.ontodiff(command, "HEAD^..HEAD").out
    project.write({".ontodiff.toml": config.replace("definition", "definitions")})
    assert ".ontodiff.toml:2: unknown role 'definitions'" in project.ontodiff("check").err


def test_an_expected_domain_that_two_files_stated_survives_their_merging(tmp_path):
    core = PREFIXES + ZOO + ":tines schema:domainIncludes :Rake .\n"
    pending = ':Fork a rdfs:Class ; rdfs:label "fork" . :tines schema:domainIncludes :Rake .\n'
    project = Project.create(tmp_path / "p", {"zoo.ttl": core, "pending.ttl": PREFIXES + pending})
    project.stage({"zoo.ttl": core + pending, "pending.ttl": None})
    text = project.ontodiff("diff", "--staged", "--all").out
    assert "moved" in text
    assert "no longer includes" not in text
