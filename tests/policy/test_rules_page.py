"""The manual's page of rules is held against the code, and its examples are run."""

import re

import pytest
from support.outside import CHECKOUT
from support.projects import Project, turtle

from ontodiff._policy.rules import PRESETS, RULES
from ontodiff._policy.verdict import BUMPS, LEVELS

PAGE = (CHECKOUT / "docs" / "rules.md").read_text()
SECTIONS = dict(re.findall(r"^## (\S+)\n(.*?)(?=^## |\Z)", PAGE, re.MULTILINE | re.DOTALL))


def block(rule, heading):
    found = re.search(rf"{heading}:\n\n```\w+\n(.*?)```", SECTIONS[rule], re.DOTALL)
    return found and found[1]


def test_the_page_has_every_rule_and_no_other():
    assert list(SECTIONS) == list(RULES)


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_the_page_says_what_the_rule_does(rule):
    assert rule.level in LEVELS
    assert rule.bump in BUMPS
    levels = " | ".join(preset.get(rule.id, rule.level) for preset in PRESETS.values())
    assert f"| [`{rule.id}`](#{rule.id}) | {levels} | {rule.bump} |" in PAGE
    text = " ".join(SECTIONS[rule.id].split())
    for part in (rule.title, f"**Harm.** {rule.explanation}", f"**Remedy.** {rule.remedy}"):
        assert part in text


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_the_example_breaches_its_rule_and_no_side_blocks_against_itself(rule, tmp_path):
    before, after = block(rule.id, "Before"), block(rule.id, "After")
    files = {"zoo.ttl": turtle(before), ".ontodiff.toml": block(rule.id, "Configuration") or ""}
    project = Project.create(tmp_path / "project", files)
    assert project.breaches("zoo.ttl", "zoo.ttl") == set()

    iri = re.match(r"<(\S+)> a owl:Ontology", after or "")
    project.stage({"zoo.ttl": after and (turtle(after, iri[1]) if iri else turtle(after))})
    if move := block(rule.id, "Moved"):
        project.stage({move.split()[-1]: turtle(before)})
    if other := block(rule.id, "And in sea.ttl"):
        project.stage({"sea.ttl": turtle(other, "https://example.org/sea")})
    also = {"warning lost-entailment"} if rule.id == "required-entailment" else set()
    assert project.breaches("--staged") == {f"{rule.level} {rule.id}", *also}
    if after:
        assert project.ontodiff("check", "zoo.ttl", "zoo.ttl").status == 0
