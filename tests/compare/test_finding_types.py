"""The words for a finding's change and kind are closed sets, also where mypy does not look."""

import ast
import json
from typing import get_args

from support.outside import CHECKOUT

from ontodiff._compare.findings import Change, Kind

PACKAGE = CHECKOUT / "ontodiff"
WORDS = {"change": set(get_args(Change)), "kind": set(get_args(Kind))}


def test_the_json_schema_has_every_word_that_a_row_can_have():
    schema = json.loads((PACKAGE / "report.schema.json").read_bytes())["$defs"]["finding"]["properties"]
    assert set(schema["change"]["enum"]) == WORDS["change"]
    only_for_people = {"domain-includes", "range-includes", "restated-link"}
    assert set(schema["kind"]["enum"]) == WORDS["kind"] - only_for_people


def test_no_word_is_mistyped_in_a_tuple_after_in():
    """mypy checks `kind == "typo"`, and the members of a tuple that has a type, but not these."""
    tested = [
        (f"{file.name}:{node.lineno}", node.left.attr, member.value)
        for layer in ("_compare", "_policy", "_project", "_report", "_api")
        for file in (PACKAGE / layer).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(node, ast.Compare) and getattr(node.left, "attr", None) in WORDS
        for member in getattr(node.comparators[0], "elts", ())
        if isinstance(member, ast.Constant)
    ]
    assert tested
    assert [(place, word) for place, field, word in tested if word not in WORDS[field]] == []
