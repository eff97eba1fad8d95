"""Huge but sound files work, and files past a limit are refused, in a process with capped memory and time."""

import gzip
import subprocess
import sys

import pytest
from support.rdf_files import NS, rdf_xml, read, turtle

from ontodiff._read import limits

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")

MANY = 100_000


def capped_diff(folder, old, new, seconds, gigabytes):
    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_AS, (gigabytes << 30, gigabytes << 30))

    for name, content in (("old.owl", old), ("new.owl", new)):
        if content is not None:
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    command = ["ontodiff", "diff", "--no-cache", "--format", "tsv", "old.owl", "new.owl"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, preexec_fn=cap, check=False)


def names(count):
    return " ".join(f":C{n}" for n in range(count))


def nested(depth):
    return turtle(
        ":A rdfs:subClassOf "
        + "[ owl:onProperty :p ; owl:someValuesFrom " * depth
        + ":B"
        + " ]" * depth
        + " ."
    )


LARGE = {
    "hierarchy": lambda: "".join(f":C{n + 1} rdfs:subClassOf :C{n} .\n" for n in range(MANY)),
    "union": lambda: f":U owl:equivalentClass [ owl:unionOf ( {names(MANY)} ) ] .",
    "enumeration": lambda: f":U owl:equivalentClass [ owl:oneOf ( {names(MANY)} ) ] .",
    "list as a value": lambda: f":U :note ( {'1 ' * (MANY // 20)} ) .",
    "all disjoint": lambda: f"[] a owl:AllDisjointClasses ; owl:members ( {names(5000)} ) .",
    "cardinality": lambda: ":C0 rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality 1000000000 ] .",
    "nesting": lambda: nested(limits.MAX_NESTING).partition("\n")[2],
}


@pytest.mark.parametrize("shape", LARGE)
def test_large_shapes_work(tmp_path, shape):
    body = LARGE[shape]() + ":C0 a owl:Class . :Top a owl:Class ."
    done = capped_diff(tmp_path, turtle(body + ":C0 rdfs:subClassOf :Top ."), turtle(body), 60, 3)
    assert done.returncode == 0, done.stderr
    assert f"lost\tsubclass\t<{NS}C0>\t<{NS}Top>" in done.stdout


def entities(definitions, uses):
    label = f'<owl:Class rdf:about="urn:A"><rdfs:label>{uses}</rdfs:label></owl:Class>'
    return rdf_xml(label, f"<!DOCTYPE rdf:RDF [<!ENTITY e0 'ha'>{definitions}]>")


PAST_A_LIMIT = {
    "entities in entities": lambda: entities(
        "".join(f"<!ENTITY e{n + 1} '{f'&e{n};' * 10}'>" for n in range(12)), "&e12;"
    ),
    "one entity many times": lambda: entities(f"<!ENTITY big '{'x' * MANY}'>", "&big;" * MANY),
    "a chain of entities": lambda: entities(
        "".join(f"<!ENTITY e{n + 1} '&e{n};'>" for n in range(MANY)), f"&e{MANY};"
    ),
    "expressions": lambda: nested(MANY // 5),
    "shared blank nodes": lambda: turtle(
        ":A rdfs:subClassOf _:n0 ."
        + "".join(f"_:n{n} owl:unionOf ( _:n{n + 1} [ owl:complementOf _:n{n + 1} ] ) ." for n in range(40))
        + "_:n40 owl:complementOf :B ."
    ),
    "JSON": lambda: '{"@id": "urn:A", ' + '"urn:p": {' * MANY + "}" * (MANY + 1),
    "gzip": lambda: gzip.compress(b" " * 50_000_000),
}


@pytest.mark.parametrize("shape", PAST_A_LIMIT)
def test_past_a_limit_a_file_is_refused(tmp_path, shape):
    done = capped_diff(tmp_path, turtle(""), PAST_A_LIMIT[shape](), 20, 1)
    assert done.returncode == 2
    assert "new.owl" in done.stderr
    assert "the limit" in done.stderr


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "new.owl").open("wb") as sparse:
        sparse.truncate(limits.MAX_FILE_BYTES + 1)
    done = capped_diff(tmp_path, turtle(""), None, 20, 1)
    assert (done.returncode, "larger than the limit" in done.stderr) == (2, True)


def test_a_long_list_may_be_written_as_nested_xml():
    cells = '<rdf:first rdf:resource="urn:C{}"/><rdf:rest rdf:parseType="Resource">'
    members = "".join(map(cells.format, range(5000)))
    end = (
        '<rdf:first rdf:resource="urn:Z"/><rdf:rest '
        'rdf:resource="http://www.w3.org/1999/02/22-rdf-syntax-ns#nil"/>'
    )
    union = f'<owl:unionOf rdf:parseType="Resource">{members}{end}{"</rdf:rest>" * 5000}</owl:unionOf>'
    (axiom,) = read(rdf_xml(f'<owl:Class rdf:about="urn:A">{union}</owl:Class>')).logical
    assert len(axiom.operands[1].operands) == 5001
