"""Small ontologies and the reports on them, for the tests of `_report`."""

import contextlib
import io
import json
import os
from importlib.resources import files
from pathlib import Path

from ontodiff._cli import main
from support.outside import CHECKOUT

SNAPSHOTS = CHECKOUT / "tests" / "report" / "snapshots"
EXAMPLE = ("examples/old/zoo.ttl", "examples/new/zoo.ttl")
FORMATS = {"text": "txt", "markdown": "md", "html": "html", "json": "json", "tsv": "tsv"}
SCHEMA = json.loads(files("ontodiff").joinpath("report.schema.json").read_text(encoding="utf-8"))
ZOO = "https://example.org/zoo#"

_HEADER = f"""Prefix(:=<{ZOO}>) Prefix(obo:=<http://purl.obolibrary.org/obo/>)
Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>) Prefix(dcterms:=<http://purl.org/dc/terms/>)
Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>) Ontology(<https://example.org/zoo>
"""


def ontology(*axioms):
    """In functional syntax. The first axiom stands on line 4."""
    return _HEADER + "\n".join(axioms) + "\n)\n"


def classes(*names):
    return " ".join(f"Declaration(Class(:{name}))" for name in names)


def quoted(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def label(name, text, language=""):
    return f"AnnotationAssertion(rdfs:label {name} {quoted(text)}{language and '@' + language})"


def run(*words, folder=CHECKOUT, status=0):
    """What the command writes to standard output."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    with contextlib.chdir(folder), contextlib.redirect_stdout(stream):
        found = main([str(word) for word in words])
    stream.flush()
    assert status is None or found == status
    return stream.buffer.getvalue().decode()


def report(folder, old, new, *flags, both=(), command="diff"):
    """The report on two lists of axioms, to each of which `both` is added."""
    Path(folder, "old.ofn").write_text(ontology(*old, *both), encoding="utf-8")
    Path(folder, "new.ofn").write_text(ontology(*new, *both), encoding="utf-8")
    return run(command, "old.ofn", "new.ofn", *flags, folder=folder, status=None if command == "check" else 0)


def assert_snapshot(name, text, folder=SNAPSHOTS):
    """Run with UPDATE_SNAPSHOTS=1 to write the files anew, and review them with `git diff`."""
    path = folder / name
    if os.environ.get("UPDATE_SNAPSHOTS"):
        path.write_text(text, encoding="utf-8")
    assert text == path.read_text(encoding="utf-8")
