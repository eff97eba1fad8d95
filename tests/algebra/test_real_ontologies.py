import subprocess
from xml.etree import ElementTree

import pytest
from support.outside import corpus_file, needs_konclude, needs_shared

from ontodiff import algebra
from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._model.iris import OWL
from ontodiff._model.locations import FileId
from ontodiff._model.reachability import reachable
from ontodiff._read.loader import Loader

pytestmark = needs_shared


@pytest.fixture(scope="module")
def cco():
    return [Loader().load_file(corpus_file("cco", version)) for version in ("old", "new")]


def subclass_pairs(ontology, classes, folder):
    """As Konclude works them out, from the file that we write."""
    result = ontology if isinstance(ontology, algebra.Result) else algebra.select(ontology)
    result.save(folder / "in.ofn")
    command = ["Konclude", "classification", "-w", "2", "-i", folder / "in.ofn", "-o", folder / "out.xml"]
    log = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
    # It complains of each declared annotation property, in any file, and carries on.
    assert log.count("{error}") == log.count("'Declaration'") == len(result.terms["AnnotationProperty"])
    parents = {}
    for axiom in ElementTree.parse(folder / "out.xml").getroot():
        names = [each.get("IRI") for each in axiom]
        if axiom.tag == f"{{{OWL}}}SubClassOf":
            parents.setdefault(names[0], []).append(names[1])
        elif axiom.tag == f"{{{OWL}}}EquivalentClasses":
            for name in names:
                parents.setdefault(name, []).extend(names)
    return {
        (low, high)
        for low in classes
        for high in reachable([low], lambda n: parents.get(n, ())) & classes
        if low != high
    }


@needs_konclude
def test_konclude_finds_in_a_projection_what_it_finds_in_the_whole(cco, tmp_path):
    whole = cco[1]
    classes = sorted(whole.terms["Class"])
    chosen = {*classes[::70][:20], *[name for name in classes if "BFO_" in name][:20]}
    terms = [*chosen, *sorted(whole.terms["ObjectProperty"])[::20][: 50 - len(chosen)]]
    assert len(terms) == 50
    expected = subclass_pairs(whole, chosen, tmp_path)
    assert len(expected) > 50
    assert subclass_pairs(algebra.project(whole, terms), chosen, tmp_path) == expected


@needs_konclude
def test_konclude_finds_in_an_intersection_what_it_finds_in_both(cco, tmp_path):
    old, new = cco
    shared = old.terms["Class"] & new.terms["Class"]
    expected = subclass_pairs(old, shared, tmp_path) & subclass_pairs(new, shared, tmp_path)
    assert len(expected) > 5000
    result = algebra.intersection(old, new, algebra.Renaming(detect=False))
    assert subclass_pairs(result, shared, tmp_path) == expected


@pytest.mark.parametrize("pair", ["pizza", "time", "foaf"])
def test_minimizing_changes_no_entailment(pair):
    original = Loader().load_file(corpus_file(pair, "new"))
    written = Loader().load_bytes(algebra.minimize(original).serialize().encode(), FileId("minimal.ttl"))
    assert list(compare(original, written, Options(cache=False)).roots) == []
    assert written.logical.keys() != original.logical.keys()
    assert written.assertions.keys() == original.assertions.keys()
