import shlex
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.projects import WITHOUT_DISJOINTNESS, ZOO, as_rdf_xml, turtle

from ontodiff._policy.toml_files import toml_string

FILE = ".ontodiff-accepted.toml"
ACCEPTED = {"accepted lost-disjointness"}


@pytest.fixture
def accepted(zoo):
    zoo.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert zoo.ontodiff("accept", "--reason", "Corals are both").status == 0
    zoo.stage()
    return zoo


def test_an_acceptance_is_readable_versioned_and_listed(accepted):
    assert tomllib.loads(accepted.read(FILE))["version"] == 1
    assert "# Animal and Plant are no longer disjoint" in accepted.read(FILE)
    result = accepted.ontodiff("check", "--staged")
    assert "Corals are both" in result.out
    assert result.out.splitlines()[-1] == "Passed: 0 errors, 0 warnings, 1 accepted"


def test_accepting_twice_changes_nothing(accepted):
    before = accepted.read(FILE)
    assert "nothing was recorded" in accepted.ontodiff("accept", "--reason", "Again").out
    assert accepted.read(FILE) == before


def test_an_acceptance_survives_another_syntax_and_file_name(accepted):
    accepted.stage({"zoo.ttl": None, "src/park.owl": as_rdf_xml(turtle(WITHOUT_DISJOINTNESS))})
    assert accepted.breaches("--staged") == ACCEPTED


def test_an_acceptance_does_not_cover_another_finding(accepted):
    accepted.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS.replace(":Keeper a owl:Class .", ""))})
    assert accepted.breaches("--staged") == {*ACCEPTED, "error removed-term"}


def test_an_acceptance_does_not_cover_further_consequences(zoo):
    spare = ":Penguin owl:disjointWith :Fern .\n"
    zoo.commit({"zoo.ttl": turtle(ZOO + spare)})
    zoo.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS + spare)})
    zoo.ontodiff("accept", "--reason", "Only the general one")
    assert zoo.breaches() == ACCEPTED
    zoo.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert zoo.breaches() == {"error lost-disjointness"}


def test_an_acceptance_does_not_cover_another_ontology(zoo):
    zoo.commit({"park.ttl": turtle(ZOO, "https://example.org/park")})
    zoo.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    zoo.ontodiff("accept", "--reason", "Only the zoo")
    zoo.write({"park.ttl": turtle(WITHOUT_DISJOINTNESS, "https://example.org/park")})
    assert "error lost-disjointness" in zoo.breaches()


def test_an_old_acceptance_does_not_excuse_the_same_loss_later(accepted):
    accepted.commit()
    grown = (
        ":Keeper rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ; owl:allValuesFrom :Plant ] ."
    )
    accepted.commit({"zoo.ttl": turtle(ZOO + grown)})
    accepted.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS + grown)})
    assert accepted.breaches("--staged") == {"error lost-disjointness"}
    accepted.ontodiff("accept", "--reason", "Corals are both")
    assert accepted.breaches() == ACCEPTED


def test_an_acceptance_may_be_committed_just_before_its_change(accepted):
    accepted.git("commit", "-qm", "Accept", "--", FILE)
    assert accepted.breaches("--staged") == ACCEPTED


def test_an_acceptance_counts_for_the_hook_only_once_it_is_staged(zoo):
    zoo.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    zoo.write({"zoo.ttl": turtle(ZOO), "docs/index.md": ""})
    assert f"git add ../{FILE}" in zoo.ontodiff("accept", "--reason", "Meant", at="docs").out
    assert zoo.breaches("--staged") == {"error lost-disjointness"}
    zoo.git("add", FILE)
    assert zoo.breaches("--staged") == ACCEPTED


@pytest.mark.parametrize(
    "versions", [["--against", "main", "--preset", "strict"], ["main:zoo.ttl", "zoo.ttl"], ["main...topic"]]
)
def test_the_command_in_the_failure_message_is_the_cure(versions, zoo):
    zoo.git("checkout", "-qb", "topic")
    zoo.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS + ":eats rdfs:domain :Animal .")})
    advice = zoo.ontodiff("check", *versions).out.splitlines()[-2]
    assert zoo.ontodiff(*shlex.split(advice[advice.index("accept --reason") :])).status == 0
    zoo.commit()
    assert zoo.ontodiff("check", *versions).status == 0


def test_keeping_both_sides_of_a_merge_keeps_both_acceptances(accepted):
    accepted.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS), ".gitattributes": f"{FILE} merge=union\n"})
    base = accepted.commit()
    for branch, line in (
        ("one", ":Penguin a owl:Class ; rdfs:subClassOf :Bird ."),
        ("two", ":eats a owl:ObjectProperty ."),
    ):
        accepted.git("checkout", "-qb", branch, base)
        accepted.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS.replace(line, ""))})
        accepted.ontodiff("accept", "--reason", "Not needed")
        accepted.commit()
    accepted.git("merge", "-q", "--no-edit", "one")
    assert accepted.breaches("--against", base) == {"accepted removed-term"}


@pytest.mark.parametrize(
    "content", ["version = 2", "<<<<<<< HEAD\n", "version = 1\naccepted = 1", "version = 1\n[accepted.a]"]
)
def test_a_damaged_file_is_an_error_and_is_not_overwritten(content, zoo):
    zoo.stage({FILE: content, "zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    for command in (["check", "--staged"], ["accept", "--reason", "Meant"]):
        result = zoo.ontodiff(*command)
        assert result.status == 2
        assert FILE in result.err
    assert zoo.read(FILE) == content


def test_a_reason_is_required(zoo):
    assert zoo.ontodiff("accept").status == zoo.ontodiff("accept", "--reason", " ").status == 2


@given(st.text())
def test_any_reason_reads_back_as_it_was_given(reason):
    assert tomllib.loads(f"reason = {toml_string(reason)}") == {"reason": reason}


def test_an_acceptance_is_used_up_also_if_the_loss_is_undone_exactly(accepted):
    accepted.commit()
    accepted.commit({"zoo.ttl": turtle(ZOO)})
    accepted.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert accepted.breaches("--staged") == {"error lost-disjointness"}
    accepted.ontodiff("accept", "--reason", "Corals are both")
    assert accepted.breaches() == ACCEPTED


def test_an_acceptance_may_be_committed_ahead_of_its_change(accepted):
    accepted.commit({"zoo.ttl": turtle(ZOO)})
    accepted.commit({"zoo.ttl": turtle(ZOO + "# Only a comment")})
    accepted.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert accepted.breaches("--staged") == ACCEPTED
