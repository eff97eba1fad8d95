"""Fuzzes the loading side with atheris: every input must give a result or an OntodiffError.

pip install atheris
PYTHONPATH=tests python tests/fuzz/loading.py {files,catalog,mapping} -max_total_time=180
"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ontodiff"]):
    from support import rdf_files

    # The loader imports these when it needs them, which would be too late to instrument them.
    import ontodiff._read.syntaxes.rdf.json_ld
    import ontodiff._read.syntaxes.rdf.mapping
    import ontodiff._read.syntaxes.rdf.parse
    import ontodiff._read.syntaxes.rdf.plain_xml  # noqa: F401
    from ontodiff._errors import OntodiffError
    from ontodiff._model.iris import OWL, RDF, RDFS
    from ontodiff._model.locations import FileId
    from ontodiff._model.walk import rewrite
    from ontodiff._project.detection import is_ontology
    from ontodiff._read.detect.source import open_source
    from ontodiff._read.imports.catalog import read_catalog
    from ontodiff._read.imports.headers import header_of
    from ontodiff._read.loader import Loader
    from ontodiff._read.syntaxes.rdf import vocabulary as v

CONSTRUCTS = (Path(__file__).parents[1] / "read/fixtures/constructs.txt").read_text().strip().split("\n\n")
TURTLES = [rdf_files.turtle(block.partition("\n")[2]) for block in CONSTRUCTS]
CATALOG = b"""<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE catalog [<!ENTITY e "urn:">]>
<catalog><group xml:base="file:../a%20b/"><uri name="&e;zoo" uri="zoo.owl"/></group>
<rewriteURI uriStartString="urn:" rewritePrefix="lib/"/><uriSuffix uriSuffix="oo" uri="/x"/>
<nextCatalog catalog="next.xml"/></catalog>"""

NODES = [*(f"_:b{n}" for n in range(6)), *(f"<urn:n{n}>" for n in range(5)), f"<{v.NIL}>"]
_AXIOMS = (
    "equivalentClass disjointWith disjointUnionOf hasKey equivalentProperty propertyDisjointWith inverseOf "
    "propertyChainAxiom sameAs differentFrom imports versionIRI"
)
PREDICATES = [
    *[v.TYPE] * 8,
    *sorted(v.PARTS - v.FACETS),
    *(OWL + name for name in _AXIOMS.split()),
    *(RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range", "label")),
    *(min(v.FACETS), "urn:n0", "urn:n1"),
]
_TYPES = (*v.CONSTRUCT_TYPES, *v.DECLARED_KINDS, *v.OBJECT_CHARACTERISTICS, v.ONTOLOGY, RDF + "Property")
VALUES = [
    *NODES * 6,
    *(f"<{iri}>" for iri in sorted({*_TYPES, *PREDICATES, RDFS + "Literal", OWL + "FunctionalProperty"})),
    *('"1"', '"true"', '"x"@en') * 4,
]


def loaded(data):
    with suppress(OntodiffError):
        ontology = Loader().load_bytes(data, FileId("fuzzed"))
        assert ontology.terms is not None
        assert all(rewrite(axiom, lambda name: name) == axiom for axiom in ontology.root.axioms())
        return rdf_files.content(ontology.root)
    return None


def check_file(data):
    is_ontology(data)
    loaded(data)
    with suppress(OntodiffError):
        header_of(open_source(data, FileId("fuzzed")))


def check_catalog(data):
    with suppress(OntodiffError):
        assert all(read_catalog(data, "src/catalog-v001.xml", "fuzzed").paths_for("urn:zoo"))


def check_mapping(data):
    """Each three bytes pick a triple from the OWL vocabulary. Their order must not change what is read."""
    triples = [
        f"{NODES[s % len(NODES)]} <{PREDICATES[p % len(PREDICATES)]}> {VALUES[o % len(VALUES)]} .\n"
        for s, p, o in zip(data[::3], data[1::3], data[2::3], strict=False)
    ]
    forwards, backwards = (loaded("".join(each).encode()) for each in (triples, triples[::-1]))
    assert None in (forwards, backwards) or forwards == backwards, "".join(triples)


def file_seeds():
    yield from (
        rdf_files.converted(text, syntax) for text in TURTLES[::4] for syntax in rdf_files.RDF_FORMATS
    )
    literal = '<owl:Class rdf:ID="1"><note rdf:parseType="Literal"><b><![CDATA[&]]>&e;</b></note></owl:Class>'
    yield rdf_files.rdf_xml(literal, "<!DOCTYPE r [<!ENTITY e 'x'>]>").encode("utf-16")
    yield rdf_files.functional("Import(<urn:a>) ClassAssertion(:A _:a)").encode()
    yield b"Prefix: : <urn:>\nOntology: :o\nImport: <urn:a>\nClass: A"
    yield b"format-version: 1.4\nontology: zoo\nimport: urn:a\n[Term]\nid: A:1\n"
    yield f'<Ontology xmlns="{OWL}" ontologyIRI="urn:o"><Import>urn:a</Import></Ontology>'.encode()


def mapping_seeds():
    """Each construct, with its own names and blank nodes folded onto the few that `check_mapping` has."""

    def pick(term, choices, places):
        if term in choices:
            return choices.index(term)
        if term.startswith('"'):
            return choices.index('"1"')
        alike = places.setdefault(term[0], [])
        alike += [term] * (term not in alike)
        return alike.index(term) % 6 if term[0] == "_" else 6 + alike.index(term) % 5

    predicates = [f"<{iri}>" for iri in PREDICATES]
    for text in TURTLES:
        places = {}
        lines = rdf_files.converted(text, "ntriples").decode().splitlines()
        triples = (line.removesuffix(" .").split(" ", 2) for line in lines)
        yield bytes(
            pick(term, choices, places)
            for triple in triples
            for term, choices in zip(triple, (NODES, predicates, VALUES), strict=True)
        )


TARGETS = {
    "files": (check_file, file_seeds),
    "catalog": (check_catalog, lambda: [CATALOG]),
    "mapping": (check_mapping, mapping_seeds),
}


def main():
    _, target, *options = sys.argv
    check, seeds = TARGETS[target]
    corpus = Path(tempfile.mkdtemp(prefix="ontodiff-fuzz-"))
    for number, seed in enumerate(seeds()):
        (corpus / str(number)).write_bytes(seed)
    atheris.Setup([sys.argv[0], str(corpus), f"-artifact_prefix={corpus}/", "-timeout=20", *options], check)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
