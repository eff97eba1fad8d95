"""Edited axioms that say more than a row can, and facts between individuals."""

import json
import os
import random
from itertools import product

import pytest

from ontodiff import Comparison
from ontodiff._cli import main
from ontodiff._compare.options import Options
from ontodiff._compare.versions import compare
from ontodiff._model import axioms as ax
from ontodiff._model import expressions as ex
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._read.loader import Loader
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner
from ontodiff._write.functional import functional_text

NS = "https://example.org/shop#"
DECLARED = {"Class": "ABCDE", "ObjectProperty": "pqr", "DataProperty": "u", "NamedIndividual": "abcd"}
ONLY = "SubClassOf(:A ObjectAllValuesFrom(:p :B))"
DEFINITION = "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :C)))"
RULE = "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))"


def text(body):
    declarations = [f"Declaration({kind}(:{name}))" for kind, names in DECLARED.items() for name in names]
    return f"Prefix(:=<{NS}>)\nOntology(<{NS[:-1]}>\n{' '.join(declarations)}\n{body}\n)\n"


def diff_of(old, new, **options):
    versions = (Loader().load_bytes(text(body).encode(), FileId("shop.ofn")) for body in (old, new))
    return compare(*versions, Options(detect_renames=False, **options))


def short(finding):
    if finding.kind in ("constraint", "fact"):
        return functional_text(finding.axiom).replace(f"<{NS}", ":").replace(">", "")
    return finding.kind


def dropped(rest, axiom):
    """The roots that dropping the axiom loses, which must be those that adding it gains."""
    found = []
    for change, diff in (
        ("lost", diff_of(f"{rest} {axiom}", rest)),
        ("gained", diff_of(rest, f"{rest} {axiom}")),
    ):
        assert all(root.change == change and not root.unconfirmed for root in diff.roots)
        found.append(sorted(map(short, diff.roots)))
    assert found[0] == found[1]
    return found[0]


def link(name, source, target):
    return f"ObjectPropertyAssertion(:{name} :{source} :{target})"


@pytest.mark.parametrize(
    "axiom",
    [
        ONLY,
        "ObjectPropertyDomain(:p ObjectUnionOf(:A :B))",
        "ObjectPropertyRange(:p ObjectOneOf(:a :b))",
        "SubClassOf(:A ObjectUnionOf(:B :C))",
        "SubClassOf(:A ObjectMaxCardinality(1 :p :B))",
        "SubClassOf(ObjectIntersectionOf(:A :B) :C)",
        "DisjointClasses(:A ObjectSomeValuesFrom(:p :B))",
        "DifferentIndividuals(:a :b)",
        "ClassAssertion(ObjectAllValuesFrom(:p :B) :a)",
        link("p", "a", "b"),
        "SameIndividual(:a :b)",
    ],
)
def test_an_axiom_that_no_row_shows_is_a_root(axiom):
    assert dropped("", axiom) == [axiom]


@pytest.mark.parametrize(
    ("rest", "axiom", "kinds"),
    [
        ("", "SubClassOf(:A ObjectSomeValuesFrom(:p :B))", ["relation"]),
        (
            "",
            "SubClassOf(:A ObjectIntersectionOf(:B ObjectMaxCardinality(1 :p)))",
            ["max-cardinality", "subclass"],
        ),
        ("", "SubClassOf(:A ObjectHasValue(:p :a))", ["min-cardinality"]),
        ("", DEFINITION, ["relation", "subclass"]),
        ("SubClassOf(:A :C) SubClassOf(:B :C)", "ObjectPropertyDomain(:p ObjectUnionOf(:A :B))", ["domain"]),
        ("SubClassOf(:D :A) SubClassOf(:D :B)", "SubClassOf(ObjectIntersectionOf(:A :B) :C)", ["subclass"]),
        ("ObjectPropertyRange(:p :B)", ONLY, []),
    ],
)
def test_what_a_row_tells_is_not_told_again(rest, axiom, kinds):
    assert dropped(rest, axiom) == kinds


def test_a_row_tells_only_its_own_part_and_its_own_edit():
    exactly = "SubClassOf(:A ObjectExactCardinality(1 :p :B))"
    assert exactly in dropped("", exactly)
    assert dropped("", f"SubClassOf(:A :C) {ONLY}") == [ONLY, "subclass"]
    sufficient = "SubClassOf(ObjectIntersectionOf(:A :B) :C)"
    assert dropped("", f"SubClassOf(:D :C) {sufficient}") == [sufficient, "subclass"]


def test_a_definition_that_becomes_a_description_is_lost():
    diff = diff_of(DEFINITION, "SubClassOf(:A :B) SubClassOf(:A ObjectSomeValuesFrom(:p :C))")
    [root] = diff.roots
    assert (root.change, root.kind, root.left, short(root)) == ("lost", "constraint", NS + "A", DEFINITION)
    assert [(step.axiom, step.edited, step.location.line) for step in diff.explain(root).steps] == [
        (root.axiom, True, 4)
    ]
    assert diff.counts.lost == 1


def test_an_unsatisfiable_class_and_a_removed_term_give_no_constraint():
    rest = "SubClassOf(:A ObjectSomeValuesFrom(:p :C)) DisjointClasses(:B :C)"
    assert dropped(rest, ONLY) == ["unsatisfiable"]
    assert not diff_of("SubClassOf(:A ObjectAllValuesFrom(:p :Gone))", "").roots


def test_a_constraint_that_may_still_follow_is_unconfirmed():
    rest = "TransitiveObjectProperty(:p) FunctionalObjectProperty(:p)"
    assert [(root.kind, root.unconfirmed) for root in diff_of(f"{rest} {ONLY}", rest).roots] == [
        ("constraint", True)
    ]


@pytest.mark.parametrize(
    ("rest", "axiom", "root", "facts"),
    [
        (
            f"TransitiveObjectProperty(:p) {link('p', 'a', 'b')} {link('p', 'c', 'd')}",
            link("p", "b", "c"),
            None,
            3,
        ),
        ("InverseObjectProperties(:p :q) SubObjectPropertyOf(:q :r)", link("p", "a", "b"), None, 2),
        (f"{link('p', 'a', 'b')} {link('p', 'b', 'c')}", "TransitiveObjectProperty(:p)", "transitive", 1),
        (link("p", "a", "b"), "SubObjectPropertyOf(:p :q)", "subproperty", 1),
        (link("p", "a", "c"), "SameIndividual(:a :b)", None, 1),
        ("SubClassOf(:A ObjectHasValue(:p :b))", "ClassAssertion(:A :a)", "type", 1),
        (f"FunctionalObjectProperty(:p) {link('p', 'a', 'b')}", link("p", "a", "c"), None, 1),
    ],
)
def test_inferred_facts_are_counted_beneath_their_cause(rest, axiom, root, facts):
    diff = diff_of(f"{rest} {axiom}", rest)
    assert [(short(each), diff.consequences(each).facts) for each in diff.roots] == [(root or axiom, facts)]


def test_a_fact_that_passed_through_a_removed_individual_is_a_root():
    rest = f"TransitiveObjectProperty(:p) {link('p', 'a', 'b')}"
    diff = diff_of(f"{rest} {link('p', 'b', 'gone')} {link('p', 'gone', 'c')}", rest)
    [root] = diff.roots
    assert (short(root), [short(row) for row in diff.consequence_rows(root)]) == (
        link("p", "b", "c"),
        [link("p", "a", "c")],
    )
    assert len(diff.explain(root).steps) == 3


def test_a_fact_that_holds_in_another_way_is_not_lost():
    assert not diff_of(
        f"InverseObjectProperties(:p :q) {link('p', 'a', 'b')}",
        f"InverseObjectProperties(:p :q) {link('q', 'b', 'a')}",
    ).roots
    rest = (
        f"TransitiveObjectProperty(:p) {link('p', 'a', 'b')} "
        "ClassAssertion(ObjectSomeValuesFrom(:p ObjectHasValue(:p :c)) :a)"
    )
    diff = diff_of(f"{rest} {link('p', 'b', 'c')}", rest)
    assert [short(row) for row in diff.findings(every_row=True) if row.kind == "fact"] == [
        link("p", "b", "c")
    ]


def test_facts_are_counted_without_being_listed():
    steps = [ax.ObjectPropertyAssertion(NS + "p", f"{NS}i{n}", f"{NS}i{n + 1}") for n in range(399)]
    old, new = ([ax.TransitiveObjectProperty(NS + "p"), *each] for each in (steps, steps[:199] + steps[200:]))
    diff = compare(Ontology.of(old), Ontology.of(new))
    assert [diff.consequences(root).facts for root in diff.roots] == [200 * 200 - 1]


def test_facts_past_the_limit_are_unconfirmed_only_if_the_tables_can_miss_one(monkeypatch):
    monkeypatch.setattr(limits, "MAX_RECHECKED_FACTS", 1)
    rest = f"SubObjectPropertyOf(:p :q) SubObjectPropertyOf(:q :r) {link('p', 'c', 'd')}"
    for more, unconfirmed in (("", 0), ("SubClassOf(:A ObjectHasSelf(:r))", 2)):
        diff = diff_of(f"{rest} {more} {link('p', 'a', 'b')}", f"{rest} {more}")
        [root] = diff.roots
        assert not root.unconfirmed
        assert sum(row.unconfirmed for row in diff.consequence_rows(root)) == unconfirmed
        assert diff.new_completeness.limits == (limits.FACTS_REACHED,) * bool(unconfirmed)


def random_axiom(rng):
    a, b = (NS + name for name in rng.sample("abcd", 2))
    p, q, r = (NS + name for name in rng.sample("pqr", 3))
    choices = {
        ax.ObjectPropertyAssertion(p, a, b): 12,
        ax.SubObjectPropertyOf(p, q): 2,
        ax.InverseObjectProperties(ex.operands([p, q])): 1,
        ax.SymmetricObjectProperty(p): 1,
        ax.TransitiveObjectProperty(p): 2,
        ax.SubPropertyChainOf((p, q), r): 1,
        ax.SameIndividual(ex.operands([a, b])): 1,
        ax.FunctionalObjectProperty(p): 1,
        ax.SubClassOf(NS + "A", ex.ObjectHasValue(p, b)): 1,
        ax.ClassAssertion(NS + "A", a): 1,
    }
    return rng.choices(list(choices), list(choices.values()))[0]


def test_the_rows_are_the_facts_that_only_one_version_entails():
    declarations = [ax.Declaration(kind, NS + name) for kind, names in DECLARED.items() for name in names]
    pairs = [(NS + a, NS + b) for a, b in product("abcd", repeat=2) if a != b]
    every_fact = [ax.ObjectPropertyAssertion(NS + name, *pair) for name in "pqr" for pair in pairs]
    every_fact += [ax.SameIndividual(pair) for pair in pairs if pair[0] < pair[1]]
    for seed in range(int(os.environ.get("ONTODIFF_TEST_SEEDS", "20"))):
        rng = random.Random(seed)
        old = list(dict.fromkeys(random_axiom(rng) for _ in range(8)))
        new = [*(axiom for axiom in old if rng.random() < 0.8), random_axiom(rng)]
        diff = compare(*(Ontology.of([*declarations, *axioms]) for axioms in (old, new)))
        rows = [row for row in diff.findings(every_row=True) if row.change in ("lost", "gained")]
        assert len(set(rows)) == len(rows) == diff.counts.lost + diff.counts.gained, seed
        found = {row.axiom: row for row in rows if row.kind == "fact"}
        answers = (Reasoner(axioms).entails_each(every_fact) for axioms in (old, new))
        for fact, before, after in zip(every_fact, *answers, strict=True):
            row = found.get(fact)
            if Truth.UNKNOWN not in (before, after):
                change = None if before is after else "lost" if before is Truth.YES else "gained"
                assert (row and row.change) == change, (seed, fact)


def test_people_are_told_a_narrowed_domain_once_and_how_many_facts_went():
    rest = f"DisjointClasses(:A :B :C) TransitiveObjectProperty(:q) {link('q', 'a', 'b')}"
    wide, narrow = (f"ObjectPropertyDomain(:p ObjectUnionOf({members}))" for members in (":A :B :C", ":A :B"))
    report = Comparison(diff_of(f"{rest} {wide} {link('q', 'b', 'c')}", f"{rest} {narrow}")).report()
    assert "is a new constraint" in report
    assert "disjoint" not in report
    assert "no longer has the relation q to c, with 1 inferred fact" in report


class TestPolicy:
    @pytest.fixture
    def run(self, tmp_path, monkeypatch, capfd):
        monkeypatch.chdir(tmp_path)

        def run(old, new, config="", accepted=""):
            files = {"old.ofn": text(old), "new.ofn": text(new), ".ontodiff.toml": config}
            if accepted:
                entry = f'version = 1\n[accepted.x]\nreason = "meant"\ncovers."{accepted}" = 1\n'
                files[".ontodiff-accepted.toml"] = entry
            for name, content in files.items():
                (tmp_path / name).write_text(content, encoding="utf-8")
            main(["check", "old.ofn", "new.ofn", "--format", "json", "--no-cache"])
            violations = json.loads(capfd.readouterr().out)["verdict"]["violations"]
            return sorted(f"{each['level']} {each['rule']}" for each in violations)

        return run

    def test_a_narrowed_union_is_a_new_constraint_and_a_widened_one_a_loss(self, run):
        wide, narrow = (
            f"ObjectPropertyDomain(:p ObjectUnionOf({members}))" for members in (":A :B :C", ":A :B")
        )
        assert run(wide, narrow) == ["warning new-constraint"]
        assert run(wide, narrow, 'preset = "strict"') == ["error new-constraint"]
        assert run(narrow, wide) == ["error lost-entailment"]
        assert run(narrow, wide, 'preset = "review"') == ["warning lost-entailment"]

    def test_a_new_fact_is_no_constraint(self, run):
        assert run("", f'{link("p", "a", "b")} DataPropertyAssertion(:u :a "1")', 'preset = "strict"') == []
        assert run('DataPropertyAssertion(:u :a "1")', "") == ["error lost-entailment"]

    def test_a_value_that_documents_a_class_blocks_nothing(self, run):
        old, new = (f'DataPropertyAssertion(:u :A "{year}")' for year in (2024, 2025))
        assert run(old, new) == ["warning removed-axiom"]

    def test_removed_axiom_stays_for_a_rule_and_where_its_level_is_set(self, run):
        assert run(f"{RULE} {ONLY}", "") == ["error lost-entailment", "warning removed-axiom"]
        both = f"{ONLY} {link('q', 'a', 'b')}"
        assert run(both, "", '[levels]\nremoved-axiom = "warning"') == ["warning removed-axiom"] * 2
        assert run(both, "", '[levels]\nremoved-axiom = "off"') == []

    def test_a_deprecated_term_may_lose_its_constraints_but_hides_no_fact(self, run):
        assert run(ONLY, 'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)') == []
        old = f"TransitiveObjectProperty(:p) {link('p', 'a', 'b')} {link('p', 'b', 'c')}"
        new = 'TransitiveObjectProperty(:p) AnnotationAssertion(owl:deprecated :b "true"^^xsd:boolean)'
        assert run(old, new) == ["error lost-entailment"]

    def test_an_acceptance_holds_under_either_rule(self, run):
        key = f"removed-axiom SubClassOf(<{NS}A> ObjectAllValuesFrom(<{NS}p> <{NS}B>))"
        assert run(ONLY, "", accepted=key) == ["accepted lost-entailment"]

    def test_an_accepted_row_covers_the_edit_behind_it_and_no_other(self, run):
        key = f"lost-entailment subclass <{NS}A> <{NS}C>"
        whole = "SubClassOf(:A ObjectIntersectionOf(:C ObjectAllValuesFrom(:p :B)))"
        assert run(whole, "", accepted=key) == ["accepted lost-entailment"] * 2
        assert run(f"SubClassOf(:A :C) {ONLY}", "", accepted=key) == [
            "accepted lost-entailment",
            "error lost-entailment",
        ]
