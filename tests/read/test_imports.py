import os

import pytest
from support.projects import Project, turtle
from support.rdf_files import RDF_FORMATS, converted

from ontodiff._errors import OntodiffError
from ontodiff._project.roles.survey import Survey
from ontodiff._project.workspace import Workspace
from ontodiff._read import limits
from ontodiff._read.loader import Loader
from ontodiff._read.stores import FolderStore

LIB = "https://example.org/lib"
ROOT = turtle(":Cat rdfs:subClassOf :Pet .", imports=[LIB])


def library(body=":Pet rdfs:subClassOf :Animal .", iri=LIB, **options):
    return turtle(body, iri, **options)


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'


@pytest.fixture
def load(tmp_path):
    """Writes the files into a repository and loads the first."""

    def write_and_load(files, loader=None):
        (tmp_path / ".git").mkdir(exist_ok=True)
        Project(tmp_path).write(files)
        root = next(iter(files))
        ontology = (loader or Loader()).load_file(tmp_path / root)
        ontology.paths = [os.path.relpath(document.name, tmp_path) for document in ontology.documents[1:]]
        if loader is None:
            assert set(ontology.paths) <= Survey(FolderStore(tmp_path), Workspace()).closure(root)
        return ontology

    return write_and_load


@pytest.mark.parametrize(
    "entries",
    [
        f'<uri name="{LIB}" uri="../my%20lib/lib"/>',
        f'<group xml:base=""><uri name="duplicate:{LIB}" uri="x"/><uri name="{LIB}" '
        'uri="../my lib/lib"/></group>',
        f'<group xml:base="../my%20lib/"><uri name="{LIB}" uri="lib"/></group>',
        f'<uri name="{LIB}" uri="https://example.org/remote"/><uri name="{LIB}" uri="file:..\\my lib\\lib"/>',
        '<rewriteURI uriStartString="https://example.org/" rewritePrefix="../my%20lib/"/>',
        '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="../my lib/next.xml"/>',
    ],
)
def test_a_catalog_comes_before_the_search(load, entries):
    files = {
        "src/zoo.ttl": ROOT,
        "src/catalog-v001.xml": catalog(entries),
        "src/decoy.ttl": library(),
        "my lib/lib": library(iri="urn:another"),
        "my lib/next.xml": catalog(f'<uri name="{LIB}" uri="lib"/>'),
    }
    ontology = load(files)
    assert (ontology.paths, ontology.missing_imports) == (["my lib/lib"], ())


@pytest.mark.parametrize(
    "content",
    [
        *(converted(library(), syntax) for syntax in RDF_FORMATS),
        library(iri="urn:other", header=f" ; owl:versionIRI <{LIB}>"),
        library(iri=LIB + "#"),
        library().encode("utf-16"),
        "Prefix(e:=<https://example.org/>) # Import(<urn:no>)\nOntology(e:lib "
        'Annotation(e:n "Import(<urn:no>)"))',
        f"Prefix: : <urn:>\nOntology: <urn:other>\n<{LIB}>\nAnnotations: rdfs:seeAlso <urn:no>\nClass: A",
        f'<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="{LIB}"/>',
        f"format-version: 1.4\nontology: {LIB}\n",
    ],
    ids=lambda content: "",
)
def test_without_a_catalog_a_file_is_found_by_its_iri(load, content):
    ontology = load(
        {"src/zoo.ttl": ROOT, "src/data.json": "{}", "src/bad.owl": "<", "lib/deep/x.owl": content}
    )
    assert (ontology.paths, ontology.missing_imports) == (["lib/deep/x.owl"], ())


@pytest.mark.parametrize("syntax", ["turtle", "rdfxml"])
def test_a_large_file_is_found_by_its_start(load, monkeypatch, syntax):
    monkeypatch.setattr(limits, "MAX_SEARCHED_BYTES", 5000)
    large = converted(library("".join(f":C{n} a owl:Class .\n" for n in range(1000))), syntax)
    assert load({"zoo.ttl": ROOT, "large.owl": large}).paths == ["large.owl"]


def test_a_relative_import(load):
    assert load({"src/zoo.ttl": turtle("", imports=["../lib/x.ttl"]), "lib/x.ttl": library()}).paths == [
        "lib/x.ttl"
    ]


def test_each_version_takes_its_own_imports(load):
    files = {
        "v1/zoo.ttl": ROOT,
        "v1/imports/lib.ttl": library(),
        "v2/zoo.ttl": ROOT,
        "v2/lib.ttl": library(""),
    }
    assert load(files).paths == ["v1/imports/lib.ttl"]
    assert load({"v2/zoo.ttl": ROOT}).paths == ["v2/lib.ttl"]
    assert load({"v3/zoo.ttl": ROOT}).missing_imports == (LIB,)
    assert load({"zoo.ttl": ROOT}).missing_imports == (LIB,)


def test_two_equally_near_files_are_not_guessed_between(load):
    ontology = load({"zoo.ttl": ROOT, "a.ttl": library(), "b.ttl": library("")})
    assert ontology.missing_imports == (LIB,)
    assert all(name in str(ontology.warnings[0]) for name in ("a.ttl", "b.ttl", "catalog-v001.xml"))


def test_of_one_file_in_two_syntaxes_the_importers_is_read(load):
    ontology = load({"zoo.ttl": ROOT, "lib.owl": converted(library(), "rdfxml"), "lib.ttl": library()})
    assert ontology.paths == ["lib.ttl"]
    assert "lib.ttl was read" in str(ontology.warnings[0])


def test_cycles_end_and_missing_imports_are_named(load):
    files = {
        "zoo.ttl": ROOT,
        "lib.ttl": library(imports=["https://example.org/zoo", "urn:more", "urn:absent"]),
        "more.ttl": library(iri="urn:more", imports=[LIB, "urn:more"]),
    }
    ontology = load(files)
    assert (ontology.paths, ontology.missing_imports) == (["lib.ttl", "more.ttl"], ("urn:absent",))
    alone = load(files, Loader(follow_imports=False))
    assert (alone.paths, alone.missing_imports) == ([], ())


def test_a_property_typed_only_in_an_import_follows_that_import(load):
    loader = Loader()
    user = library(":p rdfs:domain :A .", iri="urn:user", imports=[LIB])
    for kind, tag in (("Object", "ObjectPropertyDomain"), ("Datatype", "DataPropertyDomain")):
        files = {"zoo.ttl": turtle("", imports=["urn:user"]), "user.ttl": user}
        ontology = load({**files, "lib.ttl": library(f":p a owl:{kind}Property .")}, loader)
        assert [axiom.tag for axiom in ontology.logical] == [tag]


def test_kinds_pass_between_syntaxes(load):
    manchester = (
        "Prefix: : <urn:>\nOntology: <urn:m>\nImport: <urn:f>\nDataProperty: v\nClass: A SubClassOf: u min 1"
    )
    files = {
        "zoo.ttl": turtle("<urn:v> rdfs:domain <urn:A> .", imports=["urn:m"]),
        "m.omn": manchester,
        "f.ofn": "Ontology(<urn:f> Declaration(DataProperty(<urn:u>)))",
    }
    assert load(files).terms["ObjectProperty"] == set()
    assert load(files).terms["DataProperty"] == {"urn:u", "urn:v"}


def test_identical_imports_are_read_once_and_keep_their_own_names(load):
    loader = Loader()
    old, new = (load({f"{v}/zoo.ttl": ROOT, f"{v}/lib.ttl": library()}, loader) for v in ("old", "new"))
    assert old.documents[1].logical is new.documents[1].logical
    assert (old.paths, new.paths) == (["old/lib.ttl"], ["new/lib.ttl"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (library("<<<<<<< HEAD\n=======\n>>>>>>> other\n"), "conflict"),
        (library(":A rdfs:label"), "truncated"),
        (converted(library(), "rdfxml")[:-30], "truncated"),
        ("version https://git-lfs.github.com/spec/v1\n", "LFS"),
    ],
    ids=["conflict", "turtle", "xml", "lfs"],
)
def test_a_broken_import_is_an_error_and_not_a_missing_one(load, content, message):
    with pytest.raises(OntodiffError, match=f"lib.owl.*{message}"):
        load({"zoo.ttl": ROOT, "lib.owl": content})


def test_an_empty_import_is_said_to_be_empty(load):
    ontology = load(
        {"zoo.ttl": ROOT, "catalog-v001.xml": catalog(f'<uri name="{LIB}" uri="x.owl"/>'), "x.owl": ""}
    )
    assert ontology.missing_imports == (LIB,)
    assert str(ontology.warnings[0]).endswith("x.owl: the imported file is empty")


def test_a_broken_catalog_is_an_error(load):
    with pytest.raises(OntodiffError, match=r"catalog-v001\.xml:1: .*truncated"):
        load({"zoo.ttl": ROOT, "catalog-v001.xml": "<catalog>"})


@pytest.mark.parametrize(
    "target", ["../outside.ttl", "%2e%2e/outside.ttl", "{outside}", "file://{outside}", "link.ttl"]
)
def test_at_a_revision_nothing_outside_the_repository_is_read(tmp_path, target):
    outside = tmp_path / "outside.ttl"
    outside.write_text(library())
    project = Project.create(tmp_path / "project")
    (project.folder / "link.ttl").symlink_to(outside)
    entry = f'<uri name="{LIB}" uri="{target.format(outside=outside)}"/>'
    project.commit({"zoo.ttl": ROOT, "catalog-v001.xml": catalog(entry)})
    result = project.ontodiff("explain", "HEAD:zoo.ttl", "Cat SubClassOf Pet")
    assert (result.status, LIB in result.text) == (0, True)
    assert project.ontodiff("explain", "HEAD:zoo.ttl", "Cat SubClassOf Animal").status != 0
