"""Edits that move a value to another property or term, or a term to another IRI."""

import pytest
from support.merges import OBO, TURTLE, decided, merged, merged_by_git, said

from ontodiff._project.detection import is_ontology

CAT = TURTLE + (
    ':Cat a owl:Class ;\n  rdfs:label "cat" ;\n  rdfs:subClassOf :Pet ;\n  rdfs:seeAlso "vet" ;\n'
    '  rdfs:comment "It purrs." .\n'
)
BIRD = OBO + (
    'synonym: "fowl" EXACT []\nxref: BOOK:1\n\n[Term]\nid: ZOO:2\nname: wing\n'
    "\n[Term]\nid: ZOO:3\nname: egg\n\n[Typedef]\nid: part_of\nname: part of\n"
)
SHAPES = TURTLE + (
    ":Hoe a sh:NodeShape ;\n  sh:closed true .\n\n:Rake a sh:NodeShape .\n"
    "\n:Tool a sh:NodeShape ;\n  sh:class :T .\n"
)


def edited(text, old, new):
    """Without an old text, the new one goes at the end."""
    assert old in text
    return text.replace(old, new, 1) if old else text + new


@pytest.mark.parametrize(
    ("base", "one", "other", "reason"),
    [
        (BIRD, ("EXACT", "BROAD"), ("EXACT", "NARROW"), "both sides changed the same synonym of 'bird'"),
        (
            BIRD,
            ('synonym: "fowl" EXACT []\n', ""),
            ("EXACT", "BROAD"),
            "one side removed a synonym of 'bird'",
        ),
        (
            CAT,
            ("rdfs:subClassOf", "owl:equivalentClass"),
            ("rdfs:subClassOf", "owl:disjointWith"),
            "both sides changed the same parent",
        ),
        (CAT, ('  rdfs:seeAlso "vet" ;\n', ""), ('"vet"', '"vet"@en'), "one side removed a seeAlso of 'cat'"),
        (
            CAT,
            (":Cat", ":Feline"),
            (":Cat", ":Felis"),
            "'cat' (Cat) was renamed to Feline by ours, and renamed to Felis",
        ),
        (BIRD, ("ZOO:2", "ZOO:4"), ("ZOO:2", "ZOO:5"), "'wing' (ZOO:2) was renamed to ZOO:4 by ours"),
        (
            CAT,
            ("", "\n:of a owl:ObjectProperty .\n"),
            ("", "\n:of a owl:DatatypeProperty .\n"),
            "both sides added the term, but disagree on a type",
        ),
        (
            BIRD,
            ("ontology:", "idspace: A urn:a:\nontology:"),
            ("ontology:", "idspace: A urn:b:\nontology:"),
            "both sides changed these lines",
        ),
        (
            CAT + "\n# Draft 1\n",
            ("\n# Draft 1\n", ""),
            ("Draft 1", "Draft 2"),
            "both sides changed these lines",
        ),
    ],
)
def test_gits_conflict_is_a_true_one(base, one, other, reason):
    ours, theirs = edited(base, *one), edited(base, *other)
    text, is_clean, remarks = merged(base, ours, theirs)
    assert not is_clean
    assert remarks[0].startswith(reason)
    assert [said(decided(text, side)) for side in ("ours", "theirs")] == [said(ours), said(theirs)]


@pytest.mark.parametrize(
    ("base", "one", "other"),
    [
        (CAT, (":Cat", ":Feline"), ("purrs", "hunts")),
        (CAT, ("urn:zoo:", "urn:park:"), ("purrs", "hunts")),
        (CAT + ":Cat sh:a sh:b .\n", ("shacl#", "shacl/"), ("", ":Cat sh:c sh:d .\n")),
        (CAT, ("urn:zoo:", "urn:park:"), ("", ":Lion rdfs:subClassOf :Cat , :Hunter .\n")),
        (BIRD, ("", "xref: BFO:0000050\n"), ("name: wing\n", "name: wing\nrelationship: part_of ZOO:1\n")),
        (BIRD, ("ontology:", "idspace: ZOO urn:zoo:\nontology:"), ("BOOK:1", "BOOK:2")),
        (BIRD, ("xref: BOOK:1\n", ""), ("name: egg\n", "name: egg\nxref: BOOK:2\n")),
        (
            CAT,
            ("Class ;\n", "Class ;\n  owl:equivalentClass <urn:x> ;\n"),
            ('"vet" ;\n', '"vet" ;\n  owl:equivalentClass <urn:y> ;\n'),
        ),
        (CAT, (":Cat", '<urn:x> rdfs:label "Tier"@de .\n:Cat'), ("", '<urn:x> rdfs:label "animal"@es .\n')),
    ],
)
def test_gits_clean_result_is_a_right_one(base, one, other):
    expected = edited(edited(base, *one), *other)
    assert merged(base, edited(base, *one), edited(base, *other)) == (expected, True, ())


def test_a_replacement_that_both_sides_made_clashes_with_nothing():
    both = edited(CAT, ":Pet", ":Animal")
    ours = edited(both, ":Animal", ":Animal ,\n    :Hunter")
    assert merged(CAT, ours, both)[:2] == (ours, True)


@pytest.mark.parametrize(
    ("base", "one", "other", "reason"),
    [
        (
            CAT,
            (":Cat", ":Feline"),
            ("", ":Tom rdfs:subClassOf :Cat .\n"),
            "theirs began to use 'cat' (Cat), which ours renamed to Feline",
        ),
        (
            SHAPES,
            (":Hoe a sh:NodeShape ;\n  sh:closed true .\n\n", ""),
            (":T .", ":T ;\n  sh:node :Hoe ."),
            "theirs began to use Hoe, which ours removed",
        ),
        (
            SHAPES,
            ("true .\n", "true ;\n  sh:property _:b1 .\n_:b1 sh:path :length .\n"),
            (":T .\n", ":T ;\n  sh:property _:b1 .\n_:b1 sh:path :width .\n"),
            "git's merge of the lines does not say what the two sides say",
        ),
        (
            '{\n"@id": "urn:a",\n"@type": "http://www.w3.org/2002/07/owl#Class",\n"urn:p": 1\n}\n',
            *(('"@id"', '"urn:q": 2,\n"@id"'), ('"urn:p"', '"urn:q": 3,\n"urn:p"')),
            "git's merge of the lines has the key 'urn:q' twice in one object",
        ),
    ],
)
def test_gits_clean_result_is_a_wrong_one(base, one, other, reason):
    texts = base, edited(base, *one), edited(base, *other)
    assert merged_by_git(*texts)
    assert merged(*texts)[1:] == (False, (reason,))


def test_a_marker_on_the_first_line_comes_before_the_byte_order_mark():
    base, ours, theirs = ("\ufeff" + BIRD.replace("1.2", version) for version in ("1.2", "1.3", "1.4"))
    text = merged(base, ours, theirs)[0]
    assert text.startswith("<<<<<<< ours: ")
    assert [decided(text, side) for side in ("ours", "theirs")] == [ours, theirs]
    assert is_ontology(text.encode())


def test_a_file_that_one_side_emptied():
    _, is_clean, remarks = merged(BIRD, "", edited(BIRD, "BOOK:1", "BOOK:2"))
    assert (is_clean, remarks) == (False, ("theirs edited 'bird' (ZOO:1), which ours removed",))
