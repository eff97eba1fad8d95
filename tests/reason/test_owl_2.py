"""The corners of OWL 2 DL, as a user meets them: is an added axiom redundant, and is the answer sure?"""

import re

import pytest
from support.projects import Project
from support.rdf_files import functional, rdf_xml

import ontodiff
from ontodiff._reason.completeness import limits

_SHORTHAND = {
    r"\bSub\(": "SubClassOf(",
    r"\bIs\(": "ClassAssertion(",
    r"\bAnd\(": "ObjectIntersectionOf(",
    r"\bNot\(": "ObjectComplementOf(",
    r"\bOnly\(:([def]) ": r"DataAllValuesFrom(:\1 ",
    r"\bSome\(:([def]) ": r"DataSomeValuesFrom(:\1 ",
    r"\b(Min|Max|Exact)\((\d+ :[def])\b": r"Data\1Cardinality(\2",
    r"\b(Min|Max|Exact)\(": r"Object\1Cardinality(",
    r"\bOnly\(": "ObjectAllValuesFrom(",
    r"\bSome\(": "ObjectSomeValuesFrom(",
    r"\bValue\(": "DataPropertyAssertion(",
    r"\bLink\(": "ObjectPropertyAssertion(",
    r"\bWith\(": "DatatypeRestriction(",
    r"(:\w+)-(?=[ )])": r"ObjectInverseOf(\1)",
    r"(?<=[ (])>= ": "xsd:minInclusive ",
    r"(?<=[ (])<= ": "xsd:maxInclusive ",
    r"(?<=[ (])> ": "xsd:minExclusive ",
    r"(?<=[ (])< ": "xsd:maxExclusive ",
    r"#(-?\d+)": r'"\1"^^xsd:integer',
    r"\bTOP\b": "owl:topObjectProperty",
}


def spelled_out(*axioms):
    text = "\n".join(axioms)
    for short, full in _SHORTHAND.items():
        text = re.sub(short, full, text)
    return functional(text)


@pytest.fixture
def load(tmp_path):
    def load(text, suffix="ofn"):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.{suffix}"
        path.write_text(text, encoding="utf-8")
        return ontodiff.load(path)

    return load


def time(text):
    return f'"2024-02-{text}"^^xsd:dateTime'


def floats(text):
    return f'"{text}"^^xsd:float'


SIZES = {
    "DataIntersectionOf(xsd:byte xsd:unsignedInt)": 128,
    "DataIntersectionOf(xsd:nonNegativeInteger xsd:nonPositiveInteger)": 1,
    "DataUnionOf(xsd:boolean xsd:unsignedByte)": 258,
    "xsd:unsignedInt": 2**32,
    "DataIntersectionOf(xsd:short DataComplementOf(xsd:byte))": 65_280,
    'With(xsd:integer > "1/2"^^owl:rational < "3.5"^^xsd:decimal)': 3,
    "With(owl:real >= #1 <= #1)": 1,
    'With(xsd:decimal >= "1/3"^^owl:rational <= "1/3"^^owl:rational)': 0,
    'DataOneOf("0.5"^^xsd:decimal "2/4"^^owl:rational "0.5"^^xsd:float "0.5"^^xsd:double)': 3,
    'DataOneOf("01"^^xsd:byte "+1.0"^^xsd:decimal "1"^^xsd:boolean "true"^^xsd:boolean "1")': 3,
    "DataIntersectionOf(owl:real xsd:double)": 0,
    # 2²⁴ - 2 of the bit patterns are NaN, which is one value.
    "xsd:float": 2**32 - 2**24 + 3,
    f"With(xsd:float >= {floats('0')} <= {floats('-0')})": 2,
    f"With(xsd:float > {floats('-0')} < {floats('1.4E-45')})": 0,
    f"With(xsd:float >= {floats('1')} < {floats('2')})": 2**23,
    f"With(xsd:float >= {floats('NaN')})": 0,
    f"DataIntersectionOf(xsd:float DataComplementOf(With(xsd:float >= {floats('-INF')})))": 1,
    f"DataOneOf({floats('1e39')} {floats('INF')} {floats('NaN')} {floats('0')} {floats('-0')})": 4,
    # The first is just above the tie between the other two, and exactly on it as a double.
    f"DataOneOf({floats('16777217.000000000001')} {floats('16777218')})": 1,
    'With(xsd:double > "1.7976931348623157e308"^^xsd:double)': 1,
    f"With(xsd:dateTime >= {time('29T12:00:00Z')} <= {time('29T13:00:00+01:00')})": 28 * 60 + 1,
    f"With(xsd:dateTime >= {time('29T12:00:00')} <= {time('29T12:00:00.0')})": 1,
    f"With(xsd:dateTimeStamp >= {time('28T12:00:00')} <= {time('29T16:00:00')})": 0,
    f"DataOneOf({time('28T24:00:00Z')} {time('29T00:00:00+00:00')} {time('29T01:00:00+01:00')})": 2,
    'With(xsd:string xsd:pattern "[a-c]{2}|x?")': 11,
    'With(xsd:string xsd:pattern "(ab)*" xsd:minLength #1 xsd:maxLength #4000)': 2000,
    "With(xsd:language xsd:maxLength #2)": 52 + 52**2,
    'With(xsd:NCName xsd:pattern "[a1:]{2}")': 2,
    'With(xsd:token xsd:pattern "[a ]{3}")': 2,
    'DataOneOf("a" "a"^^xsd:token "a@"^^rdf:PlainLiteral "a"@en "a@EN"^^rdf:PlainLiteral "a"^^xsd:anyURI)': 3,
    'DataIntersectionOf(With(rdf:PlainLiteral rdf:langRange "de-DE") '
    'DataOneOf("a"@de "a"@de-de "a"@de-Latn-DE "a"@de-x-DE "a"))': 2,
    'DataIntersectionOf(xsd:string With(rdf:PlainLiteral rdf:langRange "*"))': 0,
    "With(xsd:anyURI xsd:length #0)": 1,
    "With(xsd:hexBinary xsd:maxLength #1)": 257,
    "With(xsd:base64Binary xsd:length #2)": 65_536,
    'DataOneOf("0a"^^xsd:hexBinary "0A"^^xsd:hexBinary "Cg=="^^xsd:base64Binary)': 2,
    'DataOneOf("Cg=="^^xsd:base64Binary "C g = ="^^xsd:base64Binary)': 1,
    "DataOneOf(\"<b x='1' a='2'/>\"^^rdf:XMLLiteral \"<b a='2'  x='1'></b>\"^^rdf:XMLLiteral "
    "\" <b a='2' x='1'/>\"^^rdf:XMLLiteral)": 2,
}


@pytest.mark.parametrize("data_range", SIZES)
def test_a_range_has_just_so_many_values(load, data_range):
    size = SIZES[data_range]
    zoo = load(spelled_out(f"Sub(:A Min({size} :d {data_range})) Sub(:B Min({size + 1} :d {data_range}))"))
    answers = [ontodiff.explain(zoo, f"{name} SubClassOf Nothing") for name in "AB"]
    assert [(answer.follows, answer.certain) for answer in answers] == [(False, True), (True, True)]


KEY = "HasKey(:A () (:d)) Is(:A :a) Is(:A :b)"
SPY = "Sub(owl:Thing ObjectHasValue(:p :a))"
APART = "SubObjectPropertyOf(:p :r) SubObjectPropertyOf(:q :r) Sub(owl:Thing And(Only(:p :B) Only(:q :C)))"
# The conclusion follows from the two premises together, and not from the second alone.
CASES = {
    "a range that two others cover": (
        'Sub(Some(:d With(owl:real < "1/3"^^owl:rational)) :B)',
        'Sub(Some(:d With(owl:rational >= "1/3"^^owl:rational)) :B)',
        "Sub(Some(:d xsd:decimal) :B)",
    ),
    "the irrational numbers": (
        "Sub(:A Only(:d xsd:decimal))",
        "Sub(:A Only(:d owl:real))",
        "Sub(:A Only(:d owl:rational))",
    ),
    "all the values of a range": (
        "Is(Min(128 :d) :a)",
        "DataPropertyRange(:d xsd:byte) DataPropertyRange(:d xsd:unsignedInt) Is(Min(127 :d) :a)",
        "Value(:d :a #5)",
    ),
    "the one value that is left": (
        'NegativeDataPropertyAssertion(:d :a "0"^^xsd:boolean)',
        "Is(Some(:d xsd:boolean) :a)",
        'Value(:d :a "true"^^xsd:boolean)',
    ),
    "large cardinalities on values": (
        "Sub(:A Min(200 :d xsd:negativeInteger))",
        "Sub(:A Min(200 :d xsd:unsignedByte)) Sub(:A Min(250 :d xsd:byte))",
        "Sub(:A Min(400 :d))",
    ),
    "values that must overlap": (
        "Sub(:A Max(300 :d))",
        "Sub(:A Min(200 :d xsd:unsignedByte)) Sub(:A Min(200 :d xsd:byte))",
        "Sub(:A Min(100 :d With(xsd:byte >= #0)))",
    ),
    "disjoint data properties": (
        "DisjointDataProperties(:d :e)",
        'Value(:d :a "ab") Is(Some(:e With(xsd:string xsd:pattern "a(b|c)")) :a)',
        'Value(:e :a "ac")',
    ),
    "a data subproperty by counting": (
        "DataPropertyRange(:d DataOneOf(#1))",
        "DataPropertyDomain(:d DataHasValue(:e #1))",
        "SubDataPropertyOf(:d :e)",
    ),
    "data properties that are disjoint by range": (
        "DataPropertyRange(:d xsd:string)",
        "DataPropertyRange(:e xsd:anyURI)",
        "DisjointDataProperties(:d :e)",
    ),
    "a datatype definition": (
        "DatatypeDefinition(:age With(xsd:integer >= #0 < #150))",
        "DatatypeDefinition(:adult DataIntersectionOf(:age With(xsd:integer >= #18))) "
        "DataPropertyRange(:d :adult)",
        "DataPropertyRange(:d xsd:unsignedByte)",
    ),
    "a definition in other words": (
        "DatatypeDefinition(:bit DataOneOf(#0 #1))",
        "DataPropertyRange(:d :bit)",
        "DatatypeDefinition(:bit With(xsd:unsignedByte < #2))",
    ),
    "a datatype that OWL 2 does not define": (
        "DataPropertyRange(:e xsd:date)",
        'SubDataPropertyOf(:d :e) Value(:d :a "2024-02-29"^^xsd:date)',
        'DataPropertyRange(:d xsd:date) Value(:e :a "2024-02-29"^^xsd:date)',
    ),
    "a key": ('Value(:d :a "1.0"^^xsd:decimal)', f"{KEY} Value(:d :b #1)", "SameIndividual(:a :b)"),
    "a key with too few values": (
        "DataPropertyRange(:d xsd:boolean)",
        f"{KEY} Is(:A :c) Sub(:A Min(1 :d)) DifferentIndividuals(:a :b) DifferentIndividuals(:a :c)",
        "SameIndividual(:b :c)",
    ),
    "a key needs a named value": (
        "Is(:B :c) Sub(:B ObjectOneOf(:c))",
        "HasKey(:A (:p) ()) Is(:A :a) Is(:A :b) Link(:p :a _:x) Link(:p :b _:x) Is(:B _:x)",
        "SameIndividual(:a :b)",
    ),
    "a key needs a named subject": (
        "Is(Max(1 :p) :a) Link(:p :a :c)",
        f"{KEY} Value(:d :b #1) Is(Some(:p And(:A :B DataHasValue(:d #1))) :a)",
        "Is(:B :b)",
    ),
    "a key needs all its properties": (
        "Link(:p :b :c)",
        "HasKey(owl:Thing (:p) (:d)) Link(:p :a :c) Value(:d :a #1) Value(:d :b #1)",
        "SameIndividual(:a :b)",
    ),
    "a narrower key": ("Sub(:B :A)", "HasKey(:A () (:d)) SubDataPropertyOf(:e :d)", "HasKey(:B (:p) (:e))"),
    "a key from a functional inverse": ("InverseFunctionalObjectProperty(:p)", "", "HasKey(:A (:p) ())"),
    "the top property reaches everything": ("Is(Only(TOP :B) :a)", "Sub(:B :C)", "Sub(:A :C)"),
    "the top property finds a member": ("Is(Some(:p :B) :a)", "Sub(Some(TOP :B) :C)", "Sub(:A :C)"),
    "the top property in a chain": (
        "SubObjectPropertyOf(ObjectPropertyChain(:p TOP :q) :r)",
        "Link(:p :a :a) Link(:q :b :b)",
        "Link(:r :a :b)",
    ),
    "a property above the top one": ("SubObjectPropertyOf(TOP :p)", "", "SymmetricObjectProperty(:p)"),
    "the top data property": (
        "DataPropertyDomain(owl:topDataProperty :B)",
        "SubDataPropertyOf(:d owl:topDataProperty)",
        "Sub(:A And(:B DataHasValue(owl:topDataProperty #1)))",
    ),
    "the bottom properties": (
        "Sub(:A DataMinCardinality(1 owl:bottomDataProperty))",
        "",
        "Sub(ObjectUnionOf(:A Some(owl:bottomObjectProperty owl:Thing)) :B)",
    ),
    "something exists": ("Is(Some(:p :B) :a)", "Is(:A :a)", "Is(:A _:x) Link(:p _:x _:y) Is(:B _:y)"),
    "one and the same something": (
        "FunctionalObjectProperty(:p)",
        "Link(:p :a _:x) Is(:A _:x) Link(:p :a _:y) Is(:B _:y)",
        "Link(:p :a _:z) Is(:A _:z) Is(:B _:z)",
    ),
    "the world is not empty": ("Sub(owl:Thing :A)", "", "Is(:A _:x)"),
    "all that point to one individual": (
        "Is(Max(2 :p-) :a)",
        f"{SPY} Is(Max(3 :p-) :a)",
        "Sub(:A Max(2 :q))",
    ),
    "an endless line in a finite world": (
        "Is(Max(3 :p-) :a)",
        f"{SPY} Sub(:A Some(:q :A)) InverseFunctionalObjectProperty(:q)",
        "Sub(:A Some(:q- :A))",
    ),
    "large cardinalities that add up": (
        "DisjointClasses(:B :C)",
        APART,
        "Sub(And(Min(200 :p) Min(300 :q)) Min(500 :r))",
    ),
    "a new term": ("Sub(:A Max(0 :p))", "", "Sub(:A Only(:p :New))"),
    "a new individual": ("ReflexiveObjectProperty(:p)", "", "Link(:p :new :new)"),
}


def follows(load, premises, conclusion):
    """None if the comparison is not sure."""
    comparison = ontodiff.compare(load(spelled_out(premises)), load(spelled_out(premises, conclusion)))
    kinds = {f.kind for f in comparison.findings() if f.change == "added" and f.kind.endswith("axiom")}
    return "axiom" not in kinds if comparison.complete else None


@pytest.mark.parametrize("case", CASES)
def test_the_conclusion_is_redundant_with_both_premises_only(load, case):
    needed, others, conclusion = CASES[case]
    assert follows(load, f"{needed} {others}", conclusion) is True
    assert follows(load, others, conclusion) is False


@pytest.mark.parametrize(
    ("case", "question", "count"),
    [
        ("a datatype definition", "d Range xsd:unsignedByte", 3),
        ("disjoint data properties", 'a e "ac"', 3),
        ("a key", "a SameAs b", 5),
        ("a narrower key", "B HasKey e", 3),
        ("the top property in a chain", "a r b", 3),
        ("something exists", "_:x Type B", 1),
    ],
)
def test_an_explanation_has_the_axioms_that_are_needed(load, case, question, count):
    answer = ontodiff.explain(load(spelled_out(*CASES[case][:2], "Sub(:Other :B)")), question)
    assert (answer.follows, len(answer.reasons)) == (True, count)


@pytest.mark.parametrize(
    ("one", "other", "differ"),
    [
        ('><b y="1" x="2"/>', '><b x="2" y="1"></b>', False),
        ('><b y="1" x="2"/>', '><b x="2" y="2"></b>', True),
        ('xmlns:h="urn:h"><h:b/>', '><h:b xmlns:h="urn:h" xmlns:unused="urn:u"/>', False),
        ('xmlns:h="urn:h"><h:b/>', 'xmlns:h="urn:other"><h:b/>', True),
        ('xmlns:h="urn:h"><b h:x="1"/>', 'xmlns:h="urn:other"><b h:x="1"/>', True),
        ("><b/>", '><b xmlns=""/>', True),
        ("><b/>", "><b/><!-- a comment -->", True),
    ],
)
def test_xml_content_is_compared_as_xml(load, one, other, differ):
    both = "".join(f'<d rdf:parseType="Literal" {content}</d>' for content in (one, other))
    functional_d = (
        '<owl:DatatypeProperty rdf:about="https://example.org/zoo#d">'
        '<rdf:type rdf:resource="http://www.w3.org/2002/07/owl#FunctionalProperty"/></owl:DatatypeProperty>'
    )
    zoo = load(rdf_xml(f"{functional_d}<owl:Thing>{both}</owl:Thing>"), "rdf")
    assert ontodiff.entails(zoo, "Thing SubClassOf Nothing") is differ


RULE = "DLSafeRule(Body(ClassAtom(:C Variable(:x))) Head(ClassAtom(:D Variable(:x))))"
MAY_CONTRADICT = f"{RULE} DisjointClasses(:C :D) Is(:C :c)"
NAMES = "Declaration(Class(:A)) Declaration(Class(:B))"


class TestUnknownIsNeverNo:
    def test_a_possible_contradiction_marks_answers_about_other_terms(self, load):
        zoo = load(spelled_out(NAMES, MAY_CONTRADICT))
        assert not ontodiff.explain(zoo, "A SubClassOf B").certain
        with pytest.warns(RuntimeWarning, match="might"):
            assert ontodiff.entails(zoo, "A SubClassOf B") is False
        (lost,) = ontodiff.compare(load(spelled_out("Sub(:A :B)", MAY_CONTRADICT)), zoo).lost
        assert lost.unconfirmed

    def test_a_rule_that_no_named_individual_meets_marks_nothing(self, load):
        zoo = load(spelled_out(NAMES, RULE, "Is(:C _:x) Is(:A :a)"))
        assert ontodiff.explain(zoo, "A SubClassOf B").certain

    @pytest.mark.parametrize(
        "conclusion",
        [
            RULE,
            "Link(:p _:x _:y) Link(:p _:y _:x)",
            'DataPropertyRange(:d With(xsd:string xsd:whiteSpace "collapse"))',
            'DataPropertyRange(:d With(xsd:string xsd:pattern "(a|b)*a(a|b){20}"))',
            f"DataPropertyRange(:d With(xsd:string xsd:maxLength #{limits.MAX_FACET_LENGTH + 1}))",
        ],
        ids=["rule", "cycle", "facet", "pattern", "length"],
    )
    def test_an_edit_that_cannot_be_settled_leaves_the_comparison_incomplete(self, load, conclusion):
        premises = 'Sub(:C :D) DataPropertyRange(:d DataOneOf("a")) Link(:p :a :a)'
        assert follows(load, premises, conclusion) is None

    @pytest.mark.parametrize(
        ("limit", "case"),
        [
            ("MAX_CELLS", "values that must overlap"),
            ("COUNTING_EFFORT", "values that must overlap"),
            ("MAX_KEY_VALUES", "a key with too few values"),
            ("MAX_KEY_CASES", "a narrower key"),
            ("MAX_ROLLED_DEPTH", "something exists"),
        ],
    )
    def test_past_a_limit_nothing_is_sure(self, load, monkeypatch, limit, case):
        monkeypatch.setattr(limits, limit, 0)
        needed, others, conclusion = CASES[case]
        assert follows(load, f"{needed} {others}", conclusion) is None

    @pytest.mark.parametrize(("old", "status"), [("", 1), (MAY_CONTRADICT, 0)], ids=["new", "as before"])
    def test_a_forbidden_entailment_that_might_follow_is_reported(self, tmp_path, old, status):
        project = Project(tmp_path)
        files = {"old.ofn": spelled_out(NAMES, old), "new.ofn": spelled_out("Sub(:B :A)", MAY_CONTRADICT)}
        project.write({**files, ".ontodiff.toml": 'never = ["A SubClassOf B"]'})
        result = project.ontodiff("check", "old.ofn", "new.ofn")
        assert result.status == status
        assert "must never hold, but could not be ruled out" in " ".join(result.text.split())


def test_a_relation_can_hang_on_a_data_property(tmp_path):
    rest = "Sub(:A Some(:d xsd:string)) Sub(:B :C) DataPropertyDomain(:d Some(:r :C))"
    project = Project(tmp_path)
    project.write(
        {"old.ofn": spelled_out(rest, "DataPropertyDomain(:d Some(:r :B))"), "new.ofn": spelled_out(rest)}
    )
    assert "lost relation <A> <r> some <B>" in project.rows("old.ofn", "new.ofn", "--all")


@pytest.mark.parametrize("order", [1, -1])
def test_two_inconsistent_versions_are_no_change_of_consistency(tmp_path, order):
    texts = [spelled_out("Is(owl:Nothing :a)"), spelled_out("Sub(owl:Thing owl:Nothing) Is(owl:Thing :a)")]
    project = Project(tmp_path)
    project.write(dict(zip(("old.ofn", "new.ofn"), texts[::order], strict=True)))
    assert not [row for row in project.rows("old.ofn", "new.ofn") if "inconsistent" in row]
    assert "Both versions are inconsistent" in project.ontodiff("diff", "old.ofn", "new.ofn").out
