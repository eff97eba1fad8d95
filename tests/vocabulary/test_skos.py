"""SKOS schemes: concepts as terms, their hierarchy, and the integrity conditions."""

import random

import jsonschema
import networkx
import pytest
from support.projects import NAMESPACE, Project
from support.reports import SCHEMA
from support.vocabularies import PREFIXES

CONCEPTS = "".join(f":{name} a skos:Concept . " for name in ("tool", "garden", "kitchen", "rake", "hoe"))
TREE = ":garden skos:broader :tool . :rake skos:broader :garden . :kitchen skos:broader :tool ."
DECLARED = "skos:broader a owl:ObjectProperty . skos:narrower a owl:ObjectProperty ."


@pytest.mark.parametrize("declarations", ["", DECLARED], ids=["undeclared", "declared"])
def test_a_move_is_told_with_what_inherits_it(declarations, change):
    edit = change(
        TREE, TREE.replace(":garden skos:broader :tool", ":garden skos:broader :hoe"), CONCEPTS + declarations
    )
    assert edit.said("broader", "inherited", flags=["--all"]) == [
        "broader garden is no longer under tool",
        "broader garden is now under hoe",
        "inherited-broader rake is no longer under tool",
        "inherited-broader rake is now under hoe",
    ]
    assert "garden moved from tool to hoe, with 1 concept beneath it" in edit.text("notes")
    assert edit.violations() == ["warning lost-broader: garden is no longer under tool"]
    assert edit.bump == "major"
    jsonschema.validate(edit.json("diff", "--all"), SCHEMA)


@pytest.mark.parametrize("declarations", ["", DECLARED], ids=["undeclared", "declared"])
def test_narrower_in_place_of_broader_is_no_change(declarations, change):
    edit = change(":rake skos:broader :tool .", ":tool skos:narrower :rake .", CONCEPTS + declarations)
    assert edit.run("diff", "--exit-code").status == 0
    assert (edit.violations(), edit.bump) == ([], "none")


def test_a_link_that_follows_anyway_changes_nothing(change):
    edit = change(TREE, TREE + ":tool skos:narrower :garden, :rake .", CONCEPTS)
    assert (edit.said("broader"), edit.bump) == ([], "patch")
    assert "Links between concepts that change nothing (2)" in edit.text()


def test_a_concept_put_in_between_moves_nothing(change):
    new = ":rake skos:broader :long . :long a skos:Concept ; skos:broader :tool ."
    edit = change(":rake skos:broader :tool .", new, CONCEPTS)
    assert (edit.said("broader"), edit.bump) == ([], "minor")
    assert "long [concept], under tool, above rake" in edit.text()
    assert "Under tool" in edit.text("notes")


def test_what_hung_on_a_removed_concept_loses_what_was_above_it(change):
    old = ":rake skos:broader :long . :long a skos:Concept ; skos:broader :tool ."
    assert change(old, "", CONCEPTS).violations() == [
        "error removed-term: long [concept] was removed",
        "warning lost-broader: rake is no longer under tool",
    ]


def test_a_concept_needs_no_type(change):
    old = ':spade skos:prefLabel "spade" ; skos:broader :tool .'
    assert change(old, "", CONCEPTS).violations() == ["error removed-term: spade [concept] was removed"]


def test_a_deprecated_concept_may_leave_its_place(change):
    new = TREE.replace("skos:broader :garden", "owl:deprecated true")
    assert change(TREE, new, CONCEPTS).violations() == []


def test_a_renamed_concept_keeps_its_place(change):
    old = (
        TREE + ':garden a skos:Concept ; skos:prefLabel "garden tool" ; skos:definition "For use outdoors." .'
    )
    edit = change(old, old.replace(":garden", ":outdoor"), ":tool a skos:Concept . :rake a skos:Concept .")
    assert edit.rules() == {"error renamed-term"}


def test_only_a_new_cycle_is_warned_of(change):
    cycle = TREE + ":rake skos:narrower :tool ."
    assert change(TREE, cycle, CONCEPTS).violations() == [
        "warning broader-cycle: The broader concepts form a cycle: tool under rake under garden under tool."
    ]
    assert change(cycle, cycle + ":garden skos:broader :rake .", CONCEPTS).violations() == []
    assert change(cycle, TREE, CONCEPTS).violations() == []


@pytest.mark.parametrize(
    ("condition", "first", "second"),
    [
        ("S9", ":hoe skos:inScheme :all .", ":all a skos:Concept ."),
        ("S13", ':hoe skos:prefLabel "hoe"@en .', ':hoe skos:hiddenLabel "hoe"@en .'),
        ("S14", ':hoe skos:prefLabel "hoe"@en, "Hacke"@de .', ':hoe skos:prefLabel "mattock"@en .'),
        ("S27", TREE + ":hoe skos:related :rake .", ":tool skos:broader :hoe ."),
        ("S37", ":set a skos:Collection .", ":hoe skos:broader :set ."),
        ("S46", ":hoe skos:exactMatch :x . :y skos:exactMatch :x .", ":y skos:narrowMatch :hoe ."),
    ],
)
def test_a_new_breach_of_an_integrity_condition_warns_once(condition, first, second, change):
    [violation] = change(first, first + second, CONCEPTS).violations()
    assert violation.startswith("warning skos-integrity")
    assert violation.endswith(f"({condition}).")
    assert change(first + second, first + second + ':hoe skos:note "n" .', CONCEPTS).violations() == []


def test_a_declared_mapping_property_still_gives_mappings(change):
    both = CONCEPTS + "skos:exactMatch a owl:ObjectProperty ."
    assert "hoe: exact mapping added" in change("", ":hoe skos:exactMatch :rake .", both).text("notes")


def test_deleting_a_scheme_without_a_header_blocks(tmp_path):
    project = Project.create(tmp_path / "p", {"tools.ttl": PREFIXES + CONCEPTS})
    project.stage({"tools.ttl": None})
    assert project.breaches("--staged") == {"error removed-ontology"}


@pytest.mark.parametrize("seed", range(15))
def test_the_rows_are_the_difference_of_the_transitive_closures(seed, change):
    rng = random.Random(seed)
    names = [rng.sample("abcdefgh", 7) for _ in range(2)]
    graphs = [networkx.DiGraph(rng.sample(side, 2) for _ in range(8)) for side in names]
    forms = (":{0} skos:broader :{1} .", ":{1} skos:narrower :{0} .")
    texts = [
        " ".join(
            [*(f":{n} a skos:Concept ." for n in side), *(rng.choice(forms).format(*e) for e in graph.edges)]
        )
        for side, graph in zip(names, graphs, strict=True)
    ]
    shared = set(names[0]) & set(names[1])
    old, new = ({e for e in networkx.transitive_closure(g, None).edges if set(e) <= shared} for g in graphs)
    findings = change(*texts).json("diff", "--all", "--no-renames")["ontologies"][0]["findings"]
    rows = [
        (f["change"], *(f[side].removeprefix("<" + NAMESPACE)[0] for side in ("left", "right")))
        for f in findings
        if f["kind"].endswith("broader")
    ]
    assert sorted(rows) == sorted([("removed", *e) for e in old - new] + [("added", *e) for e in new - old])
