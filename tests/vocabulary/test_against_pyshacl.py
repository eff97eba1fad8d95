"""Whenever a change is not called breaking, pySHACL must find no valid data that it makes invalid.

ONTODIFF_SHAPE_SEEDS sets the number of random changes.
"""

import os
import random
from functools import partial

import pytest
from support.projects import NAMESPACE
from support.vocabularies import HEADER, PREFIXES

from ontodiff._compare.findings import BREAKING_SHAPE_KINDS
from ontodiff._compare.versions import compare
from ontodiff._model.locations import FileId
from ontodiff._read.loader import Loader

pyshacl = pytest.importorskip("pyshacl")
rdflib = pytest.importorskip("rdflib")

SEEDS = int(os.environ.get("ONTODIFF_SHAPE_SEEDS", "40"))
HIERARCHY = ":B rdfs:subClassOf :A . :C rdfs:subClassOf :B . :D a rdfs:Class .\n"
CLASSES = [":A", ":B", ":C", ":D"]
NODES = [f":n{number}" for number in range(24)]
VALUES = ["1", "2", "3", "2.5", '"a"', '"abc"', '"a"@en', '"b"@en', '"a"@de', *NODES[:4]]
NUMBERED = " ".join(f":m{number} a :A ; :p {number} ." for number in range(1, 5))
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


class Reaching(Choices):
    """Shapes with parts that stand elsewhere. An edit at a place that starts with "idle" is harmless."""

    def on_each_a(self, constraint):
        """A node shape or a property shape: typed or not, named or not."""
        said = f"{constraint} ; sh:message '{self.pick('idle message', 'ab')}'"
        forms = [
            f":S sh:targetClass :A ; sh:property [ sh:path :p ; {said} ] .",
            f":S sh:targetClass :A ; sh:property :P . :P sh:path :p ; {said} .",
            f":S sh:targetClass :A ; sh:property :P . :P a sh:PropertyShape ; sh:path :p ; {said} .",
            f":S sh:targetClass :A ; sh:property [ sh:path :p ; sh:node :N ] . :N {said} .",
            f":S sh:targetObjectsOf :p ; {said} .",
            f"[] sh:targetObjectsOf :p ; {said} .",
        ]
        return self.fixed("form", forms)

    def fixed(self, place, options):
        """A choice that no edit changes."""
        return random.Random(f"{place} {self.seeds['']}").choice(options)

    def prefixes(self):
        holder = self.fixed("holder", [":Prefixes", "_:prefixes", "<https://example.org/zoo>", ":Imported"])
        way = ":Importer" if holder == ":Imported" else holder
        used = f"sh:prefix 'z' ; sh:namespace '{self.pick('namespace', [NAMESPACE, 'urn:z:'])}'^^xsd:anyURI"
        unused = f"sh:prefix 'y' ; sh:namespace 'urn:{self.pick('idle namespace', 'ab')}:'^^xsd:anyURI"
        query = f"sh:prefixes {way} ; sh:select 'SELECT $this WHERE {{ $this z:q ?value }}'"
        return [
            f"{holder} sh:declare [ {unused} ], "
            + self.fixed("declaration", [f"[ {used} ] .", f":Z . :Z {used} ."]),
            ":Importer owl:imports :Imported . :Imported a owl:Ontology ." if way != holder else "",
            ":S sh:targetClass :A ; sh:sparql "
            + self.fixed("query", [f"[ {query} ] .", f":Q . :Q {query} ."]),
        ]

    def components(self):
        test = f"?value {self.pick('test', ['<', '<='])} $most + COALESCE($slack, 0)"
        validator = f"a sh:SPARQLAskValidator ; sh:ask 'ASK {{ FILTER ({test}) }}'"
        validator += f" ; sh:message '{self.pick('idle text', 'ab')}'"
        optional = self.pick("optional", ["true", "true", "false"])
        return [
            ":Most a sh:ConstraintComponent ; sh:parameter [ sh:path :most ],",
            f"[ sh:path :slack ; sh:optional {optional} ; sh:name '{self.pick('idle name', 'ab')}' ] ;",
            "sh:validator " + self.fixed("validator", [f"[ {validator} ] .", f":V . :V {validator} ."]),
            self.on_each_a(f":most {self.number('most')}" + self.pick("slack", ["", " ; :slack 1"])),
        ]

    def lists(self):
        constraint, members = self.fixed(
            "list",
            [
                ("sh:in :L", VALUES[:4]),
                ("sh:or :L", [":Number", ":Text", ":Resource"]),
                ("sh:node [ sh:closed true ; sh:ignoredProperties :L ]", ["rdf:type", ":p", ":q"]),
                ("sh:property [ sh:path [ sh:alternativePath :L ] ; sh:maxCount 1 ]", [":p", ":q", ":r"]),
                ("sh:property [ sh:path [ rdf:first :p ; rdf:rest :M ] ; sh:maxCount 0 ]", [":p", ":r"]),
            ],
        )
        return [
            f":S sh:targetObjectsOf :p ; {constraint} .",
            f":L rdf:first {self.pick('head', members)} ; rdf:rest :M .",
            f":M rdf:first {self.pick('tail', members)} ; rdf:rest rdf:nil .",
            f":L rdfs:comment '{self.pick('idle comment', 'ab')}' .",
            ":Number sh:datatype xsd:integer . :Text sh:datatype xsd:string . :Resource sh:nodeKind sh:IRI .",
        ]

    def metaclasses(self):
        return [
            f":Meta rdfs:subClassOf {self.pick('parent', ['rdfs:Class', ':Idea'])} .",
            f":Kind rdfs:subClassOf {self.fixed('kind', ['sh:NodeShape', ':Idea'])} .",
            f":A a {self.fixed('type', ['sh:NodeShape', ':Kind'])} ; sh:name '{self.pick('idle', 'ab')}' .",
            f":A a {self.pick('meta', [':Meta', ':Meta', ':Idea'])} .",
            f":A sh:property [ sh:path :p ; sh:maxCount {self.pick('most', '01')} ] .",
        ]


def random_edit(seed, write):
    """Edits until the text that `write` makes of the seeds differs. Also gives the edited place."""
    rng, seeds = random.Random(seed), {"": seed}
    old, used = write(seeds)
    while True:
        place = rng.choice(used)
        if (new := write({**seeds, place: rng.random()})[0]) != old:
            return old, new, place


def core_shapes(seeds):
    choices = Choices(seeds)
    return choices.turtle(), choices.used


def reaching_shapes(kind, seeds):
    choices = Reaching(seeds)
    return "\n".join([PREFIXES + HEADER + HIERARCHY, *getattr(choices, kind)()]), choices.used


def new_target_node(seed):
    """Old shapes, new shapes, and what old data may say besides."""
    choices = Choices({"": seed})
    said = choices.pick("form", [choices.on_a_path, choices.on_a_value])("node", 0)
    old = f"{PREFIXES}{HEADER}{HIERARCHY}:Named a sh:NodeShape ; {choices.on_a_value('named', 1)} ."
    old += choices.pick("is old", ["", f":S {said} ."])
    return (
        old,
        f"{old}\n:shed a owl:NamedIndividual . :S sh:targetNode :shed ; {said if ':S' not in old else ''} .",
        "",
    )


def constraint_with_new_terms(seed):
    """Likewise. The new terms stand where other shapes have :p and :A, so no data has them."""
    choices = Choices({"": seed})
    said = choices.pick("form", [choices.on_a_path, choices.on_a_value])("part", 0)
    named = f":Named a sh:NodeShape ; {choices.on_a_value('named', 1)} ."
    shapes = f":S sh:targetSubjectsOf rdf:type ; {said} . {named}".replace(" :p ", " :new ").replace(
        " :A ", " :New "
    )
    old = PREFIXES + HEADER + HIERARCHY
    return old, f"{old}:New a owl:Class . :new a owl:ObjectProperty . {shapes}", ""


def newly_declared_term(seed):
    """Likewise. Data has the new class or property if the old shapes demanded it, and else another."""
    rng = random.Random(seed)
    name = rng.choice([":New", ":Other"])
    as_class = [
        f"sh:class {name}",
        f"sh:qualifiedMinCount 1 ; sh:qualifiedValueShape [ sh:class {name} ]",
        f"sh:property [ sh:path rdf:type ; sh:hasValue {name} ]",
        f"sh:property [ sh:path rdf:type ; sh:in (:A :B :C :D {name}) ]",
        f"sh:node [ sh:or ([ sh:class {name} ] [ sh:nodeKind sh:Literal ]) ]",
    ]
    as_property = [
        f"sh:equals {name}",
        f"sh:property [ sh:path [ sh:inversePath {name} ] ; sh:minCount 1 ]",
        f"sh:property [ sh:path ({name} :q) ; sh:minCount 1 ]",
    ]
    if rng.random() < 0.5:
        demand, data = rng.choice(as_class), f":n0 a {name} ."
        shape = ":New a owl:Class . :T sh:targetClass :New ; sh:nodeKind sh:Literal ."
    else:
        demand, data = rng.choice(as_property), f":n0 {name} :n1 ."
        target = rng.choice(["SubjectsOf", "ObjectsOf"])
        shape = f":New a owl:ObjectProperty . :T sh:target{target} :New ; sh:nodeKind sh:Literal ."
    old = f"{PREFIXES}{HEADER}{HIERARCHY}:S sh:targetNode :n5 ; sh:property [ sh:path :p ; {demand} ] ."
    return old, f"{old}\n{shape}", data


def random_data(seed, nodes=NODES, more=""):
    rng, lines = random.Random(seed), [PREFIXES + HIERARCHY, more]
    for node in nodes:
        lines.append(f"{node} a {rng.choice(CLASSES)} .")
        for name in (":p", ":q"):
            lines += [f"{node} {name} {value} ." for value in rng.sample(VALUES, rng.choice([0, 1, 1, 2, 3]))]
    return rdflib.Graph().parse(data="\n".join(lines), format="turtle")


def invalid_nodes(data, shapes):
    _, report, _ = pyshacl.validate(data, shacl_graph=rdflib.Graph().parse(data=shapes, format="turtle"))
    results = report.objects(None, rdflib.SH.result)
    return {str(report.value(result, rdflib.SH.focusNode)).removeprefix(NAMESPACE) for result in results}


def kinds(old, new):
    versions = (Loader().load_bytes(text.encode(), FileId("shapes.ttl")) for text in (old, new))
    return {finding.kind for finding in compare(*versions).vocabulary.findings}


def test_data_stays_valid_unless_the_change_is_called_breaking():
    checked = loosened = 0
    for seed in range(SEEDS):
        texts, data = random_edit(seed, core_shapes)[:2], random_data(seed)
        invalid = [invalid_nodes(data, text) for text in texts]
        for old, new in ((0, 1), (1, 0)):
            found = kinds(texts[old], texts[new])
            if found.isdisjoint(BREAKING_SHAPE_KINDS):
                assert invalid[new] <= invalid[old], f"seed {seed}:\n{texts[old]}\n{texts[new]}"
                checked += 1
                loosened += "shape-loosened" in found and invalid[new] < invalid[old]
    print(f"{checked} of {2 * SEEDS} changes were called safe, and {loosened} of them made data valid")
    assert loosened >= SEEDS // 8


@pytest.mark.parametrize("kind", ["prefixes", "components", "lists", "metaclasses"])
def test_an_edit_to_what_a_shape_reaches_is_called_breaking_if_it_breaks_data(kind):
    broken = safe = 0
    for seed in range(SEEDS // 2):
        *texts, place = random_edit(seed, partial(reaching_shapes, kind))
        data = random_data(seed, NODES[:4], NUMBERED)
        invalid = [invalid_nodes(data, text) for text in texts]
        for old, new in ((0, 1), (1, 0)):
            is_safe = kinds(texts[old], texts[new]).isdisjoint(BREAKING_SHAPE_KINDS)
            breaks, file_report = (
                bool(invalid[new] - invalid[old]),
                f"seed {seed}:\n{texts[old]}\n{texts[new]}",
            )
            assert not (breaks and is_safe), file_report
            assert is_safe or not place.startswith("idle"), file_report
            broken, safe = broken + breaks, safe + is_safe
    print(f"{kind}: of {SEEDS // 2 * 2} changes, {broken} broke data and {safe} were called safe")
    assert min(broken, safe) >= SEEDS // 20


@pytest.mark.parametrize("write", [new_target_node, constraint_with_new_terms, newly_declared_term])
def test_a_shape_for_a_new_term_is_called_breaking_if_it_breaks_data(write):
    broken = extended = 0
    for seed in range(SEEDS):
        old, new, more = write(seed)
        data, found = random_data(seed, NODES[:5], more), kinds(old, new)
        breaks = bool(invalid_nodes(data, new) - invalid_nodes(data, old))
        assert not (breaks and found.isdisjoint(BREAKING_SHAPE_KINDS)), f"seed {seed}:\n{old}\n{new}"
        assert ":Other" not in more or found == {"shape-extended"}, f"seed {seed}:\n{old}\n{new}"
        broken += breaks
        extended += "shape-extended" in found and found.isdisjoint(BREAKING_SHAPE_KINDS)
    print(f"{write.__name__}: of {SEEDS} changes, {broken} broke data and {extended} were called extensions")
    assert min(broken, extended) >= SEEDS // 8
