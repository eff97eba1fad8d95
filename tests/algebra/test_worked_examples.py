"""The examples in the papers of Casanova and others on operations over lightweight ontologies."""

import pytest
from support.oracle import Oracle
from support.shorthand import axioms, inclusions, iri, ontology
from support.theorems import are_equivalent, local_names, remarked, says_just

from ontodiff import algebra
from ontodiff._model import axioms as ax
from ontodiff._model import expressions as ex
from ontodiff._model.iris import LITERAL, STRING, THING
from ontodiff._reason.reasoner import Reasoner

FOAF_PART = "1name < Person; Person | Organization; Group < Agent; Organization < Agent"
MUSIC_PART = "SoloMusicArtist < MusicArtist; MusicGroup < MusicArtist; Label < CorporateBody"
BRIDGE = """
    SoloMusicArtist < Person; MusicGroup < Group; MusicArtist < Agent; CorporateBody < Organization
    1member_of < Person; 1member_of- < Group
"""
NAME_RANGE = ax.DataPropertyRange(iri("name"), STRING)
APO = ontology(f"{FOAF_PART}; {MUSIC_PART}; {BRIDGE}", NAME_RANGE, data=["name"])


@pytest.mark.parametrize(
    "consequence",
    inclusions("""
        Label < Organization; Label < Agent; Label | Person
        Label | SoloMusicArtist; Label | 1name; Label | 1member_of
    """),
)
def test_apo_has_its_six_consequences(consequence):
    assert Reasoner(APO.logical).graph.entails(consequence)
    assert Oracle(APO.logical).entails(consequence)


def test_apo_does_not_say_that_a_person_is_an_agent():
    assert not Reasoner(APO.logical).graph.entails(*inclusions("Person < Agent"))


def test_apo_is_built_by_projection_union_and_selection():
    foaf = ontology(f"{FOAF_PART}; Image < Document; Document | Organization", NAME_RANGE, data=["name"])
    reused = algebra.project(foaf, ["Agent", "Person", "Group", "Organization", "name", "xsd:string"])
    built = algebra.select(algebra.union(reused, ontology(MUSIC_PART)), ontology(BRIDGE))
    assert are_equivalent(built.logical, APO.logical)
    assert local_names(built) == local_names(APO)
    assert NAME_RANGE in built.logical


def test_pmg_minimised():
    needed = "1member_of < Person; 1member_of- < Group; MusicGroup < Group; Group < Agent; Person | Agent"
    result = algebra.minimize(ontology(f"{needed}; 1member_of- < Agent; MusicGroup < Agent"))
    assert says_just(result, needed)
    assert ax.ObjectPropertyRange(iri("member_of"), iri("Group")) in result.logical


def test_the_mac_projection():
    result = algebra.project(
        APO, ["MusicArtist", "SoloMusicArtist", "MusicGroup", "Label", "name", "xsd:string"]
    )
    expected = (
        "SoloMusicArtist < MusicArtist; MusicGroup < MusicArtist; Label | 1name; Label | SoloMusicArtist"
    )
    assert says_just(result, expected, data=["name"])
    assert NAME_RANGE in result.logical
    assert ax.SubClassOf(iri("Label"), ex.DataMaxCardinality(0, iri("name"), LITERAL)) in result.logical


DBLP = ontology("""
    Article < Publication; Conference < Event; ConferencePaper < Article
    Continent < Place; Proceedings < Publication; Professor < Person
""")
LATTES = ontology("""
    Article < Document; Book < Document; Collection < Document; Phdthesis < Document
    Proceedings < Document; Series < Document; ConferencePaper < Document
""")


@pytest.mark.parametrize("operands", [(DBLP, LATTES), (LATTES, DBLP)])
def test_dblp_and_lattes(operands):
    result = algebra.intersection(*operands, algebra.Renaming({iri("Document"): iri("Publication")}))
    assert says_just(
        result, "Article < Publication; Proceedings < Publication; ConferencePaper < Publication"
    )
    assert local_names(result) == {"Article", "Proceedings", "ConferencePaper", "Publication"}


def test_the_difference_counter_example():
    result = algebra.difference(ontology("E < G; G < F"), ontology("E < F"))
    assert list(result.logical) == axioms("E < G")
    assert remarked(result, "left-out") == axioms("G < F")


def test_the_difference_of_two_versions_of_foaf():
    shared = "Project | Document; Organization | Document; Group < Agent"
    old = ontology(f"{shared}; Image < Document", classes="Person")
    new = ontology(f"{shared}; Agent | Document; Person | Document", classes="Image")
    result = algebra.difference(old, new)
    assert says_just(result, "Image < Document; Project | Image; Organization | Image")
    assert remarked(result, "exact") == []


def test_the_artist_contract_fragment():
    result = algebra.project(APO, ["SoloMusicArtist", "MusicGroup", "Label", "member_of"])
    assert says_just(result, "SoloMusicArtist | Label; Label | 1member_of")


# The paper bounds the inverse of the data property isrc, which OWL 2 DL cannot say: here its values are
# individuals of a class, as they are in the paper's own logic.
SIGNAL = """
    1sampled_version < AnalogSignal; 1sampled_version- < DigitalSignal; 1isrc < Signal; 1isrc- < Code
    AnalogSignal < Signal; DigitalSignal < Signal; DigitalSignal | AnalogSignal
"""
SIGNAL_TERMS = ["DigitalSignal", "AnalogSignal", "Signal", "Code", "sampled_version", "isrc"]
EXPRESSIONS = "Signal < MusicalExpression; MusicalExpression < Expression"
MUSIC_EVENTS = ontology(f"""
    {SIGNAL}; AnalogSignal | 2sampled_version; Code | 2isrc-; {EXPRESSIONS}
    Score < MusicalExpression; Sound < MusicalExpression; Performance < Event; Recording < Event
""")


def test_the_open_signal_fragment():
    result = algebra.project(MUSIC_EVENTS, SIGNAL_TERMS)
    assert says_just(result, f"{SIGNAL}; 2sampled_version < 0; 2isrc- < 0")
    assert ax.FunctionalObjectProperty(iri("sampled_version")) in result.logical
    assert ax.InverseFunctionalObjectProperty(iri("isrc")) in result.logical


def test_the_closed_signal_fragment():
    result = algebra.project(MUSIC_EVENTS, SIGNAL_TERMS, closed=True)
    assert local_names(result) == {*SIGNAL_TERMS, "MusicalExpression", "Expression"}
    assert says_just(result, f"{SIGNAL}; 2sampled_version < 0; 2isrc- < 0; {EXPRESSIONS}")
    assert [axiom.operands for axiom in remarked(result, "class-definitions")] == [
        (iri("Expression"), iri("MusicalExpression")),
        (iri("MusicalExpression"), iri("Signal")),
    ]


PHONE_COMPANY = ontology(
    """
    1number < Phone; 1duration < Call; 1placedBy < Call; 1placedBy- < Phone
    1mobPlacedBy < MobileCall; 1mobPlacedBy- < MobilePhone; Call | 2duration; Phone | 2number
    FixedPhone < Phone; MobilePhone < Phone; RadioPhone < MobilePhone; MobilePhone | FixedPhone
    MobileCall < Call
    """,
    data=["number", "duration"],
)
LOCAL_TERMS = ["FixedPhone", "RadioPhone", "number", "MobileCall", "mobPlacedBy"]


def test_the_open_fragment_of_the_phone_company():
    """The report's listing is redundant and incomplete, so this tests the definition.

    Its two bounds on `number` both follow from one that it lacks, that the property is functional. It also
    lacks that no mobile call is placed by a fixed phone.
    """
    result = algebra.project(PHONE_COMPANY, LOCAL_TERMS)
    expected = "1mobPlacedBy < MobileCall; RadioPhone | FixedPhone; 2number < 0; FixedPhone | 1mobPlacedBy-"
    assert says_just(result, expected, data=["number"])
    concepts = Oracle(result.logical).concepts
    ours, whole = Oracle(result.logical, concepts), Oracle(PHONE_COMPANY.logical, concepts)
    assert ours.consequences(concepts) == whole.consequences(concepts)
    assert all(map(ours.entails, inclusions("FixedPhone | 2number; RadioPhone | 2number")))
    assert not ours.entails(*inclusions("FixedPhone < 1number"))


def test_the_closed_fragment_of_the_phone_company():
    """The report's definitions leave out the domain of `number` and the range of `mobPlacedBy`.

    Data exported with them could break the fragment's own constraints, so ours have both.
    """
    result = algebra.project(PHONE_COMPANY, LOCAL_TERMS, closed=True)
    assert remarked(result, "added-terms") == [iri("Call"), iri("MobilePhone"), iri("Phone")]
    expected = """
        1number < Phone; 1mobPlacedBy < MobileCall; 1mobPlacedBy- < MobilePhone; 2number < 0
        MobileCall < Call
        FixedPhone < Phone; MobilePhone < Phone; RadioPhone < MobilePhone; MobilePhone | FixedPhone
    """
    assert says_just(result, expected, data=["number"])
    callers = ex.ObjectMinCardinality(1, ex.ObjectInverseOf(iri("mobPlacedBy")), THING)
    numbered = ex.DataMinCardinality(1, iri("number"), LITERAL)
    assert dict(axiom.operands for axiom in remarked(result, "class-definitions")) == {
        iri("Call"): iri("MobileCall"),
        iri("MobilePhone"): ex.ObjectUnionOf((iri("RadioPhone"), callers)),
        iri("Phone"): ex.ObjectUnionOf((iri("FixedPhone"), iri("MobilePhone"), numbered)),
    }


def test_the_mapping_of_the_phone_company():
    """The definitions are the report's. It holds that they meet every constraint, but one is lost.

    A call placed by a Nextel with two ids is still exported, and that Nextel is no longer a MobilePhone.
    """
    source = ontology(
        "1byFixed < PhoneCall; 1byNextel < PhoneCall; 1byFixed- < Fixed; 1byNextel- < Nextel",
        ax.Declaration("DataProperty", iri("id")),
    )
    application = ontology(
        "1mobPlacedBy < MobileCall; 1mobPlacedBy- < MobilePhone; MobilePhone | 2number", data=["number"]
    )
    by_nextel = ex.ObjectMinCardinality(1, iri("byNextel"), THING)
    unchanged = [
        ax.EquivalentClasses((iri("MobileCall"), ex.ObjectIntersectionOf((iri("PhoneCall"), by_nextel)))),
        ax.EquivalentDataProperties((iri("id"), iri("number"))),
        ax.EquivalentObjectProperties((iri("byNextel"), iri("mobPlacedBy"))),
    ]
    result = algebra.adjust_mapping(source, application, ontology("MobilePhone = Nextel", *unchanged))
    one_id = ex.ObjectIntersectionOf((iri("Nextel"), ex.DataMaxCardinality(1, iri("id"), LITERAL)))
    assert set(result.logical) == {ax.EquivalentClasses((iri("MobilePhone"), one_id)), *unchanged}
    assert remarked(result, "guaranteed") == [ax.ObjectPropertyDomain(iri("mobPlacedBy"), iri("MobileCall"))]
    assert remarked(result, "tightened") == [
        ax.SubClassOf(iri("MobilePhone"), ex.DataMaxCardinality(1, iri("number"), LITERAL))
    ]
    mobile_range = ax.ObjectPropertyRange(iri("mobPlacedBy"), iri("MobilePhone"))
    assert remarked(result, "no-longer-guaranteed") == [mobile_range]
    exported = Oracle([*source.logical, *result.logical])
    assert not exported.entails_axiom(mobile_range)
