"""`ontodiff init` sets a repository up, and overwrites nothing."""

import yaml
from support.projects import WITHOUT_DISJOINTNESS, turtle

FILES = [".ontodiff.toml", ".pre-commit-config.yaml", ".github/workflows/ontodiff.yml"]
EVERYTHING = ("init", "--pre-commit", "--github", "--from", "zoo-keepers/ontodiff@1.10")


def test_a_dry_run_shows_the_roles_and_writes_nothing(zoo):
    zoo.commit({"tests/one.ttl": turtle("", "urn:one")})
    result = zoo.ontodiff(*EVERYTHING, "--dry-run")
    assert result.status == 0
    assert "  zoo.ttl: it defines terms of its own" in result.out
    assert "  tests/one.ttl: its path says tests/" in result.out
    assert zoo.git("status", "--porcelain") == ""


def test_what_it_writes_works_from_any_folder(zoo):
    zoo.commit({"docs/README": "Hello"})
    assert zoo.ontodiff(*EVERYTHING, at="docs").status == 0
    hooks, workflow = (yaml.safe_load(zoo.read(name)) for name in FILES[1:])
    assert (hooks["repos"][0]["repo"], hooks["repos"][0]["rev"]) == (
        "https://github.com/zoo-keepers/ontodiff",
        "1.10",
    )
    assert workflow["jobs"]["ontodiff"]["steps"][-1] == {"uses": "zoo-keepers/ontodiff@1.10"}
    zoo.commit()
    zoo.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    assert zoo.breaches() == {"warning lost-disjointness"}


def test_it_overwrites_nothing(zoo):
    zoo.commit(dict.fromkeys(FILES, "# Ours.\n"))
    result = zoo.ontodiff(*EVERYTHING)
    assert result.out.count("exists and was left as it is") == 3
    assert "- id: ontodiff" in result.out
    assert zoo.git("status", "--porcelain") == ""


def test_it_does_not_shadow_a_section_in_pyproject(zoo):
    zoo.commit({"pyproject.toml": '[tool.ontodiff]\npreset = "obo"'})
    assert "pyproject.toml exists and was left as it is" in zoo.ontodiff("init").out
    assert zoo.git("status", "--porcelain") == ""
