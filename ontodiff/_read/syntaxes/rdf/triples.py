"""Triples as the parsers hand them to the mapping."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import TypeAlias

from ontodiff._model.expressions import AnonymousIndividual, Literal
from ontodiff._model.input_warnings import InputWarning

Blank: TypeAlias = AnonymousIndividual
"""Any blank node, by its label. Those that turn out to be individuals get a lasting key later."""
Subject: TypeAlias = str | AnonymousIndividual
Node: TypeAlias = str | AnonymousIndividual | Literal
Statement: TypeAlias = tuple[Subject, str, Node, int]
"""A triple and its line, or 0 for a line that is not known."""


@dataclass
class Parsed:
    syntax: str
    statements: list[Statement]
    iris: Collection[str]
    """Those that the statements use."""
    quoted: list[Statement] = field(default_factory=list)
    """Written in the file but not asserted by it."""
    prefixes: dict[str, str] = field(default_factory=dict)
    warnings: list[InputWarning] = field(default_factory=list)
