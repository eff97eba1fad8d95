"""What must never slip through, and what must never block."""

import pytest
from support.projects import NAMESPACE, WITH_A_NEW_CLASS, ZOO, Project, turtle

WITHOUT_PARENT = ZOO.replace(":Penguin a owl:Class ; rdfs:subClassOf :Bird", ":Penguin a owl:Class")
BIRD_STRIPPED = ZOO.replace(":Bird a owl:Class ; rdfs:subClassOf :Animal", ":Bird a owl:Class")
BIRD_DEPRECATED = ":Bird owl:deprecated true .\n"
CORAL = ":Coral a owl:Class ; rdfs:subClassOf :Animal, :Plant .\n"
CONTRADICTION = ":pingu a :Penguin, :Fern .\n"
BOTH_LOST = {"error lost-entailment", "error lost-disjointness"}


def must_eat(name, amount):
    return f":{name} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ; {amount} ] .\n"


def defined(name):
    restriction = "[ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Plant ]"
    return f":{name} owl:equivalentClass [ owl:intersectionOf ( :Animal {restriction} ) ] .\n"


@pytest.fixture
def edit(tmp_path):
    def breaches(before, after, *flags, config=""):
        project = Project(tmp_path)
        project.write({"old.ttl": turtle(before), "new.ttl": turtle(after), ".ontodiff.toml": config})
        return project.breaches("old.ttl", "new.ttl", *flags)

    return breaches


HARMLESS = {
    "a new class": (ZOO, WITH_A_NEW_CLASS),
    "a new class with constraints": (ZOO, ZOO + ":Rock a owl:Class ; owl:disjointWith :Keeper .\n"),
    "a redundant axiom dropped": (ZOO + ":Penguin rdfs:subClassOf :Animal .\n", ZOO),
    "a class put in between": (
        ZOO,
        WITHOUT_PARENT + ":Penguin rdfs:subClassOf :Diver . :Diver a owl:Class ; rdfs:subClassOf :Bird .\n",
    ),
    "a class that was unsatisfiable before": (ZOO + CORAL, WITH_A_NEW_CLASS + CORAL),
    "an unsatisfiable class mended": (ZOO + CORAL, ZOO + CORAL.replace(", :Plant", "")),
    "an inconsistency mended": (ZOO + CONTRADICTION, ZOO + ":pingu a :Penguin .\n"),
    "a leaf deprecated and stripped": (ZOO, WITHOUT_PARENT + ":Penguin owl:deprecated true .\n"),
    "a leaf stripped after it was deprecated": (
        ZOO + ":Penguin owl:deprecated true .\n",
        WITHOUT_PARENT + ":Penguin owl:deprecated true .\n",
    ),
    "a parent deprecated and its child moved up": (
        ZOO,
        BIRD_STRIPPED.replace("subClassOf :Bird", "subClassOf :Animal") + BIRD_DEPRECATED,
    ),
    "a deprecated term removed": (ZOO + ":Dodo a owl:Class ; owl:deprecated true .\n", ZOO),
    "an asserted equivalence": (ZOO, ZOO + ":Bird owl:equivalentClass :Penguin .\n"),
    "an old equivalence": (
        ZOO + ":Bird rdfs:subClassOf :Penguin .\n",
        ZOO + ":Bird rdfs:subClassOf :Penguin . :Bird rdfs:subClassOf :Keeper .\n",
    ),
    "an annotation property out of use": (ZOO + ':Bird <http://purl.org/dc/terms/source> "a book" .\n', ZOO),
}


@pytest.mark.parametrize("case", HARMLESS)
def test_a_harmless_edit_has_no_finding(case, edit):
    assert edit(*HARMLESS[case]) == set()


def test_a_lost_parent_and_the_disjointness_it_takes_along_are_two_rules(edit):
    assert edit(ZOO, WITHOUT_PARENT) == BOTH_LOST
    assert edit(ZOO, WITHOUT_PARENT, config='[levels]\nlost-entailment = "off"') == {
        "error lost-disjointness"
    }
    assert edit(ZOO, WITHOUT_PARENT, config='[levels]\nlost-disjointness = "off"') == {
        "error lost-entailment"
    }


@pytest.mark.parametrize("before", [ZOO, ZOO + BIRD_DEPRECATED], ids=["now", "earlier"])
def test_deprecating_a_term_does_not_excuse_what_others_lose_through_it(before, edit):
    assert edit(before, BIRD_STRIPPED + BIRD_DEPRECATED) - {"warning deprecated-in-use"} == BOTH_LOST


def test_deprecating_a_term_does_not_excuse_making_others_unsatisfiable(edit):
    after = ZOO + BIRD_DEPRECATED + ":Bird rdfs:subClassOf owl:Nothing .\n"
    assert "error unsatisfiable" in edit(ZOO, after)


def test_a_class_made_unsatisfiable_by_a_new_limit_is_more_than_a_new_constraint(edit):
    before = ZOO + must_eat("Bird", "owl:minCardinality 2")
    after = before + ":eats a owl:FunctionalProperty ."
    assert edit(before, after) == {"error unsatisfiable", "warning new-constraint"}


@pytest.mark.parametrize(
    "user", [":pingu a :Dodo .", must_eat("Keeper", "owl:someValuesFrom :Dodo")], ids=["type", "relation"]
)
def test_types_and_relations_lost_through_a_deprecated_term_block(user, edit):
    rest = ZOO + user + must_eat("Fern", "owl:someValuesFrom :Bird")
    after = rest + ":Dodo a owl:Class ; owl:deprecated true ."
    assert "error lost-entailment" in edit(rest + ":Dodo rdfs:subClassOf :Bird .", after)


def test_a_domain_passed_on_by_a_new_parent_property_is_a_new_constraint(edit):
    before = ZOO + ":feeds a owl:ObjectProperty ; rdfs:domain :Keeper ."
    assert edit(before, before + ":eats rdfs:subPropertyOf :feeds .") == {"warning new-constraint"}


def test_a_new_term_that_is_unsatisfiable_blocks(edit):
    assert edit(ZOO, ZOO + CORAL) == {"error unsatisfiable"}
    assert edit(ZOO, ZOO + ":grows a owl:ObjectProperty ; rdfs:domain :Animal, :Plant .\n") == {
        "error unsatisfiable"
    }


def test_an_old_inconsistency_blocks_nothing(edit):
    assert edit(ZOO + CONTRADICTION, WITH_A_NEW_CLASS + CONTRADICTION) == set()
    among_classes = "owl:Thing rdfs:subClassOf :Animal, :Plant ."
    assert edit(ZOO + among_classes, WITH_A_NEW_CLASS + among_classes) == set()


def test_a_copied_definition_is_an_unasserted_equivalence(edit):
    before = ZOO + defined("Grazer") + ":Browser a owl:Class ; rdfs:subClassOf :Animal .\n"
    assert "error unasserted-equivalence" in edit(before, before + defined("Browser"))


def test_an_asserted_equivalence_does_not_excuse_the_class_caught_between(edit):
    found = edit(ZOO, ZOO + ":Penguin owl:equivalentClass :Animal .\n")
    assert found == {"error unasserted-equivalence"}


def test_a_foreign_term_that_was_only_referred_to_is_not_removed(edit):
    foreign = "<http://purl.obolibrary.org/obo/UBERON_0000023>"
    before = ZOO + f"{foreign} a owl:Class . :Bird owl:disjointWith {foreign} .\n"
    assert edit(before, ZOO) == set()


def test_nor_is_it_renamed_when_another_takes_its_place(edit):
    before = ZOO + ":Keeper rdfs:subClassOf <http://xmlns.com/foaf/0.1/Person> ."
    assert edit(before, before.replace("http://xmlns.com/foaf/0.1/", "https://schema.org/")) == set()


def test_a_namespace_move_is_one_finding(tmp_path):
    project = Project(tmp_path)
    moved = turtle(ZOO).replace(NAMESPACE, "https://example.org/park#")
    project.write({"old.ttl": turtle(ZOO), "new.ttl": moved})
    result = project.ontodiff("check", "old.ttl", "new.ttl")
    assert "renamed-term" in result.out
    assert result.out.splitlines()[-1] == "Failed: 1 error, 0 warnings"


def test_a_rename_that_keeps_a_deprecated_old_term_passes(edit):
    before = ZOO + ':Penguin rdfs:label "penguin" .\n'
    after = before.replace(":Penguin", ":Sphenisciform")
    assert edit(before, after) == {"error renamed-term"}
    assert edit(before, after, "--no-renames") == {"error removed-term"}
    kept = ":Penguin a owl:Class ; <http://purl.org/dc/terms/isReplacedBy> :Sphenisciform .\n"
    assert edit(before, after + kept) == set()


@pytest.mark.parametrize(
    "constraint",
    [
        ":Keeper owl:disjointWith :Plant .",
        ":eats rdfs:range :Plant .",
        ":eats a owl:FunctionalProperty .",
        ":Bird rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ; owl:maxCardinality 2 ] .",
        ":Keeper rdfs:subClassOf :Animal .",
    ],
)
def test_a_new_constraint_warns_unless_the_preset_is_strict(constraint, edit):
    assert edit(ZOO, ZOO + constraint) == {"warning new-constraint"}
    assert edit(ZOO, ZOO + constraint, "--preset", "strict") == {"error new-constraint"}


def test_the_obo_preset_only_warns_of_losses(edit):
    assert edit(ZOO, WITHOUT_PARENT, config='preset = "obo"') == {
        "warning lost-entailment",
        "warning lost-disjointness",
    }
    assert edit(ZOO, ZOO + CORAL, config='preset = "obo"') == {"error unsatisfiable"}


def test_namespaces_limit_what_blocks(edit):
    assert edit(ZOO, WITHOUT_PARENT + CORAL, config='namespaces = ["https://example.org/park#"]') == set()
    assert edit(ZOO, WITHOUT_PARENT, config=f'namespaces = ["{NAMESPACE}"]') == BOTH_LOST


def test_a_problem_of_the_old_version_does_not_block_even_at_the_level_error(edit):
    config = '[levels]\nmissing-import = "error"\ndeprecated-in-use = "error"'
    troubled = ZOO + BIRD_DEPRECATED + "<https://example.org/zoo> owl:imports <https://example.org/gone> .\n"
    assert edit(ZOO, troubled, config=config) == {"error missing-import", "error deprecated-in-use"}
    assert edit(troubled, troubled, config=config) == set()
