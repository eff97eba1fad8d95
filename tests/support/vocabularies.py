"""Two versions of a small Turtle file, and what the commands say of the change."""

import json

import pytest

from support.projects import NAMESPACE, Project

PREFIXES = f"""@prefix : <{NAMESPACE}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix schema: <https://schema.org/> .
@prefix dct: <http://purl.org/dc/terms/> . @prefix vs: <http://www.w3.org/2003/06/sw-vocab-status/ns#> .
"""
HEADER = "<https://example.org/zoo> a owl:Ontology .\n"


class Change:
    """`both` is added to each version. The first line of a version is line 6 of its file."""

    def __init__(self, folder, old, new, both="", config=""):
        self.project = Project(folder)
        files = {"old.ttl": f"{PREFIXES}{old}\n{both}", "new.ttl": f"{PREFIXES}{new}\n{both}"}
        self.project.write({**files, ".ontodiff.toml": config})

    def run(self, command, *flags):
        return self.project.ontodiff(command, "old.ttl", "new.ttl", "--no-cache", *flags)

    def text(self, command="diff", *flags):
        return self.run(command, *flags).text

    def json(self, command="diff", *flags):
        return json.loads(self.run(command, "--format", "json", *flags).out)

    def said(self, *kinds, flags=()):
        """The kind and the message of the findings whose kind starts with one of these."""
        findings = [f for one in self.json("diff", *flags)["ontologies"] for f in one["findings"]]
        return [f"{f['kind']} {f['message']}" for f in findings if f["kind"].startswith(kinds or "")]

    def violations(self, *flags):
        found = self.json("check", *flags)["verdict"]["violations"]
        return [f"{each['level']} {each['rule']}: {each['message']}" for each in found]

    def rules(self, *flags):
        return {violation.partition(":")[0] for violation in self.violations(*flags)}

    @property
    def bump(self):
        return self.json("notes")["releases"][0]["bump"]


@pytest.fixture
def change(tmp_path):
    return lambda *versions, **more: Change(tmp_path, *versions, **more)
