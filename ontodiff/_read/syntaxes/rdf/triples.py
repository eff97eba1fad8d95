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
    """What a parser found in one file: its triples, prefixes and warnings."""

    syntax: str
    statements: list[Statement]
    iris: Collection[str]
    """The IRIs that the statements use."""
    quoted: list[Statement] = field(default_factory=list)
    """The triples that are written in the file but not asserted by it."""
    prefixes: dict[str, str] = field(default_factory=dict)
    warnings: list[InputWarning] = field(default_factory=list)
