"""Rename maps, as people and spreadsheets save them."""

import pytest

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Declaration
from ontodiff._model.iris import OBO
from ontodiff._model.ontology import Ontology
from ontodiff._project.rename_maps import read_rename_map

A, B, C, D = (f"https://example.org/zoo#{name}" for name in ("A", "B", "Cé", "D"))
PLAIN = f"{A},{B}\n{C},{D}\n"
SSSOM = """\
# mapping_set_id: https://example.org/set
# curie_map:
#   zoo: "https://example.org/zoo#"
# license: https://example.org/licence
subject_id\tsubject_label\tpredicate_id\tpredicate_modifier\tobject_id
zoo:A\ta cat\tskos:exactMatch\t\tzoo:B
zoo:A\t\tskos:broadMatch\t\tzoo:X
zoo:A\t\tskos:exactMatch\tNot\tzoo:Y
zoo:Z\t\tskos:exactMatch\t\tsssom:NoTermFound
zoo:D\t\tdcterms:replaces\t\tzoo:Cé
"""
SAME_MAP = {
    "plain": PLAIN,
    "header": "old-iri,new-iri\n" + PLAIN,
    "any header": "Alt,Neu\n" + PLAIN,
    "title": "Renames for 2.0,\n,\nOld IRI,New IRI\n" + PLAIN + ",\n",
    "comments": "# made by a script\n" + PLAIN,
    "tabs": PLAIN.replace(",", "\t"),
    "semicolons": "sep=;\n" + PLAIN.replace(",", ";"),
    "padded": f' "{A}", "{B}"\n\n<{C}> ,\u00a0<{D}>',
    "repeated": PLAIN + PLAIN,
    "new first": f"new,old\n{B},{A}\n{D},{C}\n",
    "more columns": f'n,old,label,new,note\n1,{A},"a, b",{B},"see\nbelow"\n2,{C},c,{D},PMID:1\n',
    "mark and CRLF": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "code page in a label": f"{A},{B},".encode() + b"caf\xe9\n" + f"{C},{D}".encode(),
    "SSSOM": SSSOM,
}


@pytest.fixture
def read(tmp_path):
    def read(content, *ontologies):
        (tmp_path / "map.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_rename_map(tmp_path / "map.csv", ontologies)

    return read


@pytest.mark.parametrize("form", SAME_MAP)
def test_every_form_gives_the_same_map(read, form):
    assert read(SAME_MAP[form]) == {A: B, C: D}


def test_each_column_takes_the_prefixes_of_its_own_version(read):
    old = Ontology.of([Declaration("Class", "urn:old:Cat"), Declaration("Class", OBO + "ZOO_1")])
    new = Ontology.of([Declaration("Class", "urn:new:Cat"), Declaration("Class", OBO + "ZOO_2")])
    old.root.prefixes["zoo"], new.root.prefixes["zoo"] = "urn:old:", "urn:new:"
    expected = {"urn:old:Cat": "urn:new:Cat", OBO + "ZOO_1": OBO + "ZOO_2"}
    assert read("zoo:Cat,zoo:Cat\nZOO:1,ZOO_2\n", old, new) == expected


def test_a_header_alone_is_a_map_without_renames(read):
    assert read("old,new\n") == {}


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("", None, "is empty"),
        (b"PK\x03\x04", None, "workbook"),
        (PLAIN + f"{A},{D}\n", 3, "another new name, on line 1"),
        (PLAIN + f"{B}\n", 3, "a name is missing"),
        (PLAIN + f"{B},Cat\n", 3, "'Cat' is not an IRI"),
        ("old,new\nCat,Feline\n" + PLAIN, 2, "'Cat' is not an IRI"),
        ("Cat,Feline\nDog,Canine\n", 2, "no row holds"),
        (f"{A},{B},{C}\n", 1, "more than two columns"),
        (f'{A},{B},"open\n{C},{D}\n', 1, "never closed"),
        (PLAIN.encode("cp1252"), 2, "save the file as UTF-8"),
        (f"subject_id\tpredicate_id\tobject_id\n{A}\tskos:closeMatch\t{B}\n", 2, "skos:exactMatch"),
    ],
)
def test_a_bad_map_is_refused_with_its_line(read, content, line, words):
    with pytest.raises(OntodiffError, match=words) as caught:
        read(content)
    assert caught.value.line == line
    assert caught.value.file.endswith("map.csv")
