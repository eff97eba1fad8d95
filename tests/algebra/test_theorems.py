"""Each operation's theorem on random ontologies, decided by the oracle. ONTODIFF_TEST_SEEDS tries more."""

import os
from functools import partial
from itertools import product

import pytest
from support.lightweight import Generator
from support.oracle import Oracle
from support.theorems import are_equivalent, redundant_among, remarked

from ontodiff import algebra
from ontodiff._model import axioms as ax
from ontodiff._model.concepts import AtLeast, Inclusion, Not, as_axiom, term_of
from ontodiff._model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, ObjectUnionOf, operands
from ontodiff._model.iris import NOTHING, THING
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import names_in, rewrite
from ontodiff._read.loader import Loader
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner
from ontodiff._write.syntaxes import SYNTAXES

SEEDS = range(int(os.environ.get("ONTODIFF_TEST_SEEDS", "100")))
ENDS = (ax.ObjectPropertyDomain, ax.ObjectPropertyRange, ax.DataPropertyDomain)
kinds_of_ontology = pytest.mark.parametrize("hierarchy", [False, True], ids=["flat", "property-hierarchy"])


def generators(hierarchy):
    for seed in SEEDS:
        print("seed", seed)
        yield Generator(seed, hierarchy, top=seed % 4 == 0)


def concepts_in_scope(generator, axioms, terms=None):
    """Any number, but with a property hierarchy sums arise, and only mentioned numbers are promised."""
    concepts = generator.concepts(terms)
    if generator.hierarchy:
        mentioned = Oracle(axioms).concepts
        return [THING, *(c for c in concepts if isinstance(c, str) or c.minimum == 1 or c in mentioned)]
    return [
        THING,
        *concepts,
        *(c._replace(minimum=c.minimum + 1) for c in concepts if isinstance(c, AtLeast)),
    ]


def theory(generator, axioms, concepts):
    """The entailed inclusions between concepts, and between properties."""
    concepts = list(dict.fromkeys(concepts))
    oracle = Oracle(axioms, concepts)
    directions = [c[1:] for c in concepts if isinstance(c, AtLeast) and c.minimum == 1]
    data = generator.data_properties
    pairs = [(p, q) for p, q in product(directions, repeat=2) if (p[0] in data) == (q[0] in data)]
    return oracle.consequences(concepts) | {pair for pair in pairs if oracle.includes(*pair)}


def some_terms(generator):
    return generator.random.sample(generator.terms, generator.random.randint(1, len(generator.terms)))


def without_filler(axiom):
    """As much of a relation as the oracle understands."""
    match axiom:
        case ax.SubClassOf(sub, ObjectSomeValuesFrom(name)):
            return ax.SubClassOf(sub, ObjectSomeValuesFrom(name, THING))
    return axiom


def vocabulary(result):
    return set().union(*(result.terms[kind] for kind in ("Class", "ObjectProperty", "DataProperty")))


@kinds_of_ontology
def test_minimize_is_equivalent_and_has_nothing_to_spare(hierarchy):
    for generator in generators(hierarchy):
        original = generator.ontology()
        result = algebra.minimize(original)
        assert are_equivalent(result.logical, original.logical)
        assert redundant_among(result.logical) == []
        assert result.terms == original.terms


def test_minimize_counts_the_larger_axioms_among_the_others():
    for generator in generators(hierarchy=False):
        larger = []
        for construct in (ObjectIntersectionOf, ObjectIntersectionOf, ObjectUnionOf):
            defined, *parts = generator.random.sample(generator.classes, 3)
            kind = generator.random.choice([ax.SubClassOf, lambda a, b: ax.EquivalentClasses((a, b))])
            larger.append(kind(defined, construct(operands(parts))))
        original = generator.ontology([*generator.axioms(), *larger])
        result = algebra.minimize(original)
        constraints = [axiom for axiom in result.logical if axiom not in larger]
        assert result.logical.keys() >= set(larger)
        assert are_equivalent(result.logical, original.logical)
        for axiom in constraints:
            others = Oracle(set(result.logical) - {axiom}, generator.concepts())
            assert not others.entails_axiom(axiom)


@kinds_of_ontology
def test_a_projection_entails_just_what_the_whole_does_about_its_terms(hierarchy):
    for generator in generators(hierarchy):
        whole, terms = generator.ontology(), some_terms(generator)
        result = algebra.project(whole, terms)
        concepts = concepts_in_scope(generator, whole.logical, terms)
        lightweight = [without_filler(axiom) for axiom in result.logical]
        assert theory(generator, lightweight, concepts) == theory(generator, whole.logical, concepts)
        assert vocabulary(result) == set(terms)
        assert result.terms["DataProperty"] == set(terms) & set(generator.data_properties)
        ends = {a for a in whole.logical if isinstance(a, ENDS) and names_in(a) <= set(terms)}
        assert ends <= set(result.logical)
        if lightweight == list(result.logical):
            assert redundant_among(set(lightweight) - ends) == []
        assert all(answer is Truth.YES for answer in Reasoner(whole.logical).entails_each([*result.logical]))


@kinds_of_ontology
def test_a_closed_fragment_with_all_else_empty_satisfies_the_whole(hierarchy):
    for generator in generators(hierarchy):
        whole, terms = generator.ontology(), some_terms(generator)
        result = algebra.project(whole, terms, closed=True)
        kept, concepts = vocabulary(result), generator.concepts()
        emptied = [
            as_axiom(c, NOTHING, generator.data_properties) for c in concepts if term_of(c) not in kept
        ]
        lightweight = [without_filler(axiom) for axiom in result.logical]
        closed, original = Oracle([*lightweight, *emptied], concepts), Oracle(whole.logical, concepts)
        assert kept >= set(terms)
        assert all(map(closed.entails_axiom, whole.logical))
        assert all(map(original.entails_axiom, lightweight))
        assert all(closed.is_empty(c) == original.is_empty(c) for c in generator.concepts(kept))


@kinds_of_ontology
def test_an_intersection_entails_just_what_both_do(hierarchy):
    for generator in generators(hierarchy):
        first = generator.axioms()
        second = generator.edited(first) if generator.random.random() < 0.7 else generator.axioms()
        # Undeclared, so that the two vocabularies differ too.
        result = algebra.intersection(Ontology.of(first), Ontology.of(second), algebra.Renaming(detect=False))
        shared = vocabulary(Ontology.of(first)) & vocabulary(Ontology.of(second))
        assert vocabulary(result) == shared
        concepts = concepts_in_scope(generator, first + second, shared)
        both = theory(generator, first, concepts) & theory(generator, second, concepts)
        assert theory(generator, result.logical, concepts) == both
        assert redundant_among(result.logical) == []


@kinds_of_ontology
def test_a_difference_avoids_the_second_and_cannot_grow(hierarchy):
    for generator in generators(hierarchy):
        first = generator.axioms()
        second = generator.edited(first) if generator.random.random() < 0.5 else generator.axioms()[:2]
        if not Oracle(first).is_consistent:
            continue
        result = list(algebra.difference(generator.ontology(first), generator.ontology(second)).logical)
        wide = concepts_in_scope(generator, first + second)
        trivial, avoided = theory(generator, [], wide), theory(generator, second, wide)
        assert theory(generator, result, wide) <= theory(generator, first, wide)
        assert theory(generator, result, wide) & avoided == trivial
        assert addable(generator, first, second, result, [*wide, *generator.concepts()]) == []


def is_vacuous(inclusion, oracle):
    """It holds only because one side is empty, or because the right side holds everything."""
    left, right = inclusion
    if right == NOTHING:
        return False
    if isinstance(right, Not):
        return oracle.is_empty(left) or oracle.is_empty(right.concept)
    return oracle.is_empty(left) or (left != THING and oracle.entails(Inclusion(THING, right)))


def addable(generator, first, second, result, concepts):
    mentioned = Oracle(first + second).concepts
    concepts = list(dict.fromkeys(concepts))
    spoken = [c for c in concepts if isinstance(c, str) or c.minimum == 1 or c in mentioned]
    avoided = Oracle(second, concepts).consequences(concepts)
    source = Oracle(first, spoken)
    missing = source.consequences(spoken) - Oracle(result, spoken).consequences(spoken) - avoided
    missing = {each for each in missing if not is_vacuous(each, source)}
    extensions = {each: as_axiom(*each, generator.data_properties) for each in missing}
    return [
        each
        for each, axiom in extensions.items()
        if not any(map(Oracle([*result, axiom], concepts).entails, avoided))
    ]


@kinds_of_ontology
def test_union_and_selection_entail_just_what_their_parts_do_together(hierarchy):
    for generator in generators(hierarchy):
        first, second = generator.ontology(), generator.ontology()
        for result in (algebra.union(first, second), algebra.select(first, second)):
            assert set(result.logical) == {*first.logical, *second.logical}
        together, apart = (
            [Oracle(axioms, generator.concepts()) for axioms in group]
            for group in ([result.logical], [first.logical, second.logical])
        )
        newly_empty = {
            c for c in generator.classes if together[0].is_empty(c) and not any(o.is_empty(c) for o in apart)
        }
        if together[0].is_consistent:
            assert set(remarked(result, "unsatisfiable") or ()) & set(generator.classes) == newly_empty
        else:
            assert remarked(result, "inconsistent") == []


@kinds_of_ontology
def test_deprecation_says_when_a_constraint_still_follows(hierarchy):
    for generator in generators(hierarchy):
        axioms = generator.axioms()
        unwanted = generator.random.choice(axioms)
        result = algebra.deprecate(generator.ontology(axioms), Ontology.of([unwanted]))
        concepts = generator.concepts()
        rest, others = Oracle(result.logical, concepts), Oracle(set(axioms) - {unwanted}, concepts)
        assert unwanted not in result.logical
        assert all(map(others.entails_axiom, result.logical))
        assert are_equivalent([*result.logical, unwanted], axioms)
        still = remarked(result, "still-follows") or []
        assert all(map(rest.entails_axiom, still))
        assert Oracle(still, concepts).entails_axiom(unwanted) == rest.entails_axiom(unwanted)


def renamed(table, axioms):
    return [rewrite(axiom, lambda name: table.get(name, name)) for axiom in axioms]


def test_an_adjusted_mapping_meets_what_it_says_and_only_narrows():
    for generator in generators(hierarchy=False):
        if len(generator.concepts()) > 13:
            continue
        source = generator.ontology()
        table = {term: term.replace("random", "application") for term in generator.terms}
        wanted = generator.ontology()
        application = Ontology.of(renamed(table, wanted.root.axioms()))
        result = algebra.adjust_mapping(source, application, table)
        # The properties are only renamed, so one name can stand for both.
        back = {table[name]: name for name in generator.properties + generator.data_properties}
        shared = partial(renamed, back)
        definitions = [axiom for axiom in result.logical if isinstance(axiom, ax.EquivalentClasses)]
        exported = Oracle([*source.logical, *definitions], generator.concepts())
        met = shared([*(remarked(result, "guaranteed") or ()), *(remarked(result, "tightened") or ())])
        unmet = shared(
            [*(remarked(result, "cannot-be-met") or ()), *(remarked(result, "no-longer-guaranteed") or ())]
        )
        assert all(map(exported.entails_axiom, met))
        assert not any(map(exported.entails_axiom, unmet))
        assert are_equivalent(met + unmet, shared(application.logical))
        assert all(exported.entails(Inclusion(table[name], name)) for name in generator.classes)


@kinds_of_ontology
@pytest.mark.parametrize("syntax", SYNTAXES)
def test_writing_and_reading_back_keeps_the_theory(syntax, hierarchy):
    for generator in generators(hierarchy):
        original = generator.ontology()
        for result in (algebra.minimize(original), algebra.union(original, original)):
            read = Loader().load_bytes(result.serialize(syntax).encode(), FileId("result"))
            assert are_equivalent(read.logical, original.logical)
            assert read.terms == original.terms
            assert read.warnings == ()


def test_the_order_of_the_input_does_not_matter():
    for generator in generators(hierarchy=True):
        first, second = generator.axioms(), generator.axioms()
        texts = {
            tuple(
                result.serialize()
                for result in (
                    algebra.minimize(a),
                    algebra.intersection(a, b),
                    algebra.project(a, generator.terms[1:]),
                )
            )
            for a, b in (map(generator.ontology, (first[::step], second[::step])) for step in (1, -1))
        }
        assert len(texts) == 1
