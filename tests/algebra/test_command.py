import os
import re
import shlex
import shutil
import subprocess

import pytest
from support.outside import CHECKOUT

from ontodiff._cli import main
from ontodiff._cli.algebra import _OPERATIONS
from ontodiff._model.axioms import SubClassOf
from ontodiff._read.loader import Loader

MANUAL = (CHECKOUT / "docs/algebra.md").read_text(encoding="utf-8")
SESSIONS = re.findall(r"```console\n\$ (ontodiff algebra .*)\n((?:(?!```).*\n)*)```", MANUAL)
LIBRARY = "https://example.org/library#"


@pytest.fixture(autouse=True)
def among_the_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(CHECKOUT / "examples/algebra", tmp_path / "examples"))


@pytest.fixture
def run(capfd):
    def run(line, status=0):
        assert main(["algebra", *shlex.split(line)]) == status
        return capfd.readouterr()

    return run


def write(name, text):
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)


@pytest.mark.parametrize(("command", "shown"), SESSIONS, ids=[command for command, _ in SESSIONS])
def test_the_manual_shows_what_happens(command, shown, run):
    """Three dots stand for lines that the manual leaves out."""
    printed = "".join(run(command.removeprefix("ontodiff algebra")))
    pattern = "(?:.*\n)*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", shown)))
    assert re.fullmatch(pattern, printed), printed


def test_the_manual_has_an_example_of_each_operation():
    assert {command.split()[2] for command, _ in SESSIONS} == set(_OPERATIONS)


def test_the_manuals_python_example_runs(capfd):
    [code] = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
    exec(code, {})
    assert SubClassOf(LIBRARY + "Novel", LIBRARY + "Work") in Loader().load_file("shared.owl").logical
    assert ":Novel a owl:Class" in capfd.readouterr().out


@pytest.mark.parametrize(
    ("name", "start"),
    [("out.ttl", "@prefix"), ("out.owl", "<?xml"), ("out.rdf", "<?xml"), ("out.ofn", "Prefix(")],
)
def test_the_files_name_chooses_the_syntax(name, start, run):
    assert run(f"minimize library.ttl -o {name}").out == ""
    with open(name, encoding="utf-8") as file:
        assert file.read().startswith(start)
    assert Loader().load_file(name).labels()[LIBRARY + "writtenBy"] == "written by"
    assert len(Loader().load_file(name).logical) == 6


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("project library.ttl --terms novle -o archive.ttl", "did you mean"),
        ("project library.ttl -o archive.ttl", "name at least one term"),
        ("project library.ttl --terms-file absent.txt -o archive.ttl", "absent.txt"),
        ("select library.ttl 'novel SubClassOf' -o archive.ttl", "error"),
        ("union library.ttl absent.ttl -o archive.ttl", "absent.ttl"),
        ("adjust-mapping catalogue.ttl library.ttl -o archive.ttl", "give a mapping"),
        ("minimize library.ttl -o out.obo", "end it in .ttl"),
    ],
)
def test_a_failure_leaves_the_files_alone(line, message, run):
    before = {name: os.stat(name).st_mtime_ns for name in os.listdir()}
    printed = run(line, status=2)
    assert message in printed.err
    assert "fault in ontodiff" not in printed.err
    assert {name: os.stat(name).st_mtime_ns for name in os.listdir()} == before


def test_a_terms_file(run):
    write("terms.txt", f"\ufeff# kept\r\n{LIBRARY}Novel  # by IRI\r\n\r\nwritten by\r\n")
    from_file = run("project library.ttl --terms-file terms.txt --terms :Work").out
    assert from_file == run("project library.ttl --terms Novel writtenBy work").out


def test_a_revision_is_a_source(run):
    for words in (["init", "-q"], ["add", "."], ["commit", "-qm", "first"]):
        subprocess.run(["git", *words], check=True)
    expected = run("intersection library.ttl archive.ttl").out
    shutil.copy("archive.ttl", "library.ttl")
    assert run("intersection HEAD:library.ttl library.ttl").out == expected


def test_constraints_may_come_from_an_ontology(run):
    assert run("select library.ttl archive.ttl").out == run("union library.ttl archive.ttl").out
    assert "still follow" in run("deprecate library.ttl archive.ttl").err


def test_renames_are_detected_given_or_turned_off(run):
    with open("archive.ttl", encoding="utf-8") as file:
        write("moved.ttl", file.read().replace(LIBRARY, "urn:old:"))
    write("map.csv", "".join(f"urn:old:{name},{LIBRARY}{name}\n" for name in ("Novel", "Work", "Person")))
    for flags in ("", f"--no-renames --rename-prefix urn:old:={LIBRARY}", "--no-renames --rename map.csv"):
        run(f"intersection moved.ttl library.ttl -o out.ttl {flags}")
        assert SubClassOf(LIBRARY + "Novel", LIBRARY + "Work") in Loader().load_file("out.ttl").logical
    assert "subClassOf" not in run("intersection moved.ttl library.ttl --no-renames").out
    run(f"minimize moved.ttl --rename-prefix urn:old:={LIBRARY} -o out.ttl")
    assert LIBRARY + "Letter" in Loader().load_file("out.ttl").terms["Class"]


def test_a_mapping_may_be_a_table(run):
    write("map.csv", "db:Fiction,:Novel\ndb:Bound,:Work\n")
    remarks = run("adjust-mapping catalogue.ttl library.ttl map.csv").err
    assert "novel EquivalentTo Bound and Fiction" in remarks


def test_imports_are_merged_in_or_left_as_imports(run):
    write("root.ofn", "Ontology(<urn:root> Import(<https://example.org/archive>))")
    write(
        "catalog-v001.xml", '<catalog><uri name="https://example.org/archive" uri="archive.ttl"/></catalog>'
    )
    merged, alone = run("minimize root.ofn").out, run("minimize root.ofn --no-imports").out
    assert ("Letter" in merged, "owl:imports" in merged) == (True, False)
    assert ("Letter" in alone, "owl:imports" in alone) == (False, True)


def test_the_bytes_do_not_depend_on_the_hash_seed():
    script = "".join(f"main({shlex.split(command)[1:]!r})\n" for command, _ in SESSIONS)
    command = ["python", "-c", "from ontodiff._cli import main\n" + script]
    outputs = {
        subprocess.check_output(command, stderr=subprocess.STDOUT, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "123"
    }
    assert len(outputs) == 1


def test_the_prefixes_of_an_rdf_xml_file_work_in_arguments_and_results(run):
    write(
        "zoo.rdf",
        """<!DOCTYPE r:RDF [<!ENTITY zoo "https://example.org/zoo#">]>
        <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2002/07/owl#"
               xmlns:zoo="&zoo;">
          <Class r:about="&zoo;Cat"><disjointWith r:resource="&zoo;Dog"/></Class>
        </r:RDF>""",
    )
    printed = run("project zoo.rdf --terms zoo:Cat zoo:Dog --format functional").out
    assert "DisjointClasses(zoo:Cat zoo:Dog)" in printed
    assert "Prefix(:=" not in printed
