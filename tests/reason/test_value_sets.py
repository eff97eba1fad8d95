"""Value sets, patterns and counting against brute force, on seeded random inputs."""

import random
import re
from itertools import product

import pytest
from support.all_of_owl import WideGenerator

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as e
from ontodiff._model.expressions import DataOneOf, Literal
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import count_words, list_words
from ontodiff._reason.datatypes.counting import Bound, can_meet
from ontodiff._reason.datatypes.datatype_map import ALL_VALUES, value_of
from ontodiff._reason.datatypes.patterns import compile_pattern
from ontodiff._reason.datatypes.ranges import Ranges
from ontodiff._reason.datatypes.value_sets import Value, ValueSet
from ontodiff._reason.index.roles import RoleHierarchy

WORDS = ["".join(letters) for length in range(5) for letters in product("abc", repeat=length)]


def pattern(chance, depth=2):
    """In the part of the syntax that Python shares."""
    pieces = []
    for _ in range(chance.randint(0, 2)):
        nested = f"({pattern(chance, depth - 1)}|{pattern(chance, depth - 1)})" if depth else "c"
        atom = chance.choice(["a", "b", "[ab]", "[a-c]", nested, nested])
        pieces.append(atom + chance.choice(["", "", "", "?", "*", "+", "{2}", "{0}", "{0,2}", "{2,}"]))
    return "".join(pieces)


def test_a_pattern_accepts_lists_and_counts_what_python_matches():
    for seed in range(150):
        text = pattern(random.Random(seed))
        automaton, matching = compile_pattern(text), [word for word in WORDS if re.fullmatch(text, word)]
        assert list(filter(automaton.accepts, WORDS)) == matching == list(list_words(automaton, 0, 5)), text
        assert count_words(automaton, 2, 5) == sum(len(word) >= 2 for word in matching), text


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [
        (r"\d\s\w", "٣\té", "3 _"),
        (r"\p{Lu}\P{L}", "Ä1", "Ää"),
        (r"[^a-z-[0-9]]", "A", "5"),
        (r"[+-]\.[-\]]", "-.]", "-a]"),
        (r"^a$", "^a$", "a"),
        (r".", "\t", "\n"),
    ],
)
def test_what_xml_schema_reads_its_own_way(text, inside, outside):
    automaton = compile_pattern(text)
    assert (automaton.accepts(inside), automaton.accepts(outside)) == (True, False)


@pytest.mark.parametrize(
    "text", ["(a", "a)", "[a", "[]", "[b-a]", "a{2,1}", "*", "\\", r"\q", r"\p{Xx}", "(" * 999]
)
def test_a_malformed_pattern_is_not_guessed_at(text):
    assert compile_pattern(text) is None


def test_the_operators_agree_with_membership_and_size():
    for seed in range(150):
        generator = WideGenerator(seed)
        first, second = (Ranges().meaning(generator._data_range()).values for _ in "12")
        for value in {value_of(generator._literal()) for _ in range(8)}:
            one, other = value in first, value in second
            assert (value in first & second, value in first | second) == (one and other, one or other), seed
            assert (value in first - second, value in ALL_VALUES - first) == (one and not other, not one), (
                seed
            )
        assert (first & second).size + (first - second).size == first.size, seed
        if first.size < 500:
            members = list(first.members())
            assert len(set(members)) == first.size, seed
            assert first <= ValueSet.of(members) <= first, seed


def test_a_set_of_which_nothing_is_known_obeys_logic_and_no_more():
    def values(data_range):
        return Ranges().meaning(data_range).values

    either = values(e.DataUnionOf(("date", "year")))
    assert values("date") <= either
    assert either - values("year") <= values("date")
    assert not either <= values("date")
    assert values("date") & values("year")


def test_counting_agrees_with_trying_every_assignment():
    hierarchy = [owl.SubDataPropertyOf("d", "f"), owl.SubDataPropertyOf("e", "f")]
    values = [Value("integer", (0, number)) for number in range(4)]
    seen = set()
    for seed in range(250):
        chance = random.Random(seed)
        are_disjoint = chance.random() < 0.5
        roles = RoleHierarchy(hierarchy + [owl.DisjointDataProperties(("d", "e"))] * are_disjoint)
        d, e_, f = map(roles.of_data, "def")
        lower, upper = (
            [
                Bound(
                    chance.randint(least, 2), chance.choice([d, e_, f]), ValueSet.of(chance.sample(values, 3))
                )
                for _ in range(chance.randint(1, 3))
            ]
            for least in (1, 0)
        )
        uses = [(), (f,), (d, f), (e_, f)] + [(d, e_, f)] * (not are_disjoint)
        members = {
            bound: [n for n, value in enumerate(values) if value in bound.values] for bound in lower + upper
        }
        expected = any(
            all(sum(b.role in held[n] for n in members[b]) >= b.number for b in lower)
            and all(sum(b.role in held[n] for n in members[b]) <= b.number for b in upper)
            for held in product(uses, repeat=len(values))
        )
        assert can_meet(lower, upper, roles) == expected, seed
        seen.add(expected)
    assert seen == {True, False}


def test_many_literals_of_unknown_value_are_taken_for_one_set():
    def enumeration(size):
        return Ranges().meaning(DataOneOf(tuple(Literal(str(n), "urn:Vocabulary") for n in range(size))))

    few, many = (enumeration(limits.MAX_UNKNOWN_LITERALS + more) for more in (0, 500))
    assert enumeration(2).values <= few.values
    assert (len(many.values.unknowns), many.is_exact) == (1, False)
