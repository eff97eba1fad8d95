"""Which losses the preset `review` blocks on."""

import json

import pytest
from support.reports import classes, label, report, run


def some(name, filler):
    return f"ObjectSomeValuesFrom(:{name} :{filler})"


def defined(name, genus, *more):
    return f"EquivalentClasses(:{name} ObjectIntersectionOf(:{genus} {' '.join(more)}))"


def under(name, parent):
    return f"SubClassOf(:{name} {parent if '(' in parent else ':' + parent})"


TERMS = [
    classes("Animal", "Bird", "Heron", "Chick", "Eater", "Fish", "Eel", "Carp", "Frog", "Lake", "Marsh"),
    "Declaration(ObjectProperty(:eats)) Declaration(ObjectProperty(:in)) Declaration(NamedIndividual(:hank))",
    *(under(name, "Fish") for name in ("Eel", "Carp")),
    under("Chick", "Heron"),
]
OLD_EATER, NEW_EATER = (defined("Eater", "Animal", some("eats", food)) for food in ("Fish", "Frog"))
HERON = [under("Heron", "Animal"), under("Heron", some("eats", "Fish"))]
DEPRECATED = 'AnnotationAssertion(owl:deprecated :Heron "true"^^xsd:boolean)'

# The old axioms, the new ones, those of both, and the losses that block.
CASES = {
    "a parent taken out": ([under("Heron", "Bird")], [], ["ClassAssertion(:Chick :hank)"], []),
    "a class leaves a redefined one": ([OLD_EATER], [NEW_EATER], HERON, ["Heron Eater"]),
    "with a new comment on it": ([OLD_EATER], [NEW_EATER, label(":Heron", "h")], HERON, ["Heron Eater"]),
    "with a redundant axiom put in": (
        [OLD_EATER],
        [NEW_EATER, under("Heron", some("eats", "Animal"))],
        [*HERON, under("Fish", "Animal")],
        ["Heron Eater"],
    ),
    "with an axiom of the proof replaced by a stronger one": (
        [OLD_EATER, under("Heron", "Animal")],
        [NEW_EATER, under("Heron", "Bird")],
        [HERON[1], under("Bird", "Animal")],
        ["Heron Eater"],
    ),
    "with an edit of its own that would have kept it there": (
        [OLD_EATER, under("Heron", some("eats", "Eel"))],
        [NEW_EATER, under("Heron", some("eats", "Carp"))],
        HERON[:1],
        ["Heron Eater"],
    ),
    "with an edit of its own on another matter": (
        [OLD_EATER, under("Heron", some("in", "Lake"))],
        [NEW_EATER],
        HERON,
        ["Heron Eater"],
    ),
    "its own edit takes it out": ([HERON[1]], [], [OLD_EATER, HERON[0]], []),
    "either edit would have taken it out": ([OLD_EATER, HERON[1]], [NEW_EATER], HERON[:1], []),
    "it takes both edits": ([OLD_EATER, under("Heron", "Eater")], [NEW_EATER], HERON, []),
    "an edit of its food takes it out": (
        [under("Frog", "Fish")],
        [],
        [OLD_EATER, HERON[0], under("Heron", some("eats", "Frog"))],
        ["Heron Eater"],
    ),
    "a child leaves a class that its parent was never in": (
        [HERON[0]],
        [],
        [OLD_EATER, under("Chick", some("eats", "Fish"))],
        ["Chick Eater"],
    ),
    "a child inherits from a deprecated parent": ([under("Heron", "Bird")], [DEPRECATED], [], []),
    "a child moves from a deprecated class to its replacement, which moves too": (
        [under("Heron", "Bird"), under("Eater", "Heron"), under("Frog", "Heron")],
        [DEPRECATED, under("Frog", "Eater")],
        [],
        [],
    ),
    "an inverse inherits a superproperty": (
        ["SubObjectPropertyOf(:eats :in)", "FunctionalObjectProperty(:eats)"],
        [],
        ["InverseObjectProperties(:eats :eatenBy)", "InverseObjectProperties(:in :holds)"],
        [],
    ),
    "a child of a deprecated class inherits a disjointness": (
        ["DisjointClasses(:Heron :Bird)"],
        [DEPRECATED, under("Bird", "Animal")],
        [],
        [],
    ),
    "an individual inherits from a domain": (
        ["ObjectPropertyDomain(:eats :Animal)"],
        [],
        ["ObjectPropertyAssertion(:eats :hank :hank)"],
        [],
    ),
    "a relation restates a range": (
        ["ObjectPropertyRange(:in :Lake)"],
        [],
        [under("Heron", some("in", "Marsh")), under("Frog", some("eats", "Lake"))],
        [],
    ),
    "a disjointness restates a domain": (
        ["DisjointClasses(:Bird :Lake)"],
        [],
        ["ObjectPropertyDomain(:eats ObjectUnionOf(:Bird :Frog))", "DisjointClasses(:Frog :Lake)"],
        [],
    ),
    "a list of disjoint classes is dropped": (["DisjointClasses(:Bird :Fish :Lake)"], [], [], []),
    "defined classes are no longer disjoint": (
        ["DisjointClasses(:Lake :Marsh)"],
        [],
        [
            "FunctionalObjectProperty(:in)",
            under("Fish", some("in", "Lake")),
            under("Frog", some("in", "Marsh")),
        ],
        ["Fish Frog"],
    ),
    "a general axiom is dropped": (
        [f"SubClassOf({some('eats', 'Fish')} :Eater)"],
        [],
        HERON,
        ["Heron Eater"],
    ),
    "a class joins a redefined one": (
        [NEW_EATER],
        [defined("Eater", "Animal", some("eats", "Thing"))],
        [],
        [],
    ),
}


def violations(folder, case, *flags):
    old, new, both, _ = CASES[case]
    text = report(folder, old, new, "--format", "json", *flags, both=[*TERMS, *both], command="check")
    return json.loads(text)["verdict"]["violations"]


def losses(found, level):
    sides = (v["finding"] for v in found if v["level"] == level and v["rule"].startswith("lost-"))
    return sorted({" ".join(row[side].split("#")[-1][:-1] for side in ("left", "right")) for row in sides})


@pytest.mark.parametrize("case", CASES)
def test_review_blocks_on_side_effects_and_warns_of_the_other_losses(tmp_path, case):
    found = violations(tmp_path, case, "--preset", "review")
    assert losses(found, "error") == CASES[case][3]
    everything = losses(violations(tmp_path, case), "error")
    assert everything == sorted(losses(found, "error") + losses(found, "warning")) != []


@pytest.mark.parametrize(
    ("configuration", "direct", "side_effect"),
    [
        ('preset = "obo"', "warning", "warning"),
        ('preset = "obo"\n[levels]\nside-effect = "error"', "warning", "error"),
        ('[levels]\nside-effect = "warning"', "error", "warning"),
        ('preset = "review"\n[levels]\nside-effect = "off"', "warning", None),
        ('preset = "review"\n[levels]\nlost-entailment = "off"', None, None),
        ('[levels]\nlost-entailment = "off"\nside-effect = "error"', None, "error"),
    ],
)
def test_a_project_sets_the_level_of_side_effects(tmp_path, configuration, direct, side_effect):
    (tmp_path / ".ontodiff.toml").write_text(configuration)
    found = violations(tmp_path, "a class leaves a redefined one")
    levels = {v["finding"]["kind"]: v["level"] for v in found if v["rule"] == "lost-entailment"}
    assert (levels.get("relation"), levels.get("subclass")) == (direct, side_effect)


def test_what_was_accepted_under_another_preset_holds_under_review(tmp_path):
    case = "a class leaves a redefined one"
    violations(tmp_path, case)
    run("accept", "--reason", "Meant", "old.ofn", "new.ofn", folder=tmp_path)
    found = violations(tmp_path, case, "--preset", "review")
    assert (losses(found, "error"), "Heron Eater" in losses(found, "accepted")) == ([], True)
