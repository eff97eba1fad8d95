"""Repositories of several small files."""

import json

from support.projects import NAMESPACE, Project, turtle

BIRDS = ":Animal a owl:Class . :Bird a owl:Class ; rdfs:subClassOf :Animal . :Fish a owl:Class .\n"
PENGUIN = ':Penguin a owl:Class ; rdfs:label "penguin" ; rdfs:subClassOf :Bird .\n'
ORPHAN = PENGUIN.replace(" ; rdfs:subClassOf :Bird", "")


def module(name, body="", imports=()):
    """The ontology https://example.org/NAME, which imports others by their names."""
    return turtle(body, f"https://example.org/{name}", [f"https://example.org/{one}" for one in imports])


def changed(tmp_path, before, after):
    """A repository whose last commit makes that change."""
    project = Project.create(tmp_path / "project", before)
    project.commit(after)
    return project


def verdict_of(project, *arguments):
    result = project.ontodiff("check", "--format", "json", *(arguments or ["HEAD^..HEAD"]))
    assert result.status in (0, 1), result.text
    return json.loads(result.out)["verdict"]


def violations(project, *arguments):
    """Each as its level, rule, file and, if it has a finding, that finding's left side."""
    return [
        " ".join([one["level"], one["rule"], one["file"], (one["finding"] or {}).get("left") or ""])
        .replace(f"<{NAMESPACE}", "")
        .rstrip("> ")
        for one in verdict_of(project, *arguments)["violations"]
    ]
