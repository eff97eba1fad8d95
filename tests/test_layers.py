"""Data moves one way: a layer imports only those before it."""

import re

from support.outside import CHECKOUT

LAYERS = [
    "_model",
    "_read _write",
    "_reason",
    "_compare",
    "_algebra",
    "_merge",
    "_policy",
    "_git",
    "_project",
    "_report",
    "_api _cli",
]


def test_no_layer_imports_a_later_one():
    rank = {package: number for number, layer in enumerate(LAYERS) for package in layer.split()}
    assert rank.keys() == {file.parent.name for file in CHECKOUT.glob("ontodiff/*/__init__.py")}
    backwards = [
        f"{file.relative_to(CHECKOUT)} imports {imported}"
        for package in rank
        for file in (CHECKOUT / "ontodiff" / package).rglob("*.py")
        for imported in re.findall(r"from ontodiff\.(\w+)", file.read_text())
        if rank.get(imported, 0) > rank[package]
    ]
    assert not backwards
