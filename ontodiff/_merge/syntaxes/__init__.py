"""How each syntax divides into units and statements."""

from __future__ import annotations

from importlib import import_module

from ontodiff._merge.parts import Syntax, UnmergeableError

# By name, so that only the patterns that are needed get compiled.
_SYNTAXES = {
    "functional": ("functional", "Functional"),
    "manchester": ("manchester", "Manchester"),
    "obo": ("obo", "Obo"),
    "owlxml": ("xml", "OwlXml"),
    "rdfxml": ("xml", "RdfXml"),
    "turtle": ("turtle", "Turtle"),
}


def syntax_named(name: str) -> Syntax:
    if name not in _SYNTAXES:
        raise UnmergeableError(f"{name} files are merged by lines only")
    module, kind = _SYNTAXES[name]
    syntax: Syntax = getattr(import_module(f"{__name__}.{module}"), kind)()
    return syntax
