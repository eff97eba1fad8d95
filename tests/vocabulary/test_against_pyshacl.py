"""Whenever a change is not called breaking, pySHACL must find no valid data that it makes invalid.

ONTODIFF_SHAPE_SEEDS sets the number of random changes.
"""

import os
import random

import pytest
from support.projects import NAMESPACE
from support.vocabularies import PREFIXES

from ontodiff._compare.versions import compare
from ontodiff._read.loader import Loader

pyshacl = pytest.importorskip("pyshacl")
rdflib = pytest.importorskip("rdflib")

SEEDS = int(os.environ.get("ONTODIFF_SHAPE_SEEDS", "40"))
HIERARCHY = ":B rdfs:subClassOf :A . :C rdfs:subClassOf :B . :D a rdfs:Class .\n"
CLASSES = [":A", ":B", ":C", ":D"]
NODES = [f":n{number}" for number in range(24)]
VALUES = ["1", "2", "3", "2.5", '"a"', '"abc"', '"a"@en', '"b"@en', '"a"@de', *NODES[:4]]
KINDS = ["IRI", "Literal", "IRIOrLiteral", "BlankNodeOrIRI", "BlankNodeOrLiteral"]


class Choices:
    """Makes a shapes graph from a list of numbers, so that changing one number is one small edit."""

    def __init__(self, seeds):
        self.seeds = seeds
        self.used = []

    def pick(self, place, options):
        self.used.append(place)
        return random.Random(f"{place} {self.seeds.get(place, self.seeds[''])}").choice(options)

    def some(self, place, options):
        return " ".join(option for option in options if self.pick(f"{place} {option}", [True, False]))

    def on_a_value(self, place, depth):
        def pick(*options):
            return self.pick(place + "v", options)

        def shapes():
            members = (
                self.shape(f"{place}{n}", depth + 1) for n in range(3) if self.pick(f"{place}{n}?", [0, 1, 1])
            )
            return " ".join([self.shape(place + "first", depth + 1), *members])

        plain = [
            lambda: f"sh:class {pick(*CLASSES)}",
            lambda: f"sh:datatype xsd:{pick('integer', 'string', 'decimal')}",
            lambda: f"sh:nodeKind sh:{pick(*KINDS)}",
            lambda: (
                f"sh:{pick('min', 'max')}{self.pick(place + 'e', ['In', 'Ex'])}clusive {self.number(place)}"
            ),
            lambda: f"sh:{pick('min', 'max')}Length {self.number(place)}",
            lambda: f"sh:in ({self.some(place, VALUES[::2])})",
            lambda: "sh:pattern " + pick('"a"', '"^ab"'),
        ]
        nested = [
            lambda: f"sh:{pick('or', 'or', 'and', 'xone')} ({shapes()})",
            lambda: f"sh:{pick('not', 'node')} {self.shape(place + 's', depth + 1)}",
        ]
        return self.pick(place, plain + nested * 2 * (depth < 2))()

    def number(self, place):
        return self.pick(place + "n", "123")

    def on_a_path(self, place, depth):
        bound = self.pick(place + "b", ["Min", "Max"])
        options = [
            *[lambda: self.on_a_value(place + "x", depth)] * 4,
            *[lambda: f"sh:{bound.lower()}Count {self.number(place)}"] * 2,
            lambda: "sh:uniqueLang true",
            lambda: f"sh:hasValue {self.pick(place + 'h', VALUES[:2])}",
            lambda: (
                f"sh:qualified{bound}Count {self.number(place)} ; "
                f"sh:qualifiedValueShape {self.shape(place, 2)}"
            ),
        ]
        extra = self.pick(place + "!", ["", "", "", "sh:severity sh:Warning ;", "sh:deactivated true ;"])
        path = self.pick(place + "p", [":p", ":p", ":q", "[ sh:inversePath :p ]"])
        return f"sh:property [ sh:path {path} ; {extra} {self.pick(place, options)()} ]"

    def shape(self, place, depth):
        form = self.pick(place + "f", ["value", "value", "value", "path", "name"])
        if form == "name" and not place.startswith("named"):
            return ":Named"
        return (
            f"[ {(self.on_a_path if form == 'path' and depth < 2 else self.on_a_value)(place + '.', depth)} ]"
        )

    def turtle(self):
        parts = [self.on_a_path(f"part{n}", 0) for n in range(2) if self.pick(f"has{n}", [0, 1, 1])]
        parts += self.pick("closed", [[], [], [], ["sh:closed true ; sh:ignoredProperties (rdf:type)"]])
        parts += [self.on_a_value("focus", 0)] if self.pick("has focus", [0, 0, 1]) else []
        target = self.pick(
            "target", [*(f"sh:targetClass {c}" for c in CLASSES[:3]), "sh:targetSubjectsOf :p"]
        )
        other = f":T sh:targetClass {self.pick('other', CLASSES)} ; {self.on_a_path('part0', 0)} ."
        return "\n".join(
            [
                PREFIXES + HIERARCHY,
                f":S a sh:NodeShape ; {' ; '.join([target, *parts])} .",
                f":Named a sh:NodeShape ; {self.on_a_value('named', 1)} .",
                other * self.pick("has other", [0, 0, 1]),
            ]
        )


def random_change(seed):
    """Edits until the text differs."""
    rng, seeds = random.Random(seed), {"": seed}
    choices = Choices(seeds)
    old = new = choices.turtle()
    while new == old:
        seeds[rng.choice(choices.used)] = rng.random()
        new = Choices(seeds).turtle()
    return old, new


def random_data(seed):
    rng, lines = random.Random(seed), [PREFIXES + HIERARCHY]
    for node in NODES:
        lines.append(f"{node} a {rng.choice(CLASSES)} .")
        for name in (":p", ":q"):
            lines += [f"{node} {name} {value} ." for value in rng.sample(VALUES, rng.choice([0, 1, 1, 2, 3]))]
    return rdflib.Graph().parse(data="\n".join(lines), format="turtle")


def invalid_nodes(data, shapes):
    _, report, _ = pyshacl.validate(data, shacl_graph=rdflib.Graph().parse(data=shapes, format="turtle"))
    results = report.objects(None, rdflib.SH.result)
    return {str(report.value(result, rdflib.SH.focusNode)).removeprefix(NAMESPACE) for result in results}


def kinds(old, new):
    versions = (Loader().load_bytes(text.encode(), "shapes.ttl") for text in (old, new))
    return {finding.kind for finding in compare(*versions).vocabulary.findings}


def test_data_stays_valid_unless_the_change_is_called_breaking():
    checked = loosened = 0
    for seed in range(SEEDS):
        texts, data = random_change(seed), random_data(seed)
        invalid = [invalid_nodes(data, text) for text in texts]
        for old, new in ((0, 1), (1, 0)):
            found = kinds(texts[old], texts[new])
            if found.isdisjoint(("shape-tightened", "shape-changed")):
                assert invalid[new] <= invalid[old], f"seed {seed}:\n{texts[old]}\n{texts[new]}"
                checked += 1
                loosened += "shape-loosened" in found and invalid[new] < invalid[old]
    print(f"{checked} of {2 * SEEDS} changes were called safe, and {loosened} of them made data valid")
    assert loosened >= SEEDS // 8
