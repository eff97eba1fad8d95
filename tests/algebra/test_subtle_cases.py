from itertools import pairwise

import pytest
from support.shorthand import NS, axioms, iri, ontology
from support.theorems import local_names, remarked, says_just

from ontodiff import algebra
from ontodiff._errors import OntodiffError
from ontodiff._model import axioms as ax
from ontodiff._model import expressions as ex
from ontodiff._model.iris import COMMENT, LABEL, LITERAL, NOTHING, RDFS, THING, XSD
from ontodiff._model.ontology import Ontology

A, B, C, D, P, Q, R = map(iri, "ABCDpqr")
AS_NAMED = algebra.Renaming(detect=False)
HAS_B = ex.ObjectSomeValuesFrom(P, B)
DEFINITION = ax.EquivalentClasses((D, ex.ObjectIntersectionOf((C, HAS_B))))


def label(term, text):
    return ax.AnnotationAssertion(LABEL, term, ex.Literal(text))


class TestMinimize:
    @pytest.mark.parametrize(
        ("written", "minimal"),
        [
            ("A < B; B < C; C < D; A < D", "A < B; B < C; C < D"),
            ("A < B; B < C; C < A; A < D; B < D", "A = B; A = C; A < D"),
            ("A < 3p; A < 2p; 2p < B; 3p < B; A < B; 3p < 1p", "A < 3p; 2p < B"),
            ("A | B; B | A; C < A; C | B", "A | B; C < A"),
            ("A < B; A < C; B | C; A < D", "A < 0; B | C"),
            ("1p < 0; 1p- < 0; 2p < 0; 1p < A", "1p < 0"),
            ("1p < 2p; 2p < 1p", "1p < 2p"),
        ],
    )
    def test_what_follows_goes(self, written, minimal):
        assert says_just(algebra.minimize(ontology(written)), minimal)

    def test_what_the_property_hierarchy_gives_goes(self):
        hierarchy = [ax.SubObjectPropertyOf(P, Q), ax.SubObjectPropertyOf(Q, R)]
        result = algebra.minimize(
            ontology("1p < A; 1r < A; 2p < 0; 2q < 0", *hierarchy, ax.SubObjectPropertyOf(P, R))
        )
        assert set(result.logical) == {
            *hierarchy,
            ax.ObjectPropertyDomain(R, A),
            ax.FunctionalObjectProperty(Q),
        }

    def test_larger_axioms_stay_and_can_make_a_constraint_redundant(self):
        larger = [DEFINITION, ax.SubClassOf(A, HAS_B), ax.ClassAssertion(A, iri("x"))]
        result = algebra.minimize(ontology("A < C; A < D; D < C", *larger))
        assert set(result.logical) - set(larger) in [set(axioms("A < C")), set(axioms("A < D"))]
        assert set(larger) < set(result.logical)
        assert remarked(result, "lightweight-only") == []

    @pytest.mark.parametrize("other_way", ["A < 1p; 1p < B; B < 1p", "1p < B; A < 1p; 1p < A"])
    def test_of_two_that_give_each_other_the_named_parent_stays(self, other_way):
        written = [
            ax.ObjectPropertyDomain(P, a.sup) if isinstance(a.sup, str) else a for a in axioms(other_way)
        ]
        result = algebra.minimize(ontology("A < B", *written))
        assert ax.SubClassOf(A, B) in result.logical
        assert len(result.logical) == 3

    def test_a_named_parent_stays_where_a_larger_axiom_ties_it_to_another_constraint(self):
        tie = ax.EquivalentClasses((B, ex.ObjectIntersectionOf((C, ex.ObjectSomeValuesFrom(P, THING)))))
        within = ax.SubClassOf(A, ex.ObjectIntersectionOf((C, D)))
        assert set(algebra.minimize(ontology("A < B; A < 1p", tie, within)).logical) == {
            ax.SubClassOf(A, B),
            tie,
            within,
        }

    def test_some_is_not_rewritten_as_a_cardinality(self):
        some = ax.SubClassOf(A, ex.ObjectSomeValuesFrom(P, THING))
        assert list(algebra.minimize(Ontology.of([some])).logical) == [some]

    def test_annotations_follow_their_constraint_or_are_reported(self):
        source = ontology("1p < A; A < B; 1p < B")
        note = frozenset([ax.Annotation(COMMENT, ex.Literal("why"))])
        source.root.axiom_annotations.update(dict.fromkeys(axioms("1p < A; 1p < B"), note))
        result = algebra.minimize(source)
        assert result.axiom_annotations == {ax.ObjectPropertyDomain(P, A): note}
        assert remarked(result, "annotations-dropped") == axioms("1p < B")

    def test_a_large_group_of_disjoint_classes_stays_one_axiom(self):
        group = ax.DisjointClasses(ex.operands(iri(f"C{number}") for number in range(2000)))
        assert list(algebra.minimize(ontology("C1 | C2", group)).logical) == [group]

    def test_a_built_in_class_is_a_class_like_any_other(self):
        domain = ax.ObjectPropertyDomain(P, RDFS + "Class")
        assert domain in algebra.minimize(ontology("A < B", domain)).logical
        assert domain in algebra.difference(ontology("", domain), ontology("A < B")).logical

    def test_a_deep_hierarchy(self):
        chain = [ax.SubClassOf(iri(f"C{n}"), iri(f"C{n + 1}")) for n in range(5000)]
        assert set(algebra.minimize(ontology("C0 < C5000", *chain)).logical) == set(chain)


class TestProject:
    def test_numbers_pass_down_the_property_hierarchy(self):
        result = algebra.project(ontology("3q < A; 4q < 0; 1q- < B", ax.SubObjectPropertyOf(P, Q)), [A, B, P])
        assert says_just(result, "3p < A; 4p < 0; 1p- < B")

    def test_the_property_hierarchy_passes_through_a_dropped_property(self):
        source = ontology("", ax.SubObjectPropertyOf(P, Q), ax.InverseObjectProperties((Q, R)))
        assert list(algebra.project(source, [P, R]).logical) == [
            ax.SubObjectPropertyOf(P, ex.ObjectInverseOf(R))
        ]

    def test_a_data_property_inherits_its_range_and_stays_a_data_property(self):
        source = ontology(
            "A < 1p", ax.SubDataPropertyOf(P, Q), ax.DataPropertyRange(Q, XSD + "int"), data="pq"
        )
        assert set(algebra.project(source, [A, P]).logical) == {
            ax.DataPropertyRange(P, XSD + "int"),
            ax.SubClassOf(A, ex.DataSomeValuesFrom(P, LITERAL)),
        }
        assert algebra.project(source, [P]).terms["DataProperty"] == {P}

    def test_a_transitive_property_is_never_counted(self):
        source = ontology(
            "2q < 0; 1p < C; B | C",
            ax.SubClassOf(A, HAS_B),
            ax.TransitiveObjectProperty(P),
            ax.SubObjectPropertyOf(Q, P),
        )
        assert set(algebra.project(source, [A, P]).logical) == {
            ax.SubClassOf(A, ex.ObjectSomeValuesFrom(P, THING)),
            ax.TransitiveObjectProperty(P),
        }

    def test_the_sharpest_relation_stands_on_the_highest_kept_class(self):
        source = ontology("C < A; D < C; B < E; E < F", ax.SubClassOf(A, HAS_B), ax.SubObjectPropertyOf(P, Q))
        result = algebra.project(source, ["C", "D", "E", "F", "p", "q"])
        relation = ax.SubClassOf(C, ex.ObjectSomeValuesFrom(P, iri("E")))
        assert set(result.logical) == {relation, ax.SubObjectPropertyOf(P, Q), *axioms("D < C; E < F")}

    def test_a_relation_passes_through_a_dropped_class_and_is_not_repeated(self):
        steps = [ax.SubClassOf(low, ex.ObjectSomeValuesFrom(P, high)) for low, high in pairwise((A, B, C, D))]
        result = algebra.project(ontology("", *steps, ax.TransitiveObjectProperty(P)), [A, C, D, P])
        across = ax.SubClassOf(A, ex.ObjectSomeValuesFrom(P, C))
        assert set(result.logical) == {across, steps[2], ax.TransitiveObjectProperty(P)}

    def test_disjoint_fillers_give_a_minimum_and_a_remark(self):
        relations = [ax.SubClassOf(A, HAS_B), ax.SubClassOf(A, ex.ObjectSomeValuesFrom(P, C))]
        result = algebra.project(ontology("B | C", *relations), [A, P])
        assert (list(result.logical), remarked(result, "uncounted")) == (axioms("A < 2p"), [P])
        with_fillers = algebra.project(ontology("B | C", *relations), [A, B, C, P])
        assert set(with_fillers.logical) == {*relations, *axioms("B | C")}
        overlapping = algebra.project(ontology("", *relations), [A, P])
        assert list(overlapping.logical) == [ax.SubClassOf(A, ex.ObjectSomeValuesFrom(P, THING))]

    def test_a_stated_domain_stays_though_a_superproperty_gives_it(self):
        stated = [ax.SubObjectPropertyOf(P, Q), ax.ObjectPropertyDomain(P, A), ax.ObjectPropertyDomain(Q, A)]
        assert set(algebra.project(Ontology.of(stated), [A, P, Q]).logical) == set(stated)

    def test_an_inverse_functional_data_property_keeps_its_domain(self):
        key = ax.InverseFunctionalObjectProperty(P)
        source = Ontology.of([key, ax.ObjectPropertyDomain(P, A), ax.Declaration("DataProperty", P)])
        result = algebra.project(source, [A, P])
        assert list(result.logical) == [ax.DataPropertyDomain(P, A)]
        assert remarked(result, "not-owl-dl") == [key]

    def test_inferred_arcs_count_and_the_limit_is_said(self):
        result = algebra.project(ontology("A < C", DEFINITION, ax.SubClassOf(A, HAS_B)), [A, D])
        assert says_just(result, "A < D")
        assert remarked(result, "lightweight-only") == []

    def test_labels_and_prefixes_of_the_kept_terms_stay(self):
        result = algebra.project(ontology("A < B; B < C", label(A, "ant"), label(B, "bug")), ["ant", "C"])
        assert list(result.assertions) == [label(A, "ant")]
        assert result.prefixes[""] == NS
        assert result.remarks == ()

    def test_an_unknown_term_is_an_error_with_a_suggestion(self):
        with pytest.raises(OntodiffError, match="did you mean Animal"):
            algebra.project(ontology("Cat < Animal"), ["Aminal"])

    def test_a_needed_property_brings_its_domain_and_its_range(self):
        result = algebra.project(ontology("A < 2p; 1p < B; 1p- < C; D < C; A | D"), [A], closed=True)
        assert local_names(result) == set("ABCp")
        assert remarked(result, "property-definitions") == axioms("A < 2p")
        assert "Suggested definition: SubClassOf(:A ObjectMinCardinality(2 :p))" in result.serialize()

    def test_a_needed_filler_is_brought_too(self):
        result = algebra.project(ontology("B < C; D < C", ax.SubClassOf(A, HAS_B)), [A], closed=True)
        assert local_names(result) == set("ABCp")
        assert remarked(result, "no-definition") == [B]


class TestIntersection:
    def test_a_class_that_one_operand_empties_keeps_what_the_other_says(self):
        first, second = ontology("A < 0", classes="B C"), ontology("A < B; A | C")
        assert says_just(algebra.intersection(first, second), "A < B; A | C")
        assert says_just(algebra.intersection(second, first), "A < B; A | C")

    def test_it_speaks_only_of_terms_that_both_have(self):
        note, link = iri("note"), RDFS + "seeAlso"
        said = [label(A, "ant"), label(B, "bug"), label(note, "note"), ax.AnnotationAssertion(link, A, B)]
        said.append(ax.AnnotationAssertion(note, A, ex.Literal("small")))
        result = algebra.intersection(ontology("A < 0"), ontology("A < B; C < B", *said), AS_NAMED)
        assert set(result.root.axioms()) == {ax.Declaration("Class", A), label(A, "ant")}

    def test_differing_numbers_give_the_weaker_bound(self):
        result = algebra.intersection(
            ontology("A < 5p; A | 7p; 2p- < B"), ontology("A < 3p; A | 9p; 4p- < B")
        )
        assert says_just(result, "A < 3p; A | 9p; 4p- < B")

    def test_differing_datatypes_give_the_one_that_holds_both(self):
        first, second = (
            Ontology.of([ax.DataPropertyRange(P, XSD + name)]) for name in ("int", "positiveInteger")
        )
        assert list(algebra.intersection(first, second).logical) == [ax.DataPropertyRange(P, XSD + "integer")]

    def test_the_first_operand_decides_the_sort_of_a_property(self):
        as_object, as_data = ontology("1p < A; 1p- < B; 2p- < 0"), ontology("1p < A", classes="B", data="p")
        assert list(algebra.intersection(as_object, as_data).logical) == [ax.ObjectPropertyDomain(P, A)]
        assert list(algebra.intersection(as_data, as_object).logical) == [ax.DataPropertyDomain(P, A)]
        assert says_just(algebra.difference(as_object, as_data), "1p- < B; 2p- < 0")

    def test_an_inconsistent_operand_gives_the_other(self):
        result = algebra.intersection(ontology("Thing < 0", classes="A B"), ontology("A < B"))
        assert says_just(result, "A < B")
        assert remarked(result, "inconsistent") == []

    def test_the_result_does_not_count_a_transitive_property(self):
        transitive = ax.TransitiveObjectProperty(P)
        first = ontology("1p < 0; A | 2q")
        second = ontology(
            "", transitive, ax.SubObjectPropertyOf(P, Q), ax.SubClassOf(A, ex.ObjectAllValuesFrom(Q, NOTHING))
        )
        result = algebra.intersection(first, second)
        assert transitive not in result.logical
        assert remarked(result, "not-owl-dl") == [transitive]

    def test_a_namespace_move_is_detected_unless_that_is_turned_off(self):
        old = Ontology.of([ax.SubClassOf("urn:old:Cat", "urn:old:Pet")])
        assert says_just(algebra.intersection(old, ontology("Cat < Pet")), "Cat < Pet")
        assert not algebra.intersection(old, ontology("Cat < Pet"), AS_NAMED).logical


class TestDifference:
    def test_a_stronger_bound_would_bring_back_the_weaker(self):
        result = algebra.difference(ontology("A < 5p"), ontology("A < 3p"))
        assert not result.logical
        assert remarked(result, "left-out") == axioms("A < 5p")

    def test_a_consequence_is_kept_where_the_stated_constraints_are_not(self):
        result = algebra.difference(ontology("A < B; B < C"), ontology("A < B; C < B"))
        assert says_just(result, "B < C; A < C")
        assert says_just(
            algebra.difference(ontology("A < B; B | C"), ontology("A < B", classes="C")), "B | C; A | C"
        )

    @pytest.mark.parametrize("change", ["2p < 0", "Thing < A"])
    def test_what_holds_of_anything_brings_in_no_other_term(self, change):
        rest = "1p < A; C < D"
        result = algebra.difference(*(ontology(t, label(C, "car")) for t in (f"{rest}; {change}", rest)))
        assert local_names(result) <= {"A", "p"}
        assert not result.assertions
        assert len(remarked(result, "left-out")) == 1

    def test_a_term_that_only_the_first_has_brings_only_its_neighbours(self):
        rest = "B < C; C | D; E < D"
        labels = [label(A, "ant"), label(D, "dog")]
        result = algebra.difference(ontology(f"A < B; {rest}", *labels), ontology(rest), AS_NAMED)
        assert (list(result.logical), list(result.assertions)) == (axioms("A < B"), labels[:1])

    def test_a_subproperty_that_only_a_chain_gives_is_found(self):
        by_chain = [ax.ReflexiveObjectProperty(R), ax.SubPropertyChainOf((P, R), Q)]
        told = Ontology.of([ax.SubObjectPropertyOf(P, Q)])
        assert list(algebra.intersection(Ontology.of(by_chain), told, AS_NAMED).logical) == list(told.logical)
        assert not algebra.difference(told, Ontology.of(by_chain), AS_NAMED).logical

    def test_properties_and_datatypes_take_part(self):
        new = [ax.SubObjectPropertyOf(P, Q), ax.DataPropertyRange(R, XSD + "integer")]
        second = ontology("1p < A; 1q < A", ax.DataPropertyRange(R, XSD + "string"))
        assert set(algebra.difference(Ontology.of(new), second, AS_NAMED).logical) == set(new)

    def test_an_axiom_may_be_ill_typed_in_one_operand_only(self):
        key = ax.InverseFunctionalObjectProperty(P)
        result = algebra.difference(ontology("", key), ontology("", key, ax.DataPropertyRange(P, LITERAL)))
        assert remarked(result, "not-owl-dl") == [key]

    def test_an_inconsistent_first_operand_is_an_error(self):
        with pytest.raises(OntodiffError, match="inconsistent"):
            algebra.difference(ontology("Thing < 0"), ontology("A < B"))


class TestUnknownAnswers:
    """OWL 2 DL forbids counting a transitive property, so nothing about what has one is ever refuted."""

    UNSURE = (ax.TransitiveObjectProperty(P), ax.FunctionalObjectProperty(P), ax.SubClassOf(A, HAS_B))

    def unsettled(self, result):
        remarks = [r for r in result.remarks if r.kind == "incomplete" and "could not settle" in r.text]
        return [item for remark in remarks for item in remark.items or [remark.text]]

    def test_a_difference_is_not_called_exact(self):
        result = algebra.difference(ontology("A < C"), ontology("", *self.UNSURE, classes="C"), AS_NAMED)
        assert self.unsettled(result) == list(result.logical) == axioms("A < C")
        assert remarked(result, "exact") is None

    def test_an_intersection_names_what_it_could_not_decide(self):
        only = ax.SubClassOf(A, ex.ObjectAllValuesFrom(P, A))
        result = algebra.intersection(ontology("", only), ontology("", *self.UNSURE), AS_NAMED)
        assert only in self.unsettled(result)
        assert only not in result.logical

    def test_minimize_names_what_may_be_redundant(self):
        assert axioms("A < C")[0] in self.unsettled(algebra.minimize(ontology("A < C", *self.UNSURE)))

    def test_a_selection_may_have_emptied_a_class(self):
        [text] = self.unsettled(algebra.select(ontology("", *self.UNSURE), "A DisjointWith B"))
        assert "unsatisfiable" in text

    def test_a_mapping_is_not_said_to_fail(self):
        source = ontology("", *self.UNSURE, ax.SubClassOf(A, ex.ObjectSomeValuesFrom(Q, B)))
        only = ax.SubClassOf(C, ex.ObjectAllValuesFrom(Q, D))
        result = algebra.adjust_mapping(source, ontology("", only), ontology("C = A; D = B"))
        assert (self.unsettled(result), remarked(result, "cannot-be-met")) == ([only], None)


class TestEdits:
    def test_a_union_keeps_all_that_either_says(self):
        first = ontology("A < B", DEFINITION, label(A, "ant"))
        second = Ontology.of([ax.SubClassOf("urn:other:A", "urn:other:B"), ax.TransitiveObjectProperty(P)])
        second.root.prefixes[""] = "urn:other:"
        result = algebra.union(first, second)
        assert set(result.root.axioms()) > {*first.root.axioms(), *second.root.axioms()}
        assert (result.prefixes[""], result.prefixes["ns2"]) == (NS, "urn:other:")

    def test_a_union_that_leaves_owl_dl_says_so(self):
        result = algebra.union(ontology("2p < 0"), Ontology.of([ax.TransitiveObjectProperty(P)]))
        assert remarked(result, "not-owl-dl") == [P]

    def test_a_selection_names_the_classes_that_it_empties(self):
        result = algebra.select(ontology("A < B; A < C; D < 0"), "B DisjointWith C")
        assert remarked(result, "unsatisfiable") == [A]

    @pytest.mark.parametrize(
        ("written", "dropped", "left"),
        [
            ("A | B; A < C", "B SubClassOf not A", "A < C"),
            ("A = B", "A SubClassOf B", "B < A"),
            ("1p < A; 2p < 0", "p Domain A", "2p < 0"),
            ("1p < A; 2p < 0", "Functional: p", "1p < A"),
        ],
    )
    def test_a_constraint_is_dropped_however_it_is_spelled(self, written, dropped, left):
        result = algebra.deprecate(ontology(written), dropped)
        assert says_just(result, left)
        assert result.terms == ontology(written).terms
        assert result.remarks == ()

    def test_one_pair_leaves_a_group_of_disjoint_classes(self):
        result = algebra.deprecate(ontology("", ax.DisjointClasses((A, B, C))), "A DisjointWith C")
        assert says_just(result, "A | B; B | C")
        assert result.remarks == ()

    def test_a_dropped_constraint_that_still_follows_is_named(self):
        result = algebra.deprecate(ontology("A < B; B < C; A < C"), "A SubClassOf C", "C SubClassOf A")
        assert remarked(result, "still-follows") == axioms("A < C")
        assert remarked(result, "not-stated") == axioms("C < A")

    def test_a_larger_axiom_can_be_dropped_as_written(self):
        result = algebra.deprecate(ontology("A < B", DEFINITION), "D EquivalentTo C and p some B")
        assert list(result.logical) == axioms("A < B")


class TestAdjustMapping:
    SOURCE = ontology("S < T; T | U; 1s < T", classes="V")

    def test_a_narrower_superclass_narrows_its_subclasses(self):
        result = algebra.adjust_mapping(
            self.SOURCE, ontology("A < B; B < C"), ontology("A = S; B = T; C = V")
        )
        narrowed = {
            axiom.operands[0]: axiom.operands[1].operands for axiom in remarked(result, "new-definitions")
        }
        assert narrowed == {A: (iri("S"), iri("V")), B: (iri("T"), iri("V"))}
        assert remarked(result, "guaranteed") == axioms("A < B")

    def test_a_class_is_not_emptied_to_meet_a_constraint(self):
        mapping = ontology("A = S; B = U")
        result = algebra.adjust_mapping(self.SOURCE, ontology("A < B; B < C"), mapping)
        assert result.logical.keys() == mapping.logical.keys()
        assert remarked(result, "cannot-be-met") == axioms("A < B; B < C")
        assert remarked(result, "undefined") == [C]

    def test_a_property_may_be_the_inverse_of_the_sources(self):
        mapping = ontology("A = V; B = T", ax.InverseObjectProperties((P, iri("s"))))
        result = algebra.adjust_mapping(self.SOURCE, ontology("1p- < B; A < 1p"), mapping)
        assert remarked(result, "guaranteed") == [ax.ObjectPropertyRange(P, B)]
        has_value = ex.ObjectMinCardinality(1, ex.ObjectInverseOf(iri("s")), THING)
        assert ax.EquivalentClasses((A, ex.ObjectIntersectionOf((iri("V"), has_value)))) in result.logical

    @pytest.mark.parametrize(
        ("mapping", "message"), [("A = S; A = T", "defined twice"), ("A = W", "source ontology has")]
    )
    def test_a_bad_definition_is_an_error(self, mapping, message):
        with pytest.raises(OntodiffError, match=message):
            algebra.adjust_mapping(self.SOURCE, ontology("A < B"), ontology(mapping))


class TestGraph:
    ZOO = ontology("A < B; B < C; A < C; C | D; E = B; F < 0; G < D; H < A; I < H")

    def test_cycles_are_one_box_and_shortcuts_are_not_drawn(self):
        text = algebra.graph(self.ZOO).text
        assert '[label="B\\nE"]' in text
        assert '[label="F\\n(empty)"' in text
        assert (text.count(" -> "), text.count("disjoint")) == (6, 1)

    def test_the_part_around_a_term(self):
        text = algebra.graph(self.ZOO, [A], format="mermaid").text
        assert sorted(line.split('"')[1] for line in text.splitlines() if '"' in line) == [
            "A",
            "B<br>E",
            "C",
            "D",
            "H",
        ]

    def test_labels_stay_text(self):
        source = ontology("A < B", label(A, 'x"]; <b>\\\n`#'))
        assert r'[label="x\"]; <b>\\ `#"]' in algebra.graph(source).text
        assert '["x#34;#93;#59; #60;b#62;#92; #96;#35;"]' in algebra.graph(source, format="mermaid").text
