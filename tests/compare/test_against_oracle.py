"""The rows and counts of a diff against a model search, on random pairs of lightweight ontologies."""

import re

import pytest
from support.lightweight import Generator
from support.oracle import Oracle

from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._model.concepts import AtLeast, Not
from ontodiff._model.iris import NOTHING, THING
from ontodiff._write.functional import functional_text

CHANGES = ("lost", "gained", "kept")
PROPERTY_KINDS = ("subproperty", "inverse", "symmetric")


def row(left, right):
    """A disjointness is one row, whichever side comes first."""
    return frozenset([left, right.concept]) if isinstance(right, Not) else (left, right)


def expected_rows(generator, old, new):
    """Over every number that either version mentions. An empty concept has one row, and is in no other."""
    mentioned = Oracle([*old, *new]).concepts
    concepts = [
        THING,
        *(c for c in generator.concepts() if isinstance(c, str) or c.minimum == 1 or c in mentioned),
    ]
    before, after = Oracle(old, concepts), Oracle(new, concepts)
    if not (before.is_consistent and after.is_consistent):
        contradictions = [set() if each.is_consistent else {(THING, NOTHING)} for each in (before, after)]
        return {
            "lost": contradictions[0] - contradictions[1],
            "gained": contradictions[1] - contradictions[0],
            "kept": set(),
        }
    alive = [concept for concept in concepts if not before.is_empty(concept) and not after.is_empty(concept)]
    first, second = (
        {row(*inclusion) for inclusion in oracle.consequences(alive)}
        | {(c, NOTHING) for c in concepts if oracle.is_empty(c)}
        for oracle in (before, after)
    )
    return {"lost": first - second, "gained": second - first, "kept": first & second}


def pairs_of_versions(hierarchy, count):
    for seed in range(count):
        generator = Generator(seed, hierarchy, top=seed % 4 == 0)
        old = generator.axioms()
        new = generator.edited(old)
        diff = compare(generator.ontology(old), generator.ontology(new), Options(cache=False))
        yield (
            generator,
            old,
            new,
            diff,
            "\n".join([f"seed {seed}", *map(functional_text, old), "--", *map(functional_text, new)]),
        )


@pytest.mark.parametrize("hierarchy", [False, True], ids=["flat", "property-hierarchy"])
def test_rows_and_counts(hierarchy):
    for generator, old, new, diff, described in pairs_of_versions(hierarchy, 400):
        findings = [f for f in diff.findings(every_row=True, kept=True) if f.change in CHANGES]
        expected = expected_rows(generator, old, new)
        for change in CHANGES:
            listed = [finding for finding in findings if finding.change == change]
            rows = [row(f.left, f.right) for f in listed if f.kind not in (*PROPERTY_KINDS, "constraint")]
            assert set(rows) == expected[change], f"{change}, {described}"
            assert len(rows) == len(expected[change]), f"{change}, {described}"
            assert getattr(diff.counts, change) == len(listed), f"{change}, {described}"
        disjointness = [
            sum(isinstance(each, frozenset) for each in expected[change]) for change in CHANGES[:2]
        ]
        assert [diff.counts.lost_disjointness, diff.counts.gained_disjointness] == disjointness, described
        assert not any(finding.unconfirmed for finding in findings), described


def test_subproperty_rows():
    """A diff does not list a subproperty that follows only because an upper bound merges values."""
    for generator, old, new, diff, described in pairs_of_versions(True, 300):
        if any(
            re.search("Functional|MaxCard|ExactCard|MinCardinality.[2-9]", a) for a in described.splitlines()
        ):
            continue
        before, after = Oracle(old, generator.concepts()), Oracle(new, generator.concepts())
        used = [
            p for p in generator.properties if not any(o.is_empty(AtLeast(1, p)) for o in (before, after))
        ]
        first, second = (
            {(p, q) for p in used for q in used if p != q and oracle.includes((p, False), (q, False))}
            for oracle in (before, after)
        )
        findings = [
            f
            for f in diff.findings(every_row=True)
            if f.kind == "subproperty" and {f.left, f.right} <= set(used)
        ]
        assert {(f.left, f.right) for f in findings if f.change == "lost"} == first - second, described
        assert {(f.left, f.right) for f in findings if f.change == "gained"} == second - first, described
