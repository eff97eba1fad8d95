"""A scratch git repository with small ontologies in it, driven as a user would drive it."""

import contextlib
import io
import json
import os
import subprocess
from typing import NamedTuple
from unittest import mock

import pytest

from ontodiff._cli import main
from ontodiff._cli.shortcut import passes_at_once

NAMESPACE = "https://example.org/zoo#"
ZOO = """
:Animal a owl:Class . :Plant a owl:Class ; owl:disjointWith :Animal .
:Bird a owl:Class ; rdfs:subClassOf :Animal .
:Penguin a owl:Class ; rdfs:subClassOf :Bird .
:Fern a owl:Class ; rdfs:subClassOf :Plant .
:Keeper a owl:Class .
:eats a owl:ObjectProperty .
"""
WITHOUT_DISJOINTNESS = ZOO.replace(" ; owl:disjointWith :Animal", "")
WITH_A_NEW_CLASS = ZOO + ":Heron a owl:Class ; rdfs:subClassOf :Bird .\n"


def turtle(body, iri="https://example.org/zoo", imports=(), header=""):
    header += "".join(f" ; owl:imports <{imported}>" for imported in imports)
    return (
        f"@prefix : <{NAMESPACE}> .\n"
        "@prefix owl: <http://www.w3.org/2002/07/owl#> . "
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
        f"<{iri}> a owl:Ontology{header} .\n{body}"
    )


def as_rdf_xml(text):
    import rdflib

    return rdflib.Graph().parse(data=text, format="turtle").serialize(format="xml")


def catalog(iri, path):
    return (
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n'
        f'  <uri name="{iri}" uri="{path}"/>\n</catalog>\n'
    )


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def text(self):
        return self.out + self.err


class Project:
    def __init__(self, folder):
        self.folder = folder

    @classmethod
    def create(cls, folder, files=None):
        folder.mkdir(parents=True)
        project = cls(folder)
        project.git("init", "-q")
        if files:
            project.commit(files)
        return project

    def write(self, files):
        """None deletes a file."""
        for name, content in files.items():
            path = self.folder / name
            if content is None:
                path.unlink()
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content.encode() if isinstance(content, str) else content)

    def read(self, name):
        return (self.folder / name).read_text()

    def stage(self, files=None):
        self.write(files or {})
        self.git("add", "-A")

    def commit(self, files=None):
        """Past any hook."""
        self.stage(files)
        self.git("commit", "-q", "--no-verify", "--allow-empty", "-m", "Edit")
        return self.git("rev-parse", "HEAD").strip()

    def keep_in_lfs(self, pattern):
        self.git("lfs", "install", "--local", "--skip-repo")
        self.git("lfs", "track", pattern)
        self.git("add", "--renormalize", ".")
        self.commit()

    def add_remote(self, name="origin"):
        """A bare repository beside this one, to which the current branch is pushed."""
        remote = self.folder.with_name(f"{name}.git")
        self.git("init", "-q", "--bare", str(remote))
        self.git("remote", "add", name, remote.as_uri())
        self.git("push", "-q", "--no-verify", name, "HEAD")
        return remote

    def run(self, *command, env=None):
        done = subprocess.run(
            command,
            cwd=self.folder,
            env={**os.environ, **(env or {})},
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        return Result(
            done.returncode, *(text.decode(errors="replace") for text in (done.stdout, done.stderr))
        )

    def git(self, *arguments, env=None):
        result = self.run("git", *arguments, env=env)
        assert result.status == 0, result.text
        return result.out

    def ontodiff(self, *arguments, at=".", stdin=""):
        """In this process, which is many times quicker than starting one."""
        streams = [io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2)]
        with (
            contextlib.chdir(self.folder / at),
            mock.patch("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode()))),
            contextlib.redirect_stdout(streams[0]),
            contextlib.redirect_stderr(streams[1]),
        ):
            status = main(list(arguments))
        result = Result(status, *(stream.buffer.getvalue().decode() for stream in streams))
        assert "a fault in ontodiff itself" not in result.err, result.err
        return result

    def rows(self, *arguments, at="."):
        """The TSV of `diff`, as change, kind, left and right with the namespace left out."""
        result = self.ontodiff("diff", "--format", "tsv", *arguments, at=at)
        assert result.status == 0, result.text
        lines = result.out.replace(NAMESPACE, "").splitlines()[1:]
        return [" ".join(line.split("\t")[:4]).strip() for line in lines]

    def breaches(self, *arguments):
        """The level and the rule of everything that `check` finds, once each."""
        result = self.ontodiff("check", "--format", "sarif", *arguments)
        assert result.status in (0, 1), result.text
        found = {
            f"{'accepted' if 'suppressions' in entry else entry['level']} {entry['ruleId']}"
            for entry in json.loads(result.out)["runs"][0]["results"]
        }
        assert result.status == any(entry.startswith("error") for entry in found)
        if found and arguments == ("--staged",):
            with contextlib.chdir(self.folder):
                assert not passes_at_once([]), "the hook's shortcut would have let this through"
        return found


@pytest.fixture
def zoo(tmp_path):
    """A repository with `zoo.ttl` committed on main."""
    return Project.create(tmp_path / "project", {"zoo.ttl": turtle(ZOO)})
