"""Every shortcut gives the same report, byte for byte, as the plain path."""

import random

import pytest
from support.expressive import CLASSES, Generator, functional_file

from ontodiff._compare.entailments import cache, comparison
from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._model.axioms import Declaration, EquivalentClasses, SubClassOf
from ontodiff._model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, operands
from ontodiff._model.locations import FileId
from ontodiff._read.loader import Loader
from ontodiff._report.options import ReportOptions
from ontodiff._report.render import render

SEEDS = range(120)


def versions(seed):
    """Every second pair is like an OBO ontology, where most shortcuts apply."""
    generator = Generator(seed)
    chance = generator.random

    def relation():
        return ObjectSomeValuesFrom(generator.role(), generator.named())

    def obo_axiom():
        definition = ObjectIntersectionOf(operands([generator.named(), relation()]))
        return chance.choice(
            [
                SubClassOf(*chance.sample(CLASSES, 2)),
                SubClassOf(generator.named(), relation()),
                EquivalentClasses(operands([generator.named(), definition])),
            ]
        )

    if seed % 2:
        generator.features = {"chains", "inverses"}
    make = obo_axiom if seed % 2 else generator.axiom
    common = [Declaration("Class", name) for name in CLASSES] + generator.ontology()[:5]
    common += [make() for _ in range(5)]
    return [functional_file([*common, *(make() for _ in range(chance.randint(0, 2)))]) for _ in range(2)]


def report(texts, options, shared_loader=True):
    loaders = [Loader()] * 2 if shared_loader else [Loader(), Loader()]
    old, new = (
        loader.load_bytes(text.encode(), FileId(name))
        for loader, text, name in zip(loaders, texts, "ab", strict=True)
    )
    diff = compare(old, new, options)
    everything = ReportOptions(every_row=True, kept=True)
    return "".join(part for syntax in ("json", "tsv") for part in render([diff], syntax, everything))


@pytest.fixture(scope="module")
def plain():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(comparison, "touched_classes", lambda *_: None)
        reports = {seed: report(versions(seed), Options(), shared_loader=False) for seed in SEEDS}
    assert sum("\trelation\t" in text for text in reports.values()) > 15
    return reports


def test_shared_parsing_and_looking_only_where_an_edit_reaches(plain):
    for seed in SEEDS:
        assert report(versions(seed), Options()) == plain[seed], seed


def test_two_processes(plain, monkeypatch):
    monkeypatch.setattr(comparison, "_FORK_FROM", 0)
    for seed in SEEDS:
        assert report(versions(seed), Options(may_fork=True)) == plain[seed], seed


def test_the_cache_with_neither_either_or_both_versions_in_it(plain, tmp_path, monkeypatch):
    load, hits = cache.Entry.load, []
    monkeypatch.setattr(cache.Entry, "load", lambda entry: hits.append(load(entry)) or hits[-1])
    for seed in SEEDS:
        monkeypatch.setenv("ONTODIFF_CACHE_DIR", str(tmp_path / str(seed)))
        for _ in range(2):
            assert report(versions(seed), Options(cache=True)) == plain[seed], seed
        assert hits[-1] is not None
        random.Random(seed).choice(sorted((tmp_path / str(seed)).iterdir())).unlink()
        assert report(versions(seed), Options(cache=True)) == plain[seed], seed
