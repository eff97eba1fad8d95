"""Each accident warns when a change brings it, is silent once it is old, and may be mended."""

import pytest
from support.projects import Project
from support.vocabularies import HEADER, PREFIXES

ZOO = HEADER + ":Bird a owl:Class . :Fish a owl:Class . :Attic a owl:Class .\n"
ERROR = "<http://org.semanticweb.owlapi/error#Error1>"
OOLONG = ':T3 a owl:Class ; rdfs:label "oolong" ; rdfs:subClassOf :Bird .'
TEAPOT = ':T3 a owl:Class ; rdfs:label "teapot" ; rdfs:subClassOf :Fish .'
# The rule, what is there before, the accident, its mending, and what the warning says.
ACCIDENTS = [
    ("duplicate-id", OOLONG, OOLONG + TEAPOT, OOLONG + TEAPOT.replace("T3", "T4"), '"oolong" and "teapot"'),
    (
        "parser-error",
        "",
        f":Bird rdfs:subClassOf {ERROR} . {ERROR} a owl:Class .",
        f"{ERROR} a owl:Class .",
        "Bird",
    ),
    ("parser-error", "", f'{ERROR} a owl:Class ; rdfs:label "x" .', "", "error#Error1"),
    (
        "misspelt-built-in",
        "",
        ":size a owl:DataProperty ; rdfs:domain :Bird .",
        ":size a owl:DatatypeProperty ; rdfs:domain :Bird .",
        "Did you mean owl:DatatypeProperty?",
    ),
    ("misspelt-built-in", "", ":Bird a owl:class .", "", "Did you mean owl:Class?"),
    ("misspelt-built-in", "", ":Bird rdfs:subclassOf :Fish .", "", "Did you mean rdfs:subClassOf?"),
    ("misspelt-built-in", "", ':Bird rdf:label "bird" .', "", "Did you mean rdfs:label?"),
    ("misspelt-built-in", "", ':Bird skos:preflabel "bird" .', "", "Did you mean skos:prefLabel?"),
    (
        "misspelt-built-in",
        "",
        ":born a owl:DatatypeProperty ; rdfs:range xsd:datetime .",
        ":born a owl:DatatypeProperty ; rdfs:range xsd:dateTime .",
        "Did you mean xsd:dateTime?",
    ),
    ("dangling-replacement", "", ":Bird dct:isReplacedBy :Atic .", ":Bird dct:isReplacedBy :Attic .", "Atic"),
]


@pytest.mark.parametrize(("rule", "before", "accident", "mended", "words"), ACCIDENTS)
def test_an_accident_warns_once_and_its_mending_passes(rule, before, accident, mended, words, change):
    [violation] = change(before, accident, ZOO).violations()
    assert violation.startswith(f"warning {rule}: ")
    assert words in violation
    assert change(accident, accident + ':Fish rdfs:comment "swims" .', ZOO).violations() == []
    mending = change(accident, mended, ZOO)
    assert mending.run("check").status == 0
    assert f"warning {rule}" not in mending.rules()


def test_mending_an_accident_excuses_no_other_loss(change):
    old = f":Bird rdfs:subClassOf {ERROR}, :Fish . :Fish a owl:class ."
    assert change(old, "", ZOO).violations() == ["error lost-entailment: Bird is no longer a kind of Fish"]


def test_labels_in_two_languages_or_spellings_are_one_term(change):
    assert change("", ':Bird rdfs:label "bird"@en, "Bird"@en, "Vogel"@de .', ZOO).violations() == []


def test_a_replacement_dangles_when_it_is_removed_but_not_when_it_is_foreign(change):
    loft = ":Loft a owl:Class ; dct:isReplacedBy :Roof, <https://elsewhere.org/terms#Roof> ."
    assert change(":Roof a owl:Class ; owl:deprecated true .", "", ZOO + loft).violations() == [
        "warning dangling-replacement: Loft is replaced by Roof, which is defined nowhere."
    ]
    assert change("", loft, ZOO + ":Roof a owl:Class .").violations() == []


@pytest.mark.parametrize(("target", "found"), [(":Roof", set()), (":Rof", {"warning dangling-replacement"})])
def test_a_replacement_may_stand_in_a_file_that_is_not_imported(target, found, tmp_path):
    files = {"zoo.ttl": PREFIXES + ZOO, "roofs.ttl": PREFIXES + ':Roof a rdfs:Class ; rdfs:label "roof" .'}
    project = Project.create(tmp_path / "p", files)
    project.stage({"zoo.ttl": f"{PREFIXES}{ZOO}:Attic schema:supersededBy {target} ."})
    assert project.breaches("--staged") == found
