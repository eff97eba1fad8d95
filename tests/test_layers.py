"""Data moves one way: a layer imports only those before it, and so does a stage within a layer."""

import ast
from functools import cache
from graphlib import CycleError, TopologicalSorter

import pytest
from support.outside import CHECKOUT

PACKAGE = CHECKOUT / "ontodiff"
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
STAGES = {
    "_read": ["detect", "normalise", "syntaxes", "incremental", "imports", "questions"],
    "_compare": ["renames", "syntactic", "shapes skos", "modules", "entailments", "attribution"],
    "_report": ["wording", "model", "sections", "formats", "ci notes"],
}


@cache
def imports():
    """For each module those that it imports, also inside a function or only for type checking."""
    files = {
        tuple(part for part in file.relative_to(PACKAGE).with_suffix("").parts if part != "__init__"): file
        for file in PACKAGE.rglob("*.py")
    }
    return {module: set(imported_by(file, files)) for module, file in files.items()}


def imported_by(file, modules):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{file} has a relative import, which this test cannot follow"
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                top, *path = ".".join(filter(None, [getattr(node, "module", ""), alias.name])).split(".")
                if top == "ontodiff":
                    yield tuple(path if tuple(path) in modules else path[:-1])


def backward_imports(order, parent=()):
    ranks = {(*parent, name): number for number, names in enumerate(order) for name in names.split()}
    folders = PACKAGE.joinpath(*parent).glob("*/__init__.py")
    assert ranks.keys() == {(*parent, file.parent.name) for file in folders}
    depth = len(parent) + 1
    return [
        f"{'.'.join(module)} imports {'.'.join(other)}"
        for module, others in imports().items()
        for other in others
        if ranks.get(other[:depth], 0) > ranks.get(module[:depth], len(order))
    ]


def test_no_layer_imports_a_later_one():
    assert not backward_imports(LAYERS)


@pytest.mark.parametrize("layer", STAGES)
def test_no_stage_imports_a_later_one(layer):
    assert not backward_imports(STAGES[layer], (layer,))


def test_no_modules_import_one_another_in_a_circle():
    try:
        order = list(TopologicalSorter(imports()).static_order())
    except CycleError as error:
        pytest.fail(" imports ".join(map(".".join, reversed(error.args[1]))))
    assert order.index(("_model", "axioms")) < order.index(("_cli", "diff"))
