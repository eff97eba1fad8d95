"""A text that is read as a base and its differences answers as it does when it is parsed whole."""

import os
import random
from collections import Counter

import pytest

from ontodiff._compare.renames import Renaming, apply_renames, renaming
from ontodiff._errors import OntodiffError
from ontodiff._model.document import IndexedDocument
from ontodiff._model.locations import FileId
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._read.incremental import bases, functional
from ontodiff._read.loader import Loader

SEEDS = range(*map(int, os.environ.get("ONTODIFF_SEEDS", "60").split()))
TERMS = 14


@pytest.fixture(autouse=True)
def whatever_the_size(monkeypatch, tmp_path):
    monkeypatch.setenv("ONTODIFF_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(bases, "SHORTEST", 0)
    monkeypatch.setattr(bases, "LARGEST_DIFFERENCE", 2)
    monkeypatch.setattr(bases, "LARGEST_DRIFT", 2)
    monkeypatch.setattr(functional, "PAGE_LENGTH", 90)


class Obo:
    header = ("format-version: 1.2", "ontology: zoo", "default-namespace: zoo", 'subsetdef: slim "few"', "")
    footer = ("[Typedef]", "id: part_of", "xref: BFO:0000050", "is_transitive: true", "")
    odd = (
        *(
            "idspace: Z urn:z:",
            "is_metadata_tag: true",
            "[Typedef]\nid: eats\nxref: RO:1",
            "[Term]",
            "id: Z:3",
        ),
        *("no tag here", 'def: "never closed', "comment: goes \\\n on", "created_by: me", "! a remark", ""),
        *(
            "[Term]\nid: Z:2\nintersection_of: Z:5",
            "[Instance]\nid: Z:99\ninstance_of: Z:1",
            " [Term]\nid: Z:98",
        ),
    )

    @staticmethod
    def term(number, chance):
        return ["[Term]", f"id: Z:{number}", *(Obo.line(chance) for _ in range(chance.randint(1, 4))), ""]

    @staticmethod
    def line(chance):
        one, other = (f"Z:{chance.randrange(TERMS + 3)}" for _ in "12")
        return chance.choice(
            [
                *(f"is_a: {one}", f'is_a: {one} {{source="{other}"}}', f"relationship: part_of {one}"),
                *(f"name: n{one}", f'def: "d" [{one}]', f"disjoint_from: {one}", "is_obsolete: true"),
                *(
                    f"intersection_of: {one}\nintersection_of: eats {other}",
                    f"alt_id: {one}0",
                    "subset: slim",
                ),
            ]
        )


class Functional:
    header = ("Prefix(:=<urn:z:>)", "Ontology(<urn:z>", "Import(<urn:other>)", 'Annotation(:note "x")')
    footer = (")", "# The end.", "")
    odd = (
        *(
            "Prefix(:=<urn:y:>)",
            "Import(<urn:more>)",
            ")",
            "SubClassOf(:C1",
            ":C2)",
            '"',
            "<urn:stray>",
            "# a remark",
        ),
        *(
            "ClassAssertion(:C1 _:someone)",
            "SubClassOf(:C1 :C2) SubClassOf(:C2 :C3)",
            "SubClassOf(no:C1 :C2)",
            "",
        ),
        *(
            "Declaration(ObjectProperty(:C1))",
            'AnnotationAssertion(:new :C1 "x")',
            "SubAnnotationPropertyOf(:a :b)",
        ),
    )

    @staticmethod
    def term(number, chance):
        return [
            f"Declaration(Class(:C{number}))",
            *(Functional.line(chance) for _ in range(chance.randint(1, 3))),
        ]

    @staticmethod
    def line(chance):
        one, other = (f":C{chance.randrange(TERMS + 3)}" for _ in "12")
        return chance.choice(
            [
                f"SubClassOf({one} {other})",
                f'SubClassOf(Annotation(:note "{chance.random():.1}") {one} :C1)',
                f"EquivalentClasses({one}\n\n  ObjectSomeValuesFrom(:p {other})\n)",
                f"SubClassOf({one} ObjectMaxCardinality(2 :p))",
                f'AnnotationAssertion(rdfs:label {one} "n{other}")',
                f'AnnotationAssertion(:note {one} "It says\nSubClassOf({one} {other})\nand no more.")',
                f'AnnotationAssertion(owl:deprecated {one} "true"^^xsd:boolean)',
                f"ClassAssertion({one} :i)",
                f"AnnotationAssertion(Annotation(:source {other}) rdfs:seeAlso :C2 {one})",
            ]
        )


def texts(syntax, seed):
    chance = random.Random(seed)
    lines = [line for number in range(TERMS) for line in syntax.term(number, chance)]
    if syntax is Obo and chance.random() < 0.3:
        lines.insert(chance.randrange(2, len(lines)), "no tag here")
    view = ["logical-definition-view-relation: has_part"] * (syntax is Obo and seed % 3 == 0)
    base = "\n".join([*view, *syntax.header, *lines, *syntax.footer])
    lines = base.split("\n")
    for _ in range(chance.choice([1, 1, 2, 4])):
        at, kind = chance.randrange(len(lines) + 1), chance.random()
        if kind < 0.3:
            del lines[at : at + chance.choice([1, 1, 1, 5])]
        elif kind < 0.4:
            lines.insert(chance.randrange(len(lines)), lines.pop(at - 1))
        elif kind < 0.55:
            lines[at:at] = syntax.term(TERMS + chance.randrange(3), chance)
        else:
            lines.insert(at, syntax.line(chance) if kind < 0.8 else chance.choice(syntax.odd))
    return base, "\n".join(lines)


def read(loader, text, name="new"):
    try:
        return loader.load_bytes(text.encode(), FileId(name)).root
    except OntodiffError as error:
        return str(error)


def answers(document, *wholes):
    """All that can be asked of the document about what any of the others states."""
    index = document.index
    axioms = [axiom for whole in wholes for axiom in whole.axioms()]
    keys = [(by, key) for whole in wholes for by in By for key in whole.index.table(by)]
    return (
        (document.name, document.iri, document.imports, document.annotations, document.prefixes),
        (document.warnings, index.size, index.names, index.constructs, document.terms),
        {
            axiom: (index.states(axiom), document.locate(axiom), index.annotations_on(axiom))
            for axiom in axioms
        },
        {key: Counter(index.find(*key)) for key in keys},
        (list(document.logical.items()), document.assertions, document.other, document.axiom_annotations),
    )


@pytest.mark.parametrize("syntax", [Obo, Functional])
def test_seeded_edits_read_as_the_whole_text_does(syntax, monkeypatch, tmp_path):
    paged = Counter()
    for seed in SEEDS:
        monkeypatch.setenv("ONTODIFF_CACHE_DIR", str(tmp_path / str(seed)))
        base, text = texts(syntax, seed)
        expected, cold = read(Loader(), text), Loader(cache=True)
        whole_base = read(cold, base, "old")
        if isinstance(whole_base, str):
            continue
        for way, loader in (("cold", cold), ("warm", Loader(cache=True))):
            document = read(loader, text)
            if isinstance(expected, str):
                assert document == expected, seed
            elif isinstance(document, IndexedDocument):
                paged[way] += 1
                assert answers(document, whole_base, expected) == answers(expected, whole_base, expected), (
                    seed
                )
    assert min(paged["cold"], paged["warm"]) >= len(SEEDS) / 4


def test_a_few_renames_applied_by_term_give_what_rewriting_everything_does(monkeypatch):
    patched = 0
    for seed in SEEDS:
        chance, old = random.Random(seed), Ontology([read(Loader(), texts(Functional, seed)[0])])
        terms = {
            f"urn:z:C{chance.randrange(TERMS)}": f"urn:z:C{chance.randrange(TERMS - 1, 30)}" for _ in "12"
        }
        renames = Renaming(terms, staying=frozenset(list(terms)[: seed % 2]))
        document = apply_renames(old, renames).root
        with monkeypatch.context() as patch:
            patch.setattr(renaming, "MOST_PATCHED", 0)
            expected = apply_renames(old, renames).root
        patched += isinstance(document, IndexedDocument)
        assert answers(document, old.root, expected) == answers(expected, old.root, expected), seed
    assert patched > len(SEEDS) / 2


@pytest.mark.parametrize("identifier", ["eats", "Z:77"])
@pytest.mark.parametrize("xrefs", ["B:1 A:1", "A:1 B:1 RO:2", "A:1 RO:2 RO:1", ""])
def test_edited_xrefs_rename_a_relation_on_the_pages_that_stay(identifier, xrefs):
    def text(xrefs):
        term = ["[Term]", "id: Z:1", f"relationship: {identifier} Z:2", "", "[Typedef]", f"id: {identifier}"]
        return "\n".join([*Obo.header, *term, *(f"xref: {xref}" for xref in xrefs.split()), "", *Obo.footer])

    loader, expected = Loader(), read(Loader(), text(xrefs))
    base = read(loader, text("A:1 B:1"), "old")
    assert answers(read(loader, text(xrefs)), base, expected) == answers(expected, base, expected)
