"""When the search for disjointness is cut short, findings stay true or say that they may not be."""

import pytest
from support.expressive import Generator
from support.projects import Project
from support.reports import classes, ontology

import ontodiff
from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._model.iris import split_iri
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness import limits

LIMITS = [("MAX_BLOCKS", 2), ("MAX_INDIRECT_ATOMS", 1), ("MAX_PAIR_TRIES", 1)]


def rows(old, new):
    diff = compare(Ontology.of(old), Ontology.of(new))
    found = [f for f in diff.findings(every_row=True) if f.change in ("lost", "gained")]
    return diff.complete, {f._replace(unconfirmed=False): f.unconfirmed for f in found}


@pytest.mark.parametrize("limit", LIMITS, ids=lambda limit: limit[0])
def test_no_confirmed_finding_is_false(limit):
    cut_short = 0
    for seed in range(150):
        old = Generator(seed).ontology()
        is_complete, truth = rows(old, old[1:])
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(limits, *limit)
            still_complete, found = rows(old, old[1:])
        if is_complete:
            assert {row for row, unconfirmed in found.items() if not unconfirmed} <= truth.keys(), seed
            assert found == truth or not still_complete, seed
            cut_short += not still_complete
    assert cut_short > 20


def lost_disjointness(old, new):
    """What Cat is no longer disjoint with, and whether that is unconfirmed."""
    diff = compare(ontodiff.load(old), ontodiff.load(new), Options(cache=False))
    assert limits.TRAILS_REACHED in diff.new_completeness.limits
    lost = [root for root in diff.roots if (root.change, root.kind) == ("lost", "disjoint")]
    return {split_iri(root.right.concept)[1]: root.unconfirmed for root in lost}


@pytest.fixture
def restated(tmp_path, monkeypatch):
    """Cat and Dog stay disjoint, now by way of a definition; Cat and Fish do not."""
    names = classes("Cat", "Dog", "Fish", "Chimera", "Myth", "Real") + " SubClassOf(:Cat :Real)"
    old = ontology(names, "DisjointClasses(:Cat :Dog)", "DisjointClasses(:Cat :Fish)")
    definition = "EquivalentClasses(:Both ObjectIntersectionOf(:Cat :Dog)) SubClassOf(:Both :Myth)"
    new = ontology(names, definition, "DisjointClasses(:Myth :Real)")
    monkeypatch.setattr(limits, "MAX_INDIRECT_ATOMS", -1)
    project = Project(tmp_path)
    project.write({"old.ofn": old, "new.ofn": new})
    return lambda: lost_disjointness(project.folder / "old.ofn", project.folder / "new.ofn")


def test_the_pairs_in_findings_are_asked_about_one_by_one(restated):
    assert restated() == {"Fish": False}


def test_pairs_past_that_are_marked(restated, monkeypatch):
    monkeypatch.setattr(limits, "MAX_RECHECKED_PAIRS", 0)
    assert restated() == {"Dog": True, "Fish": True}
