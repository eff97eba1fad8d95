import re

import pytest
from support.outside import CHECKOUT
from support.projects import NAMESPACE, WITH_A_NEW_CLASS, WITHOUT_DISJOINTNESS, ZOO, turtle

from ontodiff._policy.config import read_config
from ontodiff._read.stores import FolderStore

MISTAKES = {
    'presett = "obo"': "1: unknown key 'presett'; did you mean 'preset'?",
    '\npreset = "strikt"': "2: unknown preset 'strikt'; did you mean 'strict'?",
    '[rules]\nlost-entailment = "off"': "1: unknown key 'rules'; did you mean 'levels'?",
    '[levels]\nlost_entailment = "off"': "2: unknown rule 'lost_entailment'; did you mean 'lost-entailment'?",
    '[levels]\nlost-entailment = "warn"': "2: unknown level 'warn'; did you mean 'warning'?",
    "[levels]\nlost-entailment = [1]": "2: unknown level [1]",
    '[levels]\npreset = "obo"': "2: preset must come before",
    "roots = 3": "1: roots must be a list of strings",
    "version = 2": "1: this ontodiff reads version 1",
    "preset = \nroots = []": "1: this is not valid TOML",
    'roots = ["zo.ttl"]': "did you mean 'zoo.ttl'?",
    'always = ["Pengiun SubClassOf Bird"]': "Penguin",
}


@pytest.mark.parametrize("config", MISTAKES)
def test_a_mistake_is_an_error_that_says_where_and_what_was_meant(config, zoo):
    zoo.stage({".ontodiff.toml": config})
    result = zoo.ontodiff("check", "--staged")
    assert result.status == 2
    assert ".ontodiff.toml" in result.err
    assert MISTAKES[config] in result.err


def test_the_policy_may_be_in_pyproject(zoo):
    zoo.commit({"pyproject.toml": '[project]\nname = "zoo"\n[tool.ontodiff]\npreset = "obo"\n'})
    zoo.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert zoo.breaches("--staged") == {"warning lost-disjointness"}
    zoo.stage({".ontodiff.toml": ""})
    assert "pyproject.toml is not read" in zoo.ontodiff("check", "--staged").out


def test_a_new_requirement_is_checked_though_no_ontology_changed(zoo):
    zoo.stage(
        {".ontodiff.toml": 'always = ["Fern SubClassOf Keeper"]\nnever = ["Penguin DisjointWith Fern"]'}
    )
    assert zoo.breaches("--staged") == {"error required-entailment", "error forbidden-entailment"}
    zoo.commit()
    zoo.stage({"zoo.ttl": turtle(WITH_A_NEW_CLASS)})
    assert zoo.breaches("--staged") == set()
    assert "Not new: This must always hold" in zoo.ontodiff("check", "--staged", "--all").out


def test_a_requirement_applies_to_the_roots_that_have_its_terms(zoo):
    shop = turtle(":Ticket a owl:Class .", "https://example.org/shop")
    zoo.commit({".ontodiff.toml": 'always = ["Penguin SubClassOf Animal"]', "shop.ttl": shop})
    zoo.stage({"shop.ttl": shop + ":Map a owl:Class ."})
    assert zoo.breaches("--staged") == set()


def test_only_the_configured_roots_are_checked_whatever_their_names(zoo):
    zoo.commit(
        {".ontodiff.toml": 'roots = ["src/*", "model"]', "src/a.ttl": turtle(ZOO), "model": turtle(ZOO)}
    )
    for name, expected in (
        ("zoo.ttl", set()),
        ("src/a.ttl", {"error lost-disjointness"}),
        ("model", {"error lost-disjointness"}),
    ):
        zoo.stage({name: turtle(WITHOUT_DISJOINTNESS)})
        assert zoo.breaches("--staged") == expected
        zoo.commit()


def test_a_policy_that_is_not_staged_does_not_count(zoo):
    zoo.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    zoo.write({".ontodiff.toml": 'preset = "obo"'})
    result = zoo.ontodiff("check", "--staged")
    assert result.status == 1
    assert "not staged" in result.out


@pytest.mark.parametrize(
    "loosened",
    ['[levels]\nlost-disjointness = "off"', 'roots = ["other.ttl"]', f'namespaces = ["{NAMESPACE}Keeper"]'],
)
def test_a_pull_request_cannot_switch_off_its_own_gate(loosened, zoo):
    zoo.commit({"other.ttl": turtle("", "https://example.org/other")})
    zoo.git("checkout", "-qb", "topic")
    zoo.commit({".ontodiff.toml": loosened, "zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    result = zoo.ontodiff("check", "--against", "main")
    assert result.status == 1
    assert "policy in .ontodiff.toml was edited" in result.out


def test_a_policy_tightened_after_the_branch_began_applies_to_it(zoo):
    zoo.git("branch", "topic")
    zoo.commit({".ontodiff.toml": 'preset = "strict"'})
    zoo.git("checkout", "-q", "topic")
    zoo.commit({"zoo.ttl": turtle(ZOO + ":eats rdfs:domain :Animal .")})
    assert zoo.breaches("--against", "main") == {"error new-constraint"}


@pytest.mark.parametrize(
    "broken", ["presett = 1", 'roots = ["gone.ttl"]', 'always = ["Gone SubClassOf Bird"]']
)
def test_the_pull_request_that_mends_a_broken_policy_is_not_stuck(broken, zoo):
    zoo.commit({".ontodiff.toml": broken})
    zoo.git("checkout", "-qb", "topic")
    zoo.commit({".ontodiff.toml": 'roots = ["zoo.ttl"]'})
    assert zoo.breaches("--against", "main") == set()
    zoo.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert zoo.breaches("--against", "main") == {"error lost-disjointness"}


def test_the_configuration_in_the_manual_is_valid(tmp_path):
    example = re.search(r"```toml\n(.*?)```", (CHECKOUT / "docs" / "gate.md").read_text(), re.DOTALL)[1]
    (tmp_path / ".ontodiff.toml").write_text(example)
    assert read_config(FolderStore(tmp_path)).always
